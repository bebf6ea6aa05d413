/** Whose the token is, and who may write to the repository. */
import { type Api, hasStatus } from "./client.ts";

export const WORKFLOW_BOT = "github-actions[bot]";

export type TokenKind = "workflow" | "app" | "personal";

/** If GitHub does not say whose the token is, it is taken for the workflow's own. */
export async function isOwnLogin(api: Api, login: string | undefined): Promise<boolean> {
  const own = (await api.login()) ?? WORKFLOW_BOT;
  return login === own || login === `${own}[bot]`;
}

export function isBot(login: string | undefined): boolean {
  return login?.endsWith("[bot]") ?? false;
}

export async function tokenKind(api: Api): Promise<TokenKind> {
  if (api.isPersonal) return "personal";
  return (await isOwnLogin(api, WORKFLOW_BOT)) ? "workflow" : "app";
}

/** `author_association` says nothing about access, so the permission API is asked. */
export async function mayWrite({ octokit, repo }: Api, username: string): Promise<boolean> {
  try {
    const { data } = await octokit.rest.repos.getCollaboratorPermissionLevel({ ...repo, username });
    return ["admin", "maintain", "write"].includes(data.permission);
  } catch (error) {
    if (hasStatus(error, 404)) return false;
    throw error;
  }
}
