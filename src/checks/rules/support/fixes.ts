/** How a rule asks for a fix. `fix/` writes the code, or says why it cannot. */
import type { BranchStep } from "../../../branch/steps.ts";
import type { Finding, OperationFix } from "../../../core/finding.ts";

export function withFix(
  found: Finding,
  kind: OperationFix["kind"],
  { operation }: BranchStep,
  isUnsure = false,
): Finding {
  return { ...found, fix: { kind, at: operation.expression.start, isUnsure } };
}

export function withDependency(found: Finding, on: { label: string; name: string } | undefined): Finding {
  return on ? { ...found, fix: { kind: "dependency", label: on.label, name: on.name } } : found;
}
