// Squashes and retires a real project in a scratch folder, and times `migrate` on an empty database before and after.
// Usage: node scripts/measure/squash.js [oscar|wagtail|allauth] [options of oneleaf squash]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { python } from "../environments.js";
import { copyPackage, PACKAGES } from "../packaged-projects.js";
import { CLI } from "./programs.js";

// CPU time, so that other work on the machine counts for little. SQLite runs inside the process.
const TIMED_MIGRATE = `import time
from django.core.management import call_command
started = time.process_time()
call_command("migrate", verbosity=0, skip_checks=True)
print(time.process_time() - started)`;

const [name = "oscar", ...options] = process.argv.slice(2);
if (!Object.hasOwn(PACKAGES, name)) throw new Error(`Name one of ${Object.keys(PACKAGES).join(", ")}.`);
const folder = mkdtempSync(join(tmpdir(), "oneleaf-squash-"));

/**
 * @param {string} command
 * @param {string[]} args
 * @returns {string}
 */
function run(command, ...args) {
  return execFileSync(command, args, { cwd: folder, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

/** @returns {number} */
function secondsToMigrate() {
  return Number(run(python("packages"), "-B", "manage.py", "shell", "--verbosity=0", "--command", TIMED_MIGRATE));
}

try {
  const database = '{"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}';
  copyPackage(/** @type {keyof typeof PACKAGES} */ (name), folder, database);
  run("git", "init", "--quiet");
  const before = secondsToMigrate();
  console.log(run(process.execPath, CLI, "squash", "--python", python("packages"), ...options));
  run(process.execPath, CLI, "squash", "--retire");
  const after = secondsToMigrate();
  const ratio = (after / before).toFixed(2);
  console.log(
    `migrate took ${before.toFixed(1)} s of CPU before and ${after.toFixed(1)} s after: a ratio of ${ratio}.`,
  );
} finally {
  rmSync(folder, { recursive: true, force: true });
}
