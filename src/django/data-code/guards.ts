/** Guards in data code, such as `try` and `hasattr`, which show that it handles a missing model or field. */
import { remember } from "../../core/collections.ts";
import { dottedName, type Expression, type NodeOf, type Statement, sequenceItems, walk } from "../../python/syntax.ts";

const EXITS = new Set(["return", "raise", "continue", "break"]);

/** Functions that test for something, with the exceptions that each guards against. */
const TESTS: ReadonlyMap<string, readonly string[]> = new Map([
  ["hasattr", ["AttributeError", "FieldError"]],
  ["is_installed", ["LookupError"]],
  ["exists", ["DoesNotExist"]],
]);

/** Whether the statement after this block is never reached from it. */
export function exits(block: readonly Statement[]): boolean {
  const last = block.at(-1);
  return last?.kind === "keyword" && EXITS.has(last.keyword);
}

const generators = new WeakMap<Statement, boolean>();

/** The body of a generator runs only as far as its caller asks. */
export function isGenerator(definition: NodeOf<"function">): boolean {
  return remember(generators, definition, () =>
    [...walk(definition.body)].some((node) => node.kind === "other" && node.form.startsWith("yield")),
  );
}

/** The exceptions that these clauses of a `try` catch and do not raise again. */
export function caughtBy(clauses: readonly NodeOf<"keyword">[]): string[] {
  const raises = (last: Statement | undefined): boolean => last?.kind === "keyword" && last.keyword === "raise";
  return clauses
    .filter(({ keyword, body }) => keyword === "except" && !raises(body.at(-1)))
    .flatMap(({ values }) => (values.length > 0 ? values.flatMap(exceptionsIn) : ["BaseException"]));
}

export function exceptionsIn(expression: Expression): string[] {
  const parts = expression.kind === "other" ? expression.operands.slice(0, 1) : sequenceItems(expression);
  return parts?.flatMap(exceptionsIn) ?? [lastName(expression)];
}

/** The exceptions that a condition guards against. */
export function testedFor(test: readonly Expression[]): string[] {
  return [...walk(test)].flatMap((node) => {
    if (node.kind === "attribute" && node.name === "INSTALLED_APPS") return ["LookupError"];
    return (node.kind === "call" && TESTS.get(lastName(node.callee))) || [];
  });
}

function lastName(expression: Expression): string {
  return expression.kind === "attribute" ? expression.name : (dottedName(expression) ?? "");
}
