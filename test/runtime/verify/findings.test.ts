// Each finding and a clean pass, on each Django and each database.
import { describe, expect, test } from "vitest";
import { usePostgres } from "../../support/postgres.ts";
import { addField, alterField, dataMigration, LEAF, migration } from "../../support/sources.ts";
import {
  branch,
  databasesOf,
  dataTest,
  forEachBook,
  lineWith,
  models,
  SQLITE,
  verifyApartFromLocks,
  withTimeouts,
} from "./support.ts";

const postgres = await usePostgres();

const CODE = "CharField(max_length=60, unique=True)";

describe.each(["SQLite", "PostgreSQL"])("on %s", (server) => {
  const database = server === "SQLite" ? SQLITE : withTimeouts(postgres.database("library"));

  test("passes a unique column added in three steps, and leaves nothing behind", () => {
    const repository = branch(
      {
        ...models(`code = models.${CODE}`),
        "library.0003_code": migration(LEAF, addField("book", "code", "CharField(max_length=60, null=True)")),
        "library.0004_fill": dataMigration("library.0003_code", forEachBook('book.code = f"{book.title}-{book.pk}"')),
        "library.0005_unique": migration("library.0004_fill", alterField("book", "code", CODE)),
        "migration_tests/test_fill.py": dataTest("0004_fill", {
          before: ["assert not Book.objects.exists()", 'Book.objects.create(pk=7, title="Emma")'],
          after: ['assert Book.objects.get().code == "Emma-7"'],
          after_rollback: ["assert Book.objects.count() == 1"],
        }),
      },
      { database, fork: models() },
    );
    const { status, findings, stderr } = verifyApartFromLocks(repository, {
      env: { PYTHONDONTWRITEBYTECODE: undefined },
    });
    expect([status, findings]).toEqual([0, []]);
    expect(stderr.match(/\w+(?= library\.0004_fill \(\d+\.\d\d s\))/g)).toEqual([
      "Applied",
      "Applied",
      "Unapplied",
      "Applied",
    ]);
    expect(stderr).toContain("Passed migration_tests/test_fill.py");
    expect(repository.git("status", "--porcelain", "--ignored")).toBe("");
    expect(databasesOf(postgres)).toBe("");
  });

  test("finds a migration that passes on an empty database only, a missing migration and a failing data test", () => {
    const code = 'CharField(max_length=60, unique=True, default="")';
    const repository = branch(
      {
        ...models(`code = models.${code}`, "pages = models.IntegerField()"),
        "library.0003_code": migration(LEAF, addField("book", "code", code)),
        "migration_tests/test_code.py": dataTest("0003_code", {
          before: ['Book.objects.create(title="Emma")'],
          after: ['assert Book.objects.get().code == "emma"'],
        }),
      },
      { database, fork: models() },
    );
    const { status, brief, findings, stderr } = verifyApartFromLocks(repository);
    expect(status).toBe(1);
    expect(stderr).toContain("Applied library.0003_code");
    expect(brief).toEqual([
      `error forward-failed ${lineWith(repository, "library.0003_code", "AddField")}`,
      `error missing-migration ${lineWith(repository, "library/models.py", "class Book")}`,
      `error data-test-failed ${lineWith(repository, "migration_tests/test_code.py", "assert")}`,
    ]);
    const [forward, missing, data] = findings.map(({ message }) => message);
    expect(forward).toMatch(/^`library.0003_code` fails at `AddField` \(Add field code to book\).*with rows.*unique/i);
    expect(missing).toContain("would add: Add field pages to book.");
    expect(data).toContain(
      "`assert Book.objects.get().code == \"emma\"`: AssertionError: the left side is '', and the right side is 'emma'",
    );
    expect(databasesOf(postgres)).toBe("");
  });

  test("finds a rollback that leaves a column, one that has no reverse, and unset timeouts", () => {
    const repository = branch(
      {
        "library.0003_note": migration(
          LEAF,
          'migrations.RunSQL("ALTER TABLE library_author ADD COLUMN note text", migrations.RunSQL.noop)',
        ),
        "loans.0002_purge": migration("loans.0001_initial", 'migrations.RunSQL("DELETE FROM loans_loan")'),
      },
      { database: server === "SQLite" ? SQLITE : postgres.database() },
    );
    const { status, brief, findings } = verifyApartFromLocks(repository);
    const unset = `note database-settings ${lineWith(repository, "settings.py", "DATABASES")}`;
    expect(status).toBe(1);
    expect(brief).toEqual([
      ...(server === "SQLite" ? [] : [unset]),
      `warning rollback-failed ${lineWith(repository, "loans.0002_purge", "RunSQL")}`,
      `error rollback-failed ${lineWith(repository, "library.0003_note", "RunSQL")}`,
    ]);
    expect(findings.at(-1).message).toContain("column `library_author.note` is extra");
  });
});

describe("on PostgreSQL alone", () => {
  test("finds pending trigger events", () => {
    const operations = [
      'migrations.RunSQL("UPDATE library_book SET author_id = (SELECT min(id) FROM library_author)", "")',
      alterField("book", "title", "CharField(max_length=80)"),
    ];
    const database = withTimeouts(postgres.database());
    const repository = branch({ "library.0003_both": migration(LEAF, operations) }, { database });
    const { brief, findings } = verifyApartFromLocks(repository);
    expect(brief).toEqual([`error forward-failed ${lineWith(repository, "library.0003_both", "AlterField")}`]);
    expect(findings[0].message).toContain("pending trigger events");
    expect(findings[0].help).toContain("two migrations");
  });

  test("counts the timeouts that are set on the configured database, and changes nothing in it", () => {
    const tuned = postgres.createDatabase();
    postgres.sql(
      `ALTER DATABASE ${tuned} SET statement_timeout = '31min'; ALTER DATABASE ${tuned} SET lock_timeout = '5s'`,
    );
    const database = `{**${postgres.database("other")}, "NAME": "${tuned}", "OPTIONS": {"dbname": "${tuned}"}}`;
    const { status, findings } = verifyApartFromLocks(branch({}, { database }));
    expect(status).toBe(0);
    expect(findings.map(({ message }) => message)).toEqual([
      expect.stringContaining("`default` has a `statement_timeout` of 31 minutes."),
    ]);
    expect(postgres.sql("SELECT count(*) FROM pg_tables WHERE schemaname = 'public'", tuned)).toBe("0");
  });
});
