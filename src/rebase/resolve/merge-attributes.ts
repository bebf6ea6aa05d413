/** The three-way merge of a definition's attributes, by value. No source is touched here. */
import { listed, quoted } from "../../core/words.ts";
import { refuse } from "../../django/edit/refusal.ts";
import type { Attributes } from "../../django/state/attributes.ts";
import { CLASS, differingKeys, isCollection } from "../../django/state/attributes.ts";
import { listValue, type Value } from "../../django/state/values.ts";
import { type MergedList, mergeLists, type ThreeSides } from "./merge-lists.ts";
import type { ModelSources } from "./model-sources.ts";
import { shown } from "./wording.ts";

/** What one attribute of the branch's definition must become. */
export interface AttributeChange {
  readonly key: string;
  /** Undefined when it must be left out. */
  readonly value: Value | undefined;
  /** Set when `value` is made of items from both sides. Otherwise it is the base's. */
  readonly merged?: MergedList;
}

/** @param subject what is defined, for a refusal. */
export function mergeAttributes(
  { was, base, branch }: ThreeSides<Attributes>,
  subject: string,
  sources: ModelSources,
): AttributeChange[] {
  return differingKeys(was, base).flatMap((key): AttributeChange[] => {
    const [before, theirs, ours] = [was.get(key), base.get(key), branch.get(key)];
    if (ours?.text === theirs?.text) return [];
    // A group of fields that a rename has changed has no source to copy, so such groups always go item by item.
    if (ours?.text === before?.text && !key.endsWith("_together")) return [{ key, value: theirs }];

    const [wasItems, baseItems, branchItems] = [before, theirs, ours].map((value) => itemsOf(key, value));
    if (!isCollection(key) || !wasItems || !baseItems || !branchItems) {
      const values = `${shown(theirs, "its default")} and ${shown(ours, "its default")}`;
      refuse(`both sides set ${attributeName(key)} of ${subject}, to ${values}`);
    }
    const merged = mergeLists(key, { was: wasItems, base: baseItems, branch: branchItems }, sources);
    const value = merged.items.length > 0 ? listValue(merged.items.map((item) => item.value)) : undefined;
    if (key === "managers" && value?.items?.slice(1).some(isPlainManager))
      refuse(`the two sides may disagree on the default manager of ${subject}`);
    return value?.text === ours?.text ? [] : [{ key, value, merged }];
  });
}

/** Django lists a plain manager only when it is the default one, and leaves it out when it is the only one. */
const ONLY_OBJECTS: Value = { text: '["objects", Manager()]', items: [{ text: '"objects"' }, { text: "Manager()" }] };

export function isPlainManager({ items }: Value): boolean {
  return items?.[1]?.text === "Manager()";
}

/** Undefined where leaving the attribute out does not mean an empty list: without `choices`, every value is allowed. */
function itemsOf(key: string, value: Value | undefined): readonly Value[] | undefined {
  if (value) return value.items;
  return key === "choices" || key === "default_permissions" ? undefined : key === "managers" ? [ONLY_OBJECTS] : [];
}

export function withChanges(attributes: Attributes, changes: readonly AttributeChange[]): Attributes {
  const result = new Map(attributes);
  for (const { key, value } of changes) value ? result.set(key, value) : result.delete(key);
  return result;
}

/** "set `max_length` to `99` and added `["sold", "Sold"]` to `choices`", or "" if nothing differs. */
export function describeChanges(before: Attributes, after: Attributes): string {
  const phrases = differingKeys(before, after).flatMap((key) => {
    const [old, now] = [before, after].map((each) => (isCollection(key) ? itemsOf(key, each.get(key)) : undefined));
    const onlyIn = (these: readonly Value[] = [], others: readonly Value[] = []): string => {
      const texts = new Set(others.map(({ text }) => text));
      return listed(
        these.filter(({ text }) => !texts.has(text)).map((item) => shown(item, "")),
        3,
      );
    };
    const [added, removed] = old && now ? [onlyIn(now, old), onlyIn(old, now)] : [];
    if (!added && !removed)
      return after.has(key) ? `set ${attributeName(key)} to ${shown(after.get(key), "")}` : `removed ${quoted(key)}`;
    return [added && `added ${added} to ${quoted(key)}`, removed && `removed ${removed} from ${quoted(key)}`].flatMap(
      (each) => each || [],
    );
  });
  return listed(phrases);
}

function attributeName(key: string): string {
  return key === CLASS ? "the class" : /^\d+$/.test(key) ? `argument ${Number(key) + 1}` : quoted(key);
}
