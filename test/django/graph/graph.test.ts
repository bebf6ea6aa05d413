import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Graph } from "../../../src/django/graph/graph.ts";
import { fullName } from "../../../src/django/graph/migration.ts";
import { Apps } from "../../../src/django/project/apps.ts";
import { askDjango } from "../../support/django.ts";

/** `files` maps "app.name" to its lists, or to its dependencies alone. */
function graphOf(files, partWay) {
  const labels = [...new Set(Object.keys(files).map((key) => key.split(".")[0]))];
  const apps = labels.map((label) => ({ label, path: `${label}/migrations` }));
  const references = (keys = []) => keys.map((key) => ({ label: key.split(".")[0], name: key.split(".")[1] }));
  const migrations = Object.entries(files).map(([key, value]) => {
    const { dependencies, runBefore, replaces } = Array.isArray(value) ? { dependencies: value } : value;
    const [label, name] = key.split(".");
    const lists = {
      dependencies: references(dependencies),
      runBefore: references(runBefore),
      replaces: references(replaces),
    };
    return { app: apps.find((app) => app.label === label), name, swappable: [], gaps: [], ...lists };
  });
  return new Graph(migrations, new Apps(apps), partWay);
}

const names = (migrations) => migrations.map(fullName);
const plan = (graph) => names(graph.forwardsPlan());

describe("squashes", () => {
  const NESTED = {
    "a.1": [],
    "a.2": ["a.1"],
    "a.3": ["a.inner"],
    "a.4": ["a.3"],
    "a.inner": { replaces: ["a.1", "a.2"] },
    "a.outer": { replaces: ["a.inner", "a.3"] },
    "b.1": ["a.2"],
  };

  test("the outermost of nested squashes stands for them all", () => {
    const graph = graphOf(NESTED);
    expect(plan(graph)).toEqual(["a.outer", "a.4", "b.1"]);
    expect(graph.nodeFor(graph.apps.all[0], "1").name).toBe("outer");
  });

  test("each level of nested squashes can be part-way", () => {
    expect(plan(graphOf(NESTED, ({ name }) => name === "outer"))).toEqual(["a.inner", "a.3", "a.4", "b.1"]);
    expect(plan(graphOf(NESTED, () => true))).toEqual(["a.1", "a.2", "a.3", "a.4", "b.1"]);
  });

  test("a dependency on a deleted original leads to its squash", () => {
    const graph = graphOf({ "a.squash": { replaces: ["a.1", "a.2"] }, "a.3": ["a.2"] }, () => true);
    expect([plan(graph), graph.missing]).toEqual([["a.squash", "a.3"], []]);
  });
});

test("an app outside the repository is no fault, but a missing file is", () => {
  const graph = graphOf({ "a.1": ["auth.0012_x", "sites.__first__"], "a.2": ["a.1", "a.typo"] });
  expect(graph.missing.map(({ from, reference }) => [from.name, reference.name])).toEqual([["2", "typo"]]);
});

test("a cycle names its members and nothing else", () => {
  const graph = graphOf({ "a.1": [], "a.2": ["a.1", "b.2"], "a.3": ["a.2"], "b.1": ["a.2"], "b.2": ["b.1"] });
  expect(graph.cycles().map(names)).toEqual([["a.2", "b.2", "b.1"]]);
});

test("a chain far deeper than the call stack loads and plans", () => {
  const graph = graphOf(
    Object.fromEntries(Array.from({ length: 30_000 }, (_, n) => [`a.${n}`, n ? [`a.${n - 1}`] : []])),
  );
  expect([graph.forwardsPlan().length, graph.backwardsPlan(graph.roots(graph.apps.all[0])).length]).toEqual([
    30_000, 30_000,
  ]);
  expect(graph.cycles()).toEqual([]);
});

const LOADER = `
from unittest import mock
from django.conf import settings
settings.configure()
from django.core.management import CommandError
from django.db.migrations import Migration
from django.db.migrations.exceptions import CircularDependencyError, NodeNotFoundError
from django.db.migrations.loader import MigrationLoader

def load(files, applied, part_way):
    pairs = lambda keys: [tuple(key.split(".")) for key in keys]
    class Loader(MigrationLoader):
        def load_disk(self):
            self.disk_migrations, self.unmigrated_apps = {}, set()
            self.migrated_apps = {key.split(".")[0] for key in files}
            for key, lists in files.items():
                migration = Migration(*reversed(key.split(".")))
                migration.dependencies, migration.run_before, migration.replaces = (
                    pairs(lists.get(name, [])) for name in ("dependencies", "runBefore", "replaces"))
                self.disk_migrations[tuple(key.split("."))] = migration
    applied = dict.fromkeys(pairs(applied))
    with mock.patch("django.db.migrations.loader.MigrationRecorder") as recorder:
        recorder.return_value.applied_migrations.return_value = applied
        try:
            graph = Loader(object()).graph
        except NodeNotFoundError:
            return "missing"
        except CircularDependencyError:
            return "cycle"
        except CommandError:
            return "ring"
    dotted = lambda keys: [".".join(key) for key in keys]
    return {
        "parents": {".".join(key): dotted(sorted(parent.key for parent in graph.node_map[key].parents)) for key in graph.nodes},
        "roots": dotted(graph.root_nodes()),
        "leaves": dotted(graph.leaf_nodes()),
        "forwards": [dotted(graph.forwards_plan(key)) for key in graph.leaf_nodes()],
        "backwards": [dotted(graph.backwards_plan(key)) for key in graph.root_nodes()],
    }

answer = [load(**case) for case in request]`;

