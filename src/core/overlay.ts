import type { Entries, Entry } from "./tree.ts";

/** A changeable copy of a tree's entries. It stores only its changes, since two trees of one repository differ little. */
export class Overlay implements Entries {
  readonly #original: Entries;
  readonly #changes: Map<string, Entry | undefined>;

  constructor(original: Entries) {
    const isOverlay = original instanceof Overlay;
    this.#original = isOverlay ? original.#original : original;
    this.#changes = new Map(isOverlay ? original.#changes : []);
  }

  /** If all are copies of one tree, the paths that any of them changed. Otherwise every path. */
  static pathsThatMayDiffer(all: readonly Entries[]): Set<string> {
    const overlays = all.map((entries) => (entries instanceof Overlay ? entries : new Overlay(entries)));
    const related = new Set(overlays.map((each) => each.#original)).size === 1;
    return new Set(overlays.flatMap((each) => (related ? [...each.#changes.keys()] : each.keys())));
  }

  get(path: string): Entry | undefined {
    return this.#changes.has(path) ? this.#changes.get(path) : this.#original.get(path);
  }

  has(path: string): boolean {
    return this.get(path) !== undefined;
  }

  /** Undefined removes the path. */
  set(path: string, entry: Entry | undefined): void {
    this.#changes.set(path, entry);
  }

  keys(): string[] {
    const changed = [...this.#changes.keys()];
    const paths = [...this.#original.keys()].concat(changed.filter((path) => !this.#original.has(path)));
    return changed.every((path) => this.has(path)) ? paths : paths.filter((path) => this.has(path));
  }
}
