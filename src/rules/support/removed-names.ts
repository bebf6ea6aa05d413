/** The names that a branch takes out of its Python files. Most branches take none, and find that out without parsing. */
import type { Branch } from "../../django/branch.ts";
import { PythonFile } from "../../python/file.ts";
import { locationOf } from "../../python/modules.ts";
import { isHiddenFromStar, type Namespace, namespaceOf } from "../../python/namespace.ts";
import { fingerprint, type Statement } from "../../python/syntax.ts";
import { baseName } from "../../tree.ts";

/** The start of every line that may bind a name, and then some. */
const BINDING =
  /^[ \t]*(?:(?:async )?def \S+?\(|(?:class|from|import) .*|__all__.*|["']?[\w\u0080-\uffff]+["']?(?:, *["']?[\w\u0080-\uffff]+["']?)*(?= *(?:[:=,)#]|$)| as )(?: as \S+)?|"""|''')/gmu;

const TOP_LEVEL = /(?<=^(?:async def |def |class ))[\w\u0080-\uffff]+|^[\w\u0080-\uffff]+(?= *[:=])/gmu;

/** A migration that the branch breaks has one of these in it: a removed name, or the name of a changed module. */
export function removedNames({ trees, changedPaths }: Branch): Set<string> {
  return new Set(
    changedPaths.flatMap((path) => {
      const bytes = path.endsWith(".py") ? trees.fork.read(path) : undefined;
      if (!bytes) return [];
      const [before, after] = [PythonFile.of(bytes), trees.head.read(path)];
      const module = baseName(locationOf(path));
      // Every migration has the name Migration in it, and none gets it from another.
      if (!after) return [module, ...(before.text.match(TOP_LEVEL) ?? []).filter((name) => name !== "Migration")];
      const current = PythonFile.of(after);
      return keepsEveryBinding(before, current) ? [] : lostIn(before.module.body, current.module.body, module);
    }),
  );
}

function keepsEveryBinding(before: PythonFile, after: PythonFile): boolean {
  const wanted = before.text.match(BINDING) ?? [];
  let found = 0;
  for (const line of after.text.match(BINDING) ?? []) if (line === wanted[found]) found++;
  return found === wanted.length && before.text.includes("__all__") === after.text.includes("__all__");
}

/** @param owner the module or class, which stands for the names that it gets from elsewhere. */
function lostIn(before: readonly Statement[], after: readonly Statement[], owner: string): string[] {
  const [old, current] = [namespaceOf(before), namespaceOf(after)];
  const exported = (namespace: Namespace): string[] =>
    [...old.names.keys()].filter((name) => !isHiddenFromStar(namespace, name));
  const stillExported = new Set(exported(current));
  const hidden = exported(old).filter((name) => !stillExported.has(name));
  const lost = [...old.names].flatMap(([name, bindings]) => {
    const [was, is] = [bindings.at(-1), current.names.get(name)?.at(-1)];
    if (was?.kind === "class" && is?.kind === "class")
      return [...(fingerprint(was.bases) === fingerprint(is.bases) ? [] : [name]), ...lostIn(was.body, is.body, name)];
    const isRepointed = is?.kind === "alias" && (was?.kind !== "alias" || was.name !== is.name);
    return !is || isRepointed ? [name] : [];
  });
  return [...lost, ...hidden, ...(old.stars.every((star) => current.stars.includes(star)) ? [] : [owner])];
}
