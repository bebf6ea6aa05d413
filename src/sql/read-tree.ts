/** Turns a parsed statement into actions. */
import type { Node, RangeVar } from "libpg-query";
import { type Action, LOCKS, type Lock } from "./actions.ts";
import { addColumn, addConstraint, readCommand } from "./alter-table.ts";
import { readObjects } from "./objects.ts";
import { readQuery } from "./queries.ts";
import { allOf, as, columnsIn, findAll, hasOption, type NodeOf, namesOf } from "./tree.ts";

/** Statements whose effect on tables is not in their text. */
const OPAQUE = /^(Call|Execute|Merge|Copy|AlterDomain|DropOwned|AlterTableMoveAll)Stmt$/;
const QUERY = /^(Select|Insert|Update|Delete)Stmt$/;

/** Empty for a statement that changes nothing, such as SET. */
export function readTree(node: Node): Action[] {
  const isGuarded = hasGuard(node);
  return [...actionsOnTables(node), ...readObjects(node)].map((each) => ({ isGuarded, ...each }));
}

/** The guard of ALTER TABLE is for the table alone, so it covers a rename of that and nothing else. */
function hasGuard(node: Node): boolean {
  if ("AlterTableStmt" in node || as("RenameStmt", node)?.subname) return false;
  const [statement = {}] = Object.values(node);
  return ["missing_ok", "if_not_exists", "replace"].some((option) => option in statement);
}

function actionsOnTables(node: Node): Action[] {
  const [type = ""] = Object.keys(node);
  if (OPAQUE.test(type)) return [{ kind: "unknown" }];
  if (QUERY.test(type)) return [...on(as("SelectStmt", node)?.intoClause?.rel, CREATE), ...readQuery(node)];
  if ("AlterTableStmt" in node) return alterTable(node.AlterTableStmt);
  if ("CreateStmt" in node) return createTable(node.CreateStmt);
  if ("CreateTableAsStmt" in node) return [...on(node.CreateTableAsStmt.into?.rel, CREATE), ...readQuery(node)];
  if ("IndexStmt" in node) return createIndex(node.IndexStmt);
  if ("DropStmt" in node) return drop(node.DropStmt);
  if ("RenameStmt" in node) return rename(node.RenameStmt);
  if ("TruncateStmt" in node) {
    const { relations, behavior } = node.TruncateStmt;
    const cascades = behavior === "DROP_CASCADE";
    return allOf("RangeVar", relations).flatMap((table) => on(table, { kind: "truncate", cascades }));
  }
  if ("TransactionStmt" in node) {
    const { kind = "" } = node.TransactionStmt;
    if (/_(BEGIN|START)$/.test(kind)) return [{ kind: "begin" }];
    return /_(COMMIT|ROLLBACK)$/.test(kind) ? [{ kind: "commit" }] : [];
  }
  if ("ConstraintsSetStmt" in node) return node.ConstraintsSetStmt.deferred ? [] : [{ kind: "check constraints now" }];
  return maintenance(node) ?? attachments(node);
}

const CREATE: Action = { kind: "create table" };

function on(relation: RangeVar | undefined, ...actions: Action[]): Action[] {
  return relation ? actions.map((action) => ({ ...action, table: relation.relname })) : [];
}

function command(words: string, lock: Lock | undefined, table: string | undefined): Action & { kind: "command" } {
  return { kind: "command", words, lock, table };
}

function alterTable({ relation, cmds, objtype }: NodeOf<"AlterTableStmt">): Action[] {
  if (objtype !== "OBJECT_TABLE") return [];
  return allOf("AlterTableCmd", cmds).flatMap((each) => {
    const own = readCommand(each).flatMap((action) => on(relation, { ...action, isGuarded: each.missing_ok }));
    if (each.subtype !== "AT_AttachPartition") return own;
    const partition = as("PartitionCmd", each.def)?.name?.relname;
    return [...own, { ...command("become a partition", "ACCESS EXCLUSIVE", partition), work: "scan" }];
  });
}

function createTable(statement: NodeOf<"CreateStmt">): Action[] {
  const { relation, tableElts, partbound, inhRelations } = statement;
  const actions: Action[] = [
    CREATE,
    ...allOf("ColumnDef", tableElts).flatMap((column) => addColumn(column)),
    ...allOf("Constraint", tableElts).flatMap((constraint) => addConstraint(constraint)),
  ];
  const parents = partbound ? allOf("RangeVar", inhRelations) : [];
  return [
    ...actions.flatMap((action) => on(relation, action)),
    ...parents.map(({ relname }) => command("add a partition", "ACCESS EXCLUSIVE", relname)),
  ];
}

function createIndex(statement: NodeOf<"IndexStmt">): Action[] {
  const { relation, idxname: name, indexParams, whereClause, unique, concurrent: concurrently = false } = statement;
  const keys = allOf("IndexElem", indexParams);
  const constraint = {
    type: unique ? "unique" : "index",
    name,
    columns: [...keys.flatMap((key) => key.name ?? []), ...columnsIn([keys, whereClause])],
    isComputed: whereClause !== undefined || keys.some(({ expr }) => expr),
  } as const;
  return on(relation, { kind: "create index", constraint, concurrently, checksRows: relation?.inh === true });
}

