/** Finds the fields that a query expression names. Definitions, `Meta` options and data code all use this one walk. */
import { unique } from "../../core/collections.ts";
import { childrenOf, type Expression, type NodeOf, sequenceItems, stringValue } from "../../python/syntax.ts";
import type { Scope } from "./values.ts";

/** "-price" or "price__gte", and where it is written. */
export interface Lookup<Node = Expression> {
  readonly lookup: string;
  /** The string that holds it. For a keyword, as in `Q(price__gte=0)`, it is the keyword's value. */
  readonly site: Node;
  /** Set if it is a keyword of this call. */
  readonly keywordOf?: Node;
}

/** What the walk needs to know of a node, whether that is syntax or a value in data code. */
export type Shape<Node> =
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "list"; readonly items: readonly Node[] }
  | {
      readonly kind: "call";
      /** The class, without its module. */
      readonly name: string;
      readonly args: readonly Node[];
      readonly keywords: readonly (readonly [string, Node])[];
    }
  /** An operator, a method or anything else. Strings directly in it are values. */
  | { readonly kind: "other"; readonly parts: readonly Node[] };

/** What a string means in some position: a field, a plain value, or the lookup in a `(lookup, value)` pair. */
export type Role = "field" | "value" | "condition";

/** Nothing in these names a field of the model. The fields in a subquery belong to another query. */
const OPAQUE = /^(Value|RawSQL|OuterRef|Subquery|Exists|\w+Field)$/;
/** Their strings are all values, though an `F` among their arguments still names a field. */
const TAKE_VALUES =
  /^(CombinedExpression|SearchQuery|I?(Exact|Contains|StartsWith|EndsWith|Regex)|(Greater|Less)Than(OrEqual)?|In|Range|IsNull|Has(Any)?Keys?|\w*Range|Decimal|UUID|[a-z_]\w*)$/;
/** The first argument is a field. The others are a collation, a unit, a delimiter or the like. */
const TAKE_A_FIELD_FIRST =
  /^(Cast|Collate|OpClass|(Extract|Trunc)\w*|StringAgg|Search(Headline|Rank)|Trigram(Similarity|Distance)|Window)$/;
/** The first argument is a JSON key, an index or a text to search for. */
const TAKE_A_VALUE_FIRST = /^(Key(Text)?Transform|(Index|Slice)Transform|Trigram(Strict)?Word\w+)$/;
const FIELD_KEYWORDS = /^(expression|then|partition_by|order_by|ordering)$/;
const NOT_LOOKUPS = /^(_connector|_negated|then|condition|output_field)$/;

/** As in Django's `Func`, a positional string is a field unless the class says otherwise. */
function roleOfArgument(name: string, index: number): Role {
  if (name === "Q") return "condition";
  if (name === "When") return index === 0 ? "condition" : "field";
  const isValue = index === 0 ? TAKE_A_VALUE_FIRST.test(name) : TAKE_A_FIELD_FIRST.test(name);
  return isValue || TAKE_VALUES.test(name) ? "value" : "field";
}

function roleOfKeyword(name: string, keyword: string): Role {
  const isField =
    name === "JSONObject" || (name === "Case" && keyword === "default") || (name === "F" && keyword === "name");
  return isField || FIELD_KEYWORDS.test(keyword) ? "field" : "value";
}

const LOOKUP = /^-?[\w\u0080-\uffff]+$/;

/** The lookups under `root`, the outermost first. */
export function walkLookups<Node>(root: Node, role: Role, shapeOf: (node: Node) => Shape<Node>): Lookup<Node>[] {
  const found: Lookup<Node>[] = [];
  const pending: (readonly [Node, Role])[] = [[root, role]];
  // Each node adds its children to the end, so no depth of nesting can overflow the stack.
  for (const [node, role] of pending) {
    const shape = shapeOf(node);
    if (shape.kind === "string") {
      if (role === "field" && LOOKUP.test(shape.value)) found.push({ lookup: shape.value, site: node });
    } else if (shape.kind === "list") {
      for (const [index, item] of shape.items.entries())
        pending.push([item, role !== "condition" ? role : index === 0 ? "field" : "value"]);
    } else if (shape.kind === "other") {
      for (const part of shape.parts) pending.push([part, "value"]);
    } else if (!OPAQUE.test(shape.name)) {
      const { name, args, keywords } = shape;
      for (const [index, argument] of args.entries()) pending.push([argument, roleOfArgument(name, index)]);
      for (const [keyword, value] of keywords) {
        const isLookup = (name === "Q" || name === "When") && !NOT_LOOKUPS.test(keyword) && LOOKUP.test(keyword);
        if (isLookup) found.push({ lookup: keyword, site: value, keywordOf: node });
        pending.push([value, isLookup ? "value" : roleOfKeyword(name, keyword)]);
      }
    }
  }
  return found;
}

/** The lookups in an argument that names fields: one name, a list of names, an expression or a condition. */
export function lookupsIn(written: Expression, scope: Scope): Lookup[] {
  const found = walkLookups(written, "field", (node) => shapeOfSyntax(scope.follow(node), scope));
  return found.map((each) =>
    each.keywordOf ? { ...each, keywordOf: scope.follow(each.keywordOf) } : { ...each, site: scope.follow(each.site) },
  );
}

function shapeOfSyntax(expression: Expression, scope: Scope): Shape<Expression> {
  if (expression.kind === "string") return expression;
  const items = expression.kind === "set" ? expression.items : sequenceItems(expression);
  if (items) return { kind: "list", items };
  if (expression.kind === "starred") return { kind: "list", items: [expression.value] };
  if (expression.kind === "binary" && [expression.left, expression.right].some(sequenceItems))
    return { kind: "list", items: [expression.left, expression.right] };
  const name = expression.kind === "call" ? scope.pathOf(expression.callee)?.split(".").at(-1) : undefined;
  if (expression.kind !== "call" || name === undefined)
    return { kind: "other", parts: childrenOf(expression) as Expression[] };
  if (/^(set|frozenset|list|tuple)$/.test(name)) return { kind: "list", items: expression.args };
  return { kind: "call", name, args: expression.args, keywords: keywordsOf(expression, scope) };
}

/** With the entries of `**{...}` among them. */
function keywordsOf(call: NodeOf<"call">, scope: Scope): (readonly [string, Expression])[] {
  return call.keywords.flatMap(({ name, value }) => {
    const spread = name === null ? scope.follow(value) : undefined;
    if (spread?.kind !== "dict") return [[name ?? "**", value] as const];
    return spread.entries.map((entry) => [stringValue(entry.key) ?? "**", entry.value] as const);
  });
}

/** ["author", "name"] for "-author__name". Only the first is sure to be a field: the rest may be JSON keys. */
export function partsOf(lookup: string): string[] {
  return lookup.replace(/^-/, "").split("__");
}

/** The fields of the model itself that the lookups start with. */
export function fieldsNamedBy(lookups: readonly string[]): string[] {
  return unique(lookups.map((lookup) => partsOf(lookup)[0] ?? lookup));
}

/** The fields that a name may mean: "shelf_id" is a field of that name, or the column of `shelf`. */
export function spellings(name: string): string[] {
  return name.endsWith("_id") ? [name, name.slice(0, -"_id".length)] : [name];
}
