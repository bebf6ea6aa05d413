import type { PythonFile } from "../../python/file.ts";
import { assignedValue, type Expression, type NodeOf } from "../../python/syntax.ts";

export function migrationClass(file: PythonFile): NodeOf<"class"> | undefined {
  return file.module.body.findLast(
    (statement): statement is NodeOf<"class"> => statement.kind === "class" && statement.name === "Migration",
  );
}

/** The value of the last plain assignment to an attribute in the body of the Migration class. */
export function migrationAttribute(file: PythonFile, name: string): Expression | undefined {
  return assignedValue(migrationClass(file)?.body ?? [], name);
}
