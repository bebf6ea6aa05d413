/**
 * Goes through the top level of a module and of its classes, and keeps track of what each variable holds. Every value
 * counts as a list, and one that is no list has a single computed entry.
 */
import { unique } from "../core/collections.ts";
import { afterMethod, computed, copiedBy, type Entry, eitherOf, item, scrambled } from "./list-entries.ts";
import { boundBy } from "./namespace.ts";
import {
  dottedName,
  type Expression,
  type Node,
  type NodeOf,
  type Statement,
  stringValue,
  waysThrough,
} from "./syntax.ts";

export type Class = NodeOf<"class">;

/** One Python object, which several variables may share. */
export interface List {
  readonly isTuple: boolean;
  /** The variables and attributes that have held it. */
  readonly names: Set<string>;
  /** The lists that its items were copied from. */
  readonly sources: List[];
}

/** Lists that double, and many conditions, multiply the work. Past this many copied entries, lists count as computed. */
const MOST_COPIED = 300_000;

export class Variables {
  /** The names and attributes in the source whose effect on a list is accounted for. */
  readonly understood = new Set<Node>();
  /** By name, and for an attribute by `keyOf`. */
  #lists = new Map<string, List>();
  #entries = new Map<List, readonly Entry[]>();
  readonly #classes = new Map<string, Class>();
  readonly #lineages = new Map<Class, (Class | Expression)[]>();
  /** Where the last statement that binds each name ends. */
  readonly #boundAt = new Map<string, number>();
  /** Lists that another may or may not be. What is done to them later is not accounted for. */
  readonly #candidates = new Set<List>();
  #offset = 0;
  #copied = 0;
  #hasRun = false;

  constructor(body: readonly Statement[]) {
    this.run(body, undefined);
    this.#hasRun = true;
  }

