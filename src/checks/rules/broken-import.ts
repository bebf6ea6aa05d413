import type { LintContext } from "../../branch/context.ts";
import { unique, uniqueBy } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import type { Tree } from "../../core/tree.ts";
import { quoted } from "../../core/words.ts";
import { fullName, type Migration } from "../../django/graph/migration.ts";
import { firstPart } from "../../python/imports.ts";
import { exists, type Missing, moduleAt, type Resolution } from "../../python/modules.ts";
import { isPlainlyDefined } from "../../python/outline.ts";
import { type ImportedReference, importedReferences } from "../../python/references.ts";
import { namesAtRisk } from "./support/exposed.ts";
import { withCode } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";
import { missingSqlFiles } from "./support/missing-sql.ts";

/** Why a dotted name leads nowhere once the branch is merged. */
interface Breakage {
  /** The name, cut off after its first missing part. */
  readonly name: string;
  /** Who removed it. */
  readonly cause: "branch" | "base" | "never";
  /** What is gone: the last part of `name`, or what a re-export under another name refers to. */
  readonly lost: string;
  /** The file in which defining `lost` again would repair it. */
  readonly home?: string;
}

export const brokenImport: LintRule = {
  id: "broken-import",
  severity: "error",
  summary: "The branch removes something that a migration imports",
  check,
};

function check(context: LintContext): Finding[] {
  return [...brokenNames(context), ...missingSqlFiles(context).map((problem) => finding(brokenImport, ...problem))];
}

function brokenNames(context: LintContext): Finding[] {
  const own = new Set(context.migrations.map(({ path }) => path));
  const others = namesAtRisk(context)
    .filter(({ name, importer }) => breakageOf(context, name, importer)?.cause === "branch")
    .flatMap(({ users }) => users.filter(({ path }) => !own.has(path)));
  return [...context.migrations, ...unique(others)].flatMap((migration) => {
    const references = importedReferences(migration.file.module);
    const distinct = uniqueBy(references, ({ name, form }) => `${form} ${name}`);
    const broken = distinct.flatMap((reference) => {
      const breakage = breakageOf(context, reference.name, migration.path);
      const counts = breakage && (breakage.cause === "branch" || own.has(migration.path));
      return counts && isCredible(context, migration, reference, breakage) ? [{ reference, breakage }] : [];
    });
    // A certain failure must not be hidden by a possible one with the same cause.
    broken.sort((a, b) => Number(a.reference.form === "argument") - Number(b.reference.form === "argument"));
    return uniqueBy(broken, ({ breakage }) => breakage.name).map(({ reference, breakage }) =>
      report(context, migration, reference, breakage),
    );
  });
}

function breakageOf(context: LintContext, written: string, importer: string): Breakage | undefined {
  const { mergeBase, head, merged } = context.branch.trees;
  const resolve = (tree: Tree, name: string): Resolution => context.modules(tree).resolve(name, importer);
  if (isPlainlyDefined(context.modules(merged), written, importer)) return undefined;
  const now = resolve(merged, written);
  if (now.kind === "outside") {
    // When a whole package of the project is deleted, its names look like those of an installed package.
    const lost = firstPart(now.name);
    const isGone = resolve(mergeBase, lost).kind === "module" && resolve(head, lost).kind === "outside";
    return isGone ? { name: firstPart(written) === lost ? lost : written, cause: "branch", lost } : undefined;
  }
  if (now.kind !== "missing") return undefined;

  const name = prefixOf(written, now.index);
  const inSameFile = (tree: Tree): Resolution => context.modules(tree).descend(moduleAt(now.path), [now.name]);
  const blame = (cause: Breakage["cause"], tree: Tree): Breakage => {
    const canBeRestored = resolve(tree, name).kind === "definition" && inSameFile(tree).kind !== "module";
    return { name, cause, lost: now.name, home: canBeRestored ? now.path : undefined };
  };
  const [atMergeBase, atHead] = [resolve(mergeBase, name), resolve(head, name)];
  const wasReexported =
    atMergeBase.kind === "outside" && now.sure && exists(resolve(mergeBase, prefixOf(name, now.index - 1)));
  // The name may lead through a re-export that the base has added since the merge base.
  const isTargetRemoved = (): boolean =>
    now.sure && exists(inSameFile(mergeBase)) && inSameFile(head).kind === "missing";
  const isRemoved = exists(atMergeBase) || wasReexported || isTargetRemoved();
  if (isRemoved && !exists(atHead) && atHead.kind !== "unknown") return blame("branch", mergeBase);
  if (exists(atHead)) return blame("base", head);
  return isCertain(now) ? blame("never", head) : undefined;
}

/** A package may have modules that are generated or compiled, and so are not in git. */
function isCertain({ sure, path }: Missing): boolean {
  return sure && !path.endsWith("__init__.py");
}

/** A name that nothing binds may be built in, and an argument counts as a dotted path only if it named a class. */
function isCredible(
  context: LintContext,
  { path }: Migration,
  { name, form }: ImportedReference,
  { cause }: Breakage,
): boolean {
  if (form !== "argument") return form !== "star" || cause !== "never";
  const { mergeBase, head } = context.branch.trees;
  const before = context.modules(cause === "base" ? head : mergeBase).resolve(name, path);
  return before.kind === "definition" && before.binding.kind === "class";
}

/** The name up to and including its part at `index`. */
function prefixOf(name: string, index: number): string {
  const dots = /^\.*/.exec(name)?.[0] ?? "";
  return (
    dots +
    name
      .slice(dots.length)
      .split(".", index + 1)
      .join(".")
  );
}

function report(
  { branch }: LintContext,
  migration: Migration,
  reference: ImportedReference,
  { name, cause, lost, home }: Breakage,
): Finding {
  const user = quoted(fullName(migration));
  const subject =
    name === lost || name.endsWith(`.${lost}`)
      ? `${quoted(name)}, which ${user} refers to`
      : `${quoted(lost)}, which ${user} refers to as ${quoted(name)}`;
  const what = {
    branch: `This branch removes ${subject}.`,
    base: `${quoted(branch.baseName)} has removed ${subject}.`,
    never: `${user} refers to ${quoted(name)}, which does not exist.`,
  }[cause];
  const remedy =
    reference.form === "string" || reference.form === "argument"
      ? "Write the new path in that string; following a move is not an edit of history."
      : "Point the migration at the new name, or copy the definition into it; changing an import is not an edit of history.";
  const help = home
    ? withCode(`${remedy} Or keep the old name in ${quoted(home)}:`, `${lost} = ...  # migrations refer to this`)
    : remedy;
  const found = finding(
    brokenImport,
    { path: migration.path, line: reference.line },
    `${what} ${outcomeOf(reference)}`,
    help,
  );
  return reference.form === "argument" ? { ...found, severity: "warning" } : found;
}

function outcomeOf({ inFunction, form }: ImportedReference): string {
  if (inFunction) return "That migration then fails wherever it has yet to run, as on every new database.";
  if (form === "argument") return "It is named in a string. If that string is ever imported, `migrate` fails.";
  if (form === "string")
    return "That string is imported when Django replays the migration, so `migrate` and the tests fail.";
  return "Django imports every migration, old or new, so `migrate`, `makemigrations` and the tests all fail.";
}
