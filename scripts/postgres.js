// Finds the PostgreSQL server that tests start, or installs one: Debian's for root, else conda-forge's.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { CACHE } from "./environments.js";

const DEBIAN = "/usr/lib/postgresql";
const CONDA_PREFIX = join(CACHE, "postgresql-15");

/** @returns {string | undefined} */
function find() {
  const debian = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, "bin")) : [];
  const folders = [...debian, ...(process.env.PATH ?? "").split(delimiter), join(CONDA_PREFIX, "bin")];
  return folders.find((folder) => ["initdb", "psql"].every((program) => existsSync(join(folder, program))));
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
 * Needs no root. Does nothing on a machine with no conda installer.
 * @returns {void}
 */
function condaInstall() {
  const installer = ["micromamba", "mamba", "conda"].find((name) => spawnSync(name, ["--version"]).status === 0);
  if (!installer) return;
  const options = ["--yes", "--quiet", "--prefix", CONDA_PREFIX, "--override-channels", "--channel", "conda-forge"];
  execFileSync(installer, ["create", ...options, "postgresql=15"], { stdio: ["ignore", 2, 2] });
}

/**
 * The folder of `initdb` and `pg_ctl`.
 * @returns {string}
 */
export function postgresPrograms() {
  if (!find()) aptInstall("postgresql");
  if (!find()) condaInstall();
  const folder = find();
  if (folder) return folder;
  throw new Error(
    "The tests need PostgreSQL's `initdb`. Install PostgreSQL, or install micromamba, with which they get it without root.",
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(postgresPrograms());
