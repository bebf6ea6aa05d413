/** Puts the plan and the results of every check together into the verdict and the report. */
import { rebaseCommand } from "../checks/graph/conflicts.ts";
import type { OperationChecks } from "../checks/operations.ts";
import { compareText, uniqueBy } from "../core/collections.ts";
import { type Finding, hasErrors } from "../core/finding.ts";
import type { Report } from "../core/report.ts";
import type { AmendedPlan } from "../rebase/plan-amendments.ts";

export interface Results extends AmendedPlan, Pick<Report, "base" | "head" | "checked"> {
  readonly gitConflicts: readonly Finding[];
  readonly history: readonly Finding[];
  readonly operations: OperationChecks;
}

/**
 * @param configured gives a finding the severity that the project has chosen, or undefined if the project silences it.
 * @param force lets the plan stand in spite of a clash.
 */
export function buildReport(
  { plan, clashes: clashing, resolutions, gitConflicts, history, operations, base, head, checked }: Results,
  configured: (finding: Finding) => Finding | undefined,
  force: boolean,
): Report {
  const wanted = (findings: readonly Finding[]): Finding[] => findings.flatMap((each) => configured(each) ?? []);
  const { clashes } = operations;
  const { database, largeTables } = operations.context.branch.config;
  const clashesBlock = hasErrors(clashing) && !force;
  const blocking = [...plan.blocking, ...gitConflicts];
  const rebase = blocking.length > 0 || clashesBlock ? "blocked" : plan.verdict;
  const hasPlan = plan.verdict === "ready" && (!clashesBlock || resolutions.length > 0);

  // While the rebase is blocked, no finding may send the reader to it as if it were ready.
  const help = hasPlan
    ? "The proposed rebase mends this."
    : `Resolve what blocks the rebase, then run ${rebaseCommand(base.name)}.`;
  const reasons = plan.fixedByRebase.map((reason) => ({
    ...reason,
    mended: hasPlan,
    help: rebase === "blocked" ? help : reason.help,
  }));
  const causes = [
    ...blocking.map((each) => ({ ...each, blocks: true })),
    ...clashing.map((each) => ({ ...each, blocks: clashesBlock && each.severity === "error" })),
  ];
  const others = wanted([
    ...reasons,
    ...(hasPlan ? plan.staleReferences : []),
    ...plan.other,
    ...history,
    ...operations.findings,
    ...(clashes?.notCompared ?? []),
  ]);
  return {
    rebase,
    findings: sorted(causes, others),
    plan: rebase === "ready" ? plan.changes : [],
    proposal: rebase === "blocked" && hasPlan ? plan.changes : [],
    resolutions,
    fix: [],
    staleAfterFix: [],
    apps: hasPlan ? plan.apps : plan.apps.map((app) => ({ ...app, moves: [], after: [] })),
    tableChanges: operations.tableChanges,
    settings: { database, largeTables },
    whySafe: hasPlan && clashes && !hasErrors(clashes.findings) ? clashes.whySafe : "",
    base,
    head,
    checked,
  };
}

const SEVERITY_ORDER = ["error", "warning", "note"];

/** By severity, then what stops the rebase before the rest, then by place. Findings at one place keep their order. */
function sorted(causes: readonly Finding[], others: readonly Finding[]): Finding[] {
  const findings = [...causes, ...others];
  const distinct = uniqueBy(findings, ({ rule, path, line, message }) => JSON.stringify([rule, path, line, message]));
  const first = new Set(causes);
  return distinct.sort(
    (a, b) =>
      SEVERITY_ORDER.indexOf(a.severity) - SEVERITY_ORDER.indexOf(b.severity) ||
      Number(first.has(b)) - Number(first.has(a)) ||
      compareText(a.path, b.path) ||
      a.line - b.line,
  );
}
