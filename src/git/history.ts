import { fileMode } from "./objects.ts";
import type { Repository } from "./repository.ts";

interface FileEvent {
  readonly commit: string;
  readonly kind: "added" | "modified" | "deleted";
  readonly path: string;
  /** The new content, or for a deletion the old. */
  readonly id: string;
}

/** Every change to a file in `folders` in the history of `tips`, newest first. Tips that do not exist are skipped. */
export async function fileHistory(
  repository: Repository,
  tips: readonly string[],
  folders: readonly string[],
): Promise<FileEvent[]> {
  await repository.remote?.history();
  const commits = await repository.git.bytes([
    "rev-list",
    "--ignore-missing",
    "--full-history",
    "--topo-order",
    ...tips,
    "--",
    ...folders,
  ]);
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
