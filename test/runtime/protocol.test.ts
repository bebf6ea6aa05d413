import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { python } from "../../scripts/environments.js";

const SOURCES = readdirSync("src", { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => resolve("src", path));

/** A line that compiles only if what one side sends is what the other can take. */
function assignment({ name, isSent, type }) {
  const declaration = new RegExp(`^export (interface|type) ${name}\\b`, "m");
  const files = SOURCES.filter((file) => declaration.test(readFileSync(file, "utf8")));
  expect(files, `the files that export ${name}`).toHaveLength(1);
  const types = [`import(${JSON.stringify(files[0])}).${name}`, type];
  const [sender, receiver] = isSent ? types.reverse() : types;
  return `export const ${name} = (sent: ${sender}): (${receiver}) => sent;`;
}

test("the Python's requests and events are the TypeScript's", () => {
  const types = JSON.parse(execFileSync(python(), ["-B", "test/runtime/protocol_types.py"], { encoding: "utf8" }));
  // Inside the project, so that the compiler finds Node's types.
  mkdirSync("node_modules/.cache", { recursive: true });
  const folder = mkdtempSync(resolve("node_modules/.cache/protocol-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const misfit = { name: "Coverage", isSent: true, type: "{ migrations: number; added: number; tests: number }" };
  writeFileSync(join(folder, "fitting.mts"), types.map(assignment).join("\n"));
  writeFileSync(join(folder, "misfit.mts"), assignment(misfit));
  const config = { extends: resolve("tsconfig.json"), include: [], files: ["fitting.mts", "misfit.mts"] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));

  const { stdout } = spawnSync("node_modules/.bin/tsc", ["--project", folder], { encoding: "utf8" });
  const errors = stdout.split(/\n(?! )/).filter(Boolean);
  expect(errors).toEqual([expect.stringMatching(/misfit\.mts.*'dataTests' is missing/)]);
});
