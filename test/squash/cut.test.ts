import fc from "fast-check";
import { expect, test } from "vitest";
import { Graph } from "../../src/django/graph/graph.ts";
import { fullName, pathFor, readMigration } from "../../src/django/graph/migration.ts";
import { Apps } from "../../src/django/project/apps.ts";
import { cut } from "../../src/squash/cut.ts";
import { squashName } from "../../src/squash/names.ts";
import { planSquash, surveyFromFiles } from "../../src/squash/plan.ts";
import { planRetirement } from "../../src/squash/retire.ts";
import { migration } from "../support/sources.ts";

const APPS = ["a", "b", "c", "d"].map((label) => ({ label, path: `${label}/migrations` }));
const EVERYTHING = { apps: APPS, isOldEnough: () => true };
const NO_FILES = { entries: new Map(), read: () => ({ kind: "absent" }) };

const link = fc.record({ to: fc.nat(), how: fc.constantFrom("name", "name", "first", "swappable", "runBefore") });
const step = fc.record({ app: fc.nat(3), forks: fc.nat(4), stays: fc.nat(9), links: fc.array(link, { maxLength: 2 }) });

/** Every link leads back in time, so there is no cycle. An app may fork, and a last migration joins its leaves. */
function history(steps) {
  const made = [];
  const add = (app, parents, stays = false) => {
    const number = made.filter((each) => each.app === app).length + 1;
    const name = `${String(number).padStart(4, "0")}_${number % 2 ? "zebra" : "ant"}`;
    const key = `${app.label}.${name}`;
    made.push({ app, name, key, stays, dependencies: parents.map((parent) => parent.key), runBefore: [] });
    return made.at(-1);
  };
  for (const { app, forks, stays, links } of steps) {
    const others = made.filter((each) => each.app !== APPS[app]);
    const own = made.filter((each) => each.app === APPS[app]);
    const added = add(APPS[app], own.slice(forks ? -1 : -2).slice(0, 1), stays === 0);
    for (const { to, how } of others.length > 0 ? links : []) {
      const other = others[to % others.length];
      const { label } = other.app;
      const spellings = { first: `${label}.__first__`, swappable: `migrations.swappable_dependency("${label}.User")` };
      if (how === "runBefore") other.runBefore.push(added.key);
      else added.dependencies.push(spellings[how] ?? other.key);
    }
  }
  for (const app of APPS) {
    const own = made.filter((each) => each.app === app);
    const leaves = own.filter(({ key }) => !own.some(({ dependencies }) => dependencies.includes(key)));
    if (leaves.length > 1) add(app, leaves);
  }
  return made;
}

const read = ({ app, name, dependencies, ...lists }) =>
  readMigration(app, pathFor(app, name), Buffer.from(migration(dependencies, [], lists)));

/** With the lists that the writer gives it: all that its originals name outside the run. */
function squashOf({ app, name, replaces }, made) {
  const keys = replaces.map((original) => `${app.label}.${original.name}`);
  const outside = (list) =>
    made.flatMap((each) => (keys.includes(each.key) ? each[list] : [])).filter((key) => !keys.includes(key));
  return read({ app, name, replaces: keys, dependencies: outside("dependencies"), runBefore: outside("runBefore") });
}

test("no mix of squashes in use has a cycle or a second leaf, and neither has the graph once they are retired", () => {
  let cutsForced = 0;
  fc.assert(
    fc.property(fc.array(step, { minLength: 6, maxLength: 24 }), (steps) => {
      const made = history(steps);
      const apps = new Apps(APPS);
      const before = new Graph(made.map(read), apps);
      const stays = new Set(made.filter((each) => each.stays).map(({ app, name }) => pathFor(app, name)));
      const { runs, counts } = planSquash(before, surveyFromFiles(before), {
        apps: APPS,
        isOldEnough: ({ path }) => !stays.has(path),
      });
      const squashes = runs.map((run) => squashOf(run, made));
      const files = [...before.files, ...squashes];
      if (stays.size === 0 && counts.after > APPS.length) cutsForced++;

      for (let mix = 0; mix < 2 ** squashes.length; mix++) {
        const graph = new Graph(files, apps, (each) => Boolean(mix & (1 << squashes.indexOf(each))));
        expect([...graph.cycles(), ...graph.missing]).toEqual([]);
        expect(APPS.filter((app) => graph.leaves(app).length > 1)).toEqual([]);
      }
      const inUse = new Graph(files, apps);
      expect(inUse.nodes).toHaveLength(counts.after);
      // A database may stop anywhere, so the originals must need nothing that they did not need before.
      const partWay = new Graph(files, apps, () => true);
      const needs = (graph) => before.nodes.map((each) => [...graph.ancestors([each])].map(fullName).sort().join());
      expect(needs(partWay)).toEqual(needs(before));
      expect(planRetirement(NO_FILES, inUse, EVERYTHING).refusals).toEqual([]);
    }),
    { seed: 7, numRuns: 200 },
  );
  expect(cutsForced).toBeGreaterThan(5);
});

