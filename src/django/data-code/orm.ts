/** How Django's models, querysets and rows behave, as far as the analysis needs to know. */
import { sequence } from "./builtins.ts";
import { lookupsAmong } from "./expressions.ts";
import { type ModelName, type Query, UNKNOWN_TEXT } from "./facts.ts";
import type { Recorder } from "./recorder.ts";
import {
  type Arguments,
  argument,
  exactText,
  isPerRow,
  lookupsIn,
  MOST_ITEMS,
  type Rows,
  textsIn,
  UNKNOWN,
  type Value,
} from "./values.ts";

const words = (text: string): ReadonlySet<string> => new Set(text.split(" "));

export const MANAGERS = words("objects _default_manager _base_manager");

const FILTERS = words("filter exclude get get_or_create update_or_create");
const TAKE_LOOKUPS = words("values values_list order_by only defer select_related distinct earliest latest");
const ANNOTATE = words("annotate alias values");
const CHAIN = words(
  "all none filter exclude annotate alias values values_list order_by only defer select_related prefetch_related " +
    "distinct reverse using db_manager select_for_update extra iterator get_queryset",
);
const GIVE_A_ROW = words("get first last earliest latest create get_or_create update_or_create");
const NEED_A_ROW = words("get earliest latest");
/** Django looks at their arguments only when the query runs. */
const CHECKED_LATE = words("only defer select_related distinct");
const READ = words("count exists aggregate in_bulk contains explain get_for_model get_for_models get_by_natural_key");
const WRITES: ReadonlyMap<string, Query["write"]> = new Map([
  ["create", "insert"],
  ["get_or_create", "insert"],
  ["bulk_create", "insert"],
  ["add", "insert"],
  ["set", "insert"],
  ["update", "update"],
  ["update_or_create", "update"],
  ["bulk_update", "update"],
  ["delete", "delete"],
  ["_raw_delete", "delete"],
  ["remove", "delete"],
  ["clear", "delete"],
]);
const OTHERS = words(
  "raw union intersection difference dates datetimes complex_filter query db ordered totally_ordered name fetch_mode " +
    "as_manager resolve_expression auto_created use_in_migrations check contribute_to_class deconstruct",
);
const OF_A_ROW = words("save delete refresh_from_db");

export function rowsOf(model: ModelName): Rows {
  return {
    kind: "rows",
    model,
    via: [],
    extent: "all",
    filters: [],
    sought: [],
    literals: new Map(),
    aliased: false,
    extras: [],
  };
}

function isQuerySetMethod(name: string): boolean {
  return [CHAIN, GIVE_A_ROW, READ, WRITES].some((names) => names.has(name));
}

/** Whether an attribute of this name could lead to a write, were it a queryset's, a row's or a connection's. */
export function mayLeadToWrite(name: string): boolean {
  const writes = (method: string): boolean => WRITES.has(method) || /^(save|raw|cursor)/.test(method);
  return name.startsWith("_") || writes(name) || writes(name.replace(/^a/, ""));
}

function picksByKey(lookup: string, value: Value): boolean {
  return /^(pk|id)(__exact)?$/.test(lookup) || (/^(pk|id)__in$/.test(lookup) && isShortList(value));
}

function isShortList(value: Value | undefined): boolean {
  return value?.kind === "sequence" && !value.open;
}

function isPresentTime(value: Value): boolean {
  return value.kind === "imported" && /\.(now|utcnow|today|localtime|localdate|Now)\(\)/.test(value.name);
}

function withLiterals(rows: Rows, keywords: Arguments["keywords"]): Rows {
  const literals = new Map(rows.literals);
  for (const [name, value] of keywords) {
    const text = exactText(value);
    if (text !== undefined && !name.includes("__")) literals.set(name, text);
  }
  return { ...rows, literals };
}

export class Orm {
  constructor(private readonly facts: Recorder) {}

