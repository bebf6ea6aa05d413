/** What PostgreSQL does for one action: the locks that it takes, and whether it reads or copies a whole table. */
import type { Work } from "../core/report.ts";
import type { ColumnType } from "../sql/actions.ts";
import { type Action, type ActionOf, isQuery, type Lock } from "../sql/actions.ts";
import { changesOperators, cutOff, needsRewrite } from "./column-types.ts";
import { hasDjangosHash } from "./made-up-names.ts";
import type { Schema } from "./schema.ts";
import { type Column, type Forgotten, isSame, type KnownConstraint, type Table } from "./table.ts";
import type { View } from "./views.ts";

export interface Impact {
  readonly table: Table;
  readonly lock: Lock | undefined;
  readonly work?: Work | undefined;
  /** The column that the action is about, if the table has it. */
  readonly column?: Column | undefined;
  /** The type that the column had, if the action changes it. */
  readonly oldType?: ColumnType | undefined;
  /** The database still has a table or column of the name that the action adds, which the models have forgotten. */
  readonly inTheWay?: Forgotten | undefined;
  /** The views that use what the action drops, or whose type it changes. */
  readonly views?: readonly View[];
  /** The table is only the target of a foreign key that the action adds, checks or drops. */
  readonly isTarget?: boolean;
  readonly buildsIndex?: boolean;
  /** The checks and indexes that PostgreSQL makes again after a change of type that needs no rewrite. */
  readonly remade?: readonly KnownConstraint[];
  /** What becomes of stored values, as a phrase: "drops the column". */
  readonly loss?: string | undefined;
}

const EXCLUSIVE = "ACCESS EXCLUSIVE";
/** This lock lets reads and writes go on. */
const CONCURRENT = "SHARE UPDATE EXCLUSIVE";

/** Also changes `schema` as the action does. */
export function perform(schema: Schema, table: Table, action: Action): Impact[] {
  if (isQuery(action)) return [query(table, action)];
  switch (action.kind) {
    case "create table":
      return create(schema, table, action);
    case "drop table":
      table.isDropped = true;
      return [
        { table, lock: EXCLUSIVE, loss: "drops the table", views: schema.views.dropUsing(table) },
        ...unlink(table.allConstraints()),
      ];
    case "truncate":
      return [{ table, lock: EXCLUSIVE, loss: "deletes every row" }];
    case "rename table":
      schema.rename(table, action.to);
      return [{ table, lock: EXCLUSIVE }];
    case "add constraint":
    case "create index":
      return add(schema, table, action);
    case "validate constraint":
      return validate(table, table.named(action.name));
    case "enforce constraint":
      return enforce(table, table.named(action.name), action.isEnforced);
    case "rename constraint": {
      const known = table.named(action.name);
      table.remove([known]);
      if (known) table.add({ ...known, name: action.to });
      return [{ table, lock: EXCLUSIVE }];
    }
    case "drop constraint":
    case "drop index":
      return drop(table, action);
    case "reindex":
      return [{ table, lock: action.concurrently ? CONCURRENT : "SHARE", work: "scan" }];
    case "command":
      return [{ table, lock: action.lock, work: action.work }];
    default:
      return "column" in action ? alterColumn(schema, table, action) : [{ table, lock: undefined }];
  }
}

function create(schema: Schema, old: Table, { table: name = "", isGuarded }: ActionOf<"create table">): Impact[] {
  const exists = !old.isDropped && isSame(old.name, name) && old.allColumns().length + old.allConstraints().length > 0;
  if (exists && isGuarded) return [];
  const inTheWay = exists && old.unclearIn.size === 0 ? old.forgotten : undefined;
  return [{ table: schema.create(name), lock: EXCLUSIVE, inTheWay }];
}

function query(table: Table, { kind, extent }: ActionOf<"insert" | "update" | "delete" | "select">): Impact {
  const loss = kind === "delete" ? `deletes ${extent === "all" ? "every row" : "rows"}` : undefined;
  const work = kind === "insert" || extent === "few" ? "none" : "scan";
  return { table, lock: kind === "select" ? "ACCESS SHARE" : "ROW EXCLUSIVE", work, loss };
}

/** Dropping a foreign key removes triggers from its target, which is locked for that. */
function unlink(dropped: readonly KnownConstraint[]): Impact[] {
  return dropped.flatMap(({ target }) => (target ? [{ table: target(), lock: EXCLUSIVE, isTarget: true }] : []));
}

function drop(table: Table, action: ActionOf<"drop constraint" | "drop index">): Impact[] {
  const { name, constraint, isGuarded } = action;
  const named = name === undefined ? undefined : table.named(name);
  // With IF EXISTS, a name that only looks like Django's drops nothing, and nobody notices.
  const isMissed = isGuarded && name && named?.target && !named.name && !hasDjangosHash(name, table.name, named);
  const dropped = name === undefined && constraint ? table.like(constraint) : named && !isMissed ? [named] : [];
  if (name && dropped.length === 0) table.missedDrops.add(name);
  table.remove(dropped);
  return [
    { table, lock: action.kind === "drop index" && action.concurrently ? CONCURRENT : EXCLUSIVE },
    ...unlink(dropped),
  ];
}

