import type { Branch } from "../django/branch.ts";
import type { Finding } from "../report/finding.ts";

export function findEditedHistory(_branch: Branch): Finding[] {
  return [];
}
