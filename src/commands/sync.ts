/**
 * `oneleaf sync`: brings the configured database in line with the work tree. Its steps are in
 * oneleaf_runtime/sync/flow.py, since only Django knows the operations. This side answers for git and the user.
 */
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../core/errors.ts";
import { writesOfFunction } from "../django/data-code/writes.ts";
import type { Checkout } from "../git/repository.ts";
import { commonGitFolder, saveUncommitted } from "../git/saved-migrations.ts";
import { type BranchQuery, branchesWith } from "../git/sync-branches.ts";
import { assetPath } from "../load/assets.ts";
import { configPaths, readConfig } from "../load/config.ts";
import { loadParser } from "../load/parser.ts";
import { type Request, requireWorkTree, resolveRequest } from "../load/request.ts";
import { type DataQuery, findDataFiles } from "../load/sync-data-files.ts";
import { findVersions, type RowQuery, readVersions } from "../load/sync-versions.ts";
import type { Stopped, SyncEvent, SyncResult } from "../output/sync-text.ts";
import { locateRuntime } from "../runtime/locate.ts";
import { type Activity, runEntry, Unfinished } from "../runtime/run.ts";

export interface SyncOptions {
  readonly base?: string;
  readonly python?: string;
  readonly database: string;
  readonly dryRun?: boolean;
  readonly keep?: boolean;
}

export interface SyncRequest {
  /** The work tree, without links. */
  readonly root: string;
  /** oneleaf's folder in the git directory. */
  readonly store: string;
  readonly alias: string;
  readonly base: string;
  /** Empty when none is checked out. */
  readonly branch: string;
  readonly localHosts: readonly string[];
  readonly dryRun: boolean;
  readonly keep: boolean;
}

export interface User {
  tell(event: SyncEvent): void;
  /** Null if nobody can answer. */
  confirm(text: string): Promise<boolean | null>;
  /** The index of an option, or null for none. */
  choose(text: string, options: readonly string[]): Promise<number | null>;
  /** Called after Ctrl-C, just before the process ends. */
  interrupted(result: Stopped): void;
}

type Question =
  | { readonly kind: "blob ids"; readonly paths: readonly string[] }
  | { readonly kind: "versions"; readonly rows: readonly RowQuery[] }
  | { readonly kind: "data files"; readonly queries: readonly DataQuery[] }
  | { readonly kind: "sources"; readonly ids: readonly string[] }
  | { readonly kind: "branches"; readonly file: BranchQuery }
  | { readonly kind: "writes"; readonly source: string; readonly name: string }
  | { readonly kind: "confirm"; readonly text: string }
  | { readonly kind: "choose"; readonly text: string; readonly options: readonly string[] };

/** What each step that changes the database says should it be cut short. */
type Aftermath = Pick<Stopped, "details" | "help">;

export async function sync(checkout: Checkout, options: SyncOptions, user: User): Promise<SyncResult> {
  const { python, database, dryRun = false, keep = false } = options;
  const { git } = checkout.repository;
  const root = requireWorkTree(checkout, "Run `oneleaf sync` in a clone that has the branch checked out.");
  const [request, commonFolder] = await Promise.all([resolveRequest(checkout, options.base), commonGitFolder(git)]);
  const { workTree } = request.head;
  const paths = workTree?.tree.entries.keys() ?? [];
  const runtime = locateRuntime({ root, folder: checkout.folder, paths, scripts: assetPath("python"), python });

  async function answer(question: Question): Promise<unknown> {
    switch (question.kind) {
      case "blob ids":
        if (workTree && !dryRun) await saveUncommitted(git, workTree, question.paths);
        return question.paths.map((path) => workTree?.tree.entries.get(path)?.id ?? null);
      case "versions":
        return findVersions(request, commonFolder, question.rows);
      case "data files":
        return findDataFiles(request, commonFolder, question.queries);
      case "sources":
        return readVersions(request, commonFolder, question.ids);
      case "branches":
        return branchesWith(git, question.file);
      case "writes":
        await loadParser();
        return writesOfFunction(question.source, question.name);
      case "confirm":
        return user.confirm(question.text);
      case "choose":
        return user.choose(question.text, question.options);
    }
  }

  const job: SyncRequest = {
    root: realpathSync.native(root),
    store: join(commonFolder, "oneleaf"),
    alias: database,
    base: request.base.name,
    branch: request.head.branch,
    localHosts: await localHostsOf(request, user),
    dryRun,
    keep,
  };
  try {
    return await runEntry<SyncResult, SyncEvent, Question>(runtime, "sync", job, {
      timeoutSeconds: Number.POSITIVE_INFINITY,
      onEvent: user.tell,
      onQuestion: answer,
      onInterrupt: (step) => user.interrupted(cutShort(`Interrupted while ${step.text}.`, step)),
    });
  } catch (error) {
    if (error instanceof Unfinished && error.step.about) return cutShort(error.message, error.step);
    throw error;
  }
}

/** Nothing else in the configuration matters here, so a fault in it does not stand between a user and their database. */
async function localHostsOf({ repository, head, scope }: Request, user: User): Promise<readonly string[]> {
  if (!head.workTree) return [];
  await repository.objects.load([head.workTree.tree], configPaths(scope.folder));
  try {
    return readConfig(head.workTree.tree, scope.folder).localHosts;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    user.tell({ kind: "warning", message: error.message, help: error.help ?? "" });
    return [];
  }
}

function cutShort(message: string, { about }: Activity): Stopped {
  return about
    ? { kind: "failed", message, ...(about as Aftermath) }
    : { kind: "refused", message, details: [], help: "" };
}
