import { expect, test } from "vitest";
import { casesOf, change, code, databaseOnly, RUN, sql, stateOnly } from "./support.ts";

const { reports, passes, found } = casesOf("irreversible");
const ONE_WAY = 'migrations.RunSQL("SELECT 1")';

reports("note", {
  RunSQL: change(ONE_WAY),
  RunPython: code("pass", { operations: ["migrations.RunPython(code=forwards, elidable=True)"] }),
  "a reverse of None": change("migrations.RunPython(print, None)"),
  "a nested operation": change(databaseOnly(ONE_WAY)),
  "an alias": change('Raw("SELECT 1")', { above: "from django.db.migrations import RunSQL as Raw" }),
});

passes({
  noop: code("pass", { operations: [RUN, sql("SELECT 1")] }),
  "an empty reverse": change('migrations.RunSQL("SELECT 1", reverse_sql="")'),
  "arguments that are computed": change("migrations.RunSQL(*pair)"),
  "the state alone": change(stateOnly(ONE_WAY)),
  "another package's class": change('RunSQL("SELECT 1")', { above: "from tools import RunSQL" }),
  "a squash": {
    "library.0001_squashed_0002": change(ONE_WAY, { replaces: ["library.0001_initial", "library.0002_isbn"] }).replace(
      /dependencies = \[[^\]]*\]/,
      "dependencies = []",
    ),
  },
});

test("says it once for a migration", async () => {
  expect(await found(change([ONE_WAY, ONE_WAY, ONE_WAY]))).toMatchObject([
    { line: 10, message: expect.stringContaining("2 later operations") },
  ]);
});
