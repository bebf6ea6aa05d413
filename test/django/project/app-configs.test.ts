import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sitePackages } from "../../../scripts/packaged-projects.js";
import { parseClasses, scanClasses } from "../../../src/django/project/app-configs.ts";
import { PythonFile } from "../../../src/python/file.ts";
import { mutationsOf } from "../../support/mutations.ts";

const RUNS = Number(process.env.ONELEAF_FUZZ_RUNS ?? 3000);

const real = ["django/contrib", "wagtail", "oscar", "allauth"]
  .flatMap((name) => {
    const folder = join(sitePackages(), name);
    const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith("apps.py"));
    return paths.map((path) => readFileSync(join(folder, path), "utf8"));
  })
  .filter((text) => /\blabel\b/.test(text));

test("on real packages the scan reads most labels, and reads them as the parser does", () => {
  const scanned = real.filter(scanClasses);
  for (const text of scanned) expect(scanClasses(text)).toEqual(parseClasses(PythonFile.of(Buffer.from(text))));
  expect(real.length).toBeGreaterThan(50);
  expect(scanned.length / real.length).toBeGreaterThan(0.9);
});

const FRAGMENTS = [
  '\n    label = "other"\n',
  '\n        label = "deeper"\n',
  '\nlabel = "outside"\n',
  "\n    label = computed()\n",
  '\n    label: str = "typed"\n',
  '\n    (label) = "bracketed"\n',
  '\n    x = label = "chained"\n',
  '\n    name = "a.b"; label = "c"\n',
  '\n    """Words."""; label = "after"\n',
  '\n    note = """\n    label = "quoted"\n    """\n',
  '\n    x = dict(\n    label = "argument"\n    )\n',
  '\n    def f(self): label = "local"\n',
  '\nclass Short: label = "short"\n',
  '\nif x:\n    class Inner:\n        label = "inner"\n',
  '\n    class Meta:\n        label = "nested"\n',
  '\nclass Tabbed:\n\tlabel = "tabbed"\n',
];

test("on mutated sources the scan agrees with the parser or gives up", () => {
  let agreed = 0;
  fc.assert(
    fc.property(mutationsOf(fc.constantFrom(...real.filter(({ length }) => length < 800)), FRAGMENTS), (source) => {
      const file = PythonFile.of(Buffer.from(source));
      const scanned = scanClasses(file.text);
      if (!scanned || file.module.errors.length > 0) return;
      expect(scanned).toEqual(parseClasses(file));
      agreed++;
    }),
    { seed: 8, numRuns: RUNS },
  );
  expect(agreed).toBeGreaterThan(RUNS / 10);
});
