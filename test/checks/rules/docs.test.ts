import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { RULES } from "../../../src/checks/all-rules.ts";
import { LINT_RULES } from "../../../src/checks/rules/lint.ts";
import { exampleOf, pageOf } from "./examples.ts";
import { findingsOf } from "./support.ts";

test("every rule has a page, and a row that links of earlier releases lead to", () => {
  const index = readFileSync("docs/rules.md", "utf8");
  expect(readdirSync("docs/rules").toSorted()).toEqual([...RULES.keys()].map((id) => `${id}.md`).toSorted());
  for (const { id, severity, summary } of RULES.values()) {
    expect(index).toContain(`| <a id="${id}"></a>[\`${id}\`](rules/${id}.md) | ${severity} | ${summary} |`);
    expect(pageOf(id)).toContain(`# ${id}\n\n${summary}. Default: ${severity}.\n`);
  }
});

test.each(LINT_RULES.map(({ id }) => id))("%s has a file, and examples that hold", async (rule) => {
  expect(existsSync(`src/checks/rules/${rule}.ts`)).toBe(true);
  const { bad, good } = exampleOf(rule);
  expect((await findingsOf(bad)).map((found) => found.rule)).toContain(rule);
  expect(Object.keys(good.head)).not.toEqual([]);
  expect((await findingsOf(good)).filter((found) => found.rule === rule || found.severity !== "note")).toEqual([]);
});