/** Tries every run that could come next, not only the longest. */
function fewestRuns(nodes) {
  let level = new Set([0]);
  for (let runs = 0; ; runs++) {
    if (level.has(2 ** nodes.length - 1)) return runs;
    const next = new Set();
    for (const start of level) {
      for (const label of "abc") {
        let done = start;
        for (const [index, node] of nodes.entries()) {
          if (node.label !== label || done & (1 << index)) continue;
          if (node.parents.some((parent) => !(done & (1 << parent)))) break;
          done |= 1 << index;
          next.add(done);
        }
      }
    }
    level = next;
  }
}

test("on small graphs no cut has fewer runs", () => {
  const node = fc.tuple(fc.constantFrom(..."abc"), fc.array(fc.nat(), { maxLength: 2 }));
  fc.assert(
    fc.property(fc.array(node, { minLength: 4, maxLength: 16 }), (shape) => {
      const nodes = shape.map(([label, picks], index) => ({
        label,
        kind: "",
        parents: index > 0 ? picks.map((pick) => pick % index) : [],
      }));
      const runs = cut(nodes);
      expect(runs.flat().sort((a, b) => a - b)).toEqual([...nodes.keys()]);
      expect(runs).toHaveLength(fewestRuns(nodes));
    }),
    { seed: 7, numRuns: 300 },
  );
});

test("a chain deeper than the call stack is one run", () => {
  const nodes = Array.from({ length: 20_000 }, (_, index) => ({
    label: "a",
    kind: "",
    parents: index ? [index - 1] : [],
  }));
  expect(cut(nodes).map((run) => run.length)).toEqual([20_000]);
});

test("only the run that ends an app may be squashed while something follows its `__latest__`", () => {
  const [a, b] = APPS;
  const chain = ["0001_a", "0002_b", "0003_c", "0004_d"].map((name, index, names) =>
    read({ app: a, name, dependencies: index ? [`a.${names[index - 1]}`] : [] }),
  );
  const graph = new Graph([...chain, read({ app: b, name: "0001_a", dependencies: ["a.__latest__"] })], new Apps(APPS));
  const until = (last) =>
    planSquash(graph, surveyFromFiles(graph), { apps: [a], isOldEnough: ({ name }) => name <= last });
  expect(until("0004_d").runs.map(({ name }) => name)).toEqual(["0001_squashed_0004_d"]);
  expect(until("0003_c")).toMatchObject({
    runs: [],
    leftOut: [{ name: "a.0001_a to 0003_c", why: "would be taken for the `__latest__` that `b.0001_a` depends on" }],
  });
});

test.each([
  [["0001_initial", "0007_colour"], [], "0001_squashed_0007_colour"],
  [["0001_squashed_0007_colour", "0009_size"], [], "0001_squashed_0009_size"],
  [["0001_initial", "0002_squashed_0005_size"], [], "0001_squashed_0005_size"],
  [["0001_initial", "0008_fork", "0003_late"], [], "0001_squashed_0008_late"],
  [["0001_initial", "0002_size", "tidy"], [], "0001_squashed_0002_tidy"],
  [["0001_initial", "0002"], [], "0001_squashed_0002"],
  [["0001_v1", "0002_size"], [], "0001_v1_squashed_0002_size"],
  [["0001_initial", "0002_Size"], ["0001_squashed_0002_size"], "0001_squashed_0002_Size_2"],
])("the squash of %j beside %j is %s", (run, taken, name) => {
  expect(squashName(run, run[0], new Set(taken))).toBe(name);
});
