/** A plan in words, for the terminal and for commit messages. */
import { changesShown, type Move, type Report } from "../core/report.ts";
import { listed, printable } from "../core/words.ts";

function describeMove(label: string, { from, to, follows, reason }: Move): string {
  const why = reason ? `: ${reason.replaceAll("`", "")}` : "";
  if (to === null) return `drop ${label}.${from}${why}`;
  if (from === null) return `add ${label}.${to}, which joins ${listed(follows)}${why}`;
  const parents = follows.length > 0 ? `after ${listed(follows)}` : "first in its app";
  return from === to ? `put ${label}.${from} ${parents}` : `rename ${label}.${from} to ${to}, ${parents}`;
}

/** One line for each migration that moves, then one for each other file that changes. */
export function planLines(report: Report): string[] {
  const { apps } = report;
  const moved = new Set(apps.flatMap(({ path, moves }) => moves.map(({ from, to }) => `${path}/${to ?? from}.py`)));
  const others = changesShown(report).flatMap((change) => {
    if (change.kind === "rename") return moved.has(change.to) ? [] : [`move ${change.from} to ${change.to}`];
    return moved.has(change.path) ? [] : [`update ${change.path}`];
  });
  return [...apps.flatMap(({ label, moves }) => moves.map((move) => describeMove(label, move))), ...others].map(
    printable,
  );
}

export function commitMessage(report: Report): string {
  const subject = `Rebase the migrations of ${listed(
    report.apps.map(({ label }) => label),
    3,
  )} onto ${report.base.name}`;
  const resolutions = report.resolutions.map(({ base, branch, result }) => printable(`${base} ${branch} ${result}`));
  return `${printable(subject)}\n\n${[...planLines(report), ...resolutions].map((line) => `- ${line}\n`).join("")}`;
}

/** Whether a migration that a database may have applied gets a new name or parent, or goes. */
export function movesAppliedMigrations({ apps }: Report): boolean {
  return apps.some(({ moves }) => moves.some(({ from }) => from !== null));
}
