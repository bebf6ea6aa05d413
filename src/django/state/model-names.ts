/** Every name that a model has had, and every name that its table has had. */
import { unique } from "../../core/collections.ts";
import { tableOf } from "./model.ts";
import type { ModelHistory } from "./model-history.ts";
import type { ModelId } from "./model-id.ts";
import { stringOf } from "./values.ts";

export interface ModelNames {
  readonly ids: readonly ModelId[];
  /** Includes Django's default for each of `ids`. */
  readonly tables: readonly string[];
}

export function namesOfModel(history: ModelHistory, id: ModelId): ModelNames {
  const operations = history.operationsIn([...history.neededFor([id])]);
  const renames = operations.filter((operation) => operation.kind === "RenameModel");
  const ids = new Map([[id.key, id]]);
  for (const { key } of ids.values())
    for (const { model, to } of renames)
      if (model.key === key || to.key === key) for (const each of [model, to]) ids.set(each.key, each);
  const given = operations.flatMap((operation) =>
    "options" in operation && ids.has(operation.model.key) ? (stringOf(operation.options.get("db_table")) ?? []) : [],
  );
  const byDefault = [...ids.values()].map((each) => tableOf({ id: each, options: new Map() }));
  return { ids: [...ids.values()], tables: unique([...given, ...byDefault]) };
}