function drop({ removeType, objects, behavior, concurrent: concurrently = false }: NodeOf<"DropStmt">): Action[] {
  // CASCADE also drops the columns, defaults and triggers that use a type or a function.
  if (behavior === "DROP_CASCADE" && /_(SCHEMA|TYPE|DOMAIN|EXTENSION|FUNCTION)$/.test(removeType ?? ""))
    return [command("drop an object and all that uses it", "ACCESS EXCLUSIVE", undefined)];
  return allOf("List", objects).flatMap(({ items }): Action[] => {
    const [name = "", owner] = namesOf(items).reverse();
    if (removeType === "OBJECT_TABLE")
      return [{ kind: "drop table", table: name, cascades: behavior === "DROP_CASCADE" }];
    if (removeType === "OBJECT_INDEX") return [{ kind: "drop index", name, concurrently }];
    const what = /_(TRIGGER|RULE|POLICY)$/.exec(removeType ?? "")?.[1];
    return what ? [command(`drop a ${what.toLowerCase()}`, "ACCESS EXCLUSIVE", owner)] : [];
  });
}

function rename({
  renameType,
  relationType,
  relation,
  subname = "",
  newname: to = "",
}: NodeOf<"RenameStmt">): Action[] {
  if (renameType === "OBJECT_TABLE") return on(relation, { kind: "rename table", to });
  if (renameType === "OBJECT_COLUMN" && relationType === "OBJECT_TABLE")
    return on(relation, { kind: "rename column", column: subname, to });
  if (renameType === "OBJECT_TABCONSTRAINT") return on(relation, { kind: "rename constraint", name: subname, to });
  const what = /(TRIGGER|RULE|POLICY)$/.exec(renameType ?? "")?.[1];
  return what && relation ? [command(`rename a ${what.toLowerCase()}`, "ACCESS EXCLUSIVE", relation.relname)] : [];
}

/** REINDEX, CLUSTER, VACUUM and ANALYZE. They have no table when they run on the whole database. */
function maintenance(node: Node): Action[] | undefined {
  if ("ReindexStmt" in node) {
    const { kind, relation, params } = node.ReindexStmt;
    const named = { [kind === "REINDEX_OBJECT_INDEX" ? "name" : "table"]: relation?.relname };
    return [{ kind: "reindex", concurrently: hasOption(params, "concurrently"), ...named }];
  }
  if ("ClusterStmt" in node)
    return [{ ...command("run `CLUSTER`", "ACCESS EXCLUSIVE", node.ClusterStmt.relation?.relname), work: "rewrite" }];
  if (!("VacuumStmt" in node)) return undefined;
  const { options, rels, is_vacuumcmd: needsAutocommit } = node.VacuumStmt;
  const tables = rels ? allOf("VacuumRelation", rels).map(({ relation }) => relation?.relname) : [undefined];
  return tables.map((table) =>
    hasOption(options, "full")
      ? { ...command("run `VACUUM FULL`", "ACCESS EXCLUSIVE", table), work: "rewrite", needsAutocommit }
      : { ...command(needsAutocommit ? "vacuum" : "analyse", "SHARE UPDATE EXCLUSIVE", table), needsAutocommit },
  );
}

/** Statements that lock a table briefly to attach something to it. */
function attachments(node: Node): Action[] {
  const [trigger, rule, lock] = [as("CreateTrigStmt", node), as("RuleStmt", node), as("LockStmt", node)];
  const [policy, comment] = [as("CreatePolicyStmt", node) ?? as("AlterPolicyStmt", node), as("CommentStmt", node)];
  const moved = as("AlterObjectSchemaStmt", node);
  if (trigger) return [command("add a trigger", "SHARE ROW EXCLUSIVE", trigger.relation?.relname)];
  if (rule) return [command("add a rule", "ACCESS EXCLUSIVE", rule.relation?.relname)];
  if (policy) return [command("set a policy", "ACCESS EXCLUSIVE", policy.table?.relname)];
  if (moved?.objectType === "OBJECT_TABLE")
    return [command("move the table to another schema", "ACCESS EXCLUSIVE", moved.relation?.relname)];
  if (lock)
    return findAll("RangeVar", lock).map(({ relname }) =>
      command("lock the table", LOCKS[(lock.mode ?? 8) - 1], relname),
    );
  if ("CreateStatsStmt" in node)
    return findAll("RangeVar", node).map(({ relname }) => command("add statistics", "SHARE UPDATE EXCLUSIVE", relname));
  const position = comment?.objtype === "OBJECT_TABLE" ? -1 : comment?.objtype === "OBJECT_COLUMN" ? -2 : undefined;
  const table = position && namesOf(as("List", comment?.object)?.items).at(position);
  return table ? [command("set a comment", "SHARE UPDATE EXCLUSIVE", table)] : [];
}
