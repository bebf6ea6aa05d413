// `rebase` without `--commit`, with uncommitted work, and in the middle of a merge or a rebase.
import { chmodSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { adds, chain, expectMigrates, PAGES, YEAR } from "../support/rebasing.ts";
import { forked, run } from "../support/repository.ts";

const MAX = "library/migrations/max_migration.txt";
const MARKED = {
  fork: { [MAX]: "0002_isbn\n" },
  base: { ...PAGES, [MAX]: "0003_pages\n" },
  head: { ...YEAR, [MAX]: "0003_year\n" },
};
const REBASED = ["0003_pages<0002_isbn", "0004_year<0003_pages"];

const rebase = (repository, ...args) => repository.oneleaf(["rebase", "--base", "main", ...args]);
const attempt = (repository, ...args) =>
  run("git", args, { cwd: repository.folder, env: { GIT_EDITOR: "true" } }).status;

test("a rename is staged as `git mv` stages it, so `git commit --all` keeps the migration", () => {
  const repository = forked({ base: PAGES, head: { ...YEAR, "library.0004_year": adds("size", "library.0003_year") } });
  repository.git("merge", "--no-edit", "main");
  expect(rebase(repository).status).toBe(0);
  expect(repository.git("show", ":library/migrations/0004_year.py")).toBe(YEAR["library.0003_year"].trimEnd());
  repository.git("commit", "--all", "--message", "Renumber");
  expect(repository.git("status", "--porcelain")).toBe("");
  expect(chain(repository)).toEqual([...REBASED, "0005_year<0004_year"]);
});

test("an uncommitted migration is rebased, the next commands are given, and a second run finds nothing", () => {
  const repository = forked({ base: PAGES }).write({ ...YEAR, "notes.md": "Unrelated.\n" });
  const done = rebase(repository);
  expect(done.status).toBe(0);
  expect(done.stdout).toMatch(/cannot load these migrations until main is merged.*git merge main/s);
  expect(repository.git("status", "--porcelain")).toBe(" M notes.md\n?? library/migrations/0004_year.py");
  expect(rebase(repository)).toMatchObject({ status: 0, stdout: "Nothing to rebase onto main.\n" });
  repository.commit({}).git("merge", "--no-edit", "main");
  expectMigrates(repository);
});

test("--dry-run prints a diff that git can apply, and changes nothing", () => {
  const repository = forked(MARKED);
  const { stdout } = rebase(repository, "--dry-run");
  expect(repository.git("status", "--porcelain")).toBe("");
  expect(run("git", ["apply"], { cwd: repository.folder, input: stdout }).status).toBe(0);
  expect([repository.read("library.0004_year"), repository.read(MAX)]).toEqual([
    adds("year", "library.0003_pages"),
    "0004_year\n",
  ]);
});

test.each([[[]], [["--commit"]]])("the mark, line ends, quotes and mode of a file stay, with %j", (flags) => {
  const written = (parent) => `\ufeff# Année 🙂\n${adds("year", parent)}`.replaceAll("\n", "\r\n").replaceAll('"', "'");
  const repository = forked({ base: PAGES, head: { "library.0003_year": written("library.0002_isbn") } });
  const pathTo = (name) => join(repository.folder, `library/migrations/${name}.py`);
  chmodSync(pathTo("0003_year"), 0o755);
  // Windows has no executable bit.
  const executable = statSync(pathTo("0003_year")).mode & 0o111;
  rebase(repository.commit({}), ...flags);
  expect(repository.read("library.0004_year")).toBe(written("library.0003_pages"));
  expect(statSync(pathTo("0004_year")).mode & 0o111).toBe(executable);
});

test("two files may swap names", () => {
  const head = { "library.0005_more": adds("a"), "library.0004_more": adds("b", "library.0005_more") };
  const repository = forked({ base: PAGES, head });
  rebase(repository);
  expect(repository.read("library.0004_more")).toBe(adds("a", "library.0003_pages"));
  expect(repository.read("library.0005_more")).toBe(adds("b", "library.0004_more"));
  expect(readdirSync(join(repository.folder, "library/migrations")).filter((name) => name.startsWith("."))).toEqual([]);
});

test("an ignored file at the new name is not overwritten", () => {
  const repository = forked({ base: PAGES, head: { ...YEAR, ".gitignore": "0004_*\n" } }).write({
    "library.0004_year": "mine",
  });
  for (const flags of [[], ["--commit"]])
    expect(rebase(repository, ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining("0004_year.py") });
  expect([repository.read("library.0004_year"), repository.git("status", "--porcelain")]).toEqual(["mine", ""]);
});

describe("--commit", () => {
  test("keeps unrelated uncommitted work out of its commits, staged or not", () => {
    const repository = forked({ base: PAGES, head: YEAR }).write({ "notes.md": "Mine.\n", "staged.txt": "Mine.\n" });
    repository.git("config", "branch.feature.mergeOptions", "--squash");
    repository.git("add", "staged.txt");
    expect(rebase(repository, "--commit").status).toBe(0);
    expect(repository.git("status", "--porcelain")).toBe(" M notes.md\nA  staged.txt");
  });

  test.each([
    ["a file that the base changed", { "notes.md": "Mine.\n" }, "Commit or stash"],
    [
      "a migration",
      { "library.0004_size": adds("size", "library.0003_year") },
      "uncommitted changes to `library/migrations/0004_size.py`",
    ],
  ])("stops at uncommitted work in %s", (_, files, says) => {
    const repository = forked({ base: { ...PAGES, "notes.md": "Theirs.\n" }, head: YEAR }).write(files);
    const state = () => [
      repository.git("rev-parse", "HEAD"),
      repository.git("status", "--porcelain"),
      repository.read(Object.keys(files)[0]),
    ];
    const before = state();
    expect(rebase(repository, "--commit")).toMatchObject({ status: 2, stderr: expect.stringContaining(says) });
    expect(state()).toEqual(before);
  });
});

describe.each(["merge", "rebase"])("in the middle of git %s", (operation) => {
  function finish(repository) {
    expect(attempt(repository, operation, "main")).toBe(1);
    expect(rebase(repository).stdout).toContain(`git ${operation} --continue`);
    expect(attempt(repository, operation, "--continue")).toBe(0);
    expect(repository.git("status", "--porcelain")).toBe("");
    expectMigrates(repository);
    return repository;
  }

  test("a marker file is settled", () => {
    const repository = finish(forked(MARKED));
    expect([chain(repository), repository.read(MAX)]).toEqual([REBASED, "0004_year\n"]);
  });

  test("a marker file is settled after an earlier run has renumbered", () => {
    const repository = forked(MARKED);
    rebase(repository);
    repository.git("add", "--all");
    repository.git("commit", "--amend", "--no-edit");
    expect(finish(repository).read(MAX)).toBe("0004_year\n");
  });

  test("a name that both sides added is told apart", () => {
    const repository = forked({ base: PAGES, head: { "library.0003_pages": adds("year") } });
    chmodSync(join(repository.folder, "library/migrations/0003_pages.py"), 0o755);
    const mode = (revision, name) => repository.git("ls-tree", revision, `library/migrations/${name}.py`).slice(0, 6);
    repository.git("commit", "--all", "--amend", "--no-edit");
    const own = mode("HEAD", "0003_pages");
    finish(repository);
    expect([mode("HEAD", "0003_pages"), mode("HEAD", "0004_pages")]).toEqual(["100644", own]);
    expect([repository.read("library.0003_pages"), repository.read("library.0004_pages")]).toEqual([
      adds("pages"),
      adds("year", "library.0003_pages"),
    ]);
  });

  test("other conflicts are left to the author", () => {
    const head = { ...YEAR, "notes.py": 'START = ("library", "0003_year")\n' };
    const repository = forked({ base: { ...PAGES, "notes.py": "START = None\n" }, head });
    attempt(repository, operation, "main");
    expect(rebase(repository, "--commit")).toMatchObject({ status: 2, stderr: expect.stringContaining("in progress") });
    expect(rebase(repository).status).toBe(0);
    expect(chain(repository)).toEqual(REBASED);
    expect(repository.git("diff", "--name-only", "--diff-filter=U")).toBe("notes.py");
    expect(repository.read("notes.py")).toMatch(/<<<<<<<.*0004_year/s);
  });
});

test("git rebase can stop once for each commit, and each follower finds its renamed parent", () => {
  const repository = forked(MARKED).commit({
    "library.0004_size": adds("size", "library.0003_year"),
    [MAX]: "0004_size\n",
  });
  expect(attempt(repository, "rebase", "main")).toBe(1);
  for (const status of [1, 0]) {
    expect(rebase(repository).status).toBe(0);
    expect(attempt(repository, "rebase", "--continue")).toBe(status);
  }
  expect([chain(repository), repository.read(MAX)]).toEqual([[...REBASED, "0005_size<0004_year"], "0005_size\n"]);
});

test("git rebase can replay an earlier renumbering after the base has moved again", () => {
  const repository = forked(MARKED);
  rebase(repository, "--commit");
  repository.switch("main").commit({ "library.0004_size": adds("size", "library.0003_pages"), [MAX]: "0004_size\n" });
  expect(attempt(repository.switch("feature"), "rebase", "main")).toBe(1);
  for (const status of [1, 0]) {
    expect(rebase(repository).status).toBe(0);
    expect(attempt(repository, "rebase", "--continue")).toBe(status);
  }
  expect(chain(repository)).toEqual(["0003_pages<0002_isbn", "0004_size<0003_pages", "0005_year<0004_size"]);
});

test("pulling a renumbering keeps the author's edit of the same lines, but never picks between two edits", () => {
  const repository = forked({ base: PAGES, head: YEAR }).switch("--create", "pushed");
  rebase(repository, "--commit");
  const edited = (source, remark) => source.replace(/"library", "\w+"\),?/, `$& # ${remark}`);
  repository.switch("feature").commit({ "library.0003_year": edited(adds("year"), "Mine") });
  expect([attempt(repository, "merge", "pushed"), rebase(repository).status]).toEqual([1, 0]);
  expect(repository.read("library.0004_year")).toBe(edited(adds("year", "library.0003_pages"), "Mine"));

  repository.git("merge", "--abort");
  repository.switch("pushed").commit({ "library.0004_year": edited(adds("year", "library.0003_pages"), "Theirs") });
  expect(attempt(repository.switch("feature"), "merge", "pushed")).toBe(1);
  expect(rebase(repository)).toMatchObject({ status: 1, stdout: expect.stringContaining("Resolve the conflict") });
});

test("a follower stays after its parent, though the base has that parent's old name", () => {
  const repository = forked({ base: PAGES, head: { "library.0003_pages": adds("year") } });
  rebase(repository, "--commit");
  rebase(repository.write({ "library.0004_author": adds("size", "library.0003_pages") }));
  expect(chain(repository).slice(1)).toEqual(["0004_pages<0003_pages", "0005_author<0004_pages"]);
});
