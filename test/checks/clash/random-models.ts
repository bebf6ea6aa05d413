// A project's models as data, and the edits that people make to them. Models and fields have ids that survive a rename,
// and code refers to them as <book> or <book.pages>. So making both sides' edits in turn gives the models.py that a
// careful author would have after the merge.
import fc from "fast-check";

/** `library` is in the middle, so a new database migrates one of the others before it and one after it. */
export const APPS = ["archive", "library", "loans"];

const field = (type, args = {}) => ({ type, args });
const key = (to, args = {}) =>
  field("ForeignKey", { to: `"<${to}>"`, on_delete: "models.CASCADE", null: "True", related_name: '"+"', ...args });
const number = () => field("IntegerField", { null: "True" });

function model(app, name, fields, meta = {}, base = "models.Model") {
  const named = Object.entries(fields).map(([id, each]) => [id, { name: id, ...each }]);
  return { app, name, base, meta, managers: [], fields: Object.fromEntries(named) };
}

export const start = () => ({
  author: model("library", "Author", {
    name: field("CharField", { max_length: "40" }),
    slug: field("SlugField", { max_length: "80", null: "True" }),
    rank: number(),
  }),
  shelf: model("library", "Shelf", {
    code: field("CharField", { max_length: "5", unique: "True" }),
    room: field("CharField", { max_length: "7", default: '"hall"' }),
  }),
  book: model(
    "library",
    "Book",
    {
      title: field("CharField", { max_length: "40" }),
      kind: field("CharField", { max_length: "1", choices: ['("b", "Bound")', '("d", "Digital")', '("f", "Folio")'] }),
      pages: field("IntegerField", { default: "0", validators: ["validators.MinValueValidator(0)"] }),
      year: field("SmallIntegerField", { null: "True" }),
      extra: field("JSONField", { null: "True" }),
      author: key("author", { related_name: '"books"' }),
      editors: field("ManyToManyField", { to: '"<author>"', related_name: '"edited"' }),
    },
    {
      permissions: ['("lend", "Can lend")'],
      unique_together: ['("<book.title>", "<book.author>")'],
      indexes: ['models.Index(fields=["<book.kind>"], name="by_kind")'],
    },
  ),
  box: model("archive", "Box", { label: field("CharField", { max_length: "9", default: '""' }) }),
  loan: model("loans", "Loan", { book: key("book") }),
});

export const ROWS = `
insert into library_author (id, name) values (1, 'A');
insert into library_shelf (id, code, room) values (1, 'S', 'hall');
insert into library_book (id, title, kind, pages, year, author_id) values (1, 'T', 'b', 10, 2000, 1);
insert into archive_box (id, label) values (1, 'B');
insert into loans_loan (id, book_id) values (1, 1);`;

/** Code with the present names in it, or undefined if it refers to something that is gone. */
export function withNames(models, code) {
  let isWhole = true;
  const named = code.replace(/<(\w+)(?:\.(\w+))?(!)?>/g, (_, modelId, fieldId, bare) => {
    const found = models[modelId];
    const name = fieldId ? found?.fields[fieldId]?.name : found && (bare ? found.name : `${found.app}.${found.name}`);
    isWhole &&= name !== undefined;
    return name;
  });
  return isWhole ? named : undefined;
}

/** Each app's models.py. Whatever refers to something that is gone is left out. */
export function sources(models) {
  const value = (code) =>
    Array.isArray(code) ? `[${code.flatMap((item) => withNames(models, item) ?? []).join(", ")}]` : code;
  const lines = ({ name, base, fields, managers, meta }) => {
    const calls = Object.values(fields).map(({ name, type, args }) => {
      const keywords = Object.entries(args).map(([keyword, code]) => `${keyword}=${value(code)}`);
      return `    ${name} = models.${type}(${keywords.join(", ")})`;
    });
    const options = Object.entries(meta).map(([option, code]) => `        ${option} = ${value(code)}`);
    const body = [...calls, ...managers, "    class Meta:", ...options.filter((line) => !line.endsWith("[]"))];
    const header = withNames(models, `class ${name}(${base}):`);
    return header ? [header, ...body.flatMap((line) => withNames(models, line) ?? []), "        pass", ""] : [];
  };
  const imports = [
    "from django.core import validators",
    "from django.db import models",
    "from django.db.models import Case, F, Q, Value, When, functions",
    "from django.db.models.fields.json import KeyTextTransform",
    "import managers",
  ];
  const source = (app) => [
    ...imports,
    ...Object.values(models).flatMap((each) => (each.app === app ? lines(each) : [])),
  ];
  return Object.fromEntries(APPS.map((app) => [`${app}/models.py`, `${source(app).join("\n")}\n`]));
}

