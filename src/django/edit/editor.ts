/** Collects the edits to one operation, and writes new code in the style of its file. */

import {
  type Container,
  editedSlice,
  editItems,
  type ItemChanges,
  indentAt,
  indented,
  isWithin,
} from "../../python/edit/items.ts";
import { PythonFile, type TextEdit } from "../../python/file.ts";
import { argumentOf, type Expression, type NodeOf, type Span, sequenceItems, walk } from "../../python/syntax.ts";
import { migrationClass } from "../graph/migration-class.ts";
import { parametersOf } from "../operations/operation-classes.ts";
import type { Operation } from "../operations/operations.ts";
import type { Step } from "../state/members.ts";
import { addImports, type Import, importsNeeded } from "./imports.ts";
import { refuse } from "./refusal.ts";

export class Editor {
  readonly #file: PythonFile;
  readonly #operation: Expression;
  readonly #imports: Import[] = [];
  #edits: TextEdit[] = [];

  constructor({ migration, operation }: Step) {
    this.#file = migration.file;
    this.#operation = operation.expression;
  }

  get hasEdits(): boolean {
    return this.#edits.length > 0;
  }

  result(): PythonFile {
    const imports = this.#imports.length > 0 ? addImports(this.#file, this.#imports) : [];
    return PythonFile.of(this.#file.edited([...imports, ...this.#edits]));
  }

  apply(edits: readonly TextEdit[]): void {
    for (const edit of edits) {
      this.requireInOperation(edit);
      this.#edits.push(edit);
    }
  }

  setString(literal: Expression | undefined, value: string): void {
    if (literal?.kind !== "string") refuse("the name that must change is not written as a plain string");
    this.apply(this.#file.setString(literal, value));
  }

  replace({ start, end }: Span, code: string): void {
    this.apply([{ start, end, text: indented(code, this.#file, start) }]);
  }

  /** Call it after any edits inside the container's items. */
  changeItems(container: Container, changes: ItemChanges): void {
    if (!changes.remove?.size && !changes.insert?.size) return;
    this.requireInOperation(container);
    this.rewrite(container, changes);
  }

  removeOperation(): void {
    const { list, index } = this.placeInList();
    this.rewrite(list, { remove: new Set([index]) });
  }

  addOperations(before: readonly string[], after: readonly string[]): void {
    const { list, index } = this.placeInList();
    this.rewrite(list, {
      insert: new Map([
        [index, before],
        [index + 1, after],
      ]),
    });
  }

  /** A string literal in the quotes that the file uses. */
  string(value: string): string {
    return `${this.quote()}${this.#file.escape(value)}${this.quote()}`;
  }

  /** A call of one of Django's operations, laid out as the edited operation is. */
  operation(className: string, keywords: Readonly<Record<string, string>>): string {
    const callee = this.#operation.kind === "call" ? this.#operation.callee : undefined;
    if (callee?.kind !== "attribute") refuse("this migration does not reach its operations through `migrations.`");
    const name = `${this.#file.slice(callee.object)}.${className}`;
    const items = Object.entries(keywords).map(([keyword, code]) => `${keyword}=${code}`);
    if (!/[\r\n]/.test(this.#file.slice(this.#operation))) return `${name}(${items.join(", ")})`;
    return `${name}(${items.map((item) => `\n${item},`.replaceAll("\n", "\n    ")).join("")}\n)`;
  }

  /**
   * The source of a part of another operation, with this file's quotes. The imports that it needs are added.
   * @param edits changes to make in the copy.
   */
  copy(
    { migration: { file }, operation }: Step,
    code: Expression | undefined,
    edits: readonly TextEdit[] = [],
  ): string {
    if (!code || !isWithin(code, operation.expression))
      refuse("the value to copy is defined by other code in its migration");
    for (const each of importsNeeded(code, file, this.#file)) this.#imports.push(each);
    const strings = [...walk([code])].filter((node) => node.kind === "string");
    const text = editedSlice(file, code.start, code.end, [
      ...edits,
      ...strings.flatMap((each) => this.requoted(file, each)),
    ]);
    const indent = indentAt(file, code.start);
    return text
      .split(/\r\n?|\n/)
      .map((line, index) => (index > 0 && line.startsWith(indent) ? line.slice(indent.length) : line))
      .join("\n");
  }

  private requoted(file: PythonFile, { pieces }: NodeOf<"string">): TextEdit[] {
    const text = this.quote();
    return pieces
      .filter((piece) => piece.quote.length === 1 && piece.quote !== text && !/["']/.test(file.slice(piece)))
      .flatMap(({ start, end }) => [
        { start: start - 1, end: start, text },
        { start: end, end: end + 1, text },
      ]);
  }

  private quote(): string {
    for (const node of walk([this.#operation])) if (node.kind === "string") return node.pieces[0]?.quote[0] ?? '"';
    return '"';
  }

  private rewrite(container: Container, changes: ItemChanges): void {
    this.#edits = editItems(this.#file, container, changes, this.#edits);
  }

  private placeInList(): { list: Container; index: number } {
    for (const node of walk(migrationClass(this.#file)?.body ?? [])) {
      const index = sequenceItems(node)?.indexOf(this.#operation) ?? -1;
      if (index >= 0) return { list: node as Container, index };
    }
    return refuse("the operation is not written directly in the `operations` list");
  }

  /** A constant may be used elsewhere too, so it is never edited. */
  private requireInOperation(span: Pick<Span, "start" | "end">): void {
    if (!isWithin(span, this.#operation)) refuse("the value that must change is defined outside the operation");
  }
}

/** The argument that one of Django's operations takes at `position`, however it is passed. */
export function argumentAt(
  { className, expression }: Pick<Operation, "className" | "expression">,
  position: number,
): Expression | undefined {
  return expression.kind === "call"
    ? argumentOf(expression, position, parametersOf(className)[position] ?? "")
    : undefined;
}
