/** Follows dotted names through a repository's modules, as Python's import would, without running any. */
import { remember, unique } from "../core/collections.ts";
import type { Tree } from "../core/tree.ts";
import { PythonFile } from "./file.ts";
import { ModuleFinder } from "./module-finder.ts";
import { type Binding, isHiddenFromStar, namespaceOf } from "./namespace.ts";
import { dottedName, type Expression, type NodeOf } from "./syntax.ts";

export interface Definition {
  readonly kind: "definition";
  readonly path: string;
  readonly binding: Binding;
}

/**
 * The part at `index` of the dotted name leads nowhere, because the file at `path` lacks `name`. Behind a re-export,
 * `name` may differ from that part. Unless `sure`, a class may inherit it from an installed package.
 */
export interface Missing {
  readonly kind: "missing";
  readonly path: string;
  readonly name: string;
  readonly index: number;
  readonly sure: boolean;
}

export type Resolution =
  /** `location` is a module's path without ".py", or a package's folder. */
  | { readonly kind: "module"; readonly location: string }
  | Definition
  | Missing
  /** It comes from the standard library or an installed package, where its full name is `name`. */
  | { readonly kind: "outside"; readonly name: string }
  | { readonly kind: "unknown" };

type Owner = Resolution & { kind: "module" | "definition" };

const UNKNOWN: Resolution = { kind: "unknown" };

/** How many re-exports and base classes one lookup follows in a row. It bounds the recursion. */
const MAX_DEPTH = 100;

