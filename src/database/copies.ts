/** Looks for data code that saves values elsewhere before the branch discards them. */

import type { LintContext } from "../branch/context.ts";
import { codeOf } from "../branch/step-code.ts";
import { remember } from "../core/collections.ts";
import { isQuery } from "../sql/actions.ts";
import type { Effect } from "./effects.ts";
import type { Table } from "./table.ts";

/** An action that discards stored values. `isCopied` is undefined when code that cannot be read runs before it. */
export interface Loss {
  readonly effect: Effect;
  readonly table: Table;
  readonly isCopied: boolean | undefined;
}

export function lossesIn(context: LintContext, effects: readonly Effect[]): Loss[] {
  const copied = new Copied();
  const reads = new Map<object, Copied>();
  let isUnclear = false;
  return effects.flatMap((effect) => {
    const { action, table, step } = effect;
    // Code copies what it has read so far each time that it stores something.
    const read = remember(reads, step, () => new Copied(namesReadBy(context, effect)));
    if (isQuery(action)) read.note(effect);
    if (/^(insert|update)$/.test(action.kind) || (action.kind === "select" && createsTable(effect))) copied.take(read);
    isUnclear ||= action.kind === "unknown" && !table;
    if (!table || table.isNew || !effect.loss) return [];
    return [{ effect, table, isCopied: copied.covers(effect, table) || (isUnclear ? undefined : false) }];
  });
}

function createsTable({ statement }: Effect): boolean {
  return statement.actions[0]?.kind === "create table";
}

/** The fields and relations that the ORM code of a step reads. */
function namesReadBy(context: LintContext, { step }: Effect): string[] {
  const uses = codeOf(context, step)[0]?.fields ?? [];
  return uses.filter(({ kind }) => kind !== "keyword" && kind !== "assignment").flatMap(({ path }) => path);
}

class Copied {
  readonly #names: Set<string>;
  readonly #tables = new Set<Table | undefined>();
  /** Tables of which every column was read, as by `SELECT *`. */
  readonly #whole = new Set<Table | undefined>();

  constructor(names: readonly string[] = []) {
    this.#names = new Set(names.map((name) => name.toLowerCase()));
  }

  note({ action, table }: Effect): void {
    const columns = ("reads" in action && action.reads) || [];
    for (const column of columns) this.#names.add(column.toLowerCase());
    if (action.kind === "select") this.#tables.add(table);
    if (action.kind === "select" && columns.includes("*")) this.#whole.add(table);
  }

  /** Moves what `other` has read into this. */
  take(other: Copied): void {
    for (const name of other.#names) this.#names.add(name);
    for (const table of other.#tables) this.#tables.add(table);
    for (const table of other.#whole) this.#whole.add(table);
    for (const set of [other.#names, other.#tables, other.#whole]) set.clear();
  }

  covers({ action, step: { operation } }: Effect, table: Table): boolean {
    const field = "name" in operation && operation.name ? [operation.name] : [];
    const model = table.model?.toLowerCase().split(".")[1];
    const names =
      "column" in action ? [action.column, action.column.replace(/_id$/, "")] : model ? [model, `${model}_set`] : [];
    const isRead = [...field, ...names].some((name) => this.#names.has(name.toLowerCase()));
    return isRead || ("column" in action ? this.#whole : this.#tables).has(table);
  }
}
