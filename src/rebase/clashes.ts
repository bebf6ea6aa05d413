/** Whether the branch's operations can follow the base's: they must not fail there, nor undo the base's changes. */
import { groupBy, unique } from "../collections.ts";
import type { Branch } from "../django/branch.ts";
import { isSquash, type Migration } from "../django/migration.ts";
import { flatten } from "../django/operations.ts";
import { operationsOf } from "../django/read-operations.ts";
import { History, mentioning } from "../django/replay.ts";
import type { Step } from "../django/state.ts";
import type { Finding } from "../report/finding.ts";
import type { Report } from "../report/report.ts";
import { quoted } from "../report/words.ts";
import { Ancestry } from "./clash/ancestry.ts";
import { codeOf } from "./clash/data.ts";
import { Question } from "./clash/question.ts";
import { clashesIn } from "./clash/run.ts";
import type { Clash } from "./clash/scene.ts";
import { asFinding, shownName, whySafe } from "./clash/wording.ts";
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

/** Only a file that has one of these can hold a custom or computed operation. */
const MAY_BE_CUSTOM = /\bclass (?!Migration\b)|\b(def|for|if)\b|^\s*(from|import) (?!django\b)/m;

class ClashFinder {
  readonly #ancestry: Ancestry;
  readonly #added: Migration[];
  /** With originals in place of squashes, where they are still there: they say better who did what. */
  readonly #base;

  constructor(private readonly branch: Branch) {
    this.#ancestry = new Ancestry(branch);
    this.#added = branch.added.map(({ written }) => written);
    this.#base = partWayOf(branch.base);
  }

