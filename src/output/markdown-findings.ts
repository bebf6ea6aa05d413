import { notChecked } from "../checks/rules/not-checked.ts";
import { MANUAL } from "../core/address.ts";
import type { Finding, Place, Severity } from "../core/finding.ts";
import { count } from "../core/words.ts";
import { code, fenced, fitted, folded, paragraphs, prose, type Section, SUMMARY_LIMIT } from "./markdown.ts";
import { isLastWithHelp, ofOneKind } from "./shown-findings.ts";
import { tally } from "./text.ts";

/** Where the reader of a page finds oneleaf. */
export interface Home {
  /** What to type in a shell to start it. */
  readonly command: string;
  /** The address of the folder docs/, if it is known. */
  readonly docsUrl?: string;
}

export const INSTALLED: Home = { command: "oneleaf" };

export const ICONS: Record<Severity, string> = { error: "❌", warning: "⚠️", note: "ℹ️" };

const SHOWN_UNFOLDED = 10;

/** The word "oneleaf" where it begins a command, in backticks or in a line of code. */
const COMMAND = /(?<=`|^ {4})oneleaf(?= (check|rebase|fix|graph|verify|squash|sync)\b)/gm;

/** Makes the commands in a plain text work for its reader. */
export function withCommands(text: string, { command }: Home): string {
  return text.replace(COMMAND, () => command);
}

export function ruleLink(rule: string, { docsUrl }: Home): string {
  return docsUrl ? `[${rule}](${docsUrl}/rules/${rule}.md)` : rule;
}

export function placeAsCode({ path, line }: Place): string {
  return code(`${path}:${line}`);
}

/** An item of a list that holds several blocks. */
export function listItem(blocks: readonly string[]): string {
  return `- ${paragraphs(blocks).replace(/\n(?!\n)/g, "\n  ")}`;
}

/** Lines indented by four spaces are code, and the others are paragraphs. */
function blocksOf(text: string, home: Home): string[] {
  const blocks: (string | string[])[] = [];
  for (const line of withCommands(text, home).split("\n")) {
    const last = blocks.at(-1);
    if (Array.isArray(last) && (line === "" || line.startsWith("    "))) last.push(line.slice(4));
    else if (line !== "") blocks.push(line.startsWith("    ") ? [line.slice(4)] : line);
  }
  const trimmed = (lines: string[]): string[] => lines.slice(0, lines.findLastIndex(Boolean) + 1);
  return blocks.map((block) =>
    Array.isArray(block) ? fenced("", trimmed(block)) : (manualLink(block, home) ?? prose(block)),
  );
}

/** Of all addresses in a text, only a page of oneleaf's own manual becomes a link. */
function manualLink(line: string, { docsUrl = MANUAL }: Home): string | undefined {
  const page =
    line.startsWith(`See ${MANUAL}/`) && /^[\w-]+\.md(#[\w-]+)?$/.exec(line.slice(`See ${MANUAL}/`.length))?.[0];
  return page ? `See [the manual](${docsUrl}/${page}).` : undefined;
}

/** @param group findings of one rule and severity, in one file. */
function item(group: readonly Finding[], home: Home): string {
  const blocks = group.flatMap(({ rule, severity, message, help, related, ...place }, at) => {
    const against = related ? `, against ${placeAsCode(related)}` : "";
    const heading = `${ICONS[severity]} **${ruleLink(rule, home)}** in ${placeAsCode(place)}${against}`;
    const [first = "", ...rest] = blocksOf(message, home);
    const start = at === 0 ? [heading, first] : [`Also on line ${place.line}${against}: ${first}`];
    return [...start, ...rest, ...(isLastWithHelp(group, at) ? blocksOf(help, home) : [])];
  });
  return listItem(blocks);
}

/** The first errors and warnings in full view; the others, and notes, folded. */
export function findingSections(findings: readonly Finding[], home: Home): Section[] {
  const problems = findings.filter(({ severity }) => severity !== "note");
  const notes = findings.filter(({ severity }) => severity === "note");
  const unchecked = notes.filter(({ rule }) => rule === notChecked.id).length;
  const more = problems.slice(SHOWN_UNFOLDED);
  const list = (some: readonly Finding[]): string => paragraphs(ofOneKind(some).map((group) => item(group, home)));
  const fold = (summary: string, some: readonly Finding[]): string =>
    some.length > 0 ? folded(summary, list(some)) : "";
  return [
    { text: list(problems.slice(0, SHOWN_UNFOLDED)), optional: { name: "the findings", rank: 1 } },
    { text: fold(`And ${tally(more)} more`, more), optional: { name: count(more.length, "more finding"), rank: 5 } },
    {
      text: fold(
        `${tally(notes)}${unchecked > 0 ? `: ${count(unchecked, "thing was", "things were")} not checked` : ""}`,
        notes,
      ),
      optional: { name: "the notes", rank: 6 },
    },
  ];
}

/** The icon of the worst finding. Notes do not count. */
export function iconOf(findings: readonly Finding[]): string {
  const worst = (["error", "warning"] as const).find((level) => findings.some(({ severity }) => severity === level));
  return worst ? ICONS[worst] : "✅";
}

/**
 * A page for findings that come with no plan.
 * @param subject is plain text that ends the heading: "in running the migrations".
 */
export function findingsAsMarkdown(
  findings: readonly Finding[],
  subject: string,
  home: Home = INSTALLED,
  more: readonly Section[] = [],
): string {
  const heading = { text: `### ${iconOf(findings)} ${tally(findings)} ${prose(subject)}` };
  return `${fitted([heading, ...findingSections(findings, home), ...more], SUMMARY_LIMIT)}\n`;
}
