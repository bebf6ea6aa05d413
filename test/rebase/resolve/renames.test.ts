import { describe, expect, test } from "vitest";
import {
  addField,
  alterField,
  createModel,
  dataMigration,
  foreignKey,
  LEAF,
  migration,
} from "../../support/sources.ts";
import {
  addCheck,
  addIndex,
  alter,
  expectRefused,
  expectResolved,
  op,
  options,
  proposalFor,
  remove,
  renameField,
  renameModel,
} from "./support.ts";

const LEAVES = renameField("pages", "leaves");
const RACK = renameModel("Shelf", "Rack");
const ordered = (by) => options(`"ordering": [${by}], "permissions": [("lend", "Can lend")]`);
// The names that Django 5.2 makes up for these indexes.
const [ON_PAGES, ON_LEAVES, ON_TOME] = [
  "library_boo_pages_7e6ce2_idx",
  "library_boo_leaves_89994a_idx",
  "library_tom_pages_ab4f31_idx",
];

describe("the base renames a field", () => {
  test.each([
    ["an AlterField", (name) => alter(name, "BigIntegerField(null=True)"), false],
    ["an index", (name) => addIndex("by_size", `-${name}`, "year"), true],
    [
      "a condition and an expression",
      (name) => addCheck("sane", `models.Q(("${name}__range", (0, models.F("${name}"))))`),
      true,
    ],
    ["a keyword of Q, and not a value", (name) => addCheck("sane", `models.Q(${name}__gt=0, title="pages")`), true],
    ["an ordering", (name) => ordered(`models.F("${name}").desc(), "-${name}"`), true],
    [
      "a group of fields",
      (name) => op(`AlterUniqueTogether(name="book", unique_together={("title", "author"), ("${name}", "year")})`),
      true,
    ],
    [
      "a generated column",
      (name) =>
        addField(
          "book",
          "sheets",
          `GeneratedField(expression=models.F("${name}") / 2, output_field=models.IntegerField(), db_persist=True)`,
        ),
      true,
    ],
  ])("%s follows", async (_, operation, isInModels) => {
    const { notes } = await expectResolved(LEAVES, operation("pages"), operation("leaves"));
    expect(notes.includes("models.py needs the same rename: change `pages` to `leaves`")).toBe(isInModels);
  });

  test("a rename and a change, through two renames", async () => {
    const base = [
      renameField("pages", "sides"),
      renameField("sides", "leaves"),
      alter("leaves", "IntegerField(blank=True, null=True)"),
    ];
    await expectResolved(
      base,
      alter("pages", "BigIntegerField(null=True)"),
      alter("leaves", "BigIntegerField(blank=True, null=True)"),
    );
  });

  test("an automatic index name is made again, unless models.py spells it", async () => {
    await expectResolved(LEAVES, addIndex(ON_PAGES, "pages"), addIndex(ON_LEAVES, "leaves"));
    const head = {
      "library.0003_head": migration(LEAF, addIndex(ON_PAGES, "pages")),
      "library/models.py": `NAME = "${ON_PAGES}"\n`,
    };
    await expectResolved(LEAVES, head, addIndex(ON_PAGES, "leaves"));
  });

  test("an ordering through a relation follows", () =>
    expectResolved(renameField("name", "surname", "author"), ordered('"author__name"'), ordered('"author__surname"')));

  test("`to_field` follows", () => {
    const key = (name) =>
      addField("book", "shelf", `ForeignKey("library.Shelf", models.CASCADE, null=True, to_field="${name}")`);
    return expectResolved(renameField("code", "mark", "shelf"), key("code"), key("mark"));
  });

  test.each([
    ["its removal", remove("Field", "pages"), "and this branch removes it"],
    ["another name", renameField("pages", "sides"), "and this branch renames it to `sides`"],
    [
      "data code",
      dataMigration(LEAF, ['apps.get_model("library", "Book").objects.update(pages=1)']),
      "never edits data code",
    ],
    [
      "SQL beside an index",
      [addIndex("by_size", "pages"), op('RunSQL("UPDATE library_book SET pages = 1", "")')],
      "never edits SQL",
    ],
    [
      "SQL that names an automatic index",
      [addIndex(ON_PAGES, "pages"), op(`RunSQL("REINDEX ${ON_PAGES}", "")`)],
      "would get a new name",
    ],
    [
      "an operation inside another",
      op(`SeparateDatabaseAndState(state_operations=[${addIndex("by_size", "pages")}])`),
      "inside another one",
    ],
    [
      "a custom operation that names it",
      [addIndex("by_size", "pages"), 'audit.Track("book", "pages")'],
      "custom operation",
    ],
    [
      "conditions that may change places",
      addCheck("sane", 'models.Q(("length", 1), ("pages__gt", 0))'),
      "the parts of a `Q`",
    ],
  ])("refuses %s", (_, head, reason) => expectRefused(LEAVES, head, reason));

  test("an old name that is used again stops no edit that has nothing to do with it", async () => {
    const reused = [LEAVES, addField("book", "pages", "TextField(null=True)"), addIndex("by_new", "pages")];
    const longer = (more) => alter("title", `CharField(${more})`);
    await expectResolved(
      [...reused, longer("max_length=99")],
      longer("max_length=40, null=True"),
      longer("max_length=99, null=True"),
    );
    await expectResolved(
      longer("max_length=99"),
      [...reused, longer("max_length=40, null=True")],
      [...reused, longer("max_length=99, null=True")],
    );
    const shelves = [RACK, createModel("Shelf"), addField("shelf", "height")];
    await expectResolved(LEAVES, [...shelves, addIndex("i", "pages")], [...shelves, addIndex("i", "leaves")]);
  });

  test("refuses when the old name is given to a new field", () =>
    expectRefused(
      [LEAVES, addField("book", "pages", "TextField(null=True)")],
      alter("pages", "IntegerField(blank=True, null=True)"),
      "another of the same name",
    ));

  test("refuses to lose the removal of an index that the base has made again", () =>
    expectRefused(
      [remove("Index", ON_PAGES), LEAVES, addIndex(ON_LEAVES, "leaves")],
      remove("Index", ON_PAGES),
      "keeps both sides' changes to the index",
      {
        [LEAF]: migration("library.0001_initial", addIndex(ON_PAGES, "pages")),
      },
    ));
});

