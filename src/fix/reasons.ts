import { Refusal } from "../django/edit/refusal.ts";

/**
 * If `attempt` is refused, gives its reason to those of `subjects` that have none yet. A reason completes the sentence
 * "oneleaf leaves this, because ...".
 */
export function orLeave<Subject, Result>(
  subjects: readonly Subject[],
  reasons: Map<Subject, string>,
  attempt: () => Result,
): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    for (const each of subjects) if (!reasons.has(each)) reasons.set(each, error.message);
    return undefined;
  }
}
