import { expect, test } from "vitest";
import { excludedBy } from "../../../src/core/globs.ts";
import { Graph } from "../../../src/django/graph/graph.ts";
import { Discovery } from "../../../src/django/project/discovery.ts";
import { Project } from "../../../src/django/project/project.ts";
import { readConfig } from "../../../src/load/config.ts";
import { appPackage, migration, pathOf } from "../../support/sources.ts";

function load(files) {
  const contents = new Map(Object.entries(files).map(([key, text]) => [pathOf(key), Buffer.from(text)]));
  const tree = {
    entries: new Map([...contents.keys()].map((id) => [id, { id }])),
    read: (path) => (contents.has(path) ? { kind: "file", bytes: contents.get(path) } : { kind: "absent" }),
  };
  const config = readConfig(tree, "");
  const { apps, settings } = new Discovery(tree, "").find(config, excludedBy(config));
  const project = new Project(apps, settings);
  return new Graph(project.migrationsIn(tree), project.apps);
}

const found = (files) => load(files).apps.all.map(({ label, path }) => `${label}=${path}`);
const app = (folder, more = {}) => ({
  ...appPackage(folder),
  [`${folder}/migrations/0001_initial.py`]: migration([]),
  ...more,
});
const schema = (folder) => ({ [`${folder}/__init__.py`]: "", [`${folder}/0001_initial.py`]: migration([]) });
const config = (label) => `class Config(Base):\n    name = "site.news"\n    label = ${label}\n`;

test.each([
  ["the folder's name", {}, "news"],
  ["a label in apps.py, whatever the base class", { "site/news/apps.py": config('"press"') }, "press"],
  ["a label in __init__.py", { "site/news/__init__.py": config("'press'") }, "press"],
  [
    "not the label of a class that configures another package",
    { "site/news/apps.py": config('"x"').replace("site.news", "other") },
    "news",
  ],
  [
    "the dependencies within the app, when the label is computed",
    {
      "site/news/apps.py": config("PREFIX + 'news'"),
      "site/news/migrations/0002_a.py": migration("my_news.0001_initial"),
    },
    "my_news",
  ],
  [
    "not a dependency on Django's own app",
    { "site/news/migrations/0002_a.py": migration("auth.0001_initial") },
    "news",
  ],
  ["the configuration", { "oneleaf.toml": 'apps = { paper = "site/news/migrations/" }' }, "paper"],
])("the label is %s", (_, files, label) => {
  expect(found(app("site/news", files))).toEqual([`${label}=site/news/migrations`]);
});

test.each([
  'MIGRATION_MODULES = {"stock": "db.stock", "other": None}',
  'MIGRATION_MODULES: dict = dict(stock="db.stock")',
  'if X:\n    MIGRATION_MODULES["stock"] = "db.stock"',
  'MIGRATION_MODULES.update({"stock": "db.stock"})',
  'class Base(Configuration):\n    MIGRATION_MODULES = {**OTHERS, "stock": "db.stock"}',
])("a folder is found through %j", (text) => {
  expect(found({ ...schema("src/db/stock"), "src/project/settings/base.py": text })).toEqual(["stock=src/db/stock"]);
});

test("None in test settings hides no app", () => {
  expect(found(app("news", { "test_settings.py": 'MIGRATION_MODULES = {"news": None}' }))).toEqual([
    "news=news/migrations",
  ]);
});

test("folders that Django would not load are no apps", () => {
  const files = {
    "loose/migrations/0001_initial.py": migration([]),
    ...schema("news/migrations_old"),
    ...app("env/lib/site-packages/taggit"),
    ...app("examples/one"),
    ...app("tortoise", { "tortoise.0001_initial": migration([]).replace("django.db", "tortoise") }),
    ...app("alembic", { "alembic.0001_initial": "import django\n" }),
    "pyproject.toml": '[tool.oneleaf]\nexclude = ["examples"]',
  };
  expect(found(files)).toEqual([]);
});

test("files that Django skips are skipped", () => {
  const skipped = ["_helpers.py", "~draft.py", "data/0002_x.py", "0002_x.orig.py", "0002_x.py.bak"];
  const graph = load(
    app("news", Object.fromEntries(skipped.map((name) => [`news/migrations/${name}`, migration([])]))),
  );
  expect(graph.files.map(({ name }) => name)).toEqual(["0001_initial"]);
});

test("a label means the nearest app that has it, and a swappable dependency the nearest setting", () => {
  const follower = migration(['("news", "0001_initial")', "migrations.swappable_dependency(settings.AUTH_USER_MODEL)"]);
  const project = (root) => ({
    ...app(`${root}/news`),
    ...app(`${root}/${root}_users`),
    ...app(`${root}/blog`, { [`${root}/blog/migrations/0001_initial.py`]: follower }),
    [`${root}/settings.py`]: `AUTH_USER_MODEL = "${root}_users.User"\n`,
  });
  const graph = load({ ...project("one"), ...project("two") });
  const parents = graph.nodes
    .filter(({ app }) => app.label === "blog")
    .map((node) => graph.parents(node).map(({ app }) => app.path));
  expect(parents).toEqual([
    ["one/news/migrations", "one/one_users/migrations"],
    ["two/news/migrations", "two/two_users/migrations"],
  ]);
});
