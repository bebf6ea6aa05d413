/** A report's findings as people read them. JSON and annotations keep every finding. */
import { duplicateNumber, gitConflict, multipleLeaves, staleMarker } from "../checks/graph/rules.ts";
import { groupBy } from "../core/collections.ts";
import type { Finding } from "../core/finding.ts";
import { folderOf } from "../core/tree.ts";
import { listed, quoted } from "../core/words.ts";

const MOST_FILES_LISTED = 20;

/** Tells of each fork once, and of all git's conflicts together. */
export function findingsToShow(findings: readonly Finding[], baseName: string): Finding[] {
  const forks = findings.filter(({ rule }) => rule === multipleLeaves.id);
  const conflicts = findings.filter(({ rule }) => rule === gitConflict.id);
  return findings.flatMap((finding) => {
    if (finding.rule === gitConflict.id) return finding === conflicts[0] ? together(finding, conflicts, baseName) : [];
    return forks.some((fork) => followsFrom(fork, finding)) ? [] : finding;
  });
}

/** The findings of one rule in one file are told together, at the place of the first. */
export function ofOneKind(findings: readonly Finding[]): Finding[][] {
  return [...groupBy(findings, ({ rule, severity, path }) => `${rule} ${severity} ${path}`).values()];
}

/** Findings in a row that have the same help give it once, after the last. */
export function isLastWithHelp(group: readonly Finding[], at: number): boolean {
  return group[at]?.help !== group[at + 1]?.help;
}

/** Two leaves usually share a number and leave the app's marker file stale. One rebase mends all three. */
function followsFrom(fork: Finding, { rule, path, severity, blocks }: Finding): boolean {
  return (
    (rule === duplicateNumber.id || rule === staleMarker.id) &&
    folderOf(path) === folderOf(fork.path) &&
    !blocks &&
    (fork.severity === "error" || fork.severity === severity)
  );
}

function together(first: Finding, conflicts: readonly Finding[], baseName: string): Finding {
  if (conflicts.length === 1) return first;
  const files = listed(
    conflicts.map(({ path }) => quoted(path)),
    MOST_FILES_LISTED,
  );
  const message = `${conflicts.length} files conflict with ${quoted(baseName)}, and only you can say how to merge them: ${files}.`;
  return { ...first, message };
}
