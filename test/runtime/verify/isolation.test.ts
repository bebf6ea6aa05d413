// The configured databases and the project's files stay as they are, and nothing is left behind.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { usePostgres } from "../../support/postgres.ts";
import { CLI } from "../../support/repository.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { addField, dataMigration, LEAF, migration, settings } from "../../support/sources.ts";
import {
  BOOK,
  branch,
  databasesOf,
  lineWith,
  QUIET_RULES,
  SQLITE,
  verify,
  verifyArguments,
  withTimeouts,
} from "./support.ts";

const postgres = await usePostgres();

const database = withTimeouts(postgres.database());
const HANG = migration(LEAF, 'migrations.RunSQL("SELECT pg_sleep(200)")');
const sleepers = () =>
  postgres.sql("SELECT count(*) FROM pg_stat_activity WHERE usename = user AND query = 'SELECT pg_sleep(200)'");

test("every alias is a throw-away one, from import time on, and routers decide what goes where", () => {
  const name = postgres.createDatabase();
  const live = withTimeouts(postgres.database(name));
  const repository = branch(
    {
      "library.0003_write": dataMigration(LEAF, [
        "from django.core.files.storage import default_storage",
        "from django.db import connections",
        'default_storage.save("upload.txt", open("notes.md"))',
        'apps.get_model("library", "Author").objects.create(name="Ignores the alias")',
        "for alias in connections:",
        '    connections[alias].cursor().execute("SELECT * FROM django_migrations")',
      ]),
      "loans.0002_code": migration(
        "loans.0001_initial",
        addField("loan", "code", "IntegerField(default=1, unique=True)"),
      ),
    },
    {
      fork: {
        "settings.py": settings(
          ["library", "loans"],
          `print("settings say hello", end="")
class Router:
    def allow_migrate(self, db, app_label, **hints):
        return app_label == "library" or db == "archive"
DATABASE_ROUTERS = [Router()]
DATABASES = {"default": ${live}, "archive": ${SQLITE}, "replica": {**${live}, "TEST": {"MIRROR": "default"}}}
DATABASES["same"] = DATABASES["default"]
LOGGING = {"version": 1, "handlers": {"file": {"class": "logging.FileHandler", "filename": "site.log"}}}`,
        ),
        "library/models.py": `from django.db import connections
for alias in connections:
    connections[alias].cursor().execute("CREATE TABLE IF NOT EXISTS early (id int)")
`,
        "oneleaf.toml": QUIET_RULES,
        // Names of the runtime's own modules.
        "schema.py": "raise SystemExit(3)\n",
        "main.py": "raise SystemExit(3)\n",
      },
    },
  );
  expect(verify(repository).findings).toMatchObject([
    { message: expect.stringMatching(/^`loans.0002_code` fails at `AddField` .* in the database `archive`/) },
  ]);
  expect(postgres.sql("SELECT count(*) FROM pg_tables WHERE schemaname = 'public'", name)).toBe("0");
  expect(repository.git("status", "--porcelain", "--ignored")).toBe("");
  expect(databasesOf(postgres)).toBe("");
});

test("code that points a connection at another database is stopped", () => {
  const lines = [
    "from django.db import connection",
    "other = connection.copy()",
    'other.settings_dict["NAME"] = "live.db"',
  ];
  const repository = branch({ "library.0003_x": dataMigration(LEAF, [...lines, "other.cursor()"]) });
  const { status, stderr } = repository.oneleaf(verifyArguments());
  expect([status, stderr]).toEqual([2, expect.stringContaining("`live.db`, which is not a throw-away one")]);
  expect(repository.git("status", "--porcelain")).toBe("");
});

test("a hung migration meets the deadline", () => {
  const repository = branch({ "library.0003_hang": HANG }, { database });
  const { status, brief, findings } = verify(repository, { args: ["--timeout", "8"] });
  expect([status, brief]).toEqual([1, [`error forward-failed ${lineWith(repository, "library.0003_hang", "RunSQL")}`]]);
  expect(findings[0].message).toContain("within 8 seconds while applying `library.0003_hang` at `RunSQL`");
  expect([databasesOf(postgres), sleepers()]).toEqual(["", "0"]);
});

test("a migration that kills Python is a finding, with what it printed", () => {
  const crash = dataMigration(LEAF, [BOOK, 'print("last words")', "import os; os._exit(9)"]);
  const [found] = verify(branch({ "library.0003_crash": crash }, { database })).findings;
  expect(found.message).toContain("stopped with exit code 9 while applying `library.0003_crash`");
  expect(found.help).toContain("last words");
  expect(databasesOf(postgres)).toBe("");
});

test("runs at the same time keep apart, and each cleans up after its signal", async () => {
  const [repository, temporary] = [branch({ "library.0003_hang": HANG }, { database }), scratchFolder()];
  const options = { cwd: repository.folder, env: { ...process.env, TMPDIR: temporary }, stdio: "ignore" };
  const signals = ["SIGINT", "SIGTERM", "SIGKILL"];
  const runs = signals.map(() => spawn(process.execPath, [CLI, ...verifyArguments()], options));
  const eventually = (assertion) => vi.waitFor(assertion, { timeout: 90_000, interval: 500 });
  try {
    await eventually(() => expect(sleepers()).toBe("3"));
  } finally {
    for (const [index, run] of runs.entries()) run.kill(signals[index]);
  }
  const endings = await Promise.all(runs.map((run) => once(run, "exit")));
  expect(endings.map(([, signal]) => signal)).toEqual(signals);
  // After SIGKILL, Python is on its own and may still be at it.
  await eventually(() => expect([databasesOf(postgres), sleepers(), readdirSync(temporary)]).toEqual(["", "0", []]));
});
