/** What the database has once the branch's migrations have run, and the models do not. */
import { bareTable, type LintContext, spells } from "../branch/context.ts";
import type { BranchStep } from "../branch/steps.ts";
import { isBuiltIn } from "../django/state/fields.ts";
import { hasTable } from "../django/state/state.ts";
import { States } from "../django/state/states.ts";
import type { Action } from "../sql/actions.ts";
import { columnFor } from "./constraints.ts";
import { type Prediction, predict } from "./effects.ts";
import { type ModelTable, type NamedField, tableInModels } from "./model-tables.ts";
import type { ChangeApart, Column, Forgotten, KnownConstraint, Table } from "./table.ts";
import { isSame } from "./table.ts";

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

/** Those of the base too, for which every table that was ever set apart is replayed. */
export async function allLeftovers(context: LintContext): Promise<Leftover[]> {
  return leftoversIn(context, await predict(context, { allTables: true }));
}

/** Complete for the leftovers whose `step` is the branch's. */
export function leftoversIn(context: LintContext, prediction: Prediction): Leftover[] {
  const finder = new Finder(context, prediction);
  return prediction.schema
    .tables()
    .filter(
      (table) => table.forgotten || table.changesApart.length > 0 || table.allColumns().some((each) => each.forgotten),
    )
    .flatMap((table) => finder.in(table));
}

class Finder {
  constructor(
    private readonly context: LintContext,
    private readonly prediction: Prediction,
  ) {}

  in(table: Table): Leftover[] {
    const known = this.#inModels(table);
    // The state does not hold the relations of an unmanaged model, so such a model may know anything.
    if (known && !hasTable(known.model)) return [];
    const keys = table.allConstraints().flatMap((key) => this.#key(table, known, key));
    if (known) return [...table.allColumns().flatMap((column) => this.#column(table, known, column)), ...keys];
    const step = this.#lastStep(table.forgotten, table.changesApart, ["create table", "rename table"]);
    if (!step) return [];
    const { name, forgotten } = table;
    const field = forgotten?.from.manyToMany;
    return [{ kind: "table", table: name, column: undefined, step, forgotten, field, breaks: undefined }, ...keys];
  }

  #column(table: Table, known: ModelTable, column: Column): Leftover[] {
    const changes = table.changesApart.filter((each) => each.column === column);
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
    const hasTrigger = table.changesApart.findLast(({ action }) => "type" in action && action.type === "trigger");
    const doubt =
      this.#doubt(table, column.name) ??
      (hasTrigger?.action.kind === "create object" ? "A trigger on the table may fill it." : undefined) ??
      (field && !isBuiltIn(field.field)
        ? "The field's class may have given it a default, or let it be NULL."
        : undefined) ??
      (known.model.unknown ? "A custom operation may have added it to the model." : undefined);
    return [{ ...leftover, breaks: "inserts", doubt }];
  }

  #key(table: Table, known: ModelTable | undefined, key: KnownConstraint): Leftover[] {
    const [name = "", another] = key.columns;
    const [column, present] = [table.column(name), known?.columns.get(name.toLowerCase())];
    const forgotten = column?.forgotten ?? table.forgotten;
    const field = fieldOf(forgotten, name);
    // A constraint that SQL put on a plain field was put there on purpose.
    if (!key.target || another || present?.field.to || (present && !field?.field.to)) return [];
    const changes = table.changesApart.filter(
      ({ action }) => "constraint" in action && isSame(action.constraint?.columns[0], name),
    );
    const step = this.#lastStep(forgotten, changes, ["add constraint"]);
    const target = step && key.target();
    if (!step || !target || target.isDropped) return [];
    const isCleared = key.onDelete === "CASCADE" || (key.onDelete !== undefined && !column?.notNull);
    const breaks = key.isIgnored || isCleared || !this.#isInUse(target) ? undefined : "deletes";
    const doubt = this.#doubt(table, name) ?? this.#doubtAboutKey(table, known, forgotten);
    return [
      { kind: "key", table: table.name, column: name, step, forgotten, field, breaks, target: target.name, doubt },
    ];
  }

  #doubtAboutKey(table: Table, known: ModelTable | undefined, forgotten: Forgotten | undefined): string | undefined {
    if (!forgotten) return "That may be on purpose.";
    if (!hasTable(forgotten.from.model)) return "The model was unmanaged, so its table may have been changed by hand.";
    if (!known && !isSame(table.name, forgotten.from.name)) return "An installed app may take over the renamed table.";
    const missed = table.changesApart.findLast(
      ({ action }) => action.kind === "drop constraint" && action.name && table.missedDrops.has(action.name),
    );
    const name = missed && "name" in missed.action && missed.action.name;
    return name ? `The SQL drops \`${name}\`, which is not the name that Django gives this constraint.` : undefined;
  }

  /** Code that could not be followed may have changed the column. */
  #doubt(table: Table, column: string): string | undefined {
    const own = this.prediction.effects.find(
      (each) => each.action.kind === "unknown" && (each.table ?? table) === table,
    );
    const merged = [...table.unclearIn].find(
      (each) => spells(each, bareTable(table.name)) || each.file.text.includes(column.replace(/_id$/, "")),
    );
    const migration = own?.step.migration ?? merged;
    return migration && `Code in \`${migration.name}\` that oneleaf cannot follow may take care of that.`;
  }

  /** Nothing deletes rows of a table that the models have forgotten too. */
  #isInUse(table: Table): boolean {
    return this.#inModels(table) !== undefined || !(table.forgotten || table.isNew);
  }

  #inModels({ name }: Table): ModelTable | undefined {
    const states = States.of(this.context.branch.written);
    return tableInModels(this.context, (id) => states.atEnd([id]).model(id), name);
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
