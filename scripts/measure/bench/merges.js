// `npm run bench -- --merges`: times `oneleaf check` on the real merges of a repository in which migrations conflicted.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { conflictingMerges, scratchCopyOf } from "../history.js";

/** @typedef {{ wall: number, cpu: number, answer: string }} Timing */

/**
 * The shell's `times` gives the processor time of Node and of every git that it starts.
 * @type {(cli: string, cwd: string, conflict: import("../history.js").Conflict) => Timing}
 */
function timeCheck(cli, cwd, { base, head }) {
  const check = [process.execPath, cli, "check", "--base", base, "--head", head, "--format", "json"];
  const start = performance.now();
  const { stdout, stderr } = spawnSync("bash", ["-c", '"$@"; times >&2', "bash", ...check], {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const wall = (performance.now() - start) / 1000;
  const times = [...stderr.matchAll(/(\d+)m([\d.,]+)s/g)].slice(-2);
  const cpu = sum(times.map(([, minutes, seconds = ""]) => Number(minutes) * 60 + Number(seconds.replace(",", "."))));
  return { wall, cpu, answer: stdout ? JSON.parse(stdout).rebase : "failed" };
}

/** @type {(values: number[]) => number} */
const sum = (values) => values.reduce((total, value) => total + value, 0);
/** @type {(values: number[]) => number} */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

/**
 * @param {string[]} sources the repositories. They are only read.
 * @param {[name: string, cli: string][]} builds
 * @param {{ runs: number, count: number }} size `count` conflicts of each repository, spread evenly over its history.
 */
export function measureMerges(sources, builds, { runs, count }) {
  const rows = sources.flatMap((source) => {
    const clone = scratchCopyOf(source);
    try {
      const all = conflictingMerges(source);
      const chosen = all.filter((_, index) => index % Math.max(1, Math.ceil(all.length / count)) === 0);
      console.log(`${source}: ${chosen.length} of ${all.length} conflicts`);
      return chosen.map((conflict) => {
        // In turns, so that a slow moment of the machine falls on all builds alike.
        const turns = Array.from({ length: runs }, () => builds.map(([, cli]) => timeCheck(cli, clone, conflict)));
        const timings = builds.map((_, build) => {
          const own = turns.flatMap((turn) => turn[build] ?? []);
          return {
            wall: median(own.map(({ wall }) => wall)),
            cpu: median(own.map(({ cpu }) => cpu)),
            answer: own[0]?.answer,
          };
        });
        const cells = timings.map(
          ({ wall, cpu, answer }) => `${wall.toFixed(2)} s, CPU ${cpu.toFixed(2)} s, ${answer}`,
        );
        console.log(`  ${conflict.merge.slice(0, 10)}  ${cells.join("  |  ")}`);
        return timings;
      });
    } finally {
      rmSync(clone, { recursive: true, force: true });
    }
  });
  if (rows.length === 0) return;

  console.log(`\n| ${rows.length} conflicts | Median | Mean of the slowest tenth | Slowest |\n|---|--:|--:|--:|`);
  for (const [build, [name]] of builds.entries()) {
    for (const measure of /** @type {const} */ (["wall", "cpu"])) {
      const sorted = rows.map((row) => row[build]?.[measure] ?? 0).sort((a, b) => b - a);
      const slowest = sorted.slice(0, Math.ceil(sorted.length / 10));
      const cells = [median(sorted), sum(slowest) / slowest.length, sorted[0] ?? 0].map(
        (value) => `${value.toFixed(2)} s`,
      );
      console.log(`| ${name}, ${measure === "cpu" ? "processor time" : "elapsed"} | ${cells.join(" | ")} |`);
    }
  }
}
