/** Updates code that names a renamed migration. A mention that is not safe to rewrite is reported instead. */
import { staleReference } from "../checks/graph/rules.ts";
import { groupBy } from "../core/collections.ts";
import { type Finding, finding } from "../core/finding.ts";
import { quoted } from "../core/words.ts";
import { parseHeader } from "../django/graph/header.ts";
import type { App } from "../django/graph/migration.ts";
import type { Apps } from "../django/project/apps.ts";
import { PythonFile, type TextEdit } from "../python/file.ts";
import type { Span } from "../python/syntax.ts";
import { mentionsIn } from "./mentions.ts";

export interface MovedName {
  readonly app: App;
  readonly from: string;
  readonly to: string;
  /** The base has a different migration called `from`, so a line that the base has too refers to that one. */
  readonly alsoOnBase: boolean;
  /** False when `to` holds different code, so an import of `from` cannot simply be pointed at it. */
  readonly sameCode: boolean;
}

/** Indexed by each old name's number, so that a file is not searched once for every migration of a long branch. */
export class MovedNames {
  readonly #byNumber: Map<string, MovedName[]>;

  constructor(moved: readonly MovedName[]) {
    this.#byNumber = groupBy(moved, ({ from }) => /^\d*/.exec(from)?.[0] ?? "");
  }

  foundIn(bytes: Buffer): MovedName[] {
    const numbers = new Set(["", ...(bytes.toString("latin1").match(/\d+/g) ?? [])]);
    return [...numbers].flatMap((each) => this.#byNumber.get(each) ?? []).filter(({ from }) => bytes.includes(from));
  }
}

const MAX_WARNINGS_PER_FILE = 5;

/** The lists of a migration's header are left alone, because `headerEdits` rewrites those. */
export function rewriteMentions(
  path: string,
  bytes: Buffer,
  onBase: Buffer | undefined,
  movedNames: MovedNames,
  apps: Apps,
): { edits: TextEdit[]; stale: Finding[] } {
  const moved = movedNames.foundIn(bytes);
  if (moved.length === 0 || bytes.includes(0)) return { edits: [], stale: [] };
  const file = path.endsWith(".py") && !PythonFile.of(bytes).problem ? PythonFile.of(bytes) : undefined;
  const text = file?.text ?? bytes.toString();
  const lines = text.split(/\r\n?|\n/);
  const baseLines = new Set(onBase?.toString().split(/\r\n?|\n/));
  const meansTheBase = (move: MovedName, line: number): boolean =>
    move.alsoOnBase && baseLines.has(lines[line - 1] ?? "");

  const edits: TextEdit[] = [];
  const handled = new Set<Span>(file ? parseHeader(file).sites.map((site) => site.literal) : []);
  const oldNames = new Set(moved.map(({ from }) => from));
  for (const { app, name, form, literal } of file ? mentionsIn(path, file, oldNames, apps) : []) {
    if (!file || !literal || handled.has(literal)) continue;
    const move = moved.find((each) => each.app === app && each.from === name);
    if (move && !move.sameCode && form === "module") continue;
    handled.add(literal);
    if (!move || meansTheBase(move, literal.line)) continue;
    const parts = literal.value.split(".");
    edits.push(...file.setString(literal, parts.with(parts.indexOf(name), move.to).join(".")));
  }

  const spans = [...handled];
  const stale = moved.flatMap((move) =>
    occurrences(text, move.from)
      .filter(({ offset }) => !spans.some(({ start, end }) => start <= offset && offset < end))
      .filter(({ offset }) => !endsWithAnotherApp(text.slice(Math.max(0, offset - 100), offset), move.app, apps))
      .filter(({ line }) => !meansTheBase(move, line))
      .map(({ line }) => leftAsItIs(path, line, move)),
  );
  return { edits, stale: stale.slice(0, MAX_WARNINGS_PER_FILE) };
}

/** Where `name` stands as a whole word, and not as part of a longer name. */
function occurrences(text: string, name: string): { offset: number; line: number }[] {
  const found: { offset: number; line: number }[] = [];
  let [line, counted] = [1, 0];
  for (let offset = text.indexOf(name); offset >= 0 && found.length < 1000; offset = text.indexOf(name, offset + 1)) {
    for (; counted < offset; counted++) if (text[counted] === "\n") line++;
    if (!/\w/.test(text.charAt(offset - 1) + text.charAt(offset + name.length))) found.push({ offset, line });
  }
  return found;
}

function endsWithAnotherApp(before: string, app: App, apps: Apps): boolean {
  const word = /(\w+)(?:[./]migrations)?[./"', ]+$/.exec(before)?.[1];
  return (
    word !== app.label && !app.path.split("/").includes(word ?? "") && apps.all.some(({ label }) => label === word)
  );
}

function leftAsItIs(path: string, line: number, { app, from, to }: MovedName): Finding {
  return finding(
    staleReference,
    { path, line },
    `This mentions ${quoted(from)}, which the rebase replaces by ${quoted(to)} in ${quoted(app.label)}.`,
    `If it means that migration, change it to ${quoted(to)}. Only (label, name) pairs and module paths in Python code are rewritten.`,
  );
}
