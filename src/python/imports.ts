import { dottedName, type Expression, type Statement, statementsInScope } from "./syntax.ts";

/** Maps each imported name in a scope to its full dotted name, such as "m" to "django.db.migrations". */
export type Imports = ReadonlyMap<string, string>;

export function importsIn(body: readonly Statement[]): Imports {
  const imports = new Map<string, string>();
  for (const statement of statementsInScope(body)) {
    if (statement.kind !== "import") continue;
    for (const { name, alias } of statement.names) {
      if (statement.from !== null) imports.set(alias ?? name, importedName(statement.from, name));
      else if (alias) imports.set(alias, name);
      else imports.set(firstPart(name), firstPart(name));
    }
  }
  return imports;
}

/** The full dotted name of an expression that starts with an imported name. A relative import keeps its dots. */
export function qualifiedName(expression: Expression, imports: Imports): string | undefined {
  const written = dottedName(expression);
  if (written === undefined) return undefined;
  const origin = imports.get(firstPart(written));
  return origin && origin + written.slice(firstPart(written).length);
}

/** The full dotted name that `from FROM import NAME` imports. `from` is null for a plain `import NAME`. */
export function importedName(from: string | null, name: string): string {
  return (from?.replace(/[^.]$/, "$&.") ?? "") + name;
}

export function firstPart(dotted: string): string {
  return dotted.split(".", 1)[0] ?? dotted;
}
