// Which state a migration was written against, where the history is more than one migration on each side.
import { describe, expect, test } from "vitest";
import { addField, alterField, createModel, foreignKey, LEAF, migration, removeField } from "../../support/sources.ts";
import { expectClash, expectNoClash, FORK, findingsOf, op, pair, reportOn } from "./support.ts";

const title = (values) => alterField("book", "title", `CharField(${values})`);
const LONGER = title("max_length=99");
const NULLABLE = title("max_length=40, null=True");
const BOTH = title("max_length=99, null=True");

/** One migration for each operation. */
function chain(suffix, ...operations) {
  const key = (at) => (at < 0 ? LEAF : `library.000${at + 3}_${suffix}`);
  return Object.fromEntries(operations.map((operation, at) => [key(at), migration(key(at - 1), operation)]));
}

describe("chains", () => {
  const base = chain("base", addField("book", "x"), LONGER, addField("author", "y"));

  test("the finding links both operations", async () => {
    const report = await reportOn({
      base,
      head: chain("head", addField("book", "z"), [addField("book", "w"), NULLABLE]),
    });
    expect(findingsOf(report, "operation-clash")).toMatchObject([
      {
        path: "library/migrations/0004_head.py",
        line: 11,
        related: { path: "library/migrations/0004_base.py", line: 10 },
        help: expect.stringContaining("`oneleaf rebase --base main --resolve`"),
      },
    ]);
  });

  test("a later migration makes it good", () => expectNoClash({ base, head: chain("head", NULLABLE, BOTH) }));

  test("a migration that follows the base may undo it", () =>
    expectNoClash({ fork: base, head: { "library.0006_back": migration("library.0005_base", NULLABLE) } }));

  test("a field and its model under earlier names", () => {
    const renames = [op('RenameModel("Book", "Work")'), op('RenameField("work", "title", "name")')];
    const name = (values) => migration(LEAF, alterField("work", "name", `CharField(${values})`));
    const fork = { [LEAF]: migration("library.0001_initial", renames), "loans.0001_initial": migration([]) };
    return expectClash(pair(name("max_length=99"), name("max_length=40, null=True"), fork), "from 40 to 99");
  });

  test("two siblings of the branch that the plan puts in one line", () =>
    expectClash(
      { head: { "library.0003_a": migration(LEAF, LONGER), "library.0003_b": migration(LEAF, NULLABLE) } },
      "This branch set max_length from 40 to 99",
    ));

  test("both sides use one file name", async () => {
    const report = await reportOn({ base: chain("auto", LONGER), head: chain("auto", NULLABLE) });
    expect(findingsOf(report, "operation-clash")).toMatchObject([{ message: expect.stringContaining("back to 40") }]);
  });
});

describe("merge migrations", () => {
  const merged = (name, operation, more = {}) => ({
    fork: { "library.0003_m": migration(LEAF, LONGER) },
    head: {
      [`library.0003_${name}`]: migration(LEAF, operation),
      "library.0004_merge": migration(["library.0003_m", `library.0003_${name}`]),
      ...more,
    },
  });

  test("do not hide an undo", () => expectClash(merged("a", NULLABLE), "back to 40"));

  test("may let a new database undo the branch", async () => {
    await expectClash(merged("z", BOTH), "A new database runs `library.0003_m` after `library.0003_z`");
    await expectNoClash(merged("a", BOTH));
  });

  test("are settled by a later definition", () =>
    expectNoClash(
      merged("z", NULLABLE, { "library.0005_settle": migration("library.0004_merge", title("max_length=70")) }),
    ));

  test("one that the plan adds leaves a deployed database to run the base last", async () => {
    const sides = { fork: { "oneleaf.toml": 'deployed = ["head*"]' }, base: chain("z", LONGER) };
    const report = await reportOn({ ...sides, head: chain("a", removeField("book", "title")) });
    expect(findingsOf(report, "operation-clash")).toMatchObject([
      { message: expect.stringContaining("has the branch already") },
    ]);
  });
});

