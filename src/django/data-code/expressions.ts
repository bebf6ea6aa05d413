/** Django's query expressions in data code, and the fields that they name. */
import { unique } from "../../core/collections.ts";
import { type Shape, walkLookups } from "../state/lookups.ts";
import { type Arguments, exactText, lookupsIn, type Value } from "./values.ts";

const MODULES = /^django\.(db\.models|contrib\.postgres\.(aggregates|search))\.([a-z_]+\.)*(?<name>[A-Z]\w*)$/;

/** Classes of those modules whose strings are not fields of the model that is queried. */
const OTHER_CLASSES = /^(Prefetch|FilteredRelation|\w*(Index|Constraint|Key|Manager|QuerySet|Choices|Frame))$/;

/** The expression that a call of the imported `callee` builds, if it builds one. */
export function queryExpression(callee: string, { args, keywords }: Arguments): Value | undefined {
  const name = MODULES.exec(callee)?.groups?.name;
  if (name === undefined) return undefined;
  const call: Shape<Value> = { kind: "call", name, args, keywords: [...keywords] };
  return { kind: "expression", lookups: OTHER_CLASSES.test(name) ? [] : lookupsUnder(call) };
}

/** A class of the project that is given an `F` or the like is taken for a function around it. */
export function customExpression(given: Arguments): Value | undefined {
  const lookups = lookupsAmong(given);
  return lookups.length > 0 ? { kind: "expression", lookups } : undefined;
}

/** The lookups of the expressions among a call's arguments, also inside lists and dicts. */
export function lookupsAmong({ args, keywords }: Arguments): string[] {
  return lookupsUnder({ kind: "other", parts: [...args, ...keywords.values()] });
}

function lookupsUnder(top: Shape<Value>): string[] {
  const root: Value = { kind: "unknown" };
  const seen = new Set<Value>();
  const nested: string[] = [];
  const shapeOf = (value: Value): Shape<Value> => {
    const text = exactText(value);
    if (text !== undefined) return { kind: "string", value: text };
    // A list can hold another list many times over, so each is walked once.
    const isNew = !seen.has(value) && Boolean(seen.add(value));
    for (const lookup of isNew ? lookupsIn(value) : []) nested.push(lookup);
    if (value === root) return top;
    if (value.kind === "sequence" && isNew) return { kind: "list", items: value.items };
    return { kind: "other", parts: value.kind === "dict" && isNew ? [...value.entries.values()] : [] };
  };
  const own = walkLookups(root, "value", shapeOf).map(({ lookup }) => lookup.replace(/^-/, ""));
  return unique([...own, ...nested]);
}
