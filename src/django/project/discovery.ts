/** Finds a repository's Django apps from its files alone. */
import { append, groupBy, once } from "../../core/collections.ts";
import type { Config } from "../../core/config.ts";
import { UserError } from "../../core/errors.ts";
import {
  baseName,
  bytesIfFile,
  folderOf,
  isInstalled,
  isWithin,
  joinPath,
  nearest,
  type Tree,
} from "../../core/tree.ts";
import { type App, compareApps, isMigrationFile, pathFor } from "../graph/migration.ts";
import { type DeclaredLabels, declaredLabels, labelFiles } from "./app-configs.ts";
import type { ModelSetting } from "./apps.ts";
import { chooseLabel } from "./labels.ts";
import { isMarkerFile } from "./marker-files.ts";
import { isSettingsFile, readSettings } from "./settings.ts";

export const MIGRATION_CLASS = /^class\s+Migration\b/m;
const DJANGO_IMPORT = /^[ \t]*(lazy[ \t]+)?(from|import)[ \t]+django\b/m;

/** Other tools have folders named migrations too, and Tortoise ORM's files differ from Django's only in their import. */
export function isDjangoMigration(bytes: Buffer | undefined): boolean {
  const text = bytes?.toString("latin1").replace(/^\xef\xbb\xbf/, "") ?? "";
  return MIGRATION_CLASS.test(text) && DJANGO_IMPORT.test(text);
}

/** What is known of the folders that hold no app. */
export interface Search {
  /** False for a folder that is excluded, or outside the project. */
  isSearched(folder: string): boolean;
  /** One migration from each folder that Django loads only if a computed `MIGRATION_MODULES` names it. */
  readonly undecided: readonly string[];
}

export interface Discovered {
  readonly apps: readonly App[];
  readonly settings: readonly ModelSetting[];
  readonly search: Search;
}

/** Works in three steps. The caller loads `likelyFiles`, then `furtherFiles`, and then calls `find`. */
export class Discovery {
  /** The Python files of each package. */
  readonly #packages = new Map<string, string[]>();
  readonly #settingsFiles: string[] = [];
  readonly #markerFiles: string[] = [];
  readonly #settings = once(() => readSettings(this.tree, this.#settingsFiles));

  /** @param within the folder to look in; "" for the whole repository. */
  constructor(
    private readonly tree: Tree,
    private readonly within: string,
  ) {
    for (const path of tree.entries.keys()) {
      if (!path.endsWith(".py")) {
        if (isMarkerFile(path)) this.#markerFiles.push(path);
      } else if (isWithin(path, within) && !isInstalled(path)) {
        const folder = folderOf(path);
        if (isMigrationFile(path)) append(this.#packages, folder, path);
        if (!folder.endsWith("migrations") && isSettingsFile(path)) this.#settingsFiles.push(path);
      }
    }
    for (const folder of this.#packages.keys()) {
      if (!tree.entries.has(joinPath(folder, "__init__.py"))) this.#packages.delete(folder);
    }
  }

  /** The files to load first, chosen by their paths. Most projects need no others. */
  likelyFiles(): string[] {
    return [...this.#settingsFiles, ...this.#markerFiles, ...this.filesOf(this.usualFolders())];
  }

  /** The files of the folders that `MIGRATION_MODULES` or the configuration names, or may name. */
  furtherFiles(config: Config): string[] {
    return this.filesOf([...this.namedFolders(config).keys()]).concat(this.samplesOfOtherFolders());
  }

  /** @param isMerged whether the base has a file. Without a base, every file counts as merged. */
  find(config: Config, excluded: (folder: string) => boolean, isMerged = (_path: string): boolean => true): Discovered {
    const named = this.namedFolders(config);
    const isSearched = (folder: string): boolean =>
      isWithin(folder, this.within) &&
      isWithin(folder, config.root) &&
      !excluded(config.root ? folder.slice(config.root.length + 1) : folder);
    const folders = [...new Set([...named.keys(), ...this.usualFolders()])]
      .filter(isSearched)
      .filter((folder) => named.has(folder) || this.filesIn(folder).some((path) => this.isDjangoMigration(path)))
      .map((path) => {
        const label = named.get(path);
        const declared: DeclaredLabels = label
          ? { labels: [label], source: "literal", place: undefined }
          : declaredLabels(this.tree, path);
        return { path, declared };
      });

    const byLabel = groupBy(folders, ({ declared }) => declared.labels[0]);
    const isHeldElsewhere = (label: string, name: string): boolean =>
      (byLabel.get(label) ?? []).some(({ path }) => this.tree.entries.has(pathFor({ label, path }, name)));
    const apps = folders.map(({ path, declared }) => ({
      path,
      label: named.get(path) ?? chooseLabel(this.tree, this.filesIn(path), declared, { isHeldElsewhere, isMerged }),
    }));
    // Django never looks in the usual folder of an app whose migrations module is set.
    const superseded = (app: App): boolean =>
      !named.has(app.path) &&
      [...named].some(
        ([path, label]) =>
          label === app.label && folderOf(path) === folderOf(app.path) && !/test/i.test(baseName(path)),
      );
    return {
      apps: apps.filter((app) => !superseded(app)).sort(compareApps),
      settings: this.#settings().models,
      search: {
        isSearched,
        undecided: this.samplesOfOtherFolders().filter(
          (path) => isSearched(folderOf(path)) && !named.has(folderOf(path)) && this.isDjangoMigration(path),
        ),
      },
    };
  }

  /** The last numbered file of each package that a computed `MIGRATION_MODULES` may name. */
  private samplesOfOtherFolders(): string[] {
    if (!this.#settings().hasComputedModules) return [];
    return [...this.#packages].flatMap(([folder, paths]) =>
      baseName(folder) === "migrations"
        ? []
        : paths
            .filter((path) => /^\d/.test(baseName(path)))
            .sort()
            .slice(-1),
    );
  }

  private filesIn(folder: string): string[] {
    return this.#packages.get(folder) ?? [];
  }

  private usualFolders(): string[] {
    return [...this.#packages.keys()].filter((folder) => baseName(folder) === "migrations");
  }

  private filesOf(folders: readonly string[]): string[] {
    return folders.flatMap((folder) => this.filesIn(folder).concat(labelFiles(folder)));
  }

  /** The label of each folder that `MIGRATION_MODULES` or the configuration names. */
  private namedFolders(config: Config): Map<string, string> {
    const named = new Map<string, string>();
    for (const { path, label, module } of this.#settings().modules) {
      if (!module) continue;
      const suffix = `/${module.replaceAll(".", "/")}`;
      const matches = [...this.#packages.keys()].filter((folder) => `/${folder}`.endsWith(suffix));
      const folder = nearest(path, matches, (match) => match);
      if (folder !== undefined && !named.has(folder)) named.set(folder, label);
    }
    for (const [label, given] of Object.entries(config.apps)) {
      const folder = joinPath(config.root, given.replaceAll("\\", "/").replace(/^\.?\/|\/$/g, ""));
      if (this.#packages.has(folder)) named.set(folder, label);
      else if (isWithin(folder, this.within) && !this.tree.entries.has(joinPath(folder, "__init__.py"))) {
        throw new UserError(
          `${config.path}: \`apps\` gives \`${given}\` for \`${label}\`, but that folder has no __init__.py.`,
          "Name the app's migrations folder, relative to the configuration file.",
        );
      }
    }
    return named;
  }

  private isDjangoMigration(path: string): boolean {
    return isDjangoMigration(bytesIfFile(this.tree, path));
  }
}
