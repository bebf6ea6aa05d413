/** Operations that replace a whole definition, and so may drop what the other side changed in it. */
import { unique } from "../../core/collections.ts";
import { listed, quoted } from "../../core/words.ts";
import type { Migration } from "../../django/graph/migration.ts";
import type { Operation } from "../../django/operations/operations.ts";
import { touchesOf } from "../../django/operations/touches.ts";
import type { Attributes } from "../../django/state/attributes.ts";
import { attributesOf, CLASS, isCollection } from "../../django/state/attributes.ts";
import type { Field, Index } from "../../django/state/definitions.ts";
import type { Step } from "../../django/state/members.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import { fieldInState, type Model, type State, tableOf } from "../../django/state/state.ts";
import { COMPUTED, type Value } from "../../django/state/values.ts";
import type { Cause, Clash, PartName } from "./clash.ts";
import { NOUNS } from "./missing.ts";
import { displayName, type OperationContext } from "./operation-context.ts";

/** A change by the other side, in a definition that is being replaced. */
interface UnseenChange {
  model: ModelId;
  part: PartName;
  readonly was: Attributes;
  readonly became: Attributes;
  readonly cause: Cause;
  /** Set while the latest definition lacks this change. */
  clash?: Clash;
  /** The migration that has removed the field. */
  removedIn?: Migration;
  /** Set once the model is deleted: a model that takes over its table inherits the change. */
  deleted?: { readonly table: string; readonly assumed: State };
}

/** Follows one order of migrations. Only the final definition counts: a later operation can restore a change. */
export class Overwrites {
  #changes: UnseenChange[] = [];

  /** Call it before the operation is applied. */
  observe(context: OperationContext): void {
    const { operation, actual } = context;
    if (!("model" in operation)) return;
    const model = actual.model(operation.model);
    if (!model) return;
    const inModel = (): UnseenChange[] => this.#changes.filter((change) => change.model.key === model.id.key);
    const inPart = ({ list, name }: PartName): UnseenChange[] =>
      inModel().filter(({ part }) => part.list === list && part.name === name);

    for (const part of partsSetBy(operation, model)) {
      // Overwriting a change that the author had seen is deliberate.
      const deliberate = inPart(part).filter(({ cause }) => !context.isUnseen(cause));
      this.#changes = [
        ...this.#changes.filter((change) => !deliberate.includes(change)),
        ...unseenChangesIn(context, model, part),
      ];
      const next = attributesAfter(operation, part);
      for (const change of inPart(part)) {
        const loss = next && compare(change, next, actual);
        change.clash = loss && context.clash(loss);
      }
    }
    if (operation.kind === "RemoveField")
      for (const change of inPart({ list: "fields", name: operation.name })) change.removedIn = context.migration;
    for (const change of inModel()) change.clash ??= lostInRename(context, change);
    if (operation.kind === "DeleteModel")
      for (const change of inModel()) change.deleted = { table: tableOf(model), assumed: context.assumed() };
    for (const { list, name, to } of touchesOf(operation).renames) {
      if (!list) for (const change of inModel()) change.model = to.model;
      else if (list === to.list) for (const change of inPart({ list, name })) change.part = { list, name: to.name };
    }
  }

  clashes(final: State): Clash[] {
    return this.#changes.flatMap((change) => {
      if (!change.deleted) return change.clash ?? [];
      const { table, assumed } = change.deleted;
      const successor = final.model(change.model) ?? [...final.models.values()].find((each) => tableOf(each) === table);
      if (!successor?.createdBy || successor.unknown || change.part.name === "db_table") return [];
      const loss = compare(change, definitionIn(successor, change.part).attributes ?? new Map(), final);
      return loss ? { ...loss, step: successor.createdBy, assumed, actual: final } : [];
    });
  }
}

/** `makemigrations` writes a field that is renamed and changed at once as a removal and an addition. */
function lostInRename(context: OperationContext, change: UnseenChange): Clash | undefined {
  const { operation, migration, actual } = context;
  if (operation.kind !== "AddField" || change.removedIn !== migration || operation.name === change.part.name)
    return undefined;
  const next = knownAttributesOf(fieldInState(operation));
  const loss = next && next.get(CLASS)?.text === change.was.get(CLASS)?.text && compare(change, next, actual);
  if (!loss) return undefined;
  const does = `adds ${displayName(actual, change.model, operation.name)}, which seems to take the place of ${quoted(change.part.name)}`;
  return context.clash({ ...loss, detail: { kind: "incompatible" }, does });
}

/** The definitions that an operation sets or removes. */
function partsSetBy(operation: Operation, model: Model): PartName[] {
  const { adds, alters, removes } = touchesOf(operation);
  if (operation.kind === "CreateModel") return [];
  return [...adds, ...alters, ...removes].flatMap(({ list, name }): PartName[] => {
    if (list) return [{ list, name }];
    const lists = ["fields", "indexes", "constraints", "options"] as const;
    return lists.flatMap((list) => [...model[list].keys()].map((name) => ({ list, name })));
  });
}

