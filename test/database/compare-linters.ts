// `npm run compare-linters` prints the table in docs/evidence.md. It is no part of the suite.
import { expect, test } from "vitest";
import { python } from "../../scripts/environments.js";
import { usePostgres } from "../support/postgres.ts";
import { run, writeFiles } from "../support/repository.ts";
import { scratchFolder } from "../support/scratch.ts";
import { caseOf } from "./apps.ts";
import { CATALOGUE, OPERATIONS } from "./catalogue.ts";
import { batchesOf, isSlow, judge, lastFindings, settingsOf } from "./judge.ts";

/** Each linter's rules that speak of a lock, a scan or a rewrite, or that fire on a column's change of type or NOT NULL. */
const ABOUT_LOCKS = {
  "django-migration-linter": /^(NOT_NULL|ALTER_COLUMN|ADD_UNIQUE|CREATE_INDEX(_EXCLUSIVE)?|DROP_INDEX|REINDEX)$/,
  "django-safe-migrations": /^SM0(01|04|05|09|10|11|13|17|20|21|22|30|33|38|41|47|56)$/,
};

const postgres = await usePostgres();

/** The errors and warnings of each linter on each case's last migration. */
function codesOf({ apps, fork, head }) {
  const folder = scratchFolder();
  writeFiles(folder, {
    ...fork,
    ...head,
    "settings.py": settingsOf(apps, postgres.database(postgres.createDatabase())),
  });
  const input = JSON.stringify(apps.map(({ label, steps }) => [label, `000${steps.length + 2}_step`]));
  const done = run(python("otherLinters"), ["test/database/other_linters.py", folder], { input });
  if (done.status !== 0) throw new Error(done.output);
  return JSON.parse(done.stdout).map((codes, at) => [apps[at].name, codes]);
}

test("hits and false alarms", { timeout: 3_600_000 }, async () => {
  const cases = Object.entries(CATALOGUE).map(([name, given]) => caseOf(name, given));
  const codes = new Map(batchesOf(cases).flatMap(codesOf));
  const results = [...(await judge(cases, postgres)).values()];
  expect(codes.size).toBe(results.length);

  const columns = [true, false].flatMap((slow) =>
    [true, false].map((isOperation) =>
      results.filter((each) => isSlow(each) === slow && each.name in OPERATIONS === isOperation),
    ),
  );
  const row = (title, reports) =>
    `| ${title} | ${columns.map((column) => column.filter(reports).length).join(" | ")} |`;
  const rows = Object.entries(ABOUT_LOCKS).flatMap(([linter, pattern]) => [
    row(`${linter}, rules about locks`, ({ name }) => codes.get(name)[linter].some((code) => pattern.test(code))),
    row(`${linter}, any error or warning`, ({ name }) => codes.get(name)[linter].length > 0),
  ]);
  const header = "| | Slow operations | Slow SQL | Quick operations | Quick SQL |";
  console.log(
    [header, row("Cases", () => true), row("oneleaf", (each) => lastFindings(each).length > 0), ...rows].join("\n"),
  );
  for (const each of results)
    console.log(isSlow(each) ? "slow " : "quick", each.name, JSON.stringify(Object.values(codes.get(each.name))));
});
