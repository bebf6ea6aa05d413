import { rmSync } from "node:fs";
import { setSecret } from "@actions/core";
import { context } from "@actions/github";
import { UserError } from "../core/errors.ts";
import { PartialClone } from "../git/partial-clone.ts";
import { WORKFLOW_BOT } from "./api/accounts.ts";
import { Api } from "./api/client.ts";
import { Protection } from "./api/protection.ts";
import type { Inputs } from "./inputs.ts";
import { temporaryFolder } from "./runner.ts";

/** What one run of the Action works with. */
export interface Session {
  readonly inputs: Inputs;
  readonly api: Api;
  readonly protection: Protection;
  readonly clone: PartialClone;
  /** The page of this run, which shows its summary. */
  readonly runUrl: string | undefined;
  /** The commits that this run has given a status other than success. */
  readonly redCommits: Set<string>;
}

export function isEnterpriseServer(): boolean {
  return /\/api\/v3\/?$/.test(context.apiUrl);
}

/** @param fullName is "owner/name". */
export function repositoryUrl(fullName: string): string {
  return `${context.serverUrl.replace(/\/$/, "")}/${fullName}`;
}

export async function withSession<Result>(
  inputs: Inputs,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  if (!/^[!-~]+$/.test(inputs.token)) {
    throw new UserError(
      "The input `token` is empty, or is not a token.",
      "Leave it out to use the workflow's own. A secret is empty in a run for a fork or for Dependabot.",
    );
  }
  const credentials = Buffer.from(`x-access-token:${inputs.token}`).toString("base64");
  // The runner masks the token itself, but does not know this form of it.
  setSecret(credentials);
  const home = repositoryUrl(`${context.repo.owner}/${context.repo.repo}`);
  const email = isEnterpriseServer()
    ? `${WORKFLOW_BOT}@users.noreply.${new URL(home).hostname}`
    : `41898282+${WORKFLOW_BOT}@users.noreply.github.com`;
  const access = { url: `${home}.git`, authorization: `Basic ${credentials}`, author: { name: WORKFLOW_BOT, email } };
  const api = new Api(inputs.token, context.repo);
  const folder = temporaryFolder();
  try {
    return await work({
      inputs,
      api,
      protection: new Protection(api),
      clone: new PartialClone(folder, access),
      runUrl: context.runId ? `${home}/actions/runs/${context.runId}` : undefined,
      redCommits: new Set(),
    });
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
