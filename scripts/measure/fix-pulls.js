// Checks a project's merged pull requests with every table large, and counts the findings on locks and releases that
// have a fix. The repository is only read.
// Usage: node scripts/measure/fix-pulls.js REPOSITORY [COUNT]
import { rmSync } from "node:fs";
import { mergedPulls, scratchCopyOf } from "./history.js";
import { git, gitLines, reportOf } from "./programs.js";

const RULES =
  /^(blocking-index|table-lock|unbatched-update|breaks-running-code|left-in-database|unsafe-retry|concurrent-in-transaction)$/;
const CONFIG = 'database = "postgresql"\nlarge-tables = ["*"]\nrules = { breaks-running-code = "warning" }\n';
const MIGRATIONS = ":(glob)**/migrations/[0-9]*.py";

const [repository, count = "50"] = process.argv.slice(2);
if (!repository) throw new Error("Name a repository.");
const folder = scratchCopyOf(repository);
/** @type {Map<string, number>} */
const outcomes = new Map();

try {
  let checked = 0;
  for (const { commit, base } of mergedPulls(repository, "HEAD", [MIGRATIONS])) {
    if (
      gitLines(folder, ["diff", "--name-only", "--no-renames", "--diff-filter=A", base, commit, "--", MIGRATIONS])
        .length === 0
    )
      continue;
    const header = `commit refs/heads/pull\ncommitter oneleaf <oneleaf@example.com> 0 +0000\ndata 0\nfrom ${commit}\n`;
    git(
      folder,
      ["fast-import", "--quiet", "--force"],
      `${header}M 100644 inline oneleaf.toml\ndata ${CONFIG.length}\n${CONFIG}\n`,
    );
    for (const { rule, severity, path, line, help, fixable } of reportOf(folder, [
      "check",
      "--base",
      base,
      "--head",
      "pull",
    ]).findings) {
      if (!RULES.test(rule) || severity === "note") continue;
      const reason = /leaves this, because (.*)\./.exec(help)?.[1] ?? "a rebase comes first";
      const outcome = fixable ? "fixed" : reason.replace(/(?<!finding )`[^`]*`(?! must)/g, "X");
      outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
      if (!fixable) console.log(`${commit.slice(0, 10)} ${path}:${line} ${rule}: ${reason}`);
    }
    if (++checked === Number(count)) break;
  }
  console.log(`\n${checked} pull requests, ${[...outcomes.values()].reduce((a, b) => a + b, 0)} findings`);
  for (const [outcome, number] of [...outcomes].sort((a, b) => b[1] - a[1]))
    console.log(`${String(number).padStart(5)}  ${outcome}`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
