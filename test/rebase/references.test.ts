// Marker files, and mentions of a moved migration in other files.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Apps } from "../../src/django/project/apps.ts";
import { readMarker, rewriteMarker } from "../../src/django/project/marker-files.ts";
import { draws } from "../support/draws.ts";
import { adds, PAGES, rebaseAndProve, YEAR } from "../support/rebasing.ts";
import { forked, rulesOf } from "../support/repository.ts";
import { addField, migration } from "../support/sources.ts";

const MAX = "library/migrations/max_migration.txt";
const LOCK = "migrations_lockfile.txt";

test("pairs and module paths are rewritten, and every other mention is reported", () => {
  const code = (name) => `import importlib

TARGET = ["library", '${name}']
module = importlib.import_module("library.migrations.${name}")
patched = "library.migrations.${name}.forwards"
OTHER_APP = ("loans", "0003_year")
OTHER_MODULE = "loans.migrations.0003_year"
LONGER = "0003_year_again"
BARE = "0003_year"
relative = importlib.import_module(".${name}", package="library.migrations")
node = graph.nodes["library", "${name}"]
`;
  const head = { ...YEAR, "tests/test_year.py": code("0003_year"), "fixture.json": '{\n"name": "0003_year"}\n' };
  const repository = forked({ base: PAGES, head });
  const stale = repository.check().findings.filter(({ rule }) => rule === "stale-reference");
  expect(stale.map(({ path, line }) => `${path}:${line}`)).toEqual(["fixture.json:2", "tests/test_year.py:9"]);
  rebaseAndProve(repository);
  expect([repository.read("tests/test_year.py"), repository.read("fixture.json")]).toEqual([
    code("0004_year"),
    head["fixture.json"],
  ]);
});

test("a migration that imports an earlier one still finds it", () => {
  const above = `from importlib import import_module
earlier = import_module("library.migrations.0003_year")
same = import_module(".0003_year", __package__)`;
  const repository = forked({
    base: PAGES,
    head: { ...YEAR, "library.0004_size": adds("size", "library.0003_year", { above }) },
  });
  expect(rebaseAndProve(repository).read("library.0005_size")).toContain("library.migrations.0004_year");
});

test("when both sides use one name, what the base says of it is left alone", () => {
  const mention = 'TARGET = ("library", "0003_pages")\n';
  const repository = forked({
    base: { ...PAGES, "test_base.py": mention },
    head: { "library.0003_pages": adds("year"), "test_branch.py": mention },
  });
  rebaseAndProve(repository);
  expect([repository.read("test_base.py"), repository.read("test_branch.py")]).toEqual([
    mention,
    mention.replace("0003", "0004"),
  ]);
});

describe("max_migration.txt", () => {
  const fork = { [MAX]: "0002_isbn\n" };

  test("is merged to name the new leaf, keeping its mark, spaces and line end", () => {
    const repository = forked({
      fork,
      base: { ...PAGES, [MAX]: "0003_pages\n" },
      head: { ...YEAR, [MAX]: "\ufeff 0003_year \r\n" },
    });
    expect(rebaseAndProve(repository).read(MAX)).toBe("\ufeff 0004_year \r\n");
  });

  test("is mended when only it is stale", () => {
    const repository = forked({ fork, head: YEAR });
    expect(repository.check()).toMatchObject({
      findings: [{ rule: "stale-marker", path: MAX }],
      plan: [{ kind: "edit", path: MAX }],
    });
    expect(rebaseAndProve(repository).read(MAX)).toBe("0003_year\n");
  });

  test("is mended when the base has only just introduced it", () => {
    expect(rebaseAndProve(forked({ base: fork, head: YEAR })).read(MAX)).toBe("0003_year\n");
  });

  test("is rewritten when conflict markers were committed", () => {
    const head = { ...YEAR, [MAX]: "<<<<<<< HEAD\n0003_year\n=======\n0003_x\n>>>>>>> main\n" };
    expect(rebaseAndProve(forked({ fork, head })).read(MAX)).toBe("0003_year\n");
  });

  test("is the base's fault when the base left it stale", () => {
    const report = forked({ fork, base: PAGES }).check();
    expect([report.rebase, ...rulesOf(report)]).toEqual(["not-needed", "base-conflict"]);
  });
});

test("a lock file takes each side's entries and the base's prose", () => {
  const lock = (prose, ...entries) => `${prose}\n\n${entries.join("\n\n")}\n`;
  const repository = forked({
    fork: { [LOCK]: lock("Note: leaves of all apps.", "library: 0002_isbn", "loans: 0001_initial") },
    base: {
      ...PAGES,
      "loans.0002_fee": migration("loans.0001_initial", addField("loan", "fee")),
      [LOCK]: lock("Leaves.", "library: 0003_pages", "loans: 0002_fee"),
    },
    head: {
      ...YEAR,
      [LOCK]: lock("Note: leaves of all apps.", "auth: 0012_x", "library: 0003_year", "loans: 0001_initial"),
    },
  });
  expect(rebaseAndProve(repository).read(LOCK)).toBe(
    lock("Leaves.", "auth: 0012_x", "library: 0004_year", "loans: 0002_fee"),
  );
});

test("a lock file in UTF-16 is reported, and left as it is", () => {
  const fork = { [LOCK]: Buffer.from("\ufefflibrary: 0002_isbn\r\n", "utf16le") };
  const { findings, plan } = forked({ fork, base: PAGES, head: YEAR }).check();
  expect(findings).toContainEqual(
    expect.objectContaining({ rule: "stale-marker", severity: "warning", message: expect.stringContaining("UTF-16") }),
  );
  expect(plan).toMatchObject([{ kind: "rename" }]);
});

test("whatever a marker file holds, a rewritten one reads back as written", () => {
  const apps = new Apps([{ label: "library", path: "library/migrations" }]);
  const pieces = fc.constantFrom(
    "library",
    ":",
    " ",
    "\t",
    "\u00a0",
    "\r\n",
    "\n",
    "\ufeff",
    "0001_a",
    "é",
    "<<<<<<<",
    "\0",
  );
  fc.assert(
    fc.property(fc.constantFrom(MAX, LOCK), fc.array(pieces, { maxLength: 10 }), (path, parts) => {
      const bytes = Buffer.from(parts.join(""));
      const names = readMarker(
        path,
        rewriteMarker(path, bytes, apps, () => "0009_z"),
        apps,
      ).map(({ name }) => name);
      expect(names).toEqual(readMarker(path, bytes, apps).map(() => "0009_z"));
    }),
    { seed: 3, numRuns: draws("ONELEAF_FUZZ_RUNS", { quick: 1000, full: 5000 }) },
  );
});
