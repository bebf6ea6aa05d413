// `npm run bench`: times `oneleaf check` beside its peers, as whole processes and in one run. See docs/evidence.md.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { python } from "../../environments.js";
import { CLI, git } from "../programs.js";
import { measureMerges } from "./merges.js";
import { copyOf, generate } from "./projects.js";

const { values: options, positionals: repositories } = parseArgs({
  allowPositionals: true,
  options: {
    sizes: { type: "string", default: "200,2000,20000" },
    runs: { type: "string", default: "7" },
    python: { type: "string" },
    merges: { type: "boolean" },
    against: { type: "string" },
    count: { type: "string", default: "Infinity" },
  },
});
const FLOOR = fileURLToPath(new URL("floor.js", import.meta.url));

/** Takes the settings module from manage.py, which spares the imports of Django's management commands. */
const SETTINGS = `import os, re, django
os.environ.setdefault("DJANGO_SETTINGS_MODULE", re.search(r"SETTINGS_MODULE., .([\\w.]+)", open("manage.py").read())[1])
django.setup()
`;
const LOADER = `${SETTINGS}from django.db.migrations.loader import MigrationLoader
print("conflicts:", MigrationLoader(None).detect_conflicts())`;
const LINEAR = `${SETTINGS}from django_linear_migrations.apps import check_max_migration_files
print(check_max_migration_files(app_configs=None))`;
const REBASE = "import rebase_migrations; rebase_migrations.dry_run('.')";

/** @typedef {{ name: string, command: string[], cwd: string, says: RegExp }} Contender */

/** @type {(name: "linear" | "rebaser") => string} */
function peer(name) {
  try {
    return python(name);
  } catch {
    return `the ${name} environment, which could not be installed,`;
  }
}

/** @type {(contender: Contender, env?: Record<string, string>) => { seconds: number, output: string }} */
function time({ command: [program = "", ...args], cwd }, env = {}) {
  const start = performance.now();
  const done = spawnSync(program, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 30, env: { ...process.env, ...env } });
  return { seconds: (performance.now() - start) / 1000, output: done.error?.message ?? done.stdout + done.stderr };
}

/** @type {(scratch: string, repository: string) => Contender[]} */
function contenders(scratch, repository) {
  // The peers read the disk, so they get the two sides merged, with the conflict in any marker file left open.
  const [merged, quiet] = [join(scratch, "merged"), join(scratch, "quiet")];
  git(repository, ["worktree", "add", "--quiet", quiet, "quiet"]);
  git(repository, ["worktree", "add", "--quiet", "--detach", merged, "main"]);
  spawnSync(
    "git",
    ["-c", "user.name=Bench", "-c", "user.email=bench@example.com", "merge", "--no-commit", "conflict"],
    { cwd: merged },
  );
  const django = options.python ? resolve(options.python) : peer("linear");
  const check = [process.execPath, CLI, "check", "--base", "main"];
  return [
    { name: "`oneleaf check`, with a conflict", command: check, cwd: repository, says: /A rebase is ready/ },
    { name: "`oneleaf check`, no migration touched", command: check, cwd: quiet, says: /No rebase is needed/ },
    {
      name: "Floor: start Node, read the blobs",
      command: [process.execPath, FLOOR],
      cwd: repository,
      says: /\d files/,
    },
    { name: "Django's loader", command: [django, "-B", "-c", LOADER], cwd: merged, says: /conflicts: \{'/ },
    { name: "django-linear-migrations", command: [django, "-B", "-c", LINEAR], cwd: merged, says: /dlm\.E/ },
    { name: "rebase-migrations, dry run", command: [peer("rebaser"), "-B", "-c", REBASE], cwd: merged, says: /_ours/ },
  ];
}

/** @type {(title: string, fill: (folder: string) => void) => void} */
function measure(title, fill) {
  const scratch = mkdtempSync(join(tmpdir(), "oneleaf-bench-"));
  try {
    const repository = join(scratch, "repository");
    mkdirSync(repository);
    fill(repository);
    const all = contenders(scratch, repository);
    // git compares the content of a file that is as new as its index. A second's wait settles that for good.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1100);
    for (const { cwd } of all) git(cwd, ["status", "--porcelain"]);

    const rows = all.map((contender) => ({
      contender,
      warmUp: time(contender).output,
      seconds: /** @type {number[]} */ ([]),
    }));
    const working = rows.filter(({ contender, warmUp }) => contender.says.test(warmUp));
    // In turns, so that a slow moment of the machine falls on all alike.
    for (let run = 0; run < Number(options.runs); run++)
      for (const row of working) row.seconds.push(time(row.contender).seconds);
    const medians = rows.map(({ seconds }) => seconds.sort((a, b) => a - b)[seconds.length >> 1]);
    /** @type {(start: string) => number | undefined} */
    const medianOf = (start) => medians[rows.findIndex(({ contender }) => contender.name.startsWith(start))];
    const [loader, floor] = [medianOf("Django's loader"), medianOf("Floor")];

    console.log(`\n${title}\n\n| | Median | Times as fast as Django's loader | Times the floor |\n|---|---|---|---|`);
    for (const [index, { contender, warmUp }] of rows.entries()) {
      const median = medians[index];
      const cells = median
        ? `${median.toFixed(3)} s | ${loader ? (loader / median).toFixed(1) : ""} | ${floor ? (median / floor).toFixed(2) : ""}`
        : `not timed: ${warmUp.trim().split("\n").at(-1)?.slice(0, 100)} | |`;
      console.log(`| ${contender.name} | ${cells} |`);
    }
    if (all[0]) console.log(`\n${footprint(all[0], join(scratch, "trace"))}`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** @type {(check: Contender, trace: string) => string} */
function footprint(check, trace) {
  const report = "process.on('exit', () => console.log('peak', process.resourceUsage().maxRSS))";
  const { output } = time(check, {
    GIT_TRACE: trace,
    NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(report)}`,
  });
  const megabytes = Math.round(Number(/^peak (\d+)/m.exec(output)?.[1]) / 1024);
  return `With a conflict, check peaks at ${megabytes} MB and starts ${readFileSync(trace, "utf8").match(/built-in: git/g)?.length} git processes.`;
}

console.log(
  `Node ${process.version}, ${process.platform} ${process.arch}, ${availableParallelism()} cores, ${options.runs} runs each.`,
);
if (options.merges) {
  /** @type {[string, string][]} */
  const other = options.against ? [[options.against, resolve(options.against)]] : [];
  measureMerges(
    repositories.map((path) => resolve(path)),
    [["This build", CLI], ...other],
    { runs: Number(options.runs), count: Number(options.count) },
  );
} else if (repositories.length > 0) {
  for (const repository of repositories) measure(repository, (folder) => copyOf(folder, resolve(repository)));
} else {
  for (const size of options.sizes.split(","))
    measure(`${size} generated migrations`, (folder) => generate(folder, Number(size)));
}
