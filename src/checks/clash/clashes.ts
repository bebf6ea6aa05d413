/** Whether the branch's operations can follow the base's: they must not fail there, nor undo the base's changes. */

import type { Branch } from "../../branch/branch.ts";
import { withOriginals } from "../../branch/merged-graph.ts";
import { unique, uniqueBy } from "../../core/collections.ts";
import type { Finding } from "../../core/finding.ts";
import type { Report } from "../../core/report.ts";
import { Graph } from "../../django/graph/graph.ts";
import type { Migration } from "../../django/graph/migration.ts";
import { flatten, type Operation } from "../../django/state/operations.ts";
import { operationsOf } from "../../django/state/read-operations.ts";
import { ModelHistory, stepsIn } from "../../django/state/replay.ts";
import { Retirement } from "../history/retirement.ts";
import { Ancestry } from "./ancestry.ts";
import { type Clash, mayBeSquash } from "./operation-context.ts";
import { type Order, ordersOf } from "./orders.ts";
import { RelevantMigrations } from "./relevant-migrations.ts";
import { clashesIn } from "./run.ts";
import { notChecked, whySafe } from "./summary.ts";
import { asFinding } from "./wording.ts";

export interface ClashCheck extends Pick<Report, "whySafe" | "notChecked"> {
  /** An error blocks the rebase. */
  readonly findings: readonly Finding[];
}

export function findClashes(branch: Branch): ClashCheck {
  if (branch.added.length === 0)
    return { findings: [], whySafe: "The rebase is safe: the branch has no operation left to run.", notChecked: [] };
  return new ClashFinder(branch).find();
}

class ClashFinder {
  readonly #ancestry: Ancestry;
  readonly #added: Migration[];
  /** With originals in place of squashes, where they are still there: they say better who did what. */
  readonly #base: Graph;
  #orders: Order[] | undefined;

  constructor(private readonly branch: Branch) {
    this.#ancestry = new Ancestry(branch);
    this.#added = branch.added.map(({ written }) => written);
    this.#base = withOriginals(withoutDeleted(branch));
  }

