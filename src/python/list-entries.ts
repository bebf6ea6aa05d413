/** What is known of the items of a list that a module puts together. */
import { remember } from "../core/collections.ts";
import { dottedName, type Expression, fingerprint, type Node } from "./syntax.ts";

export type Entry = (
  | { readonly kind: "item"; readonly node: Expression }
  /** Stands for any number of items, or for a value that is no list. */
  | { readonly kind: "computed"; readonly node: Node }
) & {
  /** Whether the list holds it, or an equal item, whichever way the code goes. */
  readonly isSure: boolean;
  /** The `if`, loop or the like under which it is added. */
  readonly addedBy?: Node;
  /** The code that may take it out again. */
  readonly removedBy?: Node;
};

export function item(node: Expression): Entry {
  return { kind: "item", node, isSure: true };
}

export function computed(node: Node): Entry {
  return { kind: "computed", node, isSure: true };
}

function maybeRemoved(entry: Entry, by: Node): Entry {
  return { ...entry, isSure: false, removedBy: entry.removedBy ?? by };
}

/** The entries of a list that held `before`, once `choice` has turned it into one of `outcomes`. */
export function eitherOf(before: readonly Entry[], outcomes: readonly (readonly Entry[])[], choice: Node): Entry[] {
  const sureIn = outcomes.map((entries) => new Set(entries.filter(({ isSure }) => isSure).map(writtenAs)));
  const isSure = (entry: Entry): boolean => sureIn.every((texts) => texts.has(writtenAs(entry)));
  const heldIn = outcomes.map((entries) => new Set(entries.map(({ node }) => node)));
  const old = new Set(before.map(({ node }) => node));
  const removed = new Set(outcomes.flat().flatMap(({ node, removedBy }) => (removedBy ? node : [])));
  const isKept = ({ node }: Entry): boolean => !removed.has(node) && heldIn.every((nodes) => nodes.has(node));
  return [
    ...before.map((entry) => (isKept(entry) ? entry : { ...maybeRemoved(entry, choice), isSure: isSure(entry) })),
    ...outcomes
      .flat()
      .filter(({ node }) => !old.has(node))
      .map((entry) => ({ ...entry, addedBy: choice, isSure: isSure(entry) })),
  ];
}

const texts = new WeakMap<Node, string>();

/** Equal for entries that are written alike. */
function writtenAs({ node }: Pick<Entry, "node">): string {
  return remember(texts, node, () => fingerprint(node));
}

/** The list that `list(x)`, `tuple(x)`, `x.copy()` or `x[:]` copies. */
export function copiedBy(value: Expression): Expression | undefined {
  if (value.kind === "subscript") {
    const [index] = value.indexes;
    return index?.kind === "other" && index.form === ":" ? value.object : undefined;
  }
  if (value.kind !== "call") return undefined;
  const { callee, args } = value;
  if (callee.kind === "attribute") return callee.name === "copy" && args.length === 0 ? callee.object : undefined;
  return /^(list|tuple)$/.test(dottedName(callee) ?? "") && args.length === 1 ? args[0] : undefined;
}

/** The entries after a call of any method but `append` and `extend`. */
export function afterMethod(
  entries: readonly Entry[],
  method: string,
  args: readonly Expression[],
  call: Node,
): Entry[] {
  const [first, second] = args;
  if (method === "insert" && first && second) {
    const isExact = entries.every(({ kind, isSure }) => kind === "item" && isSure);
    if (first.kind === "number" && (isExact || first.text === "0"))
      return entries.toSpliced(Number(first.text), 0, item(second));
    // At a place that is not known, the item is there but the order is not.
    return [...entries, { ...item(second), addedBy: call }];
  }
  const removed = method === "remove" && first && entries.find((each) => writtenAs(each) === writtenAs(item(first)));
  return removed ? entries.with(entries.indexOf(removed), maybeRemoved(removed, call)) : scrambled(entries, call);
}

/** The entries after code that may have added or removed anything. */
export function scrambled(entries: readonly Entry[], by: Node): Entry[] {
  return [...entries.map((entry) => maybeRemoved(entry, by)), computed(by)];
}