/** Code with which a module can define names at run time. */
const DYNAMIC_NAMES =
  /^def __getattr__|\b(globals|locals|vars)\(\)|\bsys\.modules\b|^[ \t]*(exec\(|global )|__all__\./m;

export class Modules {
  /** The files that an answer depended on, but which were not loaded. */
  readonly wanted: string[] = [];
  readonly finder: ModuleFinder;
  /** The answers found so far in the current lookup. Without them, circular imports take exponential time. */
  readonly #answers = new Map<string, Resolution>();
  /** The keys of those answers that are "missing", in the order found. */
  readonly #misses: string[] = [];
  #depth = 0;

  constructor(
    private readonly tree: Tree,
    isApp: (folder: string) => boolean,
  ) {
    this.finder = new ModuleFinder(tree.entries, isApp);
  }

  /** What `name` means to the file at `importer`. A relative name keeps its dots. */
  resolve(name: string, importer: string): Resolution {
    const start = this.finder.startOf(name, importer);
    if (!start) return { kind: "outside", name };
    return this.descend({ kind: "module", location: start.location }, start.parts, start.next);
  }

  /** What a name or a chain of attributes means where it is written, in the file at `path`. */
  lookUp(written: Expression, path: string): Resolution {
    const parts = dottedName(written)?.split(".");
    return parts ? this.descend(moduleAt(path), parts) : UNKNOWN;
  }

  /** What `parts`, from `first` on, lead to inside a module or a class. */
  descend(start: Resolution, parts: readonly string[], first = 0): Resolution {
    let found = start;
    for (let index = first; index < parts.length; index++) {
      if (found.kind === "outside") return { ...found, name: [found.name, ...parts.slice(index)].join(".") };
      if (found.kind !== "module" && found.kind !== "definition") break;
      const next = this.member(found, parts[index] ?? "");
      found = next.kind === "missing" ? { ...next, index } : next;
    }
    return found;
  }

  /** Whether a dotted name starts in the repository, and not in Python's library or an installed package. */
  isProjectCode(name: string, importer: string): boolean {
    return this.finder.startOf(name, importer) !== undefined;
  }

  /**
   * The full names of a class's ancestors that the repository does not define, such as "django.db.models.Model". It is
   * empty for a plain class, and undefined if some ancestor is not known.
   */
  outsideBases(definition: Definition): string[] | undefined {
    const names = new Set<string>();
    const classes = new Map([[definition.binding, definition.path]]);
    for (const [binding, path] of classes) {
      if (binding.kind !== "class") return undefined;
      for (const base of binding.bases) {
        const written = dottedName(base.kind === "subscript" ? base.object : base);
        if (written === "object") continue;
        const found = written ? this.descend(moduleAt(path), written.split(".")) : UNKNOWN;
        if (found.kind === "definition" && found.binding !== binding) classes.set(found.binding, found.path);
        else if (found.kind === "outside") names.add(found.name);
        // A plain name that the module does not bind is built in, as `Exception` is.
        else if (found.kind === "missing" && found.path === path && found.name === written) names.add(written);
        else return undefined;
      }
    }
    return [...names];
  }

  /** Undefined for a file that is absent, a link, or not loaded yet. */
  read(path: string): PythonFile | undefined {
    const content = this.tree.read(path);
    if (content.kind === "not-loaded") this.wanted.push(path);
    return content.kind === "file" ? PythonFile.of(content.bytes) : undefined;
  }

  private member(owner: Owner, name: string): Resolution {
    const path = owner.kind === "module" ? this.finder.fileOf(owner.location) : owner.path;
    const key = `${path} ${owner.kind === "module" ? "" : owner.binding.line} ${name}`;
    const known = this.#answers.get(key);
    if (known) return known;
    if (this.#depth > MAX_DEPTH || /^__\w+__$/.test(name)) return UNKNOWN;

    // A route that comes back here through circular imports does not define the name.
    this.#answers.set(key, missing(path, name));
    const earlierMisses = this.#misses.length;
    this.#depth++;
    const inClass = owner.kind === "definition" && owner.binding.kind === "class" && owner.binding;
    const found =
      owner.kind === "module"
        ? this.inModule(owner.location, name)
        : inClass
          ? this.inClass(path, inClass, name)
          : UNKNOWN;
    this.#depth--;
    this.#answers.set(key, found);
    if (found.kind === "missing") this.#misses.push(key);
    // The misses since the start may rest on the assumption above, which has turned out wrong.
    else for (const miss of this.#misses.splice(earlierMisses)) this.#answers.delete(miss);
    if (this.#depth === 0) {
      this.#answers.clear();
      this.#misses.length = 0;
    }
    return found;
  }

  /** Looks in the module, then in every module that its star imports lead to, visiting each once. */
  private inModule(start: string, name: string): Resolution {
    const results: Resolution[] = [];
    const locations = new Set([start]);
    for (const location of locations) {
      const path = this.finder.fileOf(location);
      const submodule = this.finder.submodule(location, name);
      if (submodule !== undefined && location === start) return { kind: "module", location: submodule };
      const file = this.read(path);
      const namespace = file && mayBind(file, name) ? namespaceOf(file.module.body) : undefined;
      const isDynamic = file !== undefined && traitsOf(file).isDynamic;
      if (location !== start && namespace && !isDynamic && isHiddenFromStar(namespace, name)) continue;
      if (submodule !== undefined) results.push({ kind: "module", location: submodule });

      const bindings = namespace?.names.get(name);
      for (const binding of bindings?.toReversed() ?? []) results.push(this.follow(path, binding));
      // A later star import overrides an earlier one.
      for (const star of bindings ? [] : (namespace?.stars.toReversed() ?? [])) {
        const source = this.resolve(star, path);
        if (source.kind === "module") locations.add(source.location);
        else if (source.kind === "outside") results.push(this.descend(source, [name]));
        else if (source.kind !== "missing") results.push(UNKNOWN);
      }
      const isUnreadable = file
        ? namespace && (file.problem || file.module.errors.length > 0)
        : this.tree.entries.has(path);
      if (isDynamic || isUnreadable) results.push(UNKNOWN);
      if (bindings && results.some(exists)) break;
    }
    const found = results.find(exists) ?? results.find(({ kind }) => kind !== "missing");
    return found ?? results[0] ?? missing(this.finder.fileOf(start), name);
  }

  private inClass(path: string, definition: NodeOf<"class">, name: string): Resolution {
    const binding = namespaceOf(definition.body).names.get(name)?.at(-1);
    if (binding) return { kind: "definition", path, binding };
    const inherited = definition.bases.flatMap((base) => {
      const parts = dottedName(base)?.split(".");
      return parts?.[0] === "object" ? [] : parts ? this.descend(moduleAt(path), [...parts, name]) : UNKNOWN;
    });
    if (this.read(path)?.text.includes(`${definition.name}.${name} =`)) return UNKNOWN;
    const found = inherited.find(({ kind }) => kind !== "missing" && kind !== "outside");
    return found ?? { ...missing(path, name), sure: definition.bases.length + definition.decorators.length === 0 };
  }

  /** Follows an import, or an assignment such as `old_name = files.new_name`, to what it stands for. */
  private follow(path: string, binding: Binding): Resolution {
    if (binding.kind === "alias") return this.resolve(binding.name, path);
    const parts = binding.kind === "value" && binding.value ? dottedName(binding.value)?.split(".") : undefined;
    const target = parts ? this.descend(moduleAt(path), parts) : UNKNOWN;
    // A name that this file itself lacks may be built in.
    const isBroken = target.kind === "missing" && target.sure && target.path !== path;
    return exists(target) || isBroken ? target : { kind: "definition", path, binding };
  }
}

export function exists(found: Resolution): found is Owner {
  return found.kind === "module" || found.kind === "definition";
}

/** The module that a file holds. */
export function moduleAt(path: string): Resolution {
  return { kind: "module", location: locationOf(path) };
}

/** The `location` of the module that a file holds. */
export function locationOf(path: string): string {
  return path.replace(/(^|\/)__init__\.py$|\.py$/, "");
}

/** Repeats `work`, loading the files that `modules` turned out to need, until it needs no more. */
export async function withModulesLoaded<Result>(
  modules: readonly Modules[],
  load: (paths: string[]) => Promise<void>,
  work: () => Result,
): Promise<Result> {
  // Each round loads a file that no earlier round asked for, so the loop ends.
  for (const asked = new Set<string>(); ; ) {
    const result = work();
    const paths = unique(modules.flatMap(({ wanted }) => wanted.splice(0))).filter((path) => !asked.has(path));
    if (paths.length === 0) return result;
    for (const path of paths) asked.add(path);
    await load(paths);
  }
}

function missing(path: string, name: string): Missing {
  return { kind: "missing", path, name, index: 0, sure: true };
}

const traits = new WeakMap<PythonFile, { readonly isDynamic: boolean; readonly hasStarImport: boolean }>();

function traitsOf(file: PythonFile): { readonly isDynamic: boolean; readonly hasStarImport: boolean } {
  const { text } = file;
  return remember(traits, file, () => ({
    isDynamic: DYNAMIC_NAMES.test(text),
    hasStarImport: /import[\s\\]*\*/.test(text),
  }));
}

/** False if the text shows that parsing the file would be wasted. A file that cannot be decoded has no text. */
function mayBind(file: PythonFile, name: string): boolean {
  return file.text === "" || file.text.includes(name) || traitsOf(file).hasStarImport;
}
