// PostgreSQL is the judge: what `check` predicts must equal what `verify` sees, and each safe way must be safe.
import { beforeAll, expect, test } from "vitest";
import { usePostgres } from "../support/postgres.ts";
import { caseOf } from "./apps.ts";
import { CATALOGUE } from "./catalogue.ts";
import { following } from "./following.ts";
import { isSlow, judge, lastFindings } from "./judge.ts";

const postgres = await usePostgres();

let [results, followed] = [];

beforeAll(async () => {
  const cases = Object.entries(CATALOGUE).map(([name, given]) => caseOf(name, given));
  results = await judge(cases, postgres);
  followed = await judge(
    [...results.values()].flatMap((result) => following(result) ?? []),
    postgres,
  );
}, 900_000);

test.each(Object.keys(CATALOGUE))("%s is predicted, with one finding if it is slow", (name) => {
  const result = results.get(name);
  expect(result.predicted).toEqual(result.seen);
  expect(lastFindings(result)).toHaveLength(Number(isSlow(result)));
});

test("each safe way runs, keeps no table waiting, and passes `check`", () => {
  const isFaulty = (each) =>
    isSlow(each) || each.predicted.join() !== each.seen.join() || each.findings.some(({ step }) => step >= each.at);
  const faults = [...followed.values()].filter(isFaulty);
  expect(faults.map(({ name, seen, predicted, findings }) => ({ name, seen, predicted, findings }))).toEqual([]);
});

test("only these findings give their safe way in words, or with a part left to fill in", () => {
  const inWords = [...results.values()].filter((each) => isSlow(each) && !followed.has(each.name));
  expect(inWords.map(({ name }) => name)).toEqual([
    "a longer varchar with a raw partial index",
    "a column made NOT NULL with a default",
    "a partial unique constraint",
    "a column and then an update",
    "TYPE with an expression",
    "ADD EXCLUDE",
    "SET UNLOGGED",
    "LOCK TABLE and an UPDATE",
  ]);
});
