/** Works out what is known of an expression's value, and records what evaluating it does. */
import type { Expression, NodeOf } from "../../python/syntax.ts";
import { afterMethod, joinedText, operate, sequence } from "./builtins.ts";
import { testedFor } from "./guards.ts";
import type { Objects } from "./objects.ts";
import type { Recorder } from "./recorder.ts";
import {
  type Arguments,
  either,
  exactText,
  NONE,
  partialText,
  text,
  UNKNOWN,
  type Value,
  Variables,
} from "./values.ts";

/** What expressions need from the interpreter of statements. */
export interface Machine {
  readonly facts: Recorder;
  readonly objects: Objects;
  /** Runs `work` one level deeper, unless the analysis has used up its depth or its steps. */
  step(work: () => Value): Value;
  call(callee: Value, given: Arguments): Value;
}

export class Evaluator {
  readonly yielded: Value[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly scope: Variables,
  ) {}

  evaluate(expression: Expression): Value {
    const value = this.partOfChain(expression);
    if (value.kind === "imported" && (expression.kind === "name" || expression.kind === "attribute"))
      this.machine.facts.imports.push({ ...this.machine.facts.site, line: expression.line, name: value.name });
    return value;
  }

  assign(target: Expression, value: Value): void {
    if (target.kind === "name") this.scope.names.set(target.name, value);
    else if (target.kind === "starred") this.assign(target.value, UNKNOWN);
    else if (target.kind === "attribute") {
      const object = this.evaluate(target.object);
      this.machine.facts.at(target.line);
      this.machine.objects.assignAttribute(object, target.name, value);
    } else if (target.kind === "tuple" || target.kind === "list") {
      const fits = value.kind === "sequence" && !value.open && value.items.length === target.items.length;
      for (const [index, item] of target.items.entries())
        this.assign(
          item,
          this.machine.step(() => (fits && value.items[index]) || UNKNOWN),
        );
    } else if (target.kind === "subscript") {
      this.evaluate(target);
      const object = target.object.kind === "name" ? this.scope.get(target.object.name) : undefined;
      if (object?.kind === "dict") this.assign(target.object, { ...object, open: true });
    }
  }

  /** Like `evaluate`, for an expression that an attribute or a call follows. Only a whole imported name is recorded. */
  private partOfChain(expression: Expression): Value {
    return this.machine.step(() => this.valueOf(expression));
  }

  private valueOf(expression: Expression): Value {
    switch (expression.kind) {
      case "string":
        return text(expression.value);
      case "fstring":
        return joinedText(
          expression.parts.map((part) => (typeof part === "string" ? part : partialText(this.evaluate(part)))),
        );
      case "number":
        return UNKNOWN;
      case "constant":
        return expression.value === null ? NONE : UNKNOWN;
      case "name":
        return this.scope.get(expression.name) ?? this.unbound(expression.name);
      case "attribute":
        return this.attribute(this.partOfChain(expression.object), expression);
      case "call":
        return this.call(expression);
      case "list":
      case "tuple":
      case "set":
        return sequence(...this.spread(expression.items));
      case "dict":
        return this.dict(expression.entries.map(({ key, value }) => [key && this.evaluate(key), value]));
      case "subscript":
        return this.subscript(expression);
      case "starred":
        return this.evaluate(expression.value);
      case "binary":
        return operate(
          expression.operator,
          this.evaluate(expression.left),
          /^(and|or)$/.test(expression.operator)
            ? this.guardedBy(expression.left, expression.right)
            : this.evaluate(expression.right),
        );
      case "conditional":
        this.evaluate(expression.test);
        return either([expression.whenTrue, expression.whenFalse].map((side) => this.guardedBy(expression.test, side)));
      case "lambda":
        return { kind: "function", definition: expression, scope: this.scope };
      case "comprehension":
        return this.comprehension(expression);
      case "other":
        return this.other(expression);
    }
  }

  /** A capitalised name that nothing binds can only come from a star import. */
  private unbound(name: string): Value {
    const [star, ...others] = this.scope.allStars();
    const isException = /(Error|Exception|Warning)$/.test(name);
    if (star === undefined || others.length > 0 || !/^[A-Z]/.test(name) || isException)
      return { kind: "builtin", name };
    return { kind: "imported", name: `${star}.${name}` };
  }

  private guardedBy(test: Expression, expression: Expression): Value {
    const { facts } = this.machine;
    return facts.expecting(test.kind === "binary" ? [] : testedFor([test]), () =>
      facts.perhaps(() => this.evaluate(expression)),
    );
  }

