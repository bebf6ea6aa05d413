// Real database servers on loopback. The tests create and drop thousands of databases, and none has to survive a crash.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { installedServer } from "../../../scripts/servers.js";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

function postgres(folder, port) {
  const settings = [
    ...["listen_addresses=127.0.0.1", `port=${port}`, "unix_socket_directories=", "max_connections=200"],
    ...["fsync=off", "full_page_writes=off", "synchronous_commit=off", "shared_buffers=64MB", "autovacuum=off"],
  ];
  return {
    // PostgreSQL refuses to run as root.
    user: process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined,
    prepare: ["initdb", "--no-sync", "--auth=trust", "--username=postgres", "--encoding=UTF8", "--locale=C", "data"],
    serve: ["-D", join(folder, "data"), ...settings.flatMap((setting) => ["-c", setting])],
    ready: "ready to accept connections",
    stopSignal: "SIGQUIT",
    client: "psql",
  };
}

function mysqlOptions(folder, port) {
  return [
    ...["--no-defaults", `--datadir=${join(folder, "data")}`, `--user=${userInfo().username}`],
    ...["--bind-address=127.0.0.1", `--port=${port}`, `--socket=${join(folder, "socket")}`],
    ...["--innodb-flush-log-at-trx-commit=0", "--skip-log-bin", "--character-set-server=utf8mb4"],
  ];
}

function mysql(folder, port) {
  const options = [...mysqlOptions(folder, port), "--mysqlx=OFF", "--innodb-doublewrite=OFF"];
  return {
    prepare: ["mysqld", ...options, "--initialize-insecure"],
    serve: options,
    ready: "ready for connections",
    stopSignal: "SIGKILL",
    client: "mysql",
  };
}

function mariadb(folder, port, server) {
  const base = `--basedir=${join(server, "../..")}`;
  const options = [...mysqlOptions(folder, port), base, "--innodb-log-file-size=8M", "--debug-no-sync"];
  return {
    prepare: ["mariadb-install-db", ...options, "--auth-root-authentication-method=normal", "--skip-test-db"],
    serve: options,
    ready: "ready for connections",
    stopSignal: "SIGKILL",
    client: "mariadb",
  };
}

const KINDS = { postgres18: postgres, postgres15: postgres, mysql, mariadb };

/** Starts a server of scripts/servers.js as a child of this process. */
export async function startServer(name) {
  const { server, version, env } = installedServer(name);
  const [folder, port] = [mkdtempSync(join(tmpdir(), `oneleaf-${name}-`)), await freePort()];
  const { user, prepare, serve, ready, stopSignal, client } = KINDS[name](folder, port, server);
  const pathOf = (program) =>
    [dirname(server), join(server, "../../bin")].map((each) => join(each, program)).find(existsSync);
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder, env: { ...process.env, ...env, LC_ALL: "C" } };
  await promisify(execFile)(pathOf(prepare[0]), prepare.slice(1), options);

  const running = spawn(server, serve, { ...options, stdio: ["ignore", "ignore", "pipe"] });
  const exited = once(running, "exit");
  const removeFolder = () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  // After Ctrl-C, vitest exits without its teardown.
  process.on("exit", () => {
    running.kill(stopSignal);
    removeFolder();
  });
  await new Promise((resolve, reject) => {
    let log = "";
    running.stderr.on("data", (text) => {
      if (!log.includes(ready)) log += text;
      if (log.includes(ready)) resolve(undefined);
    });
    exited.then(() => reject(new Error(`${name} did not start:\n${log}`)), reject);
  });
  return {
    address: { port, version, env, client: pathOf(client) },
    async stop() {
      running.kill(stopSignal);
      await exited;
      removeFolder();
    },
  };
}
