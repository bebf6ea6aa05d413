// Trees whose graph is not what their files suggest. Django's real loader says what happens to each.
import { describe, expect, test } from "vitest";
import { once } from "../../../src/core/collections.ts";
import { adds, YEAR } from "../../support/rebasing.ts";
import { addField, appPackage, createModel, LEAF, migration, PROJECT, settings } from "../../support/sources.ts";
import { databasesOf, outcomeOf, said } from "../history/support.ts";

const FIRST = "library.0001_initial";
const withApps = (apps, more) => ({ "settings.py": settings(["library", "loans", ...apps], more) });
const config = (app, body) => ({
  [`${app}/apps.py`]: `from django.apps import AppConfig\n\n\nclass Config(AppConfig):\n    name = "${app}"\n    ${body}\n`,
});
const FINES = {
  ...appPackage("fines"),
  ...withApps(["fines"]),
  "fines.0001_initial": migration([], createModel("Fine")),
};
const fee = (...parents) => migration(parents, addField("fine", "fee"));
const MOVED = {
  [FIRST]: null,
  [LEAF]: null,
  "library/migrations/__init__.py": null,
  "db/__init__.py": "",
  "db/library/__init__.py": "",
  "db/library/0001_initial.py": PROJECT[FIRST],
  "db/library/0002_isbn.py": PROJECT[LEAF],
  ...withApps([], 'MIGRATION_MODULES = {name: f"db.{name}" for name in ["library"]}'),
};
const LATEST = { "loans.0002_fee": migration(["loans.0001_initial", "library.__latest__"], addField("loan", "fee")) };

