import type { LintContext } from "../../branch/context.ts";
import { allCode, alwaysRuns } from "../../branch/step-code.ts";
import type { BranchStep } from "../../branch/steps.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import { expects, type ModelUse } from "../../django/data-code/analyse.ts";
import type { Reference } from "../../django/graph/header.ts";
import { fullName, type Migration, nameOfFile } from "../../django/graph/migration.ts";
import { type ModelId, modelNamed } from "../../django/state/model-id.ts";
import { States } from "../../django/state/states.ts";
import { withDependency } from "./support/fixes.ts";
import { dependency, withCode } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";

/** For each of Django's own apps: its latest migration, and the apps that it depends on. */
const CONTRIB: ReadonlyMap<string, { readonly latest: string; readonly dependsOn: readonly string[] }> = new Map([
  ["contenttypes", { latest: "0002_remove_content_type_name", dependsOn: [] }],
  ["auth", { latest: "0012_alter_user_first_name_max_length", dependsOn: ["contenttypes"] }],
  ["admin", { latest: "0003_logentry_add_action_flag_choices", dependsOn: ["auth", "contenttypes"] }],
  ["sessions", { latest: "0001_initial", dependsOn: [] }],
  ["sites", { latest: "0002_alter_domain_unique", dependsOn: [] }],
  ["flatpages", { latest: "0001_initial", dependsOn: ["sites"] }],
  ["redirects", { latest: "0002_alter_redirect_new_path_help_text", dependsOn: ["sites"] }],
]);

/** `missing` is the dependency that mends it. `isSure` says that no order of the migrations has the model here. */
type Problem = readonly [why: string, help: string, more?: { readonly missing?: Reference; readonly isSure?: boolean }];

export const undeclaredDependency: LintRule = {
  id: "undeclared-dependency",
  severity: "warning",
  summary: "`get_model` of a model that no ancestor creates",
  check,
};

function check(context: LintContext): Finding[] {
  return allCode(context).flatMap((code) =>
    code.models.flatMap((use) => {
      const problem = expects(use, "LookupError") ? undefined : problemWith(context, code.step, use);
      if (!problem) return [];
      const [why, help, { missing, isSure } = {}] = problem;
      const name = quoted(`${use.model.label}.${use.model.name}`);
      const found = finding(undeclaredDependency, { path: code.step.path, line: use.line }, `${name} ${why}`, help);
      return isSure && alwaysRuns(code, use)
        ? { ...found, severity: "error" as const }
        : withDependency(found, missing);
    }),
  );
}

function problemWith(context: LintContext, step: BranchStep, { model }: ModelUse): Problem | undefined {
  const id = modelNamed(`${model.label}.${model.name}`, step.migration.app, context.apps);
  if (id.app && exists(context, step, id)) return undefined;
  const ancestors = [...context.ancestors(step.migration)];
  if (ancestors.some(({ gaps, unreadable }) => unreadable || gaps.some(({ list }) => list !== "replaces")))
    return undefined;
  return id.app ? inRepository(context, step, id, ancestors) : inContrib(context, id, ancestors);
}

function exists(context: LintContext, step: BranchStep, id: ModelId): boolean {
  if (context.stateBefore(step, id).model(id)) return true;
  // Django makes a model such as `Book_authors` for each many-to-many field.
  const owner =
    id.name.includes("_") && modelNamed(`${id.label}.${id.name.split("_")[0]}`, step.migration.app, context.apps);
  return Boolean(owner && context.stateBefore(step, owner).model(owner));
}

