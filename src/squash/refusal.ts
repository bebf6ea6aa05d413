import { cycleAmong, leafList } from "../checks/graph/faults.ts";
import { missingParent } from "../checks/graph/missing.ts";
import { quoted } from "../core/words.ts";
import type { Graph } from "../django/graph/graph.ts";
import type { App } from "../django/graph/migration.ts";

/** Why `squash` changes nothing. The exit code is 1. */
export interface SquashRefusal {
  readonly message: string;
  /** The differences or the places, one a line. */
  readonly details?: readonly string[];
  readonly help: string;
}

/** What keeps Django from loading or applying this graph, as far as it concerns `apps`. */
export function graphRefusals(graph: Graph, apps: readonly App[]): SquashRefusal[] {
  const chosen = new Set(apps);
  const conflicts = apps
    .filter((app) => graph.leaves(app).length > 1)
    .map((app) => ({
      message: `${quoted(app.label)} has more than one leaf: ${leafList(graph.leaves(app))}.`,
      help: "Run `oneleaf rebase` or `python manage.py makemigrations --merge` first.",
    }));
  const unreadable = graph.files.flatMap(({ app, path, unreadable }) =>
    unreadable && chosen.has(app)
      ? { message: `${quoted(path)} ${unreadable.cause}.`, help: "Make it a valid Python migration first." }
      : [],
  );
  const broken = [
    ...graph.missing
      .filter(({ from, app }) => chosen.has(from.app) || chosen.has(app))
      .map((each) => missingParent(each, graph)),
    ...graph.cycles().map((members) => cycleAmong(members)),
  ];
  // An unreadable file can look like a missing parent, and a missing parent like a conflict. Only the cause is given.
  return [unreadable, broken, conflicts].find((faults) => faults.length > 0) ?? [];
}
