// Edits to merged history that teams make on purpose, and how loud each is.
import { describe, expect, test } from "vitest";
import {
  addField,
  alterField,
  appPackage,
  createModel,
  dataMigration,
  LEAF,
  migration,
  PROJECT,
} from "../../support/sources.ts";
import { branches, said } from "./support.ts";

const MORE = "library.0003_more";
const BOOK = 'Book = apps.get_model("library", "Book")';
const version = (operations, above = "") => ({ [MORE]: migration(LEAF, operations, { above }) });
const running = (...lines) => ({ [MORE]: dataMigration(LEAF, [BOOK, ...lines]) });
const sql = (text) => version(`migrations.RunSQL(${JSON.stringify(text)})`);
const next = (operation, above) => ({ "library.0004_next": migration(MORE, operation, { above }) });

/** The severity and rule of each error and warning. */
const verdict = async (sides) => (await said(sides)).map((line) => line.split(":")[0]);
const table = (cases) =>
  test.each(cases)("%s", async (_, fork, head, expected) => expect(await verdict({ fork, head })).toEqual(expected));
const [PASSES, WARNS, FAILS] = [[], ["warning edited-history"], ["error edited-history"]];

describe("a default", () => {
  const LIMITS = {
    "library/limits.py": `import secrets
from django.db import models
MOST = 5
def standard():
    """Why."""
    return {"a": 1}
def token():
    size = 8
    return secrets.token_hex(size)
class Kind(models.TextChoices):
    NEW = "new", "New"
`,
  };
  const given = (value, above = "") => version(addField("book", "x", `JSONField(default=${value})`), above);
  const from = (name) => ({ ...LIMITS, ...given(`library.limits.${name}`, "import library.limits") });
  table([
    ["copied under another name", from("standard"), given("first", 'def first():\n    return {"a": 1}'), PASSES],
    [
      "with more code, copied",
      from("token"),
      given("first", "def first():\n    size = 8\n    return secrets.token_hex(size)"),
      PASSES,
    ],
    ["written out", from("standard"), given('{"a": 1}'), PASSES],
    ["a constant, written out", from("MOST"), given("5"), PASSES],
    ["a choice, written out", from("Kind.NEW"), given('"new"'), PASSES],
    ["dict, written out", given("dict"), given("{}"), PASSES],
    ["copied with another value", from("standard"), given("first", 'def first():\n    return {"a": 2}'), FAILS],
    ["written out wrongly", from("MOST"), given("6"), FAILS],
  ]);
});

describe("a field's class", () => {
  const field = (code, above = "") => version(`migrations.AddField("book", "x", ${code})`, above);
  const own = (body) => field("Code(null=True)", `class Code(models.TextField):\n    ${body}`);
  const TEXT = field("models.TextField(null=True)");
  table([
    ["of another package", field("kit.RichField(null=True, tools=2)", "import kit"), TEXT, WARNS],
    ["with its own db_type", own('def db_type(self, connection):\n        return "citext"'), TEXT, WARNS],
    [
      "whose constructor sets an index",
      own("def __init__(self, **kwargs):\n        super().__init__(db_index=True, **kwargs)"),
      TEXT,
      WARNS,
    ],
    ["of another package, with a change of NULL", field("kit.RichField()", "import kit"), TEXT, FAILS],
    [
      "in a new table",
      version(
        createModel("Note", { a: "TextField()", b: "TextField()" }).replace("models.TextField", "Text"),
        "class Text(models.TextField): pass",
      ),
      version(createModel("Note", { b: "TextField()", a: "TextField()" })),
      PASSES,
    ],
  ]);
});

