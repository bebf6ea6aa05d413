import type { Place } from "../../core/finding.ts";

/** Why an edit is not made. `message` completes a sentence such as "oneleaf cannot resolve this, because ...". */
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
