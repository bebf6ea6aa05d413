import { once, rememberSuccess, unique } from "../core/collections.ts";
import { Overlay } from "../core/overlay.ts";
import { type Entries, type Entry, type FileContent, LINK, type Tree } from "../core/tree.ts";
import { readBlobs } from "./blobs.ts";
import { changesBetween } from "./changes.ts";
import type { Git } from "./run.ts";

/** Called with object ids before they are read, so that a partial clone can fetch those it lacks in one request. */
export type Prefetch = (ids: readonly string[]) => Promise<void>;

/** A repository's trees and blobs. Each is read once, by object id, however many branches are compared. */
export class ObjectStore {
  readonly #blobs = new Map<string, Buffer>();
  readonly #provided = new Map<string, () => Buffer>();
  readonly #trees = new Map<string, Promise<Tree>>();

  constructor(
    private readonly git: Git,
    private readonly prefetch?: Prefetch,
  ) {}

  /** The tree of a commit or tree id. No content is read until `load`. */
  tree(id: string): Promise<Tree> {
    return rememberSuccess(this.#trees, id, () => this.list(id));
  }

  /**
   * The trees of `commits`, each as `anchor`'s with their differences laid over it. That spares listing them, and makes
   * comparing them cheap.
   */
  treesNear(anchor: string, commits: readonly string[]): Promise<Tree[]> {
    const unknown = unique(commits).filter((commit) => commit !== anchor && !this.#trees.has(commit));
    const pairs = unknown.map((commit) => [anchor, commit] as const);
    const listed = once(() => Promise.all([this.tree(anchor), changesBetween(this.git, pairs)]));
    const overlaid = async (index: number): Promise<Tree> => {
      const [{ entries: known }, differences] = await listed();
      const entries = new Overlay(known);
      for (const { path, after } of differences[index] ?? []) entries.set(path, after && entryOf(after.mode, after.id));
      return this.treeOf(entries);
    };
    for (const [index, commit] of unknown.entries()) rememberSuccess(this.#trees, commit, () => overlaid(index));
    return Promise.all(commits.map((commit) => this.tree(commit)));
  }

  treeOf(entries: Entries): Tree {
    const read = (path: string): FileContent => {
      const entry = entries.get(path);
      if (!entry) return { kind: "absent" };
      if (entry.mode === LINK) return { kind: "link" };
      const bytes = this.#blobs.get(entry.id);
      return bytes ? { kind: "file", bytes } : { kind: "not-loaded" };
    };
    return { entries, read };
  }

  blob(id: string): Buffer | undefined {
    return this.#blobs.get(id);
  }

  /** Says where to get content that git may not have, such as an uncommitted file. */
  provide(id: string, read: () => Buffer): void {
    this.#provided.set(id, read);
  }

  /** Reads `paths` from each of `trees`, in one process. */
  async load(trees: readonly Tree[], paths: Iterable<string>): Promise<void> {
    const differing = Overlay.pathsThatMayDiffer(trees.map(({ entries }) => entries));
    const first = trees.slice(0, 1);
    const ids: string[] = [];
    for (const path of paths) {
      (differing.has(path) ? trees : first).forEach(({ entries }) => {
        const entry = entries.get(path);
        if (entry && entry.mode !== LINK) ids.push(entry.id);
      });
    }
    await this.loadIds(ids);
  }

  async loadIds(ids: Iterable<string>): Promise<void> {
    const wanted: string[] = [];
    for (const id of new Set(ids)) {
      if (this.#blobs.has(id)) continue;
      const provided = this.#provided.get(id)?.();
      if (provided) this.#blobs.set(id, provided);
      else wanted.push(id);
    }
    if (wanted.length === 0) return;
    await this.prefetch?.(wanted);
    await readBlobs(this.git, wanted, (id, bytes) => this.#blobs.set(id, bytes));
  }

  private async list(id: string): Promise<Tree> {
    const listing = await this.git.text(["ls-tree", "-r", "-z", "--full-tree", id]);
    const entries = new Map<string, Entry>();
    for (const record of listing.split("\0")) {
      const tab = record.indexOf("\t");
      const entry = entryOf(record, record.slice("100644 blob ".length, tab));
      if (entry) entries.set(record.slice(tab + 1), entry);
    }
    return this.treeOf(entries);
  }
}

/** The mode that `text` starts with, if it is a file's or a link's. */
export function fileMode(text: string): Entry["mode"] | undefined {
  if (text.startsWith(LINK)) return LINK;
  if (!text.startsWith("100")) return undefined;
  return text.startsWith("100755") ? "100755" : "100644";
}

/** Undefined for a submodule, and for the mode of zeros that stands for no file. */
export function entryOf(modeText: string, id: string): Entry | undefined {
  const mode = fileMode(modeText);
  return mode && { id, mode };
}
