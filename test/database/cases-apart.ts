// Branches in which the database and the state differ. The rules' tests hold `check` to them, and apart.long.test.ts
// asks PostgreSQL whether each really fails or works.
import { chain, databaseOnly, following, sql, stateOnly } from "../checks/rules/support.ts";
import { addField, alterField, createModel, foreignKey, LEAF, migration, removeField } from "../support/sources.ts";

const table = (command) => sql(`ALTER TABLE library_book ${command}`);
const both = (database, state) =>
  `migrations.SeparateDatabaseAndState(database_operations=[${database}], state_operations=[${state}])`;
const forget = (name) => stateOnly(removeField("book", name));
const title = (more) => alterField("book", "title", `CharField(max_length=40, ${more})`);
const author = (more) => alterField("book", "author", `ForeignKey("library.author", models.CASCADE, null=True${more})`);
const required = (to) => `ForeignKey("${to}", models.CASCADE)`;
const rename = (from, to) => `migrations.RenameField("book", "${from}", "${to}")`;
const inLoans = (operations, after = []) => ({
  "loans.0002_step": migration(["loans.0001_initial", ...after], operations),
});

const FANS = addField("book", "fans", 'ManyToManyField("library.author", related_name="+")');
const LOOSE_FANS = alterField(
  "book",
  "fans",
  'ManyToManyField("library.author", related_name="+", db_constraint=False)',
);
const KEY = "library_book_author_id_d9a3b67e_fk_library_author_id";
const REFERENCE = "FOREIGN KEY (author_id) REFERENCES library_author (id)";
const FORGET_LOAN = stateOnly('migrations.DeleteModel("Loan")');
const LOAN = createModel("Loan", { book: foreignKey("library.book") });
const ALLOW_NULL = table("ALTER title DROP NOT NULL");
const SET_DEFAULT = table("ALTER title SET DEFAULT ''");

