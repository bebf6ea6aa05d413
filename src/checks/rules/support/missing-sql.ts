/** `.sql` files that a migration reads, and that are not there once the branch is merged. */
import type { LintContext } from "../../../branch/context.ts";
import { isSqlFile, mayRead, namesFolders, sqlFilesOf } from "../../../branch/sql-files.ts";
import { uniqueBy } from "../../../core/collections.ts";
import type { Place } from "../../../core/finding.ts";
import { baseName, folderOf } from "../../../core/tree.ts";
import { quoted } from "../../../core/words.ts";
import { fullName, type Migration } from "../../../django/graph/migration.ts";

type Problem = readonly [place: Place, message: string, help: string];

const FAILS = "That migration then fails with FileNotFoundError, at the latest on the next new database.";

export function missingSqlFiles(context: LintContext): Problem[] {
  return uniqueBy([...deletedFiles(context), ...uncommittedFiles(context)], ([{ path, line }]) => `${path} ${line}`);
}

function deletedFiles(context: LintContext): Problem[] {
  const { trees, changedPaths, result } = context.branch;
  const deleted = changedPaths.filter((path) => isSqlFile(path) && !trees.merged.entries.has(path));
  const readers = deleted.length > 0 ? result.files.filter((each) => deleted.some((path) => mayRead(each, path))) : [];
  return readers.flatMap((migration) => {
    const now = sqlFilesOf(migration, trees.merged);
    return sqlFilesOf(migration, trees.mergeBase).flatMap(({ literal, path, isListed }): Problem[] => {
      const moved = now.find((each) => each.literal.start === literal.start)?.path;
      if (!path || isListed || !deleted.includes(path) || (moved && isFollowed(context, migration, moved))) return [];
      return [
        [
          { path: migration.path, line: literal.line },
          `This branch removes ${quoted(path)}, which ${quoted(fullName(migration))} reads. ${FAILS}`,
          "Keep the file, or point the migration at a copy of it. Following a move is not an edit of history.",
        ],
      ];
    });
  });
}

/** Whether the migration, or a helper that the branch changes, names the folder that a file has moved to. */
function isFollowed(context: LintContext, migration: Migration, path: string): boolean {
  const { trees, changedPaths } = context.branch;
  const folder = baseName(folderOf(path));
  const namesFolder = (each: string): boolean =>
    each.endsWith(".py") && (context.modules(trees.merged).read(each)?.text.includes(folder) ?? false);
  return namesFolders(migration, path) || changedPaths.some(namesFolder);
}

/** Only a path that starts at `__file__` is sure to be in the repository. */
function uncommittedFiles({ migrations, branch }: LintContext): Problem[] {
  return migrations
    .filter(({ file }) => file.text.includes("__file__"))
    .flatMap((migration) =>
      sqlFilesOf(migration, branch.trees.merged)
        .filter(({ path, literal }) => !path && literal.pieces.length > 0 && /^[\w-][\w./-]*$/.test(literal.value))
        .filter(
          ({ literal }) =>
            ![...branch.trees.merged.entries.keys()].some((path) => path.endsWith(baseName(literal.value))),
        )
        .map(
          ({ literal }): Problem => [
            { path: migration.path, line: literal.line },
            `${quoted(fullName(migration))} reads ${quoted(literal.value)}, which is not in the repository. ${FAILS}`,
            "Commit the file, or correct its name.",
          ],
        ),
    );
}
