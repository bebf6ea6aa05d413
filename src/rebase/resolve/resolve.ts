/** Resolves all of a branch's clashes or none: edits its operations, plans the rebase with them, and proves the result. */
import type { Branch } from "../../branch/branch.ts";
import { type MergedGraph, withOriginals } from "../../branch/merged-graph.ts";
import type { Clash, Detail } from "../../checks/clash/clash.ts";
import { findClashes, type ReportedClash, type UnorderedClash } from "../../checks/clash/clashes.ts";
import { type Dependency, fewestDependencies } from "../../checks/order/dependencies.ts";
import { reachable } from "../../core/collections.ts";
import type { Finding, Place } from "../../core/finding.ts";
import type { Resolution } from "../../core/report.ts";
import { Refusal, refuse } from "../../django/edit/refusal.ts";
import { Graph } from "../../django/graph/graph.ts";
import { operationsOf } from "../../django/operations/read-operations.ts";
import type { Apps } from "../../django/project/apps.ts";
import { PythonFile } from "../../python/file.ts";
import type { Plan, PlanOptions } from "../plan.ts";
import { branchAfter } from "../plan-branch.ts";
import { type Amendments, NO_AMENDMENTS } from "../plan-types.ts";
import { type EditedMigration, editOperations } from "./edit-operations.ts";
import { refuseUnlessBothSidesHold } from "./end-state.ts";
import { historiesOf } from "./histories.ts";

export interface Clashing {
  readonly mergedGraph: MergedGraph;
  readonly branch: Branch;
  readonly clashes: readonly ReportedClash[];
  readonly options: Pick<PlanOptions, "deployed" | "isWanted">;
  replan(amendments: Amendments): Plan;
}

export interface Resolved {
  readonly amendments: Amendments;
  readonly resolutions: readonly Resolution[];
  /** The branch with the edited files, and the clashes in it that a further dependency mends. */
  readonly branch: Branch;
  readonly unordered: readonly UnorderedClash[];
}

