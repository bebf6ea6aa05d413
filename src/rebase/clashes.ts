import type { Branch } from "../django/branch.ts";
import type { Finding } from "../report/finding.ts";
import type { Report } from "../report/report.ts";

export interface ClashCheck extends Pick<Report, "whySafe" | "notChecked"> {
  /** An error blocks the rebase. */
  readonly findings: readonly Finding[];
}

export function findClashes(_branch: Branch): ClashCheck {
  return { findings: [], whySafe: "", notChecked: [] };
}
