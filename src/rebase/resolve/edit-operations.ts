import { unique } from "../../core/collections.ts";
import type { Resolution } from "../../core/report.ts";
import { quoted } from "../../core/words.ts";
import { removeUnusedImports } from "../../django/edit/imports.ts";
import { Refusal, refuse } from "../../django/edit/refusal.ts";
import type { Migration } from "../../django/graph/migration.ts";
import type { Operation } from "../../django/operations/operations.ts";
import { operationsOf } from "../../django/operations/read-operations.ts";
import { listOf, touchesOf } from "../../django/operations/touches.ts";
import type { Step } from "../../django/state/members.ts";
import { replay } from "../../django/state/replay.ts";
import type { State } from "../../django/state/state.ts";
import { PythonFile } from "../../python/file.ts";
import { type Adjustment, type AdjustmentContext, type EarlierEdits, memberKey } from "./adjustment.ts";
import { carryRename } from "./carry-renames.ts";
import { dropDuplicate } from "./drop-duplicates.ts";
import { followRenames } from "./follow-renames.ts";
import type { Histories } from "./histories.ts";
import { mergeDefinition } from "./merge-definitions.ts";
import { nameOf } from "./wording.ts";

/** In this order, so that the later ones meet an operation that already uses the base's names. */
const ADJUSTERS = [followRenames, dropDuplicate, mergeDefinition, carryRename];

/** A file is parsed again after each edit. This bounds the time that a huge migration with many clashes can take. */
const MOST_BYTES_PARSED = 2_000_000;

export interface EditedMigration {
  /** As its author wrote it. */
  readonly migration: Migration;
  readonly file: PythonFile;
  readonly isEmpty: boolean;
  /** The migrations that the edits rely on. */
  readonly after: readonly Migration[];
  readonly resolutions: readonly Resolution[];
}

export function editOperations(histories: Histories): EditedMigration[] {
  const editor = new BranchEditor(histories);
  return histories.added.flatMap((migration) => editor.edit(migration) ?? []);
}

class BranchEditor {
  readonly #actual: State;
  readonly #earlier: EarlierEdits = { newNames: new Map(), removed: new Map() };
  #bytesParsed = 0;

  constructor(private readonly histories: Histories) {
    this.#actual = replay(histories.base, histories.apps);
  }

  edit(migration: Migration): EditedMigration | undefined {
    const { apps } = this.histories;
    const assumed = replay(this.histories.before(migration), apps);
    const [after, resolutions]: [Migration[], Resolution[]] = [[], []];
    let [current, position] = [migration, 0];
    for (const operation of operationsOf(migration, apps)) {
      const written = { migration, operation };
      const following = operationsOf(current, apps).length - position - 1;
      const adjustments = this.adjustmentsFor(written, assumed, current, position);
      current = { ...current, file: adjustments.at(-1)?.file ?? current.file };
      const operations = operationsOf(current, apps);
      const replacements = operations.slice(position, operations.length - following);
      position += replacements.length;

      for (const each of replacements) this.run(written, assumed, { migration: current, operation: each });
      assumed.apply(written);
      if (adjustments.length === 0) continue;
      after.push(...adjustments.flatMap((adjustment) => adjustment.after));
      resolutions.push(
        describe(
          written,
          adjustments,
          replacements.map(({ expression }) => current.file.slice(expression)),
        ),
      );
    }
    this.refuseIfOldNameRemains(current);
    if (resolutions.length === 0) return undefined;
    const file = PythonFile.of(current.file.edited(removeUnusedImports(migration.file, current.file)));
    return { migration, file, isEmpty: position === 0, after, resolutions };
  }

  private adjustmentsFor(written: Step, assumed: State, start: Migration, position: number): Adjustment[] {
    const { apps } = this.histories;
    const count = operationsOf(start, apps).length;
    const adjustments: Adjustment[] = [];
    let migration = start;
    for (const find of ADJUSTERS) {
      const operations = operationsOf(migration, apps);
      const operation = operations[position];
      if (!operation || operations.length !== count) break;
      const context: AdjustmentContext = {
        ...this.histories.facts,
        migration,
        operation,
        written,
        assumed,
        actual: this.#actual,
        earlier: this.#earlier,
      };
      const adjustment = blaming(written, () => find(context));
      if (!adjustment) continue;
      this.#bytesParsed += adjustment.file.bytes.length;
      if (this.#bytesParsed > MOST_BYTES_PARSED) refuse("there are too many operations to edit");
      adjustments.push(adjustment);
      migration = { ...migration, file: adjustment.file };
    }
    return adjustments;
  }

  /** The branch's own data code or SQL may name a field or index that an edit has given another name. */
  private refuseIfOldNameRemains({ file, path }: Migration): void {
    const words = this.#earlier.newNames.size > 0 ? (file.text.match(/[\w\u0080-\uffff]+/g) ?? []) : [];
    for (const { from } of this.#earlier.newNames.values())
      if (words.some((word) => word.startsWith(from)))
        refuse(`${quoted(from)} would get a new name, and other code in ${quoted(path)} uses it`);
  }

  private run(written: Step, assumed: State, step: Step): void {
    blaming(written, () => refuseIfGone(this.#actual, step.operation, assumed));
    const [before, now] = [written.operation, step.operation];
    if ((before.kind === "RemoveIndex" || before.kind === "RemoveConstraint") && now.kind === before.kind) {
      const [model, list] = [assumed.model(before.model), listOf(before)];
      const [was, base] = [model?.[list].get(before.name), this.#actual.model(now.model)?.[list].get(now.name)];
      if (model && was && base) this.#earlier.removed.set(memberKey(model, list, before.name), { was, base });
    }
    this.#actual.apply(step);
  }
}

/** Whatever an edited operation names must be there, also where the name came in with a value of the base's. */
function refuseIfGone(state: State, operation: Operation, assumed: State): void {
  for (const { model: id, list, name = "" } of touchesOf(operation).needs) {
    if (state.gone.has(id.key)) refuse(`the model ${nameOf(assumed, id)} no longer exists when this operation runs`);
    const isGone = list && state.lineage(id).some((model) => model[list].gone.has(name));
    if (isGone && !(list === "fields" && state.fieldCalled(id, name)))
      refuse(`${nameOf(state, id, list, name)} no longer exists when this operation runs`);
  }
}

function blaming<T>({ migration: { path }, operation: { line } }: Step, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) error.place ??= { path, line };
    throw error;
  }
}

function describe(
  { migration, operation }: Step,
  adjustments: readonly Adjustment[],
  source: readonly string[],
): Resolution {
  // Once an operation is dropped, the edits made to it before that no longer matter.
  const told = source.length === 0 ? adjustments.slice(-1) : adjustments;
  const joined = (part: "base" | "branch" | "result"): string =>
    unique(told.map((adjustment) => adjustment[part])).join(" ");
  return {
    path: migration.path,
    line: operation.line,
    base: joined("base"),
    branch: joined("branch"),
    result: joined("result"),
    notes: unique(told.flatMap(({ notes }) => notes)),
    source: source.join("\n"),
  };
}
