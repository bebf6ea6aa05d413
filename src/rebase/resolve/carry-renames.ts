/**
 * Carries a rename by the branch into what the base has added. Django's rename operations leave indexes, constraints
 * and `ordering` with the old name, so operations are added that restate them.
 */
import { listed, quoted } from "../../core/words.ts";
import { Editor } from "../../django/edit/editor.ts";
import { refuse } from "../../django/edit/refusal.ts";
import { PLAIN_OPTIONS } from "../../django/operations/operation-classes.ts";
import { type IndexList, lookupsOfOption } from "../../django/operations/operations.ts";
import { touchesOf } from "../../django/operations/touches.ts";
import { sameDefinition } from "../../django/state/attributes.ts";
import type { Index } from "../../django/state/definitions.ts";
import { automaticIndexName } from "../../django/state/index-names.ts";
import type { Step, Tracked } from "../../django/state/members.ts";
import type { Model } from "../../django/state/state.ts";
import type { Adjustment, AdjustmentContext } from "./adjustment.ts";
import { nameLiteralOf, withFieldsRenamed } from "./definitions.ts";
import { renamedLookup, renameLookups } from "./rename-lookups.ts";
import { baseDid, nameOf } from "./wording.ts";

/** The operations that restate one thing of the base's. */
interface Restatement {
  readonly cause: Step;
  /** What the base did. */
  readonly did: string;
  readonly result: string;
  readonly before?: string;
  readonly after: string;
  readonly namesOldField: boolean;
}

export function carryRename(context: AdjustmentContext): Adjustment | undefined {
  const { operation, written, assumed, actual } = context;
  const mayRename = [...touchesOf(operation).renames, ...touchesOf(operation).alters].some(
    ({ list, name }) => !list || list === "fields" || (list === "options" && name === "db_table"),
  );
  if (!mayRename || !("model" in operation) || !("model" in written.operation)) return undefined;
  const afterwards = actual.copy();
  afterwards.apply(context);
  const [known, model] = [assumed.model(written.operation.model), actual.model(operation.model)];
  const renamed = afterwards.model(operation.kind === "RenameModel" ? operation.to : operation.model);
  if (!known || !model || !renamed) return undefined;

  const editor = new Editor(context);
  const restatements = new Restater(context, editor, { known, model, renamed }).all();
  if (restatements.length === 0) return undefined;
  editor.addOperations(
    restatements.flatMap(({ before }) => before ?? []),
    restatements.map(({ after }) => after),
  );
  const causes = restatements.map(({ cause }) => cause);
  const isField = operation.kind === "RenameField";
  const subject = isField ? nameOf(actual, model.id, "fields", operation.name) : nameOf(actual, model.id);
  return {
    file: editor.result(),
    after: causes.map(({ migration }) => migration),
    base: baseDid(context, listed(restatements.map(({ did }) => did)), causes),
    branch: `This branch renames ${isField ? `${subject} to ${quoted(operation.to)}` : `the table or a column of ${subject}`}.`,
    result: `It now also ${listed(restatements.map(({ result }) => result))}.`,
    notes:
      isField && restatements.some(({ namesOldField }) => namesOldField)
        ? [
            `models.py needs the same rename: change ${quoted(operation.name)} to ${quoted(operation.to)} where the base uses it.`,
          ]
        : [],
  };
}

/** The model as the author knew it, as it is before the rename, and as it is after. */
type Versions = Record<"known" | "model" | "renamed", Model>;

class Restater {
  constructor(
    private readonly context: AdjustmentContext,
    private readonly editor: Editor,
    private readonly versions: Versions,
  ) {}

  /** What the author knew of is left alone, because the branch's own operations deal with that. */
  all(): Restatement[] {
    const { known, model } = this.versions;
    const ofIndexes = (["indexes", "constraints"] as const).flatMap((list) =>
      [...model[list]].flatMap(([name, index]) =>
        sameDefinition(known[list].get(name), index) ? [] : (this.ofIndex(list, { ...index, name }) ?? []),
      ),
    );
    const inApp = [...this.context.actual.models.values()].filter(({ id }) => id.app === model.id.app);
    return [...ofIndexes, ...inApp.flatMap((each) => this.ofOptions(each))];
  }

