/** A sweep checks many pull requests again. It spends API requests mainly on those that a moving base can affect. */
import { createHash } from "node:crypto";
import { compareText, remember } from "../../core/collections.ts";
import { detachedHead } from "../../load/request.ts";
import { analyse, analysePull, type BranchTips, tipOf } from "../analyse.ts";
import { changedPaths, type Pull } from "../api/pulls.ts";
import { hasOwnProblems, type Outcome } from "../pull/outcome.ts";
import { isRepositoryFault, reportFailure, review } from "../pull/review.ts";
import { readStatus, stateFor } from "../pull/status.ts";
import { explain, log, warn } from "../runner.ts";
import type { Session } from "../session.ts";
import { looksLikeMigration, triage } from "./triage.ts";

/** How much a sweep does for the unrelated pull requests, which are those that cannot affect migrations. */
export type SweepDepth = "sample" | "statuses" | "everything";

/** Reading statuses stops after this many right ones in a row. Each takes a request. */
const ENOUGH_IN_A_ROW = { sample: 4, statuses: 200, everything: 200 };

/** A review takes two or three requests, so with more pull requests than this, only their statuses are read. */
const MOST_REVIEWED = 90;

export async function sweep(
  session: Session,
  tips: BranchTips,
  pulls: readonly Pull[],
  depth: SweepDepth,
): Promise<Outcome[]> {
  const relevances = await triage(session, tips, pulls).catch((error) => abandonSweep(session, pulls, error));
  const related: Pull[] = [];
  const unrelated: Pull[] = [];
  for (const [pull, relevance] of relevances) {
    const isRelated = relevance === "direct" || (relevance === "indirect" && (await needsReview(session, tips, pull)));
    (isRelated ? related : unrelated).push(pull);
  }

  // An unrelated pull request gets its status from its own events. The most recently updated ones are reviewed anyway,
  // in case such an event never fired or its run could not write.
  unrelated.sort((a, b) => compareText(b.updated_at, a.updated_at) || b.number - a.number);
  const reviewsAll = depth === "everything" && pulls.length <= MOST_REVIEWED;
  const recent = unrelated.splice(0, reviewsAll ? pulls.length : Math.max(4, 15 - related.length));

  const outcomes: Outcome[] = [];
  for (const pull of related) outcomes.push(await review(session, tips, pull));
  for (const pull of recent) outcomes.push(await review(session, tips, pull, { isUnrelated: true }));
  if (session.inputs.mode === "check") return outcomes;
  return [...outcomes, ...(await mendStatuses(session, tips, unrelated, ENOUGH_IN_A_ROW[depth]))];
}

/** Checks without writing anything. If that fails, the review will meet the same error and report it. */
function needsReview(session: Session, tips: BranchTips, pull: Pull): Promise<boolean> {
  return analysePull(session, tips, pull).then(
    ({ report }) => hasOwnProblems(report),
    (error) => {
      log(`A first check of #${pull.number} failed. ${explain(error)}`);
      return true;
    },
  );
}

/**
 * Reviews each unrelated pull request whose status is missing or wrong, until `enough` in a row are right. If all are
 * wrong, as when oneleaf is first set up, one run mends them all. Each run shuffles them differently, so a single wrong
 * status is found sooner or later.
 */
async function mendStatuses(
  session: Session,
  tips: BranchTips,
  unrelated: readonly Pull[],
  enough: number,
): Promise<Outcome[]> {
  const hash = ({ number }: Pull): string => createHash("sha256").update(`${session.runUrl} ${number}`).digest("hex");
  const expectedStates = new Map<string, Promise<string>>();
  const outcomes: Outcome[] = [];
  let inARow = 0;
  try {
    for (const pull of unrelated.toSorted((a, b) => compareText(hash(a), hash(b)))) {
      const existing = await readStatus(session.api, pull.head.sha);
      const expected = await remember(expectedStates, pull.base.ref, () => stateOfEmptyBranch(session, tips, pull));
      inARow = existing.isOwn && existing.state === expected ? inARow + 1 : 0;
      if (inARow === enough) break;
      if (inARow > 0) continue;
      const outcome = await review(session, tips, pull, { isUnrelated: true, existing });
      outcomes.push(outcome);
      // The token is read-only, or GitHub is in trouble, so the remaining statuses could not be posted either.
      if (outcome.status === "denied" || outcome.status === "failed") break;
    }
  } catch (error) {
    warn(`Not all statuses of the pull requests without migrations could be checked. ${explain(error)}`);
  }
  return outcomes;
}

/** The state that a pull request into the same base would get if it changed nothing. */
async function stateOfEmptyBranch(session: Session, tips: BranchTips, { base }: Pull): Promise<string> {
  try {
    const { report } = await analyse(session, tips, base.ref, detachedHead(tipOf(tips, base.ref)));
    return stateFor(session, report);
  } catch (error) {
    if (isRepositoryFault(error)) return "error";
    throw error;
  }
}

/** Without git nothing can be checked. A green status may now be wrong, so pull requests with migrations lose it. */
export async function abandonSweep(session: Session, pulls: readonly Pull[], error: unknown): Promise<never> {
  for (const pull of session.inputs.mode === "check" ? [] : pulls) {
    const mayHaveMigrations = await changedPaths(session.api, pull).then(
      (paths) => paths.some((path) => looksLikeMigration(session, path)),
      (failure) => {
        log(`The files of #${pull.number} could not be listed. ${explain(failure)}`);
        return true;
      },
    );
    if (mayHaveMigrations) await reportFailure(session, pull, error);
  }
  throw error;
}
