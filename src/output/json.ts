import type { Finding } from "../core/finding.ts";
import type { FileChange, Report } from "../core/report.ts";

/** Scripts rely on these shapes. Keys may be added within a version, but never changed or removed. */
export function reportAsJson(report: Pick<Report, "rebase" | "findings" | "plan" | "proposal">): string {
  return stringify({
    version: 1,
    rebase: report.rebase,
    findings: report.findings.map((finding) => ({ ...published(finding), blocks: finding.blocks === true })),
    plan: report.plan.map(publishedChange),
    proposal: report.proposal.map(publishedChange),
  });
}

export function findingsAsJson(findings: readonly Finding[]): string {
  return stringify({ version: 1, findings: findings.map(published) });
}

function published({ rule, severity, path, line, message, help }: Finding): Finding {
  return { rule, severity, path, line, message, help };
}

function publishedChange(change: FileChange): object {
  return change.kind === "rename"
    ? { kind: change.kind, from: change.from, to: change.to }
    : { kind: change.kind, path: change.path };
}

/** An Actions log obeys `##[` anywhere in a line, so it is written as an escape that parses to the same text. */
function stringify(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replaceAll("##[", "##\\u005b")}\n`;
}
