import { expect, test } from "vitest";
import { migration, settings } from "../support/sources.ts";
import { project, retire, succeeded } from "./support.ts";

const SQUASHED = {
  "shop.0001_initial": migration([]),
  "shop.0002_size": migration("shop.0001_initial"),
  "shop.0001_squashed_0002_size": migration([], [], { replaces: ["shop.0001_initial", "shop.0002_size"] }),
};
const SQUASH = "shop.0001_squashed_0002_size";

test("originals go, and every reference follows, with no other byte changed", () => {
  const stock = (pairs) =>
    `from django.db import migrations\r\n\r\n# é ('shop', '0002_size')\r\nclass Migration(migrations.Migration):\r\n    dependencies = [\r\n${pairs}    ]\r\n`;
  const repository = project({
    ...SQUASHED,
    "shop.0003_rank": migration("shop.0002_size"),
    "stock.0001_initial": stock("        ('shop', '0001_initial'),  # Why.\r\n        ('shop', '0002_size'),\r\n"),
    "audit.0001_initial": migration([], [], { runBefore: ["shop.0002_size"] }),
    "shop/tests.py": 'START = ("shop", "0002_size")\nOTHER = ("stock", "0001_initial")\n',
    "shop/migrations/max_migration.txt": "0003_rank\n",
  });
  const preview = succeeded(retire(repository, "--dry-run"));
  expect(repository.git("status", "--porcelain")).toBe("");
  const text = succeeded(retire(repository));
  expect(text).toMatchInlineSnapshot(`
    "Deleted:
      shop/migrations/0001_initial.py
      shop/migrations/0002_size.py

    Updated:
      audit/migrations/0001_initial.py
      shop/migrations/0001_squashed_0002_size.py
      shop/migrations/0003_rank.py
      stock/migrations/0001_initial.py

    Change these by hand, as they name a deleted migration:
      shop/tests.py:1 names shop.0002_size

    Retired 1 squash: \`shop.0001_squashed_0002_size\`.
    Before you deploy this, every database must have run \`python manage.py migrate\` on a release that has both the
    squashes and their originals. Otherwise Django would apply a squash again, to tables that exist. On each database,
    \`python manage.py showmigrations\` on that release must show [X], and not [-] or [ ], for every squash.
    "
  `);
  expect(preview).toContain("Would delete:\n  shop/migrations/0001_initial.py\n");

  expect(repository.migrations("shop")).toEqual(["0001_squashed_0002_size", "0003_rank"]);
  expect(repository.read(SQUASH)).toBe(migration([]));
  expect(repository.read("shop.0003_rank")).toBe(migration(SQUASH));
  expect(repository.read("audit.0001_initial")).toBe(migration([], [], { runBefore: [SQUASH] }));
  expect(repository.read("stock.0001_initial")).toBe(stock("        ('shop', '0001_squashed_0002_size'),  # Why.\r\n"));
  expect(succeeded(retire(repository))).toBe("Nothing to retire.\n");
});

test("a squash of a squash, one whose originals are gone and one from an old label are retired too", () => {
  const repository = project({
    ...SQUASHED,
    "shop.0003_rank": migration("shop.0002_size"),
    "shop.0001_squashed_0003_rank": migration([], [], { replaces: [SQUASH, "shop.0003_rank"] }),
    "stock.0001_squashed_0005": migration("shop.0001_initial", [], {
      replaces: ["stock.0001_initial", "stock.0005_x"],
    }),
    "stock.0006_next": migration(["stock.0005_x", "old_label.0001_initial"]),
    "audit.0001_initial": migration([], [], { replaces: ["old_label.0001_initial"] }),
  });
  succeeded(retire(repository));
  expect(repository.migrations("shop")).toEqual(["0001_squashed_0003_rank"]);
  expect(repository.read("stock.0001_squashed_0005")).toBe(migration("shop.0001_squashed_0003_rank"));
  expect(repository.read("stock.0006_next")).toBe(migration(["stock.0001_squashed_0005", "audit.0001_initial"]));
});

test("app labels and `--until` choose the squashes, and one that cannot be read stays", () => {
  const inApp = (label) =>
    Object.fromEntries(Object.entries(SQUASHED).map((entry) => entry.map((text) => text.replaceAll("shop", label))));
  const repository = project({
    ...SQUASHED,
    ...inApp("audit"),
    "moved.0001_initial": migration([], [], { replaces: ["auth.0001_initial"] }),
    "settings.py": settings(["django.contrib.auth"]),
    "long.0001_initial": migration([], [], { inside: 'replaces = [("long", name) for name in "ab"]' }),
  });
  repository.git("tag", "v1");
  repository.commit({ ...inApp("stock"), "stock/migrations/__init__.py": "" });
  const text = succeeded(retire(repository, "shop", "stock", "moved", "long", "--until", "v1"));
  expect(["shop", "audit", "stock"].map((app) => repository.migrations(app).length)).toEqual([1, 3, 3]);
  expect(text).toContain(
    "moved.0001_initial replaces migrations of `auth`, which would run again if that app is installed",
  );
  expect(text).toContain("long.0001_initial has a `replaces` that is not one plain list");
});

test.each([
  [
    "an original's `run_before` that the squash lacks",
    {
      "shop.0002_size": migration("shop.0001_initial", [], { runBefore: ["stock.0001_initial"] }),
      "stock.0001_initial": migration([]),
    },
    'help: Add ("shop", "0001_squashed_0002_size") to the dependencies of `stock/migrations/0001_initial.py`',
  ],
  [
    "an import of an original",
    { "shop.0003_rank": migration(SQUASH, [], { above: 'size = import_module("shop.migrations.0002_size")' }) },
    "`shop/migrations/0003_rank.py:2` needs `shop.0002_size`, which retiring deletes.",
  ],
  [
    "a computed dependency on an original",
    { "stock.0001_initial": migration('("shop", PARENT)', [], { above: 'PARENT = max(["0002_size"])' }) },
    "`stock/migrations/0001_initial.py:2` needs `shop.0002_size`, which retiring deletes.",
  ],
])("%s is refused", (_, files, message) => {
  const repository = project({ ...SQUASHED, ...files });
  const { status, stdout } = retire(repository);
  expect(stdout).toContain(message);
  expect([status, repository.git("status", "--porcelain")]).toEqual([1, ""]);
});

test("a squash of a squash is retired with the originals of every level", () => {
  const outer = "shop.0001_squashed_0003_rank";
  const repository = project({
    ...SQUASHED,
    "shop.0003_rank": migration("shop.0002_size"),
    [outer]: migration([], [], { replaces: [SQUASH, "shop.0003_rank"] }),
    "stock.0001_initial": migration("shop.0001_initial"),
  });
  succeeded(retire(repository));
  expect(repository.migrations("shop")).toEqual(["0001_squashed_0003_rank"]);
  expect([repository.read(outer), repository.read("stock.0001_initial")]).toEqual([migration([]), migration(outer)]);
});

test("a dependency that is named by a constant follows", () => {
  const files = { "stock.0001_initial": migration('("shop", PARENT)', [], { above: 'PARENT = "0002_size"' }) };
  const repository = project({ ...SQUASHED, ...files });
  succeeded(retire(repository));
  expect(repository.read("stock.0001_initial")).toContain('"0001_squashed_0002_size"');
  succeeded(repository.manage(["migrate"]));
});
