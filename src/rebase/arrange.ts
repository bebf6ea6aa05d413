/** Decides the new names and parents in one conflicted app. No file is touched here. */

import { fileName, type MergedGraph, sharesName } from "../branch/merged-graph.ts";
import { type Conflict, numberReached, placeOf } from "../checks/graph/conflicts.ts";
import { leafList } from "../checks/graph/faults.ts";
import { duplicateNumber, multipleLeaves } from "../checks/graph/rules.ts";
import { partsWithoutReplaces, splitSquash } from "../checks/history/split-squash.ts";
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
  /** What takes its place. A migration that depended on it now depends on the latest of these. */
  readonly successors: readonly Migration[];
}

/**
 * @param conflict has its own migrations in dependency order.
 * @param emptied the paths of migrations whose operations the base has all made too. They are dropped.
 */
export function arrange(
  mergedGraph: MergedGraph,
  conflict: Conflict,
  deployed: ReadonlySet<string>,
  emptied: ReadonlySet<string> = new Set(),
): Arrangement | Finding {
  const { graph, partWay, sides } = mergedGraph;
  const { app, own, immovable } = conflict;
  const isDeployed = (migration: Migration): boolean => deployed.has(migration.path);
  const stuck = own.find(
    (migration) => isDeployed(migration) && sharesName(migration) && !copyOfSameName(mergedGraph, migration),
  );
  if (stuck) return deployedNameCollision(stuck, sides.baseName);

  const dropped = new Map<Migration, Drop>();
  for (const migration of own) {
    const copy = isDeployed(migration) ? copyOfSameName(mergedGraph, migration) : mergedGraph.copyOnBase(migration);
    if (!copy) continue;
    const successors = [
      graph.file(app, copy.name) ?? graph.nodeFor(app, copy.name) ?? copy,
      ...graph.parentsInApp(migration),
    ];
    dropped.set(migration, { reason: `${quoted(sides.baseName)} has it as ${quoted(copy.name)}`, successors });
  }
  const remaining = own.filter((migration) => !dropped.has(migration));
  const movable = new Set(remaining.filter((migration) => !immovable.has(migration)));
  const fixedLeaves = (view: Graph): Migration[] =>
    leavesWithout(view, app, (node) => movable.has(node) || dropped.has(node));
  const leaves = fixedLeaves(graph);

  const squash = remaining.find(isSquash);
  const isOutdated =
    leaves.length > 1 ||
    fixedLeaves(partWay).length > 1 ||
    remaining.some((each) => immovable.has(each) && sharesName(each));
  if (squash && isOutdated) return squashInTheWay(mergedGraph, remaining, squash);

  const names = new NameAllocator(graph, app, (file) => !dropped.has(file) && !movable.has(file));
  if (leaves.length > 1 || [...movable].some(isDeployed)) {
    const reason = remaining.some(isDeployed)
      ? "the branch's migrations may be deployed, so they keep their names"
      : `the app already has several leaves on ${quoted(sides.baseName)}`;
    const mayMove = (migration: Migration): boolean => movable.has(migration) && !isDeployed(migration);
    return addMergeMigration(
      mergedGraph,
      { app, placed: renameCollisions(graph, app, remaining, mayMove, dropped), dropped },
      reason,
    );
  }

  const [leaf] = leaves;
  const placed = new Map<Migration, Placement>();
  let follows = leaf?.name;
  let number = leaf ? numberReached(leaf, graph) : 0;
  for (const migration of movable) {
    const isObsoleteMerge = isEmptyMerge(mergedGraph.asWritten(migration));
    if (isObsoleteMerge || emptied.has(migration.path)) {
      const reason = isObsoleteMerge
        ? "nothing is left to merge"
        : `${quoted(sides.baseName)} has made the same changes`;
      const successors = [...leaves, ...graph.parentsInApp(migration)];
      dropped.set(migration, { reason, successors });
      continue;
    }
    const unnumbered = firstNumber(migration.name) === undefined && !sharesName(migration);
    const name = unnumbered ? migration.name : names.after(number, (next) => withNumber(fileName(migration), next));
    placed.set(migration, { name, follows });
    number = firstNumber(name) ?? number;
    follows = name;
  }
  return { app, placed, dropped };
}

