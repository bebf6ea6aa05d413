/** Whether a function or class of the project can reach today's models. */

import { importsIn, qualifiedName } from "../../../python/imports.ts";
import type { Definition, Modules, Resolution } from "../../../python/modules.ts";
import { type Node, walk } from "../../../python/syntax.ts";

/** What gives a model, or runs queries, outside the repository. */
const REACHES_DATABASE =
  /^django\.(apps\b|db\.connections?\b|core\.(management|serializers)\b)|\.(get_user_model|get_model|load_model|import_string|import_module)\b|^(?!django\.db\.).*\.models\.[A-Z]|\.(objects|_default_manager)\b/;
/** Past this many definitions it is taken to reach a model. */
const MOST_FOLLOWED = 100;

/** True also when some of the code cannot be found. */
export function mayUseLiveModels(modules: Modules, name: string, importer: string): boolean {
  const seen = new Set<Definition["binding"]>();
  const pending: Resolution[] = [modules.resolve(name, importer)];
  if (pending[0]?.kind !== "definition") return true;
  for (const found of pending) {
    if (found.kind === "outside" && REACHES_DATABASE.test(found.name)) return true;
    if (found.kind !== "definition" || seen.has(found.binding)) continue;
    if (seen.add(found.binding).size > MOST_FOLLOWED || isModel(modules, found)) return true;
    const { binding, path } = found;
    const code = binding.kind === "value" ? binding.value : binding.kind === "alias" ? undefined : binding;
    if (code) pending.push(...namesUsedBy(modules, code, path));
  }
  return false;
}

function isModel(modules: Modules, definition: Definition): boolean {
  if (definition.binding.kind !== "class") return false;
  const bases = modules.outsideBases(definition);
  return bases?.some((base) => /(?<!^pydantic\.\w+)Model$|User$|\.models\.(?!\w*Choices$)/.test(base)) ?? true;
}

/** Each part of a chain counts, since `Product.objects` leads nowhere while `Product` is a model. */
function namesUsedBy(modules: Modules, code: Node, path: string): Resolution[] {
  const nodes = [...walk([code])];
  const local = importsIn(nodes.filter((node) => node.kind === "import"));
  return nodes.flatMap((node) => {
    if (node.kind !== "name" && node.kind !== "attribute") return [];
    const imported = qualifiedName(node, local);
    return imported ? modules.resolve(imported, path) : modules.lookUp(node, path);
  });
}
