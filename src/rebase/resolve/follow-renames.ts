/** Makes an operation of the branch use the names that the base has given to models, fields and indexes. */
import { unique } from "../../core/collections.ts";
import { listed, quoted } from "../../core/words.ts";
import { argumentAt, Editor } from "../../django/edit/editor.ts";
import { refuse } from "../../django/edit/refusal.ts";
import { groupsOf, type OperationOf } from "../../django/operations/operations.ts";
import { listOf } from "../../django/operations/touches.ts";
import { attributesOf } from "../../django/state/attributes.ts";
import type { Field, Index } from "../../django/state/definitions.ts";
import { isUnique } from "../../django/state/fields.ts";
import { automaticIndexName } from "../../django/state/index-names.ts";
import { type Lookup, partsOf } from "../../django/state/lookups.ts";
import type { Step } from "../../django/state/members.ts";
import { type ModelId, modelNamed } from "../../django/state/model-id.ts";
import { type Arguments, stringOf, type Value } from "../../django/state/values.ts";
import { type Expression, sequenceItems, stringValue, walk } from "../../python/syntax.ts";
import { type Adjustment, type AdjustmentContext, memberKey } from "./adjustment.ts";
import { BaseRenames } from "./base-renames.ts";
import { nameLiteralOf, withFieldsRenamed } from "./definitions.ts";
import { renameLookups } from "./rename-lookups.ts";
import { baseDid, nameOf } from "./wording.ts";

export function followRenames(context: AdjustmentContext): Adjustment | undefined {
  return new RenameFollower(context).follow();
}

class RenameFollower {
  readonly #editor: Editor;
  readonly #renames: BaseRenames;
  /** The renames that the branch's models.py has missed too, as phrases. */
  readonly #inModels: string[] = [];
  #newIndexName: string | undefined;

  constructor(private readonly context: AdjustmentContext) {
    this.#editor = new Editor(context);
    this.#renames = new BaseRenames(context);
  }

