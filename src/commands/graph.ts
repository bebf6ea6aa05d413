/** `oneleaf graph`: the migration graph of one tree, or the order in which Django would run it. */
import { closest } from "fastest-levenshtein";
import { cycleAmong, ringAmong } from "../checks/graph/faults.ts";
import { missingParent } from "../checks/graph/missing.ts";
import { unreadableFindings } from "../checks/graph/unreadable.ts";
import { UserError } from "../core/errors.ts";
import type { Finding } from "../core/finding.ts";
import { listed, quoted } from "../core/words.ts";
import { Graph } from "../django/graph/graph.ts";
import type { Reference } from "../django/graph/header.ts";
import { type App, compareApps, compareMigrations, fullName, type Migration } from "../django/graph/migration.ts";
import type { Checkout } from "../git/repository.ts";
import { readWorkTree } from "../git/work-tree.ts";
import { loadProject } from "../load/project.ts";
import { requireWorkTree } from "../load/request.ts";
import type { GraphView, Pair } from "../output/graph-view.ts";

export interface GraphOptions {
  readonly ref?: string;
  /** True for the whole plan, or a target such as "shop.0003". */
  readonly plan?: string | boolean;
  readonly backwards?: boolean;
}

export async function graph(
  checkout: Checkout,
  labels: readonly string[],
  options: GraphOptions,
): Promise<{ view: GraphView; problems: Finding[] }> {
  const { repository, gitFolder, folder } = checkout;
  if (options.backwards && !options.plan)
    throw new UserError("`--backwards` needs `--plan`.", "Run `oneleaf graph --plan APP.NAME --backwards`.");
  const tree =
    options.ref === undefined
      ? (await readWorkTree(repository, requireWorkTree(checkout, "Name a branch with `--ref`."), gitFolder)).tree
      : await repository.objects.tree((await repository.resolve(options.ref)).commit);
  const { project } = await loadProject(repository, tree, { folder, confined: false });
  const loaded = new Graph(project.migrationsIn(tree), project.apps);
  const apps = labels.length > 0 ? labels.flatMap((label) => appsCalled(label, loaded)) : project.apps.all;
  const shown = [...new Set(apps)].sort(compareApps);

  const pairs = (references: readonly Reference[]): Pair[] => references.map(({ label, name }) => [label, name]);
  const view: GraphView = {
    apps: shown.map((app) => ({
      label: app.label,
      path: app.path,
      leaves: loaded.leaves(app).map(({ name }) => name),
      migrations: loaded.files
        .filter((migration) => migration.app === app)
        .sort(compareMigrations)
        .map((migration) => ({
          name: migration.name,
          dependencies: pairs(migration.dependencies),
          runBefore: pairs(migration.runBefore),
          replaces: pairs(migration.replaces),
          parents: loaded.isInUse(migration)
            ? loaded.parents(migration).map(({ app, name }) => ({ ...app, name }))
            : undefined,
        })),
    })),
    plan: options.plan ? planOf(loaded, shown, options).map(({ app, name }) => [app.label, name]) : undefined,
  };
  return {
    view,
    problems: [
      ...unreadableFindings(loaded),
      ...loaded.missing.map((each) => missingParent(each, loaded)),
      ...loaded.cycles().map((members) => cycleAmong(members)),
      ...loaded.rings.map((members) => ringAmong(members)),
    ],
  };
}

export function appsCalled(label: string, { apps }: Graph): App[] {
  const matches = apps.all.filter((app) => app.label === label || app.path === label);
  if (matches.length > 0) return matches;
  const known = apps.all.map((app) => app.label);
  throw new UserError(
    `No app with migrations has the label ${quoted(label)}.`,
    known.length > 0
      ? `Did you mean ${quoted(closest(label, known))}?`
      : "No migrations folder was found. Each needs an __init__.py.",
  );
}

function planOf(loaded: Graph, apps: readonly App[], { plan, backwards }: GraphOptions): Migration[] {
  const targets =
    typeof plan === "string"
      ? [targetCalled(plan, loaded)]
      : apps.flatMap((app) => (backwards ? loaded.roots(app) : loaded.leaves(app)));
  return backwards ? loaded.backwardsPlan(targets) : loaded.forwardsPlan(targets);
}

/** A unique prefix will do, as for `manage.py migrate`. */
function targetCalled(target: string, loaded: Graph): Migration {
  const [label = "", prefix = ""] = target.split(".");
  const candidates = appsCalled(label, loaded).flatMap((app) => loaded.nodesOf(app));
  const exact = appsCalled(label, loaded).flatMap((app) => loaded.nodeFor(app, prefix) ?? []);
  const matches = exact.length > 0 ? exact : candidates.filter(({ name }) => name.startsWith(prefix));
  if (matches.length === 1 && matches[0]) return matches[0];
  const names = (matches.length > 0 ? matches : candidates).map(fullName);
  throw new UserError(
    `${quoted(target)} names ${matches.length > 0 ? "more than one" : "no"} migration.`,
    matches.length > 0
      ? `Choose one of ${listed(names.map(quoted))}.`
      : `Did you mean ${quoted(closest(target, names))}?`,
  );
}