export const LEFTOVERS = {
  fail: {
    "a required column": chain([forget("title")]),
    "a column with a default in Python": following([title('default=""')], [forget("title")]),
    "a column that only the state lets be NULL": following([stateOnly(title("null=True"))], [forget("title")]),
    "a column that SQL made required": following(
      [sql("UPDATE library_book SET isbn = ''"), table("ALTER isbn SET NOT NULL"), rename("isbn", "code")],
      [forget("code")],
    ),
    "a column that a check requires": following(
      [table("ADD CONSTRAINT c CHECK (isbn IS NOT NULL) NOT VALID")],
      [forget("isbn")],
    ),
    "a default that Django dropped again": following(
      [SET_DEFAULT, title("null=True"), title('default="?"')],
      [forget("title")],
    ),
    "the default of a forgotten column": following(
      [[SET_DEFAULT, forget("title")]],
      [table("ALTER title DROP DEFAULT")],
    ),
    "a column of the database alone": chain([databaseOnly(addField("book", "n", "IntegerField(default=0)"))]),
    "the state operations of a RunSQL": chain([
      `migrations.RunSQL("SELECT 1", "", state_operations=[${removeField("book", "title")}])`,
    ]),
    "a key": chain([[author(""), forget("author")]]),
    "a key that only the state has lost": following(
      [author(""), stateOnly(author(", db_constraint=False"))],
      [forget("author")],
    ),
    "a key that SQL added again": following(
      [author(", db_constraint=False"), table(`ADD CONSTRAINT k ${REFERENCE}`)],
      [forget("author")],
    ),
    "a key that becomes a number": chain([
      stateOnly(alterField("book", "author", 'IntegerField(null=True, db_column="author_id")')),
    ]),
    "a model with a key": inLoans(FORGET_LOAN),
    "a many-to-many field": following([FANS], [forget("fans")]),
    "a many-to-many field with its own table's name": following(
      [FANS.replace('"+"', '"+", db_table="likes"')],
      [forget("fans")],
    ),
    "a many-to-many field of a model that was renamed": following(
      [FANS, sql("CREATE INDEX i ON library_book_fans (author_id, id)"), 'migrations.RenameModel("Author", "Writer")'],
      [forget("fans")],
    ),
  },
  work: {
    "a column that may be NULL": chain([forget("isbn")]),
    "a column made nullable first": chain([[title("null=True"), forget("title")]]),
    "a column made nullable afterwards": chain([forget("title"), ALLOW_NULL]),
    "a column with a db_default": chain([[title('db_default=""'), forget("title")]]),
    "a column given a default in SQL": chain([both(SET_DEFAULT, removeField("book", "title"))]),
    "a column loosened by merged SQL, and renamed since": following(
      [ALLOW_NULL, rename("title", "name"), 'migrations.AlterModelTable("book", "books")'],
      [forget("name")],
    ),
    "a column loosened under a name that it had for a while": following(
      [rename("title", "heading"), table("ALTER heading DROP NOT NULL"), rename("heading", "label")],
      [forget("label")],
    ),
    "a column loosened by merged database operations": following([databaseOnly(title("null=True"))], [forget("title")]),
    "a column loosened by merged code": following(
      [{ lines: 'schema_editor.execute("ALTER TABLE library_book ALTER title DROP NOT NULL")' }],
      [forget("title")],
    ),
    "a column that is dropped too": chain([both(table("DROP title"), removeField("book", "title"))]),
    "a rename that keeps its column": chain([
      stateOnly([rename("title", "name"), alterField("book", "name", 'CharField(max_length=40, db_column="title")')]),
    ]),
    "a rename in SQL": chain([both(table("RENAME title TO name"), rename("title", "name"))]),
    "a column added in SQL and to the state": chain([
      both(
        table("ADD n int NOT NULL DEFAULT 0; ALTER TABLE library_book ALTER n DROP DEFAULT"),
        addField("book", "n", "IntegerField(default=0)"),
      ),
    ]),
    "a key without its constraint": chain([[author(", db_constraint=False"), forget("author")]]),
    "a key dropped by Django's name": chain([
      [author(""), table(`DROP CONSTRAINT IF EXISTS ${KEY}`), forget("author")],
    ]),
    "a key dropped by merged SQL": following([author(""), table(`DROP CONSTRAINT ${KEY}`)], [forget("author")]),
    "a key of SQL's that Django drops": following(
      [author(""), table(`DROP CONSTRAINT ${KEY}, ADD CONSTRAINT k ${REFERENCE}`)],
      [[author(", db_constraint=False"), forget("author")]],
    ),
    "a key that the database cascades": following(
      [author(""), table(`DROP CONSTRAINT ${KEY}, ADD ${REFERENCE} ON DELETE SET NULL`)],
      [forget("author")],
    ),
    "a key with DB_SET_NULL": following([author("").replace("CASCADE", "DB_SET_NULL")], [forget("author")]),
    "a many-to-many field without constraints": following([FANS], [[LOOSE_FANS, forget("fans")]]),
    "a many-to-many table that a model takes over": following(
      [FANS],
      [
        stateOnly([
          createModel("Fan", { book: required("library.book"), author: required("library.author") }).replace(
            /\)$/,
            ', options={"db_table": "library_book_fans"})',
          ),
          alterField("book", "fans", 'ManyToManyField("library.author", related_name="+", through="library.Fan")'),
        ]),
      ],
    ),
    "a model that moves with its table": {
      ...inLoans(FORGET_LOAN),
      "library.0003_in": migration(
        [LEAF, "loans.0002_step"],
        stateOnly([LOAN, 'migrations.AlterModelTable("loan", "loans_loan")']),
      ),
    },
    "a model that moves and renames its table": {
      ...inLoans(both('migrations.AlterModelTable("loan", "library_loan")', 'migrations.DeleteModel("Loan")')),
      "library.0003_in": migration([LEAF, "loans.0002_step"], stateOnly(LOAN)),
    },
    "a model whose table is dropped": inLoans(both(sql("DROP TABLE loans_loan"), 'migrations.DeleteModel("Loan")')),
    "a model that points only at itself": following(
      [createModel("Shelf", { above: foreignKey("library.shelf") })],
      [stateOnly('migrations.DeleteModel("Shelf")')],
    ),
  },
};

const view = (query, name = "v") => sql(`CREATE VIEW ${name} AS ${query}`);
const TITLES = view("SELECT id, title FROM library_book");
const WIDEN = alterField("book", "title", "CharField(max_length=80)");

