/** Every command, with its options and its help. */
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { version } from "../../package.json";
import type { GraphOptions } from "../commands/graph.ts";
import type { RebaseOptions } from "../commands/rebase.ts";
import type { SquashOptions } from "../commands/squash.ts";
import { hasErrors } from "../core/finding.ts";
import { printable } from "../core/words.ts";
import { openCheckout } from "../git/repository.ts";
import { GRAPH_FORMATS } from "../output/graph-view.ts";
import { findingsAsJson } from "../output/json.ts";
import { findingsAsText, rebaseAsText } from "../output/text.ts";
import { CHECK_FORMATS, runCheck } from "./check.ts";
import { colours, finish, terminalFor } from "./terminal.ts";

const baseOption = (): Option =>
  new Option("--base <ref>", "the branch to be merged into (default: the remote's default branch)");
const formatOption = (...formats: string[]): Option =>
  new Option("--format <format>", "how to print").choices(formats).default("text");
const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;

function seconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0.");
}

const program = new Command("oneleaf")
  .description("Keeps a Django project's migration graph at one leaf per app.")
  .version(version, "--version", "print the version")
  .configureOutput({ getOutHasColors: () => colours.isColorSupported })
  .showHelpAfterError("Run `oneleaf --help` for the commands and their options.")
  .addHelpText("after", examples("oneleaf check", "oneleaf rebase --commit", "oneleaf graph shop"))
  .addHelpText("after", "\nExit codes: 0 all is well, 1 an error was found or the work was refused, 2 could not run.")
  .exitOverride();

program
  .command("check")
  .description("find conflicts and mistakes in the branch's migrations, and show the plan")
  .addOption(baseOption())
  .option("--head <ref>", "the branch to check (default: the work tree, with uncommitted files)")
  .addOption(formatOption(...CHECK_FORMATS))
  .addHelpText("after", examples("oneleaf check", "oneleaf check --base origin/release --head my-branch --format json"))
  .action(runCheck);

program
  .command("rebase")
  .description("renumber the branch's migrations to follow the base's")
  .addOption(baseOption())
  .option("--dry-run", "print the diff and change nothing")
  .option("--commit", "commit the renumbering, then merge the base, as the Action does")
  .option("--force", "go ahead in spite of an operation clash")
  .addHelpText("after", examples("oneleaf rebase --dry-run", "git fetch && oneleaf rebase --commit && git push"))
  .action(async (options: RebaseOptions) => {
    const [{ rebase }, { diffAsText }] = await Promise.all([
      import("../commands/rebase.ts"),
      import("../output/diff.ts"),
    ]);
    const result = await rebase(await openCheckout(process.cwd()), options);
    const { head, merged } = result.analysis.branch.trees;
    const terminal = terminalFor(head, merged);
    const text =
      options.dryRun && result.changes.length > 0
        ? diffAsText(result.changes, terminal)
        : rebaseAsText(result, terminal);
    finish(text, result.report.rebase === "blocked");
  });

program
  .command("graph")
  .description("print the migration graph, or the order in which Django would run it")
  .argument("[app...]", "labels of the apps to show (default: all)")
  .option("--ref <ref>", "the commit to read (default: the work tree)")
  .addOption(formatOption(...Object.keys(GRAPH_FORMATS)))
  .option("--plan [app.name]", "print the order that reaches this migration (default: every leaf)")
  .option("--backwards", "with --plan, the order that unapplies it")
  .addHelpText("after", examples("oneleaf graph shop --format mermaid", "oneleaf graph --plan shop.0003 --backwards"))
  .action(async (labels: string[], options: GraphOptions & { format: keyof typeof GRAPH_FORMATS }) => {
    const { graph } = await import("../commands/graph.ts");
    const { view, problems } = await graph(await openCheckout(process.cwd()), labels, options);
    process.stderr.write(findingsAsText(problems, terminalFor()));
    finish(GRAPH_FORMATS[options.format](view), problems.length > 0);
  });

program
  .command("verify")
  .description("run the branch's migrations with the project's Django, on throw-away databases with rows")
  .addOption(baseOption())
  .option("--python <path>", "the project's Python (default: its virtual environment's, else the one on PATH)")
  .option("--timeout <seconds>", "how long one operation may take (default: 300)", seconds)
  .addOption(formatOption("text", "json"))
  .addHelpText("after", examples("oneleaf verify", "oneleaf verify --base origin/release --python .venv/bin/python"))
  .action(async (options: { base?: string; python?: string; timeout?: number; format: string }) => {
    const { verifyCheckout } = await import("../commands/verify.ts");
    const progress = (line: string): void => console.error(colours.dim(line));
    const { findings, summary, files } = await verifyCheckout(await openCheckout(process.cwd()), {
      ...options,
      progress,
    });
    const text =
      options.format === "json"
        ? findingsAsJson(findings)
        : `\n${findingsAsText(findings, terminalFor(files))}${colours.bold(printable(summary))}\n`;
    finish(text, hasErrors(findings));
  });

program
  .command("squash")
  .description("replace old migrations by few, once throw-away databases show that nothing changes")
  .argument("[app...]", "labels of the apps to squash (default: all)")
  .option("--python <path>", "the project's Python (default: its virtual environment's, else the one on PATH)")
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
    const [{ squash }, { squashAsText }] = await Promise.all([
      import("../commands/squash.ts"),
      import("../output/squash-text.ts"),
    ]);
    const progress = (text: string): void => console.error(colours.dim(printable(text)));
    const result = await squash(await openCheckout(process.cwd()), labels, options, progress);
    finish(squashAsText(result, terminalFor()), result.kind === "refused");
  });

export async function runProgram(): Promise<void> {
  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  }
}
