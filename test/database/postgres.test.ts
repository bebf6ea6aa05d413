// PostgreSQL is the judge: what `check` predicts must equal what `verify` sees.
import { beforeAll, expect, test } from "vitest";
import { usePostgres } from "../support/postgres.ts";
import { caseOf } from "./apps.ts";
import { CATALOGUE, NEWEST } from "./catalogue.ts";
import { isSlow, judge, lastFindings } from "./judge.ts";

const postgres = await usePostgres();

// The long tier runs this again on PostgreSQL 15 with Django 5.2.
const CASES = { ...CATALOGUE, ...(postgres.major >= 18 && NEWEST) };

let results = new Map();

beforeAll(async () => {
  const cases = Object.entries(CASES).map(([name, given]) => caseOf(name, given));
  results = await judge(cases, postgres);
}, 900_000);

test.each(Object.keys(CASES))("%s is predicted, with one finding if it is slow", (name) => {
  const result = results.get(name);
  expect(result.predicted).toEqual(result.seen);
  expect(lastFindings(result)).toHaveLength(Number(isSlow(result)));
});
