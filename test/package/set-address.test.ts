import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HOMEPAGE } from "../../src/core/address.ts";
import { Repository, run } from "../support/repository.ts";

test("one command changes the address everywhere, also a second time", () => {
  const repository = new Repository();
  const paths = [
    "package.json",
    "pyproject.toml",
    "README.md",
    "action.yml",
    "docs",
    "examples",
    "dist",
    "src",
    "scripts",
  ];
  for (const path of paths) cpSync(path, join(repository.folder, path), { recursive: true });
  repository.commit({});
  const inRepository = (command, ...args) => run(command, args, { cwd: repository.folder });
  const setAddress = (address) => inRepository(process.execPath, "scripts/set-address.js", address).status;
  const filesWith = (text) => inRepository("git", "grep", "-lF", text).stdout;

  const today = new URL(HOMEPAGE).pathname.slice(1);
  const files = filesWith(today);
  expect(files).toMatch(/README.md.*dist\/.*examples\/.*package.json.*pyproject.toml/s);
  expect([setAddress("first-account"), setAddress("second-account/leaf")]).toEqual([0, 0]);
  expect(filesWith("second-account/leaf")).toBe(files);
  expect(filesWith(today) + filesWith("first-account") + filesWith("OWNER/")).toBe("");
  expect(setAddress("not an account")).toBe(2);
});
