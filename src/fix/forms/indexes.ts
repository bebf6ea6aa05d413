/** The indexes and constraints of a model's Meta, without a long lock. */
import type { BranchStep } from "../../branch/steps.ts";
import { quoted } from "../../core/words.ts";
import { isUniqueIndex } from "../../database/constraints.ts";
import { refuse } from "../../django/edit/refusal.ts";
import { groupsOf } from "../../django/operations/operations.ts";
import type { Index } from "../../django/state/definitions.ts";
import { stringsOf, type Value } from "../../django/state/values.ts";
import { commented } from "../writer.ts";
import { nameByDjango, splitTable } from "./names.ts";
import { addUnique, buildIndex } from "./statements.ts";
import type { Rewrite, Table } from "./table.ts";

export function indexWithoutLock({ operation }: BranchStep<"AddIndex" | "AddConstraint">, table: Table): Rewrite {
  const { index, kind } = operation;
  const { write, modelName: model_name } = table;
  if (index.unknown || index.type.includes(".") || !index.expression)
    refuse(`it does not know the class ${quoted(index.type)}`);
  const definition = write.copy(index.expression);
  const slow = (...operations: string[]): Rewrite => ({ quick: [], slow: operations });
  const dropping = [table.dropIndex(index.name)];
  if (kind === "AddIndex") {
    const building = write.postgresOperation("AddIndexConcurrently", { model_name, index: definition });
    // Django's own reverse does not look for the index in the table's schema.
    return slow(...table.unhurriedOperations(dropping, [building], splitTable(table.name).schema ? dropping : []));
  }
  if (index.type === "CheckConstraint")
    return slow(
      table.runSql([table.dropConstraint(index.name)], []),
      write.postgresOperation("AddConstraintNotValid", { model_name, constraint: definition }),
      ...table.unhurriedOperations(
        [],
        [write.postgresOperation("ValidateConstraint", { model_name, name: write.string(index.name) })],
      ),
    );
  if (index.type !== "UniqueConstraint") refuse("PostgreSQL cannot build an exclusion constraint concurrently");
  const inState = [write.copy(operation.expression)];
  if (!isUniqueIndex(index)) return slow(write.separately(inState, [uniqueConstraint(table, index)]));
  return slow(
    write.separately(inState, []),
    ...table.unhurriedOperations(dropping, [uniqueIndex(table, index)], dropping),
  );
}

function uniqueConstraint(table: Table, { name, arguments: given }: Index): string {
  const fields = stringsOf(given.get("fields"));
  const choice = (argument: string, choices: RegExp): string | undefined => {
    const written = given.get(argument)?.expression;
    const source = written ? table.write.copy(written) : "None";
    return source === "None" ? undefined : (choices.exec(source)?.[1] ?? refuse(`its ${quoted(argument)} is computed`));
  };
  const isDistinct = choice("nulls_distinct", /^(True|False)$/);
  const timing = choice("deferrable", /\bDeferrable(?:\.|\[["']|\(["'])(DEFERRED|IMMEDIATE)\b/i);
  if (fields.length !== given.get("fields")?.items?.length) refuse("its fields are computed");
  const columns = fields.map((field) => table.column(field));
  return addUnique(table, name, columns, {
    nulls: isDistinct && `NULLS ${isDistinct === "True" ? "" : "NOT "}DISTINCT`,
    deferrable: timing && `DEFERRABLE INITIALLY ${timing.toUpperCase()}`,
  });
}

/** Only Django can write a condition or an expression as SQL. */
function uniqueIndex(table: Table, { name, arguments: given }: Index): string {
  const { write } = table;
  const isEmpty = (argument: string): boolean => /^(\[\]|Q\(\)|None)$/.test(given.get(argument)?.text ?? "[]");
  if (["0", "condition", "include", "opclasses"].every(isEmpty)) refuse("its condition is empty");
  const building = write.define(`build_${name}`, [
    "# Django writes the statement, and has no option to make it concurrent.",
    `model = ${table.inPython}`,
    `[constraint] = [c for c in model._meta.constraints if c.name == ${write.string(name)}]`,
    "sql = str(constraint.create_sql(model, schema_editor))",
    `sql = sql.replace(${write.string("UNIQUE INDEX")}, ${write.string("UNIQUE INDEX CONCURRENTLY")}, 1)`,
    "schema_editor.execute(sql, params=None)",
  ]);
  return table.runPython(building);
}

/** For AlterUniqueTogether and AlterIndexTogether. Django drops the groups that go, since it knows how to find them. */
export function groupsWithoutLock({ operation }: BranchStep<"AlterOptions">, table: Table): Rewrite {
  const [{ write }, [option = ""]] = [table, operation.replaces];
  if (!option.endsWith("_together")) refuse("it renames a table");
  const fieldsOf = (value: Value | undefined): string[][] => {
    const groups = groupsOf(value);
    if (value && (!value.items || groups.some((group) => stringsOf(group).length !== group.items?.length)))
      refuse(`${quoted(option)} is computed`);
    return groups.map(stringsOf);
  };
  const [before, after] = [fieldsOf(table.model.options.get(option)), fieldsOf(operation.options.get(option))];
  const isOld = (group: readonly string[]): boolean => before.some((each) => each.join() === group.join());
  const added = after
    .filter((group) => !isOld(group))
    .map((group) => {
      const columns = group.map((field) => table.column(field));
      return option === "unique_together"
        ? addUnique(table, nameByDjango(table.name, columns, "_uniq"), columns)
        : buildIndex(table, nameByDjango(table.name, columns, "_idx"), columns);
    });
  const slow = [write.separately([write.copy(operation.expression)], added)];
  const kept = after.filter(isOld);
  if (kept.length === before.length) return { quick: [], slow };
  const dropping = write.operation(operation.className, {
    name: table.modelName,
    [option]: write.groups(kept),
  });
  return { quick: [commented("The next migration adds the new groups, without blocking the table.", dropping)], slow };
}
