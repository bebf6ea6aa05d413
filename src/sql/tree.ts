/** Small questions about PostgreSQL's syntax tree. */
import type { Node, TypeName } from "libpg-query";
import type { ColumnType } from "./actions.ts";

type NodeType<Each = Node> = Each extends unknown ? keyof Each : never;
export type NodeOf<Type extends NodeType> = Extract<Node, Record<Type, unknown>>[Type];

/** The node's content, if it is of this type. */
export function as<Type extends NodeType>(type: Type, node: Node | undefined): NodeOf<Type> | undefined {
  return (node as Partial<Record<Type, NodeOf<Type>>> | undefined)?.[type];
}

export function allOf<Type extends NodeType>(type: Type, nodes: readonly Node[] | undefined): NodeOf<Type>[] {
  return (nodes ?? []).flatMap((node) => as(type, node) ?? []) as NodeOf<Type>[];
}

/** Every key and value in a tree, outer ones first. It uses no recursion, since a tree can be thousands deep. */
export function entriesIn(root: unknown): [string, unknown][] {
  const entries: [string, unknown][] = [["", root]];
  for (const [, value] of entries)
    if (typeof value === "object" && value !== null) for (const entry of Object.entries(value)) entries.push(entry);
  return entries;
}

export function findAll<Type extends NodeType>(type: Type, root: unknown): NodeOf<Type>[] {
  return entriesIn(root).flatMap(([key, value]) => (key === type ? [value as NodeOf<Type>] : []));
}

/** The parts of a dotted name, or the names of a list. */
export function namesOf(nodes: readonly Node[] | undefined): string[] {
  return allOf("String", nodes).map(({ sval = "" }) => sval);
}

/** The column that an expression is, if it is nothing more. */
export function columnOf(node: Node | undefined): string | undefined {
  return namesOf(as("ColumnRef", node)?.fields).at(-1);
}

export function columnsIn(root: unknown): string[] {
  return findAll("ColumnRef", root).flatMap(({ fields }) => namesOf(fields).slice(-1));
}

export function functionsIn(root: unknown): string[] {
  return findAll("FuncCall", root).flatMap(({ funcname }) => namesOf(funcname).slice(-1));
}

/** The conditions that AND joins, or the one condition. */
export function conditionsOf(node: Node | undefined): Node[] {
  const joined = as("BoolExpr", node);
  return joined?.boolop === "AND_EXPR" ? (joined.args ?? []) : node ? [node] : [];
}

export function typeOf({ names, typmods, arrayBounds }: TypeName = {}): ColumnType {
  return {
    name: (namesOf(names).at(-1) ?? "") + (arrayBounds ? "[]" : ""),
    limits: allOf("A_Const", typmods).map(({ ival }) => ival?.ival ?? 0),
  };
}

/** Whether an option such as FULL is given, and not turned off. */
export function hasOption(options: readonly Node[] | undefined, name: string): boolean {
  const option = allOf("DefElem", options).find(({ defname }) => defname === name);
  const number = as("Integer", option?.arg);
  return (
    option !== undefined && !/^(false|off)$/.test(as("String", option.arg)?.sval ?? "") && (!number || !!number.ival)
  );
}

const STABLE_FUNCTIONS =
  /^(now|(transaction|statement)_timestamp|timezone|date_(trunc|part)|extract|age|(to|make|array|string|regexp|jsonb?|current|st)_\w+|lower|upper|initcap|concat(_ws)?|[blr]trim|[lr]pad|left|right|substr(ing)?|replace|repeat|format|length|md5|sha\d+|(en|de)code|abs|round|floor|ceil|power|pi|hstore|point|\w+range|uuid_nil|txid_current|pg_current_xact_id)$/;

/** Whether a function may give a new value at each call. PostgreSQL assumes so of a user's function too. */
export function isVolatile(name: string): boolean {
  return !STABLE_FUNCTIONS.test(name.toLowerCase());
}
