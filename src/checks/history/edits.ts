/** Edits to the file of a merged migration. */

import { finding, type Severity } from "../../core/finding.ts";
import { listed, quoted } from "../../core/words.ts";
import type { Graph } from "../../django/graph/graph.ts";
import { type ListName, parseHeader, type Reference } from "../../django/graph/header.ts";
import { keyOf, lineOf, type Migration } from "../../django/graph/migration.ts";
import { migrationAttribute, migrationClass } from "../../django/graph/migration-class.ts";
import { operationEdits } from "./operation-edits.ts";
import { judgeNewChild, judgeNewParent, stillFollows } from "./parents.ts";
import { hasMovedSafely, isDroppedBackfill } from "./removals.ts";
import type { Retirement } from "./retirement.ts";
import { editedHistory } from "./rules.ts";
import type { Version } from "./version.ts";
import { alreadyOnBase, type HistoryEdit, HOW_TO_ACCEPT, HOW_TO_SILENCE, WITHOUT_BACKFILL } from "./wording.ts";

interface Change {
  readonly line: number;
  /** Completes "This branch ... <the migration>". */
  readonly what: string;
  readonly consequence: string;
  readonly fix?: string;
  readonly severity?: Severity;
}

export function findEdits(old: Version, now: Version, retirement: Retirement): HistoryEdit[] {
  const [before, after] = [old.migration, now.migration];
  // No database can have run a file with a syntax error, and one that still has it gets a finding of its own.
  if ([before, after].some(({ unreadable, file }) => unreadable ?? parseHeader(file).header.unreadable)) return [];
  const changesSince = (earlier: Migration): Change[] => [
    ...changedReferences(earlier, after, "dependencies", retirement),
    ...changedReferences(earlier, after, "runBefore", retirement),
    ...changedReplaces(earlier, after, retirement),
    ...changedOperations({ ...old, migration: earlier }, now, retirement),
  ];
  const found = changesSince(before);
  // The base may have taken the same change since.
  const onBase = retirement.branch.base.file(before.app, before.name) ?? before;
  if (found.length > 0 && onBase !== before && changesSince(onBase).length === 0) return [];
  return found.map(
    ({ line, what, consequence, severity = "error", fix = "Undo that, and put the change in a new migration." }) => ({
      ...finding(
        editedHistory,
        { path: after.path, line },
        `This branch ${what} ${alreadyOnBase(before, retirement.branch)}. ${consequence}`,
        `${fix} ${severity === "error" ? HOW_TO_SILENCE : HOW_TO_ACCEPT}`,
      ),
      severity,
      affectedMigrations: [before],
    }),
  );
}

function changedReferences(
  before: Migration,
  after: Migration,
  list: Exclude<ListName, "replaces">,
  retirement: Retirement,
): Change[] {
  const { branch } = retirement;
  const targetsOf = (migration: Migration): Map<string, Reference> => {
    const swappable = (list === "dependencies" ? migration.swappable : []).map((each) => {
      const label = branch.base.apps.labelOfSwappable(each, migration.app) ?? "";
      return [each.setting ?? each.label ?? "", { label, name: "__first__" }] as const;
    });
    const named = migration[list].flatMap((reference) => {
      const target = retirement.targetOf(reference, migration);
      return target === undefined ? [] : [[target, reference] as const];
    });
    return new Map([...named, ...swappable]);
  };
  const [old, now] = [targetsOf(before), targetsOf(after)];
  const isParent = list === "dependencies";
  const added = [...now]
    .filter(([name]) => !old.has(name))
    .map(([name, reference]) => ({
      name,
      reference,
      why: (isParent ? judgeNewParent : judgeNewChild)(after, reference, branch),
    }))
    .filter(({ why }) => why !== "implied");
  // A parent that the branch deletes has a finding of its own.
  const removed = [...old]
    .filter(
      ([name, reference]) =>
        !now.has(name) &&
        !(isParent && (stillFollows(after, reference, branch) || retirement.isDeleted(reference, before))),
    )
    .map(([name]) => name);
  const [first] = added;
  if (added.length + removed.length === 0 || cannotLoad(before, branch.base)) return [];
  const attribute = isParent ? list : "run_before";
  const line = first ? lineOf(after, list, first.reference) : lineOfAttribute(after, attribute);
  const names = listed(added.map(({ name }) => quoted(name)));
  if (removed.length === 0 && added.every(({ why }) => why === "needed"))
    return [
      {
        line,
        severity: "warning",
        what: `adds ${names} to the ${quoted(attribute)} of`,
        consequence:
          "New databases need that order. One that has run only the later of the two will refuse to migrate.",
        fix: `Bring every database up to ${quoted(branch.baseName)} before you deploy this.`,
      },
    ];
  const details = [
    first && `It adds ${names}.`,
    removed.length > 0 && `It removes ${listed(removed.map(quoted))}.`,
    "New databases may run the migration in another order, and old ones may refuse to migrate.",
  ];
  return [
    {
      line,
      what: `changes the ${quoted(attribute)} of`,
      consequence: details.filter(Boolean).join(" "),
      fix: "Undo that. To order later work, add a new migration that depends on both.",
    },
  ];
}

/** No database can have run a migration that Django cannot load, so it may be mended. */
function cannotLoad(migration: Migration, base: Graph): boolean {
  const broken = [...base.missing.map(({ from }) => from), ...base.cycles().flat(), ...base.rings.flat()];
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
  return isWrong && !retirement.branch.base.rings.flat().some((each) => keyOf(each) === keyOf(before))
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

function changedOperations(before: Version, after: Version, { branch }: Retirement): Change[] {
  const edits = operationEdits(before, after, branch.base);
  const removed = edits.removed.filter((operation) => !hasMovedSafely(before.migration, operation, branch));
  const line = lineOfAttribute(after.migration, "operations");
  const consequence = "A database that has run it will never get the change, and will differ from a new one.";
  const verb =
    before.migration.file === after.migration.file
      ? "changes the file read by"
      : removed.length > 0
        ? "changes"
        : "adds";
  const swaps = edits.swapped.map(
    ({ operation, name, from, to }): Change => ({
      line: operation.line,
      severity: "warning",
      what: `swaps ${quoted(from)} for ${quoted(to)} as the class of ${quoted(name)} in`,
      consequence: "oneleaf cannot tell whether both give the same column. If not, old and new databases will differ.",
      fix: "Compare what `manage.py sqlmigrate` prints before and after the edit.",
    }),
  );
  if (edits.added.length > 0)
    return [
      ...swaps,
      ...edits.added.map((each) => ({
        line: each.line,
        what: `${verb} this ${quoted(each.className)} in`,
        consequence,
      })),
    ];
  if (edits.isReordered) return [...swaps, { line, what: "rearranges the operations of", consequence }];
  if (removed.length === 0) return swaps;
  const removal: Change = removed.every((operation) => isDroppedBackfill(before.migration, operation, branch))
    ? { line, severity: "warning", what: "removes a backfill from", ...WITHOUT_BACKFILL }
    : {
        line,
        what: "removes operations from",
        consequence: "A database that has not run it yet will skip that work, and differ from one that has.",
        fix: "Put them back. To undo their effect, add a new migration.",
      };
  return [...swaps, removal];
}

function lineOfAttribute({ file }: Migration, name: string): number {
  return (migrationAttribute(file, name) ?? migrationClass(file))?.line ?? 1;
}
