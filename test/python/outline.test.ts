import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sitePackages } from "../../scripts/packaged-projects.js";
import { PythonFile } from "../../src/python/file.ts";
import { namespaceOf } from "../../src/python/namespace.ts";
import { importsReaching, namesChanged } from "../../src/python/outline.ts";
import { importedReferences } from "../../src/python/references.ts";

const RUNS = Number(process.env.ONELEAF_FUZZ_RUNS ?? 1000);

const folder = join(sitePackages(), "django");
const real = readdirSync(folder, { recursive: true })
  .filter((path) => path.endsWith(".py") && !path.includes("locale"))
  .sort()
  .map((path) => readFileSync(join(folder, path), "utf8"))
  .filter(({ length }) => length > 200 && length < 4000);
const moduleOf = (text) => PythonFile.of(Buffer.from(text)).module;

/** "Class.member" for every name that the parser finds bound. */
function boundIn(body) {
  return [...namespaceOf(body).names].flatMap(([name, bindings]) => {
    const last = bindings.at(-1);
    return [name, ...(last.kind === "class" ? boundIn(last.body).map((member) => `${name}.${member}`) : [])];
  });
}

const indented = (code) => code.replace(/^/gm, "    ");
const EDITS = [
  () => "pass",
  (code) => `pass\n${code.replace(/^/gm, "# ")}`,
  (code) => `def added():\n${indented(code)}`,
  (code) => `class Added:\n${indented(code)}`,
  (code) => code.replace(/\w+(?=\W*$)/, "renamed"),
  (code) => code.replace(/\w+(?= ?[=(:,])/, "renamed"),
];

test("every name that the parser sees go from a real module is among the changed ones", () => {
  let losses = 0;
  const choices = [fc.constantFrom(...real), fc.nat(), fc.constantFrom(...EDITS)].map(fc.noBias);
  fc.assert(
    fc.property(...choices, (before, choice, edit) => {
      const original = moduleOf(before).body;
      const statements = original.flatMap((each) => [each, ...(each.kind === "class" ? each.body : [])]);
      if (statements.length === 0) return;
      const { start, end } = statements[choice % statements.length];
      const lineBreak = `\n${before.slice(before.lastIndexOf("\n", start) + 1, start).match(/^ */)}`;
      const edited = edit(before.slice(start, end).replaceAll(lineBreak, "\n")).replaceAll("\n", lineBreak);
      const after = before.slice(0, start) + edited + before.slice(end);
      const { body, errors } = moduleOf(after);
      if (errors.length > 0) return;
      const kept = new Set(boundIn(body));
      const changed = new Set(namesChanged(before, after));
      const lost = boundIn(original).filter((name) => !kept.has(name));
      expect(lost.filter((name) => !name.split(".").some((part) => changed.has(part)))).toEqual([]);
      losses += lost.length;
    }),
    { seed: 8, numRuns: RUNS },
  );
  expect(losses).toBeGreaterThan(RUNS / 2);
});

const losing = (...names) => ({ modules: new Set(), names: new Set(names) });
const deleting = (...modules) => ({ modules: new Set(modules), names: new Set() });

test("every name that a real module looks up through an import is found to be reached", () => {
  const missed = real.flatMap((text) =>
    importedReferences(moduleOf(text)).filter(({ name }) => {
      const parts = name.split(".").filter(Boolean);
      const isModule = text.includes(`import ${name}`) || text.includes(`from ${name} import`);
      const losses = [...parts.map((part) => deleting(part)), ...(isModule ? [] : [losing(parts.at(-1))])];
      return losses.some((each) => importsReaching(text, each).length === 0);
    }),
  );
  expect(real.length).toBeGreaterThan(200);
  expect(missed).toEqual([]);
});

const MODULE = `from shop.files import folder, size

class Cart:
    """Holds things."""

    def total(
        self,
    ):
        result = 1
        return result
`;

test.each([
  ["a function's body", "result = 1\n        return result", "import other\n        return 2"],
  ["a signature", "self,", "self, currency,"],
  ["a docstring", "Holds things.", "\nname = 1\n"],
  ["the layout of an import", "folder, size", "(\n    added,\n    folder,  # (why)\n    size,\n)"],
  ["line ends", /\n/g, "\r\n"],
])("a change to %s changes no name", (_, from, to) => {
  expect(namesChanged(MODULE, MODULE.replace(from, to))).toEqual([]);
});

test("a name is not reached through a local variable, a string or a module of that name", () => {
  const text = 'import shop.files\nfolder = rows.folder("folder")\nshop.files.size\n';
  expect(importsReaching(text, losing("folder", "files"))).toEqual([]);
  expect(importsReaching(text, losing("size"))).toEqual(["shop.files"]);
  expect(importsReaching(text, deleting("files"))).toEqual(["shop.files"]);
});
