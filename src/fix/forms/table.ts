/** The table that one of the author's operations acts on, and the operations that send it SQL. */
import type { LintContext } from "../../branch/context.ts";
import type { BranchStep } from "../../branch/steps.ts";
import { quoted } from "../../core/words.ts";
import { refuse } from "../../django/edit/refusal.ts";
import { columnOf, type Field } from "../../django/state/definitions.ts";
import { typeOfField } from "../../django/state/fields.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import { hasTable, type Model, tableOf } from "../../django/state/state.ts";
import { type Arguments, stringOf } from "../../django/state/values.ts";
import { list, type Writer } from "../writer.ts";
import { inQuotes, splitTable } from "./names.ts";

/** What takes the place of one operation. */
export interface Rewrite {
  /** Operations that need a transaction, and hold their locks only briefly. */
  readonly quick: readonly string[];
  /** Operations that run without a transaction, and can be run again after an interruption. */
  readonly slow: readonly string[];
}

/** One statement, as its clauses. */
export type Sql = readonly string[];

/** A limit on time would cancel a statement that blocks nobody, and that must read the whole table or wait for others. */
const NO_LIMITS: Sql = ["SET lock_timeout = 0; SET statement_timeout = 0"];
const USUAL_LIMITS: Sql = ["RESET lock_timeout; RESET statement_timeout"];

export function unhurried(...statements: Sql[]): Sql[] {
  return [NO_LIMITS, ...statements, USUAL_LIMITS];
}

export class Table {
  /** As Django has it in `db_table`. */
  readonly name: string;

  constructor(
    readonly model: Model,
    readonly write: Writer,
  ) {
    this.name = plainName(realTableOf(model));
  }

  get modelName(): string {
    return this.write.string(this.model.id.name.toLowerCase());
  }

  /** Python that gives the historical model. */
  get inPython(): string {
    const { label, name } = this.model.id;
    return `apps.get_model(${this.write.string(label)}, ${this.write.string(name)})`;
  }

  /** @param name a field's name, or the name of a relation's attribute, such as `customer_id`. */
  column(name: string): string {
    const own = this.model.fields.has(name) ? name : name.replace(/_id$/, "");
    const field = this.model.fields.get(own) ?? refuse(`${quoted(name)} is not a field of the model's own table`);
    return columnOfKnown(own, field);
  }

  alter(...clauses: string[]): Sql {
    return [`ALTER TABLE ${inQuotes(this.name)}`, ...clauses];
  }

  alterColumn(column: string, change: string): Sql {
    return this.alter(`ALTER COLUMN ${inQuotes(column)}`, change);
  }

  /** An index or a constraint is in its table's schema. */
  inSchema(name: string): string {
    const { schema } = splitTable(this.name);
    return `${schema && `${inQuotes(schema)}.`}${inQuotes(plainName(name))}`;
  }

  dropIndex(name: string): Sql {
    return ["DROP INDEX CONCURRENTLY IF EXISTS", this.inSchema(name)];
  }

  dropConstraint(name: string): Sql {
    return this.alter(`DROP CONSTRAINT IF EXISTS ${inQuotes(plainName(name))}`);
  }

  runSql(forwards: readonly Sql[], backwards: readonly Sql[]): string {
    const { write } = this;
    const code = ([first, ...more]: readonly Sql[]): string => {
      if (!first) return `${write.migrations}.RunSQL.noop`;
      const isShort = more.length === 0 && !write.sql(first).includes("\n");
      return isShort ? write.sql(first) : list([first, ...more].map((each) => write.sql(each)));
    };
    return write.operation("RunSQL", { sql: code(forwards), reverse_sql: code(backwards), hints: this.#hints });
  }

  /** As `unhurried`, for operations. `before` and `undo` run with the limits lifted too. */
  unhurriedOperations(before: readonly Sql[], operations: readonly string[], undo: readonly Sql[] = []): string[] {
    return [
      this.runSql([NO_LIMITS, ...before], [...undo, USUAL_LIMITS]),
      ...operations,
      this.runSql([USUAL_LIMITS], [NO_LIMITS]),
    ];
  }

  runPython(name: string): string {
    const reverse_code = `${this.write.migrations}.RunPython.noop`;
    return this.write.operation("RunPython", { code: name, reverse_code, hints: this.#hints });
  }

  /** With this, a database router is asked as it is for Django's own operations. */
  get #hints(): string {
    return `{${this.write.string("model_name")}: ${this.modelName}}`;
  }
}

/** Django skips or places its own operations by these options, and SQL would not. */
const DECIDED_AT_RUN_TIME = ["swappable", "required_db_vendor", "required_db_features", "db_tablespace", "managed"];

/** The model's table just before a step. */
export function tableAt(context: LintContext, step: BranchStep, id: ModelId, write: Writer): Table {
  const model = context.stateBefore(step, id).model(id);
  if (!model?.createdBy || !hasTable(model) || model.createdBy.operation.isFromCustomClass)
    refuse(`no plain \`CreateModel\` made the table of ${quoted(id.name)}`);
  const option = DECIDED_AT_RUN_TIME.find((name) => model.options.has(name));
  if (option) refuse(`the model has the option ${quoted(option)}`);
  return new Table(model, write);
}

export function realTableOf(model: { id: ModelId; options: Arguments }): string {
  const given = model.options.get("db_table");
  if (given && stringOf(given) === undefined) refuse("the name of the table is computed");
  return tableOf(model);
}

/** The column of a field whose class is Django's. Any other class may have other columns, or none. */
export function columnOfKnown(name: string, field: Field): string {
  const isRelation = /^(ForeignKey|OneToOneField)$/.test(field.type);
  if (field.unknown || !(isRelation || typeOfField(field)))
    refuse(`it does not know the field class of ${quoted(name)}${field.type ? `, ${quoted(field.type)}` : ""}`);
  for (const [argument, { literal }] of field.arguments)
    if (literal === undefined && /^(null|unique|primary_key|db_index|db_column|db_constraint)$/.test(argument))
      refuse(`the ${quoted(argument)} of ${quoted(name)} is computed`);
  const column = plainName(columnOf(name, field) ?? name);
  return column.includes('"') ? refuse(`the column ${quoted(column)} has quotes in its name`) : column;
}

/** Django itself takes a percent sign in a name for a parameter, in some statements and not in others. */
function plainName(name: string): string {
  return /[%\p{Cc}]|\\N\{|[^".]"[^".]/u.test(name) ? refuse(`the name ${quoted(name)} has a special character`) : name;
}
