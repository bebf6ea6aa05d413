/** What a migration file says about its place in the graph: `dependencies`, `run_before` and `replaces`. */
import { remember } from "../../core/collections.ts";
import type { PythonFile } from "../../python/file.ts";
import {
  argumentOf,
  type Expression,
  type NodeOf,
  type Span,
  sequenceItems,
  stringValue,
  walk,
} from "../../python/syntax.ts";
import { Scope } from "../state/values.ts";
import { type ClassAttributes, classAttributesOf } from "./class-attributes.ts";
import type { AttributeName } from "./doubts.ts";
import { migrationClass } from "./migration-class.ts";

export interface Reference {
  readonly label: string;
  readonly name: string;
  /** Listed only under some condition, so it is no error if that migration does not exist. */
  readonly conditional?: true;
}

/** A dependency on the first migration of the app that a setting names, or else of `label`. */
export interface Swappable {
  readonly setting?: string;
  readonly label?: string;
}

export type ListName = "dependencies" | "runBefore" | "replaces";

/** A part of a list that is computed. `label` is set when only the name of a pair is. */
export interface Gap {
  readonly list: ListName;
  readonly line: number;
  readonly label?: string;
}

export interface Header extends Readonly<Record<ListName, readonly Reference[]>> {
  readonly swappable: readonly Swappable[];
  readonly gaps: readonly Gap[];
  /** Why nothing could be read. `cause` completes the sentence "The file ...". */
  readonly unreadable?: { readonly cause: string; readonly line: number };
}

/** Where a reference is written. */
export interface ReferenceSite {
  readonly list: ListName;
  readonly reference: Reference;
  readonly literal: NodeOf<"string">;
}

export const LISTS: ReadonlyMap<AttributeName, ListName> = new Map([
  ["dependencies", "dependencies"],
  ["run_before", "runBefore"],
  ["replaces", "replaces"],
]);

const CONFLICT_MARKER = /^(<{7,}|>{7,})(?: |$)/gm;

interface ParsedHeader {
  readonly header: Header;
  readonly sites: readonly ReferenceSite[];
  /** The first line of each list, and of each "list label.name". */
  readonly lines: ReadonlyMap<string, number>;
}

const parsed = new WeakMap<PythonFile, ParsedHeader>();

/** Reads the header with the real parser. */
export function parseHeader(file: PythonFile): ParsedHeader {
  return remember(parsed, file, () => parse(file));
}

function parse(file: PythonFile): ParsedHeader {
  const definition = migrationClass(file);
  const unreadable = whyUnreadable(file, definition);
  const attributes = unreadable ? undefined : classAttributesOf(file);
  const reader = new HeaderReader(attributes?.scope ?? new Scope(file));
  if (attributes) reader.read(attributes);
  const references = (list: ListName): Reference[] =>
    reader.sites.filter((site) => site.list === list).map((site) => site.reference);
  const header = {
    dependencies: references("dependencies"),
    runBefore: references("runBefore"),
    replaces: references("replaces"),
    swappable: reader.swappable,
    gaps: reader.gaps,
    ...(unreadable && { unreadable }),
  };
  const lines = new Map<string, number>();
  for (const { list, reference, literal } of reader.sites.toReversed())
    lines.set(list, literal.line).set(`${list} ${reference.label}.${reference.name}`, literal.line);
  return { header, sites: reader.sites, lines };
}

function whyUnreadable(file: PythonFile, definition: NodeOf<"class"> | undefined): Header["unreadable"] {
  if (file.problem) return { cause: file.problem.message, line: file.problem.line };
  const { body, errors } = file.module;
  const within = (offset: number, spans: readonly Span[]): boolean =>
    spans.some((span) => span.start <= offset && offset <= span.end);

  if (errors.length > 0) {
    const strings = [...walk(body)].filter((node) => node.kind === "string");
    const marker = [...file.text.matchAll(CONFLICT_MARKER)].find(({ index }) => !within(index, strings));
    if (marker)
      return { cause: "holds git conflict markers", line: file.text.slice(0, marker.index).split("\n").length };
    // Syntax newer than the grammar is harmless inside a function, where it cannot change the lists.
    const functions = [...walk(body)].filter((node) => node.kind === "function");
    const fatal = errors.find(
      (error) => !definition || !within(error.end, functions) || !within(error.start, functions),
    );
    if (fatal) return { cause: "has a syntax error", line: fatal.line };
  }
  return definition ? undefined : { cause: "defines no Migration class", line: 1 };
}

class HeaderReader {
  readonly sites: ReferenceSite[] = [];
  readonly swappable: Swappable[] = [];
  readonly gaps: Gap[] = [];

  constructor(private readonly scope: Scope) {}

  read(attributes: ClassAttributes): void {
    for (const [name, list] of LISTS) {
      const { entries, doubts, inheritedFrom } = attributes.get(name);
      for (const entry of entries) {
        if (entry.kind === "item") this.readItem(list, entry.node, !entry.isSure);
        else if (entry.node.kind !== "constant") this.gaps.push({ list, line: entry.node.line });
      }
      for (const { code, fillsList } of doubts) if (fillsList) this.gaps.push({ list, line: code.line });
      if (inheritedFrom && list === "dependencies") this.gaps.push({ list, line: inheritedFrom.line });
    }
  }

  private readItem(list: ListName, written: Expression, conditional: boolean): void {
    const item = this.scope.follow(written);
    const [first, literal, extra] = sequenceItems(item)?.map((each) => this.scope.follow(each)) ?? [];
    const label = extra ? undefined : stringValue(first);
    const swappable = list === "dependencies" && item.kind === "call" && this.readSwappable(item);
    if (swappable) this.swappable.push(swappable);
    else if (label !== undefined && literal?.kind === "string")
      this.sites.push({
        list,
        literal,
        reference: { label, name: literal.value, ...(conditional && { conditional }) },
      });
    else this.gaps.push({ list, line: written.line, ...(label !== undefined && { label }) });
  }

  private readSwappable(call: NodeOf<"call">): Swappable | undefined {
    const callee = this.scope.pathOf(call.callee) ?? "";
    if (/(^|\.)swappable_dependency$/.test(callee)) {
      const model = this.scope.bind(call, ["value"]).get("value");
      if (model?.kind === "string") return { label: model.value.split(".")[0] };
      return model?.kind === "attribute" ? { setting: model.name } : {};
    }
    if (callee !== "swapper.dependency") return undefined;
    const label = stringValue(argumentOf(call, 0, "app_label"));
    const model = stringValue(argumentOf(call, 1, "model"));
    return label && model ? { setting: `${label}_${model}_MODEL`.toUpperCase(), label } : {};
  }
}
