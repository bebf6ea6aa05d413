/** A squash in several files, of which an earlier one has no `replaces`. */
import { reachable } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import type { Graph } from "../../django/graph/graph.ts";
import { isSquash, lineOf, type Migration, shownName } from "../../django/graph/migration.ts";
import { unsoundSquash } from "./rules.ts";

/** The new migrations of its app that a new squash of merged migrations depends on, and that replace nothing. */
export function partsWithoutReplaces(squash: Migration, graph: Graph, base: Graph): Migration[] {
  const isMerged = ({ name }: { name: string }): boolean => base.nodeFor(squash.app, name) !== undefined;
  if (!squash.replaces.some((pair) => pair.label === squash.app.label && isMerged(pair))) return [];
  return [...reachable([squash], (each) => graph.parentsInApp(each))].filter(
    (each) => !isSquash(each) && !isMerged(each),
  );
}

export function splitSquash(part: Migration, squash: Migration): Finding {
  return finding(
    unsoundSquash,
    { path: part.path, line: lineOf(part, "dependencies") },
    `${shownName(part)} is a part of the squash ${shownName(squash)}, but has no \`replaces\`. So a database that has run the originals will run it too, and do their work twice.`,
    `Give each file of the squash a \`replaces\` with the originals whose work it does, or move the operations into ${quoted(squash.path)}.`,
  );
}
