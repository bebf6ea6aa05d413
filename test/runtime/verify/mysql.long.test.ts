import { expect, test } from "vitest";
import { python } from "../../../scripts/environments.js";
import { useMysql } from "../../support/mysql.ts";
import { addField, alterField, dataMigration, LEAF, migration } from "../../support/sources.ts";
import { BOOK, branch, causesOf, NARROWING, verify, verifyArguments } from "./support.ts";

const mysql = await useMysql();

const limit = `lock_wait_timeout = 10${mysql.isMariadb ? ", max_statement_time = 300" : ""}`;
const database = `{**${mysql.database()}, "OPTIONS": {"init_command": "SET SESSION ${limit}"}}`;
const run = (head, fork) => verify(branch(head, { database, fork }));

test("finds a unique default and unset timeouts, and leaves no database behind", () => {
  const head = { "library.0003_x": migration(LEAF, addField("book", "code", "IntegerField(default=1, unique=True)")) };
  const { findings } = verify(branch(head, { database: mysql.database() }));
  expect(findings).toMatchObject([
    { rule: "database-settings", help: expect.stringContaining(limit) },
    { severity: "error", message: expect.stringContaining("Duplicate entry") },
  ]);
  expect(mysql.leftovers()).toEqual([]);
});

test.each([
  ["an init_command", ', "OPTIONS": {"init_command": "USE live"}', "SELECT 1", "leads to the database `live`"],
  ["a statement", "", "DELETE FROM live.keep", "names the configured database `live`"],
])("stops when %s leads to the configured database", (_, options, sql, message) => {
  mysql.sql("DROP DATABASE IF EXISTS live; CREATE DATABASE live; CREATE TABLE live.keep SELECT 1 AS id");
  const head = { "library.0003_x": migration(LEAF, `migrations.RunSQL("${sql}", "")`) };
  const repository = branch(head, { database: `{**${mysql.database("live")}${options}}` });
  const { status, stderr } = repository.oneleaf(verifyArguments());
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(mysql.sql("SHOW TABLES; SELECT * FROM keep; SHOW DATABASES LIKE '%oneleaf%'", "live")).toBe("keep\n1");
});

test("names the value that each narrowed column fails on", () => {
  expect(causesOf(run(NARROWING.head, NARROWING.fork))).toEqual(NARROWING.causes);
});

test("an index that starts with a foreign key rolls back without a difference", () => {
  const operations = [
    'migrations.AddIndex("book", models.Index(fields=["author", "title"], name="by_author"))',
    'migrations.AddConstraint("book", models.UniqueConstraint(fields=["author", "id"], name="one"))',
  ];
  expect(run({ "library.0003_x": migration(LEAF, operations) }).brief).toEqual([]);
});

test("finds NOT NULL without a backfill, a fault behind a filter, and a view that a rollback leaves", () => {
  const [required] = run({
    "library.0003_x": migration(LEAF, alterField("book", "isbn", "CharField(max_length=13)")),
  }).findings;
  expect(required).toMatchObject({ severity: "error", help: expect.stringContaining("becomes NOT NULL") });

  const head = {
    "library.0003_x": dataMigration(LEAF, [BOOK, 'for book in Book.objects.filter(isbn="old"):', "    book.nothing"]),
    "library.0004_y": migration(
      "library.0003_x",
      'migrations.RunSQL("CREATE VIEW titles AS SELECT title FROM library_book", "")',
    ),
  };
  expect(run(head).findings).toMatchObject([
    { severity: "error", message: expect.stringContaining("view `titles` is extra") },
    { severity: "error", message: expect.stringContaining("`Book.isbn` is `'old'`: AttributeError") },
  ]);
});

test("squash proves its result", () => {
  const seed = dataMigration(LEAF, [BOOK, 'Book.objects.create(title="Emma")']);
  const repository = branch({ "library.0003_seed": seed }, { database });
  const { status, output } = repository.oneleaf(["squash", "--python", python()]);
  expect([status, output]).toEqual([0, expect.stringContaining("Both histories give the same state, schema and rows")]);
  expect(mysql.leftovers()).toEqual([]);
});
