/** The edits that retiring makes to a migration's lists. Every other byte stays. */
import { migrationClass, parseHeader, type Reference } from "../django/graph/header.ts";
import type { PythonFile, TextEdit } from "../python/file.ts";
import { assigns, type Expression, type Node, type Span, sequenceItems, walk } from "../python/syntax.ts";

/** Points each pair of `dependencies` and `run_before` at its heir, and removes a pair that is then said twice. */
export function repointed(file: PythonFile, heirOf: (reference: Reference) => Reference | undefined): TextEdit[] {
  const sites = parseHeader(file).sites.filter(({ list }) => list !== "replaces");
  const holders = new Map<Node | undefined, Node>();
  for (const node of walk(file.module.body)) for (const item of sequenceItems(node) ?? []) holders.set(item, node);

  const keyOf = (list: string, { label, name }: Reference): string => `${list} ${label} ${name}`;
  const said = new Set(
    sites.filter(({ reference }) => !reference.conditional).map(({ list, reference }) => keyOf(list, reference)),
  );
  return sites.flatMap(({ list, reference, literal }) => {
    const heir = heirOf(reference);
    if (!heir) return [];
    const pair = holders.get(literal);
    const removal = pair && said.has(keyOf(list, heir)) && itemRemoval(file, pair, holders.get(pair));
    if (removal) return [removal];
    if (!reference.conditional) said.add(keyOf(list, heir));
    const label = sequenceItems(pair)?.[0];
    const relabelled = heir.label !== reference.label && label?.kind === "string";
    return [...(relabelled ? file.setString(label, heir.label) : []), ...file.setString(literal, heir.name)];
  });
}

/** Undefined where more than its own text would have to change. */
function itemRemoval(file: PythonFile, item: Span, list: Node | undefined): TextEdit | undefined {
  const after = /^[ \t]*(?:,[ \t]*|(?=\s*\]))/.exec(file.text.slice(item.end))?.[0];
  if (list?.kind !== "list" || after === undefined) return undefined;
  return removal(file, item.start, item.end + after.length);
}

/** Removes `replaces`. Undefined unless that is one plain assignment on lines of its own. */
export function withoutReplaces(file: PythonFile): TextEdit | undefined {
  const body = migrationClass(file)?.body ?? [];
  const statement = body.find((each) => assigns(each, "replaces"));
  const isNamed = (node: Node): node is Expression =>
    (node.kind === "name" || node.kind === "attribute") && node.name === "replaces";
  if (!statement || body.length === 1 || [...walk(body)].filter(isNamed).length > 1) return undefined;
  const comment = /^[ \t]*(?:#[^\r\n]*)?(?=\r?\n|$)/.exec(file.text.slice(statement.end))?.[0];
  if (comment === undefined) return undefined;
  const edit = removal(file, statement.start, statement.end + comment.length);
  if (file.text[edit.start - 1] !== "\n") return undefined;
  const followsGap = /(?:\n[ \t]*|:)\r?\n$/.test(file.text.slice(0, edit.start));
  const blank = (followsGap && /^[ \t]*\r?\n/.exec(file.text.slice(edit.end))?.[0]) || "";
  return { ...edit, end: edit.end + blank.length };
}

/** Takes the lines too, if nothing else is on them. */
function removal({ text }: PythonFile, start: number, end: number): TextEdit {
  const lineStart = text.lastIndexOf("\n", start) + 1;
  const lineEnd = /^(?:\r?\n|$)/.exec(text.slice(end))?.[0];
  const alone = lineEnd !== undefined && text.slice(lineStart, start).trim() === "";
  return alone ? { start: lineStart, end: end + lineEnd.length, text: "" } : { start, end, text: "" };
}
