// Draws changes to models, runs the real `makemigrations` and then `fix`, and has PostgreSQL judge the result.
import { expect, test } from "vitest";
import { python } from "../../scripts/environments.js";
import { draws } from "../support/draws.ts";
import { usePostgres } from "../support/postgres.ts";
import { run } from "../support/repository.ts";
import { drawChanges } from "./random-models.ts";
import { bothHalves, FIRST, judge } from "./support.ts";

const postgres = await usePostgres();
const COUNT = draws("ONELEAF_FIX_DRAWS", { quick: 2, full: 10 });

test(`the fixes of ${COUNT} random changes are safe`, { timeout: 3_600_000 }, async () => {
  const changes = drawChanges(COUNT, Number(process.env.ONELEAF_SEED ?? 1));
  const made = run(python(), ["test/fix/make_migrations.py"], { input: JSON.stringify(changes) });
  expect(made.status, made.output).toBe(0);

  const results = [];
  for (const [first, head] of JSON.parse(made.stdout)) {
    const result = await bothHalves(head, { fork: { [FIRST]: Object.values(first)[0] } });
    if (result.fixedCount > 0 || result.reasons.length > 0) results.push(result);
  }
  const verdicts = judge(
    results.map(({ project }) => project),
    postgres,
  );
  const faults = results.flatMap(({ project, secondFix, unfinished }, at) => {
    const isRight = /^(safe|the author's)/.test(verdicts[at]) && secondFix.length + unfinished.length === 0;
    return isRight ? [] : { verdict: verdicts[at], secondFix, unfinished, ...project.base, ...project.unsafe };
  });
  const [fixed, reasons] = [
    results.reduce((sum, each) => sum + each.fixedCount, 0),
    results.flatMap((each) => each.reasons),
  ];
  const safe = verdicts.filter((verdict) => verdict === "safe").length;
  if (process.env.ONELEAF_FIX_DRAWS) console.log({ withFindings: results.length, safe, fixed, reasons });

  expect(faults).toEqual([]);
  expect(safe).toBeGreaterThanOrEqual(COUNT / 2);
  expect(fixed).toBeGreaterThan(3 * reasons.length);
});
