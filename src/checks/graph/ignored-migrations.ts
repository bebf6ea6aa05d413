/** Migrations that Django will skip without a word. */

import type { Sides } from "../../branch/sides.ts";
import { uniqueBy } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { baseName, bytesIfFile, folderOf, isInstalled, isWithin, joinPath } from "../../core/tree.ts";
import { quoted } from "../../core/words.ts";
import { type App, isMigrationFile, nameOfFile, readHeader } from "../../django/graph/migration.ts";
import { isDjangoMigration } from "../../django/project/discovery.ts";
import { PythonFile } from "../../python/file.ts";
import { findRedirectedApps } from "./redirected-apps.ts";
import { ignoredMigration } from "./rules.ts";

/** @param changedOnBase what the base has changed since the merge base. */
export function findIgnoredMigrations(sides: Sides, changedOnBase: readonly string[]): Finding[] {
  const { project, trees, changedPaths } = sides;
  const outsideApps = changedPaths.filter(
    (path) => !project.appOf(path) && !isInstalled(path) && project.search.isSearched(folderOf(path)),
  );
  const added = outsideApps.filter((path) => trees.merged.entries.has(path) && !trees.base.entries.has(path));
  const undecided = new Map(project.search.undecided.map((path) => [folderOf(path), path]));
  const inUndecided = outsideApps
    .concat(changedOnBase)
    .filter((path) => isMigrationFile(path) && undecided.has(folderOf(path)));
  const findings = [
    ...findRedirectedApps(sides),
    ...project.apps.all.flatMap((app) => lostPackage(app, sides) ?? []),
    ...uniqueBy(inUndecided, folderOf).map((path) => unknownFolder(path, undecided.get(folderOf(path)) ?? path, sides)),
    ...added.filter((path) => !undecided.has(folderOf(path))).flatMap((path) => skippedFile(path, sides) ?? []),
  ];
  // What is said of a whole folder is said once.
  return uniqueBy(findings, ({ message }) => message);
}

function ignored(path: string, message: string, help: string): Finding {
  return finding(ignoredMigration, { path, line: 1 }, message, help);
}

function asWarning(found: Finding): Finding {
  return { ...found, severity: "warning" };
}

/** An app that keeps its migrations, but loses the `__init__.py` beside them. */
function lostPackage(app: App, { trees, base, kept, own }: Sides): Finding | undefined {
  const init = joinPath(app.path, "__init__.py");
  if (trees.merged.entries.has(init) || base.nodesOf(app).length === 0) return undefined;
  const added = own.find((each) => each.app === app);
  const isDeletedByBranch = trees.base.entries.has(init) && kept.some((each) => each.app === app);
  return isDeletedByBranch || added ? noPackage(app.path, added?.path ?? init) : undefined;
}

function noPackage(folder: string, path: string): Finding {
  return ignored(
    path,
    `${quoted(folder)} has no \`__init__.py\` once this branch is merged, so Django will run none of the migrations in it.`,
    `Commit an empty ${quoted(joinPath(folder, "__init__.py"))}. If the folder is not meant for Django, add it to \`exclude\`.`,
  );
}

/** Why Django skips a file that the branch adds, if that file is meant as a migration. */
function skippedFile(path: string, sides: Sides): Finding | undefined {
  const { project, trees } = sides;
  const folder = folderOf(path);
  const app = project.apps.all.find((each) => isWithin(folder, each.path));
  if (!path.endsWith(".py")) return app?.path === folder ? wrongExtension(path, sides) : undefined;
  const bytes = bytesIfFile(trees.merged, path);
  if (!isDjangoMigration(bytes) || !/\bdjango\.db\b[^#]{0,200}\bmigrations\b/.test(String(bytes))) return undefined;
  if (app?.path === folder) return wrongName(path);

  const isPackage = trees.merged.entries.has(joinPath(folder, "__init__.py"));
  if (!app && baseName(folder) === "migrations" && !isPackage) {
    const isInApp = ["__init__.py", "apps.py", "models.py", "models/__init__.py"].some((name) =>
      trees.merged.entries.has(joinPath(folderOf(folder), name)),
    );
    return isInApp ? noPackage(folder, path) : asWarning(noPackage(folder, path));
  }
  const owner =
    app ?? project.apps.all.findLast((each) => folderOf(each.path) && isWithin(folder, folderOf(each.path)));
  if (!/^\d/.test(baseName(app && !isMigrationFile(path) ? folder : path)) || isArchived(path, owner, sides))
    return undefined;
  if (app || (owner && baseName(folder) === "migrations")) return wrongFolder(path, app ?? (owner as App));
  return unknownFolder(path, path, sides);
}

/** Teams keep the old files of a squashed history beside the new ones, on purpose. */
function isArchived(path: string, app: App | undefined, { base, kept, own }: Sides): boolean {
  const name = nameOfFile(path);
  if (!app) return false;
  return (
    base.nodeFor(app, name) !== undefined ||
    [...kept, ...own].some(
      (each) => each.app === app && (each.name === name || each.replaces.some((pair) => pair.name === name)),
    )
  );
}

function wrongExtension(path: string, { trees }: Sides): Finding | undefined {
  const name = /^(\d+_[\w-]+)(?:\.py)?$/i.exec(baseName(path))?.[1];
  if (!name || trees.merged.entries.has(joinPath(folderOf(path), `${name}.py`))) return undefined;
  return ignored(
    path,
    `Django skips ${quoted(path)}, because its name does not end in \`.py\`.`,
    `Rename it to ${quoted(`${name}.py`)}.`,
  );
}

function wrongName(path: string): Finding | undefined {
  const name = nameOfFile(path);
  const usable = quoted(`${name.replace(/^[_~.]+/, "").replaceAll(".", "_")}.py`);
  if (!/^[_~.]/.test(name)) {
    const message = `Django skips ${quoted(path)}, because its name has a dot in it. The migration will never run.`;
    return ignored(path, message, `Rename it to ${usable}.`);
  }
  // Without a number it is a helper, such as a base class that is also called Migration.
  if (!/^[_~.]+\d/.test(name)) return undefined;
  const message = `Django skips ${quoted(path)}, because its name starts with ${quoted(name.charAt(0))}.`;
  return asWarning(ignored(path, message, `If it is meant to run, rename it to ${usable}.`));
}

function wrongFolder(path: string, { label, path: folder }: App): Finding {
  return ignored(
    path,
    `Django skips ${quoted(path)}, because it loads the migrations of ${quoted(label)} only from the files directly in ${quoted(folder)}.`,
    "Move the migration there. If it is not meant to run, add its folder to `exclude`.",
  );
}

/** @param sample a loaded migration of the same folder, from which its label is guessed. */
function unknownFolder(path: string, sample: string, { trees }: Sides): Finding {
  const folder = folderOf(path);
  const bytes = bytesIfFile(trees.merged, sample);
  const parent = (bytes ? readHeader(PythonFile.of(bytes)).dependencies : []).find(({ name }) =>
    trees.merged.entries.has(joinPath(folder, `${name}.py`)),
  );
  return asWarning(
    ignored(
      path,
      `The migrations in ${quoted(folder)} were not checked. Django loads that folder only if \`MIGRATION_MODULES\` names it, and no literal entry does.`,
      `If Django does load it, add ${quoted(`apps = { ${parent?.label ?? "LABEL"} = "${folder}" }`)} to oneleaf's configuration, with the app's label and the path relative to that file. If not, move the migration to its app's folder, or add this one to \`exclude\`.`,
    ),
  );
}
