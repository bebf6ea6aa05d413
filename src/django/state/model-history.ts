/** Finds the migrations that affect a model by their text, because parsing every migration would take seconds. */
import { groupBy, remember, unique } from "../../core/collections.ts";
import type { App, Migration } from "../graph/migration.ts";
import type { Operation } from "../operations/operations.ts";
import type { Apps } from "../project/apps.ts";
import type { ModelId } from "./model-id.ts";
import { stepsIn } from "./replay.ts";

function escaped(name: string): string {
  return name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** A longer regular expression would be slow, or too large to compile. */
const LONGEST_PATTERN = 20_000;

/** The migrations whose text matches, ignoring case. It only narrows a search, so a huge pattern gives them all. */
export function matching(migrations: readonly Migration[], source: string): Migration[] {
  if (source.length > LONGEST_PATTERN) return [...migrations];
  const pattern = new RegExp(source, "i");
  return migrations.filter(({ file }) => pattern.test(file.text));
}

/** The migrations in whose text one of `names` is a string, ends a dotted one or starts a lookup. */
export function mentioning(migrations: readonly Migration[], names: readonly string[]): Migration[] {
  if (names.length === 0) return [];
  return matching(migrations, `["'.-](?:${unique(names).map(escaped).join("|")})(?:["']|__|_id\\b)`);
}

/** A string that may be a model's name. One in a relation has a dot, and a field's name is followed by the field. */
const MODEL_NAME = /["']([\w\u0080-\uffff]+)(?=["'](?!\s*,\s*[\w.]+(?:Field|Key)\())/g;

/** The end of a file whose code names many models, and whose operations change none. */
const ONLY_RUN_PYTHON = /\n +operations = \[(?:\s*migrations\.RunPython\([\w\s,.=]{0,300}\),?){1,9}\s*\]\s*$/;

/** From each name in lower case to the migrations that may act on a model of that name. */
function byModelName(migrations: readonly Migration[]): Map<string, Migration[]> {
  const found = new Map<string, Migration[]>();
  for (const migration of migrations.filter(({ file }) => !ONLY_RUN_PYTHON.test(file.text))) {
    for (const [, name = ""] of migration.file.text.matchAll(MODEL_NAME)) {
      const files = remember(found, name.toLowerCase(), () => []);
      if (files.at(-1) !== migration) files.push(migration);
    }
  }
  return found;
}

/** A set of migrations, searched by their text. */
export class ModelHistory {
  readonly #byApp: Map<App | undefined, Migration[]>;
  readonly #needed = new Map<string, ReadonlySet<Migration>>();
  readonly #byModelName = new Map<App | undefined, Map<string, Migration[]>>();
  readonly #holding = new Map<string, Migration[]>();

  constructor(
    readonly migrations: readonly Migration[],
    readonly apps: Apps,
  ) {
    this.#byApp = groupBy(migrations, ({ app }) => app);
  }

  /** The migrations that must be replayed for the state of these models, under all their names and with their bases. */
  neededFor(models: readonly ModelId[]): ReadonlySet<Migration> {
    return remember(this.#needed, keyOfModels(models), () => {
      const found = this.withAliasesAndBases(models).flatMap((model) => this.filesNaming(model));
      // Any rename may redirect a relation of these models, and renames are few.
      return new Set(found.length > 0 ? [...found, ...this.containing("RenameModel")] : []);
    });
  }

  /** The models under every name that they have had, and those that they inherit from. */
  withAliasesAndBases(models: readonly ModelId[]): ModelId[] {
    const found = new Map(models.map((model) => [model.key, model]));
    for (const model of found.values()) {
      const files = this.filesNaming(model).filter(({ file }) => /CreateModel|RenameModel/.test(file.text));
      for (const operation of this.operationsIn(files))
        for (const other of aliasesAndBases(model, operation)) if (!found.has(other.key)) found.set(other.key, other);
    }
    return [...found.values()];
  }

  /** The migrations whose source holds `text`. */
  containing(text: string): Migration[] {
    return remember(this.#holding, text, () => this.migrations.filter(({ file }) => file.text.includes(text)));
  }

  /** Nested ones included. */
  operationsIn(migrations: readonly Migration[]): Operation[] {
    return stepsIn(migrations, this.apps).map(({ operation }) => operation);
  }

  private filesNaming(model: ModelId): Migration[] {
    const ofApp = remember(this.#byModelName, model.app, () => byModelName(this.#byApp.get(model.app) ?? []));
    return ofApp.get(model.name.toLowerCase()) ?? [];
  }
}

export function keyOfModels(models: readonly ModelId[]): string {
  return models.map(({ key }) => key).join("\n");
}

/** The other name that an operation gives `model`, or the bases that it creates it with. */
function aliasesAndBases(model: ModelId, operation: Operation): readonly ModelId[] {
  if (operation.kind === "CreateModel" && operation.model.key === model.key) return operation.bases;
  const names = operation.kind === "RenameModel" ? [operation.model, operation.to] : [];
  return names.some(({ key }) => key === model.key) ? names : [];
}
