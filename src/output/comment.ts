/** A report as a Markdown page: the pull request's comment, the job summary and `check --format markdown`. */
import { unique } from "../core/collections.ts";
import { type Finding, hasErrors, type RuleId } from "../core/finding.ts";
import type { Move, Report } from "../core/report.ts";
import { count, listed } from "../core/words.ts";
import { conflictDiagram } from "./conflict-diagram.ts";
import { diffLines } from "./diff.ts";
import { code, fenced, fitted, folded, paragraphs, prose, type Section, type SizeLimit, table } from "./markdown.ts";
import { findingSections, tallyWithIcon } from "./markdown-findings.ts";
import { rollbackCommands } from "./moves.ts";
import { type CommandContext, databaseAdvice, localCommands } from "./recipes.ts";
import { extentOf, tally } from "./text.ts";

/** Why a rebase that was asked for, or expected, was not pushed. */
export interface Refusal {
  readonly kind: "refused";
  /** Plain text, like a finding's. */
  readonly cause: string;
}

export interface Pushed {
  readonly kind: "pushed";
  /** The report whose plan was pushed. */
  readonly plan: Report;
  readonly commits: readonly { readonly id: string; readonly message: string }[];
  readonly approver: string | undefined;
  /** What the push does to the pull request's workflows. */
  readonly ci: "starts" | "awaits-approval" | "does-not-start";
}

interface PageOptions extends CommandContext {
  readonly sizeLimit: SizeLimit;
  /** Whether a ready plan has a checkbox. */
  readonly offer: boolean;
  /** What this run did about the plan. */
  readonly pushResult?: Refusal | Pushed;
}

/** Stored in comments, where a later version must still find it. */
export const CHECKBOX_LABEL = "**Push this rebase**";

/** GitHub takes 65,536 characters. The rest is for the hidden header and the footer. */
export const COMMENT_BYTES = 62_000;

/** Findings of these rules never block a rebase. They last only until it is made. */
const WAITING: readonly RuleId[] = ["multiple-leaves", "duplicate-number", "stale-marker"];

/** A ready plan mends these, so they are its reasons rather than work for the reader. */
const MENDED: readonly RuleId[] = [...WAITING, "missing-dependency"];

const NOT_PUSHED = "> [!IMPORTANT]\n> **Nothing was pushed.** ";

export function reportPage(report: Report, options: PageOptions): string {
  const { pushResult, sizeLimit } = options;
  if (pushResult?.kind === "pushed") return fitted(pushedSections(report, pushResult), sizeLimit);
  const refusal = { text: pushResult ? `${NOT_PUSHED}${prose(pushResult.cause)}` : "" };
  const sectionsOf = { ready: readySections, blocked: blockedSections, "not-needed": noRebaseSections }[report.rebase];
  const [heading, ...rest] = sectionsOf(report, options);
  return fitted([heading, refusal, ...rest], sizeLimit);
}

/** Changes a page that is already posted: clears its box, and shows this refusal in place of any earlier one. */
export function withRefusal(page: string, cause: string): string {
  const [heading = "", ...rest] = page.replace(/^- \[x\] /im, "- [ ] ").split("\n\n");
  return paragraphs([heading, `${NOT_PUSHED}${prose(cause)}`, ...rest.slice(rest[0]?.startsWith(NOT_PUSHED) ? 1 : 0)]);
}

/** It fits in a comment, since that is where people paste it. */
export function reportAsMarkdown(report: Report, folder: string): string {
  const sizeLimit = { bytes: COMMENT_BYTES, elsewhere: "`oneleaf check` and `oneleaf rebase --dry-run` print it." };
  return `${paragraphs([reportPage(report, { sizeLimit, offer: false, folder, inFork: false }), footer(report)])}\n`;
}

