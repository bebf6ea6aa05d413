/** Findings for what `verify` left out, so that a line of success never has to qualify itself. */
import { forwardFailed } from "../checks/rules/forward-failed.ts";
import { type Finding, finding, hasErrors, type Place } from "../core/finding.ts";
import { listed, quoted } from "../core/words.ts";
import { fullName, type Migration } from "../django/graph/migration.ts";

export function notMergedNote(migrations: readonly Migration[], baseName: string, help: string): Finding[] {
  const names = listed(migrations.map(fullName).map(quoted), 4);
  const message = `The branch was not tried with what ${quoted(baseName)} has gained, which the work tree lacks: ${names}.`;
  return migrations
    .slice(0, 1)
    .map(({ path }) => ({ ...finding(forwardFailed, { path, line: 1 }, message, help), severity: "note" }));
}

/** For a run that stopped at an error which the configuration or a comment then silenced. */
export function stoppedEarlyWarning(shown: readonly Finding[], cause: Place | undefined): Finding[] {
  if (hasErrors(shown) || !cause) return [];
  const message = "The run stopped here, so the branch's migrations were not tried on top of the base.";
  const help = "Silencing the failure does not let `verify` get past it. Correct it, and verify again.";
  return [{ ...finding(forwardFailed, cause, message, help), severity: "warning" }];
}
