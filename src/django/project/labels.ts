/** The label of the app that a migrations folder belongs to. */
import { baseName, bytesIfFile, folderOf, joinPath, type Tree } from "../../core/tree.ts";
import { PythonFile } from "../../python/file.ts";
import { assignedValue, statementsInScope, stringValue } from "../../python/syntax.ts";
import type { Reference } from "../graph/header.ts";
import { nameOfFile, readHeader } from "../graph/migration.ts";

const DJANGO_LABELS = new Set(["admin", "auth", "contenttypes", "flatpages", "redirects", "sessions", "sites"]);

/** The files in which an `AppConfig` may set the label. */
export function labelFiles(folder: string): string[] {
  return ["apps.py", "__init__.py"].map((name) => joinPath(folderOf(folder), name));
}

/** The classes that set a literal `label`. Their bases are not checked, since projects subclass `AppConfig` freely. */
function labelledClasses(file: PythonFile): { label: string; name: string | undefined }[] {
  if (!/\blabel\b/.test(file.text)) return [];
  return [...statementsInScope(file.module.body)].flatMap((statement) => {
    const label = statement.kind === "class" && stringValue(assignedValue(statement.body, "label"));
    return label ? [{ label, name: stringValue(assignedValue(statement.body, "name")) }] : [];
  });
}

/** The labels that the app may have, the likeliest first: those that its classes set, then the package's name. */
export function declaredLabels(tree: Tree, folder: string): string[] {
  const packageName = baseName(folderOf(folder));
  const declared = labelFiles(folder).flatMap((path) => {
    const bytes = bytesIfFile(tree, path);
    return (
      (bytes ? labelledClasses(PythonFile.of(bytes)) : [])
        .filter(({ label }) => /^[\w\u0080-\uffff]+$/.test(label))
        // A class that names another package configures that one, or is no AppConfig at all.
        .map(({ label, name }) => ({
          label,
          rank: name === undefined ? 1 : name.split(".").at(-1) === packageName ? 0 : 2,
        }))
    );
  });
  const labels = (ranks: readonly number[]): string[] =>
    ranks.flatMap((rank) => declared.filter((entry) => entry.rank === rank).map((entry) => entry.label));
  return [...labels([0, 1]), packageName, ...labels([2])];
}

/**
 * Picks a folder's label. `apps.py` may compute it, so the label by which the migrations depend on each other decides.
 * A declared label wins if any migration uses it, or if none depends on another.
 * @param heldElsewhere whether another app of that label has a migration of that name.
 */
export function chooseLabel(
  tree: Tree,
  files: readonly string[],
  declared: readonly string[],
  heldElsewhere: (label: string, name: string) => boolean,
): string {
  const votes = new Map<string, number>();
  for (const { label, name, from } of referencesWithin(tree, files)) {
    if (label === declared[0]) return label;
    // A first migration can depend on another app's migration of a name that this folder has too.
    const foreign = DJANGO_LABELS.has(label) || heldElsewhere(label, name) || name > from;
    if (declared.includes(label) || !foreign) votes.set(label, (votes.get(label) ?? 0) + 1);
  }
  const [winner] = [...votes].sort((a, b) => b[1] - a[1]);
  return declared.find((label) => votes.has(label)) ?? winner?.[0] ?? declared[0] ?? "";
}

/** The dependencies and `replaces` entries that name a file of this folder, under any label. */
function* referencesWithin(tree: Tree, files: readonly string[]): Generator<Reference & { from: string }> {
  const names = new Set(files.map(nameOfFile));
  for (const path of files) {
    const bytes = bytesIfFile(tree, path);
    if (!bytes) continue;
    const { dependencies, replaces } = readHeader(PythonFile.of(bytes));
    const from = nameOfFile(path);
    for (const { label, name } of [...dependencies, ...replaces]) {
      if (name !== from && names.has(name)) yield { label, name, from };
    }
  }
}