describe("an operation that moves to a new migration", () => {
  const moves = (operation) => [version(operation), { ...version([]), ...next(operation) }];
  const title = (rest) => alterField("book", "title", `CharField(${rest})`);
  const FILL = `def fill(apps, editor):\n    ${BOOK}\n    Book.objects.update(isbn="")`;
  const RUN = "migrations.RunPython(fill)";
  table([
    ["another type", ...moves(alterField("book", "title", "TextField()")), PASSES],
    ["an index", ...moves(title("max_length=40, db_index=True")), FAILS],
    ["a column's name", ...moves(title('max_length=40, db_column="name"')), FAILS],
    ["a new column", ...moves(addField("book", "x")), FAILS],
    ["data code", version(RUN, FILL), { ...version([]), ...next(RUN, FILL) }, FAILS],
    [
      "past a later change of the field",
      { ...version(title("max_length=50")), ...next(title("max_length=60")) },
      { ...version([]), "library.0005_last": migration("library.0004_next", title("max_length=50")) },
      expect.arrayContaining(FAILS),
    ],
  ]);
});

describe("removing data code", () => {
  const NONE = version([]);
  const EACH = "for book in Book.objects.all():";
  const LOAN = 'Loan = apps.get_model("loans", "Loan")';
  table([
    ["an update", running('Book.objects.update(isbn="")'), NONE, WARNS],
    ["a row for each row", running(LOAN, EACH, "    Loan.objects.create(book=book)"), NONE, WARNS],
    [
      "the same in bulk",
      running(LOAN, "Loan.objects.bulk_create([Loan(book=book) for book in Book.objects.all()])"),
      NONE,
      WARNS,
    ],
    [
      "the body of a backfill",
      running('Book.objects.update(isbn="")'),
      { [MORE]: dataMigration(LEAF, ["pass"]) },
      WARNS,
    ],
    [
      "rows for numbered values",
      running(
        LOAN,
        "loans = []",
        'for at, id in enumerate(Book.objects.values_list("id")):',
        "    loans.append(Loan(book_id=id))",
        "Loan.objects.bulk_create(loans)",
      ),
      NONE,
      WARNS,
    ],
    ["one that queues a task", running("fill_books.delay()"), NONE, WARNS],
    [
      "beside a class that gives way to its base",
      version(
        [
          'migrations.RunSQL("DELETE FROM library_book")',
          'migrations.AlterField("book", "title", Title(max_length=40))',
        ],
        "class Title(models.CharField): pass",
      ),
      version(alterField("book", "title", "CharField(max_length=40)")),
      WARNS,
    ],
    ["SQL that copies rows", sql("INSERT INTO loans_loan (book_id) SELECT id FROM library_book"), NONE, WARNS],
    [
      "a whole migration",
      { ...running('Book.objects.update(isbn="")'), ...next(addField("book", "x")) },
      { [MORE]: null, "library.0004_next": migration(LEAF, addField("book", "x")) },
      WARNS,
    ],
    [
      "a seed beside a backfill",
      running(EACH, "    book.save()", 'Book.objects.get_or_create(title="a")'),
      NONE,
      FAILS,
    ],
    ["a seed in bulk", running('Book.objects.bulk_create([Book(title=each) for each in "ab"])'), NONE, FAILS],
    [
      "a seed in SQL",
      sql("INSERT INTO library_book (title) SELECT 'a' WHERE NOT EXISTS (SELECT 1 FROM library_book)"),
      NONE,
      FAILS,
    ],
    ["an index in SQL", sql("UPDATE library_book SET isbn = ''; CREATE INDEX i ON library_book (isbn)"), NONE, FAILS],
    ["code that cannot be followed", running("helper(apps)"), NONE, FAILS],
  ]);
});

