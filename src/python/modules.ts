/** Follows dotted names through a repository's modules, as Python's import would, without running any. */
import { append } from "../core/collections.ts";
import { baseName, folderOf, isInstalled, isWithin, joinPath, nearest, type Tree } from "../core/tree.ts";
import { PythonFile } from "./file.ts";
import { firstPart } from "./imports.ts";
import { type Binding, isHiddenFromStar, namespaceOf } from "./namespace.ts";
import { dottedName, type NodeOf } from "./syntax.ts";

export type Resolution =
  /** `location` is a module's path without ".py", or a package's folder. */
  | { readonly kind: "module"; readonly location: string }
  | { readonly kind: "definition"; readonly path: string; readonly binding: Binding }
  /** The name's part at `index` is missing from `path`. Unless `sure`, it may be inherited from an installed class. */
  | { readonly kind: "missing"; readonly path: string; readonly index: number; readonly sure: boolean }
  /** It comes from the standard library or an installed package. */
  | { readonly kind: "outside" }
  | { readonly kind: "unknown" };

const OUTSIDE: Resolution = { kind: "outside" };
const UNKNOWN: Resolution = { kind: "unknown" };

/** Code with which a module can define names at run time. */
const DYNAMIC_NAMES = /^def __getattr__|\b(globals|locals|vars)\(\)|\bsys\.modules\b|^\s*(exec\(|global )|__all__\./m;

export class Modules {
  /** The files that an answer depended on, but which were not loaded. */
  readonly wanted: string[] = [];
  readonly #following = new Set<string>();
  #index: { readonly folders: Set<string>; readonly byName: Map<string, string[]> } | undefined;

  /** @param isApp tells Django apps from other folders. Projects often add an app's parent package to `sys.path`. */
  constructor(
    private readonly tree: Tree,
    private readonly isApp: (folder: string) => boolean,
  ) {}

  /** What `name` means to the file at `importer`. A relative name keeps its dots. */
  resolve(name: string, importer: string): Resolution {
    const dots = /^\.*/.exec(name)?.[0].length ?? 0;
    const parts = name.slice(dots).split(".").filter(Boolean);
    const start = dots > 0 ? upFrom(importer, dots) : this.topLevel(parts[0] ?? "", importer);
    return start === undefined ? OUTSIDE : this.descend({ kind: "module", location: start }, parts, dots > 0 ? 0 : 1);
  }

  /** What `parts`, from `first` on, lead to inside a module or a class. */
  descend(start: Resolution, parts: readonly string[], first = 0): Resolution {
    let found = start;
    for (let index = first; index < parts.length; index++) {
      if (found.kind !== "module" && found.kind !== "definition") break;
      const next = this.member(found, parts[index] ?? "");
      found = next.kind === "missing" ? { ...next, index } : next;
    }
    return found;
  }

  /** Whether a dotted name starts in the repository, and not in Python's library or an installed package. */
  isProjectCode(name: string, importer: string): boolean {
    return name.startsWith(".") || this.topLevel(firstPart(name), importer) !== undefined;
  }

  /** The module or package that `import name` finds in the repository. */
  private topLevel(name: string, importer: string): string | undefined {
    if (name === "django") return undefined;
    const importable = (this.index().byName.get(name) ?? []).filter((location) => {
      const root = folderOf(location);
      if (this.isPackage(root) && root !== "") return this.isApp(location) && !this.isApp(root);
      return this.isPackage(location) || (isWithin(importer, root) && !this.isApp(root));
    });
    const packages = importable.filter((location) => this.tree.entries.has(this.fileOf(location)));
    const namespaces = importable.filter((location) => isWithin(importer, location) || this.isApp(location));
    return nearest(importer, packages.length > 0 ? packages : namespaces, (location) => location);
  }

  private member(owner: Resolution & { kind: "module" | "definition" }, name: string): Resolution {
    const key = `${owner.kind === "module" ? owner.location : `${owner.path}:${owner.binding.line}`} ${name}`;
    const path = owner.kind === "module" ? this.fileOf(owner.location) : owner.path;
    // The lookup has come back to itself through circular imports, so this route does not define the name.
    if (this.#following.has(key)) return { kind: "missing", path, index: 0, sure: true };
    if (this.#following.size > 100 || /^__\w+__$/.test(name)) return UNKNOWN;
    this.#following.add(key);
    const inClass = owner.kind === "definition" && owner.binding.kind === "class" && owner.binding;
    const found =
      owner.kind === "module" ? this.inModule(owner.location, name) : inClass && this.inClass(path, inClass, name);
    this.#following.delete(key);
    return found || UNKNOWN;
  }

  private inModule(location: string, name: string): Resolution {
    const path = this.fileOf(location);
    const inner = joinPath(location, name);
    const isFolder = path.endsWith("__init__.py");
    if (isFolder && this.exists(inner)) return { kind: "module", location: inner };
    if (!this.tree.entries.has(path)) return { kind: "missing", path, index: 0, sure: true };
    const file = this.read(path);
    if (!file) return UNKNOWN;
    const { names, stars } = namespaceOf(file.module.body);
    const options = [
      ...(names.get(name) ?? []).toReversed().map((binding) => this.followed(path, binding)),
      ...(names.has(name) ? [] : stars.map((star) => this.throughStar(star, path, name))),
    ];
    const found = options.find(({ kind }) => kind !== "missing");
    if (found) return found;
    const unreadable = file.problem || file.module.errors.length > 0 || DYNAMIC_NAMES.test(file.text);
    return unreadable ? UNKNOWN : { kind: "missing", path, index: 0, sure: true };
  }

  private throughStar(star: string, importer: string, name: string): Resolution {
    const source = this.resolve(star, importer);
    if (source.kind !== "module") return source.kind === "definition" ? UNKNOWN : source;
    const path = this.fileOf(source.location);
    const file = this.read(path);
    const hidden = file && !DYNAMIC_NAMES.test(file.text) && isHiddenFromStar(namespaceOf(file.module.body), name);
    return hidden ? { kind: "missing", path, index: 0, sure: true } : this.member(source, name);
  }

  private inClass(path: string, definition: NodeOf<"class">, name: string): Resolution {
    const binding = namespaceOf(definition.body).names.get(name)?.at(-1);
    if (binding) return { kind: "definition", path, binding };
    const module: Resolution = { kind: "module", location: locationOf(path) };
    const inherited = definition.bases.map((base) => {
      const parts = dottedName(base)?.split(".");
      return parts?.[0] === "object" ? OUTSIDE : parts ? this.descend(module, [...parts, name]) : UNKNOWN;
    });
    if (this.read(path)?.text.includes(`${definition.name}.${name} =`)) return UNKNOWN;
    const found = inherited.find(({ kind }) => kind !== "missing" && kind !== "outside");
    return found ?? { kind: "missing", path, index: 0, sure: inherited.length + definition.decorators.length === 0 };
  }

  private followed(path: string, binding: Binding): Resolution {
    return binding.kind === "alias" ? this.resolve(binding.name, path) : { kind: "definition", path, binding };
  }

  private read(path: string): PythonFile | undefined {
    const content = this.tree.read(path);
    if (content.kind === "not-loaded") this.wanted.push(path);
    return content.kind === "file" ? PythonFile.of(content.bytes) : undefined;
  }

  private fileOf(location: string): string {
    const isFile = !this.isPackage(location) && this.tree.entries.has(`${location}.py`);
    return isFile ? `${location}.py` : joinPath(location, "__init__.py");
  }

  private isPackage(folder: string): boolean {
    return this.tree.entries.has(joinPath(folder, "__init__.py"));
  }

  private exists(location: string): boolean {
    const { entries } = this.tree;
    return entries.has(`${location}.py`) || entries.has(`${location}.pyx`) || this.index().folders.has(location);
  }

  private index(): { readonly folders: Set<string>; readonly byName: Map<string, string[]> } {
    if (this.#index) return this.#index;
    const index = { folders: new Set<string>(), byName: new Map<string, string[]>() };
    for (const path of this.tree.entries.keys()) {
      if (!path.endsWith(".py") || isInstalled(path)) continue;
      append(index.byName, baseName(path).slice(0, -".py".length), path.slice(0, -".py".length));
      for (let folder = folderOf(path); folder && !index.folders.has(folder); folder = folderOf(folder)) {
        index.folders.add(folder);
        append(index.byName, baseName(folder), folder);
      }
    }
    this.#index = index;
    return index;
  }
}

/** The `location` of the module that a file holds. */
export function locationOf(path: string): string {
  return path.replace(/(^|\/)__init__\.py$|\.py$/, "");
}

function upFrom(path: string, levels: number): string {
  return path.split("/").slice(0, -levels).join("/");
}
