import { describe, expect, test } from "vitest";
import { usePostgres } from "../../support/postgres.ts";
import { LEAF, migration } from "../../support/sources.ts";
import { BOOK, branch, lineWith, verify, verifyArguments, withTimeouts } from "./support.ts";

const sql = (text) => `migrations.RunSQL(${JSON.stringify(text)}, migrations.RunSQL.noop)`;
const addField = (name, field = "IntegerField(null=True)") => `migrations.AddField("book", "${name}", models.${field})`;
const RUN = "migrations.RunPython(forwards, migrations.RunPython.noop)";
const forwards = (...lines) =>
  `def forwards(apps, schema_editor):\n${[BOOK, ...lines].map((line) => `    ${line}\n`).join("")}`;

/** Migrations in a row, each given as its operations and the options of `migration`. */
function chain(steps) {
  const keys = Object.keys(steps).map((name, index) => `library.${String(index + 3).padStart(4, "0")}_${name}`);
  return Object.fromEntries(
    Object.values(steps).map(([operations, options], index) => [
      keys[index],
      migration(keys[index - 1] ?? LEAF, operations, options),
    ]),
  );
}

const recorded = (outcome) =>
  Object.fromEntries(JSON.parse(outcome.stdout).migrations.map((each) => [each.name.replace(/^.*?_/, ""), each]));

test("on SQLite it records statements with their values, shortens like ones, and knows no locks", () => {
  const loop = forwards("for number in range(10):", '    Book.objects.filter(id=number).update(title=f"t{number}")');
  const repository = branch(chain({ pages: [[addField("pages")]], loop: [[RUN], { above: loop }], empty: [[]] }));
  const { pages, loop: looped, empty } = recorded(verify(repository));
  expect(pages).toEqual({
    name: "library.0003_pages",
    sql: ['ALTER TABLE "library_book" ADD COLUMN "pages" integer NULL'],
    tables: [],
  });
  expect(looped.sql).toEqual([
    ...["'t0'", "'t1'", "'t2'"].map((value) => expect.stringContaining(value)),
    "-- and 7 more like this",
  ]);
  expect(empty.sql).toEqual([]);

  const { stdout } = repository.oneleaf([...verifyArguments(), "--sql"]);
  expect(stdout).toContain('-- library.0003_pages\nALTER TABLE "library_book" ADD COLUMN "pages" integer NULL;\n');
  expect(stdout).toContain("-- library.0005_empty\n-- No statements\n");
});

describe("on PostgreSQL", async () => {
  const postgres = await usePostgres();

  const onPostgres = (steps, fork) => branch(chain(steps), { database: withTimeouts(postgres.database()), fork });
  const useOf = ({ tables }) => tables.map(({ name, lock, blocks, work }) => `${name}, ${lock}, ${blocks}, ${work}`);
  const alone = (operations, above = "") => [operations, { above, inside: "atomic = False" }];
  const fill = forwards('Book.objects.update(title="t")');

  test("it sees locks, scans and rewrites, inside and outside a transaction", () => {
    const repository = onPostgres(
      {
        column: [[addField("pages")]],
        index: [['migrations.AddIndex("book", models.Index(fields=["title"], name="by_title"))']],
        wider: [['migrations.AlterField("book", "pages", models.BigIntegerField(null=True))']],
        update: [[RUN], { above: fill }],
        carried: [[addField("year"), RUN], { above: fill }],
        released: alone([addField("copies"), RUN], fill),
        bare: alone([sql("ALTER TABLE library_author ALTER name TYPE varchar(30)")]),
        script: alone([sql("BEGIN; LOCK library_author IN SHARE MODE; SELECT count(*) FROM library_author; COMMIT;")]),
        concurrent: alone([sql("CREATE INDEX CONCURRENTLY IF NOT EXISTS by_isbn ON library_book (isbn)")]),
        vacuum: alone([sql("VACUUM FULL library_book")]),
        truncate: [[sql("TRUNCATE loans_loan")]],
        renamed: [['migrations.AlterModelTable("author", "writers")']],
        later: [['migrations.AddIndex("author", models.Index(fields=["name"], name="by_name"))']],
        created: [['migrations.CreateModel("Shelf", [("id", models.AutoField(primary_key=True))])']],
      },
      { "oneleaf.toml": 'large-tables = ["library.book"]\nrules = { missing-migration = "off" }\n' },
    );
    repository.write({
      "library.0013_truncate": repository
        .read("library.0013_truncate")
        .replace("dependencies = [", '$&("loans", "0001_initial"), '),
    });
    const outcome = verify(repository);
    const uses = Object.fromEntries(Object.entries(recorded(outcome)).map(([name, each]) => [name, useOf(each)]));
    const book = (work) => [`library_book, ACCESS EXCLUSIVE, reads and writes, ${work}`];
    expect(uses).toMatchObject({
      column: book("none"),
      index: ["library_book, SHARE, writes, scan"],
      wider: book("rewrite"),
      update: expect.arrayContaining(["library_book, ROW EXCLUSIVE, nothing, none"]),
      carried: expect.arrayContaining(book("scan")),
      released: expect.arrayContaining(book("none")),
      bare: ["library_author, ACCESS EXCLUSIVE, reads and writes, rewrite"],
      script: ["library_author, SHARE, writes, scan"],
      concurrent: ["library_book, SHARE UPDATE EXCLUSIVE, nothing, none"],
      vacuum: book("rewrite"),
      truncate: ["loans_loan, ACCESS EXCLUSIVE, reads and writes, none"],
      later: ["library_author, SHARE, writes, scan"],
      created: [],
    });
    expect(outcome.brief).toEqual(
      expect.arrayContaining([
        `warning table-lock ${lineWith(repository, "library.0007_carried", "migrations.RunPython(")}`,
        `note table-lock ${lineWith(repository, "library.0015_later", "AddIndex")}`,
      ]),
    );
  });

  test("a migration that fails on the made-up rows is recorded too", () => {
    const outcome = verify(
      onPostgres({ required: [['migrations.AlterField("book", "isbn", models.CharField(max_length=13))']] }),
    );
    expect(outcome.findings.map(({ rule }) => rule)).toContain("forward-failed");
    expect(useOf(recorded(outcome).required)).toEqual(["library_book, ACCESS EXCLUSIVE, reads and writes, scan"]);
  });

  test("watching lets no statement pass that needs a transaction", () => {
    const { findings } = verify(onPostgres({ lock: alone([sql("LOCK TABLE library_book")]) }));
    expect(findings).toMatchObject([{ rule: "forward-failed", message: expect.stringContaining("transaction block") }]);
  });
});
