/** Goes through a function's statements once, down every branch, with what is known of each variable. */
import { unique } from "../../core/collections.ts";
import { importsIn } from "../../python/imports.ts";
import {
  dottedName,
  type Expression,
  isClause,
  type Module,
  type NodeOf,
  type Statement,
} from "../../python/syntax.ts";
import { operate, sequence } from "./builtins.ts";
import { Evaluator, type Machine } from "./evaluator.ts";
import type { DataCode } from "./facts.ts";
import { caughtBy, exceptionsIn, exits, isGenerator, testedFor } from "./guards.ts";
import { type ModelOfSetting, Objects } from "./objects.ts";
import { Recorder } from "./recorder.ts";
import { type Arguments, either, NONE, sizeOf, UNKNOWN, type Value, Variables } from "./values.ts";

/** Loops over known lists and calls of helpers multiply, so the work is bounded whatever the file holds. */
const MOST_STEPS = 50_000;
const MOST_STEPS_IN_A_FILE = 10 * MOST_STEPS;
const FEWEST_STEPS = 20;
const MOST_DEPTH = 150;
/** Copying or searching a large value is work too. This many of its items count as one step. */
const ITEMS_PER_STEP = 20;

const ATOMIC = /^django\.db\.transaction\.atomic(\(\))?$/;

/** One call of a function, or the body of the module or of a class. */
interface Frame {
  readonly scope: Variables;
  readonly evaluator: Evaluator;
  readonly returned: Value[];
  /** Which of `return`, `break` and `continue` may have skipped the present statement. */
  readonly exits: Set<string>;
}

export class Interpreter implements Machine {
  facts = new Recorder();
  objects: Objects;
  readonly #running = new Set<NodeOf<"function" | "lambda">>();
  /** The scope that the operations are written in. */
  readonly #operations: Frame;
  #steps = 0;
  #lastStep = MOST_STEPS;
  #depth = 0;

  constructor(
    module: Module,
    private readonly modelOfSetting: ModelOfSetting,
  ) {
    this.objects = new Objects(this.facts, modelOfSetting);
    const top = this.frame(new Variables());
    this.block(module.body, top);
    const migration = top.scope.get("Migration");
    this.#operations = migration?.kind === "class" ? this.frame(migration.scope) : top;
  }

  /** Each question starts with no facts, so neither the module's own code nor an earlier question adds to them. */
  valueOf(expression: Expression): Value {
    this.facts = new Recorder();
    this.objects = new Objects(this.facts, this.modelOfSetting);
    // Even the last question gets a few steps, which is enough for a literal.
    this.#lastStep = Math.max(this.#steps + FEWEST_STEPS, Math.min(this.#steps + MOST_STEPS, MOST_STEPS_IN_A_FILE));
    return this.#operations.evaluator.evaluate(expression);
  }

  run(code: Expression): DataCode {
    const callee = this.valueOf(code);
    const isNoop = callee.kind === "imported" && callee.name.endsWith("RunPython.noop");
    this.facts.at(code.line);
    if (!isNoop) this.call(callee, { args: [{ kind: "apps" }, { kind: "editor" }], keywords: new Map(), open: false });
    return this.facts;
  }

  step(work: () => Value): Value {
    if (++this.#steps > this.#lastStep || this.#depth > MOST_DEPTH) {
      this.facts.cannotFollow();
      return UNKNOWN;
    }
    this.#depth++;
    const value = work();
    this.#depth--;
    this.#steps += sizeOf(value) / ITEMS_PER_STEP;
    return value;
  }

  call(callee: Value, given: Arguments): Value {
    if (callee.kind === "partial") {
      const args = [...callee.given.args, ...given.args];
      const keywords = new Map([...callee.given.keywords, ...given.keywords]);
      return this.step(() => this.call(callee.callee, { args, keywords, open: callee.given.open || given.open }));
    }
    if (callee.kind !== "function") return this.objects.call(callee, given);
    const { definition } = callee;
    if (this.#running.has(definition)) {
      this.facts.mayHideWrites = true;
      return UNKNOWN;
    }
    this.#running.add(definition);
    const result = this.facts.within({}, () => this.runFunction(definition, callee.scope, given));
    this.#running.delete(definition);
    return result;
  }

