/** The names that a module, class or function binds. */
import { append, remember } from "../core/collections.ts";
import { importsIn } from "./imports.ts";
import { type Expression, type NodeOf, type Statement, sequenceItems, statementsInScope, walk } from "./syntax.ts";

export type Binding =
  | NodeOf<"function" | "class">
  /** `name` is the full dotted name. A relative import keeps its dots. */
  | { readonly kind: "alias"; readonly name: string; readonly line: number }
  | { readonly kind: "value"; readonly value: Expression | undefined; readonly line: number };

export interface Namespace {
  /** Each name's bindings, in the order that they are written. */
  readonly names: ReadonlyMap<string, readonly Binding[]>;
  /** The modules of `from module import *`. */
  readonly stars: readonly string[];
}

const namespaces = new WeakMap<readonly Statement[], Namespace>();

export function namespaceOf(body: readonly Statement[]): Namespace {
  return remember(namespaces, body, () => {
    const names = new Map<string, Binding[]>();
    const stars: string[] = [];
    for (const statement of statementsInScope(body)) {
      for (const [name, binding] of boundBy(statement)) {
        if (name === "*" && binding.kind === "alias") stars.push(binding.name.replace(/(?<=\w)\.\*$|\*$/, ""));
        else append(names, name, binding);
      }
    }
    return { names, stars };
  });
}

/** The names that a statement binds itself. Those of its body are left out. */
export function boundBy(statement: Statement): (readonly [string, Binding])[] {
  const { line } = statement;
  const targets = (expressions: readonly Expression[], value?: Expression): (readonly [string, Binding])[] =>
    expressions.flatMap((target) =>
      namesIn(target).map(
        (name) => [name, { kind: "value", value: target.kind === "name" ? value : undefined, line }] as const,
      ),
    );
  switch (statement.kind) {
    case "import":
      return [...importsIn([statement])].map(([alias, name]) => [alias, { kind: "alias", name, line }]);
    case "function":
    case "class":
      return [[statement.name, statement]];
    case "assign":
      return targets(statement.targets, statement.operator === "=" ? statement.value : undefined);
    case "for":
      return targets([statement.target]);
    default:
      return targets(
        [...walk(statement.kind === "keyword" ? statement.values : [])].flatMap((node) =>
          node.kind === "other" && node.form === "as" ? node.operands.slice(1) : [],
        ),
      );
  }
}

/** The names that an assignment to `target` binds. */
export function namesIn(target: Expression): string[] {
  if (target.kind === "starred") return namesIn(target.value);
  return target.kind === "name" ? [target.name] : (sequenceItems(target)?.flatMap(namesIn) ?? []);
}

/** Whether `from module import *` certainly does not import `name`. */
export function isHiddenFromStar({ names }: Namespace, name: string): boolean {
  const [listing, ...changes] = names.get("__all__") ?? [];
  if (!listing) return name.startsWith("_");
  const items = listing.kind === "value" && changes.length === 0 ? sequenceItems(listing.value) : undefined;
  return items?.every((item) => item.kind === "string" && item.value !== name) ?? false;
}
