/** Chooses the safe form for each of a migration's operations that a finding asks to have rewritten. */
import type { LintContext } from "../branch/context.ts";
import { type BranchStep, isAtomic } from "../branch/steps.ts";
import type { OperationFix } from "../core/finding.ts";
import { quoted } from "../core/words.ts";
import type { Effect } from "../database/effects.ts";
import { refuse } from "../django/edit/refusal.ts";
import type { Migration } from "../django/graph/migration.ts";
import { flatten, type Operation } from "../django/operations/operations.ts";
import { operationsOf } from "../django/operations/read-operations.ts";
import { States } from "../django/state/states.ts";
import { dropsBefore, staysOutOfTransaction } from "./forms/concurrent.ts";
import { fieldWithoutLock } from "./forms/fields.ts";
import { groupsWithoutLock, indexWithoutLock } from "./forms/indexes.ts";
import { dropLater, keepDefault, loosen } from "./forms/releases.ts";
import { type Rewrite, type Table, tableAt } from "./forms/table.ts";
import { Writer } from "./writer.ts";

/** What one finding asks of one operation, which may be inside another. */
export interface Wish {
  readonly kind: OperationFix["kind"];
  readonly step: BranchStep;
}

const NO_OTHER_WAY = "it knows no other way to make this change";

function isOf<Kind extends Operation["kind"]>(step: BranchStep, ...kinds: Kind[]): step is BranchStep<Kind> {
  return kinds.some((kind) => kind === step.operation.kind);
}

export class Rewriter {
  readonly write: Writer;
  /** The items of the `operations` list. */
  readonly operations: readonly Operation[];

  constructor(
    readonly context: LintContext,
    private readonly effects: readonly Effect[],
    readonly migration: Migration,
  ) {
    this.write = new Writer(migration.file);
    this.operations = operationsOf(migration, context.apps);
  }

  /** An operation and those inside it. */
  stepsOf(outer: Operation): BranchStep[] {
    const within = new Set(flatten([outer]).map(({ operation }) => operation));
    return this.context.stepsIn(this.migration).filter(({ operation }) => within.has(operation));
  }

  /** The wishes for an operation. A model that is dropped later keeps the fields that are removed just before it. */
  wishesFor(outer: Operation, wishes: readonly Wish[]): Wish[] {
    const steps = this.stepsOf(outer);
    const own = wishes.filter(({ step }) => steps.includes(step));
    const [step] = steps;
    if (own.length > 0 || !step || !isOf(step, "RemoveField")) return own;
    const isOfDeleted = ({ kind, step: other }: Wish): boolean =>
      kind === "release" && isOf(other, "DeleteModel") && other.operation.model.key === step.operation.model.key;
    return wishes.some(isOfDeleted) ? [{ kind: "release", step }] : [];
  }

