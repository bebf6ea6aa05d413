import { setFlagsFromString } from "node:v8";

/**
 * Turns off V8's optimising compilers. A check ends before they pay off, and on a runner with two cores they compete
 * with it for time. Nearly all that a check makes lives until its end, so the young generation grows at once. Call this after the imports, because Node's own modules load more slowly once a flag is set.
 */
export function tuneForShortRun(): void {
  setFlagsFromString("--no-opt --liftoff --no-wasm-tier-up --no-wasm-dynamic-tiering --semi-space-growth-factor=16");
}
