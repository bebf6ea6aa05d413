import type { Command } from "commander";
import { check } from "../commands/check.ts";
import { hasErrors } from "../core/finding.ts";
import { openCheckout } from "../git/repository.ts";
import { resolveRequest } from "../load/request.ts";
import { findingsAsGitLab, findingsAsSarif } from "../output/ci-reports.ts";
import { reportAsMarkdown } from "../output/comment.ts";
import { reportAsJson } from "../output/json.ts";
import { reportAsText } from "../output/text.ts";
import { baseOption, examples, formatOption } from "./options.ts";
import { finish, terminalFor } from "./terminal.ts";

const CHECK_FORMATS = ["text", "json", "markdown", "sarif", "gitlab"] as const;

interface CheckOptions {
  readonly base?: string;
  readonly head?: string;
  readonly format: (typeof CHECK_FORMATS)[number];
}

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description("find conflicts and mistakes in the branch's migrations, and show the plan")
    .addOption(baseOption())
    .option("--head <ref>", "the branch to check (default: the work tree, with uncommitted files)")
    .addOption(formatOption(...CHECK_FORMATS))
    .addHelpText(
      "after",
      examples("oneleaf check", "oneleaf check --base origin/release --head my-branch --format json"),
    )
    .action(runCheck);
}

async function runCheck(options: CheckOptions): Promise<void> {
  const checkout = await openCheckout(process.cwd());
  const { report, branch } = await check(await resolveRequest(checkout, options.base, options.head));
  const formats = {
    text: () => reportAsText(report, terminalFor(branch.trees.head, branch.trees.merged)),
    json: () => reportAsJson(report),
    markdown: () => reportAsMarkdown(report, checkout.folder),
    sarif: () => findingsAsSarif(report.findings),
    gitlab: () => findingsAsGitLab(report.findings),
  };
  finish(formats[options.format](), hasErrors(report.findings));
  // Left to end by itself, Node would first collect all the garbage.
  process.stdout.write("", () => process.exit());
}
