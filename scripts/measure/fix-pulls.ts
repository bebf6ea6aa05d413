// Checks a project's merged pull requests with every table large, and counts the findings on locks and releases that
// have a fix. The repository is only read.
//
//   npm run -s fix-pulls -- REPOSITORY [COUNT]
import { copyFileSync, rmSync } from "node:fs";
import { check } from "../../src/commands/check.ts";
import { groupBy } from "../../src/core/collections.ts";
import { UserError } from "../../src/core/errors.ts";
import { openCheckout } from "../../src/git/repository.ts";
import { assetPath } from "../../src/load/assets.ts";
import { resolveRequest } from "../../src/load/request.ts";
import { leftByFix } from "../../src/output/fix-text.ts";
import { mergedPulls, scratchCopyOf } from "./history.js";
import { git } from "./programs.js";

// These pull requests are merged, so a number that they used twice is no reason to rebase first.
const CONFIG = `database = "postgresql"
large-tables = ["*"]
rules = { breaks-running-code = "warning", duplicate-number = "off" }
`;
const MIGRATIONS = ":(glob)**/migrations/[0-9]*.py";

const [source, count = "50"] = process.argv.slice(2);
if (!source) throw new Error("Name a repository.");
for (const name of ["web-tree-sitter", "tree-sitter-python"])
  copyFileSync(`node_modules/${name}/${name}.wasm`, assetPath(`${name}.wasm`));
const folder = scratchCopyOf(source);
const outcomes: string[] = [];

function withConfig(commit: string): string {
  const header = `commit refs/heads/pull\nmark :1\ncommitter oneleaf <oneleaf@example.com> 0 +0000\ndata 0\nfrom ${commit}\n`;
  const file = `M 100644 inline oneleaf.toml\ndata ${CONFIG.length}\n${CONFIG}\n`;
  return git(folder, ["fast-import", "--quiet", "--force"], `${header}${file}get-mark :1\n`);
}

/** A copy of a repository may lack its largest files. */
function skip(error: unknown): undefined {
  if (!(error instanceof UserError)) throw error;
  console.log(`Skipped a pull request: ${error.message}`);
}

try {
  const checkout = await openCheckout(folder);
  let checked = 0;
  for (const { commit, base } of mergedPulls(source, "HEAD", [MIGRATIONS])) {
    if (!git(folder, ["diff", "--name-only", "--no-renames", "--diff-filter=A", base, commit, "--", MIGRATIONS]))
      continue;
    const { report } = (await check(await resolveRequest(checkout, base, withConfig(commit))).catch(skip)) ?? {};
    if (!report) continue;
    for (const { fix, fixable } of report.findings) if (fixable && fix?.kind !== "dependency") outcomes.push("fixed");
    for (const { path, line, rule, help } of leftByFix(report)) {
      const reason = /leaves this, because (.*)\./.exec(help)?.[1] ?? "a rebase comes first";
      outcomes.push(reason.replace(/(?<!finding )`[^` ]*`(?! must)/g, "X"));
      console.log(`${commit.slice(0, 10)} ${path}:${line} ${rule}: ${reason}`);
    }
    if (++checked === Number(count)) break;
  }
  console.log(`\n${checked} pull requests, ${outcomes.length} findings`);
  for (const [outcome, { length }] of [...groupBy(outcomes, (each) => each)].sort((a, b) => b[1].length - a[1].length))
    console.log(`${String(length).padStart(5)}  ${outcome}`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