function add(schema: Schema, table: Table, action: ActionOf<"add constraint" | "create index">): Impact[] {
  const { constraint, checksRows } = action;
  const work = checksRows ? "scan" : "none";
  const isIndex = constraint.type !== "check" && constraint.type !== "foreign key";
  const target = constraint.target === undefined ? undefined : schema.tableOfModel(constraint.target);
  // With USING INDEX, the constraint takes the place of its index.
  const index = action.kind === "add constraint" && action.index ? table.named(action.index) : undefined;
  table.remove([index]);
  table.add({
    ...constraint,
    columns: (index ?? constraint).columns,
    target: target && (() => target),
    isValid: checksRows || isIndex,
  });
  if (isIndex) schema.noteIndex(constraint.name, table);
  if (action.kind === "create index")
    return [{ table, lock: action.concurrently ? CONCURRENT : "SHARE", work, buildsIndex: true }];
  if (!target) return [{ table, lock: EXCLUSIVE, work, buildsIndex: isIndex }];
  const lock = "SHARE ROW EXCLUSIVE";
  return [
    { table, lock, work },
    { table: target, lock, work: table.isNew ? "none" : work, isTarget: true },
  ];
}

function validate(table: Table, constraint: KnownConstraint | undefined): Impact[] {
  if (constraint?.isValid) return [{ table, lock: CONCURRENT }];
  if (constraint) constraint.isValid = true;
  const own: Impact = { table, lock: CONCURRENT, work: "scan" };
  if (!constraint?.target) return [own];
  return [own, { table: constraint.target(), lock: "ROW SHARE", work: "scan", isTarget: true }];
}

/** Only a foreign key can be turned on and off. Turning it on checks every row. */
function enforce(table: Table, key: KnownConstraint | undefined, isEnforced: boolean): Impact[] {
  const own: Impact = { table, lock: EXCLUSIVE };
  if (!key?.target) return [{ ...own, work: isEnforced ? "scan" : "none" }];
  if (isEnforced === !key.isIgnored) return [own];
  Object.assign(key, { isIgnored: !isEnforced, isValid: isEnforced });
  if (!isEnforced) return [own, ...unlink([key])];
  return [
    { ...own, work: "scan" },
    { table: key.target(), lock: "SHARE ROW EXCLUSIVE", work: "scan", isTarget: true },
  ];
}

function addColumn(table: Table, action: ActionOf<"add column">): Impact {
  const { column: name, type, notNull, hasDefault, value } = action;
  const known = table.column(name);
  if (known && action.isGuarded) return { table, lock: EXCLUSIVE };
  const generated = value === "generated" ? "stored" : value === "virtual" ? value : undefined;
  const column = { name, typeOf: () => type, notNull, hasDefault, generated, isNew: true } as const;
  table.addColumn(column);
  const work = value === "volatile" || value === "generated" ? "rewrite" : "none";
  return { table, column, lock: EXCLUSIVE, work, inTheWay: known?.forgotten };
}

function alterColumn(schema: Schema, table: Table, action: Action & { readonly column: string }): Impact[] {
  const [column, constraints] = [table.column(action.column), table.constraintsOn(action.column)];
  const locked: Impact = { table, column, lock: EXCLUSIVE };
  switch (action.kind) {
    case "add column":
      return [addColumn(table, action)];
    case "alter type":
      return [
        {
          ...locked,
          oldType: action.from ?? column?.typeOf(),
          views: schema.views.using(column),
          ...alterType(schema, table, action, constraints),
        },
      ];
    case "set expression":
      return [{ ...locked, work: column?.generated !== "virtual" ? "rewrite" : column.notNull ? "scan" : "none" }];
    case "set not null": {
      // A valid check constraint spares PostgreSQL the scan.
      const isProved = column?.notNull || table.checksAgainstNull(action.column).some(({ isValid }) => isValid);
      if (column) column.notNull = true;
      return [{ ...locked, work: isProved ? "none" : "scan" }];
    }
    case "drop not null":
      if (column) column.notNull = false;
      table.remove(table.checksAgainstNull(action.column).filter(({ isNotNull }) => isNotNull));
      return [locked];
    case "set default":
    case "drop default":
      // When Django drops its temporary default, one that was there before is gone too.
      if (column) column.hasDefault = action.kind === "set default" && !action.isTemporary;
      return [locked];
    case "rename column":
      table.renameColumn(action.column, action.to);
      return [locked];
    case "drop column": {
      table.dropColumn(action.column);
      const loss = isExpendable(column) ? undefined : "drops the column";
      return [{ ...locked, loss, views: schema.views.dropUsing(column) }, ...unlink(constraints)];
    }
    default:
      return [locked];
  }
}

/** Whether it holds no data of its own from before the branch. */
function isExpendable(column: Column | undefined): boolean {
  return column !== undefined && (column.isNew || column.generated !== undefined);
}

function alterType(
  schema: Schema,
  table: Table,
  action: ActionOf<"alter type">,
  constraints: readonly KnownConstraint[],
): Partial<Impact> {
  const { type, using } = action;
  const column = table.column(action.column);
  const from = action.from ?? column?.typeOf();
  if (column) column.typeOf = () => type;
  // Nearly every column that becomes unlimited text was text before.
  if (!from)
    return {
      work: /^(text|varchar)$/.test(type.name) && type.limits.length === 0 && using === "nothing" ? "none" : "rewrite",
    };
  if (using === "expression") return { work: "rewrite" };
  if (needsRewrite(from, type))
    return {
      work: "rewrite",
      loss: isExpendable(column) ? undefined : cutOff(from, type, using === "cast", schema.vendor),
    };
  const resorts = action.changesCollation || changesOperators(from, type);
  const remade = constraints.filter(({ type, isValid, isComputed }) =>
    type === "check" ? isValid : type !== "foreign key" && (isComputed || resorts),
  );
  return remade.length > 0 ? { work: "scan", remade, buildsIndex: remade.some(({ type }) => type !== "check") } : {};
}
