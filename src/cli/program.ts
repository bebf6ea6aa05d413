import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { addCheckCommand } from "./check.ts";
import { addFixCommand } from "./fix.ts";
import { addGraphCommand } from "./graph.ts";
import { examples } from "./options.ts";
import { addRebaseCommand } from "./rebase.ts";
import { addSquashCommand } from "./squash.ts";
import { addSyncCommand } from "./sync.ts";
import { colours } from "./terminal.ts";
import { addVerifyCommand } from "./verify.ts";

export async function runProgram(): Promise<void> {
  const program = new Command("oneleaf")
    .description(
      "Takes Django migrations from a branch to production: rebases conflicts, fixes unsafe ones, and syncs your database.",
    )
    .version(version, "--version", "print the version")
    .configureOutput({ getOutHasColors: () => colours.isColorSupported })
    .showHelpAfterError("Run `oneleaf --help` for the commands and their options.")
    .addHelpText("after", examples("oneleaf check", "oneleaf rebase --commit", "oneleaf graph shop"))
    .addHelpText("after", "\nExit codes: 0 all is well, 1 an error was found or the work was refused, 2 could not run.")
    .exitOverride();
  addCheckCommand(program);
  addRebaseCommand(program);
  addFixCommand(program);
  addSyncCommand(program);
  addGraphCommand(program);
  addVerifyCommand(program);
  addSquashCommand(program);

  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  }
}
