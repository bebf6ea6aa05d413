import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { python } from "../../scripts/environments.js";
import { scratchFolder } from "./scratch.ts";
import { PROJECT, pathOf } from "./sources.ts";
import { canRunWarm, runWarmSync } from "./warm/node.ts";

export const CLI = resolve("dist/cli.js");

export function run(command, args, { env, ...options } = {}) {
  const done = spawnSync(command, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    env: { ...process.env, ...env },
    ...options,
  });
  if (done.error) throw done.error;
  return { status: done.status, stdout: done.stdout, stderr: done.stderr, output: done.stdout + done.stderr };
}

/** Runs the built command. A test that is about the process itself uses `run` with `CLI`. */
export function runCli(args, options = {}) {
  if (!canRunWarm(options)) return run(process.execPath, [CLI, ...args], options);
  return runWarmSync(CLI, args, { cwd: options.cwd ?? process.cwd(), env: { ...process.env, ...options.env } });
}

export function writeFiles(folder, files) {
  for (const [key, content] of Object.entries(files)) {
    const path = join(folder, pathOf(key));
    mkdirSync(dirname(path), { recursive: true });
    if (content === null) rmSync(path, { force: true });
    else writeFileSync(path, content);
  }
}

/** A real git repository in a scratch folder, on `main`. */
export class Repository {
  constructor({ folder = scratchFolder(), init = [] } = {}) {
    this.folder = folder;
    this.git("init", "--quiet", "--template=", "--initial-branch=main", ...init);
    const config = "[user]\nname = Test\nemail = test@example.com\n[gc]\nauto = 0\n[maintenance]\nauto = false\n";
    writeFileSync(join(folder, ".git/config"), config, { flag: "a" });
  }

  git(...args) {
    return execFileSync("git", args, { cwd: this.folder, encoding: "utf8", stdio: "pipe" }).trimEnd();
  }

  write(files) {
    writeFiles(this.folder, files);
    return this;
  }

  read(key) {
    return readFileSync(join(this.folder, pathOf(key)), "utf8");
  }

  /** The names of an app's migrations in the work tree. */
  migrations(app) {
    const files = readdirSync(join(this.folder, app, "migrations")).filter((file) => /^[^_].*\.py$/.test(file));
    return files.map((file) => file.slice(0, -3)).sort();
  }

  commit(files, message = "Change") {
    this.write(files);
    this.git("add", "--all");
    this.git("commit", "--quiet", "--allow-empty", "--message", message);
    return this;
  }

  switch(...args) {
    this.git("switch", "--quiet", ...args);
    return this;
  }

  oneleaf(args, options = {}) {
    return runCli(args, { cwd: this.folder, ...options });
  }

  /** The JSON report of `check` against main. */
  check(...args) {
    const done = this.oneleaf(["check", "--base", "main", "--format", "json", ...args]);
    if (done.status > 1 || !done.stdout) throw new Error(done.output);
    return JSON.parse(done.stdout);
  }

  manage(args, { django, ...options } = {}) {
    return run(python(django), ["manage.py", ...args], { cwd: this.folder, ...options });
  }
}

/** `main` and a checked-out `feature`, each one commit away from PROJECT plus `fork`. */
export function forked({ fork = {}, base = {}, head = {}, branch = "feature", ...options }) {
  const repository = new Repository(options).commit({ ...PROJECT, ...fork }, "Start").commit(base, "Change main");
  return repository.switch("--create", branch, "main~").commit(head, "Change the branch");
}

export const rulesOf = (report) => report.findings.map((finding) => finding.rule);
