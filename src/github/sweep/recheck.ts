/** A base can move while a run works, also by the run's own push. This checks its pull requests again when it does. */
import type { BranchTips } from "../analyse.ts";
import { isFromFork, openPulls, type Pull } from "../api/pulls.ts";
import type { Approval } from "../pull/approval.ts";
import { type Outcome, pushOf } from "../pull/outcome.ts";
import { reportFailure, review } from "../pull/review.ts";
import { explain, log, warn } from "../runner.ts";
import type { Session } from "../session.ts";
import { abandonSweep, type SweepDepth, sweep } from "./sweep.ts";

/** Each move of a base starts a run of its own, so this one need not keep up for ever. */
const MOST_RECHECKS = 2;

/** The outcomes are in the order of the checks, so a later one replaces an earlier one for its pull request. */
export async function reviewPulls(session: Session, pulls: readonly Pull[], approval?: Approval): Promise<Outcome[]> {
  let tips: BranchTips;
  try {
    tips = await session.clone.branches();
  } catch (error) {
    return inTurn(pulls, (pull) => reportFailure(session, pull, error));
  }
  const outcomes = await inTurn(pulls, (pull) => review(session, tips, pull, { approval }));
  return recheckIfBaseMoved(session, tips, pulls, outcomes, (newTips, behind) =>
    inTurn(behind, (pull) => review(session, newTips, pull)),
  );
}

export async function sweepPulls(session: Session, pulls: readonly Pull[], depth: SweepDepth): Promise<Outcome[]> {
  if (pulls.length === 0) return [];
  const tips = await session.clone.branches().catch((error) => abandonSweep(session, pulls, error));
  const outcomes = await sweep(session, tips, pulls, depth);
  return recheckIfBaseMoved(session, tips, pulls, outcomes, (newTips, behind) =>
    sweep(session, newTips, behind, "sample"),
  );
}

async function inTurn(pulls: readonly Pull[], work: (pull: Pull) => Promise<Outcome>): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const pull of pulls) outcomes.push(await work(pull));
  return outcomes;
}

/** The run that the base's move started may have finished first, and this run may have overwritten its statuses. */
async function recheckIfBaseMoved(
  session: Session,
  checkedAt: BranchTips,
  pulls: readonly Pull[],
  firstOutcomes: readonly Outcome[],
  recheck: (tips: BranchTips, pulls: readonly Pull[]) => Promise<Outcome[]>,
): Promise<Outcome[]> {
  const outcomes = [...firstOutcomes];
  if (session.inputs.mode === "check") return outcomes;
  let tips = checkedAt;
  for (let turn = 0; turn < MOST_RECHECKS; turn++) {
    const before = tips;
    tips = await session.clone.branches().catch((error) => {
      warn(`Whether the base has moved meanwhile is not known. ${explain(error)}`);
      return before;
    });
    const latest = new Map(pulls.map((pull) => [pull.number, pull]));
    for (const { pull } of outcomes) if (pull) latest.set(pull.number, pull);
    const behind = [...latest.values()].filter(({ base }) => tips.get(base.ref) !== before.get(base.ref));
    if (behind.length === 0) break;
    log("The base has moved meanwhile. Checking again.");
    session.redCommits.clear();
    outcomes.push(...(await recheck(tips, behind)));
  }
  return outcomes;
}

/**
 * Checks the pull requests that are stacked on a branch that this run pushed to. Their migrations may now depend on an
 * old name, and a push by the workflow's token starts no run for them.
 */
export async function sweepStacked(session: Session, outcomes: readonly Outcome[]): Promise<Outcome[]> {
  const pushedTo = (some: readonly Outcome[]): string[] =>
    some.flatMap((each) =>
      each.pull && pushOf(each) && !isFromFork(session.api, each.pull) ? [each.pull.head.ref] : [],
    );
  const stacked: Outcome[] = [];
  // The loop also visits the branches that are added to the set on the way, each of them once.
  const branches = new Set(pushedTo(outcomes));
  for (const branch of branches) {
    try {
      session.redCommits.clear();
      const more = await sweepPulls(session, await openPulls(session.api, branch), "sample");
      stacked.push(...more);
      for (const next of pushedTo(more)) branches.add(next);
    } catch (error) {
      warn(`The pull requests into the pushed branch could not be checked again. ${explain(error)}`);
    }
  }
  return stacked;
}
