import { readInputs } from "./github/inputs.ts";
import { runOnEvent } from "./github/run.ts";
import { explain, fail } from "./github/runner.ts";
import { runVerifyMode } from "./github/verify/run.ts";

async function main(): Promise<void> {
  const inputs = readInputs();
  await (inputs.mode === "verify" ? runVerifyMode(inputs) : runOnEvent(inputs));
}

main().catch((error: unknown) => fail(explain(error)));