// An edit does nothing if what it changes is gone. `toString` names it in a failure's report.
const edit = (label, apply) => ({ apply, toString: () => label });
const onModel = (id, label, change) => edit(`${id}: ${label}`, (models) => models[id] && change(models[id], models));
const onField = (path, label, change) => {
  const [modelId, id] = path.split(".");
  return onModel(modelId, `${id} ${label}`, ({ fields }) => fields[id] && change(fields[id], fields, id));
};

const set = (path, keyword, code) =>
  onField(path, `${keyword}=${code}`, ({ args }) => Object.assign(args, { [keyword]: code }));
const unset = (path, keyword) => onField(path, `without ${keyword}`, ({ args }) => delete args[keyword]);
const retype = (path, type) => onField(path, `becomes ${type}`, (each) => Object.assign(each, { type }));
const rename = (path, name) => onField(path, `renamed ${name}`, (each) => Object.assign(each, { name }));
const remove = (path) => onField(path, "removed", (_, fields, id) => delete fields[id]);
const add = (id, name, added) =>
  onModel(id, `adds ${name}, ${added.type}(${Object.values(added.args)})`, ({ fields }) => {
    fields[name] = { ...structuredClone(added), name: fields[name]?.name ?? name };
  });
const option = (id, name, code) =>
  onModel(id, `${name} = ${code}`, ({ meta }) => Object.assign(meta, { [name]: code }));
const renameModel = (id, name) => onModel(id, `renamed ${name}`, (each) => Object.assign(each, { name }));
const deleteModel = (id) => onModel(id, "deleted", (_, models) => delete models[id]);
const create = (id, ...definition) =>
  edit(`creates ${id}`, (models) => Object.assign(models, { [id]: structuredClone(model(...definition)) }));

/** Lists stay sorted, so each item has one place whichever side adds it. */
const including = (list = [], item) => [...new Set([...list, item])].sort();
const insert = (path, keyword, item) =>
  onField(path, `${keyword} += ${item}`, ({ args }) =>
    Object.assign(args, { [keyword]: including(args[keyword], item) }),
  );
const list = (id, name, item) =>
  onModel(id, `${name} += ${item}`, ({ meta }) => Object.assign(meta, { [name]: including(meta[name], item) }));
const index = (name, code, id = "book") => list(id, "indexes", `models.Index(${code}${name && `, name="${name}"`})`);
const check = (name, code) => list("book", "constraints", `models.CheckConstraint(condition=${code}, name="${name}")`);
const generated = (name, expression) =>
  add("book", name, field("GeneratedField", { expression, output_field: "models.IntegerField()", db_persist: "True" }));

/** A data migration in `app`. It changes no model. */
const data = (app, id, query) => ({
  ...edit(`${app} runs ${id}${query}`, () => {}),
  data: { app, code: `apps.get_model("<${id}>").objects${query}` },
});

const keysTo = (target, args) => ["box", "loan", "book"].map((id) => add(id, `to_${target}`, key(target, args)));
const readers = (id, query) => APPS.map((app) => data(app, id, query));

