// `git rebase` of a branch whose later commit amends a migration that oneleaf renames at an earlier stop.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { adds, chain } from "../support/rebasing.ts";
import { forked, run } from "../support/repository.ts";
import { addField, LEAF, migration } from "../support/sources.ts";

const [NAME, RENAMED] = ["library.0003_change", "library.0004_change"];
const MAX = "library/migrations/max_migration.txt";
const colour = (length, after = LEAF, options = {}) =>
  migration(after, addField("book", "colour", `CharField(max_length=${length}, null=True)`), options);
const SAME_NAME = { base: { [NAME]: adds("pages") }, head: { [NAME]: colour(5) } };
const NOTED = { above: "# After review." };

const git = (repository, ...args) => run("git", args, { cwd: repository.folder, env: { GIT_EDITOR: "true" } }).status;
const rebase = (repository) => repository.oneleaf(["rebase", "--base", "main"]);
const attributes = ({ folder }) => join(folder, ".git/info/attributes");

/** Runs oneleaf at each stop, and gives what it said there. */
function rebaseToTheEnd(repository) {
  const said = [];
  for (let stopped = git(repository, "rebase", "main"); stopped; stopped = git(repository, "rebase", "--continue")) {
    const done = rebase(repository);
    expect(done.status, done.output).toBe(0);
    expect(said.push(done.stdout)).toBeLessThan(5);
  }
  expect(repository.git("diff", "--name-only", "--no-renames", "--diff-filter=MD", "main", "--", "*.py")).toBe("");
  expect(repository.git("status", "--porcelain")).toBe("");
  return said;
}

test("each amendment lands in the renamed file, also one that git could merge into the base's", () => {
  const repository = forked(SAME_NAME)
    .commit({ [NAME]: colour(5, LEAF, NOTED) })
    .commit({ [NAME]: colour(50, LEAF, NOTED) });
  const said = rebaseToTheEnd(repository);
  expect(said.map((each) => each.includes("If git stops there"))).toEqual([true, true, false]);
  expect(repository.read(RENAMED)).toBe(colour(50, NAME, NOTED));
  expect(existsSync(attributes(repository))).toBe(false);
});

test("git does not take a similar migration of the base for the renamed one, and the user's attributes stay", () => {
  // With an argument on each line, the base's file is more like the old one than the renamed file is.
  const long = (...args) => adds(...args).replace(/, (name|field)=/g, ",\n            $1=");
  const repository = forked({
    fork: { [MAX]: "0002_isbn\n" },
    base: { "library.0003_pages": long("pages"), [MAX]: "0003_pages\n" },
    head: { "library.0003_year": long("year"), [MAX]: "0003_year\n" },
  }).commit({ "library.0003_year": long("year", LEAF, NOTED) });
  repository.write({ ".git/info/attributes": "*.png binary" });
  expect(rebaseToTheEnd(repository)).toHaveLength(2);
  expect(repository.read("library.0004_year")).toBe(long("year", "library.0003_pages", NOTED));
  expect(readFileSync(attributes(repository), "utf8")).toBe("*.png binary");
});

test("a commit that deletes the migration deletes the renamed one", () => {
  const repository = forked(SAME_NAME).commit({ [NAME]: null, "notes.md": "Not needed.\n" });
  rebaseToTheEnd(repository);
  expect(chain(repository)).toEqual(["0003_change<0002_isbn"]);
});

test("a commit that renames the migration and edits it leaves the base's file in place", () => {
  const repository = forked(SAME_NAME).commit({ [NAME]: null, "library.0003_colour": colour(50) });
  rebaseToTheEnd(repository);
  expect(chain(repository)).toEqual(["0003_change<0002_isbn", "0004_colour<0003_change"]);
  expect(repository.read("library.0004_colour")).toBe(colour(50, NAME));
});

test("an edit by hand at the first stop is kept, and where the amendment does not fit it, nothing changes", () => {
  const stoppedAgain = (byHand) => {
    const repository = forked(SAME_NAME).commit({ [NAME]: colour(50) });
    git(repository, "rebase", "main");
    rebase(repository);
    repository.write({ [RENAMED]: byHand }).git("add", "--all");
    expect(git(repository, "rebase", "--continue")).toBe(1);
    return repository;
  };
  const noted = stoppedAgain(colour(5, NAME, NOTED));
  expect(rebase(noted).status).toBe(0);
  expect(noted.read(RENAMED)).toBe(colour(50, NAME, NOTED));

  const edited = stoppedAgain(colour(7, NAME));
  expect(rebase(edited)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("0004_change.py`. The change does not fit"),
  });
  expect(edited.git("status", "--porcelain")).toBe("UU library/migrations/0003_change.py");
});
