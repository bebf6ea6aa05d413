import { casesOf, change, code, databaseOnly, sql, stateOnly } from "./support.ts";

const { reports, passes } = casesOf("concurrent-in-transaction");
const above = "from django.contrib.postgres import operations as pg";
const ADD = 'pg.AddIndexConcurrently("book", models.Index(fields=["title"], name="i"))';
const CREATE = "CREATE INDEX CONCURRENTLY i ON library_book (title)";
const inside = "atomic = False";
const execute = `schema_editor.execute("${CREATE}")`;
const inheriting = (source, definition) =>
  source.replace("class Migration(migrations.Migration)", `${definition}\nclass Migration(Base)`);

reports("error", {
  VACUUM: change(sql("VACUUM library_book")),
  "an operation": change(ADD, { above }),
  "a removal": change('pg.RemoveIndexConcurrently("book", "i")', { above }),
  "atomic = True": change(ADD, { above, inside: "atomic = True" }),
  "a nested operation": change(databaseOnly(ADD), { above }),
  "a subclass in another file": {
    fork: { "library/tools.py": `${above}\n\nclass Build(pg.AddIndexConcurrently):\n    pass\n` },
    head: change('Build("book", index)', { above: `${above}\nfrom library.tools import Build` }),
  },
  "a subclass": change('Add("book", index)', { above: `${above}\nclass Add(pg.AddIndexConcurrently):\n    pass` }),
  "SQL over several lines": change(sql("-- by title\ncreate unique index\n  concurrently i on library_book (title);")),
  "SQL in a constant": change("migrations.RunSQL([(SQL % 'i', None)])", {
    above: 'SQL = "REINDEX INDEX CONCURRENTLY %s"',
  }),
  "the reverse": change('migrations.RunSQL("SELECT 1", "DROP INDEX CONCURRENTLY i")'),
  "a cursor": code(["with schema_editor.connection.cursor() as c:", `    c.execute("${CREATE}")`]),
  "an atomic RunPython": code(execute, { inside, operations: ["migrations.RunPython(forwards, atomic=True)"] }),
  "the code's own transaction": code(
    ["from django.db import transaction", "with transaction.atomic():", `    ${execute}`],
    { inside },
  ),
  "two statements in one string": change(sql(`SET lock_timeout = 1000; ${CREATE}`), { inside }),
});

passes({
  "atomic = False": change([ADD, sql(`${CREATE};\n-- done\n`)], { above, inside }),
  "an annotated attribute": change(ADD, { above, inside: "atomic: bool = False" }),
  "a base class that is not atomic": inheriting(
    change(ADD, { above }),
    "class Base(migrations.Migration):\n    atomic = False",
  ),
  "a base class from elsewhere": inheriting(change(ADD, { above }), "from tools import Base"),
  "data code that is not atomic": code(execute, { inside }),
  "the state alone": change(stateOnly(ADD), { above }),
  "the word in a comment or a value": change(sql(`/* ${CREATE} */ UPDATE library_book SET title = '; ${CREATE}'`)),
  "a materialized view": change(sql("REFRESH MATERIALIZED VIEW CONCURRENTLY sales")),
  "SQL that commits first": change(`migrations.RunSQL(["COMMIT", "${CREATE}"])`),
});
