/** The edits that retiring makes to `dependencies`, `run_before` and `replaces`. Every other byte stays. */
import { migrationClass, parseHeader, type Reference } from "../django/graph/header.ts";
import type { PythonFile, TextEdit } from "../python/file.ts";
import { assigns, type Expression, type Node, type Span, sequenceItems, walk } from "../python/syntax.ts";

/** Points each pair that names a deleted migration at its squash, or removes the pair if the list already has that. */
export function dependencyEdits(
  file: PythonFile,
  squashOf: (reference: Reference) => Reference | undefined,
): TextEdit[] {
  const sites = parseHeader(file).sites.filter(({ list }) => list !== "replaces");
  const containers = new Map<Node | undefined, Node>();
  for (const node of walk(file.module.body)) for (const item of sequenceItems(node) ?? []) containers.set(item, node);

  const keyOf = (list: string, { label, name }: Reference): string => `${list} ${label} ${name}`;
  const listed = new Set(
    sites.filter(({ reference }) => !reference.conditional).map(({ list, reference }) => keyOf(list, reference)),
  );
  return sites.flatMap(({ list, reference, literal }) => {
    const squash = squashOf(reference);
    if (!squash) return [];
    const pair = containers.get(literal);
    const removal = pair && listed.has(keyOf(list, squash)) && itemRemoval(file, pair, containers.get(pair));
    if (removal) return [removal];
    if (!reference.conditional) listed.add(keyOf(list, squash));
    const label = sequenceItems(pair)?.[0];
    const relabelled = squash.label !== reference.label && label?.kind === "string";
    return [...(relabelled ? file.setString(label, squash.label) : []), ...file.setString(literal, squash.name)];
  });
}

/** Undefined where the item cannot go without other edits, as in a tuple, which may need a trailing comma. */
function itemRemoval(file: PythonFile, item: Span, list: Node | undefined): TextEdit | undefined {
  const after = /^[ \t]*(?:,[ \t]*|(?=\s*\]))/.exec(file.text.slice(item.end))?.[0];
  if (list?.kind !== "list" || after === undefined) return undefined;
  return removal(file, item.start, item.end + after.length);
}

/** Undefined unless `replaces` is one plain assignment on lines of its own. */
export function replacesRemoval(file: PythonFile): TextEdit | undefined {
  const body = migrationClass(file)?.body ?? [];
  const statement = body.find((each) => assigns(each, "replaces"));
  const namesReplaces = (node: Node): node is Expression =>
    (node.kind === "name" || node.kind === "attribute") && node.name === "replaces";
  if (!statement || body.length === 1 || [...walk(body)].filter(namesReplaces).length > 1) return undefined;
  const comment = /^[ \t]*(?:#[^\r\n]*)?(?=\r?\n|$)/.exec(file.text.slice(statement.end))?.[0];
  if (comment === undefined) return undefined;
  const edit = removal(file, statement.start, statement.end + comment.length);
  if (file.text[edit.start - 1] !== "\n") return undefined;
  const followsBlankOrClassLine = /(?:\n[ \t]*|:)\r?\n$/.test(file.text.slice(0, edit.start));
  const blank = (followsBlankOrClassLine && /^[ \t]*\r?\n/.exec(file.text.slice(edit.end))?.[0]) || "";
  return { ...edit, end: edit.end + blank.length };
}

/** Removes the text, and its lines too if nothing else is on them. */
function removal({ text }: PythonFile, start: number, end: number): TextEdit {
  const lineStart = text.lastIndexOf("\n", start) + 1;
  const lineEnd = /^(?:\r?\n|$)/.exec(text.slice(end))?.[0];
  const alone = lineEnd !== undefined && text.slice(lineStart, start).trim() === "";
  return alone ? { start: lineStart, end: end + lineEnd.length, text: "" } : { start, end, text: "" };
}
