/** What `squash` did, as plain data. */
import type { FileChange } from "../core/report.ts";
import type { SquashPlan } from "./plan.ts";
import type { SquashRefusal } from "./refusal.ts";
import type { Retirement } from "./retire.ts";

/** An operation that a squash does not have. */
export interface Dropped {
  readonly migration: string;
  /** Such as "RunPython(fill_slugs)". */
  readonly operation: string;
}

/** What oneleaf_runtime/squash/make.py returns when the old and the new history end alike. */
export interface Proved {
  /** One for each run, in the plan's order. */
  readonly squashes: readonly {
    readonly source: string;
    readonly dropped: readonly Dropped[];
    /** If the operations were left unoptimised, how the optimised ones failed the proof. */
    readonly unoptimisedBecause: string | null;
  }[];
  /** Columns and tables that the old history itself fills differently each time, and that were therefore not compared. */
  readonly varying: readonly string[];
  /** The database aliases that were not compared, each with the reason. */
  readonly unproved: readonly string[];
}

export type ProofFailure = { readonly details: readonly string[] } & (
  | { readonly kind: "unwritable" | "broken" }
  | { readonly kind: "different"; readonly start: string; readonly dropped: readonly Dropped[] }
);

export type ProofResult = Proved | { readonly failure: ProofFailure };

export type SquashResult =
  | { readonly kind: "refused"; readonly refusals: readonly SquashRefusal[] }
  /** `withoutDjango` says why the plan comes from the files alone. */
  | { readonly kind: "planned"; readonly plan: SquashPlan; readonly withoutDjango?: string }
  | {
      readonly kind: "squashed";
      readonly plan: SquashPlan;
      readonly proved: Proved;
      readonly changes: readonly FileChange[];
      readonly fromState: boolean;
    }
  | { readonly kind: "retired"; readonly retirement: Retirement; readonly dryRun: boolean };

export function refusalFor(failure: ProofFailure, fromState: boolean): SquashRefusal {
  const { details } = failure;
  switch (failure.kind) {
    case "unwritable":
      return {
        message: "Django could not work out the operations of a squash.",
        details,
        help: "Check that `python manage.py makemigrations --check` works, or name fewer apps.",
      };
    case "broken":
      return {
        message: "The existing migrations fail on an empty database, so there is nothing to compare a squash with.",
        details,
        help: "Mend them first. `oneleaf verify` shows the failing operation.",
      };
    case "different":
      return {
        message: `The old and the new history differ ${failure.start}.`,
        details,
        help: wayOut(failure.dropped, fromState),
      };
  }
}

function wayOut(dropped: readonly Dropped[], fromState: boolean): string {
  const otherwise = "Leave the app out, or stop short of the migration with `--until`.";
  if (dropped.length === 0)
    return `Look for a data migration that relies on an order that it does not declare, or that uses a second connection. ${otherwise}`;
  return [
    fromState
      ? "If one of these dropped operations is needed, squash without `--from-state`."
      : "If one of these elided operations is needed, remove its `elidable=True`.",
    ...dropped.map(({ migration, operation }) => `    ${migration}: ${operation}`),
  ].join("\n");
}
