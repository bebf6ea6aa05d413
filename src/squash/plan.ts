/** Decides which migrations each new squash replaces, and what it is called. */
import { compareText, remember } from "../core/collections.ts";
import { quoted } from "../core/words.ts";
import type { Graph } from "../django/graph/graph.ts";
import { type App, fullName, isSquash, type Migration } from "../django/graph/migration.ts";
import { type CutNode, cut } from "./cut.ts";
import { squashName } from "./names.ts";

export interface SurveyRequest {
  readonly root: string;
  /** The paths of the migrations that may be squashed. */
  readonly candidates: readonly string[];
  readonly fromState: boolean;
}

/** A plan, as the Python takes it. */
export interface SquashRequest {
  readonly runs: readonly { readonly label: string; readonly name: string; readonly replaces: readonly string[] }[];
  /** The label and name of every migration. */
  readonly order: readonly (readonly [string, string])[];
  readonly fromState: boolean;
}

/**
 * A migration of the graph as the project's own Django loads it. That includes apps outside the repository, which can
 * be part of a cycle: `admin` depends on the user model's first migration, and the second may depend on `admin`.
 */
export interface SurveyedMigration {
  readonly label: string;
  readonly name: string;
  /** Null outside the repository. */
  readonly path: string | null;
  /** Positions in the survey, which lists the migrations in the order that Django applies them. */
  readonly parents: readonly number[];
  /** Earlier migrations whose data it may rely on or disturb, though no dependency says so. */
  readonly possibleParents: readonly number[];
  /** Equal for migrations whose class settings, such as `atomic`, one squash can hold. */
  readonly kind: string;
  /** Why it cannot be part of a squash. It completes the sentence "It ...". */
  readonly obstacle: string | null;
}

export interface Selection {
  readonly apps: readonly App[];
  /** Whether it exists at the ref of `--until`. Always true without that option. */
  isOldEnough(migration: Migration): boolean;
}

export interface PlannedSquash {
  readonly app: App;
  readonly name: string;
  readonly replaces: readonly Migration[];
}

/** A migration or an app that was asked for and stays as it is. `why` completes the sentence "It ...". */
export interface LeftOut {
  readonly name: string;
  readonly why: string;
}

export interface SquashPlan {
  readonly runs: readonly PlannedSquash[];
  /** Every surveyed migration, in an order that keeps each run together. */
  readonly order: readonly SurveyedMigration[];
  readonly leftOut: readonly LeftOut[];
  /** How many nodes the graph has in the chosen apps. */
  readonly counts: { readonly before: number; readonly after: number };
}

/** The survey as far as the files give it, for a dry run without Django. */
export function surveyFromFiles(graph: Graph): SurveyedMigration[] {
  const order = graph.forwardsPlan();
  const positions = new Map(order.map((migration, position) => [migration, position]));
  return order.map((migration) => ({
    // Two apps may share a label, but not a folder.
    label: migration.app.path,
    name: migration.name,
    path: migration.path,
    parents: graph.parents(migration).flatMap((parent) => positions.get(parent) ?? []),
    possibleParents: [],
    kind: String(/^\s+atomic\s*=\s*False/m.test(migration.file.text)),
    obstacle: null,
  }));
}

/** Treats possible parents as real ones. That gives more runs, but data migrations keep their order across apps. */
export function withPossibleParents(survey: readonly SurveyedMigration[]): SurveyedMigration[] {
  return survey.map((each) => ({ ...each, parents: [...each.parents, ...each.possibleParents] }));
}

