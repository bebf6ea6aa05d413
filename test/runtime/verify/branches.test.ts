// What counts as the base, and what as the branch.
import { describe, expect, test } from "vitest";
import {
  addField,
  appPackage,
  createModel,
  dataMigration,
  foreignKey,
  LEAF,
  migration,
} from "../../support/sources.ts";
import { BOOK, branch, dataTest, lineWith, models, SQLITE, settingsFor, verify, verifyArguments } from "./support.ts";

const UNIQUE = "IntegerField(default=1, unique=True)";

test("a conflict says to rebase, and then to merge", () => {
  const repository = branch(
    { "library.0003_pages": migration(LEAF, addField("book", "pages")) },
    { base: { "library.0003_year": migration(LEAF, addField("book", "year")) } },
  );
  const conflicted = repository.oneleaf(verifyArguments());
  expect([conflicted.status, conflicted.stderr]).toEqual([2, expect.stringContaining("`oneleaf rebase --base main`")]);

  repository.oneleaf(["rebase", "--base", "main"]);
  const rebased = repository.oneleaf(verifyArguments());
  expect([rebased.status, rebased.stderr]).toEqual([2, expect.stringContaining("`git merge main`")]);
});

test("an uncommitted new app has empty tables, and a note names what the work tree lacks", () => {
  const repository = branch({}, { base: { "library.0003_year": migration(LEAF, addField("book", "year")) } }).write({
    "settings.py": settingsFor(SQLITE, "", ["library", "loans", "shelves"]),
    ...appPackage("shelves"),
    "shelves.0001_initial": migration(LEAF, createModel("Shelf", { book: foreignKey("library.book") })),
    "shelves.0002_code": migration("shelves.0001_initial", addField("shelf", "code", UNIQUE)),
  });
  const { status, stdout } = repository.oneleaf(verifyArguments());
  expect(status).toBe(0);
  expect(stdout).toMatch(/note\[forward-failed\].*the work tree lacks: `library.0003_year`/);
  expect(stdout).toContain("1 note. Ran 5 migrations from empty, the branch's 2 on top of main, and 0 data tests.\n");
});

test("a database at the base runs the originals of the branch's squash, and so does a data test", () => {
  const operations = [
    addField("book", "isbn", "CharField(max_length=13, null=True)"),
    addField("book", "code", UNIQUE),
  ];
  const repository = branch({
    "library.0003_code": migration(LEAF, operations[1]),
    "library.0002_squashed_0003": migration("library.0001_initial", operations, {
      replaces: [LEAF, "library.0003_code"],
    }),
    "migration_tests/test_isbn.py": dataTest("0002_isbn", { after: ["Book.objects.create(isbn='1')"] }),
  });
  const { brief, stderr } = verify(repository);
  expect(stderr).toContain("Applied library.0002_squashed_0003");
  expect(stderr).toContain("Passed migration_tests/test_isbn.py");
  expect(brief).toEqual([`error forward-failed ${lineWith(repository, "library.0003_code", "AddField")}`]);
});

test("a migration that must precede a merged one is an error, and one that Django never loads a warning", () => {
  const repository = branch({
    "library.0003_early": migration(LEAF, [], { runBefore: ["loans.0001_initial"] }),
    ...appPackage("shelves"),
    "shelves.0001_initial": migration([], createModel("Shelf")),
  });
  expect(verify(repository).findings).toMatchObject([
    { severity: "warning", message: expect.stringContaining("`shelves.0001_initial` was not run") },
    { severity: "error", message: expect.stringContaining("InconsistentMigrationHistory") },
  ]);
});

test("a migration that cannot be imported is a finding at its line", () => {
  const repository = branch({ "library.0003_x": migration(LEAF, [], { above: "import nothing_like_it" }) });
  expect(verify(repository).brief).toEqual(["error forward-failed library/migrations/0003_x.py:2"]);
});

