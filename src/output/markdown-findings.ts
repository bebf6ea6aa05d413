import type { Finding, Place, Severity } from "../core/finding.ts";
import { count } from "../core/words.ts";
import { code, fenced, fitted, folded, paragraphs, prose, type Section, SUMMARY_LIMIT } from "./markdown.ts";
import { tally } from "./text.ts";

const ICONS: Record<Severity, string> = { error: "❌", warning: "⚠️", note: "ℹ️" };

const SHOWN_UNFOLDED = 10;

/** Lines indented by four spaces are code, and the others are paragraphs. */
function blocksOf(text: string): string[] {
  const runs = text.match(/^ {4}[^\n]*(\n+ {4}[^\n]*)*|[^\n]+/gm) ?? [];
  const unindented = (run: string): string[] => run.split("\n").map((line) => line.slice(4));
  return runs.map((run) => (run.startsWith("    ") ? fenced("", unindented(run)) : prose(run)));
}

function item({ rule, severity, message, help, related, ...place }: Finding): string {
  const at = ({ path, line }: Place): string => code(`${path}:${line}`);
  const heading = `${ICONS[severity]} **${rule}** in ${at(place)}${related ? `, against ${at(related)}` : ""}`;
  const text = paragraphs([heading, ...blocksOf(message), ...blocksOf(help)]);
  return `- ${text.replace(/\n(?!\n)/g, "\n  ")}`;
}

/** The first errors and warnings in full view; the others, and notes, folded. */
export function findingSections(findings: readonly Finding[]): Section[] {
  const problems = findings.filter(({ severity }) => severity !== "note");
  const notes = findings.filter(({ severity }) => severity === "note");
  const more = problems.slice(SHOWN_UNFOLDED);
  const fold = (summary: string, some: readonly Finding[]): string =>
    some.length > 0 ? folded(summary, paragraphs(some.map(item))) : "";
  return [
    { text: paragraphs(problems.slice(0, SHOWN_UNFOLDED).map(item)), optional: { name: "the findings", rank: 1 } },
    { text: fold(`And ${tally(more)} more`, more), optional: { name: count(more.length, "more finding"), rank: 5 } },
    { text: fold(tally(notes), notes), optional: { name: "the notes", rank: 6 } },
  ];
}

/** "❌ 2 errors and 1 warning", or "✅ No problems". */
export function tallyWithIcon(findings: readonly Finding[]): string {
  const worst = (["error", "warning"] as const).find((level) => findings.some(({ severity }) => severity === level));
  return `${worst ? ICONS[worst] : "✅"} ${tally(findings)}`;
}

/** A page for findings that come with no plan. `subject` ends the heading: "in running the migrations". */
export function findingsAsMarkdown(findings: readonly Finding[], subject: string): string {
  const heading = { text: `### ${tallyWithIcon(findings)} ${prose(subject)}` };
  return `${fitted([heading, ...findingSections(findings)], SUMMARY_LIMIT)}\n`;
}
