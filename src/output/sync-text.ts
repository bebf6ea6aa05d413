/** What `sync` prints. The data comes from oneleaf_runtime/sync/, and is defined here because nothing else reads it. */
import { count, listed, printable, quoted } from "../core/words.ts";
import type { Terminal } from "./text.ts";

/** A table or a column whose values a step discards or may change. */
interface Loss {
  readonly kind: "table" | "column" | "values";
  /** "shop_product" or "shop_product.colour". */
  readonly name: string;
  /** For a column, the rows that have a value in it. */
  readonly rows: number;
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
  /** The rows that this one takes the place of. */
  readonly was: readonly string[];
  readonly details: readonly string[];
  readonly losses: readonly Loss[];
}

export type SyncEvent =
  | { readonly kind: "database"; readonly description: string }
  | { readonly kind: "warning" | "note"; readonly message: string; readonly help: string }
  | { readonly kind: "plan"; readonly entries: readonly PlanEntry[] }
  | { readonly kind: "progress" | "printed"; readonly text: string };

export interface Stopped {
  readonly kind: "refused" | "failed";
  readonly message: string;
  readonly details: readonly string[];
  readonly help: string;
}

export type SyncResult = Stopped | { readonly kind: "in line" | "planned" | "synced" };

export function syncEventAsText(event: SyncEvent, { colours }: Terminal): string {
  switch (event.kind) {
    case "database":
      return lines([`Database: ${event.description}`]);
    case "warning":
    case "note":
      return lines([...`${event.kind}: ${event.message}`.split("\n"), ...help(event.help)]).replace(
        /^warning/,
        colours.yellow,
      );
    case "plan":
      return `\n${colours.bold("Plan:")}\n${lines(event.entries.flatMap(entryLines))}\n`;
    case "progress":
      return lines([event.text]);
    case "printed":
      return colours.dim(lines([`  ${event.text}`]));
  }
}

export function syncResultAsText(result: SyncResult, { colours }: Terminal): string {
  switch (result.kind) {
    case "in line":
      return `${colours.bold("Nothing to do:")} the database has applied the work tree's migrations.\n`;
    case "planned":
      return `${colours.bold("This was a dry run, so nothing was changed.")}\n`;
    case "synced":
      return `${colours.bold("The database is in line with the work tree.")}\n`;
    case "refused":
    case "failed": {
      const details = result.details.map((line) => `  ${line}`);
      const ending = result.kind === "refused" ? ["Nothing was changed."] : [];
      const text = lines([...`error: ${result.message}`.split("\n"), ...details, ...help(result.help), ...ending]);
      return text.replace(/^error/, (word) => colours.red(colours.bold(word)));
    }
  }
}

export function questionAsText(text: string, options: readonly string[] = []): string {
  return lines([...text.split("\n"), ...options.map((option, index) => `  ${index + 1}. ${option}`)]);
}

function entryLines(entry: PlanEntry): string[] {
  const below = [...entry.details, ...entry.losses.map(lossLine)];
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
      return `Rename the row of ${old} to ${name}, without running it again`;
    case "keep":
      return `Keep ${name}, which ran before the migration that is now its parent`;
    case "update":
      return `Apply only what is new in ${name}, since ${was.join() === migration ? "an earlier version" : old} ${was.length > 1 ? "have" : "has"} run`;
    case "forget":
      return `Delete the row of ${name}, which has nothing of its own to roll back`;
  }
}

function lossLine({ kind, name, rows }: Loss): string {
  if (kind === "table") return `loses the table ${quoted(name)}, with ${count(rows, "row")}`;
  const column = `the column ${quoted(name)}, which has a value in ${count(rows, "row")}`;
  return kind === "column" ? `loses ${column}` : `may lose values in ${column}`;
}

function help(text: string): string[] {
  return text ? `help: ${text}`.split("\n") : [];
}

function lines(texts: readonly string[]): string {
  return texts.map((text) => `${printable(text)}\n`).join("");
}
