/** What a class in models.py plainly says about its model. Whatever takes running it to know is left out. */
import { PythonFile } from "../../python/file.ts";
import { namespaceOf } from "../../python/namespace.ts";
import { type NodeOf, walk } from "../../python/syntax.ts";
import { type Field, readField } from "../state/definitions.ts";
import { isBuiltIn } from "../state/fields.ts";
import { Scope } from "../state/values.ts";
import { withOnlyChangedFields } from "./changed-fields.ts";

export interface ModelClass {
  readonly name: string;
  readonly line: number;
  /** The changed fields that are assigned once, unconditionally, from a call of one of Django's own field classes. */
  readonly fields: ReadonlyMap<string, { readonly field: Field; readonly line: number }>;
  /** Every name that its body binds. */
  readonly names: ReadonlySet<string>;
}

/** Code with which a module can give a class fields that its body does not show. */
const ADDS_FIELDS = /\b(add_to_class|contribute_to_class|locals\(\)|vars\(\)|metaclass\s*=|_meta\.(local_|add_field))/;
/** With one of these in its `Meta`, a class may have no table, or be another app's model. */
const MAY_BE_NO_TABLE = ["abstract", "proxy", "managed", "app_label", "swappable"];
const FIELD_MODULES = /^django\.(db\.models|contrib\.(postgres\.(fields|search)|gis\.db\.models))\./;

/**
 * The classes whose fields may differ from those in the `other` version of their module, by name. Left out are those
 * whose fields or table may not be as they are written.
 */
export function changedClassesIn(source: string, other: string): Map<string, ModelClass> {
  const changed = ADDS_FIELDS.test(source) ? undefined : withOnlyChangedFields(source, other);
  const file = changed === undefined ? undefined : PythonFile.of(Buffer.from(changed));
  if (!file || file.module.errors.length > 0) return new Map();
  const { body } = file.module;
  const scope = new Scope(file);
  const isPlain = (definition: NodeOf<"class">): boolean =>
    namespaceOf(body).names.get(definition.name)?.length === 1 &&
    definition.decorators.length === 0 &&
    definition.bases.length > 0 &&
    !mayHaveNoTable(definition);
  return new Map(
    body.flatMap((each) => (each.kind === "class" && isPlain(each) ? [[each.name, readClass(each, scope)]] : [])),
  );
}

function mayHaveNoTable({ body }: NodeOf<"class">): boolean {
  const metas = namespaceOf(body).names.get("Meta") ?? [];
  return metas.some(
    (meta) => meta.kind !== "class" || MAY_BE_NO_TABLE.some((option) => namespaceOf(meta.body).names.has(option)),
  );
}

function readClass(definition: NodeOf<"class">, scope: Scope): ModelClass {
  const { names } = namespaceOf(definition.body);
  const deleted = [...walk(definition.body.filter((each) => each.kind === "keyword" && each.keyword === "delete"))];
  const fields = new Map<string, { field: Field; line: number }>();
  for (const statement of definition.body) {
    if (statement.kind !== "assign" || statement.value.kind !== "call") continue;
    const [target] = statement.targets;
    // Python renames an attribute that starts with two underscores.
    if (target?.kind !== "name" || target.name.startsWith("__") || names.get(target.name)?.length !== 1) continue;
    if (deleted.some((node) => node.kind === "name" && node.name === target.name)) continue;
    if (!FIELD_MODULES.test(scope.pathOf(statement.value.callee) ?? "")) continue;
    const field = readField(statement.value, scope, () => undefined);
    if (isBuiltIn(field) && !field.arguments.has("name")) fields.set(target.name, { field, line: statement.line });
  }
  return { name: definition.name, line: definition.line, fields, names: new Set(names.keys()) };
}
