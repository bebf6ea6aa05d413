// Changes to a small library, written with no regard to what any linter makes of them. PostgreSQL judges each one.
// A case is its operations, or `{ operations, base, atomic, next, code }`: `base` is merged already, `next` is a second
// migration, and `code` holds the lines of `forwards`.
const add = (name, field) => `migrations.AddField("book", "${name}", ${qualified(field)})`;
const alter = (name, field, model = "book") => `migrations.AlterField("${model}", "${name}", ${qualified(field)})`;
const qualified = (field) => (field.startsWith("ArrayField") ? field : `models.${field}`);
const remove = (name) => `migrations.RemoveField("book", "${name}")`;
const sql = (statements) => `migrations.RunSQL(${JSON.stringify(statements)}, migrations.RunSQL.noop)`;
const table = (command) => sql(`ALTER TABLE library_book ${command}`);
const constraint = (definition, operation = "migrations.AddConstraint") => `${operation}("book", ${definition})`;
const alone = (operations, more) => ({ operations, atomic: false, ...more });
const after = (base, operations) => ({ base, operations });
const key = (more) => `ForeignKey("library.author", models.CASCADE${more})`;

const RUN = "migrations.RunPython(forwards, migrations.RunPython.noop)";
const COLUMN = add("copies", "IntegerField(null=True)");
const INDEX = 'models.Index(fields=["title"], name="library_by_title")';
const ADD_INDEX = `migrations.AddIndex("book", ${INDEX})`;
const CHECK = 'models.CheckConstraint(condition=models.Q(id__gte=0), name="library_check")';
const NOT_VALID = constraint(CHECK, "AddConstraintNotValid");
const VALIDATE = 'ValidateConstraint("book", "library_check")';
const UNIQUE = 'models.UniqueConstraint(fields=["id", "title"], name="library_unique")';
const HAS_ISBN = 'models.CheckConstraint(condition=models.Q(isbn__isnull=False), name="library_check")';
const FILL_ISBN = sql("UPDATE library_book SET isbn = id");
const REQUIRE_ISBN = alter("isbn", "CharField(max_length=13)");
const WIDER_TITLE = alter("title", "CharField(max_length=80)");
const RAW_INDEX = "CREATE INDEX library_raw ON library_book (title)";
const RAW_KEY = "ADD CONSTRAINT k FOREIGN KEY (author_id) REFERENCES library_author (id)";
const RAW_CHECK = "ADD CONSTRAINT c CHECK (id > 0)";
const TRIGGER =
  "CREATE TRIGGER t BEFORE UPDATE ON library_book FOR EACH ROW EXECUTE FUNCTION suppress_redundant_updates_trigger()";
const TWICE = 'expression=models.F("id") * 2, output_field=models.IntegerField()';
const CODE = add("code", "CharField(max_length=9, null=True, unique=True)");

export const IMPORTS = `import uuid
from django.contrib.postgres.fields import ArrayField
from django.contrib.postgres.functions import RandomUUID
from django.contrib.postgres.indexes import GinIndex
from django.contrib.postgres.operations import AddConstraintNotValid, AddIndexConcurrently, RemoveIndexConcurrently, ValidateConstraint
from django.db.models.functions import Lower, Now, Pi, Random`;

