import type { LintContext } from "../../branch/context.ts";
import { groupBy, uniqueBy } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import type { Effect } from "../../database/effects.ts";
import { type ModelTable, tableInModels } from "../../database/model-tables.ts";
import { canBreakCode } from "../../database/running.ts";
import { isSame } from "../../database/table.ts";
import type { Field } from "../../django/state/definitions.ts";
import {
  hasDatabaseDefault,
  hasForeignKey,
  initialValue,
  isBuiltIn,
  isNullable,
  needsValue,
} from "../../django/state/fields.ts";
import { hasTable } from "../../django/state/state.ts";
import type { Action } from "../../sql/actions.ts";
import { withFix } from "./support/fixes.ts";
import { fieldName, literal } from "./support/help.ts";
import type { Deploy, LintRule } from "./support/lint-rule.ts";

export const breaksRunningCode: LintRule = {
  id: "breaks-running-code",
  severity: "note",
  summary: "A change that the old release does not survive during a deploy",
  check,
};

/** An effect on a table that the running code uses. */
interface Change {
  readonly effect: Effect;
  readonly running: ModelTable;
  /** The table as the base's models have it. Undefined once they have lost it. */
  readonly onBase: ModelTable | undefined;
  /** Others see only how its migration leaves the table. This is the last effect on the same column. */
  readonly last: Effect | undefined;
  /** The names, in lower case, that the columns which the migration changes have at its end. */
  readonly finalNames: ReadonlySet<string>;
}

function check(context: LintContext, effects: readonly Effect[], deploy: Deploy): Finding[] {
  return [...groupBy(effects, ({ step }) => step.migration).values()].flatMap((own) => {
    const changes = [...groupBy(own, ({ table }) => table).values()].flatMap((each) =>
      changesOf(context, each, deploy),
    );
    const made = new Set(own.flatMap(({ action }) => newTableName(action)?.toLowerCase() ?? []));
    const isReplaced = (name: string): boolean => deploy.schema.views.has(name) || made.has(name.toLowerCase());
    const lost = changes.filter((change) => losesTable(change) && !isReplaced(change.running.name));
    // When a model's own table goes, that is all that needs saying of the model.
    const models = new Set(lost.flatMap(({ running }) => (running.manyToMany ? [] : running.model.id.key)));
    const gone = new Set(lost.map(({ effect }) => effect.table));
    const onColumns = changes.filter(({ effect }) => !gone.has(effect.table));
    return [
      ...lost
        .filter(({ running }) => !running.manyToMany || !models.has(running.model.id.key))
        .map((change) => lostTable(context, change)),
      ...onColumns.flatMap((change) => lostColumn(context, change)),
      ...uniqueBy(onColumns.filter(makesRequired), ({ effect }) => effect.column).flatMap(requiredColumn),
    ];
  });
}

/** @param effects those of one migration on one table. */
function changesOf(context: LintContext, effects: readonly Effect[], deploy: Deploy): Change[] {
  const [name, risky] = [effects[0]?.table?.nameOnBase ?? "", effects.filter(canBreakCode)];
  const running = risky.length > 0 && tableInModels(context, deploy.running, name);
  if (!running || !hasTable(running.model)) return [];
  const onBase = tableInModels(context, (id) => context.modelOnBase(id), name);
  const lasts = new Map(effects.map((effect) => [effect.column, effect]));
  const finalNames = new Set([...lasts.values()].flatMap(({ action }) => columnNameAfter(action)?.toLowerCase() ?? []));
  return risky.map((effect) => ({ effect, running, onBase, last: lasts.get(effect.column), finalNames }));
}

function newTableName(action: Action): string | undefined {
  if (action.kind === "rename table") return action.to;
  return action.kind === "create table" ? action.table : undefined;
}

function columnNameAfter(action: Action): string | undefined {
  if (action.kind === "rename column") return action.to;
  return "column" in action && action.kind !== "drop column" ? action.column : undefined;
}

function losesTable({ effect: { action, tableName }, running }: Change): boolean {
  return (action.kind === "drop table" || action.kind === "rename table") && isSame(tableName, running.name);
}

function lostTable(context: LintContext, { effect, running: { name, model, manyToMany }, onBase }: Change): Finding {
  const { operation } = effect.step;
  const what = manyToMany ? `the table of ${fieldName(model, manyToMany.name)}` : `the table ${quoted(name)}`;
  if (effect.action.kind === "drop table") {
    const fields = manyToMany ? [manyToMany.field] : [...model.fields.values()];
    const first =
      fields.some(hasForeignKey) && `give ${manyToMany ? "the field" : "its relations"} \`db_constraint=False\``;
    return report(effect, `Dropping ${what}`, onBase ? inTwoReleases(first) : notReleased(context));
  }
  const where =
    operation.kind === "RenameField" ? "an `AlterField`" : operation.kind === "RenameModel" && "an `AlterModelTable`";
  const keep = manyToMany
    ? `give the field ${quoted(`db_table=${literal(name)}`)}`
    : `set ${quoted(`db_table = ${literal(name)}`)} in the model's Meta`;
  return report(effect, `Renaming ${what}`, `Keep its name in the database: ${keep}${andIn(effect, where)}.`);
}

