/** Every mode but `verify`: handles the event, then reports to the runner. */
import type { Report, Verdict } from "../core/report.ts";
import { quoted } from "../core/words.ts";
import { reportAsJson } from "../output/json.ts";
import { findingsToShow } from "../output/shown-findings.ts";
import { reportAsText, tally } from "../output/text.ts";
import { handleEvent } from "./events.ts";
import { failsOn, type Inputs } from "./inputs.ts";
import { type Outcome, pushOf } from "./pull/outcome.ts";
import { annotate, explain, fail, log, PLAIN_TERMINAL, setOutputs, warn, writeSummary } from "./runner.ts";
import { withSession } from "./session.ts";
import { summaryOf } from "./summary.ts";
import type { BaseOutcome } from "./sweep/base.ts";
import { sweepStacked } from "./sweep/recheck.ts";

export async function runOnEvent(inputs: Inputs): Promise<void> {
  try {
    await withSession(inputs, async (session) => {
      const { isSweep, outcomes, bases = [] } = await handleEvent(session);
      const all = latestOf([...outcomes, ...(await sweepStacked(session, outcomes))]);
      const own = latestOf(outcomes);
      for (const outcome of all) logOutcome(outcome);
      for (const outcome of own) (isSweep ? concludeSwept : conclude)(inputs, outcome);
      for (const base of bases) concludeBase(inputs, base);
      await writeSummary(summaryOf(session, all, bases, isSweep));
      publishOutputs(outcomes);
    });
  } catch (error) {
    publishOutputs([{ error, status: "off" }]);
    throw error;
  }
}

function latestOf(outcomes: readonly Outcome[]): Outcome[] {
  return [...new Map(outcomes.map((outcome) => [outcome.pull?.number, outcome])).values()];
}

function logOutcome(outcome: Outcome): void {
  if ("error" in outcome) return;
  const { pull, report, pushResult } = outcome;
  if (pull) log(`Pull request #${pull.number}:`);
  if (pushResult?.kind === "pushed")
    log(`${reportAsText(pushResult.plan, PLAIN_TERMINAL)}Pushed ${report.head.commit}.`);
  log(reportAsText(report, PLAIN_TERMINAL));
  if (pushResult?.kind === "refused") log(`Nothing was pushed. ${pushResult.cause}`);
}

/** A red status is enough to hold the pull request, so the step fails only when none could be posted. */
function conclude(inputs: Inputs, outcome: Outcome): void {
  if ("error" in outcome) {
    fail(explain(outcome.error));
    return;
  }
  const { findings, base } = outcome.report;
  annotate(findings);
  if (outcome.status !== "posted" && failsOn(inputs, findings))
    fail(`${tally(findingsToShow(findings, base.name))} in the migrations.`);
}

/** Findings belong to their pull requests. The base's run fails only if it may have left a status wrongly green. */
function concludeSwept(inputs: Inputs, outcome: Outcome): void {
  const name = `#${outcome.pull?.number}`;
  if ("error" in outcome) warn(`${name} could not be checked. ${explain(outcome.error)}`);
  const isRed = "error" in outcome || failsOn(inputs, outcome.report.findings);
  if (isRed && outcome.status === "failed")
    fail(`${name} should be red, but its status could not be posted. Run again.`);
  if (isRed && outcome.status === "denied") warn(`${name} should be red, but the token lacks \`statuses: write\`.`);
}

/** As with a pull request, a red status is enough. The step fails only if that could not be posted. */
function concludeBase(inputs: Inputs, outcome: BaseOutcome): void {
  const name = quoted(outcome.branch);
  if ("error" in outcome) {
    (outcome.status === "failed" ? fail : warn)(`${name} itself could not be checked. ${explain(outcome.error)}`);
    return;
  }
  const { findings, status } = outcome;
  annotate(findings);
  if (status !== "posted" && failsOn(inputs, findings)) fail(`${tally(findings)} in the migrations of ${name}.`);
}

const WORST_FIRST: readonly Verdict[] = ["blocked", "ready", "not-needed"];

/** The outputs describe what was found before any push. With several pull requests, they describe the worst one. */
function publishOutputs(outcomes: readonly Outcome[]): void {
  const unchecked = { rebase: "blocked", findings: [], plan: [], proposal: [] } as const;
  const found = (outcome: Outcome): Pick<Report, "rebase" | "findings" | "plan" | "proposal"> =>
    "error" in outcome ? unchecked : (pushOf(outcome)?.plan ?? outcome.report);
  const pushes = outcomes.filter(pushOf);
  const [worst = { ...unchecked, rebase: "not-needed" as const }] = [...latestOf(outcomes), ...pushes]
    .map(found)
    .sort(
      (a, b) => WORST_FIRST.indexOf(a.rebase) - WORST_FIRST.indexOf(b.rebase) || b.findings.length - a.findings.length,
    );
  setOutputs(worst.rebase, reportAsJson(worst), pushes.at(-1)?.pull?.head.sha);
}
