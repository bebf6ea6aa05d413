import { describe, expect, test } from "vitest";
import { addField, alterField, createModel, foreignKey } from "../../support/sources.ts";
import { casesOf, change, code, following, RUN, sql, stateOnly } from "./support.ts";

const { found, passes, reports } = casesOf("forward-failed");
const on = (database, sides) => ({ ...sides, fork: { ...sides.fork, "oneleaf.toml": `database = "${database}"\n` } });
const x = (field) => alterField("book", "x", field);
const having = (field, ...steps) => following([addField("book", "x", field)], steps);
const becomes = (before, after) => having(before, x(after));
const INTEGER = "IntegerField(null=True)";
const decimal = (digits, places) => `DecimalField(max_digits=${digits}, decimal_places=${places}, null=True)`;

describe("a cast that PostgreSQL lacks", () => {
  const TO_UUID = becomes(INTEGER, "UUIDField(null=True)");
  reports("error", {
    "where `database` says so": on("postgresql", TO_UUID),
    "on a new table": on(
      "postgresql",
      following([], [[createModel("Shelf", { x: "DateField()" }), alterField("shelf", "x", INTEGER)]]),
    ),
    "in SQL without USING": on("postgresql", following([], [sql("ALTER TABLE library_book ALTER title TYPE integer")])),
  });
  reports("warning", { "where it says nothing": TO_UUID });
  passes({
    "on MySQL": on("mysql", TO_UUID),
    "from text": becomes("CharField(max_length=36, null=True)", "UUIDField(null=True)"),
    "with an expression": having(INTEGER, sql("ALTER TABLE library_book ALTER x TYPE uuid USING md5(x::text)::uuid")),
  });
});

describe("a narrower column", () => {
  test.each([
    [INTEGER, "SmallIntegerField(null=True)", "a number beyond 32,767"],
    ["CharField(max_length=40, null=True)", "CharField(max_length=20, null=True)", "more than 20 characters"],
    [decimal(9, 2), decimal(9, 4), "a number beyond 99,999"],
    [INTEGER, "PositiveIntegerField(null=True)", "a negative number"],
  ])("%s to %s", async (before, after, words) => {
    expect(await found(becomes(before, after))).toMatchObject([
      { severity: "warning", message: expect.stringContaining(words) },
    ]);
  });
  reports("warning", { "in SQL": having(INTEGER, sql("ALTER TABLE library_book ALTER x TYPE smallint")) });
  passes({
    "a wider one": becomes(decimal(9, 2), decimal(12, 4)),
    "one that the branch adds": following([], [addField("book", "x", INTEGER), x("SmallIntegerField(null=True)")]),
    "one that the branch had widened": having(INTEGER, x("BigIntegerField(null=True)"), x(INTEGER)),
    "one whose choices all fit": becomes(
      'CharField(choices=[("a", "A")], max_length=9, null=True)',
      "CharField(max_length=1, null=True)",
    ),
    "one whose rows are corrected first": having(
      INTEGER,
      { lines: "Book.objects.filter(x__gt=99).update(x=99)" },
      x("SmallIntegerField(null=True)"),
    ),
    "on SQLite": on("sqlite", becomes(INTEGER, "SmallIntegerField(null=True)")),
  });
});

describe("a key that points at another table", () => {
  const REPOINT = alterField("book", "author", foreignKey("library.writer"));
  const WRITER = createModel("Writer");
  const COPY = ['Writer = apps.get_model("library", "Writer")', "Writer.objects.bulk_create([Writer(id=1)])"];
  reports("warning", {
    "a new one": change([WRITER, REPOINT]),
    "an old one": following([WRITER], [REPOINT]),
    "of a many-to-many field": having('ManyToManyField(to="library.author")', [
      WRITER,
      x('ManyToManyField(to="library.writer")'),
    ]),
  });
  passes({
    "that is filled first": code(COPY, { operations: [WRITER, RUN, REPOINT] }),
    "that the model only takes over": change([stateOnly(WRITER), REPOINT]),
    "a proxy's": change(['migrations.CreateModel("Writer", [], {"proxy": True}, ("library.author",))', REPOINT]),
    "under its new name": change(['migrations.RenameModel("Author", "Writer")', REPOINT]),
  });
});

describe("an index on values without a limit", () => {
  const index = (type) => `migrations.AddIndex("book", ${type}(fields=["x"], name="i"))`;
  const TEXT = "TextField(null=True)";
  const array = change(
    'migrations.AddField("book", "x", ArrayField(models.IntegerField(), db_index=True, null=True))',
    { above: "from django.contrib.postgres.fields import ArrayField" },
  );
  reports("note", {
    "by AddIndex": having(TEXT, index("models.Index")),
    "by `unique_together`": having(TEXT, 'migrations.AlterUniqueTogether("book", {("title", "x")})'),
    "by a change of class": becomes("SlugField(null=True)", "TextField(db_index=True, null=True)"),
    "on an array": array,
  });
  passes({
    "that was there": becomes("TextField(db_index=True, null=True)", "TextField(blank=True, db_index=True, null=True)"),
    "of another kind": having(TEXT, index("HashIndex")),
    "on a varchar with a length": having("CharField(max_length=9, null=True)", index("models.Index")),
    "on MySQL": on("mysql", having(TEXT, index("models.Index"))),
  });
});
