/** The migrations that must be replayed to resolve the branch's clashes, and what else is known of both sides. */

import { Ancestry } from "../../branch/ancestry.ts";
import type { Branch } from "../../branch/branch.ts";
import { withOriginals } from "../../branch/merged-graph.ts";
import type { Sides } from "../../branch/sides.ts";
import type { Clash } from "../../checks/clash/clash.ts";
import { unique, uniqueBy } from "../../core/collections.ts";
import { refuse } from "../../django/edit/refusal.ts";
import { keyOf, type Migration } from "../../django/graph/migration.ts";
import { touchesOf } from "../../django/operations/touches.ts";
import type { Apps } from "../../django/project/apps.ts";
import { automaticIndexName } from "../../django/state/index-names.ts";
import { ModelHistory } from "../../django/state/model-history.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import { stepsIn } from "../../django/state/replay.ts";
import type { AdjustmentContext } from "./adjustment.ts";
import { ModelSources } from "./model-sources.ts";

/** Each list is in the order that it runs, and holds only migrations that bear on the models that the branch uses. */
export interface Histories {
  readonly apps: Apps;
  readonly base: readonly Migration[];
  /** The branch's migrations, as written. */
  readonly added: readonly Migration[];
  /** The same, with all that they were written against. */
  readonly branch: readonly Migration[];
  /** What one of `added` was written against. */
  before(migration: Migration): readonly Migration[];
  /** The models that the branch's operations act on, and others that its clashes are about. */
  readonly models: readonly ModelId[];
  readonly facts: Pick<AdjustmentContext, "apps" | "baseName" | "hasDataCode" | "sources" | "isOnBase" | "isAutomatic">;
}

export function historiesOf(branch: Branch, sides: Sides, clashes: readonly Clash[]): Histories {
  const { apps } = branch.base;
  const settled = alreadyRebased(branch, clashes);
  const added = branch.added.map(({ written }) => written).filter((each) => !settled.includes(each));
  const operations = stepsIn(added, apps).map(({ operation }) => operation);
  const models = uniqueBy(
    [
      ...operations.flatMap((each) => ("model" in each ? [each.model] : [])),
      ...clashes.flatMap(({ detail }) =>
        detail.kind === "in-use" ? [detail.user.model] : detail.kind === "missing" ? [detail.need.model] : [],
      ),
    ],
    ({ key }) => key,
  );
  const used = uniqueBy(
    [...models, ...operations.flatMap((each) => touchesOf(each).needs).map(({ model }) => model)],
    ({ key }) => key,
  );

  const base = withOriginals(branch.base);
  const relevant = new Set([
    ...new ModelHistory(unique([...base.nodes, ...branch.written.files]), apps).neededFor(used),
    ...added,
  ]);
  const ancestry = new Ancestry(branch);
  const before = (migration: Migration): Migration[] =>
    ancestry.of(migration).plan.filter((each) => relevant.has(each));
  const own = new Set(added);
  const onBase = new Set([...relevant, ...settled].filter((each) => !own.has(each)));
  const sources = new ModelSources(sides);
  return {
    apps,
    base: [...base.forwardsPlan().filter((each) => relevant.has(each)), ...settled],
    added,
    branch: unique(added.flatMap((each) => [...before(each), each])),
    before,
    models,
    facts: {
      apps,
      baseName: branch.baseName,
      hasDataCode: operations.some(({ kind }) => kind === "RunPython" || kind === "RunSQL"),
      sources,
      isOnBase: ({ migration }) => onBase.has(migration),
      isAutomatic: (model, index) =>
        automaticIndexName(model, index) === index.name && !sources.isNamedInModels(index.name),
    },
  };
}

/**
 * `git rebase` replays one commit at a time. A migration that was resolved at an earlier stop holds the base's changes,
 * and the next commit's migration was written without them. So the earlier one counts as part of the base.
 */
function alreadyRebased({ added, base, written }: Branch, clashes: readonly Clash[]): Migration[] {
  const own = added.map((each) => each.written);
  const causes = clashes.flatMap(({ step, cause }) =>
    own.includes(step.migration) && own.includes(cause.migration) ? [cause] : [],
  );
  const earlier = written.ancestors(causes.map(({ migration }) => migration));
  const settled = own.filter((each) => earlier.has(each));
  for (const migration of settled) {
    const ancestors = new Set([...written.ancestors([migration])].map(keyOf));
    if (
      !withOriginals(base)
        .leaves(migration.app)
        .every((leaf) => ancestors.has(keyOf(leaf)))
    )
      refuse("both operations are this branch's own", { path: migration.path, line: causes[0]?.operation?.line ?? 1 });
  }
  return settled;
}
