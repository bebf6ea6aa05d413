/** Where a module uses certain names, and which of those uses may run while the module is imported. */
import { groupBy, reachable } from "../core/collections.ts";
import type { PythonFile } from "./file.ts";
import { childrenOf, dottedName, isStatement, type Node, type NodeOf, type Statement } from "./syntax.ts";

/** A node with all that is around it. */
export interface Nested<Inner extends Node = Node> {
  readonly node: Inner;
  readonly parent: Nested | undefined;
}

/** A variable, or the attribute of any object. */
export type Use = Nested<NodeOf<"name" | "attribute">>;

/** A pattern of more names would cost more than it saves. */
const MOST_SOUGHT = 200;

/**
 * The uses of `names` outside functions, and in the functions and classes that such code may call.
 * @param definitions the module's functions and classes, with the methods that are to be judged one by one.
 * @param started those of them that run in any case.
 */
export function usesOnImport(
  file: PythonFile,
  names: ReadonlySet<string>,
  definitions: readonly NodeOf<"function" | "class">[],
  started: readonly Node[],
): Use[] {
  const byName = groupBy(definitions, ({ name }) => name);
  const known = new Set<Node>(definitions);
  const uses = usesOf(file, new Set([...names, ...byName.keys()]));
  const byOwner = groupBy(uses, (use) => ownerOf(use, known));
  const running = reachable<Node | undefined>([undefined, ...started], (owner) =>
    (byOwner.get(owner) ?? []).flatMap((use) => (owner || mayBeCalled(use) ? (byName.get(use.node.name) ?? []) : [])),
  );
  return uses.filter((use) => names.has(use.node.name) && running.has(ownerOf(use, known)));
}

/** Most of a migration is operations that name none of them, so code is entered only where its text does. */
function usesOf(file: PythonFile, names: ReadonlySet<string>): Use[] {
  const pattern = new RegExp(names.size > MOST_SOUGHT ? "" : [...names].join("|").replace(/[^\w|]/g, "."));
  const uses: Use[] = [];
  const pending: Nested[] = file.module.body.map((node) => ({ node, parent: undefined })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, parent } = next;
    if (!pattern.test(file.slice(node))) continue;
    if ((node.kind === "name" || node.kind === "attribute") && names.has(node.name)) uses.push({ node, parent });
    for (const child of childrenOf(node).toReversed()) pending.push({ node: child, parent: next });
  }
  return uses;
}

/** From the node itself outwards. */
export function* around(start: Nested): Generator<Nested> {
  for (let each: Nested | undefined = start; each; each = each.parent) yield each;
}

/** The definition that must be called for a use to run. Undefined for a use outside every function. */
function ownerOf(use: Use, definitions: ReadonlySet<Node>): Node | undefined {
  const inFunction = [...around(use)].findLast(
    ({ node, parent }) => parent?.node.kind === "function" && isStatement(node),
  )?.parent;
  return inFunction && [...around(inFunction)].find(({ node }) => definitions.has(node))?.node;
}

/** A function that is given to a class, as to `RunPython`, is kept for later. Anywhere else it may be called at once. */
function mayBeCalled(use: Use): boolean {
  const { call, isCallee } = callAround(use);
  return !call || isCallee || !/(^|\.)([A-Z]\w*|partial)$/.test(dottedName(call.callee) ?? "");
}

/** The innermost call that holds a use, and whether the use is part of what is called. */
export function callAround(use: Use): { call?: NodeOf<"call">; isCallee: boolean } {
  for (const { node, parent } of around(use))
    if (parent?.node.kind === "call") return { call: parent.node, isCallee: parent.node.callee === node };
  return { isCallee: false };
}

export function statementAround(use: Use): Statement {
  return [...around(use)].map(({ node }) => node).find(isStatement) as Statement;
}

/** Whether the code assigns to a use or to a part of it, deletes that, or declares it `global`. */
export function isWrittenTo(use: Use): boolean {
  for (const { node, parent } of around(use)) {
    const outer = parent?.node;
    if (outer?.kind === "assign") return outer.value !== node;
    if (outer?.kind === "for") return outer.target === node;
    if (outer?.kind === "keyword") return /^(delete|global|nonlocal)$/.test(outer.keyword);
    if (outer?.kind === "other" && /^(:=|as)$/.test(outer.form))
      return outer.operands.at(outer.form === "as" ? -1 : 0) === node;
    if (outer?.kind === "call" || (outer?.kind === "subscript" && outer.object !== node)) return false;
  }
  return false;
}
