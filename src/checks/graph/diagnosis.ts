/** Sorts what is wrong with both sides together: what a rebase mends, what stops it, and what is only worth saying. */

import type { MergedGraph } from "../../branch/merged-graph.ts";
import { groupBy, unique } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { quoted, shellWord } from "../../core/words.ts";
import { type App, compareMigrations, fullName, keyOf, type Migration, pathFor } from "../../django/graph/migration.ts";
import { withoutNumber } from "../../django/graph/numbers.ts";
import { postOrder } from "../../django/graph/traversal.ts";
import { type Conflict, findConflict, forkedApp, outdatedReference, placeOf, rebaseHelp } from "./conflicts.ts";
import { blameBase, findFaults, leafList } from "./faults.ts";
import { gitConflict } from "./rules.ts";

export interface Diagnosis {
  readonly conflicts: readonly Conflict[];
  /** The findings that a rebase is meant to mend. */
  readonly fixedByRebase: readonly Finding[];
  /** Those that no rebase can get past. */
  readonly blocking: readonly Finding[];
  readonly other: readonly Finding[];
  readonly brokenApps: ReadonlySet<App>;
}

export function diagnose(
  mergedGraph: MergedGraph,
  deployed: ReadonlySet<string>,
  isWanted: (finding: Finding) => boolean,
): Diagnosis {
  const { blocking, other, brokenApps } = findFaults(mergedGraph);
  const own = groupBy(ownInDependencyOrder(mergedGraph), (migration) => migration.app);
  const lostParent = new Set(
    mergedGraph.outdatedReferences.filter(({ app, from }) => app === from.app).map(({ app }) => app),
  );
  const conflicts = [...own]
    .filter(([app]) => !brokenApps.has(app))
    .map(([app, migrations]) => findConflict(mergedGraph, app, migrations, deployed))
    .filter(({ app, findings }) => lostParent.has(app) || findings.some(isWanted));
  return {
    conflicts,
    fixedByRebase: [
      ...conflicts.flatMap((conflict) => conflict.findings),
      ...mergedGraph.outdatedReferences.map((outdated) =>
        outdatedReference(outdated, rebaseHelp(mergedGraph.sides.baseName)),
      ),
    ],
    blocking: [...blocking, ...unfixableConflicts(mergedGraph, own, brokenApps, deployed)],
    other: [...other, ...conflictsOnBase(mergedGraph, brokenApps)],
    brokenApps,
  };
}

/** Sorts all apps together, so that the orders chosen for two apps cannot form a cycle. */
function ownInDependencyOrder({ own, graph }: MergedGraph): Migration[] {
  const mine = new Set(own);
  // An earlier rebase may have renamed a migration whose name the base also used. A child that was written against the
  // old name now depends on the base's file, so the renamed migration is sorted first to keep it before that child.
  const unnumbered = ({ app, name }: Migration): string => keyOf({ app, name: withoutNumber(name) });
  const followed = new Set(
    own.flatMap((each) => graph.parentsInApp(each).filter((parent) => !mine.has(parent))).map(unnumbered),
  );
  const wasRenamed = (migration: Migration): number => Number(followed.has(unnumbered(migration)));
  const starts = own.toSorted((a, b) => wasRenamed(b) - wasRenamed(a) || compareMigrations(a, b));
  const order = postOrder(starts, (node) => graph.parents(node).toReversed());
  return order.filter((migration) => mine.has(migration));
}

function conflictsOnBase({ graph, sides }: MergedGraph, unsound: ReadonlySet<App>): Finding[] {
  return sides.project.apps.all.flatMap((app) => {
    const leaves = sides.base.leaves(app);
    const last = leaves.at(-1);
    if (!last || leaves.length < 2 || unsound.has(app) || graph.leaves(app).length < 2) return [];
    const message = `${quoted(app.label)} has ${leaves.length} leaves, ${leafList(leaves)}, so \`migrate\` refuses to run.`;
    const command = quoted(`python manage.py makemigrations --merge ${shellWord(app.label)}`);
    const help = `Run ${command} there. Do not renumber, since databases may have applied any of the leaves.`;
    return [blameBase({ ...placeOf(last), message, help }, sides.baseName)];
  });
}

/** Conflicts that a rebase cannot mend, because it would have to change a merged or deployed migration. */
function unfixableConflicts(
  mergedGraph: MergedGraph,
  own: ReadonlyMap<App, unknown>,
  unsound: ReadonlySet<App>,
  deployed: ReadonlySet<string>,
): Finding[] {
  const { graph, sides } = mergedGraph;
  const splitByEdits = unique(sides.changed.map(({ before }) => before.app))
    .filter(
      (app) =>
        !own.has(app) && !unsound.has(app) && graph.leaves(app).length > Math.max(1, sides.base.leaves(app).length),
    )
    .map((app) =>
      forkedApp(
        mergedGraph,
        app,
        graph,
        [],
        "This branch's changes to merged migrations cause the second leaf. Undo them.",
      ),
    );
  const deployedWithoutParent = mergedGraph.outdatedReferences
    .filter(({ from, how }) => deployed.has(from.path) && how !== "squashed")
    .map((outdated) =>
      outdatedReference(
        outdated,
        "This migration may be deployed, so its parents must stay. Restore the parent under its old name, and add a merge migration.",
      ),
    );
  const leftInOldFolder = sides.kept
    .filter(({ app, name, path }) => !sides.trees.mergeBase.entries.has(path) && path !== pathFor(app, name))
    .map((migration) =>
      finding(
        gitConflict,
        placeOf(migration),
        `${quoted(sides.baseName)} added ${quoted(fullName(migration))} to a folder that this branch moves, so Django will not find it.`,
        `Merge ${quoted(sides.baseName)}, move the file to ${quoted(migration.app.path)}, then run \`oneleaf rebase\`.`,
      ),
    );
  return [...splitByEdits, ...deployedWithoutParent, ...leftInOldFolder];
}
