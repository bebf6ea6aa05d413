/** Statements that have the same result as an action, but block nobody while they read the table. */

import { bareTable } from "../../../branch/context.ts";
import { typeInSql } from "../../../database/column-types.ts";
import { sqlName } from "../../../database/constraints.ts";
import type { Action, Constraint } from "../../../sql/actions.ts";

/** Each statement must commit by itself. */
export interface Replacement {
  readonly forwards: readonly string[];
  readonly backwards: readonly string[];
}

/** What an action does not say of a constraint, as SQL. */
export interface Clauses {
  /** After the columns of a unique index, such as NULLS NOT DISTINCT. */
  readonly index?: string;
  /** After the whole constraint, such as DEFERRABLE. */
  readonly constraint?: string;
  /** The column that a foreign key points at, if it is not the primary key. */
  readonly targetColumn?: string | undefined;
  /** The operator class of the second index that Django gives a text column. */
  readonly forLike?: string | undefined;
}

/** For an action that scans. Undefined when there is no such way. */
export function withoutBlocking(action: Action, clauses: Clauses = {}): Replacement | undefined {
  const table = sqlName(action.table ?? "");
  const alter = (...commands: string[]): string[] => commands.map((command) => `ALTER TABLE ${table} ${command}`);
  const validated = (name: string, definition: string): string[] =>
    alter(`ADD CONSTRAINT ${name} ${definition} NOT VALID`, `VALIDATE CONSTRAINT ${name}`);
  if (action.kind === "set not null") {
    const [column, name] = [sqlName(action.column), madeUpName(action.table, [action.column], "filled")];
    return {
      forwards: [
        ...validated(name, `CHECK (${column} IS NOT NULL)`),
        ...alter(`ALTER COLUMN ${column} SET NOT NULL`, `DROP CONSTRAINT ${name}`),
      ],
      backwards: alter(`ALTER COLUMN ${column} DROP NOT NULL`),
    };
  }
  if (action.kind !== "add constraint" && action.kind !== "create index") return undefined;
  const { type, columns, target, definition } = action.constraint;
  const name = action.constraint.name
    ? sqlName(action.constraint.name)
    : madeUpName(action.table, columns, ENDINGS[type]);
  const [list, dropped] = [columns.map(sqlName).join(", "), alter(`DROP CONSTRAINT ${name}`)];
  if (type === "exclusion") return undefined;
  if (type === "check" || target) {
    const references = `${sqlName(target ?? "")}${clauses.targetColumn ? ` (${sqlName(clauses.targetColumn)})` : ""}`;
    const asDjango = `FOREIGN KEY (${list}) REFERENCES ${references} DEFERRABLE INITIALLY DEFERRED`;
    return { forwards: validated(name, definition ?? asDjango), backwards: dropped };
  }
  const index = (named: string, keys: string, kind = "INDEX"): Replacement => ({
    forwards: [`CREATE ${kind} CONCURRENTLY ${named} ON ${table} (${keys})${clauses.index ?? ""}`],
    backwards: [`DROP INDEX CONCURRENTLY ${named}`],
  });
  const forLike = clauses.forLike
    ? [index(madeUpName(action.table, columns, "like"), `${list} ${clauses.forLike}`)]
    : [];
  if (type === "index") return joined([index(name, list), ...forLike]);
  const attach = alter(`ADD CONSTRAINT ${name} ${type.toUpperCase()} USING INDEX ${name}${clauses.constraint ?? ""}`);
  return joined([
    { forwards: [...index(name, list, "UNIQUE INDEX").forwards, ...attach], backwards: dropped },
    ...forLike,
  ]);
}

/** For an action that takes no time. Undefined when its SQL is not known, as for a constraint that Django named. */
export function asSql(action: Action): Replacement | undefined {
  const table = sqlName(action.table ?? "");
  const column = "column" in action ? sqlName(action.column) : "";
  const alter = (forwards: string, backwards: string, after = table): Replacement => ({
    forwards: [`ALTER TABLE ${table} ${forwards}`],
    backwards: [`ALTER TABLE ${after} ${backwards}`],
  });
  if (action.kind === "rename table")
    return alter(`RENAME TO ${sqlName(action.to)}`, `RENAME TO ${table}`, sqlName(action.to));
  if (action.kind === "rename column")
    return alter(
      `RENAME COLUMN ${column} TO ${sqlName(action.to)}`,
      `RENAME COLUMN ${sqlName(action.to)} TO ${column}`,
    );
  if (action.kind === "drop not null")
    return alter(`ALTER COLUMN ${column} DROP NOT NULL`, `ALTER COLUMN ${column} SET NOT NULL`);
  if (action.kind !== "alter type" || !action.from || action.changesCollation) return undefined;
  return alter(
    `ALTER COLUMN ${column} TYPE ${typeInSql(action.type)}`,
    `ALTER COLUMN ${column} TYPE ${typeInSql(action.from)}`,
  );
}

/** The ADD COLUMN of raw SQL, without its constraints. */
export function newColumn(action: Action): Replacement | undefined {
  if (action.kind !== "add column" || !action.type) return undefined;
  const [table, column] = [sqlName(action.table ?? ""), sqlName(action.column)];
  const clauses = `${action.expression ? ` DEFAULT ${action.expression}` : ""}${action.notNull ? " NOT NULL" : ""}`;
  return {
    forwards: [`ALTER TABLE ${table} ADD COLUMN ${column} ${typeInSql(action.type)}${clauses}`],
    backwards: [`ALTER TABLE ${table} DROP COLUMN ${column}`],
  };
}

export function joined(replacements: readonly Replacement[]): Replacement {
  return {
    forwards: replacements.flatMap(({ forwards }) => forwards),
    backwards: replacements.toReversed().flatMap(({ backwards }) => backwards),
  };
}

const ENDINGS: Readonly<Record<Constraint["type"], string>> = {
  check: "check",
  "foreign key": "fk",
  index: "idx",
  unique: "uniq",
  "primary key": "pk",
  exclusion: "excl",
};

/** PostgreSQL keeps 63 characters of a name. */
function madeUpName(table: string | undefined, columns: readonly string[], ending: string): string {
  return sqlName(`${[bareTable(table ?? "").slice(0, 30), ...new Set(columns)].join("_").slice(0, 55)}_${ending}`);
}
