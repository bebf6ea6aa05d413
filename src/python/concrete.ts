import type { Language, Tree } from "web-tree-sitter";
import { openCursor, type Runtime } from "./cursor.ts";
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

export interface ConcreteTree extends Pick<Module, "comments" | "errors"> {
  readonly root: ConcreteNode;
}

const OPENING = new Set(["(", "[", "{"]);
const CLOSING = new Set([")", "]", "}"]);
const LEAVES = new Set(["identifier", "string_content", "string_start", "string_end", "integer", "comment"]);
/** The children of these nodes have no field names, so none is asked for. */
const SEQUENCES = new Set(["argument_list", "list", "tuple", "dictionary"]);
/** These nodes make up most of a migration, and their punctuation carries no meaning, so it is not copied. */
const PLAIN_PUNCTUATION = new Set([...SEQUENCES, "keyword_argument", "attribute", "pair"]);
const NO_CHILDREN: ConcreteNode[] = [];
/** A string with `f` or `t` in its prefix. Only those have children worth copying. */
const INTERPOLATED = /\w?[ft]/iy;

/** What holds for every node of one type, worked out once. */
interface NodeType {
  readonly type: string;
  readonly named: boolean;
  /** 1 for an opening bracket, and -1 for a closing one. */
  readonly nesting: number;
  readonly hasChildren: boolean;
  readonly hasFields: boolean;
  readonly keepsPunctuation: boolean;
}

const nodeTypes: NodeType[] = [];

function nodeTypeOf(language: Language, id: number): NodeType {
  const type = language.types[id] ?? "ERROR";
  const named = type === "ERROR" || language.nodeTypeIsNamed(id);
  return {
    type,
    named,
    nesting: named ? 0 : Number(OPENING.has(type)) - Number(CLOSING.has(type)),
    hasChildren: named && !LEAVES.has(type),
    hasFields: !SEQUENCES.has(type),
    keepsPunctuation: !PLAIN_PUNCTUATION.has(type),
  };
}

/** Calls into WebAssembly are slow, so one cursor visits each node once and reads only what is needed. */
export function copyTree(runtime: Runtime, tree: Tree, text: string): ConcreteTree {
  const { language } = tree;
  const hasError = tree.rootNode.hasError;
  const cursor = openCursor(runtime, tree);
  const comments: Comment[] = [];
  const errors: Span[] = [];
  const lineAt = lineCounter(text);
  let brackets = 0;

  /** Copies the node at the cursor, with all below it. Undefined for one that is left out. */
  const copy = (parent: NodeType | undefined, depth: number, parentLine: number): ConcreteNode | undefined => {
    const id = cursor.typeId();
    nodeTypes[id] ??= nodeTypeOf(language, id);
    const nodeType = nodeTypes[id];
    const { type, named } = nodeType;
    brackets += nodeType.nesting;
    if (brackets > MAX_NESTING || depth > MAX_TREE_DEPTH)
      throw new UnreadableSource(`nests deeper than the limit of ${MAX_NESTING} levels`, parentLine);
    const faulty = hasError && (type === "ERROR" || cursor.isMissing() === 1);
    if (!named && !faulty && parent?.keepsPunctuation === false) return undefined;

    const start = cursor.start();
    const end = cursor.end();
    const line = lineAt(start);
    INTERPOLATED.lastIndex = start;
    const opens = nodeType.hasChildren && (type !== "string" || hasError || INTERPOLATED.test(text));
    const field = (parent?.hasFields && language.fields[cursor.fieldId()]) || null;
    const node = { start, end, line, type, named, field, children: opens ? [] : NO_CHILDREN };
    if (faulty) errors.push({ start, end, line });
    if (type === "comment") for (const comment of commentsIn(text, node)) comments.push(comment);
    if (opens && cursor.gotoFirstChild()) {
      do {
        const child = copy(nodeType, depth + 1, line);
        if (child) node.children.push(child);
      } while (cursor.gotoNextSibling());
      cursor.gotoParent();
    }
    return type === "comment" || type === "line_continuation" ? undefined : node;
  };

  try {
    const root = copy(undefined, 0, 1) as ConcreteNode;
    // A missing token that the grammar hides, such as a line end, has no node of its own.
    if (hasError && errors.length === 0) errors.push({ start: 0, end: 0, line: 1 });
    return { root, comments, errors };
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
