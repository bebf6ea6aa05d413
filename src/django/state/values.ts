/** The arguments of operations by value, so that order, quotes, layout and the way of importing make no difference. */
import { compareText, groupBy } from "../../core/collections.ts";
import type { PythonFile } from "../../python/file.ts";
import { type Imports, importsIn, qualifiedName } from "../../python/imports.ts";
import { namespaceOf } from "../../python/namespace.ts";
import {
  assigns,
  dottedName,
  type Expression,
  fingerprint,
  type NodeOf,
  type Statement,
  statementsInScope,
  walk,
} from "../../python/syntax.ts";
import { migrationClass } from "../graph/migration-class.ts";
import type { Lookup } from "./lookups.ts";

export interface Value {
  /** Normalised Python: equal values have equal text. A tuple is written as a list. */
  readonly text: string;
  /** Set for a string, True, False and None. */
  readonly literal?: string | boolean | null;
  /** Set for a list, tuple or set. */
  readonly items?: readonly Value[];
  /** Where it is written, with the file's constants followed. Absent for a value that replaying made. */
  readonly expression?: Expression;
  /** Set for an option that names fields, such as `ordering`. */
  readonly lookups?: readonly Lookup[];
}

export type Arguments = ReadonlyMap<string, Value>;

export function literalValue(literal: string | boolean | null): Value {
  if (typeof literal === "string") return { text: JSON.stringify(literal), literal };
  return { text: literal === null ? "None" : literal ? "True" : "False", literal };
}

export function listValue(items: readonly Value[]): Value {
  return { text: `[${items.map(({ text }) => text).join(", ")}]`, items };
}

export function stringOf(value: Value | undefined): string | undefined {
  return typeof value?.literal === "string" ? value.literal : undefined;
}

/** The strings of a list, or the one string that a value is. */
export function stringsOf(value: Value | undefined): string[] {
  return (value?.items ?? [value]).flatMap((item) => stringOf(item) ?? []);
}

/** Starts the text of a lambda, a comprehension or the like. The rest of that text is only good for comparing. */
export const COMPUTED = "<computed>";

const TRANSLATION = /^django\.utils\.translation\.u?gettext(_lazy|_noop)?$/;

/** The most code, in characters, that constants may expand to. Without it, constants that double would never finish. */
const MOST_FOLLOWED = 1_000_000;
/** The longest chain of constants defined by constants. It keeps evaluation within the call stack. */
const DEEPEST_CONSTANT = 6;

/** Resolves the names used in a migration's list of operations. */
export class Scope {
  readonly imports: Imports;
  /** The statements of the module and of the Migration class, by the name that each binds or changes. */
  readonly #bindings: Map<string | undefined, Statement[]>;
  readonly #body: ReadonlySet<Statement>;
  #constants: Map<string, Expression> | undefined;
  #followed = 0;

  /** @param spell gives the text of a dotted name in a value. */
  constructor(
    readonly file: PythonFile,
    private readonly spell = shortPath,
  ) {
    const body = [...file.module.body, ...(migrationClass(file)?.body ?? [])];
    this.imports = importsIn(body);
    this.#bindings = groupBy(statementsInScope(body), nameChangedBy);
    this.#body = new Set(body);
  }

  /** The statements that define or change a name of this file. */
  definitions(name: string): readonly Statement[] {
    return this.#bindings.get(name) ?? [];
  }

  /** False for a statement within an `if`, a loop or the like. */
  alwaysRuns(statement: Statement): boolean {
    return this.#body.has(statement);
  }

