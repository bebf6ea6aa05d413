/** Finds every file that a row of `django_migrations` may stand for, for oneleaf_runtime/sync/identify/versions.py. */
import { readFileSync } from "node:fs";
import { append, groupBy, remember, unique, uniqueBy } from "../core/collections.ts";
import { baseName, folderOf, isInstalled, joinPath } from "../core/tree.ts";
import { type SavedMigration, savedMigrations } from "../git/saved-migrations.ts";
import {
  ancestorsOf,
  checkouts,
  commitsNotOn,
  everyCommit,
  type FileSpan,
  type Files,
  firstParentsOf,
  reflogOf,
  type Snapshot,
  spansIn,
  tipOf,
  tipsOfBranches,
} from "../git/sync-history.ts";
import type { Request } from "./request.ts";

export interface RowQuery {
  readonly app: string;
  readonly name: string;
  /** The app's folder of migrations. Null if the app is not installed. */
  readonly folder: string | null;
  /** Whether to look in other folders too, which is slower. */
  readonly anywhere: boolean;
}

export interface FileVersion {
  readonly path: string;
  readonly id: string;
  /** Null for a copy of an uncommitted file. */
  readonly commit: string | null;
  /** When it was made, in seconds since 1970. */
  readonly time: number;
  /** From when until when it was in a work tree of this repository. An end of null means that it still is. */
  readonly periods: readonly (readonly [number, number | null])[];
  readonly inHead: boolean;
  /** Higher for the version that the base had later. Null if the base never had it. */
  readonly orderOnBase: number | null;
  readonly onBaseNow: boolean;
  /** Whether a local branch has it, and the one that is checked out never had it. */
  readonly isOfAnotherBranch: boolean;
}

/** More paths than this are looked up by their folders, so that git's command line stays short. */
const MOST_PATHS = 100;

export async function findVersions(
  request: Request,
  commonFolder: string,
  rows: readonly RowQuery[],
): Promise<FileVersion[][]> {
  const reflogs = await checkouts(request.repository.git, commonFolder);
  const saved = savedMigrations(commonFolder);
  const elsewhere = await pathsInOtherFolders(request, reflogs, saved, rows);
  const pathsOfRows = rows.map((row) =>
    unique([...(row.folder === null ? [] : [joinPath(row.folder, `${row.name}.py`)]), ...(elsewhere.get(row) ?? [])]),
  );
  const versions = await versionsAt(request, reflogs, saved, unique(pathsOfRows.flat()));
  return pathsOfRows.map((paths) => paths.flatMap((path) => versions.get(path) ?? []));
}

/** The content of each version, in base64. */
export async function readVersions(
  { repository: { objects } }: Request,
  commonFolder: string,
  ids: readonly string[],
): Promise<string[]> {
  for (const { id, file } of savedMigrations(commonFolder)) objects.provide(id, () => readFileSync(file));
  await objects.loadIds(ids);
  return ids.map((id) => objects.blob(id)?.toString("base64") ?? "");
}

