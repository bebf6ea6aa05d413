import { reachable, remember } from "../core/collections.ts";

/** The commits of a clone that may be shallow. It answers for hundreds of branches without a process for each. */
export class CommitAncestry {
  readonly #parents = new Map<string, string[]>();
  readonly #ofBases = new Map<string, Set<string>>();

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
   * Undefined if more history could change the answer. Finding a common commit is not enough: a nearer one may lie
   * behind the boundary on either side, and of two that were found, one may be the other's ancestor.
   */
  mergeBases(base: string, head: string): string[] | undefined {
    const parentsOf = (commit: string): string[] => this.#parents.get(commit) ?? [];
    const ofBase = remember(this.#ofBases, base, () => reachable([base], parentsOf));
    const ofHead = reachable([head], (commit) => (ofBase.has(commit) ? [] : parentsOf(commit)));
    const met = [...ofHead].filter((commit) => ofBase.has(commit));
    const older = reachable(met.flatMap(parentsOf), parentsOf);
    const nearest = met.filter((commit) => !older.has(commit));
    const isHarmless = (commit: string): boolean =>
      (!ofBase.has(commit) && !ofHead.has(commit)) ||
      (nearest.length === 1 && (older.has(commit) || commit === nearest[0]));
    return [...this.boundary].every(isHarmless) ? nearest : undefined;
  }
}