  modelAttribute(model: ModelName, name: string): Value {
    if (name === "_meta") return { kind: "meta", model };
    if (name === "__name__") return { kind: "text", text: model.name };
    this.facts.field(rowsOf(model), "class", name);
    return MANAGERS.has(name) ? rowsOf(model) : UNKNOWN;
  }

  attribute(object: Rows, name: string): Value {
    const isRow = object.kind === "row";
    if (object.mayBeNone) this.facts.needsRow(object);
    const mayBeManager = !isRow || object.via.length > 0;
    if ((mayBeManager && isQuerySetMethod(name)) || (isRow && OF_A_ROW.has(name)))
      return { kind: "method", object, name };
    if (!isRow) {
      if (name === "model") return object.via.length > 0 ? UNKNOWN : { kind: "model", model: object.model };
      this.facts.mayHideWrites = true;
      const isAsync = name.startsWith("a") && isQuerySetMethod(name.slice(1));
      if (!OTHERS.has(name) && !isAsync && !name.startsWith("_")) this.facts.field(object, "manager", name);
      return UNKNOWN;
    }
    this.facts.field(object, "attribute", name);
    this.facts.mayHideWrites ||= /^(_|a?save(_base)?$|adelete$)/.test(name) || !object.extras;
    if (name.startsWith("_") || !object.extras || object.extras.includes(name)) return UNKNOWN;
    const { model, extent, aliased } = object;
    return { ...rowsOf(model), kind: "row", via: [...object.via, name], extent, aliased };
  }

  assign(row: Rows, name: string, value: Value): void {
    if (row.mayBeNone) this.facts.needsRow(row);
    this.facts.field(row, "assignment", name, isPresentTime(value) ? undefined : row.fresh ? "new row" : "old row");
  }

  construct(model: ModelName, { keywords }: Arguments): Value {
    this.readKeywords(rowsOf(model), keywords, true);
    return { ...rowsOf(model), kind: "row", extent: "few", fresh: true, perRow: this.facts.site.perRow };
  }

  /** One row of a queryset that the code goes through. */
  iterate(rows: Rows): Value {
    this.facts.query(rows, "iterate");
    return rows.plain ? UNKNOWN : { ...rows, kind: "row" };
  }

  call(object: Rows, name: string, given: Arguments): Value {
    if (object.kind === "row" && OF_A_ROW.has(name)) return this.callOnRow(object, name, given);
    const rows = this.narrowed({ ...object, kind: "rows" }, name, given);
    if (CHECKED_LATE.has(name)) this.facts.perhaps(() => this.readLookups(rows, name, given));
    else this.readLookups(rows, name, given);
    if (NEED_A_ROW.has(name)) this.facts.needsRow(rows);
    if (CHAIN.has(name)) return rows;

    if (name === "set" && given.args[0]?.kind === "rows") this.iterate(given.args[0]);
    const listed = isShortList(given.args[0]) ? "few" : "filtered";
    const extent = GIVE_A_ROW.has(name) ? "few" : name === "bulk_update" ? listed : rows.extent;
    const subject: Rows = { ...rows, extent };
    const sets = this.fieldsSet(rows, name, given);
    const perRow = this.facts.site.perRow || (name === "bulk_create" && isPerRow(given.args[0] ?? UNKNOWN));
    this.facts.within({ perRow }, () => this.facts.query(subject, name, WRITES.get(name), sets));
    if (name === "in_bulk" && !rows.plain)
      return { kind: "mapping", key: UNKNOWN, value: { ...rows, kind: "row", extent: "filtered" } };
    if (!GIVE_A_ROW.has(name) || rows.plain) return UNKNOWN;
    const row: Value = { ...subject, kind: "row", mayBeNone: name === "first" || name === "last" };
    return name.endsWith("_or_create") ? sequence([row, UNKNOWN]) : row;
  }

