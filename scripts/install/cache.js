// What the tests need is installed once for each user, and shared by all clones and work trees.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

export const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "oneleaf");

/**
 * Runs an installer. Its output goes to standard error, because callers print paths.
 * @param {string} command
 * @param {string[]} args
 * @returns {void}
 */
export function runInstaller(command, args) {
  execFileSync(command, args, { stdio: ["ignore", 2, 2] });
}

/**
 * @param {string} folder
 * @returns {boolean}
 */
export const isInstalled = (folder) => existsSync(join(folder, "complete"));

/**
 * Fills `folder` unless that is done. A second process waits for the first, and an interrupted install starts again.
 * @param {string} folder
 * @param {() => void} install
 * @returns {string} the folder
 */
export function installOnce(folder, install) {
  if (isInstalled(folder)) return folder;
  const lock = `${folder}.lock`;
  mkdirSync(dirname(folder), { recursive: true });
  while (!tryToLock(lock)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  try {
    if (isInstalled(folder)) return folder;
    rmSync(folder, { recursive: true, force: true });
    install();
    writeFileSync(join(folder, "complete"), "");
    return folder;
  } finally {
    rmSync(lock, { force: true });
  }
}

/**
 * The lock holds its owner's process id, so that one left by a killed process can be removed.
 * @param {string} lock
 * @returns {boolean}
 */
function tryToLock(lock) {
  try {
    writeFileSync(lock, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
  }
  try {
    const owner = Number(readFileSync(lock, "utf8"));
    if (owner) process.kill(owner, 0);
  } catch (error) {
    if (codeOf(error) === "ESRCH") rmSync(lock, { force: true });
  }
  return false;
}

/**
 * @param {unknown} error
 * @returns {string | undefined}
 */
const codeOf = (error) => /** @type {NodeJS.ErrnoException} */ (error).code;
