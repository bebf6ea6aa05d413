import { remember } from "../../core/collections.ts";
import type { DataCode, FieldUse, ImportUse, ModelName, ModelUse, NeededRow, Query, Site, SqlUse } from "./facts.ts";
import { isPerRow, type Rows, type Value } from "./values.ts";

/** Collects facts, each with the site that the interpreter is at. */
export class Recorder implements DataCode {
  readonly models: ModelUse[] = [];
  readonly fields: FieldUse[] = [];
  readonly queries: Query[] = [];
  readonly imports: ImportUse[] = [];
  readonly sql: SqlUse[] = [];
  readonly #assigned = new Map<string, Set<string>>();
  readonly neededRows: NeededRow[] = [];
  readonly unread: Site[] = [];
  mayHideWrites = false;
  checksDatabase = false;
  site: Site = { line: 1, expected: [], loops: 0, inTransaction: false, alwaysRuns: true, perRow: false };

  at(line: number): this {
    this.site = { ...this.site, line };
    return this;
  }

  within<T>(change: Partial<Site>, run: () => T): T {
    const outer = this.site;
    this.site = { ...outer, ...change };
    const result = run();
    this.site = outer;
    return result;
  }

  expecting<T>(exceptions: readonly string[], run: () => T): T {
    return this.within({ expected: [...this.site.expected, ...exceptions] }, run);
  }

  /** For code that may not run, or whose failure may not show. */
  perhaps<T>(run: () => T): T {
    return this.within({ alwaysRuns: false }, run);
  }

  cannotFollow(): void {
    if (this.unread.at(-1) !== this.site) this.unread.push(this.site);
  }

  /** Runs the body of a loop over `iterable`. */
  inLoop<T>(iterable: Value, run: () => T): T {
    return this.within({ perRow: this.site.perRow || isPerRow(iterable) }, run);
  }

  needsRow({ model, via, literals }: Rows): void {
    this.neededRows.push({ ...this.site, model, via, literals, queriesBefore: this.queries.length });
  }

  model(model: ModelName): void {
    this.models.push({ ...this.site, model });
  }

  field(
    { model, via, extras }: Pick<Rows, "model" | "via" | "extras">,
    kind: FieldUse["kind"],
    name: string,
    savedIn?: FieldUse["savedIn"],
  ): void {
    const path = kind === "lookup" ? name.split("__") : [name];
    const isExtra = (extra: string): boolean => name === extra || name.startsWith(`${extra}__`);
    if (model.live || !extras || extras.some(isExtra)) return;
    const isSetByTheCode = ["attribute", "class"].includes(kind) && this.assigned(model).has(via[0] ?? name);
    if (!isSetByTheCode) this.fields.push({ ...this.site, model, via, path, kind, ...(savedIn && { savedIn }) });
    if (kind === "assignment") this.assigned(model).add(name);
  }

  /** The attributes that the code has so far set on a model or its rows. */
  assigned({ label, name }: ModelName): Set<string> {
    return remember(this.#assigned, `${label}.${name.toLowerCase()}`, () => new Set<string>());
  }

  query(rows: Rows, method: string, write?: Query["write"], sets?: readonly string[], savesAllFields = false): void {
    const { model, via, extent, filters, sought, literals, aliased } = rows;
    this.queries.push({
      ...this.site,
      model,
      via,
      method,
      onRow: rows.kind === "row",
      write,
      extent,
      filters,
      sought,
      literals,
      savesAllFields,
      sets,
      aliased,
    });
  }
}
