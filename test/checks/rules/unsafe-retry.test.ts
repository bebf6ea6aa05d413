import { alone, build, RETRIES } from "../../database/cases-apart.ts";
import { addField } from "../../support/sources.ts";
import { casesOf, chain, code, sql } from "./support.ts";

const { reports, passes } = casesOf("unsafe-retry");
const BUILD = "CREATE INDEX CONCURRENTLY IF NOT EXISTS i ON library_book (title)";
const inCode = (...lines) => code(lines, { inside: "atomic = False" });
const ADD = 'schema_editor.execute("ALTER TABLE library_book ADD n int")';

reports("warning", {
  ...RETRIES.fail,
  "IF NOT EXISTS": alone(sql(BUILD)),
  "SQL from code": inCode(ADD, "Book.objects.update(isbn='')"),
});
reports("note", { "a lone build": alone([sql("SET lock_timeout = 0"), build("i"), sql("RESET lock_timeout")]) });

passes({
  ...RETRIES.work,
  "a migration with a transaction": chain([[addField("book", "a"), addField("book", "b")]]),
  "IF NOT EXISTS and then a rebuild": alone([sql(BUILD), sql("REINDEX INDEX CONCURRENTLY i")]),
  "code that asks first": inCode("if not schema_editor.connection.introspection.table_names():", `    ${ADD}`),
});
casesOf("unsafe-retry", { "oneleaf.toml": 'database = "mysql"\n' }).passes({ MySQL: RETRIES.fail["a rename"] });
