import { describe, expect, test } from "vitest";
import { addField, alterField, createModel, foreignKey, LEAF, migration, removeField } from "../../support/sources.ts";
import { expectClash, expectNoClash, findingsOf, index, op, pair, reportOn, separately } from "./support.ts";

const NO_PAGES = removeField("book", "pages");
const RENAME_PAGES = op('RenameField("Book", "pages", "leaves")');
const RENAME_SHELF = op('RenameModel("Shelf", "Rack")');
const NO_SHELF = op('DeleteModel("Shelf")');
const WIDER = alterField("book", "pages", "BigIntegerField(null=True)");
const TO_SHELF = addField("book", "shelf", foreignKey("library.Shelf"));
const TO_CODE = addField("book", "shelf", 'ForeignKey("Shelf", models.CASCADE, to_field="code")');
const PROXY = op('CreateModel("Stack", [], {"proxy": True}, ("library.shelf",))');
const check = (condition) => op(`AddConstraint("book", models.CheckConstraint(check=${condition}, name="sane"))`);
const postgres = (code) => migration(LEAF, code, { above: "from django.contrib.postgres import operations as pg" });

describe("using what the base removed", () => {
  test.each([
    [NO_PAGES, WIDER, "This `AlterField` uses `Book.pages`, but `main` removed it in `library.0003_base`."],
    [NO_PAGES, [addField("book", "x"), NO_PAGES], "`RemoveField` uses `Book.pages`"],
    [RENAME_PAGES, index("book", "i", "-pages"), "renamed it to `leaves`"],
    [removeField("book", "author"), index("book", "i", "author_id"), "`Book.author_id`"],
    [NO_PAGES, check('models.Q(("year__gt", 0)) | ~models.Q(year__lt=models.F("pages") + 1)'), "`Book.pages`"],
    [NO_PAGES, op('AddIndex("book", models.Index(Abs("pages").desc(), name="i"))'), "`Book.pages`"],
    [NO_PAGES, op('AlterUniqueTogether("book", ("title", "pages"))'), "`Book.pages`"],
    [NO_PAGES, op('AlterModelOptions("book", {"ordering": [models.F("pages").asc()]})'), "`Book.pages`"],
    [NO_PAGES, addField("book", "x", 'GeneratedField(expression=models.F("pages") * 2)'), "`Book.pages`"],
    [removeField("book", "author"), op('AlterOrderWithRespectTo("book", "author")'), "`Book.author`"],
    [removeField("shelf", "code"), TO_CODE, "`Shelf.code`"],
    [RENAME_SHELF, TO_SHELF, "renamed `Shelf` to `Rack`"],
    [NO_SHELF, addField("book", "x", 'ManyToManyField("Author", through="library.Shelf")'), "the model `Shelf`"],
    [NO_SHELF, PROXY, "deleted `Shelf`"],
    [[NO_SHELF, createModel("Shelf")], removeField("shelf", "code"), "`Shelf.code`"],
    [op('RenameIndex("book", "other", "by_year")'), postgres('pg.RemoveIndexConcurrently("book", "by_year")'), "index"],
    [op('RemoveConstraint("book", "one_count")'), postgres('pg.ValidateConstraint("book", "one_count")'), "constraint"],
    [
      postgres('pg.RemoveCollation("c", "de")'),
      alterField("shelf", "code", 'TextField(db_collation="c")'),
      "collation",
    ],
    [separately([], NO_PAGES), separately(WIDER, []), "`Book.pages`"],
    [op(`RunSQL("", state_operations=[${NO_PAGES}])`), separately([], WIDER), "`Book.pages`"],
    [separately(NO_PAGES, []), WIDER, "`Book.pages`"],
  ])("%s, then %s", (base, head, words) => expectClash(pair(base, head), words));

  test("an index of index_together", () => {
    const fork = { [LEAF]: migration("library.0001_initial", op('AlterIndexTogether("book", {("title", "kind")})')) };
    const named = (name) => op(`RenameIndex("book", "${name}", old_fields=("title", "kind"))`);
    return expectClash(pair(named("a"), named("b"), fork), "the index of `Book` on `title, kind`");
  });
});

describe("adding a name that the base took", () => {
  test.each([
    [addField("book", "x"), addField("Book", "x", "TextField()"), "adds `Book.x`"],
    [RENAME_PAGES, addField("book", "leaves"), "adds `Book.leaves`"],
    [addField("book", "leaves"), RENAME_PAGES, "adds `Book.leaves`"],
    [TO_SHELF, addField("book", "shelf_id"), "the column `shelf_id`"],
    [addField("book", "a", 'TextField(db_column="b")'), addField("book", "b"), "the column `b`"],
    [separately(addField("book", "x"), []), addField("book", "x"), "adds `Book.x`"],
    [createModel("RACK"), RENAME_SHELF, "the model `Rack`"],
    [op('AlterModelTable("shelf", "library_tag")'), createModel("Tag"), "the table `library_tag`"],
    [createModel("Tag"), op('AlterModelTable("shelf", "library_tag")'), "the table `library_tag`"],
    [index("author", "i", "name"), index("book", "i", "title"), "gave that name to `library.Author`"],
    [check("models.Q(year__gt=0)"), check("models.Q(pages__gt=0)"), "the constraint `sane`"],
    [postgres('pg.CreateCollation("c", "de")'), postgres('pg.CreateCollation("c", "fr")'), "the collation `c`"],
  ])("%s, then %s", (base, head, words) => expectClash(pair(base, head), words));
});