/** Edits that concern one thing. Both sides mostly draw from the same topic, so that they often meet. */
const TOPICS = [
  [
    set("book.title", "max_length", "60"),
    set("book.title", "max_length", "80"),
    set("book.title", "help_text", '"As printed"'),
    set("book.title", "db_index", "True"),
    set("book.title", "null", "True"),
    set("book.title", "db_column", '"heading"'),
    retype("book.title", "SlugField"),
    rename("book.title", "caption"),
    index("", 'fields=["<book.title>"]'),
    index("by_title", 'functions.Lower("<book.title>").desc()'),
    option("book", "ordering", ['functions.Coalesce("<book.title>", Value("year"))']),
    list("book", "unique_together", '("<book.title>", "<book.year>")'),
  ],
  [
    ...["a", "c", "e", "g"].map((choice) => insert("book.kind", "choices", `("${choice}", "${choice.toUpperCase()}")`)),
    set("book.kind", "default", '"b"'),
    set("book.kind", "verbose_name", '"binding"'),
    rename("book.kind", "format"),
  ],
  [
    rename("book.pages", "leaves"),
    rename("book.pages", "sheets"),
    remove("book.pages"),
    retype("book.pages", "BigIntegerField"),
    set("book.pages", "blank", "True"),
    insert("book.pages", "validators", "validators.MaxValueValidator(9999)"),
    insert("book.pages", "validators", "validators.StepValueValidator(2)"),
    check("in_range", 'Q(<book.year>__range=(F("<book.pages>"), 9999))'),
    check("listed", '~Q(<book.year>__in=[F("<book.pages>") + 1, 7])'),
    index(
      "by_case",
      'Case(When(<book.year>__gt=0, then="<book.pages>"), default=0, output_field=models.IntegerField())',
    ),
    index("by_key", 'KeyTextTransform("pages", "<book.extra>")'),
    index("", 'fields=["-<book.pages>"]'),
    index("thick", 'fields=["<book.year>"], condition=Q(<book.pages>__gt=500)'),
    option("book", "ordering", ['functions.Abs("<book.pages>").asc()']),
    option("loan", "ordering", ['"-<loan.book>__<book.pages>"']),
    generated("sides", 'F("<book.pages>") * 2'),
    ...readers("book", ".filter(<book.pages>__gt=0).update(<book.year>=1999)"),
  ],
  [
    renameModel("shelf", "Rack"),
    renameModel("shelf", "Case_"),
    deleteModel("shelf"),
    unset("shelf.code", "unique"),
    rename("shelf.code", "mark"),
    set("shelf.code", "primary_key", "True"),
    set("shelf.code", "max_length", "8"),
    option("shelf", "db_table", '"shelves"'),
    option("shelf", "managed", "False"),
    add("shelf", "height", number()),
    remove("shelf.room"),
    index("", 'fields=["<shelf.room>"]', "shelf"),
    create("trolley", "library", "Trolley", { wheels: number() }, {}, "<shelf!>"),
    add("box", "shelves", field("ManyToManyField", { to: '"<shelf>"' })),
    ...keysTo("shelf"),
    ...keysTo("shelf", { to_field: '"<shelf.code>"' }),
    ...readers("shelf", ".count()"),
  ],
  [
    option("book", "verbose_name", '"volume"'),
    option("book", "verbose_name", '"tome"'),
    option("book", "ordering", ['"<book.year>"']),
    option("book", "get_latest_by", '"<book.year>"'),
    list("book", "permissions", '("bind", "Can bind")'),
    list("book", "permissions", '("sell", "Can sell")'),
    list("book", "unique_together", '("<book.kind>", "<book.year>")'),
    list("book", "unique_together", '("<book.pages>", "<book.year>")'),
    list("book", "constraints", 'models.UniqueConstraint(fields=["<book.year>"], name="one_a_year")'),
    rename("book.year", "printed"),
    onModel("book", "gets a manager", (each) => Object.assign(each, { managers: ["    objects = managers.Kept()"] })),
  ],
  [
    add("book", "price", number()),
    add("book", "price", field("FloatField", { null: "True" })),
    add("book", "weight", field("PositiveIntegerField", { default: "1" })),
    add("book", "tags", field("ManyToManyField", { to: '"<shelf>"' })),
    create("tag", "library", "Tag", { word: field("TextField") }),
    create("link", "loans", "Link", { note: field("URLField") }, { db_table: '"library_book_tags"' }),
    set("book.editors", "db_table", '"library_book_tags"'),
    rename("book.editors", "revisers"),
    renameModel("author", "Writer"),
    renameModel("book", "Title"),
    rename("author.name", "surname"),
    option("book", "ordering", ['"<book.author>__<author.name>"']),
    set("book.author", "on_delete", "models.PROTECT"),
    set("book.author", "related_name", '"works"'),
    ...keysTo("author"),
    ...readers("book", ".filter(<book.author>__<author.name>='A').count()"),
  ],
];

/** A side is a list of steps. After each step's edits, its author runs `makemigrations`. */
function side(topic) {
  const one = fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...topic) }, fc.constantFrom(...TOPICS.flat()));
  const step = fc.oneof({ weight: 2, arbitrary: fc.tuple(one) }, fc.tuple(one, one));
  return fc.oneof({ weight: 2, arbitrary: fc.tuple(step) }, fc.tuple(step, step));
}

const CLASS_CHANGES = [
  ...["TextField", "CharField", "EmailField"].map((type) => retype("author.slug", type)),
  set("author.slug", "allow_unicode", "True"),
  set("author.slug", "db_index", "False"),
  set("author.slug", "max_length", "90"),
  set("author.slug", "help_text", '"In addresses"'),
  ...["PositiveIntegerField", "SmallIntegerField", "BigIntegerField", "FloatField"].map((type) =>
    retype("author.rank", type),
  ),
  set("author.rank", "default", "-1"),
  set("author.rank", "default", "3"),
  set("author.rank", "blank", "True"),
];

/** Both sides edit the same field, and at least one of them gives it another class. */
export const pairOfClassChanges = fc.constantFrom("slug", "rank").chain((name) => {
  const edits = CLASS_CHANGES.filter((each) => String(each).includes(name));
  const one = (list) => fc.tuple(fc.tuple(fc.constantFrom(...list)));
  const sides = fc.tuple(one(edits.filter((each) => String(each).includes("becomes"))), one(edits), fc.boolean());
  return sides.map(([a, b, isSwapped]) => (isSwapped ? { base: b, head: a } : { base: a, head: b }));
});

export const pairOfSides = fc
  .constantFrom(...TOPICS)
  .chain((topic) => fc.record({ base: side(topic), head: side(topic), sharesFirstEdit: fc.nat(7) }))
  .map(({ base, head, sharesFirstEdit }) => ({
    base,
    head: sharesFirstEdit === 0 ? [[base[0][0], ...head[0]], ...head.slice(1)] : head,
  }));