  find(): ClashCheck {
    const { apps } = this.#base;
    const steps = this.stepsOf(this.#added);
    const question = new Question(steps, apps);
    const unseen = this.unseen();
    const news = [...question.relevantIn(new History(unseen, apps)), ...this.readersAmong(unseen, steps)];
    const ownApps = new Set([...this.#added, ...question.models].map(({ app }) => app));
    const nearby = unseen.filter(({ app }) => ownApps.has(app));
    const isAtRisk = news.length > 0 || nearby.some(isSquash) || !this.isOneLine();
    const findings = isAtRisk ? this.findings(question, news) : [];

    const rivals = unseen.filter(({ app }) => this.#added.some((own) => own.app === app));
    const notChecked = isAtRisk || rivals.length > 0 ? this.notChecked(steps, rivals) : [];
    const theirs = mentioning(rivals, unique(question.models.map(({ name }) => name))).slice(-MOST_DESCRIBED);
    const [ours, others] = [steps, this.stepsOf(unique([...theirs, ...news]))].map((side) =>
      side.map(({ operation }) => operation),
    );
    const isWhole = notChecked.length === 0 && findings.length === 0;
    return { findings, notChecked, whySafe: whySafe(this.branch.baseName, ours ?? [], others ?? [], isWhole) };
  }

  private stepsOf(migrations: readonly Migration[]): Step[] {
    return migrations.flatMap((migration) =>
      flatten(operationsOf(migration, this.#base.apps)).map(({ operation }) => ({ migration, operation })),
    );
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

  /** The base's data migrations that may use what the branch takes away, should they run after it. */
  private readersAmong(unseen: readonly Migration[], steps: readonly Step[]): Migration[] {
    const reduced = steps.flatMap(({ operation }) =>
      "model" in operation && /^(DeleteModel|Re(move|name)(Model|Field))$/.test(operation.kind)
        ? [operation.model.name]
        : [],
    );
    const rivals = unseen.filter((each) => !this.isInFork(each) || this.#added.some(({ app }) => app === each.app));
    return mentioning(rivals, unique(reduced)).filter(({ file }) => /RunPython/.test(file.text));
  }

  /** Such a migration is long merged, or came in when the branch was last updated. Nothing tells which. */
  private isInFork({ path }: Migration): boolean {
    return this.branch.trees.fork.entries.has(path);
  }

  private findings(question: Question, news: readonly Migration[]): Finding[] {
    const { written } = this.branch;
    const history = new History(unique([...this.#base.nodes, ...written.files]), written.apps);
    const relevant = new Set([...question.relevantIn(history), ...news, ...this.#added]);
    const setting = { apps: written.apps, ancestry: this.#ancestry, relevant };
    const isAdded = (migration: Migration): boolean => this.#ancestry.isAdded(migration);
    const found = this.orders().flatMap(({ order, database }) =>
      clashesIn(order, setting)
        .filter((clash) => this.counts(clash))
        .map((clash) => ({ clash, database })),
    );
    // Of two operations that clash in both orders, the usual order says enough.
    const usual = found.filter(({ database }) => !database).map(({ clash }) => clash);
    const distinct = found.filter(
      ({ clash, database }) =>
        !database ||
        !usual.some(
          ({ step, cause }) => step.migration === clash.cause.migration && cause.migration === clash.step.migration,
        ),
    );
    const repeats = groupBy(distinct, ({ clash: { step, does, did } }) =>
      JSON.stringify([step.migration.path, does, did]),
    );
    return [...repeats.values()]
      .flatMap((same) => same.slice(0, 1))
      .map(({ clash, database }) => {
        const isUnsure = clash.kind === "sql" || (clash.doubtful && this.isInFork(clash.cause.migration));
        return { ...asFinding(clash, this.branch, isAdded, database), severity: isUnsure ? "warning" : "error" };
      });
  }

  private counts({ kind, step, cause }: Clash): boolean {
    // Old data code of another app, run late on an empty database, mostly meets no rows. The branch's own tests run it.
    if ((kind === "code" || kind === "sql") && !this.#ancestry.isAdded(step.migration))
      return step.migration.app === cause.migration.app || !this.isInFork(step.migration);
    if (kind !== "undoes" || !("field" in step.operation)) return true;
    // The first step of removing a field safely: the column is relaxed in the database, and the model forgets it.
    const { model, name } = step.operation;
    return !flatten(operationsOf(step.migration, this.#base.apps)).some(
      ({ operation, inDatabase }) =>
        operation.kind === "RemoveField" && !inDatabase && operation.model.key === model.key && operation.name === name,
    );
  }

  /** An upgraded database runs the base first. Where the graph leaves the order open, others may not. */
  private orders(): { order: Migration[]; database?: string }[] {
    const { added, base } = this.branch;
    const result = partWayOf(this.branch.result);
    const asWritten = new Map(added.map(({ result, written }) => [result, written]));
    const orderOf = (plan: readonly Migration[]): Migration[] =>
      plan.flatMap((each) => asWritten.get(each) ?? base.file(each.app, each.name) ?? []);
    const fresh = result.forwardsPlan();
    const addsMerge = fresh.some(
      (each) =>
        !this.branch.trees.merged.entries.has(each.path) && !asWritten.has(each) && !base.file(each.app, each.name),
    );
    return [
      { order: [...this.#base.forwardsPlan(), ...this.#added] },
      { order: orderOf(fresh), database: "A new database" },
      ...(addsMerge
        ? [
            {
              order: orderOf(result.forwardsPlan([...asWritten.keys(), ...fresh])),
              database: "A database that has the branch already",
            },
          ]
        : []),
    ];
  }

  private notChecked(steps: readonly Step[], rivals: readonly Migration[]): string[] {
    const { apps } = this.#base;
    const theirs = this.stepsOf(rivals.filter(({ file }) => MAY_BE_CUSTOM.test(file.text)));
    const operations = [
      ...[...steps, ...theirs].filter(({ operation }) => operation.kind === "Unknown"),
      ...steps.filter((step) => codeOf(step, apps).some(({ incomplete }) => incomplete)),
    ];
    return unique([
      ...operations.map(({ migration, operation }) => {
        const part = operation.kind === "RunPython" ? "some of the code of " : "";
        return `${part}${quoted(operation.className)} in ${shownName(migration)}`;
      }),
      ...[...this.#added, ...rivals].filter(({ unreadable }) => unreadable).map((each) => `all of ${shownName(each)}`),
    ]);
  }
}

/** How many of the base's latest migrations are parsed only to word the sentence on safety. */
const MOST_DESCRIBED = 50;
