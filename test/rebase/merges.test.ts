// Merge migrations: the author's, and those that a plan adds where names must stay.
import { describe, expect, test } from "vitest";
import { adds, chain, expectBlocked, PAGES, rebaseAndProve, YEAR } from "../support/rebasing.ts";
import { forked, rulesOf } from "../support/repository.ts";
import { addField, migration } from "../support/sources.ts";

const MERGE = { "library.0004_merge": migration(["library.0003_pages", "library.0003_year"]) };
const JOINED = ["0003_pages<0002_isbn", "0003_year<0002_isbn", "0004_merge_0003_pages_0003_year<0003_pages,0003_year"];

describe("the author's merge migration", () => {
  test("is respected while it leaves one leaf", () => {
    expect(forked({ fork: PAGES, head: { ...YEAR, ...MERGE } }).check()).toMatchObject({
      rebase: "not-needed",
      findings: [],
    });
  });

  test("stays when only its follower is misnumbered", () => {
    const repository = forked({
      fork: PAGES,
      head: { ...YEAR, ...MERGE, "library.0004_size": adds("size", "library.0004_merge") },
    });
    expect(chain(rebaseAndProve(repository)).slice(2)).toEqual([
      "0004_merge<0003_pages,0003_year",
      "0005_size<0004_merge",
    ]);
  });

  test("is dropped when the app is rebased, and what depended on it is repointed", () => {
    const fee = migration(["loans.0001_initial", "library.0004_merge"], addField("loan", "fee"));
    const base = { "library.0004_size": adds("size", "library.0003_pages") };
    const repository = rebaseAndProve(
      forked({ fork: PAGES, base, head: { ...YEAR, ...MERGE, "loans.0002_fee": fee } }),
    );
    expect(chain(repository).slice(2)).toEqual(["0005_year<0004_size"]);
    expect(chain(repository, "loans")).toEqual(["0002_fee<0001_initial,library.0005_year"]);
  });
});

describe("deployed migrations keep their names", () => {
  const fork = { "oneleaf.toml": 'deployed = ["release/*", "v*"]\n' };

  test("on a branch that matches, even if the branch shortens the list", () => {
    const repository = forked({ fork, base: PAGES, head: { ...YEAR, "oneleaf.toml": "" }, branch: "release/2" });
    expect(repository.check().plan).toEqual([
      { kind: "create", path: "library/migrations/0004_merge_0003_pages_0003_year.py" },
    ]);
    expect(chain(rebaseAndProve(repository))).toEqual(JOINED);
  });

  test("when a matching tag holds them, and not when only other tags do", () => {
    const repository = forked({ fork, base: PAGES, head: YEAR });
    repository.git("tag", "-a", "-m", "Old", "v1", "main");
    repository.git("tag", "snapshot");
    expect(repository.check().plan[0].kind).toBe("rename");
    repository.git("tag", "-a", "-m", "New", "v2");
    expect(chain(rebaseAndProve(repository))).toEqual(JOINED);
  });

  test("on the default branch, but not for commits that are only local to it", () => {
    const repository = forked({ base: PAGES, head: YEAR }).switch("main");
    expect(repository.check("--base", "feature").plan[0].kind).toBe("create");
    repository.git("update-ref", "refs/remotes/origin/main", "feature");
    expect(repository.check("--base", "origin/main").plan[0].kind).toBe("rename");
  });

  test("while a follower that is not deployed can still be renumbered", () => {
    const repository = forked({ fork, head: YEAR });
    repository.git("tag", "v1");
    repository.commit({ "library.0003_size": adds("size", "library.0003_year") });
    expect(chain(rebaseAndProve(repository))).toEqual(["0003_year<0002_isbn", "0004_size<0003_year"]);
  });

  test("so a name that the base uses for something else blocks", () => {
    const repository = forked({ fork, base: PAGES, head: { "library.0003_pages": adds("year") }, branch: "release/2" });
    expect(expectBlocked(repository, "duplicate-number")).toContain("may be deployed and so cannot be renamed");
  });
});

describe("a base that is already forked", () => {
  const base = { ...PAGES, ...YEAR };

  test("is a warning, and no fault of the branch", () => {
    expect(forked({ base }).check()).toMatchObject({
      rebase: "not-needed",
      findings: [{ rule: "base-conflict", severity: "warning" }],
    });
  });

  test("gets a merge migration when the branch adds to that app", () => {
    const repository = forked({ base, head: { "library.0003_size": adds("size") } });
    expect(rulesOf(repository.check())).toContain("base-conflict");
    expect(chain(rebaseAndProve(repository)).at(-1)).toBe(
      "0004_merge_0003_pages_0003_size_0003_year<0003_pages,0003_size,0003_year",
    );
  });

  test("and a name that both sides use moves with its followers", () => {
    const head = { "library.0003_year": adds("size"), "library.0004_note": adds("note", "library.0003_year") };
    const { plan } = forked({ base, head }).check();
    expect(plan.map(({ to, path }) => (to ?? path).split("/").at(-1))).toEqual([
      "0004_year.py",
      "0005_note.py",
      "0006_merge_0003_pages_0003_year_0005_note.py",
    ]);
  });

  test("is not reported to the branch that mends it", () => {
    expect(forked({ fork: base, head: MERGE }).check()).toMatchObject({ rebase: "not-needed", findings: [] });
  });
});
