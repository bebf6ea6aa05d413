/** Findings and plans for a terminal. */

import type { Colors } from "picocolors/types.ts";
import { operationClash } from "../checks/clash/rules.ts";
import { baseConflict, gitConflict, staleReference } from "../checks/graph/rules.ts";
import { notChecked } from "../checks/rules/not-checked.ts";
import { type Finding, hasErrors, type Severity } from "../core/finding.ts";
import type { FileChange, Report } from "../core/report.ts";
import { count, listed, printable, quoted, shellWord } from "../core/words.ts";
import { movesAppliedMigrations, planLines } from "./moves.ts";
import { blocksForLong, lockInWords, riskCounts, settingsToWarn, untoldRisks } from "./risks.ts";
import { findingsToShow, isLastWithHelp, ofOneKind } from "./shown-findings.ts";

export interface Terminal {
  readonly colours: Colors;
  /** The content of a file that a finding points into, if it is at hand. */
  read(path: string): Buffer | undefined;
}

const LONGEST_SOURCE_LINE = 160;

export function findingsAsText(findings: readonly Finding[], terminal: Terminal): string {
  const linesOf = (group: readonly Finding[]): string[] =>
    group.flatMap((finding, at) => findingLines(finding, terminal, group[at - 1], isLastWithHelp(group, at)));
  return ofOneKind(findings)
    .map((group) => `${linesOf(group).join("\n")}\n\n`)
    .join("");
}

function findingLines(
  { rule, severity, path, line, message, help, related }: Finding,
  { colours, read }: Terminal,
  previous: Finding | undefined,
  showsHelp: boolean,
): string[] {
  const paint = { error: colours.red, warning: colours.yellow, note: colours.cyan }[severity];
  // A git conflict is about the whole file.
  const bytes = rule === gitConflict.id ? undefined : read(path);
  const source = bytes?.includes(0)
    ? undefined
    : bytes
        ?.toString()
        .split(/\r\n?|\n/, line)
        [line - 1]?.trim();
  const gutter = " ".repeat(String(line).length);
  const lines = [
    `${paint(colours.bold(previous ? "also" : `${severity}[${rule}]`))}: ${colours.bold(printable(message))}`,
  ];
  const isNewPlace = previous?.line !== line;
  if (isNewPlace) lines.push(`${gutter}${colours.dim("-->")} ${printable(path)}:${line}`);
  if (source && isNewPlace) {
    const shown = printable(
      source.length > LONGEST_SOURCE_LINE ? `${source.slice(0, LONGEST_SOURCE_LINE)}...` : source,
    );
    lines.push(
      `${colours.dim(`${line} |`)} ${shown}`,
      `${colours.dim(`${gutter} |`)} ${paint("^".repeat(shown.length))}`,
    );
  }
  if (related) lines.push(`${gutter} see: ${printable(related.path)}:${related.line}`);
  if (!showsHelp) return lines;
  const [first = "", ...rest] = help.split("\n").map(printable);
  return [
    ...lines,
    `${gutter} ${colours.bold("help")}: ${first}`,
    ...rest.map((text) => `${gutter}       ${text}`.trimEnd()),
  ];
}

/** "2 errors and 1 warning", or "No problems". */
export function tally(findings: readonly Finding[], more: readonly string[] = []): string {
  const of = (severity: Severity): string[] => {
    const number = findings.filter((finding) => finding.severity === severity).length;
    return number > 0 ? [count(number, severity)] : [];
  };
  return listed([...of("error"), ...of("warning"), ...of("note"), ...more]) || "No problems";
}

const CHECK_MODELS = "python manage.py makemigrations --check";

function planAsText(report: Report, heading: string, { colours }: Terminal): string {
  const lines = [colours.bold(heading), ...planLines(report).map((line) => `  ${line}`)];
  for (const { path, line, base, branch, result, notes } of report.resolutions) {
    lines.push(
      `  edit ${printable(path)}:${line}`,
      ...[base, branch, result, ...notes].map((sentence) => `    ${printable(sentence)}`),
    );
  }
  if (report.whySafe) lines.push(printable(report.whySafe));
  return `${lines.join("\n")}\n\n`;
}

function proposalAsText(report: Report, terminal: Terminal): string {
  if (report.proposal.length === 0) return "";
  const waitsFor = [
    ...(report.findings.some(({ rule }) => rule === gitConflict.id) ? ["git's conflicts are resolved"] : []),
    ...(report.resolutions.length > 0 ? ["you approve it with `--resolve`"] : []),
  ];
  const steps =
    report.resolutions.length > 0
      ? `See the edits with \`--resolve --dry-run\`. The last step is \`${CHECK_MODELS}\`.\n\n`
      : "";
  return planAsText(report, `Proposed, once ${listed(waitsFor)}:`, terminal) + steps;
}

const VERDICTS = {
  "not-needed": "No rebase is needed.",
  ready: "A rebase is ready.",
  blocked: "The rebase is blocked.",
};

/** "2 errors. A rebase is ready." */
export function conclusion(report: Pick<Report, "rebase" | "findings" | "tableChanges">): string {
  return `${tally(report.findings, riskCounts(report))}. ${VERDICTS[report.rebase]}`;
}

