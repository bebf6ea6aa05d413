// Clones with the settings that developers really have: rerere, hooks, filters, sparse and partial clones, reftable.
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { openCheckout } from "../../src/git/repository.ts";
import { readWorkTree } from "../../src/git/work-tree.ts";
import { adds, chain, PAGES, YEAR } from "../support/rebasing.ts";
import { CLI, forked, run } from "../support/repository.ts";
import { scratchFolder } from "../support/scratch.ts";

const MAX = "library/migrations/max_migration.txt";
const CONFLICT = { base: PAGES, head: YEAR };
const MARKED = {
  fork: { [MAX]: "0002_isbn\n" },
  base: { ...PAGES, [MAX]: "0003_pages\n" },
  head: { ...YEAR, [MAX]: "0003_year\n" },
};

const rebase = (repository, ...args) => repository.oneleaf(["rebase", "--base", "main", ...args]);
const attempt = ({ folder }, ...args) => run("git", args, { cwd: folder, env: { GIT_EDITOR: "true" } });
const stateOf = (repository) => [
  repository.git("rev-parse", "HEAD"),
  repository.git("status", "--porcelain", "--ignored"),
];

function addHook(repository, name, script) {
  repository.write({ [`.git/hooks/${name}`]: `#!/bin/sh\n${script}\n` });
  chmodSync(join(repository.folder, ".git/hooks", name), 0o755);
}

describe.each(["merge", "rebase"])("when rerere repeats a resolution in git %s", (operation) => {
  function secondTime(sides, onRepeat = () => {}) {
    const repository = forked(sides);
    const start = repository.git("rev-parse", "HEAD");
    repository.git("config", "rerere.enabled", "true");
    for (const isRepeat of [false, true]) {
      repository.git("reset", "--hard", start);
      expect(attempt(repository, operation, "main").output.includes("using previous resolution")).toBe(isRepeat);
      if (isRepeat) onRepeat(repository);
      expect(rebase(repository).stdout).toContain("are staged");
      expect(attempt(repository, operation, "--continue").status).toBe(0);
    }
    expect(repository.git("status", "--porcelain")).toBe("");
    return repository;
  }

  test("the marker file is staged", () => {
    expect(secondTime(MARKED).read(MAX)).toBe("0004_year\n");
  });

  test("the branch's migration is not lost to the base's of the same name", () => {
    const repository = secondTime({ base: PAGES, head: { "library.0003_pages": adds("year") } });
    expect(chain(repository)).toEqual(["0003_pages<0002_isbn", "0004_pages<0003_pages"]);
  });

  test("nor once it is staged, if the conflict is brought back as the manual says", () => {
    const path = "library/migrations/0003_pages.py";
    const repository = secondTime({ base: PAGES, head: { [path]: adds("year") } }, (stopped) => {
      stopped.git("add", path);
      stopped.git("checkout", "--merge", path);
    });
    expect(repository.read("library.0004_pages")).toBe(adds("year", "library.0003_pages"));
  });
});

// Before 2.45 git has no reftable. A symbolic ref then stands in, as another ref whose file holds no commit id.
const hasReftable = run("git", ["init", "--ref-format=reftable", scratchFolder()]).status === 0;

test(`the commit that is being replayed is found in ${hasReftable ? "a reftable" : "a symbolic ref"}`, async () => {
  const repository = forked({ ...MARKED, init: hasReftable ? ["--ref-format=reftable"] : [] });
  const replayed = repository.git("rev-parse", "HEAD");
  expect(attempt(repository, "rebase", "main").status).toBe(1);
  if (!hasReftable) repository.git("symbolic-ref", "REBASE_HEAD", "refs/heads/feature");
  const checkout = await openCheckout(repository.folder);
  expect(await readWorkTree(checkout.repository, checkout.workTree, checkout.gitFolder)).toMatchObject({
    operation: "rebase",
    branch: "feature",
    incoming: replayed,
  });
});

describe("when --commit cannot finish", () => {
  function withFilter(smudge) {
    const repository = forked({
      fork: { ".gitattributes": "*.bin filter=large\n", ".gitignore": "*.log\n", "./m.bin": "old", "z.txt": "old" },
      base: { ...PAGES, "a/new.txt": "", "notes.md": null, "./m.bin": "new", "z.txt": "new" },
      head: YEAR,
    }).write({ "manage.py": "# Unfinished work\n", "debug.log": "" });
    for (const [key, value] of Object.entries({ smudge, clean: "cat", required: "true" }))
      repository.git("config", `filter.large.${key}`, value);
    return repository;
  }

  test("for a filter, what git has written is put back", () => {
    const repository = withFilter("grep -q old && printf old");
    const before = stateOf(repository);
    const done = rebase(repository, "--commit");
    expect(done).toMatchObject({ status: 2, stderr: expect.stringMatching(/filter.*Nothing was changed/s) });
    expect(done.stderr).not.toContain("stash");
    expect([stateOf(repository), existsSync(join(repository.folder, "a"))]).toEqual([before, false]);
    expect(repository.read("manage.py")).toBe("# Unfinished work\n");
  });

  test("a file that the filter cannot restore either is named, and the advice brings it back", () => {
    const repository = withFilter("false");
    const before = stateOf(repository);
    const { stderr } = rebase(repository, "--commit");
    expect(stderr).toContain("`m.bin` could not be put back");
    expect(stderr).not.toContain("Nothing was changed");
    repository.git("config", "filter.large.smudge", "cat");
    repository.git("restore", "m.bin");
    expect(stateOf(repository)).toEqual(before);
  });

  test("for a hook that refuses the move, the index and the files are put back", () => {
    const repository = withFilter("cat").write({ "staged.txt": "" });
    addHook(repository, "reference-transaction", "! grep -q refs/heads/feature");
    repository.git("add", "staged.txt");
    const before = stateOf(repository);
    expect(rebase(repository, "--commit").stderr).toMatch(/hook.*Nothing was changed/s);
    expect(stateOf(repository)).toEqual(before);
  });
});

