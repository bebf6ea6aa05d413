/** What a class in models.py plainly says about its model. Whatever takes running it to know is left out. */
import type { PythonFile } from "../../python/file.ts";
import { namespaceOf } from "../../python/namespace.ts";
import { type NodeOf, walk } from "../../python/syntax.ts";
import { type Field, readField } from "../state/definitions.ts";
import { isBuiltIn } from "../state/fields.ts";
import { Scope } from "../state/values.ts";

export interface ModelClass {
  readonly definition: NodeOf<"class">;
  /** The fields that are assigned once, unconditionally, from a call of one of Django's own field classes. */
  readonly fields: ReadonlyMap<string, { readonly field: Field; readonly line: number }>;
  /** Every name that its body binds. */
  readonly names: ReadonlySet<string>;
}

/** Code with which a module can give a class fields that its body does not show. */
const ADDS_FIELDS = /\b(add_to_class|contribute_to_class|locals\(\)|vars\(\)|metaclass\s*=|_meta\.(local_|add_field))/;
/** With one of these in its `Meta`, a class may have no table, or be another app's model. */
const MAY_BE_NO_TABLE = ["abstract", "proxy", "managed", "app_label", "swappable"];
const FIELD_MODULES = /^django\.(db\.models|contrib\.(postgres\.(fields|search)|gis\.db\.models))\./;

const ABOUT_A_FIELD = /(Field|ForeignKey)\(|\b(null|unique|primary_key|db_\w+|max_\w+|decimal_places|size)\s*=/;

/** False if the lines that differ show that parsing the two versions of a module would be wasted. */
export function mayChangeFields(before: string, after: string): boolean {
  const [old, now] = [before, after].map((text) => text.split("\n").filter((line) => ABOUT_A_FIELD.test(line)));
  return old?.join("\n") !== now?.join("\n");
}

/** The module's classes by name, without those whose fields or table may not be as they are written. */
export function modelClassesIn(file: PythonFile): Map<string, ModelClass> {
  const { body, errors } = file.module;
  if (errors.length > 0 || ADDS_FIELDS.test(file.text)) return new Map();
  const scope = new Scope(file);
  const isPlain = (definition: NodeOf<"class">): boolean =>
    namespaceOf(body).names.get(definition.name)?.length === 1 &&
    definition.decorators.length === 0 &&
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
  return { definition, fields, names: new Set(names.keys()) };
}