/** `django` is "skips" where it migrates without a word, and the branch's column or table is not there. */
const BROKEN = [
  {
    name: "MIGRATION_MODULES that leaves the migrations behind",
    head: {
      "loans/schema/__init__.py": "",
      "loans/schema/0001_initial.py": migration([]),
      ...withApps([], 'MIGRATION_MODULES = {"loans": "loans.schema"}'),
    },
    django: "differ",
    says: /^warning ignored-migration: .*`loans\/migrations`/,
  },
  {
    name: "MIGRATION_MODULES that turns them off",
    head: withApps([], 'MIGRATION_MODULES = {"loans": None}'),
    django: "differ",
    says: /^warning ignored-migration/,
  },
  {
    name: "a dot in the name",
    head: { "library/migrations/0003_v1.2.py": adds("year") },
    django: "skips",
    says: /^error ignored-migration: .*`0003_v1_2.py`/,
  },
  {
    name: "a leading underscore",
    head: { "library._0003_year": adds("year") },
    django: "skips",
    says: /^warning ignored-migration: .*`0003_year.py`/,
  },
  {
    name: "no extension",
    head: { "library/migrations/0003_year": adds("year") },
    django: "skips",
    says: /^error ignored-migration: .*`0003_year.py`/,
  },
  {
    name: "a subfolder",
    head: { "library/migrations/v2/0003_year.py": adds("year") },
    django: "skips",
    says: /^error ignored-migration: .*directly in/,
  },
  {
    name: "a package",
    head: { "library/migrations/0003_year/__init__.py": adds("year") },
    django: "skips",
    says: /^error ignored-migration: .*directly in/,
  },
  {
    name: "a misspelt folder",
    head: { "library/migration/0003_year.py": adds("year") },
    django: "skips",
    says: /^warning ignored-migration: .*move the migration/,
  },
  {
    name: "a new app without __init__.py",
    head: { ...FINES, "fines/migrations/__init__.py": null },
    django: "skips",
    says: /^error ignored-migration: `fines\/migrations` has no/,
  },
  {
    name: "a deleted __init__.py",
    head: { "loans/migrations/__init__.py": null },
    django: "differ",
    says: /^error ignored-migration: `loans\/migrations` has no/,
  },
  {
    name: "an __init__.py that the base deleted",
    fork: FINES,
    base: { "fines/migrations/__init__.py": null },
    head: { "fines.0002_fee": fee("fines.0001_initial") },
    django: "skips",
    says: /^error ignored-migration/,
  },
  {
    name: "a label changed in apps.py",
    head: config("library", 'label = "books"'),
    django: "NodeNotFoundError",
    says: /^error missing-dependency: This branch changes the label `library` to `books`/,
  },
  {
    name: "a label changed on an app of one migration",
    fork: FINES,
    head: config("fines", 'label = "dues"'),
    django: "differ",
    says: /^error edited-history: This branch changes the label/,
  },
  {
    name: "a label taken out of apps.py",
    fork: { ...FINES, ...config("fines", 'label = "dues"'), "fines.0002_fee": fee("dues.0001_initial") },
    head: config("fines", "pass"),
    django: "NodeNotFoundError",
    says: /^error edited-history: .*`dues` to `fines`/,
  },
  {
    name: "the package's name for a literal label",
    fork: { ...FINES, ...config("fines", 'label = "dues"') },
    head: { "fines.0002_fee": fee("fines.0001_initial") },
    django: "NodeNotFoundError",
    says: /^error missing-dependency: .*write `\("dues", "0001_initial"\)`/,
  },
  {
    name: "a misspelt label in an app's second migration",
    fork: FINES,
    head: { "fines.0002_fee": fee("fine.0001_initial") },
    django: "NodeNotFoundError",
    says: /^error missing-dependency: .*label that no app has/,
  },
  {
    name: "a misspelt label beside a conflict",
    base: { "library.0003_pages": adds("pages") },
    head: { "library.0003_year": adds("year", "libary.0002_isbn") },
    django: "NodeNotFoundError",
    says: /^error missing-dependency: .*label that no app has/,
  },
  {
    name: "a conflict in a folder with a computed name",
    fork: MOVED,
    base: { "db/library/0003_pages.py": adds("pages") },
    head: { "db/library/0003_year.py": adds("year") },
    django: "CommandError",
    says: /^warning ignored-migration: .*apps = \{ library = "db\/library" \}/,
  },
  {
    name: "the same, once `apps` names it",
    fork: { ...MOVED, "oneleaf.toml": 'apps = { library = "db/library" }' },
    base: { "db/library/0003_pages.py": adds("pages") },
    head: { "db/library/0003_year.py": adds("year") },
    django: "CommandError",
    says: /^error multiple-leaves/,
  },
  {
    name: "only the base changes such a folder",
    fork: MOVED,
    base: { "db/library/0003_pages.py": adds("pages") },
    head: { "loans.0002_a": migration(["loans.0001_initial", "library.0003_gone"]) },
    django: "NodeNotFoundError",
    says: /^warning ignored-migration/,
  },
  {
    name: "__latest__ that the base adds",
    base: LATEST,
    head: YEAR,
    django: "InconsistentMigrationHistory",
    says: /^error edited-history: .*`__latest__`.*`\("library", "0002_isbn"\)`/,
  },
  {
    name: "__latest__ that was there before",
    fork: LATEST,
    head: YEAR,
    django: "InconsistentMigrationHistory",
    says: /^error edited-history: .*`__latest__`/,
  },
  {
    name: "__first__ of an app that had no migrations",
    fork: { "fines/__init__.py": "", ...withApps(["fines"]) },
    base: { "loans.0002_a": migration(["loans.0001_initial", "fines.__first__"]) },
    head: { ...appPackage("fines"), "fines.0001_initial": FINES["fines.0001_initial"] },
    django: "InconsistentMigrationHistory",
    says: /^error edited-history: .*`__first__`/,
  },
];

