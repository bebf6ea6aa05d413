/** The label of the app that a migrations folder belongs to. */
import { bytesIfFile, type Tree } from "../../core/tree.ts";
import { PythonFile } from "../../python/file.ts";
import type { Reference } from "../graph/header.ts";
import { nameOfFile, readHeader } from "../graph/migration.ts";
import type { DeclaredLabels } from "./app-configs.ts";

const DJANGO_LABELS = new Set(["admin", "auth", "contenttypes", "flatpages", "redirects", "sessions", "sites"]);

export function isDjangoLabel(label: string): boolean {
  return DJANGO_LABELS.has(label);
}

export interface LabelEvidence {
  /** Whether another app of that label has a migration of that name. */
  isHeldElsewhere(label: string, name: string): boolean;
  /** Whether the base has this file, so that Django is known to load it. */
  isMerged(path: string): boolean;
}

/**
 * Picks a folder's label. A declared label wins if any migration uses it, or if none depends on another. Otherwise the
 * label by which the migrations depend on each other decides, but never against a literal one in `apps.py`.
 */
export function chooseLabel(
  tree: Tree,
  files: readonly string[],
  { labels, source }: DeclaredLabels,
  { isHeldElsewhere, isMerged }: LabelEvidence,
): string {
  const votes = new Map<string, number>();
  for (const { label, name, path } of referencesWithin(tree, files)) {
    if (label === labels[0]) return label;
    // A first migration can depend on another app's migration of a name that this folder has too.
    const isForeign = isDjangoLabel(label) || isHeldElsewhere(label, name) || name > nameOfFile(path);
    // Where nothing sets a label, an unexpected one in a new file is more likely a mistake than a discovery.
    const mayDecide = source === "unknown" || (source === "default" && isMerged(path));
    if (labels.includes(label) || (mayDecide && !isForeign)) votes.set(label, (votes.get(label) ?? 0) + 1);
  }
  const [winner] = [...votes].sort((a, b) => b[1] - a[1]);
  return labels.find((label) => votes.has(label)) ?? winner?.[0] ?? labels[0] ?? "";
}

/** The dependencies and `replaces` entries that name another file of this folder, under any label. */
function* referencesWithin(tree: Tree, files: readonly string[]): Generator<Reference & { path: string }> {
  const names = new Set(files.map(nameOfFile));
  for (const path of files) {
    const bytes = bytesIfFile(tree, path);
    if (!bytes) continue;
    const { dependencies, replaces } = readHeader(PythonFile.of(bytes));
    for (const { label, name } of [...dependencies, ...replaces]) {
      if (name !== nameOfFile(path) && names.has(name)) yield { label, name, path };
    }
  }
}