function inRepository(
  context: LintContext,
  step: BranchStep,
  id: ModelId,
  ancestors: readonly Migration[],
): Problem | undefined {
  const removal = context.stateBefore(step, id).gone.get(id.key);
  if (removal) {
    const { operation, migration } = removal;
    const [what, help] =
      operation.kind === "RenameModel"
        ? [`renamed it to ${quoted(operation.to.name)}`, `Ask for ${quoted(operation.to.name)}.`]
        : ["deleted it", "Run this code before the model is deleted."];
    return [
      `no longer exists here, as ${quoted(fullName(migration))} has ${what}. \`get_model\` fails with LookupError.`,
      help,
      { isSure: true },
    ];
  }
  const { history, branch } = context;
  const files = [...history.neededFor([id])];
  const isUnclear = history.operationsIn(files).some((each) => each.kind === "Unknown" && namesModel(each.names, id));
  if (isUnclear || maySwapIn(context, id, ancestors) || existsAfterRebase(context, step, id)) return undefined;

  const creator = files.find((file) =>
    history.operationsIn([file]).some((each) => {
      const made = each.kind === "CreateModel" ? each.model : each.kind === "RenameModel" ? each.to : undefined;
      return made?.key === id.key;
    }),
  );
  const fails = "so `get_model` fails with LookupError";
  if (!creator)
    return [
      `is created by no migration, ${fails}.`,
      "Correct the name, or run `makemigrations` and depend on the result.",
      { isSure: !ancestors.some((each) => each.app === id.app && holdsComputedOperations(each, context)) },
    ];
  if (branch.written.ancestors([creator]).has(step.migration))
    return [
      `is created only later, by ${quoted(fullName(creator))}, ${fails}.`,
      "Move this operation after the one that creates the model.",
      { isSure: true },
    ];
  const latest = context.latestAvailable(creator.app, step.migration);
  if (latest && context.ancestors(latest).has(creator)) return undeclared(id.label, nameOfFile(latest.path));
  return undeclared(id.label, nameOfFile(creator.path), `Merge ${quoted(branch.baseName)} into this branch, and add`);
}

/** Such a migration may create a model without spelling out its name. */
function holdsComputedOperations(migration: Migration, { history }: LintContext): boolean {
  return history.operationsIn([migration]).some((each) => each.kind === "Unknown" && !each.resembles);
}

function namesModel(strings: readonly string[], { name }: ModelId): boolean {
  return strings.some((each) => each.toLowerCase() === name.toLowerCase());
}

/** A swappable dependency whose setting was not found may lead to this model's app. */
function maySwapIn({ apps }: LintContext, { name }: ModelId, ancestors: readonly Migration[]): boolean {
  return ancestors.some(({ swappable, app }) =>
    swappable.some(({ setting = "" }) => {
      const isUnknown = [undefined, "auth.User"].includes(apps.modelOfSetting(setting, app));
      return isUnknown && setting.split("_").some((word) => word !== "MODEL" && name.toUpperCase().includes(word));
    }),
  );
}

function existsAfterRebase({ branch }: LintContext, { migration, operation }: BranchStep, id: ModelId): boolean {
  const result = branch.added.find(({ written }) => written === migration)?.result;
  return Boolean(result && States.of(branch.result).before(result, operation, [id]).model(id));
}

/** Other installed apps give no finding: they may have no migrations, or may depend on Django's own. */
function inContrib({ apps }: LintContext, { label }: ModelId, ancestors: readonly Migration[]): Problem | undefined {
  const outside = ancestors.flatMap(({ app, dependencies, swappable }) =>
    [
      ...dependencies.map((each) => each.label),
      ...swappable.map((each) => apps.labelOfSwappable(each, app) ?? ""),
    ].filter((each) => !apps.resolve(each, app)),
  );
  const mayProvide = (other: string): boolean =>
    other === label || (CONTRIB.get(other)?.dependsOn.includes(label) ?? true);
  const known = CONTRIB.get(label);
  return known && !outside.some(mayProvide) ? undeclared(label, known.latest) : undefined;
}

function undeclared(label: string, name: string, add = "Add"): Problem {
  return [
    "is created by no migration that this one depends on. Whenever Django runs this one first, as it may on a new database, `get_model` fails with LookupError.",
    withCode(`${add} to \`dependencies\`:`, dependency(label, name)),
    { missing: { label, name } },
  ];
}
