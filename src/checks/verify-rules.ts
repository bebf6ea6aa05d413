/** The rules whose findings come only from running the migrations, with `oneleaf verify`. */
import type { Rule } from "../core/finding.ts";

export const rollbackFailed: Rule = {
  id: "rollback-failed",
  severity: "error",
  summary: "A migration that fails when it is unapplied, or applied again",
};

export const dataTestFailed: Rule = {
  id: "data-test-failed",
  severity: "error",
  summary: "A failed test of what a migration does to data",
};

export const databaseSettings: Rule = {
  id: "database-settings",
  severity: "note",
  summary: "Database settings that let a migration hold up other queries, or miss its tables",
};
