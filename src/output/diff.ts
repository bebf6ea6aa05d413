import { structuredPatch } from "diff";
import type { FileChange } from "../core/report.ts";
import { printable } from "../core/words.ts";
import type { Terminal } from "./text.ts";

/** The changes as `git diff` would show them, one line an item. Lines are as the files have them: escape before showing. */
export function diffLines(changes: readonly FileChange[], context = 3): string[] {
  return changes.flatMap((change) => {
    const [from, to] = change.kind === "rename" ? [change.from, change.to] : [change.path, change.path];
    const before = change.kind === "create" ? "" : change.before.toString();
    const after = change.kind === "delete" ? "" : change.after.toString();
    const lines = [`diff --git a/${from} b/${to}`];
    if (change.kind === "rename") lines.push(`rename from ${from}`, `rename to ${to}`);
    if (change.kind === "create") lines.push("new file mode 100644");
    if (change.kind === "delete") lines.push("deleted file mode 100644");
    if (before === after) return lines;
    lines.push(
      `--- ${change.kind === "create" ? "/dev/null" : `a/${from}`}`,
      `+++ ${change.kind === "delete" ? "/dev/null" : `b/${to}`}`,
    );
    const range = (start: number, length: number): string => `${length === 0 ? start - 1 : start},${length}`;
    const { hunks } = structuredPatch(from, to, before, after, undefined, undefined, { context });
    return lines.concat(
      hunks.flatMap((hunk) => [
        `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
        ...hunk.lines.map((line) => line.replace(/\r$/, "")),
      ]),
    );
  });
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
