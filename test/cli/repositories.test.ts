// Repositories of every shape: each works, or gets a message with the command that mends it.
import { chmodSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { adds, PAGES, YEAR } from "../support/rebasing.ts";
import { forked, Repository, run, runCli, writeFiles } from "../support/repository.ts";
import { scratchFolder } from "../support/scratch.ts";
import { appPackage, migration, PROJECT, pathOf } from "../support/sources.ts";

const oneleaf = (cwd, args, env) => runCli(args, { cwd, env });
const conflicted = (options) => forked({ base: PAGES, head: YEAR, ...options });
const REBASED = adds("year", "library.0003_pages");

function clone(repository, ...flags) {
  const folder = scratchFolder();
  repository.git("clone", "--quiet", ...flags, pathToFileURL(repository.folder).href, folder);
  return folder;
}

describe("works", () => {
  test("in a clone, against the remote's default branch", () => {
    const folder = clone(conflicted().switch("main"), "--branch", "feature");
    expect(oneleaf(folder, ["check"]).stdout).toContain(
      "A rebase is ready. Checked 5 migrations in 2 apps against origin/main.",
    );
  });

  test("in a bare repository, with --head and --ref", () => {
    const folder = clone(conflicted(), "--bare");
    expect(oneleaf(folder, ["check", "--head", "feature"]).stdout).toContain("A rebase is ready");
    expect(oneleaf(folder, ["graph", "--ref", "main"]).stdout).toContain("* 0003_pages");
    expect(oneleaf(folder, ["rebase"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("bare repository"),
    });
  });

  test("from a subfolder of a linked worktree", () => {
    const folder = join(scratchFolder(), "linked");
    conflicted().switch("main").git("worktree", "add", "--quiet", folder, "feature");
    expect(oneleaf(join(folder, "loans/migrations"), ["rebase", "--commit"]).status).toBe(0);
    expect(readFileSync(join(folder, pathOf("library.0004_year")), "utf8")).toBe(REBASED);
  });

  test("beside a program named git in the branch, which is not run", () => {
    expect(conflicted().write({ "./git.exe": "Not a program.", "./git": "Not a program." }).check().rebase).toBe(
      "ready",
    );
  });

  test("with SHA-256 object ids", () => {
    const repository = conflicted({ init: ["--object-format=sha256"] }).write({ "notes.md": "Uncommitted.\n" });
    expect(repository.oneleaf(["rebase", "--commit"]).status).toBe(0);
    expect([repository.git("rev-parse", "HEAD").length, repository.read("library.0004_year")]).toEqual([64, REBASED]);
  });

  test("with core.autocrlf, keeping the line ends on disk and in git", () => {
    const folder = clone(conflicted().switch("main"), "--branch", "feature", "--config", "core.autocrlf=true");
    expect(oneleaf(folder, ["rebase", "--base", "origin/main"]).status).toBe(0);
    expect(readFileSync(join(folder, pathOf("library.0004_year")), "utf8")).toBe(REBASED.replaceAll("\n", "\r\n"));
    writeFileSync(join(folder, pathOf("library.0002_isbn")), PROJECT["library.0002_isbn"].replaceAll("\n", "\r\n"));
    expect(oneleaf(folder, ["check", "--base", "origin/main"]).stdout).toContain("No problems");
  });

  test("beside a submodule, whose migrations are its own", () => {
    const repository = conflicted();
    mkdirSync(join(repository.folder, "vendor"));
    const inner = new Repository({ folder: join(repository.folder, "vendor") }).commit({
      ...PROJECT,
      ...PAGES,
      ...YEAR,
    });
    expect(
      repository
        .commit({})
        .check()
        .findings.map(({ path }) => path),
    ).not.toContainEqual(expect.stringContaining("vendor"));
    expect(repository.oneleaf(["rebase", "--commit"]).status).toBe(0);
    expect(repository.git("rev-parse", "HEAD:vendor")).toBe(inner.git("rev-parse", "HEAD"));
  });

  test("with several merge bases", () => {
    const repository = forked({ base: { "a.txt": "a" }, head: { "loans.0002_fee": migration("loans.0001_initial") } });
    repository.git("merge", "--no-edit", "main");
    repository.commit(YEAR).switch("main").git("merge", "--no-edit", "feature~2");
    repository.commit(PAGES).switch("feature");
    expect(repository.git("merge-base", "--all", "main", "feature").split("\n")).toHaveLength(2);
    expect(repository.check().plan).toEqual([
      { kind: "rename", from: pathOf("library.0003_year"), to: pathOf("library.0004_year") },
    ]);
  });

  test("in a project without migrations", () => {
    expect(new Repository().commit({ "a.txt": "" }).oneleaf(["check"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("No Django migrations"),
    });
  });

  test("on the project of the nearest configuration only", () => {
    const under = (root, files) =>
      Object.fromEntries(Object.entries(files).map(([key, text]) => [`${root}/${pathOf(key)}`, text]));
    const repository = conflicted({ fork: { ...under("admin", PROJECT), "admin/oneleaf.toml": "" } });
    expect(oneleaf(join(repository.folder, "admin/library"), ["check"]).stdout).toContain(
      "No problems. No rebase is needed. Checked 3 migrations",
    );
  });
});

describe("says what to do", () => {
  const expectAdvice = (done, cause, command) => {
    expect(done).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
    expect(done.stderr).toContain(command);
    expect(done.stderr).not.toMatch(/\n\s+at /);
  };

  test("about a shallow clone", () => {
    const folder = clone(conflicted(), "--depth=1", "--no-single-branch");
    expectAdvice(oneleaf(folder, ["check", "--base", "origin/main"]), "too shallow", "git fetch --unshallow");
  });

  test("about an unknown base, no default branch and unrelated histories", () => {
    const repository = conflicted();
    expectAdvice(
      repository.oneleaf(["check", "--base", "origin/develop"]),
      "`origin/develop` is not a branch",
      "git fetch origin develop",
    );
    repository.git("branch", "--move", "main", "trunk");
    expectAdvice(repository.oneleaf(["check"]), "no default branch", "--base");
    repository.switch("--orphan", "pages").commit({ "index.html": "" });
    expectAdvice(repository.oneleaf(["check", "--base", "trunk"]), "unrelated histories", "--base");
  });

  test("outside a repository, and before the first commit", () => {
    expectAdvice(oneleaf(scratchFolder(), ["check"]), "not in a git repository", "git init");
    expectAdvice(new Repository().oneleaf(["check", "--base", "HEAD"]), "no commit yet", "Commit");
  });

  test("without git", () => {
    expectAdvice(oneleaf(scratchFolder(), ["check"], { PATH: scratchFolder() }), "git is not installed", "Install git");
  });

  test.runIf(process.platform !== "win32")("about an old git", () => {
    const bin = scratchFolder();
    const real = run("which", ["git"]).stdout.trim();
    writeFiles(bin, {
      git: `#!/bin/sh\ncase $1 in version) echo git version 2.34.1;; merge-tree) exit 129;; *) exec ${real} "$@";; esac\n`,
    });
    chmodSync(join(bin, "git"), 0o755);
    expectAdvice(
      conflicted().oneleaf(["check"], { env: { PATH: bin + delimiter + process.env.PATH } }),
      "git version 2.34.1",
      "Upgrade git",
    );
  });
});

describe.runIf(process.platform !== "win32")("on POSIX file systems", () => {
  test.each([[[]], [["--commit"]]])("odd file and branch names work, with %j", (flags) => {
    const [folder, odd] = ['-my "apps"\n$(é)/stock', '0002_it\'s "é"\n::x'];
    const file = (name) => `${folder}/migrations/${name}.py`;
    const repository = forked({
      fork: { ...appPackage(folder), [file("0001_initial")]: migration([]) },
      base: { [file(odd)]: migration("stock.0001_initial") },
      head: { [file("0002_-b c")]: migration("stock.0001_initial") },
      branch: "fix/é'\"$(x)",
    });
    repository.git("update-ref", "refs/heads/-base", "main");
    const { stdout } = repository.oneleaf(["check", "--base=-base"]);
    expect(stdout).toContain("A rebase is ready");
    expect(stdout).not.toMatch(/^\s*::/m);
    expect(repository.oneleaf(["rebase", "--base=-base", ...flags]).status).toBe(0);
    expect(repository.read(file("0003_-b c"))).toContain(String.raw`"0002_it\'s \"é\"\n::x"`);
    expect(repository.check().rebase).toBe("not-needed");
  });

  test("nothing is read or written through a link", () => {
    const outside = scratchFolder();
    writeFiles(outside, { "max_migration.txt": "secret\n", "oneleaf.toml": "secret" });
    const repository = conflicted();
    symlinkSync(join(outside, "max_migration.txt"), join(repository.folder, "library/migrations/max_migration.txt"));
    symlinkSync(join(outside, "oneleaf.toml"), join(repository.folder, "oneleaf.toml"));
    const done = repository.oneleaf(["rebase"]);
    expect([
      done.status,
      done.output.includes("secret"),
      readFileSync(join(outside, "max_migration.txt"), "utf8"),
    ]).toEqual([0, false, "secret\n"]);

    const linked = conflicted();
    renameSync(join(linked.folder, "library"), join(outside, "library"));
    symlinkSync(join(outside, "library"), join(linked.folder, "library"));
    expect(linked.oneleaf(["check"]).stdout).toContain("This branch removes the app `library`");
    expect(linked.oneleaf(["rebase"]).stdout).toContain("Nothing to rebase");
    expect(readFileSync(join(outside, pathOf("library.0003_year")), "utf8")).toBe(YEAR["library.0003_year"]);
  });
});
