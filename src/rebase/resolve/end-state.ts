/**
 * Checks that the state after a resolution holds both sides' changes, and nothing else. It compares whole states and
 * shares none of the reasoning of the edits, so that a mistake in those is caught here.
 */
import { unique, uniqueBy } from "../../core/collections.ts";
import { quoted } from "../../core/words.ts";
import { refuse } from "../../django/edit/refusal.ts";
import { keyOf, type Migration } from "../../django/graph/migration.ts";
import { lookupsOfOption } from "../../django/operations/operations.ts";
import type { Attributes } from "../../django/state/attributes.ts";
import { attributesOf, isCollection } from "../../django/state/attributes.ts";
import type { Field, Index } from "../../django/state/definitions.ts";
import { fieldsNamedBy, spellings } from "../../django/state/lookups.ts";
import type { Step } from "../../django/state/members.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import { replay, stepsIn } from "../../django/state/replay.ts";
import { fieldInState, type Model, type State, type View } from "../../django/state/state.ts";
import { stringsOf } from "../../django/state/values.ts";
import { FinalNames } from "./final-names.ts";
import type { Histories } from "./histories.ts";
import { isPlainManager } from "./merge-attributes.ts";

/** A model's fields, indexes, constraints and options by a readable name, each as its attributes' text. */
type Parts = ReadonlyMap<string, AttributeTexts>;
type AttributeTexts = ReadonlyMap<string, string>;

/** @param edited the branch's migrations after the resolution, in order. */
export function refuseUnlessBothSidesHold(histories: Histories, edited: readonly Migration[]): void {
  const { apps, base, branch, added } = histories;
  const own = new Set(added);
  const shared = branch.filter((each) => !own.has(each));
  const sharedKeys = new Set(shared.map(keyOf));
  const newOnBase = base.filter((each) => !sharedKeys.has(keyOf(each)));
  const names = new FinalNames(stepsIn(newOnBase, apps), stepsIn(added, apps), edited);
  for (const { operation } of stepsIn(added, apps)) {
    const renamed = operation.kind === "Unknown" ? operation.names.find((name) => names.isOld(name)) : undefined;
    if (renamed)
      refuse(`the custom operation ${quoted(operation.className)} names ${quoted(renamed)}, which is renamed`);
  }

  for (const view of ["state", "database"] satisfies View[]) {
    const result = replay([...base, ...edited], apps, view);
    const versions = [shared, base, branch].map((migrations) => replay(migrations, apps, view));
    // The branch may use one name for an old model, and later for a new one.
    const ids = histories.models.flatMap((id) => [names.model(id), finalId(versions[2], id, names)]);
    for (const id of uniqueBy(ids, ({ key }) => key)) {
      const [was, theirs, ours, final] = [...versions, result].map((state) => partsOf(state, id, names, histories));
      // A field that both sides add has no earlier version. What the branch added is then the common one.
      const common = new Map([...fieldsAsAdded(versions[2], id, names)].filter(([name]) => theirs?.has(name)));
      for (const [name, part] of was ?? []) common.set(name, part);
      // Deleting a model is meant to take the base's changes to it along.
      const wrong = was && !ours ? final && "the definition" : firstDifference(common, theirs, ours, final);
      const model = result.model(id);
      if (wrong)
        refuse(`it has no edit that keeps both sides' changes to ${wrong} of ${quoted((model?.id ?? id).name)}`);
      if (model) refuseIfDangling(result, model);
    }
  }
}

function firstDifference(...versions: (Parts | undefined)[]): string | undefined {
  return unique(versions.flatMap((parts) => [...(parts?.keys() ?? [])])).find((name) => {
    const [was, theirs, ours, final] = versions.map((parts) => parts?.get(name));
    if (was && !ours) return final !== undefined;
    // Where one side lacks the part, or both add it, it counts as a whole.
    if (!was || !theirs)
      return !holdsBoth([was, theirs, ours, final].map((part) => part && JSON.stringify([...part].sort())));
    const attributes = unique([was, theirs, ours, final].flatMap((part) => [...(part?.keys() ?? [])]));
    return attributes.some((key) => !holdsBoth([was, theirs, ours, final].map((part) => part?.get(key))));
  });
}

function holdsBoth([was, theirs, ours, final]: (string | undefined)[]): boolean {
  return (
    (theirs === was || final === theirs) && (ours === was || final === ours) && (final === theirs || final === ours)
  );
}

