/** Whether two ways to write a field give the same column, once the project's classes and defaults are looked up. */
import { reachable } from "../../core/collections.ts";
import type { Field } from "../../django/state/definitions.ts";
import { isBuiltIn } from "../../django/state/fields.ts";
import { Scope, shortPath, withoutModule } from "../../django/state/values.ts";
import type { Definition } from "../../python/modules.ts";
import { namespaceOf } from "../../python/namespace.ts";
import { dottedName, type Expression, fingerprint, type Node, sequenceItems, walk } from "../../python/syntax.ts";
import { fieldSchema } from "./schema.ts";
import type { Version } from "./version.ts";

export type Likeness = "alike" | "unsure" | "different";

/** A class with one of these may give another column than its base. */
const DECIDES_COLUMN =
  /^((rel_|cast_)?db_\w+|get_(internal_type|attname\w*)|contribute_to_class|set_attributes_from_name|__new__)$/;
/** The arguments that every class hands on to Django, and that reach the column. */
const OF_COLUMN = ["null", "unique", "primary_key", "db_column", "db_default"];
const OF_TYPE = ["max_length", "max_digits", "decimal_places", "db_index", "db_collation", "db_constraint"];

export function compareClasses(old: Field, before: Version, now: Field, after: Version): Likeness {
  const [oldPlain, newPlain] = [asDjangos(old, before), asDjangos(now, after)];
  const schemaOf = (field: Field, { migration }: Version): string =>
    fieldSchema(field, () => new Scope(migration.file), shortPath);
  if (oldPlain && newPlain) return schemaOf(oldPlain, before) === schemaOf(newPlain, after) ? "alike" : "different";
  const differs = (name: string): boolean => old.arguments.get(name)?.text !== now.arguments.get(name)?.text;
  const isSwap = withoutModule(old.type) !== withoutModule(now.type) || isBuiltIn(old) !== isBuiltIn(now);
  const isSameOtherwise =
    old.to?.key === now.to?.key &&
    !OF_COLUMN.some(differs) &&
    !OF_TYPE.some((name) => old.arguments.has(name) && now.arguments.has(name) && differs(name));
  return isSwap && isSameOtherwise ? "unsure" : "different";
}

/** The field as the Django class that it subclasses. Undefined unless its own classes surely leave the column alone. */
function asDjangos(field: Field, version: Version): Field | undefined {
  if (isBuiltIn(field)) return field;
  const found = field.expression && version.modules.lookUp(field.expression.callee, version.migration.path);
  const [base, ...others] = (found?.kind === "definition" && version.modules.outsideBases(found)) || [];
  if (field.unknown || found?.kind !== "definition" || !base?.startsWith("django.") || others.length > 0)
    return undefined;
  const members = classesOf(found, version).flatMap(({ binding }) =>
    binding.kind === "class" ? [...namespaceOf(binding.body).names] : [],
  );
  const has = (pattern: RegExp): boolean => members.some(([name]) => pattern.test(name));
  const constructors = members.flatMap(([name, bindings]) =>
    name === "__init__" ? bindings.filter((each) => each.kind === "function") : [],
  );
  const words = new Set([...walk(constructors)].flatMap(wordsOf));
  const [ofColumn, isOwn] = [[...OF_COLUMN, ...OF_TYPE], (name: string) => words.has(name)];
  // `makemigrations` writes out what a constructor sets, unless `deconstruct` hides it.
  const setsColumn = ofColumn.some((name) => isOwn(name) && (has(/^deconstruct$/) || !field.arguments.has(name)));
  if (setsColumn || has(DECIDES_COLUMN)) return undefined;
  const given = [...field.arguments].filter(([name]) => ofColumn.includes(name) || !isOwn(name));
  return { ...field, type: shortPath(base), arguments: new Map(given) };
}

function classesOf(definition: Definition, version: Version): Definition[] {
  const known = new Map([[definition.binding, definition]]);
  const basesOf = ({ path, binding }: Definition): Definition[] =>
    (binding.kind === "class" ? binding.bases : []).flatMap((base) => {
      const found = version.modules.lookUp(base, path);
      return found.kind === "definition" && !known.has(found.binding) && known.set(found.binding, found) ? found : [];
    });
  return [...reachable([definition], basesOf)];
}

function wordsOf(node: Node): string[] {
  if (node.kind === "function") return node.parameters.map(({ name }) => name);
  if (node.kind === "call") return node.keywords.flatMap(({ name }) => name ?? []);
  return node.kind === "string" ? [node.value] : node.kind === "attribute" ? [node.name] : [];
}

const EMPTY = new Map([
  ["dict", "{}"],
  ["list", "[]"],
  ["str", '""'],
  ["int", "0"],
  ["bool", "False"],
]);

/** The value that a `default` gives: a constant's value, what a function returns, or else that function's code. */
export function defaultValue(written: Expression, version: Version, path = version.migration.path, depth = 0): string {
  const scope = new Scope(version.modules.read(path) ?? version.migration.file);
  const inner = (value: Expression, where = path): string => defaultValue(value, version, where, depth + 1);
  if (depth > 8) return fingerprint(written);
  if (written.kind === "lambda") return inner(written.body);
  if (written.kind === "call" && written.args.length + written.keywords.length === 0) return inner(written.callee);
  if (written.kind === "attribute" && written.name === "value") return inner(written.object);
  const found = version.modules.lookUp(written, path);
  if (found.kind !== "definition") return EMPTY.get(dottedName(written) ?? "") ?? scope.valueOf(written).text;
  const { binding } = found;
  if (binding.kind === "value" && binding.value) {
    // A member of an enumeration of choices may have a label after its value.
    const owner = written.kind === "attribute" ? version.modules.lookUp(written.object, path) : undefined;
    const isChoice =
      owner?.kind === "definition" && version.modules.outsideBases(owner)?.some((base) => base.endsWith("Choices"));
    return inner((isChoice && sequenceItems(binding.value)?.[0]) || binding.value, found.path);
  }
  if (binding.kind !== "function") return scope.valueOf(written).text;
  const [only, ...others] = binding.body.filter((each) => each.kind !== "expression" || each.value.kind !== "string");
  const returned = only?.kind === "keyword" && only.keyword === "return" && others.length === 0 && only.values[0];
  return returned ? inner(returned, found.path) : fingerprint(binding.body);
}
