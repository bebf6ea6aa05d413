// Holds what the rules predict against Django on PostgreSQL.
import { beforeAll, describe, expect, test } from "vitest";
import { usePostgres } from "../../support/postgres.ts";
import { addField, alterField, createModel, foreignKey } from "../../support/sources.ts";
import { EXAMPLE_PROJECT, exampleOf } from "./examples.ts";
import { errorsInDjango } from "./run-examples.ts";
import { chain, change, code, findingsOf, RUN, sql } from "./support.ts";

/** For each rule that predicts a failure: the scenario of run_examples.py that shows it, and the error. */
const FAILURES = {
  "unique-default": ["upgrade", /could not create unique index/],
  "not-null-without-default": ["upgrade", /contains null values/],
  "concurrent-in-transaction": ["upgrade", /cannot be executed inside a transaction/],
  "left-in-database": ["new_release", /null value in column "title"/],
  "unsafe-retry": ["interrupted", /already exists/],
  "broken-import": ["upgrade", /has no attribute 'cover_path'/],
  order: ["fresh", /relation "loans_loan" does not exist/],
  "model-import": ["fresh", /column library_book.pages does not exist/],
  "historical-model": ["upgrade", /has no attribute 'slug'/],
  "undeclared-dependency": ["fresh", /^LookupError/],
  "management-command": ["fresh", /column "pages" of relation "library_book" does not exist/],
  "missing-permissions": ["fresh", /^DoesNotExist: Permission/],
  "schema-and-data": ["upgrade", /pending trigger events/],
  irreversible: ["rollback", /^IrreversibleError/],
  "breaks-running-code": ["old_release", /column "isbn" does not exist/],
  "blocking-index": ["under_load", /lock timeout/],
  "unbatched-update": ["under_load", /lock timeout/],
  "table-lock": ["while_checking", /lock timeout/],
  "data-loss": ["keeps_titles", /titles are gone/],
  "latest-dependency": ["next_migration", /^InconsistentMigrationHistory/],
  "database-alias": ["other_database", /relation "library_book" does not exist/],
};

const FIELDS = [
  "CharField(max_length=9)",
  "CharField(max_length=9, blank=True)",
  "CharField(max_length=9, blank=True, unique=True)",
  "CharField(max_length=9, blank=True, null=True, unique=True)",
  "CharField(max_length=9, blank=True, default=None)",
  "FileField(blank=True)",
  "BinaryField(blank=True)",
  "JSONField(blank=True)",
  "BooleanField(blank=True)",
  "DateTimeField(auto_now_add=True)",
  "DateField(auto_now=True, unique=True)",
  "IntegerField(db_default=1, unique=True)",
  "IntegerField(db_default=None)",
  "IntegerField(db_default=models.Value(None), default=1)",
  "UUIDField(db_default=RandomUUID(), default=uuid.uuid4, unique=True)",
  "UUIDField(default=uuid.uuid4, null=True, unique=True)",
  'ManyToManyField("library.author")',
  'OneToOneField("library.author", models.CASCADE, default=1, related_name="+")',
  'GeneratedField(expression=models.F("id"), output_field=models.IntegerField(), db_persist=True, unique=True)',
];
const above = "import uuid\nfrom django.contrib.postgres.functions import RandomUUID";
const REASSIGN = 'Book.objects.update(author=apps.get_model("library.Author").objects.create(name="Bo"))';
const reassigning = (...operations) => code(REASSIGN, { operations });
const AUTHORS = 'apps.get_model("library.Author").objects';
const PLAIN = 'Book.objects.update(isbn="")';
const thenAltering = (model, lines) => code(lines, { operations: [RUN, addField(model, "x")] });
const CREATE = "CREATE INDEX CONCURRENTLY i ON library_book (title)";

