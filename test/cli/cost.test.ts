// What a check costs, counted and not timed. `npm run bench` has the times.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PAGES, YEAR } from "../support/rebasing.ts";
import { forked } from "../support/repository.ts";
import { scratchFolder } from "../support/scratch.ts";
import { appPackage, migration } from "../support/sources.ts";

function gitProcesses(repository) {
  const trace = join(scratchFolder(), "trace");
  const { stdout } = repository.oneleaf(["check", "--base", "main"], { env: { GIT_TRACE: trace } });
  expect(stdout).toContain("A rebase is ready");
  return readFileSync(trace, "utf8").match(/built-in: git/g).length;
}

/** Joins the files that a function gives for each of `count` labels. */
const inEachOf = (count) => (files) =>
  Object.assign({}, ...Array.from({ length: count }, (_, index) => files(`app${index}`)));

test("the number of git processes does not grow with the number of files", () => {
  const withApps = (count) => {
    const each = inEachOf(count);
    return forked({
      fork: each((label) => ({ ...appPackage(label), [`${label}.0001_initial`]: migration([], []) })),
      base: PAGES,
      head: { ...YEAR, ...each((label) => ({ [`${label}.0002_next`]: migration(`${label}.0001_initial`, []) })) },
    }).write(each((label) => ({ [`${label}/views.py`]: `NAME = "${label}"\n` })));
  };
  expect(gitProcesses(withApps(60))).toBe(gitProcesses(withApps(1)));
});