export function resolveClashes(clashing: Clashing): Resolved | Refusal {
  try {
    return resolve(clashing);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

function resolve({ mergedGraph, branch, clashes, options, replan }: Clashing): Resolved {
  for (const clash of clashes) refuseByKind(clash, options.isWanted);
  const histories = historiesOf(
    branch,
    mergedGraph.sides,
    clashes.map(({ clash }) => clash),
  );
  const edited = editOperations(histories);
  for (const each of edited) refuseUnlessEditable(each, branch, options.deployed);

  const edits: Amendments = {
    ...NO_AMENDMENTS,
    files: new Map(edited.map(({ migration, file }) => [migration.path, file])),
    emptied: new Set(edited.flatMap(({ migration, isEmpty }) => (isEmpty ? [migration.path] : []))),
  };
  const dependencies = fewestDependencies(
    branchAfter(replan(edits), mergedGraph, branch.config),
    dependenciesOf(edited, branch),
  );
  if (dependencies.some(({ path }) => options.deployed.has(path)))
    refuse("a migration that may be deployed would need a new dependency");
  const amendments = { ...edits, dependencies };
  const plan = replan(amendments);
  if (plan.blocking[0])
    refuse(`the edited migrations could not be rebased. ${plan.blocking[0].message.replace(/\.$/, "")}`);

  const result = withPlannedFiles(branchAfter(plan, mergedGraph, branch.config), plan, amendments);
  const { clashes: remaining, unordered } = findClashes(result);
  for (const each of remaining.filter((clash) => !isSettledByOrder(clash, result)))
    refuse(whyItRemains(each.clash, branch.base.apps), each.finding);
  const paths = new Set(histories.added.map(({ path }) => path));
  refuseUnlessBothSidesHold(
    histories,
    result.added.map(({ written }) => written).filter(({ path }) => paths.has(path)),
  );
  if (edited.length === 0) refuse(NO_EDIT);
  return { amendments, resolutions: edited.flatMap(({ resolutions }) => resolutions), branch: result, unordered };
}

const NEVER_RESOLVED: Partial<Record<Detail["kind"], string>> = {
  code: "it never edits data code",
  sql: "it never edits SQL",
  custom: "it cannot read a custom operation",
  "mixed-deletion": "the two sides choose different kinds of `on_delete`",
  incompatible: "one side changes what the other builds on",
};

const NO_EDIT = "it has no edit for this kind of clash";

function whyItRemains({ detail: { kind }, step: { migration, operation } }: Clash, apps: Apps): string {
  if (operation.isFromCustomClass) return "it never edits a custom operation";
  if (!operationsOf(migration, apps).includes(operation)) return "it never edits an operation inside another one";
  if (kind === "taken") return "the two sides give one name to different things";
  return kind === "in-use" ? "the base relies on what this operation takes away" : (NEVER_RESOLVED[kind] ?? NO_EDIT);
}

function refuseByKind({ clash, finding }: ReportedClash, isWanted: (finding: Finding) => boolean): void {
  const reason = NEVER_RESOLVED[clash.detail.kind];
  if (reason) refuse(reason, finding);
  if (!isWanted(finding)) refuse("that clash is silenced, so its operation is meant as it stands", finding);
}

function refuseUnlessEditable(
  { migration, file, isEmpty, resolutions }: EditedMigration,
  branch: Branch,
  deployed: ReadonlySet<string>,
): void {
  const place: Place | undefined = resolutions[0];
  if (deployed.has(migration.path))
    refuse("the migration may be deployed, so its operations must stay as they are", place);
  if (file.problem || file.module.errors.length > 0) refuse("the edited file would not be valid Python", place);
  if (isEmpty && migration.runBefore.length + migration.gaps.length > 0)
    refuse("the migration would be left with no operations, but it also orders other migrations", place);
  if (branch.squashes.some(({ app }) => app === migration.app)) refuse("this branch also squashes the app", place);
  // Beside a merge migration, a new database may run the base's operation last, and so undo the edited one.
  const ancestors = branch.result.ancestors(
    branch.added.flatMap(({ written, result }) => (written === migration ? [result] : [])),
  );
  const followsBase = branch.base
    .leaves(migration.app)
    .every(({ app, name }) => ancestors.has(branch.result.nodeFor(app, name) ?? migration));
  if (!followsBase)
    refuse(
      "a merge migration keeps the two sides side by side, so either may run last. Delete it, if it is this branch's",
      place,
    );
}

/** An edit must run after what it relies on. The followers of a dropped migration take over its dependencies. */
function dependenciesOf(edited: readonly EditedMigration[], { written }: Branch): Dependency[] {
  const emptied = new Set(edited.flatMap(({ migration, isEmpty }) => (isEmpty ? [migration] : [])));
  return edited.flatMap(({ migration, after, isEmpty }) => {
    const heirs = reachable([migration], (each) => (emptied.has(each) ? written.children(each) : []));
    const earlier = isEmpty ? [...after, ...written.parents(migration)] : after;
    return [...heirs].flatMap(({ path }) =>
      earlier.filter((on) => on.app !== migration.app && !emptied.has(on)).map((on) => ({ path, on })),
    );
  });
}

/**
 * The branch with its operations read again from the bytes that will be written. The migrations keep the dependencies
 * that they were written with, or the clash check would take the base's changes as known, and look no further.
 */
function withPlannedFiles(branch: Branch, { changes }: Plan, { files }: Amendments): Branch {
  const planned = new Map(
    changes.flatMap((change) =>
      change.kind === "delete" ? [] : [[change.kind === "rename" ? change.from : change.path, change.after] as const],
    ),
  );
  const reread = new Map(
    branch.added.map(({ written }) => {
      const bytes = files.has(written.path) ? planned.get(written.path) : undefined;
      return [written, bytes ? { ...written, file: PythonFile.of(bytes) } : written];
    }),
  );
  return {
    ...branch,
    written: new Graph(
      branch.written.files.map((each) => reread.get(each) ?? each),
      branch.written.apps,
      () => true,
    ),
    added: branch.added.map(({ written, result }) => ({ written: reread.get(written) ?? written, result })),
  };
}

/**
 * The clash check compares a definition with the one that the author had, which it cannot find under a new name. If
 * the base's operation always runs first, the comparison of end states judges such a definition, and more strictly.
 */
function isSettledByOrder({ clash: { detail, step, cause } }: ReportedClash, { added, result }: Branch): boolean {
  const graph = withOriginals(result);
  const node = added.find(({ written }) => written === step.migration)?.result;
  const first =
    added.find(({ written }) => written === cause.migration)?.result ??
    graph.nodeFor(cause.migration.app, cause.migration.name);
  return (
    ["overwrites", "index-name"].includes(detail.kind) &&
    node !== undefined &&
    first !== undefined &&
    graph.ancestors([node]).has(first)
  );
}
