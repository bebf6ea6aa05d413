// Two sides edit real models and run the real makemigrations. Django then judges each rebase and each resolution.
// Set ONELEAF_MODEL_PAIRS=600 for the figure in docs/evidence.md, and ONELEAF_SEED for other pairs.

import fc from "fast-check";
import { expect, test } from "vitest";
import { python } from "../../../scripts/environments.js";
import { draws } from "../../support/draws.ts";
import { Branches } from "../../support/in-process.ts";
import { run } from "../../support/repository.ts";
import { appPackage, settings } from "../../support/sources.ts";
import { APPS, pairOfClassChanges, pairOfSides, ROWS, sources, start, withNames } from "./random-models.ts";

const PAIRS = draws("ONELEAF_MODEL_PAIRS", { quick: 12, full: 100 });
const SEED = Number(process.env.ONELEAF_SEED ?? 1);

const PACKAGES = {
  ...Object.assign({}, ...APPS.map(appPackage)),
  "settings.py": settings(APPS),
  "managers.py": "from django.db import models\n\n\nclass Kept(models.Manager):\n    use_in_migrations = True\n",
};

function django(jobs) {
  const input = JSON.stringify({ apps: APPS, rows: ROWS, jobs });
  const done = run(python(), ["test/checks/clash/real_models.py"], { input, env: { PYTHONHASHSEED: "0" } });
  expect(done.stderr).toBe("");
  return JSON.parse(done.stdout);
}

function modelsAfter(steps) {
  const models = start();
  for (const edit of steps.flat()) edit.apply(models);
  return models;
}

function jobToMake(steps, fork) {
  const states = steps.map((edits, at) => {
    const models = modelsAfter(steps.slice(0, at + 1));
    const data = edits.flatMap(({ data }) => (data ? [{ app: data.app, code: withNames(models, data.code) }] : []));
    return { files: sources(models), data: data.filter(({ code }) => code) };
  });
  return { files: fork, steps: states };
}

/** @param base the migrations that an upgraded database has run. */
function jobToJudge(files, steps, base) {
  const last = (app) =>
    Object.keys(base)
      .sort()
      .findLast((path) => path.startsWith(`${app}/migrations/0`));
  const leaves = APPS.map((app) => [app, last(app).match(/(\w+)\.py$/)[1]]);
  return { files: { ...files, ...sources(modelsAfter(steps)) }, base: leaves };
}

/** The header that makemigrations writes holds the time, so two sides never make the same bytes. */
function addedTo(fork, files, side) {
  const added = Object.entries(files).filter(([path]) => !(path in fork));
  return Object.fromEntries(added.map(([path, text]) => [path, `# Made on ${side}\n${text}`]));
}

function applied(changes, head) {
  const files = { ...head };
  for (const change of changes) delete files[change.from ?? change.path];
  for (const change of changes) if (change.after) files[change.to ?? change.path] = change.after.toString();
  return files;
}

/** How many pairs had each outcome. It fails if Django refuses a result. */
async function judged(pairsOfEdits, numRuns) {
  const [initial] = django([jobToMake([[]], PACKAGES)]);
  const fork = { ...PACKAGES, ...initial.files };
  const drawn = fc.sample(pairsOfEdits, { seed: SEED, numRuns, unbiased: true });
  const made = django(drawn.flatMap(({ base, head }) => [jobToMake(base, fork), jobToMake(head, fork)]));

  const branches = new Branches(fork);
  const pairs = [];
  for (const [at, edits] of drawn.entries()) {
    const [ofBase, ofHead] = made.slice(2 * at, 2 * at + 2);
    if (ofBase.fault || ofHead.fault) continue;
    const [base, head] = [addedTo(fork, ofBase.files, "main"), addedTo(fork, ofHead.files, "the branch")];
    const report = await branches.check({ base, head });
    const isBlocked = report.rebase === "blocked";
    const changes = isBlocked ? report.proposal : report.plan;
    const outcome = !isBlocked ? "passed" : changes.length > 0 ? "resolved" : "blocked";
    const errors = report.findings.filter(({ severity }) => severity === "error").map(({ message }) => message);
    pairs.push({ at, edits, base, head, outcome, errors, rebased: applied(changes, head) });
  }

  const offered = pairs.filter(({ outcome }) => outcome !== "blocked");
  const verdicts = django(
    offered.map(({ edits, base, rebased }) =>
      jobToJudge({ ...fork, ...base, ...rebased }, [...edits.base, ...edits.head], { ...fork, ...base }),
    ),
  );
  const faulty = offered.flatMap((pair, at) => (verdicts[at].fault ? [{ ...pair, ...verdicts[at] }] : []));
  // makemigrations can write a side that fails by itself. That is no fault of the rebase.
  const alone = django(
    faulty.flatMap((pair) =>
      ["base", "head"].map((side) => jobToJudge({ ...fork, ...pair[side] }, pair.edits[side], fork)),
    ),
  );
  const wrong = faulty.filter((_, at) => !alone[2 * at].fault && !alone[2 * at + 1].fault);

  const described = ({ at, edits, outcome, errors, fault, rebased }) => ({
    at,
    base: edits.base.map((step) => step.join("; ")),
    head: edits.head.map((step) => step.join("; ")),
    outcome,
    errors,
    ...(fault && { fault, rebased }),
  });
  const count = (wanted) =>
    pairs.filter((pair) => pair.outcome === wanted && !faulty.some(({ at }) => at === pair.at)).length;
  const tally = {
    passed: count("passed"),
    resolved: count("resolved"),
    blocked: count("blocked"),
    wrong: wrong.length,
  };
  if (process.env.ONELEAF_MODEL_PAIRS)
    for (const line of [...pairs.filter(({ outcome }) => outcome === "blocked").map(described), tally])
      console.log(JSON.stringify(line));
  expect(wrong.map(described)).toEqual([]);
  return tally;
}

const timeout = 120_000 + PAIRS * 15_000;

test("Django accepts every rebase and every resolution", { timeout }, async () => {
  const tally = await judged(pairOfSides, PAIRS);
  expect(tally.passed).toBeGreaterThan(PAIRS / 5);
  expect(tally.resolved).toBeGreaterThan(PAIRS / 8);
});

test("and also where a field gets another class", { timeout }, async () => {
  const { resolved, blocked } = await judged(pairOfClassChanges, Math.ceil(PAIRS / 2));
  expect(Math.min(resolved, blocked)).toBeGreaterThan(0);
});
