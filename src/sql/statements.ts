/** Splits SQL of any dialect into statements, and tells from its first words what each one does. */

export interface SqlStatement {
  /** On one line, without comments or quotes around names, and with every string emptied. Names keep their case. */
  readonly text: string;
  /** The table that it acts on, in lower case and without its schema. */
  readonly table: string | undefined;
  readonly effect: "insert" | "update" | "delete" | "truncate" | "schema" | undefined;
}

const TOKEN = /--[^\n]*|\/\*.*?(?:\*\/|$)|'[^']*(?:'|$)|\$(\w*)\$.*?(?:\$\1\$|$)|"[^"]*"|`[^`]*`/gs;

const NAME = String.raw`(?:[^\s.(),]+\.)?(?<table>[^\s.(),]+)`;
const EFFECTS = (
  [
    ["insert", `(?:WITH .*?\\) ?)?INSERT (?:OR \\w+ |IGNORE )?INTO ${NAME}`],
    ["update", `(?:WITH .*?\\) ?)?UPDATE (?:ONLY )?${NAME}`],
    ["delete", `(?:WITH .*?\\) ?)?DELETE FROM (?:ONLY )?${NAME}`],
    ["truncate", `TRUNCATE (?:TABLE )?(?:ONLY )?${NAME}`],
    ["schema", `(?:ALTER|DROP) TABLE (?:IF EXISTS )?(?:ONLY )?${NAME}`],
    ["schema", `CREATE (?:UNIQUE )?INDEX (?:.*? )?ON (?:ONLY )?${NAME}`],
  ] as const
).map(([effect, pattern]) => ({ effect, pattern: new RegExp(`^${pattern}`, "i") }));

export function statementsIn(script: string): SqlStatement[] {
  const bare = script.replace(TOKEN, (token) => {
    if (/^["`]/.test(token)) return token.slice(1, -1).replace(/[\s;]/g, "_");
    return /^['$]/.test(token) ? "''" : " ";
  });
  return bare.split(";").flatMap((written) => {
    const text = written.replace(/\s+/g, " ").trim();
    const known = EFFECTS.find(({ pattern }) => pattern.test(text));
    const table = known?.pattern.exec(text)?.groups?.table?.toLowerCase();
    return text ? [{ text, table, effect: known?.effect }] : [];
  });
}

/** The words of some SQL, in lower case, without comments and string values. The body of a function counts as SQL. */
export function wordsIn(script: string): string[] {
  const code = script.replace(/\$\w*\$/g, " ").replace(TOKEN, (token) => (/^["`]/.test(token) ? token : " "));
  return code.toLowerCase().match(/[\w\u0080-\uffff]+/g) ?? [];
}