  /** What a name stands for, if the file assigns it once and never changes it. Anything else is returned as it is. */
  follow(expression: Expression): Expression {
    const constant = expression.kind === "name" ? this.constants().get(expression.name) : undefined;
    if (!constant || constant.end > expression.start || this.#followed > MOST_FOLLOWED) return expression;
    this.#followed += constant.end - constant.start;
    return this.follow(constant);
  }

  private constants(): ReadonlyMap<string, Expression> {
    if (this.#constants) return this.#constants;
    const bound = namespaceOf([...this.#body]).names;
    const depths = new Map<string, number>();
    this.#constants = new Map();
    for (const statement of this.#body) {
      const name = nameChangedBy(statement);
      if (statement.kind !== "assign" || !name || name === "operations" || !assigns(statement, name)) continue;
      let depth = 1;
      for (const node of walk([statement.value]))
        if (node.kind === "name") depth = Math.max(depth, 1 + (depths.get(node.name) ?? 0));
      depths.set(name, depth);
      const isOnly = this.definitions(name).length === 1 && bound.get(name)?.length === 1;
      if (depth <= DEEPEST_CONSTANT && isOnly) this.#constants.set(name, statement.value);
    }
    return this.#constants;
  }

  /** The full dotted name where it is imported, else the name as written. */
  pathOf(expression: Expression): string | undefined {
    const followed = this.follow(expression);
    return qualifiedName(followed, this.imports) ?? dottedName(followed);
  }

  /** A call's arguments by name. A positional one beyond `parameters` is named by its index. */
  bind(call: NodeOf<"call">, parameters: readonly string[]): Map<string, Expression> {
    return new Map([
      ...call.args.map((value, index) => [parameters[index] ?? String(index), this.follow(value)] as const),
      ...call.keywords.map(({ name, value }) => [name ?? "**", this.follow(value)] as const),
    ]);
  }

  valueOf(written: Expression): Value {
    const expression = this.follow(written);
    return { ...this.evaluate(expression), expression };
  }

  private evaluate(expression: Expression): Value {
    const text = (inner: Expression): string => this.valueOf(inner).text;
    switch (expression.kind) {
      case "string":
      case "constant":
        return literalValue(expression.value);
      case "number":
        return { text: expression.text.replace(/\.0*$/, "") };
      case "list":
      case "tuple":
        return listValue(expression.items.map((item) => this.valueOf(item)));
      case "set":
        return listValue(expression.items.map((item) => this.valueOf(item)).sort(byText));
      case "dict": {
        const entries = expression.entries.map(({ key, value }) => `${key ? `${text(key)}: ` : "**"}${text(value)}`);
        return { text: `{${entries.sort().join(", ")}}` };
      }
      case "call":
        return this.evaluateCall(expression);
      case "binary": {
        const [left, right] = [this.valueOf(expression.left), this.valueOf(expression.right)];
        if (expression.operator === "+" && left.items && right.items) return listValue([...left.items, ...right.items]);
        return { text: `(${left.text} ${expression.operator} ${right.text})` };
      }
      case "name":
        return { text: this.spell(this.pathOf(expression) ?? expression.name) };
      case "attribute": {
        const path = this.pathOf(expression);
        return { text: path ? this.spell(path) : `${text(expression.object)}.${expression.name}` };
      }
      case "other":
        return { text: `${expression.form}(${expression.operands.map(text).join(", ")})` };
      default:
        return { text: COMPUTED + fingerprint(expression) };
    }
  }

  private evaluateCall({ callee, args, keywords }: NodeOf<"call">): Value {
    const path = this.pathOf(callee) ?? "";
    const values = args.map((argument) => this.valueOf(argument));
    const [first] = values;
    if (first && TRANSLATION.test(path)) return first;
    if (first && path === "decimal.Decimal")
      return { text: `Decimal(${(stringOf(first) ?? first.text).replace(/\.0*$|(\.\d*[1-9])0+$/, "$1")})` };
    if (["set", "frozenset"].includes(path) && (!first || first.items))
      return listValue(first?.items?.toSorted(byText) ?? []);
    if (["list", "tuple"].includes(path) && (!first || first.items)) return first ?? listValue([]);

    const name = this.valueOf(callee).text;
    // `makemigrations` writes Q(a=1) as Q(("a", 1)).
    const named = keywords.map(({ name: keyword, value }) =>
      name === "Q" && keyword && !keyword.startsWith("_")
        ? listValue([literalValue(keyword), this.valueOf(value)]).text
        : `${keyword ? `${keyword}=` : "**"}${this.valueOf(value).text}`,
    );
    return { text: `${name}(${[...values.map(({ text }) => text), ...named.sort()].join(", ")})` };
  }
}

function byText(a: Value, b: Value): number {
  return compareText(a.text, b.text);
}

/** Django exports the same class from several modules, so its names are compared without the module. */
export function shortPath(path: string): string {
  return path.startsWith("django.") ? withoutModule(path) : path;
}

export function withoutModule(path: string): string {
  return path.replace(/^django\.conf\.(?=settings\.)|^\.*(?:[a-z_0-9]+\.)*/, "");
}

function nameChangedBy(statement: Statement): string | undefined {
  if (statement.kind === "function" || statement.kind === "class") return statement.name;
  const changed =
    statement.kind === "assign"
      ? statement.targets[0]
      : statement.kind === "for"
        ? statement.target
        : statement.kind === "expression" && statement.value.kind === "call"
          ? statement.value.callee
          : undefined;
  return changed && dottedName(changed.kind === "subscript" ? changed.object : changed)?.split(".")[0];
}
