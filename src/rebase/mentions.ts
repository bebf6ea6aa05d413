/** Mentions of a moved migration outside the lists of a header: rewritten where that is safe, reported elsewhere. */
import { groupBy } from "../core/collections.ts";
import { type Finding, finding } from "../core/finding.ts";
import { folderOf, nearest } from "../core/tree.ts";
import { quoted } from "../core/words.ts";
import { parseHeader } from "../django/graph/header.ts";
import type { App } from "../django/graph/migration.ts";
import type { Apps } from "../django/project/apps.ts";
import { PythonFile, type TextEdit } from "../python/file.ts";
import {
  argumentOf,
  dottedName,
  type Node,
  type NodeOf,
  type Span,
  sequenceItems,
  stringValue,
  walk,
} from "../python/syntax.ts";

export interface Moved {
  readonly app: App;
  readonly from: string;
  readonly to: string;
  /** The base has another migration called `from`, so what the base's version of a file says is about that one. */
  readonly ambiguous: boolean;
  /** False when `to` only takes its place in the graph, so that code which imports it cannot be pointed there. */
  readonly sameCode: boolean;
}

/** Indexed by the digits that each old name starts with, so that a long branch is not searched once for every name. */
export class MovedNames {
  readonly #byDigits: Map<string, Moved[]>;

  constructor(moved: readonly Moved[]) {
    this.#byDigits = groupBy(moved, ({ from }) => /^\d*/.exec(from)?.[0] ?? "");
  }

  in(bytes: Buffer): Moved[] {
    const digits = new Set(["", ...(bytes.toString("latin1").match(/\d+/g) ?? [])]);
    return [...digits].flatMap((each) => this.#byDigits.get(each) ?? []).filter(({ from }) => bytes.includes(from));
  }
}

export interface Mentions {
  readonly edits: readonly TextEdit[];
  readonly stale: readonly Finding[];
}

const MOST_STALE_IN_A_FILE = 5;

export function findMentions(
  path: string,
  bytes: Buffer,
  onBase: Buffer | undefined,
  everyMoved: MovedNames,
  apps: Apps,
): Mentions {
  const moved = everyMoved.in(bytes);
  if (moved.length === 0 || bytes.includes(0)) return { edits: [], stale: [] };
  const file = path.endsWith(".py") && !PythonFile.of(bytes).problem ? PythonFile.of(bytes) : undefined;
  const lines = (file?.text ?? bytes.toString()).split(/\r\n?|\n/);
  const baseLines = new Set(onBase?.toString().split(/\r\n?|\n/));
  const isTheBases = (move: Moved, line: number): boolean => move.ambiguous && baseLines.has(lines[line - 1] ?? "");

  const edits: TextEdit[] = [];
  const understood: Span[] = file ? parseHeader(file).sites.map((site) => site.literal) : [];
  const inHeader = new Set(understood);
  for (const node of file ? walk(file.module.body) : []) {
    const mention = pairIn(node, path, apps) ?? modulePathIn(node, path, moved, apps);
    if (!file || !mention || inHeader.has(mention.literal)) continue;
    const move = moved.find(({ app, from }) => app === mention.app && from === mention.name);
    if (move && !move.sameCode && mention.isModule) continue;
    understood.push(mention.literal);
    if (move && !isTheBases(move, mention.literal.line))
      edits.push(...file.setString(mention.literal, mention.renamed(move.to)));
  }

  const text = file?.text ?? bytes.toString();
  const stale = moved.flatMap((move) =>
    occurrences(text, move.from)
      .filter(
        ({ offset, line }) =>
          !understood.some(({ start, end }) => start <= offset && offset < end) && !isTheBases(move, line),
      )
      .filter(({ offset }) => !namesAnotherApp(text.slice(Math.max(0, offset - 100), offset), move.app, apps))
      .map(({ line }) => staleReference(path, line, move)),
  );
  return { edits, stale: stale.slice(0, MOST_STALE_IN_A_FILE) };
}

interface Mention {
  readonly literal: NodeOf<"string">;
  readonly app: App;
  readonly name: string;
  readonly isModule: boolean;
  renamed(name: string): string;
}

function pairIn(node: Node, path: string, apps: Apps): Mention | undefined {
  const [label, literal, extra] = node.kind === "subscript" ? node.indexes : (sequenceItems(node) ?? []);
  if (extra || literal?.kind !== "string") return undefined;
  const app = nearest(
    path,
    apps.all.filter((each) => each.label === stringValue(label)),
    (each) => each.path,
  );
  return app && { literal, app, name: literal.value, isModule: false, renamed: (name) => name };
}

/** "shop.migrations.0003_colour", or something inside that module. */
function modulePathIn(node: Node, path: string, moved: readonly Moved[], apps: Apps): Mention | undefined {
  const { literal, within } = relativeImport(node, path) ?? { literal: node, within: [] };
  if (literal.kind !== "string" || /\s/.test(literal.value)) return undefined;
  if (literal === node && literal.value.startsWith(".")) return undefined;
  const parts = literal.value.split(".");
  const oldNames = new Set(moved.map(({ from }) => from));
  const index = parts.findIndex((part) => oldNames.has(part));
  if (index < 1) return undefined;
  const packages = [...within, ...parts.slice(0, index).filter(Boolean)];
  const folder = `/${packages.join("/")}`;
  const holders = apps.all.filter((each) =>
    packages.length > 1 ? `/${each.path}`.endsWith(folder) : `/${each.path}` === folder,
  );
  const app = nearest(path, holders, (each) => each.path);
  return (
    app && {
      literal,
      app,
      name: parts[index] ?? "",
      isModule: true,
      renamed: (name) => parts.with(index, name).join("."),
    }
  );
}

/** `import_module(".0003_colour", __package__)`: the literal, and the packages that its leading dots stand for. */
function relativeImport(node: Node, path: string): { literal: Node; within: string[] } | undefined {
  if (node.kind !== "call" || !dottedName(node.callee)?.endsWith("import_module")) return undefined;
  const [literal, anchor] = [argumentOf(node, 0, "name"), argumentOf(node, 1, "package")];
  const dots = /^\.*/.exec(stringValue(literal) ?? "")?.[0].length;
  if (!literal || !anchor || !dots) return undefined;
  const packages = dottedName(anchor) === "__package__" ? folderOf(path).split("/") : stringValue(anchor)?.split(".");
  return packages && { literal, within: packages.slice(0, packages.length + 1 - dots) };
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

function namesAnotherApp(before: string, app: App, apps: Apps): boolean {
  const word = /(\w+)(?:[./]migrations)?[./"', ]+$/.exec(before)?.[1];
  return (
    word !== app.label && !app.path.split("/").includes(word ?? "") && apps.all.some(({ label }) => label === word)
  );
}

function staleReference(path: string, line: number, { app, from, to }: Moved): Finding {
  return finding(
    "stale-reference",
    { path, line },
    `This mentions ${quoted(from)}, which the rebase replaces by ${quoted(to)} in ${quoted(app.label)}.`,
    `If it means that migration, change it to ${quoted(to)}. Only (label, name) pairs and module paths in Python code are rewritten.`,
  );
}
