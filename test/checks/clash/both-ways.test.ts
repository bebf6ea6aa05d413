// Changes that clash whichever side makes them, and whichever runs first.
import { describe, expect, test } from "vitest";
import {
  addField,
  alterField,
  createModel,
  dataMigration,
  foreignKey,
  LEAF,
  migration,
  removeField,
} from "../../support/sources.ts";
import { expectClash, expectNoClash, findingsOf, index, op, pair, reportOn, separately } from "./support.ts";

async function expectBlockedBothWays(one, other, words, fork = {}) {
  for (const sides of [pair(one, other, fork), pair(other, one, fork)]) {
    const report = await reportOn(sides);
    expect(findingsOf(report, "operation-clash").map(({ message }) => message)).toContainEqual(
      expect.stringContaining(words),
    );
    expect(report.rebase).toBe("blocked");
  }
}

async function expectReadyBothWays(one, other, fork = {}) {
  for (const sides of [pair(one, other, fork), pair(other, one, fork)]) {
    const report = await reportOn(sides);
    expect(findingsOf(report, "operation-clash")).toEqual([]);
    expect(report.rebase).toBe("ready");
  }
}

const earlier = (...operations) => ({ [LEAF]: migration("library.0001_initial", operations) });
const RENAME_PAGES = op('RenameField("book", "pages", "leaves")');
const check = (condition) => op(`AddConstraint("book", models.CheckConstraint(condition=${condition}, name="sane"))`);
const indexOn = (expression) => op(`AddIndex("book", models.Index(${expression}, name="i"))`);
const ordering = (item, model = "book") =>
  op(`AlterModelOptions("${model}", {${model === "book" ? '"verbose_name": "volume", ' : ""}"ordering": [${item}]})`);

describe("a field inside an expression", () => {
  test.each([
    check('models.Q(("year__range", (0, models.F("pages"))))'),
    check('models.Q(year__in=[1, models.F("pages") + 1])'),
    check('models.Q(models.Q(("pages__gt", 0), _negated=True), ("year", 1), _connector="OR")'),
    check('models.Q(**{"pages__gt": 0})'),
    check('GreaterThan(models.F("pages"), 0)'),
    indexOn('models.Case(models.When(year=1, then="pages"))'),
    indexOn('models.Case(models.When(models.Q(("pages", 1)), then=1))'),
    indexOn('models.Case(models.When(year=1, then=2), default="pages")'),
    indexOn('JSONObject(size="pages")'),
    indexOn('KeyTextTransform("size", "pages")'),
    indexOn('OpClass(Cast("pages", models.TextField()), "text_pattern_ops")'),
    op('AddConstraint("book", ExclusionConstraint(name="x", expressions=[("year", "="), (models.F("pages"), "=")]))'),
    ordering('Coalesce("year", "pages").desc()'),
    ordering('models.OrderBy(Abs("pages"), descending=True)'),
    addField("book", "slug", 'SlugField(null=True, unique_for_date="pages")'),
  ])("%s", (operation) => expectBlockedBothWays(RENAME_PAGES, operation, "`Book.pages`"));

  test.each([
    indexOn('KeyTextTransform("pages", "title")'),
    indexOn('KT("title__pages")'),
    indexOn('Collate("title", "pages")'),
    indexOn('Extract("year", "pages")'),
    indexOn('CombinedExpression(models.F("year"), "+", models.Value("pages"))'),
    indexOn('Cast("year", output_field=models.CharField("pages"))'),
    indexOn('models.Case(models.When(title="pages", then=1))'),
    check('models.Q(("title__in", ["pages", "year"]))'),
    check("models.Q(title__pages__isnull=False)"),
    check('Exact(models.F("title"), "pages")'),
  ])("is not %s", (operation) => expectReadyBothWays(RENAME_PAGES, operation));

  test.each([
    'filter(year__in=[1, models.F("pages")])',
    'update(year=models.Case(models.When(year=1, then="pages")))',
    'update(year=Halved(models.F("pages")))',
    'filter(reduce(or_, [models.Q(("pages", 1)), models.Q(year=1)]))',
  ])("of data code: %s", (query) => {
    const above = "from functools import reduce\n\n\nclass Halved(models.Func):\n    pass\n";
    const code = dataMigration(LEAF, [`apps.get_model("library", "Book").objects.${query}`], { above });
    return expectClash(pair(RENAME_PAGES, code), "`Book.pages`");
  });

  test("of a related model", async () => {
    const rename = op('RenameField("author", "name", "surname")');
    await expectBlockedBothWays(rename, ordering('"-author__name"'), "`Author.name`");
    await expectReadyBothWays(rename, ordering('"author__id"'));
  });
});