  private frame(scope: Variables): Frame {
    return { scope, evaluator: new Evaluator(this, scope), returned: [], exits: new Set() };
  }

  private runFunction(definition: NodeOf<"function" | "lambda">, outer: Variables, given: Arguments): Value {
    const frame = this.frame(new Variables(outer));
    const decorators = definition.kind === "function" ? definition.decorators : [];
    const args = [...(decorators.some((each) => dottedName(each) === "classmethod") ? [UNKNOWN] : []), ...given.args];
    const keywords = new Map(given.keywords);
    this.#steps += definition.parameters.length / ITEMS_PER_STEP;
    for (const { name, fallback } of definition.parameters) {
      const value = name.startsWith("**")
        ? ({ kind: "dict", entries: keywords, open: given.open } as const)
        : name.startsWith("*")
          ? sequence(args.splice(0), given.open)
          : (args.shift() ??
            keywords.get(name) ??
            (fallback && !given.open ? frame.evaluator.evaluate(fallback) : UNKNOWN));
      keywords.delete(name);
      frame.scope.names.set(name.replace(/^\*+/, ""), value);
    }
    if (definition.kind === "lambda") return frame.evaluator.evaluate(definition.body);
    const run = (): void => this.enter(decorators, frame, () => this.block(definition.body, frame));
    if (isGenerator(definition)) this.facts.perhaps(run);
    else run();
    const { yielded } = frame.evaluator;
    return yielded.length > 0 ? sequence(yielded, true) : either(frame.returned);
  }

  private block(statements: readonly Statement[], frame: Frame): void {
    for (const statement of statements) {
      if (frame.exits.size > 0) this.facts.site = { ...this.facts.site, alwaysRuns: false };
      this.step(() => {
        this.statement(statement, frame);
        return NONE;
      });
    }
  }

  private statement(statement: Statement, frame: Frame): void {
    const { scope, evaluator } = frame;
    switch (statement.kind) {
      case "import":
        for (const [alias, name] of importsIn([statement])) {
          if (alias === "*") scope.stars.push(name.slice(0, -".*".length));
          else scope.names.set(alias, { kind: "imported", name });
        }
        break;
      case "assign":
        this.assign(statement, evaluator);
        break;
      case "expression":
        evaluator.evaluate(statement.value);
        break;
      case "function":
        scope.names.set(statement.name, { kind: "function", definition: statement, scope });
        break;
      case "class":
        this.defineClass(statement, scope);
        break;
      case "for":
        this.loop(statement, frame);
        break;
      case "keyword":
        this.keyword(statement, frame);
    }
  }

  private assign({ targets, operator, value }: NodeOf<"assign">, evaluator: Evaluator): void {
    const right = evaluator.evaluate(value);
    for (const target of targets) {
      const result = operator === "=" ? right : operate(operator.slice(0, -1), evaluator.evaluate(target), right);
      evaluator.assign(target, result);
    }
  }

  private defineClass({ name, body }: NodeOf<"class">, outer: Variables): void {
    const frame = this.frame(new Variables(outer));
    const isOperations = (statement: Statement): boolean =>
      statement.kind === "assign" && statement.targets.some((target) => dottedName(target) === "operations");
    this.block(
      body.filter((statement) => !isOperations(statement)),
      frame,
    );
    outer.names.set(name, { kind: "class", scope: frame.scope });
  }

  private loop({ target, iterable, body, line }: NodeOf<"for">, frame: Frame): void {
    const over = frame.evaluator.evaluate(iterable);
    this.facts.at(line);
    const isFixed = (over.kind === "sequence" || over.kind === "dict") && !over.open;
    const hasItems = over.kind === "sequence" ? over.items.length > 0 : over.kind === "dict" && over.entries.size > 0;
    const items = this.objects.items(over);
    const outerExits = new Set(frame.exits);
    this.facts.within({ alwaysRuns: this.facts.site.alwaysRuns && hasItems }, () => {
      for (const item of items) {
        frame.evaluator.assign(target, item);
        if (isFixed) this.block(body, frame);
        else this.facts.inLoop(over, () => this.repeat(body, frame));
      }
    });
    for (const exit of ["break", "continue"]) if (!outerExits.has(exit)) frame.exits.delete(exit);
  }

