import { expect } from "vitest";
import { python } from "../../scripts/environments.js";
import { run } from "./repository.ts";

/** Runs tests of python/tests. They find an entry of DATABASES, as JSON, in ONELEAF_TEST_POSTGRES. */
export function expectPytestToPass(postgres, args) {
  const env = { ONELEAF_TEST_POSTGRES: postgres.database() };
  const options = ["-q", "-rfEs", "-p", "no:cacheprovider"];
  const { status, output } = run(python(), ["-m", "pytest", ...options, ...args], { env });
  console.log(output);
  expect(status, "pytest's exit code").toBe(0);
}
