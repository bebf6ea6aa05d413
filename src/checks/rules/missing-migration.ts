/** A forgotten `makemigrations`, as far as plain fields show it. Anything less sure is left to `verify`, which is exact. */
import type { LintContext } from "../../branch/context.ts";
import { groupBy } from "../../core/collections.ts";
import { type Finding, finding, type Place } from "../../core/finding.ts";
import { bytesIfFile, folderOf, joinPath } from "../../core/tree.ts";
import { listed, quoted, shellWord } from "../../core/words.ts";
import type { App } from "../../django/graph/migration.ts";
import { changedClassesIn, type ModelClass } from "../../django/project/model-classes.ts";
import { type Attributes, attributesOf, CLASS, differingKeys } from "../../django/state/attributes.ts";
import type { Field } from "../../django/state/definitions.ts";
import { effectOfArgument, storedAs } from "../../django/state/fields.ts";
import { mentioning } from "../../django/state/model-history.ts";
import { modelIn } from "../../django/state/model-id.ts";
import { hasTable } from "../../django/state/state.ts";
import { States } from "../../django/state/states.ts";
import { PythonFile } from "../../python/file.ts";
import type { Definition } from "../../python/modules.ts";
import type { LintRule } from "./support/lint-rule.ts";

export const missingMigration: LintRule = {
  id: "missing-migration",
  severity: "error",
  summary: "A change to the models that no migration holds",
  check,
};

/** A class as the branch has it, and as it was in the same file at the merge base. */
interface ChangedClass {
  readonly app: App;
  readonly path: string;
  readonly after: ModelClass;
  readonly before: ModelClass | undefined;
}

interface Change extends Place {
  readonly kind: "adds" | "alters" | "removes";
  readonly model: string;
  /** The field's name, or the model's own. */
  readonly name: string;
}

/** One finding for each app, since one command mends them all. */
function check(context: LintContext): Finding[] {
  return [...groupBy(changedClasses(context), ({ app }) => app)].flatMap(([app, classes]) => {
    const missing = classes.flatMap((changed) => unfollowed(context, changed));
    const [first] = missing;
    if (!first || hasUnreadOperations(context, app, missing)) return [];
    const phrases = [...groupBy(missing, ({ kind }) => kind)].map(
      ([kind, some]) =>
        `${kind} ${listed(some.map(({ model, name }) => (name === model ? `the model ${quoted(name)}` : quoted(`${model}.${name}`))))}`,
    );
    const message = `The branch ${phrases.join(", and ")}. No migration does that, so the database will not match the models.`;
    const help = `Run ${quoted(`python manage.py makemigrations ${shellWord(app.label)}`)}, and commit the new file.`;
    return { ...finding(missingMigration, first, message, help), severity: "warning" };
  });
}

function changedClasses({ branch, apps }: LintContext): ChangedClass[] {
  return branch.changedPaths.flatMap((path) => {
    const folder = /^(?:(.*)\/)?models(?:\.py|\/.+\.py)$/.exec(path);
    const app = folder && apps.all.find((each) => each.path === joinPath(folder[1] ?? "", "migrations"));
    if (!app) return [];
    const [old = "", now = ""] = [branch.trees.mergeBase, branch.trees.head].map((tree) => {
      const bytes = bytesIfFile(tree, path);
      return bytes && PythonFile.of(bytes).text;
    });
    const earlier = changedClassesIn(old, now);
    return [...changedClassesIn(now, old)].map(([name, after]) => ({ app, path, after, before: earlier.get(name) }));
  });
}

function changesIn({ path, before, after }: ChangedClass): Change[] {
  const model = after.name;
  const removed = [...(before?.fields.keys() ?? [])].filter((name) => !after.names.has(name));
  return [
    ...[...after.fields].flatMap(([name, { field, line }]): Change[] => {
      if (!before?.names.has(name)) return [{ kind: "adds", model, name, path, line }];
      const old = before.fields.get(name)?.field;
      return old && changedInSchema(old, field).length > 0 ? [{ kind: "alters", model, name, path, line }] : [];
    }),
    ...removed.map((name): Change => ({ kind: "removes", model, name, path, line: after.line })),
  ];
}

