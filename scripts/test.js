// `npm test` and, with --long, `npm run test:long`: installs what is missing, builds dist/ and runs the tests.
// Arguments go to vitest, or to pytest if the first is a path in python/.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { DJANGOS, mainEnvironment, python } from "./environments.js";
import { versionOf } from "./install/interpreters.js";
import { installedServer } from "./servers.js";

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
 * Installs the versions that a tier is meant to run on.
 * @param {boolean} isLong
 * @returns {string[]} a sentence for each that this machine cannot get
 */
function substitutes(isLong) {
  const sentences = (isLong ? [18, 15] : [18]).flatMap((major) => {
    const { version } = installedServer(major === 18 ? "postgres18" : "postgres15");
    return version.startsWith(`${major}.`) ? [] : `PostgreSQL ${version} stands in for ${major}.`;
  });
  if (isLong && versionOf(python("django42")) !== "3.9") sentences.push("Django 4.2 runs on a newer Python than 3.9.");
  return sentences;
}

const isLong = process.argv.includes("--long");
const chosen = process.argv.slice(2).filter((argument) => argument !== "--long");
const isForPytest = chosen[0]?.startsWith("python/");
const isAskedFor = "ONELEAF_DJANGO" in process.env;

if (!existsSync("node_modules/vitest")) run("npm", ["ci", "--ignore-scripts"]);
const warnings = chosen.length === 0 ? substitutes(isLong) : [];
if (!isAskedFor && mainEnvironment() !== DJANGOS[0])
  warnings.push(`Python 3.12 or later is missing, so ${mainEnvironment()} stands in for ${DJANGOS[0]}.`);
if (warnings.length > 0) {
  const warn = () =>
    console.error(`\nWARNING: ${warnings.join(" ")} With micromamba, the tests get the right versions.`);
  warn();
  process.on("exit", warn);
}

run(process.execPath, ["scripts/bundle.js"]);
if (isForPytest) process.env.ONELEAF_PYTEST_ARGUMENTS = JSON.stringify(chosen);
const tier = isLong && !isForPytest ? "--project=!quick" : "--project=quick";
const files = isForPytest ? ["test/runtime/pytest.test.ts"] : chosen;
run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", tier, ...files]);
