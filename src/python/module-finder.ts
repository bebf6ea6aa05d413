/**
 * Finds a repository's modules by their paths alone. A module's "location" is its path without ".py", or for a package
 * its folder.
 */
import { append, remember } from "../core/collections.ts";
import { baseName, type Entries, folderOf, isInstalled, isWithin, joinPath, nearest } from "../core/tree.ts";

interface Index {
  /** Every folder that has Python code somewhere below it. */
  readonly folders: Set<string>;
  readonly locationsByName: Map<string, string[]>;
}

/** The module in which the lookup of a dotted name starts. `parts[next]` is the first part to look up there. */
interface Start {
  readonly location: string;
  readonly parts: readonly string[];
  readonly next: number;
}

export class ModuleFinder {
  readonly #topLevel = new Map<string, string | undefined>();
  #index: Index | undefined;

  /** @param isApp tells Django apps from other folders. Projects often add an app's parent package to `sys.path`. */
  constructor(
    private readonly entries: Entries,
    private readonly isApp: (folder: string) => boolean,
  ) {}

  /** Undefined for a name from the standard library or an installed package. A relative name keeps its dots. */
  startOf(name: string, importer: string): Start | undefined {
    const dots = /^\.*/.exec(name)?.[0].length ?? 0;
    const parts = name.slice(dots).split(".").filter(Boolean);
    if (dots > 0) return { location: importer.split("/").slice(0, -dots).join("/"), parts, next: 0 };
    const [first = ""] = parts;
    const location = remember(this.#topLevel, `${first} ${folderOf(importer)}`, () => this.topLevel(first, importer));
    return location === undefined ? undefined : { location, parts, next: 1 };
  }

  /** The location of the module `name` inside the package at `location`, if there is one. */
  submodule(location: string, name: string): string | undefined {
    if (!this.fileOf(location).endsWith("__init__.py")) return undefined;
    const inner = joinPath(location, name);
    const isFile = this.entries.has(`${inner}.py`) || this.entries.has(`${inner}.pyx`);
    return isFile || this.index().folders.has(inner) ? inner : undefined;
  }

  /** For a folder without `__init__.py`, this path does not exist. */
  fileOf(location: string): string {
    const isFile = !this.isPackage(location) && this.entries.has(`${location}.py`);
    return isFile ? `${location}.py` : joinPath(location, "__init__.py");
  }

  /** The module or package that `import name` finds in the repository. */
  private topLevel(name: string, importer: string): string | undefined {
    if (name === "django") return undefined;
    const importable = (this.index().locationsByName.get(name) ?? []).filter((location) => {
      const root = folderOf(location);
      if (this.isPackage(root) && root !== "") return this.isApp(location) && !this.isApp(root);
      return this.isPackage(location) || (isWithin(importer, root) && !this.isApp(root));
    });
    const packages = importable.filter((location) => this.entries.has(this.fileOf(location)));
    const namespaces = importable.filter((location) => isWithin(importer, location) || this.isApp(location));
    return nearest(importer, packages.length > 0 ? packages : namespaces, (location) => location);
  }

  private isPackage(folder: string): boolean {
    return this.entries.has(joinPath(folder, "__init__.py"));
  }

  private index(): Index {
    if (this.#index) return this.#index;
    const index: Index = { folders: new Set(), locationsByName: new Map() };
    for (const path of this.entries.keys()) {
      if (!path.endsWith(".py") || isInstalled(path)) continue;
      append(index.locationsByName, baseName(path).slice(0, -".py".length), path.slice(0, -".py".length));
      for (let folder = folderOf(path); folder && !index.folders.has(folder); folder = folderOf(folder)) {
        index.folders.add(folder);
        append(index.locationsByName, baseName(folder), folder);
      }
    }
    this.#index = index;
    return index;
  }
}
