/** A report as a Markdown page: the pull request's comment, the job summary and `check --format markdown`. */
import { gitConflict } from "../checks/graph/rules.ts";
import type { Finding } from "../core/finding.ts";
import { changesShown, offerOf, type Report } from "../core/report.ts";
import { count, listed } from "../core/words.ts";
import { afterFixSections, fixCheckbox, fixSections, isApprovableFix } from "./comment-fix.ts";
import {
  baseOf,
  bullets,
  causeSection,
  databaseSection,
  diffSection,
  gitConflictsOf,
  graphSection,
  isApprovableResolution,
  labelsOf,
  movesSection,
  resolutionSection,
  subjectOf,
} from "./comment-plan.ts";
import { CHECKBOX_LABELS, refusalNotice } from "./comment-posted.ts";
import { code, fitted, folded, paragraphs, prose, type Section, type SizeLimit } from "./markdown.ts";
import { findingSections, type Home, ICONS, INSTALLED, iconOf, ruleLink, withCommands } from "./markdown-findings.ts";
import { tableChangeSections } from "./markdown-tables.ts";
import {
  CHECK_MODELS,
  type CommandContext,
  linearCommands,
  localCommands,
  mergeCommands,
  USE_LINEAR_COMMANDS,
} from "./recipes.ts";
import { riskCounts } from "./risks.ts";
import { findingsToShow } from "./shown-findings.ts";
import { extentOf, LEFT_OUT, tally } from "./text.ts";

/** Why a rebase or a fix that was asked for, or expected, was not pushed. */
export interface PushRefusal {
  readonly kind: "refused";
  /** Plain text, like a finding's. */
  readonly cause: string;
}

export interface Pushed {
  readonly kind: "pushed";
  /** The report whose plan or fix was pushed. */
  readonly plan: Report;
  readonly commits: readonly { readonly id: string; readonly message: string }[];
  readonly approver: string | undefined;
  /** What the push does to the pull request's workflows. */
  readonly ci: "starts" | "awaits-approval" | "does-not-start";
}

interface PageOptions extends CommandContext {
  readonly sizeLimit: SizeLimit;
  /** Whether a plan or a fix that can be pushed has a checkbox. */
  readonly offer: boolean;
  readonly pushResult?: PushRefusal | Pushed;
  /** Why the branch counts as shared, as plain text that follows "because". */
  readonly whyNamesStay?: string;
}

/** GitHub takes 65,536 characters. The rest is for the hidden header and the footer. */
export const COMMENT_BYTES = 62_000;

type Page = [heading: Section, ...rest: Section[]];

export function reportPage(report: Report, options: PageOptions): string {
  const { pushResult, sizeLimit } = options;
  if (pushResult?.kind === "pushed") return fitted(pushedPage(report, pushResult, options), sizeLimit);
  const page = report.rebase === "not-needed" ? noRebasePage : changesShown(report).length > 0 ? planPage : blockedPage;
  const [heading, ...rest] = page(report, options);
  const refusal = pushResult ? refusalNotice(withCommands(pushResult.cause, options.home)) : "";
  return fitted([heading, { text: refusal }, ...rest], sizeLimit);
}

/** It fits in a comment, since that is where people paste it. */
export function reportAsMarkdown(report: Report, folder: string): string {
  const sizeLimit = { bytes: COMMENT_BYTES, elsewhere: "`oneleaf check` and `oneleaf rebase --dry-run` print it." };
  const page = reportPage(report, { sizeLimit, offer: false, folder, inFork: false, home: INSTALLED });
  return `${paragraphs([page, footer(report)])}\n`;
}

/** @param explanation is plain text: the cause, then the way out. */
export function failurePage(explanation: string, home: Home): string {
  const lines = withCommands(explanation.slice(0, 4000), home).split("\n");
  return paragraphs(["### ❌ The migrations could not be checked", ...lines.map(prose)]);
}

export function footer({ head, base, checked }: Report, link?: string): string {
  const more = link ? ` [Job summary](${link})` : "";
  return `<sub>oneleaf checked ${short(head.commit)} against ${baseOf({ base })} at ${short(base.commit)}: ${extentOf(checked)}.${more}</sub>`;
}

