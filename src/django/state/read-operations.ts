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
import { isSpread } from "./definitions.ts";
import { type ReadingContext, readEffect } from "./operation-classes.ts";
import type { Operation, OperationOf } from "./operations.ts";
import { Scope } from "./values.ts";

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

const DJANGO_OPERATION = /^django\.(db\.migrations|contrib\.postgres\.operations)\./;

class OperationReader implements ReadingContext {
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
    for (const statement of [...definition.body, ...later]) operations = this.after(statement, operations);
    return operations;
  }

  readList(written: Expression | undefined): Operation[] {
    const list = written && this.scope.follow(written);
    if (!list || list.kind === "constant") return [];
    if (list.kind === "binary" && list.operator === "+")
      return [...this.readList(list.left), ...this.readList(list.right)];
    return sequenceItems(list)?.flatMap((item) => this.readItem(item)) ?? [this.unknown(list)];
  }

  /** The operations once a statement of the class, or one that follows the class, has run. */
  private after(statement: Statement, operations: Operation[]): Operation[] {
    if (statement.kind === "assign" && statement.targets.some(isOperations)) {
      const { operator, value } = statement;
      if (operator === "+=") return [...operations, ...this.readList(value)];
      const extended = value.kind === "binary" && isOperations(value.left) && operations.length > 0;
      return extended ? [...operations, ...this.readList(value.right)] : this.readList(value);
    }
    if (statement.kind === "expression" && statement.value.kind === "call") {
      const { callee, args } = statement.value;
      const method = callee.kind === "attribute" && isOperations(callee.object) ? callee.name : undefined;
      if (args[0] && method === "append") return [...operations, ...this.readItem(args[0])];
      if (args[0] && method === "extend") return [...operations, ...this.readList(args[0])];
    }
    const mention = [...walk([statement])].find(isOperations);
    return mention ? [...operations, this.unknown(mention, statement)] : operations;
  }

  private readItem(written: Expression): Operation[] {
    if (written.kind === "starred") return this.readList(written.value);
    const call = this.scope.follow(written);
    if (call.kind !== "call" || isSpread(call)) return [this.unknown(call)];
    return [this.readAs(call.callee, call) ?? { ...this.unknown(call), inherited: this.inheritedBy(call) }];
  }

  /** What `call` would be as a call of `callee`, if that is one of Django's operations. */
  private readAs(callee: Expression, call: NodeOf<"call">): Operation | undefined {
    const path = this.scope.pathOf(callee) ?? "";
    const className = path.slice(path.lastIndexOf(".") + 1);
    const effect = this.isDjangos(path) ? readEffect(className, call, this) : undefined;
    return effect && { ...effect, className, line: call.line, expression: call };
  }

  private inheritedBy(call: NodeOf<"call">): Operation | undefined {
    const [definition, another] = this.scope.definitions(this.scope.pathOf(call.callee) ?? "");
    if (definition?.kind !== "class" || another) return undefined;
    const [base, mixin] = definition.bases;
    const keepsState = !definition.body.some(
      (each) => each.kind === "function" && /^(__|state_forwards)/.test(each.name),
    );
    return base && !mixin && keepsState ? this.readAs(base, call) : undefined;
  }

  private isDjangos(path: string): boolean {
    const [first = ""] = path.split(".");
    const fromStarImport = /^(migrations\.)?\w+$/.test(path) && !this.scope.imports.has(first);
    return DJANGO_OPERATION.test(path) || (fromStarImport && this.scope.definitions(first).length === 0);
  }

  /** An unknown operation may act on anything named by a string in it, or in the definitions that it refers to. */
  private unknown(expression: Expression, whole: Node = expression): OperationOf<"Unknown"> {
    const code = reachable<Node>([whole], (root) =>
      [...walk([root])].flatMap((node) =>
        node.kind === "name" && !/^(operations|Migration)$/.test(node.name) ? this.scope.definitions(node.name) : [],
      ),
    );
    const strings = [...walk([...code])].flatMap((node) => (node.kind === "string" ? [node.value] : []));
    const called = expression.kind === "call" ? this.scope.pathOf(expression.callee) : undefined;
    return {
      kind: "Unknown",
      source: [...code],
      names: unique(strings.filter((text) => /^[\w\u0080-\uffff.]+$/u.test(text))),
      className: called?.split(".").at(-1) ?? "operations",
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
