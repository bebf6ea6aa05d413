// Replays each two-parent merge migration of a repository as the conflict that it once was, rebases it with the built
// CLI, and has Django's loader judge every result. The repository itself is only read.
//
//   node scripts/measure/replay-merges.js REPOSITORY [--ref REF] [--only APP.NAME] [--keep FOLDER]
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { python } from "../environments.js";
import { arrivals, scratchCopyOf } from "./history.js";
import { git, oneleaf, reportOf } from "./programs.js";

/**
 * @typedef {{ key: string, label: string, path: string, parents: Node[], named: Node[] }} Node
 * @typedef {{ name: string, dependencies: string[][], runBefore: string[][], replaces: string[][] }} Listed
 * @typedef {{ label: string, path: string, migrations: Listed[] }} App
 */

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { ref: { type: "string", default: "HEAD" }, only: { type: "string" }, keep: { type: "string" } },
});
if (positionals.length !== 1) {
  console.error(
    "Usage: node scripts/measure/replay-merges.js REPOSITORY [--ref REF] [--only APP.NAME] [--keep FOLDER]",
  );
  process.exit(2);
}
const source = resolve(positionals[0] ?? "");
const JUDGE = fileURLToPath(new URL("judge_rebases.py", import.meta.url));

/** @type {(apps: App[]) => Node[]} */
function nodesOf(apps) {
  const listed = apps.flatMap((app) => app.migrations.map((migration) => ({ app, migration })));
  /** @type {Node[]} */
  const nodes = listed.map(({ app, migration: { name } }) => ({
    key: `${app.label}.${name}`,
    label: app.label,
    path: `${app.path}/${name}.py`,
    parents: [],
    named: [],
  }));
  const byKey = new Map(nodes.map((node) => [node.key, node]));
  const standIns = new Map(
    listed.flatMap(({ migration }, index) => migration.replaces.map((pair) => [pair.join("."), nodes[index]])),
  );
  /** @type {(pair: string[]) => Node | undefined} */
  const find = (pair) => byKey.get(pair.join(".")) ?? standIns.get(pair.join("."));
  for (const [index, { migration }] of listed.entries()) {
    const node = /** @type {Node} */ (nodes[index]);
    node.parents.push(...migration.dependencies.flatMap((pair) => find(pair) ?? []));
    node.named.push(...node.parents, ...migration.runBefore.flatMap((pair) => find(pair) ?? []));
  }
  return nodes;
}

/**
 * The files that must be there for these to load: what they name, in `dependencies` or `run_before`, and so on.
 * @type {(starts: Node[]) => Set<Node>}
 */
function needed(starts) {
  const found = new Set(starts);
  for (const node of found) for (const other of node.named) found.add(other);
  return found;
}

/**
 * Each side has the app's migrations that only its leaf needs, and those of other apps that need them.
 * @type {(baseLeaf: Node, branchLeaf: Node) => { fork: Node[], base: Node[], branch: Node[] }}
 */
function split(baseLeaf, branchLeaf) {
  /** @type {(leaf: Node, other: Node) => Node[]} */
  const side = (leaf, other) => {
    const shared = needed([other]);
    const only = [...needed([leaf])].filter((node) => !shared.has(node));
    return only.filter((node) => [...needed([node])].some((each) => each.label === leaf.label && !shared.has(each)));
  };
  const [base, branch] = [side(baseLeaf, branchLeaf), side(branchLeaf, baseLeaf)];
  return {
    base,
    branch,
    fork: [...needed([baseLeaf, branchLeaf])].filter((node) => !base.includes(node) && !branch.includes(node)),
  };
}

