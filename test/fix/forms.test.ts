// PostgreSQL is the judge of each form. judge.py says what must hold.
import { beforeAll, expect, test } from "vitest";
import { mainEnvironment } from "../../scripts/environments.js";
import { draws } from "../support/draws.ts";
import { usePostgres } from "../support/postgres.ts";
import { ALL, BY_VERSION, COMMONEST } from "./catalogue.ts";
import { bothHalves, judge } from "./support.ts";

const postgres = await usePostgres();
const most = draws("ONELEAF_FIX_FORMS", { quick: Object.keys(COMMONEST).length, full: 1000 });
const forms = Object.entries({ ...ALL, ...BY_VERSION[mainEnvironment()] }).slice(0, most);
const results = new Map();

beforeAll(async () => {
  for (const [name, given] of forms)
    results.set(name, await bothHalves(...(Array.isArray(given[0]) ? given : [given])));
  const verdicts = judge(
    [...results.values()].map(({ project }) => project),
    postgres,
  );
  for (const [at, result] of [...results.values()].entries()) result.verdict = verdicts[at];
}, 900_000);

test.each(forms.map(([name]) => name))("%s", (name) => {
  const { project, fixedCount, ...result } = results.get(name);
  expect(result).toEqual({ verdict: "safe", reasons: [], secondFix: [], unfinished: [] });
  expect(fixedCount).toBeGreaterThan(0);
});

test("the judge rejects the author's own migrations", () => {
  const unfixed = ["a model's Meta", "drops"].map((name) => {
    const { project } = results.get(name);
    return { ...project, fixed: project.unsafe, finish: {} };
  });
  expect(judge(unfixed, postgres)).toEqual([
    expect.stringContaining("a long lock"),
    expect.stringContaining("the old release cannot"),
  ]);
});