const TO_SHELF = addField("book", "shelf", foreignKey("library.shelf"));
const TO_CODE = addField("book", "shelf", 'ForeignKey("library.shelf", models.CASCADE, to_field="code", null=True)');
const NEW_KEY = [removeField("shelf", "id"), alterField("shelf", "code", "CharField(max_length=5, primary_key=True)")];
const UNMANAGED = op('AlterModelOptions("shelf", {"managed": False})');
const SIDES = addField(
  "book",
  "sides",
  'GeneratedField(expression=models.F("pages") * 2, output_field=models.IntegerField(), db_persist=True)',
);
const SHELVES = addField("book", "shelves", 'ManyToManyField("library.shelf")');
const AUTOMATIC = index("shelf", "library_she_code_61a0c4_idx", "code");
const onTable = (table, more = "") => op(`CreateModel("Link", [], {"db_table": "${table}"${more}})`);

describe("what one side builds on and the other changes", () => {
  test.each([
    [TO_SHELF, NEW_KEY, "the primary key of `Shelf`"],
    [SHELVES, NEW_KEY, "the primary key of `Shelf`"],
    [addField("shelf", "books", 'ManyToManyField("library.book")'), NEW_KEY, "the primary key of `Shelf`"],
    [createModel("Tag", { shelf: foreignKey("library.shelf") }), NEW_KEY, "the primary key of `Shelf`"],
    [TO_SHELF, alterField("shelf", "id", "UUIDField(primary_key=True)"), "the type of `Shelf.id`"],
    [TO_CODE, alterField("shelf", "code", "CharField(max_length=5)"), "the uniqueness of `Shelf.code`"],
    [SIDES, alterField("book", "pages", "BigIntegerField(null=True)"), "the type of `Book.pages`"],
    [check("models.Q(pages__gt=0)"), alterField("book", "pages", "TextField(null=True)"), "the type of `Book.pages`"],
    [addField("shelf", "height"), UNMANAGED, "`Shelf` unmanaged"],
    [removeField("shelf", "code"), UNMANAGED, "`Shelf` unmanaged"],
    [index("shelf", "i", "code"), UNMANAGED, "`Shelf` unmanaged"],
    [SHELVES, onTable("library_book_shelves"), "the table `library_book_shelves`"],
    [SHELVES, createModel("Book_shelves"), "the table `library_book_shelves`"],
    [
      SHELVES,
      addField("book", "x", 'ManyToManyField("Author", db_table="library_book_shelves")'),
      "the table `library_book_shelves`",
    ],
    [AUTOMATIC, op('AlterModelTable("shelf", "racks")'), "the table of `Shelf`"],
    [
      AUTOMATIC,
      alterField("shelf", "code", 'CharField(max_length=5, unique=True, db_column="c")'),
      "the column of `Shelf.code`",
    ],
  ])("%s and %s", (one, other, words) => expectBlockedBothWays(one, other, words));

  test.each([
    [TO_SHELF, alterField("shelf", "id", "BigAutoField(primary_key=True)")],
    [TO_SHELF, op('RenameField("shelf", "id", "number")')],
    [TO_CODE, NEW_KEY],
    [TO_CODE, alterField("shelf", "code", "CharField(max_length=9, unique=True)")],
    [TO_SHELF, UNMANAGED],
    [addField("shelf", "height"), [UNMANAGED, op('AlterModelOptions("shelf", {})')]],
    [[TO_SHELF, removeField("book", "shelf")], NEW_KEY],
    [SIDES, alterField("book", "pages", 'PositiveIntegerField(null=True, help_text="All")')],
    [check("models.Q(pages__gt=0)"), alterField("book", "pages", "BigIntegerField(null=True)")],
    [index("book", "i", "pages"), alterField("book", "pages", "TextField(null=True)")],
    [index("shelf", "i", "code"), op('AlterModelTable("shelf", "racks")')],
    [index("shelf", "library_she_code_0a1b2c_idx", "code"), op('AlterModelTable("shelf", "racks")')],
    [SHELVES, op('AlterModelTable("book", "books")')],
  ])("but not %s and %s", (one, other) => expectReadyBothWays(one, other));

  test("a many-to-many field that moves to the table of a new one", () => {
    const moved = alterField("book", "shelves", 'ManyToManyField("library.shelf", db_table="library_book_x")');
    const added = addField("book", "x", 'ManyToManyField("Author")');
    return expectBlockedBothWays(moved, added, "the table `library_book_x`", earlier(SHELVES));
  });

  test("a constraint that made the target of a key unique", () => {
    const key = addField("shelf", "best", 'ForeignKey("library.book", models.CASCADE, to_field="copies", null=True)');
    return expectBlockedBothWays(key, op('RemoveConstraint("book", "one_count")'), "the uniqueness of `Book.copies`");
  });

  test.each([
    alterField("book", "shelves", 'ManyToManyField("library.shelf", db_table="placings")'),
    op('RenameField("book", "shelves", "racks")'),
    op('AlterModelTable("book", "books")'),
  ])("a model that takes over a many-to-many table, and %s", async (change) => {
    for (const model of [
      separately([], onTable("library_book_shelves")),
      onTable("library_book_shelves", ', "managed": False'),
    ])
      await expectBlockedBothWays(model, change, "the table `library_book_shelves`", earlier(SHELVES));
  });

  test("a renamed model keeps its new key apart", () =>
    expectClash(
      pair(TO_SHELF, [op('RenameModel("Shelf", "Rack")'), ...NEW_KEY.map((each) => each.replace("shelf", "rack"))]),
      "the primary key of `Rack`",
    ));

  test("a key that both sides had is not new when one alters it", () =>
    expectNoClash(
      pair(
        alterField("book", "shelf", 'ForeignKey("library.shelf", models.PROTECT, null=True)'),
        NEW_KEY,
        earlier(TO_SHELF),
      ),
    ));

  test.each([
    ["archive", "box"],
    ["loans", "loan"],
  ])("a key in %s", async (app, model) => {
    const key = {
      [`${app}.0002_x`]: migration(
        [`${app}.0001_initial`, LEAF],
        addField(model, "shelf", foreignKey("library.shelf")),
      ),
    };
    const change = { "library.0003_x": migration(LEAF, NEW_KEY) };
    await expectClash({ base: key, head: change }, "the primary key of `Shelf`");
    await expectClash({ base: change, head: key }, "the primary key of `Shelf`");
  });
});

