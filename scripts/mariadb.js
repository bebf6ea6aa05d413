// Finds the MariaDB server that tests start. Run it to install one where apt-get can.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { aptInstall } from "./postgres.js";

const PROGRAMS = ["mariadbd", "mariadb-install-db", "mariadb"];

/**
 * @param {string} program
 * @returns {string | undefined}
 */
function find(program) {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  return folders.map((folder) => join(folder, program)).find(existsSync);
}

/**
 * The paths of the server, of the program that makes its data folder, and of the client.
 * @returns {string[]}
 */
export function mariadbPrograms() {
  // The core packages set up no service, so nothing starts but what a test starts.
  if (!PROGRAMS.every(find)) aptInstall("mariadb-server-core", "mariadb-client-core");
  const paths = PROGRAMS.flatMap((program) => find(program) ?? []);
  if (paths.length === PROGRAMS.length) return paths;
  throw new Error(
    "The tests need MariaDB: run `sudo apt-get install mariadb-server-core mariadb-client-core` or `brew install mariadb`.",
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(mariadbPrograms().join("\n"));
