/** Adds and removes the comma-separated items of a call, list, tuple, set or dict, in the layout that it has. */
import { inOrder, type PythonFile, type TextEdit } from "../file.ts";
import type { NodeOf, Span } from "../syntax.ts";

export type Container = NodeOf<"call" | "list" | "tuple" | "set" | "dict">;

export interface ItemChanges {
  readonly remove?: ReadonlySet<number>;
  /** New items, by the index of the item that they go before. Their later lines are not yet indented. */
  readonly insert?: ReadonlyMap<number, readonly string[]>;
}

interface Item {
  /** The white space and the comment lines before it. */
  readonly lead: string;
  readonly text: string;
  /** The comment at the end of its line. */
  readonly comment: string;
}

/** The values in a container, in the order written. A dict's entry reaches from its key to its value. */
export function valuesOf(container: Container): readonly Span[] {
  if (container.kind === "dict")
    return container.entries.map(({ key, value }) => ({ ...value, start: (key ?? value).start }));
  if (container.kind !== "call") return container.items;
  return [...container.args, ...container.keywords.map(({ value }) => value)].sort((a, b) => a.start - b.start);
}

export function lineEndOf({ text }: PythonFile): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** The indentation of the line that holds `offset`. */
export function indentAt({ text }: PythonFile, offset: number): string {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return /^[ \t]*/.exec(text.slice(start, offset))?.[0] ?? "";
}

/** Fits code with plain line ends and no indentation to the line that holds `offset`. */
export function indented(code: string, file: PythonFile, offset: number): string {
  return code.replaceAll("\n", lineEndOf(file) + indentAt(file, offset));
}

type Range = Pick<Span, "start" | "end">;

export function isWithin(inner: Range, outer: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The text of a span, with those of `edits` that lie inside it. */
export function editedSlice(file: PythonFile, start: number, end: number, edits: readonly TextEdit[]): string {
  const inside = inOrder(edits.filter((edit) => isWithin(edit, { start, end })));
  let [text, offset] = ["", start];
  for (const edit of inside) [text, offset] = [text + file.text.slice(offset, edit.start) + edit.text, edit.end];
  return text + file.text.slice(offset, end);
}

/**
 * Gives `edits` together with the changes to the items. The comments above and beside a removed item stay.
 * @param edits the file's other edits. Those between the brackets become part of the one edit that replaces that text.
 */
export function editItems(
  file: PythonFile,
  container: Container,
  changes: ItemChanges,
  edits: readonly TextEdit[] = [],
): TextEdit[] {
  const edit = rewritten(file, container, changes, edits);
  return [...edits.filter((each) => !isWithin(each, edit)), edit];
}

function rewritten(
  file: PythonFile,
  container: Container,
  { remove = new Set(), insert = new Map() }: ItemChanges,
  inner: readonly TextEdit[],
): TextEdit {
  const { start, end, items, tail, hasLastComma } = split(file, container, inner);
  const values = valuesOf(container);
  const anchor = values.at(-1)?.start ?? container.start;
  const newLine = lineEndOf(file) + indentAt(file, anchor);
  const isOnePerLine = items.length > 0 && items.every(({ lead }) => /[\r\n]/.test(lead));
  const between = isOnePerLine && (items.length > 1 || hasLastComma) ? newLine : " ";
  const opening = /[\r\n]/.test(items[0]?.lead ?? "") ? newLine : "";

  const kept: Item[] = [];
  let orphaned = "";
  const keep = (item: Item, wasFirst: boolean): void => {
    const isFirst = kept.length === 0;
    const lead = isFirst === wasFirst || item.lead.includes("#") ? item.lead : isFirst ? opening : between;
    const mustBreak = (orphaned || kept.at(-1)?.comment) && !/^[\r\n]/.test(lead);
    kept.push({ ...item, lead: orphaned + (mustBreak ? newLine + lead.trimStart() : lead) });
    orphaned = "";
  };
  for (let index = 0; index <= items.length; index++) {
    for (const code of insert.get(index) ?? [])
      keep({ lead: between, text: indented(code, file, anchor), comment: "" }, false);
    const item = items[index];
    if (item && !remove.has(index)) keep(item, index === 0);
    else if (item)
      for (const [comment] of `${item.lead}\n${item.comment}`.matchAll(/#[^\r\n]*/g)) orphaned += newLine + comment;
  }

  const endsInComma = hasLastComma || (container.kind === "tuple" && kept.length === 1);
  const body = kept.map(
    ({ lead, text, comment }, index) => `${lead}${text}${endsInComma || index < kept.length - 1 ? "," : ""}${comment}`,
  );
  const mustBreak = (orphaned || kept.at(-1)?.comment) && !/^[\r\n]/.test(tail);
  const rest = orphaned + (mustBreak ? newLine : "") + tail;
  if (kept.length === 0 && !rest.includes("#")) return { start, end, text: hasBrackets(file, container) ? "" : "()" };
  return { start, end, text: body.join("") + rest };
}

/** A tuple may be written without them, as in `dependencies = ("shop", "0001_initial"),`. */
function hasBrackets({ text }: PythonFile, container: Container): boolean {
  return (
    container.kind !== "tuple" || (text[container.end - 1] === ")" && container.items.at(-1)?.end !== container.end)
  );
}

function split(
  file: PythonFile,
  container: Container,
  inner: readonly TextEdit[],
): { start: number; end: number; items: Item[]; tail: string; hasLastComma: boolean } {
  const { text } = file;
  /** The text between two values holds no strings, so every "#" in it starts a comment. */
  const codeBetween = (from: number, to: number): string =>
    text.slice(from, to).replace(/#[^\r\n]*/g, (comment) => " ".repeat(comment.length));
  const values = valuesOf(container);
  const afterCallee = container.kind === "call" ? container.callee.end : container.start;
  const bracket = afterCallee + codeBetween(afterCallee, values[0]?.start ?? container.end).search(/[([{]/);
  const [start, end] = hasBrackets(file, container)
    ? [bracket + 1, container.end - 1]
    : [container.start, container.end];
  // An insertion at the edge of an item belongs to the item, and not to the comment or space beside it as well.
  const gap = (from: number, to: number): string =>
    editedSlice(
      file,
      from,
      to,
      inner.filter((edit) => edit.end > from && edit.start < to),
    );

  const items: Item[] = [];
  let [offset, hasLastComma] = [start, false];
  for (const [index, value] of values.entries()) {
    // An item also takes in its keyword and any parentheses around its value.
    const from = value.start - codeBetween(offset, value.start).trimStart().length;
    const after = codeBetween(value.end, values[index + 1]?.start ?? end);
    const comma = after.indexOf(",");
    const to = value.end + (comma < 0 ? after.trimEnd().length : comma);
    const next = comma < 0 ? to : to + 1;
    const comment = /^[ \t]*#[^\r\n]*/.exec(text.slice(next, value.end + after.length))?.[0] ?? "";
    items.push({
      lead: gap(offset, from),
      text: editedSlice(file, from, to, inner),
      comment: gap(next, next + comment.length),
    });
    [offset, hasLastComma] = [next + comment.length, comma >= 0];
  }
  return { start, end, items, tail: gap(offset, end), hasLastComma };
}
