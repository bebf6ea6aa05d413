/**
 * Writes Python for one of the author's migrations, and for those that are split off it. Code is plain text with `\n`
 * and no indentation. The writer keeps the imports and functions that the code needs, for whichever file it ends up in.
 */
import { quoted } from "../core/words.ts";
import { type Import, importsNeeded } from "../django/edit/imports.ts";
import { refuse } from "../django/edit/refusal.ts";
import { parseHeader } from "../django/graph/header.ts";
import { Scope } from "../django/state/values.ts";
import { editedSlice, indentAt } from "../python/edit/items.ts";
import type { PythonFile, TextEdit } from "../python/file.ts";
import { importedName } from "../python/imports.ts";
import { type Expression, type Node, type Span, walk } from "../python/syntax.ts";

/** Stands for a line break inside a string literal, which indenting would change. No Python source holds it. */
const BREAK_IN_STRING = "\0";
const WIDEST_SQL = 78;
const WIDEST_COMMENT = 72;
const RESERVED = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

export class Writer {
  readonly imports: Import[] = [];
  /** The functions that it wrote, by name. */
  readonly functions = new Map<string, string>();
  readonly scope: Scope;
  readonly #quote: string;

  constructor(readonly file: PythonFile) {
    this.scope = new Scope(file);
    this.#quote = parseHeader(file).sites[0]?.literal.pieces[0]?.quote[0] ?? '"';
  }

  /** A name of one of Django's modules, which is imported where it is used. */
  imported(from: string, name: string): string {
    const meaning = this.scope.imports.get(name) ?? importedName(from, name);
    if (meaning !== importedName(from, name) || this.scope.definitions(name).length > 0)
      refuse(`${quoted(name)} means something else in this migration`);
    this.imports.push({ from, name, alias: null });
    return name;
  }

  get migrations(): string {
    return this.imported("django.db", "migrations");
  }

  get models(): string {
    return this.imported("django.db", "models");
  }

  /** Gives the function's name, which is `wanted` unless the file already uses that. */
  define(wanted: string, body: readonly string[]): string {
    const stem = wanted.toLowerCase().replace(/\W+/g, "_");
    const isTaken = (name: string): boolean => this.functions.has(name) || this.file.text.includes(name);
    let name = stem;
    for (let number = 2; isTaken(name); number++) name = `${stem}_${number}`;
    this.functions.set(name, `def ${name}(apps, schema_editor):\n${indent(body.join("\n"))}`);
    return name;
  }

  string(value: string): string {
    const other = this.#quote === '"' ? "'" : '"';
    const single = value.includes(this.#quote) && !value.includes(other) ? other : this.#quote;
    // Triple quotes keep SQL with both names and strings readable.
    const quote = value.includes('"') && value.includes("'") && !/"""|"$/.test(value) ? '"""' : single;
    const escaped = [...value].map((each) => (/["']/.test(each) && each !== quote ? each : this.file.escape(each)));
    return `${quote}${escaped.join("")}${quote}`;
  }

  /** A keyword argument. The name of a field need not be one that Python takes. */
  keyword(name: string, code: string): string {
    return /^[a-z_]\w*$/i.test(name) && !RESERVED.has(name) ? `${name}=${code}` : `**{${this.string(name)}: ${code}}`;
  }

  /** The value of `unique_together`. */
  groups(groups: readonly (readonly string[])[]): string {
    const tuples = groups.map(
      (group) => `(${group.map((name) => this.string(name)).join(", ")}${group.length === 1 ? "," : ""})`,
    );
    return tuples.length > 0 ? `{${tuples.join(", ")}}` : "set()";
  }

  /** A long statement is written as adjacent literals, one for each of its clauses. */
  sql(clauses: readonly string[]): string {
    const lines = wrapped(clauses, WIDEST_SQL);
    return lines.map((line, index) => this.string(index < lines.length - 1 ? `${line} ` : line)).join("\n");
  }

  /** One of `django.db.migrations`' operations, laid out as `makemigrations` does. */
  operation(className: string, keywords: Keywords): string {
    return call(`${this.migrations}.${className}`, keywords);
  }

  postgresOperation(className: string, keywords: Keywords): string {
    return call(this.imported("django.contrib.postgres.operations", className), keywords);
  }

  separately(state: readonly string[], database: readonly string[]): string {
    return this.operation("SeparateDatabaseAndState", {
      state_operations: state.length > 0 ? list(state) : undefined,
      database_operations: database.length > 0 ? list(database) : undefined,
    });
  }

  /** The author's own code, with `edits`. */
  copy(node: Node, edits: readonly TextEdit[] = []): string {
    return sourceOf(this.file, node, edits);
  }

  /** Code of any migration. What it imports there is imported here too. */
  copyFrom(file: PythonFile, expression: Expression): string {
    if (file !== this.file) this.imports.push(...importsNeeded(expression, file, this.file));
    return sourceOf(file, expression, []);
  }
}

/** Python source by keyword. Undefined leaves the argument out. */
export type Keywords = Readonly<Record<string, string | undefined>>;

export function call(callee: string, keywords: Keywords): string {
  return `${callee}(\n${indent(
    keywordItems(keywords)
      .map((item) => `${item},`)
      .join("\n"),
  )}\n)`;
}

export function keywordItems(keywords: Keywords): string[] {
  return Object.entries(keywords).flatMap(([name, code]) => (code === undefined ? [] : `${name}=${code}`));
}

export function list(items: readonly string[]): string {
  return items.length === 0 ? "[]" : `[\n${indent(items.map((item) => `${item},`).join("\n"))}\n]`;
}

/** Each sentence starts a line of its own. */
export function commented(sentences: string | readonly string[], code: string): string {
  const lines = [sentences].flat().flatMap((sentence) => wrapped(sentence.split(" "), WIDEST_COMMENT));
  return [...lines.map((line) => `# ${line}`), code].join("\n");
}

export function indent(code: string, by = "    "): string {
  return code.replace(/(^|\n)(?=[^\n])/g, `$1${by}`);
}

/** The code as it goes into a file. */
export function withLineEnds(code: string, lineEnd: string): string {
  return code.replaceAll("\n", lineEnd).replaceAll(BREAK_IN_STRING, lineEnd);
}

function wrapped(parts: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + part.length < width) lines[lines.length - 1] = `${last} ${part}`;
    else lines.push(part);
  }
  return lines;
}

function sourceOf(file: PythonFile, node: Node, edits: readonly TextEdit[]): string {
  const texts = [...walk([node])].flatMap((each): readonly Span[] =>
    each.kind === "string" ? each.pieces : each.kind === "fstring" ? [each] : [],
  );
  const breaks = texts.flatMap((text) =>
    [...file.slice(text).matchAll(/\r\n?|\n/g)].map(({ index, 0: found }) => {
      const start = text.start + index;
      return { start, end: start + found.length, text: BREAK_IN_STRING };
    }),
  );
  const distinct = [...new Map(breaks.map((each) => [each.start, each])).values()];
  if (distinct.some(({ start }) => edits.some((edit) => edit.start <= start && start < edit.end)))
    refuse("its field holds a string of several lines");
  const margin = indentAt(file, node.start);
  return editedSlice(file, node.start, node.end, [...edits, ...distinct])
    .split(/\r\n?|\n/)
    .map((line, index) => (index > 0 && line.startsWith(margin) ? line.slice(margin.length) : line))
    .join("\n");
}
