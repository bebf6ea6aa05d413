// `npm test`: installs what is missing, builds dist/ and runs the tests. Arguments go to vitest.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { python } from "./environments.js";
import { mariadbPrograms } from "./mariadb.js";
import { postgresPrograms } from "./postgres.js";

/**
 * @param {string} command
 * @param {string[]} args
 * @returns {void}
 */
function run(command, args) {
  const { status } = spawnSync(command, args, {
    stdio: "inherit",
    shell: command === "npm" && process.platform === "win32",
  });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * `.ci/run` insists on MariaDB. Here a machine that cannot install it still gets the other tests.
 * @returns {string | undefined}
 */
function whyNoMariadb() {
  try {
    mariadbPrograms();
    return undefined;
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
}

if (!existsSync("node_modules/vitest")) run("npm", ["ci", "--ignore-scripts"]);
python("django52");
python("django42");
const chosen = process.argv.slice(2);
// Test files run side by side, and must not install the same thing at once.
if (chosen.length === 0) {
  for (const name of /** @type {const} */ (["django111", "backends", "installers"])) python(name);
  postgresPrograms();
}
const noMariadb = chosen.length === 0 ? whyNoMariadb() : undefined;
run(process.execPath, ["scripts/bundle.js"]);
// As pip does when it installs. It spares each of some thousand runs a tenth of a second.
run(python("django52"), ["-m", "compileall", "-q", "dist/python"]);
run(process.execPath, [
  "node_modules/vitest/vitest.mjs",
  "run",
  ...(noMariadb ? ["--exclude", "**/*mariadb*"] : chosen),
]);
if (noMariadb) console.error(`WARNING: the tests on MariaDB were NOT run. ${noMariadb}`);
