// PostgreSQL is the judge: what `check` predicts must equal what `verify` sees.
import { beforeAll, expect, test } from "vitest";
import { draws } from "../support/draws.ts";
import { usePostgres } from "../support/postgres.ts";
import { caseOf } from "./apps.ts";
import { CATALOGUE, NEWEST } from "./catalogue.ts";
import { isSlow, judge, lastFindings } from "./judge.ts";

const postgres = await usePostgres();

const ALL = Object.entries(CATALOGUE);
const STRIDE = Math.ceil(ALL.length / draws("ONELEAF_LOCK_CASES", { quick: 40, full: ALL.length }));
// The long tier runs them all, and the same sample again on PostgreSQL 15 with Django 5.2.
const CASES = {
  ...Object.fromEntries(ALL.filter((_, index) => index % STRIDE === 0)),
  ...(postgres.major >= 18 && NEWEST),
};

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