export const OPERATIONS = {
  "a nullable column": COLUMN,
  "a column with a default": add("copies", "IntegerField(default=0)"),
  "a column with a callable default": add("token", "UUIDField(default=uuid.uuid4)"),
  "a column with a constant db_default": add("copies", "IntegerField(db_default=1)"),
  "a column that defaults to now": add("seen", "DateTimeField(db_default=Now())"),
  "a column that defaults to pi": add("ratio", "FloatField(db_default=Pi())"),
  "a column with a random default": add("luck", "FloatField(db_default=Random())"),
  "a column with a random UUID": add("token", "UUIDField(db_default=RandomUUID())"),
  "a stored generated column": add("twice", `GeneratedField(${TWICE}, db_persist=True)`),
  "a positive column": add("copies", "PositiveIntegerField(default=0)"),
  "a nullable positive column": add("copies", "PositiveSmallIntegerField(null=True)"),
  "an indexed column": add("copies", "IntegerField(null=True, db_index=True)"),
  "a slug": add("slug", "SlugField(null=True)"),
  "a unique column": CODE,
  "a column with a comment": add("copies", 'IntegerField(null=True, db_comment="In stock")'),
  "a foreign key": add("editor", key(', null=True, related_name="+"')),
  "a foreign key without an index": add("editor", key(', null=True, db_index=False, related_name="+"')),
  "a foreign key with a default": after(
    sql("INSERT INTO library_author VALUES (999, 'Ann')"),
    add("editor", key(', default=999, db_index=False, related_name="+"')),
  ),
  "a one-to-one field": add("editor", 'OneToOneField("library.author", models.CASCADE, null=True, related_name="+")'),
  "a many-to-many field": add("readers", 'ManyToManyField("library.author", related_name="+")'),
  "a model that points at the table":
    'migrations.CreateModel("Review", [("id", models.AutoField(primary_key=True)), ("book", models.ForeignKey("library.book", models.CASCADE))])',
  "an indexed column that is removed again": [
    add("copies", "IntegerField(null=True, db_index=True)"),
    remove("copies"),
  ],

  "a removed column": remove("isbn"),
  "a removed foreign key": remove("author"),
  "a removed many-to-many field": remove("fans"),
  "a deleted model": 'migrations.DeleteModel("Loan")',
  "a renamed column": 'migrations.RenameField("book", "isbn", "code")',
  "a renamed foreign key": 'migrations.RenameField("book", "author", "writer")',
  "a renamed foreign key that keeps its column": [
    alter("author", key(', null=True, db_column="author_id"')),
    'migrations.RenameField("book", "author", "writer")',
  ],
  "a renamed many-to-many field": 'migrations.RenameField("book", "fans", "readers")',
  "a many-to-many field that loses its constraints": alter(
    "fans",
    'ManyToManyField("library.author", related_name="+", db_constraint=False)',
  ),
  "a renamed table": 'migrations.AlterModelTable("book", "library_books")',
  "a renamed model": 'migrations.RenameModel("Book", "Tome")',
  "a renamed model that a key points at": 'migrations.RenameModel("Author", "Writer")',
  "a renamed model with fans": { operations: 'migrations.RenameModel("Book", "Tome")', needs: "fans" },
  "a renamed model that keeps its table": [
    'migrations.AlterModelTable("author", "library_author")',
    'migrations.RenameModel("Author", "Writer")',
  ],
  "a table comment": 'migrations.AlterModelTableComment("book", "Books")',
  "an ordering": 'migrations.AlterModelOptions("book", {"ordering": ["title"]})',
  order_with_respect_to: 'migrations.AlterOrderWithRespectTo("book", "author")',

  "a help text": alter("title", 'CharField(max_length=40, help_text="As printed")'),
  "another default": alter("title", 'CharField(max_length=40, default="")'),
  "a new db_default": alter("pages", "IntegerField(null=True, db_default=1)"),
  "a longer varchar": WIDER_TITLE,
  "a shorter varchar": alter("title", "CharField(max_length=39)"),
  "varchar to text": alter("title", "TextField()"),
  "varchar to an email": alter("title", "EmailField()"),
  "text to varchar": alter("notes", "CharField(max_length=999, null=True)"),
  "text to unlimited varchar": alter("notes", "CharField(null=True)"),
  "integer to bigint": alter("pages", "BigIntegerField(null=True)"),
  "integer to text": alter("pages", "TextField(null=True)"),
  "more digits": alter("price", "DecimalField(max_digits=12, decimal_places=2, null=True)"),
  "more decimal places": alter("price", "DecimalField(max_digits=12, decimal_places=4, null=True)"),
  "a longer varchar in an array": after(
    add("words", "ArrayField(models.CharField(max_length=9), null=True)"),
    alter("words", "ArrayField(models.CharField(max_length=19), null=True)"),
  ),
  "a longer varchar with an index": after(ADD_INDEX, WIDER_TITLE),
  "a longer varchar with an expression index": after(
    'migrations.AddIndex("book", models.Index(Lower("title"), name="library_lower"))',
    WIDER_TITLE,
  ),
  "a longer varchar with a raw partial index": after(sql(`${RAW_INDEX} WHERE id > 0`), WIDER_TITLE),
  "a longer varchar with a check": after(
    constraint('models.CheckConstraint(condition=~models.Q(title="?"), name="library_check")'),
    WIDER_TITLE,
  ),
  "an indexed varchar to text": after(
    alter("title", "CharField(max_length=40, db_index=True)"),
    alter("title", "TextField(db_index=True)"),
  ),
  "a collation": alter("title", 'CharField(max_length=40, db_collation="POSIX")'),
  "a collation on an indexed column": after(
    ADD_INDEX,
    alter("title", 'CharField(max_length=40, db_collation="POSIX")'),
  ),
  "a column comment": alter("pages", 'IntegerField(null=True, db_comment="Printed")'),
  "a bigint primary key": { operations: alter("id", "BigAutoField(primary_key=True)"), needs: "loan fans" },
  "a longer varchar that a key points at": after(
    [
      CODE,
      'migrations.AddField("loan", "coded", models.ForeignKey("library.book", models.CASCADE, to_field="code", null=True, related_name="+"))',
    ],
    alter("code", "CharField(max_length=19, null=True, unique=True)"),
  ),
  "a column made positive": alter("pages", "PositiveIntegerField(null=True)"),
  "a column no longer positive": after(
    alter("pages", "PositiveIntegerField(null=True)"),
    alter("pages", "IntegerField(null=True)"),
  ),
  "a column made nullable": alter("title", "CharField(max_length=40, null=True)"),
  "a column made NOT NULL": { operations: FILL_ISBN, next: REQUIRE_ISBN },
  "a column made NOT NULL with a default": alter("pages", "IntegerField(default=0)"),
  "NOT NULL under a valid check": after(constraint(HAS_ISBN), REQUIRE_ISBN),
  "NOT NULL under a raw check": after(table("ADD CONSTRAINT c CHECK (isbn IS NOT NULL)"), REQUIRE_ISBN),
  "NOT NULL under a check that is not validated": after(constraint(HAS_ISBN, "AddConstraintNotValid"), REQUIRE_ISBN),
  "a column given an index": alter("title", "CharField(max_length=40, db_index=True)"),
  "a column that loses its index": after(
    alter("pages", "IntegerField(null=True, db_index=True)"),
    alter("pages", "IntegerField(null=True)"),
  ),
  "a column made unique": {
    operations: FILL_ISBN,
    next: alter("isbn", "CharField(max_length=13, null=True, unique=True)"),
  },
  "a column no longer unique": after(CODE, alter("code", "CharField(max_length=9, null=True)")),
  "a foreign key's on_delete": alter(
    "author",
    'ForeignKey("library.author", models.PROTECT, null=True, related_name="works")',
  ),
  "a foreign key's default": alter("author", key(", null=True, default=None")),
  "a foreign key made nullable": after(alter("author", key("")), alter("author", key(", null=True"))),
  "a foreign key made NOT NULL": {
    operations: sql("UPDATE library_book SET author_id = (SELECT min(id) FROM library_author)"),
    next: alter("author", key("")),
  },
  "a foreign key that loses its index": alter("author", key(", null=True, db_index=False")),
  "a foreign key that loses its constraint": alter("author", key(", null=True, db_constraint=False")),
  "a foreign key that gains its constraint": after(
    alter("author", key(", null=True, db_constraint=False")),
    alter("author", key(", null=True")),
  ),

  "an index": ADD_INDEX,
  "a GIN index": after(
    add("data", "JSONField(null=True)"),
    'migrations.AddIndex("book", GinIndex(fields=["data"], name="library_gin"))',
  ),
  "a concurrent index": alone(`AddIndexConcurrently("book", ${INDEX})`),
  "a column and a concurrent index": alone([COLUMN, `AddIndexConcurrently("book", ${INDEX})`]),
  "a removed index": after(ADD_INDEX, 'migrations.RemoveIndex("book", "library_by_title")'),
  "an index removed concurrently": alone('RemoveIndexConcurrently("book", "library_by_title")', { base: ADD_INDEX }),
  "a renamed index": after(ADD_INDEX, 'migrations.RenameIndex("book", "library_titles", "library_by_title")'),
  "a check constraint": constraint(CHECK),
  "a check that is not validated": NOT_VALID,
  "a check validated in the same migration": [NOT_VALID, VALIDATE],
  "a check validated in the next migration": { operations: NOT_VALID, next: VALIDATE },
  "a check validated without a transaction": alone([NOT_VALID, VALIDATE]),
  "a merged check validated after a new column": after(NOT_VALID, [COLUMN, VALIDATE]),
  "a merged check validated before a new column": after(NOT_VALID, [VALIDATE, COLUMN]),
  "a removed check": after(constraint(CHECK), 'migrations.RemoveConstraint("book", "library_check")'),
  "a unique constraint": constraint(UNIQUE),
  "a deferrable unique constraint": constraint(UNIQUE.replace(/\)$/, ", deferrable=models.Deferrable.DEFERRED)")),
  "a partial unique constraint": constraint(UNIQUE.replace(/\)$/, ", condition=models.Q(id__gt=0))")),
  unique_together: 'migrations.AlterUniqueTogether("book", {("id", "title")})',
  "another unique_together": after(
    'migrations.AlterUniqueTogether("book", {("id", "title")})',
    'migrations.AlterUniqueTogether("book", {("id", "isbn")})',
  ),
  "no more unique_together": after(
    'migrations.AlterUniqueTogether("book", {("id", "title")})',
    'migrations.AlterUniqueTogether("book", set())',
  ),
  "an index in the state alone": `migrations.SeparateDatabaseAndState(state_operations=[${ADD_INDEX}])`,
  "an index on a new table": [
    'migrations.CreateModel("Card", [("id", models.AutoField(primary_key=True)), ("title", models.TextField())])',
    `migrations.AddIndex("card", ${INDEX})`,
  ],

  "a column and then an update": { operations: [COLUMN, RUN], code: "Book.objects.update(copies=0)" },
  "a column and then a count": { operations: [COLUMN, RUN], code: 'Book.objects.filter(title="").count()' },
  "a count and then a column": { operations: [RUN, COLUMN], code: 'Book.objects.filter(title="").count()' },
  "a column and then an insert": { operations: [COLUMN, RUN], code: 'Book.objects.create(id=999, title="New")' },
  "an index from a cursor": { operations: RUN, code: `schema_editor.execute("${RAW_INDEX}")` },
};

