import { expect, test } from "vitest";
import { addField, alterField, foreignKey } from "../../support/sources.ts";
import { casesOf, chain, change, following, sql, stateOnly } from "./support.ts";

const { reports, passes, found } = casesOf("blocking-index", {
  "oneleaf.toml": 'large-tables = ["library.book", "library.Card"]\n',
});
const INDEX = 'models.Index(fields=["title"], name="by_title")';
const index = (model) => `migrations.AddIndex("${model}", ${INDEX})`;
const title = (more) => alterField("book", "title", `CharField(${more})`);
const TOGETHER = 'migrations.AlterUniqueTogether("book", {("title", "author")})';

reports("warning", {
  "an index": chain([index("Book")]),
  "a unique constraint": chain([
    'migrations.AddConstraint("book", models.UniqueConstraint(fields=["isbn"], name="u"))',
  ]),
  unique_together: chain([TOGETHER]),
  "a foreign key": chain([addField("book", "editor", foreignKey("library.author"))]),
  "a slug": chain([addField("book", "slug", "SlugField(null=True)")]),
  db_index: chain([title("db_index=True")]),
  "a field made unique": chain([title("unique=True")]),
  SQL: chain([sql("CREATE INDEX by_title\nON public.library_book USING gin (title)")]),
  "a constraint in SQL": chain([sql("ALTER TABLE library_book ADD CONSTRAINT u UNIQUE (isbn)")]),
  "SQL and a db_table": following(
    ['migrations.AlterModelTable("book", "Books")'],
    [sql('CREATE INDEX ON "Books" (title)')],
  ),
  "a model that was renamed": chain(['migrations.RenameModel("Book", "Tome")', index("tome")]),
});

passes({
  "another table": chain([index("author")]),
  "a new table": chain(['migrations.CreateModel("Card", [])', index("card")]),
  "a concurrent build": change([`Add("book", ${INDEX})`, sql("CREATE INDEX CONCURRENTLY i ON library_book (title)")], {
    above: "from django.contrib.postgres.operations import AddIndexConcurrently as Add",
  }),
  "the state alone": chain([stateOnly(index("book"))]),
  "an index that is there already": following(
    [[title("db_index=True"), TOGETHER]],
    [[title('db_index=True, help_text="x"'), TOGETHER]],
  ),
  "a key without an index": chain([
    addField("book", "editor", 'ForeignKey("library.author", models.CASCADE, null=True, db_index=False)'),
  ]),
  "a check constraint": chain([
    'migrations.AddConstraint("book", models.CheckConstraint(condition=models.Q(id__gt=0), name="c"))',
  ]),
  "a constraint on a finished index": chain([sql("ALTER TABLE library_book ADD CONSTRAINT u UNIQUE USING INDEX i")]),
});

test("advises in words, with the setting that brings a fix", async () => {
  const [{ help, fixable }] = await found(chain([index("book")]));
  expect(fixable).toBe(false);
  expect(help).toMatch(
    /^Build the index concurrently.*\n.* with `database = "postgresql"`.\nSee https:.*fixing.md#by-hand$/,
  );
});
