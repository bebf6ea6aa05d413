/** What became of migrations that are gone, read from git history. */
import { groupBy, once, reachable, unique } from "../core/collections.ts";
import {
  type App,
  compareMigrations,
  isEmptyMerge,
  keyOf,
  type Migration,
  type Named,
  sameCode,
} from "../django/graph/migration.ts";
import { lastNumber, occupies, withoutNumber } from "../django/graph/numbers.ts";
import type { Apps } from "../django/project/apps.ts";

/** One commit's change to one file. A deletion carries the content that was deleted. */
export interface PastChange {
  readonly commit: string;
  readonly kind: "added" | "modified" | "deleted";
  readonly migration: Migration;
  /** Whether the commit is in the base's history, and not only in the branch's. */
  readonly isOnBase: boolean;
}

/** The deletion of a migration that has no successor. */
export interface Removal {
  readonly migration: Migration;
  readonly isOnBase: boolean;
  /** The base's migrations of that app that were added or edited with the deletion, or after it. */
  readonly writtenSince: readonly Migration[];
  /** Those of them that the very commit added which deleted it. */
  readonly addedWithIt: readonly Migration[];
}

export interface Succession {
  /**
   * "remade" is for a migration that the base replaced with other code, "dropped" for an empty merge migration that is
   * gone, and "removed" for a parent that such a migration has lost.
   */
  readonly how: "renamed" | "remade" | "squashed" | "dropped" | "removed";
  /** Migrations that still exist. A renamed or squashed migration has one. */
  readonly successors: readonly Migration[];
}

export class RenameHistory {
  readonly #changes: Map<string, PastChange[]>;
  readonly #present: () => Map<string, Migration>;

  /** @param changes the newest first. */
  constructor(
    private readonly changes: readonly PastChange[],
    present: readonly Migration[],
    private readonly apps: Apps,
  ) {
    this.#changes = groupBy(changes, (change) => keyOf(change.migration));
    this.#present = once(() => new Map(present.map((migration) => [keyOf(migration), migration])));
  }

