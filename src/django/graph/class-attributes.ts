/** The attributes of a file's Migration class, as importing the file would leave them. */
import { remember } from "../../core/collections.ts";
import type { PythonFile } from "../../python/file.ts";
import type { Entry } from "../../python/list-entries.ts";
import type { Expression } from "../../python/syntax.ts";
import { type Class, type List, Variables } from "../../python/variables.ts";
import { Scope } from "../state/values.ts";
import { ATTRIBUTES, type AttributeName, type Doubt, findDoubts } from "./doubts.ts";
import { migrationClass } from "./migration-class.ts";

export interface Attribute {
  /** Empty where Django's default applies. */
  readonly entries: readonly Entry[];
  /** Code that may change it, so that `entries` may be wrong. */
  readonly doubts: readonly Doubt[];
  /** The base class of another module that may set it, since this file does not. */
  readonly inheritedFrom: Expression | undefined;
}

const DJANGOS_CLASS = /(^|\.)migrations\.(migration\.)?Migration$/;

const read = new WeakMap<PythonFile, ClassAttributes | undefined>();

/** Undefined for a file without a Migration class. */
export function classAttributesOf(file: PythonFile): ClassAttributes | undefined {
  return remember(read, file, () => {
    const definition = migrationClass(file);
    return definition && new ClassAttributes(file, definition);
  });
}

export class ClassAttributes {
  readonly scope: Scope;
  readonly doubts: readonly Doubt[];
  /** Ancestors from other modules, but for Django's own. They may override any method. */
  readonly importedBases: readonly Expression[];
  readonly #variables: Variables;
  /** The ancestors that Python searches before Django's class, which sets every attribute. */
  readonly #lineage: readonly (Class | Expression)[];

  constructor(
    file: PythonFile,
    private readonly definition: Class,
  ) {
    const scope = new Scope(file);
    const variables = new Variables(file.module.body);
    const all = variables.lineageOf(definition);
    const isDjangos = (each: Class | Expression): boolean => {
      const path = each.kind === "class" ? "" : (scope.pathOf(each) ?? "");
      return DJANGOS_CLASS.test(path) && (path.startsWith("django.") || !scope.imports.has(path.split(".")[0] ?? ""));
    };
    const last = all.findLastIndex(isDjangos);
    this.scope = scope;
    this.#variables = variables;
    this.#lineage = (last < 0 ? all : all.slice(0, last)).filter((each) => !isDjangos(each));
    this.importedBases = all.flatMap((each) =>
      each.kind === "class" || isDjangos(each) || scope.pathOf(each) === "object" ? [] : [each],
    );
    const classes = all.filter((each) => each.kind === "class");
    const lists = new Map(ATTRIBUTES.map((name) => [name, this.listOf(name)]));
    this.doubts = findDoubts({ scope, variables, definition, classes, lists });
  }

  get(name: AttributeName): Attribute {
    const list = this.listOf(name);
    const first = this.#lineage.find((each) => each.kind !== "class" || this.#variables.ownAttribute(each, name));
    return {
      entries: list ? this.#variables.entriesOf(list) : [],
      doubts: this.doubts.filter(({ attributes }) => attributes.includes(name)),
      inheritedFrom: first?.kind === "class" ? undefined : first,
    };
  }

  /** The value of `atomic` or `initial`: null if it is not set, and undefined if it is not known. */
  flag(name: "atomic" | "initial"): boolean | null | undefined {
    const { entries, doubts, inheritedFrom } = this.get(name);
    const [only, ...others] = entries;
    if (doubts.length > 0 || inheritedFrom || others.length > 0) return undefined;
    if (!only) return null;
    const isPlain = only.isSure && (only.node.kind === "constant" || only.node.kind === "name");
    const literal = isPlain ? this.scope.valueOf(only.node as Expression).literal : undefined;
    return typeof literal === "string" ? undefined : literal === null ? false : literal;
  }

  /** The items of a list that an operation is given. */
  entriesIn(list: Expression): readonly Entry[] {
    return this.#variables.entriesOf(this.#variables.evaluate(list, this.definition));
  }

  private listOf(name: AttributeName): List | undefined {
    return this.#lineage
      .map((each) => (each.kind === "class" ? this.#variables.ownAttribute(each, name) : undefined))
      .find(Boolean);
  }
}
