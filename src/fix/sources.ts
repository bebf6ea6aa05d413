/** The source of each part: the first in the author's own file, and the others in new ones. */
import { FINISH_MARK } from "../branch/finish-mark.ts";
import { SUPPRESSION } from "../checks/silence.ts";
import { addImports, importLines, importsOf, isSameImport, removeUnusedImports } from "../django/edit/imports.ts";
import { refuse } from "../django/edit/refusal.ts";
import { classAttributesOf } from "../django/graph/class-attributes.ts";
import type { Reference } from "../django/graph/header.ts";
import { migrationAttribute, migrationClass } from "../django/graph/migration-class.ts";
import type { Operation } from "../django/operations/operations.ts";
import { indentAt, lineEndOf } from "../python/edit/items.ts";
import { PythonFile, type TextEdit } from "../python/file.ts";
import { assigns, type NodeOf, sequenceItems } from "../python/syntax.ts";
import { removeMovedDefinitions, requireMovable, startWithComments, surroundingsOf } from "./definitions.ts";
import type { Part } from "./split.ts";
import { commented, indent, list, type Writer, withLineEnds } from "./writer.ts";

const WHY_NOT_ATOMIC = [
  "Without a transaction, so that no lock is held while a table is read.",
  "Each step can run again after an interruption.",
];
const NOT_ATOMIC = commented(WHY_NOT_ATOMIC, "atomic = False");

/** A comment that silences a rule or marks a later drop would mean something else beside another operation. */
function goesWithOperation(line: string): boolean {
  return SUPPRESSION.test(line) || line.includes(FINISH_MARK);
}

/** The text around one item of `operations`. */
interface Comments {
  /** The comment lines and blank lines above it, as written. */
  readonly above: readonly string[];
  /** The comment at the end of its line, with the space before that. */
  readonly beside: string;
}

export class AuthorsFile {
  readonly #definition: NodeOf<"class">;
  readonly #list: NodeOf<"list" | "tuple" | "set">;
  /** One for the opening bracket, one for each operation, and one for the closing bracket. */
  readonly #comments: readonly Comments[];

  constructor(
    private readonly write: Writer,
    private readonly operations: readonly Operation[],
  ) {
    const { file } = write;
    const [definition, written] = [migrationClass(file), migrationAttribute(file, "operations")];
    const items = sequenceItems(written) ?? [];
    const isPlain =
      items.length === operations.length && items.every((item, at) => item === operations[at]?.expression);
    if (
      !definition ||
      !isPlain ||
      (written?.kind !== "list" && written?.kind !== "tuple") ||
      written.start === items[0]?.start ||
      classAttributesOf(file)?.doubts.length
    )
      refuse("`operations` is not one plain list");
    [this.#definition, this.#list] = [definition, written];
    const edges = [written.start + 1, ...items.flatMap(({ start, end }) => [start, end]), written.end - 1];
    const gaps = [written, ...items].map((_, at) =>
      file.text.slice(edges[2 * at], edges[2 * at + 1]).split(/\r\n?|\n/),
    );
    this.#comments = [[], ...gaps].map((before, at) => ({
      above: before.slice(1, -1).filter((line) => /^\s*(#|$)/.test(line)),
      beside: /[ \t]*#.*/.exec(gaps[at]?.[0] ?? "")?.[0] ?? "",
    }));
  }

