/** Talking to a server: credentials, listing refs, pushing, and trying again. */
import { devNull } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { settingsAsEnvironment } from "./github.ts";
import type { Command, Launch } from "./launch.ts";
import { launchWatched } from "./launch-watched.ts";
import { Git, GitFailure, type GitOptions, type GitResult } from "./run.ts";

export interface Access {
  readonly url: string;
  /** The value of the Authorization header. It is sent to the origin of `url` alone. */
  readonly authorization: string;
  readonly author: { readonly name: string; readonly email: string };
}

/** Would send git to another repository's files, or make it print its requests. */
const UNWANTED_VARIABLES =
  /^GIT_(WORK_TREE|INDEX_FILE|COMMON_DIR|NAMESPACE|SHALLOW_FILE|NO_LAZY_FETCH|ASKPASS|CURL_VERBOSE|TRACE.*|.*OBJECT_DIRECTOR.*)$/;

/**
 * Git for a bare repository whose `origin` is `access.url`. Settings travel in the environment, so the token is in no
 * file and no argument. The machine's own settings still apply, for its proxies and certificates.
 */
export function gitWithAccess(folder: string, { url, authorization, author }: Access): Git {
  const header = `http.${new URL(url).origin}/.extraheader`;
  const settings = [
    ["remote.origin.url", url],
    ["remote.origin.promisor", "true"],
    ["remote.origin.partialclonefilter", "blob:none"],
    // The empty value discards a header that is already set; a server refuses two.
    [header, ""],
    [header, `Authorization: ${authorization}`],
    ["credential.helper", ""],
    ["http.lowSpeedLimit", "1"],
    ["http.lowSpeedTime", "120"],
    ["core.hooksPath", devNull],
    ["commit.gpgSign", "false"],
    ["maintenance.auto", "false"],
    ["gc.auto", "0"],
  ] as const;
  const unwanted = Object.keys(process.env).filter((name) => UNWANTED_VARIABLES.test(name));
  const env = {
    ...Object.fromEntries(unwanted.map((name) => [name, undefined])),
    ...settingsAsEnvironment(settings),
    GIT_DIR: folder,
    // Any command can fetch here, so none may ask for a password or translate its messages.
    GIT_TERMINAL_PROMPT: "0",
    LC_ALL: "C",
    GIT_AUTHOR_NAME: author.name,
    GIT_AUTHOR_EMAIL: author.email,
    GIT_COMMITTER_NAME: author.name,
    GIT_COMMITTER_EMAIL: author.email,
  };
  return new Git(folder, env, withoutConfiguredHooks(launchWatched));
}

/**
 * Since git 2.54 a hook can be defined in the configuration, where `core.hooksPath` has no effect on it. It would get
 * the token with git's environment. That version can only turn such hooks off one by one, so they are listed first.
 */
function withoutConfiguredHooks(launch: Launch): Launch {
  let names: Promise<string[]> | undefined;
  return async (command) => {
    names ??= configuredHooks(launch, command);
    const settings = (await names).map((name) => [`hook.${name}.enabled`, "false"] as const);
    const exit = await launch({ ...command, env: { ...command.env, ...settingsAsEnvironment(settings, command.env) } });
    // A repository can bring more configuration, from a template or through `includeIf`.
    if (command.args[0] === "init") names = undefined;
    return exit;
  };
}

async function configuredHooks(launch: Launch, { folder, env }: Command): Promise<string[]> {
  const keys = await new Git(folder, env, launch).text(["config", "--list", "--name-only"]);
  return keys.match(/(?<=^hook\.).+(?=\.event$)/gm) ?? [];
}

const PAUSES_MS = [250, 1000];

/** The server has answered, and would answer the same again. */
const FINAL =
  /error: 40[134]|Authentication failed|could not read Username|not found|not our ref|unadvertised|rejected\]/i;
const TRANSIENT = /due to timeout/;

async function attemptWithRetries(git: Git, args: readonly string[], options?: GitOptions): Promise<GitResult> {
  let result = await git.attempt(args, options);
  for (const pause of PAUSES_MS) {
    const said = `${result.stdout}${result.stderr}`;
    if (result.exitCode === 0 || (FINAL.test(said) && !TRANSIENT.test(said))) break;
    await sleep(pause);
    result = await git.attempt(args, options);
  }
  return result;
}

const DENIED = /error: 40[134]|Authentication failed|could not read Username|repository .*not found/i;
const KILLED = /stopped by|died of signal/;

export class TransferFailure extends GitFailure {
  override readonly help = KILLED.test(this.message)
    ? "Something on the runner ended git, perhaps for lack of memory. Run again."
    : DENIED.test(this.message)
      ? "Check that the token has `contents: read`."
      : "If the server or the network was at fault, run again.";
}

export async function transfer(git: Git, args: readonly string[], options?: GitOptions): Promise<string> {
  const result = await attemptWithRetries(git, args, options);
  if (result.exitCode !== 0) throw new TransferFailure(args, result);
  return result.stdout.toString();
}

/** From the short name of each branch, or of each tag, to its commit. */
export async function remoteRefs(git: Git, url: string, kind: "heads" | "tags"): Promise<Map<string, string>> {
  const listing = await transfer(git, ["ls-remote", `--${kind}`, url]);
  // An annotated tag is listed twice, the second time with its commit.
  const refs = listing.matchAll(/^(\w+)\trefs\/\w+\/([^\n^]+)/gm);
  return new Map([...refs].map(([, commit = "", name = ""]) => [name, commit]));
}

interface Push {
  readonly url: string;
  readonly branch: string;
  /** The branch moves only if it is still here. */
  readonly from: string;
  readonly to: string;
}

type PushResult =
  { readonly kind: "pushed" | "moved" | "deleted" } | { readonly kind: "rejected"; readonly said: string };

export async function pushWithLease(git: Git, { url, branch, from, to }: Push): Promise<PushResult> {
  // A lease also permits rewriting history. This check makes sure that the author's commits stay.
  if ((await git.text(["merge-base", from, to])) !== from) throw new Error(`${to} does not descend from ${from}.`);
  const ref = `refs/heads/${branch}`;
  const options = ["--porcelain", "--no-thin", "--no-follow-tags", "--no-signed", `--force-with-lease=${ref}:${from}`];
  const { exitCode, stdout, stderr } = await attemptWithRetries(git, ["push", ...options, url, `${to}:${ref}`]);
  if (exitCode === 0) return { kind: "pushed" };

  // The push may have arrived although its reply was lost, so look at where the branch is now.
  const tip = await remoteRefs(git, url, "heads").then(
    (branches) => branches.get(branch),
    () => from,
  );
  if (tip === from) return { kind: "rejected", said: `${stderr}${stdout}` };
  return { kind: tip === to ? "pushed" : tip === undefined ? "deleted" : "moved" };
}
