import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const read = (path) => readFileSync(path, "utf8");
const topOf = (path) => path.split("/")[0];
const FILES = readdirSync("src", { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".ts"));

/** The first column of the table in docs/architecture.md, so that the page cannot drift from the code. */
const ROWS = read("docs/architecture.md")
  .split("| In `src/` |")[1]
  .split("\n\n")[0]
  .split("\n")
  .slice(2)
  .map((line) => line.split("|")[1].match(/[\w.]+/g));
const rowOf = (path) => ROWS.findIndex((row) => row.includes(topOf(path)));

const IMPORTS = FILES.flatMap((path) =>
  [...read(`src/${path}`).matchAll(/(?:from |import\()"(\.[^"]+\.ts)"/g)].map(([, specifier]) => ({
    path,
    target: posix.join(posix.dirname(path), specifier),
  })),
);

test("the layout's table names everything at the top of src", () => {
  expect(ROWS.flat().sort()).toEqual(readdirSync("src").sort());
});

test("imports point down the table", () => {
  expect(IMPORTS.length).toBeGreaterThan(100);
  expect(IMPORTS.filter(({ path, target }) => rowOf(target) < rowOf(path))).toEqual([]);
});

test("neither front end imports the other", () => {
  const frontEndOf = (path) => ({ "cli.ts": "cli", cli: "cli", "action.ts": "github", github: "github" })[topOf(path)];
  expect(IMPORTS.filter(({ path, target }) => frontEndOf(target) && frontEndOf(target) !== frontEndOf(path))).toEqual(
    [],
  );
});

const filesMatching = (pattern, ...except) =>
  FILES.filter((path) => !except.includes(topOf(path)) && pattern.test(read(`src/${path}`)));

test("only git/ knows git's commands, and only it and runtime/ start programs", () => {
  const runsGit = /\bgit\.(text|bytes|attempt)\(|"simple-git"/;
  expect(filesMatching(runsGit).length).toBeGreaterThan(0);
  expect(filesMatching(runsGit, "git")).toEqual([]);
  expect(filesMatching(/"node:child_process"/, "git", "runtime")).toEqual([]);
});

test("nothing below git/ does input or output", () => {
  expect(filesMatching(/"node:(?!crypto")/).filter((path) => rowOf(path) > rowOf("git"))).toEqual([]);
});
