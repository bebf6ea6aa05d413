/** A merged migration can be deleted safely in two ways: a squash replaces it, or its whole app is removed. */
import type { Branch } from "../../branch/branch.ts";
import { hasPackage } from "../../branch/sides.ts";
import { append, reachable, remember } from "../../core/collections.ts";
import type { Reference } from "../../django/graph/header.ts";
import { type App, keyOf, type Migration, type Named } from "../../django/graph/migration.ts";

export class Retirement {
  /** The squashes whose `replaces` lists a migration, on the base or once merged, by that migration's key. */
  readonly #squashesOf = new Map<string, Migration[]>();
  readonly #removed = new Map<App, boolean>();

  constructor(readonly branch: Branch) {
    for (const squash of new Set([...branch.base.files, ...branch.result.files]))
      for (const original of this.originalsOf(squash)) append(this.#squashesOf, keyOf(original), squash);
  }

  originalsOf(squash: Migration): Named[] {
    return squash.replaces.flatMap((reference) => this.resolve(reference, squash) ?? []);
  }

  isKept({ app, name }: Named): boolean {
    return this.branch.result.file(app, name) !== undefined;
  }

  isDeleted(reference: Reference, from: Migration): boolean {
    const named = this.resolve(reference, from);
    const onBase = named && this.branch.base.file(named.app, named.name);
    return Boolean(onBase && !this.isKept(onBase) && !this.isCovered(onBase));
  }

  /** Whether migrations that stay do the work of a deleted one, and Django treats them as applied wherever it is. */
  isCovered(deleted: Migration): boolean {
    const isStillRun = (named: Named): boolean =>
      this.withSquashes(named).some((each) => each !== deleted && this.isKept(each));
    // A database that ran a squash has recorded its originals too, so they can take its place again.
    const originals = this.originalsOf(deleted);
    return isStillRun(deleted) || (originals.length > 0 && originals.every(isStillRun));
  }

  /**
   * The migration that a reference leads to, so that naming an original compares equal to naming its squash. Undefined
   * if it leads to a removed app, or back to `from`.
   */
  targetOf(reference: Reference, from: Migration): string | undefined {
    const named = this.resolve(reference, from);
    if (!named) return `${reference.label}.${reference.name}`;
    if (this.isRemoved(named.app)) return undefined;
    const meant = this.meantOnBase(named, from);
    const { app, name } =
      this.withSquashes(meant).findLast((each) => this.isKept(each)) ?? this.replacementOfSquash(meant);
    return app === from.app && name === from.name ? undefined : `${app.label}.${name}`;
  }

  /** Whether the branch removes the app itself, and not only its migrations. */
  isRemoved(app: App): boolean {
    const { result, trees } = this.branch;
    return remember(this.#removed, app, () => result.nodesOf(app).length === 0 && !hasPackage(app, trees.merged));
  }

  /** Replacing `__latest__` or `__first__` with the name that it means on the base changes nothing. */
  private meantOnBase(named: Named, from: Migration): Named {
    const { base } = this.branch;
    if (named.app === from.app) return named;
    const ends = { __latest__: () => base.leaves(named.app), __first__: () => base.roots(named.app) };
    return ((named.name === "__latest__" || named.name === "__first__") && ends[named.name]()[0]) || named;
  }

  /** A deleted squash is replaced by its last original, or by another squash of that. */
  private replacementOfSquash(named: Named): Named {
    const squash = this.branch.base.file(named.app, named.name);
    const last = squash && this.originalsOf(squash).at(-1);
    return (last && this.withSquashes(last).findLast((each) => this.isKept(each))) ?? named;
  }

  /** The migration itself, then the squashes that replace it, then the squashes that replace those. */
  private withSquashes(named: Named): Named[] {
    return [...reachable([named], (each) => this.#squashesOf.get(keyOf(each)) ?? [])];
  }

  private resolve({ label, name }: Reference, from: Migration): Named | undefined {
    const app = this.branch.base.apps.resolve(label, from.app);
    return app && { app, name };
  }
}
