import { resolve } from "node:path";
import { rememberSuccess } from "../core/collections.ts";
import { UserError } from "../core/errors.ts";
import { quoted, shellWord } from "../core/words.ts";
import { branchOfRef } from "./default-branch.ts";
import { ObjectStore, type Prefetch } from "./objects.ts";
import { prefetchFor } from "./promisor.ts";
import { Git, GitFailure } from "./run.ts";

/** How a partial or shallow clone gets what it lacks. A full clone needs none of this. */
export interface Remote {
  /** Called with blob ids before they are read. */
  blobs(ids: readonly string[]): Promise<void>;
  /** Called before history older than the merge base is read. */
  history(): Promise<void>;
  /** Fetches the branches and tags whose short names match, and returns their commits. */
  refs(matches: (name: string) => boolean): Promise<string[]>;
  namedRefs(): Promise<(readonly [name: string, commit: string])[]>;
}

/** A ref as the user named it, and its commit. */
export interface Revision {
  readonly name: string;
  readonly commit: string;
}

export interface GitMerge {
  /** Conflicted files hold conflict markers here. */
  readonly tree: string;
  readonly conflicts: readonly string[];
}

export class Repository {
  readonly objects: ObjectStore;
  readonly #mergeBases = new Map<string, Promise<string[]>>();
  readonly #merges = new Map<string, Promise<GitMerge>>();

  /**
   * @param git runs in the work tree's root, or in a bare repository.
   * @param remote is set for the Action's own clone.
   */
  constructor(
    readonly git: Git,
    readonly remote?: Remote,
    private readonly prefetch: Prefetch | undefined = remote && ((ids) => remote.blobs(ids)),
  ) {
    this.objects = new ObjectStore(git, prefetch);
  }

  async resolve(name: string): Promise<Revision> {
    const [commit = ""] = await this.commitsOf([name]);
    return this.revision(name, commit);
  }

  async resolvePair(baseName: string, headName: string): Promise<readonly [base: Revision, head: Revision]> {
    const [base = "", head = ""] = await this.commitsOf([baseName, headName]);
    return [await this.revision(baseName, base), await this.revision(headName, head)];
  }

  private async revision(name: string, commit: string): Promise<Revision> {
    if (isObjectId(commit)) return { name, commit };
    if (name === "HEAD") throw new UserError("This repository has no commit yet.", "Commit your project first.");
    const remote = await this.remoteFor(name);
    const branch = name.startsWith(`${remote}/`) ? name.slice(remote.length + 1) : name;
    const fetch = `git fetch ${shellWord(remote)} ${shellWord(`${branch}:refs/remotes/${remote}/${branch}`)}`;
    throw new UserError(
      `${quoted(name)} is not a branch, tag or commit in this repository.`,
      `Check the spelling, or fetch it with ${quoted(fetch)} and use ${quoted(`${remote}/${branch}`)}.`,
    );
  }

  /** Whether git may have to fetch a blob before it can read it. */
  get isPartial(): boolean {
    return this.prefetch !== undefined;
  }

  /** The remote to name in advice: the one that `revision` starts with, or else the likeliest. */
  async remoteFor(revision = ""): Promise<string> {
    const remotes = (await this.git.text(["remote"])).split("\n").filter(Boolean);
    const named = remotes.find((remote) => revision.startsWith(`${remote}/`));
    return named ?? (remotes.includes("origin") ? undefined : remotes[0]) ?? "origin";
  }

  /** The commit of each name. For an unknown name the result is git's message, which fails `isObjectId`. */
  async commitsOf(names: readonly string[]): Promise<string[]> {
    // The names go through standard input, so that git cannot mistake one for an option.
    const input = names.map((name) => `${name.replaceAll("\n", " ")}^{commit}\n`).join("");
    return (await this.git.text(["cat-file", "--batch-check=%(objectname)"], { input })).split("\n");
  }

  async isShallow(): Promise<boolean> {
    return (await this.git.text(["rev-parse", "--is-shallow-repository"])) === "true";
  }

  /** "release/2" for that branch, local or on a remote. Empty for anything that is not a branch. */
  async branchName(revision: string): Promise<string> {
    if (this.remote) return revision;
    const { stdout } = await this.git.attempt([
      "rev-parse",
      "--symbolic-full-name",
      "--verify",
      "--end-of-options",
      revision,
    ]);
    return branchOfRef(stdout.toString());
  }

  /** The commits of the branches and tags whose short names match. The short name of `origin/x` is `x`. */
  async commitsOfRefs(matches: (name: string) => boolean): Promise<string[]> {
    if (this.remote) return this.remote.refs(matches);
    return (await this.namedRefs()).flatMap(([name, commit]) => (matches(name) ? [commit] : []));
  }

