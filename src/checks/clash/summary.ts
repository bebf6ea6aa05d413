/** What was compared, and what could not be checked. */
import type { Branch } from "../../branch/branch.ts";
import { unique } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { listed, quoted } from "../../core/words.ts";
import type { Migration } from "../../django/graph/migration.ts";
import { shownName } from "../../django/graph/migration.ts";
import { mayHoldCustomOperation } from "../../django/operations/custom-classes.ts";
import type { Operation } from "../../django/operations/operations.ts";
import { mentioning } from "../../django/state/model-history.ts";
import { stepsIn } from "../../django/state/replay.ts";
import { placeOf } from "../graph/conflicts.ts";
import { notChecked, REVIEW_IT } from "../rules/not-checked.ts";
import { dataCodeOf } from "./data-migrations.ts";

/** How many of the base's latest migrations may be parsed just to write the sentence. */
const MOST_DESCRIBED = 50;

/** @param theirs the base's migrations that the branch's author had not seen, and that can affect the branch. */
export function notCompared({ added, base: { apps }, baseName }: Branch, theirs: readonly Migration[]): Finding[] {
  return theirs.flatMap((migration) => {
    const steps = mayHoldCustomOperation(migration) ? stepsIn([migration], apps) : [];
    const unknown = steps.flatMap(({ operation }) => (operation.kind === "Unknown" ? operation : []));
    const own = (added.find(({ written }) => written.app === migration.app) ?? added[0])?.written;
    if (!own || (unknown.length === 0 && !migration.unreadable)) return [];
    const parts = migration.unreadable ? "all" : listed(unique(unknown.map(({ className }) => quoted(className))), 4);
    const found = finding(
      notChecked,
      placeOf(own),
      `This branch was not compared with ${parts} of ${shownName(migration)} on ${quoted(baseName)}, which could not be read.`,
      REVIEW_IT,
    );
    return { ...found, related: { path: migration.path, line: unknown[0]?.line ?? 1 } };
  });
}

/** The lint reports whatever of the branch's own operations could not be read. */
export function isWhollyRead({ added, base: { apps } }: Branch): boolean {
  const own = added.map(({ written }) => written);
  return stepsIn(own, apps).every(
    (step) => step.operation.kind !== "Unknown" && dataCodeOf(step, apps).every(({ unread }) => unread.length === 0),
  );
}

export function whatWasCompared(
  { added, base: { apps }, baseName }: Branch,
  theirs: readonly Migration[],
  isSure: boolean,
): string {
  const own = added.map(({ written }) => written);
  const ours = stepsIn(own, apps).map(({ operation }) => operation);
  const names = unique(ours.flatMap((operation) => ("model" in operation ? [operation.model.name] : [])));
  const others = stepsIn(mentioning(theirs, names).slice(-MOST_DESCRIBED), apps).map(({ operation }) => operation);
  const shared = (keyOf: (operation: Operation) => string | undefined): string[] => {
    const keys = new Set(others.map(keyOf));
    const same = ours.filter((operation) => keyOf(operation) && keys.has(keyOf(operation)));
    const models = same.flatMap((operation) => ("model" in operation ? [operation.model] : []));
    return unique(models.map(({ label, name }) => quoted(`${label}.${name.toLowerCase()}`)));
  };
  const [inModels, inDefinitions] = [shared(modelKeyOf), shared(definitionOf)];
  const base = quoted(baseName);
  const reason =
    inDefinitions.length > 0
      ? `both change the same part of ${listed(inDefinitions, 4)}, but the branch fits what ${base} changed`
      : inModels.length > 0
        ? `they change different parts of ${listed(inModels, 4)}`
        : `${base} changed nothing that the branch's operations need`;
  return `${isSure ? "The" : "As far as they could be read, the"} two sides' migrations do not clash: ${reason}. models.py was not compared.`;
}

function modelKeyOf(operation: Operation): string | undefined {
  return "model" in operation ? operation.model.key : undefined;
}

function definitionOf(operation: Operation): string | undefined {
  const name = operation.kind === "AlterOptions" ? operation.className : "name" in operation && operation.name;
  return name && "model" in operation ? `${operation.model.key}.${name}` : undefined;
}
