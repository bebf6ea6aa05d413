import { expect, test } from "vitest";
import { askDjango } from "../../support/django.ts";
import { PACKAGES, repositoryOfPackage } from "../../support/installed.ts";

const LOADER = `
import django
from django.conf import settings

values = {}
exec(request["settings"], values)
settings.configure(**{name: value for name, value in values.items() if name.isupper()})
django.setup()
from django.apps import apps
from django.db.migrations.loader import MigrationLoader

loader = MigrationLoader(None)
graph = loader.graph
labels = {app.label for app in apps.get_app_configs() if app.name.split(".")[0] == request["package"]} & loader.migrated_apps
inside = lambda keys: [key for key in keys if key[0] in labels]
answer = {
    "labels": sorted(labels),
    "files": sorted(inside(loader.disk_migrations)),
    "edges": sorted(f"{'.'.join(parent)} {'.'.join(key)}" for key in inside(graph.nodes) for parent in inside(graph.node_map[key].parents)),
    "leaves": inside(graph.leaf_nodes()),
    "plan": inside(dict.fromkeys(key for leaf in graph.leaf_nodes() for key in graph.forwards_plan(leaf))),
    "root": inside(graph.root_nodes())[0],
    "backwards": inside(graph.backwards_plan(inside(graph.root_nodes())[0])),
}`;

/** The edges of a DOT drawing, as "parent child". */
function edgesOf(dot) {
  const names = new Map();
  for (const [, label, body] of dot.matchAll(/subgraph \w+ \{\n\s+label="([^"]*)";\n(.*?)\n {2}\}/gs)) {
    for (const [, id, name] of body.matchAll(/(n\d+) \[label="(.*)"\]/g)) names.set(id, `${label}.${name}`);
  }
  return [...dot.matchAll(/(n\d+) -> (n\d+)/g)].map(([, from, to]) => `${names.get(from)} ${names.get(to)}`).sort();
}

test.each(Object.keys(PACKAGES))("the graph of %s equals that of Django's loader", (name) => {
  const django = askDjango(LOADER, { package: name, settings: PACKAGES[name] }, { django: "packages" });
  const repository = repositoryOfPackage(name);
  const graph = (...args) => {
    const done = repository.oneleaf(["graph", ...django.labels, ...args]);
    expect(done.stderr).toBe("");
    return done.stdout;
  };
  const { apps, plan } = JSON.parse(graph("--format", "json", "--plan"));

  expect(django.files.length).toBeGreaterThan(15);
  expect(apps.flatMap(({ label, migrations }) => migrations.map((each) => [label, each.name]))).toEqual(django.files);
  expect(apps.flatMap(({ label, leaves }) => leaves.map((leaf) => [label, leaf]))).toEqual(django.leaves);
  expect(edgesOf(graph("--format", "dot"))).toEqual(django.edges);
  expect(plan).toEqual(django.plan);
  expect(JSON.parse(graph("--format", "json", "--plan", django.root.join("."), "--backwards")).plan).toEqual(
    django.backwards,
  );
});
