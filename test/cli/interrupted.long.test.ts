import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { adds, PAGES, YEAR } from "../support/rebasing.ts";
import { forked, writeFiles } from "../support/repository.ts";
import { scratchFolder } from "../support/scratch.ts";

/** Loaded before the CLI, this makes its nth change to the file system fail, or kills it there. */
const SABOTAGE = `import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
const [how, nth] = process.env.SABOTAGE.split(" ");
let calls = 0;
for (const name of ["renameSync", "writeFileSync"]) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (++calls !== Number(nth)) return real(...args);
    if (how === "kill") process.kill(process.pid, "SIGKILL");
    throw new Error("ENOSPC: no space left on device");
  };
}
syncBuiltinESMExports();`;

test.each(["fail", "kill"])("no migration's content is lost when each write in turn is made to %s", (how) => {
  const preload = join(scratchFolder(), "sabotage.mjs");
  writeFiles(join(preload, ".."), { "./sabotage.mjs": SABOTAGE });
  const repository = forked({ base: PAGES, head: { ...YEAR, "library.0004_year": adds("size", "library.0003_year") } });
  const folder = join(repository.folder, "library/migrations");
  let nth = 1;
  for (; ; nth++) {
    const env = { SABOTAGE: `${how} ${nth}`, NODE_OPTIONS: `--import=${pathToFileURL(preload)}` };
    const done = repository.oneleaf(["rebase"], { env });
    if (done.status === 0) break;
    if (how === "fail") {
      expect(done).toMatchObject({ status: 2, stderr: expect.stringContaining("Nothing was changed") });
      expect(repository.git("status", "--porcelain")).toBe("");
    }
    const live = readdirSync(folder).filter((name) => name.endsWith("_year.py"));
    expect(live.map((name) => /name="(year|size)"/.exec(readFileSync(join(folder, name), "utf8"))[1])).toEqual([
      "year",
      "size",
    ]);
    repository.git("reset", "--quiet", "--hard");
    repository.git("clean", "--quiet", "--force");
  }
  expect(nth).toBeGreaterThan(6);
});
