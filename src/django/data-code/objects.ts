/** Attributes, calls and iteration for every kind of value, except calls of the file's own functions. */
import { callDictMethod, callMappingMethod, callTextMethod, sequence } from "./builtins.ts";
import { customExpression, queryExpression } from "./expressions.ts";
import type { ModelName } from "./facts.ts";
import { MANAGERS, mayLeadToWrite, Orm, rowsOf } from "./orm.ts";
import type { Recorder } from "./recorder.ts";
import {
  type Arguments,
  argument,
  either,
  exactText,
  madeFrom,
  partialText,
  text,
  UNKNOWN,
  type Value,
} from "./values.ts";

/** The model that a setting such as AUTH_USER_MODEL names, as "label.Model". */
export type ModelOfSetting = (setting: string) => string | undefined;

const ATTRIBUTES: ReadonlyMap<string, Value> = new Map([
  ["editor.connection", { kind: "connection" }],
  ["connection.alias", { kind: "alias" }],
]);

const KEEP_ITEMS = new Set(["list", "tuple", "set", "sorted", "reversed", "iter"]);
const MAY_WRITE = new Set([...MANAGERS, "save", "delete", "execute"]);
const HARMLESS_BUILTINS = new Set(
  (
    "abs all any bool bytes chr dict divmod enumerate float format frozenset hasattr hex int isinstance len max min " +
    "next open ord print range repr round str sum zip"
  ).split(" "),
);
const CALLABLE = new Set(["function", "partial", "method", "class"]);
const REACH_THE_DATABASE = new Set(["apps", "editor", "connection", "cursor", "model", "rows"]);

export class Objects {
  readonly #orm: Orm;

  constructor(
    private readonly facts: Recorder,
    private readonly modelOfSetting: ModelOfSetting,
  ) {
    this.#orm = new Orm(facts);
  }

  attribute(object: Value, name: string): Value {
    switch (object.kind) {
      case "imported":
        return this.importedAttribute(object.name, name);
      case "model":
        return this.#orm.modelAttribute(object.model, name);
      case "rows":
      case "row":
        return this.#orm.attribute(object, name);
      case "class":
        return object.scope.names.get(name) ?? UNKNOWN;
      case "unknown":
      case "method":
        if (MAY_WRITE.has(name)) this.facts.cannotFollow();
        this.facts.mayHideWrites ||= mayLeadToWrite(name);
        return UNKNOWN;
      default:
        return ATTRIBUTES.get(`${object.kind}.${name}`) ?? { kind: "method", object, name };
    }
  }

  assignAttribute(object: Value, name: string, value: Value): void {
    this.facts.mayHideWrites ||= object.kind !== "row" || object.via.length > 0 || !object.extras;
    if (object.kind === "row") this.#orm.assign(object, name, value);
    if (object.kind === "model") this.facts.field(rowsOf(object.model), "assignment", name);
  }

  subscript(object: Value, index: Value, isSlice: boolean): Value {
    if (object.kind === "dict") return object.entries.get(exactText(index) ?? "") ?? UNKNOWN;
    if (object.kind === "mapping") return object.value;
    if (object.kind === "sequence") return isSlice ? sequence(object.items, true) : UNKNOWN;
    if (object.kind !== "rows") return UNKNOWN;
    if (isSlice) return { ...object, extent: "slice" };
    this.facts.needsRow(object);
    return this.#orm.iterate({ ...object, extent: "few" });
  }

