/**
 * A migration of the branch that must run after one of the base's in another app, although no dependency says so.
 * An upgraded database gets the order right by itself. A new one goes by the apps' names, and by luck.
 */

import type { Branch } from "../../branch/branch.ts";
import { withOriginals } from "../../branch/merged-graph.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import type { Migration } from "../../django/graph/migration.ts";
import { shownName } from "../../django/graph/migration.ts";
import { touchesOf } from "../../django/operations/touches.ts";
import type { Clash } from "../clash/clash.ts";
import type { UnorderedClash } from "../clash/clashes.ts";
import { missingOrder } from "../clash/rules.ts";
import { rebaseCommand } from "../graph/conflicts.ts";
import { withDependency } from "../rules/support/fixes.ts";
import { dependency, withCode } from "../rules/support/help.ts";
import { type Dependency, fewestDependencies } from "./dependencies.ts";

export interface OrderOptions {
  /** The paths of the branch's migrations that must keep their parents. */
  readonly deployed: ReadonlySet<string>;
  /** Whether the branch's commits hold this migration of the base. */
  isHeld(migration: Migration): boolean;
  isWanted(finding: Finding): boolean;
}

export interface MissingOrder extends Dependency {
  readonly finding: Finding;
  /** "plan" if a rebase adds the dependency, "warning" if the author is only told, "blocks" if it cannot be added. */
  readonly outcome: "plan" | "warning" | "blocks";
}

export function findMissingOrder(
  branch: Branch,
  unordered: readonly UnorderedClash[],
  options: OrderOptions,
): MissingOrder[] {
  const all = unordered
    .toSorted((a, b) => Number(b.certain) - Number(a.certain))
    .map((each) => describe(each, branch, options))
    .filter(({ finding }) => options.isWanted(finding));
  // A warning adds no dependency, so it must not stand in for an error.
  const errors = fewestDependencies(
    branch,
    all.filter(({ outcome }) => outcome !== "warning"),
  );
  const warnings = fewestDependencies(branch, [...errors, ...all.filter(({ outcome }) => outcome === "warning")]);
  return [...errors, ...warnings.filter(({ outcome }) => outcome === "warning")];
}

function describe(
  { clash, certain }: UnorderedClash,
  branch: Branch,
  { deployed, isHeld }: OrderOptions,
): MissingOrder {
  const { step, cause, does, did, detail } = clash;
  const { path } = cause.migration;
  const on = migrationToFollow(clash, branch, isHeld);
  // A migration that the branch holds may have been merged years ago, so only a sure failure is worth a red check.
  const isWarning = detail.kind === "sql" || (isHeld(step.migration) && !certain);
  const outcome = isWarning ? "warning" : deployed.has(path) ? "blocks" : "plan";

  const subject = `The ${quoted(step.operation.className)} of ${shownName(step.migration)} ${does}, but this branch ${did}.`;
  const consequence = certain
    ? "A new database runs this migration first, and fails."
    : "Nothing makes this migration run after that one, so a new database may run it first, and fail.";
  const line = dependency(on.app.label, on.name);
  const help = {
    plan: withCode(`Run ${rebaseCommand(branch.baseName)}. It adds this to \`dependencies\`:`, line),
    warning: withCode(
      `${isHeld(on) ? "Add" : `Merge ${quoted(branch.baseName)}, and add`} this to \`dependencies\`:`,
      line,
    ),
    blocks: withCode(
      `This migration may be deployed, and a database that has applied it cannot run ${shownName(step.migration)}. Unapply it on every such database, then add this to \`dependencies\`:`,
      line,
    ),
  }[outcome];
  const found = finding(missingOrder, { path, line: cause.operation?.line ?? 1 }, `${subject} ${consequence}`, help);
  const related = { path: step.migration.path, line: step.operation.line };
  return {
    path,
    on,
    outcome,
    finding: {
      ...withDependency(found, outcome === "warning" ? { label: on.app.label, name: on.name } : undefined),
      related,
      severity: isWarning ? "warning" : "error",
    },
  };
}

/**
 * Usually the migration that clashes. But if the branch removes what a key pointed at, a later migration of that app
 * has removed the key, and must run first too.
 */
function migrationToFollow(
  { step, cause, detail }: Clash,
  { base }: Branch,
  isHeld: OrderOptions["isHeld"],
): Migration {
  const { migration } = step;
  const isRename = cause.operation && touchesOf(cause.operation).renames.length > 0;
  if (detail.kind === "code" || detail.kind === "sql" || isRename) return migration;
  const graph = withOriginals(base);
  const later = graph.backwardsPlan([migration]).filter(({ app }) => app === migration.app);
  return later.find((each) => isHeld(each) || !isHeld(migration)) ?? migration;
}
