import type { Tree } from "web-tree-sitter";
import { UnreadableSource } from "./decode.ts";
import type { Module, Span } from "./syntax.ts";

/** Python's own limit on nested brackets. */
const MAX_NESTING = 200;
/** Bounds the recursion over long chains such as `a + b + c`, which nest without brackets. */
const MAX_TREE_DEPTH = 1000;

/** A node of the parser's tree, copied out of WebAssembly memory. Comments and most punctuation are left out. */
export interface ConcreteNode extends Span {
  readonly type: string;
  readonly named: boolean;
  readonly field: string | null;
  readonly children: ConcreteNode[];
}

type Comment = Module["comments"][number];

interface ConcreteTree extends Pick<Module, "comments" | "errors"> {
  readonly root: ConcreteNode;
}

const OPENING = new Set(["(", "[", "{"]);
const CLOSING = new Set([")", "]", "}"]);
const LEAVES = new Set(["identifier", "string_content", "string_start", "string_end", "integer", "comment"]);
/** These nodes make up most of a migration, and their punctuation carries no meaning, so it is not copied. */
const PLAIN_PUNCTUATION = new Set([
  "argument_list",
  "keyword_argument",
  "attribute",
  "list",
  "tuple",
  "dictionary",
  "pair",
]);
const NO_CHILDREN: ConcreteNode[] = [];

/** Calls into WebAssembly are slow, so one cursor visits each node once and reads only what is needed. */
export function copyTree(tree: Tree, text: string): ConcreteTree {
  const { types, fields } = tree.language;
  const hasError = tree.rootNode.hasError;
  const cursor = tree.walk();
  const comments: Comment[] = [];
  const errors: Span[] = [];
  const ancestors: ConcreteNode[] = [];
  const lineAt = lineCounter(text);
  let brackets = 0;

  /** Returns the node if its children are to be visited. */
  const visit = (): ConcreteNode | undefined => {
    const typeId = cursor.nodeTypeId;
    const type = types[typeId] ?? cursor.nodeType;
    const named = type === "ERROR" || isNamed(tree, typeId);
    const parent = ancestors.at(-1);
    if (!named) brackets += OPENING.has(type) ? 1 : CLOSING.has(type) ? -1 : 0;
    if (brackets > MAX_NESTING || ancestors.length > MAX_TREE_DEPTH) {
      throw new UnreadableSource(`nests deeper than the limit of ${MAX_NESTING} levels`, parent?.line);
    }
    const faulty = hasError && (type === "ERROR" || cursor.nodeIsMissing);
    if (!named && !faulty && parent && PLAIN_PUNCTUATION.has(parent.type)) return undefined;

    const [start, end] = [cursor.startIndex, cursor.endIndex];
    const line = lineAt(start);
    const plainString = type === "string" && !/^\w?[ft]/i.test(text.slice(start, start + 2));
    const opens = named && !LEAVES.has(type) && (hasError || !plainString);
    const field = fields[cursor.currentFieldId] ?? null;
    const node = { start, end, line, type, named, field, children: opens ? [] : NO_CHILDREN };
    if (faulty) errors.push({ start, end, line });
    if (type === "comment") for (const comment of commentsIn(text, node)) comments.push(comment);
    else if (type !== "line_continuation") parent?.children.push(node);
    return opens ? node : undefined;
  };

  try {
    const root = visit() as ConcreteNode;
    for (let node: ConcreteNode | undefined = root; ; node = visit()) {
      if (node && cursor.gotoFirstChild()) {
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

/** Splits a comment node into lines again. Consecutive comment lines were joined before parsing, for speed. */
function commentsIn(text: string, { start, end, line }: Span): Comment[] {
  return [...text.slice(start, end).matchAll(/#.*/g)].map(({ 0: comment, index }, position) => ({
    start: start + index,
    end: start + index + comment.length,
    line: line + position,
    text: comment.trimEnd(),
  }));
}

const namedTypes: boolean[] = [];

function isNamed(tree: Tree, typeId: number): boolean {
  namedTypes[typeId] ??= tree.language.nodeTypeIsNamed(typeId);
  return namedTypes[typeId];
}

/** Returns a function from offset to line number. It must be called with offsets in ascending order. */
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
