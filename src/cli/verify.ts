import { type Command, InvalidArgumentError } from "commander";
import { verifyCheckout } from "../commands/verify.ts";
import { hasErrors } from "../core/finding.ts";
import { printable } from "../core/words.ts";
import { openCheckout } from "../git/repository.ts";
import { findingsAsGitLab, findingsAsSarif } from "../output/ci-reports.ts";
import { verificationAsJson } from "../output/json.ts";
import { statementsAsText } from "../output/statements.ts";
import { findingsAsText } from "../output/text.ts";
import { baseOption, examples, formatOption, pythonOption } from "./options.ts";
import { colours, finish, terminalFor } from "./terminal.ts";

const FORMATS = ["text", "json", "sarif", "gitlab"] as const;

interface Options {
  readonly base?: string;
  readonly python?: string;
  readonly timeout?: number;
  readonly sql?: boolean;
  readonly format: (typeof FORMATS)[number];
}

function seconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0.");
}

export function addVerifyCommand(program: Command): void {
  program
    .command("verify")
    .description("run the branch's migrations with the project's Django, on throw-away databases with rows")
    .addOption(baseOption())
    .addOption(pythonOption())
    .option("--timeout <seconds>", "how long one operation may take (default: 300)", seconds)
    .option("--sql", "also print each migration's statements, and on PostgreSQL its locks")
    .addOption(formatOption(...FORMATS))
    .addHelpText("after", examples("oneleaf verify", "oneleaf verify --base origin/release --python .venv/bin/python"))
    .action(async (options: Options) => {
      const progress = (line: string): void => console.error(colours.dim(line));
      const { findings, migrations, summary, files } = await verifyCheckout(await openCheckout(process.cwd()), {
        ...options,
        progress,
      });
      const statements = options.sql ? statementsAsText(migrations) : "";
      const formats = {
        text: () =>
          `\n${statements}${findingsAsText(findings, terminalFor(files))}${colours.bold(printable(summary))}\n`,
        json: () => verificationAsJson(findings, migrations),
        sarif: () => findingsAsSarif(findings),
        gitlab: () => findingsAsGitLab(findings),
      };
      finish(formats[options.format](), hasErrors(findings));
    });
}
