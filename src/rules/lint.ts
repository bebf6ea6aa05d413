import type { Branch } from "../django/branch.ts";
import type { Finding } from "../report/finding.ts";

/** The files that `lint` will read, beyond those that a `Branch` already has loaded. They are loaded in one batch. */
export function filesForLint(_branch: Branch): string[] {
  return [];
}

export function lint(_branch: Branch): Finding[] {
  return [];
}
