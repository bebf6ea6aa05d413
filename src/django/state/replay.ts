/** Replays only the migrations that affect certain models, because parsing every migration would take seconds. */
import { groupBy, reachable, remember, unique } from "../../core/collections.ts";
import type { Graph } from "../graph/graph.ts";
import type { App, Migration } from "../graph/migration.ts";
import { flatten, type NestedOperation, type Operation } from "../operations/operations.ts";
import { operationsOf } from "../operations/read-operations.ts";
import type { Apps } from "../project/apps.ts";
import type { Step } from "./members.ts";
import type { ModelId } from "./model-id.ts";
import { State, type View } from "./state.ts";

/** The models and fields that a replay must get right. Anything else in its state may be missing or stale. */
export interface Focus {
  /** Their earlier and later names are included, and so are the models that they inherit from. */
  readonly models: readonly ModelId[];
  /** If given, other fields may be missing or stale. That skips most of a long history. */
  readonly fields?: readonly string[];
}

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

/** From each name in lower case to the migrations that may act on a model of that name. */
function byModelName(migrations: readonly Migration[]): Map<string, Migration[]> {
  const found = new Map<string, Migration[]>();
  for (const migration of migrations) {
    for (const [, name = ""] of migration.file.text.matchAll(MODEL_NAME)) {
      const files = remember(found, name.toLowerCase(), () => []);
      if (files.at(-1) !== migration) files.push(migration);
    }
  }
  return found;
}

/** Matches a file that does more to a model than add, alter and remove fields. */
const BEYOND_FIELDS =
  /Model|Together|Index|Constraint|RenameField|RespectTo|GeneratedField|CompositePrimaryKey|primary_key/;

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

  /** The migrations that must be replayed for the state of `focus`. */
  neededFor(focus: Focus): ReadonlySet<Migration> {
    const cacheKey = JSON.stringify([focus.models.map(({ key }) => key), focus.fields]);
    return remember(this.#needed, cacheKey, () => {
      const found = this.withAliasesAndBases(focus.models).flatMap((model) => this.filesNaming(model, focus.fields));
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

  private filesNaming(model: ModelId, fields?: readonly string[]): Migration[] {
    const ofApp = remember(this.#byModelName, model.app, () => byModelName(this.#byApp.get(model.app) ?? []));
    const files = ofApp.get(model.name.toLowerCase()) ?? [];
    if (!fields || files.length === 0) return files;
    const broad = files.filter(({ file }) => BEYOND_FIELDS.test(file.text));
    const renaming = broad.filter(({ file }) => file.text.includes("RenameField"));
    const renames = this.operationsIn(renaming).filter((operation) => operation.kind === "RenameField");
    const aliases = (field: string): string[] =>
      renames.flatMap(({ name, to }) => (name === field ? [to] : to === field ? [name] : []));
    return [...broad, ...mentioning(files, [...reachable(fields, aliases)])];
  }
}

/** The other name that an operation gives `model`, or the bases that it creates it with. */
function aliasesAndBases(model: ModelId, operation: Operation): readonly ModelId[] {
  if (operation.kind === "CreateModel" && operation.model.key === model.key) return operation.bases;
  const names = operation.kind === "RenameModel" ? [operation.model, operation.to] : [];
  return names.some(({ key }) => key === model.key) ? names : [];
}

const flat = new WeakMap<readonly Operation[], NestedOperation[]>();

function flattened(operations: readonly Operation[]): NestedOperation[] {
  return remember(flat, operations, () => flatten(operations));
}

/** Each operation of `migrations`, with nested ones and those that custom operations resemble. */
export function stepsIn(migrations: readonly Migration[], apps: Apps): Step[] {
  return migrations.flatMap((migration) =>
    flattened(operationsOf(migration, apps))
      .flatMap(({ operation }) =>
        operation.kind === "Unknown" && operation.resembles ? [operation, operation.resembles] : [operation],
      )
      .map((operation) => ({ migration, operation })),
  );
}

/** The state after `migrations`, in the order given. */
export function replay(migrations: Iterable<Migration>, apps: Apps, view: View = "state"): State {
  const state = new State(view);
  for (const migration of migrations)
    for (const operation of operationsOf(migration, apps)) state.apply({ migration, operation });
  return state;
}

/**
 * Applies `operations` to `state`, and yields each one (nested ones too) with the state just before it.
 * `database_operations` get a copy, because their effect on the state does not last.
 */
export function* stepThrough(
  state: State,
  migration: Migration,
  operations: readonly Operation[],
): Generator<readonly [Operation, State]> {
  for (const operation of operations) {
    yield [operation, state];
    if ("database" in operation && state.view === "state" && operation.database.length > 0)
      yield* stepThrough(state.copy(), migration, operation.database);
    const within = state.operationsWithin(operation);
    if (within) yield* stepThrough(state, migration, within);
    else state.apply({ migration, operation });
  }
}

/** Applies the operations of `migration` that come before `until`, or all of them. */
export function advance(state: State, migration: Migration, apps: Apps, until: Operation | undefined): State {
  for (const [operation, given] of stepThrough(state, migration, operationsOf(migration, apps)))
    if (operation === until) return given;
  return state;
}

const histories = new WeakMap<Graph, ModelHistory>();
const plans = new WeakMap<Graph, Map<Migration, Migration[]>>();

/**
 * The state that an operation of `migration` is given when only the migration's ancestors in `graph` have run. The
 * operation may be a nested one; with none, it is the state after the whole migration.
 */
export function stateBefore(graph: Graph, migration: Migration, operation: Operation | undefined, focus: Focus): State {
  const needed = remember(histories, graph, () => new ModelHistory(graph.nodes, graph.apps)).neededFor(focus);
  const known = remember(plans, graph, () => new Map<Migration, Migration[]>());
  const plan = remember(known, migration, () => graph.forwardsPlan([migration]));
  const earlier = plan.filter((each) => each !== migration && needed.has(each));
  return advance(replay(earlier, graph.apps), migration, graph.apps, operation);
}
