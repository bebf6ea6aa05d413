/** The operators and methods of strings, lists and dicts that data code builds its names and SQL with. */
import { UNKNOWN_TEXT } from "./facts.ts";
import {
  type Arguments,
  combined,
  either,
  exactText,
  MOST_ITEMS,
  NONE,
  partialText,
  text,
  UNKNOWN,
  type Value,
} from "./values.ts";

/** Longer strings are not built, because a few lines that double one could fill the memory. */
const LONGEST = 200_000;

export function joinedText(parts: readonly string[]): Value {
  return parts.reduce((length, part) => length + part.length, 0) > LONGEST ? UNKNOWN : text(parts.join(""));
}

export function sequence(items: readonly Value[], open = false): Value {
  if (items.length > MOST_ITEMS) return { kind: "sequence", items: items.slice(0, MOST_ITEMS), open: true };
  return { kind: "sequence", items, ...(open && { open }) };
}

export function operate(operator: string, left: Value, right: Value): Value {
  if (operator === "or" || operator === "and") return either([left, right]);
  if (left.kind === "expression" || right.kind === "expression") return combined([left, right]);
  if (left.kind === "rows" && right.kind === "rows") return either([left, right]);
  if (operator === "%" && left.kind === "text") return interpolate(left.text, right);
  if (operator !== "+") return UNKNOWN;
  if (left.kind === "sequence" && right.kind === "sequence")
    return sequence([...left.items, ...right.items], left.open || right.open);
  return left.kind === "text" || right.kind === "text" ? joinedText([left, right].map(partialText)) : UNKNOWN;
}

function interpolate(template: string, given: Value): Value {
  const values = given.kind === "sequence" ? [...given.items] : [given];
  return fill(template, /%(\(\w+\))?[sdr]/, (slot) =>
    slot && given.kind === "dict" ? given.entries.get(slot.slice(1, -1)) : values.shift(),
  );
}

/** @param slot matches a placeholder. Its one group is passed to `valueFor`. */
function fill(template: string, slot: RegExp, valueFor: (group: string | undefined) => Value | undefined): Value {
  return joinedText(template.split(slot).map((part, index) => (index % 2 ? partialText(valueFor(part)) : part)));
}

export function callTextMethod(self: string, name: string, { args, keywords }: Arguments): Value {
  const [first] = args;
  const separator = exactText(first);
  if (name === "lower") return text(self.toLowerCase());
  if (name === "strip" && !first) return text(self.trim());
  if (name === "split" && separator && args.length === 1 && !self.includes(UNKNOWN_TEXT))
    return sequence(self.split(separator, MOST_ITEMS + 1).map(text));
  if (name === "join" && first?.kind === "sequence" && !first.open)
    return joinedText(first.items.flatMap((item, index) => [index ? self : "", partialText(item)]));
  if (name !== "format") return UNKNOWN;
  let next = 0;
  return fill(self, /\{(\w*)\}/, (slot) => (slot ? (keywords.get(slot) ?? args[Number(slot)]) : args[next++]));
}

export function callDictMethod({ entries, open }: Value & { kind: "dict" }, name: string): Value {
  const pairs = [...entries].map(([key, value]) => [text(key), value] as const);
  if (name === "items")
    return sequence(
      pairs.map((pair) => sequence(pair)),
      open,
    );
  if (name === "keys")
    return sequence(
      pairs.map(([key]) => key),
      open,
    );
  return name === "values" ? sequence([...entries.values()], open) : UNKNOWN;
}

export function callMappingMethod(
  { key, value }: Value & { kind: "mapping" },
  name: string,
  { args }: Arguments,
): Value {
  if (name === "get") return either([value, args[1] ?? NONE]);
  const item = name === "items" ? sequence([key, value]) : name === "keys" ? key : name === "values" && value;
  return item ? sequence([item], true) : UNKNOWN;
}

/** A list, dict or row after a method that may change it, or undefined if it stays as it is. */
export function afterMethod(self: Value, name: string, { args }: Arguments): Value | undefined {
  if (self.kind === "row" && self.fresh && name === "save") return { ...self, fresh: undefined, aliased: true };
  if (self.kind === "dict" && !["items", "keys", "values", "get", "copy"].includes(name))
    return { kind: "dict", entries: new Map(), open: true };
  if (self.kind !== "sequence") return undefined;
  if (name === "append" || name === "add") return sequence([...self.items, ...args], true);
  return ["index", "count", "copy"].includes(name) ? undefined : sequence([], true);
}
