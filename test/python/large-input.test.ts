// Large and deep source must neither overflow the stack nor make the work grow faster than the input.

import fc from "fast-check";
import { expect, test } from "vitest";
import { PythonFile } from "../../src/python/file.ts";
import { namespaceOf } from "../../src/python/namespace.ts";
import { namesUsedIn } from "../../src/python/outline.ts";
import { importedReferences } from "../../src/python/references.ts";
import { fingerprint, walk } from "../../src/python/syntax.ts";
import { draws } from "../support/draws.ts";

const fileOf = (source) => PythonFile.of(Buffer.from(`import shop\n${source}\n`));
const numbered = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("");

/** Runs the walks over a module's syntax, and counts how often they read a property of it. */
function stepsFor(source) {
  const file = fileOf(source);
  expect([file.problem, file.module.errors]).toEqual([undefined, []]);
  let steps = 0;
  const proxies = new WeakMap();
  const counted = (value) => {
    if (typeof value !== "object" || value === null) return value;
    const get = (target, key) => {
      steps++;
      return counted(target[key]);
    };
    if (!proxies.has(value)) proxies.set(value, new Proxy(value, { get }));
    return proxies.get(value);
  };
  const module = counted(file.module);
  expect(importedReferences(module).length).toBeGreaterThan(0);
  namespaceOf(module.body);
  fingerprint(module.body);
  return steps;
}

const WRAPPERS = [
  (inner) => `[${inner}, 1]`,
  (inner) => `{"k": ${inner}}`,
  (inner) => `shop.f(a=${inner})`,
  (inner) => `(lambda a: ${inner})`,
  (inner) => `[${inner} for a in shop.b]`,
  (inner) => `(${inner}).a.b`,
  (inner) => `(1 if shop.a else ${inner})`,
  (inner) => `("shop.a.B", (), {"k": ${inner}})`,
];

test("twice the nesting and twice the width take no more than twice the steps each", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...WRAPPERS), { minLength: 4, maxLength: 20 }), (wrappers) => {
      const nested = (all) => all.reduce((inner, wrap) => wrap(inner), "shop.x");
      const source = (all, width) => numbered(width, (index) => `name${index} = ${nested(all)}\n`);
      const steps = stepsFor(source(wrappers, 4));
      expect(stepsFor(source([...wrappers, ...wrappers], 4))).toBeLessThan(2.1 * steps);
      expect(stepsFor(source(wrappers, 8))).toBeLessThan(2.1 * steps);
    }),
    { seed: 14, numRuns: draws("ONELEAF_FUZZ_RUNS", { quick: 10, full: 30 }) },
  );
});

test.each([
  [
    "nested functions",
    (size) => `${numbered(size, (depth) => `${" ".repeat(depth)}def f():\n`)}${" ".repeat(size)}pass`,
  ],
  [
    "nested optional imports",
    (size) => `${numbered(size, (depth) => `${" ".repeat(depth)}if TYPE_CHECKING:\n`)}${" ".repeat(size)}import other`,
  ],
  ["attributes of a call", (size) => `x = shop.f()${".a".repeat(size)}`],
])("%s take steps in proportion to their depth", (_, source) => {
  expect(stepsFor(source(80))).toBeLessThan(2.1 * stepsFor(source(40)));
});

test("a literal of a megabyte is read whole, whatever it is made of", () => {
  const units = fc.array(fc.constantFrom("a", ".", " ", "(1),", "#", "'", "\\\\", '\\"', "\\n", "é", "import "), {
    minLength: 1,
    maxLength: 4,
  });
  fc.assert(
    fc.property(units, fc.constantFrom('"', '"""'), (parts, quote) => {
      const unit = parts.join("");
      const count = Math.ceil(2 ** 20 / unit.length);
      const file = fileOf(`x = ${quote}${unit.repeat(count)}${quote}\nshop.after`);
      const [literal] = [...walk(file.module.body)].filter(({ kind }) => kind === "string");
      expect(literal.value.length).toBe(JSON.parse(`"${unit}"`).length * count);
      expect(namesUsedIn(file)).toContain("shop.after");
    }),
    { seed: 14, numRuns: 6 },
  );
});

test("a list of 150,000 items is walked without overflowing the stack", () => {
  const { module } = fileOf(`x = shop.f(${"1,".repeat(150_000)})`);
  expect([...walk(module.body)].length).toBeGreaterThan(150_000);
  expect(importedReferences(module).map(({ name }) => name)).toEqual(["shop", "shop.f"]);
});
