/** Pieces of GitHub's Markdown in which text from a repository stays text. */
import { backticksAround, listed, printable } from "../core/words.ts";

export function code(text: string): string {
  const shown = printable(text);
  const ticks = backticksAround(shown, 1);
  const padding = /^[` ]|[` ]$|^$/.test(shown) ? " " : "";
  return `${ticks}${padding}${shown}${padding}${ticks}`;
}

/** GitHub finds mentions, addresses, references and emoji after it has undone escapes. Only code is exempt. */
const AUTOLINKED = /@|:\/\/|www\.|#\d|\bGH-\d|:[\w+-]+:|\b[\da-f]{7,}\b/i;

/** What `quoted` gives in its two forms, a word, or one other character. */
const PIECE = /(`{2,20}) (.{1,5000}?) \1(?!`)|`([^`]+)`|[^\s`]+|[\s`]/gs;

/** One line of plain text, in which backticks mark code. */
export function prose(text: string): string {
  const pieces: { text: string; isCode: boolean }[] = [];
  for (const [piece, , withBackticks, quoted = withBackticks] of text.trim().matchAll(PIECE)) {
    const isCode = quoted !== undefined || AUTOLINKED.test(piece);
    const last = pieces.at(-1);
    // Two code spans that touch would be read as one longer delimiter.
    if (last?.isCode === isCode) last.text += quoted ?? piece;
    else pieces.push({ text: quoted ?? piece, isCode });
  }
  return pieces
    .map((piece) => (piece.isCode ? code(piece.text) : printable(piece.text).replace(/[\\`*_[\]<>&|~$#!]/g, "\\$&")))
    .join("")
    .replace(/^(\d*)([-+=:]|(?<=\d)[.)])/, "$1\\$2");
}

export function fenced(language: string, lines: readonly string[]): string {
  const content = lines.map(printable).join("\n");
  const fence = backticksAround(content, 3);
  return `${fence}${language}\n${content}\n${fence}`;
}

/** @param rows hold Markdown. */
export function table(heading: readonly string[], rows: readonly (readonly string[])[]): string {
  // A bar ends a cell even in code. Parsers disagree on an escaped one after a backslash, so those two are parted.
  const cell = (text: string): string => text.replace(/\\?\|/g, (bar) => (bar === "|" ? "\\|" : "\\ \\|"));
  return [heading, heading.map(() => "---"), ...rows].map((row) => `| ${row.map(cell).join(" | ")} |`).join("\n");
}

/** @param summary is HTML, so it must hold nothing from a repository. */
export function folded(summary: string, ...blocks: string[]): string {
  return `<details><summary>${summary}</summary>\n\n${paragraphs(blocks)}\n\n</details>`;
}

export function paragraphs(blocks: readonly string[]): string {
  return blocks.filter(Boolean).join("\n\n");
}

/** A part of a page that is shown whole or not at all. */
export interface Section {
  readonly text: string;
  /** Without this, the section always stays. Sections of a lower rank are given space first. */
  readonly optional?: { readonly name: string; readonly rank: number };
}

/** What a page may take, in UTF-8 bytes, and where to find what does not fit. */
export interface SizeLimit {
  readonly bytes: number;
  readonly elsewhere: string;
}

export const SUMMARY_LIMIT: SizeLimit = { bytes: 1_000_000, elsewhere: "The job's log and the JSON report have more." };

const ROOM_FOR_NOTICE = 400;

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** Joins the sections, leaving out optional ones that do not fit. */
export function fitted(sections: readonly Section[], sizeLimit: SizeLimit): string {
  const rankOf = ({ optional }: Section): number => optional?.rank ?? 0;
  const dropped = new Set<Section>();
  let left = sizeLimit.bytes - ROOM_FOR_NOTICE;
  for (const section of sections.filter(({ text }) => text).sort((a, b) => rankOf(a) - rankOf(b))) {
    const size = byteLength(section.text) + 2;
    if (section.optional && size > left) dropped.add(section);
    else left -= size;
  }
  const names = [...dropped].flatMap(({ optional }) => optional?.name ?? []);
  return paragraphs([
    ...sections.filter((section) => !dropped.has(section)).map(({ text }) => text),
    names.length > 0 ? `_Too long to show here: ${listed(names)}. ${sizeLimit.elsewhere}_` : "",
  ]);
}
