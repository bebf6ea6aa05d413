/** The views that raw SQL has made. Django's state knows nothing of them. */
import type { BranchStep } from "../branch/steps.ts";
import type { ActionOf } from "../sql/actions.ts";
import type { Column, Table } from "./table.ts";

export interface View {
  name: string;
  readonly createdBy: BranchStep;
  /** The names of all that it selects from. */
  readonly sources: readonly string[];
  /** What it depends on. PostgreSQL settles that when the view is made, so it follows renames, and `*` gains no column. */
  readonly uses: ReadonlySet<Table | Column>;
}

export class Views {
  readonly #byName = new Map<string, View>();

  has(name: string): boolean {
    return this.#byName.has(name.toLowerCase());
  }

  /** @param find gives the table of a name, unless nobody will ask about that table. */
  create(action: ActionOf<"create object">, createdBy: BranchStep, find: (name: string) => Table | undefined): void {
    const { name, sources = [], uses = [] } = action;
    const tablesOf = (names: readonly string[]): Table[] =>
      names.flatMap((each) => (!this.has(each) && find(each)) || []);
    const columns = uses.flatMap(({ tables, column }) =>
      tablesOf(tables).flatMap((table) => (column === "*" ? table.allColumns() : (table.column(column) ?? []))),
    );
    this.#byName.set(name.toLowerCase(), {
      name,
      createdBy,
      sources,
      uses: new Set([...tablesOf(sources), ...columns]),
    });
  }

  /** The views that select from it go too. Without CASCADE, the statement would have failed if there were any. */
  drop(name: string): void {
    this.#byName.delete(name.toLowerCase());
    for (const view of this.#byName.values()) if (view.sources.includes(name)) this.drop(view.name);
  }

  rename(name: string, to: string): void {
    const view = this.#byName.get(name.toLowerCase());
    this.#byName.delete(name.toLowerCase());
    if (view) this.#byName.set(to.toLowerCase(), Object.assign(view, { name: to }));
  }

  using(part: Table | Column | undefined): View[] {
    return part ? [...this.#byName.values()].filter(({ uses }) => uses.has(part)) : [];
  }

  /** Drops the views that use a table or a column, and returns them. */
  dropUsing(part: Table | Column | undefined): View[] {
    const views = this.using(part);
    for (const { name } of views) this.drop(name);
    return views;
  }
}
