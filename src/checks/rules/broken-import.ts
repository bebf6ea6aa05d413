import { uniqueBy } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import type { Tree } from "../../core/tree.ts";
import { quoted } from "../../core/words.ts";
import { fullName, type Migration } from "../../django/graph/migration.ts";
import type { Resolution } from "../../python/modules.ts";
import { type ImportedReference, importedReferences } from "../../python/references.ts";
import type { LintContext } from "./support/context.ts";
import { exposedMigrations } from "./support/exposed.ts";
import { withCode } from "./support/help.ts";

/** A reference to something that is missing. `name` is cut off after its first missing part. */
interface BrokenReference extends ImportedReference {
  readonly cause: "branch" | "base" | "never";
  /** What the name stood for while it existed. */
  readonly was: Resolution;
}

export function brokenImport(context: LintContext): Finding[] {
  const own = new Set(context.migrations.map(({ path }) => path));
  const others = exposedMigrations(context.branch).filter(({ path }) => !own.has(path));
  return [...context.migrations, ...others].flatMap((migration) => {
    const broken = importedReferences(migration.file.module).flatMap(
      (reference) => checkReference(context, migration, reference, own.has(migration.path)) ?? [],
    );
    const firsts = uniqueBy(broken, ({ name }) => name);
    return firsts.map((each) => report(context, migration, each));
  });
}

function checkReference(
  context: LintContext,
  { path }: Migration,
  reference: ImportedReference,
  isOwn: boolean,
): BrokenReference | undefined {
  const { mergeBase, head, merged } = context.branch.trees;
  const resolve = (tree: Tree, name: string): Resolution => context.modules(tree).resolve(name, path);
  const exists = ({ kind }: Resolution): boolean => kind === "module" || kind === "definition";
  const now = resolve(merged, reference.name);
  if (now.kind !== "missing" && now.kind !== "outside") return undefined;
  const name = prefixOf(reference.name, now.kind === "missing" ? now.index : 0);

  const [atMergeBase, atHead] = [resolve(mergeBase, name), resolve(head, name)];
  if (now.kind === "outside") {
    // A name that used to be a module of the project now counts as outside it when its whole package is deleted.
    const isGone = atMergeBase.kind === "module" && atHead.kind === "outside";
    return isGone ? { ...reference, name, cause: "branch", was: atMergeBase } : undefined;
  }
  const wasThere =
    exists(atMergeBase) ||
    (atMergeBase.kind === "outside" && now.sure && exists(resolve(mergeBase, prefixOf(name, now.index - 1))));
  if (wasThere && !exists(atHead) && atHead.kind !== "unknown")
    return { ...reference, name, cause: "branch", was: atMergeBase };
  if (!isOwn) return undefined;
  if (exists(atHead)) return { ...reference, name, cause: "base", was: atHead };
  // A package may have modules that are generated or compiled, and so are not in git.
  const isCertain = now.sure && !now.path.endsWith("__init__.py") && !reference.starred;
  return isCertain ? { ...reference, name, cause: "never", was: atHead } : undefined;
}

/** The name up to and including its part at `index`. */
function prefixOf(name: string, index: number): string {
  const dots = /^\.*/.exec(name)?.[0] ?? "";
  return (
    dots +
    name
      .slice(dots.length)
      .split(".")
      .slice(0, index + 1)
      .join(".")
  );
}

function report(
  { branch }: LintContext,
  migration: Migration,
  { name, line, inFunction, cause, was }: BrokenReference,
): Finding {
  const user = quoted(fullName(migration));
  const what = {
    branch: `This branch removes ${quoted(name)}, which ${user} refers to.`,
    base: `${quoted(branch.baseName)} has removed ${quoted(name)}, which ${user} refers to.`,
    never: `${user} refers to ${quoted(name)}, which does not exist.`,
  }[cause];
  const outcome = inFunction
    ? "That migration then fails wherever it has yet to run, as on every new database."
    : "Django imports every migration, old or new, so `migrate`, `makemigrations` and the tests all fail.";
  const short = name.slice(name.lastIndexOf(".") + 1);
  const remedy =
    "Point the migration at the new name, or copy the definition into it; changing an import is not an edit of history.";
  const help =
    was.kind === "definition"
      ? withCode(`${remedy} Or keep the old name in ${quoted(was.path)}:`, `${short} = ...  # migrations refer to this`)
      : remedy;
  return finding("broken-import", { path: migration.path, line }, `${what} ${outcome}`, help);
}
