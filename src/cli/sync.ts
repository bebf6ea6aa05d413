import { createInterface } from "node:readline";
import type { Command } from "commander";
import { type SyncOptions, sync, type User } from "../commands/sync.ts";
import { openCheckout } from "../git/repository.ts";
import { questionAsText, syncEventAsText, syncResultAsText } from "../output/sync-text.ts";
import { baseOption, examples, pythonOption } from "./options.ts";
import { finish, terminalFor } from "./terminal.ts";

export function addSyncCommand(program: Command): void {
  program
    .command("sync")
    .description(
      "bring your database in line with the work tree after a rebase or a switch of branch, and keep its data",
    )
    .addOption(baseOption())
    .addOption(pythonOption())
    .option("--database <alias>", "the entry of DATABASES to change", "default")
    .option("--dry-run", "print the plan and change nothing")
    .option("--keep", "agree to a rollback that loses nothing, because the values are set aside and come back")
    .option(
      "--yes",
      "agree to a rollback, to changing values, to running an old file and to changing a database on another machine",
    )
    .addHelpText(
      "after",
      examples("oneleaf sync", "oneleaf sync --keep", "oneleaf sync --dry-run", "oneleaf sync --database reports"),
    )
    .action(async (options: SyncOptions & { yes?: boolean }) => {
      const result = await sync(await openCheckout(process.cwd()), options, userAtTerminal(options.yes ?? false));
      const hasFailed = result.kind === "compared" ? result.failing > 0 : result.kind !== "planned";
      finish(syncResultAsText(result, terminalFor()), hasFailed && !options.dryRun);
    });
}

function userAtTerminal(yes: boolean): User {
  return {
    tell: (event) => process.stdout.write(syncEventAsText(event, terminalFor())),
    async confirm(text) {
      process.stdout.write(questionAsText(text));
      if (yes) return true;
      const answer = await readLine("Go ahead? [y/N] ");
      return answer === null ? null : /^y(es)?$/i.test(answer);
    },
    async choose(text, options) {
      process.stdout.write(questionAsText(text, options));
      const answer = await readLine("Its number, or Enter to stop: ");
      const index = options.findIndex((_, each) => String(each + 1) === answer);
      return index < 0 ? null : index;
    },
    interrupted: (result) => process.stdout.write(`\n${syncResultAsText(result, terminalFor())}`),
  };
}

/** Null without a terminal. */
async function readLine(prompt: string): Promise<string | null> {
  if (!process.stdin.isTTY) return null;
  process.stderr.write(prompt);
  // With `terminal` on, readline would take Ctrl-C for itself.
  const reader = createInterface({ input: process.stdin, terminal: false });
  const { value = "" } = await reader[Symbol.asyncIterator]().next();
  reader.close();
  return value.trim();
}
