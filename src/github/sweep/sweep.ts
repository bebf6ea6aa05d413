/** Checks many pull requests again, spending API requests only on those whose result a moving base can change. */
import { createHash } from "node:crypto";
import { compareText, remember } from "../../core/collections.ts";
import { detachedHead } from "../../load/request.ts";
import { analyse, type Tips, tipOf } from "../analyse.ts";
import { changedPaths, type Pull } from "../api/pulls.ts";
import type { Outcome } from "../pull/outcome.ts";
import { analysePull, blamesBranch, giveUp, isLasting, review } from "../pull/review.ts";
import { shownStatus, stateFor } from "../pull/status.ts";
import type { Session } from "../session.ts";
import { type Bearing, looksLikeMigration, triage } from "./triage.ts";

/**
 * A pull request without migrations gets its status from its own events. Of those, a sweep looks at the most recently
 * updated, in case such an event never fired or its run could not write. It has more to spare when few have migrations.
 */
function bystandersToReview(concerned: number): number {
  return Math.max(5, 15 - concerned);
}

/** How far a sweep goes among the other pull requests without migrations. */
export type Reach = "sample" | "statuses" | "everything";

/** Reading a status takes a request. These keep a sweep that finds nothing under 50 requests, and under 300. */
const ENOUGH_IN_A_ROW = { sample: 4, statuses: 200, everything: 200 };

/** A review takes two or three requests, so with more pull requests than this, only their statuses are read. */
const MOST_REVIEWED = 90;

export async function sweep(session: Session, tips: Tips, pulls: readonly Pull[], reach: Reach): Promise<Outcome[]> {
  let bearings: Map<Pull, Bearing>;
  try {
    bearings = await triage(session, tips, pulls);
  } catch (error) {
    return abandon(session, pulls, error);
  }
  const concerned: Pull[] = [];
  const bystanders: Pull[] = [];
  for (const [pull, bearing] of bearings) {
    const isConcerned = bearing === "direct" || (bearing === "indirect" && (await hasFindings(session, tips, pull)));
    (isConcerned ? concerned : bystanders).push(pull);
  }
  bystanders.sort((a, b) => compareText(b.updated_at, a.updated_at) || b.number - a.number);

  const outcomes: Outcome[] = [];
  for (const pull of concerned) outcomes.push(await review(session, tips, pull));
  const reviewsAll = reach === "everything" && pulls.length <= MOST_REVIEWED;
  const others = reviewsAll ? [] : bystanders.splice(bystandersToReview(concerned.length));
  for (const pull of bystanders) outcomes.push(await review(session, tips, pull, { isBystander: true }));
  if (session.inputs.mode === "check") return outcomes;
  return [...outcomes, ...(await mendStatuses(session, tips, others, ENOUGH_IN_A_ROW[reach]))];
}

/**
 * Reviews each of `bystanders` whose status is not what its base alone would get, until `enough` in a row are right.
 * So what befell them all, such as setting oneleaf up, is mended in one run. Each run draws another order, so a
 * single wrong status is found in time.
 */
async function mendStatuses(
  session: Session,
  tips: Tips,
  bystanders: readonly Pull[],
  enough: number,
): Promise<Outcome[]> {
  const lot = ({ number }: Pull): string => createHash("sha256").update(`${session.runUrl} ${number}`).digest("hex");
  const usual = new Map<string, Promise<string | undefined>>();
  const outcomes: Outcome[] = [];
  let inARow = 0;
  for (const pull of bystanders.toSorted((a, b) => compareText(lot(a), lot(b)))) {
    const shown = await shownStatus(session.api, pull.head.sha).catch(() => undefined);
    const expected = await remember(usual, pull.base.ref, () => stateOfBase(session, tips, pull.base.ref));
    if (!shown || !expected) break;
    if (shown.state === expected) {
      if (++inARow === enough) break;
      continue;
    }
    inARow = 0;
    const outcome = await review(session, tips, pull, { isBystander: true, shown });
    outcomes.push(outcome);
    // The token is read-only, or GitHub is in trouble. The rest would fare no better.
    if (outcome.gate === "denied" || outcome.gate === "failed") break;
  }
  return outcomes;
}

/** The state of a branch that changes nothing. Undefined in an outage. */
function stateOfBase(session: Session, tips: Tips, base: string): Promise<string | undefined> {
  return analyse(session, tips, base, detachedHead(tipOf(tips, base))).then(
    ({ report }) => stateFor(session, report),
    (error) => (isLasting(error) ? "error" : undefined),
  );
}

function hasFindings(session: Session, tips: Tips, pull: Pull): Promise<boolean> {
  return analysePull(session, tips, pull).then(
    ({ report }) => blamesBranch(report),
    () => true,
  );
}

/** Without git nothing can be checked, but a green status on a pull request with migrations may now be wrong. */
export async function abandon(session: Session, pulls: readonly Pull[], error: unknown): Promise<never> {
  for (const pull of session.inputs.mode === "check" ? [] : pulls) {
    const paths = await changedPaths(session.api, pull).catch(() => undefined);
    if (paths?.some((path) => looksLikeMigration(session, path)) ?? true) await giveUp(session, pull, error);
  }
  throw error;
}
