// PostgreSQL as real projects use it: with django-tenants, with django-postgres-extra, and with several schemas.
import { describe, expect, test } from "vitest";
import { python } from "../../../scripts/environments.js";
import { usePostgres } from "../../support/postgres.ts";
import {
  addField,
  appPackage,
  createModel,
  dataMigration,
  foreignKey,
  LEAF,
  migration,
} from "../../support/sources.ts";
import {
  BOOK,
  branch,
  databasesOf,
  dataTest,
  lineWith,
  models,
  settingsFor,
  verifyApartFromLocks,
  withTimeouts,
} from "./support.ts";

const postgres = await usePostgres();

const database = withTimeouts(postgres.database());
const UNIQUE = "IntegerField(default=1, unique=True)";
const django = "backends";
const squash = (repository, ...args) => repository.oneleaf(["squash", "--python", python(django), ...args]);
const SEED = [BOOK, 'Book.objects.create(title="Emma")'];
const elidable = (source) => source.replace("RunPython.noop", "$&, elidable=True");

describe("django-tenants", () => {
  const fork = {
    "settings.py": settingsFor(
      `{**${database}, "ENGINE": "django_tenants.postgresql_backend"}`,
      `SHARED_APPS, TENANT_APPS = INSTALLED_APPS[:3], INSTALLED_APPS[3:]
TENANT_MODEL = "customers.Client"
DATABASE_ROUTERS = ["django_tenants.routers.TenantSyncRouter"]`,
      ["django_tenants", "django.contrib.contenttypes", "customers", "library", "loans"],
    ),
    ...appPackage("customers"),
    "customers/models.py": "from django_tenants.models import TenantMixin\n\nclass Client(TenantMixin):\n    pass\n",
    "customers.0001_initial": migration(
      [],
      createModel("Client", { schema_name: "CharField(max_length=63, unique=True)" }),
    ),
  };

  test("a tenant app's migrations run in tenants' schemas, with rows", () => {
    const own =
      'assert apps.get_model("customers", "Client").objects.get(schema_name=schema_editor.connection.schema_name)';
    const head = {
      "library.0003_owner": migration(
        [LEAF, "customers.0001_initial"],
        addField("book", "owner", foreignKey("customers.client")),
      ),
      "library.0004_look": dataMigration("library.0003_owner", [own]),
      "loans.0002_code": migration("loans.0001_initial", addField("loan", "code", UNIQUE)),
      "migration_tests/test_look.py": dataTest("0004_look", { before: ['Book.objects.create(title="Emma")'] }),
    };
    const repository = branch(head, { fork });
    const { brief, findings, stderr } = verifyApartFromLocks(repository, { django });
    expect(brief).toEqual([`error forward-failed ${lineWith(repository, "loans.0002_code", "AddField")}`]);
    expect(findings[0].message).toMatch(/in the tenant schema `tenant_1`.*with rows/);
    expect(stderr).toContain("Passed migration_tests/test_look.py");
  });

  test("squash sees a tenant's rows, and a crash leaves no database", () => {
    const lost = squash(branch({ "library.0003_seed": elidable(dataMigration(LEAF, SEED)) }, { fork }));
    expect([lost.status, lost.stdout]).toEqual([1, expect.stringContaining("`library_book` lacks the row")]);

    const crash = branch({ "library.0003_x": dataMigration(LEAF, ["import os; os._exit(9)"]) }, { fork });
    expect(verifyApartFromLocks(crash, { django }).findings[0].message).toContain("exit code 9");
    expect(databasesOf(postgres)).toBe("");
  });
});

test("django-postgres-extra starts, and its partitioned tables get rows", () => {
  const fork = {
    ...models(),
    "settings.py": settingsFor(`{**${database}, "ENGINE": "psqlextra.backend"}`, "", [
      "django.contrib.postgres",
      "psqlextra",
      "library",
      "loans",
      "events",
    ]),
    ...appPackage("events"),
    "events/models.py": `from django.db import models
from psqlextra.models import PostgresPartitionedModel
from psqlextra.types import PostgresPartitioningMethod

class Event(PostgresPartitionedModel):
    class PartitioningMeta:
        method = PostgresPartitioningMethod.RANGE
        key = ["day"]

    id = models.IntegerField(primary_key=True)
    day = models.DateField()
    note = models.TextField(null=True)
`,
  };
  const repository = branch({}, { fork }).switch("main");
  // The package writes its own migration. Its command reads the history of the configured database, which is empty.
  expect(repository.manage(["pgmakemigrations", "events"], { django }).output).toContain("0001_initial");
  repository.commit({}).switch("--create", "required");
  repository.commit({
    "events/models.py": fork["events/models.py"].replace("null=True", ""),
    "events.0002_x": migration("events.0001_initial", 'migrations.AlterField("event", "note", models.TextField())'),
  });
  expect(verifyApartFromLocks(repository, { django }).findings).toMatchObject([
    { severity: "error", message: expect.stringContaining("rows have NULL where it is allowed") },
  ]);
});

describe("a table in another schema", () => {
  const fork = {
    "library.0003_audit": migration(LEAF, [
      'migrations.RunSQL("CREATE SCHEMA audit", "")',
      createModel("Entry", { text: "TextField()" }).replace(/\)$/, `, options={"db_table": '"audit"."entry"'})`),
    ]),
  };

  test("gets rows", () => {
    const head = { "library.0004_x": migration("library.0003_audit", addField("entry", "code", UNIQUE)) };
    expect(verifyApartFromLocks(branch(head, { database, fork })).findings).toMatchObject([
      { severity: "error", message: expect.stringContaining("with rows: IntegrityError") },
    ]);
  });

  test("has its rows compared by squash", () => {
    const seed = dataMigration("library.0003_audit", [
      'apps.get_model("library", "Entry").objects.create(text="kept")',
    ]);
    const { status, stdout } = squash(branch({ "library.0004_seed": elidable(seed) }, { database, fork }));
    expect([status, stdout]).toEqual([1, expect.stringContaining("`audit.entry` lacks the row (text='kept')")]);
  });
});

test("a search_path whose schema no migration creates is named, and the run goes on", () => {
  const options = '{"options": "-c search_path=app -c statement_timeout=5min -c lock_timeout=10s"}';
  const head = { "library.0003_x": migration(LEAF, addField("book", "code", UNIQUE)) };
  expect(
    verifyApartFromLocks(branch(head, { database: `{**${database}, "OPTIONS": ${options}}` })).findings,
  ).toMatchObject([
    { severity: "note", message: expect.stringContaining("`search_path` of `default` starts with the schema `app`") },
    { severity: "error", message: expect.stringContaining("with rows") },
  ]);
});
