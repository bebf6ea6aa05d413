import { dottedName, type Statement } from "../../python/syntax.ts";
import type { Operation } from "../operations/operations.ts";
import { operationsOf } from "../operations/read-operations.ts";
import { changedBy } from "../operations/touches.ts";
import type { Apps } from "../project/apps.ts";
import type { Migration } from "./migration.ts";
import { migrationClass } from "./migration-class.ts";

const GENERATED_ATTRIBUTES = new Set(["dependencies", "operations", "initial"]);

/** Whether deleting the file and running `makemigrations` would lose something. When in doubt, it would. */
export function holdsHandWrittenCode(migration: Migration, apps: Apps): boolean {
  const { file, unreadable, gaps } = migration;
  const definition = migrationClass(file);
  if (!definition || unreadable || gaps.length > 0) return true;
  const operations = operationsOf(migration, apps);
  return (
    file.module.body.some((each) => each !== definition && each.kind !== "import" && !isDocstring(each)) ||
    definition.body.some((each) => !isGeneratedAttribute(each) && !isDocstring(each)) ||
    !operations.every(isGenerated) ||
    changesWhatItRenames(operations)
  );
}

function isGenerated(operation: Operation): boolean {
  return changedBy(operation).length > 0 && !operation.isConcurrent && !operation.isNotValid;
}

function isDocstring(statement: Statement): boolean {
  return statement.kind === "expression" && statement.value.kind === "string";
}

function isGeneratedAttribute(statement: Statement): boolean {
  return (
    statement.kind === "assign" &&
    statement.targets.every((target) => GENERATED_ATTRIBUTES.has(dottedName(target) ?? ""))
  );
}

/** `makemigrations` sees a rename only while nothing else changes. Otherwise it drops the old data and starts anew. */
function changesWhatItRenames(operations: readonly Operation[]): boolean {
  const renamed = new Set(
    operations.flatMap((each) => {
      if (each.kind === "RenameModel") return [each.model.key, each.to.key];
      return each.kind === "RenameField" ? [each.name, each.to].map((name) => `${each.model.key}.${name}`) : [];
    }),
  );
  return operations.some(
    (each) =>
      (each.kind === "AddField" || each.kind === "AlterField" || each.kind === "RemoveField") &&
      (renamed.has(each.model.key) || renamed.has(`${each.model.key}.${each.name}`)),
  );
}
