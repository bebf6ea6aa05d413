import { describe, expect, test } from "vitest";
import { addField, appPackage, dataMigration, LEAF, migration } from "../../support/sources.ts";
import { FORK, findingsOf, op, reportOn, separately } from "../clash/support.ts";

const FIRST = "library.0001_initial";
const ISBN = addField("book", "isbn", "CharField(max_length=13, null=True)");
const edits = async (sides, options) => findingsOf(await reportOn(sides, options), "edited-history");
const saying = (words, rest = {}) => [{ severity: "error", message: expect.stringContaining(words), ...rest }];
const edit = (before, after) => ({ fork: { [LEAF]: before }, head: { [LEAF]: after } });
const leaf = (operations, options) => migration(FIRST, operations, options);

describe("editing a merged migration", () => {
  test.each([
    [leaf(ISBN.replace("13", "17")), "changes this `AddField` in `library.0002_isbn`", 10],
    [leaf([ISBN, addField("book", "x")]), "adds this `AddField`", 11],
    [leaf([]), "removes operations from", 9],
    [leaf(separately([], ISBN)), "changes this `SeparateDatabaseAndState`", 10],
    [migration([FIRST, "archive.0001_initial"], ISBN), "It adds `archive.0001_initial`.", 7],
    [leaf(ISBN, { runBefore: ["archive.0001_initial"] }), "the `run_before`", 6],
    [leaf(ISBN, { replaces: ["library.0002_old"] }), "the `replaces`", 5],
  ])("%s", async (source, words, line) => {
    const sides = { base: { "notes.md": "" }, head: { [LEAF]: source } };
    for (const updated of [false, true]) expect(await edits(sides, { updated })).toMatchObject(saying(words, { line }));
  });

  test.each([
    ["reordered operations", leaf([ISBN, addField("book", "x")]), leaf([addField("book", "x"), ISBN])],
    ["other SQL", leaf(op('RunSQL("SELECT 1")')), leaf(op('RunSQL("SELECT 2")'))],
    ["another function", dataMigration(FIRST, ["seed(apps)"]), leaf(op("RunPython(migrations.RunPython.noop)"))],
    [
      "the default that fills existing rows",
      ...[1, 2].map((value) => leaf(addField("book", "x", `IntegerField(default=${value})`))),
    ],
    [
      "the default that replaces NULL",
      ...["a", "b"].map((value) =>
        leaf([ISBN, op(`AlterField("book", "isbn", models.CharField(max_length=13, default="${value}"))`)]),
      ),
    ],
    ["a custom operation", leaf('Custom("a")'), leaf('Custom("b")')],
    ["a constant", leaf(op("RunSQL(SQL)"), { above: 'SQL = "a"' }), leaf(op("RunSQL(SQL)"), { above: 'SQL = "b"' })],
  ])("%s", async (_, before, after) => expect(await edits(edit(before, after))).toHaveLength(1));

  const upload = (path, above) => leaf(addField("book", "x", `FileField(upload_to=${path})`), { above });
  test.each([
    [
      "layout",
      leaf(ISBN),
      `# Why.\n${leaf(op("AddField('Book', 'isbn',\n models.CharField(null=True, max_length=13,))"))}`,
    ],
    ["a function's body", dataMigration(FIRST, ["pass"]), dataMigration(FIRST, ["print()"], { above: "import os" })],
    [
      "a function's name",
      dataMigration(FIRST, ["pass"]),
      dataMigration(FIRST, ["pass"]).replaceAll("forwards", "fill"),
    ],
    [
      "code that moved",
      upload("library.models.cover", "import library.models"),
      upload("cover", "from .files import cover"),
    ],
    ["the layout of SQL", leaf(op('RunSQL("SELECT a, b")')), leaf(op('RunSQL(sql="""\n SELECT a,\n b\n""")'))],
    [
      "the order of dependencies",
      migration([FIRST, "archive.0001_initial"]),
      migration(["archive.0001_initial", FIRST]),
    ],
    ["a mended dependency", migration("library.0001_typo", ISBN), leaf(ISBN)],
    [
      "a comma mended among the operations",
      leaf(`${ISBN} ${addField("book", "x")}`),
      leaf([ISBN, addField("book", "x")]),
    ],
    ["a reverse function", leaf(op("RunPython(fill)")), leaf(op("RunPython(fill, migrations.RunPython.noop)"))],
    [
      "the choices of an array's items",
      ...["a", "b"].map((key) => leaf(addField("book", "x", `ArrayField(models.TextField(choices=[("${key}", "")]))`))),
    ],
    [
      "the blocks of a StreamField",
      ...["a", "b"].map((key) =>
        leaf(op(`AddField("book", "x", fields.StreamField([("${key}", 0)], block_lookup={}))`), {
          above: "from wagtail import fields",
        }),
      ),
    ],
    ["a mended syntax error", `${leaf([])}(`, leaf(ISBN)],
    [
      "a suppressed change",
      leaf(ISBN),
      leaf(`${addField("book", "x")},  # oneleaf: ignore[edited-history] never ran\n#`),
    ],
  ])("%s is free", async (_, before, after) => expect(await edits(edit(before, after))).toEqual([]));

  test("a function's name is free only when the branch renames that function", async () => {
    const running = (name) => leaf(op(`RunPython(library.steps.${name})`), { above: "import library.steps" });
    const steps = (...names) => ({
      "library/steps.py": names.map((name) => `def ${name}(apps, editor): pass\n`).join(""),
    });
    const { fork, head } = edit(running("fill"), running("seed"));
    expect(await edits({ fork: { ...fork, ...steps("fill") }, head: { ...head, ...steps("seed") } })).toEqual([]);
    expect(
      await edits({ fork: { ...fork, ...steps("fill") }, head: { ...head, ...steps("fill", "seed") } }),
    ).toHaveLength(1);
  });

  test("a class that a string names may be renamed too", async () => {
    const naming = (name) => ({
      "library/parts.py": `class ${name}:\n    pass\n`,
      [LEAF]: leaf(`migrations.AddField("book", "x", kit.PartField(part="library.parts.${name}"))`, {
        above: "import kit",
      }),
    });
    expect(await edits({ fork: naming("Spine"), head: naming("Back") })).toEqual([]);
    expect(await edits({ fork: naming("Spine"), head: { [LEAF]: naming("Back")[LEAF] } })).toHaveLength(1);
  });

  test("an edit that the base has made too", async () =>
    expect(await edits({ base: { [LEAF]: leaf([]) }, head: { [LEAF]: leaf([]) } })).toEqual([]));
});

