/** A repository's configuration and Django apps, with their migrations and marker files loaded. */
import { movedApps } from "../branch/sides.ts";
import type { Trees } from "../branch/trees.ts";
import { unique } from "../core/collections.ts";
import type { Config } from "../core/config.ts";
import { UserError } from "../core/errors.ts";
import { excludedBy } from "../core/globs.ts";
import { Overlay } from "../core/overlay.ts";
import type { Tree } from "../core/tree.ts";
import { Discovery } from "../django/project/discovery.ts";
import { Project } from "../django/project/project.ts";
import type { Repository } from "../git/repository.ts";
import { configPaths, readConfig } from "./config.ts";
import { loadOperationClasses } from "./operation-classes.ts";
import { loadParser } from "./parser.ts";
import type { ProjectScope, Request } from "./request.ts";

export interface LoadedProject {
  readonly config: Config;
  readonly project: Project;
}

/** The files that most projects need in order to find their apps, known from paths alone. */
export function likelyProjectFiles(tree: Tree, scope: ProjectScope): string[] {
  return configPaths(scope.folder).concat(discoveryIn(tree, scope).likelyFiles());
}

/** The project that one tree holds. */
export async function loadProject(repository: Repository, tree: Tree, scope: ProjectScope): Promise<LoadedProject> {
  await Promise.all([repository.objects.load([tree], likelyProjectFiles(tree, scope)), loadParser()]);
  const config = readConfig(tree, scope.folder);
  const { apps, settings, search } = await findApps(repository, discoveryIn(tree, scope), config, [tree]);
  return { config, project: new Project(apps, settings, new Map(), search) };
}

/** The project once base and branch are merged. Its files, and the Python that the branch changed, are loaded on every side. */
export async function loadMergedProject(
  { repository, scope }: Request,
  {
    trees,
    changedPaths,
    changedOnBase,
  }: { trees: Trees; changedPaths: readonly string[]; changedOnBase: readonly string[] },
): Promise<LoadedProject> {
  const searched = repository.objects.treeOf(withRemovedFiles(trees, changedPaths, changedOnBase));
  const everySide = [searched, ...Object.values(trees)];
  const paths = likelyProjectFiles(searched, scope).concat(changedPaths.filter((path) => path.endsWith(".py")));
  await Promise.all([repository.objects.load(everySide, paths), loadParser()]);
  const config = mergedConfig(trees, scope);
  const isMerged = (path: string): boolean => trees.base.entries.has(path) || trees.mergeBase.entries.has(path);
  const { apps, settings, search } = await findApps(
    repository,
    discoveryIn(searched, scope),
    config,
    everySide,
    isMerged,
  );
  const classes = await loadOperationClasses(repository, trees.merged, apps);
  return { config, project: new Project(apps, settings, movedApps(apps, trees), search, classes) };
}

function discoveryIn(tree: Tree, { folder, confined }: ProjectScope): Discovery {
  return new Discovery(tree, confined ? folder : "");
}

async function findApps(
  { objects }: Repository,
  discovery: Discovery,
  config: Config,
  trees: readonly Tree[],
  isMerged?: (path: string) => boolean,
): Promise<ReturnType<Discovery["find"]>> {
  await objects.load(trees, discovery.furtherFiles(config));
  return discovery.find(config, excludedBy(config), isMerged);
}

/** The merged files plus those that a side removed, so that an app which one side deletes or moves is still found. */
function withRemovedFiles(
  { mergeBase, base, merged }: Trees,
  changedPaths: readonly string[],
  changedOnBase: readonly string[],
): Overlay {
  const entries = new Overlay(merged.entries);
  const packages = changedOnBase.filter((path) => path.endsWith("migrations/__init__.py"));
  for (const path of [...changedPaths, ...packages]) {
    const removed = entries.has(path) ? undefined : (base.entries.get(path) ?? mergeBase.entries.get(path));
    if (removed && path.endsWith(".py")) entries.set(path, removed);
  }
  return entries;
}

/** A branch must not loosen its own check: it cannot shorten the base's `deployed` or `released`, or introduce `released`. */
function mergedConfig({ base, merged }: Trees, { folder }: ProjectScope): Config {
  const config = readConfig(merged, folder);
  const { deployed = [], released = [] } = validConfig(base, folder) ?? {};
  return {
    ...config,
    deployed: unique([...config.deployed, ...deployed]),
    released: released.length > 0 ? unique([...config.released, ...released]) : [],
  };
}

/** An invalid configuration on the base is no reason to stop: this may be the branch that corrects it. */
export function validConfig(tree: Tree, folder: string): Config | undefined {
  try {
    return readConfig(tree, folder);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
