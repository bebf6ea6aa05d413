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

if (!existsSync("node_modules/vitest")) run("npm", ["ci", "--ignore-scripts"]);
python("django52");
python("django42");
python("django111");
python("backends");
if (process.argv.length === 2) {
  postgresPrograms();
  mariadbPrograms();
}
run(process.execPath, ["scripts/bundle.js"]);
run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)]);
