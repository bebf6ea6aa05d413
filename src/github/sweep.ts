/** Checks many pull requests again, spending API requests only on those whose result a moving base can change. */
import { compareText } from "../collections.ts";
import type { Report } from "../report/report.ts";
import type { Tips } from "./analyse.ts";
import type { Outcome } from "./outcome.ts";
import { changedPaths, type Pull } from "./pulls.ts";
import { analysePull, giveUp, review } from "./review.ts";
import type { Session } from "./session.ts";
import { type Bearing, looksLikeMigration, triage } from "./triage.ts";

/**
 * A pull request without migrations gets its status from its own events. Of those, a sweep looks at the most recently
 * updated, in case such an event never fired or its run could not write. It has more to spare when few have migrations.
 */
function bystandersToReview(concerned: number): number {
  return Math.max(5, 15 - concerned);
}

/** @param isThorough reviews every pull request, whatever it changes. */
export async function sweep(
  session: Session,
  tips: Tips,
  pulls: readonly Pull[],
  isThorough: boolean,
): Promise<Outcome[]> {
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
  for (const pull of isThorough ? bystanders : bystanders.slice(0, bystandersToReview(concerned.length))) {
    outcomes.push(await review(session, tips, pull, { isNews: blamesBranch }));
  }
  return outcomes;
}

/** A broken base is no reason to write to everyone who has a pull request open. */
function blamesBranch({ findings }: Report): boolean {
  return findings.some(({ rule, severity }) => severity !== "note" && rule !== "base-conflict");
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
