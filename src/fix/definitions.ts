/** The functions, constants and imports of a migration's file that some code needs around it. */
import { reachable, unique } from "../core/collections.ts";
import { quoted } from "../core/words.ts";
import { type Import, importsOf, importsUsedBy } from "../django/edit/imports.ts";
import { refuse } from "../django/edit/refusal.ts";
import { migrationClass } from "../django/graph/migration-class.ts";
import { Scope } from "../django/state/values.ts";
import { PythonFile, type TextEdit } from "../python/file.ts";
import { firstPart } from "../python/imports.ts";
import { namespaceOf } from "../python/namespace.ts";
import { type Node, type Statement, walk } from "../python/syntax.ts";
import { type Writer, withLineEnds } from "./writer.ts";

export interface Surroundings {
  readonly imports: readonly Import[];
  /** The author's, in their order. */
  readonly definitions: readonly Statement[];
  /** The source of those that the writer made. */
  readonly functions: readonly string[];
}

function parsed(code: string): readonly Statement[] {
  return PythonFile.of(Buffer.from(withLineEnds(code, "\n"))).module.body;
}

/** The names that code takes from its module. */
function freeNames(node: Node): string[] {
  const nodes = [...walk([node])];
  const names = unique(nodes.flatMap((each) => (each.kind === "name" ? each.name : [])));
  if (node.kind !== "function" || nodes.some((each) => each.kind === "keyword" && each.keyword === "global"))
    return names;
  const outside = [...node.decorators, ...node.parameters.flatMap(({ fallback }) => fallback ?? [])].flatMap(freeNames);
  const isLocal = (name: string): boolean =>
    namespaceOf(node.body).names.has(name) || node.parameters.some((each) => each.name === name);
  return [...outside, ...names.filter((name) => !isLocal(name))];
}

function definitionsUsedBy(scope: Scope, roots: readonly Node[]): Statement[] {
  const definition = migrationClass(scope.file);
  const next = (node: Node): Statement[] =>
    freeNames(node)
      .flatMap((name) => scope.definitions(name))
      .filter((each) => each !== definition);
  return [...reachable(roots.flatMap(next), next)].sort((a, b) => a.start - b.start);
}

/** @param operations the source of a list. */
export function surroundingsOf(write: Writer, operations: string): Surroundings {
  const list = parsed(operations);
  const functions = list.flatMap(freeNames).flatMap((name) => write.functions.get(name) ?? []);
  const written = [...list, ...functions.flatMap(parsed)];
  const definitions = definitionsUsedBy(write.scope, written);
  return {
    imports: importsUsedBy([...written, ...definitions], [...importsOf(write.file), ...write.imports]),
    definitions,
    functions,
  };
}

/** Refuses code that would not mean the same in another file. */
export function requireMovable(write: Writer, operations: string, { imports, definitions }: Surroundings): void {
  const { body } = write.file.module;
  if (namespaceOf(body).stars.length > 0) refuse("the migration imports `*`");
  const nested = definitions.find((each) => !body.includes(each));
  if (nested) refuse(`it needs the code on line ${nested.line}, which cannot move to another file`);
  const bound = new Set(imports.map(({ name, alias }) => alias ?? firstPart(name)));
  const names = [...parsed(operations), ...definitions].flatMap(freeNames);
  const lost = names.find(
    (name) =>
      namespaceOf(body).names.has(name) &&
      !bound.has(name) &&
      !write.scope.definitions(name).some((each) => definitions.includes(each)),
  );
  if (lost) refuse(`it needs ${quoted(lost)}, which cannot move to another file`);
}

/** Where a statement begins, with the comment lines directly above it. */
export function startWithComments({ text, module }: PythonFile, { start }: Statement): number {
  let from = start;
  for (const comment of module.comments.toReversed()) {
    const isAbove = comment.end <= from && /^\r?\n$/.test(text.slice(comment.end, from).replace(/^\r/, ""));
    if (isAbove && /[\r\n]/.test(text[comment.start - 1] ?? "")) from = comment.start;
  }
  return from;
}

/** Removes the definitions that the Migration class used in `before`, and that nothing uses in `after`. */
export function removeMovedDefinitions(before: PythonFile, after: PythonFile): TextEdit[] {
  const wasUsed = definitionsUsedBy(new Scope(before), migrationClass(before)?.body ?? []).map((each) =>
    before.slice(each),
  );
  const { body } = after.module;
  const candidates = body.filter((each) => wasUsed.includes(after.slice(each)));
  const isUsed = definitionsUsedBy(
    new Scope(after),
    body.filter((each) => !candidates.includes(each)),
  );
  return candidates.flatMap((each) => {
    const rest = /^[ \t]*(#[^\r\n]*)?[\r\n]\s*/.exec(after.text.slice(each.end))?.[0];
    const hasOwnLines = rest !== undefined && /[\r\n]/.test(after.text[each.start - 1] ?? "");
    if (isUsed.includes(each) || !hasOwnLines) return [];
    return { start: startWithComments(after, each), end: each.end + rest.length, text: "" };
  });
}
