import { readInputs } from "./github/inputs.ts";
import { explain, fail } from "./github/runner.ts";

try {
  readInputs();
} catch (error) {
  fail(explain(error));
}