  private callOnRow(row: Rows, name: string, given: Arguments): Value {
    const listed = given.keywords.get("update_fields");
    const assigned = this.facts.assigned(row.model);
    const sets = listed
      ? this.listedFields(row, listed)
      : row.fresh || assigned.size > MOST_ITEMS
        ? undefined
        : [...assigned];
    const write = name === "delete" ? name : name === "save" ? (row.fresh ? "insert" : "update") : undefined;
    this.facts.query(
      { ...row, aliased: row.aliased || given.keywords.has("using") },
      name,
      write,
      sets,
      name === "save" && !listed,
    );
    return UNKNOWN;
  }

  private narrowed(rows: Rows, name: string, { args, keywords, open }: Arguments): Rows {
    if (name === "using" || name === "db_manager") return { ...rows, aliased: args[0]?.kind !== "text" };
    if (name === "create") return withLiterals(rows, keywords);
    if (name === "none") return { ...rows, extent: "few" };
    if (name === "extra") return { ...rows, extras: undefined };
    if (FILTERS.has(name)) {
      const lookups = [...keywords.keys(), ...args.flatMap(lookupsIn)].filter((key) => !key.endsWith("defaults"));
      const byKey = name === "filter" && [...keywords].some(([key, value]) => picksByKey(key, value));
      const extent = byKey || rows.extent === "few" ? "few" : "filtered";
      const sought = [...keywords.values()].flatMap(textsIn).filter((each) => !each.includes(UNKNOWN_TEXT));
      return {
        ...(name === "exclude" ? rows : withLiterals(rows, keywords)),
        extent,
        filters: [...rows.filters, ...lookups],
        sought: [...rows.sought, ...sought],
      };
    }
    const plain = name.startsWith("values") ? { plain: true as const } : {};
    if (name === "prefetch_related" && args.some(({ kind }) => kind !== "text")) return { ...rows, extras: undefined };
    if (!ANNOTATE.has(name)) return { ...rows, ...plain };
    // A positional aggregate is named after its field, as in `books__count`.
    const added = [...keywords.keys(), ...args.flatMap(lookupsIn)];
    return { ...rows, ...plain, extras: rows.extras && !open ? [...rows.extras, ...added] : undefined };
  }

  private readLookups(rows: Rows, name: string, given: Arguments): void {
    const { args, keywords } = given;
    const lookups = [
      ...(FILTERS.has(name) ? [...keywords.keys()].filter((key) => !/^(create_)?defaults$/.test(key)) : []),
      ...(TAKE_LOOKUPS.has(name) ? args.flatMap((value) => exactText(value)?.replace(/^[-?]/, "") || []) : []),
      ...lookupsAmong(given),
    ];
    for (const lookup of lookups) if (/^\w+$/.test(lookup)) this.facts.field(rows, "lookup", lookup);
  }

  private fieldsSet(rows: Rows, name: string, given: Arguments): readonly string[] | undefined {
    if (name === "bulk_update") return this.listedFields(rows, argument(given, 1, "fields"));
    const source = name.endsWith("_or_create") ? given.keywords.get("defaults") : undefined;
    const direct = name === "create" || name === "update";
    const [entries, open] = source?.kind === "dict" ? [source.entries, source.open] : [given.keywords, given.open];
    if (!direct && source?.kind !== "dict") return undefined;
    // `defaults` are not used if the row is there.
    if (direct) this.readKeywords(rows, entries, name === "create");
    else this.facts.perhaps(() => this.readKeywords(rows, entries, true));
    return open ? undefined : [...entries.keys()];
  }

  private readKeywords(rows: Rows, keywords: Arguments["keywords"], inserts: boolean): void {
    for (const [name, value] of keywords)
      this.facts.field(rows, "keyword", name, inserts && !isPresentTime(value) ? "new row" : undefined);
  }

  private listedFields(rows: Rows, listed: Value | undefined): readonly string[] | undefined {
    if (listed?.kind !== "sequence") return undefined;
    const names = listed.items.flatMap((item) => exactText(item) ?? []);
    for (const name of names) this.facts.field(rows, "keyword", name);
    return listed.open || names.length < listed.items.length ? undefined : names;
  }
}
