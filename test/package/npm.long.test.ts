// The package as users get it, run away from this checkout and its node_modules.
import { readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { python } from "../../scripts/environments.js";
import { PAGES, YEAR } from "../support/rebasing.ts";
import { forked, run, writeFiles } from "../support/repository.ts";
import { scratchFolder } from "../support/scratch.ts";
import { publishedCopy } from "./support.ts";

/** On Windows, npm and the commands that it installs are batch files. */
const shell = process.platform === "win32";

function npm(cwd, ...args) {
  const done = run("npm", [...args, "--offline", "--allow-git=root", "--no-audit", "--no-fund"], { cwd, shell });
  expect(done.status, done.output).toBe(0);
  return done.stdout.trim();
}

const SOURCES = {
  "npm pack": () => {
    const folder = scratchFolder();
    return join(folder, npm(".", "pack", "--silent", "--pack-destination", folder));
  },
  "a git URL": () => publishedCopy().address,
};

test.each(Object.keys(SOURCES))(
  "installed from %s, it needs no other package, and checks, rebases and verifies",
  (source) => {
    const prefix = scratchFolder();
    writeFiles(prefix, { "package.json": "{}" });
    npm(prefix, "install", SOURCES[source]());
    expect(readdirSync(join(prefix, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["oneleaf"]);

    // The test project has migrations but no models.
    const fork = { "oneleaf.toml": 'rules = { missing-migration = "off" }' };
    const { folder: cwd } = forked({ fork, base: PAGES, head: YEAR });
    const env = { PATH: join(prefix, "node_modules/.bin") + delimiter + process.env.PATH };
    const [command, ...hook] = parse(readFileSync(".pre-commit-hooks.yaml", "utf8"))[0].entry.split(" ");
    const oneleaf = (...args) => run(command, args, { cwd, env, shell });
    expect(oneleaf(...hook)).toMatchObject({ status: 1, stdout: expect.stringContaining("A rebase is ready") });
    expect(oneleaf("rebase", "--commit").status).toBe(0);
    expect(oneleaf("verify", "--python", python())).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("0004_year"),
    });
  },
);
