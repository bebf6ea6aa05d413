/** Replays as little of a history as a question needs, because parsing every migration would take seconds. */
import { groupBy, reachable, remember } from "../collections.ts";
import type { Apps } from "./apps.ts";
import type { Graph } from "./graph.ts";
import type { Migration } from "./migration.ts";
import type { ModelId } from "./model-id.ts";
import { flatten, type Operation } from "./operations.ts";
import { operationsOf } from "./read-operations.ts";
import { State } from "./state.ts";

/** What a question is about. The state is right for this, and may hold stale parts of anything else. */
export interface Focus {
  /** Their earlier and later names, and the models that they inherit from, come along. */
  readonly models: readonly ModelId[];
  /** If given, other fields may be missing or stale. That saves much on a model with a long history. */
  readonly fields?: readonly string[];
}

/** Matches the text of a file in which one of `names` is a string, ends a dotted one or starts a lookup. */
export function naming(names: Iterable<string>): RegExp {
  const choices = [...names].map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  return new RegExp(`["'.-](?:${choices.join("|") || "(?!)"})(?:["']|__|_id\\b)`, "iu");
}

/** What a file holds if it does more to a model than add, alter and remove fields. */
const BEYOND_FIELDS = /Model|Together|Index|Constraint|RenameField|RespectTo|GeneratedField/;

/** A set of migrations, searched by their text. */
export class History {
  readonly #byApp: Map<unknown, Migration[]>;
  readonly #answers = new Map<string, ReadonlySet<Migration>>();
  readonly #holding = new Map<string, Migration[]>();

  constructor(
    readonly migrations: readonly Migration[],
    readonly apps: Apps,
  ) {
    this.#byApp = groupBy(migrations, ({ app }) => app);
  }

  /** The migrations that must be replayed for the state of `focus`. */
  about(focus: Focus): ReadonlySet<Migration> {
    const question = JSON.stringify([focus.models.map(({ key }) => key), focus.fields]);
    return remember(this.#answers, question, () => {
      // Any rename may redirect a relation of the models in question, and renames are few.
      const renames = this.holding("RenameModel");
      const keys = new Map(focus.models.map((model) => [model.key, model]));
      const found = new Set<Migration>();
      for (const model of keys.values()) {
        const files = this.filesNaming(model, focus.fields);
        for (const file of files) found.add(file);
        for (const operation of this.operationsIn(files))
          for (const other of kinOf(model, operation)) if (!keys.has(other.key)) keys.set(other.key, other);
      }
      return new Set([...found, ...renames]);
    });
  }

  /** The migrations whose source holds `text`. */
  holding(text: string): Migration[] {
    return remember(this.#holding, text, () => this.migrations.filter(({ file }) => file.bytes.includes(text)));
  }

  /** Nested ones included. */
  operationsIn(migrations: readonly Migration[]): Operation[] {
    return migrations.flatMap((each) => flatten(operationsOf(each, this.apps)).map(({ operation }) => operation));
  }

  private filesNaming(model: ModelId, fields: readonly string[] | undefined): Migration[] {
    const pattern = naming([model.name]);
    const files = (this.#byApp.get(model.app) ?? []).filter(({ file }) => pattern.test(file.text));
    if (!fields) return files;
    const broad = new Set(files.filter(({ file }) => BEYOND_FIELDS.test(file.text)));
    const renames = this.operationsIn([...broad]).filter((operation) => operation.kind === "RenameField");
    const aliases = (field: string): string[] =>
      renames.flatMap(({ name, to }) => (name === field ? [to] : to === field ? [name] : []));
    const wanted = naming(reachable(fields, aliases));
    return files.filter((migration) => broad.has(migration) || wanted.test(migration.file.text));
  }
}

/** The models that an operation shows `model` to be, or to inherit from. */
function kinOf(model: ModelId, operation: Operation): readonly ModelId[] {
  if (operation.kind === "CreateModel" && operation.model.key === model.key) return operation.bases;
  const names = operation.kind === "RenameModel" ? [operation.model, operation.to] : [];
  return names.some(({ key }) => key === model.key) ? names : [];
}

/** The state after `migrations`, in the order given. */
export function replay(migrations: Iterable<Migration>, apps: Apps): State {
  const state = new State();
  for (const migration of migrations)
    for (const operation of operationsOf(migration, apps)) state.apply({ migration, operation });
  return state;
}

const histories = new WeakMap<Graph, History>();
const plans = new WeakMap<Graph, Map<Migration, Migration[]>>();

/**
 * The state that an operation of `migration` is given when only the migration's ancestors in `graph` have run. The
 * operation may be a nested one; with none, it is the state after the whole migration.
 */
export function stateBefore(graph: Graph, migration: Migration, operation: Operation | undefined, focus: Focus): State {
  const needed = remember(histories, graph, () => new History(graph.nodes, graph.apps)).about(focus);
  const known = remember(plans, graph, () => new Map<Migration, Migration[]>());
  const plan = remember(known, migration, () => graph.forwardsPlan([migration]));
  const state = replay(
    plan.filter((each) => each !== migration && needed.has(each)),
    graph.apps,
  );
  advance(state, migration, operationsOf(migration, graph.apps), operation);
  return state;
}

function advance(state: State, migration: Migration, operations: readonly Operation[], until?: Operation): void {
  const holds = (list: readonly Operation[]): boolean => flatten(list).some(({ operation }) => operation === until);
  for (const operation of operations) {
    if (operation === until) return;
    const lists = ["database" in operation ? operation.database : [], "state" in operation ? operation.state : []];
    const inner = lists.find(holds);
    if (inner) {
      advance(state, migration, inner, until);
      return;
    }
    state.apply({ migration, operation });
  }
}
