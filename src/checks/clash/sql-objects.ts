/** The triggers, functions and views that a migration's SQL defines. Django's state knows nothing of them. */
import { remember } from "../../core/collections.ts";
import { quoted } from "../../core/words.ts";
import { sqlIn, UNKNOWN_TEXT } from "../../django/data-code/analyse.ts";
import type { Migration } from "../../django/graph/migration.ts";
import type { Operation } from "../../django/operations/operations.ts";
import type { Apps } from "../../django/project/apps.ts";
import { stepsIn } from "../../django/state/replay.ts";
import { splitStatements, tokensOf } from "../../sql/tokens.ts";

export interface SqlObject {
  /** "the trigger `audit` on `shop_product`". It also tells objects apart. */
  readonly description: string;
  /** The first operation that acts on it. */
  readonly operation: Operation;
  /** The migration's statements about it, without layout or comments. */
  readonly statements: string[];
}

const NAME = String.raw`(?:\S+ \. )?(\S+)`;
const HEADER = new RegExp(
  `^(?:create(?: or replace)?|drop|alter)(?: materialized| constraint)? (trigger|function|procedure|view)(?: if(?: not)? exists)? ${NAME}`,
);
const ON_TABLE = new RegExp(` on ${NAME}`);

const found = new WeakMap<Migration, SqlObject[]>();

export function sqlObjectsOf(migration: Migration, apps: Apps): SqlObject[] {
  return remember(found, migration, () => {
    const objects = new Map<string, SqlObject>();
    for (const { operation } of stepsIn([migration], apps)) {
      const scripts = operation.kind === "RunSQL" ? sqlIn(migration, operation.code, apps) : [];
      const candidates = scripts.filter((script) => /trigger|function|procedure|view/i.test(script));
      for (const tokens of candidates.flatMap((script) => splitStatements(tokensOf(script)))) {
        const statement = tokens.map(({ text }) => text).join(" ");
        const [, kind, name] = HEADER.exec(statement.toLowerCase()) ?? [];
        const table = kind === "trigger" ? ON_TABLE.exec(statement.toLowerCase())?.[1] : undefined;
        if (!name || `${name}${table}`.includes(UNKNOWN_TEXT)) continue;
        const description = `the ${kind} ${quoted(name)}${table ? ` on ${quoted(table)}` : ""}`;
        remember(objects, description, () => ({ description, operation, statements: [] })).statements.push(statement);
      }
    }
    return [...objects.values()];
  });
}

/** Whether both sides run the same statements, and those can run twice. */
export function isHarmlessRepeat({ statements }: SqlObject, other: SqlObject): boolean {
  const text = statements.join(";");
  const isRemade = statements.length > 1 && /^drop/i.test(text);
  return (
    text === other.statements.join(";") &&
    !text.includes(UNKNOWN_TEXT) &&
    (isRemade || /or replace|if (not )?exists/i.test(text))
  );
}

/** Whether these uses of one object, in this order, leave it absent as they found it. */
export function isMadeAndDropped(uses: readonly SqlObject[]): boolean {
  const statements = uses.flatMap((use) => use.statements);
  // `OR REPLACE` and `IF NOT EXISTS` allow that it was there before.
  const isNew = /^create (?!or replace)(?!.*if not exists)/i.test(statements[0] ?? "");
  return isNew && /^drop /i.test(statements.at(-1) ?? "");
}
