import { execFileSync } from "node:child_process";
import { afterAll } from "vitest";
import { askForServer } from "./servers/shared.ts";

const BUILT_IN = ["information_schema", "mysql", "performance_schema", "sys"];

/**
 * The run's MySQL, or its MariaDB: the long tier runs each file named `mysql*.long.test.ts` on both. Their databases have
 * no owner to tell them apart by, so files take turns. Await it at the top of a file.
 */
export async function useMysql() {
  const name = process.env.ONELEAF_MYSQL ?? "mysql";
  const { port, client, env, release } = await askForServer(name, { alone: true });
  const login = ["--no-defaults", "--host=127.0.0.1", `--port=${port}`, "--user=root"];
  /** The rows of a query, one a line, with tabs between the columns. */
  const sql = (query, database = "mysql") => {
    const args = [...login, "--batch", "--skip-column-names", `--execute=${query}`, database];
    return execFileSync(client, args, { encoding: "utf8", stdio: "pipe", env: { ...process.env, ...env } }).trim();
  };
  const databases = () =>
    sql("SHOW DATABASES")
      .split("\n")
      .filter((each) => !BUILT_IN.includes(each));
  afterAll(() => {
    try {
      for (const each of databases()) sql(`DROP DATABASE \`${each}\``);
    } finally {
      release();
    }
  });
  const entry = (database) => ({
    ENGINE: "django.db.backends.mysql",
    NAME: database,
    USER: "root",
    HOST: "127.0.0.1",
    PORT: port,
  });
  let created = 0;
  return {
    port,
    isMariadb: name === "mariadb",
    /** One entry of DATABASES. */
    entry,
    /** A Python expression for one entry of DATABASES. It also puts PyMySQL in the place of mysqlclient. */
    database: (database = "library") =>
      `(__import__("pymysql").install_as_MySQLdb() or ${JSON.stringify(entry(database))})`,
    sql,
    /** Gives its name. */
    createDatabase() {
      sql(`CREATE DATABASE library${++created}`);
      return `library${created}`;
    },
    /** The databases that oneleaf made and has not dropped. */
    leftovers: () => databases().filter((each) => each.includes("oneleaf")),
  };
}
