/** Finds a repository's Django apps from its files alone. */
import { append, once } from "../../core/collections.ts";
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
import type { ModelSetting } from "./apps.ts";
import { chooseLabel, declaredLabels, labelFiles } from "./labels.ts";
import { isMarkerFile } from "./marker-files.ts";
import { isSettingsFile, readSettings } from "./settings.ts";

export const MIGRATION_CLASS = /^class\s+Migration\b/m;
const DJANGO_IMPORT = /^\s*(from|import)\s+django\b/m;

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

  /** The files of the folders that `MIGRATION_MODULES` or the configuration names. */
  furtherFiles(config: Config): string[] {
    return this.filesOf([...this.namedFolders(config).keys()]);
  }

  find(config: Config, excluded: (folder: string) => boolean): { apps: App[]; settings: ModelSetting[] } {
    const named = this.namedFolders(config);
    const folders = [...new Set([...named.keys(), ...this.usualFolders()])]
      .filter(
        (folder) =>
          isWithin(folder, config.root) && !excluded(config.root ? folder.slice(config.root.length + 1) : folder),
      )
      .filter((folder) => named.has(folder) || this.holdsDjangoMigration(folder))
      .map((path) => ({ path, declared: named.has(path) ? [named.get(path) ?? ""] : declaredLabels(this.tree, path) }));

    const apps = folders.map(({ path, declared }) => {
      const heldElsewhere = (label: string, name: string): boolean =>
        folders.some(
          (other) => other.declared[0] === label && this.tree.entries.has(pathFor({ label, path: other.path }, name)),
        );
      return {
        path,
        label: named.get(path) ?? chooseLabel(this.tree, this.#packages.get(path) ?? [], declared, heldElsewhere),
      };
    });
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
    };
  }

  private usualFolders(): string[] {
    return [...this.#packages.keys()].filter((folder) => baseName(folder) === "migrations");
  }

  private filesOf(folders: readonly string[]): string[] {
    return folders.flatMap((folder) => (this.#packages.get(folder) ?? []).concat(labelFiles(folder)));
  }

  /** The label of each folder that `MIGRATION_MODULES` or the configuration names. */
  private namedFolders(config: Config): Map<string, string> {
    const named = new Map<string, string>();
    for (const { path, label, module } of this.#settings().modules) {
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

  /** Other tools have folders named migrations too, and Tortoise ORM's files differ from Django's only in their import. */
  private holdsDjangoMigration(folder: string): boolean {
    return (this.#packages.get(folder) ?? []).some((path) => {
      const text =
        bytesIfFile(this.tree, path)
          ?.toString("latin1")
          .replace(/^\xef\xbb\xbf/, "") ?? "";
      return MIGRATION_CLASS.test(text) && DJANGO_IMPORT.test(text);
    });
  }
}
