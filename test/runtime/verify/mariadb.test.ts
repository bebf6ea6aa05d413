import { afterAll, expect, test } from "vitest";
import { startMariadb } from "../../support/mariadb.ts";
import { addField, LEAF, migration } from "../../support/sources.ts";
import { branch, verify, verifyArguments } from "./support.ts";

const mariadb = await startMariadb();
afterAll(() => mariadb.stop());

test("finds a unique default, and leaves no database behind", () => {
  const head = { "library.0003_x": migration(LEAF, addField("book", "code", "IntegerField(default=1, unique=True)")) };
  const { findings } = verify(branch(head, { database: mariadb.database() }), { django: "backends" });
  expect(findings.at(-1)).toMatchObject({ severity: "error", message: expect.stringContaining("Duplicate entry") });
  expect(mariadb.sql("SHOW DATABASES LIKE '%oneleaf%'")).toBe("");
});

test.each([
  ["an init_command", ', "OPTIONS": {"init_command": "USE live"}', "SELECT 1", "leads to the database `live`"],
  ["a statement", "", "DELETE FROM live.keep", "names the configured database `live`"],
])("stops when %s leads to the configured database", (_, options, sql, message) => {
  mariadb.sql("CREATE OR REPLACE DATABASE live; CREATE TABLE live.keep SELECT 1 AS id");
  const head = { "library.0003_x": migration(LEAF, `migrations.RunSQL("${sql}", "")`) };
  const repository = branch(head, { database: `{**${mariadb.database("live")}${options}}` });
  const { status, stderr } = repository.oneleaf(verifyArguments("backends"));
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(mariadb.sql("SHOW TABLES; SELECT * FROM keep; SHOW DATABASES LIKE '%oneleaf%'", "live")).toBe("keep\n1");
});