const MOST_RISKS_LISTED = 20;

function risksAsText(report: Report, { colours }: Terminal): string {
  const risks = untoldRisks(report);
  if (risks.length === 0) return "";
  const rows = risks.slice(0, MOST_RISKS_LISTED).flatMap((each) => {
    const effects = [blocksForLong(each) && lockInWords(each), each.losesData && "Loses data"].filter(Boolean);
    return [`  ${each.path}:${each.line}`, `    ${quoted(each.table ?? "")}: ${each.change}. ${effects.join(". ")}.`];
  });
  const more = risks.length > MOST_RISKS_LISTED ? [`  And ${risks.length - MOST_RISKS_LISTED} more.`] : [];
  const lines = [...rows, ...more, settingsToWarn(report)].filter(Boolean).map(printable);
  return `${colours.bold("Slow, or loses data:")}\n${lines.join("\n")}\n\n`;
}

/** "5 migrations in 2 apps" */
export function extentOf({ apps, migrations }: Report["checked"]): string {
  return `${count(migrations, "migration")} in ${count(apps, "app")}`;
}

/** What no reading of migrations can tell. The note `not-checked` names whatever else was left out. */
export const LEFT_OUT =
  "Not checked: models.py beyond its plain fields, and how the migrations run on real rows. `oneleaf verify` checks both.";

export function reportAsText(report: Report, terminal: Terminal): string {
  const { rebase, checked, base } = report;
  const findings = findingsToShow(report.findings, base.name);
  const none =
    checked.apps === 0
      ? "No Django migrations were found. A migrations folder needs an __init__.py, and must not be ignored by git.\n"
      : "";
  const plan = rebase === "ready" ? planAsText(report, "Plan:", terminal) : proposalAsText(report, terminal);
  const leftOut = checked.apps > 0 && !hasErrors(findings) ? `${LEFT_OUT}\n` : "";
  const summary = `${conclusion({ ...report, findings })} Checked ${extentOf(checked)} against ${printable(base.name)}.`;
  return `${findingsAsText(findings, terminal)}${risksAsText(report, terminal)}${plan}${none}${leftOut}${terminal.colours.bold(summary)}\n`;
}

export interface RebaseResult {
  readonly report: Report;
  /** What was written, or in a dry run would be. */
  readonly changes: readonly FileChange[];
  readonly commits: readonly { readonly id: string; readonly message: string }[];
  readonly operation: "merge" | "rebase" | undefined;
  /** Whether `git rebase` has yet to replay a commit that amends a renamed migration. */
  readonly stopsAgain: boolean;
}

const STOPS_AGAIN =
  "A later commit amends a renamed migration. If git stops there, run `oneleaf rebase` again, though it shows no conflict markers.";

export function rebaseAsText(
  { report, changes, commits, operation, stopsAgain }: RebaseResult,
  terminal: Terminal,
): string {
  const base = printable(report.base.name);
  if (report.rebase === "blocked" && changes.length === 0) {
    const errors = findingsToShow(report.findings, report.base.name).filter(({ severity }) => severity === "error");
    return `${findingsAsText(errors, terminal)}${proposalAsText(report, terminal)}The rebase is blocked, and nothing was changed.\n`;
  }
  // A finding that blocked has been resolved by now.
  const rules = [staleReference, baseConflict, operationClash, ...(changes.length > 0 ? [notChecked] : [])];
  const shown = report.findings.filter(({ rule, blocks }) => !blocks && rules.some(({ id }) => id === rule));
  const warnings = findingsAsText(shown, terminal);
  if (changes.length === 0) return `${warnings}Nothing to rebase onto ${base}.\n`;

  const lines: string[] = [];
  if (commits.length > 0) {
    lines.push(
      "Committed:",
      ...commits.map(({ id, message }) => `  ${id.slice(0, 7)} ${printable(message.split("\n")[0] ?? "")}`),
    );
  } else if (operation) {
    lines.push(
      "The migration and marker files are staged. Once any other conflicts are resolved, go on:",
      `  git ${operation} --continue`,
      ...(stopsAgain ? [STOPS_AGAIN] : []),
    );
  } else if (report.head.hasBase) {
    lines.push("Review the change, then commit it.");
  } else {
    const merge = `git merge ${printable(shellWord(report.base.name))}`;
    lines.push(
      `Django cannot load these migrations until ${base} is merged. Next:`,
      "  git add --all",
      '  git commit --message "Rebase migrations"',
      `  ${merge}`,
    );
    if (changes.some((change) => change.kind !== "rename" && change.path.endsWith(".txt"))) {
      lines.push("That merge will stop on a marker file. Run `oneleaf rebase` again to settle it.");
    }
  }
  if (movesAppliedMigrations(report))
    lines.push(
      "If a database has applied these migrations as they were, this brings it in line and keeps its data:",
      "  oneleaf sync",
    );
  if (report.resolutions.length > 0)
    lines.push("Last, once models.py has the changes of both sides:", `  ${CHECK_MODELS}`);
  const plan = report.rebase !== "not-needed" ? planAsText(report, `Rebased onto ${base}:`, terminal) : "";
  return `${warnings}${plan}${lines.join("\n")}\n`;
}
