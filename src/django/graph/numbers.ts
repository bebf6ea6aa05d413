/** The number in a migration's name. Django orders migrations by their dependencies, never by this number. */
import { append } from "../../core/collections.ts";

/** The number that `makemigrations` goes on from. For a squash that is the end of its range. */
export function lastNumber(name: string): number | undefined {
  const digits = /^.*_squashed_(\d+)/.exec(name)?.[1];
  return digits === undefined ? firstNumber(name) : Number(digits);
}

export function firstNumber(name: string): number | undefined {
  const digits = /^\d+/.exec(name)?.[0];
  return digits === undefined ? undefined : Number(digits);
}

/** Whether a name takes `number`. A squash takes its whole range. */
export function occupies(name: string, number: number): boolean {
  const last = lastNumber(name);
  return last !== undefined && Math.min(firstNumber(name) ?? last, last) <= number && number <= last;
}

export function withoutNumber(name: string): string {
  return name.replace(/^\d+/, "");
}

/** Keeps the width of the number and the rest of the name. */
export function withNumber(name: string, number: number): string {
  const rest = withoutNumber(name);
  const width = name.length - rest.length;
  return width ? `${String(number).padStart(width, "0")}${rest}` : `${String(number).padStart(4, "0")}_${name}`;
}

/** The numbers that one app's names take. */
export class TakenNumbers {
  readonly #single = new Map<number | undefined, string[]>();
  readonly #ranges: string[] = [];

  constructor(names: Iterable<string>) {
    for (const name of names) this.add(name);
  }

  add(name: string): void {
    if (firstNumber(name) === lastNumber(name)) append(this.#single, firstNumber(name), name);
    else this.#ranges.push(name);
  }

  holders(number: number): string[] {
    return [...(this.#single.get(number) ?? []), ...this.#ranges.filter((name) => occupies(name, number))];
  }
}
