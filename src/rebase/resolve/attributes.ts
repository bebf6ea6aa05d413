/** Definitions as flat maps of attributes, which is the form in which they are compared and merged. */
import type { Field, Index } from "../../django/state/definitions.ts";
import type { Step } from "../../django/state/members.ts";
import { listValue, literalValue, stringsOf, type Value } from "../../django/state/values.ts";
import { argumentOf, type Expression } from "../../python/syntax.ts";

export type Attributes = ReadonlyMap<string, Value>;

/** A field, index or constraint of a model's state. */
export type Defined = (Field | Index) & { readonly setBy: Step };

export const CLASS = "class";

/** The arguments by keyword, and the class. An argument that is left out stays out, as it does in models.py. */
export function attributesOf(definition: Field | Index): Attributes {
  const { type, expression: call } = definition;
  const attributes = new Map<string, Value>([
    [CLASS, { text: type, expression: call?.callee }],
    ...definition.arguments,
  ]);
  for (const [keyword, position] of [
    ["to", 0],
    ["through", 5],
  ] as const) {
    const target = "to" in definition ? definition[keyword] : undefined;
    const expression = call && argumentOf(call, position, keyword);
    if (target) attributes.set(keyword, { text: `${target.label}.${target.name.toLowerCase()}`, expression });
  }
  return attributes;
}

/** Only `fields` is renamed, which is all that an automatic name is made from. */
export function withFieldsRenamed(index: Index, rename: (lookup: string) => string): Index {
  const fields = stringsOf(index.arguments.get("fields")).map((each) => literalValue(rename(each)));
  return { ...index, arguments: new Map(index.arguments).set("fields", listValue(fields)) };
}

export function nameLiteralOf({ expression }: Index): Expression | undefined {
  return expression?.keywords.find(({ name }) => name === "name")?.value;
}

export function differingKeys(a: Attributes, b: Attributes): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((key) => a.get(key)?.text !== b.get(key)?.text);
}

export function sameDefinition(a: Field | Index | undefined, b: Field | Index | undefined): boolean {
  return Boolean(a && b && !a.unknown && !b.unknown && differingKeys(attributesOf(a), attributesOf(b)).length === 0);
}
