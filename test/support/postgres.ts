import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { postgresPrograms } from "../../scripts/postgres.js";

/** The tests create and drop thousands of databases, and none has to survive a crash. */
const WITHOUT_DURABILITY = ["fsync=off", "full_page_writes=off", "synchronous_commit=off", "shared_buffers=32MB"];

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A real PostgreSQL on loopback, for one test file. Call `stop` in `afterAll`. */
export async function startPostgres() {
  const [programs, folder, port] = [
    postgresPrograms(),
    mkdtempSync(join(tmpdir(), "oneleaf-postgres-")),
    await freePort(),
  ];
  // PostgreSQL refuses to run as root.
  const nobody = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : undefined;
  if (nobody) chownSync(folder, nobody.uid, nobody.gid);
  const run = (program, ...args) =>
    execFileSync(join(programs, program), args, { ...nobody, cwd: folder, encoding: "utf8", stdio: "pipe" });
  const data = join(folder, "data");
  run("initdb", "--no-sync", "--auth=trust", "--username=postgres", "--encoding=UTF8", "--locale=C", data);
  const address = ["listen_addresses=127.0.0.1", `port=${port}`, "unix_socket_directories="];
  const options = [...address, ...WITHOUT_DURABILITY].map((setting) => `-c ${setting}`).join(" ");
  run("pg_ctl", "start", "--wait", "--pgdata", data, "--log", join(folder, "log"), "--options", options);
  return {
    port,
    /** A Python literal for one entry of DATABASES. */
    database: (name = "postgres") =>
      `{"ENGINE": "django.db.backends.postgresql", "NAME": "${name}", "USER": "postgres", "HOST": "127.0.0.1", "PORT": ${port}}`,
    /** The rows of a query, one a line. */
    sql: (query, name = "postgres") =>
      run("psql", "-X", "-At", "-h", "127.0.0.1", "-p", String(port), "-U", "postgres", "-d", name, "-c", query).trim(),
    stop() {
      run("pg_ctl", "stop", "--wait", "--mode=immediate", "--pgdata", data);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
