/** The repository's own classes that migrations import as operations, and the classes that those inherit from. */
import { unique } from "../../core/collections.ts";
import { folderOf } from "../../core/tree.ts";
import type { PythonFile } from "../../python/file.ts";
import { importsIn, qualifiedName } from "../../python/imports.ts";
import type { Modules } from "../../python/modules.ts";
import { importedNamesFor } from "../../python/outline.ts";
import { dottedName, type NodeOf } from "../../python/syntax.ts";

export interface ImportedClass {
  readonly path: string;
  readonly file: PythonFile;
  readonly definition: NodeOf<"class">;
}

interface Use {
  /** A full dotted name. */
  readonly name: string;
  readonly importer: string;
}

export class ImportedClasses {
  static readonly NONE = new ImportedClasses(new Map());

  private constructor(private readonly byUse: ReadonlyMap<string, ImportedClass | undefined>) {}

  static of(uses: readonly Use[], modules: Modules): ImportedClasses {
    const byUse = new Map<string, ImportedClass | undefined>();
    const pending = [...uses];
    const seen = new Set<NodeOf<"class">>();
    const addBases = (found: ImportedClass): void => {
      if (seen.has(found.definition)) return;
      seen.add(found.definition);
      const { body } = found.file.module;
      for (const base of found.definition.bases) {
        const name = qualifiedName(base, importsIn(body));
        const local = body.findLast((each) => each.kind === "class" && each.name === dottedName(base));
        if (name) pending.push({ name, importer: found.path });
        else if (local?.kind === "class") addBases({ ...found, definition: local });
      }
    };
    for (const use of pending) {
      if (byUse.has(keyOf(use))) continue;
      const found = resolve(use, modules);
      byUse.set(keyOf(use), found);
      if (found) addBases(found);
    }
    return new ImportedClasses(byUse);
  }

  /** The class that a dotted name means to the file at `importer`, if one of the repository's files defines it. */
  find(name: string, importer: string): ImportedClass | undefined {
    return this.byUse.get(keyOf({ name, importer }));
  }
}

function keyOf({ name, importer }: Use): string {
  return `${folderOf(importer)} ${name}`;
}

function resolve({ name, importer }: Use, modules: Modules): ImportedClass | undefined {
  const found = modules.resolve(name, importer);
  if (found.kind !== "definition" || found.binding.kind !== "class") return undefined;
  const file = modules.read(found.path);
  return file && { path: found.path, file, definition: found.binding };
}

const CLASS_NAME = String.raw`((?:\w+\.){0,20}_?[A-Z]\w*)`;
/** A call that starts an item or a statement's value, a name that is given another, or a base class. */
const PLACES = new RegExp(
  String.raw`(?:(?<!["']),|[[:]|(?:\W|append)\(|^| = )[ \t]*${CLASS_NAME}\(| = ${CLASS_NAME}[ \t]*$|^[ \t]*class \w+\(([^)]*)\)`,
  "gm",
);
/** What a function calls is never read as an operation, and nor is a field that follows its name on the next line. */
const ELSEWHERE = /^def .*(?:\r?\n(?:[ \t)#].*)?$)*|["'],\s+[\w.]+\(/gm;

/**
 * The full names of the imported classes that a migration's text may use as operations. Judging from text spares the
 * modules of fields, managers and data code. A class that it misses stays an operation that cannot be read.
 */
export function mayBeOperations(file: PythonFile): string[] {
  return importedNamesFor(file, () => {
    const matches = [...file.text.replace(ELSEWHERE, "").matchAll(PLACES)];
    const names = matches.flatMap(([, called, aliased, bases]) => called ?? aliased ?? bases?.match(/[\w.]+/g) ?? []);
    return unique(names).filter((name) => !/^(migrations|models)\.|Validator$/.test(name));
  });
}
