import type { Tree } from "web-tree-sitter";
import { UnreadableSource } from "./decode.ts";
import type { Module, Span } from "./syntax.ts";

/** Python's own limit on nested brackets. */
export const MAX_NESTING = 200;
/** Bounds the recursion over long chains such as `a + b + c`, which nest without brackets. */
const MAX_TREE_DEPTH = 1000;

/** A node of the parser's tree, copied out of WebAssembly memory. Comments are left out. */
export interface ConcreteNode extends Span {
  readonly type: string;
  readonly named: boolean;
  readonly field: string | null;
  readonly children: ConcreteNode[];
}

interface ConcreteTree extends Pick<Module, "comments" | "errors"> {
  readonly root: ConcreteNode;
}

const OPENING = new Set(["(", "[", "{"]);
const CLOSING = new Set([")", "]", "}"]);
const WITHOUT_STRUCTURE = new Set(["identifier", "string_content", "string_start", "string_end", "integer"]);

/** Each call into WebAssembly is dear, so one cursor visits every node once and asks as little as it can. */
export function copyTree(tree: Tree, text: string): ConcreteTree {
  const { types, fields } = tree.language;
  const hasError = tree.rootNode.hasError;
  const cursor = tree.walk();
  const comments: Module["comments"][number][] = [];
  const errors: Span[] = [];
  const ancestors: ConcreteNode[] = [];
  const lineAt = lineCounter(text);
  let brackets = 0;

  const visit = (): ConcreteNode => {
    const typeId = cursor.nodeTypeId;
    const type = types[typeId] ?? cursor.nodeType;
    const start = cursor.startIndex;
    const span = { start, end: cursor.endIndex, line: lineAt(start) };
    const named = type === "ERROR" || isNamed(tree, typeId);
    const node = { ...span, type, named, field: fields[cursor.currentFieldId] ?? null, children: [] };
    if (hasError && (type === "ERROR" || cursor.nodeIsMissing)) errors.push(span);
    if (type === "comment") comments.push({ ...span, text: text.slice(start, span.end).trimEnd() });
    else if (type !== "line_continuation") ancestors.at(-1)?.children.push(node);
    if (OPENING.has(type)) brackets++;
    else if (CLOSING.has(type)) brackets--;
    if (brackets > MAX_NESTING || ancestors.length > MAX_TREE_DEPTH) {
      throw new UnreadableSource(`nests deeper than the limit of ${MAX_NESTING} levels`, span.line);
    }
    return node;
  };

  try {
    const root = visit();
    for (let node = root; ; node = visit()) {
      if (node.named && !WITHOUT_STRUCTURE.has(node.type) && cursor.gotoFirstChild()) {
        ancestors.push(node);
        continue;
      }
      while (!cursor.gotoNextSibling()) {
        if (!cursor.gotoParent()) {
          // A missing token that the grammar hides, such as a line end, has no node of its own.
          if (hasError && errors.length === 0) errors.push({ start: 0, end: 0, line: 1 });
          return { root, comments, errors };
        }
        ancestors.pop();
      }
    }
  } finally {
    cursor.delete();
  }
}

const namedTypes: boolean[] = [];

function isNamed(tree: Tree, typeId: number): boolean {
  namedTypes[typeId] ??= tree.language.nodeTypeIsNamed(typeId);
  return namedTypes[typeId];
}

/** Gives the line of each offset, for offsets that never decrease. */
function lineCounter(text: string): (offset: number) => number {
  const lineEnd = /\r\n?|\n/g;
  const nextLineStart = (): number => (lineEnd.test(text) ? lineEnd.lastIndex : Number.POSITIVE_INFINITY);
  let line = 1;
  let next = nextLineStart();
  return (offset) => {
    for (; offset >= next; next = nextLineStart()) line++;
    return line;
  };
}
