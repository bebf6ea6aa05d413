import { reachable, remember } from "../core/collections.ts";

/** The commit graph of a shallow clone, held in memory so that hundreds of branches need no git process each. */
export class CommitAncestry {
  readonly #parents = new Map<string, string[]>();
  readonly #ancestorsOfBase = new Map<string, Set<string>>();

  /**
   * @param listing is what `git rev-list --parents` prints.
   * @param boundary holds the commits whose parents were not fetched.
   */
  constructor(
    listing: string,
    private readonly boundary: ReadonlySet<string>,
  ) {
    for (const line of listing.split("\n")) {
      const [commit = "", ...parents] = line.split(" ");
      this.#parents.set(commit, parents);
    }
  }

  /**
   * Undefined if fetching more history could change the answer. A common commit is not proof: the unfetched history may
   * hold a nearer one, or show that one of two candidates is an ancestor of the other.
   */
  mergeBases(base: string, head: string): string[] | undefined {
    const parentsOf = (commit: string): string[] => this.#parents.get(commit) ?? [];
    const ofBase = remember(this.#ancestorsOfBase, base, () => reachable([base], parentsOf));
    const ofHead = reachable([head], (commit) => (ofBase.has(commit) ? [] : parentsOf(commit)));
    const common = [...ofHead].filter((commit) => ofBase.has(commit));
    const older = reachable(common.flatMap(parentsOf), parentsOf);
    const nearest = common.filter((commit) => !older.has(commit));
    const cannotMatter = (commit: string): boolean =>
      (!ofBase.has(commit) && !ofHead.has(commit)) ||
      (nearest.length === 1 && (older.has(commit) || commit === nearest[0]));
    return [...this.boundary].every(cannotMatter) ? nearest : undefined;
  }
}
