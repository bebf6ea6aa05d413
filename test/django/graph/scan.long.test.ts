import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sitePackages } from "../../../scripts/packaged-projects.js";
import { parseHeader } from "../../../src/django/graph/header.ts";
import { scanHeader } from "../../../src/django/graph/scan.ts";
import { PythonFile } from "../../../src/python/file.ts";
import { expectScanToAgree } from "./scan-against-parser.ts";

const real = ["django/contrib", "wagtail", "oscar", "allauth"].flatMap((name) => {
  const folder = join(sitePackages("packages"), name);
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

test("on their mutations the scan agrees with the parser or gives up", () =>
  expectScanToAgree(fc.constantFrom(...real.filter(({ length }) => length < 1200).map(String)), 3000));
