import fc from "fast-check";
import { expect } from "vitest";
import { parseHeader } from "../../../src/django/graph/header.ts";
import { scanHeader } from "../../../src/django/graph/scan.ts";
import { PythonFile } from "../../../src/python/file.ts";
import { mutationsOf } from "../../support/mutations.ts";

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

/** Neither reader may throw on mutations of these sources, and the scan must agree with the parser or give up. */
export function expectScanToAgree(sources, runs) {
  let agreed = 0;
  fc.assert(
    fc.property(mutationsOf(sources, FRAGMENTS), (source) => {
      const file = PythonFile.of(Buffer.from(source));
      const [scanned, parsed] = [scanHeader(file.text), parseHeader(file).header];
      // The scan does not check the grammar of what it skips. A branch's own files always go to the parser for that.
      if (!scanned || file.module.errors.length > 0) return;
      expect(scanned).toEqual(parsed);
      agreed++;
    }),
    { seed: 8, numRuns: runs },
  );
  expect(agreed).toBeGreaterThan(runs / 10);
}
