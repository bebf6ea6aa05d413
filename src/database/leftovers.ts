/** What the database has once the branch's migrations have run, and the models do not. */
import type { LintContext } from "../branch/context.ts";
import type { BranchStep } from "../branch/steps.ts";
import { groupBy } from "../core/collections.ts";
import { hasTable } from "../django/state/state.ts";
import { States } from "../django/state/states.ts";
import type { Action } from "../sql/actions.ts";
import { columnFor } from "./constraints.ts";
import { doubtAboutColumn, doubtAboutKey } from "./doubts.ts";
import type { Effect, Prediction } from "./effects.ts";
import { type ModelTable, type NamedField, tableInModels } from "./model-tables.ts";
import type { FindModel } from "./relations.ts";
import type { ChangeApart, Column, Forgotten, KnownConstraint, Table } from "./table.ts";

export interface Leftover {
  /** A "key" is the constraint of a foreign key, and a "default" that of a column which the models do know. */
  readonly kind: "table" | "column" | "key" | "default";
  readonly table: string;
  readonly column: string | undefined;
  /** The last step that brought this about: a change to the state alone, or to the database alone. */
  readonly step: BranchStep;
  /** How the models lost it. Undefined if they never knew it. */
  readonly forgotten: Forgotten | undefined;
  /** The field that it belonged to until then. For a table, that is a many-to-many field. */
  readonly field: NamedField | undefined;
  /** What the models can no longer do: insert into `table`, or delete a row of `target` that it points at. */
  readonly breaks: "inserts" | "deletes" | undefined;
  readonly target?: string;
  /** Why it may do no harm after all, as a sentence. */
  readonly doubt?: string | undefined;
}

/** Complete for the leftovers whose `step` is the branch's, and with `allTables` for those of the base too. */
export function leftoversIn(context: LintContext, prediction: Prediction): Leftover[] {
  const finder = new Finder(
    context,
    prediction.effects.filter(({ action }) => action.kind === "unknown"),
  );
  return prediction.schema
    .tables()
    .filter(
      (table) => table.forgotten || table.changesApart.length > 0 || table.allColumns().some((each) => each.forgotten),
    )
    .flatMap((table) => finder.in(table));
}

class Finder {
  /** The models once the branch is merged. */
  readonly #find: FindModel = (id) => States.of(this.context.branch.written).atEnd([id]).model(id);

  constructor(
    private readonly context: LintContext,
    /** The effects of the branch that are not known. */
    private readonly unclear: readonly Effect[],
  ) {}

  in(table: Table): Leftover[] {
    const known = this.#inModels(table);
    // The state does not hold the relations of an unmanaged model, so such a model may know anything.
    if (known && !hasTable(known.model)) return [];
    const changes = groupBy(table.changesApart, ({ action, column }) =>
      action.kind === "add constraint" ? table.column(action.constraint.columns[0] ?? "") : column,
    );
    const keys = table
      .allConstraints()
      .flatMap((key) => this.#key(table, known, key, changes.get(table.column(key.columns[0] ?? "")) ?? []));
    if (known)
      return [
        ...table.allColumns().flatMap((each) => this.#column(table, known, each, changes.get(each) ?? [])),
        ...keys,
      ];
    const step = this.#lastStep(table.forgotten, table.changesApart, ["create table", "rename table"]);
    if (!step) return [];
    const { name, forgotten } = table;
    const field = forgotten?.from.manyToMany;
    return [{ kind: "table", table: name, column: undefined, step, forgotten, field, breaks: undefined }, ...keys];
  }

  #column(table: Table, known: ModelTable, column: Column, changes: readonly ChangeApart[]): Leftover[] {
    const common = { table: table.name, column: column.name, breaks: undefined };
    const present = known.columns.get(column.name.toLowerCase());
    if (present) {
      const isLeft = column.hasDefault && !columnFor(present.field).hasDefault;
      const step = isLeft && this.#lastStep(undefined, changes, ["set default", "add column"]);
      return step ? [{ ...common, kind: "default", step, forgotten: undefined, field: present }] : [];
    }
    const forgotten = column.forgotten ?? table.forgotten;
    const isRequired = table.requires(column);
    const causes = [
      "add column",
      "rename column",
      ...(isRequired ? (["set not null", "drop default"] as const) : []),
    ] as const;
    const step = this.#lastStep(forgotten, changes, causes);
    if (!step) return [];
    const field = fieldOf(forgotten, column.name);
    const leftover = { ...common, kind: "column", step, forgotten, field } as const;
    if (!isRequired) return [leftover];
    const doubt = doubtAboutColumn(
      { table, column: column.name, known, forgotten, unclear: this.unclear },
      field?.field,
    );
    return [{ ...leftover, breaks: "inserts", doubt }];
  }

  #key(table: Table, known: ModelTable | undefined, key: KnownConstraint, changes: readonly ChangeApart[]): Leftover[] {
    const [name = "", another] = key.columns;
    const [column, present] = [table.column(name), known?.columns.get(name.toLowerCase())];
    const forgotten = column?.forgotten ?? table.forgotten;
    const field = fieldOf(forgotten, name);
    // A constraint that SQL put on a plain field was put there on purpose.
    if (!key.target || another || present?.field.to || (present && !field?.field.to)) return [];
    const step = this.#lastStep(forgotten, changes, ["add constraint"]);
    const target = step && key.target();
    if (!step || !target || target.isDropped) return [];
    const isCleared = key.onDelete === "CASCADE" || (key.onDelete !== undefined && !column?.notNull);
    const breaks = key.isIgnored || isCleared || !this.#isInUse(target) ? undefined : "deletes";
    const doubt =
      breaks && doubtAboutKey({ table, column: name, known, forgotten, unclear: this.unclear }, target, this.#find);
    return [
      { kind: "key", table: table.name, column: name, step, forgotten, field, breaks, target: target.name, doubt },
    ];
  }

  /** Nothing deletes rows of a table that the models have forgotten too. */
  #isInUse(table: Table): boolean {
    return this.#inModels(table) !== undefined || !(table.forgotten || table.isNew);
  }

  #inModels({ name }: Table): ModelTable | undefined {
    return tableInModels(this.context, this.#find, name);
  }

  /** The branch's steps come after the base's. Where both are of one side, forgetting is what people look for. */
  #lastStep(
    forgotten: Forgotten | undefined,
    changes: readonly ChangeApart[],
    kinds: readonly Action["kind"][],
  ): BranchStep | undefined {
    const changed = changes.findLast(({ action }) => kinds.includes(action.kind))?.step;
    const isOwn = (step: BranchStep | undefined): boolean => step !== undefined && this.context.isAdded(step.migration);
    return isOwn(changed) && !isOwn(forgotten?.step) ? changed : (forgotten?.step ?? changed);
  }
}

function fieldOf(forgotten: Forgotten | undefined, column: string): NamedField | undefined {
  return forgotten?.from.columns.get(forgotten.column ?? column.toLowerCase());
}
