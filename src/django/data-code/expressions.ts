/** Django's query expressions, and the fields that they name. */
import { type Arguments, exactText, lookupsIn, type Value } from "./values.ts";

const MODULES = /^django\.(db\.models|contrib\.postgres\.(aggregates|search))\.([a-z_]+\.)*(?<name>[A-Z]\w*)$/;

/** Their keywords are lookups. */
const CONDITIONS = new Set(["Q", "When"]);
const NOT_LOOKUPS = new Set(["then", "condition", "_connector", "_negated"]);

/** Their first argument names a field when it is a string. Their other strings may be plain values. */
const TAKE_A_FIELD =
  /^(F|Count|Sum|Avg|Min|Max|Cast|Lower|Upper|Length|Trim|Substr|Left|Right|Replace|Abs|Round|(Array|String)Agg|(Trunc|Extract)\w*)$/;
const TAKE_FIELDS = /^(Concat|Coalesce|Greatest|Least|SearchVector)$/;

/** The expression that a call of the imported `callee` builds, if it builds one. */
export function queryExpression(callee: string, { args, keywords }: Arguments): Value | undefined {
  const name = MODULES.exec(callee)?.groups?.name;
  if (name === undefined) return undefined;
  const named = TAKE_FIELDS.test(name) ? args : TAKE_A_FIELD.test(name) ? args.slice(0, 1) : [];
  const lookups = [
    ...named.flatMap((value) => exactText(value) ?? []).filter((field) => field !== "*"),
    ...(CONDITIONS.has(name) ? [...keywords.keys()].filter((keyword) => !NOT_LOOKUPS.has(keyword)) : []),
    ...[...args, ...keywords.values()].flatMap(lookupsIn),
  ];
  return { kind: "expression", lookups: [...new Set(lookups)] };
}