  find(): ClashCheck {
    const { written } = this.branch;
    const [unseen, isOneLine] = [this.unseen(), this.isOneLine()];
    if (unseen.length === 0 && isOneLine)
      return { findings: [], notChecked: [], whySafe: whySafe(this.branch, [], true) };

    const readers = this.readersAmong(unseen);
    const question = new RelevantMigrations(
      stepsIn(this.#added, written.apps),
      stepsIn(readers, written.apps),
      written.apps,
    );
    const history = new ModelHistory(unique([...this.#base.nodes, ...written.files]), written.apps);
    const relevant = new Set([...question.relevantIn(history), ...readers, ...this.#added]);
    const [ownApps, usedApps] = [this.#added, question.models].map((list) => new Set(list.map(({ app }) => app)));
    const news = unseen.filter((each) => relevant.has(each) || (usedApps?.has(each.app) && mayBeSquash(each)));
    const findings = news.length > 0 || !isOneLine ? this.findings(relevant) : [];

    const rivals = unseen.filter((each) => ownApps?.has(each.app));
    const gaps = rivals.length + news.length > 0 ? notChecked(this.branch, unique([...rivals, ...news])) : [];
    return { findings, notChecked: gaps, whySafe: whySafe(this.branch, rivals, gaps.length + findings.length === 0) };
  }

  /** The base's migrations that some added one was written without. Its descendants have no less than it has. */
  private unseen(): Migration[] {
    const { written } = this.branch;
    const roots = this.#added.filter((each) => !written.parents(each).some((parent) => this.#ancestry.isAdded(parent)));
    const had = roots.map((root) => this.#ancestry.of(root));
    return this.#base.nodes.filter((migration) => !had.every((each) => each.includes(migration)));
  }

  /** Whether each added migration was written after those that run before it. */
  private isOneLine(): boolean {
    return this.#added.every((migration, index) => {
      const previous = this.#added[index - 1];
      return !previous || this.branch.written.parents(migration).includes(previous);
    });
  }

  private get orders(): Order[] {
    this.#orders ??= ordersOf(this.branch, this.#base);
    return this.#orders;
  }

  /** The base's data migrations that may use what the branch takes away, and that some database runs after it. */
  private readersAmong(unseen: readonly Migration[]): Migration[] {
    const losses = stepsIn(this.#added, this.#base.apps).flatMap(({ operation }) => namesLostBy(operation));
    const readers = unseen.filter(({ file }) => {
      const text = losses.length > 0 && file.text.includes("RunPython") ? file.text.toLowerCase() : "";
      return losses.some((names) => names.every((name) => text.includes(name.toLowerCase())));
    });
    if (readers.length === 0) return [];
    const isAdded = (migration: Migration): boolean => this.#ancestry.isAdded(migration);
    const later = new Set(this.orders.flatMap(({ migrations }) => migrations.slice(migrations.findIndex(isAdded))));
    return readers.filter((each) => later.has(each));
  }

  /** Such a migration is long merged, or came in when the branch was last updated. Nothing tells which. */
  private isInFork({ path }: Migration): boolean {
    return this.branch.trees.mergeBase.entries.has(path);
  }

  private findings(relevant: ReadonlySet<Migration>): Finding[] {
    const setting = { apps: this.#base.apps, ancestry: this.#ancestry, relevant };
    const found = this.orders.flatMap(({ migrations, database }) =>
      clashesIn(migrations, setting).flatMap((clash) => (this.counts(clash) ? [{ ...clash, database }] : [])),
    );
    return withoutRepeats(found).map((clash) => ({
      ...asFinding(clash, this.branch.baseName, this.#ancestry),
      severity: this.isSure(clash) ? "error" : "warning",
    }));
  }

  /** What may be long merged blocks only where the failure is certain. */
  private isSure({ kind, step, cause, doubtful, latent }: Clash): boolean {
    if (kind === "sql" || (doubtful && this.isInFork(cause.migration))) return false;
    return !(latent && this.isInFork(step.migration) && step.migration.app !== cause.migration.app);
  }

  private counts({ kind, step: { migration, operation } }: Clash): boolean {
    if (kind !== "undoes" || !("field" in operation)) return true;
    // The first step of removing a field safely: the column is relaxed in the database, and the model forgets it.
    return !flatten(operationsOf(migration, this.#base.apps)).some(
      ({ operation: other, inDatabase }) =>
        other.kind === "RemoveField" &&
        !inDatabase &&
        other.model.key === operation.model.key &&
        other.name === operation.name,
    );
  }
}

/** The base, less what the branch deletes outright. That is `edited-history`'s to report: a renamed file is no rival. */
function withoutDeleted(branch: Branch): Graph {
  const { base, changed } = branch;
  if (changed.every(({ after }) => after)) return base;
  const retirement = new Retirement(branch);
  return new Graph(
    base.files.filter((each) => retirement.isKept(each) || retirement.isCovered(each)),
    base.apps,
  );
}

/** The words that data code must hold to use what an operation takes away, if it takes anything. */
function namesLostBy(operation: Operation): string[][] {
  switch (operation.kind) {
    case "DeleteModel":
    case "RenameModel":
      return [[operation.model.name]];
    case "AlterOptions":
      return operation.replaces.includes("managers") ? [[operation.model.name]] : [];
    case "AlterField":
      return operation.field.to ? [[operation.model.name, operation.name]] : [];
    case "RemoveField":
    case "RenameField":
      return [[operation.model.name, operation.name]];
    default:
      return [];
  }
}

/** One clash shows in several views and orders, and at each use of a name. The first time says enough. */
function withoutRepeats(clashes: readonly Clash[]): Clash[] {
  const usual = clashes.filter(({ database }) => !database);
  const isMirror = ({ step, cause, database }: Clash): boolean =>
    database !== undefined &&
    usual.some(
      (other) =>
        other.kind !== "sql" && other.step.migration === cause.migration && other.cause.migration === step.migration,
    );
  return uniqueBy(
    clashes.filter((clash) => !isMirror(clash)),
    ({ step, does, did }) => JSON.stringify([step.migration.path, does, did]),
  );
}
