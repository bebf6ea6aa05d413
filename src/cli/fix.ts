import type { Command } from "commander";
import type { EditOptions } from "../commands/editing.ts";
import { finishFixes, fix } from "../commands/fix.ts";
import { openCheckout } from "../git/repository.ts";
import { finishAsText, fixAsText, leftByFix } from "../output/fix-text.ts";
import { baseOption, examples } from "./options.ts";
import { finish, terminalFor } from "./terminal.ts";

export function addFixCommand(program: Command): void {
  program
    .command("fix")
    .description("rewrite the branch's unsafe migrations into safe ones")
    .addOption(baseOption())
    .option("--dry-run", "print the diff and change nothing")
    .option("--commit", "commit the change")
    .option("--finish", "write the drops that earlier fixes left for a later release")
    .addHelpText("after", examples("oneleaf fix --dry-run", "oneleaf fix --commit", "oneleaf fix --finish --dry-run"))
    .action((options: EditOptions & { finish?: boolean }) => (options.finish ? runFinish(options) : runFix(options)));
}

async function runFix(options: EditOptions): Promise<void> {
  const result = await fix(await openCheckout(process.cwd()), options);
  const terminal = terminalFor(result.analysis.branch.trees.head);
  finish(fixAsText(result, options.dryRun === true, terminal), leftByFix(result.report).length > 0);
}

async function runFinish(options: EditOptions): Promise<void> {
  const result = await finishFixes(await openCheckout(process.cwd()), options);
  finish(
    finishAsText(result, options.dryRun === true, terminalFor()),
    result.remainders.some(({ status }) => status === "left"),
  );
}
