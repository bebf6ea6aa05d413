// Runs cases through `check`, and through `verify` on PostgreSQL.
import { expect } from "vitest";
import { python } from "../../scripts/environments.js";
import { LintContext } from "../../src/branch/context.ts";
import { predict, strengthOf } from "../../src/database/effects.ts";
import { Branches } from "../support/in-process.ts";
import { forked } from "../support/repository.ts";
import { settings } from "../support/sources.ts";
import { appsOf } from "./apps.ts";

const LOCK_RULES = ["blocking-index", "unbatched-update", "table-lock"];
const WORK = ["none", "scan", "rewrite"];
/** Each run starts Django anew, but Django slows down with each app. */
const CASES_IN_ONE_RUN = 7;

const branches = new Branches({ "oneleaf.toml": 'large-tables = ["*"]\n' });

export function batchesOf(cases) {
  const starts = Array.from({ length: Math.ceil(cases.length / CASES_IN_ONE_RUN) }, (_, at) => at * CASES_IN_ONE_RUN);
  return starts.map((start) => appsOf(cases.slice(start, start + CASES_IN_ONE_RUN)));
}

export function settingsOf(apps, database) {
  return settings(
    apps.map(({ label }) => label),
    `DATABASES = {"default": ${database}}`,
  );
}

/** For each case: its findings about locks, and each migration's tables as predicted and as seen. */
export async function judge(cases, postgres) {
  const results = new Map();
  for (const { apps, fork, head } of batchesOf(cases)) {
    const { report, branch } = await branches.analyse({ fork, head });
    const [predicted, seen] = [await predictedLocks(branch), see(apps, fork, head, postgres)];
    for (const { label, ...each } of apps) {
      // The weaker locks of plain queries are not predicted, since they keep nobody waiting.
      const own = (tables) =>
        Object.entries(tables)
          .filter(
            ([place, { lock }]) => place.startsWith(`${label}.`) && strengthOf(lock) > strengthOf("ROW EXCLUSIVE"),
          )
          .map(([place, { lock, work }]) => `${place.replaceAll(label, "library")}: ${lock}, ${work}`)
          .sort();
      const findings = report.findings
        .filter(({ rule, path }) => LOCK_RULES.includes(rule) && path.startsWith(`${label}/`))
        .map((found) => ({
          ...found,
          step: Number(/\/(\d+)_/.exec(found.path)[1]) - 3,
        }));
      results.set(each.name, { ...each, findings, source: head, predicted: own(predicted), seen: own(seen) });
    }
  }
  return results;
}

export const isSlow = ({ seen }) => seen.some((line) => !line.endsWith("none"));

/** A case's last migration is the one under test. An earlier one may have to fill a column first. */
export const lastFindings = ({ findings, steps }) => findings.filter(({ step }) => step === steps.length - 1);

/** As `verify` sums it up: by migration and by the table's name on the base, the strongest lock and the most work. */
async function predictedLocks(branch) {
  const [tables, names] = [{}, new Map()];
  for (const { step, table, tableName, lock, work } of (await predict(new LintContext(branch))).effects) {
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

function see(apps, fork, head, postgres) {
  const project = {
    "settings.py": settingsOf(apps, postgres.database()),
    "oneleaf.toml": 'rules = { missing-migration = "off", rollback-failed = "off" }\n',
  };
  const repository = forked({ fork: { ...project, ...fork }, head });
  const done = repository.oneleaf(["verify", "--base", "main", "--python", python(), "--format", "json"]);
  if (!done.stdout) throw new Error(done.stderr);
  const { findings, migrations } = JSON.parse(done.stdout);
  // Some statements change the database alone, on purpose. Only a migration that does not run spoils a case.
  const failures = findings.filter(
    ({ severity, message }) => severity === "error" && !message.includes("the new release"),
  );
  expect(failures.map(({ path, message }) => `${apps[/\d+/.exec(path)?.[0]]?.name}: ${message}`)).toEqual([]);
  return Object.fromEntries(
    migrations.flatMap(({ name, tables }) => tables.map((table) => [`${name} ${table.name}`, table])),
  );
}
