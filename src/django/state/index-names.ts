/** The names that Django makes up for indexes. */
import { createHash } from "node:crypto";
import { columnOf, type Index } from "./definitions.ts";
import { type Model, tableOf } from "./state.ts";
import { stringsOf } from "./values.ts";

/**
 * The name that Django would give the index if models.py gave it none. Its suffix, such as "idx" or "gin", is taken
 * from its present name. Undefined when one of its columns is not known.
 */
export function automaticIndexName(model: Model, index: Index): string | undefined {
  const columns = stringsOf(index.arguments.get("fields")).map((written) => {
    const name = written.replace(/^-/, "");
    const own = model.fields.has(name) ? name : name.replace(/_id$/, "");
    const field = model.fields.get(own);
    return { column: field && columnOf(own, field), order: written.startsWith("-") ? "-" : "" };
  });
  const first = columns[0]?.column;
  if (!first || columns.some(({ column }) => !column)) return undefined;
  const table = (tableOf(model).split('"."').at(-1) ?? "").replaceAll('"', "");
  const suffix = index.name.slice(index.name.lastIndexOf("_") + 1);
  const hashed = [table, ...columns.map(({ column, order }) => order + column), suffix].join("");
  const digest = createHash("md5").update(hashed).digest("hex").slice(0, 6);
  return `${table.slice(0, 11)}_${first.slice(0, 7)}_${digest}_${suffix}`.replace(/^[_\d]/, "D");
}
