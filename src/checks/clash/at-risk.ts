/** Picks, by their text, the base's migrations that may use the branch's models from another model or from code. */
import type { Migration } from "../../django/graph/migration.ts";
import type { Operation } from "../../django/operations/operations.ts";
import { fieldsDefinedBy, goneAfter, namesIn, touchesOf } from "../../django/operations/touches.ts";
import type { Apps } from "../../django/project/apps.ts";
import { isManyToMany } from "../../django/state/definitions.ts";
import { onDeleteInDatabase } from "../../django/state/fields.ts";
import { mentioning } from "../../django/state/model-history.ts";
import { sqlObjectsOf } from "./sql-objects.ts";

/** Those whose data code or SQL may use what one of the operations removes or renames. */
export function withDataCodeAtRisk(migrations: readonly Migration[], operations: readonly Operation[]): Migration[] {
  const removals = operations.flatMap(namesRemovedBy);
  return migrations.filter(({ file }) => {
    const text = removals.length > 0 && /RunPython|RunSQL/.test(file.text) ? file.text.toLowerCase() : "";
    return text !== "" && removals.some((names) => names.every((name) => text.includes(name.toLowerCase())));
  });
}

/** Those that may order a model by a related field which one of the operations removes or renames. */
export function withOrderingAtRisk(migrations: readonly Migration[], operations: readonly Operation[]): Migration[] {
  const names = namesIn(operations.flatMap(goneAfter), "fields");
  if (names.length === 0) return [];
  return migrations.filter(
    ({ file: { text } }) => /ordering|get_latest_by/.test(text) && names.some((name) => text.includes(`__${name}`)),
  );
}

/** Those whose SQL may define a trigger, function or view that one of `added` defines in the same app. */
export function withSqlObjectAtRisk(
  migrations: readonly Migration[],
  added: readonly Migration[],
  apps: Apps,
): Migration[] {
  const definesObjects = new Set(added.filter((each) => sqlObjectsOf(each, apps).length > 0).map(({ app }) => app));
  return migrations.filter(({ app, file }) => definesObjects.has(app) && file.text.includes("RunSQL"));
}

/** Those that may give a model the name of a table which one of the operations renames or creates. */
export function withTableAtRisk(migrations: readonly Migration[], operations: readonly Operation[]): Migration[] {
  return operations.some(mayNameTable)
    ? migrations.filter(({ file }) => /db_table|AlterModelTable/.test(file.text))
    : [];
}

/** Those that may point a key at a model whose own keys the operations set, where either side uses a `DB_*` value. */
export function withDeletionAtRisk(migrations: readonly Migration[], operations: readonly Operation[]): Migration[] {
  const keys = operations.flatMap(fieldsDefinedBy).filter(({ field }) => field.to);
  const isInDatabase = keys.some(({ field }) => onDeleteInDatabase(field));
  const candidates = keys.length > 0 ? migrations.filter(({ file }) => isInDatabase || file.text.includes("DB_")) : [];
  return mentioning(
    candidates,
    keys.map(({ model }) => model.name),
  );
}

/** Whether it may rename a table, or add that of a many-to-many field. */
export function mayNameTable(operation: Operation): boolean {
  const { alters, renames } = touchesOf(operation);
  return (
    fieldsDefinedBy(operation).some(({ field }) => isManyToMany(field)) ||
    renames.some(({ list }) => !list || list === "fields") ||
    namesIn(alters, "options").includes("db_table")
  );
}

/** If an operation removes or renames something: the words that data code must contain to use it. */
function namesRemovedBy(operation: Operation): string[][] {
  const redirected = touchesOf(operation).alters.filter(({ name, field }) => (field ? field.to : name === "managers"));
  return [...goneAfter(operation), ...redirected].flatMap(({ model, list, name }) =>
    list === "fields" ? [[model.name, name]] : !list || name === "managers" ? [[model.name]] : [],
  );
}
