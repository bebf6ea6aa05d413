/** What only the Action needs from git, apart from its clone. */
import type { Command } from "./launch.ts";
import type { Git } from "./run.ts";

interface StoredCommit {
  readonly tree: string;
  readonly parents: readonly string[];
  readonly isSigned: boolean;
}

/** Reads the object itself, because a shallow clone hides a commit's parents from every other command. */
export async function readCommit(git: Git, id: string): Promise<StoredCommit> {
  const [header = ""] = (await git.text(["cat-file", "commit", id])).split("\n\n");
  return {
    tree: /^tree (\w+)/.exec(header)?.[1] ?? "",
    parents: header.match(/(?<=^parent )\w+$/gm) ?? [],
    isSigned: /^gpgsig/m.test(header),
  };
}

/** False also when a shallow clone lacks the commits between the two. */
export async function isKnownAncestor(git: Git, ancestor: string, commit: string): Promise<boolean> {
  return (await git.attempt(["merge-base", "--is-ancestor", ancestor, commit])).exitCode === 0;
}

/** The variables that add these settings to those which `env` already gives git. */
export function settingsAsEnvironment(
  settings: readonly (readonly [string, string])[],
  env: Command["env"] = process.env,
): Record<string, string> {
  const inherited = Number(env.GIT_CONFIG_COUNT) || 0;
  const variables = settings.flatMap(([key, value], index) => [
    [`GIT_CONFIG_KEY_${inherited + index}`, key],
    [`GIT_CONFIG_VALUE_${inherited + index}`, value],
  ]);
  return { ...Object.fromEntries(variables), GIT_CONFIG_COUNT: String(inherited + settings.length) };
}

/** In a container job the workspace has another owner, and actions/checkout marks it as safe only for its own step. */
export function trustWorkspace(): void {
  Object.assign(process.env, settingsAsEnvironment([["safe.directory", "*"]]));
}
