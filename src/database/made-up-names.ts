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

/** Django's names hold this hash however much of the rest is cut. A later rename of the table or column keeps the name. */
export function hasDjangosHash(name: string, table: string, { columns }: Unnamed): boolean {
  const bare = (table.split('"."').at(-1) ?? table).replaceAll('"', "");
  const hash = createHash("md5")
    .update([bare, ...columns].join(""))
    .digest("hex");
  return name.includes(hash.slice(0, 8));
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
