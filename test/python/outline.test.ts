import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sitePackages } from "../../scripts/packaged-projects.js";
import { PythonFile } from "../../src/python/file.ts";
import { Modules } from "../../src/python/modules.ts";
import { filesBehind, isPlainlyDefined, namesUsedIn } from "../../src/python/outline.ts";
import { importedReferences } from "../../src/python/references.ts";
import { treeOf } from "../support/trees.ts";

// Django's own source stands in for a project. It gets another name, since imports of `django` are never followed.
const folder = join(sitePackages(), "django");
const sources = Object.fromEntries(
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(".py") && !path.includes("locale"))
    .map((path) => [
      `web/${path.replaceAll("\\", "/")}`,
      readFileSync(join(folder, path), "utf8").replace(/\bdjango\b/g, "web"),
    ]),
);
const tree = treeOf(sources);
const small = Object.keys(sources)
  .filter((path) => sources[path].length > 200 && sources[path].length < 4000)
  .map((path) => ({ path, file: PythonFile.of(tree.read(path).bytes) }));

test("the text gives every name that the parser sees a real module look up", () => {
  const missed = small.flatMap(({ path, file }) => {
    const names = new Set(namesUsedIn(file));
    return importedReferences(file.module).flatMap(({ name }) => (names.has(name) ? [] : `${path} ${name}`));
  });
  expect(small.length).toBeGreaterThan(200);
  expect(missed).toEqual([]);
});

test("the files behind a name include the one in which the parser finds it", () => {
  const modules = new Modules(tree, () => false);
  const definitions = small.flatMap(({ path, file }) =>
    importedReferences(file.module).flatMap(({ name }) => {
      const found = modules.resolve(name, path);
      return found.kind === "definition" ? { name, path, home: found.path } : [];
    }),
  );
  expect(definitions.length).toBeGreaterThan(1000);
  expect(definitions.filter(({ name, path, home }) => !filesBehind(modules, name, path).has(home))).toEqual([]);
});

test("the parser misses no name that the text shows to be defined", () => {
  const modules = new Modules(tree, () => false);
  // Every word is tried, so also those in strings, comments and nested code.
  const plain = small.flatMap(({ path, file }) => {
    const module = path.replace(/(\/__init__)?\.py$/, "").replaceAll("/", ".");
    const names = [...new Set(file.text.match(/\w+/g))].map((word) => `${module}.${word}`);
    return names.filter((name) => isPlainlyDefined(modules, name, path));
  });
  expect(plain.length).toBeGreaterThan(300);
  expect(plain.filter((name) => modules.resolve(name, "web/user.py").kind === "missing")).toEqual([]);
});
