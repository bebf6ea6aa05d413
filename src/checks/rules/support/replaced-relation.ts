import type { LintContext } from "../../../branch/context.ts";
import { codeOf } from "../../../branch/step-code.ts";
import type { BranchStep } from "../../../branch/steps.ts";
import { quoted } from "../../../core/words.ts";
import { isManyToMany } from "../../../django/state/definitions.ts";
import { fieldName } from "./help.ts";

/**
 * The message and the help for a relation that is removed while the branch links the same two models in another way: from
 * the other side, or with a many-to-many field for a key or the reverse. `makemigrations` never asks about these.
 */
export function replacedRelation(context: LintContext, step: BranchStep): readonly [string, string] | undefined {
  const { operation } = step;
  if (operation.kind !== "RemoveField") return undefined;
  const model = context.existingTable(step, operation.model);
  const field = model?.fields.get(operation.name);
  if (!model || !field?.to) return undefined;
  const [own, other] = [model.id.key, field.to.key];
  const added = context.stepsOfKind("AddField").find(({ operation: each }) => {
    if (each.model.key === own && each.field.to?.key === other) return isManyToMany(each.field) !== isManyToMany(field);
    return each.model.key === other && each.field.to?.key === own;
  });
  // Code may read the old links from their other end, so any that stores something in between counts as a copy.
  const stores = (each: BranchStep): boolean => {
    const [code] = codeOf(context, each);
    return code !== undefined && (code.incomplete || code.queries.some(({ write }) => write));
  };
  if (!added || context.steps.slice(added.index, step.index).some(stores)) return undefined;
  const { model: id, name, field: now } = added.operation;
  const successor = quoted(`${(context.stateBefore(added, id).model(id)?.id ?? id).name}.${name}`);
  return [
    `${fieldName(model, operation.name)} is removed, and the ${isManyToMany(now) ? "many-to-many field" : "key"} ${successor} takes its place. That starts empty, so every link between the two models is lost.`,
    `Add the new field first${id.key === own && name === operation.name ? ", under another name" : ""}. Copy the links with \`RunPython\` in a second migration, and remove the old field in a third.`,
  ];
}
