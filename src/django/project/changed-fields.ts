/** A models.py is long, and a branch changes little of it. Cutting the rest out by its text spares parsing it. */

const ABOUT_A_FIELD = /(Field|ForeignKey)\(|\b(null|unique|primary_key|db_\w+|max_\w+|decimal_places|size)\s*=/;

/**
 * The module with only the fields that the `other` version of their class lacks, or has otherwise. Every other name is
 * still bound, and lines keep their numbers. Undefined if there is no such field, and none is gone either.
 */
export function withOnlyChangedFields(source: string, other: string): string | undefined {
  const others = new Map(statementsAt("", other).map((text) => [nameBoundBy(text), text]));
  let hasChanged = false;
  const statements = statementsAt("", source).map((text) => {
    const name = nameBoundBy(text);
    if (!name || !/^(class|def) /.test(text)) return text;
    const before = others.get(name) ?? "";
    if (text.startsWith("def ") || fieldLines(text) === fieldLines(before)) return blanked(`class ${name}: pass`, text);
    hasChanged = true;
    return withOnlyChangedMembers(text, before);
  });
  return hasChanged ? statements.join("") : undefined;
}

function withOnlyChangedMembers(definition: string, other: string): string {
  const indent = /:[^\n]*\n\s*?^([ \t]+)\S/m.exec(definition)?.[1] ?? "    ";
  const unchanged = new Set(statementsAt(indent, other).map((text) => text.trim()));
  const members = statementsAt(indent, definition).map((text) => {
    const code = text.trim();
    if (code.startsWith("@")) return blanked("", text);
    const name = !code.startsWith("class ") && nameBoundBy(code);
    return name && (code.startsWith("def ") || unchanged.has(code)) ? blanked(`${indent}${name} = 0`, text) : text;
  });
  return members.join("");
}

/** Splits before each line that starts a statement with this indentation. A cut inside a string gives a syntax error. */
function statementsAt(indent: string, source: string): string[] {
  return source.split(new RegExp(`^(?=${indent}[^\\s#)\\]}])`, "m"));
}

function nameBoundBy(statement: string): string | undefined {
  return /^(?:(?:class|def) (\w+)|(\w+) =)/.exec(statement)?.slice(1).join("");
}

function fieldLines(definition: string): string {
  return definition
    .split("\n")
    .filter((line) => ABOUT_A_FIELD.test(line))
    .join("\n");
}

function blanked(replacement: string, text: string): string {
  return replacement + text.replace(/[^\r\n]+/g, "");
}
