import fc from "fast-check";
import { expect, test } from "vitest";
import { reachable } from "../../src/core/collections.ts";
import { Modules, withModulesLoaded } from "../../src/python/modules.ts";
import { hasMoved } from "../../src/python/moves.ts";
import { filesBehind } from "../../src/python/outline.ts";
import { draws } from "../support/draws.ts";
import { treeOf } from "../support/trees.ts";

const RUNS = draws("ONELEAF_FUZZ_RUNS", { quick: 200, full: 1000 });
const USER = "shop/migrations/0001_initial.py";

/** `steps.count` is how often a file has been read. */
function modulesOf(files) {
  const tree = treeOf({ "shop/__init__.py": "", ...files });
  const steps = { count: 0 };
  const read = (path) => {
    steps.count++;
    return tree.read(path);
  };
  return Object.assign(new Modules({ ...tree, read }, () => false), { steps });
}

const numbered = (count, source) =>
  Object.fromEntries(Array.from({ length: count }, (_, number) => [`shop/m${number}.py`, source(number)]));

/** For each of up to 30 modules, the modules that it draws on. Cycles and self-imports are included. */
const graphs = fc
  .integer({ min: 1, max: 30 })
  .chain((count) =>
    fc.array(fc.uniqueArray(fc.nat(count - 1), { maxLength: count }), { minLength: count, maxLength: count }),
  );

test.each([
  ["star imports", "x", (others, has) => others.map((n) => `from .m${n} import *\n`).join("") + (has ? "x = 1\n" : "")],
  ["re-exports", "x", (others, has) => (has ? "x = 1\n" : others.map((n) => `from .m${n} import x\n`).join(""))],
  [
    "base classes",
    "C.x",
    (others, has) =>
      `import shop\nclass C(${others.map((n) => `shop.m${n}.C`).join(", ")}):\n    ${has ? "x = 1" : "pass"}\n`,
  ],
])("in any graph of %s, a name is found exactly if it can be reached, in few steps", (_, name, source) => {
  fc.assert(
    fc.property(graphs, fc.nat(40), (edges, home) => {
      const modules = modulesOf(numbered(edges.length, (number) => source(edges[number], number === home)));
      const isReached = reachable([0], (number) => edges[number]).has(home);
      const size = edges.length + edges.flat().length;

      expect(modules.resolve(`shop.m0.${name}`, USER)).toMatchObject(
        isReached ? { kind: "definition", path: `shop/m${home}.py` } : { kind: "missing" },
      );
      expect(modules.steps.count).toBeLessThanOrEqual(4 * size + 4);

      modules.steps.count = 0;
      const behind = filesBehind(modules, `shop.m0.${name}`, USER);
      expect(!isReached || behind.has(`shop/m${home}.py`)).toBe(true);
      expect(modules.steps.count).toBeLessThanOrEqual(4 * size + 4);
    }),
    { seed: 14, numRuns: RUNS },
  );
});

test("a chain of thousands of star imports is followed to its end", () => {
  const modules = modulesOf(numbered(3000, (number) => (number ? `from .m${number - 1} import *\n` : "x = 1\n")));
  expect(modules.resolve("shop.m2999.x", USER)).toMatchObject({ path: "shop/m0.py" });
  expect(modules.resolve("shop.m2999.y", USER).kind).toBe("missing");
});

test("a chain of thousands of re-exports is not judged", () => {
  const modules = modulesOf(numbered(3000, (number) => (number ? `from .m${number - 1} import x\n` : "")));
  expect(modules.resolve("shop.m2999.x", USER).kind).toBe("unknown");
});

test("a re-export that makes a name longer each time does not go on for ever", () => {
  const modules = modulesOf({ "shop/m0.py": "from shop.m0.x import a as x\nfrom shop.m0.x import b as x\n" });
  expect(modules.resolve("shop.m0.x", USER).kind).toBe("missing");
  expect(filesBehind(modules, "shop.m0.x", USER)).toBeUndefined();
});

test("a name that is missed inside a cycle is looked up again once the cycle has an answer", () => {
  const modules = modulesOf({
    "shop/a.py": "from .c import C\nfrom .b import C\n",
    "shop/b.py": "from .a import C\n",
    "shop/c.py": "class C:\n    x = 1\n",
    "shop/d.py": "from . import a, b\nclass D(a.C.Absent, b.C):\n    pass\n",
  });
  expect(modules.resolve("shop.d.D.x", USER)).toMatchObject({ kind: "definition", path: "shop/c.py" });
});

test("work is repeated until the files that it needs are loaded", async () => {
  const tree = treeOf({
    "shop/__init__.py": "from .a import x",
    "shop/a.py": "from .b import x",
    "shop/b.py": "x = 1",
  });
  const loaded = [];
  const read = (path) => (loaded.includes(path) ? tree.read(path) : { kind: "not-loaded" });
  const modules = new Modules({ ...tree, read }, () => false);
  const load = async (paths) => loaded.push(...paths);
  expect(await withModulesLoaded([modules], load, () => modules.resolve("shop.x", USER))).toMatchObject({
    path: "shop/b.py",
  });
});

test.each([
  ["class C:\n    pass", []],
  ["class B(object):\n    pass\nclass C(B):\n    pass", []],
  ["class C(ValueError):\n    pass", ["ValueError"]],
  ["from .base import Stamped as S\nclass C(S):\n    pass", ["django.db.models.Model"]],
  ["from typing import Generic\nclass C(Generic[T]):\n    pass", ["typing.Generic"]],
  ["class C(make()):\n    pass", undefined],
  ["from .base import Stamped as C\nclass C(C):\n    pass", undefined],
])("the outside bases of %j are %j", (source, expected) => {
  const base = "from django.db import models\nclass Stamped(models.Model):\n    pass\n";
  const modules = modulesOf({ "shop/m.py": source, "shop/base.py": base });
  expect(modules.outsideBases(modules.resolve("shop.m.C", USER))).toEqual(expected);
});

const field = (name, base = "CharField") => `from django.db import models\nclass ${name}(models.${base}):\n    pass\n`;

test.each([
  ["a rename", true, "shop.a.New", { "shop/a.py": field("New") }],
  ["a move", true, "shop.b.Old", { "shop/b.py": field("Old") }],
  ["a rename that keeps an alias", true, "shop.a.New", { "shop/a.py": `${field("New")}Old = New\n` }],
  ["a second class beside the first", false, "shop.a.New", { "shop/a.py": field("Old") + field("New") }],
  ["a class that was there already", false, "shop.a.Other", { "shop/a.py": field("Other") }],
  ["a class of another type", false, "shop.a.New", { "shop/a.py": field("New", "IntegerField") }],
  ["a name that does not exist", false, "shop.a.New", { "shop/a.py": "" }],
])("whether %s is a move: %s", (_, expected, newName, files) => {
  const before = modulesOf({ "shop/a.py": field("Old") + field("Other") });
  expect(hasMoved(before, modulesOf(files), USER, "shop.a.Old", newName)).toBe(expected);
});
