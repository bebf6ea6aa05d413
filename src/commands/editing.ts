/** What the commands that edit the branch's migrations have in common. */
import { writeRebasedFiles } from "../apply/rebased-files.ts";
import { UserError } from "../core/errors.ts";
import type { FileChange } from "../core/report.ts";
import { listed, quoted } from "../core/words.ts";
import { isMarkerFile } from "../django/project/marker-files.ts";
import type { Checkout } from "../git/repository.ts";
import { saveUncommitted } from "../git/saved-migrations.ts";
import type { Comparison } from "../load/comparison.ts";
import { requireWorkTree, resolveRequest } from "../load/request.ts";
import { type Analysis, check } from "./check.ts";

export interface EditOptions {
  readonly base?: string;
  readonly dryRun?: boolean;
  readonly commit?: boolean;
  readonly force?: boolean;
}

/** The work tree's analysis, or under `--commit` that of the last commit. */
export async function checkForEditing(
  checkout: Checkout,
  command: "rebase" | "fix",
  options: EditOptions,
): Promise<Analysis> {
  requireWorkTree(checkout, `Run \`oneleaf ${command}\` in a clone that has the branch checked out.`);
  const request = await resolveRequest(checkout, options.base);
  if (!options.commit) return check(request, options.force);

  const { operation, dirty = new Set<string>() } = request.head.workTree ?? {};
  if (operation)
    throw new UserError(
      `A ${operation} is in progress, so \`--commit\` cannot add commits.`,
      `Run \`oneleaf ${command}\` without \`--commit\`, then \`git ${operation} --continue\`.`,
    );
  const analysis = await check({ ...request, head: { ...request.head, workTree: undefined } }, options.force);
  const uncommitted = migrationsAndMarkers(analysis.comparison, [...dirty]);
  if (uncommitted.length === 0) return analysis;
  throw new UserError(
    `\`--commit\` ${command === "fix" ? "fixes" : "rebases"} what is committed, but there are uncommitted changes to ${listed(uncommitted.map(quoted))}.`,
    `Commit or stash them first, or run \`oneleaf ${command}\` without \`--commit\`.`,
  );
}

export async function writeToWorkTree(
  comparison: Comparison,
  changes: readonly FileChange[],
  modes: ReadonlyMap<string, number> = new Map(),
): Promise<void> {
  const { repository, head } = comparison;
  // A database may have applied an uncommitted migration, and `sync` will need the file as it was.
  const oldPaths = changes.map((change) => (change.kind === "rename" ? change.from : change.path));
  if (head.workTree) await saveUncommitted(repository.git, head.workTree, migrationsAndMarkers(comparison, oldPaths));
  await writeRebasedFiles(comparison, changes, modes);
}

function migrationsAndMarkers({ project }: Comparison, paths: readonly string[]): string[] {
  return paths.filter((path) => project.appOf(path) !== undefined || isMarkerFile(path));
}
