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

test("the folders of checks/ import only from those that the table names later, and never from the files above them", () => {
  const row = read("docs/architecture.md").match(/^\| `checks\/` \|(.*)/m)[1];
  const order = [...row.matchAll(/`([\w-]+)\/`/g)].map(([, folder]) => folder);
  const folders = readdirSync("src/checks").filter((name) => !name.endsWith(".ts"));
  expect(order.toSorted()).toEqual(folders.sort());
  const rankOf = (path) => order.indexOf(path.split("/")[1]);
  const within = IMPORTS.filter(({ path, target }) => topOf(path) === "checks" && topOf(target) === "checks");
  expect(within.filter(({ path, target }) => rankOf(target) < rankOf(path))).toEqual([]);
});

test("nothing tests the kind of an operation by a pattern or a prefix, which the compiler cannot check", () => {
  const byText = new RegExp(
    [
      String.raw`\b(kind|className)\??\.(startsWith|endsWith|includes|match|replace)\(["/][^a-z ]`,
      String.raw`[A-Z][^/\n]*/\.(test|exec)\(([\w.?]+\.kind|([\w.?]+\.)?className)\)`,
      String.raw`\b(Add|Alter|Remove|Rename|Create|Delete)\w*[^/\n]*/\.(test|exec)\(kind\)`,
      String.raw`\.(test|exec)\([\w.?]*operation\??\.(kind|className)\)`,
    ].join("|"),
  );
  const samples = [
    'kind.endsWith("Field")',
    "/^(Add|Alter)/.test(kind)",
    "/Model$/.test(each.kind)",
    "RE.test(operation.className)",
  ];
  expect(samples.filter((sample) => !byText.test(sample))).toEqual([]);
  expect(filesMatching(byText)).toEqual([]);
});
