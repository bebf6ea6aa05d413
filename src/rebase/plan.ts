/** From both sides' files to a checked plan: find faults and conflicts, arrange, rewrite, and load the result again. */
import { groupBy, unique } from "../collections.ts";
import { Graph } from "../django/graph.ts";
import { type App, compareMigrations, fullName, keyOf, type Migration, pathFor } from "../django/migration.ts";
import { withoutNumber } from "../django/numbers.ts";
import { postOrder } from "../django/traversal.ts";
import { type Finding, finding } from "../report/finding.ts";
import type { AppPlan, FileChange, Verdict } from "../report/report.ts";
import { quoted } from "../report/words.ts";
import { type Arrangement, arrange } from "./arrange.ts";
import { type Conflict, findConflict, multipleLeaves, orphanFinding, placeOf, rebaseHelp } from "./conflicts.ts";
import { baseConflict, cycle, findFaults, isMissingIn, leafList, missingDependency } from "./faults.ts";
import { planMarkers } from "./marker-plan.ts";
import { type Rewrite, rewrite } from "./rewrite.ts";
import { describeApp } from "./sketch.ts";
import { partWayOf, type Union } from "./union.ts";

export interface PlanOptions {
  /** The paths of the branch's migrations that must keep their names and parents. */
  readonly deployed: ReadonlySet<string>;
  /** Paths on which a merge in progress has stopped. */
  readonly unmerged: ReadonlySet<string>;
  readonly configPath: string | undefined;
  /** False for a finding that the project has turned off. It is then no reason to rebase. */
  isWanted(finding: Finding): boolean;
}

export interface Plan {
  readonly verdict: Verdict;
  /** Why the verdict is "blocked". These are shown even if their rule is off. */
  readonly blocking: readonly Finding[];
  readonly findings: readonly Finding[];
  readonly changes: readonly FileChange[];
  readonly apps: readonly AppPlan[];
  /** Both sides after the plan, or as they are when there is none. */
  readonly graph: Graph;
  /** From each of the union's own nodes to its node in `graph`. A dropped one has no entry. */
  readonly becomes: ReadonlyMap<Migration, Migration>;
  /** The content of marker files once base and branch are merged. */
  readonly markers: ReadonlyMap<string, Buffer>;
}

const BY_HAND =
  "No rebase can mend this. Merge the base, then correct it by hand or with `manage.py makemigrations --merge`.";

export function planRebase(union: Union, options: PlanOptions): Plan {
  const { graph, sides } = union;
  const faults = findFaults(union);
  const own = groupBy(ownInDependencyOrder(union), (migration) => migration.app);
  const orphaned = new Set(union.orphans.filter(({ app, from }) => app === from.app).map(({ app }) => app));
  const conflicts = [...own]
    .filter(([app]) => !faults.unsound.has(app))
    .map(([app, migrations]) => findConflict(union, app, migrations, options.deployed))
    .filter(({ app, findings }) => orphaned.has(app) || findings.some(options.isWanted));
  const reasons = [
    ...conflicts.flatMap((conflict) => conflict.findings),
    ...union.orphans.map((orphan) => orphanFinding(orphan, rebaseHelp(sides.baseName))),
  ];
  const remarks = [...faults.remarks, ...forksOnBase(union, faults.unsound)];
  const unchanged = { changes: [], graph, becomes: new Map(union.own.map((node) => [node, node])), markers: new Map() };
  const blocked = (blocking: readonly Finding[]): Plan => {
    const apps = conflicts.map((conflict) => describeApp(union, conflict.app, conflict));
    return { ...unchanged, verdict: "blocked", blocking, findings: [...reasons, ...remarks], apps };
  };

  const obstacles = [...faults.blocking, ...beyondRepair(union, own, faults.unsound, options.deployed)];
  if (obstacles.some(options.isWanted) || (obstacles.length > 0 && reasons.length > 0)) return blocked(obstacles);
  const attempts = conflicts.map((conflict) => arrange(union, conflict, options.deployed));
  const arrangements = attempts.filter((attempt) => "placed" in attempt);
  if (arrangements.length < attempts.length) return blocked(attempts.filter((attempt) => "rule" in attempt));

  const moving = reasons.length > 0;
  const rewritten = moving ? rewrite(union, arrangements, options.configPath) : undefined;
  const result = rewritten ? reload(union, rewritten) : graph;
  const wrong = rewritten ? [...rewritten.blocking, ...faultsOfResult(union, result, conflicts)] : [];
  if (wrong.length > 0) return blocked(wrong);
  // A ready plan that changed nothing would be ready again, and the Action would push it for ever.
  if (rewritten?.changes.length === 0) return blocked(reasons.map((reason) => ({ ...reason, help: BY_HAND })));

  const markers = planMarkers(sides, result, options.unmerged);
  const stale = markers.stale.filter((entry) => !faults.unsound.has(entry.app));
  const needed = moving || stale.some((entry) => options.isWanted(entry.finding));
  const { becomes = unchanged.becomes, created = [] } = rewritten ?? {};
  const affected = unique([...conflicts, ...union.orphans.map(({ from }) => from), ...stale].map(({ app }) => app));
  const describe = (app: App): AppPlan => {
    const arrangement = arrangements.find((each: Arrangement) => each.app === app);
    return describeApp(
      union,
      app,
      conflicts.find((each) => each.app === app),
      { graph: result, becomes, created, arrangement },
    );
  };
  return {
    verdict: needed ? "ready" : "not-needed",
    blocking: [],
    findings: [
      ...reasons,
      ...stale.map((entry) => entry.finding),
      ...(rewritten?.stale ?? []),
      ...remarks,
      ...markers.remarks,
    ],
    changes: needed ? [...(rewritten?.changes ?? []), ...markers.changes] : [],
    apps: needed ? affected.map(describe) : [],
    graph: result,
    becomes,
    markers: markers.merged,
  };
}

