/** The names that a branch takes out of its Python files. Most branches take none, and find that out without parsing. */
import type { Branch } from "../../django/branch.ts";
import { PythonFile } from "../../python/file.ts";
import { locationOf } from "../../python/modules.ts";
import { namespaceOf } from "../../python/namespace.ts";
import { fingerprint, type Statement } from "../../python/syntax.ts";
import { baseName } from "../../tree.ts";

/** The start of every line that may bind a name, and then some. */
const BINDING =
  /^[ \t]*(?:(?:async )?def \S+?\(|(?:class|from|import) .*|__all__.*|["']?[\p{ID_Continue}, ]+["']?(?= *(?:[:=,)#]|$))|"""|''')/gmu;

/** A migration that the branch breaks has one of these in it: a removed name, or the name of a changed module. */
export function removedNames({ trees, changedPaths }: Branch): Set<string> {
  const names = new Set<string>();
  for (const path of changedPaths) {
    const before = path.endsWith(".py") ? trees.fork.read(path) : undefined;
    if (!before) continue;
    const after = trees.head.read(path);
    const module = baseName(locationOf(path));
    if (!after) names.add(module);
    else if (!keepsEveryBinding(PythonFile.of(before), PythonFile.of(after)))
      for (const name of lostIn(PythonFile.of(before).module.body, PythonFile.of(after).module.body, module))
        names.add(name);
  }
  return names;
}

function keepsEveryBinding(before: PythonFile, after: PythonFile): boolean {
  const wanted = before.text.match(BINDING) ?? [];
  let found = 0;
  for (const line of after.text.match(BINDING) ?? []) if (line === wanted[found]) found++;
  return found === wanted.length;
}

/** @param owner the module or class, which stands for the names that it gets from elsewhere. */
function lostIn(before: readonly Statement[], after: readonly Statement[], owner: string): string[] {
  const [old, current] = [namespaceOf(before), namespaceOf(after)];
  const lost = [...old.names].flatMap(([name, bindings]) => {
    const [was, is] = [bindings.at(-1), current.names.get(name)?.at(-1)];
    if (name === "__all__") return [...old.names.keys()];
    if (was?.kind === "class" && is?.kind === "class")
      return [...(fingerprint(was.bases) === fingerprint(is.bases) ? [] : [name]), ...lostIn(was.body, is.body, name)];
    const isRepointed = is?.kind === "alias" && (was?.kind !== "alias" || was.name !== is.name);
    return !is || isRepointed ? [name] : [];
  });
  return old.stars.every((star) => current.stars.includes(star)) ? lost : [...lost, owner];
}
