/**
 * New files with `replaces`. A database that has run the originals never runs the squash, and a new database runs only
 * the squash. So the two must do the same, and the list must name what databases have really run.
 */

import type { Branch } from "../../branch/branch.ts";
import { fileName, type MergedGraph } from "../../branch/merged-graph.ts";
import { groupBy, unique } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { listed, quoted } from "../../core/words.ts";
import { Graph } from "../../django/graph/graph.ts";
import type { Reference } from "../../django/graph/header.ts";
import { fullName, keyOf, lineOf, type Migration, type Named } from "../../django/graph/migration.ts";
import { Retirement } from "./retirement.ts";
import { unsoundSquash } from "./rules.ts";
import { compareCode } from "./squash-code.ts";
import { compareSchemas } from "./squash-schema.ts";

const RUN_VERIFY = "Run `oneleaf verify` to compare real databases.";

export function findUnsoundSquashes(branch: Branch, mergedGraph: MergedGraph): Finding[] {
  if (branch.squashes.length === 0) return [];
  const retirement = new Retirement(branch);
  const before = graphBefore(branch, retirement);
  const ofLists = new Map(
    branch.squashes.map((squash) => [squash, checkList(squash, before, mergedGraph, retirement)]),
  );
  const withBadList = new Set([...ofLists].flatMap(([{ app }, found]) => (found.length > 0 ? [app] : [])));

  // A history can be squashed into several files that share the work out anew, so an app's squashes are judged together.
  const touched = branch.squashes.flatMap((squash) =>
    unique(retirement.originalsOf(squash).map(({ app }) => app)).map((app) => ({ app, squash })),
  );
  const ofEffects = [...groupBy(touched, ({ app }) => app)].flatMap(([app, pairs]) => {
    const [first, ...others] = pairs.map(({ squash }) => squash);
    if (!first || retirement.isRemoved(app) || pairs.some(({ squash }) => withBadList.has(squash.app))) return [];
    const squashes = [first, ...others] as const;
    const named = squashes.flatMap((squash) => retirement.originalsOf(squash));
    const originals = unique(named.flatMap((each) => (each.app === app && before.nodeFor(app, each.name)) || []));
    const cutThrough = originals.find((each) => isCutThrough(each, new Set(named.map(keyOf)), retirement));
    if (cutThrough)
      return [
        notCompared(first, `replaces only a part of ${quoted(cutThrough.name)}, whose originals are gone`, RUN_VERIFY),
      ];
    const isPartial = squashes.some((squash) => squash.replaces.some((pair) => !isLive(pair, squash, retirement)));
    const squashing = { app, squashes, originals, before, after: branch.result, isPartial };
    return originals.length > 0 ? [...compareSchemas(squashing), ...compareCode(squashing)] : [];
  });
  return [...[...ofLists.values()].flat(), ...ofEffects];
}

/** The graph that existing databases follow: without the new squashes, and with the files that the branch deletes. */
function graphBefore({ base, result, squashes }: Branch, retirement: Retirement): Graph {
  const isNew = new Set(squashes);
  const added = result.files.filter((each) => !isNew.has(each) && !base.file(each.app, each.name));
  const replaced = new Set(squashes.flatMap((squash) => retirement.originalsOf(squash)).map(keyOf));
  return new Graph([...base.files, ...added], base.apps, (merged) => isCutThrough(merged, replaced, retirement));
}

/** Whether the new squashes replace some originals of a merged squash, but not all. */
function isCutThrough(merged: Migration, replaced: ReadonlySet<string>, retirement: Retirement): boolean {
  const isReplaced = retirement.originalsOf(merged).map((each) => replaced.has(keyOf(each)));
  return !replaced.has(keyOf(merged)) && isReplaced.includes(true) && isReplaced.includes(false);
}

function notCompared(squash: Migration, cause: string, help: string): Finding {
  const line = squash.gaps.find(({ list }) => list === "replaces")?.line ?? lineOf(squash, "replaces");
  const message = `${quoted(fullName(squash))} ${cause}, so it was not compared with its originals.`;
  return { ...finding(unsoundSquash, { path: squash.path, line }, message, help), severity: "warning" };
}

/** Whether an entry names an app that is in the repository and stays there. Others are how an app takes over a label. */
function isLive({ label }: Reference, squash: Migration, retirement: Retirement): boolean {
  const app = retirement.branch.base.apps.resolve(label, squash.app);
  return app !== undefined && !retirement.isRemoved(app);
}

function checkList(
  squash: Migration,
  before: Graph,
  { history, sides }: MergedGraph,
  retirement: Retirement,
): Finding[] {
  const { base, baseName, result } = retirement.branch;
  const name = quoted(fullName(squash));
  const at = (original?: Named): { path: string; line: number } => ({
    path: squash.path,
    line: lineOf(squash, "replaces", original && { label: original.app.label, name: original.name }),
  });
  const names = (some: readonly Named[]): string =>
    listed(
      some.map((each) => quoted(each.name)),
      4,
    );

  if (squash.gaps.some(({ list }) => list === "replaces"))
    return [notCompared(squash, "has a `replaces` that is computed", "Write `replaces` as literal pairs.")];

  const inApp = retirement.originalsOf(squash).filter(({ app }) => app === squash.app);
  const isMerged = (each: Named): boolean => base.nodeFor(each.app, each.name) !== undefined || history.wasOnBase(each);
  const held = new Set(
    sides.own.filter((each) => each.path !== squash.path).map((each) => keyOf({ app: each.app, name: fileName(each) })),
  );
  const unknown = inApp.filter(
    (each) => !isMerged(each) && !held.has(keyOf(each)) && !before.file(each.app, each.name),
  );
  if (unknown.length > 0) {
    const consequence =
      unknown.length === inApp.length
        ? "A database that has recorded such a name takes this migration for applied, and can skip those that it depends on."
        : "Django takes a database that has run only the others to be part-way through, so it never runs this file there.";
    const message = `${name} replaces ${names(unknown)}, which ${quoted(baseName)} never had and this branch does not hold. ${consequence}`;
    const help = `If a file was left out, commit it. Otherwise take ${names(unknown)} out of \`replaces\`, and keep new work in a migration without \`replaces\`. If your own database applied an old name, run \`oneleaf sync\`.`;
    return [finding(unsoundSquash, at(unknown[0]), message, help)];
  }

  const unmerged = inApp.filter((each) => !isMerged(each));
  const deleted = inApp.filter((each) => base.file(each.app, each.name) && !result.file(each.app, each.name));
  if (unmerged.length === 0 || deleted.length === 0) return [];
  const message = `${name} replaces ${names(unmerged)}, which no database at ${quoted(baseName)} has run. Such a database needs all of the originals, but this branch deletes ${names(deleted)}.`;
  return [
    finding(
      unsoundSquash,
      at(deleted[0]),
      message,
      "Restore the originals. Delete them once every database has run them all.",
    ),
  ];
}
