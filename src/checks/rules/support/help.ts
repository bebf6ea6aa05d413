/** Builds the code samples in findings. */
import { quoted } from "../../../core/words.ts";
import type { Migration } from "../../../django/graph/migration.ts";
import type { Model } from "../../../django/state/state.ts";
import type { Node } from "../../../python/syntax.ts";

/** A sentence, and the code that follows it. */
export function withCode(sentence: string, ...lines: string[]): string {
  return [sentence, ...lines.flatMap((line) => line.split("\n")).map((line) => `    ${line}`)].join("\n");
}

/** A Python string literal. */
export function literal(text: string): string {
  return JSON.stringify(text);
}

/** An item of `dependencies`. */
export function dependency(label: string, name: string): string {
  return `(${literal(label)}, ${literal(name)}),`;
}

export function getModel({ label, name }: { label: string; name: string }): string {
  return `${name} = apps.get_model(${literal(label)}, ${literal(name)})`;
}

/** "`Book.isbn`" */
export function fieldName({ id }: Model, field: string): string {
  return quoted(`${id.name}.${field}`);
}

/** The author's own code on one line, or `otherwise` when it is too long to repeat. */
export function asWritten({ file }: Migration, node: Node | undefined, otherwise: string): string {
  const source = node && node.end - node.start < 1000 ? file.slice(node) : "";
  const line = source.replace(/,?\s*\n\s*(?=[)\]}])|(?<=[([{])\s*\n\s*/g, "").replace(/\s*\n\s*/g, " ");
  return line && line.length <= 200 && !/#|"""|'''/.test(source) ? line : otherwise;
}
