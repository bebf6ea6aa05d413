/** Looks a name up in today's model class, to explain why the historical model lacks it. */

import type { LintContext } from "../../../branch/context.ts";
import { folderOf, joinPath } from "../../../core/tree.ts";
import type { ModelId } from "../../../django/state/model-id.ts";
import type { Binding } from "../../../python/namespace.ts";
import { dottedName } from "../../../python/syntax.ts";

export type MemberKind = "method" | "property" | "GenericForeignKey" | "GenericRelation" | "field" | "class attribute";

/** Undefined when the class, or the member, is not found. */
export function liveMember(context: LintContext, { app, name: model }: ModelId, name: string): MemberKind | undefined {
  if (!app) return undefined;
  const location = joinPath(folderOf(app.path), "models");
  const found = context.modules(context.branch.trees.head).descend({ kind: "module", location }, [model, name]);
  return found.kind === "definition" ? kindOf(found.binding) : undefined;
}

const USER_METHODS =
  /^(a?(set|check)_password|(set_un|has_)usable_password|get_(username|full_name|short_name|session_auth_hash|(user|group|all)_permissions)|has_(perms?|module_perms)|email_user|natural_key)$/;
const CONTENT_TYPE_METHODS = /^(model_class|get_(object|all_objects)_for_this_type|natural_key)$/;

/** The user model and ContentType inherit these from Django, whose source is not in the repository. */
export function memberFromDjango(id: ModelId, isUser: boolean, name: string): MemberKind | undefined {
  if (isUser && /^is_(authenticated|anonymous)$/.test(name)) return "property";
  const isContentType = id.label === "contenttypes" && id.name.toLowerCase() === "contenttype";
  return (isUser && USER_METHODS.test(name)) || (isContentType && CONTENT_TYPE_METHODS.test(name))
    ? "method"
    : undefined;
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
