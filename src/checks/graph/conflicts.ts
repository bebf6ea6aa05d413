/** The leaf and numbering conflicts of one app: the reasons to rebase it. */

import {
  fileName,
  type MergedGraph,
  type OutdatedReference,
  sharesName,
  withOriginals,
} from "../../branch/merged-graph.ts";
import { reachable } from "../../core/collections.ts";
import { type Finding, finding, type Place } from "../../core/finding.ts";
import { quoted, shellWord } from "../../core/words.ts";
import type { Graph } from "../../django/graph/graph.ts";
import {
  type App,
  fullName,
  isMerge,
  isSquash,
  lineOf,
  type Migration,
  pathFor,
} from "../../django/graph/migration.ts";
import { firstNumber, lastNumber, TakenNumbers } from "../../django/graph/numbers.ts";
import { leafList } from "./faults.ts";
import { duplicateNumber, missingDependency, multipleLeaves } from "./rules.ts";

export interface Conflict {
  readonly app: App;
  /** The branch's own migrations in the app. */
  readonly own: readonly Migration[];
  /** The graph in which the app has several leaves, if it has. */
  readonly forkedIn: Graph | undefined;
  /** Those of `own` that must keep their names and parents. */
  readonly immovable: ReadonlySet<Migration>;
  readonly findings: readonly Finding[];
}

export function rebaseCommand(baseName: string, resolves = false): string {
  return quoted(`oneleaf rebase --base ${shellWord(baseName)}${resolves ? " --resolve" : ""}`);
}

export function rebaseHelp(baseName: string): string {
  return `Run ${rebaseCommand(baseName)}.`;
}

export function placeOf(migration: Migration): Place {
  const parent = migration.dependencies.find(({ label }) => label === migration.app.label);
  return { path: migration.path, line: lineOf(migration, "dependencies", parent) };
}

export function findConflict(
  mergedGraph: MergedGraph,
  app: App,
  own: readonly Migration[],
  deployed: ReadonlySet<string>,
): Conflict {
  const { graph, sides } = mergedGraph;
  const forkedIn = graphWithSeveralLeaves(mergedGraph, app);
  // While the app has one leaf, the author's merge migrations and their ancestors stay as they are.
  const kept = forkedIn ? [] : own.filter((each) => isMerge(each) || deployed.has(each.path));
  const immovable = findImmovable(mergedGraph, own, kept);
  const numbered = own.filter((each) => !immovable.has(each) && !deployed.has(each.path));
  const help = rebaseHelp(sides.baseName);
  const findings: Finding[] = [];

  // The rebase also joins leaves that the base had already, but those are not the branch's fault.
  const isBaseFork = forkedIn === graph && graph.leaves(app).length <= sides.base.leaves(app).length;
  if (forkedIn)
    findings.push({ ...forkedApp(mergedGraph, app, forkedIn, own, help), ...(isBaseFork && { severity: "warning" }) });
  const nameCollision = own.find(sharesName);
  if (nameCollision) {
    const message = `${quoted(sides.baseName)} already uses the name ${quoted(`${app.label}.${fileName(nameCollision)}`)}, and Django knows a migration by its name alone.`;
    findings.push(finding(duplicateNumber, placeOf(nameCollision), message, help));
  } else {
    const taken = new TakenNumbers(graph.files.filter((file) => file.app === app).map(({ name }) => name));
    for (const migration of numbered) {
      const message = misnumbered(migration, graph, taken);
      if (message) findings.push(finding(duplicateNumber, placeOf(migration), message, help));
    }
  }
  for (const misplaced of own.filter((each) => each.path !== pathFor(app, fileName(each)))) {
    const message = `${quoted(sides.baseName)} moved the migrations of ${quoted(app.label)} to ${quoted(app.path)}, so Django will not find ${quoted(misplaced.path)}.`;
    findings.push(finding(missingDependency, placeOf(misplaced), message, help));
  }
  return { app, own, forkedIn, immovable, findings };
}

