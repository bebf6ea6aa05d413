/** The reviewer's table: one row for each table that an operation changes, in plain words. */

import type { LintContext } from "../branch/context.ts";
import type { BranchStep } from "../branch/steps.ts";
import { groupBy, unique } from "../core/collections.ts";
import type { TableChange } from "../core/report.ts";
import { listed, quoted } from "../core/words.ts";
import { fullName } from "../django/graph/migration.ts";
import { initialValue, needsValue } from "../django/state/fields.ts";
import type { Action, ActionOf, Constraint } from "../sql/actions.ts";
import { typeInSql } from "./column-types.ts";
import { lossesIn } from "./copies.ts";
import { blocksOf, type Effect, strengthOf } from "./effects.ts";
import { isOnPostgres } from "./vendors.ts";

export function tableChanges(context: LintContext, effects: readonly Effect[]): TableChange[] {
  const lost = new Set(lossesIn(context, effects).flatMap(({ effect, isCopied }) => (isCopied ? [] : [effect])));
  const byStep = groupBy(effects.filter(isWorthShowing), ({ step }) => step);
  return context.steps.flatMap((step) => {
    const reversible = isReversible(context, step);
    const groups = [...groupBy(byStep.get(step) ?? [], ({ table }) => table).values()];
    const common = { path: step.path, line: step.line, migration: fullName(step.migration), reversible };
    // An operation that changes no table is still worth a row if it stops a rollback.
    if (groups.length === 0 && !reversible) groups.push([]);
    return groups.map((group): TableChange => {
      const strongest = group.reduce((a, b) => (strengthOf(b.lock) > strengthOf(a?.lock) ? b : a), group[0]);
      const isNew = group[0]?.table?.isNew;
      const work = (["rewrite", "scan"] as const).find((each) => group.some((effect) => effect.work === each));
      return {
        ...common,
        table: group[0]?.tableName,
        change: sentenceOf(step, group),
        blocks: isOnPostgres(context.branch.config) ? blocksOf(isNew ? undefined : strongest?.lock) : undefined,
        isLarge: group[0]?.table?.isLarge === true,
        work: isNew ? "none" : (work ?? "none"),
        losesData: group.some((effect) => lost.has(effect)),
        checked: group.every(({ action, table }) => action.kind !== "unknown" && table),
      };
    });
  });
}

/** Leaves out the targets of foreign keys, reads that block nobody, and how a new table is set up. */
function isWorthShowing({ action, table, isTarget, work }: Effect): boolean {
  if (table?.isNew) return action.kind === "create table";
  return !isTarget && (action.kind !== "select" || work !== "none");
}

/** Adding a NOT NULL column again fails without a default. */
function isReversible(context: LintContext, step: BranchStep): boolean {
  const { operation } = step;
  if (!step.inDatabase) return true;
  if (operation.kind === "RunPython" || operation.kind === "RunSQL") return operation.reverse !== undefined;
  const removed = operation.kind === "RemoveField" ? operation.name : undefined;
  const field = removed && "model" in operation && context.existingTable(step, operation.model)?.fields.get(removed);
  return !field || !needsValue(field) || initialValue(field) !== undefined;
}

function sentenceOf({ operation }: BranchStep, group: readonly Effect[]): string {
  const phrases = unique(group.flatMap(({ action }) => describe(action) ?? []));
  const unknown =
    operation.kind === "AlterField"
      ? `change ${quoted(operation.name)}`
      : `run ${quoted(operation.className || "computed operations")}`;
  const text = phrases.length > 0 ? listed(phrases, 4) : unknown;
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** An action as a phrase: "add column `stock`". Undefined for one that Django undoes within the same operation. */
export function describe(action: Action): string | undefined {
  const column = "column" in action ? quoted(action.column) : "";
  switch (action.kind) {
    case "create table":
    case "drop table":
      return action.kind.replace(" ", " the ");
    case "truncate":
      return "delete every row";
    case "rename table":
      return `rename the table to ${quoted(action.to)}`;
    case "add column":
      return `add ${action.value === "generated" || action.value === "virtual" ? "generated " : ""}column ${column}`;
    case "drop column":
      return `drop column ${column}`;
    case "rename column":
      return `rename column ${column} to ${quoted(action.to)}`;
    case "alter type":
      return `change ${column} to ${quoted(typeInSql(action.type))}`;
    case "set expression":
      return `change the expression of ${column}`;
    case "set not null":
      return `make ${column} NOT NULL`;
    case "drop not null":
      return `allow NULL in ${column}`;
    case "set default":
    case "drop default":
      return action.isTemporary ? undefined : `${action.kind.split(" ")[0]} the default of ${column}`;
    case "add constraint":
    case "create index": {
      const what = nameOfAdded(action);
      if (action.isRestored) return `${action.kind === "create index" ? "build" : "check"} ${what} again`;
      return `add ${what}${action.kind === "create index" && action.concurrently ? " concurrently" : ""}`;
    }
    case "validate constraint":
      return `validate constraint ${quoted(action.name)}`;
    case "enforce constraint":
      return `${action.isEnforced ? "enforce" : "stop enforcing"} constraint ${quoted(action.name)}`;
    case "rename constraint":
      return `rename constraint ${quoted(action.name)}`;
    case "create object":
    case "drop object":
    case "rename object":
      return `${action.kind.split(" ")[0]} ${action.type} ${quoted(action.name)}`;
    case "drop constraint":
    case "drop index":
      if (action.isRestored) return undefined;
      return action.constraint ? `drop ${nameOf(action.constraint)}` : `${action.kind} ${quoted(action.name ?? "")}`;
    case "reindex":
      return action.name ? `build index ${quoted(action.name)} again` : "build every index again";
    case "insert":
      return "insert rows";
    case "update":
    case "delete":
    case "select":
      return `${action.kind === "select" ? "read" : action.kind} ${action.extent === "all" ? "every row" : action.extent === "few" ? "a few rows" : "rows"}`;
    case "command":
      return action.words;
    default:
      return undefined;
  }
}

/** A unique constraint can also be a plain index. */
export function nameOfAdded({ kind, constraint }: ActionOf<"add constraint" | "create index">): string {
  return nameOf(constraint, kind === "create index" ? "index" : "constraint");
}

export function nameOf(
  { type, name, columns }: Pick<Constraint, "type" | "name" | "columns">,
  kind = "constraint",
): string {
  const noun = /^(check|unique|exclusion)$/.test(type) ? `${type} ${kind}` : type;
  if (name) return `${noun} ${quoted(name)}`;
  return columns.length > 0
    ? `the ${noun} on ${quoted(unique(columns).join(", "))}`
    : `${/^[ie]/.test(noun) ? "an" : "a"} ${noun}`;
}
