import { append, reachable, remember } from "../core/collections.ts";
import { namespaceOf } from "./namespace.ts";
import { type Node, type Statement, walk } from "./syntax.ts";

/** Gives the statements of `body` that a piece of code needs: those that bind its names, and those that they need. */
export function statementsBehind(body: readonly Statement[]): (code: readonly Node[]) => Statement[] {
  const binding = new Map<string, Statement[]>();
  for (const statement of body)
    for (const name of namespaceOf([statement]).names.keys()) append(binding, name, statement);
  const needs = new Map<Node, Statement[]>();
  const neededBy = (code: Node): Statement[] =>
    remember(needs, code, () =>
      [...walk([code])].flatMap((node) => {
        const statements = (node.kind === "name" && binding.get(node.name)) || [];
        // Several blocks may each say `with open(...) as file`, and each means its own.
        return code.kind === "keyword" && statements.includes(code) ? [] : statements;
      }),
    );
  return (code) => [...reachable(code.flatMap(neededBy), neededBy)];
}
