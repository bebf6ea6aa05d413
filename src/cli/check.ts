import { parseArgs } from "node:util";
import { hasErrors } from "../core/finding.ts";
import type { Report } from "../core/report.ts";
import type { Tree } from "../core/tree.ts";
import { openCheckout } from "../git/repository.ts";
import { resolveSides } from "../load/head.ts";
import type { Request } from "../load/sides.ts";
import { reportAsJson } from "../output/json.ts";
import { reportAsText } from "../output/text.ts";
import { finish, terminalFor } from "./terminal.ts";

export const CHECK_FORMATS = ["text", "json", "markdown"] as const;

export interface CheckOptions {
  readonly base?: string;
  readonly head?: string;
  readonly format: (typeof CHECK_FORMATS)[number];
}

/** The options of a well-formed `check`. Anything else is for `program` to run or to explain. */
export function plainCheck([command, ...args]: readonly string[]): CheckOptions | undefined {
  if (command !== "check") return undefined;
  try {
    const text = { type: "string" } as const;
    const { values } = parseArgs({ args, options: { base: text, head: text, format: { ...text, multiple: true } } });
    const [given = "text", ...others] = values.format ?? [];
    const format = CHECK_FORMATS.find((each) => each === given);
    return format && others.length === 0 ? { ...values, format } : undefined;
  } catch {
    return undefined;
  }
}

const loadFirstSteps = (): Promise<[typeof import("../load/sides.ts"), typeof import("../commands/skim.ts")]> =>
  Promise.all([import("../load/sides.ts"), import("../commands/skim.ts")]);

/** With the trees that its findings point into. */
async function reportOn(request: Request): Promise<{ report: Report; trees: Tree[] }> {
  const [{ readSides }, { skim }] = await loadFirstSteps();
  const reading = await readSides(request);
  const skimmed = await skim(reading);
  if (skimmed) return { report: skimmed, trees: [] };
  const { report, branch } = await (await import("../commands/check.ts")).checkReading(reading);
  return { report, trees: [branch.trees.head, branch.trees.merged] };
}

export async function runCheck(options: CheckOptions): Promise<void> {
  const checkout = await openCheckout(process.cwd());
  const sides = await resolveSides(checkout, options.base, options.head, loadFirstSteps);
  const { report, trees } = await reportOn({
    ...checkout,
    ...sides,
    scope: { folder: checkout.folder, confined: false },
  });
  const formats = {
    text: () => reportAsText(report, terminalFor(...trees)),
    json: () => reportAsJson(report),
    markdown: async () => (await import("../output/comment.ts")).reportAsMarkdown(report, checkout.folder),
  };
  finish(await formats[options.format](), hasErrors(report.findings));
  // Left to end by itself, Node would first collect all the garbage.
  process.stdout.write("", () => process.exit());
}
