/** Edits to the file of a merged migration. */

import { finding } from "../../core/finding.ts";
import { listed, quoted } from "../../core/words.ts";
import type { Graph } from "../../django/graph/graph.ts";
import { type ListName, migrationAttribute, migrationClass, parseHeader } from "../../django/graph/header.ts";
import { keyOf, lineOf, type Migration } from "../../django/graph/migration.ts";
import { type HasMoved, operationEdits } from "./operation-edits.ts";
import type { Retirement } from "./retirement.ts";
import { editedHistory } from "./rules.ts";
import { alreadyOnBase, type HistoryEdit, HOW_TO_SILENCE } from "./wording.ts";

interface Change {
  readonly line: number;
  /** Completes "This branch ... <the migration>". */
  readonly what: string;
  readonly consequence: string;
  readonly fix?: string;
}

export function findEdits(
  before: Migration,
  after: Migration,
  retirement: Retirement,
  hasMoved: HasMoved,
): HistoryEdit[] {
  // No database can have run a file with a syntax error, and one that still has it gets a finding of its own.
  if ([before, after].some(({ unreadable, file }) => unreadable ?? parseHeader(file).header.unreadable)) return [];
  const changesSince = (earlier: Migration): Change[] => [
    ...changedReferences(earlier, after, "dependencies", retirement),
    ...changedReferences(earlier, after, "runBefore", retirement),
    ...changedReplaces(earlier, after, retirement),
    ...changedOperations(earlier, after, retirement, hasMoved),
  ];
  const found = changesSince(before);
  // The base may have taken the same change since.
  const onBase = retirement.branch.base.file(before.app, before.name) ?? before;
  if (found.length > 0 && onBase !== before && changesSince(onBase).length === 0) return [];
  return found.map(({ line, what, consequence, fix = "Undo that, and put the change in a new migration." }) => ({
    ...finding(
      editedHistory,
      { path: after.path, line },
      `This branch ${what} ${alreadyOnBase(before, retirement.branch)}. ${consequence}`,
      `${fix} ${HOW_TO_SILENCE}`,
    ),
    affectedMigrations: [before],
  }));
}

function changedReferences(
  before: Migration,
  after: Migration,
  list: Exclude<ListName, "replaces">,
  retirement: Retirement,
): Change[] {
  const targetsOf = (migration: Migration): Set<string> =>
    new Set([
      ...migration[list].flatMap((reference) => retirement.targetOf(reference, migration) ?? []),
      ...(list === "dependencies" ? migration.swappable.map(({ setting, label }) => setting ?? label ?? "") : []),
    ]);
  const [old, now] = [targetsOf(before), targetsOf(after)];
  const added = [...now].filter((name) => !old.has(name));
  const removed = [...old].filter((name) => !now.has(name));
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
      fix: "Undo that. To order later work, add a new migration that depends on both.",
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
  return isWrong
    ? [
        {
          line: lineOfAttribute(after, "replaces"),
          what: "changes the `replaces` of",
          consequence,
          fix: "Undo that. To squash more, add a new squash.",
        },
      ]
    : [];
}

function changedOperations(before: Migration, after: Migration, { branch }: Retirement, hasMoved: HasMoved): Change[] {
  const consequence = "A database that has run it will never get the change, and will differ from a new one.";
  return operationEdits(before, after, branch.base, hasMoved).map((edit) => {
    if ("operation" in edit)
      return {
        line: edit.operation.line,
        what: `${edit.kind} this ${quoted(edit.operation.className)} in`,
        consequence,
      };
    const line = lineOfAttribute(after, "operations");
    if (edit.kind === "reorders") return { line, what: "rearranges the operations of", consequence };
    return {
      line,
      what: "removes operations from",
      consequence: "A database that has not run it yet will skip that work, and differ from one that has.",
      fix: "Put them back. To undo their effect, add a new migration.",
    };
  });
}

function lineOfAttribute({ file }: Migration, name: string): number {
  return (migrationAttribute(file, name) ?? migrationClass(file))?.line ?? 1;
}
