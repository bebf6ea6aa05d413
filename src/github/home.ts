/** Where this copy of oneleaf comes from. Commands and links in a comment lead to the same repository and ref. */
import { context } from "@actions/github";
import { shellWord } from "../core/words.ts";
import { type Home, INSTALLED } from "../output/markdown-findings.ts";
import { isEnterpriseServer, repositoryUrl } from "./session.ts";

/** The runner names no repository for an action that is used by its path, as in `uses: ./oneleaf`. */
export function actionHome(): Home {
  const { GITHUB_ACTION_REPOSITORY: repository = "", GITHUB_ACTION_REF: ref = "" } = process.env;
  if (!/^[\w.-]+\/[\w.-]+$/.test(repository) || !/^[\w./+@-]+$/.test(ref)) return INSTALLED;
  // GHE.com takes actions from github.com, and GitHub Enterprise Server from itself.
  const url = /\.ghe\.com\/?$/.test(context.serverUrl) ? `https://github.com/${repository}` : repositoryUrl(repository);
  const source = isEnterpriseServer() ? `git+${url}.git#${ref}` : `github:${repository}#${ref}`;
  // npm 12 refuses a git address without `--allow-git`, and older ones pass over the option.
  return { command: `npx --yes --allow-git=root ${shellWord(source)}`, docsUrl: `${url}/blob/${ref}/docs` };
}