  /** Runs the body of a loop whose number of iterations is unknown. */
  private repeat(body: readonly Statement[], frame: Frame): void {
    this.facts.within({ loops: this.facts.site.loops + 1 }, () => this.branches([body, []], frame));
  }

  private keyword({ keyword, values, body }: NodeOf<"keyword">, frame: Frame): void {
    const clauses = body.filter(isClause);
    const own = body.filter((statement) => !isClause(statement));
    if (keyword === "with") {
      this.enter(values, frame, () => this.block(body, frame));
      return;
    }
    const results = keyword === "except" ? [] : values.map((value) => frame.evaluator.evaluate(value));
    if (/^(return|break|continue)$/.test(keyword)) frame.exits.add(keyword);
    if (keyword === "return") frame.returned.push(results[0] ?? NONE);
    else if (keyword === "while") this.repeat(body, frame);
    else if (keyword === "try") {
      const catches = clauses.some((clause) => clause.keyword === "except");
      this.facts.within({ alwaysRuns: this.facts.site.alwaysRuns && !catches }, () =>
        this.facts.expecting(caughtBy(clauses), () => this.block(own, frame)),
      );
      for (const clause of clauses) this.branches([clause.body, []], frame);
    } else if (keyword === "if" || keyword === "match") {
      const tested = testedFor([values, ...clauses.map((clause) => clause.values)].flat());
      const site = { expected: unique([...this.facts.site.expected, ...tested]) };
      const otherwise = clauses.at(-1)?.keyword === "else" ? [] : [[]];
      const run = (): void => this.branches([own, ...clauses.map((clause) => [clause]), ...otherwise], frame);
      // After `if not hasattr(...): return`, the test guards all that follows.
      if (exits(own)) this.facts.site = { ...this.facts.site, ...site };
      this.facts.within(site, run);
    } else this.block(body, frame);
  }

  /** Runs `work` inside the context managers of a `with`, or under a function's decorators. */
  private enter(managers: readonly Expression[], frame: Frame, work: () => void): void {
    let { expected, inTransaction, loops, alwaysRuns } = this.facts.site;
    for (const manager of managers) {
      const value = frame.evaluator.evaluate(manager);
      // Any other may skip the code, or swallow its exception.
      alwaysRuns &&= value.kind === "cursor" || (value.kind === "imported" && ATOMIC.test(value.name));
      this.facts.mayHideWrites ||= value.kind === "function";
      if (value.kind !== "imported") continue;
      inTransaction ||= loops === 0 && ATOMIC.test(value.name);
      if (value.name === "contextlib.suppress()" && manager.kind === "call")
        expected = [...expected, ...manager.args.flatMap(exceptionsIn)];
    }
    this.facts.within({ expected, inTransaction, alwaysRuns }, work);
  }

  /** Runs each alternative from the same variables, then merges the variables of those that do not return or raise. */
  private branches(alternatives: readonly (readonly Statement[])[], frame: Frame): void {
    const { scope } = frame;
    const before = scope.names;
    this.#steps += (before.size * alternatives.length) / ITEMS_PER_STEP;
    if (this.#steps > this.#lastStep) {
      this.facts.cannotFollow();
      return;
    }
    const ends = alternatives.flatMap((statements) => {
      scope.names = new Map(before);
      this.facts.perhaps(() => this.block(statements, frame));
      const [only] = statements;
      return exits(only && isClause(only) ? only.body : statements) ? [] : [scope.names];
    });
    scope.names = new Map(before);
    for (const name of new Set(ends.flatMap((names) => [...names.keys()])))
      scope.names.set(name, either(ends.flatMap((names) => names.get(name) ?? [])));
  }
}
