/** The ways in which a merged migration may go without harm: squashed, retired, or with its whole app. */

import type { Branch } from "../../branch/branch.ts";
import { append, reachable, remember } from "../../core/collections.ts";
import { folderOf, joinPath } from "../../core/tree.ts";
import type { Reference } from "../../django/graph/header.ts";
import { type App, keyOf, type Migration, type Named } from "../../django/graph/migration.ts";

export class Retirement {
  /** From a name to the squashes that list it, or did before the branch retired them. */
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

  /** Whether a migration that stays does the work of one that is deleted, and databases know it to. */
  isCovered(deleted: Migration): boolean {
    const isHeld = (named: Named): boolean =>
      this.holdersOf(named).some((each) => each !== deleted && this.isKept(each));
    // A database that ran a squash has recorded its originals too, so they can take its place again.
    const originals = this.originalsOf(deleted);
    return isHeld(deleted) || (originals.length > 0 && originals.every(isHeld));
  }

  /** What a reference comes down to, so that one to an original equals one to its squash. Undefined if it is void. */
  meaningOf(reference: Reference, from: Migration): string | undefined {
    const named = this.resolve(reference, from);
    if (!named) return `${reference.label}.${reference.name}`;
    if (this.isRemoved(named.app)) return undefined;
    const { app, name } = this.holdersOf(named).findLast((each) => this.isKept(each)) ?? this.heirOf(named);
    return app === from.app && name === from.name ? undefined : `${app.label}.${name}`;
  }

  /** Whether the branch removes the app itself, and not only its migrations. */
  isRemoved(app: App): boolean {
    return remember(this.#removed, app, () => {
      const { result, trees } = this.branch;
      if (result.nodesOf(app).length > 0) return false;
      const models = ["models.py", "models/__init__.py", "apps.py", "__init__.py"];
      return !models.some((file) => trees.merged.entries.has(joinPath(folderOf(app.path), file)));
    });
  }

  /** For a squash that is deleted, what stands for its last original. */
  private heirOf(named: Named): Named {
    const squash = this.branch.base.file(named.app, named.name);
    const last = squash && this.originalsOf(squash).at(-1);
    return (last && this.holdersOf(last).findLast((each) => this.isKept(each))) ?? named;
  }

  /** The name itself, then the squashes around it from the inside out. */
  private holdersOf(named: Named): Named[] {
    return [...reachable([named], (each) => this.#squashesOf.get(keyOf(each)) ?? [])];
  }

  private resolve({ label, name }: Reference, from: Migration): Named | undefined {
    const app = this.branch.base.apps.resolve(label, from.app);
    return app && { app, name };
  }
}
