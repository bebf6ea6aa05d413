/** Finds every use that a module makes of names from other modules. */
import { importedName } from "./imports.ts";
import { namesIn, namespaceOf } from "./namespace.ts";
import { childrenOf, dottedName, type Module, type Node, type NodeOf, walk } from "./syntax.ts";

export interface ImportedReference {
  /** "shop.files.folder", however the file spells it. A relative import keeps its dots. */
  readonly name: string;
  readonly line: number;
  /** Whether it is inside a function, and so is not evaluated on import. */
  readonly inFunction: boolean;
  /** The file does not define this name, so it comes from the file's star import or is built in. */
  readonly starred?: boolean;
}

interface Scope {
  /** Maps each name in scope to its full imported name, or to undefined if the file defines it. */
  readonly names: ReadonlyMap<string, string | undefined>;
  readonly stars: readonly string[];
  readonly inFunction: boolean;
}

const CATCHES_MISSING_NAME = /^(ImportError|ModuleNotFoundError|AttributeError|Exception|BaseException)$/;

/** Leaves out optional imports (under `try`) and those for type checkers. */
export function importedReferences({ body }: Module): ImportedReference[] {
  const outermost = { names: new Map(), stars: namespaceOf(body).stars, inFunction: false };
  const scope = innerScope(body, [], outermost);
  return body.flatMap((statement) => [...referencesIn(statement, scope)]);
}

function innerScope(body: NodeOf<"class">["body"], locals: readonly string[], outer: Scope): Scope {
  const names = new Map(outer.names);
  const optional = new Set(
    [...walk(body)].filter(isOptional).flatMap((node) => [...walk([node])].map(({ line }) => line)),
  );
  for (const [name, [first, ...others]] of namespaceOf(body).names) {
    const isImport = first?.kind === "alias" && !optional.has(first.line);
    const agree = isImport && others.every((other) => other.kind === "alias" && other.name === first.name);
    names.set(name, agree ? first.name : undefined);
  }
  for (const name of locals) names.set(name.replace(/^\*+/, ""), undefined);
  return { ...outer, names };
}

function* referencesIn(node: Node, scope: Scope): Generator<ImportedReference> {
  const { line } = node;
  const { inFunction } = scope;
  const written = node.kind === "name" || node.kind === "attribute" ? dottedName(node) : undefined;
  if (node.kind === "import") {
    for (const { name } of node.names)
      yield { name: name === "*" ? (node.from ?? "") : importedName(node.from, name), line, inFunction };
  } else if (written !== undefined) {
    const [first = "", ...rest] = written.split(".");
    const [star, ...otherStars] = scope.stars;
    const starred = star !== undefined && otherStars.length === 0 ? `${star}.${first}` : undefined;
    const origin = scope.names.has(first) ? scope.names.get(first) : starred;
    if (origin) yield { name: [origin, ...rest].join("."), line, inFunction, starred: !scope.names.has(first) };
  } else if (!isOptional(node)) {
    const inner = scopeIn(node, scope);
    for (const child of childrenOf(node)) yield* referencesIn(child, inner);
  }
}

function scopeIn(node: Node, outer: Scope): Scope {
  if (node.kind === "comprehension")
    return innerScope(
      [],
      node.loops.flatMap(({ target }) => namesIn(target)),
      outer,
    );
  if (node.kind !== "function" && node.kind !== "lambda") return outer;
  const parameters = node.parameters.map(({ name }) => name);
  return innerScope(node.kind === "function" ? node.body : [], parameters, { ...outer, inFunction: true });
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
