/** Whether the branch's operations can follow the base's: they must not fail there, nor undo the base's changes. */
import { groupBy, unique } from "../collections.ts";
import type { Branch } from "../django/branch.ts";
import type { Graph } from "../django/graph.ts";
import type { Migration } from "../django/migration.ts";
import { flatten } from "../django/operations.ts";
import { operationsOf } from "../django/read-operations.ts";
import { History, mentioning, stepsIn } from "../django/replay.ts";
import type { Step } from "../django/state.ts";
import type { Finding } from "../report/finding.ts";
import type { Report } from "../report/report.ts";
import { Ancestry } from "./clash/ancestry.ts";
import { ordersOf } from "./clash/orders.ts";
import { Question } from "./clash/question.ts";
import { clashesIn } from "./clash/run.ts";
import { type Clash, mayBeSquash } from "./clash/scene.ts";
import { notChecked, whySafe } from "./clash/summary.ts";
import { asFinding } from "./clash/wording.ts";
import { partWayOf } from "./union.ts";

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

  constructor(private readonly branch: Branch) {
    this.#ancestry = new Ancestry(branch);
    this.#added = branch.added.map(({ written }) => written);
    this.#base = partWayOf(branch.base);
  }

  find(): ClashCheck {
    const { written } = this.branch;
    const [unseen, isOneLine] = [this.unseen(), this.isOneLine()];
    if (unseen.length === 0 && isOneLine)
      return { findings: [], notChecked: [], whySafe: whySafe(this.branch, [], true) };

    const steps = stepsIn(this.#added, written.apps);
    const question = new Question(steps, written.apps);
    const history = new History(unique([...this.#base.nodes, ...written.files]), written.apps);
    const relevant = new Set([...question.relevantIn(history), ...this.readersAmong(unseen, steps), ...this.#added]);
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

  /**
   * The base's data migrations that may use what the branch takes away, should they run after it. Those of other apps
   * that the branch already holds are left to its own tests, which run them.
   */
  private readersAmong(unseen: readonly Migration[], steps: readonly Step[]): Migration[] {
    const reduced = steps.flatMap(({ operation }) =>
      "model" in operation && /^(DeleteModel|Re(move|name)(Model|Field))$/.test(operation.kind)
        ? [operation.model.name]
        : [],
    );
    const readers = mentioning(unseen, unique(reduced)).filter(({ file }) => file.text.includes("RunPython"));
    return readers.filter((each) => this.isRival(each));
  }

  private isRival(migration: Migration): boolean {
    return !this.isInFork(migration) || this.#added.some(({ app }) => app === migration.app);
  }

  /** Such a migration is long merged, or came in when the branch was last updated. Nothing tells which. */
  private isInFork({ path }: Migration): boolean {
    return this.branch.trees.fork.entries.has(path);
  }

  private findings(relevant: ReadonlySet<Migration>): Finding[] {
    const setting = { apps: this.#base.apps, ancestry: this.#ancestry, relevant };
    const found = ordersOf(this.branch, this.#base).flatMap(({ migrations, database }) =>
      clashesIn(migrations, setting).flatMap((clash) => (this.counts(clash) ? [{ ...clash, database }] : [])),
    );
    return withoutRepeats(found).map((clash) => {
      const isUnsure = clash.kind === "sql" || (clash.doubtful && this.isInFork(clash.cause.migration));
      return { ...asFinding(clash, this.branch.baseName, this.#ancestry), severity: isUnsure ? "warning" : "error" };
    });
  }

  private counts({ kind, step: { migration, operation } }: Clash): boolean {
    if (kind === "code" || kind === "sql") return this.isRival(migration);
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

/** One clash shows in several views and orders, and at each use of a name. The first time says enough. */
function withoutRepeats(clashes: readonly Clash[]): Clash[] {
  const usual = clashes.filter(({ database }) => !database);
  const isMirror = ({ step, cause, database }: Clash): boolean =>
    database !== undefined &&
    usual.some(
      (other) =>
        other.kind !== "sql" && other.step.migration === cause.migration && other.cause.migration === step.migration,
    );
  const alike = groupBy(
    clashes.filter((clash) => !isMirror(clash)),
    ({ step, does, did }) => JSON.stringify([step.migration.path, does, did]),
  );
  return [...alike.values()].flatMap((same) => same.slice(0, 1));
}
