import { editItems, indentAt, lineEndOf } from "../../python/edit/items.ts";
import type { PythonFile, TextEdit } from "../../python/file.ts";
import { assigns, type Expression, sequenceItems } from "../../python/syntax.ts";
import { parseHeader, type Reference } from "../graph/header.ts";
import { migrationAttribute, migrationClass } from "../graph/migration-class.ts";
import { Scope } from "../state/values.ts";

/**
 * Puts `references` first in a migration's `dependencies`. Returns undefined if that is not a literal list.
 * @param edits the file's other edits. The result includes them.
 */
export function addDependencies(
  file: PythonFile,
  references: readonly Reference[],
  edits: readonly TextEdit[] = [],
): TextEdit[] | undefined {
  if (references.length === 0) return [...edits];
  const usual = file.text.includes('"') || !file.text.includes("'") ? '"' : "'";
  const quote = parseHeader(file).sites[0]?.literal.pieces[0]?.quote ?? usual;
  const pairs = references.map(
    ({ label, name }) => `(${quote}${file.escape(label)}${quote}, ${quote}${file.escape(name)}${quote})`,
  );
  const list = displayIn(migrationAttribute(file, "dependencies"), new Scope(file));
  if (list?.kind === "list" || list?.kind === "tuple")
    return editItems(file, list, { insert: new Map([[0, pairs]]) }, edits);

  const first = migrationClass(file)?.body.find((statement) => statement.kind !== "expression");
  if (!first || /\bdependencies\b/.test(file.text)) return undefined;
  const indent = indentAt(file, first.start);
  if (!/[\r\n]/.test(file.text[first.start - indent.length - 1] ?? "")) return undefined;
  const text = `dependencies = [${pairs.join(", ")}]${lineEndOf(file)}${indent}`;
  return [...edits, { start: first.start, end: first.start, text }];
}

/** The first list or tuple that is written out in a sum, or in the statement that starts a variable. */
function displayIn(value: Expression | undefined, scope: Scope): Expression | undefined {
  if (value?.kind === "binary" && value.operator === "+")
    return displayIn(value.left, scope) ?? displayIn(value.right, scope);
  if (value?.kind !== "name") return sequenceItems(value) && value;
  const [first, ...others] = scope.definitions(value.name).filter((each) => assigns(each, value.name));
  const isOnly = first && others.length === 0 && scope.alwaysRuns(first) && first.end <= value.start;
  return isOnly ? displayIn(first.value, scope) : undefined;
}
