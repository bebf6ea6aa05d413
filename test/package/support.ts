import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { Repository } from "../support/repository.ts";

const FILES = ["package.json", "package-lock.json", "pyproject.toml", "README.md", "LICENSE", ".gitignore"];

/** A repository with what the installers read of this one, tagged `v1`. */
export function publishedCopy() {
  const repository = new Repository();
  for (const path of [...FILES, "python/oneleaf", "dist"])
    cpSync(path, join(repository.folder, path), { recursive: true });
  repository.commit({}).git("tag", "v1");
  return { folder: repository.folder, address: `git+${pathToFileURL(repository.folder)}` };
}

/** `command`, with a local address in place of the one on GitHub. */
export function withAddress(command, address) {
  const local = command.replace(/(git\+https:\/\/github\.com\/|github:)[\w.-]+\/[\w.-]+/, address);
  expect(local).not.toContain("github");
  return local;
}

/** The arguments of the manual's command that starts so, with a local address. All pages must give the same one. */
export function documented(start, address) {
  const lines = ["README.md", "docs/cli.md"].flatMap((page) => readFileSync(page, "utf8").split("\n"));
  const commands = new Set(lines.filter((line) => line.startsWith(start)).map((line) => line.replace(/\s+#.*/, "")));
  expect([...commands]).toHaveLength(1);
  const [, ...args] = withAddress([...commands][0], address).split(" ");
  return args;
}
