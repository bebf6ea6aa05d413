/** A migration counts as read only if nothing else in its file can change its attributes. This finds what can. */
import { groupBy, reachable, uniqueBy } from "../../core/collections.ts";
import { quoted } from "../../core/words.ts";
import { type Binding, namespaceOf } from "../../python/namespace.ts";
import { assigns, dottedName, type Node, type Statement, statementsInScope, walk } from "../../python/syntax.ts";
import { around, callAround, isWrittenTo, statementAround, type Use, usesOnImport } from "../../python/uses.ts";
import type { Class, List, Variables } from "../../python/variables.ts";
import type { Scope } from "../state/values.ts";

export const ATTRIBUTES = ["operations", "dependencies", "run_before", "replaces", "atomic", "initial"] as const;
export type AttributeName = (typeof ATTRIBUTES)[number];

export interface Doubt {
  readonly attributes: readonly AttributeName[];
  readonly code: Node;
  /** The subject of "... may change the attributes". */
  readonly cause: string;
  /** Whether this is a usual way to give a list its items, so that the list is taken for computed. */
  readonly fillsList?: boolean;
}

interface Reading {
  readonly scope: Scope;
  readonly variables: Variables;
  readonly definition: Class;
  /** The Migration class, and its ancestors in this file. */
  readonly classes: readonly Class[];
  readonly lists: ReadonlyMap<AttributeName, List | undefined>;
}

/** With these, code reaches a variable without naming it. */
const REFLECTION = "globals locals vars exec eval __import__ currentframe _getframe __subclasses__".split(" ");
const RUNS_OPERATIONS = /^(apply|unapply|mutate_state)$/;
const MAKES_INSTANCES = /^__(new|getattribute|setattr|init_subclass|class|dict|bases)__$/;
const READS_ONLY =
  /^(len|list|tuple|set|dict|sorted|reversed|max|min|str|print|zip|enumerate)$|\.(keys|values|items|get|copy|index|count|join|format)$/;

export function findDoubts(reading: Reading): Doubt[] {
  const doubts = [
    ...reading.classes.flatMap((each) => inClass(each, reading)),
    ...inBindings(reading),
    ...(isOnlyDeclarations(reading) ? [] : inUses(reading)),
  ];
  return uniqueBy(doubts, ({ code, attributes }) => `${code.start} ${attributes}`);
}

const TELLING_WORD = new RegExp(`\\b(${[...ATTRIBUTES, ...REFLECTION].join("|")})\\b`, "g");

/**
 * Whether the file is imports and functions, and then one plain class that names each attribute once. Most files are. No
 * function can reach a class that does not exist yet, except through its caller's frame.
 */
function isOnlyDeclarations({ scope: { file }, definition }: Reading): boolean {
  const { body } = file.module;
  const setsAttribute = (each: Statement): boolean =>
    each.kind === "assign" && each.targets.length === 1 && ATTRIBUTES.some((name) => assigns(each, name));
  return (
    body.at(-1) === definition &&
    body.slice(0, -1).every(({ kind }) => kind === "import" || kind === "function") &&
    definition.body.every(setsAttribute) &&
    file.slice(definition).match(TELLING_WORD)?.length === definition.body.length &&
    !/_getframe|currentframe/.test(file.text)
  );
}

/** Whether a base class sets or overrides anything that decides what a migration does. */
export function overridesAnything({ body, decorators }: Class): boolean {
  const matters = (name: string): boolean =>
    [...ATTRIBUTES, "__init__"].includes(name) || RUNS_OPERATIONS.test(name) || MAKES_INSTANCES.test(name);
  return decorators.length > 0 || [...namespaceOf(body).names.keys()].some(matters);
}

function inClass(definition: Class, { scope }: Reading): Doubt[] {
  const { decorators, body, bases } = definition;
  const heading = scope.file.text.slice(bases.at(-1)?.end ?? definition.start, body[0]?.start).split(":")[0] ?? "";
  const overrides = [...namespaceOf(body).names.keys()].flatMap((name) => {
    const attributes = RUNS_OPERATIONS.test(name)
      ? (["operations"] as const)
      : MAKES_INSTANCES.test(name) && ATTRIBUTES;
    const code = attributes && body.find((each) => namespaceOf([each]).names.has(name));
    return attributes && code ? { attributes, code, cause: `Its own ${quoted(name)}` } : [];
  });
  return [
    ...decorators.map((code) => ({ attributes: ATTRIBUTES, code, cause: "This decorator" })),
    ...(/\bmetaclass\b|\*\*/.test(heading)
      ? [{ attributes: ATTRIBUTES, code: bases[0] ?? definition, cause: "Its metaclass" }]
      : []),
    ...overrides,
  ];
}

