import { expect, test } from "vitest";
import { LEAF, migration } from "../../support/sources.ts";
import { alter, branches, expectRefused, kinds, proposalFor, sidesOf } from "./support.ts";

const resolvedFile = async (base, head, fork) => (await proposalFor(base, head, fork)).files["library.0004_head"];
const rebased = (source) => source.replace("0002_isbn", "0003_base");

const formatted = (choices, more = "") =>
  migration(
    LEAF,
    `migrations.AlterField(
            model_name="book",
            name="kind",
            field=models.CharField(
                choices=[
${choices.map((line) => `                    ${line}\n`).join("")}                ],${more}
                max_length=4,  # See the printed catalogue.
            ),
        )`,
  );
const [A, B, C, X] = ["a", "b", "c", "x"].map((each) => `("${each}", "${each.toUpperCase()}"),`);

test("keeps one item a line, the comments and the line ends", async () => {
  const head = formatted([`${A}  # Usual`, "# Rare", B, C, '("y", "Y"),']);
  const base = kinds("axc").replace("max_length", 'help_text="Why", max_length');
  const expected = formatted([`${A}  # Usual`, X, "# Rare", C, '("y", "Y"),'], '\n                help_text="Why",');
  const withCrlf = (source) => source.replaceAll("\n", "\r\n");
  expect(await resolvedFile(base, withCrlf(head))).toBe(withCrlf(rebased(expected)));
});

test("copies a value of several lines at the branch's indentation, and in its quotes", async () => {
  const base = migration(
    LEAF,
    alter(
      "title",
      `CharField(\n            help_text=(\n                "It's "\n                "long"\n            ),\n            max_length=40,\n        )`,
    ),
  );
  const head = migration(LEAF, alter("title", "CharField(max_length=50)")).replaceAll('"', "'");
  expect(await resolvedFile(base, head)).toContain(`CharField(help_text="It's "\n        'long', max_length=50)`);
});

const limited = (above, value = "django.core.validators.MinValueValidator(Decimal(1))") =>
  migration(LEAF, alter("pages", `IntegerField(null=True, validators=[${value}])`), { above });
const IMPORTS = "import django.core.validators\nimport uuid\nfrom decimal import Decimal";

test("brings the imports that a value needs, and no others", async () => {
  const source = await resolvedFile(limited(IMPORTS), alter("pages", "BigIntegerField(null=True)"));
  expect(source.split("\n\n")[0]).toBe(
    "import django.core.validators\nfrom decimal import Decimal\nfrom django.db import migrations, models",
  );
});

test("removes the imports that only a removed value used", async () => {
  const fork = { [LEAF]: limited(IMPORTS).replace("0002_isbn", "0001_initial") };
  const source = await resolvedFile(
    alter("pages", "IntegerField(null=True)"),
    limited(IMPORTS).replace("IntegerField", "BigIntegerField"),
    fork,
  );
  expect(source).toBe(rebased(migration(LEAF, alter("pages", "BigIntegerField(null=True)"), { above: "import uuid" })));
});

const BIGGER = alter("pages", "BigIntegerField(null=True)");

test.each([
  ["a function of the base's file", limited("def even(value):\n    pass", "even"), BIGGER, "depends on `even`"],
  [
    "a constant of the base's file",
    migration(LEAF, alter("pages", "IntegerField(null=True, default=LEAST)"), { above: "LEAST = 1" }),
    BIGGER,
    "other code in its migration",
  ],
  [
    "a name that means something else here",
    limited(IMPORTS),
    migration(LEAF, BIGGER, { above: "from money import Decimal" }),
    "means something else",
  ],
  [
    "an edit to the branch's constant",
    kinds("abcx"),
    migration(LEAF, alter("kind", "CharField(choices=KINDS, max_length=4)"), {
      above: 'KINDS = [("y", "Y"), ("a", "A"), ("b", "B"), ("c", "C")]',
    }),
    "not written as a plain list",
  ],
  ["a computed field", alter("pages", "IntegerField(**SETTINGS)"), [BIGGER, kinds("yabc")], "computed"],
])("refuses %s", (_, base, head, reason) =>
  expectRefused(reason === "computed" ? [base, kinds("abcx")] : base, head, reason),
);

test("refuses a value that the file's encoding cannot hold", () =>
  expectRefused(
    alter("pages", 'IntegerField(help_text="頁", null=True)'),
    `# coding: latin-1\n${migration(LEAF, BIGGER)}`,
    "keeps both sides' changes",
  ));

test("never edits a deployed migration", async () => {
  const fork = { "pyproject.toml": '[tool.oneleaf]\ndeployed = ["head*"]\n' };
  await expectRefused(kinds("abcx"), kinds("yabc"), "may be deployed", fork);
});

test("refuses while the branch's merge migration lets either side run last", async () => {
  const head = {
    "library.0003_head": migration(LEAF, kinds("yabc")),
    "library.0004_merge": migration(["library.0003_base", "library.0003_head"]),
  };
  const report = await branches.check(sidesOf(kinds("abcx"), head), { updated: true });
  expect(report.proposal).toEqual([]);
  expect(report.findings[0].help).toContain("a merge migration");
});

test("leaves an operation alone whose clash is silenced", () =>
  expectRefused(
    [kinds("abcx"), alter("pages", "IntegerField()")],
    [kinds("yabc"), `# oneleaf: ignore[operation-clash] it must stay optional\n        ${BIGGER}`],
    "silenced",
  ));
