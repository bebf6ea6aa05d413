import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { CACHE } from "./cache.js";
import { fromCondaForge } from "./system-packages.js";

const WINDOWS = process.platform === "win32";

export const DEFAULT_INTERPRETER = WINDOWS ? "python" : "python3";

/**
 * A Python of one of these versions. conda-forge's build of the first is preferred, so that all machines test alike.
 * @param {string[]} versions such as "3.14"
 * @returns {string | undefined}
 */
export function interpreterOf(versions) {
  const folder = fromCondaForge(join(CACHE, `python-${versions[0]}`), [`python=${versions[0]}`]);
  if (folder) return join(folder, WINDOWS ? "python.exe" : "bin/python");
  return versions.flatMap((version) => candidatesFor(version).filter((each) => versionOf(each) === version))[0];
}

/**
 * @param {string} version
 * @returns {string[]}
 */
function candidatesFor(version) {
  const pyenv = join(process.env.PYENV_ROOT ?? join(homedir(), ".pyenv"), "versions");
  const inPyenv = existsSync(pyenv) ? readdirSync(pyenv).filter((name) => name.startsWith(`${version}.`)) : [];
  return [`python${version}`, DEFAULT_INTERPRETER, ...inPyenv.map((name) => join(pyenv, name, "bin/python"))];
}

/**
 * @param {string} interpreter
 * @returns {string | undefined} such as "3.14"
 */
export function versionOf(interpreter) {
  return /^Python (\d+\.\d+)/.exec(spawnSync(interpreter, ["--version"], { encoding: "utf8" }).stdout ?? "")?.[1];
}