  private ofIndex(list: IndexList, index: Tracked<Index>): Restatement | undefined {
    const { context, editor, versions } = this;
    const { setBy, expression, lookups, name } = index;
    const isAutomatic = list === "indexes" && context.isAutomatic(versions.model, index);
    const newName =
      (isAutomatic && automaticIndexName(versions.renamed, withFieldsRenamed(index, this.rename))) || name;
    const described = nameOf(context.actual, versions.model.id, list, name);
    const common = { cause: index.addedBy, did: `added ${described}` };
    const model_name = editor.string(versions.renamed.id.name.toLowerCase());
    if (index.uses.every((use) => this.rename(use) === use)) {
      if (newName === name) return undefined;
      const after = editor.operation("RenameIndex", {
        model_name,
        new_name: editor.string(newName),
        old_name: editor.string(name),
      });
      return {
        ...common,
        after,
        result: `renames that index to ${quoted(newName)}, as Django will expect`,
        namesOldField: false,
      };
    }

    if (setBy.operation.isConcurrent || setBy.operation.isNotValid)
      refuse(`the base added ${described} without locking the table, and adding it again would lock it`);
    if (setBy.operation.isFromCustomClass) refuse(`the base added ${described} with a custom operation`);
    const { file } = setBy.migration;
    const literal = nameLiteralOf(index);
    if (literal?.kind !== "string") refuse(`${described} is not written out in the base's migration`);
    const edits = renameLookups(file, expression, lookups, this.rename);
    const code = editor.copy(
      setBy,
      expression,
      literal.value === newName ? edits : [...edits, ...file.setString(literal, newName)],
    );
    const [noun, keyword] = list === "indexes" ? ["Index", "index"] : ["Constraint", "constraint"];
    return {
      ...common,
      before: editor.operation(`Remove${noun}`, { model_name, name: editor.string(name) }),
      after: editor.operation(`Add${noun}`, { model_name, [keyword]: code }),
      result: `removes that ${keyword}, and builds it again on the new name`,
      namesOldField: true,
    };
  }

  /** Another model of the app may be ordered by the field too, through a relation or by inheriting it. */
  private ofOptions(model: Model): Restatement[] {
    const { editor, context } = this;
    const known = model === this.versions.model ? this.versions.known : context.assumed.model(model.id);
    const rename = (lookup: string): string => this.rename(lookup, model);
    const stale = ["ordering", "get_latest_by"].filter((option) => {
      const value = model.options.get(option);
      const isNew = value && value.text !== known?.options.get(option)?.text;
      return isNew && lookupsOfOption(option, value).some((lookup) => rename(lookup) !== lookup);
    });
    const cause = model.optionsSetBy.get("ordering") ?? model.createdBy;
    if (stale.length === 0 || !cause) return [];
    // AlterModelOptions unsets every option of its kind that it does not repeat.
    const entries = [...model.options]
      .filter(([option]) => PLAIN_OPTIONS.includes(option))
      .map(([option, { expression, lookups = [] }]) => {
        const edits = renameLookups(cause.migration.file, expression, lookups, rename);
        return `${editor.string(option)}: ${editor.copy(cause, expression, edits)}`;
      });
    const after = editor.operation("AlterModelOptions", {
      name: editor.string(model.id.name.toLowerCase()),
      options: `{${entries.join(", ")}}`,
    });
    const names = `${listed(stale.map(quoted))} of ${quoted(model.id.name)}`;
    return [{ cause, did: `set ${names}`, result: `restates ${names} with the new name`, after, namesOldField: true }];
  }

  private readonly rename = (lookup: string, start = this.versions.model): string => {
    const { operation, actual } = this.context;
    return renamedLookup(actual, start.id, lookup, (owner, name) =>
      operation.kind === "RenameField" && owner === this.versions.model && name === operation.name
        ? operation.to
        : name,
    );
  };
}
