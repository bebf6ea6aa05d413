/** The rules about the graph. They have no check of their own: loading the graph and planning the rebase find them. */
import type { Rule } from "../../core/finding.ts";

export const multipleLeaves: Rule = {
  id: "multiple-leaves",
  severity: "error",
  summary: "An app with more than one last migration once the branch merges",
  outranksIgnore: true,
};

export const duplicateNumber: Rule = {
  id: "duplicate-number",
  severity: "error",
  summary: "A new migration whose number is taken, or not above its parent's",
  outranksIgnore: true,
};

export const staleMarker: Rule = {
  id: "stale-marker",
  severity: "error",
  summary: "A marker file that would not name the leaf",
  outranksIgnore: true,
};

export const missingDependency: Rule = {
  id: "missing-dependency",
  severity: "error",
  summary: "A dependency on a migration that does not exist",
  outranksIgnore: true,
};

export const cycle: Rule = {
  id: "cycle",
  severity: "error",
  summary: "Migrations that depend on each other in a circle",
  outranksIgnore: true,
};

export const gitConflict: Rule = {
  id: "git-conflict",
  severity: "error",
  summary: "Files that git cannot merge, where a rebase needs that merge",
  outranksIgnore: true,
};

export const unreadableMigration: Rule = {
  id: "unreadable-migration",
  severity: "error",
  summary: "A migration whose syntax or dependencies cannot be read",
  outranksIgnore: true,
};

export const ignoredMigration: Rule = {
  id: "ignored-migration",
  severity: "error",
  summary: "A migration that Django will not load",
};

export const baseConflict: Rule = {
  id: "base-conflict",
  severity: "warning",
  summary: "A graph that is broken on the base itself",
  outranksIgnore: true,
};

export const staleReference: Rule = {
  id: "stale-reference",
  severity: "warning",
  summary: "A renamed migration's old name, in text that oneleaf does not edit",
};
