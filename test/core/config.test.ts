import fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "../../src/core/errors.ts";
import { readConfig } from "../../src/load/config.ts";
import { draws } from "../support/draws.ts";
import { forked } from "../support/repository.ts";
import { treeOf } from "../support/trees.ts";

const read = (files, folder = "") => readConfig(treeOf(files), folder);
const KEYS = 'deployed = ["v*"]\nlarge-tables = ["shop.Product"]\nrules = { auto-name = "off" }\n';
const VALUES = { deployed: ["v*"], largeTables: ["shop.Product"], rules: { "auto-name": "off" } };

test.each([
  ["oneleaf.toml", KEYS],
  ["oneleaf.toml", `[tool.oneleaf]\n${KEYS}`],
  ["pyproject.toml", `[project]\nname = "shop"\n\n[tool.oneleaf]\n${KEYS}`],
  ["oneleaf.toml", `\ufeff${KEYS.replaceAll("\n", "  \r\n").replaceAll('"v*"', '" v* "').replace('"off"', '"off "')}`],
  ["oneleaf.toml", Buffer.from(`\ufeff${KEYS}`, "utf16le")],
])("%s is read from %j", (path, text) => expect(read({ [path]: text })).toMatchObject(VALUES));

test("the nearest file that has a table for oneleaf wins", () => {
  const files = {
    "oneleaf.toml": KEYS,
    "a/pyproject.toml": "[tool.oneleaf]",
    "a/b/pyproject.toml": "not TOML, and not ours",
  };
  expect(read(files, "a/b")).toMatchObject({ root: "a", deployed: [] });
});

test.each([
  ["large_tables = []", "`large_tables` is not a key of oneleaf. Did you mean `large-tables`?"],
  ['rules = { irreversable = "off" }', "`irreversable` is not a rule of oneleaf. Did you mean `irreversible`?"],
  ['rules = { order = "warn" }', '`rules.order` must be "error", "warning", "note" or "off"'],
  ['deployed = "v*"', "`deployed` must be a list"],
  ['apps = ["shop"]', "`apps` must be a table"],
  ['large-tables = "shop.Product"', "`large-tables` must be a list"],
  ["\ndeployed = [v*]", "oneleaf.toml:2 is not valid TOML"],
])("%j is an error that names the file", (text, says) => {
  const { status, stderr } = forked({}).write({ "oneleaf.toml": text }).oneleaf(["check"]);
  expect(status).toBe(2);
  expect(stderr.replace("\nhelp:", "")).toContain(says);
  expect(stderr).toMatch(/^error: oneleaf\.toml/);
});

test("any text gives a configuration or a clear error", () => {
  const words = fc.constantFrom(
    ...'[tool.oneleaf] apps rules order exclude tool __proto__ = [ ] { } , . " 1 true \n'.split(" "),
    '"a.b"',
    '""',
    " ",
  );
  fc.assert(
    fc.property(fc.array(words, { maxLength: 9 }), (parts) => {
      try {
        expect(read({ "oneleaf.toml": parts.join("") }).exclude).toBeInstanceOf(Array);
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
      }
    }),
    { seed: 4, numRuns: draws("ONELEAF_FUZZ_RUNS", { quick: 1000, full: 10000 }) },
  );
});
