import { attributesOf, textOf } from "../django/state/attributes.ts";
import type { Field, Index } from "../django/state/definitions.ts";
import type { Step, Tracked } from "../django/state/members.ts";
import type { Model } from "../django/state/state.ts";
import type { Scope } from "../django/state/values.ts";
import { dottedName, type Expression, fingerprint, type Statement, walk } from "../python/syntax.ts";

/** A model, or one of its fields, indexes, constraints or options. */
export interface Part {
  readonly model: Model;
  readonly kind: "model" | "field" | "index" | "constraint" | "option";
  /** Empty for the model itself. */
  readonly name: string;
  /** Equal for equal definitions. */
  readonly text: string;
  /** The operation that last defined it. */
  readonly setBy: Step;
}

/** Chooses what counts when two definitions are compared. */
export interface Describer {
  field(field: Tracked<Field>): string;
  index(index: Index): string;
  options(model: Model): ReadonlyMap<string, string>;
}

const IN_FULL: Describer = {
  field: (field) => textOf(attributesOf(field)),
  index: (index) => textOf(attributesOf(index)),
  options: ({ options }) => new Map([...options].map(([name, { text }]) => [name, text])),
};

/** The parts of `models`, each under a key that is the same in every state. */
export function partsOf(models: Iterable<Model>, describe = IN_FULL): Map<string, Part> {
  const parts = new Map<string, Part>();
  for (const model of models) {
    const add = (kind: Part["kind"], name: string, text: string, setBy = model.addedBy): void => {
      parts.set(`${model.id.key} ${kind} ${name}`, { model, kind, name, text, setBy });
    };
    add("model", "", "");
    for (const [name, field] of model.fields) add("field", name, describe.field(field), field.setBy);
    for (const [name, index] of model.indexes) add("index", name, describe.index(index), index.setBy);
    for (const [name, each] of model.constraints) add("constraint", name, describe.index(each), each.setBy);
    for (const [name, text] of describe.options(model)) add("option", name, text, model.optionsSetBy.get(name));
  }
  return parts;
}

/**
 * The SQL or the function that `RunSQL` or `RunPython` is given. Layout and a local function's name do not count.
 * Undefined for code that does nothing.
 */
export function codeText(code: Expression, scope: Scope): string | undefined {
  const path = scope.pathOf(code) ?? "";
  const definition = scope.definitions(path).at(-1);
  if (definition?.kind === "function") return doesNothing(definition.body) ? undefined : fingerprint(definition.body);
  if (code.kind === "lambda" && code.body.kind === "constant") return undefined;
  const text = withoutLayout(scope.valueOf(code).text);
  return /(^|\.)noop$/.test(path) || text === '""' || text === "[]" ? undefined : text;
}

/** Whether a function's body at most prints or logs something. */
export function doesNothing(body: readonly Statement[]): boolean {
  const end = body.findIndex((each) => each.kind === "keyword" && each.keyword === "return");
  const run = end < 0 ? body : body.slice(0, end + 1);
  return (
    run.every(
      (each) => each.kind === "expression" || (each.kind === "keyword" && /^(pass|return)$/.test(each.keyword)),
    ) &&
    [...walk(run)].every((node) => node.kind !== "call" || /^(print|log\w*\.\w+)$/.test(dottedName(node.callee) ?? ""))
  );
}

/** Takes the whitespace that SQL ignores out of a value's text. */
export function withoutLayout(text: string): string {
  return text
    .replace(/\\[nrt]/g, " ")
    .replace(/\s+/g, " ")
    .replace(/ ?([",();]) ?/g, "$1");
}
