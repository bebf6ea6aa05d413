import { compareText } from "../../core/collections.ts";
import { baseName, joinPath } from "../../core/tree.ts";
import { quoted } from "../../core/words.ts";
import { PythonFile } from "../../python/file.ts";
import { assigns, fingerprint, sequenceItems } from "../../python/syntax.ts";
import { type Header, type ListName, parseHeader, type Reference } from "./header.ts";
import { migrationAttribute, migrationClass } from "./migration-class.ts";
import { scanHeader } from "./scan.ts";

/** An app is its migrations folder: two apps in one repository may share a label. */
export interface App {
  readonly label: string;
  readonly path: string;
}

export interface Migration extends Header {
  readonly app: App;
  readonly name: string;
  /** The path of `file`, where findings point. It stays the old path when a plan renames the migration. */
  readonly path: string;
  readonly file: PythonFile;
}

export function readMigration(app: App, path: string, bytes: Buffer): Migration {
  const file = PythonFile.of(bytes);
  return { app, name: nameOfFile(path), path, file, ...readHeader(file) };
}

export function readHeader(file: PythonFile): Header {
  return scanHeader(file.text) ?? parseHeader(file).header;
}

/** Where a migration of this app and name belongs. */
export function pathFor(app: App, name: string): string {
  return joinPath(app.path, `${name}.py`);
}

export type Named = Pick<Migration, "app" | "name">;

/** Identifies a migration by app and name, so all versions of one file have the same key. */
export function keyOf({ app, name }: Named): string {
  return `${app.path}/${name}`;
}

/** Whether Django's loader would import this file of a migrations folder. */
export function isMigrationFile(path: string): boolean {
  const name = path.lastIndexOf("/") + 1;
  return path.endsWith(".py") && path.indexOf(".", name) === path.length - 3 && !"_~.".includes(path.charAt(name));
}

export function nameOfFile(path: string): string {
  return baseName(path).slice(0, -".py".length);
}

/** "shop.0003_colour" */
export function fullName({ app, name }: Migration): string {
  return `${app.label}.${name}`;
}

export function compareApps(a: App, b: App): number {
  return compareText(a.label, b.label) || compareText(a.path, b.path);
}

/** Django's order: by label, then by name. */
export function compareMigrations(a: Migration, b: Migration): number {
  return compareText(a.app.label, b.app.label) || compareText(a.name, b.name) || compareText(a.app.path, b.app.path);
}

export function isSquash(migration: Migration): boolean {
  return migration.replaces.length > 0 || migration.gaps.some((gap) => gap.list === "replaces");
}

/** Whether it joins two or more migrations of its own app. */
export function isMerge({ app, dependencies }: Migration): boolean {
  return new Set(dependencies.filter(({ label }) => label === app.label).map(({ name }) => name)).size > 1;
}

/** A merge migration with no operations and no other dependencies. It can be dropped once its parents form one line. */
export function isEmptyMerge(migration: Migration): boolean {
  const { app, dependencies, runBefore, replaces, swappable, gaps, file } = migration;
  if (!isMerge(migration) || dependencies.some(({ label }) => label !== app.label)) return false;
  if (runBefore.length + replaces.length + swappable.length + gaps.length > 0) return false;
  const mentions = file.text.match(/\boperations\b/g)?.length ?? 0;
  return mentions === 0 || (mentions === 1 && sequenceItems(migrationAttribute(file, "operations"))?.length === 0);
}

/** The line of a reference, else of the first item of `list`, else of the Migration class. */
export function lineOf({ file }: Migration, list?: ListName, reference?: Reference): number {
  const { lines } = parseHeader(file);
  return (
    lines.get(`${list} ${reference?.label}.${reference?.name}`) ??
    lines.get(`${list}`) ??
    migrationClass(file)?.line ??
    1
  );
}

/** Whether two files hold the same code. Their dependencies, comments and layout may differ. */
export function sameCode(a: Migration, b: Migration): boolean {
  if (a.unreadable || b.unreadable) return false;
  const code = ({ file }: Migration): string =>
    fingerprint(file.module.body, (statement) => assigns(statement, "dependencies"));
  return a.file === b.file || code(a) === code(b);
}

/** A retired squash has no `replaces`. It still has a squash's name, or no parent in its own app. */
export function mayBeSquash(migration: Migration): boolean {
  const { app, name, dependencies } = migration;
  return isSquash(migration) || name.includes("_squashed") || !dependencies.some(({ label }) => label === app.label);
}

/** The migration's present name, even if the plan renames it. */
export function shownName({ app, path }: Migration): string {
  return quoted(`${app.label}.${nameOfFile(path)}`);
}
