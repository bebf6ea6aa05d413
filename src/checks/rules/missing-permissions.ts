import type { LintContext } from "../../branch/context.ts";
import { allCode, type StepCode } from "../../branch/step-code.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { expects, type Query } from "../../django/data-code/analyse.ts";
import type { Migration } from "../../django/graph/migration.ts";
import { literal, withCode } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";

/** A model whose rows Django creates after the last migration. */
interface AutoCreatedModel {
  readonly label: string;
  readonly model: string;
  readonly rows: string;
  /** The queries that go wrong when the rows are missing. */
  readonly lookups: RegExp;
  /** The queries that go wrong only if the code also inserts rows. */
  readonly lookupsBeforeInsert?: RegExp;
  /** Django's functions that create the rows. */
  readonly creators: RegExp;
  help(label: string): string;
}

const AUTO_CREATED: readonly AutoCreatedModel[] = [
  {
    label: "auth",
    model: "Permission",
    rows: "permissions",
    lookups: /^(get|get_by_natural_key|first|last|iterate|in_bulk)$/,
    creators: /\.(create_permissions|emit_post_migrate_signal|post_migrate\.send)$/,
    help: (label) =>
      withCode(
        "Create them first, for the app that they belong to:",
        "from django.contrib.auth.management import create_permissions",
        `config = apps.get_app_config(${literal(label)})`,
        "config.models_module = True",
        "create_permissions(config, apps=apps, using=schema_editor.connection.alias, verbosity=0)",
      ),
  },
  {
    label: "contenttypes",
    model: "ContentType",
    rows: "content types",
    // A loop over content types converts old rows. A new database has none, so the loop is harmless there.
    lookups: /^(get|get_by_natural_key)$/,
    lookupsBeforeInsert: /^(first|last)$/,
    creators:
      /\.(create_permissions|(create|update|update_all)_contenttypes|emit_post_migrate_signal|post_migrate\.send)$/,
    help: (label) =>
      withCode(
        "Ask in the way that creates a missing one:",
        `ContentType.objects.get_for_model(apps.get_model(${literal(label)}, ...))`,
      ),
  },
];

export const missingPermissions: LintRule = {
  id: "missing-permissions",
  severity: "warning",
  summary: "A lookup of permissions or content types that do not exist yet",
  check,
};

function check(context: LintContext): Finding[] {
  const forwards = allCode(context).filter(({ backwards }) => !backwards);
  return AUTO_CREATED.flatMap((target) => {
    const creator = forwards.findIndex((each) => creates(target, each));
    return forwards.flatMap((code, index) => {
      const lookup = lookupIn(target, code);
      if (!lookup || (creator >= 0 && creator <= index)) return [];
      if (isCreatedByAncestor(context, target, code, lookup)) return [];
      const outcome = lookup.method.startsWith("get") ? "fails with DoesNotExist" : "finds none";
      return finding(
        missingPermissions,
        { path: code.step.path, line: lookup.line },
        `Django creates ${target.rows} only after all migrations have run, so on a new database this lookup ${outcome}.`,
        target.help(code.step.migration.app.label),
      );
    });
  });
}

function isOn(target: AutoCreatedModel, { model, via }: Query): boolean {
  return via.length === 0 && model.label === target.label && model.name.toLowerCase() === target.model.toLowerCase();
}

/** The first query that goes wrong when the rows are missing. */
function lookupIn(target: AutoCreatedModel, { queries }: StepCode): Query | undefined {
  const inserts = queries.some(({ write }) => write === "insert");
  // Revoking, renaming or deleting rows works even when there are none.
  const related = queries.filter(({ write, via }) => write && via.length > 0);
  const onlyRevokes = related.length > 0 && related.every(({ method }) => method === "remove");
  const changesThem = queries.some(
    (each) => each.write && isOn(target, each.write === "delete" ? { ...each, via: [] } : each),
  );
  return queries.find((query) => {
    const mayMatter = target.lookups.test(query.method) || (inserts && target.lookupsBeforeInsert?.test(query.method));
    if (!isOn(target, query) || !mayMatter) return false;
    if (!query.method.startsWith("get")) return !onlyRevokes && !changesThem;
    return !["DoesNotExist", "ObjectDoesNotExist"].some((name) => expects(query, name));
  });
}

function creates(target: AutoCreatedModel, { imports, queries }: StepCode): boolean {
  const makesRows = ({ write, method }: Query): boolean =>
    write === "insert" || /^(get_for_model|update_or)/.test(method);
  return (
    imports.some(({ name }) => target.creators.test(name)) ||
    queries.some((query) => isOn(target, query) && makesRows(query))
  );
}

/** Searches the source for a parent that has Django create all rows, or an ancestor that creates the ones looked up. */
function isCreatedByAncestor(
  context: LintContext,
  target: AutoCreatedModel,
  { step }: StepCode,
  { sought }: Query,
): boolean {
  const parents = context.branch.written.parents(step.migration);
  const createsAll = ({ file }: Migration): boolean =>
    (file.text.match(/\b\w+(?=\()/g) ?? []).some((called) => target.creators.test(`.${called}`));
  const createsThese = (migration: Migration): boolean =>
    migration !== step.migration &&
    [target.model, "create(", ...sought].every((text) => migration.file.text.includes(text));
  return parents.some(createsAll) || (sought.length > 0 && [...context.ancestors(step.migration)].some(createsThese));
}
