/** The edits that retiring makes to `dependencies`, `run_before` and `replaces`. Every other byte stays. */
import { parseHeader, type Reference } from "../django/graph/header.ts";
import { migrationClass } from "../django/graph/migration-class.ts";
import { type Container, editItems } from "../python/edit/items.ts";
import type { PythonFile, TextEdit } from "../python/file.ts";
import { assigns, type Expression, type Node, sequenceItems, walk } from "../python/syntax.ts";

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
  const removals = new Map<Container, Set<number>>();
  const edits = sites.flatMap(({ list, reference, literal }) => {
    const squash = squashOf(reference);
    if (!squash) return [];
    const pair = containers.get(literal);
    const holder = containers.get(pair);
    if ((holder?.kind === "list" || holder?.kind === "tuple") && listed.has(keyOf(list, squash))) {
      removals.set(holder, (removals.get(holder) ?? new Set<number>()).add(holder.items.indexOf(pair as Expression)));
      return [];
    }
    if (!reference.conditional) listed.add(keyOf(list, squash));
    const label = sequenceItems(pair)?.[0];
    const relabelled = squash.label !== reference.label && label?.kind === "string";
    return [...(relabelled ? file.setString(label, squash.label) : []), ...file.setString(literal, squash.name)];
  });
  return [...removals].reduce((all, [holder, remove]) => editItems(file, holder, { remove }, all), edits);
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
  const start = file.text.lastIndexOf("\n", statement.start) + 1;
  if (start === 0 || file.text.slice(start, statement.start).trim() !== "") return undefined;
  const followsBlankOrClassLine = /(?:\n[ \t]*|:)\r?\n$/.test(file.text.slice(0, start));
  const lineEnds = followsBlankOrClassLine ? /^(?:\r?\n(?:[ \t]*\r?\n)?)?/ : /^(?:\r?\n)?/;
  const end = statement.end + comment.length;
  return { start, end: end + (lineEnds.exec(file.text.slice(end))?.[0].length ?? 0), text: "" };
}