  follow(): Adjustment | undefined {
    const { context } = this;
    const { operation } = context;
    if (!("model" in operation)) return undefined;
    // To remove or rename what the base has renamed is a disagreement, which `dropDuplicate` judges.
    if (operation.kind === "CreateModel") this.followInNewModel(operation);
    else if (operation.kind !== "DeleteModel" && operation.kind !== "RenameModel")
      this.setModel(argumentAt(operation, 0), operation.model);

    if (operation.kind === "AlterField" || operation.kind === "RemoveIndex") {
      const list = operation.kind === "AlterField" ? "fields" : listOf(operation);
      const name = this.#renames.member(operation.model, list, operation.name);
      if (name !== operation.name) this.#editor.setString(argumentAt(operation, 1), name);
    }
    if ("field" in operation) this.followInField(operation.model, operation.field);
    if ("index" in operation) this.followInDefinition(operation.model, operation.index);
    if (operation.kind === "AddIndex")
      this.followInName(operation.model, operation.index, nameLiteralOf(operation.index));
    if (operation.kind === "RenameIndex") {
      const index = context.assumed.model(operation.model)?.indexes.get(operation.name ?? "");
      if (index) this.followInName(operation.model, { ...index, name: operation.to }, argumentAt(operation, 1));
    }
    if ("options" in operation) this.followInOptions(operation.model, operation.options);
    if (!this.#editor.hasEdits) return undefined;

    const causes = [...this.#renames.followed];
    const needed = unique(this.#inModels);
    return {
      file: this.#editor.result(),
      after: causes.map(({ migration }) => migration),
      base: baseDid(
        context,
        causes.length > 0
          ? `renamed ${listed(causes.map((each) => this.describe(each)))}`
          : "renamed something that Django makes up a name from",
        causes,
      ),
      branch: `This branch's ${quoted(operation.className)} uses the old name.`,
      result: `It now uses the new one${this.#newIndexName ? `, and the index is called ${quoted(this.#newIndexName)}, as Django will expect` : ""}.`,
      notes:
        needed.length > 0
          ? [`models.py needs the same rename: change ${listed(needed)} where this branch uses it.`]
          : [],
    };
  }

  private followInNewModel({ model, fields, indexes, constraints, ...operation }: OperationOf<"CreateModel">): void {
    for (const field of fields.values()) this.followInField(model, field);
    for (const index of [...indexes, ...constraints]) this.followInDefinition(model, index);
    for (const literal of sequenceItems(argumentAt(operation, 3)) ?? []) {
      const reference = stringValue(literal);
      if (reference) this.setRelated(literal, modelNamed(reference, this.context.migration.app, this.context.apps));
    }
    for (const [name, field] of fields) if (field.to) this.followParentLink(model, name, field, field.to);
  }

  /** Django names the link to a parent model after that model. */
  private followParentLink(model: ModelId, name: string, field: Field, parent: ModelId): void {
    const linkTo = ({ name }: ModelId): string => `${name.toLowerCase()}_ptr`;
    const newName = linkTo(this.#renames.model(parent));
    if (name !== linkTo(parent) || name === newName || !field.arguments.has("auto_created")) return;
    const pair = [...walk([this.context.operation.expression])].find(
      (node) => sequenceItems(node)?.[1] === field.expression,
    );
    this.#editor.setString(sequenceItems(pair)?.[0], newName);
    this.context.earlier.newNames.set(memberKey({ id: model, createdBy: undefined }, "fields", name), {
      from: name,
      to: newName,
    });
  }

  private followInField(model: ModelId, field: Field): void {
    const attributes = attributesOf(field);
    const followedBefore = new Set(this.#renames.followed);
    for (const [keyword, ...naming] of [
      ["to", "to_field", "to_fields"],
      ["through", "through_fields"],
    ] as const) {
      const target = field[keyword];
      if (!target) continue;
      this.setRelated(attributes.get(keyword)?.expression, target);
      for (const value of naming.flatMap((each) => attributes.get(each) ?? []))
        this.setLookups(target, value.expression, namesIn(value.items ?? [value]));
    }
    this.followInDefinition(model, field);
    for (const step of this.#renames.followed) if (!followedBefore.has(step)) this.refuseIfAlsoChanged(step);
  }

  /** A key or a generated column builds on the field's type, and the clash check compares fields only by name. */
  private refuseIfAlsoChanged({ operation }: Step): void {
    if (operation.kind !== "RenameField") return;
    const { assumed, actual } = this.context;
    const [before, after] = [
      assumed.field(operation.model, operation.name),
      actual.field(operation.model, operation.to),
    ];
    if (!before || before.type !== after?.type || isUnique(before) !== isUnique(after))
      refuse(`the base renamed ${nameOf(assumed, operation.model, "fields", operation.name)}, and also changed it`);
  }

  private followInDefinition(model: ModelId, { expression, lookups }: Field | Index): void {
    this.setLookups(model, expression, lookups);
  }

  /** Django makes up an index's name from its table and columns, so `makemigrations` will expect another one now. */
  private followInName(id: ModelId, index: Index, literal: Expression | undefined): void {
    const { assumed, actual, earlier, isAutomatic } = this.context;
    const [before, now] = [assumed.model(id), actual.model(this.#renames.model(id))];
    if (!before || !now || !isAutomatic(before, index)) return;
    const name = automaticIndexName(
      now,
      withFieldsRenamed(index, (lookup) => this.#renames.lookup(id, lookup)),
    );
    if (!name || name === index.name) return;
    this.#editor.setString(literal, name);
    this.#newIndexName = name;
    earlier.newNames.set(memberKey(before, "indexes", index.name), { from: index.name, to: name });
  }

  private followInOptions(model: ModelId, options: Arguments): void {
    for (const [name, value] of options) {
      const groups = name.endsWith("_together") ? groupsOf(value).flatMap(({ items = [] }) => items) : undefined;
      this.setLookups(model, value.expression, groups ? namesIn(groups) : (value.lookups ?? []));
    }
  }

  private setLookups(model: ModelId, code: Expression | undefined, lookups: readonly Lookup[]): void {
    const rename = (lookup: string): string => {
      const renamed = this.#renames.lookup(model, lookup);
      const [before, after] = [partsOf(lookup), partsOf(renamed)];
      for (const [index, part] of before.entries())
        if (part !== after[index]) this.#inModels.push(`${quoted(part)} to ${quoted(after[index] ?? "")}`);
      return renamed;
    };
    this.#editor.apply(renameLookups(this.context.migration.file, code, lookups, rename));
  }

  private setRelated(literal: Expression | undefined, id: ModelId): void {
    // A setting such as AUTH_USER_MODEL already holds the new name.
    const now = literal?.kind === "attribute" ? id : this.setModel(literal, id);
    if (now.key !== id.key) this.#inModels.push(`${nameOf(this.context.assumed, id)} to ${quoted(now.name)}`);
  }

  /** Keeps an app label in front, and the lower case that `makemigrations` writes. */
  private setModel(literal: Expression | undefined, id: ModelId): ModelId {
    const now = this.#renames.model(id);
    const name = id.name === id.name.toLowerCase() ? now.name.toLowerCase() : now.name;
    const label = stringValue(literal)?.slice(0, -id.name.length) ?? "";
    if (now.key !== id.key) this.#editor.setString(literal, label + name);
    return now;
  }

  private describe({ operation }: Step): string {
    if (operation.kind === "RenameModel") return `${quoted(operation.model.name)} to ${quoted(operation.to.name)}`;
    if (operation.kind !== "RenameField" && operation.kind !== "RenameIndex") return "it";
    const list = operation.kind === "RenameField" ? "fields" : "indexes";
    return `${nameOf(this.context.actual, operation.model, list, operation.name)} to ${quoted(operation.to)}`;
  }
}

function namesIn(values: readonly Value[]): Lookup[] {
  return values.flatMap((value) => {
    const [lookup, site] = [stringOf(value), value.expression];
    return lookup && site ? [{ lookup, site }] : [];
  });
}
