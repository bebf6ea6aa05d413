/** Keeps a migration's imports in step with code that is copied into it or removed from it. */
import { compareText, groupBy, uniqueBy } from "../../core/collections.ts";
import { quoted } from "../../core/words.ts";
import { lineEndOf } from "../../python/edit/items.ts";
import type { PythonFile, TextEdit } from "../../python/file.ts";
import { firstPart, importedName } from "../../python/imports.ts";
import { dottedName, type Expression, type Node, type NodeOf, walk } from "../../python/syntax.ts";
import { Scope } from "../state/values.ts";
import { refuse } from "./refusal.ts";

type ImportedName = NodeOf<"import">["names"][number];

/** One name of an import statement. */
export interface Import extends ImportedName {
  readonly from: string | null;
}

const BUILTINS = new Set("bool bytes dict float frozenset int list range set str tuple".split(" "));

/** The imports that `code` needs in order to mean in `target` what it means in `source`. */
export function importsNeeded(code: Expression, source: PythonFile, target: PythonFile): Import[] {
  const [sourceScope, targetScope] = [new Scope(source), new Scope(target)];
  const [offered, present] = [importsOf(source), importsOf(target)];
  return namesUsedIn([code]).flatMap((dotted) => {
    const root = firstPart(dotted);
    const needed = providerOf(dotted, offered);
    if (sourceScope.definitions(root).length > 0 || !(needed || BUILTINS.has(root)))
      refuse(`the value to copy depends on ${quoted(root)}, which is other code in its migration`);
    const meaning = targetScope.imports.get(root);
    if (targetScope.definitions(root).length > 0 || (meaning && meaning !== sourceScope.imports.get(root)))
      refuse(`the value to copy uses ${quoted(root)}, which means something else in this migration`);
    return needed && !present.some((each) => statementFor(each) === statementFor(needed)) ? [needed] : [];
  });
}

/** Those of `offered` that the code uses. */
export function importsUsedBy(code: readonly Node[], offered: readonly Import[]): Import[] {
  return uniqueBy(
    namesUsedIn(code).flatMap((dotted) => providerOf(dotted, offered) ?? []),
    statementFor,
  );
}

export function isSameImport(a: Import, b: Import): boolean {
  return statementFor(a) === statementFor(b);
}

/** The statements for a new file, in isort's order. */
export function importLines(imports: readonly Import[]): string[] {
  const sorted = imports.toSorted((a, b) => compareText(sortKey(a), sortKey(b)));
  return [...groupBy(sorted, (each) => each.from ?? statementFor(each)).values()].map((same) =>
    statementFor({ from: same[0]?.from ?? null, name: same.map(nameAsWritten).join(", "), alias: null }),
  );
}

/** Each import goes where isort would put it, if the file's imports are sorted. */
export function addImports(file: PythonFile, imports: readonly Import[]): TextEdit[] {
  const statements = statementsOf(file);
  const last = statements.at(-1) ?? refuse("this migration has no imports to add to");
  const distinct = new Map(imports.map((each) => [statementFor(each), each]));
  const at = (offset: number, text: string): TextEdit => ({ start: offset, end: offset, text });
  return [...distinct]
    .sort(([, a], [, b]) => (sortKey(a) < sortKey(b) ? -1 : 1))
    .map(([text, { from, name, alias }]) => {
      const sameModule = statements.find((each) => from !== null && each.from === from && /\w$/.test(file.slice(each)));
      if (sameModule && !alias) return at(sameModule.end, `, ${name}`);
      const next = statements.find(
        (each) =>
          each.from !== "__future__" && sortKey({ from, name }) < sortKey({ ...each, name: each.names[0]?.name ?? "" }),
      );
      return next ? at(next.start, text + lineEndOf(file)) : at(endOfLine(file, last.end), lineEndOf(file) + text);
    });
}

/** Removes what `before` used and `after` does not, so that an edit does not fail the project's linter. */
export function removeUnusedImports(before: PythonFile, after: PythonFile): TextEdit[] {
  const usedIn = (file: PythonFile): Set<string> => {
    const imports = importsOf(file);
    return new Set(
      namesUsedIn(file.module.body)
        .flatMap((dotted) => providerOf(dotted, imports) ?? [])
        .map(statementFor),
    );
  };
  const [wasUsed, isUsed] = [usedIn(before), usedIn(after)];
  return statementsOf(after).flatMap((statement) => {
    const { from, names, start, end } = statement;
    const kept = names.filter(
      (each) => isUsed.has(statementFor({ from, ...each })) || !wasUsed.has(statementFor({ from, ...each })),
    );
    const isAloneOnItsLine = (start === 0 || after.text[start - 1] === "\n") && endOfLine(after, end) === end;
    if (kept.length === names.length || !isAloneOnItsLine || /[#\r\n]/.test(after.slice(statement))) return [];
    if (kept.length === 0) return { start, end: end + lineEndOf(after).length, text: "" };
    return { start, end, text: statementFor({ from, name: kept.map(nameAsWritten).join(", "), alias: null }) };
  });
}

function statementsOf(file: PythonFile): NodeOf<"import">[] {
  return file.module.body.filter((statement) => statement.kind === "import");
}

export function importsOf(file: PythonFile): Import[] {
  return statementsOf(file).flatMap(({ from, names }) => names.map((name) => ({ from, ...name })));
}

/** Of `import a.b` and `import a.b.c`, the longer one provides `a.b.c.D`. Either binds `a`, and so may provide `a.e`. */
function providerOf(dotted: string, imports: readonly Import[]): Import | undefined {
  const bound = ({ name, alias }: Import): string => alias ?? name;
  const whole = imports
    .filter((each) => `${dotted}.`.startsWith(`${bound(each)}.`))
    .sort((a, b) => bound(a).length - bound(b).length);
  return whole.at(-1) ?? imports.find((each) => firstPart(bound(each)) === firstPart(dotted));
}

/** Whole dotted names: "a.b.c", and not "a.b" or "a" as well. */
function namesUsedIn(code: readonly Node[]): string[] {
  const nodes = [...walk(code)];
  const prefixes = new Set<Node>(nodes.flatMap((node) => (node.kind === "attribute" ? [node.object] : [])));
  const names = nodes.flatMap((node) =>
    (node.kind === "name" || node.kind === "attribute") && !prefixes.has(node) ? (dottedName(node) ?? []) : [],
  );
  return [...new Set(names)];
}

function nameAsWritten({ name, alias }: ImportedName): string {
  return alias ? `${name} as ${alias}` : name;
}

function statementFor({ from, ...name }: Import): string {
  return `${from === null ? "" : `from ${from} `}import ${nameAsWritten(name)}`;
}

function sortKey({ from, name }: Pick<Import, "from" | "name">): string {
  return from === "__future__" ? "" : `${from === null ? 0 : 1} ${importedName(from, name)}`;
}

function endOfLine({ text }: PythonFile, offset: number): number {
  const length = text.slice(offset).search(/[\r\n]/);
  return length < 0 ? text.length : offset + length;
}
