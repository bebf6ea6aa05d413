import type { Command } from "commander";
import { type GraphOptions, graph } from "../commands/graph.ts";
import { openCheckout } from "../git/repository.ts";
import { GRAPH_FORMATS } from "../output/graph-view.ts";
import { findingsAsText } from "../output/text.ts";
import { examples, formatOption } from "./options.ts";
import { finish, terminalFor } from "./terminal.ts";

export function addGraphCommand(program: Command): void {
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
      const { view, problems } = await graph(await openCheckout(process.cwd()), labels, options);
      process.stderr.write(findingsAsText(problems, terminalFor()));
      finish(GRAPH_FORMATS[options.format](view), problems.length > 0);
    });
}
