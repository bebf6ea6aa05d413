import type { Place } from "../../core/finding.ts";

/** Why a clash has no resolution. `message` completes the sentence "oneleaf cannot resolve this, because ...". */
export class Refusal extends Error {
  /** @param place the branch's operation, if one is to blame. */
  constructor(
    message: string,
    public place?: Place,
  ) {
    super(message);
  }
}

export function refuse(reason: string, place?: Place): never {
  throw new Refusal(reason, place);
}
