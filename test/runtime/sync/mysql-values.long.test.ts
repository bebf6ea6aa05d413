import { test } from "vitest";
import { useMysql } from "../../support/mysql.ts";
import { expectPytestToPass } from "../../support/pytest.ts";

const { port } = await useMysql();

const FILES = ["kept_columns", "kept_tables", "round_trips", "interrupted", "proof"];

test("values are kept, and the schema is compared", { timeout: 900_000 }, () => {
  const server = { ENGINE: "django.db.backends.mysql", NAME: "mysql", USER: "root", HOST: "127.0.0.1", PORT: port };
  const files = ["python/tests/test_schema.py", ...FILES.map((name) => `python/tests/sync/test_${name}.py`)];
  expectPytestToPass([...files, "-k", "mysql"], { ONELEAF_TEST_MYSQL: JSON.stringify(server) });
});
