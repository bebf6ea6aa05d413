import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

test("the command line loads none of the Action's libraries", () => {
  const loaded = new Set(["cli.js"]);
  for (const name of loaded) {
    const code = readFileSync(join("dist", name), "utf8");
    expect(code, name).not.toMatch(/octokit|undici/i);
    for (const [, chunk] of code.matchAll(/require\(["`]\.\/([^"`]+)["`]\)/g)) loaded.add(chunk);
  }
  expect(loaded.size).toBeGreaterThan(1);
});

test("the licences of the bundled libraries ship with them", () => {
  const notices = readFileSync("dist/licenses.txt", "utf8");
  for (const name of ["simple-git", "octokit", "@actions/core", "web-tree-sitter", "tree-sitter-python", "commander"]) {
    expect(notices).toMatch(new RegExp(`^${name} [\\d.]+ \\(MIT\\)\\n\\n\\S`, "m"));
  }
});
