// A branch that touches no migration is checked from a sample of the base's. `check` on the base itself reads them all.
import { describe, expect, test } from "vitest";
import { forked, rulesOf } from "../support/repository.ts";
import { appPackage, migration, pathOf } from "../support/sources.ts";

const LENGTH = 40;
const step = (number) => `shop.${String(number).padStart(4, "0")}_step`;
const LINE = {
  ...appPackage("shop"),
  ...Object.fromEntries(
    Array.from({ length: LENGTH }, (_, index) => [step(index + 1), migration(index > 0 ? step(index) : [])]),
  ),
};
const NOTES = { "notes.md": "A shop too.\n" };

const quiet = ({ fork, base, head }) => forked({ fork: { ...LINE, ...fork }, base, head: head ?? NOTES });
const summary = (repository, ...args) => repository.oneleaf(["check", "--base", "main", ...args]).stdout;

test("the summary says how many migrations were read", () => {
  const repository = quiet({});
  expect(summary(repository)).toBe(
    "No problems. No rebase is needed. Checked 13 of 43 migrations in 3 apps against main.\n",
  );
  expect(summary(repository, "--format", "markdown")).toContain("13 of 43 migrations");
  expect(repository.check()).toEqual({ version: 1, rebase: "not-needed", findings: [], plan: [] });
  expect(summary(repository, "--head", "main")).toContain("Checked 43 migrations");
});

test.each([
  ["a fork at the leaf", { fork: { "shop.0040_other": migration(step(39)) } }],
  ["a stale branch's old number", { fork: { "shop.0012_stale": migration(step(11)) } }],
  ["a new number on an old parent", { fork: { [step(41)]: migration(step(11)) } }],
  ["a fork that others have landed on", { fork: { [step(31)]: migration(step(29)) } }],
  ["an old migration that is gone", { fork: { [step(12)]: null } }],
  ["a first migration that is gone", { fork: { [step(1)]: null } }],
  ["a missing parent in another app", { fork: { [step(41)]: migration([step(40), "library.0009_none"]) } }],
  ["a cycle through old migrations", { fork: { [step(41)]: migration(step(40), [], { runBefore: [step(5)] }) } }],
  ["a stale marker", { fork: { "shop/migrations/max_migration.txt": "0039_step\n" } }],
  ["a new migration that cannot be read", { fork: { [step(41)]: "class Migration(\n" } }],
  ["an old migration that the base has since edited", { base: { [step(12)]: migration(step(10)) } }],
  ["an old migration that the base has since renamed", { base: { [step(12)]: null, "shop.0012_new": LINE[step(12)] } }],
])("it finds %s, as a check of the base does", (_, sides) => {
  const repository = quiet(sides);
  const report = repository.check();
  expect(report.findings).not.toEqual([]);
  expect(report).toEqual(repository.check("--head", "main"));
});

test.each([
  [
    "a merge long after its fork, whatever its name",
    { "shop.0012_side": migration(step(11)), [step(20)]: migration([step(19), "shop.0012_side"]) },
  ],
  [
    "a squash beside its originals",
    { "shop.0001_squashed": migration([], [], { replaces: [1, 2, 3, 4, 5, 6].map(step) }) },
  ],
  [
    "a squash without its originals",
    {
      ...Object.fromEntries([1, 2, 3].map((number) => [step(number), null])),
      "shop.0001_squashed": migration([], [], { replaces: [1, 2, 3].map(step) }),
    },
  ],
  [
    "two apps that depend on each other",
    {
      "loans.0002_shop": migration(["loans.0001_initial", "shop.__first__"]),
      [step(41)]: migration([step(40), "loans.0002_shop"]),
      "loans.0003_early": migration("loans.0002_shop", [], { runBefore: [step(5)] }),
    },
  ],
])("%s is no fault", (_, fork) => {
  // An even line in another app tells the sample from a full check, which would say "no problems" too.
  const even = Object.entries(LINE).map(([key, text]) => [key.replace("shop", "till"), text.replace("shop", "till")]);
  expect(summary(quiet({ fork: { ...Object.fromEntries(even), ...fork } }))).toMatch(
    /^No problems\..* Checked \d+ of /,
  );
});

