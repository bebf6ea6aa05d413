// A branch's files are untrusted: whatever they hold, linting must end, and must not throw.

import fc from "fast-check";
import { expect, test } from "vitest";
import { LINT_RULES } from "../../../src/checks/rules/lint.ts";
import { draws } from "../../support/draws.ts";
import { exampleOf } from "./examples.ts";
import { change, code, findingsOf, sql } from "./support.ts";

const fork = { "oneleaf.toml": 'large-tables = ["library.Book"]\nrules = { database-alias = "note" }\n' };
const rulesIn = async (given) => (await findingsOf({ fork, ...given })).map(({ rule }) => rule);
const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).flat();
const FAULT = "Book.objects.using(db).filter(nothing=1)";

test.each([
  ["long chains", [`Book.objects${".all()".repeat(150)}`]],
  ["nested loops over long lists", [`n = [${"1,".repeat(400)}]`, "[a for a in n for b in n for c in n for d in n]"]],
  [
    "annotations in many branches",
    ["q = Book.objects.using(db)", ...times(60, (n) => ["if x:", `    q = q.annotate(a${n}=1)`])],
  ],
  ["names that are special in JavaScript", ["__proto__ = constructor = {}", "__proto__.toString(constructor.valueOf)"]],
  [
    "names that are special in patterns",
    ['Book.objects.using(db).update(**{"(": 1, "[a-": 2})', 'apps.get_model("(.[")'],
  ],
])("still finds a fault that comes before %s", async (_, lines) => {
  expect(await rulesIn({ head: code([FAULT, ...lines]) })).toContain("historical-model");
});

test("reads SQL whose quotes and comments never end", async () => {
  const endings = ["'", '"', "/*", "$a$", "(", " "].map((text) =>
    sql(`UPDATE library_book SET ${text.repeat(20_001)}`),
  );
  expect(await rulesIn({ head: change(endings) })).toEqual(
    ["unbatched-update", "not-checked"].flatMap((rule) => endings.map(() => rule)),
  );
});

test("compares modules with very long lines", async () => {
  const padding = `x = [\n${" ".repeat(50_000)}-1,\n${"a, ".repeat(5_000)}-1]\n`;
  const old = {
    "library/files.py": `${padding}def folder():\n    pass\n`,
    "library.0003_x": change([], { above: "from library.files import folder" }),
  };
  expect(await rulesIn({ fork: old, head: { "library/files.py": padding } })).toEqual(["broken-import"]);
});

test("points inside the file, however an example is cut up", async () => {
  const sources = LINT_RULES.map(({ id }) => id).flatMap((rule) => Object.values(exampleOf(rule).bad.head));
  const mutation = fc.tuple(
    fc.constantFrom(...sources),
    fc.nat(),
    fc.constantFrom("None", "x", "*x", '""', "[]", "f()", "1"),
  );
  const holds = async ([source, at, replacement]) => {
    const words = [...source.matchAll(/"[^"]*"|\w+/g)];
    const { index, 0: word } = words[at % words.length];
    const head = source.slice(0, index) + replacement + source.slice(index + word.length);
    for (const { line } of await findingsOf({ fork, head })) expect(head.split("\n")[line - 1]).toBeTruthy();
  };
  await fc.assert(fc.asyncProperty(mutation, holds), {
    seed: 5,
    numRuns: draws("ONELEAF_FUZZ_RUNS", { quick: 60, full: 300 }),
  });
});
