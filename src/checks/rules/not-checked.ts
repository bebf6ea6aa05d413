import type { LintContext } from "../../branch/context.ts";
import { codeOf } from "../../branch/step-code.ts";
import type { BranchStep } from "../../branch/steps.ts";
import { uniqueBy } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { listed, quoted } from "../../core/words.ts";
import type { Effect } from "../../database/effects.ts";
import { UNKNOWN_TEXT } from "../../django/data-code/analyse.ts";
import { classAttributesOf } from "../../django/graph/class-attributes.ts";
import { ATTRIBUTES, overridesAnything } from "../../django/graph/doubts.ts";
import { LISTS } from "../../django/graph/header.ts";
import { lineOf, type Migration } from "../../django/graph/migration.ts";
import { fieldsDefinedBy } from "../../django/operations/touches.ts";
import { Scope } from "../../django/state/values.ts";
import { dottedName, type Expression } from "../../python/syntax.ts";
import { isIdle } from "./support/idle.ts";
import type { LintRule } from "./support/lint-rule.ts";

export const notChecked: LintRule = {
  id: "not-checked",
  severity: "note",
  summary: "An operation, statement or attribute that oneleaf could not read or judge",
  check,
};

export const REVIEW_IT = "Review it yourself, or run it with `oneleaf verify`.";

type Note = readonly [line: number, message: string, help?: string];

function check(context: LintContext, effects: readonly Effect[]): Finding[] {
  const unjudged = new Set(effects.flatMap(({ step, action }) => (action.kind === "unknown" ? step : [])));
  return [...context.migrations, ...context.branch.squashes].flatMap((migration) => {
    const steps = context.stepsIn(migration);
    const notes = [
      ...inFile(context, migration),
      ...inLists(migration),
      ...steps.flatMap((step) => inStep(context, step, unjudged.has(step))),
    ];
    // Code that is doubted is also an unknown operation. The first note on a line says the most.
    return uniqueBy(notes, ([line]) => line).map(([line, message, help = REVIEW_IT]) =>
      finding(notChecked, { path: migration.path, line }, message, help),
    );
  });
}

function inFile(context: LintContext, migration: Migration): Note[] {
  const attributes = migration.unreadable ? undefined : classAttributesOf(migration.file);
  if (!attributes) return [];
  const asWritten = "so the migration was checked only as it is written";
  const doubts = attributes.doubts.map(({ code, cause, attributes: names }): Note => {
    const what = names === ATTRIBUTES ? "the migration's operations and dependencies" : listed(names.map(quoted));
    return [code.line, `${cause} may change ${what}, ${asWritten}.`];
  });
  const bases = attributes.importedBases
    .filter((base) => !isPlainBase(context, migration.path, base))
    .map((base): Note => {
      const name = quoted(dottedName(base) ?? "The base class");
      return [base.line, `${name} may add operations and dependencies, or change how they run, ${asWritten}.`];
    });
  const flags = (["atomic", "initial"] as const).flatMap((name): Note[] => {
    const [entry] = attributes.get(name).entries;
    const unchecked = name === "atomic" ? "nothing that depends on the transaction was checked" : "it was not checked";
    const message = `${quoted(name)} is computed, so ${unchecked}.`;
    return entry && attributes.flag(name) === undefined && doubts.length === 0
      ? [[entry.node.line, message, "Write `True` or `False`."]]
      : [];
  });
  const syntax = migration.file.module.errors
    .slice(0, 1)
    .map(({ line }): Note => [line, "This function has syntax that could not be read, so it was not checked."]);
  return [...doubts, ...bases, ...flags, ...syntax];
}

/** Whether a class of the project, with all its ancestors, leaves a migration as Django's class would. */
function isPlainBase(context: LintContext, path: string, base: Expression, depth = 0): boolean {
  const modules = context.modules(context.branch.trees.merged);
  const found = modules.lookUp(base, path);
  if (dottedName(base) === "object" || (found.kind === "outside" && found.name.startsWith("django.db.migrations.")))
    return true;
  if (found.kind !== "definition" || found.binding.kind !== "class" || depth > 5) return false;
  const { binding } = found;
  return (
    !overridesAnything(binding) && binding.bases.every((each) => isPlainBase(context, found.path, each, depth + 1))
  );
}

function inLists(migration: Migration): Note[] {
  return [...LISTS].flatMap(([name, list]): Note[] => {
    const gap = migration.gaps.find((each) => each.list === list);
    const optional = migration[list].find(({ conditional }) => conditional);
    if (gap) {
      const help = "Only pairs of plain strings are checked, and only they are updated by a rebase.";
      return [[gap.line, `Part of ${quoted(name)} is computed, so it was not checked.`, help]];
    }
    if (!optional) return [];
    const message = `${quoted(`${optional.label}.${optional.name}`)} is in ${quoted(name)} only under a condition, so it was not checked that it exists.`;
    return [[lineOf(migration, list, optional), message]];
  });
}

function inStep(context: LintContext, step: BranchStep, isUnjudged: boolean): Note[] {
  const { operation, line } = step;
  const name = quoted(operation.className);
  if (operation.kind === "Unknown") {
    if (isIdle(operation, new Scope(step.migration.file), step.path, context.modules(context.branch.trees.merged)))
      return [];
    const what =
      operation.className === "operations"
        ? "These operations are computed, so they were not checked."
        : operation.resembles
          ? `${name} is a custom operation. What it does to the database was not checked.`
          : `${name} is a custom or computed operation, so it was not checked.`;
    return [[line, what]];
  }
  const code = codeOf(context, step);
  const inCode = code.flatMap(({ sql, unread }): Note[] => [
    ...unread
      .slice(0, 1)
      .map(
        ({ line: at }): Note => [
          at,
          "What this code does to the database could not be followed, so it was not checked.",
        ],
      ),
    ...sql.flatMap(({ line: at, text, isParsed, actions }): Note[] => {
      const isOpaque = actions.some(({ kind }) => kind === "unknown");
      if (text.includes(UNKNOWN_TEXT) && (isOpaque || !isParsed || text.startsWith(UNKNOWN_TEXT)))
        return [[at, "This SQL is computed or read from a file, so it was not checked."]];
      if (!isParsed) return [[at, "PostgreSQL's parser does not accept this SQL, so it was not checked."]];
      return isOpaque ? [[at, "This SQL runs code in the database, and what that does was not checked."]] : [];
    }),
  ]);
  const [computed] = fieldsDefinedBy(operation).filter(({ field }) => field.unknown);
  if (computed) return [[line, `The field ${quoted(computed.name)} is computed, so it was not checked.`]];
  if (operation.kind === "CreateModel" && operation.partial)
    return [[line, `Part of ${quoted(operation.model.name)} is computed, so it was not checked.`]];
  return inCode.length === 0 && isUnjudged
    ? [[line, `What this ${name} does to the database is not known, so its locks and losses were not checked.`]]
    : inCode;
}