function unseenChangesIn(context: OperationContext, model: Model, part: PartName): UnseenChange[] {
  const { attributes: became, causes } = definitionIn(model, part);
  const cause = causes.find((each) => context.isUnseen(each));
  if (!became || !cause) return [];
  const assumed = context.assumed().model(model.id);
  const was = assumed && definitionIn(assumed, part).attributes;
  // If both sides add the same name, taken.ts reports it.
  return was && touchesOf(context.operation).adds.length === 0 ? [{ model: model.id, part, was, became, cause }] : [];
}

/** `attributes` is empty where there is no such definition, and undefined where it is unknown. */
function definitionIn(
  model: Model,
  { list, name }: PartName,
): { attributes?: Attributes; causes: (Step | undefined)[] } {
  if (list === "options")
    return {
      attributes: optionAsAttributes(model.options, name),
      causes: [model.optionsSetBy.get(name) ?? model.createdBy],
    };
  const member = model[list].get(name);
  if (!member) return { attributes: model.unknown ? undefined : new Map(), causes: [] };
  // A rename can put another field in the place of one.
  return { attributes: knownAttributesOf(member), causes: [member.setBy, member.addedBy] };
}

/** Undefined if the new definition is unknown, or if the operation removes it: a removal overwrites nothing. */
function attributesAfter(operation: Operation, { name }: PartName): Attributes | undefined {
  if (operation.kind === "AlterOptions") return optionAsAttributes(operation.options, name);
  if ("index" in operation) return knownAttributesOf(operation.index);
  return "field" in operation ? knownAttributesOf(fieldInState(operation)) : undefined;
}

function optionAsAttributes(options: Attributes, name: string): Attributes {
  return new Map([...options].filter(([option]) => option === name));
}

function knownAttributesOf(definition: Field | Index): Attributes | undefined {
  return definition.unknown ? undefined : attributesOf(definition, { withDefaults: true });
}

function compare(
  change: UnseenChange,
  now: Attributes,
  state: State,
): Pick<Clash, "detail" | "cause" | "does" | "did"> | undefined {
  const { model, part, was, became, cause } = change;
  const detail = { kind: "overwrites", model, part, was, became, now } as const;
  const losses = unique([...was.keys(), ...became.keys()]).flatMap(
    (name) => lossOf(name, was.get(name), became.get(name), now.get(name)) ?? [],
  );
  if (losses.length === 0) return undefined;
  const what = describe(state, change);
  if (!was.has(CLASS) && became.has(CLASS) && !now.has(CLASS))
    return { detail, cause, did: `added ${what}`, does: "leaves it out" };
  const did = `${listed(losses.map((loss) => loss.did))} on ${what}`;
  return {
    detail,
    cause,
    did,
    does: listed(losses.map((loss) => loss.does(losses.length > 1 ? loss.name : "it"))),
  };
}

interface Loss {
  readonly name: string;
  readonly did: string;
  does(subject: string): string;
}

function lossOf(attribute: string, was?: Value, became?: Value, now?: Value): Loss | undefined {
  if (was?.text === became?.text || now?.text === became?.text) return undefined;
  const name =
    attribute === CLASS ? "the class" : /^\d+$/.test(attribute) ? `argument ${Number(attribute) + 1}` : attribute;
  const [before, after, final] = [was, became, now].map((value) => (value ? value.items?.map(({ text }) => text) : []));
  if (isCollection(attribute) && before && after && final) {
    const [inBefore, inAfter, inFinal] = [new Set(before), new Set(after), new Set(final)];
    const dropped = after.filter((item) => !inBefore.has(item) && !inFinal.has(item));
    const revived = before.filter((item) => !inAfter.has(item) && inFinal.has(item));
    if (dropped.length + revived.length === 0) return undefined;
    const items = listed((dropped.length > 0 ? dropped : revived).map(shown), 4);
    return dropped.length > 0
      ? { name, did: `added ${items} to ${name}`, does: () => `leaves that out of ${name}` }
      : { name, did: `removed ${items} from ${name}`, does: () => `puts that back in ${name}` };
  }
  const back = now?.text === was?.text ? "back " : "";
  const from = was ? `from ${shown(was.text)} ` : "";
  return {
    name,
    did: became ? `set ${name} ${from}to ${shown(became.text)}` : `unset ${name}`,
    does: (subject) => (now ? `sets ${subject} ${back}to ${shown(now.text)}` : `leaves ${subject} unset`),
  };
}

const LONGEST_SHOWN = 80;

function shown(text: string): string {
  if (/^[\w.-]+$/.test(text)) return text;
  const readable = text.split(COMPUTED, 1).join().slice(0, LONGEST_SHOWN);
  return quoted(readable === text ? text : `${readable}...`);
}

function describe(state: State, { model, part: { list, name } }: UnseenChange): string {
  if (list === "options") return displayName(state, model);
  return list === "fields" ? displayName(state, model, name) : `the ${NOUNS[list]} ${quoted(name)}`;
}