/** Everything goes by the name that it has in the end, so that the four states can be compared. */
function partsOf(state: State, id: ModelId, names: FinalNames, { facts }: Histories): Parts | undefined {
  const [model, another] = [...state.models.values()].filter((each) => finalId(state, each.id, names).key === id.key);
  if (!model) return undefined;
  const parts = new Map<string, AttributeTexts>();
  const add = (name: string, attributes: Attributes): void => {
    if (another || parts.has(name)) refuse(`one side uses an old name again in ${quoted(id.name)}`);
    parts.set(name, flattened(attributes, names));
  };

  for (const [name, field] of model.fields) add(fieldName(id, name, field, names), definitionOf(field, state, names));
  for (const [name, index] of model.indexes) {
    const fields = stringsOf(index.arguments.get("fields")).map((each) =>
      each.replace(/[^-]+/, (field) => names.member(id, field, model.fields.get(field)?.addedBy)),
    );
    const isAutomatic = facts.isAutomatic(model, { ...index, name });
    add(
      `the index ${isAutomatic ? `on ${quoted(`${index.type}(${fields.join(", ")})`)}` : quoted(names.member(id, name, index.addedBy))}`,
      definitionOf(index, state, names),
    );
  }
  for (const [name, constraint] of model.constraints)
    add(`the constraint ${quoted(name)}`, definitionOf(constraint, state, names));
  add(
    "the options",
    new Map(model.options).set("bases", { text: model.bases.map((each) => finalId(state, each, names).key).join() }),
  );
  return parts;
}

function fieldsAsAdded(state: State | undefined, id: ModelId, names: FinalNames): Parts {
  const model = [...(state?.models.values() ?? [])].find((each) => finalId(state, each.id, names).key === id.key);
  const parts = new Map<string, AttributeTexts>();
  for (const [name, { createdBy, addedBy }] of model?.fields ?? []) {
    const { operation } = createdBy;
    const field =
      operation.kind === "CreateModel"
        ? operation.fields.get(name)
        : operation.kind === "AddField" && fieldInState(operation);
    if (field)
      parts.set(fieldName(id, name, { ...field, addedBy }, names), flattened(definitionOf(field, state, names), names));
  }
  return parts;
}

/** Django names the link to a parent model after that model, so the link goes by its target. */
function fieldName(
  model: ModelId,
  name: string,
  { to, arguments: values, addedBy }: Field & { addedBy: Step },
  names: FinalNames,
): string {
  return to && values.has("auto_created")
    ? `the link to ${quoted(names.model(to).name.toLowerCase())}`
    : quoted(names.member(model, name, addedBy));
}

function finalId(state: State | undefined, id: ModelId, names: FinalNames): ModelId {
  return names.model(id, state?.model(id)?.addedBy);
}

function definitionOf(definition: Field | Index, state: State | undefined, names: FinalNames): Attributes {
  const attributes = new Map(attributesOf(definition));
  for (const key of ["to", "through"] as const) {
    const target = "to" in definition && definition[key];
    if (target) attributes.set(key, { text: finalId(state, target, names).key });
  }
  return attributes.set("unknown", { text: String(definition.unknown) });
}

const NAMING_FIELDS =
  /^(\d+|\w*fields?|include|condition|expressions?|ordering|get_latest_by|order_with_respect_to|\w+_together|unique_for_\w+)$/;

/** Each item of a list such as `choices` becomes an attribute of its own, since each side may add some. */
function flattened(attributes: Attributes, names: FinalNames): AttributeTexts {
  const entries = [...attributes].flatMap(([key, { text, items }]): [string, string][] => {
    const final = (code: string): string => (NAMING_FIELDS.test(key) ? names.inText(code) : code);
    if (!items || !isCollection(key)) return [[key, final(text)]];
    return items.filter((item) => !isPlainManager(item)).map((item) => [`${key} ${final(item.text)}`, "listed"]);
  });
  return new Map(entries);
}

/** The comparison takes an old name for the new one, so old names that remain are looked for here. */
function refuseIfDangling(state: State, model: Model): void {
  const definitions = [...model.fields.values(), ...model.indexes.values(), ...model.constraints.values()];
  for (const used of [
    ...definitions.flatMap(({ uses }) => uses),
    ...fieldsNamedBy([...model.options].flatMap(([name, value]) => lookupsOfOption(name, value))),
  ]) {
    const names = spellings(used);
    if (names.some((name) => model.fields.gone.has(name)) && !names.some((name) => state.field(model.id, name)))
      refuse(`${quoted(model.id.name)} would still refer to ${quoted(used)}, which no longer exists`);
  }
}