describe("removing a merged migration", () => {
  const renamed = { [LEAF]: null, "library.0002_code": FORK[LEAF] };

  test("by deleting it", async () =>
    expect(await edits({ head: { [LEAF]: null } })).toMatchObject(saying("deletes `library.0002_isbn`")));

  test("by renaming it", async () =>
    expect(await edits({ head: renamed })).toMatchObject(
      saying("renames", { path: "library/migrations/0002_code.py" }),
    ));

  test("by making it again with more in it, the advice keeps what is new", async () => {
    const [{ help }] = await edits({
      head: { [LEAF]: null, "library.0003_isbn": leaf([ISBN, addField("book", "x")]) },
    });
    expect(help).toContain("keep here only what is new");
    expect(help).not.toContain("delete");
  });

  test("is no clash with its own copy", async () =>
    expect((await reportOn({ head: renamed })).rebase).toBe("not-needed"));

  test("with `ignore`", async () => {
    const fork = { "oneleaf.toml": `ignore = ["${LEAF}"]` };
    for (const head of [{ [LEAF]: null }, renamed]) expect(await edits({ fork, head })).toEqual([]);
  });
});

describe("run_before", () => {
  const first = (target) => ({ "archive.0002_first": migration("archive.0001_initial", [], { runBefore: [target] }) });

  test("a merged migration", async () =>
    expect(await edits({ head: first(LEAF) })).toMatchObject(saying("InconsistentMigrationHistory")));

  test("one of the branch's, or one outside the repository", async () => {
    expect(await edits({ head: { ...first("library.0003_x"), "library.0003_x": migration(LEAF) } })).toEqual([]);
    expect(await edits({ head: first("oauth2_provider.0001_initial") })).toEqual([]);
  });
});

