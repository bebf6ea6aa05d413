/** What `oneleaf fix` prints, and the message of its commit. */
import { unique } from "../core/collections.ts";
import type { Finding } from "../core/finding.ts";
import type { FileChange, Report } from "../core/report.ts";
import { count, listed, printable, shellWord } from "../core/words.ts";
import { nameOfFile } from "../django/graph/migration.ts";
import type { FinishPlan, Remainder } from "../fix/finish.ts";
import { diffAsText } from "./diff.ts";
import { findingsAsText, type Terminal } from "./text.ts";

export interface FixResult {
  readonly report: Report;
  readonly commit: string | undefined;
}

/** The warnings and errors about locks and releases that have no fix. */
export function leftByFix({ findings }: Report): Finding[] {
  return findings.filter(
    ({ fix, fixable, severity }) => fix && fix.kind !== "dependency" && !fixable && severity !== "note",
  );
}

export function changeLines(changes: readonly FileChange[]): string[] {
  const verbs = { create: "add", edit: "edit", delete: "delete" };
  return changes.map((change) =>
    printable(
      change.kind === "rename"
        ? `rename ${change.from} to ${nameOfFile(change.to)}.py`
        : `${verbs[change.kind]} ${change.path}`,
    ),
  );
}

export function fixCommitMessage({ findings, fix }: Report): string {
  const fixed = findings.filter(({ fixable }) => fixable);
  const subject = `Make ${listed(unique(fixed.map(({ path }) => nameOfFile(path))), 2)} safe to deploy`;
  const lines = [...fixed.map(({ rule, message }) => printable(`${rule}: ${message}`)), ...changeLines(fix)];
  return `${printable(subject)}\n\n${lines.map((line) => `- ${line}\n`).join("")}`;
}

export function fixAsText({ report, commit }: FixResult, isDryRun: boolean, terminal: Terminal): string {
  const { colours } = terminal;
  const [fixed, left] = [report.findings.filter(({ fixable }) => fixable), leftByFix(report)];
  const shown = findingsAsText([...left, ...report.staleAfterFix], terminal);
  const rest = left.length > 0 ? ` ${count(left.length, "finding is", "findings are")} left.` : "";
  if (fixed.length === 0)
    return `${shown}${colours.bold(`Nothing was changed.${rest || " There is nothing to fix."}`)}\n${whyNothing(report)}`;
  if (isDryRun)
    return `${diffAsText(report.fix, terminal)}${shown && `\n${shown}`}${rest && `${colours.bold(rest.trim())}\n`}`;

  const isHalf = fixed.some(({ fix }) => fix?.kind === "release");
  const lines = [
    colours.bold(`Fixed ${count(fixed.length, "finding")}:`),
    ...changeLines(report.fix).map((line) => `  ${line}`),
    nextStep(commit) + rest,
    "If a database has applied these migrations as they were, this brings it in line:",
    "  oneleaf sync",
    ...(isHalf ? ["Once this is deployed, write the second half on a new branch:", "  oneleaf fix --finish"] : []),
  ];
  return `${shown}${lines.join("\n")}\n`;
}

function whyNothing({ findings, rebase, base }: Report): string {
  const asking = findings.filter(({ fix }) => fix);
  if (asking.some(({ severity }) => severity !== "note"))
    return rebase === "not-needed"
      ? ""
      : `A rebase comes first: oneleaf rebase --base ${printable(shellWord(base.name))}\n`;
  return asking.length > 0
    ? `Notes are left alone. \`oneleaf check\` shows ${asking.length === 1 ? "one" : asking.length}, with the setting that brings a fix.\n`
    : "";
}

function nextStep(commit: string | undefined): string {
  return commit ? `Committed as ${commit.slice(0, 7)}.` : "Review the change, then commit it.";
}

export interface FinishResult extends FinishPlan {
  readonly commit: string | undefined;
}

function remainderLines(remainders: readonly Remainder[], wanted: Remainder["status"]): string[] {
  return remainders.flatMap(({ subject, since, status, reason }) =>
    status === wanted ? printable(`${subject}, from ${since}${reason ? `, because ${reason}` : ""}`) : [],
  );
}

export function finishCommitMessage({ remainders }: FinishPlan): string {
  const lines = remainderLines(remainders, "dropped").map((line) => `- ${line}\n`);
  return `Drop what the old release needed\n\nNo running release uses these any more:\n${lines.join("")}`;
}

export function finishAsText(
  { remainders, changes, commit }: FinishResult,
  isDryRun: boolean,
  terminal: Terminal,
): string {
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [terminal.colours.bold(heading), ...lines.map((line) => `  ${line}`)] : [];
  const isWritten = changes.length > 0 && !isDryRun;
  const lines = [
    ...section("Due:", remainderLines(remainders, "dropped")),
    ...section("Due, but not written:", remainderLines(remainders, "left")),
    ...section("Waiting:", remainderLines(remainders, "waiting")),
    ...section(
      "Also in the database and not in the models. `fix` did not leave these, so it keeps them:",
      remainderLines(remainders, "listed"),
    ),
    ...(isWritten ? [...section("Written:", changeLines(changes)), nextStep(commit)] : []),
    ...(remainders.some(({ status }) => status === "dropped" || status === "left")
      ? []
      : ["Nothing is due, and nothing was changed."]),
  ];
  return `${isDryRun && changes.length > 0 ? `${diffAsText(changes, terminal)}\n` : ""}${lines.join("\n")}\n`;
}
