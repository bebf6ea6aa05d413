import { setFlagsFromString } from "node:v8";

/**
 * A check is over before V8's optimising compilers have paid for themselves, and on a runner with two cores they take
 * their time from it. Node's own modules load more slowly after this, so it runs once they are in.
 */
export function tuneForShortRun(): void {
  setFlagsFromString("--no-opt --liftoff --no-wasm-tier-up --no-wasm-dynamic-tiering");
}