async function versionsAt(
  { repository: { git }, base, head }: Request,
  reflogs: readonly Snapshot[][],
  saved: readonly SavedMigration[],
  paths: readonly string[],
): Promise<Map<string, FileVersion[]>> {
  if (paths.length === 0) return new Map();
  const files: Files = {
    paths: paths.length > MOST_PATHS ? unique(paths.map((path) => folderOf(path) || ".")) : paths,
  };
  const spansOf = async (snapshots: Promise<Snapshot[]> | Snapshot[]): Promise<FileSpan[]> =>
    spansIn(git, await snapshots, files);
  const [anywhere, inHead, onBase, atTips, onThisBranch, ...checkedOut] = await Promise.all([
    spansOf(everyCommit(git, files)),
    spansOf(ancestorsOf(git, head.commit, files)),
    spansOf(firstParentsOf(git, base.commit, files)),
    spansOf(tipsOfBranches(git)),
    spansOf(head.branch ? reflogOf(git, `refs/heads/${head.branch}`) : []),
    ...reflogs.map(spansOf),
  ]);

  const keyOf = ({ path, id }: { path: string; id: string }): string => `${id} ${path}`;
  const [headKeys, baseSpans] = [new Set(inHead.map(keyOf)), groupBy(onBase, keyOf)];
  const [tipKeys, ownKeys] = [new Set(atTips.map(keyOf)), new Set([...inHead, ...onThisBranch].map(keyOf))];
  const orderOnBase = new Map(onBase.map((span, index) => [keyOf(span), index]));
  const periods = new Map<string, [number, number | null][]>();
  for (const span of checkedOut.flat()) append(periods, keyOf(span), [span.first.time, span.until?.time ?? null]);
  for (const copy of saved) append(periods, keyOf(copy), [copy.time, copy.time]);

  const committed = [...anywhere, ...onBase, ...checkedOut.flat()].map(({ path, id, first }) => ({
    path,
    id,
    ...first,
  }));
  const found = uniqueBy([...committed, ...saved.map((copy) => ({ ...copy, commit: null }))], keyOf);
  const versions = found.map(({ path, id, commit, time }): FileVersion => {
    const key = keyOf({ path, id });
    return {
      path,
      id,
      commit,
      time,
      periods: periods.get(key) ?? [],
      inHead: headKeys.has(key),
      orderOnBase: orderOnBase.get(key) ?? null,
      onBaseNow: baseSpans.get(key)?.some(({ until }) => !until) ?? false,
      isOfAnotherBranch: tipKeys.has(key) && !ownKeys.has(key),
    };
  });
  return groupBy(versions, ({ path }) => path);
}

/**
 * For an app that only another branch has, or that has moved. The base's older commits are not searched: that is slow,
 * and their migrations would be left alone anyway.
 */
async function pathsInOtherFolders(
  request: Request,
  reflogs: readonly Snapshot[][],
  saved: readonly SavedMigration[],
  rows: readonly RowQuery[],
): Promise<Map<RowQuery, string[]>> {
  const { repository, base } = request;
  const sought = rows.filter(({ anywhere }) => anywhere);
  if (sought.length === 0) return new Map();
  const names = unique(sought.map(({ name }) => `${name}.py`));
  const others = await Promise.all([tipOf(repository.git, base.commit), commitsNotOn(repository.git, base.commit)]);
  const snapshots = uniqueBy([...reflogs, ...others].flat(), ({ tree }) => tree);
  const spans = await spansIn(repository.git, snapshots, names.length > MOST_PATHS ? { paths: ["."] } : { names });
  const files = uniqueBy<string, { path: string; first?: Snapshot }>([...spans, ...saved], ({ path }) => path).filter(
    ({ path }) => folderOf(path).includes("migrations") && !isInstalled(path),
  );
  const byName = groupBy(files, ({ path }) => baseName(path));

  const labels = new Map<string, Promise<string[]>>();
  const paths = new Map<RowQuery, string[]>();
  for (const row of sought) {
    for (const { path, first } of byName.get(`${row.name}.py`) ?? []) {
      const folder = folderOf(path);
      if ((await remember(labels, folder, () => labelsOf(request, folder, first))).includes(row.app))
        append(paths, row, path);
    }
  }
  return paths;
}

/** The labels that the app of a folder of migrations may have had. Its code is gone, so Django cannot be asked. */
async function labelsOf({ repository: { objects } }: Request, folder: string, at?: Snapshot): Promise<string[]> {
  // MIGRATION_MODULES usually gives each app a folder named after it.
  if (!baseName(folder).includes("migrations")) return [baseName(folder)];
  const app = folderOf(folder);
  const config = at && (await objects.tree(at.tree)).entries.get(joinPath(app, "apps.py"));
  if (config) await objects.loadIds([config.id]);
  const source = (config && objects.blob(config.id)?.toString()) ?? "";
  const declared = [...source.matchAll(/^[ \t]+label\b[^=\n]*= *["'](\w+)["']/gm)].map(([, label = ""]) => label);
  return declared.length > 0 ? declared : [baseName(app)];
}
