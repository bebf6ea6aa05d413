import { expect, test } from "vitest";
import { LintContext } from "../../../src/branch/context.ts";
import { predict } from "../../../src/database/effects.ts";
import { leftoversIn } from "../../../src/database/leftovers.ts";
import { LEFTOVERS } from "../../database/cases-apart.ts";
import { Branches } from "../../support/in-process.ts";
import { addField, createModel, foreignKey, LEAF, migration, PROJECT, removeField } from "../../support/sources.ts";
import { casesOf, chain, following, sql, stateOnly } from "./support.ts";

const { reports, passes, found } = casesOf("left-in-database");
const forget = (name) => stateOnly(removeField("book", name));
const table = (command) => sql(`ALTER TABLE library_book ${command}`);

reports("error", LEFTOVERS.fail);
reports("error", {
  "a table that the base has just renamed": {
    base: { "library.0003_table": migration(LEAF, 'migrations.AlterModelTable("book", "books")') },
    head: chain([forget("title")]),
  },
});
passes(LEFTOVERS.work);
passes({
  "a model that another app has taken over and renamed, on the base": {
    fork: {
      "library.0003_loan": migration(
        [LEAF, "loans.0001_initial"],
        [
          stateOnly(
            createModel("Loan", { book: foreignKey("library.book") }).replace(
              /\)$/,
              ', options={"db_table": "loans_loan"})',
            ),
          ),
          'migrations.AlterModelTable("loan", None)',
        ],
      ),
    },
    head: { "loans.0002_out": migration("loans.0001_initial", stateOnly('migrations.DeleteModel("Loan")')) },
  },
});
passes({ "what the base has left": following([forget("title")], [[addField("book", "n"), forget("isbn")]]) });

reports("warning", {
  "SQL that cannot be followed": chain([[sql("DO $$ BEGIN EXECUTE 'SELECT 1'; END $$"), forget("author")]]),
  "a guarded drop under another name": chain([
    [table("DROP CONSTRAINT IF EXISTS library_book_author_id_fkey"), forget("author")],
  ]),
  "a trigger": chain([
    [sql("CREATE TRIGGER t BEFORE INSERT ON library_book FOR EACH ROW EXECUTE FUNCTION f()"), forget("title")],
  ]),
  "a key whose rows another key cascades to": following(
    [
      [
        createModel("Series", { author: 'ForeignKey("library.author", models.CASCADE)' }),
        addField("book", "series", 'ForeignKey("library.series", models.CASCADE, default=1)'),
      ],
    ],
    [forget("author")],
  ),
  "a key that no model ever knew": chain([sql("CREATE TABLE note (book_id int REFERENCES library_book)")]),
  "a model that is unmanaged when it is deleted": {
    "loans.0002_step": migration("loans.0001_initial", [
      'migrations.AlterModelOptions("loan", {"managed": False})',
      'migrations.DeleteModel("Loan")',
    ]),
  },
});

test("names the field, the column and what fails", async () => {
  const messages = (await found(chain([[forget("title"), forget("author")]]))).map(({ message }) => message);
  expect(messages).toEqual([
    expect.stringMatching(/`Book.title`.*`library_book.title` as NOT NULL.*Every insert/),
    expect.stringMatching(/`Book.author`.*`library_book.author_id`\. Deleting a row of `library_author`/),
  ]);
});

test("lists the base's leftovers, harmless ones too, until they are dropped", async () => {
  const fork = {
    ...chain([
      [addField("book", "n", "IntegerField(default=0)"), table("ALTER n SET DEFAULT 0")],
      [forget("isbn"), addField("book", "gone"), forget("gone")],
      table("DROP gone"),
    ]),
    "loans.0002_step": migration("loans.0001_initial", stateOnly('migrations.DeleteModel("Loan")')),
  };
  const { branch } = await new Branches(PROJECT).analyse({ fork, head: { "notes.md": "" } });
  const context = new LintContext(branch);
  const leftovers = leftoversIn(context, await predict(context, { allTables: true }));
  expect(
    leftovers.map(({ kind, table, column, step }) => [kind, table, column, step.migration.name].join()).sort(),
  ).toEqual([
    "column,library_book,isbn,0004_step",
    "default,library_book,n,0003_step",
    "key,loans_loan,book_id,0002_step",
    "table,loans_loan,,0002_step",
  ]);
});
