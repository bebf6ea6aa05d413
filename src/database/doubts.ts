/** Why a leftover may do no harm after all. Each reason is a sentence. */
import { bareTable, spells } from "../branch/context.ts";
import { reachable } from "../core/collections.ts";
import { quoted } from "../core/words.ts";
import type { Field } from "../django/state/definitions.ts";
import { isBuiltIn, mayBeNull } from "../django/state/fields.ts";
import { hasTable, type Model, tableOf } from "../django/state/state.ts";
import type { Effect } from "./effects.ts";
import type { ModelTable } from "./model-tables.ts";
import type { FindModel } from "./relations.ts";
import { type Forgotten, isSame, type Table } from "./table.ts";

export interface Doubted {
  readonly table: Table;
  readonly column: string;
  /** The table as the branch's models have it. */
  readonly known: ModelTable | undefined;
  readonly forgotten: Forgotten | undefined;
  /** The effects of the branch that are not known. */
  readonly unclear: readonly Effect[];
}

export function doubtAboutColumn(doubted: Doubted, field: Field | undefined): string | undefined {
  const { table, known } = doubted;
  if (table.triggers.size > 0) return "A trigger on the table may fill it.";
  if (field && !isBuiltIn(field)) return "The field's class may have given it a default, or let it be NULL.";
  return (
    unclearCode(doubted) ?? (known?.model.unknown ? "A custom operation may have added it to the model." : undefined)
  );
}

export function doubtAboutKey(doubted: Doubted, target: Table, find: FindModel): string | undefined {
  const { table, column, known, forgotten } = doubted;
  if (!forgotten) return "That may be on purpose.";
  if (!hasTable(forgotten.from.model)) return "The model was unmanaged, so its table may have been changed by hand.";
  if (!known && !isSame(table.name, forgotten.from.name)) return "An installed app may take over the renamed table.";
  const missed = [...table.missedDrops].find(
    (name) => name.includes(fieldOfColumn(column)) && !/_(check|uniq|key)$/.test(name),
  );
  if (missed) return `The SQL drops ${quoted(missed)}, which is not the name that Django gives this constraint.`;
  const path = known && cascadeTo(known, target, find);
  return path ? `Django may delete such rows first, through ${quoted(path)}.` : unclearCode(doubted);
}

/** Code that could not be followed may have changed the column. SQL is likelier to have than Python. */
function unclearCode({ table, column, unclear }: Doubted): string | undefined {
  const own = unclear.filter((each) => (each.table ?? table) === table);
  const merged = [...table.unclearIn].findLast(
    (each) => spells(each, bareTable(table.name)) || each.file.text.includes(fieldOfColumn(column)),
  );
  const migration = (own.find(({ statement }) => statement.sql) ?? own[0])?.step.migration ?? merged;
  return migration && `Code in ${quoted(migration.name)} that oneleaf cannot follow may take care of that.`;
}

/** A key is often a shortcut to the owner of another key's target. Deleting that owner then still reaches the row. */
function cascadeTo({ columns }: ModelTable, target: Table, find: FindModel): string | undefined {
  const ownerBy = (field: Field): Model[] => {
    const cascades = !mayBeNull(field) && /CASCADE$/.test(field.arguments.get("on_delete")?.text ?? "");
    const owner = cascades && field.to && find(field.to);
    return owner ? [owner] : [];
  };
  const ownersOf = ({ fields }: Model): Model[] => [...fields.values()].flatMap(ownerBy);
  const leadsThere = (field: Field): boolean =>
    [...reachable(ownerBy(field).flatMap(ownersOf), ownersOf)].some((model) => isSame(tableOf(model), target.name));
  return [...columns.values()].find(({ field }) => leadsThere(field))?.name;
}

function fieldOfColumn(column: string): string {
  return column.replace(/_id$/, "");
}
