/** `oneleaf squash`: replaces each run of migrations by one squash. With `--retire`, it deletes the replaced files. */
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
import { loadProject } from "../load/project.ts";
import { requireWorkTree } from "../load/request.ts";
import { locateRuntime, type Runtime } from "../runtime/locate.ts";
import { runEntry } from "../runtime/run.ts";
import { markerFileChanges } from "../squash/marker-files.ts";
import {
  planSquash,
  type Selection,
  type SquashPlan,
  type SquashRequest,
  type SurveyedMigration,
  type SurveyRequest,
  surveyFromFiles,
  withPossibleParents,
} from "../squash/plan.ts";
import { graphRefusals } from "../squash/refusal.ts";
import { type ProofResult, type Proved, refusalFor, type SquashResult } from "../squash/result.ts";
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

/** The work tree's migrations, and which of them the user chose. */
interface Workspace {
  readonly checkout: Checkout;
  readonly root: string;
  readonly tree: Tree;
  readonly graph: Graph;
  readonly selection: Selection;
}

export async function squash(
  checkout: Checkout,
  labels: readonly string[],
  { python, until, fromState = false, retire, dryRun = false }: SquashOptions,
  onProgress: (text: string) => void,
): Promise<SquashResult> {
  const workspace = await loadWorkspace(checkout, labels, until);
  const { graph, selection } = workspace;
  const refusals = graphRefusals(graph, selection.apps);
  if (refusals.length > 0) return { kind: "refused", refusals };
  if (retire) return retireSquashes(workspace, dryRun);
  if (dryRun) return preview(workspace, python, fromState);

  const runtime = runtimeFor(workspace, python);
  const surveyed = await survey(workspace, runtime, fromState);
  const plan = planSquash(graph, surveyed, selection);
  if (plan.runs.length === 0) return { kind: "planned", plan };

  const proof = await makeAndProve(runtime, plan, fromState, onProgress);
  if (!("failure" in proof)) return write(workspace, plan, proof, fromState);

  const saferPlan = planSquash(graph, withPossibleParents(surveyed), selection);
  if (proof.failure.kind === "different" && saferPlan.runs.length > 0 && newPaths(saferPlan) !== newPaths(plan)) {
    onProgress("Trying again with shorter squashes, so that data migrations keep their place among the other apps");
    const saferProof = await makeAndProve(runtime, saferPlan, fromState, onProgress);
    if (!("failure" in saferProof)) return write(workspace, saferPlan, saferProof, fromState);
  }
  return { kind: "refused", refusals: [refusalFor(proof.failure, fromState)] };
}

async function loadWorkspace(checkout: Checkout, labels: readonly string[], until?: string): Promise<Workspace> {
  const { repository, gitFolder, folder } = checkout;
  const root = requireWorkTree(checkout, "Run `oneleaf squash` in a clone that has the branch checked out.");
  const { tree } = await readWorkTree(repository, root, gitFolder);
  const { project } = await loadProject(repository, tree, { folder, confined: false });
  const graph = new Graph(project.migrationsIn(tree), project.apps);
  const oldTree = until === undefined ? tree : await repository.objects.tree((await repository.resolve(until)).commit);
  const selection: Selection = {
    apps: labels.length > 0 ? [...new Set(labels.flatMap((label) => appsCalled(label, graph)))] : project.apps.all,
    isOldEnough: ({ path }) => oldTree.entries.has(path),
  };
  return { checkout, root, tree, graph, selection };
}

async function retireSquashes(
  { checkout, root, tree, graph, selection }: Workspace,
  dryRun: boolean,
): Promise<SquashResult> {
  const code = [...tree.entries.keys()].filter((path) => path.endsWith(".py") && !isInstalled(path));
  await checkout.repository.objects.load([tree], code);
  const retirement = planRetirement(tree, graph, selection);
  if (retirement.refusals.length > 0) return { kind: "refused", refusals: retirement.refusals };
  if (!dryRun) applyChanges(root, retirement.changes);
  return { kind: "retired", retirement, dryRun };
}

/** Without a Django that starts, the plan comes from the files alone, unless the user named a Python. */
async function preview(workspace: Workspace, python: string | undefined, fromState: boolean): Promise<SquashResult> {
  const { graph, selection } = workspace;
  try {
    const surveyed = await survey(workspace, runtimeFor(workspace, python), fromState);
    return { kind: "planned", plan: planSquash(graph, surveyed, selection) };
  } catch (error) {
    if (!(error instanceof UserError) || python !== undefined) throw error;
    const plan = planSquash(graph, surveyFromFiles(graph), selection);
    return { kind: "planned", plan, withoutDjango: error.message };
  }
}

function runtimeFor({ root, checkout: { folder }, tree }: Workspace, python: string | undefined): Runtime {
  return locateRuntime({ root, folder, paths: tree.entries.keys(), scripts: assetPath("python"), python });
}

/** Asks Django for its graph, and for what keeps any of the chosen migrations out of a squash. */
function survey(
  { root, graph, selection }: Workspace,
  runtime: Runtime,
  fromState: boolean,
): Promise<SurveyedMigration[]> {
  const candidates = selection.apps
    .flatMap((app) => graph.nodesOf(app))
    .filter((migration) => selection.isOldEnough(migration) && !isSquash(migration))
    .map(({ path }) => path);
  return runEntry(runtime, "survey", {
    root: realpathSync.native(root),
    candidates,
    fromState,
  } satisfies SurveyRequest);
}

/** Has Django generate each squash's source, and compare the old and the new history on throw-away databases. */
function makeAndProve(
  runtime: Runtime,
  { runs, order }: SquashPlan,
  fromState: boolean,
  onEvent: (text: string) => void,
): Promise<ProofResult> {
  const labels = new Map(order.map(({ path, label }) => [path, label]));
  const request: SquashRequest = {
    runs: runs.map(({ name, replaces }) => ({
      label: labels.get(replaces[0]?.path ?? "") ?? "",
      name,
      replaces: replaces.map((original) => original.name),
    })),
    order: order.map(({ label, name }) => [label, name]),
    fromState,
  };
  return runEntry(runtime, "squash", request, { onEvent, timeoutSeconds: TIMEOUT_SECONDS });
}

function newPaths({ runs }: SquashPlan): string {
  return runs.map(({ app, name }) => pathFor(app, name)).join();
}

function write({ root, tree, graph }: Workspace, plan: SquashPlan, proved: Proved, fromState: boolean): SquashResult {
  const created = plan.runs.map(({ app, name }, index) =>
    readMigration(app, pathFor(app, name), Buffer.from(proved.squashes[index]?.source ?? "")),
  );
  const result = new Graph([...graph.files, ...created], graph.apps);
  const touched = new Set(created.map(({ app }) => app));
  // The proof saw only the dependencies that these settings use. `check` also reads the conditional ones.
  const refusals = graphRefusals(result, [...touched]);
  if (refusals.length > 0) return { kind: "refused", refusals };
  const changes: FileChange[] = [
    ...created.map(({ path, file }): FileChange => ({ kind: "create", path, after: file.bytes })),
    ...markerFileChanges(tree, result, touched),
  ];
  applyChanges(root, changes);
  return { kind: "squashed", plan, proved, changes, fromState };
}
