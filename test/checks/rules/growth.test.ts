// The work of linting grows no faster than its input. V8 counts the calls of oneleaf's own functions, so no clock is read.
import { Session } from "node:inspector/promises";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { removeField } from "../../support/sources.ts";
import { change, findingsOf, sql } from "./support.ts";

const session = new Session();
beforeAll(async () => {
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.startPreciseCoverage", { callCount: true });
});
afterAll(() => session.disconnect());

const fork = { "oneleaf.toml": 'large-tables = ["*"]\n' };
const times = (count, piece) => Array.from({ length: count }, (_, index) => piece.replaceAll("#N", index)).join("");

async function stepsOf(head) {
  await session.post("Profiler.takePreciseCoverage");
  await findingsOf({ fork, head });
  const { result } = await session.post("Profiler.takePreciseCoverage");
  const own = result.filter(({ url }) => /\/src\/(sql|database|checks\/(rules|silence))/.test(url));
  return own.flatMap(({ functions }) => functions).reduce((sum, { ranges }) => sum + ranges[0].count, 0);
}

async function expectLinear(sourceOf) {
  const [small, large] = [await stepsOf(sourceOf(200)), await stepsOf(sourceOf(800))];
  expect(small).toBeGreaterThan(0);
  expect(large).toBeGreaterThanOrEqual(small);
  expect(large).toBeLessThan(small * 5);
}

const STATEMENTS = [
  "UPDATE library_book SET isbn = '#N' WHERE title = '';",
  "INSERT INTO library_t#N SELECT * FROM library_book;",
  "ALTER TABLE library_book ADD c#N int CHECK (c#N > 0);",
  "ALTER TABLE library_book ALTER c#N SET NOT NULL;",
  "ALTER TABLE library_book DROP c#N;",
  "ALTER TABLE library_book MODIFY c#N int;",
  "CREATE INDEX i#N ON library_book (title);",
  "DROP INDEX i#N;",
  "DELETE FROM loans_loan;",
  "DO $$ BEGIN TRUNCATE t#N; END $$;",
];

test("a script without a transaction that leaves much behind", () => {
  const script =
    "ALTER TABLE library_book ADD c#N int NOT NULL; CREATE INDEX ON library_book (c#N); CREATE TABLE t#N (a int);";
  return expectLinear((count) => change(sql(times(count, script)), { inside: "atomic = False" }));
});

test("scripts of many statements", async () => {
  const holds = (pieces) => expectLinear((count) => change(sql(times(count, pieces.join(" ")))));
  await fc.assert(fc.asyncProperty(fc.subarray(STATEMENTS, { minLength: 2, maxLength: 4 }), holds), {
    seed: 14,
    numRuns: 6,
    endOnFailure: true,
  });
});

test.each(["'", "/*", "$a$", "(", "%(", "a.", "ADD b#N int CHECK (true), ", "BEGIN "])(
  "one statement with many of %s",
  (piece) => expectLinear((count) => change(sql(`ALTER TABLE library_book ${times(count, piece)}ADD z int`))),
);

test("many suppression comments", () =>
  expectLinear((count) => {
    const functions = times(
      count,
      "def f#N():  # oneleaf: ignore[auto-name]\n    return [g(f0)]  # oneleaf: ignore[order]\n",
    );
    return change(removeField("book", "isbn"), { above: functions });
  }));

test("a statement of a megabyte is read by its first words", async () => {
  const head = change(sql(`UPDATE library_book SET isbn = '' WHERE title IN (${times(140_000, "'#N',")}'')`));
  expect((await findingsOf({ fork, head })).map(({ rule }) => rule)).toEqual(["unbatched-update", "not-checked"]);
});
