/** Custom operations: reading their classes from other files, and comparing those that still cannot be read. */
import { append, remember } from "../../core/collections.ts";
import { bytesIfFile, type Tree } from "../../core/tree.ts";
import { quoted } from "../../core/words.ts";
import type { Migration } from "../../django/graph/migration.ts";
import type { Apps } from "../../django/project/apps.ts";
import type { FindClass } from "../../django/state/custom-classes.ts";
import type { Step } from "../../django/state/members.ts";
import { followImportedClass } from "../../django/state/read-operations.ts";
import { stepsIn } from "../../django/state/replay.ts";
import { PythonFile } from "../../python/file.ts";
import type { Modules } from "../../python/modules.ts";
import type { Clash } from "./clash.ts";
import type { OperationContext } from "./operation-context.ts";

/** Only a file that matches can hold a custom or computed operation. */
const MAY_BE_CUSTOM = /\bclass (?!Migration\b)|\b(def|for|if)\b|^[ \t]*(from|import) (?!django\b)/m;

export function mayHoldCustomOperation({ file }: Migration): boolean {
  return MAY_BE_CUSTOM.test(file.text);
}

/** Follows the classes of the migrations' custom operations into `tree`. Tells whether that showed anything new. */
export function followCustomOperations(
  migrations: Iterable<Migration>,
  apps: Apps,
  tree: Tree,
  modules: Modules,
): boolean {
  const findClass: FindClass = (name, importer) => {
    const found = modules.resolve(name, importer);
    if (found.kind !== "definition" || found.binding.kind !== "class") return undefined;
    const bytes = bytesIfFile(tree, found.path);
    return bytes && { path: found.path, file: PythonFile.of(bytes), definition: found.binding };
  };
  const steps = stepsIn([...migrations].filter(mayHoldCustomOperation), apps);
  return steps.filter((step) => followImportedClass(step, apps, findClass)).length > 0;
}

/** Follows one order of migrations. What such operations do is unknown, so two on one object are a clash. */
export class UnreadableOperations {
  readonly #byObject = new Map<string, Step[]>();

  observe(context: OperationContext): Clash[] {
    const { migration, operation } = context;
    if (operation.kind !== "Unknown" || operation.resembles) return [];
    return operation.objects.flatMap(({ model, name }) => {
      const key = [migration.app.path, model, name].filter(Boolean).join(" ").toLowerCase();
      const cause = remember(this.#byObject, key, () => []).findLast((step) => context.isUnseen(step));
      append(this.#byObject, key, { migration, operation });
      if (!cause) return [];
      const does = `acts on ${[name, model].flatMap((each) => (each ? quoted(each) : [])).join(" of ")}`;
      return context.clash({ detail: { kind: "custom" }, cause, does, did: "changed that too" });
    });
  }
}