test.each([
  ["--commit", ["--commit"]],
  ["a merge in progress", []],
])("a stale index.lock stops %s before any change, and deleting it is enough", (_, flags) => {
  const repository = forked(MARKED);
  if (flags.length === 0) attempt(repository, "merge", "main");
  const before = stateOf(repository.write({ ".git/index.lock": "" }));
  const { status, stderr } = rebase(repository, ...flags);
  expect([status, stateOf(repository)]).toEqual([2, before]);
  rmSync(/locked by `(.*?)`/.exec(stderr)[1]);
  expect(rebase(repository, ...flags).status).toBe(0);
});

describe("with the app outside a sparse checkout", () => {
  function sparse(sides, ...flags) {
    const repository = forked(sides);
    repository.git("sparse-checkout", "set", "--cone", ...flags, "loans");
    return repository;
  }

  test("--commit works, and the app stays outside", () => {
    const repository = sparse(MARKED, "--sparse-index");
    expect(rebase(repository, "--commit").status).toBe(0);
    expect([repository.git("show", `HEAD:${MAX}`), existsSync(join(repository.folder, "library"))]).toEqual([
      "0004_year",
      false,
    ]);
  });

  test.each([
    ["a rename", CONFLICT],
    ["a new merge migration", { ...CONFLICT, fork: { "oneleaf.toml": 'deployed = ["feature"]\n' } }],
    ["a merge in progress", MARKED],
  ])("the advice works for %s", (_, sides) => {
    const repository = sparse(sides);
    if (sides === MARKED) attempt(repository, "merge", "main");
    const { status, stderr } = rebase(repository);
    expect(status).toBe(2);
    repository.git(.../git (sparse-checkout add .*)/.exec(stderr)[1].split(" "));
    expect(rebase(repository).status).toBe(0);
    expect(repository.migrations("library").at(-1)).toMatch(/^0004_/);
  });
});

test("hooks and filters see the user's environment, and only the hooks of a fast-forward run", () => {
  const log = join(scratchFolder(), "log").replaceAll("\\", "/");
  const report = (name) => `echo "${name} $LC_ALL,$GIT_LITERAL_PATHSPECS,$GIT_INDEX_FILE" >> "${log}"`;
  const repository = forked({ ...CONFLICT, fork: { ".gitattributes": "*.py filter=watch\n" } });
  repository
    .write({ ".git/filter.sh": `${report("filter")}; cat` })
    .git("config", "filter.watch.smudge", "sh .git/filter.sh");
  for (const name of [
    "pre-commit",
    "commit-msg",
    "post-commit",
    "post-merge",
    "post-index-change",
    "reference-transaction",
  ])
    addHook(repository, name, report(name));
  expect(repository.oneleaf(["rebase", "--commit"], { env: { LC_ALL: "C.UTF-8" } }).status).toBe(0);
  const seen = new Set(readFileSync(log, "utf8").trim().replaceAll(".git/index", "").split("\n"));
  expect([...seen].sort()).toEqual(
    ["filter", "post-index-change", "post-merge", "reference-transaction"].map((name) => `${name} C.UTF-8,,`),
  );
});

test("a split index survives, however old its shared part is", () => {
  const repository = forked(CONFLICT);
  repository.git("config", "core.splitIndex", "true");
  repository.git("update-index", "--split-index");
  const shared = readdirSync(join(repository.folder, ".git")).filter((name) => name.startsWith("sharedindex."));
  expect(shared).toHaveLength(1);
  utimesSync(join(repository.folder, ".git", shared[0]), 0, 0);
  repository.git("config", "splitIndex.sharedIndexExpire", "now");
  expect(rebase(repository, "--commit").status).toBe(0);
  expect(repository.git("status", "--porcelain")).toBe("");
});

describe("a blobless clone", () => {
  const columns = Array.from({ length: 12 }, (_, index) => `00${index + 13}_c`);
  const chained = columns.map((name, index) => [
    `library.${name}`,
    adds(`c${index}`, `library.${columns[index - 1] ?? "0002_isbn"}`),
  ]);
  const server = forked({ base: Object.fromEntries(chained), head: YEAR });
  server.git("config", "uploadpack.allowFilter", "true");

  function checkIn(prepare, env = {}) {
    const [cwd, trace] = [scratchFolder(), join(scratchFolder(), "trace")];
    server.git("clone", "--quiet", "--filter=blob:none", "--origin=company", pathToFileURL(server.folder).href, cwd);
    prepare(cwd);
    const args = [CLI, "check", "--base", "company/main"];
    const done = run(process.execPath, args, { cwd, env: { GIT_TRACE: trace, ...env } });
    return { ...done, requests: readFileSync(trace, "utf8").match(/built-in: git fetch/g)?.length ?? 0 };
  }

  test("fetches what it lacks in one request", () => {
    expect(checkIn(() => {})).toMatchObject({ stdout: expect.stringContaining("A rebase is ready"), requests: 1 });
  });

  test("says so when it cannot or may not fetch", () => {
    const refusal = { status: 2, stderr: expect.stringContaining("This is a partial clone") };
    const offline = (cwd) => run("git", ["remote", "set-url", "company", join(cwd, "gone")], { cwd });
    expect(checkIn(offline)).toMatchObject(refusal);
    expect(checkIn(() => {}, { GIT_NO_LAZY_FETCH: "1" })).toMatchObject({ ...refusal, requests: 0 });
  });
});
