// The database servers that tests start. Run with names to install those and print the folders of their programs.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { CACHE } from "./install/cache.js";
import { fromApt, fromCondaForge } from "./install/system-packages.js";

// PostgreSQL refuses to run as root, and the user that it runs as instead cannot read root's home.
const HOME = process.getuid?.() === 0 ? "/var/cache/oneleaf" : CACHE;

/**
 * @typedef {object} Source
 * @property {string} program the server's
 * @property {string[]} [conda] preferred, as it has the exact version
 * @property {string[]} [apt] for a machine that has no such server
 */

/** @satisfies {Record<string, Source>} */
const SERVERS = {
  postgres18: { program: "postgres", conda: ["postgresql=18"], apt: ["postgresql"] },
  postgres15: { program: "postgres", conda: ["postgresql=15"], apt: ["postgresql"] },
  mysql: { program: "mysqld", conda: ["mysql-server=9.6", "mysql-client=9.6"] },
  mariadb: { program: "mariadbd", apt: ["mariadb-server-core", "mariadb-client-core"] },
};

/** @typedef {keyof typeof SERVERS} Name */

/**
 * @typedef {object} Installation
 * @property {string} server the path of the server's program
 * @property {string} version such as "18.6"
 * @property {Record<string, string>} env what its programs need in their environment
 */

/**
 * The server, installed on first use. Where conda-forge is out of reach, it may be of another version than its name says.
 * @param {Name} name
 * @returns {Installation}
 */
export function installedServer(name) {
  /** @type {Source} */
  const { program, conda, apt } = SERVERS[name];
  const onPath = (process.env.PATH ?? "").split(delimiter);
  const found =
    (conda && find(program, fromCondaForge(join(HOME, name), conda), ["bin"])) ??
    find(program, "/", [...debianFolders("/"), ...onPath]) ??
    (apt && find(program, fromApt(join(HOME, `apt-${program}`), apt)));
  if (found) return found;
  throw new Error(`The tests need ${name}. Put \`${program}\` on PATH${conda ? ", or install micromamba" : ""}.`);
}

/**
 * @param {string} root
 * @returns {string[]}
 */
function debianFolders(root) {
  const versions = subfolders(join(root, "usr/lib/postgresql")).sort().reverse();
  return [...versions.map((version) => `usr/lib/postgresql/${version}/bin`), "usr/sbin"];
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
const subfolders = (folder) => (existsSync(folder) ? readdirSync(folder) : []);

/**
 * @param {string} program
 * @param {string | undefined} root
 * @param {string[]} [folders] below `root`
 * @returns {Installation | undefined}
 */
function find(program, root, folders) {
  if (!root) return undefined;
  const server = (folders ?? debianFolders(root)).map((folder) => join(root, folder, program)).find(existsSync);
  if (!server) return undefined;
  const unpacked = root === "/" ? [] : ["lib", "usr/lib"].map((folder) => join(root, folder));
  const libraries = unpacked.flatMap((folder) =>
    subfolders(folder).flatMap((name) => (name.includes("-linux-") ? join(folder, name) : [])),
  );
  /** @type {Record<string, string>} */
  const env = libraries.length > 0 ? { LD_LIBRARY_PATH: libraries.join(delimiter) } : {};
  const about = execFileSync(server, ["--version"], { encoding: "utf8", env: { ...process.env, ...env } });
  // MariaDB also installs itself as mysqld.
  if (program === "mysqld" && about.includes("MariaDB")) return undefined;
  return { server, env, version: /\s(\d+\.\d+)/.exec(about)?.[1] ?? "" };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const name of process.argv.slice(2)) console.log(installedServer(/** @type {Name} */ (name)).server);
}
