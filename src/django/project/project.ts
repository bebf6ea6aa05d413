import { append } from "../../core/collections.ts";
import { bytesIfFile, folderOf, type Tree } from "../../core/tree.ts";
import { type App, isMigrationFile, type Migration, readMigration } from "../graph/migration.ts";
import type { ImportedClasses } from "../operations/imported-classes.ts";
import { Apps, type ModelSetting } from "./apps.ts";
import type { Search } from "./discovery.ts";

const NO_BYTES = Buffer.alloc(0);

/** A repository's apps, and their migrations in any of its trees. */
export class Project {
  readonly apps: Apps;
  readonly #byFolder: ReadonlyMap<string, App>;
  readonly #read = new Map<string, Migration[]>();

  /** @param moved the apps whose migrations one side moved, by their old folder. */
  constructor(
    apps: readonly App[],
    settings: readonly ModelSetting[],
    moved: ReadonlyMap<string, App> = new Map(),
    readonly search: Search = { isSearched: () => true, undecided: [] },
    operationClasses?: ImportedClasses,
  ) {
    const live = apps.filter((app) => !moved.has(app.path));
    this.apps = new Apps(live, settings, operationClasses);
    this.#byFolder = new Map([...live.map((app) => [app.path, app] as const), ...moved]);
  }

  /** The app that `path` is, or would be, a migration of. */
  appOf(path: string): App | undefined {
    const app = this.#byFolder.get(folderOf(path));
    return app && isMigrationFile(path) ? app : undefined;
  }

  migrationsIn(tree: Tree): Migration[] {
    const migrations: Migration[] = [];
    for (const path of tree.entries.keys()) {
      const app = this.appOf(path);
      if (app) migrations.push(this.migration(app, path, bytesIfFile(tree, path)));
    }
    return migrations;
  }

  /** Returns the same object for the same path and content, in any tree. `bytes` is undefined for a symbolic link. */
  migration(app: App, path: string, bytes: Buffer | undefined): Migration {
    const versions = this.#read.get(path);
    const known = versions?.find(({ file }) => file.bytes === (bytes ?? NO_BYTES));
    if (known) return known;
    const read = readMigration(app, path, bytes ?? NO_BYTES);
    const migration = bytes
      ? read
      : { ...read, unreadable: { cause: "is a symbolic link, which is never followed", line: 1 } };
    append(this.#read, path, migration);
    return migration;
  }
}
