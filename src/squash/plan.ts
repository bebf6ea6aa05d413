/** Decides which migrations each new squash replaces, and what it is called. */
import { compareText, remember } from "../core/collections.ts";
import { quoted } from "../core/words.ts";
import type { Graph } from "../django/graph/graph.ts";
import { type App, fullName, isSquash, type Migration } from "../django/graph/migration.ts";
import { type CutNode, cut } from "./cut.ts";
import { squashName } from "./names.ts";

/**
 * A migration in use, as the project's own Django sees it. Files alone do not show the apps outside the repository,
 * through which a cycle can close: `admin` follows the user model's first migration, and its next may follow `admin`.
 */
export interface Surveyed {
  readonly label: string;
  readonly name: string;
  /** Null outside the repository. */
  readonly path: string | null;
  /** Positions in the survey, which is in the order that Django applies. */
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
  /** Whether `--until` lets it in. */
  isOldEnough(migration: Migration): boolean;
}

export interface Run {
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
  readonly runs: readonly Run[];
  /** Every surveyed migration, in an order that keeps each run together. */
  readonly order: readonly Surveyed[];
  readonly leftOut: readonly LeftOut[];
  /** The migrations in use in the chosen apps. */
  readonly counts: { readonly before: number; readonly after: number };
}

/** What can be known without Django. */
export function surveyFromFiles(graph: Graph): Surveyed[] {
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

/** Gives more runs, across which data migrations keep their order among the other apps' migrations. */
export function cautious(survey: readonly Surveyed[]): Surveyed[] {
  return survey.map((each) => ({ ...each, parents: [...each.parents, ...each.possibleParents] }));
}

export function planSquash(graph: Graph, survey: readonly Surveyed[], selection: Selection): SquashPlan {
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
  const groups = cut(endedAtRunBefore(nodes, files));

  const followers = followersOfLatest(graph);
  const taken = new Map<App, Set<string>>();
  const runs = groups.flatMap((group): Run[] => {
    const replaces = group.flatMap((position) => files[position] ?? []);
    const app = replaces[1]?.app;
    if (!app) return [];
    const follower = followers.get(app);
    if (follower && !graph.leaves(app).some((leaf) => replaces.includes(leaf))) {
      const why = `would be taken for the \`__latest__\` that ${quoted(fullName(follower))} depends on`;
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
 * On a database that is part-way, Django reads a squash's `run_before` as "after its last originals". That must have
 * been true before, so a migration that has one ends its run, and stays alone if a fork is open beside it.
 */
function endedAtRunBefore(nodes: readonly CutNode[], files: readonly (Migration | undefined)[]): CutNode[] {
  const lines = new Map<string, { leaves: Set<number>; ended: number }>();
  return nodes.map((node, position) => {
    const line = remember(lines, node.label, () => ({ leaves: new Set<number>(), ended: 0 }));
    for (const parent of node.parents) line.leaves.delete(parent);
    line.leaves.add(position);
    const { runBefore = [], gaps = [] } = files[position] ?? {};
    const ends = runBefore.length > 0 || gaps.some(({ list }) => list === "runBefore");
    const alone = node.kind === undefined || (ends && line.leaves.size > 1);
    const kind = alone ? undefined : `${line.ended} ${node.kind}`;
    if (ends) line.ended++;
    return { ...node, kind };
  });
}

/** Django picks `__latest__` among the files that nothing in the app depends on, and every new squash is one. */
function followersOfLatest({ files, apps }: Graph): Map<App | undefined, Migration> {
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
