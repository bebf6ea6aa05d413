/** `oneleaf squash`: replaces runs of migrations by one each, and with `--retire` deletes what they replaced. */
import { realpathSync } from "node:fs";
import { applyChanges } from "../apply/work-tree.ts";
import { UserError } from "../core/errors.ts";
import type { FileChange } from "../core/report.ts";
import { isInstalled, type Tree } from "../core/tree.ts";
import { Graph } from "../django/graph/graph.ts";
import { isSquash, pathFor, readMigration } from "../django/graph/migration.ts";
import type { Checkout } from "../git/repository.ts";
import { readWorkTree } from "../git/work-tree.ts";
import { assetPath } from "../load/assets.ts";
import { requireWorkTree } from "../load/head.ts";
import { loadProject } from "../load/project.ts";
import { locateRuntime, type Runtime } from "../runtime/locate.ts";
import { runEntry } from "../runtime/run.ts";
import { markerChanges } from "../squash/markers.ts";
import {
  cautious,
  planSquash,
  type Selection,
  type SquashPlan,
  type Surveyed,
  surveyFromFiles,
} from "../squash/plan.ts";
import { faultsOf } from "../squash/refusal.ts";
import { type Failure, type Proved, refusalFor, type SquashResult } from "../squash/result.ts";
import { planRetirement } from "../squash/retire.ts";
import { appsCalled } from "./graph.ts";

export interface SquashOptions {
  readonly python?: string;
  readonly until?: string;
  readonly fromState?: boolean;
  readonly retire?: boolean;
  readonly dryRun?: boolean;
}

/** One squash can hold years of migrations, and Django reports nothing while it applies it. */
const TIMEOUT_SECONDS = 1800;

interface Job extends SquashOptions {
  readonly checkout: Checkout;
  readonly root: string;
  readonly tree: Tree;
  readonly graph: Graph;
  readonly selection: Selection;
  onProgress(text: string): void;
}

export async function squash(
  checkout: Checkout,
  labels: readonly string[],
  options: SquashOptions,
  onProgress: (text: string) => void,
): Promise<SquashResult> {
  const { repository, gitFolder, folder } = checkout;
  const root = requireWorkTree(checkout, "Run `oneleaf squash` in a clone that has the branch checked out.");
  const { tree } = await readWorkTree(repository, root, gitFolder);
  const { project } = await loadProject(repository, tree, { folder, confined: false });
  const graph = new Graph(project.migrationsIn(tree), project.apps);
  const until =
    options.until === undefined
      ? tree
      : await repository.objects.tree((await repository.resolve(options.until)).commit);
  const selection: Selection = {
    apps: labels.length > 0 ? [...new Set(labels.flatMap((label) => appsCalled(label, graph)))] : project.apps.all,
    isOldEnough: ({ path }) => until.entries.has(path),
  };
  const refusals = faultsOf(graph, selection.apps);
  if (refusals.length > 0) return { kind: "refused", refusals };
  const job = { ...options, checkout, root, tree, graph, selection, onProgress };
  return options.retire ? retire(job) : options.dryRun ? preview(job) : squashRuns(job);
}

async function retire({ checkout, root, tree, graph, selection, dryRun = false }: Job): Promise<SquashResult> {
  const code = [...tree.entries.keys()].filter((path) => path.endsWith(".py") && !isInstalled(path));
  await checkout.repository.objects.load([tree], code);
  const retirement = planRetirement(tree, graph, selection);
  if (retirement.refusals.length > 0) return { kind: "refused", refusals: retirement.refusals };
  if (!dryRun) applyChanges(root, retirement.changes);
  return { kind: "retired", retirement, dryRun };
}

async function preview(job: Job): Promise<SquashResult> {
  const { graph, selection, python } = job;
  try {
    return { kind: "planned", plan: planSquash(graph, await survey(job, runtimeFor(job)), selection) };
  } catch (error) {
    if (!(error instanceof UserError) || python !== undefined) throw error;
    return {
      kind: "planned",
      plan: planSquash(graph, surveyFromFiles(graph), selection),
      withoutDjango: error.message,
    };
  }
}

async function squashRuns(job: Job): Promise<SquashResult> {
  const { graph, selection, fromState = false } = job;
  const runtime = runtimeFor(job);
  const surveyed = await survey(job, runtime);
  const fewest = planSquash(graph, surveyed, selection);
  if (fewest.runs.length === 0) return { kind: "planned", plan: fewest };

  const made = await make(job, runtime, fewest);
  if (!("failure" in made)) return write(job, fewest, made);
  const safer = planSquash(graph, cautious(surveyed), selection);
  const namesOf = ({ runs }: SquashPlan): string => runs.map(({ app, name }) => pathFor(app, name)).join();
  if (made.failure.kind === "different" && safer.runs.length > 0 && namesOf(safer) !== namesOf(fewest)) {
    job.onProgress("Trying again with more runs, so that data migrations keep their place among the other apps");
    const remade = await make(job, runtime, safer);
    if (!("failure" in remade)) return write(job, safer, remade);
  }
  return { kind: "refused", refusals: [refusalFor(made.failure, fromState)] };
}

function runtimeFor({ root, checkout: { folder }, tree, python }: Job): Runtime {
  return locateRuntime({ root, folder, paths: tree.entries.keys(), scripts: assetPath("python"), python });
}

function survey({ root, graph, selection, fromState = false }: Job, runtime: Runtime): Promise<Surveyed[]> {
  const candidates = selection.apps
    .flatMap((app) => graph.nodesOf(app))
    .filter((migration) => selection.isOldEnough(migration) && !isSquash(migration))
    .map(({ path }) => path);
  return runEntry(runtime, "squash.survey", { root: realpathSync.native(root), candidates, fromState });
}

function make(job: Job, runtime: Runtime, { runs, order }: SquashPlan): Promise<Proved | { failure: Failure }> {
  const labels = new Map(order.map(({ path, label }) => [path, label]));
  const request = {
    runs: runs.map(({ name, replaces }) => ({
      label: labels.get(replaces[0]?.path ?? ""),
      name,
      replaces: replaces.map((original) => original.name),
    })),
    order: order.map(({ label, name }) => [label, name]),
    fromState: job.fromState ?? false,
  };
  return runEntry(runtime, "squash.make", request, { onEvent: job.onProgress, timeoutSeconds: TIMEOUT_SECONDS });
}

function write({ root, tree, graph, fromState = false }: Job, plan: SquashPlan, proved: Proved): SquashResult {
  const created = plan.runs.map(({ app, name }, index) =>
    readMigration(app, pathFor(app, name), Buffer.from(proved.squashes[index]?.source ?? "")),
  );
  const result = new Graph([...graph.files, ...created], graph.apps);
  const touched = new Set(created.map(({ app }) => app));
  // The files hold dependencies that these settings may not use, and `check` reads them all.
  const refusals = faultsOf(result, [...touched]);
  if (refusals.length > 0) return { kind: "refused", refusals };
  const changes: FileChange[] = [
    ...created.map(({ path, file }): FileChange => ({ kind: "create", path, after: file.bytes })),
    ...markerChanges(tree, result, touched),
  ];
  applyChanges(root, changes);
  return { kind: "squashed", plan, proved, changes, fromState };
}
