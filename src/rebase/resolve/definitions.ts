/** What the adjustments need of a definition beyond its attributes. */
import type { Field, Index } from "../../django/state/definitions.ts";
import type { Step } from "../../django/state/members.ts";
import { listValue, literalValue, stringsOf } from "../../django/state/values.ts";
import type { Expression } from "../../python/syntax.ts";

/** A field, index or constraint of a model's state. */
export type Defined = (Field | Index) & { readonly setBy: Step };

/** Only `fields` is renamed, which is all that an automatic name is made from. */
export function withFieldsRenamed(index: Index, rename: (lookup: string) => string): Index {
  const fields = stringsOf(index.arguments.get("fields")).map((each) => literalValue(rename(each)));
  return { ...index, arguments: new Map(index.arguments).set("fields", listValue(fields)) };
}

export function nameLiteralOf({ expression }: Index): Expression | undefined {
  return expression?.keywords.find(({ name }) => name === "name")?.value;
}
