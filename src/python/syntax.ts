/** Python's syntax as plain data, reduced to what oneleaf asks about. Parentheses, comments and annotations are gone. */

/** Offsets count UTF-16 units of the decoded text. Lines start at 1. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly line: number;
}

export type Expression = Span &
  (
    | {
        readonly kind: "string";
        readonly value: string;
        readonly pieces: readonly StringPiece[];
        readonly bytes?: true;
      }
    | { readonly kind: "fstring"; readonly parts: readonly (string | Expression)[] }
    /** `text` is canonical: 0x10 and 1_6 are both "16". A leading minus is part of the number. */
    | { readonly kind: "number"; readonly text: string }
    | { readonly kind: "constant"; readonly value: boolean | null }
    | { readonly kind: "name"; readonly name: string }
    | { readonly kind: "attribute"; readonly object: Expression; readonly name: string }
    | {
        readonly kind: "call";
        readonly callee: Expression;
        readonly args: readonly Expression[];
        readonly keywords: readonly Keyword[];
      }
    | { readonly kind: "list" | "tuple" | "set"; readonly items: readonly Expression[] }
    | { readonly kind: "dict"; readonly entries: readonly DictEntry[] }
    | { readonly kind: "subscript"; readonly object: Expression; readonly indexes: readonly Expression[] }
    | { readonly kind: "starred"; readonly value: Expression }
    /** Arithmetic, `and` and `or`. */
    | { readonly kind: "binary"; readonly operator: string; readonly left: Expression; readonly right: Expression }
    | {
        readonly kind: "conditional";
        readonly test: Expression;
        readonly whenTrue: Expression;
        readonly whenFalse: Expression;
      }
    | { readonly kind: "lambda"; readonly parameters: readonly Parameter[]; readonly body: Expression }
    /** A dict comprehension has two results, its key and its value. */
    | {
        readonly kind: "comprehension";
        readonly form: string;
        readonly results: readonly Expression[];
        readonly loops: readonly Loop[];
        readonly conditions: readonly Expression[];
      }
    /** Anything else. `form` is its keywords and punctuation: "not", "is not", ":=", or "error" for bad syntax. */
    | { readonly kind: "other"; readonly form: string; readonly operands: readonly Expression[] }
  );

/** The inside of one pair of quotes. Adjacent literals make one string of several pieces. */
export interface StringPiece extends Span {
  readonly prefix: string;
  readonly quote: string;
}

/** `name` is null for `**value`. */
export interface Keyword {
  readonly name: string | null;
  readonly value: Expression;
}

/** `key` is null for `**value`. */
export interface DictEntry {
  readonly key: Expression | null;
  readonly value: Expression;
}

/** `name` keeps the stars of `*args` and `**kwargs`. */
export interface Parameter {
  readonly name: string;
  readonly fallback: Expression | null;
}

interface Loop {
  readonly target: Expression;
  readonly iterable: Expression;
}

interface ImportedName {
  readonly name: string;
  readonly alias: string | null;
}

export type Statement = Span &
  /** `from` is null for a plain `import a.b`, and keeps the dots of a relative import. */
  (
    | { readonly kind: "import"; readonly from: string | null; readonly names: readonly ImportedName[] }
    | {
        readonly kind: "assign";
        readonly targets: readonly Expression[];
        /** "=", "+=" and so on. */
        readonly operator: string;
        readonly value: Expression;
      }
    | { readonly kind: "expression"; readonly value: Expression }
    | {
        readonly kind: "function";
        readonly name: string;
        readonly decorators: readonly Expression[];
        readonly parameters: readonly Parameter[];
        readonly body: readonly Statement[];
      }
    | {
        readonly kind: "class";
        readonly name: string;
        readonly decorators: readonly Expression[];
        readonly bases: readonly Expression[];
        readonly body: readonly Statement[];
      }
    | {
        readonly kind: "for";
        readonly target: Expression;
        readonly iterable: Expression;
        readonly body: readonly Statement[];
      }
    /**
     * Any other statement or clause, by its first word: if, elif, else, try, except, with, return, raise, pass and so
     * on, or "error" for bad syntax. Later clauses are the last statements of the first clause's body. `a as b` is an
     * "other" expression of form "as".
     */
    | {
        readonly kind: "keyword";
        readonly keyword: string;
        readonly values: readonly Expression[];
        readonly body: readonly Statement[];
      }
  );

export type Node = Expression | Statement;
export type NodeOf<Kind extends Node["kind"]> = Node & { readonly kind: Kind };

export interface Module {
  readonly body: readonly Statement[];
  readonly comments: readonly (Span & { readonly text: string })[];
  /** Where the parser met syntax that it does not know. The rest of the module is still read. */
  readonly errors: readonly Span[];
}

const STATEMENTS = new Set(["import", "assign", "expression", "function", "class", "for", "keyword"]);

export function isStatement(node: Node): node is Statement {
  return STATEMENTS.has(node.kind);
}

