import { describe, expect, test } from "vitest";
import { addField, alterField, removeField } from "../support/sources.ts";
import { change, code, findingsOf, MODELS, RUN } from "./rules/support.ts";

const DROP = removeField("book", "isbn");
const OTHER = removeField("book", "title");
const IGNORE = "# oneleaf: ignore[breaks-running-code] unused";
// A dropped column is also a note of `data-loss`.
const found = async (sides) => (await findingsOf(sides)).filter(({ rule }) => rule !== "data-loss");
const configured = async (toml, head) =>
  (await found({ fork: { "oneleaf.toml": toml }, head })).map(({ rule, severity }) => `${severity} ${rule}`);

describe("configuration", () => {
  test.each([
    ['rules = { breaks-running-code = "error" }', ["error breaks-running-code"]],
    ['rules = { breaks-running-code = "off" }', []],
    ['ignore = ["library.*"]', []],
    ['ignore = ["library.0003_c*"]', []],
    ['ignore = ["loans.*", "library.0003"]', ["note breaks-running-code", "note unmatched-setting"]],
  ])("%s", async (toml, expected) => expect(await configured(toml, change(DROP))).toEqual(expected));

  test("a rule at its usual severity still reports doubtful cases as warnings", async () => {
    const head = change(alterField("book", "isbn", "CharField(max_length=13)"));
    const at = (severity) =>
      configured(`rules = { not-null-without-default = "${severity}", breaks-running-code = "off" }`, head);
    expect(await at("error")).toEqual(["warning not-null-without-default"]);
    expect(await at("note")).toEqual(["note not-null-without-default"]);
  });
});

describe("comments", () => {
  const remaining = async (head) =>
    (await found({ fork: { "library/models.py": MODELS }, head })).map(({ message }) => /`(.*?)`/.exec(message)[1]);
  const both = change([DROP, OTHER]);
  const spread = 'migrations.RemoveField(\n            model_name="book",\n            name="isbn",\n        )';

  test.each([
    ["above an operation", change([`${IGNORE}\n        ${DROP}`, OTHER]), ["Book.title"]],
    ["beside an operation", both.replace(`${DROP},`, `${DROP},  ${IGNORE}`), ["Book.title"]],
    ["inside an operation", change([spread.replace('"isbn",', `"isbn",  ${IGNORE}`), OTHER]), ["Book.title"]],
    ["on its last line", change([spread, OTHER]).replace("        ),", `        ),  ${IGNORE}`), ["Book.title"]],
    ["with CRLF", change([`${IGNORE}\n        ${DROP}`, OTHER]).replaceAll("\n", "\r\n"), ["Book.title"]],
    ["above the list", both.replace("    operations", `    ${IGNORE}\n    operations`), []],
    ["at the top", `"""Tidy up."""\n${IGNORE}\n${both}`, []],
    ["with several rules", `# oneleaf: ignore[auto-name, breaks-running-code]\n${both}`, []],
    ["for another rule", `# oneleaf: ignore[auto-name]\n${both}`, ["Book.isbn", "Book.title"]],
    [
      "in a string",
      change([addField("book", "n", `IntegerField(null=True, help_text="${IGNORE}")`), DROP]),
      ["Book.isbn"],
    ],
  ])("%s", async (_, head, expected) => expect(await remaining(head)).toEqual(expected));

  const HISTORICAL = "# oneleaf: ignore[historical-model]";

  test("on a statement of data code covers that statement alone", async () => {
    expect(await remaining(code([`Book().slug()  ${HISTORICAL}`, "Book.LONG"]))).toEqual(["Book.LONG"]);
  });

  test("on an operation covers its function and that function's helpers", async () => {
    const options = { above: "def helper(model):\n    model.LONG", operations: [`${HISTORICAL}\n        ${RUN}`] };
    expect(await remaining(code(["Book().slug()", "helper(Book)"], options))).toEqual([]);
  });

  test("on an import covers the lines that use it", async () => {
    const above =
      "from library.models import Author  # oneleaf: ignore[model-import]\nfrom library.models import Book as B";
    expect(await remaining(code(["Author.objects.count()", "B.objects.count()"], { above }))).toEqual([
      "library.models.Book",
    ]);
  });
});
