import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sitePackages } from "../../../scripts/packaged-projects.js";
import { parseHeader } from "../../../src/django/graph/header.ts";
import { scanHeader } from "../../../src/django/graph/scan.ts";
import { PythonFile } from "../../../src/python/file.ts";
import { mutationsOf } from "../../support/mutations.ts";
import { addField, dataMigration, migration } from "../../support/sources.ts";

const RUNS = Number(process.env.ONELEAF_FUZZ_RUNS ?? 4000);

const real = ["django/contrib", "wagtail", "oscar", "allauth"].flatMap((name) => {
  const folder = join(sitePackages(), name);
  const paths = readdirSync(folder, { recursive: true }).filter((path) => /migrations[\\/]\d[^\\/]*\.py$/.test(path));
  return paths.map((path) => readFileSync(join(folder, path)));
});

test("on real packages the scan reads most files, and reads them as the parser does", () => {
  const scanned = real
    .map((bytes) => ({ bytes, header: scanHeader(PythonFile.of(bytes).text) }))
    .filter(({ header }) => header);
  for (const { bytes, header } of scanned) expect(header).toEqual(parseHeader(PythonFile.of(bytes)).header);
  expect(real.length).toBeGreaterThan(400);
  expect(scanned.length / real.length).toBeGreaterThan(0.9);
});

test("the scan reads a class with bases of the project's own, and operations that nest deeply", () => {
  const source = migration("shop.0001_initial", [`custom(${"[".repeat(25)}${"]".repeat(25)})`]);
  expect(scanHeader(source.replace("(migrations.Migration)", "(CheckedMigration)"))?.dependencies).toEqual([
    { label: "shop", name: "0001_initial" },
  ]);
});

const name = fc.stringMatching(/^[\w-]{1,6}$/);
const references = fc.array(
  fc.oneof(
    fc.tuple(name, name).map((pair) => pair.join(".")),
    fc.tuple(name, name).map(([label, other]) => `( '${label}' , # (\n '${other}', )`),
    fc.constantFrom("migrations.swappable_dependency(settings.AUTH_USER_MODEL)", "computed()"),
  ),
  { maxLength: 3 },
);
const generated = fc.oneof(
  fc
    .tuple(references, references, references)
    .map(([dependencies, replaces, runBefore]) => migration(dependencies, addField("a", "b"), { replaces, runBefore })),
  references.map((dependencies) =>
    dataMigration(dependencies, ['"""A (docstring."""', "x = {'#': [1,", "2]}  # it's )"]),
  ),
);
const FRAGMENTS = [
  "\n    # Migration: no dependencies\n",
  '\n    note = """\n    # """; dependencies = []\n',
  "\nclass Migration(migrations.Migration):\n    dependencies = []\n",
  '\n    dependencies = [("z", "9")]\n',
  '\n    dependencies += [("z", "9")]\n',
  "\nMigration.replaces = []\n",
  "\nimport other as migrations\n",
  "\n    def __init__(self):\n        self.run_before = []\n",
];
const withOtherBases = fc
  .tuple(generated, fc.constantFrom("CheckedMigration", "Mixin, migrations.Migration", "Migration", "base.replaces"))
  .map(([source, bases]) => source.replace("(migrations.Migration)", `(${bases})`));
const mutated = mutationsOf(
  fc.oneof(generated, withOtherBases, fc.constantFrom(...real.filter(({ length }) => length < 1200).map(String))),
  FRAGMENTS,
);

test("on generated and mutated sources neither reader throws, and the scan agrees with the parser or gives up", () => {
  let agreed = 0;
  fc.assert(
    fc.property(mutated, (source) => {
      const file = PythonFile.of(Buffer.from(source));
      const [scanned, parsed] = [scanHeader(file.text), parseHeader(file).header];
      // The scan does not check the grammar of what it skips. A branch's own files always go to the parser for that.
      if (!scanned || file.module.errors.length > 0) return;
      expect(scanned).toEqual(parsed);
      agreed++;
    }),
    { seed: 8, numRuns: RUNS },
  );
  expect(agreed).toBeGreaterThan(RUNS / 10);
});
