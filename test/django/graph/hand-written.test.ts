import { expect, test } from "vitest";
import { holdsHandWrittenCode } from "../../../src/django/graph/hand-written.ts";
import { readMigration } from "../../../src/django/graph/migration.ts";
import { Apps } from "../../../src/django/project/apps.ts";
import { addField, alterField, createModel, dataMigration, LEAF, migration } from "../../support/sources.ts";

const APP = { label: "library", path: "library/migrations" };
const RENAME = 'migrations.RenameField("book", "title", "name")';
const holds = (source) =>
  holdsHandWrittenCode(readMigration(APP, "library/migrations/0003_a.py", Buffer.from(source)), new Apps([APP]));

test.each([
  migration(LEAF, [createModel("Shelf"), addField("book", "year")], { inside: "initial = True" }),
  `# Generated.\n"""Notes."""\n${migration(LEAF, [RENAME, addField("book", "year")])}`,
])("makemigrations would write this again: %#", (source) => expect(holds(source)).toBe(false));

test.each([
  dataMigration(LEAF, ["pass"]),
  migration(LEAF, 'migrations.RunSQL("SELECT 1")'),
  migration(LEAF, `migrations.SeparateDatabaseAndState(state_operations=[${addField("book", "year")}])`),
  migration(LEAF, 'AddIndexConcurrently("book", models.Index(fields=["id"], name="a"))', {
    above: "from django.contrib.postgres.operations import AddIndexConcurrently",
  }),
  migration(LEAF, 'Partition("book")', { above: "from kit import Partition" }),
  migration(LEAF, addField("book", "year"), { inside: "atomic = False" }),
  migration(LEAF, addField("book", "year"), { runBefore: ["loans.0002_a"] }),
  migration(LEAF, [RENAME, alterField("book", "name", "TextField()")]),
  "class Migration(",
])("but not this: %#", (source) => expect(holds(source)).toBe(true));
