/** Changes to one field that merge without a conflict, but that do not make a working field together. */
import { quoted } from "../../core/words.ts";
import { stringOf } from "../../django/state/values.ts";
import { type Attributes, CLASS, differingKeys } from "./attributes.ts";
import type { ThreeSides } from "./merge-lists.ts";
import { refuse } from "./refusal.ts";

/** Every class of field takes these, and means the same by them. */
const OF_ANY_FIELD = /^(null|blank|help_text|verbose_name|editable|error_messages|db_column|db_comment)$/;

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
  if (classes[0] !== classes[1] && !FAMILIES.some((family) => classes.every((name) => family.test(name)))) {
    const keptClass = classes[0] === was.get(CLASS)?.text ? base : branch;
    const key = differingKeys(was, keptClass).find((each) => !OF_ANY_FIELD.test(each));
    if (key)
      refuse(`one side changes the class of ${subject}, and the other's ${quoted(key)} was meant for the old class`);
  }
  const fault = faultOf(merged);
  if (fault && fault !== faultOf(base) && fault !== faultOf(branch))
    refuse(`with both changes, ${subject} would ${fault}`);
}

/** What Django's system checks, or the field's own constructor, would reject. */
function faultOf(field: Attributes): string | undefined {
  const text = (key: string): string | undefined => field.get(key)?.text;
  const choices = (field.get("choices")?.items ?? []).flatMap((choice) => choice.items?.[1]?.items ?? [choice]);
  if (text("on_delete") === "SET_NULL" && !field.has("null")) return "be set to NULL on delete, but not allow NULL";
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
