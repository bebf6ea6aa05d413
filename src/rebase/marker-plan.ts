/**
 * Marker files (`max_migration.txt` and `migrations_lockfile.txt`) name each app's leaf. They conflict in git by
 * design, so a rebase merges them and writes the new leaves.
 */

import type { Sides } from "../branch/sides.ts";
import { rebaseHelp } from "../checks/graph/conflicts.ts";
import { blameBase } from "../checks/graph/faults.ts";
import { staleMarker } from "../checks/graph/rules.ts";
import { unique } from "../core/collections.ts";
import { type Finding, finding } from "../core/finding.ts";
import type { FileChange } from "../core/report.ts";
import { bytesIfFile } from "../core/tree.ts";
import { quoted } from "../core/words.ts";
import type { Graph } from "../django/graph/graph.ts";
import type { App } from "../django/graph/migration.ts";
import type { Apps } from "../django/project/apps.ts";
import {
  isLockfile,
  isMarkerFile,
  type MarkerEntry,
  readMarker,
  rewriteMarker,
} from "../django/project/marker-files.ts";

export interface MarkerPlan {
  readonly changes: FileChange[];
  /** Each marker's content once base and branch are merged. A file that git must merge has no entry. */
  readonly merged: Map<string, Buffer>;
  /** Entries that the branch must update. */
  readonly stale: { readonly app: App; readonly finding: Finding }[];
  /** Problems that are no reason to rebase. */
  readonly warnings: Finding[];
}

/**
 * @param result the graph after the plan.
 * @param unmerged paths on which a merge in progress has stopped.
 */
export function planMarkers(sides: Sides, result: Graph, unmerged: ReadonlySet<string>): MarkerPlan {
  const { trees, baseName, project } = sides;
  const { apps } = project;
  const touched = new Set([...sides.own, ...sides.changed.map(({ before }) => before)].map(({ app }) => app));
  const plan: MarkerPlan = { changes: [], merged: new Map(), stale: [], warnings: [] };

  for (const path of trees.merged.entries.keys()) {
    if (!isMarkerFile(path) || !bytesIfFile(trees.merged, path)) continue;
    const [mergeBase, base, head] = [trees.mergeBase, trees.base, trees.head].map((tree) => bytesIfFile(tree, path));
    const merged = mergeMarker(path, apps, mergeBase, base, head);
    const current = merged ?? head ?? base;
    if (!current) continue;
    if (isLockfile(path) && current.includes(0)) plan.warnings.push(unreadableLockfile(path));

    const leaves = new Map<string, string>();
    for (const entry of readMarker(path, current, apps)) {
      const [leaf, second] = entry.app ? result.leaves(entry.app) : [];
      if (!entry.app || !leaf || second) continue;
      const named = (bytes: Buffer | undefined): string | undefined => nameIn(path, bytes, apps, entry.label);
      const inConflict = unmerged.has(path) && named(base) !== named(head);
      if (entry.name === leaf.name && !inConflict) continue;
      const says = entry.name ? `names ${quoted(entry.name)}` : "does not hold one name";
      const message = `${quoted(path)} ${inConflict ? "has a merge conflict" : says}, but once merged the leaf of ${quoted(entry.label)} must be ${quoted(leaf.name)}.`;
      const found = finding(staleMarker, { path, line: entry.line }, message, rebaseHelp(baseName));
      if (touched.has(entry.app) || named(base) !== entry.name) {
        leaves.set(entry.label, leaf.name);
        plan.stale.push({ app: entry.app, finding: found });
      } else {
        plan.warnings.push(blameBase(found, baseName));
      }
    }

    const corrected = (bytes: Buffer): Buffer => rewriteMarker(path, bytes, apps, ({ label }) => leaves.get(label));
    if (merged) plan.merged.set(path, corrected(merged));
    if (leaves.size === 0) continue;
    const complete = head && [...leaves.keys()].every((label) => nameIn(path, head, apps, label) !== undefined);
    const after = corrected(complete ? head : current);
    plan.changes.push(head ? { kind: "edit", path, before: head, after } : { kind: "create", path, after });
  }
  return plan;
}

function unreadableLockfile(path: string): Finding {
  const message = `${quoted(path)} is UTF-16 or binary, so it was not checked, and a rebase will not update it.`;
  return { ...finding(staleMarker, { path, line: 1 }, message, "Save it as UTF-8."), severity: "warning" };
}

function nameIn(path: string, bytes: Buffer | undefined, apps: Apps, label: string): string | undefined {
  return bytes && readMarker(path, bytes, apps).find((entry) => entry.label === label)?.name;
}

/**
 * A three-way merge, app by app. Where both sides changed an entry, the branch's is kept.
 * Returns undefined when both sides changed the text around a lock file's entries.
 */
function mergeMarker(path: string, apps: Apps, mergeBase?: Buffer, base?: Buffer, head?: Buffer): Buffer | undefined {
  const same = (a?: Buffer, b?: Buffer): boolean => (a && b ? a.equals(b) : a === b);
  if (same(head, mergeBase)) return base;
  if (same(base, mergeBase) || same(base, head)) return head;
  if (!base || !head) return undefined;
  if (!isLockfile(path)) return head;

  const entries = (bytes?: Buffer): MarkerEntry[] => (bytes ? readMarker(path, bytes, apps) : []);
  const [mergeBaseNames, baseNames, headNames] = [mergeBase, base, head].map(
    (bytes) => new Map(entries(bytes).map(({ label, name }) => [label, name])),
  );
  const nameFor = (label: string): string | undefined =>
    (headNames?.get(label) === mergeBaseNames?.get(label) ? baseNames : headNames)?.get(label);
  const linesOf = (bytes?: Buffer): { text: string; label?: string }[] => {
    const labels = new Map(entries(bytes).map(({ line, label }) => [line, label]));
    return (bytes?.toString("latin1").split(/(?<=\n)/) ?? []).map((text, index) => ({
      text,
      label: labels.get(index + 1),
    }));
  };
  const prose = (bytes?: Buffer): string =>
    linesOf(bytes)
      .flatMap(({ text, label }) => (label === undefined && text.trim()) || [])
      .join("\n");
  const template =
    prose(head) === prose(mergeBase) || prose(head) === prose(base)
      ? base
      : prose(base) === prose(mergeBase)
        ? head
        : undefined;
  if (!template) return undefined;

  const lines = linesOf(template).filter(({ label }) => label === undefined || nameFor(label) !== undefined);
  const end = template.includes("\r\n") ? "\r\n" : "\n";
  const spacer = /\n\r?\n\w+:[^\n]*\n\r?\n\w+:/.test(template.toString("latin1")) ? end : "";
  for (const label of unique([...entries(base), ...entries(head)].map((entry) => entry.label))) {
    if (nameFor(label) === undefined || lines.some((line) => line.label === label)) continue;
    const next = lines.findIndex((line) => line.label !== undefined && line.label > label);
    const missingLineEnd = lines.at(-1)?.text.endsWith("\n") === false ? end : "";
    if (next >= 0) lines.splice(next, 0, { label, text: `${label}: -${end}${spacer}` });
    else lines.push({ label, text: `${missingLineEnd}${spacer}${label}: -${end}` });
  }
  const withAllLabels = Buffer.from(lines.map(({ text }) => text).join(""), "latin1");
  return rewriteMarker(path, withAllLabels, apps, ({ label }) => nameFor(label));
}
