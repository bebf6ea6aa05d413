/** All the fixes of one migration together: its edited file, and the migrations that are split off it. */
import type { LintContext } from "../branch/context.ts";
import { isAtomic } from "../branch/steps.ts";
import { forwardFailed } from "../checks/rules/forward-failed.ts";
import { uniqueBy } from "../core/collections.ts";
import type { Finding } from "../core/finding.ts";
import { quoted } from "../core/words.ts";
import type { Effect } from "../database/effects.ts";
import { addDependencies } from "../django/edit/dependencies.ts";
import { refuse } from "../django/edit/refusal.ts";
import type { Reference } from "../django/graph/header.ts";
import { type Migration, pathFor } from "../django/graph/migration.ts";
import { type Addition, type Edited, stemOf } from "./insert.ts";
import { orLeave } from "./reasons.ts";
import { Rewriter, type Wish } from "./rewrite.ts";
import { AuthorsFile, newSource } from "./sources.ts";
import { split } from "./split.ts";

/** Why each finding is left as it is. */
export type Reasons = Map<Finding, string>;

/**
 * @param findings all in this migration that matter, with a fix or without.
 * @param reasons gains those that are left. Those that it has are not fixed.
 */
export function editMigration(
  context: LintContext,
  effects: readonly Effect[],
  migration: Migration,
  findings: readonly Finding[],
  reasons: Reasons,
): Edited | undefined {
  const wishes = possibleWishes(new Rewriter(context, effects, migration), findings, reasons);
  const rewriter = new Rewriter(context, effects, migration);
  const parts =
    wishes.size > 0 ? orLeave([...wishes.keys()], reasons, () => rewritten(rewriter, [...wishes.values()])) : undefined;
  const added = findings.flatMap((each) => {
    const { fix } = each;
    return (fix?.kind === "dependency" && orLeave([each], reasons, () => onBranch(context, migration, fix))) || [];
  });
  const dependencies = uniqueBy(added, ({ label, name }) => `${label}.${name}`);
  if (!parts && dependencies.length === 0) return undefined;
  return { migration, file: migration.file, additions: [], ...parts, dependencies };
}

function onBranch({ apps, branch }: LintContext, migration: Migration, { label, name }: Reference): Reference {
  const app = apps.resolve(label, migration.app);
  if (app && !branch.trees.head.entries.has(pathFor(app, name))) refuse(`the branch does not have ${quoted(name)} yet`);
  return addDependencies(migration.file, [{ label, name }])
    ? { label, name }
    : refuse("`dependencies` is not a plain list");
}

/** An operation is fixed whole or not at all. Its author must still change it otherwise, and a fix could hide a finding. */
function possibleWishes(rewriter: Rewriter, findings: readonly Finding[], reasons: Reasons): Map<Finding, Wish> {
  const steps = rewriter.context.stepsIn(rewriter.migration);
  const wishes = new Map<Finding, Wish>();
  for (const found of findings) {
    const { fix } = found;
    if (!fix || fix.kind === "dependency") continue;
    if (fix.isUnsure) reasons.set(found, "it is not sure what the database has");
    const step = steps.find(({ operation }) => operation.expression.start === fix.at);
    if (step) wishes.set(found, { kind: fix.kind, step });
    else reasons.set(found, "the proposed rebase edits this migration");
  }
  for (const outer of rewriter.operations) {
    const inside = rewriter.stepsOf(outer);
    const own = [...wishes].filter(([, { step }]) => inside.includes(step));
    if (own.length === 0) continue;
    const [asking, asked] = [own.map(([found]) => found), own.map(([, wish]) => wish)];
    orLeave(asking, reasons, () => {
      const earlier = asking.flatMap((each) => reasons.get(each) ?? []);
      if (earlier[0]) refuse(earlier[0]);
      for (const each of rewriter.operations) {
        const implied = rewriter.wishesFor(each, asked);
        if (implied.length > 0) rewriter.rewrite(each, implied);
      }
      const other = findings.find((each) => mustComeFirst(each) && inside.some((step) => step.line === each.line));
      if (other) refuse(`${quoted(other.rule)} must be settled first`);
    });
  }
  return new Map([...wishes].filter(([found]) => !reasons.has(found)));
}

/** That a migration may fail on some rows is no obstacle: its fix stops on them too, and goes on once they are mended. */
function mustComeFirst({ fix, rule, severity }: Finding): boolean {
  return !fix && (severity === "error" || (severity === "warning" && rule !== forwardFailed.id));
}

function rewritten(rewriter: Rewriter, wishes: readonly Wish[]): Pick<Edited, "file" | "additions"> {
  const { migration, operations, write } = rewriter;
  const wasAtomic = isAtomic(migration);
  const author = new AuthorsFile(write, operations);
  const rewrites = new Map(operations.map((each) => [each, rewriter.rewrite(each, rewriter.wishesFor(each, wishes))]));
  const [first, ...rest] = split(rewriter, rewrites);
  if (!first || wasAtomic === undefined) refuse("it cannot tell whether the migration is atomic");
  if (rest.length > 0 || first.isAtomic !== wasAtomic) author.requirePlainClass();
  if (rest.length > 0 && migration.gaps.some(({ list }) => list === "runBefore")) refuse("`run_before` is computed");

  const additions = rest.map((part, at): Addition => {
    const earlier = rest.slice(0, at).filter((each) => each.isAtomic === part.isAtomic).length;
    const [{ isAtomic }, operations] = [part, author.codeOf(part, first)];
    const runBefore = part === rest.at(-1) ? migration.runBefore : [];
    // Written once now, so that a refusal comes while it can still be told of which findings.
    newSource(write, { isAtomic, operations, dependencies: [], runBefore });
    return {
      stem: `${stemOf(migration)}_${isAtomic ? "continued" : "concurrently"}${earlier > 0 ? `_${earlier + 1}` : ""}`,
      source: (parent, nameOf) =>
        newSource(write, { isAtomic, operations, dependencies: [parent], runBefore: runBefore.map(nameOf) }),
    };
  });
  return { file: author.with(first), additions };
}