const SOUND = [
  {
    name: "MIGRATION_MODULES that names the usual folder",
    head: withApps([], 'MIGRATION_MODULES = {"loans": "loans.migrations"}'),
  },
  {
    name: "an app with a label that is removed whole",
    fork: { ...FINES, ...config("fines", 'label = "dues"'), "fines.0001_initial": migration([]) },
    head: {
      ...Object.fromEntries([...Object.keys(FINES), "fines/apps.py"].map((key) => [key, null])),
      ...withApps([]),
    },
  },
  { name: "a helper that defines a base class", head: { "library._base": migration([]) } },
  {
    name: "old files that are kept in another folder",
    head: {
      "library/migrations/old/0002_isbn.py": PROJECT[LEAF],
      "library/migrations_old/0002_isbn.py": PROJECT[LEAF],
    },
  },
  {
    name: "an excluded folder",
    head: { "oneleaf.toml": 'exclude = ["samples"]', "samples/x/migrations/0001_initial.py": migration([]) },
  },
  {
    name: "a first migration that depends on an installed app",
    fork: withApps(["django.contrib.contenttypes"]),
    head: {
      ...FINES,
      ...withApps(["django.contrib.contenttypes", "fines"]),
      "fines.0001_initial": migration("contenttypes.0001_initial"),
    },
  },
  {
    name: "a computed label",
    fork: { ...FINES, ...config("fines", 'label = "my_" + name') },
    head: { "fines.0002_fee": fee("my_fines.0001_initial") },
  },
  {
    name: "a label that is inherited",
    fork: {
      ...FINES,
      "fines/base.py": 'import django.apps\n\nclass Base(django.apps.AppConfig):\n    label = "dues"\n',
      "fines/apps.py": 'from . import base\n\nclass Config(base.Base):\n    name = "fines"\n',
    },
    head: { "fines.0002_fee": fee("dues.0001_initial") },
  },
  { name: "a label that is spelt out as it was", head: config("library", 'label = "library"') },
  { name: "a computed folder that neither side changes", fork: MOVED, head: { "notes.md": "" } },
  {
    name: "__latest__ that the branch pins",
    fork: LATEST,
    head: { ...YEAR, "loans.0002_fee": LATEST["loans.0002_fee"].replace("__latest__", "0002_isbn") },
  },
  {
    name: "__first__ that keeps its meaning",
    base: { "loans.0002_a": migration(["loans.0001_initial", "library.__first__"]) },
    head: YEAR,
  },
];

const sidesOf = ({ fork, base, head }) => ({ fork, base, head });

describe("a tree that Django fails on, or skips a part of", () => {
  const databases = once(() => databasesOf(BROKEN));
  test.each(BROKEN.map((each, index) => ({ ...each, index })))("$name", async ({ index, django, says, ...sides }) => {
    const { base, upgraded } = databases()[index];
    if (django === "skips") expect(upgraded).toEqual(base);
    else expect(outcomeOf(databases()[index])).toBe(django);
    const findings = await said(sidesOf(sides));
    expect(findings).toContainEqual(expect.stringMatching(says));
    expect(findings.filter((each) => each.includes("base-conflict"))).toEqual([]);
  });
});

describe("a tree that only looks like one", () => {
  const databases = once(() => databasesOf(SOUND));
  test.each(SOUND.map((each, index) => ({ ...each, index })))("$name", async ({ index, ...sides }) => {
    expect(outcomeOf(databases()[index])).toBe("alike");
    expect(await said(sidesOf(sides))).toEqual([]);
  });
});

test("`__latest__` on the branch does not make the base's new migration one that its author had seen", async () => {
  const base = { "library.0003_drop": migration(LEAF, 'migrations.RenameModel("Author", "Writer")') };
  const key = addField("loan", "author", 'ForeignKey("library.author", models.CASCADE, null=True)');
  const head = { "loans.0002_author": migration(["loans.0001_initial", "library.__latest__"], key) };
  expect(outcomeOf(databasesOf([{ base, head }])[0])).toBe("ValueError");
  expect(await said({ base, head })).toContainEqual(expect.stringMatching(/^error operation-clash/));
});
