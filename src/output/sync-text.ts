/** What `sync` prints. The data comes from oneleaf_runtime/sync/, and is defined here because nothing else reads it. */
import { count, listed, printable, quoted } from "../core/words.ts";
import type { Terminal } from "./text.ts";

/** What a step does to the values of a table or a column. */
interface ValuesEffect {
  readonly kind: "sets aside" | "brings back" | "may lose";
  readonly isTable: boolean;
  /** "shop_product" or "shop_product.colour". */
  readonly name: string;
  /** For a column that is there now, the rows that have a value in it. */
  readonly rows: number;
}

/** Values that were set aside have been put back. The figures are rows. */
interface Returned {
  readonly kind: "returned";
  readonly name: string;
  readonly rows: number;
  /** Left out, because their row or a row that they point to has been deleted. */
  readonly gone: number;
  /** Left out, because the database refused them. */
  readonly misfits: number;
}

/** All that is set aside for this database. */
interface Kept {
  readonly kind: "kept";
  readonly folder: string;
  readonly bytes: number;
  readonly items: readonly {
    readonly name: string;
    readonly rows: number;
    readonly migration: string;
    /** What must happen to the migration for the values to come back. */
    readonly when: "applied" | "rolled back" | "never";
  }[];
}

interface PlanEntry {
  readonly kind:
    | "apply"
    | "rename"
    | "keep"
    | "record"
    | "record a squash"
    | "update"
    | "roll back"
    | "roll back a part"
    | "forget";
  readonly migration: string;
  /** The migrations that have run, and whose place this one takes. */
  readonly was: readonly string[];
  readonly details: readonly string[];
  readonly effects: readonly ValuesEffect[];
}

export type SyncEvent =
  | { readonly kind: "database"; readonly description: string }
  | { readonly kind: "warning" | "note"; readonly message: string; readonly help: string }
  | { readonly kind: "plan"; readonly entries: readonly PlanEntry[] }
  | { readonly kind: "progress" | "printed"; readonly text: string }
  | Returned
  | Kept;

export interface Stopped {
  readonly kind: "refused" | "failed";
  readonly message: string;
  readonly details: readonly string[];
  readonly help: string;
}

/** Nothing is left to run, and the tables have been compared with the migrations. */
interface Compared {
  readonly kind: "compared";
  readonly hasChanged: boolean;
  readonly differences: number;
  /** How many of those the code would fail on. */
  readonly failing: number;
}

export type SyncResult = Stopped | Compared | { readonly kind: "planned" };

const MOST_KEPT_ITEMS = 8;

export function syncEventAsText(event: SyncEvent, { colours }: Terminal): string {
  switch (event.kind) {
    case "database":
      return lines([`Database: ${event.description}`]);
    case "warning":
    case "note":
      return lines([...labelled(event.kind, event.message), ...help(event.help)]).replace(/^warning/, colours.yellow);
    case "plan":
      return `\n${colours.bold("Plan:")}\n${lines(event.entries.flatMap(entryLines))}\n`;
    case "progress":
      return lines([event.text]);
    case "printed":
      return colours.dim(lines([`  ${event.text}`]));
    case "returned":
      return lines([returnedLine(event)]);
    case "kept":
      return lines(keptLines(event));
  }
}

export function syncResultAsText(result: SyncResult, { colours }: Terminal): string {
  switch (result.kind) {
    case "planned":
      return `${colours.bold("This was a dry run, so nothing was changed.")}\n`;
    case "compared": {
      if (result.failing === 0) return `${colours.bold(verdict(result))}\n`;
      return `${colours.red(colours.bold("error"))}: ${verdict(result)}\n`;
    }
    case "refused":
    case "failed": {
      const details = result.details.map((line) => `  ${line}`);
      const ending = result.kind === "refused" ? ["Nothing was changed."] : [];
      const text = lines([...labelled("error", result.message), ...details, ...help(result.help), ...ending]);
      return text.replace(/^error/, (word) => colours.red(colours.bold(word)));
    }
  }
}

export function questionAsText(text: string, options: readonly string[] = []): string {
  return lines([...text.split("\n"), ...options.map((option, index) => `  ${index + 1}. ${option}`)]);
}

