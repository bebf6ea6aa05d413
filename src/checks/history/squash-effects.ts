/** Compares what an app's new squashes do with what their originals do. */
import { codeText, type Part, partsOf } from "../../branch/effects.ts";
import { reachable } from "../../core/collections.ts";
import { type Finding, finding, type Place } from "../../core/finding.ts";
import { count, listed, quoted } from "../../core/words.ts";
import type { Graph } from "../../django/graph/graph.ts";
import { type App, fullName, keyOf, lineOf, type Migration } from "../../django/graph/migration.ts";
import type { Step } from "../../django/state/members.ts";
import { flatten } from "../../django/state/operations.ts";
import { operationsOf } from "../../django/state/read-operations.ts";
import { replay, stepsIn } from "../../django/state/replay.ts";
import { hasTable } from "../../django/state/state.ts";
import { Scope } from "../../django/state/values.ts";
import { BY_SCHEMA } from "./schema.ts";

export interface Squashing {
  readonly app: App;
  /** Nodes of `after`. */
  readonly squashes: readonly Migration[];
  /** Nodes of `before`. */
  readonly originals: readonly Migration[];
  /** The graph that existing databases follow. */
  readonly before: Graph;
  /** The graph that a new database follows. */
  readonly after: Graph;
  /** The squashes also replace migrations that cannot be read, so they may rightly do more than `originals`. */
  readonly isPartial: boolean;
}

export function compareWithOriginals(squashing: Squashing): Finding[] {
  const [first] = squashing.squashes;
  if (!first || squashing.originals.length === 0) return [];
  return [...compareSchemas(squashing, first), ...compareCode(squashing, first)];
}

function subjectOf({ squashes }: Squashing): string {
  return listed(
    squashes.map((each) => quoted(fullName(each))),
    3,
  );
}

function placeOf(step: Step | undefined, { squashes }: Squashing, first: Migration): Place {
  return step && squashes.includes(step.migration)
    ? { path: step.migration.path, line: step.operation.line }
    : { path: first.path, line: lineOf(first, "replaces") };
}

interface Difference {
  readonly old: Part | undefined;
  readonly now: Part | undefined;
  readonly part: Part;
}

function compareSchemas(squashing: Squashing, first: Migration): Finding[] {
  const [old, now] = schemasOf(squashing);
  const differences = [...new Map([...old, ...now])]
    .map(([key, part]) => ({ old: old.get(key), now: now.get(key), part }))
    .filter((each) => each.old?.text !== each.now?.text);
  // A table that only one of them has is told once, and not again for each column.
  const wholeModels = new Set(
    differences.filter(({ part }) => part.kind === "model").map(({ part }) => part.model.id.key),
  );
  const all = differences.filter(({ part }) => part.kind === "model" || !wholeModels.has(part.model.id.key));
  const sure = all.filter((each) => isSure(each, old, now) && !(squashing.isPartial && !each.old));
  const shown = sure.length > 0 ? sure : all;
  if (shown.length === 0) return [];

  const details = shown
    .slice(0, 5)
    .map(describe)
    .concat(shown.length > 5 ? [count(shown.length - 5, "more difference")] : []);
  const found = finding(
    "unsound-squash",
    placeOf(shown.find((each) => each.now)?.now?.setBy, squashing, first),
    `New and existing databases ${sure.length > 0 ? "will" : "may"} differ, because ${subjectOf(squashing)} and the originals end in different schemas: ${details.join("; ")}.`,
    sure.length > 0
      ? "Make the squash do just what its originals do. Put any other change in a new migration without `replaces`, since a database that has run the originals never runs the squash."
      : "Custom operations or fields hide part of the schema. Run `oneleaf verify` to compare real databases.",
  );
  return [sure.length > 0 ? found : { ...found, severity: "warning" }];
}