/** Migrations on the edge of a rule. A failure is predicted for each exactly if Django fails on it. */
const EDGES = [
  ...FIELDS.map((field) => [field, "upgrade", change(addField("book", "x", field), { above })]),
  ["a column, then rows", "rollback", reassigning(addField("book", "x"), RUN)],
  [
    "a column, then rows, and back",
    "rollback",
    reassigning(addField("book", "x"), "migrations.RunPython(forwards, forwards)"),
  ],
  [
    "an indexed column, then rows",
    "upgrade",
    reassigning(addField("book", "x", "IntegerField(null=True, db_index=True)"), RUN),
  ],
  ["rows, then a table's rename", "upgrade", reassigning(RUN, 'migrations.AlterModelTable("book", "books")')],
  ["rows, then a model's rename", "upgrade", reassigning(RUN, 'migrations.RenameModel("Book", "Tome")')],
  ["rows, then a rename", "upgrade", reassigning(RUN, 'migrations.RenameField("book", "isbn", "code")')],
  [
    "rows, then an index",
    "upgrade",
    reassigning(RUN, 'migrations.AddIndex("book", models.Index(fields=["title"], name="i"))'),
  ],
  [
    "rows, a flush, then a column",
    "upgrade",
    reassigning(RUN, sql("SET CONSTRAINTS ALL IMMEDIATE"), addField("book", "x")),
  ],
  ["a plain column, then a column", "rollback", thenAltering("book", PLAIN)],
  ["a plain column twice, then a column", "upgrade", thenAltering("book", [PLAIN, PLAIN])],
  [
    "saved rows, then a column",
    "rollback",
    thenAltering("book", ["for row in Book.objects.all():", '    row.isbn = ""', "    row.save()"]),
  ],
  [
    "a rewrite, a plain column, then a column",
    "upgrade",
    code(PLAIN, { operations: [alterField("book", "title", "CharField(max_length=9)"), RUN, addField("book", "x")] }),
  ],
  [
    "a column, a plain column, and back",
    "rollback",
    code(PLAIN, { operations: [addField("book", "x"), "migrations.RunPython(forwards, forwards)"] }),
  ],
  [
    "an insert with a key, then a column",
    "upgrade",
    thenAltering("book", 'Book.objects.create(title="", author_id=1)'),
  ],
  ["an insert without a key, then a column", "rollback", thenAltering("author", `${AUTHORS}.create(name="")`)],
  [
    "two updates without a key, then a column",
    "rollback",
    thenAltering("author", [`${AUTHORS}.update(name="")`, `${AUTHORS}.update(name="")`]),
  ],
  [
    "a delete of a key's target, then a column",
    "upgrade",
    thenAltering("book", 'Book.objects.filter(title="One").delete()'),
  ],
  [
    "a field that becomes many-to-many",
    "upgrade",
    change(alterField("book", "author", 'ManyToManyField("library.author")')),
  ],
  ["VACUUM in a transaction", "upgrade", change(sql("VACUUM library_book"))],
  ["a concurrent statement among others", "upgrade", change(sql(`SELECT 1; ${CREATE}`), { inside: "atomic = False" })],
].map(([name, scenario, source]) => ({ name, scenario, fork: EXAMPLE_PROJECT, head: { "library.0003_x": source } }));

const EXAMPLES = Object.entries(FAILURES).flatMap(([rule, [scenario]]) =>
  Object.entries(exampleOf(rule)).map(([kind, files]) => ({ name: `${kind} ${rule}`, scenario, ...files })),
);

/** A many-to-many field with a row gains `through`: as `makemigrations` writes it, and as the finding says. */
const WITH_FANS = {
  ...EXAMPLE_PROJECT,
  ...chain([
    addField("book", "fans", 'ManyToManyField("library.author", related_name="+")'),
    { lines: "Book.objects.first().fans.add(1)" },
  ]),
};
const THROUGH = [
  createModel("Fan", { book: foreignKey("library.book"), author: foreignKey("library.author") }),
  alterField("book", "fans", 'ManyToManyField("library.author", related_name="+", through="library.Fan")'),
];

async function throughCases() {
  const written = { name: "through as written", scenario: "upgrade", fork: WITH_FANS, head: chain([THROUGH], 5) };
  const { help } = (await findingsOf(written)).find(({ severity }) => severity === "error");
  const advised = help.split("\n").slice(1).join("\n").trim().replace(/,$/, "");
  const head = chain(
    [advised, { lines: 'assert apps.get_model("library.Fan").objects.get().author.name == "Ann"' }],
    5,
  );
  return [written, { ...written, name: "through as advised", head }];
}

const postgres = await usePostgres();
let errors = new Map();

beforeAll(async () => {
  errors = errorsInDjango([...EXAMPLES, ...EDGES, ...(await throughCases())], postgres);
});

describe("the examples of docs/rules", () => {
  test.each(Object.entries(FAILURES))("%s: the bad one fails and the good one works", (rule, [, failure]) => {
    expect(errors.get(`bad ${rule}`)).toMatch(failure);
    expect(errors.get(`good ${rule}`)).toBeNull();
  });
});

test.each(EDGES.map((edge) => [edge.name, edge]))("agrees with Django on %s", async (name, edge) => {
  const predicted = (await findingsOf(edge)).some((found) => found.severity !== "note");
  expect(predicted, errors.get(name) ?? "Django succeeds").toBe(errors.get(name) !== null);
});

test("a field that gains `through` fails as written, and keeps its rows once the advice is followed", () => {
  expect(errors.get("through as written")).toMatch(/^ValueError/);
  expect(errors.get("through as advised")).toBeNull();
});
