// Random migrations for either side of FORK. Few names are used, so that the two sides often meet.
import fc from "fast-check";
import { addField, alterField, createModel, foreignKey, migration, removeField } from "../../support/sources.ts";
import { index, op, separately } from "./support.ts";

const one = (...options) => fc.constantFrom(...options);
const build = (make, ...parts) => fc.tuple(...parts).map((values) => make(...values));
const mostly = (usual, ...others) => fc.oneof({ weight: 3, arbitrary: one(usual) }, one(...others));

const number = one("pages", "year", "copies");
const existing = one("title", "pages", "year", "copies", "isbn", "author", "kind");
const newField = one("genre", "price", "shelf", "shelf_id");
const newModel = one("Tag", "Rack");
const newIndex = one("first", "second", "third");
const model = one("book", "author", "shelf");
const target = one("library.author", "library.shelf", "library.book");

const text = build(
  (type, length, nullable, help) => `${type}(max_length=${length}${nullable}${help})`,
  mostly("CharField", "SlugField"),
  mostly(40, 60, 80),
  mostly("", ", null=True", ", null=False"),
  mostly("", ', help_text="Long"', ", db_index=True", ', default="x"', ', db_column="heading"'),
);
const integer = build(
  (type, extra) => `${type}(null=True${extra})`,
  mostly("IntegerField", "BigIntegerField"),
  mostly("", ", blank=True", ", default=1", ", unique=True"),
);
const choices = fc.subarray(["a", "b", "c", "d"], { minLength: 1 }).map((keys) => {
  const pairs = keys.map((key) => `("${key}", "${key.toUpperCase()}")`);
  return `CharField(max_length=1, choices=[${pairs}])`;
});
const relation = fc.oneof(
  target.map(foreignKey),
  target.map((to) => `ManyToManyField("${to}", related_name="+")`),
  one('ForeignKey("library.shelf", models.CASCADE, to_field="code", null=True)'),
);
const constraint = fc.oneof(
  build((name, field) => `UniqueConstraint(fields=["${field}"], name="${name}")`, newIndex, existing),
  build((name, field) => `CheckConstraint(condition=models.Q(${field}__gte=0), name="${name}")`, newIndex, number),
  build((name, field) => `UniqueConstraint(models.F("${field}").desc(), name="${name}")`, newIndex, number),
);
const options = build(
  (...entries) => `{${entries.filter(Boolean)}}`,
  mostly('"verbose_name": "volume"', '"verbose_name": "tome"', ""),
  mostly("", '"ordering": ["-pages"]', '"ordering": ["title"]'),
  mostly("", '"permissions": [("lend", "Lend")]', '"permissions": [("lend", "Lend"), ("burn", "Burn")]'),
);
const groups = fc.subarray(['("title", "pages")', '("title", "author")', '("isbn", "kind")']);
const query = fc.oneof(
  existing.map((name) => `"Book").objects.filter(${name}__isnull=True).count()`),
  number.map((name) => `"Book").objects.update(${name}=None)`),
  one('"Book").objects.filter(author__name="").count()', '"Shelf").objects.values("code").count()'),
  one('"Author").objects.filter(book__pages=1).count()'),
);

const schema = fc.oneof(
  build((name, field) => addField("book", name, field), newField, fc.oneof(integer, relation)),
  build((owner, name) => addField(owner, name), model, newField),
  text.map((field) => alterField("book", "title", field)),
  build((name, field) => alterField("book", name, field), number, integer),
  choices.map((field) => alterField("book", "kind", field)),
  target.map((to) => alterField("book", "author", foreignKey(to))),
  existing.map((name) => removeField("book", name)),
  one(removeField("author", "name"), removeField("shelf", "code"), op('RenameField("shelf", "code", "mark")')),
  build((name, to) => op(`RenameField("book", "${name}", "${to}")`), existing, newField),
  build((name, field) => createModel(name, { link: field }), newModel, fc.oneof(integer, relation)),
  build((name, base) => op(`CreateModel("${name}", [], {"proxy": True}, ("${base}",))`), newModel, target),
  one(op('DeleteModel("Shelf")'), `${removeField("book", "author")}, ${op('DeleteModel("Author")')}`),
  build((name, to) => op(`RenameModel("${name}", "${to}")`), one("Author", "Shelf"), newModel),
  build((name, field) => index("book", name, field), newIndex, existing),
  newIndex.map((name) => index("author", name, "name")),
  one(op('RemoveIndex("book", "by_year")'), op('RemoveConstraint("book", "one_count")')),
  number.map((name) => `${op('RemoveIndex("book", "by_year")')}, ${index("book", "by_year", name, "title")}`),
  newIndex.map((name) => op(`RenameIndex("book", "${name}", "by_year")`)),
  constraint.map((code) => op(`AddConstraint("book", models.${code})`)),
  one("A", "B").map((message) =>
    op(
      `AlterConstraint("book", "one_count", models.UniqueConstraint(fields=["copies"], name="one_count", violation_error_message="${message}"))`,
    ),
  ),
  options.map((code) => op(`AlterModelOptions("book", ${code})`)),
  groups.map((list) => op(`AlterUniqueTogether("book", [${list}])`)),
  build((name, table) => op(`AlterModelTable("${name}", "${table}")`), model, one("stock", "library_tag")),
  one("Kept", "Lent").map((comment) => op(`AlterModelTableComment("shelf", "${comment}")`)),
  one("all", "every").map((name) => op(`AlterModelManagers("author", [("${name}", models.Manager())])`)),
  one(op('AlterOrderWithRespectTo("book", "author")')),
);

const inLibrary = fc.oneof(
  { weight: 12, arbitrary: schema },
  schema.map((code) => separately(code, code)),
  { weight: 2, arbitrary: query.map((code) => op(`RunPython(lambda apps, _: apps.get_model("library", ${code})`)) },
);
const elsewhere = (owner) =>
  fc.oneof(
    build((name, field) => addField(owner, name, field), newField, relation),
    newIndex.map((name) => index(owner, name, "id")),
    query.map((code) => op(`RunPython(lambda apps, _: apps.get_model("library", ${code})`)),
  );

const migrationIn = (app, operation) =>
  fc.record({ app: one(app), operations: fc.array(operation, { minLength: 1, maxLength: 2 }) });

/** One side's migrations, in the order that they were written. */
export const side = fc.array(
  fc.oneof(
    { weight: 8, arbitrary: migrationIn("library", inLibrary) },
    migrationIn("loans", elsewhere("loan")),
    migrationIn("archive", elsewhere("box")),
  ),
  { minLength: 1, maxLength: 2 },
);

const LEAVES = { library: "library.0002_isbn", loans: "loans.0001_initial", archive: "archive.0001_initial" };

/** Each migration depends on the latest of every app, as far as its own side knows. */
export function filesOf(migrations, suffix) {
  const leaves = { ...LEAVES };
  const entries = migrations.map(({ app, operations }) => {
    const source = migration(Object.values(leaves), operations);
    leaves[app] = `${app}.000${Number(leaves[app].match(/\d+/)) + 1}_${suffix}`;
    return [leaves[app], source];
  });
  return Object.fromEntries(entries);
}