/** One order for all apps, so that the lines of two apps cannot contradict each other. */
function ownInDependencyOrder({ own, graph }: Union): Migration[] {
  const mine = new Set(own);
  // After an earlier rebase of a name that both sides used, its follower seems to follow the base's file of that name.
  const unnumbered = ({ app, name }: Migration): string => keyOf({ app, name: withoutNumber(name) });
  const followed = new Set(
    own.flatMap((each) => graph.parentsInApp(each).filter((parent) => !mine.has(parent))).map(unnumbered),
  );
  const wasRenamed = (migration: Migration): number => Number(followed.has(unnumbered(migration)));
  const starts = own.toSorted((a, b) => wasRenamed(b) - wasRenamed(a) || compareMigrations(a, b));
  const order = postOrder(starts, (node) => graph.parents(node).toReversed());
  return order.filter((migration) => mine.has(migration));
}

function forksOnBase({ graph, sides }: Union, unsound: ReadonlySet<App>): Finding[] {
  return sides.project.apps.all.flatMap((app) => {
    const leaves = sides.base.leaves(app);
    const last = leaves.at(-1);
    if (!last || leaves.length < 2 || unsound.has(app) || graph.leaves(app).length < 2) return [];
    const message = `${quoted(app.label)} has ${leaves.length} leaves, ${leafList(leaves)}, so \`migrate\` refuses to run.`;
    return [baseConflict({ ...placeOf(last), message }, sides.baseName)];
  });
}

/** Conflicts that only a change to a migration that must not change could mend. */
function beyondRepair(
  union: Union,
  own: ReadonlyMap<App, unknown>,
  unsound: ReadonlySet<App>,
  deployed: ReadonlySet<string>,
): Finding[] {
  const { graph, sides } = union;
  const forkedByEdits = unique(sides.changed.map(({ before }) => before.app))
    .filter(
      (app) =>
        !own.has(app) && !unsound.has(app) && graph.leaves(app).length > Math.max(1, sides.base.leaves(app).length),
    )
    .map((app) =>
      multipleLeaves(union, app, graph, [], "This branch's changes to merged migrations cause the fork. Undo them."),
    );
  const deployedOrphans = union.orphans
    .filter(({ from, how }) => deployed.has(from.path) && how !== "squashed")
    .map((orphan) =>
      orphanFinding(
        orphan,
        "This migration may be deployed, so its parents must stay. Restore the parent under its old name, and add a merge migration.",
      ),
    );
  const stranded = sides.kept
    .filter(({ app, name, path }) => !sides.trees.fork.entries.has(path) && path !== pathFor(app, name))
    .map((migration) =>
      finding(
        "git-conflict",
        placeOf(migration),
        `${quoted(sides.baseName)} added ${quoted(fullName(migration))} to a folder that this branch moves, so Django will not find it.`,
        `Merge ${quoted(sides.baseName)}, move the file to ${quoted(migration.app.path)}, then run \`oneleaf rebase\`.`,
      ),
    );
  return [...forkedByEdits, ...deployedOrphans, ...stranded];
}

function reload(union: Union, { becomes, created }: Rewrite): Graph {
  const editable = new Set(union.editable());
  const untouched = union.graph.files.filter((migration) => !editable.has(migration));
  return new Graph([...untouched, ...becomes.values(), ...created], union.graph.apps);
}

/** The last line of defence: whatever the plan was meant to do, its result must load. */
function faultsOfResult(union: Union, result: Graph, conflicts: readonly Conflict[]): Finding[] {
  const { sides } = union;
  const cyclicBefore = new Set(union.graph.cycles().flat().map(keyOf));
  const partWay = partWayOf(result);
  const cycles = (result.cycles().length || partWay === result ? result : partWay).cycles();
  const faults = [
    ...cycles
      .filter((members) => !members.some((member) => cyclicBefore.has(keyOf(member))))
      .map((members) => cycle(members)),
    ...result.missing
      .filter((missing) => !isMissingIn(sides.base, missing))
      .map((missing) => missingDependency(missing, result, sides)),
  ];
  for (const { app, own } of faults.length ? [] : conflicts) {
    const files = result.files.filter((migration) => migration.app === app);
    const sound =
      new Set(files.map(({ name }) => name)).size === files.length && files.every(({ unreadable }) => !unreadable);
    const oneLeaf =
      result.leaves(app).length === 1 &&
      partWay.leaves(app).length <= Math.max(1, partWayOf(sides.base).leaves(app).length);
    if (sound && oneLeaf) continue;
    const message = `${quoted(app.label)} is still not one line of migrations.`;
    faults.push(finding("multiple-leaves", own[0] ? placeOf(own[0]) : { path: app.path, line: 1 }, message, BY_HAND));
  }
  return faults.map((fault) => ({
    ...fault,
    message: `A rebase would not mend this branch. After it: ${fault.message}`,
  }));
}
