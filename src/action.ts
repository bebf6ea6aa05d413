import { readInputs } from "./github/inputs.ts";
import { runOnEvent } from "./github/run.ts";
import { explain, fail } from "./github/runner.ts";
import { runVerifyMode } from "./github/verify-mode.ts";

try {
  const inputs = readInputs();
  await (inputs.mode === "verify" ? runVerifyMode(inputs) : runOnEvent(inputs));
} catch (error) {
  fail(explain(error));
}
