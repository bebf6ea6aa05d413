// What needs git or the configuration. python/tests/test_releases.py and test_system_checks.py have the other cases.
import { expect, test } from "vitest";
import { LEAF, migration, removeField } from "../../support/sources.ts";
import { branch, lineWith, verify } from "./support.ts";

const RULES = 'rules = { missing-migration = "off", breaks-running-code = "error" }\n';

test("a drop breaks the newest release while that still has the field, at the configured severity", () => {
  const forget = `migrations.SeparateDatabaseAndState(state_operations=[${removeField("book", "isbn")}])`;
  const drop =
    'migrations.RunSQL("ALTER TABLE library_book DROP isbn", "ALTER TABLE library_book ADD isbn varchar(13)")';
  const repository = branch(
    { "library.0004_drop": migration("library.0003_forget", drop) },
    {
      fork: { "oneleaf.toml": `released = ["v*"]\n${RULES}` },
      base: { "library.0003_forget": migration(LEAF, forget) },
    },
  );
  repository.git("merge", "--quiet", "--no-edit", "main");
  repository.git("tag", "v1", "main~");
  const { status, brief } = verify(repository);
  expect([status, brief]).toEqual([
    1,
    [`error breaks-running-code ${lineWith(repository, "library.0004_drop", "RunSQL")}`],
  ]);
  repository.git("tag", "v2", "main");
  expect(verify(repository).brief).toEqual([]);
});

test("a system check that fails on the base too is only a warning", () => {
  const failing = (...texts) => ({
    "library/models.py": `from django.core import checks\n\nchecks.register(lambda **_: [*map(checks.Error, ${JSON.stringify(texts)})])\n`,
  });
  const repository = branch(failing("old", "new"), { fork: { ...failing("old"), "oneleaf.toml": RULES } });
  expect(verify(repository).findings.map(({ severity, message }) => `${severity}: ${message}`)).toEqual([
    "warning: With or without this branch, `migrate` stops at a system check: old",
    "error: `migrate` stops at a system check: new",
  ]);
});
