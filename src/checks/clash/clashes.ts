/** Whether the branch's operations can follow the base's: they must not fail there, nor undo the base's changes. */

import { Ancestry } from "../../branch/ancestry.ts";
import type { Branch } from "../../branch/branch.ts";
import { withOriginals } from "../../branch/merged-graph.ts";
import { remember, unique } from "../../core/collections.ts";
import type { Finding } from "../../core/finding.ts";
import type { Report } from "../../core/report.ts";
import { Graph } from "../../django/graph/graph.ts";
import type { App, Migration } from "../../django/graph/migration.ts";
import { mayBeSquash } from "../../django/graph/migration.ts";
import { mayHoldCustomOperation } from "../../django/operations/custom-classes.ts";
import { flatten } from "../../django/operations/operations.ts";
import { operationsOf } from "../../django/operations/read-operations.ts";
import { ModelHistory, mentioning } from "../../django/state/model-history.ts";
import { stepsIn } from "../../django/state/replay.ts";
import { Retirement } from "../history/retirement.ts";
import { partsWithoutReplaces, splitSquash } from "../history/split-squash.ts";
import {
  withDataCodeAtRisk,
  withDeletionAtRisk,
  withOrderingAtRisk,
  withSqlObjectAtRisk,
  withTableAtRisk,
} from "./at-risk.ts";
import { orderChecker } from "./check-order.ts";
import type { Cause, Clash } from "./clash.ts";
import { NEW_DATABASE, narrowed, type Order, ordersOf } from "./orders.ts";
import { RelevantMigrations } from "./relevant-migrations.ts";
import { isWhollyRead, notCompared, whatWasCompared } from "./summary.ts";
import { asFinding } from "./wording.ts";

export interface ClashCheck extends Pick<Report, "whySafe"> {
  /** Notes on the base's migrations that could not be read, and so were not compared with the branch's. */
  readonly notCompared: readonly Finding[];
  /** An error blocks the rebase. */
  readonly findings: readonly Finding[];
  /** Every clash, once for each operation, view and order. Several may share a finding. */
  readonly clashes: readonly ReportedClash[];
  /** Not among `clashes`: those that go away if the branch's migration depends on the base's, in another app. */
  readonly unordered: readonly UnorderedClash[];
}

export interface UnorderedClash {
  /** Its `step` is the base's, and its `cause` the branch's. */
  readonly clash: Clash;
  /** Whether a new database is sure to fail on it. */
  readonly certain: boolean;
}

export interface ReportedClash {
  readonly clash: Clash;
  readonly finding: Finding;
}

const NO_CLASHES = { findings: [], clashes: [], unordered: [], notCompared: [] };

export function findClashes(branch: Branch): ClashCheck {
  if (branch.added.length === 0) return { ...NO_CLASHES, whySafe: "The branch has no operation left to run." };
  return new ClashFinder(branch).find();
}

class ClashFinder {
  readonly #ancestry: Ancestry;
  readonly #added: Migration[];
  /** Originals stand in for their squashes where the files remain, so that a finding can name the exact migration. */
  readonly #base: Graph;
  #orders: Order[] | undefined;

  constructor(private readonly branch: Branch) {
    this.#ancestry = new Ancestry(branch);
    this.#added = branch.added.map(({ written }) => written);
    this.#base = withOriginals(withoutDeleted(branch));
  }

  find(): ClashCheck {
    const [unseen, isOneChain] = [this.unseen(), this.isOneChain()];
    if (unseen.length === 0 && isOneChain) return { ...NO_CLASHES, whySafe: whatWasCompared(this.branch, [], true) };

    const { relevant, usedApps } = this.relevantMigrations(unseen);
    const ownApps = new Set(this.#added.map(({ app }) => app));
    const unseenRelevant = unseen.filter((each) => relevant.has(each) || (usedApps.has(each.app) && mayBeSquash(each)));
    const orders = unseenRelevant.length > 0 || !isOneChain ? this.orders : [];
    const { ordered, unordered } = this.search(orders, relevant, unseen);
    const clashes = this.withFindings(ordered);
    const findings = unique(clashes.map(({ finding }) => finding));

    const inSameApps = unseen.filter((each) => ownApps.has(each.app));
    const theirs = unique([...inSameApps, ...unseenRelevant]);
    const gaps = notCompared(this.branch, theirs);
    const isSure = gaps.length + findings.length === 0 && (theirs.length === 0 || isWhollyRead(this.branch));
    return {
      findings,
      clashes,
      unordered,
      notCompared: gaps,
      whySafe: whatWasCompared(this.branch, inSameApps, isSure),
    };
  }

  /** The base's migrations that the branch had not seen. Its later migrations saw all that its first ones did. */
  private unseen(): Migration[] {
    const { written } = this.branch;
    const roots = this.#added.filter((each) => !written.parents(each).some((parent) => this.#ancestry.isAdded(parent)));
    const ancestors = roots.map((root) => this.#ancestry.of(root));
    return this.#base.nodes.filter((migration) => !ancestors.every((each) => each.includes(migration)));
  }

  /** Whether the branch's migrations form one chain, so that they cannot clash with each other. */
  private isOneChain(): boolean {
    return this.#added.every((migration, index) => {
      const previous = this.#added[index - 1];
      return !previous || this.branch.written.parents(migration).includes(previous);
    });
  }

  private get orders(): Order[] {
    this.#orders ??= ordersOf(this.branch, this.#base);
    return this.#orders;
  }

