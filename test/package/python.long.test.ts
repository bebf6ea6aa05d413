// The Python package as users get it: in clean environments outside the checkout, on a PATH without Node.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ENVIRONMENTS, python } from "../../scripts/environments.js";
import { PAGES, YEAR } from "../support/rebasing.ts";
import { forked, run } from "../support/repository.ts";
import { scratchFolder } from "../support/scratch.ts";
import { dataMigration, LEAF } from "../support/sources.ts";
import { documented, publishedCopy } from "./support.ts";

function succeed(command, args, options) {
  const done = run(command, args, options);
  expect(done.status, done.output).toBe(0);
  return done.stdout.trim();
}

const tool = (name) => join(python("installers"), "..", name);

/** Holds git, and what the shell scripts of git and uvx need. */
const PATH = scratchFolder();
for (const name of ["git", "sh", "basename", "dirname", "realpath", "sed", "uname"])
  symlinkSync(succeed("sh", ["-c", `command -v ${name}`]), join(PATH, name));
const env = { PATH, VIRTUAL_ENV: undefined };

const source = publishedCopy();

// `build` makes the wheel from the source distribution, so this covers both.
const built = scratchFolder();
succeed(tool("python"), ["-m", "build", "--no-isolation", "--outdir", built, source.folder]);
const wheel = join(
  built,
  readdirSync(built).find((name) => name.endsWith(".whl")),
);

/** The `oneleaf` command of a new virtual environment. */
function pipInstall(...packages) {
  const folder = scratchFolder();
  succeed(tool("python"), ["-m", "venv", "--without-pip", folder]);
  succeed(tool("pip"), ["--python", join(folder, "bin/python"), "install", "--quiet", "--no-compile", ...packages], {
    env,
  });
  return join(folder, "bin/oneleaf");
}

function expectToRebase(command, ...leading) {
  const repository = forked({ base: PAGES, head: YEAR });
  const oneleaf = (...args) => run(command, [...leading, ...args], { cwd: repository.folder, env });
  expect(oneleaf("check")).toMatchObject({ status: 1, stdout: expect.stringContaining("A rebase is ready") });
  expect(oneleaf("rebase", "--commit").status).toBe(0);
  expect(repository.migrations("library")).toContain("0004_year");
}

test("the PATH of these tests has no Node", () =>
  expect(run("sh", ["-c", "command -v node"], { env }).stdout).toBe(""));

test("installed as the manual says, it rebases, and leaves the choice of Python to the project", () => {
  const command = pipInstall(...documented("pip install ", source.address).slice(1));
  expectToRebase(command);
  const { folder: cwd } = forked({ fork: { "oneleaf.toml": 'rules = { missing-migration = "off" }' } });
  const active = { ...env, VIRTUAL_ENV: join(python("django42"), "../..") };
  succeed(command, ["verify"], { cwd, env: active });
});

test("uvx and pipx run it", () => {
  const cache = ["--cache-dir", scratchFolder(), "--python", tool("python")];
  expectToRebase(tool("uvx"), ...cache, ...documented("uvx ", source.address).slice(0, -1));
  const home = { PIPX_HOME: scratchFolder(), PIPX_BIN_DIR: scratchFolder(), PIPX_MAN_DIR: scratchFolder() };
  succeed(tool("pipx"), ["install", wheel], { env: { ...env, ...home } });
  expectToRebase(join(home.PIPX_BIN_DIR, "oneleaf"));
});

describe("from the wheel, beside Django", () => {
  const command = pipInstall(wheel, ENVIRONMENTS.django42[0]);
  const fork = { "oneleaf.toml": 'rules = { missing-migration = "off" }' };

  test("it rebases, has the npm package's version, and passes on exit codes", () => {
    expectToRebase(command);
    const { version } = JSON.parse(readFileSync("package.json", "utf8"));
    expect(wheel).toContain(`oneleaf-${version}-py3-none-any`);
    expect(succeed(command, ["--version"], { env })).toBe(version);
    expect(run(command, ["--nonsense"], { env }).status).toBe(2);
  });

  test("its own Python is the default, and a signal reaches it", async () => {
    const lines = ["import sys, time", "open('started', 'w').write(sys.prefix)", "time.sleep(600)"];
    const repository = forked({ fork, head: { "library.0003_wait": dataMigration(LEAF, lines) } });
    const child = spawn(command, ["verify"], {
      cwd: repository.folder,
      env: { ...process.env, ...env },
      stdio: "ignore",
    });
    const closed = once(child, "close");
    await expect.poll(() => repository.read("started"), { timeout: 120_000 }).toBe(join(command, "../.."));
    child.kill("SIGTERM");
    const [code, signal] = await closed;
    expect(String(signal ?? code)).toMatch(/^(SIGTERM|143)$/);
  });
});