describe("custom operations", () => {
  const using = (above, operation) => migration(LEAF, operation, { above });
  const WIDER = alterField("book", "pages", "BigIntegerField(null=True)");
  const subclass = (name, base, body = "pass") =>
    `from django.db import migrations\n\n\nclass ${name}(${base}):\n    ${body}\n`;
  const QUIET = "def database_forwards(self, *args):\n        pass";

  test.each([
    [
      "a module",
      "from library.tools import Drop",
      { "library/tools.py": subclass("Drop", "migrations.RemoveField", QUIET) },
    ],
    [
      "a package that exports it under another name, with a mixin",
      "from ..tools import Drop",
      {
        "library/tools/__init__.py": "from .fields import Quiet as Drop\n",
        "library/tools/fields.py": "from . import base\n\n\nclass Quiet(base.Mixin, base.Removal):\n    pass\n",
        "library/tools/base.py": `${subclass("Removal", "migrations.RemoveField")}\n\nclass Mixin:\n    ${QUIET}\n`,
      },
    ],
    [
      "a class that changes the state its own way",
      "from library.tools import Drop",
      { "library/tools.py": subclass("Drop", "migrations.RemoveField", "def state_forwards(self, *args): pass") },
    ],
  ])("a subclass in %s", async (_, above, fork) => {
    const drop = using(above, 'Drop(model_name="book", name="pages")');
    await expectClash(pair(drop, WIDER, fork), "removed it");
    await expectClash(pair(index("book", "i", "pages"), drop, fork), "This `Drop` removes `Book.pages`");
    await expectNoClash(pair(drop, addField("book", "x"), fork));
  });

  test("a subclass that deletes a model, under a name that does not say so", () => {
    const fork = { "library/tools.py": subclass("Retire", "migrations.DeleteModel") };
    return expectBlockedBothWays(
      using("from library.tools import Retire", 'Retire("Shelf")'),
      TO_SHELF,
      "`Shelf`",
      fork,
    );
  });

  test("a subclass in the shared history", () => {
    const fork = {
      "library/tools.py": subclass("Grow", "migrations.AddField"),
      [LEAF]: migration("library.0001_initial", 'Grow("book", "size", models.TextField())', {
        above: "from library.tools import Grow",
      }),
    };
    const [one, other] = ["null=True", "blank=True"].map((argument) =>
      alterField("book", "size", `TextField(${argument})`),
    );
    return expectClash(pair(one, other, fork), "sets it back to False");
  });

  test("classes that inherit from each other", () => {
    const fork = { "library/tools.py": "class A(B):\n    pass\n\n\nclass B(A):\n    pass\n" };
    return expectNoClash(pair(using("from library.tools import A", 'A("book", "pages")'), WIDER, fork));
  });

  test("an installed class that is named after Django's", () =>
    expectClash(pair(using("import safety", 'safety.SafeRemoveField("book", "pages")'), WIDER), "removed it"));

  const installed = (code) => using("import extras", `extras.${code}`);
  const trigger = (name, model = "book") =>
    installed(`AddTrigger(model_name="${model}", trigger=extras.Trigger(name="${name}", sql="..."))`);

  test.each([
    [trigger("audit"), trigger("audit"), "`audit` of `book`"],
    [trigger("audit"), installed('RemoveTrigger("book", "audit")'), "`audit` of `book`"],
    [installed('CreateView("sales", "SELECT 1")'), installed('DropView(name="sales")'), "`sales`"],
  ])("two that cannot be read, on one object: %#", (one, other, words) => expectBlockedBothWays(one, other, words));

  test.each([
    [trigger("audit"), trigger("log")],
    [trigger("audit"), trigger("audit", "shelf")],
    [trigger("audit"), WIDER],
  ])("on different objects: %#", (one, other) => expectReadyBothWays(one, other));

  test("two of a class that builds its own SQL", () => {
    const body =
      'def __init__(self, table, name, body):\n        super().__init__(f"CREATE TRIGGER {name} ON {table} {body}")';
    const [one, other] = ["a b", "c d"].map((code) =>
      using("from library.tools import Fire", `Fire("book", "audit", "${code}")`),
    );
    return expectBlockedBothWays(one, other, "`audit` of `book`", {
      "library/tools.py": subclass("Fire", "migrations.RunSQL", body),
    });
  });

  const sql = (text) => op(`RunSQL("${text}", "")`);
  const view = (column) => sql(`CREATE OR REPLACE VIEW public.titles AS SELECT ${column} FROM library_book`);
  const fires = (table, body) =>
    sql(
      `DROP TRIGGER IF EXISTS audit ON ${table}; CREATE TRIGGER audit AFTER UPDATE ON ${table} EXECUTE FUNCTION ${body}()`,
    );

  test("SQL that defines one view or trigger in two ways", async () => {
    await expectBlockedBothWays(view("title"), view("year"), "the view `titles`");
    await expectBlockedBothWays(
      fires("library_book", "a"),
      fires("library_book", "b"),
      "the trigger `audit` on `library_book`",
    );
    await expectReadyBothWays([view("title"), addField("book", "x")], view("title"));
    await expectReadyBothWays(fires("library_book", "a"), fires("library_shelf", "b"));
  });

  test("one that cannot be read, on a model that is gone", () =>
    expectClash(pair(op('RenameModel("Shelf", "Rack")'), trigger("audit", "shelf")), "renamed `Shelf` to `Rack`"));
});

