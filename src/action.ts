import { readInputs } from "./github/inputs.ts";
import { runOnEvent } from "./github/run.ts";
import { explain, fail } from "./github/runner.ts";

try {
  await runOnEvent(readInputs());
} catch (error) {
  fail(explain(error));
}
