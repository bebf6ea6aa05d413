/** Compares the operations that cannot be read. */
import { append } from "../../core/collections.ts";
import { quoted } from "../../core/words.ts";
import type { Step } from "../../django/state/members.ts";
import type { Clash } from "./clash.ts";
import type { OperationContext } from "./operation-context.ts";
import { isHarmlessRepeat, isMadeAndDropped, type SqlObject, sqlObjectsOf } from "./sql-objects.ts";

interface ObjectUse extends Step {
  /** Tells objects apart. */
  readonly key: string;
  readonly description: string;
  readonly sql?: SqlObject;
}

/** Follows one order of migrations. What such operations do is unknown, so two on one object are a clash. */
export class UnreadableOperations {
  readonly #byObject = new Map<string, ObjectUse[]>();

  observe(context: OperationContext): Clash[] {
    return objectsActedOn(context).flatMap((use) => {
      const { sql, description } = use;
      const key = `${use.migration.app.path} ${use.key}`;
      const unseen = this.#byObject.get(key)?.filter((earlier) => context.isUnseen(earlier)) ?? [];
      const cause = isMadeAndDropped(unseen.flatMap((earlier) => earlier.sql ?? [])) ? undefined : unseen.at(-1);
      append(this.#byObject, key, use);
      if (!cause || (sql && cause.sql && isHarmlessRepeat(sql, cause.sql))) return [];
      return context.clash({
        detail: { kind: "custom" },
        cause,
        does: `acts on ${description}`,
        did: "changed that too",
      });
    });
  }
}

function objectsActedOn({ migration, operation, apps }: OperationContext): ObjectUse[] {
  if (operation.kind === "RunSQL") {
    const objects = sqlObjectsOf(migration, apps).filter((each) => each.operation === operation);
    return objects.map((sql) => ({ migration, operation, sql, key: sql.description, description: sql.description }));
  }
  // One that resembles an operation on a model is compared as that operation.
  if (operation.kind !== "Unknown" || (operation.resembles && "model" in operation.resembles)) return [];
  return operation.objects.map(({ model, name }) => {
    const names = [name, model].flatMap((each) => each ?? []);
    return { migration, operation, key: names.join(" ").toLowerCase(), description: names.map(quoted).join(" of ") };
  });
}
