/**
 * A signature is a text that says what an operation does to a database when it runs forwards. Formatting, imports,
 * function bodies, the reverse and whatever reaches no SQL do not change it.
 */
import { withoutLayout } from "../../branch/effects.ts";
import { forwardCodeOf, isSqlFile, sqlFilesOf } from "../../branch/sql-files.ts";
import { compareText, unique } from "../../core/collections.ts";
import { parametersOf } from "../../django/operations/operation-classes.ts";
import type { Operation, OperationOf } from "../../django/operations/operations.ts";
import { operationsOf, readOperations } from "../../django/operations/read-operations.ts";
import type { Apps } from "../../django/project/apps.ts";
import type { Field, Index } from "../../django/state/definitions.ts";
import { Scope, shortPath, type Value, withoutModule } from "../../django/state/values.ts";
import { type Expression, fingerprint, isStatement, walk } from "../../python/syntax.ts";
import { tokensOf } from "../../sql/tokens.ts";
import { isIdle } from "../rules/support/idle.ts";
import { fieldSchema, indexSchema, listOf, optionsSchema } from "./schema.ts";
import type { Version } from "./version.ts";

export interface Spelling {
  /** With classes and functions under their bare names, since code may move from module to module. */
  readonly text: string;
  /** With a placeholder for each class and function. */
  readonly pattern: string;
  /** The dotted name behind each placeholder. */
  readonly names: readonly string[];
}

export interface Signature extends Spelling {
  readonly operation: Operation;
  /** The text without the definitions of `fields`. */
  readonly outline: string;
  readonly fields: readonly SignedField[];
}

export interface SignedField {
  readonly name: string;
  readonly field: Field;
  readonly schema: Spelling;
  /** The default, if the rows that are already there get it. */
  readonly fill: (Spelling & { readonly expression: Expression }) | undefined;
}

/** The field that an `AlterField` replaces, where that is known. */
export type PreviousField = (
  operation: OperationOf<"AddField" | "AlterField">,
) => { field: Field; scope: Scope } | undefined;

const FIELD = /⟪[^⟪⟫]*⟫/g;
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
export function signaturesOf(version: Version, apps: Apps, previous?: PreviousField): Signature[] {
  const { migration } = version;
  const scope = new Scope(migration.file, marked);
  const operations = operationsOf(migration, apps);
  return readOperations(scope, migration.app, apps).flatMap((reread, index) => {
    const operation = operations[index] ?? reread;
    const replaced = operation.kind === "AlterField" ? previous?.(operation) : undefined;
    const signer = new Signer(scope, version);
    const full = signer.sign(reread, replaced);
    if (full === undefined) return [];
    const outline = spelling(full.replace(FIELD, "")).text;
    return [{ ...spelling(full), operation, outline, fields: signer.fields }];
  });
}

function spelling(full: string): Spelling {
  const names = [...full.matchAll(MARKED)].map(([, name = ""]) => name);
  const text = full.replace(MARKED, (_, name: string) => withoutModule(name));
  return { text, pattern: full.replace(MARKED, "⟦⟧"), names };
}

class Signer {
  /** In the order that they have in the text. */
  readonly fields: SignedField[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly version: Version,
  ) {}

  /** Undefined for an operation that does nothing to a database. */
  sign(operation: Operation, replaced?: ReturnType<PreviousField>): string | undefined {
    if (isIdle(operation, this.scope, this.version.migration.path, this.version.modules)) return undefined;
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
        return `${operation.name} ${this.field(operation.name, operation.field, true)}`;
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
      case "RunSQL": {
        const written = this.scope.follow(operation.code);
        const sql = written.kind === "string" ? sqlText(written.value) : this.sqlFromFiles(operation);
        return `${sql ?? this.argumentsOf(operation)} ${this.signAll(operation.state)}`;
      }
      case "RunPython":
        return `${this.argumentsOf(operation)} ${this.sqlFromFiles(operation) ?? ""}`;
      case "Unknown": {
        const sql = this.sqlFromFiles(operation);
        if (sql !== undefined) return `${operation.className} ${sql}`;
        const code = operation.source.filter(({ kind }) => kind !== "function" && kind !== "class");
        const texts = code.map((node) => (isStatement(node) ? fingerprint(node) : this.scope.valueOf(node).text));
        return texts.length > 0 ? withClassesMarked(texts.join()) : undefined;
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

  /** The content of the files that an operation reads, and any other strings that it is given, as by `format`. */
  private sqlFromFiles(operation: Operation): string | undefined {
    const { migration, tree, modules } = this.version;
    const code = forwardCodeOf(operation);
    const paths = unique(sqlFilesOf(migration, tree, code).flatMap(({ path }) => path ?? []));
    if (paths.length === 0) return undefined;
    const inPaths = new Set(["", "r", "rt", "rb", "utf-8", "utf8", ...paths.flatMap((path) => path.split(/[/.]/))]);
    const others = [...walk(code.map((node) => (isStatement(node) ? node : this.scope.follow(node))))].flatMap(
      (node) =>
        node.kind === "string" && !isSqlFile(node.value) && !node.value.split(/[/.]/).every((part) => inPaths.has(part))
          ? node.value
          : [],
    );
    return [...paths.map((path) => sqlText(String(modules.read(path)?.bytes ?? ""))), ...others].join(" ");
  }

  private signAll(operations: readonly Operation[]): string {
    return `[${operations.flatMap((each) => this.sign(each) ?? []).join("; ")}]`;
  }

  /** A plain class among its bases adds no column. */
  private model({ fields, options, indexes, constraints, bases }: OperationOf<"CreateModel">): string {
    return [
      listOf(
        [...fields]
          .sort(([a], [b]) => compareText(a, b))
          .map(([name, field]) => [name, this.field(name, field, false)]),
      ),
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
    const schema = this.schemaOf(field);
    if (
      replaced &&
      !field.unknown &&
      withoutMarks(schema) === withoutMarks(fieldSchema(replaced.field, () => replaced.scope, marked))
    )
      return undefined;
    const mayFill = !field.arguments.has("null") && (!replaced || replaced.field.arguments.has("null"));
    return `${name} ${this.field(name, field, mayFill)}`;
  }

  private field(name: string, field: Field, fillsRows: boolean): string {
    const schema = this.schemaOf(field);
    const value = fillsRows ? fillValue(field) : undefined;
    const fill = value?.expression && { ...spelling(value.text), expression: value.expression };
    this.fields.push({ name, field, schema: spelling(schema), fill });
    return `⟪${schema} ${value?.text ?? ""}⟫`;
  }

  private schemaOf(field: Field): string {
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
function fillValue({ arguments: given }: Field): Value | undefined {
  const value = given.get("default");
  return given.has("db_default") || value?.literal === null ? undefined : value;
}

/** Without comments, layout and the last semicolon. */
function sqlText(script: string): string {
  const tokens = tokensOf(script).map(({ start, end }) => script.slice(start, end).replace(/\s+/g, " "));
  return withoutLayout(tokens.join(" ")).replace(/;+$/, "");
}

function withClassesMarked(text: string): string {
  return text.replace(CLASS_IN_STRING, '"⟦$1⟧"');
}

function withoutMarks(text: string): string {
  return text.replace(/[⟦⟧]/g, "");
}
