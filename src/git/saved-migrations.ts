/** Copies of uncommitted migrations. A database may have applied one, and `sync` needs the file once it is gone. */
import { copyFileSync, existsSync, mkdirSync, readdirSync, renameSync, statSync, utimesSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { messageOf, UserError } from "../core/errors.ts";
import { quoted } from "../core/words.ts";
import type { Git } from "./run.ts";
import { lstatInside, type WorkTree } from "./work-tree.ts";

export interface SavedMigration {
  /** Where it was in the work tree. */
  readonly path: string;
  /** The blob id of its content, which git itself may not have. */
  readonly id: string;
  /** The copy's absolute path. */
  readonly file: string;
  /** When it was last seen in the work tree, in seconds since 1970. */
  readonly time: number;
}

/** The git directory that all work trees of the repository share. */
export async function commonGitFolder(git: Git): Promise<string> {
  return resolve(git.folder, await git.text(["rev-parse", "--git-common-dir"]));
}

/** Copies those of `paths` that are Python files with uncommitted content. Call it before they change. */
export async function saveUncommitted(git: Git, workTree: WorkTree, paths: readonly string[]): Promise<void> {
  const { tree, dirty, unmerged } = workTree;
  const uncommitted = paths.filter(
    (path) => path.endsWith(".py") && dirty.has(path) && !unmerged.has(path) && lstatInside(git.folder, path)?.isFile(),
  );
  if (uncommitted.length === 0) return;
  const folder = copiesIn(await commonGitFolder(git));
  for (const path of uncommitted) {
    const file = join(folder, path, `${tree.entries.get(path)?.id}.py`);
    try {
      mkdirSync(dirname(file), { recursive: true });
      copyFileSync(join(git.folder, path), `${file}.new`);
      renameSync(`${file}.new`, file);
      utimesSync(file, new Date(), new Date());
    } catch (error) {
      throw new UserError(
        `A copy of ${quoted(path)} could not be kept, so nothing was changed: ${messageOf(error)}`,
        `Commit the file first, or make ${quoted(folder)} writable.`,
      );
    }
  }
}

export function savedMigrations(commonFolder: string): SavedMigration[] {
  const folder = copiesIn(commonFolder);
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).flatMap((name) => {
    const [, path, id] = /^(.+\.py)\/([\da-f]+)\.py$/.exec(name.replaceAll("\\", "/")) ?? [];
    const file = join(folder, name);
    return path && id ? [{ path, id, file, time: statSync(file).mtimeMs / 1000 }] : [];
  });
}

function copiesIn(commonFolder: string): string {
  return join(commonFolder, "oneleaf", "uncommitted");
}
