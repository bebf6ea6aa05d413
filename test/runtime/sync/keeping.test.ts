// What takes real git, a second process or the terminal. python/tests/sync has the cases of kept values.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test, vi } from "vitest";
import { usePostgres } from "../../support/postgres.ts";
import { CLI, run } from "../../support/repository.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { addField, dataMigration, LEAF, migration } from "../../support/sources.ts";
import { ADD_PAGES, BOOKS, Developer, EMMA, newDatabase, PAGES, sqlite } from "./support.ts";

const postgres = await usePostgres();

test("the manual's hook switches branches with no questions, and each keeps its own values", () => {
  const fill = dataMigration("library.0003_pages", [BOOKS, "books.update(pages=1)"]);
  const developer = new Developer({ base: {}, head: { ...PAGES, "library.0004_fill": fill } });
  const { repository } = developer;
  developer.migrate(EMMA);
  repository.switch("main").git("switch", "--quiet", "--create", "theirs");
  repository.commit({ "library.0003_pages": migration(LEAF, addField("book", "pages", "IntegerField(default=5)")) });
  repository.switch("feature");

  const [, hook] = /## As a git hook.*?```sh\n(.*?)```/s.exec(readFileSync("docs/sync.md", "utf8"));
  const bin = scratchFolder();
  const command = `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@" --python "${developer.python}"\n`;
  writeFileSync(join(bin, "oneleaf"), command, { mode: 0o755 });
  mkdirSync(join(repository.folder, ".git/hooks"), { recursive: true });
  // The tests may have a terminal, which the hook would print to.
  const withoutTerminal = hook.replaceAll("/dev/tty", join(bin, "no/terminal"));
  writeFileSync(join(repository.folder, ".git/hooks/post-checkout"), withoutTerminal, { mode: 0o755 });
  const options = { cwd: repository.folder, env: { PATH: `${bin}${delimiter}${process.env.PATH}` } };
  const switchTo = (branch) => run("git", ["switch", branch], options).output;

  expect(switchTo("main")).toMatch(
    /Set aside for this database:\n {2}`library_book.pages`, 1 row, until `library.0003_pages` is applied\nThat is 0.1 kB in .*values. To clear it, delete that folder./,
  );
  expect(switchTo("theirs")).not.toContain("Brought back");
  switchTo("main");
  // The branch's own migration is edited while its values wait.
  repository.git("-c", "core.hooksPath=none", "switch", "--quiet", "feature");
  repository.commit({ "library.0003_pages": migration(LEAF, addField("book", "pages", "BigIntegerField(default=0)")) });
  expect(developer.sync()).toContain("Brought back `library_book.pages` for 1 row\n");
  expect(developer.book()).toMatchObject({ pages: 474 });
  expect(existsSync(join(repository.folder, ".git/oneleaf/backups"))).toBe(false);
});

test("`--keep` rolls back a Python backfill that has no reverse, and its values come back", () => {
  const fill = [
    "def fill(apps, schema_editor):",
    BOOKS,
    "for book in books.all():",
    "    book.pages = 1",
    "    book.save()",
  ];
  const source = migration(LEAF, [ADD_PAGES, "migrations.RunPython(fill)"], { above: fill.join("\n    ") });
  const developer = new Developer({ base: {}, head: { "library.0003_pages": source } });
  developer.migrate(EMMA);
  developer.repository.switch("main");
  expect(developer.sync(["--keep"])).toContain("Rolled back `library.0003_pages`");
  developer.repository.switch("feature");
  expect(developer.sync(["--keep"])).toContain("Brought back `library_book.pages` for 1 row");
  expect(developer.book()).toMatchObject({ pages: 474 });
});

test.each([
  ["SQLite", sqlite],
  ["PostgreSQL", () => newDatabase(postgres)],
])("on %s a second run waits for the first, so code runs once", async (_, database) => {
  const wait = [
    "import os, time",
    BOOKS,
    "books.create(title='Once')",
    'open(".git/waiting", "w")',
    'while not os.path.exists(".git/go"): time.sleep(0.05)',
  ];
  const source = dataMigration(LEAF, wait, { inside: "atomic = False" });
  const developer = new Developer({ database: database(), base: {}, head: {} });
  developer.migrate();
  const { folder } = developer.repository.commit({ "library.0003_wait": source });
  const start = () => spawn(process.execPath, [CLI, ...developer.syncArguments()], { cwd: folder });
  const first = once(start(), "close");
  await vi.waitUntil(() => existsSync(join(folder, ".git/waiting")), { timeout: 120_000 });
  let output = "";
  const second = start();
  second.stdout.on("data", (text) => {
    output += text;
    if (output.includes("Waiting for another `oneleaf sync`")) writeFileSync(join(folder, ".git/go"), "");
  });
  expect(await Promise.all([first, once(second, "close")])).toEqual([
    [0, null],
    [0, null],
  ]);
  expect(output).toContain("Nothing to do");
  expect(developer.inLine().library_book).toHaveLength(1);
});

test("`--keep` copies nothing from another machine, unless `local-hosts` has it", () => {
  // With `hostaddr`, the driver connects to loopback and never looks the name up.
  const database = `{**${newDatabase(postgres)}, "HOST": "db.invalid", "OPTIONS": {"hostaddr": "127.0.0.1"}}`;
  const developer = new Developer({ database, base: {} });
  const before = developer.migrate(EMMA);
  const { repository } = developer;
  repository.switch("main");
  expect(developer.refusal(before, ["--keep"])).toContain(
    "The values that the plan sets aside are copied from there to",
  );
  expect(existsSync(join(repository.folder, ".git/oneleaf/kept"))).toBe(false);
  repository.write({ "oneleaf.toml": 'local-hosts = ["DB.invalid"]\n' });
  expect(developer.sync(["--keep"])).toContain("Rolled back `library.0003_pages`");
});