/** A name that is bound again no longer means the class, or what was imported from Django. */
function inBindings({ scope, definition }: Reading): Doubt[] {
  const { body } = scope.file.module;
  const isDjangos = (binding: Binding): boolean => binding.kind === "alias" && /^django\b/.test(binding.name);
  const isInClass = (name: string): boolean => namespaceOf(definition.body).names.has(name);
  const shadowed = [...namespaceOf(body).names].flatMap(([name, bindings]) =>
    scope.imports.get(name)?.startsWith("django.db") &&
    !["Migration", ...ATTRIBUTES].includes(name) &&
    (isInClass(name) || !bindings.every(isDjangos))
      ? name
      : [],
  );
  return [...statementsInScope(body), ...definition.body].flatMap((code): Doubt[] => {
    if (code === definition || (code.start < definition.start && shadowed.length === 0)) return [];
    const { names, stars } = namespaceOf([code]);
    if (code.start >= definition.end && (names.has("Migration") || stars.length > 0))
      return [{ attributes: ATTRIBUTES, code, cause: "This second `Migration`" }];
    const name = shadowed.find((each) => names.get(each)?.some((binding) => !isDjangos(binding)));
    return name ? [{ attributes: ["operations"], code, cause: `This second ${quoted(name)}` }] : [];
  });
}

function inUses(reading: Reading): Doubt[] {
  const { scope, variables, classes, lists } = reading;
  const { file } = scope;
  const watched = [...lists].flatMap(([attribute, list]) => [
    ...[attribute, ...namesOf(list)].map((name) => ({ name, attribute, part: undefined })),
    ...partsOf(list, reading).flatMap((part) => namesOf(part).map((name) => ({ name, attribute, part }))),
  ]);
  const byName = groupBy(watched, ({ name }) => name);
  const methods = classes.flatMap(({ body }) => body.filter((each) => each.kind === "function"));
  const classNames = new Set(classes.map(({ name }) => name));
  const selves = methods.flatMap(({ parameters }) => parameters[0]?.name ?? []);
  const definitions = [...statementsInScope(file.module.body)]
    .filter((each) => each.kind === "function" || each.kind === "class")
    .filter((each) => !classes.includes(each as Class));
  const constructors = methods.filter(({ name }) => name === "__init__");
  const names = new Set([...byName.keys(), ...classNames, ...selves, "__name__", "modules", ...REFLECTION]);

  const ofUses = usesOnImport(file, names, [...definitions, ...methods], constructors).flatMap((use): Doubt[] => {
    const isUnderstood = variables.understood.has(use.node);
    const [{ name, kind }, code] = [use.node, statementAround(use)];
    const outer = new Set([...around(use)].map(({ node }) => node));
    const isOfClass = (node: Node): boolean =>
      node.kind === "name" &&
      (classNames.has(node.name) || methods.some((each) => outer.has(each) && each.parameters[0]?.name === node.name));
    if ((isOfClass(use.node) && !isUnderstood && handsOver(use)) || isReflection(use))
      return [{ attributes: ATTRIBUTES, code, cause: "This code" }];
    // Others share these names, as in `transaction.atomic` and `migrations.operations.RunSQL`.
    if (use.node.kind === "attribute" ? !isOfClass(use.node.object) : !isVariable(use, reading)) return [];
    return (byName.get(name) ?? []).flatMap(({ attribute, part }) => {
      // A constant is read from its own assignment, which misses what is added under another name.
      const isAccountedFor = isUnderstood && !(part && part.names.size > 1 && callAround(use).isCallee);
      if (isAccountedFor || (part && (kind !== "name" || !mayChange(use, part, reading)))) return [];
      const fillsList =
        !part && (constructors.some((each) => outer.has(each)) || variables.named(name, undefined) !== undefined);
      return { attributes: [attribute], code, cause: "This code", fillsList };
    });
  });
  return [...ofUses, ...patchesOfDjango(scope)];
}

