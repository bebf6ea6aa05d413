import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { loadSqlParser } from "../../src/sql/parser.ts";
import { statementsIn, wordsIn } from "../../src/sql/statements.ts";

beforeAll(loadSqlParser);

const brief = (script) =>
  statementsIn(script).flatMap(({ actions, isParsed }) =>
    actions.map(({ kind, table, column, extent }) =>
      [kind, table, column, extent, !isParsed && "(guessed)"].filter(Boolean).join(" "),
    ),
  );

describe("PostgreSQL's dialect", () => {
  test.each([
    ['ALTER TABLE s."Books" DROP a, ALTER b SET NOT NULL', ["drop column Books a", "set not null Books b"]],
    ["DELETE FROM t; DELETE FROM t WHERE true", ["delete t all", "delete t all"]],
    ["DELETE FROM t WHERE id IN (1, 2) AND a", ["delete t few"]],
    ["DELETE FROM t WHERE id = 1 OR a", ["delete t filtered"]],
    ["UPDATE t SET a = (SELECT b FROM u WHERE c)", ["select u filtered", "update t all"]],
    ["WITH gone AS (DELETE FROM t RETURNING *) INSERT INTO u SELECT * FROM gone", ["insert u all", "delete t all"]],
    ["UPDATE t SET a = 1 WHERE id IN (SELECT id FROM t LIMIT 9)", ["select t slice", "update t slice"]],
    ["SELECT 'a; DROP TABLE t', E'\\'; DROP TABLE t' /* /* ; */ DROP TABLE t; */ -- ; DROP TABLE t", []],
    [
      "CREATE FUNCTION f() RETURNS void BEGIN ATOMIC DELETE FROM t; END; DROP TABLE u",
      ["create object", "drop table u"],
    ],
    ["DO $x$ BEGIN IF true THEN TRUNCATE t; END IF; END $x$", ["truncate t"]],
    ["DO $$ BEGIN EXECUTE 'TRUNCATE t'; END $$", ["unknown"]],
    ["CALL tidy(); SELECT tidy(); SELECT setval('s', 1)", ["unknown", "unknown"]],
  ])("%s", (script, expected) => expect(brief(script)).toEqual(expected));

  test("reads names with characters of several bytes", () => {
    const [{ actions }] = statementsIn("ALTER TABLE bücher ADD CONSTRAINT größe CHECK (a IN (1, 2)), ADD b int");
    expect(actions[0].constraint).toMatchObject({ name: "größe", columns: ["a"] });
  });
});

describe("other dialects", () => {
  test.each([
    ["UPDATE t SET a = %s WHERE id = %(key)s AND b IN %s AND c %% 2 = 0", ["update t few"]],
    ["ALTER TABLE `t` DROP COLUMN `a`", ["drop column t a"]],
    ["INSERT IGNORE INTO t VALUES (1)", ["insert t all (guessed)"]],
    ["UPDATE t JOIN u ON t.a = u.a SET b = 1 WHERE c", ["update t filtered (guessed)"]],
    ["DELETE FROM t LIMIT 9", ["delete t slice (guessed)"]],
    [
      "ALTER TABLE t MODIFY a int, DROP b, DROP INDEX i",
      ["command t (guessed)", "drop column t b (guessed)", "command t (guessed)"],
    ],
    ["ALTER TABLE t CHANGE a b int, ADD UNIQUE KEY k (a)", ["rename column t a (guessed)", "create index t (guessed)"]],
    ["CREATE INDEX i USING BTREE ON db.t (a)", ["create index t (guessed)"]],
    ["RENAME TABLE t TO u", ["rename table t (guessed)"]],
    [
      "CREATE TRIGGER g AFTER INSERT ON t BEGIN IF a THEN DELETE FROM u; END IF; DELETE FROM u; END; TRUNCATE v",
      ["truncate v"],
    ],
  ])("%s", (script, expected) => expect(brief(script)).toEqual(expected));
});

test("a statement that is too deep for the parser is guessed, and the next is parsed", () => {
  expect(brief(`UPDATE t SET a = 1${"+1".repeat(50_000)}; DELETE FROM u`)).toEqual([
    "update t all (guessed)",
    "delete u all",
  ]);
});

test("words come from names and function bodies, but not from comments and strings", () => {
  expect(wordsIn("SELECT \"A b\", 'c' -- d\n, $$ e 'f' $$")).toEqual(["select", "a", "b", "e"]);
});

test("never throws", () => {
  const piece = fc.constantFrom(
    ..."ALTER TABLE t ADD DROP CREATE INDEX ON DO $$ ' \" ` ( ) ; , . /* -- %s \0 WITH CHECK TO".split(" "),
  );
  const holds = (pieces) => statementsIn(pieces.join(" ")).every(({ text }) => text !== "");
  fc.assert(fc.property(fc.array(piece), holds), { seed: 19, numRuns: 1000 });
});