const graph = oneleaf(source, ["graph", "--ref", options.ref, "--format", "json"]);
if (!graph.stdout) throw new Error(graph.stderr);
/** @type {App[]} */
const apps = JSON.parse(graph.stdout).apps;
const nodes = nodesOf(apps);
const migrationPaths = new Set(nodes.map(({ path }) => path));
const entries = new Map(
  git(source, ["ls-tree", "-r", "-z", "--full-tree", options.ref])
    .split("\0")
    .filter((record) => record.startsWith("100"))
    .map((record) => [
      record.slice(record.indexOf("\t") + 1),
      record.slice(0, record.indexOf("\t")).replace(" blob", ""),
    ]),
);
const surroundings = [...entries.keys()].filter(
  (path) => !migrationPaths.has(path) && /(\/__init__|\/apps|settings.*)\.py$/.test(path),
);
// The side that reached the branch first is the base.
const folders = apps.map(({ path }) => path);
const age = new Map(arrivals(source, options.ref, folders).map((path, index) => [path, index]));
const scratch = scratchCopyOf(source, options.keep && resolve(options.keep));

/** @type {(branch: string, from: string | undefined, paths: string[]) => string} */
const commit = (branch, from, paths) =>
  `commit refs/heads/${branch}\ncommitter Replay <replay@example.com> 0 +0000\ndata 0\n${from ? `from refs/heads/${from}\n` : ""}` +
  `${paths.map((path) => `M ${entries.get(path)} ${JSON.stringify(path)}\n`).join("")}\n`;
/** @type {(side: Node[]) => string[]} */
const pathsOf = (side) => side.map(({ path }) => path);

const counts = { ready: 0, blocked: 0, "not-needed": 0, "not a fork": 0, wrong: 0 };
const results = [];
for (const merge of nodes.filter(({ key }) => !options.only || key === options.only)) {
  const leaves = [...new Set(merge.parents)].filter(({ label }) => label === merge.label);
  const [baseLeaf, branchLeaf, third] = leaves.sort((a, b) => (age.get(b.path) ?? 0) - (age.get(a.path) ?? 0));
  if (!baseLeaf || !branchLeaf || third) continue;
  const sides = split(baseLeaf, branchLeaf);
  if (sides.base.length === 0 || sides.branch.length === 0) {
    counts["not a fork"]++;
    continue;
  }
  const [fork = "", base = "", branch = "", rebased = ""] = ["fork", "base", "branch", "rebased"].map(
    (name) => `${merge.key}/${name}`,
  );
  const stream = [
    commit(fork, undefined, [...surroundings, ...pathsOf(sides.fork)]),
    commit(base, fork, pathsOf(sides.base)),
    commit(branch, fork, pathsOf(sides.branch)),
  ];
  git(scratch, ["fast-import", "--quiet"], stream.join(""));

  /** @type {(head: string) => import("./programs.js").Report} */
  const check = (head) => reportOf(scratch, ["check", "--base", base, "--head", head]);
  const report = check(branch);
  counts[report.rebase]++;
  if (report.rebase !== "ready") {
    console.log(`${merge.key}: ${report.rebase}`);
    const causes = report.findings.filter(
      ({ rule, severity }) => severity === "error" && !/^(multiple-leaves|duplicate-number)$/.test(rule),
    );
    for (const { rule, path, line, message } of causes) console.log(`  ${rule} ${path}:${line} ${message}`);
    continue;
  }
  git(scratch, ["switch", "--quiet", "--create", rebased, branch]);
  const done = oneleaf(scratch, ["rebase", "--base", base, "--commit"]);
  if (done.status === 0 && check(rebased).rebase === "not-needed")
    results.push({ name: merge.key, base, branch, rebased });
  else {
    counts.wrong++;
    console.log(`${merge.key}: WRONG: the rebase failed, or a second one is wanted. ${done.stderr}`);
  }
}

const request = JSON.stringify({ labels: Object.fromEntries(apps.map(({ path, label }) => [path, label])), results });
const verdicts = execFileSync(python(), ["-B", JUDGE], {
  cwd: scratch,
  input: request,
  encoding: "utf8",
});
process.stdout.write(verdicts);
counts.wrong += verdicts.split("\n").filter(Boolean).length;
console.log(
  Object.entries(counts)
    .map(([name, count]) => `${count} ${name}`)
    .join(", "),
);
if (!options.keep) rmSync(scratch, { recursive: true, force: true });
process.exitCode = Number(counts.wrong > 0);
