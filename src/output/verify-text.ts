/** The last line of `verify`: what was found, and how much was run. */
import type { Finding } from "../core/finding.ts";
import { count } from "../core/words.ts";
import { tally } from "./text.ts";

export function verifySummary(
  findings: readonly Finding[],
  coverage: { readonly migrations: number; readonly added: number; readonly dataTests: number } | null,
  baseName: string,
): string {
  const extent = coverage
    ? `Ran ${count(coverage.migrations, "migration")} from empty, the branch's ${coverage.added} on top of ${baseName}, and ${count(coverage.dataTests, "data test")}.`
    : "The run stopped early.";
  return `${tally(findings)}. ${extent}`;
}
