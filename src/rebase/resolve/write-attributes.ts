/** Writes merged attributes into the source of the branch's operation. */
import { append, compareText } from "../../core/collections.ts";
import { quoted } from "../../core/words.ts";
import type { Editor } from "../../django/edit/editor.ts";
import { refuse } from "../../django/edit/refusal.ts";
import type { Attributes } from "../../django/state/attributes.ts";
import { CLASS } from "../../django/state/attributes.ts";
import type { Step } from "../../django/state/members.ts";
import { stringsOf } from "../../django/state/values.ts";
import type { Container } from "../../python/edit/items.ts";
import { type Expression, type NodeOf, sequenceItems, stringValue } from "../../python/syntax.ts";
import type { AttributeChange } from "./merge-attributes.ts";
import type { MergedItem } from "./merge-lists.ts";

/** An attribute as the source has it. */
interface Written {
  readonly key: string | undefined;
  readonly value: Expression;
}

export class AttributeWriter {
  /** @param onBase the operation whose source holds the base's values. */
  constructor(
    private readonly editor: Editor,
    private readonly onBase: Step,
  ) {}

  /** Edits the call that defines a field, an index or a constraint. */
  inCall(call: NodeOf<"call">, attributes: Attributes, changes: readonly AttributeChange[]): void {
    const keyAt = (value: Expression): string | undefined =>
      [...attributes].find(([, { expression }]) => expression === value)?.[0];
    const positional = call.args.map((value) => ({ key: keyAt(value), value }));
    // Django 5.1 renamed `check` to `condition`, and the state knows it by the new name.
    const keywords = call.keywords.map(({ name, value }) => ({
      key: name === "check" ? "condition" : (name ?? undefined),
      value,
    }));
    const shiftsPositions = ({ key, value }: AttributeChange): boolean =>
      /^\d+$/.test(key) ||
      (key === CLASS && positional.length > 0) ||
      (!value && positional.some((each) => each.key === key));
    if (changes.some(shiftsPositions) || positional.some(({ key }) => key === undefined))
      refuse("the arguments concerned are passed by position");

    const newClass = changes.find(({ key }) => key === CLASS);
    if (newClass) this.editor.replace(call.callee, this.editor.copy(this.onBase, newClass.value?.expression));
    const others = changes.filter((change) => change !== newClass);
    this.inContainer(call, [...positional, ...keywords], others, (key) => `${key}=`, positional.length);
  }

  /** Edits the `options` of an AlterModelOptions. */
  inDict(dict: NodeOf<"dict">, changes: readonly AttributeChange[]): void {
    const written = dict.entries.map(({ key, value }) => ({ key: stringValue(key), value }));
    this.inContainer(dict, written, changes, (key) => `${this.editor.string(key)}: `, 0);
  }

  /** Gives an attribute that is already written its new value. */
  inValue(written: Expression, change: AttributeChange): void {
    const items = change.merged?.items ?? [];
    if (change.key.endsWith("_together")) this.inGroups(written, change);
    else if (items.length > 0 && isFilledList(written) && written.kind !== "set")
      this.inList(written, change.key, items);
    else this.editor.replace(written, this.sourceOf(change));
  }

  private inList(list: List, key: string, items: readonly MergedItem[]): void {
    const kept = new Set(items.map(({ indexInBranch }) => indexInBranch));
    const remove = new Set([...list.items.keys()].filter((index) => !kept.has(index)));
    const insert = new Map<number, string[]>();
    let next = 0;
    for (const item of items) {
      const old = list.items[item.indexInBranch ?? -1];
      if (!old) append(insert, next, this.sourceOfItem(key, item));
      else if (item.fromBase) this.editor.replace(old, this.sourceOfItem(key, item));
      next = (item.indexInBranch ?? next - 1) + 1;
    }
    this.editor.changeItems(list, { remove, insert });
  }

  /** Groups of fields are a set, so they are matched by their names, and new ones go last. */
  private inGroups(written: Expression, change: AttributeChange): void {
    const wanted = new Map(change.merged?.items.map((item) => [stringsOf(item.value).join(), item]));
    const groups = isFilledList(written) ? written.items.map((group) => sequenceItems(group)?.map(stringValue)) : [];
    if (!isFilledList(written) || wanted.size === 0 || !groups.every((names) => names?.every(Boolean))) {
      this.editor.replace(written, this.sourceOf(change));
      return;
    }
    const present = groups.map((names) => names?.join() ?? "");
    const added = [...wanted].flatMap(([names, item]) =>
      present.includes(names) ? [] : this.sourceOfItem(change.key, item),
    );
    const remove = new Set([...present.keys()].filter((index) => !wanted.has(present[index] ?? "")));
    this.editor.changeItems(written, { remove, insert: new Map([[present.length, added]]) });
  }

  private inContainer(
    container: Container,
    written: readonly Written[],
    changes: readonly AttributeChange[],
    prefixFor: (key: string) => string,
    firstKeyword: number,
  ): void {
    const keys = written.slice(firstKeyword).map(({ key }) => key ?? "");
    const isSorted = keys.every((key, index) => compareText(keys[index - 1] ?? "", key) <= 0);
    const [remove, insert] = [new Set<number>(), new Map<number, string[]>()];
    for (const change of changes.toSorted((a, b) => compareText(a.key, b.key))) {
      const index = written.findIndex(({ key }) => key === change.key);
      const old = written[index];
      if (old && change.value) this.inValue(old.value, change);
      else if (old) remove.add(index);
      else {
        // `makemigrations` writes keywords in alphabetical order.
        const later = isSorted ? keys.filter((key) => compareText(key, change.key) > 0).length : 0;
        append(insert, written.length - later, prefixFor(change.key) + this.sourceOf(change));
      }
    }
    this.editor.changeItems(container, { remove, insert });
  }

  private sourceOf({ key, value, merged }: AttributeChange): string {
    if (!merged) return value ? this.editor.copy(this.onBase, value.expression) : key === "managers" ? "[]" : "None";
    const items = merged.items.map((item) => this.sourceOfItem(key, item)).join(", ");
    return key.endsWith("_together") ? (items ? `{${items}}` : "set()") : `[${items}]`;
  }

  private sourceOfItem(key: string, { value, fromBase }: MergedItem): string {
    if (key.endsWith("_together")) {
      const names = stringsOf(value).map((name) => this.editor.string(name));
      return `(${names.join(", ")}${names.length === 1 ? "," : ""})`;
    }
    return fromBase
      ? this.editor.copy(this.onBase, value.expression)
      : refuse(`this branch's ${quoted(key)} is not written as a plain list`);
  }
}

type List = NodeOf<"list" | "tuple" | "set">;

function isFilledList(expression: Expression): expression is List {
  return "items" in expression && expression.items.length > 0;
}
