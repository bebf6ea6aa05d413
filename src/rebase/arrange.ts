/** Decides the new names and parents in one conflicted app. No file is touched here. */

import { fileName, type MergedGraph, sharesName } from "../branch/merged-graph.ts";
import { type Conflict, numberReached, placeOf } from "../checks/graph/conflicts.ts";
import { reachable, unique } from "../core/collections.ts";
import { type Finding, finding } from "../core/finding.ts";
import { quoted } from "../core/words.ts";
import type { Graph } from "../django/graph/graph.ts";
import { type App, fullName, isEmptyMerge, isSquash, type Migration } from "../django/graph/migration.ts";
import { firstNumber, TakenNumbers, withNumber } from "../django/graph/numbers.ts";

export interface Arrangement {
  readonly app: App;
  /** The branch's migrations that the plan places, in their new order. */
  readonly placed: ReadonlyMap<Migration, Placement>;
  readonly dropped: ReadonlyMap<Migration, Drop>;
  readonly merge?: { readonly name: string; readonly parents: readonly string[]; readonly reason: string };
}

interface Placement {
  readonly name: string;
  /** Its new parent. Undefined when it keeps the parents that it has. */
  readonly follows?: string;
}

interface Drop {
  readonly reason: string;
  /** What it stood for. Whatever depended on it depends on the latest of these. */
  readonly heirs: readonly Migration[];
}

/** @param conflict has its own migrations in dependency order. */
export function arrange(
  mergedGraph: MergedGraph,
  conflict: Conflict,
  deployed: ReadonlySet<string>,
): Arrangement | Finding {
  const { graph, partWay, sides } = mergedGraph;
  const { app, own, anchored } = conflict;
  const isDeployed = (migration: Migration): boolean => deployed.has(migration.path);
  const stuck = own.find(
    (migration) => isDeployed(migration) && sharesName(migration) && !sameNameTwin(mergedGraph, migration),
  );
  if (stuck) return deployedNamesake(stuck, sides.baseName);

  const dropped = new Map<Migration, Drop>();
  for (const migration of own) {
    const twin = isDeployed(migration) ? sameNameTwin(mergedGraph, migration) : mergedGraph.twinOf(migration);
    if (!twin) continue;
    const heirs = [
      graph.file(app, twin.name) ?? graph.standIn(app, twin.name) ?? twin,
      ...graph.parentsInApp(migration),
    ];
    dropped.set(migration, { reason: `${quoted(sides.baseName)} has it as ${quoted(twin.name)}`, heirs });
  }
  const remaining = own.filter((migration) => !dropped.has(migration));
  const movable = new Set(remaining.filter((migration) => !anchored.has(migration)));
  const fixedLeaves = (view: Graph): Migration[] =>
    leavesWithout(view, app, (node) => movable.has(node) || dropped.has(node));
  const anchors = fixedLeaves(graph);

  const squash = remaining.find(isSquash);
  const outrun =
    anchors.length > 1 ||
    fixedLeaves(partWay).length > 1 ||
    remaining.some((each) => anchored.has(each) && sharesName(each));
  if (squash && outrun) return outrunSquash(squash, sides.baseName);

  const namer = new Namer(graph, app, (file) => !dropped.has(file) && !movable.has(file));
  if (anchors.length > 1 || [...movable].some(isDeployed)) {
    const reason = remaining.some(isDeployed)
      ? "the branch's migrations may be deployed, so they keep their names"
      : `the app is already forked on ${quoted(sides.baseName)}`;
    const mayMove = (migration: Migration): boolean => movable.has(migration) && !isDeployed(migration);
    return joinLeaves(
      mergedGraph,
      { app, placed: renameNamesakes(graph, app, remaining, mayMove, dropped), dropped },
      reason,
    );
  }

  const [anchor] = anchors;
  const placed = new Map<Migration, Placement>();
  let follows = anchor?.name;
  let number = anchor ? numberReached(anchor, graph) : 0;
  for (const migration of movable) {
    if (isEmptyMerge(migration)) {
      const heirs = [...anchors, ...graph.parentsInApp(migration)];
      dropped.set(migration, { reason: "nothing is left to merge", heirs });
      continue;
    }
    const unnumbered = firstNumber(migration.name) === undefined && !sharesName(migration);
    const name = unnumbered ? migration.name : namer.after(number, (next) => withNumber(fileName(migration), next));
    placed.set(migration, { name, follows });
    number = firstNumber(name) ?? number;
    follows = name;
  }
  return { app, placed, dropped };
}

function sameNameTwin(mergedGraph: MergedGraph, migration: Migration): Migration | undefined {
  const twin = mergedGraph.twinOf(migration);
  return twin?.name === fileName(migration) ? twin : undefined;
}

