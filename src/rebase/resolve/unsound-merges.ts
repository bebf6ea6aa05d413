/** Changes to one definition that merge without a conflict, but that do not work together. */
import { quoted } from "../../core/words.ts";
import { refuse } from "../../django/edit/refusal.ts";
import type { Attributes } from "../../django/state/attributes.ts";
import { CLASS, differingKeys } from "../../django/state/attributes.ts";
import { defaultOf } from "../../django/state/definitions.ts";
import { faultsOf } from "../../django/state/field-checks.ts";
import type { ThreeSides } from "./merge-lists.ts";

/** Every class of field takes these, and means the same by them. */
const OF_ANY_FIELD = /^(null|blank|help_text|verbose_name|editable|error_messages|db_column|db_comment)$/;

const OF_ANY_RELATION = /^(on_delete|related_name|related_query_name|db_index|db_constraint)$/;

/** These decide what a field holds, and so what most of its other arguments mean. */
const DECIDES_VALUES = /^(class|to|to_field|through|base_field|expression|output_field)$/;

/** The classes of one family hold the same kind of value, and mean the same by an argument that both take. */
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
  // An argument that is left out means what the class says, so another class can undo a change that removed it.
  for (const key of ["db_index", "max_length"]) {
    const [before, ...others] = [was, base, branch, merged].map(
      (each) => each.get(key)?.text ?? defaultOf(each.get(CLASS)?.text ?? "", key),
    );
    if (others.at(-1) === before && others.some((value) => value !== before))
      refuse(`one side changes ${quoted(key)} of ${subject}, and the other's class would set it back`);
  }
  const known = [...faultsOf(base), ...faultsOf(branch)];
  const fault = faultsOf(merged).find((each) => !known.includes(each));
  if (fault) refuse(`with both changes, ${subject} would ${fault}`);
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
