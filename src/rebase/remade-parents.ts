/** Following a parent that the base has made again is a guess at what the author needs, so a person approves it. */
import type { MergedGraph, OutdatedReference } from "../branch/merged-graph.ts";
import { outdatedReference } from "../checks/graph/conflicts.ts";
import { leafList } from "../checks/graph/faults.ts";
import { hasErrors } from "../core/finding.ts";
import type { Resolution } from "../core/report.ts";
import { quoted } from "../core/words.ts";
import { lineOf, shownName } from "../django/graph/migration.ts";
import { type AmendedPlan, reviewHelp } from "./plan-amendments.ts";

/** Turns a plan that follows such a parent into a proposal. A plan that something else stops stays as it is. */
export function proposeRemadeParents(amended: AmendedPlan, { outdatedReferences, sides }: MergedGraph): AmendedPlan {
  const { plan, clashes, resolutions } = amended;
  if (plan.verdict !== "ready" || (hasErrors(clashes) && resolutions.length === 0)) return amended;
  const remade = outdatedReferences.filter(({ how, from }) => how === "remade" && plan.becomes.has(from));
  return {
    plan,
    clashes: [...remade.map((each) => outdatedReference(each, reviewHelp(sides.baseName))), ...clashes],
    resolutions: [...remade.map((each) => resolutionFor(each, sides.baseName)), ...resolutions],
  };
}

function resolutionFor({ from, reference, successors }: OutdatedReference, baseName: string): Resolution {
  const old = quoted(`${reference.label}.${reference.name}`);
  return {
    path: from.path,
    line: lineOf(from, "dependencies", reference),
    base: `${quoted(baseName)} replaced ${old} with ${leafList(successors)}, whose code differs.`,
    branch: `${shownName(from)} was written after the old one.`,
    result: "It now runs after the new one.",
    notes: [`Make sure that this branch needs no rows or SQL objects that only ${old} made.`],
    source: successors.map(({ name }) => name).join(),
  };
}
