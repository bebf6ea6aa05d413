import type { LintContext } from "../../branch/context.ts";
import { allCode, alwaysRuns, modelOf, relatedModel } from "../../branch/step-code.ts";
import type { BranchStep } from "../../branch/steps.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import { expectsNoField, type FieldUse } from "../../django/data-code/analyse.ts";
import type { Reference } from "../../django/graph/header.ts";
import { fullName, type Migration, nameOfFile } from "../../django/graph/migration.ts";
import { isBuiltIn } from "../../django/state/fields.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import type { Model } from "../../django/state/state.ts";
import { withDependency } from "./support/fixes.ts";
import { dependency, fieldName, withCode } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";
import { liveMember, type MemberKind, memberFromDjango } from "./support/live-models.ts";

/** Attributes of every model, instance or related manager, and methods that Django adds for some fields. */
const ALWAYS_THERE =
  /^(_.*|pk|objects|through|model|instance|DoesNotExist|MultipleObjectsReturned|NotUpdated|a?(save|delete|refresh_from_db)|save_base|(full_)?clean(_fields)?|validate_(unique|constraints)|serializable_value|from_db|check|add_to_class|prepare_database_save|(date|unique)_error_message|get_(deferred_fields|constraints|\w+_display|(next|previous)_(by_\w+|in_order))|[gs]et_\w+_order)$/;
/** Lookups and aggregates that can follow a relation, as in `author__isnull`. */
const LOOKUPS = /^(i?exact|in|isnull|[gl]te?|range|i?contains|count|sum|avg|min|max)$/;

/** `isSure` says that no database can have the name at this point. */
type Problem = readonly [message: string, help: string, isSure: boolean, missing?: Reference];

export const historicalModel: LintRule = {
  id: "historical-model",
  severity: "warning",
  summary: "A method, property or field that the historical model lacks",
  check,
};

function check(context: LintContext): Finding[] {
  return allCode(context).flatMap((code) => {
    const saves = code.queries.some(({ write }) => write);
    return code.fields.flatMap((use) => {
      const isHarmless = expectsNoField(use) || (use.kind === "assignment" && !saves);
      const problem = isHarmless ? undefined : problemWith(context, code.step, use);
      if (!problem) return [];
      const [message, help, isSure, missing] = problem;
      const found = withDependency(
        finding(historicalModel, { path: code.step.path, line: use.line }, message, help),
        missing,
      );
      const mayBePatched = code.unread.length > 0 || code.fields.some(({ path }) => path[0] === "add_to_class");
      // A custom relation may give its manager more methods.
      const fails =
        isSure && !mayBePatched && use.via.length === 0 && use.kind !== "assignment" && alwaysRuns(code, use);
      return fails ? { ...found, severity: "error" as const } : found;
    });
  });
}

function problemWith(context: LintContext, step: BranchStep, use: FieldUse): Problem | undefined {
  let id = modelOf(context, step, use);
  for (const [index, name] of use.path.entries()) {
    if (!id || ALWAYS_THERE.test(name) || (index > 0 && LOOKUPS.test(name))) return undefined;
    const names = [name, name.replace(/_id$/, "")];
    const lineage = context.stateBefore(step, id).lineage(id);
    const [model] = lineage;
    if (!id.app && use.kind === "attribute") return missingDjangoMethod(context, step, id, name);
    if (!model || !isFullyKnown(lineage)) return undefined;
    const isField = lineage.some(({ fields }) => names.some((each) => fields.has(each)));
    if (!isField && !mayHave(context, lineage, use.kind, name))
      return explain(context, step, lineage, model, use, name);
    id = index + 1 < use.path.length ? relatedModel(context, step, id, name) : undefined;
  }
  return undefined;
}

function isFullyKnown(lineage: readonly Model[]): boolean {
  const keys = lineage.map(({ id }) => id.key);
  return lineage.every(({ unknown, bases }) => !unknown && bases.every(({ key }) => keys.includes(key)));
}

/** Whether a name that is not a field may come from a manager, a mixin or a reverse relation. */
function mayHave(context: LintContext, lineage: readonly Model[], kind: FieldUse["kind"], name: string): boolean {
  const hasManagers = lineage.some(({ options }) => options.has("managers"));
  const hasMixins = lineage.some(({ mixins }) => mixins.length > 0);
  if (hasManagers && (kind === "manager" || kind === "class")) return true;
  if (hasMixins && kind !== "lookup") return true;
  if (kind === "manager" || kind === "keyword") return false;
  const keys = lineage.map(({ id }) => id.key);
  const isGone = lineage.some(({ fields }) => fields.gone.has(name));
  // A relation may point at this model under an older name, so its target is compared only when the field was removed.
  return context.reverseRelations.named(name).some(({ to }) => !isGone || !to || keys.includes(to.key));
}

