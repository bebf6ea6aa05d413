import { test } from "vitest";
import { useMysql } from "../support/mysql.ts";
import { expectPytestToPass } from "../support/pytest.ts";

const mysql = await useMysql();

test("the Python runtime's tests that take any database pass on this one", { timeout: 900_000 }, () =>
  expectPytestToPass(["-k", "mysql"], { ONELEAF_TEST_MYSQL: mysql.entry(mysql.createDatabase()) }),
);
