import { expect, test } from "vitest";
import { checkAfter } from "../../../src/commands/check.ts";
import { addIndex, branches, renameField, sidesOf } from "./support.ts";

const LARGE = { "oneleaf.toml": 'large-tables = ["*"]\n' };
const SIDES = sidesOf(addIndex("by_title", "title"), renameField("title", "name"), LARGE);
const told = ({ findings }) => findings.filter(({ rule }) => rule === "blocking-index");

test("a proposal's findings and changes to tables are those of the edited file, at places that exist now", async () => {
  const report = await branches.check(SIDES);
  const [{ path, line }] = report.resolutions;
  expect(path).toBe("library/migrations/0003_head.py");
  expect(told(report)).toMatchObject([{ path, line, message: expect.stringMatching(/^After the proposed edit: /) }]);
  expect(report.tableChanges.filter(({ work }) => work === "scan")).toMatchObject([
    { path, line, migration: "library.0003_head", change: "Add index `by_title`" },
  ]);
});

test("a plan can be checked without being written", async () => {
  const analysis = await branches.analyse(SIDES);
  const { report } = await checkAfter(analysis, analysis.plan.changes);
  expect(report.rebase).toBe("not-needed");
  expect(told(report)).toMatchObject([{ path: "library/migrations/0004_head.py" }]);
});
