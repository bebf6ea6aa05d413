import { addField, alterField, createModel, removeField } from "../../support/sources.ts";
import { casesOf, chain, databaseOnly, following, sql, stateOnly } from "./support.ts";

const { reports, passes } = casesOf("breaks-running-code");
const DROP = removeField("book", "isbn");
const DROP_SQL = sql('ALTER TABLE "library_book"\n  DROP COLUMN IF EXISTS "isbn"');
const RENAME = 'migrations.RenameField("book", "isbn", "code")';
const RENAME_MODEL = 'migrations.RenameModel("Author", "Writer")';
const column = (name, value) => alterField("book", name, `CharField(max_length=13, null=True, db_column="${value}")`);

reports("note", {
  "a dropped column": chain([DROP]),
  "a dropped table": chain(['migrations.DeleteModel("Book")']),
  "a dropped many-to-many table": following(
    [addField("book", "fans", 'ManyToManyField("library.author")')],
    [removeField("book", "fans")],
  ),
  "a renamed column": chain([RENAME]),
  "a new db_column": chain([column("isbn", "code")]),
  "a renamed model": chain([RENAME_MODEL]),
  "a renamed model that keeps its table, but not its many-to-many column": following(
    [addField("book", "fans", 'ManyToManyField("library.author")')],
    [['migrations.AlterModelTable("author", "library_author")', RENAME_MODEL]],
  ),
  "a new db_table": chain(['migrations.AlterModelTable("book", "books")']),
  "NOT NULL with a default in Python": chain([addField("book", "n", "IntegerField(default=0)")]),
  "a new column that becomes NOT NULL": chain([
    addField("book", "n"),
    alterField("book", "n", "IntegerField(default=0)"),
  ]),
  "an old column that becomes NOT NULL": chain([alterField("book", "isbn", 'CharField(max_length=13, default="")')]),
  "NOT NULL in SQL": chain([sql("ALTER TABLE library_book ALTER author_id SET NOT NULL")]),
  "a db_default of None": chain([addField("book", "n", "IntegerField(default=0, db_default=None)")]),
  "a drop in MySQL's dialect": chain([sql("ALTER TABLE `library_book` MODIFY title text, DROP `isbn`")]),
  "a drop in SQL": chain([DROP_SQL]),
  "a table dropped in SQL": chain([sql("DROP TABLE library_author CASCADE")]),
  "both steps in one branch": chain([stateOnly(DROP), DROP_SQL]),
  "a required column in SQL": chain([sql("ALTER TABLE library_book ADD n int NOT NULL")]),
  "a default that is set only in a later migration": chain([
    addField("book", "n", "IntegerField(default=0)"),
    sql("ALTER TABLE library_book ALTER n SET DEFAULT 0"),
  ]),
  "a db_default that the old release relies on": following(
    [addField("book", "n", "IntegerField(db_default=0)")],
    [alterField("book", "n", "IntegerField()")],
  ),
  "a drop from the database alone": chain([databaseOnly(DROP)]),
});

passes({
  "NOT NULL once the old release has a default": following(
    [addField("book", "n", "IntegerField(null=True, default=0)")],
    [alterField("book", "n", "IntegerField(default=0)")],
  ),
  "a renamed table that a view stands in for": chain([
    ['migrations.AlterModelTable("book", "books")', sql("CREATE VIEW library_book AS SELECT * FROM books")],
  ]),
  "step one": chain([stateOnly(DROP)]),
  "step two": following([stateOnly(DROP)], [DROP_SQL]),
  "step two as an operation": following([stateOnly(DROP)], [databaseOnly(DROP)]),
  "step two for a table": following(
    [stateOnly('migrations.DeleteModel("Author")')],
    [sql("DROP TABLE library_author")],
  ),
  "a column that the branch added": chain([addField("book", "n"), removeField("book", "n")]),
  "a table that the branch created": chain([
    createModel("Card"),
    addField("card", "n", "IntegerField(default=0)"),
    'migrations.DeleteModel("Card")',
  ]),
  "a rename that keeps the column": chain([[column("isbn", "isbn"), RENAME]]),
  "a rename whose column is put back": chain([[RENAME, column("code", "isbn")]]),
  "a rename that keeps the table": chain([['migrations.AlterModelTable("author", "library_author")', RENAME_MODEL]]),
  "an unmanaged model": following(['migrations.AlterModelOptions("book", {"managed": False})'], [DROP]),
  "columns that inserts may leave out": chain([
    [
      addField("book", "a"),
      addField("book", "b", "IntegerField(db_default=0)"),
      addField("book", "c", 'ManyToManyField("library.author")'),
    ],
  ]),
  "a default set in SQL": chain([
    [addField("book", "n", "IntegerField(default=0)"), sql("ALTER TABLE library_book ALTER COLUMN n SET DEFAULT 0")],
  ]),
  "other drops in SQL": chain([sql("ALTER TABLE library_book DROP CONSTRAINT isbn, ALTER COLUMN title DROP NOT NULL")]),
});
