/** A relation's column and foreign key, as Django would write them. */
import type { LintContext } from "../../branch/context.ts";
import type { BranchStep } from "../../branch/steps.ts";
import { quoted } from "../../core/words.ts";
import { type FindModel, targetOf } from "../../database/relations.ts";
import { refuse } from "../../django/edit/refusal.ts";
import type { Field } from "../../django/state/definitions.ts";
import { onDeleteInDatabase, typeOfField } from "../../django/state/fields.ts";
import { inQuotes, nameByDjango, splitTable } from "./names.ts";
import { columnOfKnown, realTableOf, type Sql, type Table } from "./table.ts";

/** The models of Django's own apps that relations point at. Each has an integer `id`. */
const CONTRIB_TABLES: ReadonlyMap<string, string> = new Map([
  ["auth.user", "auth_user"],
  ["auth.group", "auth_group"],
  ["auth.permission", "auth_permission"],
  ["contenttypes.contenttype", "django_content_type"],
  ["sites.site", "django_site"],
]);

function contribTable(context: LintContext, { to, arguments: given }: Field): string | undefined {
  // `auth.User` is also what oneleaf assumes when it finds no setting, so a project with a user model of its own is unsure.
  const isGuess = to?.key === "auth.user" && context.history.containing("last_login").length > 0;
  return isGuess || given.has("to_field") ? undefined : CONTRIB_TABLES.get(to?.key ?? "");
}

/** The field that gives a column its type: the field itself, or what a relation leads to. Undefined if that is not known. */
export function typeGiver(context: LintContext, find: FindModel, field: Field): Field | undefined {
  let current: Field | undefined = field;
  for (let depth = 0; current?.to && depth < 10; depth++) {
    if (contribTable(context, current)) return { ...current, type: "AutoField", to: undefined, arguments: new Map() };
    current = targetOf(find, current)?.[1];
  }
  // A reusable app computes the class of the key that Django adds. It is an integer whichever that is.
  if (current?.unknown && current.arguments.has("auto_created"))
    return { ...current, type: "BigAutoField", unknown: false };
  return current && typeOfField(current) ? current : undefined;
}

export function foreignKeyOf(
  context: LintContext,
  find: FindModel,
  table: Table,
  column: string,
  field: Field,
): { name: string; definition: Sql } {
  const [model, key, contrib] = [field.to && find(field.to), targetOf(find, field), contribTable(context, field)];
  const [target, targetColumn] = contrib
    ? [contrib, "id"]
    : model && key
      ? [realTableOf(model), columnOfKnown(...key)]
      : refuse(`it does not know the table that ${quoted(column)} points at`);
  const onDelete = onDeleteInDatabase(field);
  return {
    name: nameByDjango(table.name, [column], `_fk_${splitTable(target).name}_${targetColumn}`),
    definition: [
      `FOREIGN KEY (${inQuotes(column)})`,
      `REFERENCES ${inQuotes(target)} (${inQuotes(targetColumn)})`,
      ...(onDelete ? [`ON DELETE ${onDelete}`] : []),
      "DEFERRABLE INITIALLY DEFERRED",
    ],
  };
}

/**
 * An operation that names a relation's target fails if another app has renamed or deleted it by then. `makemigrations`
 * guards its own with a dependency, which a RemoveField lacks.
 */
export function requireStableTarget(context: LintContext, step: BranchStep, name: string, { to }: Field): void {
  if (!to) refuse(`the target of ${quoted(name)} is computed`);
  const isKnownHere = context.stateBefore(step, to).model(to) !== undefined;
  const isOnBase = context.modelOnBase(to) !== undefined || step.isNew(to.key);
  const renamedHere = context.steps.some(
    ({ operation }) => operation.kind === "RenameModel" && operation.to.key === to.key,
  );
  if (to.app && !(isKnownHere && (isOnBase || renamedHere)))
    refuse(
      `${quoted(name)} points at ${quoted(to.name)}, which a migration that this one does not depend on renames or deletes`,
    );
}
