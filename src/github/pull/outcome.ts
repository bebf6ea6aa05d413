import type { Report } from "../../core/report.ts";
import { failurePage, footer, type Pushed, type Refusal, reportPage } from "../../output/comment.ts";
import type { SizeLimit } from "../../output/markdown.ts";
import { isFromFork, type Pull } from "../api/pulls.ts";
import { explain } from "../runner.ts";
import type { Session } from "../session.ts";
import type { Gate } from "./status.ts";

/** What came of checking one head. `pull` has the head that was pushed, if any, and is absent in a merge queue. */
export type Outcome = Checked | Unchecked;

interface Checked {
  readonly pull?: Pull;
  readonly gate: Gate;
  /** On the head as it is after the deed. */
  readonly report: Report;
  readonly deed?: Pushed | Refusal;
}

interface Unchecked {
  readonly pull?: Pull;
  readonly gate: Gate;
  readonly error: unknown;
}

export function pushOf(outcome: Outcome | undefined): Pushed | undefined {
  return outcome && "report" in outcome && outcome.deed?.kind === "pushed" ? outcome.deed : undefined;
}

export function pageOf({ api, inputs }: Session, outcome: Outcome, room: SizeLimit, offer = false): string {
  if ("error" in outcome) return failurePage(explain(outcome.error));
  const { report, deed, pull } = outcome;
  const inFork = pull !== undefined && isFromFork(api, pull);
  return reportPage(report, { room, offer, deed, inFork, folder: inputs.workingDirectory });
}

export function footerOf(outcome: Outcome, link?: string): string {
  return "report" in outcome ? footer(outcome.report, link) : "";
}
