/** Changes to one definition that merge without a conflict, but that do not work together. */
import { quoted } from "../../core/words.ts";
import { refuse } from "../../django/edit/refusal.ts";
import type { Attributes } from "../../django/state/attributes.ts";
import { CLASS, differingKeys } from "../../django/state/attributes.ts";
import { stringOf } from "../../django/state/values.ts";
import type { ThreeSides } from "./merge-lists.ts";

/** Every class of field takes these, and means the same by them. */
const OF_ANY_FIELD = /^(null|blank|help_text|verbose_name|editable|error_messages|db_column|db_comment)$/;

const OF_ANY_RELATION = /^(on_delete|related_name|related_query_name|db_index|db_constraint)$/;

/** These decide what a field holds, and so what most of its other arguments mean. */
const DECIDES_VALUES = /^(class|to|to_field|through|base_field|expression|output_field)$/;

/** The classes of one family take the same arguments, and hold the same kind of value. */
const FAMILIES = [
  /^(Char|Text|Slug|Email|URL)Field$/,
  /^(Positive)?(Big|Small)?IntegerField$/,
  /^(Big|Small)?AutoField$/,
  /^(ForeignKey|OneToOneField)$/,
];

/** @param branch with its one-off default, if it has one. */
export function refuseUnsoundField(sides: ThreeSides<Attributes>, merged: Attributes, subject: string): void {
  const { was, base, branch } = sides;
  if (base.has("primary_key") !== branch.has("primary_key"))
    refuse(`one side changes whether ${subject} is the primary key, and other tables' keys depend on that`);
  const classes = [base, branch].map((side) => side.get(CLASS)?.text ?? "");
  const isOneFamily = FAMILIES.some((family) => classes.every((name) => family.test(name)));
  for (const key of differingKeys(base, branch).filter((each) => DECIDES_VALUES.test(each))) {
    const otherSide = base.get(key)?.text === was.get(key)?.text ? base : branch;
    const isFree = (other: string): boolean =>
      OF_ANY_FIELD.test(other) || (key === CLASS ? isOneFamily : OF_ANY_RELATION.test(other));
    const stale = differingKeys(was, otherSide).find((other) => other !== key && !isFree(other));
    const what = key === CLASS ? "class" : quoted(key);
    if (stale)
      refuse(
        `one side changes the ${what} of ${subject}, and the other's ${quoted(stale)} was meant for the old ${what}`,
      );
  }
  const fault = faultOf(merged);
  if (fault && fault !== faultOf(base) && fault !== faultOf(branch))
    refuse(`with both changes, ${subject} would ${fault}`);
}

/** Django restricts what these go with, and `opclasses` must also match `fields` one for one. */
const RESTRICTS_INDEX = /^(class|\d+|deferrable|opclasses|expressions|index_type)$/;
const OF_ANY_INDEX = /^(violation_error_\w+|db_tablespace)$/;

export function refuseUnsoundIndex(
  { was, base, branch }: ThreeSides<Attributes>,
  merged: Attributes,
  subject: string,
): void {
  const [theirs, ours] = [base, branch].map((side) =>
    differingKeys(side, merged).find((key) => !OF_ANY_INDEX.test(key)),
  );
  const changed = [...differingKeys(was, merged), ...["deferrable", "opclasses"].filter((key) => merged.has(key))];
  if (theirs && ours && changed.some((key) => RESTRICTS_INDEX.test(key)))
    refuse(
      `one side changes ${quoted(ours)} of ${subject} and the other ${quoted(theirs)}, which Django may not accept together`,
    );
}

/** What Django's system checks, or the field's own constructor, would reject. */
function faultOf(field: Attributes): string | undefined {
  const text = (key: string): string | undefined => field.get(key)?.text;
  const choices = (field.get("choices")?.items ?? []).flatMap((choice) => choice.items?.[1]?.items ?? [choice]);
  if (text("on_delete") === "SET_NULL" && !field.has("null")) return "be set to NULL on delete, but not allow NULL";
  if (text("db_default") === "None" && !field.has("null")) return "have NULL as its default, but not allow NULL";
  if (text("on_delete") === "SET_DEFAULT" && !field.has("default")) return "be set to a default that it does not have";
  if (["auto_now", "auto_now_add", "default"].filter((key) => field.has(key)).length > 1)
    return "have more than one of `auto_now`, `auto_now_add` and `default`";
  if (Number(text("decimal_places")) > Number(text("max_digits"))) return "have more decimal places than digits";
  const isTooLong = (value: string | undefined): boolean => [...(value ?? "")].length > Number(text("max_length"));
  if (choices.some(({ items }) => isTooLong(stringOf(items?.[0]))))
    return "have a choice that is longer than its `max_length`";
  if (isTooLong(stringOf(field.get("default")))) return "have a default that is longer than its `max_length`";
  const values = new Set(choices.map(({ items }) => items?.[0]?.text));
  const isOffered = values.size === 0 || values.has(text("default")) || !stringOf(field.get("default"));
  return isOffered ? undefined : "have a default that is not among its choices";
}
