// Lints each migration of a project as if a branch had added it to its ancestors, and counts the findings.
// A git repository, bare or not, is read at HEAD; any other folder as it is. Nothing is written to either.
//
//   npm run -s lint-history -- FOLDER [--show RULE]... [--large LABEL.MODEL]... [--exclude GLOB]...
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { LINT_RULES, type Linted, lintBranch } from "../../src/checks/rules/lint.ts";
import type { Config } from "../../src/core/config.ts";
import type { Finding } from "../../src/core/finding.ts";
import { excludedBy } from "../../src/core/globs.ts";
import type { Tree } from "../../src/core/tree.ts";
import { Graph } from "../../src/django/graph/graph.ts";
import { isSquash } from "../../src/django/graph/migration.ts";
import { Discovery } from "../../src/django/project/discovery.ts";
import { Project } from "../../src/django/project/project.ts";
import { Repository } from "../../src/git/repository.ts";
import { Git } from "../../src/git/run.ts";
import { readConfig } from "../../src/load/config.ts";
import { startParser } from "../../src/python/parser.ts";

/** The findings of each migration but the squashes, which are never linted. */
export async function lintHistory(tree: Tree, settings: Partial<Config> = {}): Promise<Linted[]> {
  const config = { ...readConfig(tree, ""), ...settings };
  const found = new Discovery(tree, "").find(config, excludedBy(config));
  const project = new Project(found.apps, found.settings);
  const whole = new Graph(project.migrationsIn(tree), project.apps, () => true);
  const results: Linted[] = [];
  for (const migration of whole.nodes.filter((node) => !isSquash(node))) {
    const ancestors = [...whole.ancestors(whole.parents(migration))];
    const branch = {
      baseName: "main",
      config,
      base: new Graph(ancestors, project.apps),
      written: whole,
      result: whole,
      added: [{ written: migration, result: migration }],
      squashes: [],
      changed: [],
      newParents: [],
      trees: { mergeBase: tree, head: tree, merged: tree },
      changedPaths: [],
    };
    results.push(
      await lintBranch(branch, { files: async () => {}, unreleased: async () => undefined, refNames: async () => [] }),
    );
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
  const { objects } = new Repository(new Git(folder));
  const tree = await objects.tree(execFileSync("git", ["rev-parse", "HEAD"], { cwd: folder, encoding: "utf8" }).trim());
  await objects.load(
    [tree],
    [...tree.entries.keys()].filter((path) => /\.(py|toml)$/.test(path)),
  );
  return tree;
}

async function main(): Promise<void> {
  const many = { type: "string", multiple: true, default: [] as string[] } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { show: many, large: many, exclude: many },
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
  const results = await lintHistory(isRepository ? await treeOfRepository(folder) : treeOfFolder(folder), {
    exclude: values.exclude,
    largeTables: values.large,
    rules: { "database-alias": "warning" },
  });

  for (const { rule, severity, path, line, message } of results.flatMap(({ findings }) => findings))
    if (values.show.includes(rule) || values.show.includes(severity))
      console.log(`${path}:${line} ${rule}: ${message}`);
  const having = (test: (finding: Finding) => boolean): number =>
    results.filter(({ findings }) => findings.some(test)).length;
  console.log(`${results.length} migrations, ${having(({ severity }) => severity === "error")} with an error`);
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