test("each pass imports a migration and its helper modules afresh", () => {
  const lines = [BOOK, "for row in (*ROWS, *seeds.ROWS):", '    Book.objects.create(title=row.pop("title"))'];
  const above = 'from library import seeds\nROWS = [{"title": "Emma"}]';
  const head = {
    "library.0003_x": dataMigration(LEAF, lines, { above }),
    "library/seeds.py": 'ROWS = [{"title": "Ivanhoe"}]',
  };
  expect(verify(branch(head)).brief).toEqual([]);
});

test("a helper module that refuses a second import is kept", () => {
  const head = {
    "library.0003_x": migration(LEAF, [], { above: "import library.once" }),
    "library/once.py": 'import library\nassert not hasattr(library, "registered")\nlibrary.registered = True\n',
  };
  expect(verify(branch(head)).brief).toEqual([]);
});

test("a run that stops at a silenced error is no success, and nor is an app that no router allows", () => {
  const broken = '# oneleaf: ignore[forward-failed]\n        migrations.RunSQL("SELECT * FROM nowhere")';
  expect(verify(branch({ "library.0003_x": migration(LEAF, broken) })).findings).toMatchObject([
    { severity: "warning", message: expect.stringContaining("The run stopped here") },
  ]);
  const router =
    'class Router:\n    def allow_migrate(self, db, app_label, **hints):\n        return app_label != "loans"';
  const head = {
    "settings.py": settingsFor(SQLITE, `${router}\nDATABASE_ROUTERS = [Router()]`),
    "loans.0002_x": migration("loans.0001_initial", addField("loan", "code", UNIQUE)),
  };
  expect(verify(branch(head)).findings).toMatchObject([
    { severity: "note", message: expect.stringContaining("the routers allow `loans` on no database") },
  ]);
});

describe("a missing migration", () => {
  const [PAGES, YEAR] = ["pages", "year"].map((name) => `${name} = models.IntegerField(null=True)`);
  const outline = ({ findings }) =>
    findings.map(({ severity, message }) => [severity, message.split("would add: ")[1]]);

  test("is a warning where the base lacks it by itself, and an error where the branch does", () => {
    const head = { ...models(PAGES, YEAR), "library.0003_x": migration(LEAF), ...appPackage("shelves") };
    const done = verify(branch(head, { fork: models(PAGES) }));
    expect(outline(done)).toEqual([
      ["error", "Add field year to book."],
      ["warning", "Add field pages to book."],
    ]);
    expect(done.findings[1].message).toContain("The base lacks a migration, with or without this branch.");
  });

  test("is an error when only the merge brings it", () => {
    const pages = (size) => `CharField(max_length=${size}, null=True)`;
    const repository = branch(
      {
        ...models("pages = models.CharField(max_length=SIZE, null=True)"),
        "library.0003_x": migration(LEAF, addField("book", "pages", pages(5))),
      },
      { fork: { ...models(), "sizes.py": "SIZE = 5\n" }, base: { "sizes.py": "SIZE = 9\n" } },
    );
    repository.commit({ "library/models.py": `from sizes import SIZE\n${repository.read("library/models.py")}` });
    repository.git("merge", "--quiet", "--no-edit", "main");
    expect(outline(verify(repository))).toEqual([["error", "Alter field pages on book."]]);
  });

  test("is an error when the branch deletes it, or changes a file that the models read", () => {
    const fork = { ...models(PAGES), "library.0003_x": migration(LEAF, addField("book", "pages")) };
    expect(outline(verify(branch({ "library.0003_x": null }, { fork })))).toEqual([
      ["error", "Add field pages to book."],
    ]);

    const reading = models('pages = models.IntegerField(null=open("null.txt").read() == "yes")');
    const repository = branch({ "null.txt": "no" }, { fork: { ...fork, ...reading, "null.txt": "yes" } });
    expect(outline(verify(repository))).toEqual([["error", "Alter field pages on book."]]);
  });
});