  rewrite(outer: Operation, wishes: readonly Wish[]): Rewrite {
    const wanting = (kind: Wish["kind"]): BranchStep[] => [
      ...new Set(wishes.flatMap((wish) => (wish.kind === kind ? wish.step : []))),
    ];
    const [[slow], [breaking], leftovers] = [wanting("lock"), wanting("release"), wanting("leftover")];
    const changed = slow ?? breaking;
    if (changed) this.#requirePlain(changed, outer);
    const rewrite = slow ? this.#withoutLock(slow) : this.#asWritten(outer, wanting("transaction"));
    if (breaking) return this.#forOldRelease(breaking, rewrite);
    return { ...rewrite, quick: [...leftovers.flatMap((step) => this.#loosen(step, outer)), ...rewrite.quick] };
  }

  #requirePlain({ operation }: BranchStep, outer: Operation): void {
    if (operation.kind === "RunSQL") refuse("it is raw SQL");
    if (operation.kind === "RunPython") refuse("it is data code");
    if (operation.kind === "Unknown" || operation.isFromCustomClass) refuse("it is a custom operation");
    if (operation.kind === "RenameField" || operation.kind === "RenameModel") refuse("it is a rename");
    if (operation !== outer) refuse("it is inside a `SeparateDatabaseAndState`");
  }

  #table(step: BranchStep): Table {
    const { operation } = step;
    return tableAt(this.context, step, "model" in operation ? operation.model : refuse("it has no model"), this.write);
  }

  /** With a transaction if it has one now, unless it is among `concurrent`, or can do with one. */
  #asWritten(outer: Operation, concurrent: readonly BranchStep[]): Rewrite {
    const code = this.write.copy(outer.expression);
    const wasAtomic = isAtomic(this.migration) !== false;
    if (concurrent.some((step) => isOf(step, "RunPython"))) refuse("it is data code");
    if ((wasAtomic && concurrent.length === 0) || !staysOutOfTransaction(outer)) return { quick: [code], slow: [] };
    const effects = this.effects.filter(({ step }) => step.migration === this.migration);
    const drops = dropsBefore(this.context, this.write, this.stepsOf(outer), effects);
    if (!wasAtomic && drops.length === 0 && concurrent.some((step) => isOf(step, "RunSQL"))) refuse("it is raw SQL");
    return { quick: [], slow: [...drops, code] };
  }

  #withoutLock(step: BranchStep): Rewrite {
    if (isOf(step, "ValidateConstraint")) return { quick: [], slow: [this.write.copy(step.operation.expression)] };
    const table = this.#table(step);
    if (this.#isPartitioned(table)) refuse("PostgreSQL cannot do this concurrently on a partitioned table");
    if (isOf(step, "AddIndex", "AddConstraint")) return indexWithoutLock(step, table);
    if (isOf(step, "AlterOptions")) return groupsWithoutLock(step, table);
    if (!isOf(step, "AddField", "AlterField")) refuse(NO_OTHER_WAY);
    const own = this.effects.filter((effect) => effect.step === step);
    return fieldWithoutLock(this.context, step, table, own);
  }

  #isPartitioned({ name }: Table): boolean {
    const files = ["PARTITION BY", "partition by"].flatMap((words) => this.context.history.containing(words));
    return files.some(({ file }) => /PARTITION BY\s+(RANGE|LIST|HASH)/i.test(file.text) && file.text.includes(name));
  }

  #forOldRelease(step: BranchStep, { quick, slow }: Rewrite): Rewrite {
    const [{ context }, table] = [this, this.#table(step)];
    const later = this.effects.filter((effect) => effect.step.index > step.index);
    if (isOf(step, "RemoveField", "DeleteModel")) return { quick: dropLater(context, step, table, later), slow: [] };
    if (!isOf(step, "AddField", "AlterField"))
      refuse(
        isOf(step, "AlterOptions") && step.operation.replaces.includes("db_table") ? "it is a rename" : NO_OTHER_WAY,
      );
    const setting = keepDefault(context, step, table, later);
    return quick.length > 0 ? { quick: [...quick, setting], slow } : { quick, slow: [setting, ...slow] };
  }

  #loosen(step: BranchStep, outer: Operation): string[] {
    if (!isOf(step, "RemoveField", "DeleteModel")) refuse("no `RemoveField` or `DeleteModel` left it there");
    const isRemoval = (each: BranchStep): boolean => !each.inDatabase && isOf(each, "RemoveField", "DeleteModel");
    if (!this.stepsOf(outer).slice(1).every(isRemoval) || outer.kind !== "SeparateDatabaseAndState")
      refuse("its operation does more than remove things from the state");
    const [{ context }, table] = [this, this.#table(step)];
    const states = States.of(context.branch.written);
    const heir = context
      .modelsNamingTable(table.name)
      .find((id) => id.app !== table.model.id.app && states.atEnd([id]).model(id));
    if (heir) refuse(`${quoted(`${heir.label}.${heir.name}`)} may have taken over the table`);
    return loosen(context, step, table);
  }
}
