import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unique } from "../core/collections.ts";
import { UserError } from "../core/errors.ts";
import { CommitAncestry } from "./ancestry.ts";
import { absentObjects } from "./promisor.ts";
import { type Remote, Repository } from "./repository.ts";
import type { Git, GitOptions } from "./run.ts";
import { type Access, gitWithAccess, remoteRefs, transfer } from "./transfer.ts";

/** The clone is deepened by these steps, until the merge base is certain. */
const STEPS = ["--depth=20", "--depth=100", "--depth=500", "--depth=2500", "--unshallow"];

interface Sides {
  readonly base: string;
  readonly head: string;
}

/** A bare clone that starts empty, and fetches commits without blobs and no deeper than it must. */
export class PartialClone implements Remote {
  readonly git: Git;
  readonly repository: Repository;
  readonly #tips = new Set<string>();
  #steps = [...STEPS];
  #ancestry: CommitAncestry | undefined;
  #named: [name: string, commit: string][] | undefined;

  /** @param folder exists and is empty. */
  constructor(
    private readonly folder: string,
    access: Access,
  ) {
    this.git = gitWithAccess(folder, access);
    this.repository = new Repository(this.git, this);
  }

  /** The server's branches as they are now. */
  branches(): Promise<Map<string, string>> {
    return remoteRefs(this.git, "origin", "heads");
  }

  /** Asks by id, because a ref may have moved on, and `refs/pull` may lag behind. */
  async fetch(commits: readonly string[]): Promise<void> {
    const wanted = unique(commits).filter((commit) => !this.#tips.has(commit));
    if (wanted.length === 0) return;
    if (this.#tips.size > 0) {
      // With a depth, this could put a boundary in the middle of what is already known.
      await this.fetchCommits(wanted, []);
    } else {
      const format = wanted[0]?.length === 64 ? "sha256" : "sha1";
      await this.git.bytes(["init", "--bare", `--object-format=${format}`]);
      await this.deepen(wanted);
    }
    for (const commit of wanted) this.#tips.add(commit);
  }

  /** Fetches both sides, deeply enough that git finds their true merge bases, and returns those. */
  async connect({ base, head }: Sides): Promise<string[]> {
    await this.fetch([base, head]);
    for (;;) {
      this.#ancestry ??= new CommitAncestry(
        await this.git.text(["rev-list", "--parents", "--stdin"], { input: lines(this.#tips) }),
        this.boundary(),
      );
      const found = this.#ancestry.mergeBases(base, head);
      if (found) return found;
      // Each turn uses up one step, so the loop ends.
      if (this.#steps.length === 0) {
        throw new UserError(
          "The server holds only a part of this branch's history.",
          "Push all of it, then run again.",
        );
      }
      await this.deepen(this.#tips);
    }
  }

  async history(): Promise<void> {
    this.#steps = this.#steps.slice(-1);
    if (this.#steps.length > 0 && this.boundary().size > 0) await this.deepen(this.#tips);
  }

  async blobs(ids: readonly string[]): Promise<void> {
    const absent = await absentObjects(this.git, ids);
    if (absent.length === 0) return;
    // Negotiation tells the server which commits are here, and it would then assume that their blobs are here too.
    await this.fetchLines(absent, [], { GIT_CONFIG_PARAMETERS: "'fetch.negotiationAlgorithm=noop'" });
  }

  async refs(matches: (name: string) => boolean): Promise<string[]> {
    const commits = unique((await this.namedRefs()).flatMap(([name, commit]) => (matches(name) ? [commit] : [])));
    // A commit that is fetched at depth 1 becomes a boundary, which must not happen to one that is in use.
    const absent = await absentObjects(this.git, commits);
    if (absent.length > 0) {
      await this.fetchCommits(absent, ["--depth=1"]);
      if (this.#steps.length === 0) this.#steps = STEPS.slice(-1);
    }
    return commits;
  }

  async namedRefs(): Promise<(readonly [name: string, commit: string])[]> {
    this.#named ??= [...(await this.branches()), ...(await remoteRefs(this.git, "origin", "tags"))];
    return [...this.#named];
  }

  private async deepen(commits: Iterable<string>): Promise<void> {
    await this.fetchCommits(commits, this.#steps.slice(0, 1));
    this.#steps.shift();
  }

  private boundary(): Set<string> {
    const path = join(this.folder, "shallow");
    return new Set(existsSync(path) ? readFileSync(path, "utf8").match(/\w+/g) : []);
  }

  /** Each commit gets a ref, so that later fetches can tell the server what is already here. */
  private async fetchCommits(commits: Iterable<string>, options: readonly string[]): Promise<void> {
    this.#ancestry = undefined;
    const refspecs = [...commits].map((commit) => `${commit}:refs/fetched/${commit}`);
    await this.fetchLines(refspecs, options);
  }

  private async fetchLines(
    wanted: readonly string[],
    options: readonly string[],
    env?: GitOptions["env"],
  ): Promise<void> {
    const fixed = ["--filter=blob:none", "--no-tags", "--no-write-fetch-head", "--no-recurse-submodules", "--stdin"];
    await transfer(this.git, ["fetch", ...fixed, ...options, "origin"], { input: lines(wanted), env });
  }
}

function lines(items: Iterable<string>): string {
  return [...items].map((item) => `${item}\n`).join("");
}
