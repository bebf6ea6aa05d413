/** Compares the schema that an app's new squashes end in with the one that their originals end in. */

import { type Part, partsOf } from "../../branch/effects.ts";
import { reachable } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { count, quoted } from "../../core/words.ts";
import type { Graph } from "../../django/graph/graph.ts";
import type { Migration } from "../../django/graph/migration.ts";
import { touchesOf } from "../../django/operations/touches.ts";
import type { Step } from "../../django/state/members.ts";
import { modelIn } from "../../django/state/model-id.ts";
import { replay, stepsIn } from "../../django/state/replay.ts";
import { hasTable, type Model } from "../../django/state/state.ts";
import { unsoundSquash } from "./rules.ts";
import { BY_SCHEMA } from "./schema.ts";
import { placeIn, type Squashing, squashNames } from "./squashing.ts";

interface Difference {
  readonly old: Part | undefined;
  readonly now: Part | undefined;
  readonly part: Part;
}

export function compareSchemas(squashing: Squashing): Finding[] {
  const [old, now] = schemasOf(squashing);
  const differences = [...new Map([...old, ...now])]
    .map(([key, part]) => ({ old: old.get(key), now: now.get(key), part }))
    .filter((each) => each.old?.text !== each.now?.text);
  // A table that only one of them has is told once, and not again for each column.
  const wholeModels = new Set(
    differences.filter(({ part }) => part.kind === "model").map(({ part }) => part.model.id.key),
  );
  const all = differences.filter(({ part }) => part.kind === "model" || !wholeModels.has(part.model.id.key));
  const unreadable = unreadableIn(squashing);
  const sure = all.filter(
    (each) =>
      isSure(each, old, now) &&
      !(squashing.isPartial && !each.old) &&
      !unreadable.some((step) => mayChange(step, each.part.model)),
  );
  const shown = sure.length > 0 ? sure : all;
  if (shown.length === 0) return [];

  const details = shown
    .slice(0, 5)
    .map(describe)
    .concat(shown.length > 5 ? [count(shown.length - 5, "more difference")] : []);
  const found = finding(
    unsoundSquash,
    placeIn(squashing, shown.find((each) => each.now)?.now?.setBy),
    `New and existing databases ${sure.length > 0 ? "will" : "may"} differ, because ${squashNames(squashing)} and the originals end in different schemas: ${details.join("; ")}.`,
    sure.length > 0
      ? "Make the squash do just what its originals do. Put any other change in a new migration without `replaces`, since a database that has run the originals never runs the squash."
      : "Part of the schema comes from custom operations, custom fields or originals that cannot be read. Run `oneleaf verify` to compare real databases.",
  );
  return [sure.length > 0 ? found : { ...found, severity: "warning" }];
}

/** The app's tables once the originals have run, and once the squashes have. Later migrations could hide a difference. */
function schemasOf({ app, squashes, originals, before, after }: Squashing): [Map<string, Part>, Map<string, Part>] {
  const withAncestors = (graph: Graph, starts: readonly Migration[]): Set<Migration> =>
    reachable(starts, (each) => graph.parentsInApp(each));
  const inApp = squashes.filter((each) => each.app === app && after.isInUse(each));
  const isRunBy = (graph: Graph, { name }: Migration): boolean => graph.nodeFor(app, name)?.name === name;
  // A migration that only one side has among its ancestors is still run by every database.
  const shared = [...withAncestors(before, originals), ...withAncestors(after, inApp)].filter(
    (each) => isRunBy(before, each) && isRunBy(after, each),
  );
  // A squash may know another app's model or field by an earlier or a later name than the originals do.
  const renaming = before
    .forwardsPlan()
    .filter((each) => each.app !== app && /Rename(Model|Field)/.test(each.file.text));
  const renames = stepsIn(renaming, before.apps).filter(({ operation }) =>
    touchesOf(operation).renames.some(({ list }) => !list || list === "fields"),
  );
  const schemaIn = (graph: Graph, ends: readonly Migration[]): Map<string, Part> => {
    const run = withAncestors(graph, [...ends, ...shared.flatMap(({ name }) => graph.file(app, name) ?? [])]);
    const state = replay(
      graph.forwardsPlan([...run]).filter((each) => run.has(each)),
      graph.apps,
    );
    for (const step of renames) state.apply(step);
    return partsOf(
      [...state.models.values()].filter((model) => model.id.app === app && hasTable(model)),
      BY_SCHEMA,
    );
  };
  return [schemaIn(before, originals), schemaIn(after, inApp)];
}

function unreadableIn({ squashes, originals, before }: Squashing): Step[] {
  return stepsIn([...squashes, ...originals], before.apps).filter(
    ({ operation }) => operation.kind === "Unknown" && !operation.resembles,
  );
}

/** It may even create the model. One that names nothing, such as a list from another file, may do anything. */
function mayChange({ migration, operation }: Step, { id }: Model): boolean {
  const names = "names" in operation ? operation.names : [];
  return names.length === 0 || names.some((name) => modelIn(migration.app, name).key === id.key);
}

function isSure({ old, now, part }: Difference, ...schemas: readonly ReadonlyMap<string, Part>[]): boolean {
  const models = schemas.flatMap((parts) => parts.get(`${part.model.id.key} model `)?.model ?? []);
  const isCustom = (each: Part): boolean => {
    const field = each.kind === "field" ? each.model.fields.get(each.name) : undefined;
    return Boolean(field && (field.unknown || field.type.includes(".")));
  };
  return !models.some(({ unknown }) => unknown) && !(old && now && (isCustom(old) || isCustom(now)));
}

function describe({ old, now, part: { model, kind, name } }: Difference): string {
  const subject =
    kind === "model" || kind === "field"
      ? quoted(name ? `${model.id.name}.${name}` : model.id.name)
      : `the ${kind} ${quoted(name)} of ${quoted(model.id.name)}`;
  if (!old) return `only the squash has ${subject}`;
  return now ? `they define ${subject} differently` : `only the originals have ${subject}`;
}