describe("squashes", () => {
  const [INNER, OUTER] = ["library.0001_squashed_0002_isbn", "library.0001_squashed_0003_x"];
  const squashed = { [INNER]: migration([], [], { replaces: [FIRST, LEAF] }) };
  const deleted = { [FIRST]: null, [LEAF]: null };
  const loans = (parent) => ({
    "loans.0001_initial": FORK["loans.0001_initial"].replace("0001_initial", parent.split(".")[1]),
  });
  const later = { "library.0003_x": migration(LEAF) };
  const nested = { ...squashed, ...later, [OUTER]: migration([], [], { replaces: [INNER, "library.0003_x"] }) };

  test.each([
    ["squashing", {}, squashed],
    ["squashing and deleting", {}, { ...squashed, ...deleted, ...loans(INNER) }],
    [
      "retiring",
      { ...squashed, ...later },
      { ...deleted, [INNER]: migration([]), ...loans(INNER), "library.0003_x": migration(INNER) },
    ],
    [
      "retiring a nested squash",
      nested,
      { ...deleted, [INNER]: null, "library.0003_x": null, [OUTER]: migration([]), ...loans(OUTER) },
    ],
    ["taking a squash back", { ...squashed, ...loans(INNER) }, { [INNER]: null, ...loans(LEAF) }],
    [
      "squashing anew",
      { ...squashed, ...later },
      { [INNER]: null, [OUTER]: migration([], [], { replaces: [FIRST, LEAF, "library.0003_x"] }) },
    ],
  ])("%s passes", async (_, fork, head) => expect(await edits({ fork, head })).toEqual([]));

  test.each([
    ["retiring a squash that was never merged", {}, { ...deleted, [INNER]: migration([]), ...loans(INNER) }, "deletes"],
    ["dropping `replaces` alone", squashed, { [INNER]: migration([]) }, "the `replaces`"],
    ["deleting a squash with its originals", squashed, { [LEAF]: null, [INNER]: null }, "deletes"],
    ["repointing further than the squash", { ...squashed, ...later }, loans("library.0003_x"), "`dependencies`"],
  ])("%s does not", async (_, fork, head, words) =>
    expect(await edits({ fork, head })).toContainEqual(expect.objectContaining(saying(words)[0])),
  );
});

describe("removing an app", () => {
  const without = (app, ...keys) =>
    Object.fromEntries([...Object.keys(appPackage(app)), `${app}.0001_initial`, ...keys].map((key) => [key, null]));
  const emptied = { "archive.0002_end": migration("archive.0001_initial", op('DeleteModel("Box")')) };
  const dependent = { [LEAF]: migration([FIRST, "archive.0001_initial"], ISBN) };

  test("whose tables are dropped passes, with the dependencies on it", async () => {
    const head = { ...without("archive", "archive.0002_end"), [LEAF]: FORK[LEAF] };
    expect(await edits({ fork: { ...emptied, ...dependent }, head })).toEqual([]);
  });

  test("that another still depends on", async () =>
    expect(
      await edits({ fork: { ...emptied, ...dependent }, head: without("archive", "archive.0002_end") }),
    ).toMatchObject(saying("still depends on it")));

  test("whose tables stay is an error only if they hold keys to others", async () => {
    expect(await edits({ head: without("archive") })).toMatchObject(saying("`archive_box`", { severity: "warning" }));
    expect(await edits({ head: without("loans") })).toMatchObject(saying("foreign keys"));
  });

  test("is more than deleting its migrations", async () =>
    expect(await edits({ head: { "archive.0001_initial": null } })).toMatchObject(saying("deletes")));
});