export const STATEMENTS = {
  "ADD COLUMN": table("ADD COLUMN copies integer"),
  "ADD COLUMN with a constant": table("ADD copies integer NOT NULL DEFAULT 0"),
  "ADD COLUMN with now()": table("ADD seen timestamptz DEFAULT now()"),
  "ADD COLUMN with clock_timestamp()": table("ADD seen timestamptz DEFAULT clock_timestamp()"),
  "ADD COLUMN with gen_random_uuid()": table("ADD token uuid DEFAULT gen_random_uuid() NOT NULL"),
  "ADD COLUMN serial": table("ADD number bigserial"),
  "ADD COLUMN identity": table("ADD number integer GENERATED ALWAYS AS IDENTITY"),
  "ADD COLUMN generated": table("ADD twice integer GENERATED ALWAYS AS (id * 2) STORED"),
  "ADD COLUMN with a check": table("ADD copies integer CHECK (copies > 0)"),
  "ADD COLUMN unique": table("ADD code text UNIQUE"),
  "ADD COLUMN with a reference": table("ADD editor_id integer REFERENCES library_author"),
  "DROP COLUMN": table("DROP COLUMN isbn"),
  "DROP COLUMN of a foreign key": table("DROP author_id"),
  "RENAME COLUMN": table("RENAME isbn TO code"),
  "RENAME TO": table("RENAME TO library_tome"),
  "TYPE bigint": table("ALTER pages TYPE bigint"),
  "TYPE text": table("ALTER COLUMN title TYPE text"),
  "TYPE of a longer varchar": table("ALTER COLUMN title SET DATA TYPE character varying(99)"),
  "TYPE of a shorter varchar": table("ALTER title TYPE varchar(39)"),
  "TYPE of more digits": table("ALTER price TYPE numeric(12, 2)"),
  "TYPE with an expression": table("ALTER title TYPE text USING lower(title)"),
  "TYPE timestamp": after(add("seen", "DateTimeField(null=True)"), table("ALTER seen TYPE timestamp")),
  "SET DEFAULT": table("ALTER pages SET DEFAULT random()"),
  "DROP NOT NULL": table("ALTER title DROP NOT NULL"),
  "SET NOT NULL": { operations: FILL_ISBN, next: table("ALTER isbn SET NOT NULL") },
  "SET NOT NULL once more": table("ALTER title SET NOT NULL"),
  "ADD CHECK": table(RAW_CHECK),
  "ADD CHECK NOT VALID": table(`${RAW_CHECK} NOT VALID`),
  "ADD FOREIGN KEY": table("ADD FOREIGN KEY (author_id) REFERENCES library_author (id) ON DELETE CASCADE"),
  "ADD FOREIGN KEY NOT VALID": table(`${RAW_KEY} NOT VALID`),
  "VALIDATE in the same transaction": [table(`${RAW_KEY} NOT VALID`), table("VALIDATE CONSTRAINT k")],
  "VALIDATE in the same string": alone(table(`${RAW_CHECK} NOT VALID; ALTER TABLE library_book VALIDATE CONSTRAINT c`)),
  "VALIDATE in the same list": alone(
    sql([`ALTER TABLE library_book ${RAW_CHECK} NOT VALID`, "ALTER TABLE library_book VALIDATE CONSTRAINT c"]),
  ),
  "VALIDATE of a merged key": after(table(`${RAW_KEY} NOT VALID`), table("VALIDATE CONSTRAINT k")),
  "VALIDATE of a valid check": after(table(RAW_CHECK), [COLUMN, table("VALIDATE CONSTRAINT c")]),
  "DROP CONSTRAINT of a key": after(table(RAW_KEY), table("DROP CONSTRAINT k")),
  "ADD UNIQUE": table("ADD CONSTRAINT library_u UNIQUE (id, title)"),
  "ADD UNIQUE USING INDEX": after(
    sql("CREATE UNIQUE INDEX library_u ON library_book (id, title)"),
    table("ADD UNIQUE USING INDEX library_u"),
  ),
  "ADD EXCLUDE": table("ADD EXCLUDE (id WITH =)"),
  "two commands": table(`ADD copies integer, ${RAW_CHECK}`),
  "CREATE INDEX": sql(RAW_INDEX),
  "CREATE UNIQUE INDEX on a quoted name": sql('create unique index library_u on public."library_book" (id) -- by id'),
  "CREATE INDEX CONCURRENTLY": alone(sql(RAW_INDEX.replace("INDEX", "$& CONCURRENTLY"))),
  "CREATE INDEX in a DO block": sql(`DO $$ BEGIN IF true THEN ${RAW_INDEX}; END IF; END $$`),
  "CREATE INDEX in a function's body": sql(
    `CREATE FUNCTION library_f() RETURNS void AS $$ ${RAW_INDEX}; $$ LANGUAGE sql`,
  ),
  "CREATE INDEX in a comment": sql(`/* ${RAW_INDEX}; */ SELECT '${RAW_INDEX}'`),
  "DROP INDEX": after(sql(RAW_INDEX), sql("DROP INDEX library_raw")),
  "DROP INDEX CONCURRENTLY": alone(sql("DROP INDEX CONCURRENTLY library_by_title"), { base: ADD_INDEX }),
  "REINDEX TABLE": sql("REINDEX TABLE library_book"),
  "REINDEX INDEX": after(ADD_INDEX, sql("REINDEX INDEX library_by_title")),
  "REINDEX of the primary key": sql("REINDEX INDEX library_book_pkey"),
  "REINDEX CONCURRENTLY": alone(sql("REINDEX TABLE CONCURRENTLY library_book")),
  CLUSTER: sql("CLUSTER library_book USING library_book_pkey"),
  "VACUUM FULL": alone(sql("VACUUM FULL library_book")),
  VACUUM: alone(sql("VACUUM (ANALYZE) library_book")),
  ANALYZE: sql("ANALYZE library_book"),
  "SET UNLOGGED": table("SET UNLOGGED"),
  "SET fillfactor": table("SET (fillfactor = 70)"),
  "SET STATISTICS": table("ALTER title SET STATISTICS 500"),
  "CREATE STATISTICS": sql("CREATE STATISTICS library_s ON title, isbn FROM library_book"),
  "ENABLE ROW LEVEL SECURITY": table("ENABLE ROW LEVEL SECURITY"),
  "CREATE POLICY": sql("CREATE POLICY p ON library_book USING (true)"),
  "CREATE TRIGGER": sql(TRIGGER),
  "DISABLE TRIGGER": after(sql(TRIGGER), table("DISABLE TRIGGER t")),
  "DROP TRIGGER": after(sql(TRIGGER), sql("DROP TRIGGER t ON library_book")),
  COMMENT: sql("COMMENT ON COLUMN library_book.title IS 'As printed'"),
  "CREATE TABLE with a reference": sql("CREATE TABLE library_note (book_id integer REFERENCES library_book)"),
  "CREATE TABLE AS": sql("CREATE TABLE library_copy AS SELECT * FROM library_book"),
  "DROP TABLE": sql("DROP TABLE library_loan"),
  "TRUNCATE CASCADE": { operations: sql("TRUNCATE library_author CASCADE"), needs: "loan" },
  "LOCK TABLE": sql("LOCK library_book IN EXCLUSIVE MODE"),
  "LOCK TABLE and an UPDATE": sql("LOCK library_book IN SHARE MODE; UPDATE library_book SET pages = 1"),
  "a column and then a copy": [COLUMN, sql("CREATE TABLE library_copy AS SELECT title FROM library_book")],
  "a parameter":
    'migrations.RunSQL([("ALTER TABLE library_book ADD CHECK (title <> %s)", ["?"])], migrations.RunSQL.noop)',
};

