// A reader of the comment, who pastes its commands into a shell.
import { CLI, run } from "../../support/repository.ts";

export const shellBlocks = (page) => [...page.matchAll(/^```sh\n(.*?)^```/gms)].map(([, commands]) => commands);

export function paste(commands, clone, env = {}) {
  const script = `oneleaf() { "${process.execPath}" "${CLI}" "$@"; }\n${commands}`;
  return run("sh", ["-c", script], { cwd: clone.folder, env: { GIT_EDITOR: "true", ...env } });
}
