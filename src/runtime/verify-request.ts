/** Tells the Python side of `verify` which migrations are the branch's and which are the base's. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Branch } from "../branch/branch.ts";
import { rebaseCommand } from "../checks/graph/conflicts.ts";
import { bytesIfFile, type Tree } from "../core/tree.ts";
import { quoted, shellWord } from "../core/words.ts";
import { type Migration, nameOfFile } from "../django/graph/migration.ts";
import type { BaseFiles, VerifyRequest } from "./verify-events.ts";

export function verifyRequest(root: string, branch: Branch, unreleasedPaths?: ReadonlySet<string>): VerifyRequest {
  const { baseName, base, added, squashes, changed } = branch;
  // Retiring deletes originals too, but a database at the base has their squash.
  const isInUse = ({ app, name }: Migration): boolean => {
    const onBase = base.file(app, name);
    return onBase !== undefined && base.isInUse(onBase);
  };
  const own = [...added.map(({ result }) => result), ...squashes];
  const ownPaths = new Set(own.map(({ path }) => path));
  return {
    root,
    added: own.map(({ path, app }) => ({ file: join(root, path), label: app.label, name: nameOfFile(path) })),
    baseFiles: base.files.filter(({ path }) => !ownPaths.has(path)).map(({ path }) => join(root, path)),
    notMerged: notMerged(root, branch).map(({ app, name }) => [app.label, name]),
    unreleased: base.files.filter(({ path }) => unreleasedPaths?.has(path)).map(({ app, name }) => [app.label, name]),
    changed: changed.map(({ before, after }) => ({
      label: before.app.label,
      name: before.name,
      isDeleted: after === undefined && isInUse(before),
      source: before.file.bytes.toString("base64"),
    })),
    conflictHelp: `Run ${rebaseCommand(baseName)}. If ${quoted(baseName)} itself is forked, join the leaves with \`python manage.py makemigrations --merge\`.`,
    mergeHelp: `Commit your work and run ${quoted(`git merge ${shellWord(baseName)}`)}. Then verify again.`,
  };
}

/** The migrations that the base has gained, and that the work tree lacks. */
export function notMerged(root: string, { base, trees }: Branch): Migration[] {
  return base.files.filter(({ path }) => !trees.mergeBase.entries.has(path) && !existsSync(join(root, path)));
}

/** @param base is the version of the base that the work tree holds, with its changed Python files loaded. */
export function baseFiles(root: string, base: Tree, changedPaths: readonly string[]): BaseFiles {
  const python = changedPaths.filter((path) => path.endsWith(".py"));
  return {
    root,
    pythonFiles: Object.fromEntries(python.map((path) => [path, bytesIfFile(base, path)?.toString("base64") ?? null])),
    otherFiles: changedPaths.filter((path) => !path.endsWith(".py")),
  };
}
