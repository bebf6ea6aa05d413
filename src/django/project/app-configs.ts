/** The literal `label` and `name` of a file's classes, by a scan for plain files and by the parser for the others. */
import type { PythonFile } from "../../python/file.ts";
import { linesOf, scanIfPlain } from "../../python/lines.ts";
import { assignedValue, statementsInScope, stringValue } from "../../python/syntax.ts";

export interface LabelledClass {
  readonly label: string;
  readonly name: string | undefined;
}

export function labelledClasses(file: PythonFile): LabelledClass[] {
  return /\blabel\b/.test(file.text) ? (scanClasses(file.text) ?? parseClasses(file)) : [];
}

export function parseClasses(file: PythonFile): LabelledClass[] {
  return [...statementsInScope(file.module.body)].flatMap((statement) => {
    const label = statement.kind === "class" && stringValue(assignedValue(statement.body, "label"));
    return label ? [{ label, name: stringValue(assignedValue(statement.body, "name")) }] : [];
  });
}

const CLASS_LINE = /^class +\w+(?:\([\w.,\s]*\))?:$/;
const EITHER_NAME = /\b(?:label|name)\b/;
const LITERAL = /^(label|name) *= *(["'])([\w.]+)\2$/;
/** It cannot assign to a name of the class, whatever words it holds. */
const HARMLESS = /^(?:def |async def |@|"""[^"]*"""$)/;

/** Gives up on anything unusual. */
export function scanClasses(text: string): LabelledClass[] | undefined {
  const lines = scanIfPlain(text, linesOf);
  if (!lines) return undefined;
  const classes: { label?: string; name?: string }[] = [];
  let within: (typeof classes)[number] | undefined;
  for (const { depth, code } of lines) {
    if (depth === 0) within = undefined;
    if (!within && /^class\b/.test(code)) {
      if (depth > 0 || !CLASS_LINE.test(code)) return undefined;
      within = {};
      classes.push(within);
    } else if (within && depth === 1 && EITHER_NAME.test(code) && !HARMLESS.test(code)) {
      const [, key, , value] = LITERAL.exec(code) ?? [];
      if (key !== "label" && key !== "name") return undefined;
      within[key] = value;
    }
  }
  return classes.flatMap(({ label, name }) => (label ? [{ label, name }] : []));
}