function copyOfSameName(mergedGraph: MergedGraph, migration: Migration): Migration | undefined {
  const copy = mergedGraph.copyOnBase(migration);
  return copy?.name === fileName(migration) ? copy : undefined;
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
function renameCollisions(
  graph: Graph,
  app: App,
  own: readonly Migration[],
  mayMove: (migration: Migration) => boolean,
  dropped: ReadonlyMap<Migration, Drop>,
): Map<Migration, Placement> {
  const moving = reachable(own.filter(sharesName), (node) => graph.children(node).filter(mayMove));
  const names = new NameAllocator(graph, app, (file) => !dropped.has(file) && !moving.has(file));
  const placed = new Map<Migration, Placement>();
  let number = 0;
  for (const migration of own.filter((each) => moving.has(each))) {
    if (firstNumber(migration.name) === undefined && !sharesName(migration)) continue;
    const before = Math.max(number, ...graph.parentsInApp(migration).map((parent) => numberReached(parent, graph)));
    const name = names.after(before, (next) => withNumber(fileName(migration), next));
    placed.set(migration, { name });
    number = firstNumber(name) ?? number;
  }
  return placed;
}

/** Joins the leaves with a new merge migration, for when the branch's migrations cannot be put in one line. */
function addMergeMigration(
  mergedGraph: MergedGraph,
  { app, placed, dropped }: Arrangement,
  reason: string,
): Arrangement {
  const { graph, partWay } = mergedGraph;
  const names = new NameAllocator(graph, app, (file) => !dropped.has(file) && !placed.has(file));
  const noLongerLeaves = new Set(
    [...dropped].flatMap(([copy, { successors }]) =>
      graph.children(copy).some((child) => child.app === app && !dropped.has(child)) ? successors.slice(0, 1) : [],
    ),
  );
  const leavesIn = (view: Graph): Migration[] =>
    leavesWithout(view, app, (node) => dropped.has(node)).filter((leaf) => !noLongerLeaves.has(leaf));
  const leaves = unique([
    ...leavesIn(graph),
    ...leavesIn(partWay).flatMap(({ name }) => graph.nodeFor(app, name) ?? []),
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
  const name = names.after(highest, (next) => `${String(next).padStart(width, "0")}_${suffix}`);
  return { app, placed, dropped, merge: { name, parents, reason } };
}

/** Finds free names. It skips the numbers of the files that stay, and every name that a `replaces` lists. */
class NameAllocator {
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

function deployedNameCollision(migration: Migration, baseName: string): Finding {
  return finding(
    duplicateNumber,
    placeOf(migration),
    `${quoted(`${migration.app.label}.${fileName(migration)}`)} may be deployed and so cannot be renamed, but ${quoted(baseName)} has a different migration of that name.`,
    "A database records only the name, so each would skip the other's migration. Rename one of the two, and correct `django_migrations` in every database that applied it.",
  );
}

/** The base is blamed only if it has migrations in the app that the squash's author may not have had. */
function squashInTheWay({ graph, partWay, sides }: MergedGraph, own: readonly Migration[], squash: Migration): Finding {
  const { base, baseName, trees } = sides;
  for (const each of own.filter(isSquash)) {
    const [part] = partsWithoutReplaces(each, graph, base);
    if (part) return splitSquash(part, each);
  }
  const hasGained = base.files.some(({ app, path }) => app === squash.app && !trees.mergeBase.entries.has(path));
  if (hasGained || own.some((each) => !graph.isInUse(each) || sharesName(each)))
    return outdatedSquash(squash, baseName);
  const leaves = [graph, partWay].map((each) => each.leaves(squash.app)).find((each) => each.length > 1) ?? [];
  return finding(
    multipleLeaves,
    placeOf(squash),
    `With the squash ${quoted(fullName(squash))}, ${quoted(squash.app.label)} has ${leaves.length} leaves, ${leafList(leaves)}. A squash replaces fixed names, so it cannot be renumbered.`,
    "Make the app one line again: each file of the squash depends on the one before it, and `replaces` leaves out no migration in between.",
  );
}

function outdatedSquash(squash: Migration, baseName: string): Finding {
  return finding(
    multipleLeaves,
    { path: squash.path, line: placeOf(squash).line },
    `The squash ${quoted(fullName(squash))} conflicts with migrations that ${quoted(baseName)} has gained. A squash replaces fixed names, so it cannot be renumbered.`,
    `Move the squash out of its folder, and restore any originals that it removed. Merge ${quoted(baseName)}, run \`oneleaf rebase\`, and squash again. Copy over any code that you wrote in the old squash.`,
  );
}
