/** Finds the list of operations in a migration file, however it is put together. */
import { reachable, remember, unique } from "../../core/collections.ts";
import type { PythonFile } from "../../python/file.ts";
import type { Entry } from "../../python/list-entries.ts";
import { type Expression, isStatement, type Node, type NodeOf, walk } from "../../python/syntax.ts";
import { classAttributesOf } from "../graph/class-attributes.ts";
import type { App, Migration } from "../graph/migration.ts";
import type { Apps } from "../project/apps.ts";
import { isSpread } from "../state/definitions.ts";
import { Scope } from "../state/values.ts";
import { djangoClassOf, objectsNamedIn, type Parent, parentOf } from "./custom-classes.ts";
import { type ReadingContext, readDetails, variantOf } from "./operation-classes.ts";
import type { Operation, OperationOf } from "./operations.ts";

const read = new WeakMap<PythonFile, WeakMap<App, readonly Operation[]>>();

/** Cached, so a file gives the same objects in every graph. An unreadable file has no operations. */
export function operationsOf({ file, app, unreadable }: Migration, apps: Apps): readonly Operation[] {
  if (unreadable) return [];
  const byApp = remember(read, file, () => new WeakMap<App, readonly Operation[]>());
  return remember(byApp, app, () => readOperations(new Scope(file), app, apps));
}

export function readOperations(scope: Scope, app: App, apps: Apps): Operation[] {
  return new OperationReader(scope, app, apps).readClass();
}

/** The most code, in characters, that is read for a file's unknown operations. Each may refer to all of the file. */
const MOST_READ = 5_000_000;
/** An operation can be put in the very list that it was given. */
const DEEPEST_LIST = 10;

class OperationReader implements ReadingContext {
  #read = 0;
  #depth = 0;

  constructor(
    readonly scope: Scope,
    readonly app: App,
    readonly apps: Apps,
  ) {}

  readClass(): Operation[] {
    const attribute = classAttributesOf(this.scope.file)?.get("operations");
    if (!attribute) return [];
    const { entries, doubts, inheritedFrom } = attribute;
    return [
      ...(inheritedFrom ? [this.unknown(inheritedFrom)] : []),
      ...this.readEntries(entries),
      // Such code is not known to act on anything, so it clashes with nothing.
      ...doubts.map(({ code }) => ({ ...this.unknownCode(code), objects: [] })),
    ];
  }

  readList(list: Expression | undefined): Operation[] {
    if (!list) return [];
    this.#read += list.end - list.start;
    if (this.#depth > DEEPEST_LIST || this.#read > MOST_READ) return [this.unknown(list)];
    this.#depth++;
    const operations = this.readEntries(classAttributesOf(this.scope.file)?.entriesIn(list) ?? []);
    this.#depth--;
    return operations;
  }

  /** The code that adds or removes operations under a condition counts as one unknown operation. */
  private readEntries(entries: readonly Entry[]): Operation[] {
    const seen = new Set<Node>();
    const once = (code: Node): Operation[] => (seen.has(code) || !seen.add(code) ? [] : [this.unknownCode(code)]);
    const held = entries.flatMap(({ kind, node, addedBy }) => {
      if (addedBy) return once(addedBy);
      return kind === "item" ? this.readItem(node) : node.kind === "constant" ? [] : once(node);
    });
    return [...held, ...entries.flatMap(({ removedBy }) => (removedBy ? once(removedBy) : []))];
  }

  private unknownCode(code: Node): OperationOf<"Unknown"> {
    const { start, end, line } = code;
    return this.unknown(isStatement(code) ? { kind: "name", name: "operations", start, end, line } : code, code);
  }

  private readItem(written: Expression): Operation[] {
    const call = this.scope.follow(written);
    if (call.kind !== "call" || isSpread(call)) return [this.unknown(call)];
    const className = djangoClassOf(call.callee, this.scope);
    const details = className && readDetails(className, call, this);
    if (details) return [{ ...details, className, line: call.line, expression: call }];
    const parent = className
      ? undefined
      : parentOf(call.callee, { path: `${this.app.path}/`, scope: this.scope }, this.apps.operationClasses);
    const variant = variantOf(parent?.keepsMethods ? parent.className : className);
    return [{ ...this.unknown(call), ...variant, ...(parent && this.resembled(call, parent)) }];
  }

  private resembled(call: NodeOf<"call">, { className, keepsState }: Parent): Partial<OperationOf<"Unknown">> {
    const details = isSpread(call) ? undefined : readDetails(className, call, this);
    const own = {
      className: this.classNameOf(call),
      line: call.line,
      expression: call,
      isFromCustomClass: true,
    } as const;
    return details ? { resembles: { ...details, ...own }, keepsState } : {};
  }

  private classNameOf(expression: Expression): string {
    const path = expression.kind === "call" ? this.scope.pathOf(expression.callee) : undefined;
    return path?.split(".").at(-1) ?? "operations";
  }

  /** An unknown operation may act on anything named by a string in it, or in the definitions that it refers to. */
  private unknown(expression: Expression, whole: Node = expression): OperationOf<"Unknown"> {
    const code = reachable<Node>([whole], (root) => {
      if (this.#read > MOST_READ) return [];
      const names = unique([...walk([root])].flatMap((node) => (node.kind === "name" ? node.name : [])));
      const definitions = names.flatMap((name) =>
        /^(operations|Migration)$/.test(name) ? [] : this.scope.definitions(name),
      );
      for (const { start, end } of definitions) this.#read += end - start;
      return this.#read > MOST_READ ? [] : definitions;
    });
    const strings = [...walk([...code])].flatMap((node) => (node.kind === "string" ? [node.value] : []));
    return {
      kind: "Unknown",
      source: [...code],
      objects: objectsNamedIn(whole, this.scope, this.app),
      names: unique(strings.filter((text) => /^[\w\u0080-\uffff.]+$/u.test(text))),
      className: this.classNameOf(expression),
      line: expression.line,
      expression,
    };
  }
}
