// Lints each migration of a project as if a branch had added it to its ancestors, and counts the findings.
// A git repository, bare or not, is read at HEAD; any other folder as it is. Nothing is written to either.
//
//   npm run -s lint-history -- FOLDER [--show RULE]... [--large LABEL.MODEL]... [--exclude GLOB]...
//
// --by-commit    takes the migrations that one commit added as one branch, on top of all that were added before
// --containing   lints only the branches in whose text this regular expression is found
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { LINT_RULES, type Linted, lintBranch } from "../../src/checks/rules/lint.ts";
import { groupBy } from "../../src/core/collections.ts";
import type { Config } from "../../src/core/config.ts";
import type { Finding } from "../../src/core/finding.ts";
import { excludedBy } from "../../src/core/globs.ts";
import type { Tree } from "../../src/core/tree.ts";
import { Graph } from "../../src/django/graph/graph.ts";
import { isSquash, type Migration } from "../../src/django/graph/migration.ts";
import { Discovery } from "../../src/django/project/discovery.ts";
import { Project } from "../../src/django/project/project.ts";
import { absentObjects } from "../../src/git/promisor.ts";
import { Repository } from "../../src/git/repository.ts";
import { Git } from "../../src/git/run.ts";
import { readConfig } from "../../src/load/config.ts";
import { startParser } from "../../src/python/parser.ts";

interface Selection {
  /** By path, the position in history of the commit that added each file. */
  readonly addedAt?: ReadonlyMap<string, number> | undefined;
  readonly containing?: RegExp | undefined;
}

type Result = Pick<Linted, "findings" | "tableChanges">;

/** The findings of each migration but the squashes, which are never linted. */
export async function lintHistory(
  tree: Tree,
  settings: Partial<Config> = {},
  { addedAt, containing = /^/ }: Selection = {},
): Promise<Result[]> {
  const config = { ...readConfig(tree, ""), ...settings };
  const found = new Discovery(tree, "").find(config, excludedBy(config));
  const project = new Project(found.apps, found.settings);
  const whole = new Graph(project.migrationsIn(tree), project.apps, () => true);
  const results: Result[] = [];
  const plan = whole.forwardsPlan();
  const positionOf = ({ path }: Migration): number => addedAt?.get(path) ?? -1;
  const branches = groupBy(
    plan.filter((node) => !isSquash(node)),
    (each) => addedAt?.get(each.path) ?? each,
  );
  for (const [position, added] of branches) {
    if (!added.some(({ file }) => containing.test(file.text))) continue;
    const earlier = typeof position === "number" ? plan.filter((each) => positionOf(each) < position) : [];
    const files = [...whole.ancestors([...added, ...earlier])];
    const written = new Graph(files, project.apps, () => true);
    const branch = {
      baseName: "main",
      config,
      base: new Graph(
        files.filter((each) => !added.includes(each)),
        project.apps,
      ),
      written,
      result: written,
      added: added.map((migration) => ({ written: migration, result: migration })),
      squashes: [],
      changed: [],
      newParents: [],
      trees: { mergeBase: tree, head: tree, merged: tree },
      changedPaths: [],
    };
    const loaders = { files: async () => {}, unreleased: async () => undefined, refNames: async () => [] };
    const { findings, tableChanges } = await lintBranch(branch, loaders);
    results.push({ findings, tableChanges });
  }
  return results;
}

/** The Python files of a package, under the package's own name. */
export function treeOfFolder(folder: string): Tree {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".py"));
  const files = new Map(
    paths.map((path) => [`${basename(folder)}/${path.replaceAll("\\", "/")}`, readFileSync(join(folder, path))]),
  );
  return {
    entries: new Map([...files.keys()].map((path) => [path, { id: path, mode: "100644" }])),
    read: (path) => {
      const bytes = files.get(path);
      return bytes ? { kind: "file", bytes } : { kind: "absent" };
    },
  };
}

async function treeOfRepository(folder: string): Promise<Tree> {
  const { git, objects } = new Repository(new Git(folder));
  const tree = await objects.tree(execFileSync("git", ["rev-parse", "HEAD"], { cwd: folder, encoding: "utf8" }).trim());
  const paths = [...tree.entries.keys()].filter((path) => /\.(py|toml)$/.test(path));
  // A copy of a repository may lack its largest files.
  const idOf = (path: string): string => tree.entries.get(path)?.id ?? "";
  for (const id of await absentObjects(git, paths.map(idOf))) objects.provide(id, () => Buffer.alloc(0));
  await objects.load([tree], paths);
  return tree;
}

/** A file that was moved counts from its move. */
function positionsOfAdditions(folder: string): Map<string, number> {
  const options = ["--reverse", "--first-parent", "--no-renames", "--diff-filter=A", "--name-only", "--format=%x00"];
  const log = execFileSync("git", ["log", ...options, "--", "*/migrations/*.py"], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1e9,
  });
  return new Map(log.split("\0").flatMap((paths, at) => paths.split("\n").map((path) => [path, at] as const)));
}

async function main(): Promise<void> {
  const many = { type: "string", multiple: true, default: [] as string[] } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      show: many,
      large: many,
      exclude: many,
      "by-commit": { type: "boolean" },
      containing: { type: "string" },
    },
  });
  const folder = resolve(positionals[0] ?? "");
  if (positionals.length !== 1 || !existsSync(folder)) {
    console.error(
      "Usage: npm run -s lint-history -- FOLDER [--show RULE]... [--large LABEL.MODEL]... [--exclude GLOB]...",
    );
    process.exit(2);
  }
  const wasm = (name: string): Buffer => readFileSync(`node_modules/${name}/${name}.wasm`);
  await startParser(wasm("web-tree-sitter"), wasm("tree-sitter-python"));
  const isRepository = [".git", "HEAD"].some((name) => existsSync(join(folder, name)));
  const results = await lintHistory(
    isRepository ? await treeOfRepository(folder) : treeOfFolder(folder),
    {
      exclude: values.exclude,
      largeTables: values.large,
      rules: { "database-alias": "warning" },
    },
    {
      addedAt: values["by-commit"] ? positionsOfAdditions(folder) : undefined,
      containing: values.containing ? new RegExp(values.containing) : undefined,
    },
  );

  for (const { rule, severity, path, line, message } of results.flatMap(({ findings }) => findings))
    if (values.show.includes(rule) || values.show.includes(severity))
      console.log(`${path}:${line} ${severity} ${rule}: ${message}`);
  const having = (test: (finding: Finding) => boolean): number =>
    results.filter(({ findings }) => findings.some(test)).length;
  console.log(
    `${results.length} ${values["by-commit"] ? "commits" : "migrations"}, ${having(({ severity }) => severity === "error")} with an error`,
  );
  console.log("   any  above a note");
  for (const { id } of LINT_RULES) {
    const counts = [
      having(({ rule }) => rule === id),
      having(({ rule, severity }) => rule === id && severity !== "note"),
    ];
    console.log(`${counts.map((count) => String(count).padStart(6)).join("")}  ${id}`);
  }
  const unchecked = results.flatMap(({ tableChanges }) => tableChanges.filter(({ checked }) => !checked));
  if (values.show.includes("not-checked"))
    for (const { path, line, change } of unchecked) console.log(`${path}:${line} ${change}`);
  console.log(
    `${unchecked.length} of ${results.flatMap(({ tableChanges }) => tableChanges).length} table changes not checked`,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await main();
