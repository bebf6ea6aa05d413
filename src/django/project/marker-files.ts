/**
 * Marker files name each app's leaf, so that two new leaves cause a git conflict. There are two kinds:
 * django-linear-migrations' `max_migration.txt`, in the migrations folder, and Sentry's `migrations_lockfile.txt`, which
 * has prose and then a `label: name` line for each app.
 */
import { baseName, folderOf, isInstalled, nearest } from "../../core/tree.ts";
import type { App } from "../graph/migration.ts";
import type { Apps } from "./apps.ts";

const MAX_MIGRATION = "max_migration.txt";
const LOCKFILE = "migrations_lockfile.txt";

/** No entry is longer, and the patterns would be slow on text that is. */
const LONGEST = 4096;
const BOM = String.raw`(?:\xef\xbb\xbf)?`;
const BLANK = String.raw`(?:[ \t]|\xc2\xa0)*`;
const NAME = String.raw`([^ \t\r\n]+?)`;
const MAX_MIGRATION_CONTENT = new RegExp(
  String.raw`^(${BOM}(?:${BLANK}[\r\n])*${BLANK})${NAME}(?:[ \t\r\n]|\xc2\xa0)*$`,
);
const LOCK_LINE = new RegExp(
  String.raw`^(?=.{0,${LONGEST}}$)(${BOM}${BLANK}(\w+)${BLANK}:${BLANK})${NAME}${BLANK}$`,
  "gm",
);

export interface MarkerEntry {
  /** Undefined for a label that no app in the repository has. */
  readonly app: App | undefined;
  readonly label: string;
  /** Empty when a `max_migration.txt` holds anything but one name. */
  readonly name: string;
  readonly line: number;
  /** The name's place, in bytes. */
  readonly start: number;
  readonly end: number;
}

export function isMarkerFile(path: string): boolean {
  return path.endsWith(".txt") && [MAX_MIGRATION, LOCKFILE].includes(baseName(path)) && !isInstalled(path);
}

export function isLockfile(path: string): boolean {
  return baseName(path) === LOCKFILE;
}

export function readMarker(path: string, bytes: Buffer, apps: Apps): MarkerEntry[] {
  // Latin-1 decodes each byte to one character, so offsets in the text are offsets in the file.
  const text = bytes.toString("latin1");
  let [line, counted] = [1, 0];
  const entry = (app: App | undefined, label: string, start: number, length: number): MarkerEntry => {
    for (; counted < start; counted++) if (text[counted] === "\n") line++;
    return { app, label, name: bytes.toString("utf8", start, start + length), line, start, end: start + length };
  };
  if (isLockfile(path)) {
    return [...text.matchAll(LOCK_LINE)].map(({ index, 1: lead = "", 2: label = "", 3: name = "" }) => {
      const app = nearest(
        path,
        apps.all.filter((each) => each.label === label),
        (each) => each.path,
      );
      return entry(app, label, index + lead.length, name.length);
    });
  }
  const app = apps.all.find((each) => each.path === folderOf(path));
  if (!app) return [];
  const [, lead, name] = (text.length < LONGEST && !text.includes("\0") && MAX_MIGRATION_CONTENT.exec(text)) || [];
  if (lead === undefined || name === undefined) return [{ ...entry(app, app.label, 0, text.length), name: "" }];
  return [entry(app, app.label, lead.length, name.length)];
}

/** The file with each entry set to `nameFor(entry)`. Undefined leaves an entry as it is, and every other byte stays. */
export function rewriteMarker(
  path: string,
  bytes: Buffer,
  apps: Apps,
  nameFor: (entry: MarkerEntry) => string | undefined,
): Buffer {
  const chunks: Buffer[] = [];
  let offset = 0;
  for (const entry of readMarker(path, bytes, apps)) {
    const name = nameFor(entry);
    if (name === undefined) continue;
    chunks.push(bytes.subarray(offset, entry.start), Buffer.from(entry.name ? name : `${name}\n`));
    offset = entry.end;
  }
  return Buffer.concat([...chunks, bytes.subarray(offset)]);
}
