import type { LintContext } from "../../branch/context.ts";
import { allCode } from "../../branch/step-code.ts";
import { uniqueBy } from "../../core/collections.ts";
import { type Finding, finding, type Place } from "../../core/finding.ts";
import { folderOf, isWithin } from "../../core/tree.ts";
import { quoted } from "../../core/words.ts";
import type { ImportUse } from "../../django/data-code/analyse.ts";
import type { Migration } from "../../django/graph/migration.ts";
import { modelNamed } from "../../django/state/model-id.ts";
import { getModel, literal, withCode } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";
import { mayUseLiveModels } from "./support/live-code.ts";

/** An import of today's code, and what to write in its place. */
interface LiveImport {
  readonly name: string;
  /** Undefined for code that is not a model. */
  readonly replacement: string | undefined;
  /** For such code, whether it is given the historical models or uses none. */
  readonly isHarmless?: boolean;
}

const MANAGER = /^(?<owner>.*\w)\.(objects|_default_manager|_base_manager)$/;
const IN_MODELS = /^(?<owner>(?!django\.db\.)(.*\.)?models\.(\w+\.)*?[A-Z]\w*[a-z]\w*)(\.|\(|$)/;
const MODEL_LOADERS =
  /^(django\.contrib\.auth\.get_user_model|django\.apps\.(registry\.)?apps\.(get_app_config\(\)\.)?get_model|swapper\.load_model|oscar\.core\.loading\.get_model)(?=\(|$)/;

export const modelImport: LintRule = {
  id: "model-import",
  severity: "warning",
  summary: "Data code that uses live models or other project code",
  check,
};

function check(context: LintContext): Finding[] {
  const found = allCode(context).flatMap(({ step: { migration }, imports }) =>
    imports.flatMap((use) => {
      const live = liveImportOf(context, migration, use);
      return live ? [{ ...live, path: migration.path, line: use.line }] : [];
    }),
  );
  // A harmless use of a helper must not hide another.
  const worstFirst = found.toSorted((a, b) => Number(a.isHarmless ?? false) - Number(b.isHarmless ?? false));
  return uniqueBy(worstFirst, ({ path, name }) => `${path} ${name}`).map((each) => report(each, each));
}

function report({ name, replacement, isHarmless }: LiveImport, place: Place): Finding {
  if (replacement)
    return finding(
      modelImport,
      place,
      `${quoted(name)} gives today's model, not the one of this point in history. Once that model changes, this migration can fail on every new database.`,
      withCode("Take the model from the function's first argument:", replacement),
    );
  const changes = `${quoted(name)} is project code. It will change while this migration must not`;
  const copy = `Copy what the migration needs from ${quoted(name)} into this file`;
  return isHarmless
    ? { ...finding(modelImport, place, `${changes}.`, `${copy}, or keep it as it is.`), severity: "note" }
    : finding(
        modelImport,
        place,
        `${changes}, and any model that it uses is today's.`,
        `${copy}, and take models from \`apps.get_model\`.`,
      );
}

function liveImportOf(context: LintContext, migration: Migration, use: ImportUse): LiveImport | undefined {
  // No real name is this long, and the patterns below would be slow on one.
  if (use.name.length > 500) return undefined;
  const loader = MODEL_LOADERS.exec(use.name)?.[0];
  if (loader) return { name: loader, replacement: replacementFor(loader, use) };
  const name = use.name.replace(/\(\).*/, "");
  const modules = context.modules(context.branch.trees.head);
  const isProjectCode = modules.isProjectCode(name, migration.path);

  const managed = MANAGER.exec(use.name)?.groups?.owner;
  const inModels = IN_MODELS.exec(name)?.groups?.owner;
  const model = managed ?? (inModels && (isProjectCode || name.startsWith("django.contrib.")) ? inModels : undefined);
  const kind = model && kindOfClass(context, migration, model, managed !== undefined);
  if (model && kind === "model")
    return { name: model, replacement: getModel({ label: labelOf(context, migration, model), name: lastPart(model) }) };
  // Constants pass, and so do helpers written for migrations.
  const isCalled = use.args !== undefined || name !== use.name;
  if (!isProjectCode || !isCalled || isForMigrations(name) || kind === "constant") return undefined;
  return { name, replacement: undefined, isHarmless: use.getsApps || !mayUseLiveModels(modules, name, migration.path) };
}

function replacementFor(loader: string, { args = [] }: ImportUse): string {
  if (loader.endsWith("get_user_model")) return "User = apps.get_model(settings.AUTH_USER_MODEL)";
  if (loader.includes("get_app_config")) return "apps.get_app_config(...).get_model(...)";
  return `apps.get_model(${args.map((each) => (each === undefined ? "..." : literal(each))).join(", ") || "..."})`;
}

const DJANGOS_MODELS = /\.(User|Group|Permission|ContentType|Site|Session|LogEntry|FlatPage|Redirect)$/;

/** A models module also holds enumerations and exceptions, which are harmless, and other classes, which are code. */
function kindOfClass(
  context: LintContext,
  migration: Migration,
  name: string,
  hasManager: boolean,
): "model" | "constant" | "code" {
  const modules = context.modules(context.branch.trees.head);
  const found = modules.resolve(name, migration.path);
  const bases = found.kind === "definition" ? modules.outsideBases(found) : undefined;
  if (bases?.some((base) => /(Choices|Enum|Flag|Exception|Error)$/.test(base))) return "constant";
  if (bases?.length === 0) return "code";
  if (hasManager || bases?.some((base) => base.endsWith(".Model"))) return "model";
  if (name.startsWith("django.")) return DJANGOS_MODELS.test(name) ? "model" : "constant";
  // The bases of other packages say nothing, but every model is created by a migration.
  const id = modelNamed(`${labelOf(context, migration, name)}.${lastPart(name)}`, migration.app, context.apps);
  return context.stateAfter(migration, id).model(id) || context.modelOnBase(id) ? "model" : "code";
}

function isForMigrations(name: string): boolean {
  return /^\.\w/.test(name) || /migrat/i.test(name.slice(0, name.lastIndexOf(".")));
}

function labelOf(context: LintContext, migration: Migration, model: string): string {
  const found = context.modules(context.branch.trees.head).resolve(model, migration.path);
  const owners = context.apps.all.filter(
    ({ path }) => found.kind === "definition" && isWithin(found.path, folderOf(path)),
  );
  const parts = model.split(".");
  return owners.at(-1)?.label ?? (parts[parts.lastIndexOf("models") - 1] || migration.app.label);
}

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}
