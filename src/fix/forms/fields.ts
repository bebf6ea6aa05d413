/** An AddField or an AlterField without a long lock: the field first lacks its slow parts, and gets them afterwards. */
import type { LintContext } from "../../branch/context.ts";
import type { BranchStep } from "../../branch/steps.ts";
import { quoted } from "../../core/words.ts";
import { indexOf, positiveCheckOf } from "../../database/constraints.ts";
import type { Effect } from "../../database/effects.ts";
import { modelsAt, tableOfModel, targetOf } from "../../database/relations.ts";
import { refuse } from "../../django/edit/refusal.ts";
import { type Field, isManyToMany } from "../../django/state/definitions.ts";
import { hasForeignKey, isUnique, mayBeNull, onDeleteInDatabase, typeOfField } from "../../django/state/fields.ts";
import type { Tracked } from "../../django/state/members.ts";
import type { Action } from "../../sql/actions.ts";
import { isOpaque } from "../split.ts";
import { commented } from "../writer.ts";
import { constantOf } from "./defaults.ts";
import { type FieldChanges, withFieldChanged } from "./field-source.ts";
import { firstColumn, firstDefinition, hasFirstName, nameForNewColumn, requireColumnUnused } from "./history.ts";
import { foreignKeyOf, typeGiver } from "./keys.ts";
import { nameByDjango, nameByPostgres } from "./names.ts";
import {
  addingNotValid,
  addingUnique,
  addPositiveCheck,
  addUnique,
  buildIndex,
  buildLikeIndex,
  creatingIndex,
  setNotNull,
  validating,
} from "./statements.ts";
import { columnOfKnown, type Rewrite, type Sql, type Table, unhurried } from "./table.ts";

type FieldStep = BranchStep<"AddField" | "AlterField">;

/** @param effects those of this operation. */
export function fieldWithoutLock(
  context: LintContext,
  step: FieldStep,
  table: Table,
  effects: readonly Effect[],
): Rewrite {
  const { name, field } = step.operation;
  if (isManyToMany(field)) refuse("it changes the table of a many-to-many field");
  if (
    effects.some(({ action, work }) =>
      action.kind === "alter type" ? work !== "none" : action.kind === "create index" && action.isRestored,
    )
  )
    refuse(`${quoted(name)} gets another type`);
  if (field.arguments.has("primary_key")) refuse(`${quoted(name)} is a primary key`);
  if (effects.some(({ work }) => work === "rewrite")) refuse(`each row needs a computed value of ${quoted(name)}`);
  return new FieldForm(context, step, table).rewrite(effects.flatMap((each) => (each.isTarget ? [] : each.action)));
}

class FieldForm {
  readonly #name: string;
  readonly #field: Field;
  /** Undefined for a new field. */
  readonly #old: Tracked<Field> | undefined;
  readonly #column: string;
  readonly #held: FieldChanges;

