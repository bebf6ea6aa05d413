/**
 * Two things that migrations do not show, and that the text of models.py often does. No models are parsed: the files
 * are those Python files, other than migrations, that the branch changed.
 */
import { diffLines } from "diff";
import type { Sides } from "../../branch/sides.ts";
import { bytesIfFile } from "../../core/tree.ts";
import { stringOf, type Value } from "../../django/state/values.ts";

interface Versions {
  readonly mergeBase: string;
  readonly base: string;
  readonly head: string;
}

/** A diff takes time in the square of the lines that differ, so it is given up beyond this many. */
const MOST_CHANGED_LINES = 2000;

export class ModelSources {
  readonly #files: Versions[];

  constructor({ trees, changedPaths, project }: Sides) {
    this.#files = changedPaths
      .filter((path) => path.endsWith(".py") && !project.appOf(path))
      .map((path) => {
        const [mergeBase = "", base = "", head = ""] = [trees.mergeBase, trees.base, trees.head].map((tree) =>
          bytesIfFile(tree, path)?.toString(),
        );
        return { mergeBase, base, head };
      });
  }

  /** People do paste an index's automatic name into models.py, and then it no longer changes. */
  isNamedInModels(name: string): boolean {
    return this.#files.some(({ base, head }) => base.includes(name) || head.includes(name));
  }

  /** Whether the branch's new item of a list stands before the base's, once the two sides are merged. False if unclear. */
  listsFirst(attribute: string, ourItem: Value, theirItem: Value): boolean {
    const [ours, theirs] = [spellingsOf(attribute, ourItem), spellingsOf(attribute, theirItem)];
    const answers = this.#files.flatMap(({ mergeBase, base, head }) => {
      const [our, their, merged] = [placeOf(ours, head), placeOf(theirs, base), placeOf(theirs, head)];
      if (our === undefined || /^<{7} /m.test(head)) return [];
      if (merged !== undefined) return our < merged;
      if (their === undefined) return [];
      const [ourLine, theirLine] = [lineBefore(mergeBase, head, our), lineBefore(mergeBase, base, their)];
      return ourLine === undefined || theirLine === undefined ? [] : ourLine < theirLine;
    });
    return answers.length > 0 && answers.every(Boolean);
  }
}

/** The offset at which an item is written, if the source spells it exactly once. */
function placeOf(spellings: readonly string[], source: string): number | undefined {
  const only = spellings.find((each) => source.includes(each) && source.indexOf(each) === source.lastIndexOf(each));
  return only === undefined ? undefined : source.indexOf(only);
}

/** A manager is written as an assignment, a validator as a call, and a choice or permission as its strings. */
function spellingsOf(attribute: string, { text, items = [] }: Value): string[] {
  const strings = items.flatMap((item) => stringOf(item) ?? []);
  if (attribute === "managers") return strings.map((name) => ` ${name} = `);
  if (attribute === "validators") return /\w+(\(|$)/.exec(text.slice(0, 200))?.slice(0, 1) ?? [];
  return strings.flatMap((each) => [`"${each}"`, `'${each}'`]);
}

/** How many lines of `original` come before an offset of `changed`. */
function lineBefore(original: string, changed: string, offset: number): number | undefined {
  let [lines, reached] = [0, 0];
  for (const { value, count, added, removed } of diffLines(original, changed, { maxEditLength: MOST_CHANGED_LINES }) ??
    []) {
    if (!removed) reached += value.length;
    if (reached > offset) return added ? lines : undefined;
    if (!added) lines += count;
  }
  return undefined;
}