/**
 * The branch's migrations that cannot move: `kept`, squashes, their originals, and any that a migration of the base
 * depends on. The ancestors of all these cannot move either.
 */
function findImmovable(
  mergedGraph: MergedGraph,
  own: readonly Migration[],
  kept: readonly Migration[],
): Set<Migration> {
  const { graph, partWay } = mergedGraph;
  const mine = new Set(own);
  const precedesBase = (migration: Migration): boolean =>
    partWay.children(migration).some((child) => child.app === migration.app && !mine.has(child));
  const fixed = own.filter((each) => isSquash(each) || !graph.isInUse(each) || precedesBase(each));
  return reachable([...kept, ...fixed.filter((each) => !mergedGraph.copyOnBase(each))], (node) =>
    [...graph.parentsInApp(node), ...partWay.parentsInApp(node)].filter((parent) => mine.has(parent)),
  );
}

/** A squash can hide a second leaf, which then stops only a database that has applied some of its originals. */
function graphWithSeveralLeaves({ graph, partWay, sides }: MergedGraph, app: App): Graph | undefined {
  if (graph.leaves(app).length > 1) return graph;
  const leaves = partWay.leaves(app).length;
  return leaves > 1 && leaves > withOriginals(sides.base).leaves(app).length ? partWay : undefined;
}

export function forkedApp(
  mergedGraph: MergedGraph,
  app: App,
  forkedIn: Graph,
  blamed: readonly Migration[],
  help: string,
): Finding {
  const leaves = forkedIn.leaves(app);
  const where = forkedIn === mergedGraph.graph ? "" : " on a database that has not applied all of its squash";
  const first =
    blamed.find((each) => !forkedIn.parentsInApp(each).some((parent) => blamed.includes(parent))) ?? leaves[0];
  return finding(
    multipleLeaves,
    first ? placeOf(first) : { path: app.path, line: 1 },
    `${quoted(app.label)} has ${leaves.length} leaves once this branch is merged, ${leafList(leaves)}, so \`migrate\` refuses to run${where}.`,
    help,
  );
}

/** The number that the next migration must exceed. A migration without one takes the highest of its ancestors. */
export function numberReached(migration: Migration, graph: Graph): number {
  const number = lastNumber(migration.name);
  if (number !== undefined) return number;
  const ancestors = reachable([migration], (node) => graph.parentsInApp(node));
  return [...ancestors].reduce((highest, { name }) => Math.max(highest, lastNumber(name) ?? 0), 0);
}

function misnumbered(migration: Migration, graph: Graph, taken: TakenNumbers): string | undefined {
  const number = firstNumber(migration.name);
  if (number === undefined) return undefined;
  const name = quoted(fullName(migration));
  // An older `makemigrations` went on from a squash's first number, so an app may be part-way through its range.
  const holder = taken.holders(number).find((other) => other !== migration.name && firstNumber(other) === number);
  if (holder) return `The number of ${name} is taken by ${quoted(holder)}.`;
  const parent = graph.parentsInApp(migration).find((each) => numberReached(each, graph) >= number);
  return parent && `The number of ${name} is not above that of its parent, ${quoted(parent.name)}.`;
}

export function outdatedReference({ from, reference, how, successors }: OutdatedReference, help: string): Finding {
  const fate = {
    renamed: `was renamed to ${leafList(successors)}`,
    remade: `was replaced with other code in ${leafList(successors)}`,
    squashed: `was squashed into ${leafList(successors)}`,
    dropped: `was a merge migration that joined ${leafList(successors)}`,
    removed: "was removed",
  }[how];
  return finding(
    missingDependency,
    { path: from.path, line: lineOf(from, "dependencies", reference) },
    `${quoted(fullName(from))} refers to ${quoted(`${reference.label}.${reference.name}`)}, which ${fate}, so Django cannot load the graph.`,
    help,
  );
}
