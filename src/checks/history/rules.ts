/** The rules about migrations that databases have already run. */
import type { Rule } from "../../core/finding.ts";

export const editedHistory: Rule = {
  id: "edited-history",
  severity: "error",
  summary: "A change to a merged migration, after which old and new databases differ",
};

export const unsoundSquash: Rule = {
  id: "unsound-squash",
  severity: "error",
  summary: "A squash that does not do what its originals do",
};
