/** What can be told of a custom operation: which of Django's operations it subclasses, and which objects it names. */
import { remember } from "../../core/collections.ts";
import type { PythonFile } from "../../python/file.ts";
import { type Expression, type Node, type NodeOf, stringValue, walk } from "../../python/syntax.ts";
import type { App, Migration } from "../graph/migration.ts";
import { modelIn } from "../state/model-id.ts";
import { Scope } from "../state/values.ts";
import type { ImportedClasses } from "./imported-classes.ts";
import { operationClassEnding, parametersOf } from "./operation-classes.ts";
import type { NamedObject } from "./operations.ts";

const DJANGO_OPERATION = /^django\.(db\.migrations|contrib\.postgres\.operations)\./;

/** A file that is being read, with its path. */
export interface Source {
  readonly path: string;
  readonly scope: Scope;
}

export interface Parent {
  /** One of Django's operation classes. */
  readonly className: string;
  /** Whether the custom class takes the same arguments, and changes the state in the same way. */
  readonly keepsState: boolean;
  /** Whether it has no method of its own, and so does to the database what Django's class does. */
  readonly keepsMethods: boolean;
}

/** The name of the class, if `callee` is one of Django's own operations. */
export function djangoClassOf(callee: Expression, scope: Scope): string | undefined {
  const path = scope.pathOf(callee) ?? "";
  const [first = ""] = path.split(".");
  const fromStarImport = /^(migrations\.)?\w+$/.test(path) && !scope.imports.has(first);
  const isDjangos = DJANGO_OPERATION.test(path) || (fromStarImport && scope.definitions(first).length === 0);
  const className = path.slice(path.lastIndexOf(".") + 1);
  return isDjangos && operationClassEnding(className) === className ? className : undefined;
}

const scopes = new WeakMap<PythonFile, Scope>();

/** Where no base class can be followed to Django, a name such as `SafeRemoveField` still says what the class does. */
export function parentOf(callee: Expression, source: Source, imported: ImportedClasses): Parent | undefined {
  const classes = new Set<NodeOf<"class">>();
  const unread: string[] = [];
  let className: string | undefined;
  const pending = [{ name: callee, ...source }];
  for (const { name, path, scope } of pending) {
    const ofDjango = djangoClassOf(name, scope);
    className ??= ofDjango;
    const dotted = scope.pathOf(name) ?? "";
    if (ofDjango || dotted === "object" || DJANGO_OPERATION.test(dotted)) continue;
    const local = scope.definitions(dotted).findLast((each) => each.kind === "class");
    const found = local ? { path, file: scope.file, definition: local } : imported.find(dotted, path);
    if (!found) unread.push(dotted);
    if (!found || classes.has(found.definition)) continue;
    classes.add(found.definition);
    const inner = local ? scope : remember(scopes, found.file, () => new Scope(found.file));
    for (const base of found.definition.bases) pending.push({ name: base, path: found.path, scope: inner });
  }
  if (className) {
    const parameters = parametersOf(className);
    // A subclass of AddIndex that is called AddIndexConcurrently is a copy of Django's, for an older Django.
    const named = operationClassEnding(source.scope.pathOf(callee) ?? "");
    return {
      className: named?.startsWith(className) ? named : className,
      keepsState: unread.length === 0 && [...classes].every((each) => keepsState(each, parameters)),
      keepsMethods:
        unread.length === 0 && [...classes].every(({ body }) => body.every(({ kind }) => kind !== "function")),
    };
  }
  const guess = [source.scope.pathOf(callee) ?? "", ...unread].map(operationClassEnding).find(Boolean);
  return guess ? { className: guess, keepsState: false, keepsMethods: false } : undefined;
}

function keepsState({ body }: NodeOf<"class">, parameters: readonly string[]): boolean {
  return body.every((method) => {
    if (method.kind !== "function" || !/^(__init__|__new__|state_forwards)$/.test(method.name)) return true;
    const callsParent = method.body.some(
      (statement) =>
        statement.kind !== "keyword" &&
        [...walk([statement])].some((node) => node.kind === "attribute" && node.name === method.name),
    );
    if (method.name === "state_forwards") return callsParent;
    const names = method.parameters.slice(1).map(({ name }) => name);
    const end = names.findIndex((name) => name.startsWith("*"));
    const positional = names.slice(0, Math.min(parameters.length, end < 0 ? names.length : end));
    return callsParent && positional.every((name, index) => name === parameters[index]);
  });
}

const IDENTIFIER = /^[\w\u0080-\uffff.]+$/;
const NAMING_KEYWORD = /(^|_)name$|^(table|view|trigger|function|index|constraint)$/;

/** The objects that a call names, or the calls in a computed list that pass a `model_name`. */
export function objectsNamedIn(code: Node, scope: Scope, app: App): NamedObject[] {
  const calls = [...walk([code])].filter(
    (node): node is NodeOf<"call"> =>
      node.kind === "call" && (node === code || node.keywords.some(({ name }) => name === "model_name")),
  );
  return calls.flatMap((call) => objectsOfCall(call, scope, app));
}

function objectsOfCall({ args, keywords }: NodeOf<"call">, scope: Scope, app: App): NamedObject[] {
  const identifier = (written: Expression | undefined): string[] => {
    const text = written && stringValue(scope.follow(written));
    return text && IDENTIFIER.test(text) ? [text] : [];
  };
  const keyword = (call: Pick<NodeOf<"call">, "keywords">, wanted: RegExp): string[] =>
    call.keywords.flatMap(({ name, value }) =>
      name && name !== "model_name" && wanted.test(name) ? identifier(value) : [],
    );
  // A trigger or the like is often passed as an object that has a name.
  const nested = [...args, ...keywords.map(({ value }) => value)]
    .map((argument) => scope.follow(argument))
    .flatMap((argument) => (argument.kind === "call" ? keyword(argument, /^name$/) : []));
  const [first] = identifier(args[0]);
  const [given] = identifier(keywords.find(({ name }) => name === "model_name")?.value);
  const model = given ?? first ?? keyword({ keywords }, /^model$/)[0];
  const names = [...(first ? identifier(args[1]) : []), ...keyword({ keywords }, NAMING_KEYWORD), ...nested];
  const id = given === undefined ? undefined : modelIn(app, given);
  if (names.length > 0) return names.map((name) => ({ model, name, id }));
  return model === undefined ? [] : [id ? { model, id } : { name: model }];
}

/** Only a file that matches can hold a custom or computed operation. */
const MAY_BE_CUSTOM =
  /\bclass (?!Migration\b)|\b(def|for|if)\b|^(?!from |import |class )[^\s#)\]}"\x27]|\boperations\b(?! = \[)|^[ \t]*(from|import) (?!django\b)/m;

export function mayHoldCustomOperation({ file }: Migration): boolean {
  return MAY_BE_CUSTOM.test(file.text);
}