describe("a base that was squashed", () => {
  const SQUASH = "library.0001_squashed_0003_base";
  const originals = ["library.0001_initial", LEAF, "library.0003_base"];
  const squash = (replaces) => ({
    [SQUASH]: migration([], [createModel("Author"), createModel("Book", { title: "CharField(max_length=99)" })], {
      replaces,
    }),
  });
  const change = chain("base", [LONGER, removeField("book", "pages"), op('DeleteModel("Shelf")')]);
  const deleted = Object.fromEntries(originals.map((key) => [key, null]));
  const repointed = {
    "loans.0001_initial": migration(SQUASH, createModel("Loan", { book: foreignKey("library.book") })),
  };
  const head = (operation) => ({ "library.0003_head": migration([LEAF, "loans.0001_initial"], operation) });

  describe.each([
    ["with its originals", [change, squash(originals)]],
    ["and other apps repointed", [change, { ...squash(originals), ...repointed }]],
    ["whose originals are deleted", [change, { ...squash(originals), ...deleted }]],
    ["one of whose originals was never committed", [{ ...squash(originals), ...deleted, ...repointed }]],
    ["and retired", [change, squash(originals), { ...squash(), ...deleted, ...repointed }]],
  ])("%s", (_, base) => {
    test("is undone", () => expectClash({ base, head: head(NULLABLE) }, "from 40 to 99"));
    test("lacks a field", () => expectClash({ base, head: head(removeField("book", "pages")) }, "`Book.pages`"));
    test("lacks a model", () => expectClash({ base, head: head(addField("shelf", "x")) }, "`Shelf`"));
    test("is kept", () => expectNoClash({ base, head: head([BOTH, addField("book", "x")]) }));
  });

  test("is no news to a branch that follows it", () =>
    expectNoClash({
      fork: { ...change, ...squash(originals) },
      head: { "library.0004_head": migration(SQUASH, NULLABLE) },
    }));
});

describe("work that the base has under another name", () => {
  const lower = [addField("book", "x"), LONGER];
  const base = { "library.0003_first": migration(LEAF), "library.0004_lower": migration("library.0003_first", lower) };
  const upper = { "library.0004_head": migration("library.0003_lower", [removeField("book", "x"), NULLABLE]) };

  test("a stacked branch's twin", () => expectNoClash({ base, head: { ...chain("lower", lower), ...upper } }));

  test("a parent that was renumbered", () =>
    expectNoClash({ fork: chain("lower", lower), base: { ...base, "library.0003_lower": null }, head: upper }));
});

describe("what the report says", () => {
  const custom = (operation) => migration(LEAF, operation, { above: "from timescale import AddHypertable" });

  test.each([
    [addField("author", "x"), addField("book", "x"), "`main` changed nothing that the branch's operations need"],
    [addField("book", "y"), addField("book", "x"), "different parts of `library.book`"],
    [LONGER, BOTH, "fits what `main` changed"],
  ])("why %s, then %s is safe", async (base, head, words) => {
    const report = await reportOn(pair(base, head));
    expect(report.whySafe).toContain(words);
    expect(findingsOf(report, "not-checked")).toEqual([]);
  });

  test.each([
    [custom('AddHypertable("book", "title")'), NULLABLE, "`AddHypertable` of `library.0003_base`"],
    [removeField("book", "pages"), custom('AddHypertable("book", "pages")'), "`AddHypertable` is a custom"],
    [LONGER, '*[migrations.RemoveField("book", name) for name in ("title",)]', "These operations are computed"],
    [LONGER, custom(op("RunPython(AddHypertable)")), "could not be followed"],
  ])("%s, then %s is not checked", async (base, head, phrase) => {
    expect(await reportOn(pair(base, head))).toMatchObject({
      rebase: "ready",
      findings: expect.arrayContaining([
        expect.objectContaining({ rule: "not-checked", message: expect.stringContaining(phrase) }),
      ]),
      whySafe: expect.stringContaining("As far as they could be read"),
    });
  });

  test("a subclass that changes only the database's part has the state of Django's operation", () => {
    const above = "class Drop(migrations.RemoveField):\n    def database_forwards(self, *args): pass";
    return expectClash(pair(migration(LEAF, 'Drop("book", "title")', { above }), LONGER), "removed it");
  });

  test("an old custom operation hides no later clash", () => {
    const fork = { [LEAF]: FORK[LEAF].replace("migrations.AddField", "Custom") };
    return expectClash(pair(LONGER, NULLABLE, fork), "from 40 to 99");
  });

  test("a suppression comment lets the rebase go ahead", async () => {
    const report = await reportOn(pair(LONGER, `# oneleaf: ignore[operation-clash] 40 is right\n        ${NULLABLE}`));
    expect(report.rebase).toBe("ready");
  });
});
