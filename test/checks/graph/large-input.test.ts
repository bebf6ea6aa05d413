// Inputs on which a pattern that backtracks, or a walk that is quadratic, would not end.
import { expect, test } from "vitest";
import { YEAR } from "../../support/rebasing.ts";
import { LEAF, migration } from "../../support/sources.ts";
import { branches } from "../history/support.ts";

const MEGABYTE = 2 ** 20;
const rulesFor = async (sides) => (await branches.check(sides)).findings.map(({ rule }) => rule);

test("blank lines in a folder that is not Django's", async () => {
  const head = {
    "tool/migrations/__init__.py": "",
    "tool.0001_a": `class Migration:\n    pass\n${"\n".repeat(MEGABYTE)}`,
  };
  expect(await rulesFor({ head })).toEqual([]);
});

test("a long line in a lock file", async () => {
  const fork = { "migrations_lockfile.txt": `loans: x${"\u00a0".repeat(MEGABYTE / 2)} y\nlibrary: 0002_isbn\n` };
  expect(await rulesFor({ fork, head: YEAR })).toEqual(["stale-marker"]);
});

test("many dependencies that are missing", async () => {
  const parents = Array.from({ length: 5000 }, (_, number) => `loans.${number}_a_name_that_is_not_there`);
  expect(await rulesFor({ head: { "library.0003_a": migration([LEAF, ...parents]) } })).toHaveLength(5000);
});

test("edited SQL", async () => {
  const seed = (space) => ({ "library.0003_seed": migration(LEAF, `migrations.RunSQL("SELECT${space}1", "")`) });
  expect(await rulesFor({ fork: seed(" "), head: seed(" ".repeat(MEGABYTE)) })).toEqual([]);
});