  /** The author's file, with only this part of its operations. */
  with(part: Part): PythonFile {
    const { write } = this;
    const { file } = write;
    const { imports, functions } = surroundingsOf(write, list([...part.code.values()].flat()));
    const missing = imports.filter((each) => !importsOf(file).some((other) => isSameImport(each, other)));
    const beforeClass = startWithComments(file, this.#definition);
    const edits = [
      { start: beforeClass, end: beforeClass, text: functions.map((each) => `${each}\n\n\n`).join("") },
      ...this.#atomicEdits(part.isAtomic),
      this.#listEdit(part),
    ].map((edit) => ({ ...edit, text: withLineEnds(edit.text, lineEndOf(file)) }));
    if (edits.some(({ text }) => /[^\0-\x7f]/.test(text)) && file.escape("é") !== "é")
      refuse("the file is not in UTF-8");
    const edited = PythonFile.of(file.edited([...(missing.length > 0 ? addImports(file, missing) : []), ...edits]));
    const pruned = PythonFile.of(edited.edited(removeMovedDefinitions(file, edited)));
    return PythonFile.of(pruned.edited(removeUnusedImports(file, pruned)));
  }

  /** Ordinary comments stay where their author wrote them. */
  codeOf({ code }: Part, first: Part): string[] {
    return [...code].flatMap(([operation, [head = "", ...rest]]) => {
      const { above = [], beside = "" } = this.#comments[this.operations.indexOf(operation) + 1] ?? {};
      const comments = first.code.has(operation) ? [] : [...above, beside].filter(goesWithOperation);
      return [[...comments.map((line) => line.trim()), head].join("\n"), ...rest];
    });
  }

  /** Refuses a class that says more about its migration than the new ones would repeat. */
  requirePlainClass(): void {
    const { bases, body, decorators } = this.#definition;
    const isDjangos = bases.length === 1 && bases.every((base) => this.write.scope.pathOf(base)?.startsWith("django."));
    if (!isDjangos || decorators.length > 0) refuse("its `Migration` class is not plainly Django's");
    if (body.some((each) => each.kind === "function" && /^(__init__|(un)?apply|mutate_state)$/.test(each.name)))
      refuse("its `Migration` class overrides a method");
  }

  #listEdit({ code }: Part): TextEdit {
    const { file } = this.write;
    const [{ start, end, items }, comments] = [this.#list, this.#comments];
    const [outer, first] = [indentAt(file, start), items[0]];
    const margin = first && first.line > this.#list.line ? indentAt(file, first.start) : outer + (outer || "    ");
    const lines = this.operations.flatMap((operation, at) => {
      const { above = [], beside = "" } = comments[at + 1] ?? {};
      const own = code.get(operation);
      if (own) return [...above, indent(`${own.join(",\n")},`, margin) + beside];
      const kept = [...above, beside && margin + beside.trim()].filter(
        (line) => line.includes("#") && !goesWithOperation(line),
      );
      return kept.length > 0 ? [...kept, `${margin}# That ${operation.className} is now in a later migration.`] : [];
    });
    const text = [comments[0]?.beside, ...lines, ...(comments.at(-1)?.above ?? []), outer].join("\n");
    return { start: start + 1, end: end - 1, text };
  }

  #atomicEdits(isAtomic: boolean): TextEdit[] {
    const { file } = this.write;
    const { body } = this.#definition;
    const setting = body.find((each) => assigns(each, "atomic"));
    if (!setting) {
      const first = body.find((each) => each.kind !== "expression");
      if (isAtomic || !first) return [];
      const margin = indentAt(file, first.start);
      const start = startWithComments(file, first) - margin.length;
      return [{ start, end: start, text: `${indent(NOT_ATOMIC, margin)}\n\n` }];
    }
    const [wanted, { value }] = [isAtomic ? "True" : "False", setting];
    if (file.slice(value) === wanted) return [];
    const blank = /^[ \t]*[\r\n]\s*/.exec(file.text.slice(setting.end))?.[0];
    const canGo =
      isAtomic && blank !== undefined && setting !== body.at(-1) && startWithComments(file, setting) === setting.start;
    return [canGo ? { start: setting.start, end: setting.end + blank.length, text: "" } : { ...value, text: wanted }];
  }
}

export interface NewMigration {
  readonly isAtomic: boolean;
  readonly operations: readonly string[];
  readonly dependencies: readonly Reference[];
  readonly runBefore: readonly Reference[];
}

/** A migration in the style of the writer's file, with what its operations need of that file. */
export function newSource(write: Writer, { isAtomic, operations, dependencies, runBefore }: NewMigration): Buffer {
  const { file } = write;
  const pairs = (references: readonly Reference[]): string =>
    list(references.map(({ label, name }) => `(${write.string(label)}, ${write.string(name)})`));
  const code = list(operations);
  const base = `${write.migrations}.Migration`;
  const around = surroundingsOf(write, `${base}, ${code}`);
  requireMovable(write, code, around);
  const future = around.definitions.length > 0 ? importsOf(file).filter(({ from }) => from === "__future__") : [];
  const definitions = around.definitions.map((each) => {
    const above = file.text.slice(startWithComments(file, each), each.start).replace(/\r\n?/g, "\n");
    return above + write.copy(each);
  });
  const body = [
    ...(isAtomic ? [] : [NOT_ATOMIC]),
    `dependencies = ${pairs(dependencies)}`,
    ...(runBefore.length > 0 ? [`run_before = ${pairs(runBefore)}`] : []),
    `operations = ${code}`,
  ];
  const blocks = [
    importLines([...future, ...around.imports]).join("\n"),
    ...definitions,
    ...around.functions,
    `class Migration(${base}):\n${indent(body.join("\n\n"))}\n`,
  ];
  return Buffer.from(withLineEnds(blocks.join("\n\n\n"), lineEndOf(file)));
}
