import { uniqueBy } from "../core/collections.ts";
import { type DecodedSource, decodeSource, UnreadableSource } from "./decode.ts";
import { escapeString } from "./literals.ts";
import { parseModule } from "./parser.ts";
import type { Module, NodeOf, Span } from "./syntax.ts";

export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Two edits claim the same text, so no result would be what both of them meant. */
export class OverlappingEdits extends Error {}

/** Sorts edits by position. Insertions at one place keep their order, and precede a replacement that starts there. */
export function inOrder(edits: readonly TextEdit[]): TextEdit[] {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  for (const [index, { start }] of sorted.entries())
    if (start < (sorted[index - 1]?.end ?? 0)) throw new OverlappingEdits(`Two edits overlap at offset ${start}.`);
  return sorted;
}

const NO_SOURCE: DecodedSource = { text: "", encoding: "utf-8", byteOffset: () => 0 };
const NO_MODULE: Module = { body: [], comments: [], errors: [] };

const files = new WeakMap<Buffer, PythonFile>();

/** One Python file, decoded and parsed on first use. One that cannot be read is empty, and `problem` says why. */
export class PythonFile {
  #source: DecodedSource | undefined;
  #module: Module | undefined;
  #problem: UnreadableSource | undefined;

  private constructor(readonly bytes: Buffer) {}

  /** The same buffer gives the same instance, so a file is parsed once however many trees hold it. */
  static of(bytes: Buffer): PythonFile {
    const file = files.get(bytes) ?? new PythonFile(bytes);
    files.set(bytes, file);
    return file;
  }

  get text(): string {
    return this.source.text;
  }

  get module(): Module {
    this.#module ??= this.attempt(() => parseModule(this.text), NO_MODULE);
    return this.#module;
  }

  get problem(): UnreadableSource | undefined {
    return this.module && this.#problem;
  }

  /** The code of a node, as written. */
  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** Escapes `value` for use inside a string literal of this file. */
  escape(value: string): string {
    return escapeString(value, this.source.encoding !== "utf-8");
  }

  /** The edits that give a string literal a new value, keeping its quotes. */
  setString(literal: NodeOf<"string">, value: string): TextEdit[] {
    return literal.pieces.map(({ start, end, prefix, quote }, index) => {
      const text = index ? "" : this.escape(value);
      // An `r` or `f` prefix would change the meaning of backslashes and braces, so it is dropped if the text has any.
      const losesPrefix = /[rf]/i.test(prefix) && /[\\{}]/.test(text);
      return losesPrefix
        ? { start: start - quote.length - prefix.length, end, text: quote + text }
        : { start, end, text };
    });
  }

  /** The file's bytes after `edits`. Every other byte stays. */
  edited(edits: readonly TextEdit[]): Buffer {
    const chunks: Buffer[] = [];
    let offset = 0;
    // Several uses of one constant may each ask for the same replacement.
    const distinct = uniqueBy(edits, (edit) =>
      edit.start < edit.end ? `${edit.start} ${edit.end} ${edit.text}` : edit,
    );
    for (const edit of inOrder(distinct)) {
      chunks.push(this.bytes.subarray(offset, this.source.byteOffset(edit.start)), Buffer.from(edit.text));
      offset = this.source.byteOffset(edit.end);
    }
    return Buffer.concat([...chunks, this.bytes.subarray(offset)]);
  }

  private get source(): DecodedSource {
    this.#source ??= this.attempt(() => decodeSource(this.bytes), NO_SOURCE);
    return this.#source;
  }

  private attempt<T>(read: () => T, otherwise: T): T {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof UnreadableSource)) throw error;
      this.#problem = error;
      return otherwise;
    }
  }
}
