import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PAGES, YEAR } from "../support/rebasing.ts";
import { forked } from "../support/repository.ts";

const repository = forked({ base: PAGES, head: YEAR });

test("check shows each finding at its line, the plan, and what was checked", () => {
  const { status, stdout } = repository.oneleaf(["check"]);
  expect(status).toBe(1);
  expect(stdout).toContain(
    [
      "error[multiple-leaves]: `library` has 2 leaves once this branch is merged, `0003_pages` and `0003_year`, so `migrate` refuses to run.",
      " --> library/migrations/0003_year.py:6",
      '6 | ("library", "0002_isbn"),',
      "  | ^^^^^^^^^^^^^^^^^^^^^^^^^",
      "  help: Run `oneleaf rebase --base main`.",
    ].join("\n"),
  );
  expect(stdout).toContain("Plan:\n  rename library.0003_year to 0004_year, after 0003_pages\n");
  expect(stdout).toMatch(/1 error\. A rebase is ready\. Checked 5 migrations in 2 apps against main\.\n$/);
});

test("colour is for terminals, and NO_COLOR overrides all", () => {
  const coloured = (env) => repository.oneleaf(["check"], { env }).stdout.includes("\x1b[");
  expect(
    [{ NO_COLOR: "" }, { NO_COLOR: "", FORCE_COLOR: "1" }, { NO_COLOR: "1", FORCE_COLOR: "1" }].map(coloured),
  ).toEqual([false, true, false]);
});

test("graph prints JSON in its published shape", () => {
  expect(JSON.parse(repository.oneleaf(["graph", "loans", "--format", "json"]).stdout)).toEqual({
    version: 1,
    apps: [
      {
        label: "loans",
        path: "loans/migrations",
        leaves: ["0001_initial"],
        migrations: [
          { name: "0001_initial", dependencies: [["library", "0001_initial"]], runBefore: [], replaces: [] },
        ],
      },
    ],
  });
});

test("graph draws Mermaid, and plans to a migration named by a prefix", () => {
  expect(repository.oneleaf(["graph", "--format", "mermaid"]).stdout).toMatch(
    /^flowchart TD\n.*n0\["0001_initial"\].*n0 --> n3\n$/s,
  );
  expect(repository.oneleaf(["graph", "--plan", "library.0002"]).stdout).toBe(
    "library.0001_initial\nlibrary.0002_isbn\n",
  );
  expect(repository.oneleaf(["graph", "--plan", "library.0002", "--backwards"]).stdout).toBe(
    "library.0003_year\nlibrary.0002_isbn\n",
  );
});

test.each([
  [["graph", "libary"], "Did you mean `library`?"],
  [["graph", "--plan", "library.000"], "names more than one migration"],
  [["graph", "--backwards"], "needs `--plan`"],
  [["check", "--format", "xml"], "Allowed choices"],
  [["check", "--format", "xml", "--format", "text"], "Allowed choices"],
  [["chek"], "Did you mean check?"],
  [[], "Usage: oneleaf"],
])("%j exits 2 and says why", (args, says) => {
  expect(repository.oneleaf(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(says) });
});

test("--version and --help", () => {
  expect(repository.oneleaf(["--version"])).toMatchObject({
    status: 0,
    stdout: `${JSON.parse(readFileSync("package.json")).version}\n`,
  });
  expect(repository.oneleaf(["rebase", "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Examples:"),
  });
});
