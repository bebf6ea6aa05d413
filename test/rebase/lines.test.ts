// Putting the branch's migrations in one line after the base's, and numbering them.
import { expect, test } from "vitest";
import { adds, chain, expectBlocked, PAGES, rebaseAndProve, YEAR } from "../support/rebasing.ts";
import { forked, rulesOf } from "../support/repository.ts";
import { addField, appPackage, createModel, LEAF, migration, settings } from "../support/sources.ts";

test("one against one gives two commits: the renumbering alone, then the merge", () => {
  const repository = forked({ base: { ...PAGES, "notes.md": "More.\n" }, head: YEAR });
  expect(repository.check()).toMatchObject({
    version: 1,
    rebase: "ready",
    findings: [
      { rule: "multiple-leaves", severity: "error", path: "library/migrations/0003_year.py", line: 6 },
      { rule: "duplicate-number" },
    ],
    plan: [{ kind: "rename", from: "library/migrations/0003_year.py", to: "library/migrations/0004_year.py" }],
  });
  rebaseAndProve(repository);
  expect(repository.read("library.0004_year")).toBe(adds("year", "library.0003_pages"));
  expect(repository.git("diff", "--numstat", "HEAD~2", "HEAD~")).toBe(
    "1\t1\tlibrary/migrations/{0003_year.py => 0004_year.py}",
  );
  expect(repository.git("rev-parse", "HEAD^2")).toBe(repository.git("rev-parse", "main"));
});

test("a number within an old squash's range is free, where the app has gone on from the squash's first number", () => {
  const squashed = "library.0003_squashed_0011";
  const fork = { [squashed]: adds("pages"), "library.0004_size": adds("size", squashed) };
  const report = forked({ fork, head: { "library.0005_year": adds("year", "library.0004_size") } }).check();
  expect(report).toMatchObject({ rebase: "not-needed", findings: [] });
});

test("the answer is the same once the base is merged in, and then one commit is enough", () => {
  const repository = forked({ base: PAGES, head: YEAR });
  const before = repository.check();
  repository.git("merge", "--no-edit", "main");
  expect(repository.check()).toEqual(before);
  const merged = repository.git("rev-parse", "HEAD");
  expect(rebaseAndProve(repository).git("rev-parse", "HEAD~")).toBe(merged);
});

test.each([
  {
    title: "dependencies give the order, not numbers",
    head: { "library.0009_first": adds("a"), "library.0003_second": adds("b", "library.0009_first") },
    expected: ["0004_first<0003_pages", "0005_second<0004_first"],
  },
  {
    title: "one file's new name may be another's old one",
    head: { "library.0003_more": adds("a"), "library.0004_more": adds("b", "library.0003_more") },
    expected: ["0004_more<0003_pages", "0005_more<0004_more"],
  },
  {
    title: "a fork within the branch joins the line, and its empty merge goes",
    head: {
      "library.0003_a": adds("a"),
      "library.0003_b": adds("b"),
      "library.0004_merge": migration(["library.0003_a", "library.0003_b"]),
      "library.0005_c": adds("c", "library.0004_merge"),
    },
    expected: ["0004_a<0003_pages", "0005_b<0004_a", "0006_c<0005_b"],
  },
  {
    title: "a merge that has operations stays",
    head: {
      "library.0003_a": adds("a"),
      "library.0003_b": adds("b"),
      "library.0004_both": adds("c", ["library.0003_a", "library.0003_b"]),
    },
    expected: ["0004_a<0003_pages", "0005_b<0004_a", "0006_both<0004_a,0005_b"],
  },
  {
    title: "the width and the rest of a name stay, and a name without a number gets none",
    head: {
      "library.003-year-2": adds("a"),
      "library.backfill": adds("b", "library.003-year-2"),
      "library.00009_c": adds("c", "library.backfill"),
    },
    expected: ["00005_c<backfill", "004-year-2<0003_pages", "backfill<004-year-2"],
  },
  {
    title: "a leaf without a number counts as its highest ancestor",
    base: { "library.tidy": adds("tidy", "library.0003_pages") },
    head: YEAR,
    expected: ["0004_year<tidy", "tidy<0003_pages"],
  },
  {
    title: "a number that a base file has is skipped",
    base: {
      "library.0005_early": adds("early", "library.0003_pages"),
      "library.0004_late": adds("late", "library.0005_early"),
    },
    head: YEAR,
    expected: ["0004_late<0005_early", "0005_early<0003_pages", "0006_year<0004_late"],
  },
  {
    title: "a name that both sides use stays the base's",
    head: { "library.0003_pages": adds("year"), "library.0004_size": adds("size", "library.0003_pages") },
    expected: ["0004_pages<0003_pages", "0005_size<0004_pages"],
  },
])("$title", ({ base, head, expected }) => {
  const repository = rebaseAndProve(forked({ base: { ...PAGES, ...base }, head }));
  expect(chain(repository).filter((link) => link !== "0003_pages<0002_isbn")).toEqual(expected);
});

