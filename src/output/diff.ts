import { structuredPatch } from "diff";
import type { FileChange } from "../core/report.ts";
import { printable } from "../core/words.ts";
import type { Terminal } from "./text.ts";

/** The changes as `git diff` would show them, one line an item. Lines are as the files have them: escape before showing. */
function diffLines(changes: readonly FileChange[]): string[] {
  return changes.flatMap((change) => [...gitHeader(change), ...editLines(change, 3)]);
}

/** Without git's header, unless that is all there is to tell. */
export function shortDiffLines(change: FileChange, context: number): string[] {
  const lines = editLines(change, context);
  return lines.length > 0 ? lines : gitHeader(change);
}

function pathsOf(change: FileChange): [from: string, to: string] {
  return change.kind === "rename" ? [change.from, change.to] : [change.path, change.path];
}

function gitHeader(change: FileChange): string[] {
  const [from, to] = pathsOf(change);
  const details = {
    rename: [`rename from ${from}`, `rename to ${to}`],
    create: ["new file mode 100644"],
    delete: ["deleted file mode 100644"],
    edit: [],
  };
  return [`diff --git a/${from} b/${to}`, ...details[change.kind]];
}

function editLines(change: FileChange, context: number): string[] {
  const [from, to] = pathsOf(change);
  const before = change.kind === "create" ? "" : change.before.toString();
  const after = change.kind === "delete" ? "" : change.after.toString();
  if (before === after) return [];
  const range = (start: number, length: number): string => `${length === 0 ? start - 1 : start},${length}`;
  const { hunks } = structuredPatch(from, to, before, after, undefined, undefined, { context });
  return [
    `--- ${change.kind === "create" ? "/dev/null" : `a/${from}`}`,
    `+++ ${change.kind === "delete" ? "/dev/null" : `b/${to}`}`,
    ...hunks.flatMap((hunk) => [
      `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
      ...hunk.lines.map((line) => line.replace(/\r$/, "")),
    ]),
  ];
}

export function diffAsText(changes: readonly FileChange[], { colours }: Terminal): string {
  const paint = (line: string): string => {
    if (/^(diff|rename|new|deleted|---|\+\+\+) /.test(line)) return colours.bold(line);
    return line.startsWith("+") ? colours.green(line) : line.startsWith("-") ? colours.red(line) : line;
  };
  return diffLines(changes)
    .map((line) => `${paint(printable(line))}\n`)
    .join("");
}