export const VIEWS = {
  fail: {
    "a wider column": following([TITLES], [WIDEN]),
    "a view of the branch": chain([TITLES, WIDEN]),
    "a star": following([view("SELECT * FROM library_book")], [WIDEN]),
    "a condition on a joined table": following(
      [view("SELECT a.name FROM library_author a JOIN public.library_book b ON b.author_id = a.id WHERE b.title > ''")],
      [WIDEN],
    ),
    "one side of a union": following(
      [view("SELECT name FROM library_author UNION SELECT title FROM library_book")],
      [WIDEN],
    ),
    "a materialized view": following([TITLES.replace("VIEW", "MATERIALIZED VIEW")], [WIDEN]),
    "a column and a table that were renamed since": following(
      [TITLES, rename("title", "name"), 'migrations.RenameModel("Book", "Tome")'],
      [alterField("tome", "name", "TextField()")],
    ),
    "a view from code": following(
      [{ lines: 'schema_editor.execute("CREATE VIEW v AS SELECT title FROM library_book")' }],
      [WIDEN],
    ),
    "a drop in SQL": following([TITLES], [table("DROP title")]),
  },
  work: {
    "another column": following([TITLES], [alterField("book", "isbn", "TextField(null=True)")]),
    "a change that keeps the type": following([TITLES], [title("null=True")]),
    "a rename": following([TITLES], [rename("title", "name")]),
    "a column that is newer than the star": following(
      [view("SELECT * FROM library_book"), addField("book", "n")],
      [alterField("book", "n", "BigIntegerField(null=True)")],
    ),
    "another table's column of that name": following(
      [
        addField("author", "title", "TextField(null=True)"),
        view(
          "SELECT a.title, b.isbn FROM library_author a, library_book b WHERE a.id IN (SELECT id FROM library_author WHERE title > '')",
        ),
      ],
      [WIDEN],
    ),
    "a result with the column's name": following(
      [view("SELECT isbn AS title FROM library_book ORDER BY title")],
      [WIDEN],
    ),
    "a view that was dropped": following([TITLES, sql("ALTER VIEW v RENAME TO w"), sql("DROP VIEW w")], [WIDEN]),
    "a view that went with another": following(
      [view("SELECT 1 AS n", "u"), view("SELECT title FROM library_book, u"), sql("DROP VIEW u CASCADE")],
      [WIDEN],
    ),
    "a view that went with its other table": following(
      [createModel("Card"), view("SELECT title FROM library_book, library_card"), 'migrations.DeleteModel("Card")'],
      [WIDEN],
    ),
    "a view that was replaced": following(
      [TITLES, sql("CREATE OR REPLACE VIEW v AS SELECT id, ''::varchar(40) AS title FROM library_book")],
      [WIDEN],
    ),
    "a view that is made again": following([TITLES], [[sql("DROP VIEW v"), WIDEN, TITLES]]),
    "a view that is made again after CASCADE": following(
      [TITLES],
      [[table("DROP title CASCADE"), view("SELECT id FROM library_book")]],
    ),
  },
};

const ISBN = addField("book", "isbn", "CharField(max_length=13, null=True)");
const CARD = [createModel("Card"), stateOnly('migrations.DeleteModel("Card")')];

export const RETURNS = {
  fail: {
    "a forgotten column that is added again": following([forget("isbn")], [ISBN]),
    "a forgotten model that is created again": following(CARD, [CARD[0]]),
    "a forgotten many-to-many field that is added again": following([FANS, forget("fans")], [FANS]),
  },
  work: {
    "a forgotten column that was dropped since": following([forget("isbn"), table("DROP isbn")], [ISBN]),
    "a forgotten column that returns to the state": following([forget("isbn")], [stateOnly(ISBN)]),
    "a forgotten table that is dropped first": following(CARD, [[sql("DROP TABLE library_card"), CARD[0]]]),
  },
};

const IMPORTS =
  "from django.contrib.postgres.operations import AddConstraintNotValid, AddIndexConcurrently, RemoveIndexConcurrently, ValidateConstraint";
