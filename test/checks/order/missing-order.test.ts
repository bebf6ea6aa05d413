import { describe, expect, test } from "vitest";
import { branches, op, remove, renameField, renameModel } from "../../rebase/resolve/support.ts";
import { addField, dataMigration, foreignKey, LEAF, migration, removeField } from "../../support/sources.ts";

const RACK = renameModel("Shelf", "Rack");
const head = (operation, ...more) => ({ "library.0003_head": migration([...more, LEAF], operation) });
const found = (report) => report.findings.filter(({ rule }) => ["missing-order", "operation-clash"].includes(rule));
const planned = ({ plan }) => plan.map(({ kind, after }) => [kind, after.toString()]);

describe.each([
  ["archive", "box", false],
  ["loans", "loan", true],
])("a migration of the base in %s", (app, model, runsLater) => {
  const [name, parents] = [`${app}.0002_uses`, [`${app}.0001_initial`, LEAF]];
  const key = { [name]: migration(parents, addField(model, "shelf", foreignKey("library.shelf"))) };
  const code = (line) => ({ [name]: dataMigration(parents, [`Book = apps.get_model("library", "Book")`, line]) });

  test.each([
    ["a key to a model that the branch renames", key, RACK],
    [
      "data code on a field that the branch renames",
      code("Book.objects.update(pages=1)"),
      renameField("pages", "leaves"),
    ],
    [
      "data code on a field that the branch removes",
      code("for book in Book.objects.all(): print(book.pages)"),
      remove("Field", "pages"),
    ],
    ["data code on a model that the branch renames", code('apps.get_model("library", "Shelf")'), RACK],
  ])("%s: the plan adds the dependency", async (_, base, operation) => {
    const report = await branches.check({ base, head: head(operation) });
    expect(found(report)).toMatchObject([
      { rule: "missing-order", severity: "error", path: "library/migrations/0003_head.py" },
    ]);
    expect([report.rebase, planned(report)]).toEqual(["ready", [["edit", Object.values(head(operation, name))[0]]]]);
    expect(report.apps).toMatchObject([{ moves: [{ follows: ["0002_isbn", name] }] }]);
    expect(found(await branches.check({ base, head: head(operation, name) }, { updated: true }))).toEqual([]);
  });

  test("once the branch holds it, only a sure failure asks for a rebase", async () => {
    const report = await branches.check({ fork: key, head: head(RACK) });
    expect(found(report)).toMatchObject([
      { severity: runsLater ? "error" : "warning", help: expect.stringContaining(`("${app}", "0002_uses"),`) },
    ]);
    expect(report.rebase).toBe(runsLater ? "ready" : "not-needed");
  });

  test("a deleted model must wait for the removal of the key too", async () => {
    const base = { ...key, [`${app}.0003_no_key`]: migration(name, removeField(model, "shelf")) };
    const deletion = op('DeleteModel(name="Shelf")');
    expect(planned(await branches.check({ base, head: head(deletion) }))).toEqual([
      ["edit", Object.values(head(deletion, `${app}.0003_no_key`))[0]],
    ]);
  });

  test("a key that is still there is a clash, which no dependency mends", async () => {
    const report = await branches.check({ base: key, head: head(op('DeleteModel(name="Shelf")')) });
    expect([report.rebase, found(report).map(({ rule }) => rule)]).toEqual(["blocked", ["operation-clash"]]);
  });

  test("goes with a renumbering, and is added once for a chain", async () => {
    const base = {
      ...code("Book.objects.update(pages=1, isbn='')"),
      "library.0003_base": migration(LEAF, addField("book", "weight")),
    };
    const second = { "library.0004_more": migration("library.0003_head", remove("Field", "isbn")) };
    const report = await branches.check({ base, head: { ...head(remove("Field", "pages")), ...second } });
    expect(planned(report)).toEqual([
      ["rename", migration([name, "library.0003_base"], remove("Field", "pages"))],
      ["rename", migration("library.0004_head", remove("Field", "isbn"))],
    ]);
  });

  test("is found though the branch's migration in that app follows it", async () => {
    const own = { [`${app}.0002_own`]: migration(`${app}.0001_initial`, addField(model, "note")) };
    const report = await branches.check({ base: key, head: { ...head(RACK), ...own } });
    expect(found(report)).toMatchObject([{ rule: "missing-order" }]);
  });

  test("a deployed migration keeps its dependencies, so the rebase is blocked", async () => {
    const report = await branches.check({
      fork: { "pyproject.toml": '[tool.oneleaf]\ndeployed = ["head*"]\n' },
      base: key,
      head: head(RACK),
    });
    expect([report.rebase, report.proposal, found(report)]).toMatchObject([
      "blocked",
      [],
      [{ rule: "missing-order", blocks: true }],
    ]);
  });

  test("a rule that is off adds nothing", async () => {
    const report = await branches.check({
      fork: { "pyproject.toml": '[tool.oneleaf.rules]\nmissing-order = "off"\n' },
      base: key,
      head: head(RACK),
    });
    expect([report.rebase, found(report)]).toEqual(["not-needed", []]);
  });

  test("what the other migration does not use is free", async () => {
    expect(found(await branches.check({ base: key, head: head(renameField("code", "mark", "shelf")) }))).toEqual([]);
  });
});
