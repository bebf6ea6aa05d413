/** What a migration file says about its place in the graph: `dependencies`, `run_before` and `replaces`. */
import { once, remember } from "../../core/collections.ts";
import type { PythonFile } from "../../python/file.ts";
import { importsIn, qualifiedName } from "../../python/imports.ts";
import {
  argumentOf,
  assignedValue,
  dottedName,
  type Expression,
  type NodeOf,
  type Span,
  type Statement,
  sequenceItems,
  statementsInScope,
  stringValue,
  walk,
} from "../../python/syntax.ts";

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

const LISTS: ReadonlyMap<string, ListName> = new Map([
  ["dependencies", "dependencies"],
  ["run_before", "runBefore"],
  ["replaces", "replaces"],
]);

const CONFLICT_MARKER = /^(<{7,}|>{7,})(?: |$)/gm;

export function migrationClass(file: PythonFile): NodeOf<"class"> | undefined {
  return file.module.body.findLast(
    (statement): statement is NodeOf<"class"> => statement.kind === "class" && statement.name === "Migration",
  );
}

/** The value of the last plain assignment to an attribute in the body of the Migration class. */
export function migrationAttribute(file: PythonFile, name: string): Expression | undefined {
  return assignedValue(migrationClass(file)?.body ?? [], name);
}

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
  const reader = new HeaderReader(file);
  if (definition && !unreadable) reader.readClass(definition);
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
  sites: ReferenceSite[] = [];
  swappable: Swappable[] = [];
  gaps: Gap[] = [];
  readonly #imports = once(() => importsIn(this.file.module.body));

  constructor(private readonly file: PythonFile) {}

  readClass(definition: NodeOf<"class">): void {
    const { body } = this.file.module;
    this.readScope(definition.body, "");
    this.readScope(body.slice(body.indexOf(definition) + 1), "Migration.");
    for (const method of definition.body.filter((statement) => statement.kind === "function")) {
      for (const node of walk(method.body)) {
        const list = node.kind === "attribute" && dottedName(node.object) === "self" && LISTS.get(node.name);
        if (list && method.name === "__init__") this.gaps.push({ list, line: node.line });
      }
      const list = LISTS.get(method.name);
      if (list) this.gaps.push({ list, line: method.line });
    }
    const inherits = definition.bases.some(
      (base) => !/(^|\.)migrations\.(migration\.)?Migration$/.test(this.name(base)),
    );
    if (inherits && !assignedValue(definition.body, "dependencies")) {
      this.gaps.push({ list: "dependencies", line: definition.line });
    }
  }

  private name(expression: Expression): string {
    return qualifiedName(expression, this.#imports()) ?? dottedName(expression) ?? "";
  }

  private readScope(body: readonly Statement[], prefix: string): void {
    const listOf = (expression: Expression): ListName | undefined => {
      const name = dottedName(expression);
      return name?.startsWith(prefix) ? LISTS.get(name.slice(prefix.length)) : undefined;
    };
    const unconditional = new Set(body);
    for (const statement of statementsInScope(body)) {
      const conditional = !unconditional.has(statement);
      if (statement.kind === "assign") {
        for (const target of statement.targets) {
          const list = listOf(target);
          if (list) this.assign(list, statement, conditional, listOf);
          else
            for (const node of walk([target]))
              this.overwrite(node.kind === "name" || node.kind === "attribute" ? listOf(node) : undefined, node.line);
        }
      } else if (statement.kind === "expression" && statement.value.kind === "call") {
        const { callee, args } = statement.value;
        const list = callee.kind === "attribute" && listOf(callee.object);
        if (!list) continue;
        const added = args.at(-1);
        if (added && callee.name === "extend") this.readList(list, added, conditional);
        else if (added && ["append", "insert"].includes(callee.name)) this.readItem(list, added, conditional);
        else this.overwrite(list, statement.line);
      }
    }
  }

  private assign(
    list: ListName,
    { operator, value }: NodeOf<"assign">,
    conditional: boolean,
    listOf: (expression: Expression) => ListName | undefined,
  ): void {
    if (operator !== "=") this.readList(list, value, conditional);
    else if (value.kind === "binary" && listOf(value.left) === list) this.readList(list, value.right, conditional);
    else {
      if (conditional) this.makeConditional(list);
      else this.forget(list);
      this.readList(list, value, conditional);
    }
  }

  /** The list was changed in a way that may have removed any of its items. */
  private overwrite(list: ListName | undefined, line: number): void {
    if (!list) return;
    this.makeConditional(list);
    this.gaps.push({ list, line });
  }

  private makeConditional(list: ListName): void {
    this.sites = this.sites.map((site) =>
      site.list === list && !site.reference.conditional
        ? { ...site, reference: { ...site.reference, conditional: true } }
        : site,
    );
  }

  private forget(list: ListName): void {
    this.sites = this.sites.filter((site) => site.list !== list);
    this.gaps = this.gaps.filter((gap) => gap.list !== list);
    if (list === "dependencies") this.swappable = [];
  }

  private readList(list: ListName, value: Expression, conditional: boolean): void {
    if (value.kind === "list" || value.kind === "tuple" || value.kind === "set") {
      for (const item of value.items) this.readItem(list, item, conditional);
    } else if (value.kind === "binary" && value.operator === "+") {
      for (const side of [value.left, value.right]) this.readList(list, side, conditional);
    } else if (value.kind === "conditional") {
      for (const side of [value.whenTrue, value.whenFalse]) this.readList(list, side, true);
    } else if (value.kind !== "constant") {
      this.gaps.push({ list, line: value.line });
    }
  }

  private readItem(list: ListName, item: Expression, conditional: boolean): void {
    const [first, literal, extra] = sequenceItems(item) ?? [];
    const label = extra ? undefined : stringValue(first);
    const swappable = list === "dependencies" && item.kind === "call" && this.readSwappable(item);
    if (swappable) this.swappable.push(swappable);
    else if (item.kind === "starred") this.readList(list, item.value, conditional);
    else if (item.kind === "conditional") {
      for (const side of [item.whenTrue, item.whenFalse]) this.readItem(list, side, true);
    } else if (label !== undefined && literal?.kind === "string") {
      this.sites.push({
        list,
        literal,
        reference: { label, name: literal.value, ...(conditional && { conditional }) },
      });
    } else {
      this.gaps.push({ list, line: item.line, ...(label !== undefined && { label }) });
    }
  }

  private readSwappable(call: NodeOf<"call">): Swappable | undefined {
    const callee = this.name(call.callee);
    if (/(^|\.)swappable_dependency$/.test(callee)) {
      const model = argumentOf(call, 0, "value");
      if (model?.kind === "string") return { label: model.value.split(".")[0] };
      return model?.kind === "attribute" ? { setting: model.name } : {};
    }
    if (callee !== "swapper.dependency") return undefined;
    const label = stringValue(argumentOf(call, 0, "app_label"));
    const model = stringValue(argumentOf(call, 1, "model"));
    return label && model ? { setting: `${label}_${model}_MODEL`.toUpperCase(), label } : {};
  }
}