export const alone = (operations, merged = []) => ({
  fork: chain([merged]),
  head: {
    "library.0004_step": migration("library.0003_step", operations, { above: IMPORTS, inside: "atomic = False" }),
  },
});
export const build = (name) => `AddIndexConcurrently("book", models.Index(fields=["title"], name="${name}"))`;
const clear = (name) => sql(`DROP INDEX CONCURRENTLY IF EXISTS ${name}`);
const INDEX = build("i").replace("AddIndexConcurrently", "migrations.AddIndex");
const CHECK = 'AddConstraintNotValid("book", models.CheckConstraint(condition=models.Q(id__gt=0), name="c"))';
const VALIDATE = table("VALIDATE CONSTRAINT c");
const [UNSET, BUILD, ATTACH] = [
  table("DROP CONSTRAINT IF EXISTS u"),
  sql("CREATE UNIQUE INDEX CONCURRENTLY u ON library_book (title)"),
  table("ADD CONSTRAINT u UNIQUE USING INDEX u"),
];
const REQUIRE = [VALIDATE, table("ALTER title SET NOT NULL"), table("DROP CONSTRAINT IF EXISTS c")];
const PROOF = table("ADD CONSTRAINT c CHECK (title IS NOT NULL) NOT VALID");

export const RETRIES = {
  fail: {
    "a column before a build": alone([addField("book", "n"), clear("i"), build("i")]),
    "two builds": alone([build("i"), build("j")]),
    "a check that is then validated": alone([CHECK, VALIDATE]),
    "a dropped column": alone([removeField("book", "isbn"), clear("i")]),
    "a rename": alone([rename("isbn", "code"), clear("i")]),
    "a new model": alone([createModel("Card"), clear("i")]),
    "a field made unique": alone([title("unique=True"), clear("i")]),
    "a bare drop": alone([sql("DROP INDEX CONCURRENTLY i"), build("j")], INDEX),
    "a bare drop that a later statement makes up for": alone([table("DROP CONSTRAINT c"), PROOF], PROOF),
    "a view": alone([TITLES, clear("i")]),
    "an index that its constraint still holds": alone([clear("u"), BUILD, UNSET, ATTACH]),
    "a constraint that takes its index along": alone(
      [UNSET, ATTACH],
      sql("CREATE UNIQUE INDEX u ON library_book (title)"),
    ),
    "a validation of what is then dropped": alone(REQUIRE, PROOF),
  },
  work: {
    "builds that drop first": alone([
      sql("SET lock_timeout = 0"),
      clear("i"),
      build("i"),
      clear("j"),
      build("j"),
      sql("RESET lock_timeout"),
    ]),
    "Django's own drop first": alone(['RemoveIndexConcurrently("book", "i")', build("i")], INDEX),
    "a check that drops first": alone([table("DROP CONSTRAINT IF EXISTS c"), CHECK, 'ValidateConstraint("book", "c")']),
    "a unique constraint": alone([UNSET, clear("u"), BUILD, ATTACH]),
    "NOT NULL": alone([table("DROP CONSTRAINT IF EXISTS c"), PROOF, ...REQUIRE]),
    "a drop and an addition in one statement": alone(
      [table("DROP CONSTRAINT c, ADD CONSTRAINT c CHECK (id > 0) NOT VALID"), VALIDATE],
      PROOF,
    ),
    "a drop and an addition in one transaction": alone(
      [
        sql([
          "BEGIN",
          "ALTER TABLE library_book DROP CONSTRAINT c",
          "ALTER TABLE library_book ADD CONSTRAINT c CHECK (id > 0)",
          "COMMIT",
        ]),
      ],
      PROOF,
    ),
    "guarded statements": alone([
      table("ADD IF NOT EXISTS n int CHECK (n > 0), DROP IF EXISTS isbn"),
      sql("CREATE TABLE IF NOT EXISTS t (id int PRIMARY KEY)"),
      TITLES.replace("CREATE", "CREATE OR REPLACE"),
      sql("DO $$ BEGIN CREATE TYPE e AS ENUM ('a'); EXCEPTION WHEN duplicate_object THEN NULL; END $$"),
    ]),
    "an altered key": alone([author(""), clear("i")]),
    "IF NOT EXISTS after a drop": alone([
      clear("i"),
      sql("CREATE INDEX CONCURRENTLY IF NOT EXISTS i ON library_book (title)"),
    ]),
  },
};
