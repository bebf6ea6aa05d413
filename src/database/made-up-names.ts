/** Recognises the names that Django and PostgreSQL make up for an index or a constraint. */
import { createHash } from "node:crypto";
import type { Constraint } from "../sql/actions.ts";

type Unnamed = Pick<Constraint, "type" | "name" | "columns">;

const ENDINGS: Readonly<Record<Constraint["type"], RegExp>> = {
  check: /_check$/,
  "foreign key": /_fkey$|_fk(_|$)/,
  unique: /_(key|uniq)$/,
  "primary key": /_(pkey|pk)$/,
  exclusion: /_excl$/,
  index: /_(idx|like|[\da-f]{8})$/,
};

/** Django's names hold this hash however much of the rest is cut. They start with the name that the table had then. */
export function hasDjangosHash(name: string, table: string, { columns }: Unnamed): boolean {
  const bare = (table.split('"."').at(-1) ?? table).replaceAll('"', "");
  const hashOf = (owner: string): string =>
    createHash("md5")
      .update([owner, ...columns].join(""))
      .digest("hex")
      .slice(0, 8);
  return [bare, ...prefixesOf(name)].some((owner) => name.includes(hashOf(owner)));
}

/** "a_b_c", "a_b" and "a". */
export function prefixesOf(name: string): string[] {
  const parts = name.slice(0, 63).split("_");
  return parts.map((_, at) => parts.slice(0, parts.length - at).join("_"));
}

/** Of those `constraints` that were given no name, the one that most likely has this one. */
export function likeliestNamed<Each extends Unnamed>(
  name: string,
  table: string,
  constraints: Iterable<Each>,
): Each | undefined {
  const fitting = [...constraints].filter((each) => each.name === undefined && ENDINGS[each.type].test(name));
  const spelt = fitting.filter(({ type, columns }) => type === "primary key" || name.includes(`_${columns[0]}_`));
  return (
    fitting.find((each) => hasDjangosHash(name, table, each)) ??
    spelt.toSorted((a, b) => (b.columns[0]?.length ?? 0) - (a.columns[0]?.length ?? 0))[0]
  );
}
