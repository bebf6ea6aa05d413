import type { Place } from "../../../core/finding.ts";

/** What one part of `forward-failed` finds. */
export interface Failure {
  readonly place: Place;
  readonly message: string;
  readonly help: string;
  readonly isCertain: boolean;
  readonly related?: Place;
}
