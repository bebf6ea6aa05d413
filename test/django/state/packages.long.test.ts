import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { groupBy } from "../../../src/core/collections.ts";
import { Graph } from "../../../src/django/graph/graph.ts";
import { readMigration } from "../../../src/django/graph/migration.ts";
import { Apps } from "../../../src/django/project/apps.ts";
import { replay } from "../../../src/django/state/replay.ts";
import { tableOf } from "../../../src/django/state/state.ts";
import { States } from "../../../src/django/state/states.ts";
import { askDjango } from "../../support/django.ts";
import { PACKAGES } from "../../support/installed.ts";

const STATE = `
import django
from django.conf import settings

values = {}
exec(request, values)
settings.configure(**{name: value for name, value in values.items() if name.isupper()})
django.setup()
from django.db.migrations.loader import MigrationLoader

def describe(meta):
    own = state.models[meta.app_label, meta.model_name].fields
    # Another package's field may set its arguments itself.
    detail = lambda f: [f.null, f.related_model and f.related_model._meta.label_lower] if type(f).__module__.startswith("django.") else None
    return {
        "table": None if meta.proxy else meta.db_table,
        "fields": {f.name: detail(f) for f in [*meta.local_fields, *meta.local_many_to_many] if f.name in own},
        "indexes": sorted({each.name for each in [*meta.indexes, *meta.constraints]}),
        "unique_together": sorted(meta.unique_together),
    }

loader = MigrationLoader(None)
state = loader.project_state()
answer = {
    "files": [[label, sys.modules[each.__module__].__file__] for (label, _), each in loader.disk_migrations.items()],
    "models": {f"{label}.{each.name}": describe(state.apps.get_model(label, name)._meta) for (label, name), each in state.models.items() if label in loader.migrated_apps},
}`;

function describeModel(model) {
  const detail = ({ to, type, arguments: values }) =>
    type.includes(".") ? null : [values.has("null"), to ? `${to.label}.${to.name.toLowerCase()}` : null];
  const groups = model.options.get("unique_together")?.items ?? [];
  return {
    table: model.options.get("proxy")?.literal ? null : tableOf(model),
    fields: Object.fromEntries([...model.fields].map(([name, field]) => [name, detail(field)])),
    indexes: [...model.indexes.keys(), ...model.constraints.keys()].sort(),
    unique_together: groups.map(({ text }) => JSON.parse(text)).sort(),
  };
}

test.each(Object.keys(PACKAGES))("the replayed state of %s equals Django's", (name) => {
  const django = askDjango(STATE, PACKAGES[name], { django: "packages" });
  const byApp = [...groupBy(django.files, ([label]) => label)].map(([label, files]) => [{ label, path: label }, files]);
  const apps = new Apps(byApp.map(([app]) => app));
  const files = byApp.flatMap(([app, paths]) =>
    paths.map(([, path]) => readMigration(app, path.replaceAll("\\", "/"), readFileSync(path))),
  );
  const plan = new Graph(files, apps).forwardsPlan();
  const models = [...replay(plan, apps).models.values()];

  expect(models.length).toBeGreaterThan(10);
  const nameOf = ({ id }) => `${id.label}.${id.name}`;
  expect(models.map(nameOf).sort()).toEqual(Object.keys(django.models).sort());
  for (const model of models) {
    const [ours, theirs] = [describeModel(model), django.models[nameOf(model)]];
    // A few operations are listed only under a setting. Their models must still have the right fields.
    if (model.unknown) expect(ours.fields, nameOf(model)).toEqual(theirs.fields);
    else expect(ours, nameOf(model)).toEqual(theirs);
  }
  expect(models.filter(({ unknown }) => unknown).length).toBeLessThan(4);

  const states = States.of(new Graph(files, apps));
  for (const model of models)
    expect(describeModel(states.atEnd([model.id]).model(model.id))).toEqual(describeModel(model));
});