function entryLines(entry: PlanEntry): string[] {
  const below = [...entry.details, ...entry.effects.map(effectLine)];
  return [`  ${heading(entry)}`, ...below.map((line) => `      ${line}`)];
}

function heading({ kind, migration, was }: PlanEntry): string {
  const [name, old] = [quoted(migration), listed(was.map(quoted))];
  switch (kind) {
    case "roll back":
      return `Roll back ${name}`;
    case "roll back a part":
      return `Roll back the part of ${name} that the work tree does not have`;
    case "record":
      return `Record ${name} without running it, since it has run as ${old}`;
    case "record a squash":
      return `Record the squash ${name}, whose originals are applied`;
    case "apply":
      return `Apply ${name}`;
    case "rename":
      return `Record ${old} as ${name}, without running it again`;
    case "keep":
      return `Keep ${name}, which ran before the migration that is now its parent`;
    case "update":
      return `Apply only what is new in ${name}, since ${was.join() === migration ? "an earlier version" : old} ${was.length > 1 ? "have" : "has"} run`;
    case "forget":
      return `Forget ${name}, which has nothing of its own to roll back`;
  }
}

function effectLine({ kind, isTable, name, rows }: ValuesEffect): string {
  if (kind === "brings back") return `brings back the values of ${quoted(name)}, for ${count(rows, "row")}`;
  const table = `the table ${quoted(name)}, with ${count(rows, "row")}`;
  const column = `the column ${quoted(name)}, which has a value in ${count(rows, "row")}`;
  if (kind === "may lose") return `may lose values in ${isTable ? table : column}`;
  return rows === 0
    ? `drops the empty ${isTable ? "table" : "column"} ${quoted(name)}`
    : `sets aside ${isTable ? table : column}`;
}

function returnedLine({ name, rows, gone, misfits }: Returned): string {
  const leftOut = [
    ...(gone > 0
      ? [`${count(gone, "row")} that ${gone === 1 ? "is gone or points" : "are gone or point"} to one that is`]
      : []),
    ...(misfits > 0 ? [`${count(misfits, "row")} that the database refused`] : []),
  ];
  return `Brought back ${quoted(name)} for ${count(rows, "row")}${leftOut.length > 0 ? `, and left out ${listed(leftOut)}` : ""}`;
}

function keptLines({ folder, bytes, items }: Kept): string[] {
  const shown = items.slice(-MOST_KEPT_ITEMS).map(({ name, rows, migration, when }) => {
    const fate =
      when === "never" ? `from ${quoted(migration)}, only as a copy` : `until ${quoted(migration)} is ${when}`;
    return `  ${quoted(name)}, ${count(rows, "row")}, ${fate}`;
  });
  const older = items.length - shown.length;
  return [
    "Set aside for this database:",
    ...shown,
    ...(older > 0 ? [`  and ${older} more from earlier`] : []),
    `That is ${size(bytes)} in ${folder}. To clear it, delete that folder.`,
  ];
}

function size(bytes: number): string {
  const [unit, factor] = bytes >= 1e9 ? ["GB", 1e9] : bytes >= 1e6 ? ["MB", 1e6] : ["kB", 1e3];
  return `${Math.max(bytes / factor, 0.1).toFixed(1)} ${unit}`;
}

function verdict({ hasChanged, differences, failing }: Compared): string {
  const above = differences === 1 ? "the difference above" : `${failing} of the ${differences} differences above`;
  if (failing > 0) return `No migration is left to run, but the code will fail on ${above}.`;
  if (differences > 0)
    return `No migration is left to run, but the database has ${count(differences, "difference")} from them.`;
  return hasChanged
    ? "The database is in line with the work tree."
    : "Nothing to do: the database is in line with the work tree.";
}

function help(text: string): string[] {
  return text ? labelled("help", text) : [];
}

function labelled(label: string, text: string): string[] {
  return text.split("\n").map((line, index) => (index === 0 ? `${label}: ${line}` : `  ${line}`));
}

function lines(texts: readonly string[]): string {
  return texts.map((text) => `${printable(text)}\n`).join("");
}
