import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";
import { mariadbPrograms } from "../../scripts/mariadb.js";
import { freePort } from "./postgres.ts";

/** A real MariaDB on loopback, for one test file. Use it with `python("backends")`, and await `stop` in `afterAll`. */
export async function startMariadb() {
  const [server, install, client] = mariadbPrograms();
  const [folder, port] = [mkdtempSync(join(tmpdir(), "oneleaf-mariadb-")), await freePort()];
  const options = [
    "--no-defaults",
    `--datadir=${join(folder, "data")}`,
    `--user=${userInfo().username}`,
    "--innodb-log-file-size=8M",
    "--innodb-flush-log-at-trx-commit=0",
    "--debug-no-sync",
  ];
  execFileSync(install, [...options, "--auth-root-authentication-method=normal", "--skip-test-db"], { stdio: "pipe" });
  const network = ["--bind-address=127.0.0.1", `--port=${port}`, `--socket=${join(folder, "socket")}`];
  const running = spawn(server, [...options, ...network, "--character-set-server=utf8mb4"], { stdio: "ignore" });
  const exited = once(running, "exit");
  const login = [
    "--no-defaults",
    "--host=127.0.0.1",
    `--port=${port}`,
    "--user=root",
    "--batch",
    "--skip-column-names",
  ];
  /** The rows of a query, one a line, with tabs between the columns. */
  const sql = (query, name = "mysql") =>
    execFileSync(client, [...login, `--execute=${query}`, name], { encoding: "utf8", stdio: "pipe" }).trim();
  await vi.waitFor(() => sql("SELECT 1"), { timeout: 60_000, interval: 200 });
  return {
    port,
    /** A Python expression for one entry of DATABASES. It also puts PyMySQL in the place of mysqlclient. */
    database: (name = "library") =>
      `(__import__("pymysql").install_as_MySQLdb() or {"ENGINE": "django.db.backends.mysql", "NAME": "${name}", "USER": "root", "HOST": "127.0.0.1", "PORT": ${port}})`,
    sql,
    async stop() {
      running.kill("SIGKILL");
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
