import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { afterAll } from "vitest";
import { askForServer } from "./servers/shared.ts";

/**
 * The run's PostgreSQL. Other test files use it at the same time, so this one gets a superuser and a database of its
 * own, and loses what they own when it ends. Await it at the top of a file or of a `describe`.
 */
export async function usePostgres() {
  const { port, version, client, env } = await askForServer(process.env.ONELEAF_POSTGRES ?? "postgres18");
  const user = `tests_${randomBytes(4).toString("hex")}`;
  const psql = (login, name, ...queries) => {
    const address = ["--host=127.0.0.1", `--port=${port}`, `--username=${login}`, `--dbname=${name}`];
    const args = ["-X", "-At", ...address, ...queries.map((query) => `--command=${query}`)];
    return execFileSync(client, args, { encoding: "utf8", stdio: "pipe", env: { ...process.env, ...env } }).trim();
  };
  const databases = (pattern = "") =>
    psql(user, "postgres", `SELECT datname FROM pg_database WHERE datdba = user::regrole AND datname ~ '${pattern}'`)
      .split("\n")
      .filter(Boolean)
      .sort();
  psql("postgres", "postgres", `CREATE USER ${user} SUPERUSER`, `CREATE DATABASE ${user} OWNER ${user}`);
  afterAll(() => {
    psql("postgres", "postgres", ...databases().map((name) => `DROP DATABASE "${name}" WITH (FORCE)`));
  });
  let created = 0;
  return {
    port,
    user,
    major: Number.parseInt(version, 10),
    /** A Python literal, and JSON, for one entry of DATABASES. */
    database: (name = user) =>
      `{"ENGINE": "django.db.backends.postgresql", "NAME": "${name}", "USER": "${user}", "HOST": "127.0.0.1", "PORT": ${port}}`,
    /** The rows of a query, one a line. */
    sql: (query, name = user) => psql(user, name, query),
    /** Gives its name, which no other file uses. */
    createDatabase() {
      const name = `${user}_${++created}`;
      psql(user, "postgres", `CREATE DATABASE ${name}`);
      return name;
    },
    /** The databases that oneleaf made for this file's tests and has not dropped. */
    leftovers: () => databases("oneleaf"),
  };
}
