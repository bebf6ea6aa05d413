/** The rules about the two sides' operations together. One comparison of the sides finds both. */
import type { Rule } from "../../core/finding.ts";

export const operationClash: Rule = {
  id: "operation-clash",
  severity: "error",
  summary: "Operations that fail after the base's, or undo them",
  outranksIgnore: true,
};

export const missingOrder: Rule = {
  id: "missing-order",
  severity: "error",
  summary: "A rename or removal that can run before another app's use of it",
};