export function planSquash(graph: Graph, survey: readonly SurveyedMigration[], selection: Selection): SquashPlan {
  const inChosenApps = new Map(selection.apps.flatMap((app) => graph.nodesOf(app)).map((each) => [each.path, each]));
  const files = survey.map(({ path }) => inChosenApps.get(path ?? ""));
  const installed = new Set(files.map((file) => file?.app));
  const leftOut: LeftOut[] = selection.apps
    .filter((app) => !installed.has(app))
    .map((app) => ({ name: app.path, why: "is not where these settings load any app's migrations from" }));

  const nodes = survey.map(({ label, parents, kind, obstacle }, position) => {
    const file = files[position];
    if (!file || !selection.isOldEnough(file)) return { label, parents, kind: undefined };
    const why = isSquash(file) ? "is a squash, which can be squashed again once it is retired" : obstacle;
    if (why) leftOut.push({ name: fullName(file), why });
    return { label, parents, kind: why ? undefined : kind };
  });
  const groups = cut(cutAfterRunBefore(nodes, files));

  const dependents = dependentsOfLatest(graph);
  const taken = new Map<App, Set<string>>();
  const runs = groups.flatMap((group): PlannedSquash[] => {
    const replaces = group.flatMap((position) => files[position] ?? []);
    const app = replaces[1]?.app;
    if (!app) return [];
    const dependent = dependents.get(app);
    if (dependent && !graph.leaves(app).some((leaf) => replaces.includes(leaf))) {
      const why = `would be taken for the \`__latest__\` that ${quoted(fullName(dependent))} depends on`;
      leftOut.push({ name: `${app.label}.${replaces[0]?.name} to ${replaces.at(-1)?.name}`, why });
      return [];
    }
    const names = remember(taken, app, () => namesEverUsed(graph, app));
    const name = squashName(
      replaces.map((each) => each.name),
      firstRoot(graph, app),
      names,
    );
    names.add(name.toLowerCase());
    return [{ app, name, replaces }];
  });

  const before = files.filter(Boolean).length;
  return {
    runs: runs.toSorted((a, b) => compareText(a.app.label, b.app.label)),
    order: groups.flat().flatMap((position) => survey[position] ?? []),
    leftOut,
    counts: { before, after: runs.reduce((left, run) => left - run.replaces.length + 1, before) },
  };
}

/**
 * On a database that is part-way, Django applies a squash's `run_before` to the last of its originals. So a migration
 * that has `run_before` must be the last of its run. If the app has another leaf at that point, it stays alone.
 */
function cutAfterRunBefore(nodes: readonly CutNode[], files: readonly (Migration | undefined)[]): CutNode[] {
  const apps = new Map<string, { leaves: Set<number>; ended: number }>();
  return nodes.map((node, position) => {
    const app = remember(apps, node.label, () => ({ leaves: new Set<number>(), ended: 0 }));
    for (const parent of node.parents) app.leaves.delete(parent);
    app.leaves.add(position);
    const { runBefore = [], gaps = [] } = files[position] ?? {};
    const ends = runBefore.length > 0 || gaps.some(({ list }) => list === "runBefore");
    const alone = node.kind === undefined || (ends && app.leaves.size > 1);
    const kind = alone ? undefined : `${app.ended} ${node.kind}`;
    if (ends) app.ended++;
    return { ...node, kind };
  });
}

/**
 * For each app, a migration that depends on its `__latest__`. Django picks that among the files that nothing in the app
 * depends on, so it could pick any new squash.
 */
function dependentsOfLatest({ files, apps }: Graph): Map<App | undefined, Migration> {
  return new Map(
    files.flatMap((file) =>
      [...file.dependencies, ...file.runBefore]
        .filter(({ name }) => name === "__latest__")
        .map(({ label }) => [apps.resolve(label, file.app), file] as const),
    ),
  );
}

function namesEverUsed({ files }: Graph, app: App): Set<string> {
  const named = files.filter((file) => file.app === app).flatMap((file) => [file, ...file.replaces]);
  return new Set(named.map(({ name }) => name.toLowerCase()));
}

function firstRoot({ files }: Graph, app: App): string {
  const isRoot = ({ dependencies }: Migration): boolean =>
    dependencies.every(({ label, name }) => label !== app.label || name === "__first__");
  const roots = files.filter((file) => file.app === app && isRoot(file));
  return roots.map(({ name }) => name).sort()[0] ?? "";
}