  /** Every readable version that a name has had, the newest first. */
  private versions(named: Named): Migration[] {
    const all = (this.#changes.get(keyOf(named)) ?? []).map((change) => change.migration);
    return unique(all.filter((migration) => !migration.unreadable));
  }

  /** The content that a name had when it was last deleted. */
  lastDeleted(named: Named): Migration | undefined {
    return this.#changes.get(keyOf(named))?.find((change) => change.kind === "deleted")?.migration;
  }

  removalOf(gone: Named): Removal | undefined {
    const deletions = (this.#changes.get(keyOf(gone)) ?? []).filter(({ kind }) => kind === "deleted");
    // A merge repeats the deletion, so the oldest is the commit that made it.
    const deletion = deletions.findLast(({ isOnBase }) => isOnBase) ?? deletions[0];
    if (!deletion) return undefined;
    const since = this.changes.slice(0, this.changes.findLastIndex(({ commit }) => commit === deletion.commit) + 1);
    const written = since.filter(({ isOnBase, migration }) => isOnBase && migration.app === gone.app);
    const writtenSince = unique(written.flatMap(({ migration }) => this.#present().get(keyOf(migration)) ?? []));
    const added = written.filter(({ kind, commit }) => kind === "added" && commit === deletion.commit);
    return {
      migration: deletion.migration,
      isOnBase: deletion.isOnBase,
      writtenSince: writtenSince.sort(compareMigrations),
      addedWithIt: writtenSince.filter((each) => added.some(({ migration }) => keyOf(migration) === keyOf(each))),
    };
  }

  /** The last file that only the branch had at the path of one of the base's, if its code was different. */
  branchVersionOf(onBase: Migration): Migration | undefined {
    const changes = this.#changes.get(keyOf(onBase)) ?? [];
    return changes.find(({ isOnBase, migration }) => !isOnBase && !migration.unreadable && !sameCode(migration, onBase))
      ?.migration;
  }

  /** Whether any commit of the base held that name, as a file or in a squash's `replaces`. */
  wasOnBase({ app, name }: Named): boolean {
    return this.changes.some(
      ({ isOnBase, migration }) =>
        isOnBase &&
        migration.app === app &&
        (migration.name === name || migration.replaces.some((pair) => pair.name === name)),
    );
  }

  /** The file of that name if it still exists, else its last version. */
  private lastKnown(named: Named): Migration | undefined {
    return this.#present().get(keyOf(named)) ?? this.versions(named)[0];
  }

  /** What replaced a migration that is gone, following any number of renames and squashes. */
  succession(gone: Named): Succession | undefined {
    let how: Succession["how"] | undefined;
    const successors: Migration[] = [];
    const pending = new Map([[keyOf(gone), gone]]);
    for (const [key, named] of pending) {
      const present = this.#present().get(key);
      const step = present ? undefined : this.nextStep(named);
      if (present) successors.push(present);
      else if (!step) return undefined;
      how ??= step?.how;
      for (const next of step?.to ?? []) pending.set(keyOf(next), next);
    }
    return how && successors.length > 0 ? { how, successors } : undefined;
  }

  /** The keys of a migration's ancestors in its own app, deleted ones and the originals of squashes included. */
  ancestorKeys(migration: Migration): Set<string> {
    const earlier = ({ app, dependencies, replaces }: Migration, withOriginals: boolean): Named[] =>
      [...dependencies, ...(withOriginals ? replaces : [])]
        .filter(({ label }) => this.apps.resolve(label, app) === app)
        .map(({ name }) => ({ app, name }));
    const keys = new Map(earlier(migration, false).map((named) => [keyOf(named), named]));
    for (const named of keys.values()) {
      const known = this.lastKnown(named);
      for (const next of known ? earlier(known, true) : this.earlierInSquash(named)) keys.set(keyOf(next), next);
    }
    return new Set(keys.keys());
  }

  /** The ancestors of an original whose file cannot be found, read from the order of its squash's `replaces`. */
  private earlierInSquash({ app, name }: Named): Named[] {
    const squash = this.squashListing({ app, name });
    if (!squash) return [];
    const before = squash.replaces.slice(
      0,
      squash.replaces.findIndex((reference) => reference.name === name),
    );
    return [...squash.dependencies, ...before]
      .filter(({ label }) => label === app.label)
      .map((pair) => ({ app, name: pair.name }));
  }

  /** The version of a squash, present or past, whose `replaces` lists a name. */
  squashListing({ app, name }: Named): Migration | undefined {
    const lists = (squash: Migration): boolean =>
      squash.replaces.some((pair) => pair.name === name && this.apps.resolve(pair.label, squash.app) === app);
    const earlier = this.changes.map((change) => change.migration).filter(lists);
    return (
      [...this.#present().values()].find(lists) ??
      earlier.find((squash) => this.#present().has(keyOf(squash))) ??
      earlier[0]
    );
  }

  private nextStep(gone: Named): { how: Succession["how"]; to: readonly Named[] } | undefined {
    const squash = this.squashListing(gone);
    if (squash) return { how: "squashed", to: [squash] };
    const [last] = this.versions(gone);
    if (!last) return undefined;
    const renamed = this.renamedTo(last);
    if (renamed) return { how: "renamed", to: [renamed] };
    const retired = this.squashedByName(last);
    if (retired) return { how: "squashed", to: [retired] };
    if (isEmptyMerge(last))
      return { how: "dropped", to: last.dependencies.map(({ name }) => ({ app: last.app, name })) };
    return undefined;
  }

  /** The migrations that were added to its app by the commits that deleted it. */
  private addedOnDeletion(gone: Migration): Migration[] {
    const deletions = (this.#changes.get(keyOf(gone)) ?? []).filter((change) => change.kind === "deleted");
    const commits = new Set(deletions.map((change) => change.commit));
    return this.changes
      .filter(({ kind, commit, migration }) => kind === "added" && commits.has(commit) && migration.app === gone.app)
      .map((change) => change.migration);
  }

  /**
   * A rename needs two of three signs: the same name but for its number, the same code, and one commit for both files.
   * Among files that only the branch ever had, the name is enough.
   */
  private renamedTo(gone: Migration): Named | undefined {
    const ancestors = this.ancestorKeys(gone);
    const isOther = (other: Migration): boolean =>
      other.app === gone.app &&
      other.name !== gone.name &&
      !ancestors.has(keyOf(other)) &&
      !this.ancestorKeys(other).has(keyOf(gone));
    const sameName = (other: Migration): boolean => withoutNumber(other.name) === withoutNumber(gone.name);
    const copies = (other: Migration): boolean => this.versions(gone).some((version) => sameCode(version, other));
    const added = this.addedOnDeletion(gone);
    const present = [...this.#present().values()].filter(({ app }) => app === gone.app);
    const everything = [...present, ...this.changes.map((change) => change.migration)];
    const byEvidence = [
      () => added.filter((other) => sameName(other) && copies(other)),
      () => everything.filter((other) => other.app === gone.app && sameName(other) && copies(other)),
      () => added.filter(sameName),
      () => added.filter((other) => !isEmptyMerge(other) && copies(other)),
      // `git rebase` leaves no commit that holds both, and `rebase --resolve` may have edited the code.
      () => (this.wasOnBase(gone) ? [] : present.filter((other) => sameName(other) && !this.wasOnBase(other))),
    ];
    for (const evidence of byEvidence) {
      const candidates = evidence().filter(isOther);
      const existing = unique(candidates.map(keyOf).filter((key) => this.#present().has(key)));
      if (existing.length > 1) return undefined;
      if (candidates.length > 0) return this.#present().get(existing[0] ?? "") ?? candidates[0];
    }
    return undefined;
  }

  /** A squash that was added and retired in one commit has no `replaces` in history, so its name must give its range. */
  private squashedByName(gone: Migration): Named | undefined {
    const number = lastNumber(gone.name);
    return this.addedOnDeletion(gone).find(
      ({ name }) => name.includes("_squashed_") && number !== undefined && occupies(name, number),
    );
  }

  /** The last version of each deleted ancestor of `migrations`. */
  restore(migrations: readonly Migration[]): Migration[] {
    const goneParents = ({ app, dependencies, replaces }: Migration): Migration[] =>
      [...dependencies, ...replaces].flatMap(({ label, name }) => {
        const owner: App | undefined = this.apps.resolve(label, app);
        return owner && !this.#present().has(keyOf({ app: owner, name }))
          ? this.versions({ app: owner, name }).slice(0, 1)
          : [];
      });
    return [...reachable(migrations.flatMap(goneParents), goneParents)];
  }
}
