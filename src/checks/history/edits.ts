/** Edits to the file of a merged migration. */
import { unique } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { listed, quoted } from "../../core/words.ts";
import type { Graph } from "../../django/graph/graph.ts";
import { type ListName, migrationAttribute, migrationClass } from "../../django/graph/header.ts";
import { keyOf, lineOf, type Migration } from "../../django/graph/migration.ts";
import type { Retirement } from "./retirement.ts";
import { renamedFunctions, type Signed, signedOperations } from "./signature.ts";
import { BY_COMMENT, merged } from "./wording.ts";

interface Change {
  readonly line: number;
  /** Completes "This branch ... <the migration>". */
  readonly what: string;
  readonly harm: string;
}

export function findEdits(before: Migration, after: Migration, retirement: Retirement): Finding[] {
  // A file that cannot be read has a finding of its own.
  if (before.unreadable || after.unreadable) return [];
  const found = changes(before, after, retirement);
  // The base may have taken the same change since.
  const onBase = retirement.branch.base.file(before.app, before.name) ?? before;
  if (found.length > 0 && onBase !== before && changes(onBase, after, retirement).length === 0) return [];
  return found.map(({ line, what, harm }) =>
    finding(
      "edited-history",
      { path: after.path, line },
      `This branch ${what} ${merged(before, retirement.branch)}. ${harm}`,
      `Undo that, and put the change in a new migration. ${BY_COMMENT}`,
    ),
  );
}

function changes(before: Migration, after: Migration, retirement: Retirement): Change[] {
  return [
    ...ofReferences(before, after, "dependencies", retirement),
    ...ofReferences(before, after, "runBefore", retirement),
    ...ofReplaces(before, after, retirement),
    ...ofOperations(before, after, retirement),
  ];
}

function ofReferences(
  before: Migration,
  after: Migration,
  list: Exclude<ListName, "replaces">,
  retirement: Retirement,
): Change[] {
  const [old = [], now = []] = [before, after].map((migration) => [
    ...migration[list].flatMap((reference) => retirement.meaningOf(reference, migration) ?? []),
    ...(list === "dependencies" ? migration.swappable.map(({ setting, label }) => setting ?? label ?? "") : []),
  ]);
  const added = unique(now.filter((name) => !old.includes(name)));
  const removed = unique(old.filter((name) => !now.includes(name)));
  if (added.length + removed.length === 0 || cannotLoad(before, retirement.branch.base)) return [];
  const reference = after[list].find((each) => retirement.meaningOf(each, after) === added[0]);
  const parts = [
    added.length > 0 && `adds ${listed(added.map(quoted))} to`,
    removed.length > 0 && `removes ${listed(removed.map(quoted))} from`,
  ];
  const attribute = list === "dependencies" ? list : "run_before";
  return [
    {
      line: reference ? lineOf(after, list, reference) : lineOfAttribute(after, attribute),
      what: `${parts.filter(Boolean).join(" and ")} the ${quoted(attribute)} of`,
      harm: "New databases may run it in another order, and old ones may refuse to migrate.",
    },
  ];
}

/** No database can have run a migration that Django cannot load, so mending it is free. */
function cannotLoad(migration: Migration, base: Graph): boolean {
  const broken = [...base.missing.map(({ from }) => from), ...base.cycles().flat()];
  return broken.some((each) => keyOf(each) === keyOf(migration));
}

/** A squash may forget the originals that are gone, and nothing else. */
function ofReplaces(before: Migration, after: Migration, retirement: Retirement): Change[] {
  const [old, now] = [retirement.originalsOf(before), retirement.originalsOf(after)];
  const [oldKeys, nowKeys] = [new Set(old.map(keyOf)), new Set(now.map(keyOf))];
  const isWrong =
    now.some((each) => !oldKeys.has(keyOf(each))) ||
    old.some((each) => !nowKeys.has(keyOf(each)) && retirement.isKept(each));
  const harm = "Django would misjudge what a database has run, and repeat or skip work.";
  return isWrong ? [{ line: lineOfAttribute(after, "replaces"), what: "changes the `replaces` of", harm }] : [];
}

function ofOperations(before: Migration, after: Migration, retirement: Retirement): Change[] {
  const { apps } = retirement.branch.base;
  const old = signedOperations(before, apps).map(({ signature }) => signature);
  const isSame = (now: readonly Signed[]): boolean =>
    old.length === now.length && now.every(({ signature }, index) => signature === old[index]);
  if (isSame(signedOperations(after, apps))) return [];
  const now = signedOperations(after, apps, renamedFunctions(before, after, retirement.branch));
  if (isSame(now)) return [];
  const harm = "A database that has run it will never get the change, and will differ from a new one.";
  const altered = now.filter(({ signature }) => !old.includes(signature));
  if (altered.length === 0)
    return [
      {
        line: lineOfAttribute(after, "operations"),
        what: now.length < old.length ? "removes operations from" : "rearranges the operations of",
        harm,
      },
    ];
  const verb = now.length - altered.length === old.length ? "adds" : "changes";
  return altered.map(({ operation }) => ({
    line: operation.line,
    what: `${verb} this ${quoted(operation.className)} in`,
    harm,
  }));
}

function lineOfAttribute({ file }: Migration, name: string): number {
  return (migrationAttribute(file, name) ?? migrationClass(file))?.line ?? 1;
}
