import { test } from "vitest";
import { usePostgres } from "../support/postgres.ts";
import { expectPytestToPass } from "../support/pytest.ts";

const postgres = await usePostgres();

test("the Python runtime passes its long tests", { timeout: 900_000 }, () =>
  expectPytestToPass(["-m", "long"], { ONELEAF_TEST_POSTGRES: postgres.database() }),
);
