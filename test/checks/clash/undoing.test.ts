import { describe, test } from "vitest";
import { addField, alterField, createModel, foreignKey, LEAF, migration, removeField } from "../../support/sources.ts";
import { expectClash, expectNoClash, index, op, pair, separately } from "./support.ts";

const title = (values, type = "CharField") => alterField("book", "title", `${type}(${values})`);
const LONGER = title("max_length=99");
const NULLABLE = title("max_length=40, null=True");
const BOTH = title("max_length=99, null=True");
const kinds = (keys) =>
  alterField(
    "book",
    "kind",
    `CharField(max_length=1, choices=[${[...keys].map((k) => `("${k}", "${k.toUpperCase()}")`)}])`,
  );
const options = (entries) => op(`AlterModelOptions("book", {${entries}})`);
const together = (groups) => op(`AlterUniqueTogether("book", ${groups})`);
const byYear = (...fields) => [op('RemoveIndex("book", "by_year")'), index("book", "by_year", ...fields)];
const oneCount = (extra) =>
  op(`AlterConstraint("book", "one_count", models.UniqueConstraint(fields=["copies"], name="one_count", ${extra}))`);

describe("undoes the base", () => {
  test.each([
    [
      LONGER,
      NULLABLE,
      "`main` set max_length from 40 to 99 on `Book.title` in `library.0003_base`; this sets it back to 40.",
    ],
    [LONGER, title("max_length=120"), "this sets it to 120"],
    [
      LONGER,
      [removeField("book", "title"), addField("book", "heading", "CharField(max_length=40, null=True)")],
      "adds `Book.heading`, which seems to take the place of `title`, but `main` set max_length from 40 to 99",
    ],
    [NULLABLE, LONGER, "set null from False to True"],
    [title("", "TextField"), NULLABLE, "the class from CharField to TextField"],
    [
      alterField("book", "pages", "IntegerField()"),
      alterField("book", "pages", "IntegerField(null=True, blank=True)"),
      "null",
    ],
    [
      alterField("book", "author", foreignKey("shelf")),
      alterField("book", "author", foreignKey("author")),
      "library.shelf",
    ],
    [kinds("abc"), kinds("abd"), 'added `["c", "C"]` to choices'],
    [kinds("a"), kinds("abd"), 'removed `["b", "B"]` from choices'],
    [options('"verbose_name": "volume", "ordering": ["year"]'), options('"verbose_name": "tome"'), "ordering"],
    [together('{("title", "year")}'), together('{("title", "kind")}'), "unique_together"],
    [op('AlterIndexTogether("book", [["title"]])'), op('AlterIndexTogether("book", [["kind"]])'), "index_together"],
    [op('AlterModelTable("book", "a")'), op('AlterModelTable("book", "b")'), "db_table"],
    [op('AlterModelTableComment("book", "a")'), op('AlterModelTableComment("book", None)'), "db_table_comment"],
    [op('AlterModelManagers("book", [("a", A())])'), op('AlterModelManagers("book", [("b", B())])'), "managers"],
    [op('AlterOrderWithRespectTo("book", "author")'), op('AlterOrderWithRespectTo("book", "kind")'), "order_with"],
    [oneCount('violation_error_code="a"'), oneCount('violation_error_message="b"'), "the constraint `one_count`"],
    [byYear("year", "title"), byYear("year", "kind"), "the index `by_year`"],
    [separately([], LONGER), separately([], NULLABLE), "max_length"],
    [LONGER, separately(NULLABLE, []), "max_length"],
    [[removeField("book", "title"), op('RenameField("book", "isbn", "title")')], NULLABLE, "from 40 to 13"],
    [LONGER, [BOTH, NULLABLE], "max_length"],
    [
      LONGER,
      [op('RenameField("book", "title", "name")'), alterField("book", "name", "CharField(max_length=40)")],
      "`Book.name`",
    ],
    [
      alterField("shelf", "code", "TextField()"),
      [op('RenameModel("Shelf", "Rack")'), alterField("rack", "code", "SlugField()")],
      "`Rack.code`",
    ],
    [LONGER, [removeField("book", "title"), addField("book", "title", "CharField(max_length=40)")], "max_length"],
    [addField("shelf", "x"), [op('DeleteModel("Shelf")'), createModel("Shelf")], "added `Shelf.x`"],
  ])("%s, then %s", (base, head, words) => expectClash(pair(base, head), words));
});

describe("keeps the base's change", () => {
  const lazily = (operation) =>
    migration(LEAF, operation, { above: "from django.utils.translation import gettext_lazy as _\nSIZE = 99" });
  test.each([
    [LONGER, BOTH],
    [LONGER, [NULLABLE, BOTH]],
    [[LONGER, title("max_length=40")], NULLABLE],
    [title('verbose_name="Name", max_length=99, null=False'), lazily(title("_('Name'), max_length=SIZE, null=True"))],
    [title("max_length=50"), title("", "SlugField")],
    [op('AlterField("book", "title", models.CharField(max_length=40, default=""), False)'), NULLABLE],
    [kinds("abc"), kinds("dcba")],
    [options('"ordering": ("year",)'), options('"ordering": ["year"], "get_latest_by": "year"')],
    [together('("title", "year")'), together('{("kind", "year"), ("title", "year")}')],
    [together('{("title", "year")}'), options('"verbose_name": "tome"')],
    [LONGER, separately(NULLABLE, removeField("book", "title"))],
    [[LONGER, op('RenameModel("Author", "Writer")')], BOTH],
  ])("%s, then %s", (base, head) => expectNoClash(pair(base, head)));
});
