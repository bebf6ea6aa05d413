// The last migrations of a real project, each fixed as if a branch had added it, and judged by PostgreSQL.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { python } from "../../scripts/environments.js";
import { copyPackage } from "../../scripts/packaged-projects.js";
import { Branches } from "../support/in-process.ts";
import { usePostgres } from "../support/postgres.ts";
import { run } from "../support/repository.ts";
import { scratchFolder } from "../support/scratch.ts";
import { CAREFUL, halvesIn } from "./support.ts";

const postgres = await usePostgres();
const COUNT = Number(process.env.ONELEAF_FIX_MIGRATIONS ?? 10);
const NAME = process.env.ONELEAF_FIX_PACKAGE ?? "oscar";

test(`the fixes of the last ${COUNT} migrations of ${NAME} are safe`, { timeout: 3_600_000 }, async () => {
  const cwd = scratchFolder();
  copyPackage(NAME, cwd, postgres.database());
  const ask = (job, request) => {
    const done = run(python("packages"), ["-B", resolve("test/fix/judge_package.py"), job], {
      cwd,
      input: JSON.stringify(request),
    });
    expect(done.status, done.output).toBe(0);
    return JSON.parse(done.stdout.trimEnd().split("\n").at(-1));
  };
  const read = (paths) => Object.fromEntries(paths.map((path) => [path, readFileSync(join(cwd, path), "utf8")]));
  const plan = ask("list");
  const others = readdirSync(cwd, { recursive: true }).filter(
    (path) => path.endsWith(".py") && !/migrations\/\d|models/.test(path),
  );
  const first = Math.max(0, plan.length - COUNT);
  const branches = new Branches({ ...read([...others, ...plan.slice(0, first).flat()]), "oneleaf.toml": CAREFUL });

  const results = new Map();
  for (let at = first; at < plan.length; at++) {
    const result = await halvesIn(branches, read(plan.slice(first, at).flat()), read(plan[at]));
    if (result.fixedCount + result.reasons.length > 0) results.set(plan[at][0], result);
  }
  const fixed = [...results].filter(([, { fixedCount }]) => fixedCount > 0);
  const verdicts = ask(
    "judge",
    Object.fromEntries(fixed.map(([path, { project }]) => [path, { ...project, base: undefined }])),
  );
  const lines = [...results].map(
    ([path, { fixedCount, reasons }]) =>
      `${path}: ${fixedCount} fixed, ${verdicts[path] ?? "unchanged"}; left: ${reasons.join("; ")}`,
  );
  if (process.env.ONELEAF_FIX_MIGRATIONS) console.log(`${plan.length - first} migrations\n${lines.join("\n")}`);

  expect(fixed.length).toBeGreaterThan(0);
  for (const [path, { secondFix, unfinished }] of fixed)
    expect
      .soft({ verdict: verdicts[path], secondFix, unfinished }, path)
      .toEqual({ verdict: expect.stringMatching(/^safe/), secondFix: [], unfinished: [] });
});
