/** What makes a graph unusable, whatever its leaves: files that cannot be read, missing parents and cycles. */

import { changedLabel } from "../../branch/changed-label.ts";
import { fileName, type MergedGraph, sharesName } from "../../branch/merged-graph.ts";
import { remember, uniqueBy } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { listed, quoted } from "../../core/words.ts";
import type { Graph, MissingReference } from "../../django/graph/graph.ts";
import { parseHeader } from "../../django/graph/header.ts";
import { type App, fullName, keyOf, lineOf, type Migration } from "../../django/graph/migration.ts";
import { missingParent, outdatedLabel } from "./missing.ts";
import { baseConflict, cycle } from "./rules.ts";
import { isFullyRead, unknownParent, unreadableFile } from "./unreadable.ts";

export interface Faults {
  /** The branch's faults, and those of the base that may hide a conflict with it. No plan is made while there is one. */
  readonly blocking: Finding[];
  readonly other: Finding[];
  /** Apps whose leaves cannot be counted, because a parent is missing or unknown. */
  readonly brokenApps: Set<App>;
}

export function findFaults(mergedGraph: MergedGraph): Faults {
  const { graph, sides } = mergedGraph;
  const faults: Faults = { blocking: [], other: [], brokenApps: new Set() };
  const extended = new Set(mergedGraph.own.map(({ app }) => app));
  const editable = new Set(mergedGraph.editable());
  // The leaves of a broken app cannot be counted. That is no matter while the branch only goes on from a leaf that it had.
  const mayConflict = (app: App): boolean =>
    extended.has(app) &&
    (graph.leaves(app).length > sides.base.leaves(app).length ||
      sides.base.nodesOf(app).some(({ path }) => !sides.trees.mergeBase.entries.has(path)));
  const record = (found: Finding, apps: readonly App[], inherited: boolean, remark: Finding): void => {
    for (const app of apps) faults.brokenApps.add(app);
    if (inherited) faults.other.push(remark);
    if (!inherited || apps.some(mayConflict)) faults.blocking.push(found);
  };

  for (const migration of graph.files.filter((each) => !isFullyRead(each) || editable.has(each))) {
    const mine = editable.has(migration);
    // The quick scan misses syntax errors among the operations, so the branch's own files are parsed in full.
    const unreadable = migration.unreadable ?? (mine ? parseHeader(migration.file).header.unreadable : undefined);
    const unknown = unreadable ? unreadableFile(migration, unreadable) : unknownParent(migration, graph);
    if (!unknown) continue;
    faults.brokenApps.add(migration.app);
    // A file whose parent is unknown may be a rival of the branch's, unless the branch builds on it.
    const mayBeRival = extended.has(migration.app) && !graph.ancestors(mergedGraph.own).has(migration);
    if (mine || mayBeRival || mayConflict(migration.app)) faults.blocking.push(unknown);
    else faults.other.push({ ...unknown, severity: "note" });
  }

  // An app's migrations are likely to share a wrong label, so the first of each side speaks for the others.
  const distinct = uniqueBy(graph.missing, (missing) =>
    missing.reference.label === missing.app.label
      ? missing
      : `${missing.app.path} ${missing.reference.label} ${editable.has(missing.from)}`,
  );
  for (const missing of distinct) {
    const apps = missing.app === missing.from.app ? [missing.app] : [];
    const relabelled = missing.reference.label !== missing.app.label && changedLabel(missing.app, sides);
    const found = relabelled ? outdatedLabel(relabelled) : missingParent(missing, graph, sides, mergedGraph.history);
    record(found, apps, !relabelled && isMissingIn(sides.base, missing), blameBase(found, sides.baseName));
  }

  const cycles = [...graph.cycles(), ...graph.rings];
  const cyclicOnBase = new Set(cycles.length ? [...sides.base.cycles(), ...sides.base.rings].flat().map(keyOf) : []);
  for (const members of cycles) {
    const found = (graph.rings.includes(members) ? ringAmong : cycleAmong)(
      members,
      members.find((member) => editable.has(member)),
    );
    const inherited = members.every((member) => cyclicOnBase.has(keyOf(member)));
    record(
      found,
      members.map(({ app }) => app),
      inherited,
      blameBase(found, sides.baseName),
    );
  }
  return faults;
}

const missingKeys = new WeakMap<Graph, Set<string>>();

export function isMissingIn(graph: Graph, missing: MissingReference): boolean {
  const key = ({ from, reference }: MissingReference): string => `${keyOf(from)} ${reference.label}.${reference.name}`;
  return remember(missingKeys, graph, () => new Set(graph.missing.map(key))).has(key(missing));
}

/** @param fault has the help that mends it on the base. */
export function blameBase(fault: Pick<Finding, "path" | "line" | "message" | "help">, baseName: string): Finding {
  const message = `${quoted(baseName)} is already broken: ${fault.message}`;
  return finding(baseConflict, fault, message, `Mend ${quoted(baseName)} in a pull request of its own. ${fault.help}`);
}

export function cycleAmong(members: readonly Migration[], blamed = members[0]): Finding {
  const names = [...members, ...members.slice(0, 1)].map((member) => quoted(fullName(member)));
  return finding(
    cycle,
    { path: blamed?.path ?? "", line: blamed ? lineOf(blamed, "dependencies") : 1 },
    `These migrations depend on each other in a circle, so Django can run none of them: ${names.join(" needs ")}.`,
    "Split one of the new migrations, so that the part which needs the other comes in a later file. Remove a dependency only if no operation needs it, and never from a merged migration.",
  );
}

export function ringAmong(members: readonly Migration[], blamed = members[0]): Finding {
  const names = [...members, ...members.slice(0, 1)].map((member) => quoted(fullName(member)));
  return finding(
    cycle,
    { path: blamed?.path ?? "", line: blamed ? lineOf(blamed, "replaces") : 1 },
    `\`replaces\` leads in a circle, so Django cannot load the migrations: ${names.join(" replaces ")}.`,
    "A squash lists only the older migrations that it stands for. Take the others out of `replaces`.",
  );
}

export function leafList(leaves: readonly Migration[]): string {
  return listed(leaves.map((leaf) => `${sharesName(leaf) ? "this branch's " : ""}${quoted(fileName(leaf))}`));
}
