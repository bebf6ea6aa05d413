/** Finds the data files that a migration's code names. Two migrations with one code differ if these do. */
import { baseName, folderOf, isInstalled, isWithin, type Tree } from "../core/tree.ts";
import { checkouts } from "../git/sync-history.ts";
import type { Request } from "./request.ts";

export interface DataQuery {
  /** Of the migration. */
  readonly path: string;
  /** The strings in its code that may name a file, and its own name if the code uses that. */
  readonly names: readonly string[];
  /** Null for the work tree's file. `time` is when it ran, in seconds since 1970. */
  readonly version: { readonly id: string; readonly commit: string | null; readonly time: number | null } | null;
}

export interface DataFile {
  readonly path: string;
  readonly id: string;
  readonly isInWorkTree: boolean;
}

export async function findDataFiles(
  request: Request,
  commonFolder: string,
  queries: readonly DataQuery[],
): Promise<DataFile[][]> {
  const { repository, head } = request;
  const current = head.workTree?.tree ?? (await repository.objects.tree(head.commit));
  const filesIn = (tree: Tree, query: DataQuery): DataFile[] =>
    namedPaths(tree.entries.keys(), query).map((path) => {
      const id = tree.entries.get(path)?.id ?? "";
      return { path, id, isInWorkTree: current.entries.get(path)?.id === id };
    });
  return Promise.all(
    queries.map(async (query) => {
      const then = await treeWhenItRan(request, commonFolder, query);
      const found = then ? filesIn(then, query) : [];
      // A data file that was not committed with its migration may still be in the work tree.
      return found.length > 0 ? found : filesIn(current, query);
    }),
  );
}

/** What was checked out at that time if it has the file, and else the first commit that has it. */
async function treeWhenItRan(
  { repository: { git, objects } }: Request,
  commonFolder: string,
  { path, version }: DataQuery,
): Promise<Tree | undefined> {
  if (!version?.commit) return undefined;
  const { id, commit, time } = version;
  for (const reflog of time === null ? [] : await checkouts(git, commonFolder)) {
    const snapshot = reflog.findLast((each) => each.time <= (time ?? 0));
    const tree = snapshot && (await objects.tree(snapshot.tree));
    if (tree?.entries.get(path)?.id === id) return tree;
  }
  return objects.tree(commit);
}

/** Where files in several places have a name, those of the migration's own app are meant. */
export function namedPaths(paths: Iterable<string>, { path: migration, names }: DataQuery): string[] {
  const [app, ownName] = [folderOf(folderOf(migration)), stemOf(migration)];
  const files = [...paths].filter((path) => !/\.pyc?$/.test(path) && !isInstalled(path));
  const inApp = files.filter((path) => isWithin(path, app));
  const named = names.flatMap((name) => {
    const searches =
      name === ownName
        ? [
            inApp.filter((path) => hasPart(path, name)),
            inApp.filter((path) => unnumbered(stemOf(path)) === unnumbered(name)),
          ]
        : [inApp, files].map((some) => some.filter((path) => isCalled(path, name)));
    return searches.find((found) => found.length > 0) ?? [];
  });
  return [...new Set(named)].sort();
}

/** As `0003_pens.json`, `data/0003_pens/red.csv` and `0003_pens_reverse.sql` have. */
function hasPart(path: string, name: string): boolean {
  return path.split("/").some((part) => part.startsWith(name) && !/^[a-z\d]/i.test(part.slice(name.length)));
}

function isCalled(path: string, name: string): boolean {
  const isFixture = path.includes("fixtures/") && stemOf(path) === baseName(name);
  return isFixture || `/${path}`.endsWith(`/${name.replace(/^(\.*\/)+/, "")}`);
}

function unnumbered(name: string): string {
  return name.replace(/^\d+_/, "");
}

function stemOf(path: string): string {
  return baseName(path).split(".")[0] ?? "";
}