  /** Every branch and tag, by its short name. It fetches nothing. */
  async namedRefs(): Promise<(readonly [name: string, commit: string])[]> {
    if (this.remote) return this.remote.namedRefs();
    const listing = await this.git.text([
      "for-each-ref",
      "--format=%(objectname) %(refname)",
      "refs/heads",
      "refs/remotes",
      "refs/tags",
    ]);
    return listing.split("\n").flatMap((line) => {
      const [, id, name] = /^(\w+) refs\/(?:heads|tags|remotes\/[^/]+)\/(.+)$/.exec(line) ?? [];
      return id && name ? [[name, id] as const] : [];
    });
  }

  /** Several `heads` are treated as if they were already merged, as during an unfinished `git merge`. */
  mergeBases(base: Revision, heads: readonly string[]): Promise<string[]> {
    return rememberSuccess(this.#mergeBases, `${base.commit} ${heads}`, () => this.findMergeBases(base, heads));
  }

  private async findMergeBases(base: Revision, heads: readonly string[]): Promise<string[]> {
    const args = ["merge-base", "--all", base.commit, ...heads];
    const result = await this.git.attempt(args);
    if (result.exitCode === 0) return result.stdout.toString().trim().split("\n");
    if (result.exitCode !== 1) throw new GitFailure(args, result);
    if (await this.isShallow()) {
      throw new UserError(
        `This clone is too shallow to show where the branch left \`${base.name}\`.`,
        "Run `git fetch --unshallow`. With actions/checkout, set `fetch-depth: 0`.",
      );
    }
    throw new UserError(
      `The branch and \`${base.name}\` have unrelated histories: they share no commit.`,
      "Name the branch that this one will be merged into with `--base`.",
    );
  }

  /** What `git merge` would make of two commits. No ref, index or work tree changes. */
  merge(ours: string, theirs: string): Promise<GitMerge> {
    return rememberSuccess(this.#merges, `${ours} ${theirs}`, () => this.mergeTree(ours, theirs));
  }

  private async mergeTree(ours: string, theirs: string): Promise<GitMerge> {
    const args = ["merge-tree", "--write-tree", "--name-only", "--no-messages", "-z", ours, theirs];
    const result = await this.git.attempt(args);
    const [tree = "", ...paths] = result.stdout.toString().split("\0");
    if (!isObjectId(tree)) {
      await this.requireRecentGit();
      throw new GitFailure(args, result);
    }
    const conflicts = [...new Set(paths.filter(Boolean))];
    // Some conflicts, such as those of a folder renamed two ways, name no file.
    return { tree, conflicts: result.exitCode !== 0 && conflicts.length === 0 ? ["."] : conflicts };
  }

  private async requireRecentGit(): Promise<void> {
    const version = await this.git.text(["version"]);
    const [major = 0, minor = 0] = version.match(/\d+/g)?.map(Number) ?? [];
    if (major > 2 || (major === 2 && minor >= 38)) return;
    throw new UserError(
      `oneleaf needs git 2.38 or later to merge without touching your files, but this is ${version}.`,
      "Upgrade git, for example with `apt-get install git`, `brew install git` or `winget upgrade Git.Git`.",
    );
  }
}

export function isObjectId(text: string): boolean {
  return /^([\da-f]{40}|[\da-f]{64})$/.test(text);
}

/** The repository around a folder. */
export interface Checkout {
  readonly repository: Repository;
  /** Undefined in a bare repository. */
  readonly workTree: string | undefined;
  readonly gitFolder: string;
  /** Where the folder is, relative to the work tree's root. */
  readonly folder: string;
}

export async function openCheckout(cwd: string): Promise<Checkout> {
  const args = ["rev-parse", "--is-inside-work-tree", "--show-cdup", "--show-prefix", "--absolute-git-dir"];
  const here = new Git(cwd);
  const [result, prefetch] = await Promise.all([here.attempt(args), prefetchFor(here)]);
  if (result.stderr.includes("not a git repository")) {
    throw new UserError(
      `${cwd} is not in a git repository.`,
      "Run oneleaf inside your project's clone, or start one with `git init`.",
    );
  }
  if (result.exitCode !== 0) throw new GitFailure(args, result);
  const output = result.stdout.toString().replace(/\n$/, "");
  const [, up, prefix = "", gitFolder = ""] = /^true\n((?:\.\.\/)*)\n(|.*?\/)\n(.*)$/s.exec(output) ?? [];
  if (up === undefined)
    return { repository: new Repository(here, undefined, prefetch), workTree: undefined, gitFolder: cwd, folder: "" };
  const workTree = resolve(cwd, up);
  // git will run in the work tree's root, so these variables must not stay relative to `cwd`.
  const absolute = ["GIT_DIR", "GIT_WORK_TREE"].flatMap((name) =>
    process.env[name] ? [[name, resolve(cwd, process.env[name])]] : [],
  );
  return {
    repository: new Repository(new Git(workTree, Object.fromEntries(absolute)), undefined, prefetch),
    workTree,
    gitFolder,
    folder: prefix.slice(0, -1),
  };
}