  constructor(
    private readonly context: LintContext,
    private readonly step: FieldStep,
    private readonly table: Table,
  ) {
    const { kind, name, field } = step.operation;
    [this.#name, this.#field, this.#column] = [name, field, columnOfKnown(name, field)];
    this.#old = kind === "AlterField" ? table.model.fields.get(name) : undefined;
    this.#held = { type: field.type, arguments: {} };
    if (kind === "AlterField" && table.column(name) !== this.#column)
      refuse(`the column of ${quoted(name)} is renamed`);
    if (this.#old?.arguments.has("primary_key")) refuse(`${quoted(name)} was the primary key`);
    if (this.#old) this.#requireSameMeaning(this.#old);
    if (field.arguments.has("db_tablespace")) refuse(`${quoted(name)} has a tablespace`);
  }

  /** No form of these changes lets the old release go on. */
  #requireSameMeaning(old: Field): void {
    const [field, name] = [this.#field, quoted(this.#name)];
    const target = ({ to, arguments: given }: Field): string | undefined =>
      to && `${tableOfModel(this.context, this.step, to)} ${given.get("to_field")?.text}`;
    if (old.to && field.to && target(old) !== target(field))
      refuse(`${name} gets another target, which the old release does not know`);
    if (onDeleteInDatabase(old) && !onDeleteInDatabase(field))
      refuse(`the old release relies on the database for the \`on_delete\` of ${name}`);
  }

  rewrite(actions: readonly Action[]): Rewrite {
    const { step, table } = this;
    const { write } = table;
    if (actions.some(({ kind }) => kind === "unknown")) refuse(`it cannot tell what changes in ${quoted(this.#name)}`);
    const slow = [...this.#notNull(), ...this.#index(), ...this.#positiveCheck()];
    const byDjango = actions.filter((action) => !this.#isHeldBack(action));
    const asWritten = write.copy(step.operation.expression);
    const quick: string[] = [];

    if (this.#keepsKey(byDjango)) {
      const alter = (change: string) => [table.alterColumn(this.#column, change)];
      const loosened = byDjango.length > 0 ? [table.runSql(alter("DROP NOT NULL"), alter("SET NOT NULL"))] : [];
      const why = "Django would drop the foreign key and add it again, which reads the whole table under a lock.";
      const operation = commented(why, write.separately([asWritten], [...loosened, ...slow]));
      return slow.length > 0 ? { quick, slow: [operation] } : { quick: [operation], slow };
    }
    const key = this.#checkedKey(actions);
    if (key) {
      this.#held.arguments.db_constraint = "False";
      const statements = [addingNotValid(table, key.name, key.definition), ...this.#checkingAtOnce(key.name)];
      const adding = table.runSql(statements, [table.dropConstraint(key.name)]);
      quick.push(
        commented("The foreign key holds for new rows at once. The next migration checks the old ones.", adding),
      );
      slow.push(table.runSql(validating(table, key.name), []));
    }
    const isNeeded = !this.#old || byDjango.length > 0 || (key && hasForeignKey(this.#old));
    if (isNeeded) {
      const why = "The next migration completes this field, without blocking the table.";
      quick.unshift(commented(why, withFieldChanged(write, step, this.#held)));
    }
    return { quick, slow: [write.separately([this.#old ? asWritten : this.#asAlterField()], slow)] };
  }

  /** Django does this for a new column's key. Rows that later code writes would else stop an ALTER TABLE after it. */
  #checkingAtOnce(key: string): Sql[] {
    const { context, step, table } = this;
    const isCode = ({ index, operation }: BranchStep): boolean => index > step.index && isOpaque(operation);
    if (this.#old || !context.stepsIn(step.migration).some(isCode)) return [];
    return [[`SET CONSTRAINTS ${table.inSchema(key)} IMMEDIATE`]];
  }

  /** Whether the slow part does this in Django's place, or makes it needless. */
  #isHeldBack(action: Action): boolean {
    if (action.kind === "set default") return action.isTemporary === true;
    if (action.kind === "drop index" || action.kind === "drop constraint") {
      const isReplaced = /^(index|unique)$/.test(action.constraint?.type ?? "") && indexOf(this.#column, this.#field);
      return action.isRestored === true || Boolean(isReplaced);
    }
    return /^(add constraint|create index|set not null|update)$/.test(action.kind);
  }

  #asAlterField(): string {
    const { write, modelName } = this.table;
    return write.operation("AlterField", {
      model_name: modelName,
      name: write.string(this.#name),
      field: write.copy(this.#field.expression ?? refuse("the field is computed")),
      preserve_default: this.step.operation.preserveDefault ? undefined : "False",
    });
  }

  get #typeGiver(): Field {
    const giver = typeGiver(this.context, modelsAt(this.context, this.step), this.#field);
    return giver ?? refuse(`it does not know the type of the column that ${quoted(this.#name)} points at`);
  }

  #notNull(): string[] {
    const [field, { write }] = [this.#field, this.table];
    if (!this.#old || !mayBeNull(this.#old) || mayBeNull(field)) return [];
    this.#held.arguments.null = "True";
    const value = field.arguments.get("db_default") ?? field.arguments.get("default");
    if (!value?.expression || value.literal === null)
      return setNotNull(this.table, this.#name, this.#column, undefined);
    const type = typeOfField(this.#typeGiver);
    if (!type || constantOf(value, type) === undefined) refuse(`the default of ${quoted(this.#name)} is computed`);
    const source = { dict: "{}", list: "[]" }[value.text] ?? write.copy(value.expression);
    return setNotNull(this.table, this.#name, this.#column, source);
  }

  #index(): string[] {
    const [{ table }, column, held] = [this, this.#column, this.#held];
    const [before, after] = [this.#old && indexOf(column, this.#old)?.type, indexOf(column, this.#field)?.type];
    if (!after || after === before) return [];
    if (held.type === "OneToOneField") held.type = "ForeignKey";
    Object.assign(held.arguments, {
      unique: before === "unique" ? "True" : undefined,
      db_index: before ? "True" : "False",
    });
    requireColumnUnused(table, this.#name, column);

    const plain = nameByDjango(table.name, [column]);
    if (before === "unique") return [buildIndex(table, plain, [column]), ...this.#dropUnique()];
    const unique = (): string =>
      this.#old ? nameByDjango(table.name, [column], "_uniq") : nameForNewColumn(this.context, table, column, "key");
    if (before === "index") {
      if (!hasFirstName(table.model) || (this.#old && firstColumn(this.#old)) !== column)
        refuse(`${quoted(this.#name)} or its table was renamed, so the name of its present index is not certain`);
      const dropping = table.runSql(unhurried(table.dropIndex(plain)), creatingIndex(table, plain, [column]));
      return [
        addUnique(table, unique(), [column]),
        commented("The unique index takes the place of this one.", dropping),
      ];
    }
    const giver = this.#typeGiver;
    // Only the database knows whether a collation is deterministic, and so whether Django builds the index for LIKE.
    if (giver.arguments.has("db_collation")) refuse(`${quoted(this.#name)} has a collation`);
    return [
      after === "unique" ? addUnique(table, unique(), [column]) : buildIndex(table, plain, [column]),
      ...buildLikeIndex(table, column, typeOfField(giver)?.name ?? ""),
    ];
  }

  /** Its name depends on how the database came by it, so it is looked up, as Django does. */
  #dropUnique(): string[] {
    const [{ table }, column] = [this, this.#column];
    const { write } = table;
    const text = (value: string): string => write.string(value);
    const dropping = write.define(`drop_unique_${table.model.id.name}_${this.#name}`, [
      `model = ${table.inPython}`,
      "table, connection = model._meta.db_table, schema_editor.connection",
      "declared = {constraint.name for constraint in model._meta.constraints}",
      "with connection.cursor() as cursor:",
      "    constraints = connection.introspection.get_constraints(cursor, table)",
      "for name, found in constraints.items():",
      `    is_own = found[${text("columns")}] == [${text(column)}] and name not in declared`,
      // An interrupted run may have left the unique index of a later operation.
      `    if is_own and found[${text("unique")}] and not found[${text("index")}]:`,
      "        names = schema_editor.quote_name(table), schema_editor.quote_name(name)",
      `        schema_editor.execute(${text("ALTER TABLE %s DROP CONSTRAINT %s")} % names, None)`,
    ]);
    const first = this.#old && firstDefinition(this.#old);
    const name =
      first && isUnique(first)
        ? nameByPostgres(table.name, column, "key")
        : nameByDjango(table.name, [column], "_uniq");
    return [table.runPython(dropping), table.runSql([], addingUnique(table, name, [column]))];
  }

  #positiveCheck(): string[] {
    const [{ table }, column] = [this, this.#column];
    if (!positiveCheckOf(column, this.#field) || (this.#old && positiveCheckOf(column, this.#old))) return [];
    this.#held.type = this.#held.type.replace(/^Positive/, "");
    requireColumnUnused(table, this.#name, column);
    const name = this.#old
      ? nameByDjango(table.name, [column], "_check")
      : nameForNewColumn(this.context, table, column, "check");
    return [addPositiveCheck(table, name, column)];
  }

  /** Whether Django would only put the same foreign key back, under the same name, and SQL can do the rest. */
  #keepsKey(byDjango: readonly Action[]): boolean {
    const [old, field] = [this.#old, this.#field];
    if (!old || !hasForeignKey(old) || !hasForeignKey(field) || byDjango.some(({ kind }) => kind !== "drop not null"))
      return false;
    const definition = (each: Field): string =>
      [each.to?.key, each.arguments.get("to_field")?.text, onDeleteInDatabase(each)].join();
    const find = modelsAt(this.context, this.step);
    // When a target's type changes, Django adds the keys to it again under shorter names.
    const target = field.to?.app && (targetOf(find, field)?.[1] as Tracked<Field> | undefined);
    const isAsMade = !target || (target.setBy === target.createdBy && target.addedBy === target.createdBy);
    const model = field.to && find(field.to);
    return (
      definition(old) === definition(field) &&
      hasFirstName(this.table.model) &&
      isAsMade &&
      (!model || hasFirstName(model))
    );
  }

  /** The foreign key, if Django would check the rows against it. */
  #checkedKey(actions: readonly Action[]): ReturnType<typeof foreignKeyOf> | undefined {
    const isChecked = actions.some(
      (each) => each.kind === "add constraint" && each.constraint.target && each.checksRows,
    );
    if (!isChecked) return undefined;
    return foreignKeyOf(this.context, modelsAt(this.context, this.step), this.table, this.#column, this.#field);
  }
}
