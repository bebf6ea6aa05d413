import { expect, test } from "vitest";
import { python } from "../../scripts/environments.js";
import { forked } from "../support/repository.ts";
import { LEAF, migration } from "../support/sources.ts";
import { settingsFor, sqlite } from "./sync/support.ts";
import { models } from "./verify/support.ts";

const HANDLERS = `from django.db import connections
from django.db.models import signals


def make_table(using, **_):
    connections[using].cursor().execute("CREATE TABLE IF NOT EXISTS audit (what text)")


def require_row(using, apps, plan, **_):
    if ("library", "0003_audit") in [(migration.app_label, migration.name) for migration, _ in plan]:
        assert connections[using].cursor().execute("SELECT what FROM audit").fetchall() == [("migrated",)]


signals.pre_migrate.connect(make_table)
signals.post_migrate.connect(require_row)
`;

test("migrate, verify, squash and sync all accept a history that needs a handler of pre_migrate", () => {
  const audit = `migrations.RunSQL("INSERT INTO audit VALUES ('migrated')", "DELETE FROM audit")`;
  const repository = forked({
    fork: { ...models(), "library/management/__init__.py": HANDLERS },
    head: { "library.0003_audit": migration(LEAF, audit) },
  });
  const oneleaf = (...args) => repository.oneleaf([...args, "--python", python()]);
  const commands = {
    "Applying library.0003_audit... OK": () => repository.manage(["migrate"]),
    "No problems": () => oneleaf("verify", "--base", "main"),
    "Applied `library.0003_audit`": () => oneleaf("sync", "--base", "main"),
    "Both histories give the same state, schema and rows": () => oneleaf("squash"),
  };
  for (const [success, run] of Object.entries(commands)) {
    repository.write({ "settings.py": settingsFor(sqlite()) });
    const { status, output } = run();
    expect([status, output]).toEqual([0, expect.stringContaining(success)]);
  }
});
