/** One side has the database delete along a key, and the other adds a key beside it that Python deletes along. */
import { fieldsDefinedBy } from "../../django/operations/touches.ts";
import type { Field } from "../../django/state/definitions.ts";
import { deletedBy, relationsMixedWith } from "../../django/state/field-checks.ts";
import type { Model } from "../../django/state/state.ts";
import type { Clash } from "./clash.ts";
import { displayName, type OperationContext } from "./operation-context.ts";

export function findMixedDeletion(context: OperationContext): Clash[] {
  const { operation, actual } = context;
  if (actual.view !== "state") return [];
  return fieldsDefinedBy(operation).flatMap(({ model: id, name, field }) => {
    const other = relationsMixedWith(actual, id, name, field).find((each) => context.isUnseen(each.field.setBy));
    if (!other) return [];
    // An AlterField that only repeats the old `on_delete` is reported as an overwrite.
    const before = context.assumed().field(id, name);
    if (before && deletedBy(before) === deletedBy(field) && before.to?.key === field.to?.key) return [];
    const stays = (model: Model | undefined, firstName: string, was: Field): boolean =>
      [...(model?.fields.values() ?? [])].some(
        (each) => each.firstName === firstName && deletedBy(each) === deletedBy(was),
      );
    const [own, firstName] = [actual.model(id), actual.field(id, name)?.firstName ?? name];
    return context.clash({
      detail: { kind: "mixed-deletion" },
      cause: other.field.setBy,
      does: `has ${deletedBy(field)} handle \`on_delete\` for ${displayName(actual, id, name)}`,
      did: `had ${deletedBy(other.field)} handle it for ${displayName(actual, other.model.id, other.name)}`,
      remains: () =>
        stays(own ?? actual.model(id), firstName, field) && stays(other.model, other.field.firstName, other.field),
    });
  });
}
