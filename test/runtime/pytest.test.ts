// pytest runs from here, so that it shares the cores and the PostgreSQL server with the other tests.
import { test } from "vitest";
import { usePostgres } from "../support/postgres.ts";
import { expectPytestToPass } from "../support/pytest.ts";

const postgres = await usePostgres();
const chosen = process.env.ONELEAF_PYTEST_ARGUMENTS;

test("the Python runtime passes its own tests", { timeout: 900_000 }, () =>
  expectPytestToPass(chosen ? JSON.parse(chosen) : ["-m", "not long"], { ONELEAF_TEST_POSTGRES: postgres.database() }),
);
