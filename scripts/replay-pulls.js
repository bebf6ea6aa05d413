// Checks a repository's merged pull requests with the built CLI, each against the commit that it was merged onto, and
// counts those that would have been red or had a comment. The repository itself is only read.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const USAGE = `Usage: node scripts/replay-pulls.js REPOSITORY [--ref REF] [--count N] [--all] [--released GLOB] [--cli FILE]

  --count     how many pull requests to check, the newest first (100)
  --all       take every pull request, and not only those that touch a folder named migrations
  --released  also count with \`released\` set to this, and the tags that existed at each merge
  --cli       another build to measure`;

/**
 * @typedef {{ rule: string, severity: string, path: string, line: number, message: string }} Finding
 * @typedef {{ commit: string, base: string, time: number, subject: string }} Pull
 */

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    ref: { type: "string", default: "HEAD" },
    count: { type: "string", default: "100" },
    all: { type: "boolean" },
    released: { type: "string" },
    cli: { type: "string", default: fileURLToPath(new URL("../dist/cli.js", import.meta.url)) },
  },
});
if (positionals.length !== 1 || !/^[1-9]\d*$/.test(options.count)) {
  console.error(USAGE);
  process.exit(2);
}
const source = resolve(positionals[0] ?? "");

/** @type {(cwd: string, args: string[], input?: string) => string} */
const git = (cwd, args, input) =>
  execFileSync("git", args, { cwd, input, encoding: "utf8", maxBuffer: 2 ** 30 }).trimEnd();

/**
 * GitHub ends the subject of a squashed pull request with its number, and starts that of a merge commit with it.
 * @type {() => Pull[]}
 */
function mergedPulls() {
  const paths = options.all ? [] : [":(glob)**/migrations/*.py"];
  const log = git(source, ["log", "--first-parent", "--format=%H%x00%P%x00%ct%x00%s", options.ref, "--", ...paths]);
  return log
    .split("\n")
    .map((line) => {
      const [commit = "", parents = "", time = "", subject = ""] = line.split("\0");
      return { commit, base: parents.split(" ")[0] ?? "", time: Number(time), subject };
    })
    .filter(({ base, subject }) => base && /\(#\d+\)$|^Merge pull request #\d+/.test(subject))
    .slice(0, Number(options.count));
}

/** @type {(scratch: string, base: string, head: string) => Finding[]} */
function check(scratch, base, head) {
  const args = [resolve(options.cli), "check", "--base", base, "--head", head, "--format", "json"];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: scratch, encoding: "utf8", maxBuffer: 2 ** 30 });
  if (!stdout) throw new Error(`Checking ${head} failed: ${stderr}`);
  /** @type {Finding[]} */
  const findings = JSON.parse(stdout).findings;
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

const pulls = mergedPulls();
if (pulls.length === 0) {
  console.error(`No commit of ${options.ref} in ${source} is a merged pull request that fits.`);
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), "oneleaf-pulls-"));
try {
  git(scratch, ["-c", "init.defaultRefFormat=files", "init", "--quiet", "--initial-branch=unborn"]);
  const objects = resolve(source, git(source, ["rev-parse", "--git-path", "objects"]));
  writeFileSync(join(scratch, ".git/objects/info/alternates"), objects);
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
