import { expect } from "vitest";
import { addField, LEAF, migration } from "./sources.ts";

/** A migration that adds one column to library's Book. */
export const adds = (column, after = LEAF, options = {}) => migration(after, addField("book", column), options);

export const PAGES = { "library.0003_pages": adds("pages") };
export const YEAR = { "library.0003_year": adds("year") };

/** An app's migrations after the two that every test starts from, each as "name<parents". */
export function chain(repository, label = "library") {
  const { migrations } = JSON.parse(repository.oneleaf(["graph", label, "--format", "json"]).stdout).apps[0];
  const parent = ([app, name]) => (app === label ? name : `${app}.${name}`);
  return migrations
    .filter(({ name }) => !["0001_initial", "0002_isbn"].includes(name))
    .map(({ name, dependencies }) => `${name}<${dependencies.map(parent).join(",")}`);
}

export function expectMigrates(repository, options) {
  expect(repository.manage(["migrate", "--skip-checks", "-v0"], options)).toMatchObject({ status: 0, stderr: "" });
}

/** Commits the rebase, and holds the result to what every rebase promises. */
export function rebaseAndProve(repository) {
  const before = repository.git("rev-parse", "HEAD");
  const done = repository.oneleaf(["rebase", "--base", "main", "--commit"]);
  expect(done.output).toContain("Committed:");
  expect(repository.git("status", "--porcelain")).toBe("");
  expect(repository.git("rev-list", "main", before, "^HEAD")).toBe("");
  expect(
    repository.git("diff", "--name-only", "--no-renames", "--diff-filter=MD", "main", "--", "*/migrations/*.py"),
  ).toBe("");
  expectMigrates(repository);
  expect(repository.check()).toMatchObject({ rebase: "not-needed", plan: [] });
  return repository;
}

/** The rebase must refuse, for this rule, and change nothing. Returns the finding. */
export function expectBlocked(repository, rule) {
  const [report, before] = [repository.check(), repository.git("rev-parse", "HEAD")];
  expect(report).toMatchObject({ rebase: "blocked", plan: [] });
  expect(report.findings.filter(({ severity }) => severity === "error").map((finding) => finding.rule)).toContain(rule);
  expect(repository.oneleaf(["rebase", "--base", "main", "--commit"]).status).toBe(1);
  expect([repository.git("rev-parse", "HEAD"), repository.git("status", "--porcelain")]).toEqual([before, ""]);
  return report.findings
    .filter((finding) => finding.rule === rule)
    .map(({ message, help }) => `${message} ${help}`)
    .join("\n");
}
