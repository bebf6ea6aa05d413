/** A forgotten `makemigrations`, as far as plain fields show it. Anything less sure is left to `verify`, which is exact. */
import type { LintContext } from "../../branch/context.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { baseName, bytesIfFile, folderOf, joinPath } from "../../core/tree.ts";
import { listed, quoted, shellWord } from "../../core/words.ts";
import type { App } from "../../django/graph/migration.ts";
import { type ModelClass, mayChangeFields, modelClassesIn } from "../../django/project/model-classes.ts";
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

interface Change {
  readonly kind: "adds" | "removes" | "alters";
  readonly name: string;
  readonly line: number;
}

function check(context: LintContext): Finding[] {
  return changedClasses(context).flatMap((changed) => {
    const changes = changesIn(changed);
    return changes.length > 0 && isTheModel(context, changed) ? unfollowed(context, changed, changes) : [];
  });
}

function changedClasses({ branch, apps }: LintContext): ChangedClass[] {
  return branch.changedPaths.flatMap((path) => {
    const folder = /^(?:(.*)\/)?models(?:\.py|\/.+\.py)$/.exec(path);
    const app = folder && apps.all.find((each) => each.path === joinPath(folder[1] ?? "", "migrations"));
    if (!app) return [];
    const [old, now] = [branch.trees.mergeBase, branch.trees.head].map((tree) => {
      const bytes = bytesIfFile(tree, path);
      return bytes && PythonFile.of(bytes);
    });
    if (!now || !mayChangeFields(old?.text ?? "", now.text)) return [];
    const earlier = old && modelClassesIn(old);
    return [...modelClassesIn(now)].map(([name, after]) => ({ app, path, after, before: earlier?.get(name) }));
  });
}

function changesIn({ before, after }: ChangedClass): Change[] {
  const removed = [...(before?.fields.keys() ?? [])].filter((name) => !after.names.has(name));
  return [
    ...[...after.fields].flatMap(([name, { field, line }]): Change[] => {
      if (!before?.names.has(name)) return [{ kind: "adds", name, line }];
      const old = before.fields.get(name)?.field;
      return old && changedInSchema(old, field).length > 0 ? [{ kind: "alters", name, line }] : [];
    }),
    ...removed.map((name): Change => ({ kind: "removes", name, line: after.definition.line })),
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

function definitionOf({ path, after }: ChangedClass): Definition {
  return { kind: "definition", path, binding: after.definition };
}

/** Whether this class is what the app's `models` module has under its name. */
function isTheModel(context: LintContext, { app, after: { definition } }: ChangedClass): boolean {
  const location = joinPath(folderOf(app.path), "models");
  const found = context.modules(context.branch.trees.head).descend({ kind: "module", location }, [definition.name]);
  return found.kind === "definition" && found.binding === definition;
}

function unfollowed(context: LintContext, changed: ChangedClass, changes: readonly Change[]): Finding[] {
  const { app, path, before, after } = changed;
  const { name, line } = after.definition;
  const id = modelIn(app, name);
  const model = States.of(context.branch.result).atEnd([id]).model(id);
  const warn = (at: number, message: string): Finding[] => {
    const help = `Run ${quoted(`python manage.py makemigrations ${shellWord(app.label)}`)}, and commit the new file.`;
    return hasUnreadOperations(
      context,
      app,
      changes.map((each) => each.name),
    )
      ? []
      : [{ ...finding(missingMigration, { path, line: at }, message, help), severity: "warning" }];
  };
  if (!model) {
    const isNew =
      !before && isModelClass(context, changed) && mentioning(context.history.migrations, [name]).length === 0;
    return isNew ? warn(line, `The branch adds the model ${quoted(name)}, and no migration creates its table.`) : [];
  }
  if (model.unknown || !hasTable(model)) return [];

  const missing = changes.filter((change) => !isFollowed(context, changed, change, model.fields.get(change.name)));
  const phrases = (["adds", "alters", "removes"] as const).flatMap((kind) => {
    const names = missing.flatMap((each) => (each.kind === kind ? quoted(`${name}.${each.name}`) : []));
    return names.length > 0 ? `${kind} ${listed(names)}` : [];
  });
  const [first] = missing;
  const message = `In ${quoted(baseName(path))} the branch ${listed(phrases)}, and no migration does, so the table will not match the model.`;
  return first ? warn(first.line, message) : [];
}

/** True also when that cannot be told. */
function isFollowed(context: LintContext, changed: ChangedClass, { kind, name }: Change, inState?: Field): boolean {
  if (kind === "adds") return inState !== undefined;
  if (!inState || inState.unknown) return true;
  if (kind === "removes") return mayInherit(context, changed, name);
  const [old, field] = [changed.before, changed.after].map((each) => each?.fields.get(name)?.field);
  if (!old || !field) return true;
  const differsFromOld = differingKeys(inFull(old), inFull(inState));
  return changedInSchema(old, field).every((attribute) => differsFromOld.includes(attribute));
}

function outsideBasesOf(context: LintContext, changed: ChangedClass): string[] | undefined {
  return context.modules(context.branch.trees.head).outsideBases(definitionOf(changed));
}

const DJANGO_MODEL = /^django\.(db|contrib\.gis\.db)\.models\.(base\.)?Model$/;

function isModelClass(context: LintContext, changed: ChangedClass): boolean {
  return outsideBasesOf(context, changed)?.some((base) => DJANGO_MODEL.test(base)) ?? false;
}

/** A field that leaves a class may have moved to an abstract base, also to one in an installed package. */
function mayInherit(context: LintContext, changed: ChangedClass, name: string): boolean {
  const found = context.modules(context.branch.trees.head).descend(definitionOf(changed), [name]);
  // `makemigrations` adds an `id` where a class declares no primary key.
  if (name === "id" || found.kind !== "missing") return true;
  return !outsideBasesOf(context, changed)?.every((base) => DJANGO_MODEL.test(base));
}

/** A custom or computed operation may do what seems to be missing. */
function hasUnreadOperations(context: LintContext, app: App, names: readonly string[]): boolean {
  const ofApp = context.history.migrations.filter((each) => each.app === app);
  const suspects = [...context.migrations.filter((each) => each.app === app), ...mentioning(ofApp, names)];
  return context.history.operationsIn(suspects).some(({ kind }) => kind === "Unknown");
}
