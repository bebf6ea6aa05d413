import { unique } from "../core/collections.ts";
import type { Git } from "./run.ts";

export interface DefaultBranch {
  /** Such as "origin/main". */
  readonly name: string;
  /** Such as "main". */
  readonly branch: string;
}

interface Ref {
  readonly ref: string;
  readonly commit: string;
  /** The ref that a remote's HEAD points to, or that a local branch tracks. */
  readonly target: string;
}

const USUAL_NAMES = ["main", "master"];

/**
 * The branch that changes are merged into. A remote's copy is preferred, since a local `main` is often stale. The result
 * is empty if there is no such branch, and has several if remotes disagree and nothing says which one counts.
 */
export async function findDefaultBranches(git: Git): Promise<DefaultBranch[]> {
  const patterns = [
    "refs/remotes/*/HEAD",
    ...USUAL_NAMES.flatMap((name) => [`refs/remotes/*/${name}`, `refs/heads/${name}`]),
  ];
  const refs = await listRefs(git, patterns);
  const named = (ref: string): Ref | undefined => refs.find((each) => each.ref === ref);
  const heads = [named("refs/remotes/origin/HEAD"), ...refs.filter(({ ref }) => ref.endsWith("/HEAD"))];
  const stated =
    heads.find((head) => head?.target)?.target ?? USUAL_NAMES.map((name) => `refs/remotes/origin/${name}`).find(named);
  if (stated) return [describe(stated)];

  const locals = USUAL_NAMES.flatMap((name) => named(`refs/heads/${name}`) ?? []);
  const upstream = locals[0]?.target;
  if (upstream?.startsWith("refs/remotes/") && (await listRefs(git, [upstream])).length > 0)
    return [describe(upstream)];

  for (const name of USUAL_NAMES) {
    const remotes = refs.filter(({ ref }) => ref.startsWith("refs/remotes/") && ref.endsWith(`/${name}`));
    const newest = await withoutAncestors(git, [...remotes, ...locals.filter(({ ref }) => ref.endsWith(`/${name}`))]);
    // A local branch counts only if it holds all that the remotes have, as when the only remote is a deploy target.
    const chosen = newest.length > 1 ? newest.filter((each) => remotes.includes(each)) : newest;
    if (chosen.length > 0) return chosen.map(({ ref }) => describe(ref));
  }
  return [];
}

async function listRefs(git: Git, patterns: readonly string[]): Promise<Ref[]> {
  const listing = await git.text([
    "for-each-ref",
    "--format=%(refname) %(objectname) %(symref)%(upstream)",
    ...patterns,
  ]);
  return listing.split("\n").flatMap((line) => {
    const [ref, commit = "", target = ""] = line.split(" ");
    return ref ? [{ ref, commit, target }] : [];
  });
}

/** One ref for each commit that none of the others descends from. */
async function withoutAncestors(git: Git, refs: readonly Ref[]): Promise<Ref[]> {
  const commits = unique(refs.map(({ commit }) => commit));
  const newest =
    commits.length > 1 ? (await git.text(["merge-base", "--independent", ...commits])).split("\n") : commits;
  return newest.flatMap((commit) => refs.find((ref) => ref.commit === commit) ?? []);
}

function describe(ref: string): DefaultBranch {
  return { name: ref.replace(/^refs\/(remotes|heads)\//, ""), branch: branchOfRef(ref) };
}

/** "release/2" for that branch, local or on a remote. Empty for any other ref. */
export function branchOfRef(ref: string): string {
  return /^refs\/(?:heads|remotes\/[^/]+)\/(.+)$/m.exec(ref)?.[1] ?? "";
}