/** @param explanation is plain text: the cause, then the way out. */
export function failurePage(explanation: string): string {
  const lines = explanation.slice(0, 4000).split("\n");
  return paragraphs(["### ❌ The migrations could not be checked", ...lines.map(prose)]);
}

export function footer({ head, base, checked }: Report, link?: string): string {
  const more = link ? ` [Job summary](${link})` : "";
  return `<sub>oneleaf checked ${short(head.commit)} against ${baseOf({ base })} at ${short(base.commit)}: ${extentOf(checked)}.${more}</sub>`;
}

function short(commit: string): string {
  return code(commit.slice(0, 7));
}

function baseOf({ base }: Pick<Report, "base">): string {
  return code(base.name.replace(/^origin\//, ""));
}

function labelsOf({ apps }: Report): string {
  return listed(unique(apps.map(({ label }) => code(label))), 4);
}

type Page = [heading: Section, ...rest: Section[]];

function readySections(report: Report, options: PageOptions): Page {
  const isMended = ({ rule, severity }: Finding): boolean => MENDED.includes(rule) && severity !== "note";
  const others = report.findings.filter((finding) => !isMended(finding));
  const mended = report.findings.filter(isMended);
  const reasons = mended.map(({ rule, message }) => `- ${prose(message)} (${rule})`);
  const commands = localCommands(report, options);
  const merge = report.head.hasBase ? "one commit" : `two commits: the renumbering, then a merge of ${baseOf(report)}`;
  const offer = `- [ ] ${CHECKBOX_LABEL} (or comment \`/oneleaf rebase\`). It adds ${merge}.`;
  const remaining = others.filter(({ severity }) => severity !== "note");
  return [
    { text: `### 🔀 The migrations of ${labelsOf(report)} need a rebase onto ${baseOf(report)}` },
    { text: causeOfConflict(report, mended), optional: { name: "the cause", rank: 1 } },
    movesSection(report, ["Now", "After"]),
    { text: options.offer ? offer : "" },
    { text: options.pushResult || !options.offer ? paragraphs(["**To do it yourself:**", commands]) : "" },
    { text: remaining.length > 0 ? `#### ${tally(remaining)} that the rebase does not mend` : "" },
    ...findingSections(others),
    {
      text:
        reasons.length > 0
          ? folded(`What the rebase mends, ${count(reasons.length, "finding")}`, reasons.join("\n"))
          : "",
      optional: { name: "what the rebase mends", rank: 7 },
    },
    ...planDetails(report),
    { text: options.offer && !options.pushResult ? folded("Do it yourself", commands) : "" },
    databaseSection(report),
  ];
}

/** What happened to the base, and why the plan is safe. */
function causeOfConflict(report: Report, mended: readonly Finding[]): string {
  const gained = report.apps.flatMap(({ label, before }) =>
    before
      .filter(({ side }) => side === "base")
      .map(({ name }) => code(report.apps.length > 1 ? `${label}.${name}` : name)),
  );
  const forked = mended.some(({ rule }) => rule === "multiple-leaves");
  const cause =
    forked && gained.length > 0
      ? `${baseOf(report)} gained ${listed(gained, 4)} after this branch began, so \`migrate\` would refuse to run once this merges.`
      : prose(mended[0]?.message ?? "");
  const unread = report.notChecked.length > 0 ? `Not checked: ${listed(report.notChecked)}.` : "";
  return [cause, prose(report.whySafe), prose(unread)].filter(Boolean).join(" ");
}

function blockedSections(report: Report): Page {
  const subject = report.apps.length > 0 ? `The migrations of ${labelsOf(report)}` : "These migrations";
  // What blocks the rebase comes before the conflicts that only wait for it.
  const isCause = ({ rule, severity }: Finding): boolean => severity === "error" && !WAITING.includes(rule);
  const findings = report.findings.toSorted((a, b) => Number(isCause(b)) - Number(isCause(a)));
  return [
    { text: `### ⛔ ${subject} cannot be rebased onto ${baseOf(report)} yet` },
    { text: `**A person must decide: ${tally(report.findings)}.** Each push to this branch is checked again.` },
    ...findingSections(findings),
    graphSection(report),
  ];
}

function noRebaseSections(report: Report): Page {
  const isClean = report.findings.every(({ severity }) => severity === "note");
  return [
    {
      text: isClean ? "### ✅ The migrations are in order" : `### ${tallyWithIcon(report.findings)} in the migrations`,
    },
    { text: `No rebase onto ${baseOf(report)} is needed${isClean ? ", and nothing is left to resolve" : ""}.` },
    ...findingSections(report.findings),
  ];
}

const CI_NEWS: Record<Pushed["ci"], string> = {
  starts: "CI starts on the new commit by itself.",
  "awaits-approval":
    "> [!IMPORTANT]\n> **CI now waits for approval**, because the workflow's own token made this push. Someone with write access must approve the runs on this pull request.",
  "does-not-start":
    "> [!IMPORTANT]\n> **CI does not start, and there is no run to approve**, because the workflow's own token made this push. Push again, or close and reopen this pull request.",
};

function pushedSections({ findings }: Report, { plan, commits, approver, ci }: Pushed): Section[] {
  const remaining = findings.filter(({ severity }) => severity !== "note");
  const subjects = commits.map(({ id, message }) => `- ${short(id)} ${prose(message.split("\n")[0] ?? "")}`);
  const authority = approver === undefined ? "Pushed automatically." : `Approved by ${code(`@${approver}`)}.`;
  const caution =
    rollbackCommands(plan).length > 0 ? " If your database has the old names, read the last section first." : "";
  return [
    { text: `### ${hasErrors(findings) ? "❌" : "✅"} Pushed a rebase of ${labelsOf(plan)} onto ${baseOf(plan)}` },
    { text: paragraphs([`${authority} **Run \`git pull\` before you go on.**${caution}`, subjects.join("\n")]) },
    movesSection(plan, ["Was", "Now"]),
    { text: CI_NEWS[ci] },
    { text: remaining.length > 0 ? `#### ${tally(remaining)} that the rebase did not mend` : "" },
    ...findingSections(findings),
    ...planDetails(plan),
    databaseSection(plan),
  ];
}

function movesSection({ apps }: Report, columns: readonly [string, string]): Section {
  const cells = ({ from, to, follows, reason }: Move): string[] => {
    const why = reason ? `: ${prose(reason)}` : "";
    return [
      from === null ? `_new_${why}` : code(from),
      to === null ? `_dropped_${why}` : code(to),
      follows.map(code).join(", "),
    ];
  };
  const rows = apps.flatMap(({ label, moves }) => moves.map((move) => [code(label), ...cells(move)]));
  return {
    text: rows.length > 0 ? table(["App", ...columns, "Follows"], rows) : "",
    optional: { name: "the old and new names", rank: 2 },
  };
}

function graphSection(report: Report): Section {
  const pictures = report.apps.map(conflictDiagram).filter(Boolean);
  const summary = report.rebase === "ready" ? "The graph, before and after" : "The graph";
  const legend = `Blue is from ${baseOf(report)}, green is from this branch, and grey is from both.`;
  return {
    text: pictures.length > 0 ? folded(summary, legend, ...pictures) : "",
    optional: { name: "the graph", rank: 8 },
  };
}

function planDetails(report: Report): Section[] {
  const diff = folded(`The diff, ${count(report.plan.length, "file")}`, fenced("diff", diffLines(report.plan, 2)));
  return [graphSection(report), { text: diff, optional: { name: "the diff", rank: 9 } }];
}

function databaseSection(report: Report): Section {
  const applies = rollbackCommands(report).length > 0;
  return {
    text: applies ? folded("Has a database already applied the old names?", databaseAdvice(report)) : "",
    optional: { name: "the advice on databases", rank: 3 },
  };
}
