/** How a many-to-many field gains a `through` model and keeps its rows. */
import { quoted } from "../../../core/words.ts";
import type { Field } from "../../../django/state/definitions.ts";
import { joinKeysOf, joinTableOf } from "../../../django/state/fields.ts";
import type { ModelId } from "../../../django/state/model-id.ts";
import { type Model, tableOf } from "../../../django/state/state.ts";
import { literal, withCode } from "./help.ts";

export function keepJoinTable(model: Model, name: string, before: Field, after: Field): string {
  const [owner, target] = [model.id, before.to ?? model.id];
  const [table, through] = [literal(joinTableOf(tableOf(model), name, before) ?? ""), after.through?.name ?? "..."];
  const keys = joinKeysOf(owner, target);
  const reference = ({ label, name }: ModelId): string => literal(`${label}.${name}`);
  const key = (at: 0 | 1): string =>
    `(${literal(keys[at])}, models.ForeignKey(${reference(at ? target : owner)}, models.CASCADE, related_name="+"))`;
  const field = `models.ManyToManyField(${reference(target)}, through=${literal(`${owner.label}.${through}`)})`;
  return withCode(
    `Let ${quoted(through)} take over the field's table. In models.py, give it ${quoted(`db_table = ${table}`)} and foreign keys named ${quoted(keys[0])} and ${quoted(keys[1])}. Replace the operations on it and on ${quoted(name)} with this, and let \`makemigrations\` write the rest in a new migration:`,
    "migrations.SeparateDatabaseAndState(state_operations=[",
    "    migrations.CreateModel(",
    `        ${literal(through)},`,
    "        [",
    '            ("id", models.AutoField(primary_key=True)),',
    `            ${key(0)},`,
    `            ${key(1)},`,
    "        ],",
    `        options={"db_table": ${table}, "unique_together": {(${keys.map(literal).join(", ")})}},`,
    "    ),",
    `    migrations.AlterField(${literal(owner.name.toLowerCase())}, ${literal(name)}, ${field}),`,
    "]),",
  );
}