function inFull(field: Field): Attributes {
  return attributesOf(field, { withDefaults: true });
}

/** The attributes that need SQL, and whose old and new values are both literals. */
function changedInSchema(old: Field, field: Field): string[] {
  const [before, after] = [inFull(old), inFull(field)];
  const isLiteral = (text = "None"): boolean => /^(True|False|None|\d+|".*")$/.test(text);
  return differingKeys(before, after).filter((name) =>
    name === CLASS
      ? storedAs(old.type) !== storedAs(field.type)
      : effectOfArgument(field, name) === "schema" && [before, after].every((each) => isLiteral(each.get(name)?.text)),
  );
}

/** The class in its whole module, if it is what the app's `models` module has under its name. */
function definitionOf(
  context: LintContext,
  { app, path, after: { name, line } }: ChangedClass,
): Definition | undefined {
  const location = joinPath(folderOf(app.path), "models");
  const found = context.modules(context.branch.trees.head).descend({ kind: "module", location }, [name]);
  return found.kind === "definition" && found.path === path && found.binding.line === line ? found : undefined;
}

function unfollowed(context: LintContext, changed: ChangedClass): Change[] {
  const changes = changesIn(changed);
  if (changes.length === 0) return [];
  const { name, line } = changed.after;
  const id = modelIn(changed.app, name);
  const model = States.of(context.branch.result).atEnd([id]).model(id);
  const isUnsure = model
    ? model.unknown || !hasTable(model)
    : changed.before || mentioning(context.history.migrations, [name]).length > 0;
  const missing = isUnsure
    ? []
    : changes.filter((change) => !isFollowed(changed, change, model?.fields.get(change.name)));
  const definition = missing.length > 0 && definitionOf(context, changed);
  if (!definition) return [];
  if (model) return missing.filter((each) => each.kind !== "removes" || !mayInherit(context, definition, each.name));
  return isModelClass(context, definition) ? [{ kind: "adds", model: name, name, path: changed.path, line }] : [];
}

/** True also when that cannot be told. */
function isFollowed(changed: ChangedClass, { kind, name }: Change, inState?: Field): boolean {
  if (kind === "adds") return inState !== undefined;
  if (!inState || inState.unknown) return true;
  if (kind === "removes") return false;
  const [old, field] = [changed.before, changed.after].map((each) => each?.fields.get(name)?.field);
  if (!old || !field) return true;
  const differsFromOld = differingKeys(inFull(old), inFull(inState));
  return changedInSchema(old, field).every((attribute) => differsFromOld.includes(attribute));
}

const DJANGO_MODEL = /^django\.(db|contrib\.gis\.db)\.models\.(base\.)?Model$/;

function isModelClass(context: LintContext, definition: Definition): boolean {
  return (
    context
      .modules(context.branch.trees.head)
      .outsideBases(definition)
      ?.some((base) => DJANGO_MODEL.test(base)) ?? false
  );
}

/** A field that leaves a class may have moved to an abstract base, also to one in an installed package. */
function mayInherit(context: LintContext, definition: Definition, name: string): boolean {
  const found = context.modules(context.branch.trees.head).descend(definition, [name]);
  // `makemigrations` adds an `id` where a class declares no primary key.
  if (name === "id" || found.kind !== "missing") return true;
  return !context
    .modules(context.branch.trees.head)
    .outsideBases(definition)
    ?.every((base) => DJANGO_MODEL.test(base));
}

/** A custom or computed operation may do what seems to be missing. */
function hasUnreadOperations(context: LintContext, app: App, changes: readonly Change[]): boolean {
  const ofApp = context.history.migrations.filter((each) => each.app === app);
  const suspects = [
    ...context.migrations.filter((each) => each.app === app),
    ...mentioning(
      ofApp,
      changes.map(({ name }) => name),
    ),
  ];
  return context.history.operationsIn(suspects).some(({ kind }) => kind === "Unknown");
}
