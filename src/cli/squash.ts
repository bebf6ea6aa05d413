import { type Command, Option } from "commander";
import { type SquashOptions, squash } from "../commands/squash.ts";
import { printable } from "../core/words.ts";
import { openCheckout } from "../git/repository.ts";
import { squashAsText } from "../output/squash-text.ts";
import { examples, pythonOption } from "./options.ts";
import { colours, finish, terminalFor } from "./terminal.ts";

export function addSquashCommand(program: Command): void {
  program
    .command("squash")
    .description("replace old migrations by few, once throw-away databases show that nothing changes")
    .argument("[app...]", "labels of the apps to squash (default: all)")
    .addOption(pythonOption())
    .option("--until <ref>", "take only the migrations that exist at this ref, such as the oldest supported release")
    .addOption(
      new Option("--from-state", "write from the model state alone, and drop data operations").conflicts("retire"),
    )
    .option("--retire", "delete the replaced migrations, once every database has caught up")
    .option("--dry-run", "show what would be done and change nothing")
    .addHelpText(
      "after",
      examples("oneleaf squash --dry-run", "oneleaf squash shop --until v2.0", "oneleaf squash --retire"),
    )
    .action(async (labels: string[], options: SquashOptions) => {
      const progress = (text: string): void => console.error(colours.dim(printable(text)));
      const result = await squash(await openCheckout(process.cwd()), labels, options, progress);
      finish(squashAsText(result, terminalFor()), result.kind === "refused");
    });
}
