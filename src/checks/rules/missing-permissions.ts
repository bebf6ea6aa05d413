import { type Finding, finding } from "../../core/finding.ts";
import { expects, type Query } from "../../django/data-code/analyse.ts";
import type { Migration } from "../../django/graph/migration.ts";
import type { LintContext } from "./support/context.ts";
import { literal, withCode } from "./support/help.ts";
import { allRuns, type Run } from "./support/runs.ts";

interface Table {
  readonly label: string;
  readonly model: string;
  readonly rows: string;
  /** The queries that go wrong when the rows are missing. */
  readonly lookups: RegExp;
  /** Those that go wrong only if the code builds new rows on what it finds. */
  readonly whenBuiltOn?: RegExp;
  /** The functions of Django's that create the rows. */
  readonly creators: RegExp;
  help(label: string): string;
}

const TABLES: readonly Table[] = [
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
    // Code that goes through the content types there are is converting old rows, of which a new database has none.
    lookups: /^(get|get_by_natural_key)$/,
    whenBuiltOn: /^(first|last)$/,
    creators:
      /\.(create_permissions|(create|update|update_all)_contenttypes|emit_post_migrate_signal|post_migrate\.send)$/,
    help: (label) =>
      withCode(
        "Ask in the way that creates a missing one:",
        `ContentType.objects.get_for_model(apps.get_model(${literal(label)}, ...))`,
      ),
  },
];

export function missingPermissions(context: LintContext): Finding[] {
  const runs = allRuns(context).filter(({ backwards }) => !backwards);
  return TABLES.flatMap((table) =>
    runs.flatMap((run, index) => {
      const lookup = run.queries.find((query) => isLookup(table, run, query));
      if (!lookup || runs.slice(0, index + 1).some((each) => creates(table, each))) return [];
      if (isCreatedByAncestor(context, table, run, lookup)) return [];
      const outcome = lookup.method.startsWith("get") ? "fails with DoesNotExist" : "finds none";
      return finding(
        "missing-permissions",
        { path: run.step.path, line: lookup.line },
        `Django creates ${table.rows} only after all migrations have run, so on a new database this lookup ${outcome}.`,
        table.help(run.step.migration.app.label),
      );
    }),
  );
}

function isOn(table: Table, { model, via }: Query): boolean {
  return via.length === 0 && model.label === table.label && model.name.toLowerCase() === table.model.toLowerCase();
}

function isLookup(table: Table, { queries }: Run, query: Query): boolean {
  const inserts = queries.some(({ write }) => write === "insert");
  const mayMatter = table.lookups.test(query.method) || (inserts && table.whenBuiltOn?.test(query.method));
  if (!isOn(table, query) || !mayMatter) return false;
  if (query.method.startsWith("get"))
    return !["DoesNotExist", "ObjectDoesNotExist"].some((name) => expects(query, name));
  // Revoking, renaming or deleting the rows that are there is right whether there are any or not.
  const changes = queries.filter(({ write, via }) => write && via.length > 0);
  if (changes.length > 0 && changes.every(({ method }) => method === "remove")) return false;
  return !queries.some((other) =>
    other.write === "delete" ? isOn(table, { ...other, via: [] }) : other.write && isOn(table, other),
  );
}

function creates(table: Table, { imports, queries }: Run): boolean {
  const makesRows = ({ write, method }: Query): boolean =>
    write === "insert" || /^(get_for_model|update_or)/.test(method);
  return (
    imports.some(({ name }) => table.creators.test(name)) ||
    queries.some((query) => isOn(table, query) && makesRows(query))
  );
}

/** Judged by text: a parent has Django create them all, or some ancestor creates the very rows that are sought. */
function isCreatedByAncestor(context: LintContext, table: Table, { step }: Run, { sought }: Query): boolean {
  const parents = context.branch.written.parents(step.migration);
  const createsAll = ({ file }: Migration): boolean =>
    (file.text.match(/\b\w+(?=\()/g) ?? []).some((called) => table.creators.test(`.${called}`));
  const createsThese = (migration: Migration): boolean =>
    migration !== step.migration &&
    [table.model, "create(", ...sought].every((text) => migration.file.text.includes(text));
  return parents.some(createsAll) || (sought.length > 0 && [...context.ancestors(step.migration)].some(createsThese));
}
