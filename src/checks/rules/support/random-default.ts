import type { LintContext } from "../../../branch/context.ts";
import type { BranchStep } from "../../../branch/steps.ts";
import { Scope } from "../../../django/state/values.ts";

/** The functions of Python, Django and common packages that give another value at each call. */
const RANDOM =
  /\b(uuid[1467]|token_(hex|urlsafe|bytes)|get_random_\w+|urandom|(secrets|random|shortuuid|nanoid|ulid|cuid2?)\.\w+)\b/;

/** Whether the field's `default` is such a function, or one of the project's that calls one. */
export function hasRandomDefault(
  context: LintContext,
  { migration, operation }: BranchStep<"AddField" | "AlterField">,
): boolean {
  const { text = "", expression } = operation.field.arguments.get("default") ?? {};
  const scope = new Scope(migration.file);
  const name = expression && expression.kind !== "call" ? scope.pathOf(expression) : undefined;
  if (!name) return expression?.kind !== "string" && RANDOM.test(text);
  const [local] = scope.definitions(name);
  if (local) return RANDOM.test(migration.file.slice(local));
  const modules = context.modules(context.branch.trees.merged);
  const found = modules.resolve(name, migration.path);
  if (found.kind !== "definition" || found.binding.kind !== "function") return RANDOM.test(name);
  return RANDOM.test(modules.read(found.path)?.slice(found.binding) ?? "");
}
