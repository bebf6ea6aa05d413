import { baseConflict } from "../../checks/graph/rules.ts";
import type { Report } from "../../core/report.ts";
import { failurePage, footer, type Pushed, type PushRefusal, reportPage } from "../../output/comment.ts";
import type { SizeLimit } from "../../output/markdown.ts";
import { isFromFork, type Pull } from "../api/pulls.ts";
import { actionHome } from "../home.ts";
import { explain } from "../runner.ts";
import type { Session } from "../session.ts";
import type { StatusResult } from "./status.ts";

/** The result of checking one commit. After a push, `pull` has the new head. It is absent in a merge queue. */
export type Outcome = Checked | Unchecked;

interface Checked {
  readonly pull?: Pull;
  readonly status: StatusResult;
  /** After a push, this is the report on the new head. */
  readonly report: Report;
  readonly pushResult?: Pushed | PushRefusal;
  readonly whyNamesStay?: string;
}

interface Unchecked {
  readonly pull?: Pull;
  readonly status: StatusResult;
  readonly error: unknown;
}

export function pushOf(outcome: Outcome | undefined): Pushed | undefined {
  return outcome && "report" in outcome && outcome.pushResult?.kind === "pushed" ? outcome.pushResult : undefined;
}

export function hasProblems({ findings }: Report): boolean {
  return findings.some(({ severity }) => severity !== "note");
}

/** As `hasProblems`, but a fault of the base does not count. */
export function hasOwnProblems({ findings }: Report): boolean {
  return findings.some(({ rule, severity }) => severity !== "note" && rule !== baseConflict.id);
}

export function pageOf({ api, inputs }: Session, outcome: Outcome, sizeLimit: SizeLimit, offer = false): string {
  if ("error" in outcome) return failurePage(explain(outcome.error), actionHome());
  const { report, pushResult, pull, whyNamesStay } = outcome;
  const inFork = pull !== undefined && isFromFork(api, pull);
  const commands = { inFork, folder: inputs.workingDirectory, home: actionHome() };
  return reportPage(report, { sizeLimit, offer, pushResult, whyNamesStay, ...commands });
}

export function footerOf(outcome: Outcome, link?: string): string {
  return "report" in outcome ? footer(outcome.report, link) : "";
}