  private attribute(object: Value, { name, line }: NodeOf<"attribute">): Value {
    this.machine.facts.at(line);
    return this.machine.objects.attribute(object, name);
  }

  private call({ callee, args, keywords, line }: NodeOf<"call">): Value {
    const called = this.partOfChain(callee);
    const [positional, spreads] = this.spread(args);
    const named = this.dict(keywords.map(({ name, value }) => [name === null ? null : text(name), value]));
    const given = { args: positional, keywords: named.entries, open: spreads || named.open };
    const changed = called.kind === "method" && afterMethod(called.object, called.name, given);
    if (changed && callee.kind === "attribute" && callee.object.kind === "name") this.assign(callee.object, changed);
    this.machine.facts.mayHideWrites ||= called.kind === "unknown" && callee.kind !== "attribute";
    this.machine.facts.at(line);
    return this.machine.call(called, given);
  }

  /** The values of a list of items or arguments, and whether a `*` adds more. Values after such a `*` are unknown. */
  private spread(expressions: readonly Expression[]): [items: Value[], open: boolean] {
    const items: Value[] = [];
    let open = false;
    for (const expression of expressions) {
      const value = this.evaluate(expression);
      if (expression.kind !== "starred") items.push(open ? UNKNOWN : value);
      else if (value.kind === "sequence" && !value.open && !open) items.push(...value.items);
      else open = true;
      if (expression.kind === "starred" && value.kind === "rows") this.machine.objects.items(value);
    }
    return [items, open];
  }

  /** @param pairs a null key stands for `**`. */
  private dict(pairs: readonly (readonly [Value | null, Expression])[]): Value & { kind: "dict" } {
    const entries = new Map<string, Value>();
    let open = false;
    for (const [key, expression] of pairs) {
      const value = this.evaluate(expression);
      const name = exactText(key ?? undefined);
      if (name !== undefined) entries.set(name, value);
      else if (key || value.kind !== "dict") open = true;
      else {
        for (const entry of value.entries) entries.set(...entry);
        open ||= value.open;
      }
    }
    return { kind: "dict", entries, open };
  }

  private subscript({ object, indexes, line }: NodeOf<"subscript">): Value {
    const container = this.evaluate(object);
    const [index = UNKNOWN] = indexes.map((each) => this.evaluate(each));
    const [first] = indexes;
    if (first?.kind === "number" && container.kind === "sequence")
      return (container.open ? either(container.items) : container.items.at(Number(first.text))) ?? UNKNOWN;
    this.machine.facts.at(line);
    return this.machine.objects.subscript(container, index, first?.kind === "other" && /^_?:(?!=)/.test(first.form));
  }

  private comprehension(expression: NodeOf<"comprehension">): Value {
    const results = new Evaluator(this.machine, new Variables(this.scope)).results(expression, 0);
    if (expression.results.length === 1) return sequence(results, true);
    const [key = UNKNOWN, value = UNKNOWN] = results;
    // A loop over a known list gives several entries, which need not be alike.
    return results.length === 2
      ? { kind: "mapping", key, value }
      : sequence(
          results.filter((_, at) => at % 2 === 0),
          true,
        );
  }

  private results(comprehension: NodeOf<"comprehension">, depth: number): Value[] {
    const loop = comprehension.loops[depth];
    if (!loop) {
      for (const condition of comprehension.conditions) this.evaluate(condition);
      return this.machine.facts.expecting(testedFor(comprehension.conditions), () =>
        comprehension.results.map((result) => this.evaluate(result)),
      );
    }
    const { facts, objects } = this.machine;
    const iterable = this.evaluate(loop.iterable);
    return objects.items(iterable).flatMap((item) => {
      this.assign(loop.target, item);
      const rest = (): Value => this.machine.step(() => sequence(this.results(comprehension, depth + 1)));
      const inner = facts.perhaps(() => facts.inLoop(iterable, rest));
      return inner.kind === "sequence" ? inner.items : [];
    });
  }

  private other({ form, operands }: NodeOf<"other">): Value {
    const [first, second] = operands;
    if (first && second && (form === ":=" || form === "as")) {
      const value = this.evaluate(form === "as" ? first : second);
      this.assign(form === "as" ? second : first, value);
      return value;
    }
    const values = operands.map((operand) => this.evaluate(operand));
    if (values.some(({ kind }) => kind === "alias")) this.machine.facts.checksDatabase = true;
    if (form === "yield") this.yielded.push(...values);
    return values[0]?.kind === "expression" && values.length === 1 ? values[0] : UNKNOWN;
  }
}
