import { type Config, configPaths, readConfig } from "../core/config.ts";
import type { Tree } from "../core/tree.ts";
import type { App } from "../django/graph/migration.ts";
import type { ModelSetting } from "../django/project/apps.ts";
import { Discovery, type Picker } from "../django/project/discovery.ts";
import { Project } from "../django/project/project.ts";
import type { Repository } from "../git/repository.ts";
import { loadParser, parsingIfNeeded } from "./assets.ts";

/** Where in a repository the project is. */
export interface Scope {
  /** Configuration is looked for here, then in each folder above. */
  readonly folder: string;
  /** Whether apps outside `folder` are left out. Otherwise only those outside the configuration's folder are. */
  readonly confined: boolean;
}

export interface Discovered {
  readonly config: Config;
  readonly apps: readonly App[];
  readonly settings: readonly ModelSetting[];
}

/** What a comparison needs from the same reading. */
interface Compared {
  /** Each file is loaded from these too. */
  readonly trees: readonly Tree[];
  /** Further files to load. */
  readonly paths: readonly string[];
  readonly pick: Picker | undefined;
  /** Gives the configuration, once the paths that it is given are loaded. */
  configure(loaded: readonly string[]): Promise<Config>;
}

/** Loads what finding apps takes, in one batch for most projects. */
export async function discover(
  { objects }: Repository,
  tree: Tree,
  { folder, confined }: Scope,
  compared?: Compared,
): Promise<Discovered> {
  const discovery = new Discovery(tree, confined ? folder : "", compared?.pick);
  const trees = [tree, ...(compared?.trees ?? [])];
  const paths = [...configPaths(folder), ...discovery.likelyFiles()];
  await objects.load(trees, paths.concat(compared?.paths ?? []));
  const config = compared ? await compared.configure(paths) : readConfig(tree, folder);
  await objects.load(trees, await parsingIfNeeded(() => discovery.furtherFiles(config)));
  const excluded = config.exclude.length > 0 ? (await import("../core/globs.ts")).excludedBy(config) : () => false;
  return { config, ...(await parsingIfNeeded(() => discovery.find(config, excluded))) };
}

/** The project that one tree holds, with its migrations and marker files loaded. */
export async function loadProject(
  repository: Repository,
  tree: Tree,
  scope: Scope,
): Promise<{ config: Config; project: Project }> {
  const [{ config, apps, settings }] = await Promise.all([discover(repository, tree, scope), loadParser()]);
  return { config, project: new Project(apps, settings) };
}
