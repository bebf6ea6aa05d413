/** The three-way merge of a list whose items each stand for themselves, such as `choices` or `permissions`. */
import { append, groupBy } from "../../core/collections.ts";
import { quoted } from "../../core/words.ts";
import { refuse } from "../../django/edit/refusal.ts";
import type { Value } from "../../django/state/values.ts";
import type { ModelSources } from "./model-sources.ts";
import { shown } from "./wording.ts";

/** A value as the branch's author saw it, as the base has it now, and as the branch sets it. */
export interface ThreeSides<T> {
  readonly was: T;
  readonly base: T;
  readonly branch: T;
}

export interface MergedItem {
  readonly value: Value;
  readonly fromBase: boolean;
  /** Where the branch's list has this item, or the version of it that the base has changed. */
  readonly indexInBranch: number | undefined;
}

export interface MergedList {
  readonly items: readonly MergedItem[];
  /** Set if both sides inserted at one place, where the migrations do not tell which side's items come first. */
  readonly guessedFirst: "base" | "branch" | undefined;
}

type Keyed = ReadonlyMap<string, Value>;

/** Items keep their places, because `makemigrations` sees another order as a change. */
export function mergeLists(attribute: string, lists: ThreeSides<readonly Value[]>, sources: ModelSources): MergedList {
  const { was, base, branch } = keyed(attribute, lists);
  const isSet = attribute.endsWith("_together");
  const { keys, guessedFirst } = isSet
    ? { keys: [...new Set([...branch.keys(), ...base.keys(), ...was.keys()])], guessedFirst: undefined }
    : mergeOrders(attribute, { was, base, branch }, sources);

  const indexes = new Map([...branch.keys()].map((key, index) => [key, index]));
  const items = keys.flatMap((key): MergedItem[] => {
    const [before, theirs, ours] = [was.get(key), base.get(key), branch.get(key)];
    const fromBase = theirs?.text !== before?.text && theirs?.text !== ours?.text;
    if (fromBase && ours?.text !== before?.text)
      refuse(
        `the two sides differ on one item of ${quoted(attribute)}: ${shown(theirs, "removed")} and ${shown(ours, "removed")}`,
      );
    const value = fromBase ? theirs : ours;
    return value ? [{ value, fromBase, indexInBranch: indexes.get(key) }] : [];
  });
  return { items, guessedFirst };
}

/** A choice is known by its value, a permission or manager by its name, and a validator by its class. */
function keyed(attribute: string, { was, base, branch }: ThreeSides<readonly Value[]>): ThreeSides<Keyed> {
  const classOf = ({ text }: Value): string => text.split("(", 1).join();
  const repeatedClasses = new Set(
    [was, base, branch].flatMap((items) =>
      [...groupBy(items, classOf)].flatMap(([name, same]) => (same.length > 1 ? [name] : [])),
    ),
  );
  const keyOf = (item: Value): string => {
    if (attribute === "validators") return repeatedClasses.has(classOf(item)) ? item.text : classOf(item);
    return attribute.endsWith("_together") ? item.text : (item.items?.[0] ?? item).text;
  };
  const byKey = (items: readonly Value[]): Keyed => {
    const map = new Map(items.map((item) => [keyOf(item), item]));
    return map.size === items.length ? map : refuse(`${quoted(attribute)} lists one item twice`);
  };
  return { was: byKey(was), base: byKey(base), branch: byKey(branch) };
}

/** Every key of the three lists. A new item stays behind the old item that it follows on its own side. */
function mergeOrders(
  attribute: string,
  { was, base, branch }: ThreeSides<Keyed>,
  sources: ModelSources,
): { keys: string[] } & Pick<MergedList, "guessedFirst"> {
  const [onBase, onBranch] = [insertions(attribute, was, base), insertions(attribute, was, branch)];
  let guessedFirst: MergedList["guessedFirst"];
  const keys = [undefined, ...was.keys()].flatMap((previous) => {
    const [theirs, ours] = [onBase.get(previous) ?? [], onBranch.get(previous) ?? []];
    // Items that both sides added hold the others in place, as the old items do.
    const oursAsSet = new Set(ours);
    const shared = new Set(theirs.filter((key) => oursAsSet.has(key)));
    const [theirRuns, ourRuns] = [runsAfter(attribute, shared, theirs), runsAfter(attribute, shared, ours)];
    const inserted = [undefined, ...shared].flatMap((key) => {
      const [theirRun = [], ourRun = []] = [theirRuns.get(key), ourRuns.get(key)];
      const [their, our] = [base.get(theirRun[0] ?? ""), branch.get(ourRun[0] ?? "")];
      if (their && our) guessedFirst = sources.listsFirst(attribute, our, their) ? "branch" : "base";
      return guessedFirst === "branch" ? [key, ...ourRun, ...theirRun] : [key, ...theirRun, ...ourRun];
    });
    return [previous, ...inserted].filter((key) => key !== undefined);
  });
  if (new Set(keys).size < keys.length)
    refuse(`both sides add the same item to ${quoted(attribute)}, at different places`);
  return { keys, guessedFirst };
}

function insertions(attribute: string, was: Keyed, side: Keyed): Map<string | undefined, string[]> {
  return runsAfter(attribute, new Set(was.keys()), [...side.keys()]);
}

/** The keys that are not `fixed`, by the fixed key that they follow. Those at the start are under `undefined`. */
function runsAfter(
  attribute: string,
  fixed: ReadonlySet<string>,
  keys: readonly string[],
): Map<string | undefined, string[]> {
  const positions = new Map<string | undefined, number>([...fixed].map((key, index) => [key, index]));
  const runs = new Map<string | undefined, string[]>();
  let previous: string | undefined;
  for (const key of keys) {
    const position = positions.get(key);
    if (position === undefined) append(runs, previous, key);
    else if (position < (positions.get(previous) ?? -1))
      refuse(`one side reorders ${quoted(attribute)}, and the other changes it too`);
    else previous = key;
  }
  return runs;
}
