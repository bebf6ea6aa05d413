/** What the checks of operations add to a plan: dependencies across apps, and edits that resolve clashes. */
import type { Branch } from "../branch/branch.ts";
import type { MergedGraph } from "../branch/merged-graph.ts";
import type { ClashCheck } from "../checks/clash/clashes.ts";
import { rebaseCommand } from "../checks/graph/conflicts.ts";
import { findMissingOrder, type MissingOrder, type OrderOptions } from "../checks/order/missing-order.ts";
import { type Finding, hasErrors } from "../core/finding.ts";
import type { Resolution } from "../core/report.ts";
import { quoted } from "../core/words.ts";
import { Refusal } from "../django/edit/refusal.ts";
import { type Plan, type PlanOptions, planRebase } from "./plan.ts";
import { type Amendments, NO_AMENDMENTS } from "./plan-types.ts";
import { resolveClashes } from "./resolve/resolve.ts";

export interface AmendOptions extends PlanOptions, OrderOptions {
  /** Gives a finding the severity that the project has chosen, or undefined if the project silences it. */
  configured(finding: Finding): Finding | undefined;
  /** Lets the plan stand in spite of a clash. Nothing is resolved then. */
  readonly force: boolean;
}

export interface AmendedPlan {
  readonly plan: Plan;
  /** The clashes that the project has not silenced. The help of each error says how it is resolved, or why it is not. */
  readonly clashes: readonly Finding[];
  /** Empty unless `plan` resolves every clash. */
  readonly resolutions: readonly Resolution[];
}

/** Without these, `amendPlan` has nothing to add. */
export function needsAmending(check: ClashCheck | undefined): check is ClashCheck {
  return check !== undefined && check.clashes.length + check.unordered.length > 0;
}

/** @param branch as `plan` leaves it. `check` is of that branch. */
export function amendPlan(
  mergedGraph: MergedGraph,
  plan: Plan,
  branch: Branch,
  check: ClashCheck,
  options: AmendOptions,
): AmendedPlan {
  const replan = (amendments: Amendments): Plan => planRebase(mergedGraph, options, amendments);
  const clashes = check.findings.flatMap((each) => options.configured(each) ?? []);
  const unresolved = (findings: readonly Finding[]): AmendedPlan => {
    const order = findMissingOrder(branch, check.unordered, options);
    const amended = order.length > 0 ? replan(withOrder(NO_AMENDMENTS, order, options)) : plan;
    return { plan: amended, clashes: findings, resolutions: [] };
  };
  if (!hasErrors(clashes) || options.force) return unresolved(clashes);

  const resolved = resolveClashes({ mergedGraph, branch, clashes: check.clashes, options, replan });
  if (resolved instanceof Refusal) return unresolved(withRefusal(clashes, resolved));
  const order = findMissingOrder(resolved.branch, resolved.unordered, options);
  const amended = replan(withOrder(resolved.amendments, order, options));
  if (amended.verdict !== "ready") return { plan: amended, clashes, resolutions: [] };
  const help = reviewHelp(branch.baseName);
  return {
    plan: amended,
    clashes: clashes.map((each) => (each.severity === "error" ? { ...each, help } : each)),
    resolutions: resolved.resolutions,
  };
}

export function reviewHelp(baseName: string): string {
  return `Review the proposed edit, and apply it with ${rebaseCommand(baseName, true)}.`;
}

function withOrder(amendments: Amendments, order: readonly MissingOrder[], { force }: AmendOptions): Amendments {
  const having = (outcome: MissingOrder["outcome"]): MissingOrder[] => order.filter((each) => each.outcome === outcome);
  const findingsOf = (list: MissingOrder[]): Finding[] => list.map(({ finding }) => finding);
  return {
    ...amendments,
    dependencies: [...amendments.dependencies, ...having("plan")],
    fixedByRebase: findingsOf(having("plan")),
    blocking: force ? [] : findingsOf(having("blocks")),
    other: findingsOf([...having("warning"), ...(force ? having("blocks") : [])]),
  };
}

/** The clash that has no resolution says why, and the others point to it. */
function withRefusal(clashes: readonly Finding[], { message, place }: Refusal): Finding[] {
  const errors = clashes.filter(({ severity }) => severity === "error");
  const blamed = errors.find(({ path, line }) => path === place?.path && line === place.line);
  const at = place && quoted(`${place.path}:${place.line}`);
  return clashes.map((each) => {
    if (each.severity !== "error") return each;
    const why =
      each === blamed || !at
        ? `oneleaf cannot resolve this, because ${message}.`
        : `oneleaf resolves all clashes or none, and has no edit for ${at}${blamed ? "" : `, because ${message}`}.`;
    return { ...each, help: `${why}\n${each.help}` };
  });
}