  /** What a name means in the body of a class, or else at the top level. */
  named(name: string, within: Class | undefined): List | undefined {
    return (within && this.#lists.get(keyOf(within, name))) ?? this.#lists.get(name);
  }

  /** What the body of this class sets, or a later statement sets on it. Inherited attributes are left out. */
  ownAttribute(owner: Class, name: string): List | undefined {
    return this.#lists.get(keyOf(owner, name));
  }

  entriesOf(list: List): readonly Entry[] {
    return this.#entries.get(list) ?? [];
  }

  /** A class and its ancestors, in the order that Python searches them. One from another module is its expression. */
  lineageOf(owner: Class): readonly (Class | Expression)[] {
    return this.#lineages.get(owner) ?? [owner];
  }

  private run(body: readonly Statement[], within: Class | undefined): void {
    for (const statement of body) {
      this.#offset = statement.end;
      if (statement.kind === "assign") this.assign(statement, within);
      else if (statement.kind === "expression") this.call(statement, within);
      else if (statement.kind === "class") this.define(statement);
      // The imports at the top of a file have no variable to replace.
      else if (statement.kind !== "import" || this.#lists.size > 0) {
        for (const [name] of boundBy(statement)) this.bind(name, within, this.make([computed(statement)]));
        if (statement.kind === "for" || statement.kind === "keyword") this.branch(statement, within);
      }
    }
  }

  private define(definition: Class): void {
    const ancestors = definition.bases.flatMap((base) => {
      const local = this.#classes.get(dottedName(base) ?? "");
      return local ? this.lineageOf(local) : [base];
    });
    // An ancestor that two bases share comes after both.
    this.#lineages.set(definition, [definition, ...unique(ancestors.toReversed()).reverse()]);
    this.#copied += ancestors.length;
    this.run(definition.body, definition);
    if (this.#copied <= MOST_COPIED) this.#classes.set(definition.name, definition);
  }

  private assign(statement: NodeOf<"assign">, within: Class | undefined): void {
    const { targets, operator, value } = statement;
    const list = this.evaluate(value, within);
    for (const target of targets) {
      const changed = operator === "=" ? undefined : this.lookUp(target, within);
      if (operator === "=") this.store(target, list, statement, within);
      else if (operator !== "+=" || !changed) this.store(target, this.make([computed(statement)]), statement, within);
      else if (changed.isTuple) this.store(target, this.joined([changed, list]), statement, within);
      else this.extend(changed, list);
    }
  }

  private store(target: Expression, list: List, statement: Statement, within: Class | undefined): void {
    const owner = target.kind === "attribute" ? this.classNamed(target.object) : undefined;
    const container = target.kind === "subscript" ? this.lookUp(target.object, within) : undefined;
    if (target.kind === "name" || (target.kind === "attribute" && owner)) {
      this.understood.add(target);
      this.bind(target.name, owner ?? within, list);
    } else if (container) this.set(container, scrambled(this.entriesOf(container), statement));
    else if (target.kind === "tuple" || target.kind === "list")
      for (const each of target.items) this.store(each, this.make([computed(statement)]), statement, within);
    // The list is now somewhere that is not tracked.
    if (!this.understood.has(target) && statement.kind === "assign") this.understood.delete(statement.value);
  }

  private call(statement: NodeOf<"expression">, within: Class | undefined): void {
    if (statement.value.kind !== "call") return;
    const { callee, args } = statement.value;
    const [first, second, third] = args;
    const [owner, name] = [first && this.classNamed(first), stringValue(second)];
    if (dottedName(callee) === "setattr" && first && owner && name && third) {
      this.understood.add(first);
      this.bind(name, owner, this.evaluate(third, within));
    }
    const list = callee.kind === "attribute" ? this.lookUp(callee.object, within) : undefined;
    if (!list || callee.kind !== "attribute") return;
    const entries = this.entriesOf(list);
    if (callee.name === "append" && first) this.set(list, [...entries, ...this.itemsOf([first], list, within)]);
    else if (callee.name === "extend" && first) this.extend(list, this.evaluate(first, within));
    else this.set(list, afterMethod(entries, callee.name, args, statement));
  }

  /** Runs each way through an `if`, a loop or the like from the same start, and then joins what they leave. */
  private branch(statement: NodeOf<"for" | "keyword">, within: Class | undefined): void {
    if (statement.body.length === 0) return;
    const ways = waysThrough(statement);
    const [lists, entries] = [this.#lists, this.#entries];
    this.#copied += ways.length * (lists.size + entries.size);
    // Names that are left as not understood make the caller doubt these lists.
    if (this.#copied > MOST_COPIED) return;
    const ends = ways.map((way) => {
      [this.#lists, this.#entries] = [new Map(lists), new Map(entries)];
      this.run(way, within);
      return { lists: this.#lists, entries: this.#entries };
    });
    const join = (before: List | undefined, after: (List | undefined)[] = ends.map(() => before)): Entry[] => {
      const outcomes = ends.map((end, at) => (after[at] && end.entries.get(after[at])) ?? []);
      return eitherOf((before && entries.get(before)) ?? [], outcomes, statement);
    };
    [this.#lists, this.#entries] = [new Map(lists), new Map(entries)];
    for (const [list, before] of entries)
      if (ends.some((end) => end.entries.get(list) !== before)) this.set(list, join(list));
    for (const key of unique(ends.flatMap((end) => [...end.lists.keys()]))) {
      const after = ends.map((end) => end.lists.get(key));
      if (after.every((list) => list === lists.get(key))) continue;
      const candidates = after.filter((list) => list !== undefined);
      this.#lists.set(key, this.oneOf(candidates, join(lists.get(key), after)));
    }
  }

  /** Once the module has run, this gives what an object that was handed `value` now holds. */
  evaluate(value: Expression, within: Class | undefined): List {
    if (value.kind === "list" || value.kind === "tuple" || value.kind === "set") {
      const list = this.make([], value.kind === "tuple");
      this.set(list, this.itemsOf(value.items, list, within));
      return list;
    }
    const both = (...sides: Expression[]): List[] => sides.map((side) => this.evaluate(side, within));
    if (value.kind === "binary" && value.operator === "+") return this.joined(both(value.left, value.right));
    if (value.kind === "conditional") {
      const sides = both(value.whenTrue, value.whenFalse);
      const outcomes = sides.map((side) => this.entriesOf(side));
      return this.oneOf(sides, eitherOf([], outcomes, value));
    }
    const original = copiedBy(value);
    if (original) return this.joined([this.evaluate(original, within)], false);
    return this.lookUp(value, within) ?? this.make([computed(value)]);
  }

  private itemsOf(items: readonly Expression[], list: List, within: Class | undefined): Entry[] {
    return items.flatMap((each) => {
      if (each.kind === "conditional") {
        const outcomes = [each.whenTrue, each.whenFalse].map((side) => this.itemsOf([side], list, within));
        return eitherOf([], outcomes, each);
      }
      if (each.kind !== "starred") return item(each);
      const source = this.evaluate(each.value, within);
      list.sources.push(source);
      return this.entriesOf(source);
    });
  }

  private lookUp(expression: Expression, within: Class | undefined): List | undefined {
    const isBoundLater = expression.kind === "name" && (this.#boundAt.get(expression.name) ?? 0) > expression.start;
    if (isBoundLater && this.#hasRun) return undefined;
    if (this.#copied > MOST_COPIED) return undefined;
    const owner = expression.kind === "attribute" ? this.classNamed(expression.object) : undefined;
    const list =
      expression.kind === "name"
        ? this.named(expression.name, within)
        : expression.kind === "attribute" && owner
          ? this.lineageOf(owner)
              .map((each) => (each.kind === "class" ? this.ownAttribute(each, expression.name) : undefined))
              .find(Boolean)
          : undefined;
    if (list && !this.#candidates.has(list)) this.understood.add(expression);
    return list;
  }

  private classNamed(expression: Expression): Class | undefined {
    return expression.kind === "name" ? this.#classes.get(expression.name) : undefined;
  }

  private bind(name: string, owner: Class | undefined, list: List): void {
    list.names.add(name);
    this.#boundAt.set(name, this.#offset);
    this.#lists.set(owner ? keyOf(owner, name) : name, list);
  }

  private make(entries: readonly Entry[], isTuple = false, sources: List[] = []): List {
    const list = { isTuple, names: new Set<string>(), sources };
    this.set(list, entries);
    return list;
  }

  private joined(lists: List[], isTuple = lists.some((each) => each.isTuple)): List {
    const entries = lists.flatMap((list) => this.entriesOf(list));
    return this.make(entries, isTuple, lists);
  }

  private oneOf(candidates: List[], entries: readonly Entry[]): List {
    for (const each of candidates) this.#candidates.add(each);
    const isTuple = candidates.every((each) => each.isTuple);
    return this.make(entries, isTuple, candidates);
  }

  private extend(list: List, more: List): void {
    list.sources.push(more);
    this.set(list, [...this.entriesOf(list), ...this.entriesOf(more)]);
  }

  private set(list: List, entries: readonly Entry[]): void {
    this.#copied += entries.length;
    this.#entries.set(list, entries);
  }
}

function keyOf(owner: Class, name: string): string {
  return `${owner.start}.${name}`;
}
