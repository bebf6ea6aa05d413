/** Finds the list of operations in a migration file, however it is put together. */
import { reachable, remember, unique } from "../../core/collections.ts";
import type { PythonFile } from "../../python/file.ts";
import {
  assigns,
  type Expression,
  type Node,
  type NodeOf,
  type Statement,
  sequenceItems,
  walk,
} from "../../python/syntax.ts";
import { migrationClass } from "../graph/header.ts";
import type { App, Migration } from "../graph/migration.ts";
import type { Apps } from "../project/apps.ts";
import { isSpread } from "../state/definitions.ts";
import type { Step } from "../state/members.ts";
import { Scope } from "../state/values.ts";
import { djangoClassOf, type FindClass, objectsNamedIn, type Parent, parentOf } from "./custom-classes.ts";
import { type ReadingContext, readEffect } from "./operation-classes.ts";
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

/**
 * Completes a custom operation whose class, or a base of it, is in another file. Tells whether that changed anything.
 * It is a later step because files are loaded in batches, and only a parsed migration shows which ones are needed.
 */
export function followImportedClass({ migration, operation }: Step, apps: Apps, findClass: FindClass): boolean {
  if (operation.kind !== "Unknown" || operation.keepsState || operation.expression.kind !== "call") return false;
  const scope = remember(scopes, migration.file, () => new Scope(migration.file));
  const parent = parentOf(operation.expression.callee, { path: migration.path, scope }, findClass);
  if (!parent || (!parent.keepsState && parents.get(operation) === parent.className)) return false;
  const resembled = new OperationReader(scope, migration.app, apps).resembled(operation.expression, parent);
  parents.set(operation, parent.className);
  Object.assign(operation, resembled);
  return resembled.resembles !== undefined;
}

const scopes = new WeakMap<PythonFile, Scope>();
/** The class that each custom operation was last read as. */
const parents = new WeakMap<Operation, string>();

/** The most code, in characters, that is read for a file's unknown operations. Each may refer to all of the file. */
const MOST_READ = 5_000_000;

class OperationReader implements ReadingContext {
  #read = 0;
  #isInBuiltList = false;

  constructor(
    readonly scope: Scope,
    readonly app: App,
    readonly apps: Apps,
  ) {}

  readClass(): Operation[] {
    const { file } = this.scope;
    const definition = migrationClass(file);
    if (!definition) return [];
    const later = file.module.body.slice(file.module.body.indexOf(definition) + 1);
    let operations: Operation[] = definition.bases
      .filter((base) => !this.scope.pathOf(base)?.startsWith("django."))
      .filter(() => !definition.body.some((statement) => assigns(statement, "operations")))
      .map((base) => this.unknown(base));
    for (const statement of [...definition.body, ...later])
      operations = this.after(statement, operations, isOperations);
    return operations;
  }

  readList(written: Expression | undefined): Operation[] {
    const list = written && this.scope.follow(written);
    if (!list || list.kind === "constant") return [];
    if (list.kind === "binary" && list.operator === "+")
      return [...this.readList(list.left), ...this.readList(list.right)];
    const built = list.kind === "name" ? this.readBuiltList(list) : undefined;
    return built ?? sequenceItems(list)?.flatMap((item) => this.readItem(item)) ?? [this.unknown(list)];
  }

  /** A list that the file puts together in several statements. One such list within another is not followed. */
  private readBuiltList(list: NodeOf<"name">): Operation[] | undefined {
    const { name, start } = list;
    const statements = this.scope.definitions(name);
    const [first] = statements;
    if (!first || !assigns(first, name) || statements.some(({ end }) => end > start)) return undefined;
    if (!this.scope.alwaysRuns(first)) return undefined;
    for (const statement of statements) this.#read += statement.end - statement.start;
    if (this.#isInBuiltList || this.#read > MOST_READ) return undefined;
    const isList = (node: Node): node is Expression => node.kind === "name" && node.name === name;
    this.#isInBuiltList = true;
    let operations: Operation[] = [];
    for (const statement of statements)
      operations = this.scope.alwaysRuns(statement)
        ? this.after(statement, operations, isList)
        : [...operations, this.unknown(list, statement)];
    this.#isInBuiltList = false;
    return operations;
  }

  /** What the list holds once a statement has run. */
  private after(
    statement: Statement,
    operations: Operation[],
    isList: (node: Node) => node is Expression,
  ): Operation[] {
    if (statement.kind === "assign" && statement.targets.some(isList)) {
      const { operator, value } = statement;
      if (operator === "+=") return [...operations, ...this.readList(value)];
      const extended = value.kind === "binary" && isList(value.left) && operations.length > 0;
      return extended ? [...operations, ...this.readList(value.right)] : this.readList(value);
    }
    if (statement.kind === "expression" && statement.value.kind === "call") {
      const { callee, args } = statement.value;
      const method = callee.kind === "attribute" && isList(callee.object) ? callee.name : undefined;
      if (args[0] && method === "append") return [...operations, ...this.readItem(args[0])];
      if (args[0] && method === "extend") return [...operations, ...this.readList(args[0])];
    }
    const mention = [...walk([statement])].find(isList);
    return mention ? [...operations, this.unknown(mention, statement)] : operations;
  }

  private readItem(written: Expression): Operation[] {
    if (written.kind === "starred") return this.readList(written.value);
    const call = this.scope.follow(written);
    if (call.kind !== "call" || isSpread(call)) return [this.unknown(call)];
    const className = djangoClassOf(call.callee, this.scope);
    const effect = className && readEffect(className, call, this);
    if (effect) return [{ ...effect, className, line: call.line, expression: call }];
    const parent = className ? undefined : parentOf(call.callee, { path: "", scope: this.scope });
    return [{ ...this.unknown(call), ...(parent && this.resembled(call, parent)) }];
  }

  resembled(
    call: NodeOf<"call">,
    { className, keepsState }: Parent,
  ): Pick<OperationOf<"Unknown">, "resembles" | "keepsState"> {
    const effect = isSpread(call) ? undefined : readEffect(className, call, this);
    const own = {
      className: this.classNameOf(call),
      line: call.line,
      expression: call,
      isFromCustomClass: true,
    } as const;
    return effect ? { resembles: { ...effect, ...own }, keepsState } : {};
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

function isOperations(node: Node): node is Expression {
  if (node.kind === "name") return node.name === "operations";
  const owner = node.kind === "attribute" && node.name === "operations" ? node.object : undefined;
  return owner?.kind === "name" && ["self", "cls", "Migration"].includes(owner.name);
}
