// Set ONELEAF_PAIRS=1000 for the figure in docs/evidence.md.

import fc from "fast-check";
import { expect, test } from "vitest";
import { python } from "../../../scripts/environments.js";
import { draws } from "../../support/draws.ts";
import { run } from "../../support/repository.ts";
import { pathOf } from "../../support/sources.ts";
import { filesOf, side } from "./random-operations.ts";
import { FORK, findingsOf, reportOn } from "./support.ts";

const PAIRS = draws("ONELEAF_PAIRS", { quick: 30, full: 300 });

function judge(pairs, wanted) {
  const fork = Object.fromEntries(Object.entries(FORK).filter(([key]) => /\.\d{4}_/.test(key)));
  const input = JSON.stringify({ fork, pairs, wanted });
  const done = run(python(), ["test/checks/clash/judge_pairs.py"], { input });
  expect(done.stderr).toBe("");
  return JSON.parse(done.stdout);
}

/** The judge rebases by itself, and so knows nothing of a dependency that the plan adds across apps. */
function withPlan({ base, head }, plan) {
  const files = Object.entries(head).map(([key, source]) => {
    const change = plan.find(({ from, path }) => (from ?? path) === pathOf(key));
    const name = change?.to?.match(/(\w+)\.py$/)[1];
    return [name ? key.replace(/\..*/, `.${name}`) : key, change?.after.toString() ?? source];
  });
  return { base, head: Object.fromEntries(files) };
}

test("whatever is ready migrates in Django and undoes nothing", { timeout: 60_000 + PAIRS * 3000 }, async () => {
  // Django passes over a draw in which one side fails by itself.
  const drawn = fc
    .sample(fc.tuple(side, side), { seed: Number(process.env.ONELEAF_SEED ?? 3), numRuns: PAIRS * 4, unbiased: true })
    .map(([base, head]) => ({ base: filesOf(base, "base"), head: filesOf(head, "head") }));
  const verdicts = judge(drawn, PAIRS);
  expect(verdicts).toHaveLength(PAIRS);

  const results = [];
  for (const { index, fault } of verdicts) {
    const report = await reportOn(drawn[index], { updated: index % 2 === 1 });
    const clashes = findingsOf(report, "operation-clash").map(({ message }) => message);
    const blocked = report.rebase === "blocked";
    const needsOrder = !blocked && findingsOf(report, "missing-order").some(({ severity }) => severity === "error");
    const remaining = needsOrder ? judge([withPlan(drawn[index], report.plan)], 1)[0].fault : fault;
    results.push({ ...drawn[index], fault: remaining, clashes, blocked });
  }
  const needless = results.filter(({ fault, blocked }) => blocked && !fault);
  const faulty = results.filter(({ fault }) => fault);
  if (process.env.ONELEAF_PAIRS)
    console.log(needless, `\n${PAIRS} pairs: ${faulty.length} clash in Django, ${needless.length} blocked needlessly`);
  expect(faulty.filter(({ blocked }) => !blocked)).toEqual([]);
  expect(faulty.length).toBeGreaterThan(PAIRS / 20);
  expect(needless.length).toBeLessThanOrEqual(PAIRS * 0.02);
});
