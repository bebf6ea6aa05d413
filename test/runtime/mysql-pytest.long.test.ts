import { test } from "vitest";
import { useMysql } from "../support/mysql.ts";
import { expectPytestToPass } from "../support/pytest.ts";

const mysql = await useMysql();

// The tests' SQL joins strings with `||`.
const OPTIONS = { init_command: "SET sql_mode = CONCAT(@@sql_mode, ',PIPES_AS_CONCAT')" };

test("the Python runtime's tests that take any database pass on this one", { timeout: 900_000 }, () => {
  const entry = { ...mysql.entry(mysql.createDatabase()), OPTIONS };
  expectPytestToPass(["-k", "mysql", "-m", "not long"], { ONELEAF_TEST_MYSQL: JSON.stringify(entry) });
});