function short(commit: string): string {
  return code(commit.slice(0, 7));
}

/** The page shows the fix, which is all the help that its findings need. */
function shownFindings({ findings, base }: Report): Finding[] {
  return findingsToShow(
    findings.map((each) => (each.fixable ? { ...each, help: "" } : each)),
    base.name,
  );
}

function noRebasePage(report: Report, options: PageOptions): Page {
  const { home, pushResult } = options;
  const hasBox = options.offer && isApprovableFix(report);
  const findings = shownFindings(report);
  const isClean = findings.every(({ severity }) => severity === "note");
  const risks = isClean ? listed(riskCounts(report)) : "";
  const verdict = isClean
    ? `The migrations ${risks ? `have ${risks}, for you to review` : "are in order"}`
    : `${tally(findings)} in the migrations${report.fix.length > 0 ? ", and oneleaf has a fix" : ""}`;
  return [
    { text: `### ${risks ? ICONS.note : iconOf(findings)} ${verdict}` },
    {
      text: `No rebase onto ${baseOf(report)} is needed. ${isClean ? prose(withCommands(LEFT_OUT, home)) : ""}`.trimEnd(),
    },
    fixCheckbox(report, hasBox),
    { text: hasBox ? "#### Without the fix" : "" },
    ...findingSections(findings, home),
    ...tableChangeSections(report),
    ...fixSections(report, hasBox && !pushResult, options),
  ];
}

function blockedPage(report: Report, options: PageOptions): Page {
  const findings = shownFindings(report);
  return [
    { text: `### ⛔ ${subjectOf(report)} cannot be rebased onto ${baseOf(report)} yet` },
    { text: `**A person must decide: ${tally(findings)}.** Each push to this branch is checked again.` },
    namesSection(options),
    ...findingSections(findings, options.home),
    ...tableChangeSections(report),
    graphSection(report),
  ];
}

/** For a ready plan, and for a proposal. The findings that block a proposal are told as its next step. */
function planPage(report: Report, options: PageOptions): Page {
  const findings = shownFindings(report).filter(({ blocks }) => !blocks);
  const isMended = ({ mended, severity }: Finding): boolean => mended === true && severity !== "note";
  const others = findings.filter((finding) => !isMended(finding));
  const resolves = report.resolutions.length > 0;
  // Otherwise the table of names says all that the diff does.
  const unfoldsDiff = resolves || report.apps.every(({ moves }) => moves.length === 0);
  const hasBox = options.offer && (report.rebase === "ready" || isApprovableResolution(report));
  const foldsCommands = hasBox && !options.pushResult;
  return [
    { text: planHeading(report) },
    causeSection(report, findings.filter(isMended), options.home),
    namesSection(options),
    resolutionSection(report, options.home),
    movesSection(report, ["Now", "After"]),
    // The box must come before any diff, whose lines could look like a box.
    { text: hasBox ? checkbox(report) : "" },
    ...(unfoldsDiff ? [diffSection(report)] : []),
    { text: resolves && foldsCommands ? CHECK_MODELS_NOTE : "" },
    { text: foldsCommands ? "" : nextStep(report, options) },
    ...remainingSections(others, "the rebase does not mend", options),
    ...tableChangeSections(report),
    databaseSection(report, options),
    graphSection(report, unfoldsDiff ? [] : changesShown(report)),
    { text: foldsCommands ? folded("Do it yourself", localCommands(report, options)) : "" },
  ];
}

function planHeading(report: Report): string {
  const resolves = report.resolutions.length > 0;
  const verdict = `${subjectOf(report)} ${resolves ? "clash with" : "need a rebase onto"} ${baseOf(report)}`;
  if (gitConflictsOf(report).length > 0) return `### ⛔ ${verdict}, and git has conflicts too`;
  return `### 🔀 ${verdict}${resolves ? ", and oneleaf can combine them" : ""}`;
}

