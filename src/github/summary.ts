/** The job summary of every mode but `verify`. */
import { count } from "../core/words.ts";
import { code, fitted, paragraphs, SUMMARY_LIMIT, table } from "../output/markdown.ts";
import { tally } from "../output/text.ts";
import { footerOf, type Outcome, pageOf, pushOf } from "./pull/outcome.ts";
import type { Session } from "./session.ts";

export function summaryOf(session: Session, outcomes: readonly Outcome[], isSweep: boolean): string {
  const whole = (outcome: Outcome): string => paragraphs([pageOf(session, outcome, SUMMARY_LIMIT), footerOf(outcome)]);
  const [first] = outcomes;
  if (!first) return "oneleaf had no pull request to check.";
  if (!isSweep && outcomes.length === 1) return whole(first);

  const hasDetails = (outcome: Outcome): boolean =>
    "error" in outcome || outcome.pushResult !== undefined || outcome.report.findings.length > 0;
  const rows = outcomes.map((outcome) => [
    `#${outcome.pull?.number}`,
    code(outcome.pull?.head.ref ?? ""),
    ...("error" in outcome
      ? ["not checked", ""]
      : [pushOf(outcome) ? "pushed" : outcome.report.rebase, tally(outcome.report.findings)]),
  ]);
  const pages = outcomes.filter(hasDetails).map((outcome) => ({
    text: `## Pull request #${outcome.pull?.number}\n\n${whole(outcome)}`,
    optional: { name: `#${outcome.pull?.number}`, rank: 1 },
  }));
  const overview = table(["Pull request", "Branch", "Rebase", "Findings"], rows);
  return fitted(
    [{ text: `## oneleaf checked ${count(rows.length, "pull request")}\n\n${overview}` }, ...pages],
    SUMMARY_LIMIT,
  );
}
