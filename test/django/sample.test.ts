import fc from "fast-check";
import { expect, test } from "vitest";
import { Graph } from "../../src/django/graph/graph.ts";
import { readMigration } from "../../src/django/graph/migration.ts";
import { Apps } from "../../src/django/project/apps.ts";
import { sampledGraph, whereFaultsShow } from "../../src/django/sample.ts";
import { migration } from "../support/sources.ts";

const app = { label: "shop", path: "shop/migrations" };
const apps = new Apps([app]);

/** A branch leaves the base `age` landings ago and adds `length` migrations. A fork that it causes may be mended. */
const landing = fc.record({
  age: fc.oneof({ arbitrary: fc.constant(0), weight: 6 }, fc.nat(12)),
  length: fc.integer({ min: 1, max: 6 }),
  word: fc.constantFrom("a", "m", "z"),
  mend: fc.constantFrom("merge", "merge", "join", undefined),
});

/** Numbers and parents are those that `makemigrations` gives. It refuses a forked app, so no branch starts from one. */
function history(landings) {
  const files = [];
  const add = (parents, word) => {
    const number = Math.max(0, ...parents.map((name) => Number.parseInt(name, 10))) + 1;
    const name = `${String(number).padStart(4, "0")}_${word}${files.length}`;
    const source = migration(parents.map((parent) => `shop.${parent}`));
    files.push(readMigration(app, `${app.path}/${name}.py`, Buffer.from(source)));
    return name;
  };
  let leaves = [add([], "initial")];
  const starts = [...leaves];
  for (const { age, length, word, mend } of landings) {
    const start = starts.at(-1 - age) ?? starts[0];
    let tip = start;
    for (let count = 0; count < length; count++) tip = add([tip], word);
    leaves = [...leaves.filter((leaf) => leaf !== start), tip];
    if (leaves.length > 1 && mend) leaves = [add(leaves, mend)];
    if (leaves.length === 1) starts.push(leaves[0]);
  }
  return files;
}

test("in any history that makemigrations can write, the sample has every leaf of the whole graph", () => {
  const met = { forks: 0, sound: 0 };
  fc.assert(
    fc.property(fc.array(landing, { maxLength: 30, size: "max" }), (landings) => {
      const files = history(landings);
      const paths = files.map(({ path }) => path).sort();
      const sample = new Set(whereFaultsShow(paths, new Set()));
      const read = files.filter(({ path }) => sample.has(path));
      const leavesOf = (graph) => graph.leaves(app).map(({ name }) => name);
      const whole = leavesOf(new Graph(files, apps));
      const sampled = sampledGraph(read, new Map([[app, paths]]), apps);
      expect(leavesOf(sampled)).toEqual(expect.arrayContaining(whole));
      expect(sampled.missing).toEqual([]);
      if (read.length < files.length) met[whole.length > 1 ? "forks" : "sound"]++;
    }),
    { seed: 8, numRuns: Number(process.env.ONELEAF_FUZZ_RUNS ?? 1000) },
  );
  expect(Math.min(met.forks, met.sound)).toBeGreaterThan(20);
});
