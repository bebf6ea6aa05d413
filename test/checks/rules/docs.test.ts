import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { RULES } from "../../../src/checks/all-rules.ts";
import { LINT_RULES } from "../../../src/checks/rules/lint.ts";
import * as verifyRules from "../../../src/checks/verify-rules.ts";
import { branch, settingsFor, verify } from "../../runtime/verify/support.ts";
import { Branches } from "../../support/in-process.ts";
import { usePostgres } from "../../support/postgres.ts";
import { PROJECT } from "../../support/sources.ts";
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

const OF_VERIFY = Object.values(verifyRules).map(({ id }) => id);
const OTHERS = [...RULES.values()].filter((rule) => !LINT_RULES.includes(rule) && !OF_VERIFY.includes(rule.id));
const branches = new Branches(PROJECT);

test.each(OTHERS.map(({ id }) => id))("%s has examples that hold", async (rule) => {
  const { bad, good } = exampleOf(rule);
  expect((await branches.check(bad)).findings.map((found) => found.rule)).toContain(rule);
  expect(Object.keys(good.head)).not.toEqual([]);
  // An author merges the base before depending on its migrations.
  const { findings } = await branches.check(good, { updated: true });
  expect(findings.filter((found) => found.rule === rule || found.severity !== "note")).toEqual([]);
});

test.each(OF_VERIFY)("%s has examples that hold under verify", async (rule) => {
  const database = (await usePostgres()).database();
  const [bad, good] = Object.values(exampleOf(rule)).map(({ fork, head }) => {
    const settings = head["settings.py"] ? { "settings.py": settingsFor(database, head["settings.py"]) } : {};
    const { "library/models.py": _, ...withoutModels } = fork;
    return verify(branch({ ...head, ...settings }, { fork: withoutModels })).findings;
  });
  expect(bad.map((found) => found.rule)).toContain(rule);
  expect(good.filter((found) => found.rule === rule || found.severity !== "note")).toEqual([]);
});
