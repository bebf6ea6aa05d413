/** Finds every use that a module makes of names from other modules. */
import { importedName } from "./imports.ts";
import { namesIn, namespaceOf } from "./namespace.ts";
import {
  childrenOf,
  dottedName,
  type Expression,
  type Module,
  type Node,
  type NodeOf,
  type Statement,
  sequenceItems,
  statementsInScope,
  walk,
} from "./syntax.ts";

export interface ImportedReference {
  /** "shop.files.folder", however the file spells it. A relative import keeps its dots. */
  readonly name: string;
  readonly line: number;
  /** Whether it is inside a function, and so is not evaluated on import. */
  readonly inFunction: boolean;
  /**
   * "star": the file does not define the name, so it comes from the file's star import or is built in.
   * "string": a string that is imported later. "argument": a string that an unknown class may import, or only store.
   */
  readonly form: "code" | "star" | "string" | "argument";
}

interface Scope {
  /** Maps each name of this scope to its full imported name, or to undefined if the scope defines it. */
  readonly names: ReadonlyMap<string, string | undefined>;
  readonly outer: Scope | undefined;
  readonly inFunction: boolean;
  /** Whether this is an argument of a call that is not Django's own, outside any function. */
  readonly inForeignCall: boolean;
}

const CATCHES_MISSING_NAME = /^(ImportError|ModuleNotFoundError|AttributeError|Exception|BaseException)$/;
const IMPORTS_ITS_ARGUMENT = /(^|\.)(import_string|import_module|__import__)$/;
/** A field stores or shows these arguments. A dotted path in one of them is data. */
const DATA_KEYWORDS = /^(default|db_default|choices|help_text|verbose_name|label|name|to|through|db_comment)$/;

/** Leaves out optional imports (under `try`) and those for type checkers. */
export function importedReferences({ body }: Module): ImportedReference[] {
  const references: ImportedReference[] = [];
  const [star, ...otherStars] = namespaceOf(body).stars;
  const moduleScope = scopeOf(body, [], undefined, false);
  const pending = body.map((node): [Node, Scope] => [node, moduleScope]).reverse();

  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, scope] = next;
    const add = (name: string, form: ImportedReference["form"], { line }: Node = node): void => {
      references.push({ name, line, inFunction: scope.inFunction, form });
    };
    if (node.kind === "import") {
      for (const { name } of node.names) add(name === "*" ? (node.from ?? "") : importedName(node.from, name), "code");
    } else if (node.kind === "name" || node.kind === "attribute") {
      const root = rootOf(node);
      const written = root.kind === "name" ? dottedName(node) : undefined;
      const imported = written && fullName(written, scope);
      // After a syntax error, the parser may supply a name that is empty.
      if (written === undefined) pending.push([root, scope]);
      else if (imported) add(imported, "code");
      else if (imported === null && star !== undefined && otherStars.length === 0)
        add(importedName(star, written), "star");
    } else if (node.kind === "string") {
      if (scope.inForeignCall && isDottedPath(node)) add(node.value, "argument");
    } else if (!isOptional(node)) {
      const path = pathImportedBy(node);
      if (path) add(path.value, "string", path);
      for (const child of scopedChildren(node, scope).reverse()) if (child[0] !== path) pending.push(child);
    }
  }
  return references;
}

function rootOf(expression: Expression): Expression {
  let root = expression;
  while (root.kind === "attribute") root = root.object;
  return root;
}

/** Undefined if the file defines the name itself, and null if nothing binds it. */
function fullName(written: string, innermost: Scope): string | undefined | null {
  const [first = "", ...rest] = written.split(".");
  for (let scope: Scope | undefined = innermost; scope; scope = scope.outer) {
    const origin = scope.names.get(first);
    if (scope.names.has(first)) return origin && [origin, ...rest].join(".");
  }
  return null;
}

function isDottedPath(node: Node | undefined): node is NodeOf<"string"> {
  return node?.kind === "string" && /^[A-Za-z_][\w.]*\w$/.test(node.value) && /^[^.]+\.\w/.test(node.value);
}

/** The path in `import_string("a.b")`, or in a deconstructed object such as `("a.B", (), {})` in Wagtail's `block_lookup`. */
function pathImportedBy(node: Node): NodeOf<"string"> | undefined {
  const [path, args, keywords, ...more] = node.kind === "call" ? node.args : (sequenceItems(node) ?? []);
  const isImported =
    node.kind === "call"
      ? IMPORTS_ITS_ARGUMENT.test(dottedName(node.callee) ?? "")
      : sequenceItems(args) !== undefined && keywords?.kind === "dict" && more.length === 0;
  return isImported && isDottedPath(path) ? path : undefined;
}

function scopedChildren(node: Node, outer: Scope): [Node, Scope][] {
  if (node.kind !== "call" || outer.inFunction) {
    const inner = scopeInside(node, outer);
    return childrenOf(node).map((child) => [child, inner]);
  }
  const callee = fullName(dottedName(node.callee) ?? "", outer);
  const forData = { ...outer, inForeignCall: false };
  const forOthers = { ...outer, inForeignCall: Boolean(callee && !callee.startsWith("django.")) };
  return [
    [node.callee, forData],
    ...node.args.map((value): [Node, Scope] => [value, forOthers]),
    ...node.keywords.map(({ name, value }): [Node, Scope] => [
      value,
      DATA_KEYWORDS.test(name ?? "") ? forData : forOthers,
    ]),
  ];
}

function scopeInside(node: Node, outer: Scope): Scope {
  if (node.kind === "comprehension") {
    const targets = node.loops.flatMap(({ target }) => namesIn(target));
    return scopeOf([], targets, outer, outer.inFunction);
  }
  if (node.kind !== "function" && node.kind !== "lambda") return outer;
  const parameters = node.parameters.map(({ name }) => name.replace(/^\*+/, ""));
  return scopeOf(node.kind === "function" ? node.body : [], parameters, outer, true);
}

function scopeOf(
  body: readonly Statement[],
  locals: readonly string[],
  outer: Scope | undefined,
  inFunction: boolean,
): Scope {
  const optionalLines = new Set<number>();
  let optionalUntil = 0;
  for (const statement of statementsInScope(body)) {
    if (statement.start >= optionalUntil && isOptional(statement)) optionalUntil = statement.end;
    if (statement.start < optionalUntil) optionalLines.add(statement.line);
  }
  const names = new Map<string, string | undefined>();
  for (const [name, [first, ...others]] of namespaceOf(body).names) {
    const isImport = first?.kind === "alias" && !optionalLines.has(first.line);
    const agree = isImport && others.every((other) => other.kind === "alias" && other.name === first.name);
    names.set(name, agree ? first.name : undefined);
  }
  for (const name of locals) names.set(name, undefined);
  return { names, outer, inFunction, inForeignCall: false };
}

function isOptional(node: Node): boolean {
  if (node.kind !== "keyword") return false;
  const mentions = (values: readonly Node[], pattern: RegExp): boolean =>
    [...walk(values)].some((each) => (each.kind === "name" || each.kind === "attribute") && pattern.test(each.name));
  if (node.keyword === "if") return mentions(node.values, /^(TYPE_CHECKING|hasattr)$/);
  if (node.keyword === "with") return mentions(node.values, CATCHES_MISSING_NAME);
  return node.body.some(
    (clause) =>
      clause.kind === "keyword" &&
      clause.keyword === "except" &&
      (clause.values.length === 0 || mentions(clause.values, CATCHES_MISSING_NAME)),
  );
}