const CHECK_MODELS_NOTE = `oneleaf does not edit \`models.py\`. As the last step, pull and run ${code(CHECK_MODELS)}.`;

function checkbox(report: Report): string {
  const edits = report.resolutions.length > 0 ? " with the edits below" : "";
  const adds = report.head.hasBase ? "one commit" : `two commits: the rebase, then a merge of ${baseOf(report)}`;
  return `- [ ] ${CHECKBOX_LABELS.rebase}${edits} (or comment \`/oneleaf rebase\`). It adds ${adds}.`;
}

function nextStep(report: Report, options: PageOptions): string {
  const conflicts = gitConflictsOf(report);
  const isLinear = options.pushResult?.kind === "refused" && options.pushResult.cause.endsWith(USE_LINEAR_COMMANDS);
  const commands = isLinear ? linearCommands : localCommands;
  if (conflicts.length === 0) return paragraphs(["**To do it yourself:**", commands(report, options)]);
  const files = count(conflicts.length, "file");
  return paragraphs([
    `**Next, merge ${baseOf(report)} yourself.** The rebase needs that merge, and git cannot merge ${files} (${ruleLink(gitConflict.id, options.home)}):`,
    bullets(conflicts.map(({ path }) => code(path))),
    mergeCommands(report, options),
  ]);
}

function namesSection({ whyNamesStay }: PageOptions): Section {
  return {
    text: whyNamesStay ? prose(`The migrations of this branch keep their names, because ${whyNamesStay}.`) : "",
  };
}

function remainingSections(findings: readonly Finding[], clause: string, { home }: PageOptions): Section[] {
  const problems = findings.filter(({ severity }) => severity !== "note");
  const heading = problems.length > 0 ? `#### ${tally(problems)} that ${clause}` : "";
  return [{ text: heading }, ...findingSections(findings, home)];
}

const CI_NEWS: Record<Pushed["ci"], string> = {
  starts: "CI starts on the new commit by itself.",
  "awaits-approval":
    "> [!IMPORTANT]\n> **CI now waits for approval**, because the workflow's own token made this push. Someone with write access must approve the runs on this pull request.",
  "does-not-start":
    "> [!IMPORTANT]\n> **CI does not start, and there is no run to approve**, because the workflow's own token made this push. Push again, or close and reopen this pull request.",
};

/** @param report is on the new head. */
function pushedPage(report: Report, { plan, commits, approver, ci }: Pushed, options: PageOptions): Page {
  const findings = shownFindings(report);
  const subjects = commits.map(({ id, message }) => `${short(id)} ${prose(message.split("\n")[0] ?? "")}`);
  const authority = approver === undefined ? "Pushed automatically." : `Approved by ${code(`@${approver}`)}.`;
  const offer = offerOf(plan);
  const what = offer === "fix" ? "the fix" : `a rebase of ${labelsOf(plan) || "the migrations"} onto ${baseOf(plan)}`;
  const hasBox = options.offer && isApprovableFix(report);
  return [
    { text: `### ${iconOf(findings)} Pushed ${what}` },
    { text: paragraphs([`${authority} **Run \`git pull\` before you go on.**`, bullets(subjects)]) },
    { text: CI_NEWS[ci] },
    ...(offer === "fix" ? [] : afterRebaseSections(plan, options)),
    fixCheckbox(report, hasBox),
    ...remainingSections(findings, `the ${offer} did not mend`, options),
    ...tableChangeSections(report),
    ...fixSections(report, hasBox, options),
    ...(offer === "fix" ? afterFixSections(plan, options) : [graphSection(plan, changesShown(plan))]),
  ];
}

function afterRebaseSections(plan: Report, options: PageOptions): Section[] {
  return [
    namesSection(options),
    movesSection(plan, ["Was", "Now"]),
    databaseSection(plan, options, true),
    // These edits were approved already, so they make room for a fix that is still to be.
    { ...resolutionSection(plan, options.home), optional: { name: "the resolved clashes", rank: 1 } },
    { text: plan.resolutions.length > 0 ? CHECK_MODELS_NOTE : "" },
  ];
}