test("several apps move at once, with references between them", () => {
  const loan = (column, after, options) => migration(after, addField("loan", column), options);
  const repository = forked({
    base: { ...PAGES, "loans.0002_fee": loan("fee", "loans.0001_initial") },
    head: {
      "library.0003_year": adds("year", [LEAF, "loans.0002_due"]),
      "loans.0002_due": loan("due", "loans.0001_initial", { runBefore: ["library.0003_year"] }),
      "loans.0003_year": loan("year", ["library.0003_year", "loans.0002_due"]),
    },
  });
  rebaseAndProve(repository);
  expect(chain(repository)).toContain("0004_year<0003_pages,loans.0003_due");
  expect(chain(repository, "loans").slice(1)).toEqual(["0003_due<0002_fee", "0004_year<library.0004_year,0003_due"]);
  expect(repository.read("loans.0003_due")).toContain('run_before = [\n        ("library", "0004_year")');
});

test("a taken number is mended without a fork, unless that rule is off", () => {
  const sides = { fork: PAGES, head: { "library.0003_year": adds("year", "library.0003_pages") } };
  const repository = forked(sides);
  expect(rulesOf(repository.check())).toEqual(["duplicate-number"]);
  repository.write({ "oneleaf.toml": 'rules = { duplicate-number = "off" }' });
  expect(repository.check()).toMatchObject({ rebase: "not-needed", findings: [] });
  expect(chain(rebaseAndProve(repository.write({ "oneleaf.toml": null })))).toContain("0004_year<0003_pages");
});

test("when both sides start one app, the branch's first migration gets a parent", () => {
  const start = (model) => ({
    ...appPackage("fines"),
    "fines.0001_initial": migration("loans.0001_initial", createModel(model)),
  });
  const both = { "settings.py": settings(["library", "loans", "fines"]) };
  const repository = rebaseAndProve(
    forked({ base: { ...both, ...start("Fine") }, head: { ...both, ...start("Waiver") } }),
  );
  expect(repository.read("fines.0002_initial")).toBe(
    migration(["fines.0001_initial", "loans.0001_initial"], createModel("Waiver")),
  );
});

test("a migration follows its app when the base moves the app's folder", () => {
  const repository = forked({ base: PAGES, head: YEAR }).switch("main").write({ "apps/__init__.py": "" });
  repository.git("mv", "library", "apps/library");
  repository.commit({ "settings.py": settings(["apps.library", "loans"]) }).switch("feature");
  expect(rebaseAndProve(repository).migrations("apps/library")).toContain("0004_year");
});

test("a branch that moves an app's folder adds no migration, but cannot take the base's new one along", () => {
  const repository = forked({ base: PAGES }).write({ "apps/__init__.py": "" });
  repository.git("mv", "library", "apps/library");
  repository.commit({ "settings.py": settings(["apps.library", "loans"]) });
  expect(repository.check("--base", "main~")).toMatchObject({ rebase: "not-needed", findings: [] });
  expect(expectBlocked(repository, "git-conflict")).toContain("to a folder that this branch moves");
});
