// Runs `verify` on a package's shipped migrations, a few at a time as the branch, and prints every finding.
// Usage: node scripts/measure/verify.js oscar|wagtail [a Python literal for DATABASES["default"]]
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { python } from "../environments.js";
import { copyPackage } from "../packaged-projects.js";
import { git, reportOf } from "./programs.js";

const MIGRATIONS_PER_BRANCH = 15;
// The files of each of the package's migrations, in Django's order. A squash comes with its originals.
const FILES_IN_ORDER = `
import json, os, sys
from django.db.migrations.loader import MigrationLoader
loader = MigrationLoader(None)
plan = dict.fromkeys(key for leaf in loader.graph.leaf_nodes() for key in loader.graph.forwards_plan(leaf))
def files(key):
    found = [loader.disk_migrations.get(tuple(each)) for each in (key, *loader.disk_migrations[key].replaces)]
    return [os.path.relpath(sys.modules[type(each).__module__].__file__) for each in found if each]
print(json.dumps([each for each in map(files, plan) if not each[0].startswith("..")]))`;

const [name, database = '{"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}'] = process.argv.slice(2);
if (name !== "oscar" && name !== "wagtail") throw new Error("Name a package: oscar or wagtail.");
const folder = mkdtempSync(join(tmpdir(), "oneleaf-measure-"));
const options = /** @type {const} */ ({ cwd: folder, encoding: "utf8" });

try {
  copyPackage(name, folder, database);
  // The models are today's, so they are ahead of every branch but the last.
  const rules = 'rules = { missing-migration = "off", database-settings = "off", table-lock = "off" }\n';
  writeFileSync(join(folder, "oneleaf.toml"), rules);
  const listing = [
    "-B",
    "manage.py",
    "shell",
    "--verbosity=0",
    "--command",
    `exec(${JSON.stringify(FILES_IN_ORDER)}, {})`,
  ];
  /** @type {string[][]} */
  const migrations = JSON.parse(execFileSync(python("packages"), listing, options));
  const sources = new Map(migrations.flat().map((path) => [path, readFileSync(join(folder, path))]));
  for (const path of sources.keys()) rmSync(join(folder, path));
  git(folder, ["init", "--quiet", "--initial-branch=main"]);

  for (let start = 0; start < migrations.length; start += MIGRATIONS_PER_BRANCH) {
    git(folder, ["add", "--all"]);
    git(folder, ["commit", "--quiet", "--message", "The base"]);
    const branch = migrations.slice(start, start + MIGRATIONS_PER_BRANCH);
    for (const path of branch.flat()) writeFileSync(join(folder, path), sources.get(path) ?? "");
    const { findings } = reportOf(folder, ["verify", "--base", "main", "--python", python("packages")]);
    console.log(`Migrations ${start + 1} to ${start + branch.length} of ${migrations.length}`);
    for (const { severity, rule, path, line, message } of findings)
      console.log(`  ${severity}[${rule}] ${path}:${line} ${message}`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
