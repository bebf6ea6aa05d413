/** Reads the commands of ALTER TABLE, and the constraints that it shares with CREATE TABLE. */
import type { AlterTableCmd, ColumnDef, Constraint as ConstraintNode, Node } from "libpg-query";
import type { Action, Constraint, Lock, OnDelete } from "./actions.ts";
import { allOf, as, columnOf, columnsIn, conditionsOf, functionsIn, isVolatile, namesOf, typeOf } from "./tree.ts";

/** Commands that need no more than their name to be judged. Any that is not here takes ACCESS EXCLUSIVE briefly. */
const PLAIN_COMMANDS: readonly (readonly [RegExp, words: string, Lock, work?: "rewrite"])[] = [
  [/^AT_(SetStatistics|(Set|Reset)(Rel)?Options)$/, "change a storage setting", "SHARE UPDATE EXCLUSIVE"],
  [/^AT_(ClusterOn|DropCluster)$/, "choose the index for `CLUSTER`", "SHARE UPDATE EXCLUSIVE"],
  [/^AT_AttachPartition$/, "attach a partition", "SHARE UPDATE EXCLUSIVE"],
  [/^AT_(En|Dis)able\w*Trig/, "turn triggers on or off", "SHARE ROW EXCLUSIVE"],
  [/^AT_Set(Un)?Logged$/, "turn logging on or off", "ACCESS EXCLUSIVE", "rewrite"],
  [/^AT_Set(TableSpace|AccessMethod)$/, "move the table to other storage", "ACCESS EXCLUSIVE", "rewrite"],
];

export function readCommand({ subtype, name = "", def, behavior }: AlterTableCmd): Action[] {
  const [column, constraint] = [as("ColumnDef", def), as("Constraint", def)];
  if (subtype === "AT_AddColumn" && column) return addColumn(column);
  if (subtype === "AT_AddConstraint" && constraint) return addConstraint(constraint);
  if (subtype === "AT_AlterColumnType" && column) return [alterType(name, column)];
  if (subtype === "AT_DropColumn")
    return [{ kind: "drop column", column: name, cascades: behavior === "DROP_CASCADE" }];
  if (subtype === "AT_SetExpression") return [{ kind: "set expression", column: name }];
  if (subtype === "AT_SetNotNull") return [{ kind: "set not null", column: name }];
  if (subtype === "AT_DropNotNull") return [{ kind: "drop not null", column: name }];
  if (subtype === "AT_ColumnDefault") return [{ kind: isNull(def) ? "drop default" : "set default", column: name }];
  if (subtype === "AT_AddIdentity") return [{ kind: "set default", column: name }];
  if (subtype === "AT_DropIdentity") return [{ kind: "drop default", column: name }];
  const { alterEnforceability, conname = "", is_enforced: isEnforced = false } = as("ATAlterConstraint", def) ?? {};
  if (alterEnforceability) return [{ kind: "enforce constraint", name: conname, isEnforced }];
  if (subtype === "AT_ValidateConstraint") return [{ kind: "validate constraint", name }];
  if (subtype === "AT_DropConstraint") return [{ kind: "drop constraint", name }];
  if (as("PartitionCmd", def)?.concurrent)
    return [{ kind: "command", words: "detach a partition", lock: "SHARE UPDATE EXCLUSIVE", needsAutocommit: true }];
  const [, words = "alter the table", lock = "ACCESS EXCLUSIVE", work] =
    PLAIN_COMMANDS.find(([pattern]) => pattern.test(subtype ?? "")) ?? [];
  return [{ kind: "command", words, lock, work }];
}

function isNull(value: Node | undefined): boolean {
  return !value || as("A_Const", as("TypeCast", value)?.arg ?? value)?.isnull === true;
}

