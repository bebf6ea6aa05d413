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
 * Does nothing unless this is root on a machine with apt-get.
 * @param {...string} packages
 * @returns {void}
 */
export function aptInstall(...packages) {
  if (process.getuid?.() !== 0 || !existsSync("/usr/bin/apt-get")) return;
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  execFileSync("apt-get", ["update", "-qq"], { env, stdio: ["ignore", 2, 2] });
  execFileSync("apt-get", ["install", "-qq", "--no-install-recommends", ...packages], { env, stdio: ["ignore", 2, 2] });
}

/**
 * The folder of `initdb` and `pg_ctl`.
 * @returns {string}
 */
export function postgresPrograms() {
  if (!find()) aptInstall("postgresql");
  const folder = find();
  if (folder) return folder;
  throw new Error(
    "The tests need PostgreSQL's `initdb`: run `sudo apt-get install postgresql` or `brew install postgresql`.",
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(postgresPrograms());
