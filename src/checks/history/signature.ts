/**
 * A signature is a text that says what an operation does to a database when it runs forwards. Formatting, imports,
 * function bodies, the reverse and whatever reaches no SQL do not change it.
 */
import { withoutLayout } from "../../branch/effects.ts";
import type { Migration } from "../../django/graph/migration.ts";
import { parametersOf } from "../../django/operations/operation-classes.ts";
import type { Operation, OperationOf } from "../../django/operations/operations.ts";
import { operationsOf, readOperations } from "../../django/operations/read-operations.ts";
import type { Apps } from "../../django/project/apps.ts";
import type { Field, Index } from "../../django/state/definitions.ts";
import { Scope, shortPath, withoutModule } from "../../django/state/values.ts";
import { fingerprint, isStatement } from "../../python/syntax.ts";
import { fieldSchema, indexSchema, listOf, optionsSchema } from "./schema.ts";

export interface Signature {
  readonly operation: Operation;
  /** With classes and functions under their bare names, since code may move from module to module. */
  readonly text: string;
  /** With a placeholder for each class and function. */
  readonly pattern: string;
  /** The dotted name behind each placeholder. */
  readonly names: readonly string[];
}

/** The field that an `AlterField` replaces, where that is known. */
export type PreviousField = (
  operation: OperationOf<"AddField" | "AlterField">,
) => { field: Field; scope: Scope } | undefined;

const MARKED = /⟦([^⟦⟧]*)⟧/g;
/** A class that is named in a string, as in `"shop.blocks.Colour"`. Two parts alone would name a model. */
const CLASS_IN_STRING = /"((?:[a-z_]\w*\.){2,20}[A-Z]\w*)"/g;
const NOT_FORWARDS = new Set(["reverse_code", "reverse_sql", "elidable", "atomic", "state_operations"]);

function marked(path: string): string {
  return path.startsWith("django.") || /^[A-Z]\w*(Field|Key|Index|Constraint)$/.test(path)
    ? shortPath(path)
    : `⟦${path}⟧`;
}

/** The signatures of a migration's operations, but for those that do nothing to a database. */
export function signaturesOf(migration: Migration, apps: Apps, previous?: PreviousField): Signature[] {
  const scope = new Scope(migration.file, marked);
  const operations = operationsOf(migration, apps);
  return readOperations(scope, migration.app, apps).flatMap((reread, index) => {
    const operation = operations[index] ?? reread;
    const replaced = operation.kind === "AlterField" ? previous?.(operation) : undefined;
    const full = new Signer(scope).sign(reread, replaced);
    if (full === undefined) return [];
    const names = [...full.matchAll(MARKED)].map(([, name = ""]) => name);
    const text = full.replace(MARKED, (_, name: string) => withoutModule(name));
    return [{ operation, text, pattern: full.replace(MARKED, "⟦⟧"), names }];
  });
}

class Signer {
  constructor(private readonly scope: Scope) {}

  /** Undefined for an operation that does nothing to a database. */
  sign(operation: Operation, replaced?: ReturnType<PreviousField>): string | undefined {
    const effect = this.effectOf(operation, replaced);
    return effect === undefined
      ? undefined
      : `${operation.kind} ${"model" in operation ? operation.model.key : ""} ${effect}`;
  }

  private effectOf(operation: Operation, replaced: ReturnType<PreviousField>): string | undefined {
    switch (operation.kind) {
      case "CreateModel":
        return operation.partial ? this.argumentsOf(operation) : this.model(operation);
      case "AddField":
        return `${operation.name} ${this.field(operation.field)} ${fillValue(operation.field)}`;
      case "AlterField":
        return this.alteration(operation, replaced);
      case "AlterOptions": {
        const options = listOf(optionsSchema(operation.options));
        // Unsetting `db_table` or `unique_together` does something. Unsetting `ordering` does not.
        const isPythonOnly =
          (operation.replaces.includes("ordering") || operation.replaces.includes("managers")) && options === "";
        return isPythonOnly ? undefined : `${operation.className} ${options}`;
      }
      case "AddIndex":
      case "AddConstraint":
        return this.index(operation.index);
      case "AlterConstraint":
        return undefined;
      case "SeparateDatabaseAndState":
        return `${this.signAll(operation.database)} ${this.signAll(operation.state)}`;
      case "RunSQL":
        return `${this.argumentsOf(operation)} ${this.signAll(operation.state)}`;
      case "Unknown": {
        const code = operation.source.filter(({ kind }) => kind !== "function" && kind !== "class");
        return withClassesMarked(
          code.map((node) => (isStatement(node) ? fingerprint(node) : this.scope.valueOf(node).text)).join(),
        );
      }
      case "DeleteModel":
        return "";
      case "RenameModel":
        return operation.to.key;
      case "RemoveField":
      case "RemoveIndex":
      case "RemoveConstraint":
      case "ValidateConstraint":
        return operation.name;
      case "RenameField":
        return `${operation.name} ${operation.to}`;
      case "RenameIndex":
        return `${operation.name ?? operation.fields} ${operation.to}`;
      default:
        return `${operation.className} ${this.argumentsOf(operation)}`;
    }
  }

  private signAll(operations: readonly Operation[]): string {
    return `[${operations.flatMap((each) => this.sign(each) ?? []).join("; ")}]`;
  }

  /** A plain class among its bases adds no column. */
  private model({ fields, options, indexes, constraints, bases }: OperationOf<"CreateModel">): string {
    return [
      listOf([...fields].map(([name, field]) => [name, this.field(field)])),
      listOf(optionsSchema(options)),
      listOf([...indexes, ...constraints].map((index) => [index.name, this.index(index)])),
      bases.map(({ key }) => key),
    ].join("; ");
  }

  /** Django writes a default into the rows only when it makes a column NOT NULL. */
  private alteration(
    { name, field }: OperationOf<"AddField" | "AlterField">,
    replaced: ReturnType<PreviousField>,
  ): string | undefined {
    const schema = this.field(field);
    if (
      replaced &&
      !field.unknown &&
      withoutMarks(schema) === withoutMarks(fieldSchema(replaced.field, () => replaced.scope, marked))
    )
      return undefined;
    const mayFill = !field.arguments.has("null") && (!replaced || replaced.field.arguments.has("null"));
    return `${name} ${schema} ${mayFill ? fillValue(field) : ""}`;
  }

  private field(field: Field): string {
    return withClassesMarked(fieldSchema(field, () => this.scope, marked));
  }

  private index(index: Index): string {
    return `${index.name} ${indexSchema(index, marked)}`;
  }

  private argumentsOf({ expression, className }: Operation): string {
    const bound = expression.kind === "call" ? this.scope.bind(expression, parametersOf(className)) : [];
    const texts = [...bound]
      .filter(([name]) => !NOT_FORWARDS.has(name))
      // The body of a lambda does not count, as that of any other function.
      .map(
        ([name, value]) =>
          [name, value.kind === "lambda" ? "lambda" : withoutLayout(this.scope.valueOf(value).text)] as const,
      );
    return listOf(texts.filter(([, text]) => text !== "None"));
  }
}

/** The value that the rows which are already there get in this column. */
function fillValue({ arguments: given }: Field): string {
  const value = given.get("default");
  return given.has("db_default") || !value || value.literal === null ? "" : value.text;
}

function withClassesMarked(text: string): string {
  return text.replace(CLASS_IN_STRING, '"⟦$1⟧"');
}

function withoutMarks(text: string): string {
  return text.replace(/[⟦⟧]/g, "");
}
