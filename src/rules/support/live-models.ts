/** Today's model classes, which say what a name that a historical model lacks really is. */
import type { ModelId } from "../../django/model-id.ts";
import type { Binding } from "../../python/namespace.ts";
import { dottedName } from "../../python/syntax.ts";
import { folderOf, joinPath } from "../../tree.ts";
import type { Context } from "./context.ts";

export type MemberKind = "method" | "property" | "GenericForeignKey" | "GenericRelation" | "field" | "class attribute";

/** Undefined when the class, or the member, is not found. */
export function liveMember(context: Context, { app, name: model }: ModelId, name: string): MemberKind | undefined {
  if (!app) return undefined;
  const location = joinPath(folderOf(app.path), "models");
  const found = context.modules(context.branch.trees.head).descend({ kind: "module", location }, [model, name]);
  return found.kind === "definition" ? kindOf(found.binding) : undefined;
}

function kindOf(binding: Binding): MemberKind {
  if (binding.kind === "function")
    return binding.decorators.some((each) => /(property|\.setter)$/.test(dottedName(each) ?? ""))
      ? "property"
      : "method";
  const value = binding.kind === "value" ? binding.value : undefined;
  const called = value?.kind === "call" ? dottedName(value.callee)?.split(".").at(-1) : undefined;
  if (called === "GenericForeignKey" || called === "GenericRelation" || called === "property") return called;
  return /(Field|Key)$/.test(called ?? "") ? "field" : "class attribute";
}
