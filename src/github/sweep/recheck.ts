/** Bases move while a run works, and the run's own pushes move some. This goes round until its statuses are current. */
import type { Tips } from "../analyse.ts";
import { isFromFork, openPulls, type Pull } from "../api/pulls.ts";
import type { Approval } from "../pull/approval.ts";
import { type Outcome, pushOf } from "../pull/outcome.ts";
import { giveUp, review } from "../pull/review.ts";
import { explain, log, warn } from "../runner.ts";
import type { Session } from "../session.ts";
import { abandon, type Reach, sweep } from "./sweep.ts";

/** A base that keeps moving starts runs of its own, so there is no need to chase it for ever. */
const MOST_ROUNDS = 3;

type Round = (tips: Tips, pulls: readonly Pull[], isFirst: boolean) => Promise<Outcome[]>;

/** The outcomes in the order in which they came about, so a later one replaces an earlier one for its pull request. */
export async function reviewSome(session: Session, pulls: readonly Pull[], approval?: Approval): Promise<Outcome[]> {
  let tips: Tips;
  try {
    tips = await session.clone.branches();
  } catch (error) {
    return inTurn(pulls, (pull) => giveUp(session, pull, error));
  }
  return goRound(session, tips, pulls, (current, some, isFirst) =>
    inTurn(some, (pull) => review(session, current, pull, { approval: isFirst ? approval : undefined })),
  );
}

export async function sweepAll(session: Session, pulls: readonly Pull[], reach: Reach): Promise<Outcome[]> {
  if (pulls.length === 0) return [];
  const tips = await session.clone.branches().catch((error) => abandon(session, pulls, error));
  return goRound(session, tips, pulls, (current, some, isFirst) =>
    sweep(session, current, some, isFirst ? reach : "sample"),
  );
}

async function inTurn(pulls: readonly Pull[], work: (pull: Pull) => Promise<Outcome>): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const pull of pulls) outcomes.push(await work(pull));
  return outcomes;
}

async function goRound(session: Session, first: Tips, pulls: readonly Pull[], round: Round): Promise<Outcome[]> {
  const outcomes = await round(first, pulls, true);
  if (session.inputs.mode === "check") return outcomes;
  let [tips, seen] = [first, pulls];
  for (let turn = 1; turn < MOST_ROUNDS; turn++) {
    const before = tips;
    // The run that a base's push starts may have finished already, and this one may have written over its result.
    tips = await session.clone.branches().catch((error) => {
      warn(`Whether the base has moved meanwhile is not known. ${explain(error)}`);
      return before;
    });
    const latest = new Map(seen.map((pull) => [pull.number, pull]));
    for (const { pull } of outcomes) if (pull) latest.set(pull.number, pull);
    const behind = [...latest.values()].filter(({ base }) => tips.get(base.ref) !== before.get(base.ref));
    if (behind.length === 0) break;
    log("The base has moved meanwhile. Checking again.");
    session.failing.clear();
    seen = behind;
    outcomes.push(...(await round(tips, behind, false)));
  }
  return outcomes;
}

/**
 * A push by the workflow's token starts no run for the pull requests that are stacked on the pushed branch, whose
 * migrations may now follow an old name.
 */
export async function sweepStacked(session: Session, outcomes: readonly Outcome[]): Promise<Outcome[]> {
  const pushedTo = (some: readonly Outcome[]): string[] =>
    some.flatMap((each) =>
      each.pull && pushOf(each) && !isFromFork(session.api, each.pull) ? [each.pull.head.ref] : [],
    );
  const stacked: Outcome[] = [];
  // A set's iteration takes in what is added to it, and each branch only once.
  const branches = new Set(pushedTo(outcomes));
  for (const branch of branches) {
    try {
      session.failing.clear();
      const more = await sweepAll(session, await openPulls(session.api, branch), "sample");
      stacked.push(...more);
      for (const next of pushedTo(more)) branches.add(next);
    } catch (error) {
      warn(`The pull requests into the pushed branch could not be checked again. ${explain(error)}`);
    }
  }
  return stacked;
}
