import { expect, test } from "vitest";
import { branches } from "../checks/history/support.ts";
import { adds } from "../support/rebasing.ts";

const parentsOf = ({ branch: { added, written } }, name) =>
  written.parents(added.find((each) => each.written.name === name).written).map(({ file }) => file.text);

test("a child that was written before a shared name was renumbered follows the branch's old file", async () => {
  const [mine, theirs] = [adds("year"), adds("pages")];
  const merged = { "library.0003_auto": theirs, "library.0004_auto": adds("year", "library.0003_auto") };
  const child = { "library.0004_size": adds("size", "library.0003_auto") };
  const base = { "library.0003_auto": theirs };
  const stale = await branches.analyse({ base, head: [{ "library.0003_auto": mine }, merged, child] });
  expect(parentsOf(stale, "0004_size")).toEqual([mine]);
  expect(parentsOf(stale, "0004_auto")).toEqual([theirs]);
  expect(stale.report.apps[0].moves).toContainEqual({ from: "0004_size", to: "0005_size", follows: ["0004_auto"] });

  expect(parentsOf(await branches.analyse({ base, head: [merged, child] }), "0004_size")).toEqual([theirs]);
});

test("a parent that only the branch had is known by its name, though it was edited and no commit renamed it", async () => {
  const head = [
    { "library.0003_year": adds("year") },
    { "library.0003_year": null },
    { "library.0004_year": adds("published", "library.0003_pages"), "library.0003_pages": adds("pages") },
    { "library.0004_size": adds("size", "library.0003_year") },
  ];
  const { apps } = await branches.check({ base: { "library.0003_pages": adds("pages") }, head });
  expect(apps[0].moves).toContainEqual({ from: "0004_size", to: "0005_size", follows: ["0004_year"] });
});