/** Whether a name means a variable of the module or of the class, and not an import or a function's own variable. */
function isVariable(use: Use, { scope, variables, classes }: Reading): boolean {
  const { name, start } = use.node;
  const owner = [...around(use)].find(({ node }) => node.kind === "class" || node.kind === "function")?.node;
  const isInClass = classes.some(
    (each) =>
      each === owner &&
      each.body.some(
        (statement) =>
          statement.start <= start &&
          namespaceOf([statement]).names.has(name) &&
          (statement.end <= start || !scope.imports.has(name)),
      ),
  );
  return isInClass || (variables.named(name, undefined) !== undefined && !scope.imports.has(name));
}

/** Every name of a list, and of the lists that it was copied from. */
function namesOf(list: List | undefined): string[] {
  return [...reachable(list ? [list] : [], ({ sources }) => sources)].flatMap(({ names }) => [...names]);
}

/** The variables that the items of a list are made of, such as a field that an operation is given by name. */
function partsOf(list: List | undefined, { scope, variables, definition }: Reading): List[] {
  const hasVariables = [scope.file.module.body, definition.body].some((body) =>
    [...namespaceOf(body).names].some(
      ([name, bindings]) =>
        !ATTRIBUTES.includes(name as AttributeName) && bindings.some(({ kind }) => kind === "value"),
    ),
  );
  if (!list || !hasVariables) return [];
  const namedIn = (nodes: readonly Node[]): List[] =>
    [...walk(nodes)].flatMap((node) =>
      node.kind === "name" && scope.definitions(node.name).some(({ kind }) => kind === "assign")
        ? (variables.named(node.name, definition) ?? [])
        : [],
    );
  const items = variables.entriesOf(list).flatMap(({ kind, node }) => (kind === "item" ? node : []));
  return [...reachable(namedIn(items), (part) => namedIn(variables.entriesOf(part).map(({ node }) => node)))];
}

function mayChange(use: Use, part: List, { scope, variables }: Reading): boolean {
  if (isWrittenTo(use)) return true;
  const entries = variables.entriesOf(part);
  const isMutable =
    (!part.isTuple && entries.every(({ kind }) => kind === "item")) ||
    [...walk(entries.map(({ node }) => node))].some(
      (node) => node.kind === "dict" || (node.kind === "call" && scope.pathOf(node.callee)?.startsWith("django.db.")),
    );
  if (!isMutable) return false;
  const { call, isCallee } = callAround(use);
  if (!call) return statementAround(use).kind !== "assign";
  const called = dottedName(call.callee) ?? (call.callee.kind === "attribute" ? `.${call.callee.name}` : "");
  return !READS_ONLY.test(called) && (isCallee || !/(^|\.)[A-Z]\w*$|\.(append|extend|insert)$/.test(called));
}

/** Whether other code gets the class or its instance, and not just one attribute, which is judged by its own name. */
function handsOver({ parent }: Use): boolean {
  const outer = parent?.node;
  if (outer?.kind === "attribute")
    return RUNS_OPERATIONS.test(outer.name) || MAKES_INSTANCES.test(outer.name) || outer.name === "__init__";
  if (outer?.kind === "class") return false;
  return outer?.kind !== "call" || dottedName(outer.callee) !== "super";
}

function isReflection(use: Use): boolean {
  const { node } = use;
  // A call that is made only for its effect, and is told the module's name, can find the module.
  if (node.name === "__name__") return node.kind === "name" && statementAround(use).kind === "expression";
  if (node.name === "modules") return node.kind === "attribute" && dottedName(node.object) === "sys";
  return REFLECTION.includes(node.name) && callAround(use).isCallee;
}

/** As in `migrations.AddField.database_forwards = ...`. */
function patchesOfDjango(scope: Scope): Doubt[] {
  return [...statementsInScope(scope.file.module.body)].flatMap((code) => {
    const call = code.kind === "expression" && code.value.kind === "call" ? code.value : undefined;
    const patched =
      code.kind === "assign"
        ? code.targets.flatMap((target) => (target.kind === "attribute" ? target.object : []))
        : call?.callee.kind === "attribute" && /^(append|extend|insert)$/.test(call.callee.name)
          ? [call.callee.object]
          : call && dottedName(call.callee) === "setattr"
            ? call.args.slice(0, 1)
            : [];
    const isDjangos = patched.some((each) => scope.pathOf(each)?.startsWith("django.db.migrations"));
    return isDjangos ? { attributes: ATTRIBUTES, code, cause: "This change to Django" } : [];
  });
}
