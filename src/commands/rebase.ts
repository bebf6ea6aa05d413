/** `oneleaf rebase`: applies the plan to the work tree, or commits it. */

import { buildCommits } from "../apply/commits.ts";
import { plannedContent } from "../apply/merge-result.ts";
import { applyChanges } from "../apply/work-tree.ts";
import { UserError } from "../core/errors.ts";
import type { FileChange } from "../core/report.ts";
import { bytesIfFile } from "../core/tree.ts";
import { listed, quoted } from "../core/words.ts";
import { isMarkerFile } from "../django/project/marker-files.ts";
import type { Checkout } from "../git/repository.ts";
import { requireWorkTree, resolveRequest } from "../load/request.ts";
import type { RebaseResult } from "../output/text.ts";
import { type Analysis, check } from "./check.ts";

export interface RebaseOptions {
  readonly base?: string;
  readonly dryRun?: boolean;
  readonly commit?: boolean;
  readonly force?: boolean;
}

export interface Rebased extends RebaseResult {
  readonly analysis: Analysis;
}

export async function rebase(checkout: Checkout, options: RebaseOptions): Promise<Rebased> {
  const root = requireWorkTree(checkout, "Run `oneleaf rebase` in a clone that has the branch checked out.");
  const request = await resolveRequest(checkout, options.base);
  const { repository, head } = request;
  const { operation, dirty = new Set<string>() } = head.workTree ?? {};
  if (options.commit && operation) {
    throw new UserError(
      `A ${operation} is in progress, so \`--commit\` cannot add commits.`,
      `Run \`oneleaf rebase\` without \`--commit\`, then \`git ${operation} --continue\`.`,
    );
  }
  const side = options.commit ? { ...head, workTree: undefined } : head;
  const analysis = await check({ ...request, head: side }, options.force);
  const { report } = analysis;
  const { project } = analysis.comparison.mergedGraph.sides;
  const isCovered = (path: string): boolean => Boolean(project.appOf(path)) || isMarkerFile(path);
  const uncommitted = options.commit ? [...dirty].filter(isCovered) : [];
  if (uncommitted.length > 0) {
    throw new UserError(
      `\`--commit\` rebases what is committed, but there are uncommitted changes to ${listed(uncommitted.map(quoted))}.`,
      "Commit or stash them first, or run `oneleaf rebase` without `--commit`.",
    );
  }

  const changes = report.rebase === "blocked" ? [] : withSettledPaths(analysis);
  const done = { analysis, report, changes, commits: [], operation };
  if (options.dryRun || changes.length === 0) return done;
  if (options.commit) {
    const commits = await buildCommits(analysis);
    await fastForward(checkout, commits.at(-1)?.id ?? head.commit);
    return { ...done, commits };
  }
  applyChanges(root, changes, settledModes(analysis));
  const { resolvablePaths } = analysis.comparison;
  if (operation || resolvablePaths.size > 0) {
    // git goes on only once the paths that it stopped on are staged. Other files may hold the author's unstaged work.
    const paths = changes.flatMap((change) => (change.kind === "rename" ? [change.from, change.to] : [change.path]));
    const input = [...paths, ...resolvablePaths]
      .filter(isCovered)
      .map((path) => `${path}\0`)
      .join("");
    await repository.git.bytes(["update-index", "--add", "--remove", "-z", "--stdin"], { input });
  }
  return done;
}

/** The plan as it applies to a disk on which git has left conflict markers. */
function withSettledPaths({ comparison, plan, report }: Analysis): FileChange[] {
  const { resolvablePaths, head, repository } = comparison;
  const planned = plannedContent(comparison, plan);
  const settled = new Map<string, FileChange>();
  for (const path of resolvablePaths) {
    const [content, before] = [planned(path), head.workTree && bytesIfFile(head.workTree.tree, path)];
    if (content === undefined || !before) continue;
    const after = content && ("bytes" in content ? content.bytes : repository.objects.blob(content.id));
    settled.set(path, after ? { kind: "edit", path, before, after } : { kind: "delete", path, before });
  }
  const remaining = report.plan.flatMap((change): FileChange[] => {
    if (change.kind !== "rename") return settled.has(change.path) ? [] : [change];
    const { from, to, before, after } = change;
    if (settled.has(to)) return settled.has(from) ? [] : [{ kind: "delete", path: from, before }];
    return [settled.has(from) ? { kind: "create", path: to, after } : change];
  });
  return [...remaining, ...settled.values()];
}

/** A file that git stopped on has the mode of only one side. Its own and that of where it moves are the plan's. */
function settledModes({ comparison, plan }: Analysis): Map<string, number> {
  const { resolvablePaths } = comparison;
  const planned = plannedContent(comparison, plan);
  const moved = plan.changes.flatMap((change) =>
    change.kind === "rename" && resolvablePaths.has(change.from) ? change.to : [],
  );
  return new Map(
    [...resolvablePaths, ...moved].map((path) => [path, planned(path)?.mode === "100755" ? 0o755 : 0o644]),
  );
}

/** git itself keeps uncommitted work, and refuses if the new commits would overwrite any. */
async function fastForward({ repository }: Checkout, commit: string): Promise<void> {
  const env = { GIT_REFLOG_ACTION: "oneleaf rebase" };
  const args = [
    "merge",
    "--ff-only",
    "--no-squash",
    "--no-autostash",
    "--no-overwrite-ignore",
    "--no-verify-signatures",
    "--no-stat",
    commit,
  ];
  const { exitCode, stderr } = await repository.git.attempt(args, { env });
  if (exitCode === 0) return;
  throw new UserError(
    `The branch could not move to the new commits, and nothing was changed. git says: ${stderr.trim()}`,
    "Commit or stash those files, then run again.",
  );
}
