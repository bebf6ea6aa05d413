import { afterAll, expect, test } from "vitest";
import { startMariadb } from "../../support/mariadb.ts";
import { addField, LEAF, migration } from "../../support/sources.ts";
import { branch, verify } from "./support.ts";

const mariadb = await startMariadb();
afterAll(() => mariadb.stop());

test("finds a unique default, and leaves no database behind", () => {
  const head = { "library.0003_x": migration(LEAF, addField("book", "code", "IntegerField(default=1, unique=True)")) };
  const { findings } = verify(branch(head, { database: mariadb.database() }), { django: "backends" });
  expect(findings.at(-1)).toMatchObject({ severity: "error", message: expect.stringContaining("Duplicate entry") });
  expect(mariadb.sql("SHOW DATABASES LIKE '%oneleaf%'")).toBe("");
});
