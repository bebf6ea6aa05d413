// PostgreSQL is the judge: what `check` predicts must equal what `verify` sees.
import { beforeAll, expect, test } from "vitest";
import { usePostgres } from "../support/postgres.ts";
import { caseOf } from "./apps.ts";
import { CATALOGUE } from "./catalogue.ts";
import { isSlow, judge, lastFindings } from "./judge.ts";

const postgres = await usePostgres();

let results = new Map();

beforeAll(async () => {
  const cases = Object.entries(CATALOGUE).map(([name, given]) => caseOf(name, given));
  results = await judge(cases, postgres);
}, 900_000);

test.each(Object.keys(CATALOGUE))("%s is predicted, with one finding if it is slow", (name) => {
  const result = results.get(name);
  expect(result.predicted).toEqual(result.seen);
  expect(lastFindings(result)).toHaveLength(Number(isSlow(result)));
});
