/** Edits to the file of a merged migration. */
import { unique } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { listed, quoted } from "../../core/words.ts";
import type { Graph } from "../../django/graph/graph.ts";
import { type ListName, migrationAttribute, migrationClass } from "../../django/graph/header.ts";
import { keyOf, lineOf, type Migration } from "../../django/graph/migration.ts";
import type { Retirement } from "./retirement.ts";
import { renamedFunctions, type SignedOperation, signedOperations } from "./signature.ts";
import { alreadyOnBase, HOW_TO_SILENCE } from "./wording.ts";

interface Change {
  readonly line: number;
  /** Completes "This branch ... <the migration>". */
  readonly what: string;
  readonly consequence: string;
}

export function findEdits(before: Migration, after: Migration, retirement: Retirement): Finding[] {
  // A file that cannot be read has a finding of its own.
  if (before.unreadable || after.unreadable) return [];
  const found = changes(before, after, retirement);
  // The base may have taken the same change since.
  const onBase = retirement.branch.base.file(before.app, before.name) ?? before;
  if (found.length > 0 && onBase !== before && changes(onBase, after, retirement).length === 0) return [];
  return found.map(({ line, what, consequence }) =>
    finding(
      "edited-history",
      { path: after.path, line },
      `This branch ${what} ${alreadyOnBase(before, retirement.branch)}. ${consequence}`,
      `Undo that, and put the change in a new migration. ${HOW_TO_SILENCE}`,
    ),
  );
}

function changes(before: Migration, after: Migration, retirement: Retirement): Change[] {
  return [
    ...changedReferences(before, after, "dependencies", retirement),
    ...changedReferences(before, after, "runBefore", retirement),
    ...changedReplaces(before, after, retirement),
    ...changedOperations(before, after, retirement),
  ];
}

function changedReferences(
  before: Migration,
  after: Migration,
  list: Exclude<ListName, "replaces">,
  retirement: Retirement,
): Change[] {
  const [old = [], now = []] = [before, after].map((migration) => [
    ...migration[list].flatMap((reference) => retirement.targetOf(reference, migration) ?? []),
    ...(list === "dependencies" ? migration.swappable.map(({ setting, label }) => setting ?? label ?? "") : []),
  ]);
  const added = unique(now.filter((name) => !old.includes(name)));
  const removed = unique(old.filter((name) => !now.includes(name)));
  if (added.length + removed.length === 0 || cannotLoad(before, retirement.branch.base)) return [];
  const reference = after[list].find((each) => retirement.targetOf(each, after) === added[0]);
  const details = [
    added.length > 0 && `It adds ${listed(added.map(quoted))}.`,
    removed.length > 0 && `It removes ${listed(removed.map(quoted))}.`,
    "New databases may run the migration in another order, and old ones may refuse to migrate.",
  ];
  const attribute = list === "dependencies" ? list : "run_before";
  return [
    {
      line: reference ? lineOf(after, list, reference) : lineOfAttribute(after, attribute),
      what: `changes the ${quoted(attribute)} of`,
      consequence: details.filter(Boolean).join(" "),
    },
  ];
}

/** No database can have run a migration that Django cannot load, so it may be mended. */
function cannotLoad(migration: Migration, base: Graph): boolean {
  const broken = [...base.missing.map(({ from }) => from), ...base.cycles().flat()];
  return broken.some((each) => keyOf(each) === keyOf(migration));
}

/** The only safe change to `replaces` is to take out originals whose files are deleted. */
function changedReplaces(before: Migration, after: Migration, retirement: Retirement): Change[] {
  const [old, now] = [retirement.originalsOf(before), retirement.originalsOf(after)];
  const [oldKeys, nowKeys] = [new Set(old.map(keyOf)), new Set(now.map(keyOf))];
  const isWrong =
    now.some((each) => !oldKeys.has(keyOf(each))) ||
    old.some((each) => !nowKeys.has(keyOf(each)) && retirement.isKept(each));
  const consequence = "Django would misjudge what a database has run, and repeat or skip work.";
  return isWrong ? [{ line: lineOfAttribute(after, "replaces"), what: "changes the `replaces` of", consequence }] : [];
}

function changedOperations(before: Migration, after: Migration, retirement: Retirement): Change[] {
  const { apps } = retirement.branch.base;
  const old = signedOperations(before, apps).map(({ signature }) => signature);
  const isSame = (now: readonly SignedOperation[]): boolean =>
    old.length === now.length && now.every(({ signature }, index) => signature === old[index]);
  if (isSame(signedOperations(after, apps))) return [];
  const now = signedOperations(after, apps, renamedFunctions(before, after, retirement.branch));
  if (isSame(now)) return [];
  const consequence = "A database that has run it will never get the change, and will differ from a new one.";
  const altered = now.filter(({ signature }) => !old.includes(signature));
  if (altered.length === 0)
    return [
      {
        line: lineOfAttribute(after, "operations"),
        what: now.length < old.length ? "removes operations from" : "rearranges the operations of",
        consequence,
      },
    ];
  const verb = now.length - altered.length === old.length ? "adds" : "changes";
  return altered.map(({ operation }) => ({
    line: operation.line,
    what: `${verb} this ${quoted(operation.className)} in`,
    consequence,
  }));
}

function lineOfAttribute({ file }: Migration, name: string): number {
  return (migrationAttribute(file, name) ?? migrationClass(file))?.line ?? 1;
}