  /** The values that a loop over `iterable` is run with. */
  items(iterable: Value): readonly Value[] {
    if (iterable.kind === "rows") return [this.#orm.iterate(iterable)];
    if (iterable.kind === "mapping") return [iterable.key];
    const items =
      iterable.kind === "sequence"
        ? iterable.items
        : iterable.kind === "dict"
          ? [...iterable.entries.keys()].map(text)
          : [];
    return items.length > 0 ? items : [UNKNOWN];
  }

  call(callee: Value, given: Arguments): Value {
    // What is handed on may be called there.
    const handsOnCode = [...given.args, ...given.keywords.values()].some(({ kind }) => CALLABLE.has(kind));
    this.facts.mayHideWrites ||= handsOnCode || callee.kind === "class";
    if (callee.kind === "imported") return this.callImported(callee.name, given);
    if (callee.kind === "builtin") return this.callBuiltin(callee.name, given);
    if (callee.kind === "model") return this.#orm.construct(callee.model, given);
    if (callee.kind === "method") return this.callMethod(callee.object, callee.name, given);
    this.callUnknown(given);
    return (callee.kind === "class" && customExpression(given)) || UNKNOWN;
  }

  private callUnknown({ args, keywords }: Arguments): void {
    const reaches = (value: Value): boolean =>
      REACH_THE_DATABASE.has(value.kind) || (value.kind === "row" && value.via.length === 0);
    if ([...args, ...keywords.values()].some(reaches)) this.facts.cannotFollow();
  }

  private importedAttribute(owner: string, name: string): Value {
    const model = owner === "django.conf.settings" ? this.modelOfSetting(name) : undefined;
    if (model) return text(model);
    const imported = { kind: "imported", name: `${owner}.${name}` } as const;
    if (!MANAGERS.has(name)) return imported;
    this.facts.imports.push({ ...this.facts.site, name: imported.name });
    const parts = owner.split(".");
    const label = parts[parts.lastIndexOf("models") - 1] ?? "";
    return rowsOf({ label, name: parts.at(-1) ?? "", live: true });
  }

  private callImported(name: string, given: Arguments): Value {
    const getsApps = [...given.args, ...given.keywords.values()].some(({ kind }) => kind === "apps");
    this.facts.imports.push({ ...this.facts.site, name, args: given.args.map(exactText), getsApps });
    const [first, ...rest] = given.args;
    if (name === "functools.partial" && first)
      return { kind: "partial", callee: first, given: { ...given, args: rest } };
    if (name === "textwrap.dedent" && first) return first;
    if (name.startsWith("django.db.router.")) this.facts.checksDatabase = true;
    if (/^django\.db\.connections?\.cursor$/.test(name)) return { kind: "cursor" };
    const live = name === "django.apps.apps.get_model" ? modelNamed(given) : undefined;
    if (live) return { kind: "model", model: { ...live, live: true } };
    const expression = queryExpression(name, given);
    if (expression) return expression;
    this.callUnknown(given);
    const mayBuildExpression = /\.[A-Z]\w*$|^functools\.reduce$/.test(name);
    return (mayBuildExpression && customExpression(given)) || { kind: "imported", name: `${name}()` };
  }

  private callBuiltin(name: string, given: Arguments): Value {
    const [first = UNKNOWN, second] = given.args;
    const attribute = exactText(second);
    const isFollowed = KEEP_ITEMS.has(name) || (/^[gs]etattr$/.test(name) && attribute !== undefined);
    this.facts.mayHideWrites ||= !(isFollowed || HARMLESS_BUILTINS.has(name) || /(Error|Exception)$/.test(name));
    const each = (items: readonly Value[]): Value => madeFrom(first, sequence(items, true));
    if (KEEP_ITEMS.has(name)) return first.kind === "sequence" ? first : each(this.items(first));
    if (name === "enumerate") return each(this.items(first).map((item) => sequence([UNKNOWN, item])));
    if (name === "zip" && !given.open) return each([sequence(given.args.map((part) => either(this.items(part))))]);
    if (name === "dict" && given.args.length === 0) return { kind: "dict", entries: given.keywords, open: given.open };
    if (name === "getattr" && attribute && given.args.length === 2) return this.attribute(first, attribute);
    if (name === "setattr" && attribute) this.assignAttribute(first, attribute, given.args[2] ?? UNKNOWN);
    else if (name === "setattr") this.facts.cannotFollow();
    if (name === "next") return this.items(first)[0] ?? UNKNOWN;
    if (name === "len" && first.kind === "rows") this.items(first);
    return UNKNOWN;
  }

  private callMethod(object: Value, name: string, given: Arguments): Value {
    if (object.kind === "rows" || object.kind === "row") return this.#orm.call(object, name, given);
    if (object.kind === "text") return callTextMethod(object.text, name, given);
    if (object.kind === "dict") return callDictMethod(object, name);
    if (object.kind === "mapping") return callMappingMethod(object, name, given);
    if (object.kind === "expression") return object;
    if (object.kind === "config" && name === "get_model")
      return this.getModel(modelNamed({ ...given, args: [object.label, ...given.args] }));
    const field = exactText(given.args[0]);
    switch (`${object.kind}.${name}`) {
      case "apps.get_model":
        return this.getModel(modelNamed(given));
      case "apps.get_app_config":
        return { kind: "config", label: argument(given, 0, "app_label") ?? UNKNOWN };
      case "connection.cursor":
        return { kind: "cursor" };
      case "editor.execute":
      case "cursor.execute":
      case "cursor.executemany":
        this.facts.sql.push({ ...this.facts.site, text: partialText(argument(given, 0, "sql")) });
        return UNKNOWN;
      case "meta.get_field":
        if (object.kind === "meta" && field) this.facts.field(rowsOf(object.model), "lookup", field);
        return UNKNOWN;
      default:
        this.facts.mayHideWrites ||= /^(cursor|connection)$/.test(object.kind) && !/^(fetch|close$)/.test(name);
        // Its other methods change the schema.
        if (object.kind === "editor" && !/^(quote_\w+|_\w+|\w+_sql|effective_default)$/.test(name))
          this.facts.cannotFollow();
        return UNKNOWN;
    }
  }

  private getModel(model: ModelName | undefined): Value {
    if (model) this.facts.model(model);
    else this.facts.cannotFollow();
    return model ? { kind: "model", model } : UNKNOWN;
  }
}

function modelNamed(given: Arguments): ModelName | undefined {
  const first = exactText(argument(given, 0, "app_label"));
  const second = argument(given, 1, "model_name");
  const [label, name] = second ? [first, exactText(second)] : (first?.split(".") ?? []);
  return label && name ? { label, name } : undefined;
}
