/** What a squash is called. */
import { firstNumber, lastNumber } from "../django/graph/numbers.ts";

const LONGEST_NAME = 100;

/**
 * A name such as "0001_squashed_0007_colour". `makemigrations` goes on from the number after "squashed".
 * @param run the names that it replaces, in order.
 * @param firstRoot the migration that `__first__` means in this app: the root whose name sorts first. The squash's name
 * must sort after it, or Django would find a database that is part-way through the squash inconsistent.
 * @param taken the names in use, in lower case because some file systems ignore case.
 */
export function squashName(run: readonly string[], firstRoot: string, taken: ReadonlySet<string>): string {
  const digits = (number: number): string => String(number).padStart(4, "0");
  const highest = run.reduce((most, name) => Math.max(most, lastNumber(name) ?? 0), 0);
  const words = (run.at(-1) ?? "").replace(/^.*_squashed_\d+|^\d+/, "").replace(/^(?=[^_])/, "_");
  const ending = `_squashed_${digits(highest)}${words}`;
  const usual = digits(firstNumber(run[0] ?? "") ?? highest) + ending;
  const stem = usual > firstRoot ? usual.slice(0, LONGEST_NAME) : firstRoot + ending;
  let name = stem;
  for (let attempt = 2; taken.has(name.toLowerCase()); attempt++) name = `${stem}_${attempt}`;
  return name;
}