const CLAUSES = new Set(["elif", "else", "except", "finally", "case"]);

export function isClause(statement: Statement): statement is NodeOf<"keyword"> {
  return statement.kind === "keyword" && CLAUSES.has(statement.keyword);
}

/** The blocks of which exactly one runs. A loop or a `try` may also do nothing. */
export function waysThrough(statement: NodeOf<"for" | "keyword">): (readonly Statement[])[] {
  const own = statement.body.filter((each) => !isClause(each));
  const clauses = statement.body.filter(isClause);
  const keyword = statement.kind === "keyword" ? statement.keyword : "for";
  const [only, ...others] = clauses.map((clause) => clause.keyword);
  const isComplete =
    (keyword === "if" && clauses.at(-1)?.keyword === "else") ||
    (keyword === "try" && only === "except" && others.length === 0);
  if (keyword === "if" || isComplete) return [own, ...clauses.map(({ body }) => body), ...(isComplete ? [] : [[]])];
  return [[...own, ...clauses], []];
}

/** The nodes directly inside `node`. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "string":
    case "number":
    case "constant":
    case "name":
    case "import":
      return [];
    case "fstring":
      return node.parts.filter((part) => typeof part !== "string");
    case "attribute":
      return [node.object];
    case "call":
      return [node.callee, ...node.args, ...node.keywords.map((keyword) => keyword.value)];
    case "list":
    case "tuple":
    case "set":
      return node.items;
    case "dict":
      return node.entries.flatMap(({ key, value }) => (key ? [key, value] : [value]));
    case "subscript":
      return [node.object, ...node.indexes];
    case "starred":
    case "expression":
      return [node.value];
    case "binary":
      return [node.left, node.right];
    case "conditional":
      return [node.whenTrue, node.test, node.whenFalse];
    case "lambda":
      return [...fallbacks(node.parameters), node.body];
    case "comprehension":
      return [...node.loops.flatMap((loop) => [loop.iterable, loop.target]), ...node.conditions, ...node.results];
    case "other":
      return node.operands;
    case "assign":
      return [...node.targets, node.value];
    case "function":
      return [...node.decorators, ...fallbacks(node.parameters), ...node.body];
    case "class":
      return [...node.decorators, ...node.bases, ...node.body];
    case "for":
      return [node.target, node.iterable, ...node.body];
    case "keyword":
      return [...node.values, ...node.body];
  }
}

function fallbacks(parameters: readonly Parameter[]): Expression[] {
  return parameters.flatMap((parameter) => parameter.fallback ?? []);
}

/** Every node in and under `roots`, each before its children. */
export function* walk(roots: readonly Node[]): Generator<Node> {
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
}

/** The statements of one scope, including those under `if`, `try` or `for`, but not those in a function or class. */
export function* statementsInScope(body: readonly Statement[]): Generator<Statement> {
  for (const statement of body) {
    yield statement;
    if (statement.kind === "keyword" || statement.kind === "for") yield* statementsInScope(statement.body);
  }
}

/** "a.b.c" for a name or a chain of attributes. */
export function dottedName(expression: Expression): string | undefined {
  if (expression.kind === "name") return expression.name;
  if (expression.kind !== "attribute") return undefined;
  const object = dottedName(expression.object);
  return object && `${object}.${expression.name}`;
}

export function stringValue(expression: Expression | null | undefined): string | undefined {
  return expression?.kind === "string" ? expression.value : undefined;
}

/** The items of a list or tuple display. */
export function sequenceItems(node: Node | undefined): readonly Expression[] | undefined {
  return node?.kind === "list" || node?.kind === "tuple" ? node.items : undefined;
}

/** The argument that a call passes at `position` or as `keyword`. */
export function argumentOf(call: NodeOf<"call">, position: number, keyword: string): Expression | undefined {
  return call.keywords.find(({ name }) => name === keyword)?.value ?? call.args[position];
}

/** The value of the last plain `name = value` in `body`. */
export function assignedValue(body: readonly Statement[], name: string): Expression | undefined {
  return body.findLast((statement) => assigns(statement, name))?.value;
}

export function assigns(statement: Statement, name: string): statement is NodeOf<"assign"> {
  return (
    statement.kind === "assign" &&
    statement.operator === "=" &&
    statement.targets.some((target) => dottedName(target) === name)
  );
}

const LAYOUT_KEYS = new Set(["start", "end", "line", "pieces"]);

/** Equal for two pieces of code that differ only in layout, quotes, comments and docstrings. */
export function fingerprint(code: Node | readonly Node[], leaveOut?: (statement: Statement) => boolean): string {
  const counts = (statement: Statement): boolean =>
    !(statement.kind === "expression" && statement.value.kind === "string") && !leaveOut?.(statement);
  return JSON.stringify({ body: code }, (key: string, value: unknown) => {
    if (LAYOUT_KEYS.has(key)) return undefined;
    return key === "body" && Array.isArray(value) ? value.filter(counts) : value;
  });
}
