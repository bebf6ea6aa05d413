/**
 * Writes file changes to the work tree, all or nothing. New content goes to temporary files first. Each step after that
 * is one atomic rename, so even a killed process leaves every file whole, under its old name or its new one.
 */
import { chmodSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { messageOf, UserError } from "../core/errors.ts";
import type { FileChange } from "../core/report.ts";
import { folderOf } from "../core/tree.ts";
import { quoted } from "../core/words.ts";
import { lstatInside } from "../git/work-tree.ts";

interface FileStep {
  readonly from: string | undefined;
  readonly to: string | undefined;
  readonly before: Buffer | undefined;
  readonly after: Buffer | undefined;
}

/** @param modes sets the permissions of these paths. Other files keep theirs. */
export function applyChanges(
  root: string,
  changes: readonly FileChange[],
  modes: ReadonlyMap<string, number> = new Map(),
): void {
  const steps = changes.map(stepOf);
  const vacated = new Set(steps.map(({ from }) => from));
  const contents = steps.map((step) => checkedContent(root, step, vacated));
  const undo: (() => void)[] = [];
  const temporaries: string[] = [];
  // The leading dot keeps Django from importing it.
  const temporaryPathBeside = (path: string): string => {
    temporaries.push(join(dirname(path), `.oneleaf-${process.pid}-${temporaries.length}`));
    return temporaries.at(-1) ?? path;
  };
  const move = (from: string, to: string): void => {
    renameSync(from, to);
    undo.push(() => renameSync(to, from));
  };
  const writeTemporary = (beside: string, content: Buffer, mode: number | undefined): string => {
    const created = mkdirSync(dirname(beside), { recursive: true });
    if (created) undo.push(() => rmSync(created, { recursive: true }));
    const temporary = temporaryPathBeside(beside);
    writeFileSync(temporary, content, { flag: "wx" });
    if (mode !== undefined) chmodSync(temporary, mode);
    return temporary;
  };

  try {
    const prepared = steps.flatMap(({ from, to }, index) => {
      const content = contents[index];
      if (to === undefined || !content) return [];
      const [target, mode] = [join(root, to), from === undefined ? undefined : lstatInside(root, from)?.mode];
      const original = from === undefined ? undefined : writeTemporary(target, readFileSync(join(root, from)), mode);
      return [{ target, original, replacement: writeTemporary(target, content, modes.get(to) ?? mode) }];
    });
    for (const { from, to } of steps)
      if (from !== undefined && to === undefined) move(join(root, from), temporaryPathBeside(join(root, from)));
    const renames = steps.flatMap(({ from, to }) =>
      from && to && from !== to ? [{ from: join(root, from), to: join(root, to) }] : [],
    );
    while (renames.length > 0) {
      // One file's new name can be another's old one. A cycle of renames is broken with a temporary name.
      const free = renames.findIndex(({ to }) => !existsSync(to));
      const [next] = renames.splice(Math.max(0, free), 1);
      if (!next) break;
      const to = free < 0 ? temporaryPathBeside(next.from) : next.to;
      move(next.from, to);
      if (free < 0) renames.push({ from: to, to: next.to });
    }
    for (const { target, original, replacement } of prepared) {
      renameSync(replacement, target);
      undo.push(() => (original ? renameSync(original, target) : rmSync(target)));
    }
  } catch (error) {
    for (const step of undo.toReversed()) step();
    for (const temporary of temporaries) rmSync(temporary, { force: true });
    throw new UserError(
      `A file could not be written: ${messageOf(error)}. Nothing was changed.`,
      "Check the permissions and the free space, then run again.",
    );
  }
  for (const temporary of temporaries) rmSync(temporary, { force: true });
}

function stepOf(change: FileChange): FileStep {
  switch (change.kind) {
    case "rename":
      return change;
    case "edit":
      return { ...change, from: change.path, to: change.path };
    case "create":
      return { from: undefined, to: change.path, before: undefined, after: change.after };
    case "delete":
      return { from: change.path, to: undefined, before: change.before, after: undefined };
  }
}

/** Refuses a step that would lose something or follow a link. Returns its new content, with the line ends on disk. */
function checkedContent(
  root: string,
  { from, to, before, after }: FileStep,
  vacated: ReadonlySet<string | undefined>,
): Buffer | undefined {
  const refuse = (path: string, why: string, help: string): never => {
    throw new UserError(`${quoted(path)} ${why}. Nothing was changed.`, help);
  };
  if (to !== undefined) {
    if (to.split("/").includes("..")) refuse(to, "is outside the repository", "Remove it from the branch.");
    for (let folder = folderOf(to); folder; folder = folderOf(folder)) {
      if (lstatInside(root, folder)?.isDirectory() === false)
        refuse(folder, "is a link or a file, not a folder", "Make it a real folder.");
    }
    if (!vacated.has(to) && lstatInside(root, to))
      refuse(to, "is in the way", "Move or delete it, then run again. git may be ignoring it.");
  }
  if (from === undefined || !before) return after;
  if (!lstatInside(root, from)?.isFile())
    refuse(from, "is not a regular file in the work tree", "Check it out, then run again.");
  const onDisk = readFileSync(join(root, from));
  if (onDisk.equals(before)) return after;
  if (!onDisk.equals(withCrlf(before)))
    refuse(from, "is not as git reports it", "Run again. If git is told to assume it unchanged, undo that first.");
  return after && withCrlf(after);
}

/** Converts line ends as `core.autocrlf` does on checkout. */
function withCrlf(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString("latin1").replace(/\r?\n/g, "\r\n"), "latin1");
}