describe("the base renames a model", () => {
  test.each([
    ["a new field", (name) => addField(name.toLowerCase(), "height")],
    ["a key, in the case that it was written in", (name) => addField("book", "place", foreignKey(`library.${name}`))],
    [
      "a child model and its link",
      (name) =>
        op(
          `CreateModel(name="Case", fields=[("${name.toLowerCase()}_ptr", models.OneToOneField(auto_created=True, on_delete=models.CASCADE, parent_link=True, primary_key=True, to="library.${name.toLowerCase()}"))], bases=("library.${name.toLowerCase()}",))`,
        ),
    ],
  ])("%s follows", (_, operation) => expectResolved(RACK, operation("Shelf"), operation("Rack")));

  test("a key that both sides also alter", () => {
    const key = (to, more) =>
      alter("author", `ForeignKey(${more}null=True, on_delete=models.CASCADE, to="library.${to}")`);
    const base = [renameModel("Author", "Writer"), key("writer", "blank=True, ")];
    return expectResolved(base, key("author", "default=1, "), key("writer", "blank=True, default=1, "));
  });

  test("an automatic index name follows the table", () =>
    expectResolved(
      renameModel("Book", "Tome"),
      addIndex(ON_PAGES, "pages"),
      addIndex(ON_TOME, "pages").replace('"book"', '"tome"'),
    ));

  test.each([
    ["archive", "box"],
    ["loans", "loan"],
  ])("a key in %s follows, and depends on the rename", async (app, model) => {
    const key = (to, ...more) =>
      migration([...more, `${app}.0001_initial`, LEAF], addField(model, "shelf", foreignKey(to)));
    const { files } = await proposalFor(RACK, { [`${app}.0002_key`]: key("library.shelf") });
    expect(files).toEqual({ [`${app}.0002_key`]: key("library.rack", "library.0003_base") });
  });

  test.each([
    ["its deletion", RACK, op('DeleteModel(name="Shelf")'), "and this branch removes it"],
    [
      "a model that is also unmanaged now",
      [RACK, op('AlterModelOptions(name="rack", options={"managed": False})')],
      addField("shelf", "height"),
      "`managed`",
    ],
    [
      "a key to a deleted model",
      op('DeleteModel(name="Shelf")'),
      addField("book", "place", foreignKey("library.shelf")),
      "`Shelf` no longer exists",
    ],
    [
      "a change to a deleted model",
      op('DeleteModel(name="Shelf")'),
      alterField("shelf", "code", "TextField()"),
      "the base deleted `Shelf`",
    ],
  ])("refuses %s", (_, base, head, reason) => expectRefused(base, head, reason));
});

describe("the branch renames what the base uses", () => {
  test("an index is removed and added again, under its new automatic name", async () => {
    const { notes } = await expectResolved(addIndex(ON_PAGES, "pages"), LEAVES, [
      remove("Index", ON_PAGES),
      LEAVES,
      addIndex(ON_LEAVES, "leaves"),
    ]);
    expect(notes).toContain("change `pages` to `leaves` where the base uses it");
  });

  test("a constraint, once for each of two renames", () => {
    const check = (a, b) => addCheck("sane", `models.Q(("${a}__gt", models.F("${b}")))`);
    const [again, second] = [remove("Constraint", "sane"), renameField("isbn", "code")];
    return expectResolved(
      check("pages", "isbn"),
      [LEAVES, second],
      [again, LEAVES, check("leaves", "isbn"), again, second, check("leaves", "code")],
    );
  });

  test("`ordering` is restated with the other options", () =>
    expectResolved(ordered('"-pages"'), LEAVES, [LEAVES, ordered('"-leaves"')]));

  test("`ordering` of another model, through a relation", () => {
    const name = renameField("name", "surname", "author");
    return expectResolved(ordered('"author__name"'), name, [name, ordered('"author__surname"')]);
  });

  test("an automatic index name follows the branch's new table", () => {
    const tome = renameModel("Book", "Tome");
    return expectResolved(addIndex(ON_PAGES, "pages"), tome, [
      tome,
      op(`RenameIndex(model_name="tome", new_name="${ON_TOME}", old_name="${ON_PAGES}")`),
    ]);
  });

  test("refuses an index that was built concurrently", () => {
    const concurrent = addIndex("by_size", "pages").replace("migrations.AddIndex", "AddIndexConcurrently");
    const base = migration(LEAF, concurrent, {
      above: "from django.contrib.postgres.operations import AddIndexConcurrently",
      inside: "atomic = False",
    });
    return expectRefused(base, LEAVES, "adding it again would lock it");
  });

  test("refuses to remove what the base indexed", () =>
    expectRefused(addIndex("by_size", "pages"), remove("Field", "pages"), "the base relies on"));
});
