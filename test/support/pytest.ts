import { expect } from "vitest";
import { python } from "../../scripts/environments.js";
import { run } from "./repository.ts";

/** Runs tests of python/tests. `env` gives them a server, as an entry of DATABASES in JSON. */
export function expectPytestToPass(args, env) {
  const { status, output } = run(python(), ["-m", "pytest", "-q", "-rfEs", ...args], { env });
  console.log(output);
  expect(status, "pytest's exit code").toBe(0);
}