describe("a new parent", () => {
  const using = (model, ...more) => ({
    [MORE]: dataMigration([LEAF, ...more], [`apps.get_model("${model}").objects.count()`]),
  });
  const LATER = { "loans.0002_fee": migration("loans.0001_initial", addField("loan", "fee")) };
  const renaming = (...more) => ({ [MORE]: migration([LEAF, ...more], 'migrations.RenameModel("Book", "Work")') });
  table([
    ["that creates the model", using("loans.Loan"), using("loans.Loan", "loans.0001_initial"), PASSES],
    ["of Django's", using("auth.Group"), using("auth.Group", "auth.0012_alter_user_first_name_max_length"), PASSES],
    ["that is an ancestor already", using("library.Book"), using("library.Book", "library.0001_initial"), PASSES],
    ["later than the model", { ...LATER, ...using("loans.Loan") }, using("loans.Loan", "loans.0002_fee"), WARNS],
    ["whose key needs the old name", renaming(), renaming("loans.0001_initial"), WARNS],
    [
      "that the code reaches by a reverse relation",
      running("Book.objects.filter(loan=None).count()"),
      { [MORE]: dataMigration([LEAF, "loans.0001_initial"], [BOOK, "Book.objects.filter(loan=None).count()"]) },
      WARNS,
    ],
    ["that edited code needs", using("library.Book"), using("loans.Loan", "loans.0001_initial"), WARNS],
    [
      "given by `run_before`",
      { ...LATER, ...renaming() },
      {
        "loans.0001_initial": PROJECT["loans.0001_initial"].replace(
          "    dependencies",
          '    run_before = [("library", "0003_more")]\n    dependencies',
        ),
      },
      WARNS,
    ],
    ["that nothing needs", using("library.Book"), using("library.Book", "loans.0001_initial"), FAILS],
    ["that the branch adds", using("loans.Loan"), { ...LATER, ...using("loans.Loan", "loans.0002_fee") }, FAILS],
  ]);
});

describe("renumbering on a broken base", () => {
  const [FIRST, SECOND] = ["library.0003_a", "library.0003_b"];
  const leaf = (name, parent = LEAF) => migration(parent, addField("book", name));
  const renumber = (commits, head) => branches.check({ fork: commits, head });
  const COMMITS = [{ [FIRST]: leaf("a") }, { [SECOND]: leaf("b") }];

  test("the leaf that came second has run nowhere", async () => {
    const { findings } = await renumber(COMMITS, { [SECOND]: null, "library.0004_b": leaf("b", FIRST) });
    expect(findings).toEqual([]);
  });

  test("the leaf that came first may have run", async () => {
    const { findings } = await renumber(COMMITS, { [FIRST]: null, "library.0004_a": leaf("a", SECOND) });
    expect(findings).toMatchObject([{ rule: "edited-history", severity: "error" }]);
  });

  test("a migration whose parent was never there has run nowhere", async () => {
    const head = { "library.0009_a": null, [FIRST]: leaf("a") };
    expect((await renumber([{ "library.0009_a": leaf("a", "library.0008_lost") }], head)).findings).toEqual([]);
  });
});

describe("a fault that is not the branch's", () => {
  const OLD = {
    ...appPackage("old"),
    "old.0001_initial": migration([], createModel("Thing")),
    "old.0002_end": migration("old.0001_initial", 'migrations.DeleteModel("Thing")'),
  };
  const LEFT = { "old/__init__.py": null, "old.0001_initial": null };
  const LOST = { "library.0009_x": migration("library.0008_lost") };
  table([
    ["a missing parent", LOST, version(addField("book", "x")), ["warning base-conflict"]],
    [
      "two leaves",
      { ...version([]), "library.0003_other": migration(LEAF) },
      next(addField("book", "x")),
      ["warning base-conflict", "warning multiple-leaves"],
    ],
    ["a file that the branch leaves of an app", OLD, { ...LEFT, "old/migrations/__init__.py": null }, PASSES],
    ["a file that was left long ago", { ...OLD, ...LEFT }, version(addField("book", "x")), PASSES],
  ]);

  test("a file that the base leaves outside any package of migrations", async () => {
    const base = { "old/migrations/__init__.py": null, "old.0001_initial": null };
    expect(await verdict({ fork: OLD, base, head: version([]) })).toEqual(PASSES);
  });

  test("still stops the branch where it may hide a second leaf", async () => {
    const base = { "library.0003_y": migration(LEAF) };
    expect((await branches.check({ fork: LOST, base, head: version([]) })).rebase).toBe("blocked");
  });
});

