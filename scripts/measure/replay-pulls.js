// Checks a repository's merged pull requests with the built CLI, each against the commit that it was merged onto, and
// counts those that would have been red or had a comment. The repository itself is only read.
import { rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { mergedPulls, scratchCopyOf } from "./history.js";
import { CLI, git, reportOf } from "./programs.js";

const USAGE = `Usage: node scripts/measure/replay-pulls.js REPOSITORY [--ref REF] [--count N] [--all] [--released GLOB] [--cli FILE]

  --count     how many pull requests to check, the newest first (100)
  --all       take every pull request, and not only those that touch a folder named migrations
  --released  also count with \`released\` set to this, and the tags that existed at each merge
  --cli       another build to measure`;

/**
 * @typedef {import("./programs.js").Finding} Finding
 * @typedef {import("./history.js").Pull} Pull
 */

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    ref: { type: "string", default: "HEAD" },
    count: { type: "string", default: "100" },
    all: { type: "boolean" },
    released: { type: "string" },
    cli: { type: "string", default: CLI },
  },
});
if (positionals.length !== 1 || !/^[1-9]\d*$/.test(options.count)) {
  console.error(USAGE);
  process.exit(2);
}
const source = resolve(positionals[0] ?? "");

/** @type {(scratch: string, base: string, head: string) => Finding[]} */
function check(scratch, base, head) {
  const { findings } = reportOf(scratch, ["check", "--base", base, "--head", head], resolve(options.cli));
  return findings.filter(({ severity }) => severity !== "note");
}

/**
 * A mirror may lack its largest files. A pull request whose check needs one is named, and left out.
 * @type {(scratch: string, pull: Pull) => Finding[] | undefined}
 */
function checkIfWhole(scratch, { base, commit }) {
  try {
    return check(scratch, base, commit);
  } catch (error) {
    if (!String(error).includes("lacks the object")) throw error;
    console.log(`${commit.slice(0, 10)} is left out, since the repository lacks one of its files.`);
    return undefined;
  }
}

/**
 * Checks the same change on a base that sets `released`, in a repository that has only the tags of that day.
 * @type {(scratch: string, pull: Pull, pattern: string) => Finding[]}
 */
function checkWithReleases(scratch, { commit, base, time }, pattern) {
  const tags = git(source, ["for-each-ref", "--format=%(creatordate:unix) %(objectname) %(refname)", "refs/tags"])
    .split("\n")
    .map((line) => line.split(" "))
    .filter(([created]) => Number(created) < time);
  // One file of packed refs is far quicker to write than a file for each tag.
  writeFileSync(join(scratch, ".git/packed-refs"), tags.map(([, id, name]) => `${id} ${name}\n`).join(""));

  const config = `released = [${JSON.stringify(pattern)}]\n`;
  const header = "committer Replay <replay@example.com> 0 +0000\ndata 0\n";
  const addConfig = `M 100644 inline oneleaf.toml\ndata ${Buffer.byteLength(config)}\n${config}\n`;
  const tree = git(scratch, ["rev-parse", `${commit}^{tree}`]);
  const stream = [
    `commit refs/replay/base\n${header}from ${base}\n${addConfig}`,
    `commit refs/replay/head\n${header}from refs/replay/base\nM 040000 ${tree} ""\n${addConfig}`,
  ];
  git(scratch, ["fast-import", "--quiet", "--force"], stream.join(""));
  return check(scratch, "refs/replay/base", "refs/replay/head");
}

/** @type {(title: string, results: Finding[][]) => void} */
function summarise(title, results) {
  /** @type {(matches: (finding: Finding) => boolean) => string} */
  const share = (matches) => {
    const number = results.filter((findings) => findings.some(matches)).length;
    return `${number} (${Math.round((100 * number) / results.length)}%)`;
  };
  console.log(`\n${title}: ${share(({ severity }) => severity === "error")} red, ${share(() => true)} with a comment`);
  /** @type {(finding: Finding) => string} */
  const kindOf = ({ severity, rule }) => `${severity} ${rule}`;
  for (const kind of [...new Set(results.flat().map(kindOf))].sort())
    console.log(`  ${kind}: ${share((finding) => kindOf(finding) === kind)}`);
}

const paths = options.all ? [] : [":(glob)**/migrations/*.py"];
const pulls = mergedPulls(source, options.ref, paths).slice(0, Number(options.count));
if (pulls.length === 0) {
  console.error(`No commit of ${options.ref} in ${source} is a merged pull request that fits.`);
  process.exit(2);
}
const scratch = scratchCopyOf(source);
try {
  const results = pulls.flatMap((pull) => {
    const findings = checkIfWhole(scratch, pull);
    if (!findings) return [];
    if (findings.length > 0) console.log(`${pull.commit.slice(0, 10)} ${pull.subject}`);
    for (const { severity, rule, path, line, message } of findings)
      console.log(`  ${severity} ${rule} ${path}:${line} ${message}`);
    const mayChange = findings.some(({ rule }) => rule === "edited-history");
    const withReleases = options.released && mayChange ? checkWithReleases(scratch, pull, options.released) : findings;
    return { findings, withReleases };
  });
  const [newest, oldest] = [pulls[0], pulls.at(-1)].map((pull) =>
    new Date((pull?.time ?? 0) * 1000).toISOString().slice(0, 10),
  );
  summarise(
    `${results.length} of ${pulls.length} pull requests from ${oldest} to ${newest}`,
    results.map(({ findings }) => findings),
  );
  if (options.released)
    summarise(
      `With released = ["${options.released}"]`,
      results.map(({ withReleases }) => withReleases),
    );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
