/** What PostgreSQL does for one action: the locks that it takes, and whether it reads or copies a whole table. */
import type { Work } from "../core/report.ts";
import { type Action, type ActionOf, isQuery, type Lock } from "../sql/actions.ts";
import { changesOperators, cutOff, needsRewrite } from "./column-types.ts";
import type { Schema } from "./schema.ts";
import { isSame, type KnownConstraint, type Table } from "./table.ts";

export interface Impact {
  readonly table: Table;
  readonly lock: Lock | undefined;
  readonly work?: Work | undefined;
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
      return action.ifMissing && table.model ? [] : [{ table: schema.create(table.name), lock: EXCLUSIVE }];
    case "drop table":
      return [{ table, lock: EXCLUSIVE, loss: "drops the table" }, ...unlink(schema, table.allConstraints())];
    case "truncate":
      return [{ table, lock: EXCLUSIVE, loss: "deletes every row" }];
    case "rename table":
      schema.rename(table, action.to);
      return [{ table, lock: EXCLUSIVE }];
    case "add constraint":
    case "create index":
      return add(schema, table, action);
    case "validate constraint":
      return validate(schema, table, table.named(action.name));
    case "drop constraint":
    case "drop index": {
      const { name, constraint } = action;
      const known = name === undefined ? constraint && table.like(constraint) : table.named(name);
      const lock = action.kind === "drop index" && action.concurrently ? CONCURRENT : EXCLUSIVE;
      table.remove([known]);
      return [{ table, lock }, ...unlink(schema, [constraint ?? known])];
    }
    case "reindex":
      return [{ table, lock: action.concurrently ? CONCURRENT : "SHARE", work: "scan" }];
    case "command":
      return [{ table, lock: action.lock, work: action.work }];
    default:
      return "column" in action ? alterColumn(schema, table, action) : [{ table, lock: undefined }];
  }
}

function query(table: Table, { kind, extent }: ActionOf<"insert" | "update" | "delete" | "select">): Impact {
  const loss = kind === "delete" ? `deletes ${extent === "all" ? "every row" : "rows"}` : undefined;
  const work = kind === "insert" || extent === "few" ? "none" : "scan";
  return { table, lock: kind === "select" ? "ACCESS SHARE" : "ROW EXCLUSIVE", work, loss };
}

/** Dropping a foreign key removes triggers from its target, which is locked for that. */
function unlink(schema: Schema, dropped: readonly ({ readonly target?: string } | undefined)[]): Impact[] {
  return dropped.flatMap((each) =>
    each?.target ? [{ table: schema.table(each.target), lock: EXCLUSIVE, isTarget: true }] : [],
  );
}

function add(schema: Schema, table: Table, action: ActionOf<"add constraint" | "create index">): Impact[] {
  const { constraint, checksRows } = action;
  const work = checksRows ? "scan" : "none";
  const isIndex = constraint.type !== "check" && constraint.type !== "foreign key";
  table.add(constraint, checksRows);
  if (isIndex) schema.noteIndex(constraint.name, table);
  if (action.kind === "create index")
    return [{ table, lock: action.concurrently ? CONCURRENT : "SHARE", work, buildsIndex: true }];
  if (!constraint.target) return [{ table, lock: EXCLUSIVE, work, buildsIndex: isIndex }];
  const lock = "SHARE ROW EXCLUSIVE";
  return [
    { table, lock, work },
    { table: schema.table(constraint.target), lock, work: table.isNew ? "none" : work, isTarget: true },
  ];
}

function validate(schema: Schema, table: Table, constraint: KnownConstraint | undefined): Impact[] {
  if (constraint?.isValid) return [{ table, lock: CONCURRENT }];
  if (constraint) constraint.isValid = true;
  const own: Impact = { table, lock: CONCURRENT, work: "scan" };
  if (!constraint?.target) return [own];
  return [own, { table: schema.table(constraint.target), lock: "ROW SHARE", work: "scan", isTarget: true }];
}

function alterColumn(schema: Schema, table: Table, action: Action & { readonly column: string }): Impact[] {
  const locked: Impact = { table, lock: EXCLUSIVE };
  if (action.kind === "add column") {
    const { type, notNull, value } = action;
    table.setColumn(action.column, { typeOf: () => type, notNull, isExpendable: true });
    return [{ ...locked, work: value === "volatile" || value === "generated" ? "rewrite" : "none" }];
  }
  const [column, constraints] = [table.column(action.column), table.constraintsOn(action.column)];
  if (action.kind === "alter type") return [{ ...locked, ...alterType(table, action, constraints) }];
  if (action.kind === "rename column") table.renameColumn(action.column, action.to);
  if (action.kind === "drop not null" && column) column.notNull = false;
  if (action.kind === "set not null") {
    // A valid check constraint spares PostgreSQL the scan.
    const isProved = constraints.some(
      ({ isValid, notNull }) => isValid && notNull?.some((each) => isSame(each, action.column)),
    );
    const work = isProved || column?.notNull ? "none" : "scan";
    if (column) column.notNull = true;
    return [{ ...locked, work }];
  }
  if (action.kind !== "drop column") return [locked];
  table.remove(constraints);
  table.setColumn(action.column, undefined);
  return [{ ...locked, loss: column?.isExpendable ? undefined : "drops the column" }, ...unlink(schema, constraints)];
}

function alterType(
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
    return { work: "rewrite", loss: column?.isExpendable ? undefined : cutOff(from, type, using === "cast") };
  const resorts = action.changesCollation || changesOperators(from, type);
  const remade = constraints.filter(({ type, isValid, isComputed }) =>
    type === "check" ? isValid : type !== "foreign key" && (isComputed || resorts),
  );
  return remade.length > 0 ? { work: "scan", remade, buildsIndex: remade.some(({ type }) => type !== "check") } : {};
}
