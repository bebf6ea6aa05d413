// How the tests set themselves up.
import { execFile } from "node:child_process";
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { writeFiles } from "../support/repository.ts";
import { scratchFolder } from "../support/scratch.ts";

const importing = (names, path) => `import { ${names} } from "${pathToFileURL(resolve(path))}";`;
const node = (code, options) => promisify(execFile)(process.execPath, ["--input-type=module", "--eval", code], options);

/** Installs into `cwd`/tool, and notes in `cwd`/log that it began. */
const install = (cwd, then) =>
  node(
    `${importing("installOnce", "scripts/install/cache.js")}
    import fs from "node:fs";
    installOnce("tool", () => { fs.appendFileSync("log", "x"); fs.mkdirSync("tool"); ${then} });`,
    { cwd },
  );

test("processes that want one thing at the same time install it once", async () => {
  const folder = scratchFolder();
  const wait = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500)";
  await Promise.all([1, 2, 3].map(() => install(folder, wait)));
  expect(readFileSync(join(folder, "log"), "utf8")).toBe("x");
});

test("an install that was killed starts again, from nothing", async () => {
  const folder = scratchFolder();
  const killed = install(folder, 'fs.writeFileSync("tool/half", ""); process.kill(process.pid, "SIGKILL")');
  await expect(killed).rejects.toMatchObject({ signal: "SIGKILL" });
  await install(folder, "");
  expect(readdirSync(join(folder, "tool"))).toEqual(["complete"]);
});

test.each([
  ["3.13", "django61"],
  ["3.11", "django52"],
  ["3.9", "django42"],
])("without conda, a machine with Python %s tests on %s", async (version, expected) => {
  const folder = scratchFolder();
  writeFiles(folder, { python3: `#!/bin/sh\necho Python ${version}.1\n` });
  chmodSync(join(folder, "python3"), 0o755);
  const code = `${importing("mainEnvironment", "scripts/environments.js")} console.log(mainEnvironment());`;
  expect((await node(code, { env: { PATH: folder, HOME: folder } })).stdout).toBe(`${expected}\n`);
});