/** The app's tables once the originals have run, and once the squashes have. Later migrations could hide a difference. */
function schemasOf({ app, squashes, originals, before, after }: Squashing): [Map<string, Part>, Map<string, Part>] {
  const withAncestors = (graph: Graph, starts: readonly Migration[]): Set<Migration> =>
    reachable(starts, (each) => graph.parentsInApp(each));
  const inApp = squashes.filter((each) => each.app === app && after.isInUse(each));
  // A migration that only one side has among its ancestors is still run by every database.
  const shared = [...withAncestors(before, originals), ...withAncestors(after, inApp)].filter(
    ({ name }) =>
      before.file(app, name) &&
      after.file(app, name) &&
      before.nodeFor(app, name)?.name === name &&
      after.nodeFor(app, name)?.name === name,
  );
  const schemaIn = (graph: Graph, ends: readonly Migration[]): Map<string, Part> => {
    const run = withAncestors(graph, [...ends, ...shared.flatMap(({ name }) => graph.file(app, name) ?? [])]);
    const state = replay(
      graph.forwardsPlan([...run]).filter((each) => run.has(each)),
      graph.apps,
    );
    // A squash may name another app's model or field by an earlier or a later name than the originals do.
    const renaming = before
      .forwardsPlan()
      .filter((each) => each.app !== app && /Rename(Model|Field)/.test(each.file.text));
    for (const step of stepsIn(renaming, graph.apps))
      if (/^Rename(Model|Field)$/.test(step.operation.kind)) state.apply(step);
    return partsOf(
      [...state.models.values()].filter((model) => model.id.app === app && hasTable(model)),
      BY_SCHEMA,
    );
  };
  return [schemaIn(before, originals), schemaIn(after, inApp)];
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

/** What a new database cannot do without. Code that only changes existing rows has nothing to do there. */
const CREATES = /\b(?:(?:bulk_|get_or_|update_or_)?create|loaddata)\b|\b(?:CREATE|INSERT)\s/i;

/** Code is opaque, so all that can be told is whether both sides have it. */
function compareCode(squashing: Squashing, first: Migration): Finding[] {
  const { app, squashes, originals, before } = squashing;
  // A squash of the base may have left out code that its own originals ran, and the new one may take it up again.
  const everRun = reachable(originals, ({ replaces }) => replaces.flatMap(({ name }) => before.file(app, name) ?? []));
  const [ran, runs] = [codeIn([...everRun], before), codeIn(squashes, before)];
  const lackingFrom = (others: readonly Code[]): ((code: Code) => boolean) => {
    const known = new Set(others.flatMap(({ keys }) => keys));
    return ({ keys }) => !keys.some((key) => known.has(key));
  };
  const current = new Set(originals.map(keyOf));
  const extra = squashing.isPartial
    ? []
    : runs
        .filter(lackingFrom(ran))
        .filter(({ isNeeded, step }) => step.operation.kind !== "CreateExtension" || !isNeeded);
  const lost = ran
    .filter(lackingFrom(runs))
    .filter(({ isNeeded, step }) => isNeeded && current.has(keyOf(step.migration)));

  const warning = (place: Place, message: string, help: string): Finding => ({
    ...finding("unsound-squash", place, message, help),
    severity: "warning",
  });
  const lostNames = lost.map(({ step }) => `${quoted(step.operation.className)} in ${quoted(step.migration.name)}`);
  return [
    ...extra.map(({ step }) =>
      warning(
        placeOf(step, squashing, first),
        `None of the originals has this ${quoted(step.operation.className)}, and a database that has run them will never run it.`,
        "If those databases need it, move it to a new migration without `replaces`. If it only repeats what the originals do, say so with `# oneleaf: ignore[unsound-squash] reason`.",
      ),
    ),
    ...(lost.length > 0
      ? [
          warning(
            placeOf(undefined, squashing, first),
            `A new database will never run the ${listed([...new Set(lostNames)], 4)}, which may create rows or objects that it needs. There is no such code in ${subjectOf(squashing)}.`,
            "Copy that code into the squash. If a new database does not need it, say so with `# oneleaf: ignore[unsound-squash] reason` above `replaces`.",
          ),
        ]
      : []),
  ];
}

interface Code {
  readonly step: Step;
  /** Two pieces of code are taken for the same if they share one of these. */
  readonly keys: readonly string[];
  /** Whether an empty database may need it. */
  readonly isNeeded: boolean;
}

function codeIn(migrations: readonly Migration[], { apps }: Graph): Code[] {
  return migrations.flatMap((migration) =>
    flatten(operationsOf(migration, apps)).flatMap(({ operation, inDatabase }): Code[] => {
      const { file } = migration;
      const step = { migration, operation };
      if (!inDatabase) return [];
      if (operation.kind === "CreateExtension" || operation.kind === "CreateCollation") {
        const name =
          "name" in operation
            ? operation.name
            : /^Create/.test(operation.className) && file.slice(operation.expression).match(/["'](\w+)["']/)?.[1];
        return [{ step, keys: [`${operation.className} ${name}`], isNeeded: true }];
      }
      if (!("code" in operation)) return [];
      const scope = new Scope(file);
      const name = operation.kind === "RunPython" ? scope.pathOf(operation.code)?.split(".").at(-1) : undefined;
      const text = codeText(operation.code, file);
      if (name === "noop" || /^("?noop"?|""|\[\]|RunSQL\.noop)$/.test(text)) return [];
      const isElidable = /\belidable\s*=\s*True\b/.test(file.slice(operation.expression));
      return [{ step, keys: name ? [text, name] : [text], isNeeded: !isElidable && CREATES.test(text) }];
    }),
  );
}
