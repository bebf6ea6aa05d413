/** What the analysis knows about a Python value. */
import { unique } from "../../core/collections.ts";
import type { NodeOf } from "../../python/syntax.ts";
import { type ModelName, type Query, type Subject, UNKNOWN_TEXT } from "./facts.ts";

/** Of kind `rows`, a manager or a queryset. Of kind `row`, one model instance or an attribute of one. */
export interface Rows extends Subject, Pick<Query, "extent" | "filters" | "sought" | "literals" | "aliased"> {
  readonly kind: "rows" | "row";
  /** Names that it has beyond its model's, from `annotate` and the like. Undefined when they are not all known. */
  readonly extras: readonly string[] | undefined;
  /** After `values` or `values_list`, which give no rows. */
  readonly plain?: true;
  /** A row that the code has built, which `save` inserts. */
  readonly fresh?: true;
  /** For such a row, whether it is built in a loop over stored rows. */
  readonly perRow?: boolean;
  /** From `first` or `last`, which give None if there is no row. */
  readonly mayBeNone?: boolean;
}

export interface Arguments {
  readonly args: readonly Value[];
  readonly keywords: ReadonlyMap<string, Value>;
  /** Whether `*` or `**` passes more. */
  readonly open: boolean;
}

export type Value =
  | Rows
  | { readonly kind: "unknown" | "none" | "apps" | "editor" | "connection" | "cursor" | "alias" }
  | { readonly kind: "text"; readonly text: string }
  /** With `open`, it holds any number of values like these. With `perRow`, it has one for each of some stored rows. */
  | { readonly kind: "sequence"; readonly items: readonly Value[]; readonly open?: true; readonly perRow?: true }
  | { readonly kind: "dict"; readonly entries: ReadonlyMap<string, Value>; readonly open: boolean }
  /** A dict of any number of entries like this one. */
  | { readonly kind: "mapping"; readonly key: Value; readonly value: Value }
  | { readonly kind: "imported"; readonly name: string }
  | { readonly kind: "builtin"; readonly name: string }
  | { readonly kind: "function"; readonly definition: NodeOf<"function" | "lambda">; readonly scope: Variables }
  | { readonly kind: "partial"; readonly callee: Value; readonly given: Arguments }
  | { readonly kind: "class"; readonly scope: Variables }
  | { readonly kind: "method"; readonly object: Value; readonly name: string }
  /** An app of the historical registry. */
  | { readonly kind: "config"; readonly label: Value }
  | { readonly kind: "model" | "meta"; readonly model: ModelName }
  /** An F, a Q, an aggregate or the like, with the lookups in it. */
  | { readonly kind: "expression"; readonly lookups: readonly string[] };

/** Only this many items of a list are tracked, because a few lines that double one could fill the memory. */
export const MOST_ITEMS = 500;

export const UNKNOWN: Value = { kind: "unknown" };
export const NONE: Value = { kind: "none" };

export class Variables {
  names = new Map<string, Value>();
  /** The modules of `from module import *`. */
  readonly stars: string[] = [];

  constructor(readonly parent?: Variables) {}

  get(name: string): Value | undefined {
    return this.names.get(name) ?? this.parent?.get(name);
  }

  allStars(): string[] {
    return [...(this.parent?.allStars() ?? []), ...this.stars];
  }
}

const CHARACTERS_PER_ITEM = 100;

/** Roughly how many items it takes to copy the value. */
export function sizeOf(value: Value): number {
  switch (value.kind) {
    case "text":
      return value.text.length / CHARACTERS_PER_ITEM;
    case "imported":
      return value.name.length / CHARACTERS_PER_ITEM;
    case "sequence":
      return value.items.length;
    case "dict":
      return value.entries.size;
    case "expression":
      return value.lookups.length;
    case "partial":
      return value.given.args.length + value.given.keywords.size;
    case "rows":
    case "row":
      return (
        value.via.length +
        value.filters.length +
        value.sought.length +
        value.literals.size +
        (value.extras?.length ?? 0)
      );
    default:
      return 0;
  }
}

/** Whether a loop over it does nothing in an empty database. */
export function isPerRow(value: Value): boolean {
  if (value.kind !== "sequence") return value.kind === "rows";
  const isStored = (each: Value): boolean => each.kind === "row" && (!each.fresh || each.perRow === true);
  return value.perRow ?? (value.open === true && value.items.length > 0 && value.items.every(isStored));
}

/** `made` has an item for each item of `source`. */
export function madeFrom(source: Value, made: Value): Value {
  return made.kind === "sequence" && isPerRow(source) ? { ...made, perRow: true } : made;
}

export function text(value: string): Value {
  return { kind: "text", text: value };
}

/** The value's string, if no part of it is computed. */
export function exactText(value: Value | undefined): string | undefined {
  return value?.kind === "text" && !value.text.includes(UNKNOWN_TEXT) ? value.text : undefined;
}

export function partialText(value: Value | undefined): string {
  return value?.kind === "text" ? value.text : UNKNOWN_TEXT;
}

/** A string, or the strings of a list whose items may be pairs of SQL and parameters. */
export function textsIn(value: Value): string[] {
  if (value.kind !== "sequence") return [partialText(value)];
  const texts = value.items.map((item) => partialText(item.kind === "sequence" ? item.items[0] : item));
  return value.open ? [...texts, UNKNOWN_TEXT] : texts;
}

export function argument({ args, keywords }: Arguments, position: number, keyword: string): Value | undefined {
  return keywords.get(keyword) ?? args[position];
}

/** What is known of a value that is one of `options`. None is ignored, because the code must test for it before use. */
export function either(options: readonly Value[]): Value {
  const [first, ...others] = options.filter(({ kind }) => kind !== "none");
  return first ? others.reduce(common, first) : NONE;
}

function common(a: Value, b: Value): Value {
  if (a === b) return a;
  if ((a.kind === "rows" || a.kind === "row") && b.kind === a.kind) {
    if (!sameModel(a.model, b.model) || a.via.join() !== b.via.join() || a.plain !== b.plain) return UNKNOWN;
    const extras = a.extras && b.extras && unique([...a.extras, ...b.extras]);
    const mayBeNone = a.mayBeNone && b.mayBeNone;
    return { ...(a.fresh ? b : a), extras, mayBeNone, literals: new Map(), aliased: a.aliased || b.aliased };
  }
  if (a.kind === "model" && b.kind === "model") return sameModel(a.model, b.model) ? a : UNKNOWN;
  if (a.kind === "sequence" && b.kind === "sequence")
    return { kind: "sequence", items: unique([...a.items, ...b.items]).slice(0, MOST_ITEMS), open: true };
  if (a.kind === "expression" && b.kind === "expression") return combined([a, b]);
  if (a.kind === "imported" && b.kind === "imported") return a;
  return a.kind === "text" && b.kind === "text" && a.text === b.text ? a : UNKNOWN;
}

function sameModel(a: ModelName, b: ModelName): boolean {
  return a.label === b.label && a.name.toLowerCase() === b.name.toLowerCase() && a.live === b.live;
}

/** The query expression that is made of `parts`. */
export function combined(parts: readonly Value[]): Value {
  return { kind: "expression", lookups: unique(parts.flatMap(lookupsIn)) };
}

export function lookupsIn(value: Value): readonly string[] {
  return value.kind === "expression" ? value.lookups : [];
}
