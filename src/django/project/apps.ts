import { groupBy, remember } from "../../core/collections.ts";
import { folderOf, nearest } from "../../core/tree.ts";
import type { Swappable } from "../graph/header.ts";
import type { App } from "../graph/migration.ts";
import { ImportedClasses } from "../operations/imported-classes.ts";

/** A setting whose value names a model, such as `AUTH_USER_MODEL = "accounts.User"`. */
export interface ModelSetting {
  /** The settings file. */
  readonly path: string;
  readonly name: string;
  readonly model: string;
}

/** The repository's apps, and which of them a label refers to. */
export class Apps {
  readonly #byLabel: Map<string, App[]>;
  readonly #settings: Map<string, ModelSetting[]>;
  readonly #resolved = new Map<App, Map<string, App | undefined>>();

  constructor(
    readonly all: readonly App[],
    settings: readonly ModelSetting[] = [],
    readonly operationClasses = ImportedClasses.NONE,
  ) {
    this.#byLabel = groupBy(all, (app) => app.label);
    this.#settings = groupBy(settings, (setting) => setting.name);
  }

  /** The nearest app with that label. Undefined for one outside the repository, such as `auth`. */
  resolve(label: string, from: App): App | undefined {
    if (label === from.label) return from;
    const candidates = this.#byLabel.get(label);
    if (!candidates || candidates.length === 1) return candidates?.[0];
    const known = remember(this.#resolved, from, () => new Map<string, App | undefined>());
    return remember(known, label, () => nearest(from.path, candidates, (app) => app.path));
  }

  /** Whether `folder` is the package of one of the apps. */
  hasPackage(folder: string): boolean {
    return this.all.some(({ path }) => folderOf(path) === folder);
  }

  /** The model that a setting names, as "label.Model", in the settings file nearest to `from`. */
  modelOfSetting(name: string, from: App): string | undefined {
    const setting = nearest(from.path, this.#settings.get(name) ?? [], ({ path }) => path);
    return setting?.model ?? (name === "AUTH_USER_MODEL" ? "auth.User" : undefined);
  }

  labelOfSwappable({ setting, label }: Swappable, from: App): string | undefined {
    return (setting && this.modelOfSetting(setting, from)?.split(".")[0]) || label;
  }
}