/** Mostly sound histories of three apps, with forks, `run_before`, `__first__`, `__latest__`, squashes and faults. */
const histories = fc.infiniteStream(fc.noBias(fc.nat())).map((numbers) => {
  const below = (limit) => numbers.next().value % limit;
  const pick = (items) => items[below(items.length)];
  const files = {};
  for (let step = 0; step < 12; step++) {
    const label = "abc"[step < 3 ? step : below(3)];
    const [own, others] = [true, false].map((same) =>
      Object.keys(files).filter((key) => key.startsWith(label) === same),
    );
    const dependencies = own.length ? [below(5) ? own.at(-1) : pick(own)] : [];
    if (others.length && !below(3)) dependencies.push(pick(others));
    if (!below(12)) dependencies.push(`${pick([..."abc"])}.__first__`);
    if (!below(60)) dependencies.push(`${pick([..."abc"])}.absent`);
    if (step === 11 && !below(3)) dependencies.push(`${label === "a" ? "b" : "a"}.__latest__`);
    files[`${label}.m${10 + step}`] = { dependencies, runBefore: others.length && !below(15) ? [pick(others)] : [] };
  }
  const [partWay, applied] = [[], []];
  for (const label of "abc") {
    const own = Object.keys(files).filter((key) => key.startsWith(label));
    const run = own.slice(below(2), 2 + below(2));
    if (run.length < 2 || below(2)) continue;
    const [inner, outer] = [`${label}.squash`, `${label}.outer`];
    const parentsOf = (keys, covered) =>
      keys.flatMap((key) => files[key].dependencies).filter((key) => !covered.includes(key));
    files[inner] = { dependencies: parentsOf(run, run), replaces: run };
    // Django 6 lets a squash replace another, which it lists in place of that one's originals.
    // Part-way through both levels Django drops a second leaf of the inner one from the parents, and oneleaf keeps it.
    const isChain = run.every((key, at) => at === 0 || files[key].dependencies.includes(run[at - 1]));
    const next = below(2) || !isChain ? undefined : own.find((key) => files[key].dependencies.includes(run.at(-1)));
    if (next) files[outer] = { dependencies: parentsOf([inner, next], [...run, inner]), replaces: [inner, next] };
    if (!below(2)) files[`${label}.z`] = { dependencies: [next && below(2) ? outer : inner] };
    if (!below(3)) {
      const isInnerDone = next && below(2);
      applied.push(...(isInnerDone ? run : run.slice(0, 1)));
      partWay.push(outer, ...(isInnerDone ? [] : [inner]));
    } else if (!below(2)) for (const key of run) delete files[key];
    if (!below(25)) files[inner].replaces = [...run, next ? outer : inner];
  }
  return { files, applied, part_way: partWay };
});

test("random histories load as in Django", () => {
  const cases = fc.sample(histories, { seed: 20_261_220, numRuns: 1500 });
  const expected = askDjango(LOADER, cases);
  for (const [index, { files, part_way }] of cases.entries()) {
    const graph = graphOf(files, (squash) => part_way.includes(fullName(squash)));
    const ends = (side) =>
      graph.apps.all.toSorted((a, b) => a.label.localeCompare(b.label)).flatMap((app) => graph[side](app));
    const fault = graph.rings.length
      ? "ring"
      : graph.missing.length
        ? "missing"
        : graph.cycles().length
          ? "cycle"
          : undefined;
    const actual = fault ?? {
      parents: Object.fromEntries(graph.nodes.map((node) => [fullName(node), names(graph.parents(node))])),
      roots: names(ends("roots")),
      leaves: names(ends("leaves")),
      forwards: ends("leaves").map((leaf) => names(graph.forwardsPlan([leaf]))),
      backwards: ends("roots").map((root) => names(graph.backwardsPlan([root]))),
    };
    expect(actual, JSON.stringify(cases[index])).toEqual(expected[index]);
  }
  for (const kind of ["missing", "cycle", "ring"]) expect(expected).toContain(kind);
  expect(expected.filter((each) => each.parents).length).toBeGreaterThan(600);
});
