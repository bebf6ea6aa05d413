/** Reads the statements that make, drop and rename views, triggers, functions and other objects with a name. */
import type { Node } from "libpg-query";
import type { Action } from "./actions.ts";
import { as, entriesIn, findAll, type NodeOf, namesOf } from "./tree.ts";
import { columnsUsedBy } from "./views.ts";

/** Tables, indexes, columns and constraints have actions of their own. */
const TYPES: Readonly<Record<string, string>> = {
  OBJECT_VIEW: "view",
  OBJECT_MATVIEW: "view",
  OBJECT_TRIGGER: "trigger",
  OBJECT_POLICY: "policy",
  OBJECT_RULE: "rule",
  OBJECT_FUNCTION: "function",
  OBJECT_PROCEDURE: "function",
  OBJECT_SEQUENCE: "sequence",
  OBJECT_TYPE: "type",
  OBJECT_DOMAIN: "type",
  OBJECT_EXTENSION: "extension",
  OBJECT_SCHEMA: "schema",
};

export function readObjects(node: Node): Action[] {
  if ("DropStmt" in node) return dropped(node.DropStmt);
  if ("RenameStmt" in node) return renamed(node.RenameStmt);
  const [view, table] = [as("ViewStmt", node), as("CreateTableAsStmt", node)];
  if (view) return [createView(view.view?.relname, view.query)];
  if (table?.objtype === "OBJECT_MATVIEW") return [createView(table.into?.rel?.relname, table.query)];
  const [type = "", name, on] = created(node) ?? [];
  return name ? [{ kind: "create object", type, name, table: on }] : [];
}

function createView(name = "", query: Node | undefined): Action {
  const sources = findAll("RangeVar", query).flatMap(({ relname }) => relname ?? []);
  return { kind: "create object", type: "view", name, sources, uses: columnsUsedBy(query) };
}

function created(node: Node): [type: string, name: string | undefined, table?: string | undefined] | undefined {
  if ("CreateTrigStmt" in node) return ["trigger", node.CreateTrigStmt.trigname, node.CreateTrigStmt.relation?.relname];
  if ("CreatePolicyStmt" in node)
    return ["policy", node.CreatePolicyStmt.policy_name, node.CreatePolicyStmt.table?.relname];
  if ("RuleStmt" in node) return ["rule", node.RuleStmt.rulename, node.RuleStmt.relation?.relname];
  if ("CreateFunctionStmt" in node) return ["function", namesOf(node.CreateFunctionStmt.funcname).at(-1)];
  if ("CreateSeqStmt" in node) return ["sequence", node.CreateSeqStmt.sequence?.relname];
  if ("CreateEnumStmt" in node) return ["type", namesOf(node.CreateEnumStmt.typeName).at(-1)];
  if ("CompositeTypeStmt" in node) return ["type", node.CompositeTypeStmt.typevar?.relname];
  if ("CreateDomainStmt" in node) return ["type", namesOf(node.CreateDomainStmt.domainname).at(-1)];
  if ("CreateExtensionStmt" in node) return ["extension", node.CreateExtensionStmt.extname];
  return "CreateSchemaStmt" in node ? ["schema", node.CreateSchemaStmt.schemaname] : undefined;
}

function dropped({ removeType = "OBJECT_TABLE", objects = [], behavior }: NodeOf<"DropStmt">): Action[] {
  const type = TYPES[removeType];
  if (!type) return [];
  return objects.map((object) => {
    const words = entriesIn(as("ObjectWithArgs", object)?.objname ?? object).filter(([key]) => key === "sval");
    const [name = "", owner] = words.map(([, word]) => String(word)).reverse();
    const table = ["trigger", "policy", "rule"].includes(type) ? owner : undefined;
    return { kind: "drop object", type, name, table, cascades: behavior === "DROP_CASCADE" };
  });
}

function renamed({ renameType = "OBJECT_TABLE", relation, subname, newname: to = "" }: NodeOf<"RenameStmt">): Action[] {
  const type = renameType === "OBJECT_INDEX" ? "index" : TYPES[renameType];
  const name = subname ?? relation?.relname;
  return type && name ? [{ kind: "rename object", type, name, to }] : [];
}
