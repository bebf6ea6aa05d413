import { type Command, Option } from "commander";
import { type RebaseOptions, rebase } from "../commands/rebase.ts";
import { openCheckout } from "../git/repository.ts";
import { diffAsText } from "../output/diff.ts";
import { rebaseAsText } from "../output/text.ts";
import { baseOption, examples } from "./options.ts";
import { finish, terminalFor } from "./terminal.ts";

export function addRebaseCommand(program: Command): void {
  program
    .command("rebase")
    .description("renumber the branch's migrations to follow the base's")
    .addOption(baseOption())
    .option("--dry-run", "print the diff and change nothing")
    .option("--commit", "commit the renumbering, then merge the base, as the Action does")
    .option("--force", "go ahead in spite of an operation clash")
    .addOption(new Option("--resolve", "also apply the proposed edits to operations that clash").conflicts("force"))
    .addHelpText("after", examples("oneleaf rebase --dry-run", "oneleaf rebase --resolve", "oneleaf rebase --commit"))
    .action(async (options: RebaseOptions) => {
      const result = await rebase(await openCheckout(process.cwd()), options);
      const { head, merged } = result.analysis.branch.trees;
      const terminal = terminalFor(head, merged);
      const text =
        options.dryRun && result.changes.length > 0
          ? diffAsText(result.changes, terminal)
          : rebaseAsText(result, terminal);
      finish(text, result.report.rebase === "blocked" && result.changes.length === 0);
    });
}