function explain(
  context: LintContext,
  step: BranchStep,
  lineage: readonly Model[],
  model: Model,
  { kind }: FieldUse,
  name: string,
): Problem | undefined {
  const what = fieldName(model, name);
  const outcome = kind === "assignment" ? "so what is assigned to it is never saved" : "so this line fails";
  if (kind === "manager") {
    return [
      `Historical models have only plain managers, which lack ${quoted(name)}, ${outcome}.`,
      `Write out here the query that ${quoted(name)} stands for.`,
      true,
    ];
  }
  const member = liveMember(context, model.id, name);
  // Assigning a method or a manager is a deliberate way to give it to the historical model.
  if (kind === "assignment" && (member === "method" || member === "class attribute")) return undefined;
  if (member && member !== "field")
    return [`${what} is a ${member}, which historical models lack, ${outcome}.`, helpForMember(member, name), true];

  const inherited = kind === "attribute" && !member && missingDjangoMethod(context, step, model.id, name);
  if (inherited) return inherited;

  const bare = name.replace(/_id$/, "");
  const adder = migrationAdding(context, model.id, [name, bare]);
  const [removal] = lineage.flatMap(({ fields }) => fields.gone.get(name) ?? fields.gone.get(bare) ?? []);
  if (removal?.operation.kind === "RenameField") {
    const to = quoted(removal.operation.to);
    return [
      `${what} has been renamed to ${to} by ${quoted(fullName(removal.migration))}, ${outcome}.`,
      `Use ${to}.`,
      true,
    ];
  }
  if (removal)
    return [
      `${what} has been removed by ${quoted(fullName(removal.migration))}, ${outcome}.`,
      "Run this code before the field is removed.",
      !adder || adder === step.migration || context.ancestors(step.migration).has(adder),
    ];
  if (adder)
    return [
      `${what} does not exist at this point, ${outcome}. ${quoted(fullName(adder))} adds it.`,
      helpForOrder(context, step, adder),
      // A database may have run a migration that is in no order with this one.
      context.ancestors(adder).has(step.migration),
      context.ancestors(adder).has(step.migration)
        ? undefined
        : { label: adder.app.label, name: nameOfFile(adder.path) },
    ];
  if (!member && (kind === "assignment" || mayComeFromOutside(context, step, model, name))) return undefined;
  return [
    `${what} is not a field at this point, and historical models have only fields, ${outcome}.`,
    `Correct the name, or add ${quoted(name)} in an earlier migration. If it is a method or a property, copy its code into this file.`,
    lineage.every(({ fields }) => kind === "lookup" || [...fields.values()].every(isBuiltIn)),
  ];
}

function missingDjangoMethod(context: LintContext, step: BranchStep, id: ModelId, name: string): Problem | undefined {
  const member = memberFromDjango(id, context.isUserModel(step, id), name);
  if (!member) return undefined;
  const help =
    name === "set_password"
      ? "Assign `make_password(...)`, from `django.contrib.auth.hashers`, to `password`."
      : helpForMember(member, name);
  return [
    `${quoted(`${id.name}.${name}`)} is a ${member}, which historical models lack, so this line fails.`,
    help,
    true,
  ];
}

function helpForMember(member: MemberKind, name: string): string {
  if (!member.startsWith("Generic")) return `Copy the code of ${quoted(name)} into this file.`;
  return `Use the two columns behind ${quoted(name)}: the content type and the object's id.`;
}

function migrationAdding({ history }: LintContext, id: ModelId, names: readonly string[]): Migration | undefined {
  return [...history.neededFor([id])].find((migration) =>
    history.operationsIn([migration]).some((operation) => {
      const added = operation.kind === "AddField" ? operation.name : operation.kind === "RenameField" && operation.to;
      return added && names.includes(added) && "model" in operation && operation.model.key === id.key;
    }),
  );
}

function helpForOrder(context: LintContext, step: BranchStep, adder: Migration): string {
  if (context.ancestors(adder).has(step.migration)) return "Move this operation after the one that adds the field.";
  const { trees, baseName } = context.branch;
  const add = trees.head.entries.has(adder.path) ? "Add" : `Merge ${quoted(baseName)} into this branch, and add`;
  return withCode(`${add} to \`dependencies\`:`, dependency(adder.app.label, nameOfFile(adder.path)));
}

/** Installed packages add reverse relations to the user model, and custom fields add attributes such as `price_currency`. */
function mayComeFromOutside(context: LintContext, step: BranchStep, { id }: Model, name: string): boolean {
  if (context.isUserModel(step, id)) return true;
  const lineage = context.stateBefore(step, id).lineage(id);
  const hasCustomField = lineage.some(({ fields }) =>
    [...fields].some(([each, field]) => !isBuiltIn(field) && name.includes(each.replace(/s$/, ""))),
  );
  return hasCustomField || !isFullyKnown(lineage);
}
