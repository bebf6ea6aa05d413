import type { Finding } from "../core/finding.ts";
import type { FileChange, Report } from "../core/report.ts";
import type { RecordedMigration } from "../core/statements.ts";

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

export function verificationAsJson(findings: readonly Finding[], migrations: readonly RecordedMigration[]): string {
  return stringify({
    version: 1,
    findings: findings.map(published),
    migrations: migrations.map(({ name, sql, tables }) => ({
      name,
      sql,
      tables: tables.map(({ name, lock, blocks, work }) => ({ name, lock, blocks, work })),
    })),
  });
}

function published({ rule, severity, path, line, message, help, fixable = false }: Finding): Finding {
  return { rule, severity, path, line, message, help, fixable };
}

function publishedChange(change: FileChange): object {
  return change.kind === "rename"
    ? { kind: change.kind, from: change.from, to: change.to }
    : { kind: change.kind, path: change.path };
}

/** An Actions log obeys `##[` anywhere in a line, so it is written as an escape that parses to the same text. */
export function stringify(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replaceAll("##[", "##\\u005b")}\n`;
}