  /** The migrations to replay, and the apps whose models the branch uses. */
  private relevantMigrations(unseen: readonly Migration[]): {
    relevant: Set<Migration>;
    usedApps: Set<App | undefined>;
  } {
    const { written } = this.branch;
    const { apps } = written;
    const steps = stepsIn(this.#added, apps);
    const operations = steps.map(({ operation }) => operation);
    const atRisk = [
      ...this.runningLater(withDataCodeAtRisk(unseen, operations)),
      ...withOrderingAtRisk(unseen, operations),
    ];
    const search = new RelevantMigrations(steps, stepsIn(atRisk, apps), apps);
    const usedApps = new Set(search.models.map(({ app }) => app));
    const candidates = unseen.filter((each) => usedApps.has(each.app) && mayHoldCustomOperation(each));
    const relevant = new Set([
      ...search.relevantIn(new ModelHistory(unique([...this.#base.nodes, ...written.files]), apps)),
      ...mentioning(candidates, unique(search.models.map(({ name }) => name))),
      ...withSqlObjectAtRisk(unseen, this.#added, apps),
      ...withTableAtRisk(unseen, operations),
      ...withDeletionAtRisk(unseen, operations),
      ...atRisk,
      ...this.branch.newParents,
      ...this.#added,
    ]);
    return { relevant, usedApps };
  }

  /** Those that some database runs after one of the branch's migrations. */
  private runningLater(migrations: readonly Migration[]): Migration[] {
    if (migrations.length === 0) return [];
    const isAdded = (migration: Migration): boolean => this.#ancestry.isAdded(migration);
    const later = new Set(this.orders.flatMap((order) => order.migrations.slice(order.migrations.findIndex(isAdded))));
    return migrations.filter((each) => later.has(each));
  }

  /** Such a migration was either merged long ago or came in with the branch's last update. Git cannot tell which. */
  private isInMergeBase({ path }: Migration): boolean {
    return this.branch.trees.mergeBase.entries.has(path);
  }

  private search(orders: readonly Order[], relevant: ReadonlySet<Migration>, unseen: readonly Migration[]) {
    const { newParents } = this.branch;
    const inputs = { newParents, apps: this.#base.apps, ancestry: this.#ancestry, relevant, unseen: new Set(unseen) };
    const clashesIn = orderChecker(inputs);
    const ordered: Clash[] = [];
    const unordered: UnorderedClash[] = [];
    const onUpgrade = new Set<string>();
    for (const order of narrowed(orders, (each) => relevant.has(each) || mayBeSquash(each))) {
      const { database, isAllowedButNotDefault } = order;
      for (const found of clashesIn(order).filter((each) => !this.isSafeRemoval(each))) {
        const clash = { ...found, database };
        const { step, cause, detail, doubtful, onlyWithRows } = clash;
        if (!database && detail.kind !== "sql") onUpgrade.add(pairOf(cause, step));
        const isAcrossApps = !this.#ancestry.isAdded(step.migration) && step.migration.app !== cause.migration.app;
        const certain = database === NEW_DATABASE && detail.kind !== "sql" && !doubtful && !onlyWithRows;
        if (isAcrossApps && !onUpgrade.has(pairOf(step, cause))) unordered.push({ clash, certain });
        else if (!isAllowedButNotDefault) ordered.push(clash);
      }
    }
    return { ordered, unordered };
  }

  private withFindings(found: readonly Clash[]): ReportedClash[] {
    const findings = new Map<string, Finding>();
    const onUpgrade = new Map<string, Finding>();
    // One clash is found in each view and order, and at each use of a name. All of those share the first one's finding.
    return found.map((clash) => {
      const { step, cause, does, did, database, detail } = clash;
      const finding =
        (database ? onUpgrade.get(pairOf(step, cause)) : undefined) ??
        remember(findings, JSON.stringify([step.migration.path, does, did]), () => this.findingFor(clash));
      if (!database && detail.kind !== "sql") remember(onUpgrade, pairOf(cause, step), () => finding);
      return { clash, finding };
    });
  }

  private findingFor(clash: Clash): Finding {
    const { squashes, result, base } = this.branch;
    // What such a part clashes with is the work of its own originals, so the base is not to blame.
    const paths = [clash.step, clash.cause].map(({ migration }) => migration.path);
    for (const squash of squashes) {
      const part = partsWithoutReplaces(squash, result, base).find(({ path }) => paths.includes(path));
      if (part) return splitSquash(part, squash);
    }
    return {
      ...asFinding(clash, this.branch, this.#ancestry),
      severity: this.isSure(clash) ? "error" : "warning",
    };
  }

  /** A clash with a migration that may be old blocks only if the failure is certain. */
  private isSure({ detail, cause, doubtful }: Clash): boolean {
    return detail.kind !== "sql" && !(doubtful && this.isInMergeBase(cause.migration));
  }

  /** The first step of removing a field safely makes its column nullable, and removes the field from the state only. */
  private isSafeRemoval({ detail: { kind }, step: { migration, operation } }: Clash): boolean {
    if (kind !== "overwrites" || !("field" in operation)) return false;
    return flatten(operationsOf(migration, this.#base.apps)).some(
      ({ operation: other, inDatabase }) =>
        other.kind === "RemoveField" &&
        !inDatabase &&
        other.model.key === operation.model.key &&
        other.name === operation.name,
    );
  }
}

/** Without the files that the branch deletes, which `edited-history` reports. A renamed one would clash with itself. */
function withoutDeleted(branch: Branch): Graph {
  const { base, changed } = branch;
  if (changed.every(({ after }) => after)) return base;
  const retirement = new Retirement(branch);
  return new Graph(
    base.files.filter((each) => retirement.isKept(each) || retirement.isCovered(each)),
    base.apps,
  );
}

function pairOf(first: Cause, second: Cause): string {
  return `${first.migration.path}\0${second.migration.path}`;
}
