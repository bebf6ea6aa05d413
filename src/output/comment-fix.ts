/** The sections of a page that offer a fix, or follow its push. */
import type { Report } from "../core/report.ts";
import { count } from "../core/words.ts";
import { diffOf, MOST_APPROVABLE_BYTES } from "./comment-plan.ts";
import { CHECKBOX_LABELS } from "./comment-posted.ts";
import { byteLength, code, folded, paragraphs, type Section } from "./markdown.ts";
import { findingSections } from "./markdown-findings.ts";
import { type CommandContext, fixCommands, syncCommand } from "./recipes.ts";

/** A workflow that was copied before `/oneleaf fix` existed runs only for comments that hold these words. */
const FOR_EARLIER_WORKFLOWS = "<!-- /oneleaf rebase -->";

/** Whether the report has a fix, and all of it can be in view. */
export function isApprovableFix({ fix }: Report): boolean {
  return fix.length > 0 && byteLength(diffOf(fix)) <= MOST_APPROVABLE_BYTES;
}

/** It must come before the findings and the diff, whose lines could look like a box. */
export function fixCheckbox(report: Report, hasBox: boolean): Section {
  const mended = count(report.findings.filter(({ fixable }) => fixable).length, "finding");
  const box = `- [ ] ${CHECKBOX_LABELS.fix} (or comment \`/oneleaf fix\`). It adds one commit with the diff below, which mends ${mended}. ${FOR_EARLIER_WORKFLOWS}`;
  return { text: hasBox ? box : "" };
}

/** @param foldsCommands is false where the reader has no box to tick, or the tick was refused. */
export function fixSections(report: Report, foldsCommands: boolean, context: CommandContext): Section[] {
  if (report.fix.length === 0) return [];
  const commands = fixCommands(report, context);
  return [
    {
      text: paragraphs(["#### The fix", diffOf(report.fix)]),
      optional: isApprovableFix(report) ? undefined : { name: "the fix", rank: 9 },
    },
    ...findingSections(report.staleAfterFix, context.home),
    { text: foldsCommands ? folded("Do it yourself", commands) : paragraphs(["**To do it yourself:**", commands]) },
  ];
}

/** @param pushed is the report whose fix was pushed. */
export function afterFixSections(pushed: Report, context: CommandContext): Section[] {
  const isHalf = pushed.findings.some(({ fixable, fix }) => fixable && fix?.kind === "release");
  const finish = code(`${context.home.command} fix --finish`);
  return [
    {
      text: paragraphs([
        `If your database has applied these migrations as they were, run ${syncCommand(pushed, context)}.`,
        isHalf ? `**Once this is deployed**, run ${finish} on a new branch. It writes the second half.` : "",
      ]),
    },
    {
      text: folded(`The diff of ${count(pushed.fix.length, "file")}`, diffOf(pushed.fix)),
      optional: { name: "the diff", rank: 9 },
    },
  ];
}
