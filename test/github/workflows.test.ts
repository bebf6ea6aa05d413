// action.yml and the workflows in examples/, read by GitHub's own parser.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "rolldown";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { parse } from "yaml";
import { readInputs } from "../../src/github/inputs.ts";
import { scratchFolder } from "../support/scratch.ts";

// The parser imports JSON in a way that only a bundler accepts.
const dir = scratchFolder();
const input = { workflows: "@actions/workflow-parser", actions: "@actions/workflow-parser/actions/index" };
await build({ input, platform: "node", output: { dir, format: "cjs" } });
const load = createRequire(join(dir, "index.js"));
const { convertWorkflowTemplate, NoOperationTraceWriter, parseWorkflow } = load("./workflows.js");
const { parseAction } = load("./actions.js");

const file = (name) => ({ name, content: readFileSync(name, "utf8") });
const messages = ({ context }) => context.errors.getErrors().map(({ message }) => message);
const action = parse(file("action.yml").content);

describe("action.yml", () => {
  test("is valid", () => {
    expect(messages(parseAction(file("action.yml"), new NoOperationTraceWriter()))).toEqual([]);
  });

  test("has the defaults that the code assumes without a runner", () => {
    const unset = readInputs();
    onTestFinished(() => vi.unstubAllEnvs());
    for (const [name, input] of Object.entries(action.inputs)) vi.stubEnv(`INPUT_${name.toUpperCase()}`, input.default);
    expect(readInputs()).toEqual({ ...unset, token: action.inputs.token.default });
  });
});

const README_WORKFLOW = /```yaml\n(.*?)```/s.exec(file("README.md").content)[1];

test("the README's workflow is valid", () => {
  const workflow = { name: "README.md", content: README_WORKFLOW };
  expect(messages(parseWorkflow(workflow, new NoOperationTraceWriter()))).toEqual([]);
});

test.each([
  ["README.md", README_WORKFLOW],
  ...["approval", "automatic", "forks"].map((name) => [`examples/${name}.yml`, file(`examples/${name}.yml`).content]),
])("%s serves a merge queue and a changed base, runs daily, and says to require the status", (name, content) => {
  const { on } = parse(content);
  expect(on).toHaveProperty("merge_group");
  expect((on.pull_request ?? on.pull_request_target).types).toContain("edited");
  expect(on.schedule).toEqual([{ cron: expect.stringMatching(/^\d+ \d+ \* \* \*$/) }]);
  expect(file(name).content).toMatch(/required\scheck/);
});

test.each(readdirSync(".github/workflows"))("the project's own %s is valid", (name) => {
  expect(messages(parseWorkflow(file(`.github/workflows/${name}`), new NoOperationTraceWriter()))).toEqual([]);
});

describe.each(readdirSync("examples").filter((name) => name.endsWith(".yml")))("examples/%s", (name) => {
  const example = file(`examples/${name}`);

  test("is valid", async () => {
    const result = parseWorkflow(example, new NoOperationTraceWriter());
    await convertWorkflowTemplate(result.context, result.value);
    expect(messages(result)).toEqual([]);
  });

  test("names its permissions, gives only known inputs, and checks out nothing beside a write token", () => {
    const workflow = parse(example.content);
    for (const [id, { steps, permissions = workflow.permissions, concurrency }] of Object.entries(workflow.jobs)) {
      const ours = steps.find(({ uses }) => uses?.includes("/oneleaf@"));
      expect(id).not.toBe("oneleaf");
      expect(permissions).toHaveProperty("contents");
      expect(Object.keys(action.inputs)).toEqual(expect.arrayContaining(Object.keys(ours.with ?? {})));
      const checksOut = steps.some(({ uses }) => uses?.startsWith("actions/checkout"));
      expect(checksOut && Object.values(permissions).includes("write")).toBe(false);
      expect("issue_comment" in workflow.on && concurrency.queue !== "max").toBe(false);
    }
  });
});
