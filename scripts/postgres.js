// Finds the PostgreSQL server that tests start. Run it to install one where apt-get can.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const DEBIAN = "/usr/lib/postgresql";

/** @returns {string | undefined} */
function find() {
  const debian = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, "bin")) : [];
  return [...debian, ...(process.env.PATH ?? "").split(delimiter)].find((folder) => existsSync(join(folder, "initdb")));
}

/**
 * The folder of `initdb` and `pg_ctl`.
 * @returns {string}
 */
export function postgresPrograms() {
  if (!find() && process.getuid?.() === 0 && existsSync("/usr/bin/apt-get")) {
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    execFileSync("apt-get", ["update", "-qq"], { env, stdio: ["ignore", 2, 2] });
    execFileSync("apt-get", ["install", "-qq", "postgresql"], { env, stdio: ["ignore", 2, 2] });
  }
  const folder = find();
  if (folder) return folder;
  throw new Error(
    "The tests need PostgreSQL's `initdb`: run `sudo apt-get install postgresql` or `brew install postgresql`.",
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(postgresPrograms());
