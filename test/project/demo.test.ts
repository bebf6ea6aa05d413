import { readFileSync } from "node:fs";
import { delimiter, dirname } from "node:path";
import { expect, test } from "vitest";
import { python } from "../../scripts/environments.js";
import { run } from "../support/repository.ts";
import { scratchFolder } from "../support/scratch.ts";

test("the demo prints the output that the walk-through shows", () => {
  const env = { PATH: dirname(python()) + delimiter + process.env.PATH, TMPDIR: scratchFolder() };
  const demo = run(process.execPath, ["scripts/demo.js"], { env });
  expect(demo.status, demo.output).toBe(0);

  const blocks = [...readFileSync("docs/getting-started.md", "utf8").matchAll(/```(?:console|text)\n(.*?)```/gs)];
  expect(blocks).toHaveLength(5);
  for (const [, block] of blocks) expect(demo.stdout).toContain(block);
});