export function addColumn({ colname: column = "", typeName, constraints }: ColumnDef): Action[] {
  const all = allOf("Constraint", constraints);
  const find = (type: string): ConstraintNode | undefined => all.find(({ contype }) => contype === `CONSTR_${type}`);
  const [type, given] = [typeOf(typeName), find("DEFAULT")?.raw_expr];
  const isSerial = /^(small|big)?serial\d?$/.test(type.name) || find("IDENTITY") !== undefined;
  const isStored = find("GENERATED")?.generated_kind === "s";
  const generated = find("GENERATED") && (isStored ? "generated" : "virtual");
  const isPerRow = isSerial || functionsIn(given).some(isVolatile);
  const value = generated ?? (isPerRow ? "volatile" : isNull(given) ? "null" : "constant");
  return [
    {
      kind: "add column",
      column,
      type,
      value,
      hasDefault: value !== "null",
      notNull: isSerial || Boolean(find("NOTNULL") ?? find("PRIMARY")),
    },
    ...all.flatMap((each, at) => {
      if (each.contype === "CONSTR_NOTNULL") return [];

      // PostgreSQL does not check the foreign key of a new column that has no default.
      const skip = each.contype === "CONSTR_FOREIGN" && !given && !isStored;
      const isEnforced = all[at + 1]?.contype !== "CONSTR_ATTR_NOT_ENFORCED";
      return addConstraint({ ...each, skip_validation: skip || !isEnforced, is_enforced: isEnforced }, column);
    }),
  ];
}

const TYPES: Readonly<Record<string, Constraint["type"]>> = {
  CONSTR_CHECK: "check",
  // PostgreSQL 18's `NOT NULL column NOT VALID` works as a check does.
  CONSTR_NOTNULL: "check",
  CONSTR_FOREIGN: "foreign key",
  CONSTR_UNIQUE: "unique",
  CONSTR_PRIMARY: "primary key",
  CONSTR_EXCLUSION: "exclusion",
};

const ON_DELETE: Readonly<Record<string, OnDelete>> = { c: "CASCADE", n: "SET NULL", d: "SET DEFAULT" };

/** @param column is given for a constraint that is part of a column's definition. */
export function addConstraint(node: ConstraintNode, column?: string): Action[] {
  const [type, checksRows] = [TYPES[node.contype ?? ""], !node.skip_validation && !node.indexname];
  if (node.contype === "CONSTR_NOTNULL" && checksRows)
    return namesOf(node.keys).map((each) => ({ kind: "set not null", column: each }));
  if (!type) return column ? [] : [{ kind: "command", words: "add a constraint", lock: "ACCESS EXCLUSIVE" }];
  const listed = [...namesOf(node.keys), ...namesOf(node.fk_attrs), ...columnsIn([node.raw_expr, node.exclusions])];
  const constraint: Constraint = {
    type,
    name: node.conname ?? node.indexname,
    columns: listed.length > 0 || !column ? listed : [column],
    isNotNull: node.contype === "CONSTR_NOTNULL",
    target: node.pktable?.relname,
    onDelete: ON_DELETE[node.fk_del_action ?? ""],
    isIgnored: (node.contype === "CONSTR_CHECK" || type === "foreign key") && !node.is_enforced,
    notNull: node.contype === "CONSTR_NOTNULL" ? listed : conditionsOf(node.raw_expr).flatMap(requiredColumn),
  };
  return [{ kind: "add constraint", constraint, checksRows, index: node.indexname }];
}

function requiredColumn(condition: Node): string[] {
  const negated = as("BoolExpr", condition);
  const test = as("NullTest", negated?.boolop === "NOT_EXPR" ? negated.args?.[0] : condition);
  const column = test?.nulltesttype === (negated ? "IS_NULL" : "IS_NOT_NULL") && columnOf(test.arg);
  return column ? [column] : [];
}

function alterType(column: string, { typeName, raw_default: expression, collClause }: ColumnDef): Action {
  const isCast = columnOf(as("TypeCast", expression)?.arg) === column;
  const using = !expression || columnOf(expression) === column ? "nothing" : isCast ? "cast" : "expression";
  return { kind: "alter type", column, type: typeOf(typeName), using, changesCollation: collClause !== undefined };
}