describe("a fault among old, evenly numbered migrations, from before the branch began", () => {
  const OLD_FORK = { [step(12)]: migration(step(10)) };

  test("is passed over, and found by a check of the base", () => {
    const repository = quiet({ fork: OLD_FORK });
    expect(rulesOf(repository.check())).toEqual([]);
    expect(rulesOf(repository.check("--head", "main"))).toEqual(["base-conflict"]);
  });

  test.each([
    ["it would be an error", { fork: { "oneleaf.toml": 'rules = { base-conflict = "error" }\n' } }],
    ["the branch changes the configuration", { head: { "oneleaf.toml": "ignore = []\n" } }],
    ["the branch adds a migration", { head: { "loans.0002_next": migration("loans.0001_initial") } }],
  ])("is found if %s", (_, { fork, head }) => {
    expect(rulesOf(quiet({ fork: { ...OLD_FORK, ...fork }, head }).check())).toEqual(["base-conflict"]);
  });
});

describe("an import that the branch breaks is found in any migration", () => {
  const define = (names) => names.map((name) => `def ${name}():\n    pass\n`).join("");
  const importing = (name) => migration(step(11), [], { above: `from shop.files import ${name}` });
  const removing = (names, more = {}) =>
    quiet({
      fork: { "shop/files.py": define(names), [step(12)]: importing(names[0]), ...more },
      head: { "shop/files.py": "" },
    });

  test.each([
    ["one name", ["folder"]],
    ["more names than git is asked for", Array.from({ length: 30 }, (_, index) => `name${index}`)],
    [
      "a name beyond ASCII, in another encoding",
      ["größe"],
      { [step(12)]: Buffer.from(`# coding: latin-1\n${importing("größe")}`, "latin1") },
    ],
    ["a file that git takes for binary", ["folder"], { ".gitattributes": "*.py binary\n" }],
  ])("with %s", (_, names, more) => {
    expect(removing(names, more).check().findings).toMatchObject([
      { rule: "broken-import", path: "shop/migrations/0012_step.py" },
    ]);
  });

  test("whatever git's own settings for searching", () => {
    const repository = removing(["folder"]);
    const settings = {
      "color.ui": "always",
      "grep.patternType": "perl",
      "grep.lineNumber": "true",
      "submodule.recurse": "true",
    };
    for (const [key, value] of Object.entries(settings)) repository.git("config", key, value);
    const { stdout } = repository.oneleaf(["check", "--base", "main"], { cwd: `${repository.folder}/loans` });
    expect(stdout).toContain("error[broken-import]");
  });

  test("in a folder that only the configuration names", () => {
    const moved = Object.entries({ ...LINE, [step(12)]: importing("folder") }).map(([key, text]) => [
      pathOf(key).replace("migrations", "schema"),
      text,
    ]);
    const repository = forked({
      fork: {
        ...Object.fromEntries(moved),
        "shop/files.py": define(["folder"]),
        "oneleaf.toml": 'apps = { shop = "shop/schema" }\n',
      },
      head: { "shop/files.py": "" },
    });
    expect(rulesOf(repository.check())).toEqual(["broken-import"]);
  });

  test("in an app whose label only its old migrations give", () => {
    const relabelled = Object.entries({ ...LINE, [step(12)]: importing("folder") }).map(([key, text]) => [
      key,
      text.replace('"shop"', key > step(30) ? "LABEL" : '"legacy"'),
    ]);
    const schema = { "shop/schema/__init__.py": "", "oneleaf.toml": 'apps = { shop = "shop/schema" }\n' };
    const repository = removing(["folder"], {
      ...Object.fromEntries(relabelled),
      ...schema,
      "shop/schema/0001_initial.py": migration([]),
    });
    expect(rulesOf(repository.check())).toContain("broken-import");
  });

  test("in an app whose newer migrations do not show that it is Django's", () => {
    const own = Object.entries(LINE).filter(([key]) => key > step(12) && key.endsWith("_step"));
    const more = own.map(([key, text]) => [key, text.replace("django.db", "shop.compat")]);
    expect(rulesOf(removing(["folder"], Object.fromEntries(more)).check())).toEqual(["broken-import"]);
  });
});
