import type { Entries, Entry } from "./tree.ts";

/** A changeable copy of a tree's entries that holds only its changes, since two trees of one repository differ little. */
export class Overlay implements Entries {
  readonly #under: Entries;
  readonly #changes: Map<string, Entry | undefined>;

  constructor(original: Entries) {
    const isOverlay = original instanceof Overlay;
    this.#under = isOverlay ? original.#under : original;
    this.#changes = new Map(isOverlay ? original.#changes : []);
  }

  /** The only paths at which these can differ: few if they are copies of one tree, and otherwise all. */
  static pathsInQuestion(all: readonly Entries[]): Set<string> {
    const overlays = all.map((entries) => (entries instanceof Overlay ? entries : new Overlay(entries)));
    const related = new Set(overlays.map((each) => each.#under)).size === 1;
    return new Set(overlays.flatMap((each) => (related ? [...each.#changes.keys()] : each.keys())));
  }

  get(path: string): Entry | undefined {
    return this.#changes.has(path) ? this.#changes.get(path) : this.#under.get(path);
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
    const paths = [...this.#under.keys()].concat(changed.filter((path) => !this.#under.has(path)));
    return changed.every((path) => this.has(path)) ? paths : paths.filter((path) => this.has(path));
  }
}
