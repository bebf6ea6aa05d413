// Most migrations are ruled out by their text, and never parsed. That may save time, and must change nothing else.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { RelevantMigrations } from "../../src/checks/clash/relevant-migrations.ts";
import { ModelHistory } from "../../src/django/state/model-history.ts";
import { draws } from "../support/draws.ts";
import { filesOf, side } from "./clash/random-operations.ts";
import { reportOn } from "./clash/support.ts";

const PAIRS = draws("ONELEAF_FILTER_PAIRS", { quick: 20, full: 120 });
const fork = { "oneleaf.toml": 'large-tables = ["*"]\nrules = { breaks-running-code = "warning" }\n' };

function everyMigration() {
  return [...this.migrations];
}

/** What `at-risk.ts` picks is only added to `relevantIn`, so this turns it off too. */
async function withoutFilters(work) {
  const spies = [
    vi.spyOn(ModelHistory.prototype, "filesNaming").mockImplementation(everyMigration),
    vi.spyOn(ModelHistory.prototype, "containing").mockImplementation(everyMigration),
    vi.spyOn(RelevantMigrations.prototype, "relevantIn").mockImplementation(({ migrations }) => new Set(migrations)),
  ];
  try {
    return { report: await work(), calls: spies.map(({ mock }) => mock.calls.length) };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

test("the report is the same when every migration is parsed", { timeout: 60_000 + PAIRS * 3000 }, async () => {
  const seed = Number(process.env.ONELEAF_SEED ?? 5);
  const comparable = ({ base, head, ...report }) => report;
  const seen = { verdicts: new Set(), bypassed: new Set() };
  for (const [base, head] of fc.sample(fc.tuple(side, side), { seed, numRuns: PAIRS, unbiased: true })) {
    const sides = { fork, base: filesOf(base, "base"), head: filesOf(head, "head") };
    const { report, calls } = await withoutFilters(() => reportOn(sides));
    expect(comparable(await reportOn(sides)), JSON.stringify({ base, head })).toEqual(comparable(report));
    seen.verdicts.add(report.rebase);
    for (const [filter, count] of calls.entries()) if (count > 0) seen.bypassed.add(filter);
  }
  expect([...seen.verdicts]).toEqual(expect.arrayContaining(["ready", "blocked"]));
  expect(seen.bypassed.size).toBe(3);
});
