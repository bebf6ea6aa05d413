/** The job summary of every mode but `verify`. */
import { count, quoted } from "../core/words.ts";
import { failurePage } from "../output/comment.ts";
import { byteLength, code, fitted, paragraphs, type SizeLimit, SUMMARY_LIMIT, table } from "../output/markdown.ts";
import { findingsAsMarkdown } from "../output/markdown-findings.ts";
import { findingsToShow } from "../output/shown-findings.ts";
import { tally } from "../output/text.ts";
import { actionHome } from "./home.ts";
import { footerOf, type Outcome, pageOf, pushOf } from "./pull/outcome.ts";
import { explain } from "./runner.ts";
import type { Session } from "./session.ts";
import type { BaseOutcome } from "./sweep/base.ts";

export function summaryOf(
  session: Session,
  outcomes: readonly Outcome[],
  bases: readonly BaseOutcome[],
  isSweep: boolean,
): string {
  const ofBases = paragraphs(bases.map(basePage));
  const sizeLimit = { ...SUMMARY_LIMIT, bytes: SUMMARY_LIMIT.bytes - byteLength(ofBases) };
  return paragraphs([ofBases, pullsPage(session, outcomes, isSweep, sizeLimit)]);
}

/** Empty for a sound base. */
function basePage(outcome: BaseOutcome): string {
  if ("error" in outcome) return `## ${code(outcome.branch)}\n\n${failurePage(explain(outcome.error), actionHome())}`;
  const { findings, branch } = outcome;
  return findings.length > 0
    ? findingsAsMarkdown(findings, `in the migrations of ${quoted(branch)}`, actionHome())
    : "";
}

function pullsPage(session: Session, outcomes: readonly Outcome[], isSweep: boolean, sizeLimit: SizeLimit): string {
  const whole = (outcome: Outcome): string => paragraphs([pageOf(session, outcome, sizeLimit), footerOf(outcome)]);
  const [first] = outcomes;
  if (!first) return "oneleaf had no pull request to check.";
  if (!isSweep && outcomes.length === 1) return whole(first);

  const hasDetails = (outcome: Outcome): boolean =>
    "error" in outcome ||
    outcome.pushResult !== undefined ||
    outcome.report.findings.length + outcome.report.tableChanges.length > 0;
  const rows = outcomes.map((outcome) => [
    `#${outcome.pull?.number}`,
    code(outcome.pull?.head.ref ?? ""),
    ...("error" in outcome
      ? ["not checked", ""]
      : [
          pushOf(outcome) ? "pushed" : outcome.report.rebase,
          tally(findingsToShow(outcome.report.findings, outcome.report.base.name)),
        ]),
  ]);
  const pages = outcomes.filter(hasDetails).map((outcome) => ({
    text: `## Pull request #${outcome.pull?.number}\n\n${whole(outcome)}`,
    optional: { name: `#${outcome.pull?.number}`, rank: 1 },
  }));
  const overview = table(["Pull request", "Branch", "Rebase", "Findings"], rows);
  return fitted(
    [{ text: `## oneleaf checked ${count(rows.length, "pull request")}\n\n${overview}` }, ...pages],
    sizeLimit,
  );
}
