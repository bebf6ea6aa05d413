/** Reads all that comparing a branch with its base takes. Everything after this is pure, or asks git one question. */

import { appsNeedingHistory, MergedGraph } from "../branch/merged-graph.ts";
import type { PastChange } from "../branch/rename-history.ts";
import { movedApps, type Sides, separateSides } from "../branch/sides.ts";
import type { Config } from "../core/config.ts";
import { mayBeText } from "../core/tree.ts";
import { isInUsualFolder } from "../django/project/discovery.ts";
import { Project } from "../django/project/project.ts";
import { fileHistory } from "../git/history.ts";
import { loadParser, parsingIfNeeded } from "./assets.ts";
import type { Reading, Request } from "./sides.ts";

export interface Comparison extends Reading {
  readonly config: Config;
  readonly mergedGraph: MergedGraph;
}

export async function compare(reading: Reading): Promise<Comparison> {
  const { repository, base, trees, changedPaths, hasBase } = reading;
  // A plan will want both. They start early to overlap with reading, except that a partial clone would fetch for a merge.
  const headStart = changedPaths.some(isInUsualFolder)
    ? [loadParser(), hasBase || repository.remote ? undefined : reading.gitMerge().catch(() => {})]
    : [];
  const [{ config, apps, settings }] = await Promise.all([reading.findApps(), ...headStart]);

  const project = new Project(apps, settings, movedApps(apps, trees));
  if (changedPaths.some((path) => project.appOf(path))) {
    // A migration may move, and any text that the branch changed may name it.
    const texts = changedPaths.filter(mayBeText);
    await Promise.all([repository.objects.load([trees.mergeBase, trees.base, trees.head], texts), loadParser()]);
  }
  const sides = await parsingIfNeeded(() => separateSides(base.name, project, trees, changedPaths));
  return { ...reading, config, mergedGraph: new MergedGraph(sides, await pastOf(reading, sides)) };
}

async function pastOf({ repository, base, head }: Request, sides: Sides): Promise<PastChange[]> {
  const folders = appsNeedingHistory(sides).map((app) => app.path);
  if (folders.length === 0) return [];
  // `git rebase` replaces commits, so an old name may live on only where the branch was before.
  const earlier = head.workTree ? ["ORIG_HEAD", ...(head.workTree.incoming ? [head.workTree.incoming] : [])] : [];
  const events = await fileHistory(repository, [head.commit, base.commit, ...earlier], folders);
  const ofMigrations = events.filter(({ path }) => sides.project.appOf(path));
  await repository.objects.loadIds(ofMigrations.map(({ id }) => id));
  return ofMigrations.flatMap(({ commit, kind, path, id }) => {
    const app = sides.project.appOf(path);
    return app ? [{ commit, kind, migration: sides.project.migration(app, path, repository.objects.blob(id)) }] : [];
  });
}
