import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { adds, expectBlocked, PAGES, rebaseAndProve, YEAR } from "../../support/rebasing.ts";
import { forked } from "../../support/repository.ts";
import { LEAF, migration } from "../../support/sources.ts";

test.each([
  {
    rule: "cycle",
    head: {
      "library.0003_a": migration([LEAF, "loans.0002_b"]),
      "loans.0002_b": migration(["loans.0001_initial", "library.0003_a"]),
    },
    says: "`library.0003_a` needs `loans.0002_b` needs `library.0003_a`",
  },
  {
    rule: "missing-dependency",
    head: { "library.0003_a": migration("library.0002_isbm") },
    says: 'the leaf, `("library", "0002_isbn")`',
  },
  {
    rule: "missing-dependency",
    base: PAGES,
    head: { [LEAF]: null },
    says: "`library.0002_isbn`, which this branch removes",
  },
  {
    rule: "git-conflict",
    base: { ...PAGES, "notes.md": "a\n" },
    head: { ...YEAR, "notes.md": "b\n" },
    says: "`notes.md` conflicts with `main`",
  },
  {
    rule: "git-conflict",
    base: { ...PAGES, [LEAF]: `# a\n${adds("isbn", "library.0001_initial")}` },
    head: { ...YEAR, [LEAF]: `# b\n${adds("isbn", "library.0001_initial")}` },
    says: "0002_isbn.py` conflicts",
  },
  {
    rule: "unreadable-migration",
    base: PAGES,
    head: { "library.0003_a": migration('("library", PARENT)') },
    says: "Write the parent as a literal pair",
  },
  {
    rule: "unreadable-migration",
    base: { "library.0003_a": migration("parent()") },
    head: YEAR,
    says: "The parent of `library.0003_a`",
  },
  { rule: "unreadable-migration", head: { "library.helpers": "SIZE = 1\n" }, says: "defines no Migration class" },
  {
    rule: "unreadable-migration",
    head: { "library.0003_a": migration(LEAF, "migrations.RunSQL(a b)") },
    says: "has a syntax error",
  },
])("$rule: $says", ({ rule, says, ...sides }) => {
  expect(expectBlocked(forked(sides), rule)).toContain(says);
});

test("a plan whose result would not load is refused", () => {
  const base = {
    "loans.0002_fee": migration("loans.0001_initial"),
    "library.0003_pages": adds("pages", [LEAF, "loans.0002_fee"]),
  };
  const repository = forked({
    base,
    head: { "library.0003_year": adds("year", LEAF, { runBefore: ["loans.0002_fee"] }) },
  });
  expect(expectBlocked(repository, "cycle")).toContain("A rebase would not mend this branch");
});

test("a migration that is a symbolic link is reported, and never followed", () => {
  const repository = forked({ base: PAGES, head: { "elsewhere.py": adds("year") } });
  symlinkSync("../../elsewhere.py", join(repository.folder, "library/migrations/0003_year.py"));
  expect(repository.check().findings[0].message).toContain("is a symbolic link");
  expect(expectBlocked(repository.commit({}), "unreadable-migration")).toContain("is a symbolic link");
});

test("a migration put before a merged one is edited history, and is not renumbered", () => {
  const repository = forked({
    head: { "library.0002_early": adds("early", "library.0001_initial", { runBefore: [LEAF] }) },
  });
  expect(repository.check()).toMatchObject({ rebase: "not-needed", findings: [{ rule: "edited-history" }] });
});

test("a git conflict is no finding when no rebase is needed", () => {
  const repository = forked({ base: { "notes.md": "a\n" }, head: { ...YEAR, "notes.md": "b\n" } });
  expect(repository.check()).toMatchObject({ rebase: "not-needed", findings: [] });
});

test("a computed dependency beside a literal parent is a note, and does not block", () => {
  const repository = forked({ base: PAGES, head: { "library.0003_year": adds("year", [LEAF, "*list()"]) } });
  expect(repository.check().findings.at(-1)).toMatchObject({ rule: "not-checked", severity: "note" });
  rebaseAndProve(repository);
});

test("faults of the base in another app do not stop the rebase", () => {
  const base = { ...PAGES, "loans.0002_a": migration("loans.0001_gone") };
  const report = forked({ base, head: YEAR }).check();
  expect([report.rebase, report.findings.at(-1).rule]).toEqual(["ready", "base-conflict"]);
});

test("a branch without Python is still told of the base's faults, wherever reading them takes the parser", () => {
  const files = {
    "library/apps.py": 'class Config:\n    label = "library"\n',
    "library.0003_year": `# oneleaf: ignore[auto-name]\n${adds("year")}`,
  };
  for (const fork of [{}, files]) {
    const report = forked({ fork: { ...PAGES, ...YEAR, ...fork }, head: { "notes.md": "More.\n" } }).check();
    expect(report.findings).toMatchObject([{ rule: "base-conflict", line: fork === files ? 7 : 6 }]);
  }
});

test("an unreadable file on the base invents no second leaf", () => {
  const base = { "library.0003_a": migration("parent()") };
  expect(forked({ base }).check()).toMatchObject({
    rebase: "not-needed",
    findings: [{ rule: "unreadable-migration", severity: "note" }],
  });
});