function leavesWithout(graph: Graph, app: App, leftOut: (migration: Migration) => boolean): Migration[] {
  const inApp = graph.nodesOf(app).filter((node) => !leftOut(node));
  const earlier = reachable(
    inApp.flatMap((node) => graph.parentsInApp(node)),
    (node) => graph.parentsInApp(node),
  );
  return inApp.filter((node) => !earlier.has(node));
}

/** New names for the migrations whose name the base uses too, and for their followers, so that numbers still rise. */
function renameNamesakes(
  graph: Graph,
  app: App,
  own: readonly Migration[],
  mayMove: (migration: Migration) => boolean,
  dropped: ReadonlyMap<Migration, Drop>,
): Map<Migration, Placement> {
  const moving = reachable(own.filter(sharesName), (node) => graph.children(node).filter(mayMove));
  const namer = new Namer(graph, app, (file) => !dropped.has(file) && !moving.has(file));
  const placed = new Map<Migration, Placement>();
  let number = 0;
  for (const migration of own.filter((each) => moving.has(each))) {
    if (firstNumber(migration.name) === undefined && !sharesName(migration)) continue;
    const before = Math.max(number, ...graph.parentsInApp(migration).map((parent) => numberReached(parent, graph)));
    const name = namer.after(before, (next) => withNumber(fileName(migration), next));
    placed.set(migration, { name });
    number = firstNumber(name) ?? number;
  }
  return placed;
}

/** Names and parents stay, but for a name that the base uses too, and a new merge migration joins the leaves. */
function joinLeaves(mergedGraph: MergedGraph, { app, placed, dropped }: Arrangement, reason: string): Arrangement {
  const { graph, partWay } = mergedGraph;
  const namer = new Namer(graph, app, (file) => !dropped.has(file) && !placed.has(file));
  const succeeded = new Set(
    [...dropped].flatMap(([twin, { heirs }]) =>
      graph.children(twin).some((child) => child.app === app && !dropped.has(child)) ? heirs.slice(0, 1) : [],
    ),
  );
  const leavesIn = (view: Graph): Migration[] =>
    leavesWithout(view, app, (node) => dropped.has(node)).filter((leaf) => !succeeded.has(leaf));
  const leaves = unique([
    ...leavesIn(graph),
    ...leavesIn(partWay).flatMap(({ name }) => graph.standIn(app, name) ?? []),
  ]);
  if (leaves.length < 2) return { app, placed, dropped };

  const parents = leaves.map((leaf) => placed.get(leaf)?.name ?? leaf.name).sort();
  const highest = Math.max(
    ...leaves.filter((leaf) => !placed.has(leaf)).map((leaf) => numberReached(leaf, graph)),
    ...parents.map((name) => firstNumber(name) ?? 0),
  );
  // As `makemigrations --merge` names it, but with no timestamp: the same conflict always gives the same file.
  const joinedNames = parents.join("_");
  const suffix = joinedNames.length > 47 || !/^\w+$/.test(joinedNames) ? "merge" : `merge_${joinedNames}`;
  const width = Math.max(4, ...parents.map((name) => /^\d*/.exec(name)?.[0].length ?? 0));
  const name = namer.after(highest, (next) => `${String(next).padStart(width, "0")}_${suffix}`);
  return { app, placed, dropped, merge: { name, parents, reason } };
}

/** Hands out names whose number no file that stays has, and that no `replaces` lists. */
class Namer {
  readonly #taken: TakenNumbers;
  readonly #replaced: Set<string>;

  constructor(graph: Graph, app: App, stays: (file: Migration) => boolean) {
    this.#taken = new TakenNumbers(
      graph.files.filter((file) => file.app === app && stays(file)).map(({ name }) => name),
    );
    this.#replaced = new Set(
      graph.files.flatMap((file) =>
        file.replaces.filter(({ label }) => graph.apps.resolve(label, file.app) === app).map(({ name }) => name),
      ),
    );
  }

  after(previous: number, nameWith: (number: number) => string): string {
    let number = previous + 1;
    while (this.#replaced.has(nameWith(number)) || this.#taken.holders(number).length > 0) number++;
    this.#taken.add(nameWith(number));
    return nameWith(number);
  }
}

function deployedNamesake(migration: Migration, baseName: string): Finding {
  return finding(
    "duplicate-number",
    placeOf(migration),
    `${quoted(`${migration.app.label}.${fileName(migration)}`)} may be deployed and so cannot be renamed, but ${quoted(baseName)} has a different migration of that name.`,
    "A database records only the name, so each would skip the other's migration. Rename one of the two, and correct `django_migrations` in every database that applied it.",
  );
}

function outrunSquash(squash: Migration, baseName: string): Finding {
  return finding(
    "multiple-leaves",
    { path: squash.path, line: placeOf(squash).line },
    `${quoted(baseName)} has outrun the squash ${quoted(fullName(squash))}. A squash stands for fixed names, so it cannot be renumbered.`,
    `Delete the squash and restore any originals that it removed, merge ${quoted(baseName)}, run \`oneleaf rebase\`, then squash again.`,
  );
}
