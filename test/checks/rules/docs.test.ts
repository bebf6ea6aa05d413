import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { LINT_RULES } from "../../../src/checks/rules/lint.ts";
import { RULES } from "../../../src/core/finding.ts";
import { exampleOf, PAGE } from "./examples.ts";
import { findingsOf } from "./support.ts";

test("every rule has one section", () => {
  const headings = [...PAGE.matchAll(/^### (.*)/gm)].map(([, id]) => id);
  expect(headings.toSorted()).toEqual(Object.keys(RULES).toSorted());
});

test.each([...LINT_RULES.keys()])("%s has a file, its default in the table, and examples that hold", async (rule) => {
  expect(existsSync(`src/checks/rules/${rule}.ts`)).toBe(true);
  expect(new RegExp(`\\(#${rule}\\) +\\| (\\w+)`).exec(PAGE)[1]).toBe(RULES[rule]);
  const { bad, good } = exampleOf(rule);
  expect((await findingsOf(bad)).map((found) => found.rule)).toContain(rule);
  expect(Object.keys(good.head)).not.toEqual([]);
  expect((await findingsOf(good)).filter((found) => found.rule === rule || found.severity !== "note")).toEqual([]);
});
