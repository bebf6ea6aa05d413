/** Operations that may leave a merged migration without making old and new databases differ in their schema. */
import type { Branch } from "../../branch/branch.ts";
import { codeText } from "../../branch/effects.ts";
import { withOriginals } from "../../branch/merged-graph.ts";
import { purposeOf } from "../../django/data-code/purpose.ts";
import type { Migration } from "../../django/graph/migration.ts";
import type { Operation } from "../../django/operations/operations.ts";
import { operationsOf } from "../../django/operations/read-operations.ts";
import { attributesOf, CLASS, differingKeys } from "../../django/state/attributes.ts";
import type { Field } from "../../django/state/definitions.ts";
import { effectOfArgument, isIndexed, typeOfField } from "../../django/state/fields.ts";
import { stepsIn } from "../../django/state/replay.ts";
import { States } from "../../django/state/states.ts";
import { Scope } from "../../django/state/values.ts";

/** Whether it only changes rows that are already there, and the branch does not run it again in a new migration. */
export function isDroppedBackfill(
  migration: Migration,
  operation: Operation,
  { added, base: { apps } }: Branch,
): boolean {
  if (!("code" in operation) || (operation.kind === "RunSQL" && operation.state.length > 0)) return false;
  const text = codeText(operation.code, new Scope(migration.file));
  const isRepeated = stepsIn(
    added.map(({ written }) => written),
    apps,
  ).some((step) => "code" in step.operation && codeText(step.operation.code, new Scope(step.migration.file)) === text);
  return !isRepeated && purposeOf(migration, operation, apps) === "backfill";
}

/** Whether it is an `AlterField` that a new migration repeats, and that a database can run a second time. */
export function hasMovedSafely(migration: Migration, operation: Operation, { base, result, added }: Branch): boolean {
  if (operation.kind !== "AlterField") return false;
  const { model, name, field } = operation;
  // Django alters a column from what the state says, which is wrong for old databases if a later change came between.
  const last = States.of(withOriginals(base)).atEnd([model]).field(model, name)?.setBy;
  if (last?.migration.name !== migration.name) return false;
  return added.some(({ result: later }) =>
    operationsOf(later, base.apps).some((again) => {
      if (again.kind !== "AlterField" || again.model.key !== model.key || again.name !== name) return false;
      const previous = States.of(result).before(later, again, [model]).field(model, name);
      return previous && schemaChanges(field, again.field).length === 0 && canRunTwice(previous, again.field);
    }),
  );
}

function schemaChanges(a: Field, b: Field): string[] {
  const schemaOf = (field: Field) =>
    attributesOf(field, { withDefaults: true, only: (name) => effectOfArgument(field, name) === "schema" });
  return differingKeys(schemaOf(a), schemaOf(b));
}

/** Setting a type, NULL, a default or a comment again is harmless. Adding an index or a constraint again fails. */
function canRunTwice(from: Field, to: Field): boolean {
  if (from.unknown || to.unknown) return false;
  return schemaChanges(from, to).every((name) => {
    if (name !== CLASS) return /^(max_length|max_digits|decimal_places|null|db_default|db_comment)$/.test(name);
    const addsMore = [from, to].some(({ type }) => /Positive|Auto/.test(type)) || isIndexed(to);
    return typeOfField(from) !== undefined && typeOfField(to) !== undefined && !addsMore;
  });
}
