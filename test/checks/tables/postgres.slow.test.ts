// PostgreSQL is the judge: what `check` predicts must equal what `verify` sees, and each safe way must be safe.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { python } from "../../../scripts/environments.js";
import { LintContext } from "../../../src/checks/rules/support/context.ts";
import { predictEffects, strengthOf } from "../../../src/checks/tables/effects.ts";
import { Branches } from "../../support/in-process.ts";
import { startPostgres } from "../../support/postgres.ts";
import { forked } from "../../support/repository.ts";
import { MANAGE, settings } from "../../support/sources.ts";
import { appsOf, caseOf } from "./apps.ts";
import { CATALOGUE } from "./catalogue.ts";
import { following } from "./following.ts";

const LOCK_RULES = ["blocking-index", "unbatched-update", "table-lock"];
const WORK = ["none", "scan", "rewrite"];
const CASES_IN_ONE_RUN = 40;

const postgres = await startPostgres();
afterAll(() => postgres.stop());
const branches = new Branches({ "manage.py": MANAGE, "oneleaf.toml": 'large-tables = ["*"]\n' });

/** For each case: its findings, and each migration's tables as predicted and as seen. */
async function judge(cases) {
  const results = new Map();
  for (let start = 0; start < cases.length; start += CASES_IN_ONE_RUN) {
    const { apps, fork, head } = appsOf(cases.slice(start, start + CASES_IN_ONE_RUN));
    const { report, branch } = await branches.analyse({ fork, head });
    const [predicted, seen] = [await predict(branch), see(apps, fork, head)];
    for (const { name, label, ...each } of apps) {
      const own = (tables) =>
        Object.entries(tables)
          .filter(
            ([place, { lock }]) => place.startsWith(`${label}.`) && strengthOf(lock) > strengthOf("ROW EXCLUSIVE"),
          )
          .map(([place, { lock, work }]) => `${place.replaceAll(label, "library")}: ${lock}, ${work}`)
          .sort();
      const findings = report.findings.filter(
        ({ rule, path }) => LOCK_RULES.includes(rule) && path.startsWith(`${label}/`),
      );
      const texts = findings.map((found) => ({ ...found, help: found.help.replaceAll(label, "library") }));
      results.set(name, { ...each, name, findings: texts, source: head, predicted: own(predicted), seen: own(seen) });
    }
  }
  return results;
}

/** As `verify` sums it up: by migration and by the table's name on the base, the strongest lock and the most work. */
async function predict(branch) {
  const [tables, names] = [{}, new Map()];
  for (const { step, table, tableName, lock, work } of await predictEffects(new LintContext(branch))) {
    if (!table || table.isNew) continue;
    if (!names.has(table)) names.set(table, tableName);
    const place = `${step.migration.app.label}.${step.migration.name} ${names.get(table)}`;
    const known = tables[place] ?? { lock, work };
    tables[place] = {
      lock: strengthOf(lock) > strengthOf(known.lock) ? lock : known.lock,
      work: WORK[Math.max(WORK.indexOf(work), WORK.indexOf(known.work))],
    };
  }
  return tables;
}

function see(apps, fork, head) {
  const project = {
    "settings.py": settings(
      apps.map(({ label }) => label),
      `DATABASES = {"default": ${postgres.database()}}`,
    ),
    "oneleaf.toml": 'rules = { missing-migration = "off", rollback-failed = "off" }\n',
  };
  const done = forked({ fork: { ...project, ...fork }, head }).oneleaf([
    "verify",
    "--base",
    "main",
    "--python",
    python("django52"),
    "--format",
    "json",
  ]);
  const { findings, migrations } = JSON.parse(
    done.stdout || `{"findings": [${JSON.stringify({ severity: "error", message: done.stderr })}]}`,
  );
  const failures = findings.filter(({ severity }) => severity === "error");
  expect(failures.map(({ path, message }) => `${apps[/\d+/.exec(path)?.[0]]?.name}: ${message}`)).toEqual([]);
  return Object.fromEntries(
    migrations.flatMap(({ name, tables }) => tables.map((table) => [`${name} ${table.name}`, table])),
  );
}

const isSlow = (tables) => tables.some((line) => !line.endsWith("none"));
const cases = Object.entries(CATALOGUE).map(([name, given]) => caseOf(name, given));
let [results, followed] = [];

beforeAll(async () => {
  results = await judge(cases);
  followed = await judge([...results.values()].flatMap((result) => following(result) ?? []));
}, 600_000);

describe.each(Object.keys(CATALOGUE))("%s", (name) => {
  test("is predicted as PostgreSQL runs it, with one finding if it is slow", () => {
    const { predicted, seen, findings } = results.get(name);
    expect(predicted).toEqual(seen);
    // The update that fills a column before it is made NOT NULL or unique is a hazard of its own.
    const last = findings.filter(({ path }) => path.includes(`000${results.get(name).steps.length + 2}_`));
    expect(last.map(({ rule }) => rule)).toHaveLength(Number(isSlow(seen)));
  });
});

test("each safe way runs, keeps no table waiting, and passes `check`", () => {
  const faults = [...followed.values()].filter(
    ({ seen, predicted, findings, at }) =>
      isSlow(seen) ||
      predicted.join() !== seen.join() ||
      findings.some(({ path }) => Number(/\/(\d+)_/.exec(path)[1]) >= at + 3),
  );
  expect(faults.map(({ name, seen, predicted, findings }) => ({ name, seen, predicted, findings }))).toEqual([]);
});

test("only these findings give their safe way in words, or with a part left to fill in", () => {
  const inWords = [...results.values()].filter(({ name, seen }) => isSlow(seen) && !followed.has(name));
  expect(inWords.map(({ name }) => name)).toEqual([]);
});
