import { expect, test } from "vitest";
import { addField, createModel, migration, settings } from "../../support/sources.ts";
import { casesOf, chain, findingsOf, sql, stateOnly } from "./support.ts";

const { reports, passes, found } = casesOf("unmatched-setting");
const INDEX = (model) => `migrations.AddIndex("${model}", models.Index(fields=["title"], name="i"))`;
const RENAME = (from, to) => `migrations.RenameModel("${from}", "${to}")`;
const FANS = addField("book", "fans", 'ManyToManyField("library.author")');

/** The branch adds one migration after `merged`. */
const given = (config, merged = [], added = addField("author", "n")) => ({
  fork: {
    "oneleaf.toml": `${config}\n`,
    "settings.py": settings(["library", "loans", "wagtail", "social_django", "library_extras"]),
    ...chain(merged),
  },
  head: chain([added], 3 + merged.length),
});
const large = (entry, ...rest) => given(`large-tables = ["${entry}"]`, ...rest);

reports("warning", {
  "a misspelt model": large("library.Boook"),
  "a misspelt table": large("library_boook"),
  "a model of another app": large("loans.Book"),
  "a field": large("library.title"),
  "a pattern": large("library.Order*"),
  "a proxy": large("library.Novel", ['migrations.CreateModel("Novel", [], {"proxy": True}, ("library.book",))']),
});

reports("note", {
  "a misspelt label": large("libary.Book"),
  "a model without its label": large("Book"),
  "a misspelt model, with no migration": { ...large("library.Boook"), head: { "notes.md": "" } },
  "a deleted model": large("library.Card", [createModel("Card"), 'migrations.DeleteModel("Card")']),
  ignore: given('ignore = ["library.0002_isbm"]'),
  order: given('order = [["library.0002_isbm", "loans.0001_initial"]]'),
  exclude: given('exclude = ["exampels/**"]'),
  deployed: given('deployed = ["relaese/*"]'),
  released: given('released = ["v*"]'),
});

passes({
  "models, tables and patterns": given(
    'large-tables = ["*", "library.*", "*.loan", "LIBRARY.book", "library_book", "loans_*"]',
  ),
  "a many-to-many table": given('large-tables = ["library.Book_fans", "library_tome_fans"]', [
    FANS,
    RENAME("Book", "Tome"),
  ]),
  "a db_table": large("books", ['migrations.AlterModelTable("book", "books")']),
  "a table of raw SQL": large("library_log", [sql("CREATE TABLE library_log (n int)")]),
  "a model of the branch": large("library.Card", [], createModel("Card")),
  "a model that the branch deletes": large("library.Author", [], 'migrations.DeleteModel("Author")'),
  "installed apps": given(
    'large-tables = ["auth.User", "auth_user", "django_session", "wagtailcore.Page", "social_auth_nonce", "library_extras_log"]\norder = [["auth.0001_initial", "library.0002_isbn"]]',
  ),
  "the other keys": given(
    'ignore = ["library.0002_*"]\nexclude = ["loans"]\ndeployed = ["main*"]\nreleased = ["fork*"]',
  ),
});

test("points at the entry, and names what was meant", async () => {
  const findings = await found(given('ignore = []\n\nlarge-tables = [\n  "library.Boook",\n  "Loan",\n]'));
  expect(findings.map(({ path, line, help }) => [path, line, help])).toEqual([
    ["oneleaf.toml", 4, "Did you mean `library.Book`?"],
    ["oneleaf.toml", 5, "Did you mean `loans.Loan`?"],
  ]);
});

const MOVED = {
  "library.0003_step": migration("library.0002_isbn", stateOnly('migrations.DeleteModel("Book")')),
  "loans.0002_step": migration(
    ["loans.0001_initial", "library.0003_step"],
    stateOnly(
      createModel("Book", { title: "CharField(max_length=40)" }).replace(
        /\)$/,
        ', options={"db_table": "library_book"})',
      ),
    ),
  ),
};

test.each([
  ["its table", large("library_book", [], INDEX("book"))],
  ["its first name", large("library.Book", [RENAME("Book", "Tome"), RENAME("Tome", "Work")], INDEX("work"))],
  ["a later name", large("library.Tome", [RENAME("Book", "Tome"), RENAME("Tome", "Work")], INDEX("work"))],
  ["its first table", large("library_book", ['migrations.AlterModelTable("book", "books")'], INDEX("book"))],
  [
    "its name in another app",
    {
      fork: { ...large("library.Book").fork, ...MOVED },
      head: { "loans.0003_step": migration("loans.0002_step", INDEX("book")) },
    },
  ],
])("a model is large by %s", async (_, sides) => {
  expect((await findingsOf(sides)).map(({ rule }) => rule)).toEqual(["blocking-index"]);
});
