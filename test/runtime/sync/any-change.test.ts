// Branches that are edited as well as rebased. any_change.py draws them, runs `sync`, and judges the database.
import { expect, test } from "vitest";
import { python } from "../../../scripts/environments.js";
import { usePostgres } from "../../support/postgres.ts";
import { run } from "../../support/repository.ts";
import { scratchFolder } from "../../support/scratch.ts";

const CASES = Number(process.env.ONELEAF_SYNC_EDITS ?? 8);
const SEED = Number(process.env.ONELEAF_SYNC_SEED ?? 18);

const postgres = await usePostgres();

test.each([
  ["SQLite", '{"ENGINE": "django.db.backends.sqlite3", "NAME": "db.sqlite3"}', SEED],
  ["PostgreSQL", postgres.database(), SEED + CASES],
])("on %s, each value is kept, or its loss is named first", { timeout: CASES * 20_000 }, (_, database, first) => {
  const options = [scratchFolder(), String(first), String(CASES), database];
  const done = run(python(), ["test/runtime/sync/any_change.py", ...options]);
  expect(done.stderr).toBe("");
  const lines = done.stdout.trimEnd().split("\n");
  const outcomes = lines.map((line) => JSON.parse(line));
  expect(outcomes).toHaveLength(CASES);
  expect(outcomes.filter(({ outcome }) => outcome === "wrong")).toEqual([]);
  expect(outcomes.filter(({ outcome }) => outcome === "kept").length).toBeGreaterThan(CASES / 3);
});
