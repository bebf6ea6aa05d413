import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { CLI } from "../../support/repository.ts";
import { addField, dataMigration, LEAF, migration } from "../../support/sources.ts";
import { BOOKS, Developer, EMMA, KILLING, YEAR } from "./support.ts";

const AFTER_YEAR = "library.0003_year";

test("after a failure the rows tell the truth, and a second run finishes", () => {
  const check = dataMigration(AFTER_YEAR, [BOOKS, 'print("Looking")', 'assert not books.filter(isbn=None), "no ISBN"']);
  const developer = new Developer({ base: { ...YEAR, "library.0004_check": check } });
  const before = developer.migrate(EMMA);
  const output = developer.rebase("--commit").sync([], { status: 1 });
  expect(output).toContain("Looking\nerror: Failed while applying `library.0004_check`: AssertionError: no ISBN");
  expect(output).toContain("library/migrations/0004_check.py:7");
  expect(output).toContain("Do not use `migrate` until then");
  const { applied } = developer.database({ sql: ["UPDATE library_book SET isbn = '9780141439587'"] });
  expect(applied).toEqual([...before.applied, AFTER_YEAR].sort());
  developer.sync();
  expect(developer.book()).toMatchObject({ pages: 474 });
});

test("Ctrl-C names the migration, and leaves nothing of it", async () => {
  const wait = [
    "import os, time",
    BOOKS,
    "books.create(title='Once')",
    'if "WAIT" in os.environ:',
    '    open(".git/waiting", "w")',
    "    time.sleep(600)",
  ];
  const developer = new Developer({ base: { "library.0003_wait": dataMigration(LEAF, wait) } });
  const before = developer.migrate(EMMA);
  const { folder } = developer.rebase("--commit").repository;
  const child = spawn(process.execPath, [CLI, ...developer.syncArguments()], {
    cwd: folder,
    env: { ...process.env, WAIT: "1" },
  });
  let output = "";
  child.stdout.on("data", (text) => {
    output += text;
  });
  await vi.waitUntil(() => existsSync(join(folder, ".git/waiting")), { timeout: 120_000 });
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([null, "SIGINT"]);
  expect(output).toContain("error: Interrupted while applying `library.0003_wait`.");
  expect(developer.database()).toEqual(before);
  developer.sync();
  expect(developer.inLine().library_book).toMatchObject([{ pages: 474 }, { title: "Once" }]);
});

const appending = (mark) =>
  `migrations.RunPython(lambda apps, _: apps.get_model("library", "Book").objects.update(title=Concat("title", models.Value("${mark}"))), atomic=True)`;
const notAtomic = (...operations) => ({
  "library.0003_steps": migration(LEAF, operations, {
    inside: "atomic = False",
    above: "from django.db.models.functions import Concat",
  }),
});

test("a migration without a transaction goes on from the operation that failed", () => {
  const steps = (last) => notAtomic(addField("book", "year"), appending("!"), `migrations.RunSQL("${last}")`);
  const developer = new Developer({ base: steps("SELECT nothing") });
  developer.migrate(EMMA);
  expect(developer.rebase("--commit").sync([], { status: 1 })).toContain(`could not be undone:
    library.0003_steps: Add field year to book
    library.0003_steps: Run the function <lambda>
`);
  developer.repository.write(steps("SELECT 1"));
  developer.sync();
  expect(developer.book()).toMatchObject({ title: "Emma!", pages: 474 });
});

test("when it was killed at the commit of such code, it asks whether that ran", () => {
  const developer = new Developer({ base: notAtomic(appending("!"), addField("book", "year")), more: KILLING });
  developer.migrate(EMMA);
  developer.rebase("--commit").sync([], { status: 1, env: { KILL: "after" } });
  expect(developer.syncAtTerminal("1")).toContain("was killed just as this was being committed");
  expect(developer.book()).toMatchObject({ title: "Emma!" });
});

test("signals are sent as by `migrate`, and again if they failed", () => {
  const receiver = `import os
from django.db.models.signals import post_migrate

def fail(**_):
    assert "FAIL" not in os.environ

post_migrate.connect(fail)
`;
  const developer = new Developer({
    apps: ["library", "loans", "django.contrib.contenttypes"],
    fork: { "library/models.py": "", "library/management/__init__.py": receiver },
    base: {
      "library.0003_writer": migration([LEAF, "loans.0001_initial"], 'migrations.RenameModel("Author", "Writer")'),
    },
  });
  const idOf = (tables, name) => tables.django_content_type.find(({ model }) => model === name)?.id;
  const id = idOf(developer.migrate(EMMA).tables, "author");
  const failed = developer.rebase("--commit").sync([], { status: 1, env: { FAIL: "1" } });
  expect(failed).toContain("Failed while running the project's `post_migrate` handlers");
  expect(developer.sync()).not.toContain("Nothing to do");
  expect(idOf(developer.inLine(), "writer")).toBe(id);
});

test("a conflict in the work tree is refused, and what cannot run exits with 2", () => {
  const developer = new Developer();
  developer.repository.git("merge", "--quiet", "main");
  expect(developer.sync([], { status: 1 })).toContain("`library` has the leaves 0003_pages, 0003_year");
  expect(developer.sync(["--database", "reports"], { status: 2 })).toContain("DATABASES has no alias `reports`.");
});