describe("taking away what the base relies on", () => {
  test.each([
    [index("book", "i", "pages"), NO_PAGES, "removes `Book.pages`, but `main` used it in the index `i`"],
    [check("models.Q(pages__gt=0)"), RENAME_PAGES, "the constraint `sane`"],
    [op('AlterUniqueTogether("book", {("title", "pages")})'), NO_PAGES, "`unique_together`"],
    [op('AlterModelOptions("book", {"ordering": ["-pages"]})'), NO_PAGES, "`ordering`"],
    [TO_SHELF, NO_SHELF, "deletes `Shelf`, but `main` pointed `Book.shelf` at it"],
    [TO_CODE, removeField("shelf", "code"), "pointed `Book.shelf` at it"],
    [PROXY, RENAME_SHELF, "made `Stack` inherit from it"],
  ])("%s, then %s", (base, head, words) => expectClash(pair(base, head), words));
});

describe("near misses", () => {
  test.each([
    [addField("book", "x"), addField("author", "x")],
    [WIDER, NO_PAGES],
    [WIDER, RENAME_PAGES],
    [addField("shelf", "x"), NO_SHELF],
    [TO_SHELF, RENAME_SHELF],
    [TO_CODE, op('RenameField("shelf", "code", "mark")')],
    [op('AlterUniqueTogether("book", {("title", "pages")})'), RENAME_PAGES],
    [[RENAME_PAGES, op('RenameField("book", "leaves", "pages")')], WIDER],
    [[addField("book", "x"), removeField("book", "x")], addField("book", "x")],
    [[index("book", "i", "pages"), op('RemoveIndex("book", "i")')], NO_PAGES],
    [NO_PAGES, check('models.Q(title="pages")')],
    [NO_PAGES, op('AddIndex("book", models.Index(Concat("title", models.Value("pages")), name="i"))')],
    [createModel("Tag"), op('CreateModel("View", [], {"managed": False, "db_table": "library_tag"})')],
    [postgres("pg.TrigramExtension()"), postgres(["pg.TrigramExtension()", addField("book", "x")])],
    // The branch's own mistake, whatever the base did.
    [addField("book", "x"), removeField("book", "never")],
  ])("%s, then %s", (base, head) => expectNoClash(pair(base, head)));
});

describe("across apps", () => {
  const inLoans = (operation) => ({ "loans.0002_x": migration(["loans.0001_initial", LEAF], operation) });
  const inArchive = (operation) => ({ "archive.0002_x": migration(["archive.0001_initial", LEAF], operation) });
  const inLibrary = (operation) => ({ "library.0003_x": migration(LEAF, operation) });
  const key = (model) => addField(model, "shelf", foreignKey("library.shelf"));

  test("a key to a model that the base renamed", () =>
    expectClash({ base: inLibrary(RENAME_SHELF), head: inLoans(key("loan")) }, "renamed `Shelf` to `Rack`"));

  test("deleting a model that the base pointed at", () =>
    expectClash({ base: inArchive(key("box")), head: inLibrary(NO_SHELF) }, "pointed `Box.shelf` at it"));

  test("one index name", () =>
    expectClash({ base: inLoans(index("loan", "i", "book")), head: inLibrary(index("book", "i", "year")) }, "`i`"));

  test.each([inLoans(key("loan")), inArchive(key("box"))])(
    "a rename after the base's key needs only an order",
    async (base) => {
      const report = await reportOn({ base, head: inLibrary(RENAME_SHELF) });
      expect(report).toMatchObject({
        rebase: "ready",
        findings: expect.arrayContaining([expect.objectContaining({ rule: "missing-order" })]),
      });
      expect(findingsOf(report, "operation-clash")).toEqual([]);
    },
  );

  test("a key that the branch itself removes", () =>
    expectNoClash({
      fork: inArchive(key("box")),
      head: { ...inLibrary(NO_SHELF), "archive.0003_y": migration("archive.0002_x", removeField("box", "shelf")) },
    }));

  test("one index name in apps that have nothing to do with each other is only doubtful", async () => {
    const fork = { "archive.0002_x": migration("archive.0001_initial", index("box", "i", "id")) };
    const report = await reportOn({ fork, head: inLibrary(index("book", "i", "year")) });
    expect(findingsOf(report, "operation-clash")).toMatchObject([{ severity: "warning" }]);
    expect(report.rebase).toBe("not-needed");
  });
});