const IN_DATABASE = (action) => alter("author", key(", null=True").replace("CASCADE", action));
const NOT_NULL = "ADD CONSTRAINT n NOT NULL isbn NOT VALID";
const VIRTUAL = add("twice", `GeneratedField(${TWICE}, db_persist=False)`);

/** These need Django 6.1 or PostgreSQL 18. */
export const NEWEST = {
  "a key that the database starts to cascade": IN_DATABASE("DB_CASCADE"),
  "a key that the database stops cascading": after(IN_DATABASE("DB_CASCADE"), IN_DATABASE("CASCADE")),
  "another on_delete of the database": after(IN_DATABASE("DB_CASCADE"), IN_DATABASE("DB_SET_NULL")),
  "a related_name beside DB_CASCADE": after(IN_DATABASE("DB_CASCADE"), IN_DATABASE('DB_CASCADE, related_name="works"')),
  "NOT NULL NOT VALID": table(NOT_NULL),
  "NOT NULL validated in the same transaction": {
    operations: FILL_ISBN,
    next: table(`${NOT_NULL}; ALTER TABLE library_book VALIDATE CONSTRAINT n`),
  },
  "NOT NULL once it is validated": after([table(NOT_NULL), table("VALIDATE CONSTRAINT n")], REQUIRE_ISBN),
  "NOT NULL before it is validated": after(table(NOT_NULL), REQUIRE_ISBN),
  "ADD FOREIGN KEY NOT ENFORCED": table(`${RAW_KEY} NOT ENFORCED`),
  "ALTER CONSTRAINT ENFORCED": after(table(`${RAW_KEY} NOT ENFORCED`), table("ALTER CONSTRAINT k ENFORCED")),
  "ALTER CONSTRAINT NOT ENFORCED": after(table(RAW_KEY), table("ALTER CONSTRAINT k NOT ENFORCED")),
  "ENFORCED once more": after(table(RAW_KEY), table("ALTER CONSTRAINT k ENFORCED")),
  "a virtual column": VIRTUAL,
  "SET EXPRESSION of a virtual column": after(VIRTUAL, table("ALTER twice SET EXPRESSION AS (id * 3)")),
  "SET EXPRESSION of a virtual column of SQL's": after(
    table("ADD twice integer GENERATED ALWAYS AS (id * 2)"),
    table("ALTER twice SET EXPRESSION AS (id * 3)"),
  ),
  "SET EXPRESSION of a stored column": after(
    add("twice", `GeneratedField(${TWICE}, db_persist=True)`),
    table("ALTER twice SET EXPRESSION AS (id * 3)"),
  ),
};

export const CATALOGUE = { ...OPERATIONS, ...STATEMENTS };
