// npm 12 refuses a git address unless it is told otherwise. The commands that users are given must work with it and before it.
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { newestNpm } from "../../scripts/install/npm.js";
import { runAction } from "../github/support/action.ts";
import { pullRequest } from "../github/support/events.ts";
import { conflicted } from "../github/support/hub.ts";
import { paste, shellBlocks } from "../github/support/terminal.ts";
import { PAGES, YEAR } from "../support/rebasing.ts";
import { forked, run } from "../support/repository.ts";
import { scratchFolder } from "../support/scratch.ts";
import { documented, publishedCopy, withAddress } from "./support.ts";

const { address } = publishedCopy();
const READY = { status: 1, stdout: expect.stringContaining("A rebase is ready") };

describe.each([
  ["npm 12", newestNpm(), /^12\./],
  ["this machine's npm", [], /^\d+\./],
])("with %s", (_, folders, version) => {
  // `npm test` hands its own npm's settings down.
  const inherited = Object.keys(process.env).filter((name) => /^npm_/i.test(name));
  const env = {
    ...Object.fromEntries(inherited.map((name) => [name, undefined])),
    PATH: [...folders, process.env.PATH].join(delimiter),
    npm_config_cache: scratchFolder(),
    npm_config_prefix: scratchFolder(),
    npm_config_offline: "true",
  };

  test("the comment's commands rebase the pull request", async () => {
    expect(run("npx", ["--version"], { env }).stdout).toMatch(version);
    const { hub, pull } = await conflicted();
    const home = { GITHUB_ACTION_REPOSITORY: "tools/oneleaf", GITHUB_ACTION_REF: "v1" };
    await runAction(hub, pullRequest(hub, pull), { env: home });
    const [commands] = shellBlocks(hub.said(pull));
    expect(commands).toContain("npx ");
    const done = paste(withAddress(commands, address), hub.clone("feature"), env);
    expect(hub.migrations(pull), done.output).toEqual(["0003_pages", "0004_genre"]);
  });

  test("the manual's commands run it and install it", () => {
    const { folder: cwd } = forked({ base: PAGES, head: YEAR });
    expect(run("npx", documented("npx ", address), { cwd, env })).toMatchObject(READY);
    const installed = run("npm", documented("npm install ", address), { cwd, env });
    expect(installed.status, installed.output).toBe(0);
    expect(run(join(env.npm_config_prefix, "bin/oneleaf"), ["check"], { cwd, env })).toMatchObject(READY);
  });
});