function lostColumn(context: LintContext, { effect, running, onBase, finalNames }: Change): Finding[] {
  const { action, step } = effect;
  if (action.kind !== "drop column" && action.kind !== "rename column") return [];
  const used = running.columns.get(action.column.toLowerCase());
  if (!used || finalNames.has(action.column.toLowerCase())) return [];
  const keep = quoted(`db_column=${literal(action.column)}`);
  // The columns of a many-to-many table are named after its two models, whatever their `db_table`.
  if (running.manyToMany) {
    const help = `First give that many-to-many field a \`through\` model on the same table, and its foreign key ${keep}.`;
    return [
      report(
        effect,
        `${action.kind === "drop column" ? "Dropping" : "Renaming"} the column ${quoted(`${running.name}.${action.column}`)}`,
        help,
      ),
    ];
  }
  const field = fieldName(running.model, used.name);
  if (action.kind === "rename column") {
    const where = step.operation.kind === "RenameField" && "an `AlterField`";
    return [
      report(
        effect,
        `Renaming the column of ${field}`,
        `Keep its name in the database: give the field ${keep}${andIn(effect, where)}.`,
      ),
    ];
  }
  const isForgotten = !onBase?.columns.has(action.column.toLowerCase());
  return [
    report(effect, `Dropping ${field}`, isForgotten ? notReleased(context) : inTwoReleases(loosening(used.field))),
  ];
}

function makesRequired({ effect: { action, isRequired }, last }: Change): boolean {
  const tightens = action.kind === "add column" || action.kind === "set not null" || action.kind === "drop default";
  return tightens && isRequired === true && last?.isRequired === true;
}

function requiredColumn({ effect, running }: Change): Finding[] {
  const { action, column, step } = effect;
  const known = [column?.name, "column" in action ? action.column : ""].flatMap(
    (name = "") => running.columns.get(name.toLowerCase()) ?? [],
  )[0];
  if (known) {
    const { name, field } = known;
    const subject = fieldName(running.model, name);
    if (action.kind === "drop default" && hasDatabaseDefault(field) && !field.arguments.has("default")) {
      const message = `${subject} loses its default in the database, which the old release relies on. Until the deploy ends, its inserts fail unless its code sets a value.`;
      return [
        found(
          effect,
          message,
          "Take two releases. In this one, give the field a `default` too. In the next, remove its `db_default`.",
        ),
      ];
    }
    if (
      action.kind !== "set not null" ||
      !isNullable(field) ||
      initialValue(field) !== undefined ||
      hasDatabaseDefault(field)
    )
      return [];
    const message = `${subject} becomes NOT NULL, but the old release writes NULL there unless its code sets a value. Until the deploy ends, those writes fail.`;
    const help = `Take two releases. In this one, keep \`null=True\` and always set ${quoted(name)}, with a \`default\` or in your code. In the next, make it NOT NULL.`;
    return [found(effect, message, help)];
  }
  const { operation } = step;
  const field = "field" in operation ? operation.field : undefined;
  // Another package's class may allow NULL by itself.
  if (field && !(needsValue(field) && (isBuiltIn(field) || field.arguments.has("default")))) return [];
  const subject =
    "field" in operation ? fieldName(running.model, operation.name) : quoted(`${running.name}.${column?.name}`);
  const message = `${subject} is NOT NULL with no default in the database. Until the deploy ends, every insert by the old release fails.`;
  return [found(effect, message, helpForRequired(effect, field))];
}

function helpForRequired({ action }: Effect, field: Field | undefined): string {
  if (action.kind === "drop default") return "Keep the default until a release that knows the column is running.";
  if (!field) return "Give the column a default, or let it be NULL until a release that knows it is running.";
  const value = initialValue(field);
  const setting =
    value !== undefined && /^(["\d-]|True$|False$)/.test(value) ? quoted(`db_default=${value}`) : "a `db_default`";
  return `Give the field ${setting} (Django 5.0 and later). Or add it with \`null=True\`, and make it NOT NULL in the next release.`;
}

/** What is left in the database must not stop the new release from inserting rows, or from deleting a key's target. */
function loosening(field: Field): string | false {
  const settings = [
    ...(needsValue(field) ? ["`null=True`"] : []),
    ...(hasForeignKey(field) ? ["`db_constraint=False`"] : []),
  ];
  return settings.length > 0 && `give the field ${settings.join(" and ")}`;
}

function inTwoReleases(first: string | false): string {
  return `Take two releases. In this one, ${first ? `${first} with an \`AlterField\`, then ` : ""}remove it from the state only, with \`SeparateDatabaseAndState\`. In the next, drop it.`;
}

function notReleased({ branch }: LintContext): string {
  return `${quoted(branch.baseName)} has removed it from the models, but no ref that matches \`released\` has that change yet. Merge this after the next release.`;
}

/** @param earlier the operation that must come before a rename, to give the name. */
function andIn({ statement }: Effect, earlier: string | false): string {
  if (statement.sql) return "";
  return `, in models.py and in ${earlier ? `${earlier} before this operation` : "this operation"}`;
}

function report(effect: Effect, what: string, help: string): Finding {
  return found(effect, `${what} breaks the old release, which goes on using it until the deploy ends.`, help);
}

function found(effect: Effect, message: string, help: string): Finding {
  return withFix(finding(breaksRunningCode, effect, message, help), "release", effect.step);
}
