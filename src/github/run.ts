/** Every mode but `verify`: handles the event, then reports to the runner. */

import type { Report, Verdict } from "../core/report.ts";
import { count } from "../core/words.ts";
import { reportAsJson } from "../output/json.ts";
import { code, fitted, paragraphs, SUMMARY_LIMIT, table } from "../output/markdown.ts";
import { reportAsText, tally } from "../output/text.ts";
import { handleEvent } from "./events.ts";
import { failsOn, type Inputs } from "./inputs.ts";
import { footerOf, type Outcome, pageOf, pushOf } from "./pull/outcome.ts";
import { annotate, explain, fail, LOG, log, setOutputs, warn, writeSummary } from "./runner.ts";
import { type Session, withSession } from "./session.ts";
import { sweepStacked } from "./sweep/recheck.ts";

export async function runOnEvent(inputs: Inputs): Promise<void> {
  try {
    await withSession(inputs, async (session) => {
      const { isSweep, outcomes } = await handleEvent(session);
      const all = latestOf([...outcomes, ...(await sweepStacked(session, outcomes))]);
      const own = latestOf(outcomes);
      for (const outcome of all) logOutcome(outcome);
      for (const outcome of own) (isSweep ? concludeSwept : conclude)(inputs, outcome);
      await writeSummary(summaryOf(session, all, isSweep));
      publish(outcomes);
    });
  } catch (error) {
    publish([{ error, gate: "off" }]);
    throw error;
  }
}

function latestOf(outcomes: readonly Outcome[]): Outcome[] {
  return [...new Map(outcomes.map((outcome) => [outcome.pull?.number, outcome])).values()];
}

function logOutcome(outcome: Outcome): void {
  if ("error" in outcome) return;
  const { pull, report, deed } = outcome;
  if (pull) log(`Pull request #${pull.number}:`);
  if (deed?.kind === "pushed") log(`${reportAsText(deed.plan, LOG)}Pushed ${report.head.commit}.`);
  log(reportAsText(report, LOG));
  if (deed?.kind === "refused") log(`Nothing was pushed. ${deed.cause}`);
}

function conclude(inputs: Inputs, outcome: Outcome): void {
  if ("error" in outcome) {
    fail(explain(outcome.error));
    return;
  }
  const { findings } = outcome.report;
  annotate(findings);
  if (outcome.gate !== "posted" && failsOn(inputs, findings)) fail(`${tally(findings)} in the migrations.`);
}

/** Findings belong to their pull requests. The base's run fails only if it may have left a status wrongly green. */
function concludeSwept(inputs: Inputs, outcome: Outcome): void {
  const name = `#${outcome.pull?.number}`;
  if ("error" in outcome) warn(`${name} could not be checked. ${explain(outcome.error)}`);
  const isRed = "error" in outcome || failsOn(inputs, outcome.report.findings);
  if (isRed && outcome.gate === "failed") fail(`${name} should be red, but its status could not be posted. Run again.`);
  if (isRed && outcome.gate === "denied") warn(`${name} should be red, but the token lacks \`statuses: write\`.`);
}

function summaryOf(session: Session, outcomes: readonly Outcome[], isSweep: boolean): string {
  const whole = (outcome: Outcome): string => paragraphs([pageOf(session, outcome, SUMMARY_LIMIT), footerOf(outcome)]);
  const [first] = outcomes;
  if (!first) return "oneleaf had no pull request to check.";
  if (!isSweep && outcomes.length === 1) return whole(first);

  const isEventful = (outcome: Outcome): boolean =>
    "error" in outcome || outcome.deed !== undefined || outcome.report.findings.length > 0;
  const rows = outcomes.map((outcome) => [
    `#${outcome.pull?.number}`,
    code(outcome.pull?.head.ref ?? ""),
    ...("error" in outcome
      ? ["not checked", ""]
      : [pushOf(outcome) ? "pushed" : outcome.report.rebase, tally(outcome.report.findings)]),
  ]);
  const pages = outcomes.filter(isEventful).map((outcome) => ({
    text: `## Pull request #${outcome.pull?.number}\n\n${whole(outcome)}`,
    optional: { name: `#${outcome.pull?.number}`, rank: 1 },
  }));
  const overview = table(["Pull request", "Branch", "Rebase", "Findings"], rows);
  return fitted(
    [{ text: `## oneleaf checked ${count(rows.length, "pull request")}\n\n${overview}` }, ...pages],
    SUMMARY_LIMIT,
  );
}

const WORST_FIRST: readonly Verdict[] = ["blocked", "ready", "not-needed"];

/** The outputs tell what was found before any push. Of several pull requests, they tell of the worst. */
function publish(outcomes: readonly Outcome[]): void {
  const unchecked = { rebase: "blocked", findings: [], plan: [] } as const;
  const found = (outcome: Outcome): Pick<Report, "rebase" | "findings" | "plan"> =>
    "error" in outcome ? unchecked : (pushOf(outcome)?.plan ?? outcome.report);
  const pushes = outcomes.filter(pushOf);
  const [worst = { ...unchecked, rebase: "not-needed" as const }] = [...latestOf(outcomes), ...pushes]
    .map(found)
    .sort(
      (a, b) => WORST_FIRST.indexOf(a.rebase) - WORST_FIRST.indexOf(b.rebase) || b.findings.length - a.findings.length,
    );
  setOutputs(worst.rebase, reportAsJson(worst), pushes.at(-1)?.pull?.head.sha);
}
