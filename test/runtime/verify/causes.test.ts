// Telling a fault in a migration from one in the made-up rows.
import { expect, test } from "vitest";
import { addField, alterField, dataMigration, LEAF, migration, removeField } from "../../support/sources.ts";
import { branch, dataTest, forEachBook, lineWith, verify } from "./support.ts";

const BY_TITLE = dataMigration(LEAF, forEachBook('book.isbn = {"Emma": "1"}[book.title]'));

test("a failure on an empty database names the operation, and the later steps are left out", () => {
  const operations = [addField("book", "pages"), 'migrations.RunSQL("SELECT * FROM nowhere")'];
  const repository = branch({ "library.0003_x": migration(LEAF, operations) });
  const { status, brief, findings } = verify(repository);
  expect([status, brief]).toEqual([1, [`error forward-failed ${lineWith(repository, "library.0003_x", "RunSQL")}`]]);
  expect(findings[0].message).toMatch(/at `RunSQL`.*on an empty database: OperationalError: no such table: nowhere/);
  expect(findings[0].help).toContain("add that one to `dependencies`");
});

test("NOT NULL without a backfill is an error", () => {
  const head = { "library.0003_x": migration(LEAF, alterField("book", "isbn", "CharField(max_length=13)")) };
  const [found, ...rest] = verify(branch(head)).findings;
  expect([found.severity, rest]).toEqual(["error", []]);
  expect(found.message).toContain("rows have NULL where it is allowed: IntegrityError: NOT NULL constraint failed");
  expect(found.help).toContain("before the column becomes NOT NULL");
});

test("NOT NULL after a backfill on the base is a warning", () => {
  const fork = { "library.0003_fill": dataMigration(LEAF, forEachBook("book.isbn = str(book.pk)")) };
  const head = {
    "library.0004_x": migration("library.0003_fill", alterField("book", "isbn", "CharField(max_length=13)")),
  };
  expect(verify(branch(head, { fork })).findings).toMatchObject([
    { severity: "warning", help: expect.stringContaining("`library.0003_fill` seems to have filled in this column") },
  ]);
});

test("an old migration that only reads the column is no backfill", () => {
  const fork = { "library.0003_read": dataMigration(LEAF, forEachBook("book.title = str(book.isbn)")) };
  const head = {
    "library.0004_x": migration("library.0003_read", alterField("book", "isbn", "CharField(max_length=13)")),
  };
  expect(verify(branch(head, { fork })).findings).toMatchObject([{ severity: "error" }]);
});

test.each([
  ["breaks a constraint", "book.title = None", "with rows: IntegrityError: NOT NULL constraint failed", "book.save()"],
  ["uses a method that historical models lack", "book.make_slug()", "with rows: AttributeError"],
  ["forgets NULL", "book.isbn = book.isbn.upper()", "rows have NULL where it is allowed: AttributeError"],
])("a data migration that %s is an error at that line", (_, line, words, raising = line) => {
  const repository = branch({ "library.0003_x": dataMigration(LEAF, forEachBook(line)) });
  const { brief, findings } = verify(repository);
  expect(brief).toEqual([`error forward-failed ${lineWith(repository, "library.0003_x", raising)}`]);
  expect(findings[0].message).toContain(words);
});

test("made-up values give a warning, and the migrations after it still get rows", () => {
  const unique = migration("library.0003_x", addField("book", "code", "IntegerField(default=1, unique=True)"));
  const [upset, real, ...rest] = verify(branch({ "library.0003_x": BY_TITLE, "library.0004_y": unique })).findings;
  expect([upset.severity, real.severity, rest]).toEqual(["warning", "error", []]);
  expect(upset.help).toMatch(/made-up values alone.*data test.*migration = \("library", "0003_x"\)/s);
  expect(real.message).toContain("`library.0004_y` fails");
});

test("NULL from a backfill that reads made-up values is a warning, and a default that breaks a check an error", () => {
  const operations = [
    "migrations.RunSQL(\"UPDATE library_book SET isbn = nullif(instr(title, 'ISBN'), 0)\", '')",
    alterField("book", "isbn", "CharField(max_length=13)"),
  ];
  expect(verify(branch({ "library.0003_x": migration(LEAF, operations) })).findings).toMatchObject([
    { severity: "warning", message: expect.stringContaining("with made-up rows: IntegrityError: NOT NULL") },
  ]);
  const check = 'migrations.AddConstraint("book", models.CheckConstraint(name="c", condition=models.Q(pages__gt=0)))';
  const head = { "library.0003_x": migration(LEAF, [addField("book", "pages", "IntegerField(default=0)"), check]) };
  expect(verify(branch(head)).findings).toMatchObject([{ rule: "forward-failed", severity: "error" }]);
});

test("a data test that supplies the rows takes their place", () => {
  const rows = dataTest("0003_x", { before: ['Book.objects.create(title="Emma")'] });
  const required = migration("library.0003_x", alterField("book", "isbn", "CharField(max_length=13)"));
  const head = { "library.0003_x": BY_TITLE, "library.0004_y": required, "migration_tests/rows.py": rows };
  expect(verify(branch(head)).brief).toEqual([]);
});

test("a rollback that cannot restore a required column is an error", () => {
  const [found] = verify(branch({ "library.0003_x": migration(LEAF, removeField("book", "title")) })).findings;
  expect(found).toMatchObject({ rule: "rollback-failed", severity: "error" });
  expect(found.help).toContain("Before the `RemoveField`");
});

test("a migration that cannot be applied a second time is an error", () => {
  const seed = "migrations.RunSQL(\"INSERT INTO library_author VALUES (99, 'Austen')\", migrations.RunSQL.noop)";
  const [found] = verify(branch({ "library.0003_x": migration(LEAF, seed) })).findings;
  expect(found).toMatchObject({ rule: "rollback-failed", severity: "error" });
  expect(found.message).toContain("applied again after a rollback");
});

test("a suppression comment on the operation silences its finding", () => {
  const operation = `# oneleaf: ignore[rollback-failed] never rolled back\n        ${removeField("book", "title")}`;
  const { status, brief } = verify(branch({ "library.0003_x": migration(LEAF, operation) }));
  expect([status, brief]).toEqual([0, []]);
});
