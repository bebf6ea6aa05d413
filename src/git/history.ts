import { append } from "../core/collections.ts";
import { baseName } from "../core/tree.ts";
import { changesBetween } from "./changes.ts";
import { fileMode } from "./objects.ts";
import type { Repository } from "./repository.ts";

interface FileEvent {
  readonly commit: string;
  readonly kind: "added" | "modified" | "deleted";
  readonly path: string;
  /** The new content, or for a deletion the old. */
  readonly id: string;
}

/** The commits in the history of `tips` that change something at `paths`, newest first. Tips that do not exist are skipped. */
export async function commitsChanging(
  repository: Repository,
  tips: readonly string[],
  paths: readonly string[],
): Promise<string[]> {
  await repository.remote?.history();
  const args = ["rev-list", "--ignore-missing", "--full-history", "--topo-order", ...tips, "--", ...paths];
  return (await repository.git.text(args)).split("\n").filter(Boolean);
}

/** The commit with which a branch first had a file. Undefined in a shallow clone, which may lack that commit. */
export async function arrivalOf(repository: Repository, tip: string, path: string): Promise<string | undefined> {
  await repository.remote?.history();
  const { git } = repository;
  if ((await git.text(["rev-parse", "--is-shallow-repository"])) === "true") return undefined;
  const commits = (await git.text(["rev-list", "--first-parent", tip, "--", path])).split("\n");
  return commits.at(-1) || undefined;
}

/** Every change to a file in `folders` in the history of `tips`, newest first. */
export async function fileHistory(
  repository: Repository,
  tips: readonly string[],
  folders: readonly string[],
): Promise<FileEvent[]> {
  const commits = (await commitsChanging(repository, tips, folders)).map((commit) => `${commit}\n`).join("");
  const diff = ["diff-tree", "--stdin", "-r", "-m", "-z", "--root", "--no-renames", "--raw", "--", ...folders];
  const fields = (await repository.git.text(diff, { input: commits })).split("\0");
  const events: FileEvent[] = [];
  let commit = "";
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index] ?? "";
    if (!field.startsWith(":")) {
      commit = field;
      continue;
    }
    const [oldMode = "", newMode = "", oldId = "", newId = "", status] = field.slice(1).split(" ");
    const path = fields[++index] ?? "";
    const kind = status === "A" ? "added" : status === "D" ? "deleted" : "modified";
    if (fileMode(kind === "deleted" ? oldMode : newMode))
      events.push({ commit, kind, path, id: kind === "deleted" ? oldId : newId });
  }
  return events;
}

/**
 * For each of `paths`, and then for each result, where the file may have been before: the files of the same name that were
 * deleted by a commit that added it. This reads no content, unlike git's rename detection.
 */
export async function formerPaths(
  repository: Repository,
  tip: string,
  paths: readonly string[],
): Promise<Map<string, string[]>> {
  const former = new Map<string, string[]>();
  const asked = new Set<string>();
  // Each round asks only about new paths, so the loop ends.
  for (
    let pending = paths;
    pending.length > 0;
    pending = [...former.values()].flat().filter((path) => !asked.has(path))
  ) {
    for (const path of pending) asked.add(path);
    const additions = (await fileHistory(repository, [tip], pending)).filter(({ kind }) => kind === "added");
    const changes = await changesBetween(
      repository.git,
      additions.map(({ commit }) => [undefined, commit]),
    );
    for (const [index, { path }] of additions.entries()) {
      for (const other of changes[index] ?? [])
        if (!other.after && baseName(other.path) === baseName(path)) append(former, path, other.path);
    }
  }
  return former;
}

/** For each of `paths`, the blobs that `commits` hold there. */
export async function versionsAt(
  repository: Repository,
  commits: readonly string[],
  paths: readonly string[],
): Promise<Map<string, Set<string>>> {
  const versions = new Map(paths.map((path) => [path, new Set<string>()]));
  if (commits.length === 0 || paths.length === 0) return versions;
  // Comparing each tree with the empty tree lists them all in one process, without reading a blob.
  const { git } = repository;
  const empty = await git.text(["hash-object", "-t", "tree", "--stdin"]);
  const trees = await git.text(["cat-file", "--batch-check=%(objectname)"], {
    input: commits.map((commit) => `${commit}^{tree}\n`).join(""),
  });
  const input = [...new Set(trees.split("\n"))]
    .filter((tree) => !tree.includes(" "))
    .map((tree) => `${empty} ${tree}\n`)
    .join("");
  const listing = await git.text(["diff-tree", "--stdin", "-r", "-z", "--no-renames", "--raw", "--", ...paths], {
    input,
  });
  for (const [, id = "", path = ""] of listing.matchAll(/:0{6} \d{6} 0+ (\w+) A\0([^\0]*)\0/g))
    versions.get(path)?.add(id);
  return versions;
}