describe("the advice", () => {
  const [LONGER, SHORTER] = [99, 20].map((length) => alterField("book", "title", `CharField(max_length=${length})`));
  const SQL = op('RunSQL("SELECT 1", "SELECT 1")');
  const helpFor = async (head) => findingsOf(await reportOn({ ...pair(LONGER, []), head }), "operation-clash")[0].help;
  const first = { "library.0003_head": migration(LEAF, SHORTER) };

  test("regenerates a generated migration, with those that follow it", async () => {
    expect(await helpFor(first)).toContain("delete this migration, and run");
    const next = { "library.0004_next": migration("library.0003_head", addField("book", "x")) };
    expect(await helpFor({ ...first, ...next })).toContain("delete this migration and `library.0004_next`");
  });

  test.each([
    [{ "library.0003_head": migration(LEAF, [SHORTER, SQL]) }, "library.0003_head"],
    [{ ...first, "library.0004_fill": migration("library.0003_head", SQL) }, "library.0004_fill"],
  ])("never deletes hand-written code: %#", async (head, kept) => {
    const help = await helpFor(head);
    expect(help).not.toMatch(/regenerate/i);
    expect(help).toContain(`Do not delete \`${kept}\``);
  });
});

describe("deleting in the database beside deleting in Python", () => {
  const key = (to, onDelete) => foreignKey(`library.${to}`).replace("CASCADE", onDelete);
  const CONVERTED = alterField("book", "author", key("author", "DB_CASCADE"));
  const fork = { "loans.0001_initial": migration([]) };
  const inArchive = (operation) => ({ "archive.0002_key": migration(["archive.0001_initial", LEAF], operation) });

  test.each([
    addField("book", "shelf", key("shelf", "PROTECT")),
    addField("shelf", "book", key("book", "CASCADE")),
    addField("author", "shelf", key("shelf", "CASCADE")),
    addField("shelf", "books", 'ManyToManyField(to="library.book")'),
    createModel("Review", { book: key("book", "CASCADE") }),
  ])("%s", (operation) => expectBlockedBothWays(CONVERTED, operation, "Django's checks refuse that mix", fork));

  test("in another app", () =>
    expectClash(
      { fork, base: inArchive(addField("box", "book", key("book", "CASCADE"))), head: pair([], CONVERTED).head },
      "`box.book` in `archive.0002_key`",
    ));

  test.each(
    [
      addField("book", "shelf", key("shelf", "DO_NOTHING")),
      addField("book", "shelf", key("shelf", "DB_SET_NULL")),
      addField("shelf", "author", key("author", "CASCADE")),
      [addField("book", "shelf", key("shelf", "CASCADE")), alterField("book", "shelf", key("shelf", "DB_CASCADE"))],
    ].map((each) => [each]),
  )("no clash: %s", (operations) => expectReadyBothWays(CONVERTED, operations, fork));
});
