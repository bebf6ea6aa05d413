/** A definition as a flat map of attributes, which is the one form in which definitions are compared and merged. */
import { compareText, unique } from "../../core/collections.ts";
import { argumentOf } from "../../python/syntax.ts";
import { defaultOf, type Field, type Index } from "./definitions.ts";
import type { Value } from "./values.ts";

/** The arguments by keyword, and the class under `CLASS`. A model's options are attributes too. */
export type Attributes = ReadonlyMap<string, Value>;

export const CLASS = "class";

interface AttributeOptions {
  /** Includes the commonest arguments of a field also where they are left out, since their defaults vary by class. */
  readonly withDefaults?: boolean;
  only?(name: string, value: Value): boolean;
}

export function attributesOf(definition: Field | Index, { withDefaults, only }: AttributeOptions = {}): Attributes {
  const { type, expression: call } = definition;
  const entries: (readonly [string, Value])[] = [[CLASS, { text: type, expression: call?.callee }]];
  const field = "to" in definition ? definition : undefined;
  for (const name of field && withDefaults ? ["max_length", "db_index", "null", "blank", "unique"] : []) {
    const text = defaultOf(type, name);
    if (text) entries.push([name, { text }]);
  }
  entries.push(...definition.arguments);
  for (const [name, position] of [
    ["to", 0],
    ["through", 5],
  ] as const) {
    const target = field?.[name];
    const expression = target && call && argumentOf(call, position, name);
    if (target) entries.push([name, { text: `${target.label}.${target.name.toLowerCase()}`, expression }]);
  }
  const attributes = new Map(entries);
  return only ? new Map([...attributes].filter(([name, value]) => only(name, value))) : attributes;
}

/** Equal attributes give equal text, in whichever order they were written. */
export function textOf(attributes: Attributes): string {
  return [...attributes]
    .map(([name, { text }]) => `${name}=${text}`)
    .sort(compareText)
    .join(", ");
}

export function differingKeys(a: Attributes, b: Attributes): string[] {
  return unique([...a.keys(), ...b.keys()]).filter((key) => a.get(key)?.text !== b.get(key)?.text);
}

/** False if either is missing or computed. */
export function sameDefinition(a: Field | Index | undefined, b: Field | Index | undefined): boolean {
  return Boolean(a && b && !a.unknown && !b.unknown && differingKeys(attributesOf(a), attributesOf(b)).length === 0);
}

/** Whether the attribute is a list of independent items, to which both sides of a merge can add. */
export function isCollection(attribute: string): boolean {
  return /^(choices|validators|managers|(default_)?permissions|\w+_together)$/.test(attribute);
}
