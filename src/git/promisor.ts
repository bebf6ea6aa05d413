/** A partial clone (`git clone --filter`) leaves objects on its "promisor" remote until they are needed. */
import { unique } from "../core/collections.ts";
import { UserError } from "../core/errors.ts";
import type { Prefetch } from "./objects.ts";
import { type Git, userEnvironment } from "./run.ts";

/** Those of `ids` that the clone lacks. Most commands would fetch each one just to say whether it exists. */
export async function absentObjects(git: Git, ids: readonly string[]): Promise<string[]> {
  const options = ["--objects", "--no-walk", "--no-object-names", "--filter=tree:0", "--missing=allow-any"];
  const input = ids.map((id) => `${id}\n`).join("");
  const present = new Set(
    (await git.text(["rev-list", ...options, "--ignore-missing", "--stdin"], { input })).split("\n"),
  );
  return unique(ids).filter((id) => !present.has(id));
}

/** For a user's partial clone, where git would otherwise make one request for each blob. Undefined for a full clone. */
export async function prefetchFor(git: Git): Promise<Prefetch | undefined> {
  const pattern = String.raw`^(remote\..*\.promisor|extensions\.partialclone)$`;
  const { stdout } = await git.attempt(["config", "--type=bool-or-str", "--get-regexp", pattern]);
  const settings = stdout.toString().matchAll(/^(?:remote\.(.+)\.promisor true|extensions\.partialclone (.+))$/gm);
  const remotes = unique([...settings].map(([, remote, legacy]) => remote ?? legacy ?? ""));
  return remotes.length > 0 ? (ids) => fetchAbsent(git, remotes, ids) : undefined;
}

async function fetchAbsent(git: Git, remotes: readonly string[], ids: readonly string[]): Promise<void> {
  let absent = await absentObjects(git, ids);
  let cause = "`GIT_NO_LAZY_FETCH` is set.";
  const mayFetch = !/^(1|true|yes|on)$/i.test(process.env.GIT_NO_LAZY_FETCH ?? "");
  for (const remote of mayFetch ? remotes : []) {
    if (absent.length === 0) return;
    // git runs the same fetch for a single absent object. It changes no ref.
    const options = [
      "--no-tags",
      "--no-write-fetch-head",
      "--recurse-submodules=no",
      "--filter=blob:none",
      "--no-auto-gc",
      "--stdin",
    ];
    const { stderr } = await git.attempt(["-c", "fetch.negotiationAlgorithm=noop", "fetch", ...options, "--", remote], {
      input: absent.map((id) => `${id}\n`).join(""),
      env: userEnvironment(),
    });
    cause = `git says: ${stderr.trim()}`;
    absent = await absentObjects(git, absent);
  }
  if (absent.length === 0) return;
  throw new UserError(
    `This is a partial clone, and files that oneleaf must read could not be fetched. ${cause}`,
    "Run again when the remote can be reached, and without `GIT_NO_LAZY_FETCH`.",
  );
}
