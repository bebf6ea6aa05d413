import { check } from "../commands/check.ts";
import { hasErrors } from "../core/finding.ts";
import { openCheckout } from "../git/repository.ts";
import { resolveRequest } from "../load/request.ts";
import { reportAsJson } from "../output/json.ts";
import { reportAsText } from "../output/text.ts";
import { finish, terminalFor } from "./terminal.ts";

export const CHECK_FORMATS = ["text", "json", "markdown"] as const;

export interface CheckOptions {
  readonly base?: string;
  readonly head?: string;
  readonly format: (typeof CHECK_FORMATS)[number];
}

export async function runCheck(options: CheckOptions): Promise<void> {
  const checkout = await openCheckout(process.cwd());
  const { report, branch } = await check(await resolveRequest(checkout, options.base, options.head));
  const formats = {
    text: () => reportAsText(report, terminalFor(branch.trees.head, branch.trees.merged)),
    json: () => reportAsJson(report),
    markdown: async () => (await import("../output/comment.ts")).reportAsMarkdown(report, checkout.folder),
  };
  finish(await formats[options.format](), hasErrors(report.findings));
  // Left to end by itself, Node would first collect all the garbage.
  process.stdout.write("", () => process.exit());
}