describe("edited code", () => {
  const [GOOD, BAD] = ['Book.objects.update(isbn="")', 'Book.objects.update(code="")'];
  const EACH = "for book in Book.objects.all():";
  table([
    ["that now fails", running(GOOD), running(BAD), ["error historical-model"]],
    ...Object.entries({ "in a squash": "library.0003_squashed", "in a squash's original": MORE }).map(
      ([where, key]) => {
        const files = (line) => ({
          ...running(line),
          "library.0003_squashed": dataMigration(LEAF, [BOOK, line], { replaces: [MORE] }),
        });
        return [where, files(GOOD), { [key]: files(BAD)[key] }, ["error historical-model"]];
      },
    ),
    ["whose fault is old", running(EACH, "    book.slug()"), running(GOOD, EACH, "    book.slug()"), PASSES],
    [
      "that now imports a model",
      running(GOOD),
      running(GOOD, "from django.contrib.auth.models import Group", "Group.objects.count()"),
      ["warning model-import"],
    ],
  ]);

  test("is not passed in silence, unless only its layout changed", async () => {
    const notes = async (head) =>
      (await branches.check({ fork: running(GOOD), head })).findings.map(({ rule }) => rule);
    expect(await notes(running('Book.objects.update(isbn="-")'))).toEqual(["not-checked"]);
    expect(await notes(running("# Why.", GOOD.replaceAll('"', "'")))).toEqual([]);
  });
});

describe("a .sql file", () => {
  const FILE = "library/migrations/sql/view.sql";
  const reading = (code, above = "") => ({
    [FILE]: "CREATE VIEW v AS SELECT 1;\n",
    "loans/migrations/sql/view.sql": "CREATE VIEW w AS SELECT 1;\n",
    ...version(code, `import os\nfrom pathlib import Path\n${above}`),
  });
  const WAYS = {
    "a path": reading('migrations.RunSQL((Path(__file__).parent / "sql/view.sql").read_text())'),
    "a block": reading(
      "migrations.RunSQL(SQL)",
      'with open(os.path.join(os.path.dirname(__file__), "sql", "view.sql")) as file:\n    SQL = file.read()',
    ),
    "a helper that adds the extension": reading('migrations.RunSQL(read_sql("view"))', "from kit import read_sql"),
    "a function": reading(
      "migrations.RunPython(run)",
      'def run(apps, editor):\n    editor.execute(open("library/migrations/sql/view.sql").read())',
    ),
    "a name in a constant": reading(
      "migrations.RunSQL(SQL)",
      'NAME = "view"\nSQL = (Path(__file__).parent / f"sql/{NAME}.sql").read_text()',
    ),
    "a custom operation": reading('kit.RunFile("view.sql")', "import kit"),
  };
  const REVERSE = reading('migrations.RunSQL("SELECT 1", (Path(__file__).parent / "sql/view.sql").read_text())');
  const FOLDER = reading('migrations.RunSQL([each.read_text() for each in Path(__file__).parent.glob("sql/*.sql")])');
  const EDITED = { [FILE]: "CREATE VIEW v AS SELECT 2;\n" };
  const GONE = ["error broken-import"];
  table([
    ...Object.entries(WAYS).flatMap(([way, fork]) => [
      [`read by ${way}, and deleted`, fork, { [FILE]: null }, GONE],
      [`read by ${way}, and edited`, fork, EDITED, FAILS],
    ]),
    ["of another app", WAYS["a block"], { "loans/migrations/sql/view.sql": null }, PASSES],
    ["moved alone", WAYS["a block"], { [FILE]: null, "library/queries/view.sql": WAYS["a block"][FILE] }, GONE],
    ["of a folder that is listed, deleted", FOLDER, { [FILE]: null }, FAILS],
    ["added to such a folder", FOLDER, { "library/migrations/sql/more.sql": "SELECT 1;" }, FAILS],
    ["of the reverse, edited", REVERSE, EDITED, PASSES],
    ["of the reverse, deleted", REVERSE, { [FILE]: null }, GONE],
    ["that was never committed", {}, { [MORE]: WAYS["a path"][MORE] }, GONE],
  ]);
});
