/** The last line of `verify`: what was found, and how much was run. */
import type { Finding } from "../core/finding.ts";
import { count, listed } from "../core/words.ts";
import { tally } from "./text.ts";

export function verifySummary(
  findings: readonly Finding[],
  coverage: { readonly migrations: number; readonly added: number; readonly dataTests: number } | null,
  baseName: string,
  notMerged: readonly (readonly [label: string, name: string])[],
): string {
  const extent = coverage
    ? `Ran ${count(coverage.migrations, "migration")} from empty, the branch's ${coverage.added} on top of ${baseName}, and ${count(coverage.dataTests, "data test")}.`
    : "The run stopped early.";
  const names = notMerged.map((key) => key.join("."));
  const leftOut = names.length > 0 ? ` Not included until ${baseName} is merged: ${listed(names, 4)}.` : "";
  return `${tally(findings)}. ${extent}${leftOut}`;
}
