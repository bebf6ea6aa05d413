import { readFileSync } from "node:fs";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { python } from "../../scripts/environments.js";
import { usePostgres } from "../support/postgres.ts";
import { run } from "../support/repository.ts";

const ASK = `import sys, psycopg
with psycopg.connect(host="127.0.0.1", port=sys.argv[1], user=sys.argv[2], autocommit=True) as connection:
    connection.execute("CREATE TABLE many AS SELECT generate_series(1, 120000); CREATE TABLE few AS SELECT 1; ANALYZE many, few")
    print(connection.execute(sys.stdin.read()).pgresult.get_value(0, 0).decode())`;

test("the documented query gives a value for `large-tables`", async () => {
  const { port, user } = await usePostgres();
  const [, query] = /```sql\n(.*?)```/s.exec(readFileSync("docs/locks.md", "utf8"));
  const { stdout, output } = run(python(), ["-c", ASK, String(port), user], { input: query });
  expect(stdout, output).not.toBe("");
  expect(parse(`tables = ${stdout}`).tables).toEqual(["many"]);
});
