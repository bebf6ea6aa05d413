/** Findings about a dependency on a migration that is not there. */

import type { ChangedLabel } from "../../branch/changed-label.ts";
import { fileName } from "../../branch/merged-graph.ts";
import type { RenameHistory } from "../../branch/rename-history.ts";
import type { Sides } from "../../branch/sides.ts";
import { reachable } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { quoted, shellWord } from "../../core/words.ts";
import type { Graph, MissingReference } from "../../django/graph/graph.ts";
import { type App, fullName, lineOf } from "../../django/graph/migration.ts";
import { missingDependency } from "./rules.ts";

const CANNOT_LOAD = "so Django cannot load the graph";

/** Why the migration is not there, and what to do about it. */
interface Explanation {
  /** Completes "..., which". */
  readonly fate: string;
  readonly help: string;
}

/** With `sides` and `history`, it also says which side removed the migration. */
export function missingParent(
  missing: MissingReference,
  graph: Graph,
  sides?: Sides,
  history?: RenameHistory,
): Finding {
  const { from, list, reference, app } = missing;
  const { fate, help } =
    reference.label === app.label
      ? ((sides && explainRemoval(missing, graph, sides, history)) ?? {
          fate: "does not exist",
          help: `If that file was left out, commit it. Otherwise ${repoint(missing, graph, sides)}.`,
        })
      : wrongLabel(missing);
  const relation = list === "dependencies" ? "depends on" : "must run before";
  return finding(
    missingDependency,
    { path: from.path, line: lineOf(from, list, reference) },
    `${quoted(fullName(from))} ${relation} ${quoted(`${reference.label}.${reference.name}`)}, which ${fate}, ${CANNOT_LOAD}.`,
    help,
  );
}

/** One finding for all the migrations that still use an app's old label. */
export function outdatedLabel({ from, to, place }: ChangedLabel): Finding {
  return finding(
    missingDependency,
    place,
    `This branch changes the label ${quoted(from)} to ${quoted(to)}, but the app's migrations depend on each other as ${quoted(from)}, ${CANNOT_LOAD}.`,
    `Keep the label, with ${quoted(`label = "${from}"`)} in the app's \`AppConfig\`. To change only the name that the admin shows, set \`verbose_name\`.`,
  );
}

function wrongLabel({ reference: { label, name }, app }: MissingReference): Explanation {
  return {
    fate: `names its parent under a label that no app has`,
    help: `The app's label is ${quoted(app.label)}, so write ${pair(app, name)}. If its label really is ${quoted(label)}, add ${quoted(`apps = { ${label} = "${app.path}" }`)} to oneleaf's configuration, with the path relative to that file.`,
  };
}

function explainRemoval(
  missing: MissingReference,
  graph: Graph,
  sides: Sides,
  history?: RenameHistory,
): Explanation | undefined {
  const { app, reference } = missing;
  const { baseName, changed } = sides;
  const deleted = changed.find(({ before, after }) => !after && before.app === app && before.name === reference.name);
  if (deleted) {
    const command = `git checkout ${shellWord(baseName)} -- ${shellWord(deleted.before.path)}`;
    return {
      fate: "this branch removes",
      help: `Restore it with ${quoted(command)}, and undo its effects in a new migration.`,
    };
  }
  const removal = history?.removalOf({ app, name: reference.name });
  if (!removal) return undefined;
  const step = repoint(missing, graph, sides);
  if (!removal.isOnBase) return { fate: "this branch has since removed", help: `Restore that file, or ${step}.` };

  return {
    fate: `${quoted(baseName)} removed`,
    help: `Check that this migration needs nothing that the removed one did. Then ${step}.`,
  };
}

/** Suggests a leaf, since any earlier migration would give the app two leaves, or lack what this one needs. */
function repoint({ from, list, app }: MissingReference, graph: Graph, sides: Sides | undefined): string {
  if (list === "runBefore") return "take it out of `run_before`";
  const later = reachable([from], (each) => graph.children(each));
  const earlier = graph.nodesOf(app).filter((each) => !later.has(each));
  const leaves = earlier.filter((each) => graph.children(each).every((child) => child.app !== app || later.has(child)));
  const own = new Set(sides?.own.map(({ path }) => path));
  // A sibling that lost its parent too is no better a parent. The branch's own leaf comes after all that the author had.
  const usable = leaves.filter((each) => !own.has(each.path) || app !== from.app || each.name < from.name);
  const leaf = usable.findLast(({ path }) => own.has(path)) ?? usable.at(-1);
  if (!leaf) return "take that dependency out";
  const step = `depend on the leaf, ${pair(app, fileName(leaf))}`;
  const lacksLeaf = sides && !sides.trees.head.entries.has(leaf.path);
  return lacksLeaf ? `merge ${quoted(sides.baseName)} and ${step}` : step;
}

function pair({ label }: App, name: string): string {
  return quoted(`("${label}", "${name}")`);
}
