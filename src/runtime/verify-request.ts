/** Tells the Python side of `verify` which migrations are the branch's and which are the base's. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Branch } from "../branch/branch.ts";
import { rebaseCommand } from "../checks/graph/conflicts.ts";
import { quoted, shellWord } from "../core/words.ts";
import { nameOfFile } from "../django/graph/migration.ts";
import type { VerifyRequest } from "./verify-events.ts";

export function verifyRequest(root: string, { baseName, base, added, squashes, trees }: Branch): VerifyRequest {
  const own = [...added.map(({ result }) => result), ...squashes];
  const ownPaths = new Set(own.map(({ path }) => path));
  return {
    root,
    added: own.map(({ path, app }) => ({ file: join(root, path), label: app.label, name: nameOfFile(path) })),
    baseFiles: base.files.filter(({ path }) => !ownPaths.has(path)).map(({ path }) => join(root, path)),
    notMerged: base.files
      .filter(({ path }) => !trees.mergeBase.entries.has(path) && !existsSync(join(root, path)))
      .map(({ app, name }) => [app.label, name]),
    conflictHelp: `Run ${rebaseCommand(baseName)}. If ${quoted(baseName)} itself is forked, join the leaves with \`python manage.py makemigrations --merge\`.`,
    mergeHelp: `Commit your work and run ${quoted(`git merge ${shellWord(baseName)}`)}. Then verify again.`,
  };
}
