/** A migration's operations as plain data. `operationsOf` in read-operations.ts gives them. */
import type { Expression, Node } from "../../python/syntax.ts";
import type { Field, Index } from "../state/definitions.ts";
import type { ModelId } from "../state/model-id.ts";
import { type Arguments, stringsOf, type Value } from "../state/values.ts";

interface Written {
  /** The class, without its module. It is for messages: `kind` says what the operation does. */
  readonly className: string;
  readonly line: number;
  readonly expression: Expression;
  /** Set if it is only what a custom operation resembles. */
  readonly isFromCustomClass?: true;
}

/** The two lists of a model that hold an `Index`. */
export type IndexList = "indexes" | "constraints";

/** At least one of the two is set. */
export interface NamedObject {
  readonly model?: string;
  readonly name?: string;
  /** Set if `model` is passed as `model_name`, and so is sure to be a model. */
  readonly id?: ModelId;
}

/** How the subclasses in `django.contrib.postgres` differ from their parents. An unknown operation may have these too. */
export interface Variant {
  /** AddIndexConcurrently and RemoveIndexConcurrently. */
  readonly isConcurrent?: true;
  /** AddConstraintNotValid. */
  readonly isNotValid?: true;
}

export type OperationDetails =
  | {
      readonly kind: "CreateModel";
      readonly model: ModelId;
      readonly fields: ReadonlyMap<string, Field>;
      /** Without indexes and constraints. The managers are among them, as "managers". */
      readonly options: Arguments;
      readonly indexes: readonly Index[];
      readonly constraints: readonly Index[];
      /** The models that it inherits from. */
      readonly bases: readonly ModelId[];
      /** The dotted paths of the plain classes that it inherits from, `models.Model` aside. */
      readonly mixins: readonly string[];
      /** Some of its fields or options are computed, and so missing here. */
      readonly partial: boolean;
    }
  | { readonly kind: "DeleteModel"; readonly model: ModelId }
  | { readonly kind: "RenameModel"; readonly model: ModelId; readonly to: ModelId }
  /**
   * AlterModelOptions, AlterModelTable, AlterUniqueTogether and the like. Each option in `replaces` takes its value
   * from `options`, or is unset.
   */
  | {
      readonly kind: "AlterOptions";
      readonly model: ModelId;
      readonly replaces: readonly string[];
      readonly options: Arguments;
    }
  | {
      readonly kind: "AddField" | "AlterField";
      readonly model: ModelId;
      readonly name: string;
      readonly field: Field;
      readonly preserveDefault: boolean;
    }
  | { readonly kind: "RemoveField"; readonly model: ModelId; readonly name: string }
  | { readonly kind: "RenameField"; readonly model: ModelId; readonly name: string; readonly to: string }
  | {
      readonly kind: "AddIndex" | "AddConstraint" | "AlterConstraint";
      readonly model: ModelId;
      readonly name: string;
      readonly index: Index;
    }
  | {
      readonly kind: "RemoveIndex" | "RemoveConstraint" | "ValidateConstraint";
      readonly model: ModelId;
      readonly name: string;
    }
  /** An index of `index_together` has no `name`, and is known by its `fields`. */
  | {
      readonly kind: "RenameIndex";
      readonly model: ModelId;
      readonly name: string | undefined;
      readonly fields: readonly string[];
      readonly to: string;
    }
  /** In RunPython and RunSQL, `reverse` is undefined when it is left out or None. */
  | { readonly kind: "RunPython"; readonly code: Expression; readonly reverse: Expression | undefined }
  | {
      readonly kind: "RunSQL";
      readonly code: Expression;
      readonly reverse: Expression | undefined;
      readonly state: readonly Operation[];
    }
  | {
      readonly kind: "SeparateDatabaseAndState";
      readonly database: readonly Operation[];
      readonly state: readonly Operation[];
    }
  | { readonly kind: "CreateExtension" }
  | { readonly kind: "CreateCollation" | "RemoveCollation"; readonly name: string }
  /** A custom or computed operation. */
  | {
      readonly kind: "Unknown";
      /** Its own code, then the definitions in the same file that the code refers to. */
      readonly source: readonly Node[];
      /** The strings in `source` that may name a model, field or index. */
      readonly names: readonly string[];
      /** What its arguments name, such as a trigger of a model or a view. */
      readonly objects: readonly NamedObject[];
      /** The Django operation that it subclasses or is named after. */
      readonly resembles?: Operation;
      /** Whether it is known to change the state as `resembles` does. */
      readonly keepsState?: boolean;
    };

export type Operation = Written & OperationDetails & Variant;
export type OperationOf<Kind extends Operation["kind"]> = Operation & { readonly kind: Kind };

/** An operation, and whether it changes the state and the database. A nested one may change only one. */
export interface NestedOperation {
  readonly operation: Operation;
  readonly inState: boolean;
  readonly inDatabase: boolean;
}

/** Every operation in the order written, each before those inside it. */
export function flatten(operations: readonly Operation[], inState = true, inDatabase = true): NestedOperation[] {
  return operations.flatMap((operation) => [
    { operation, inState, inDatabase },
    ...("database" in operation ? flatten(operation.database, false, inDatabase) : []),
    ...("state" in operation ? flatten(operation.state, inState, false) : []),
  ]);
}

/** The groups of fields in `unique_together` or `index_together`, where Django also accepts one bare group. */
export function groupsOf(together: Value | undefined): Value[] {
  const items = together?.items ?? [];
  return together && items.some(({ literal }) => typeof literal === "string") ? [together] : [...items];
}

/** The lookups in a `Meta` option, such as "-author__name" in `ordering`. */
export function lookupsOfOption(name: string, value: Value): string[] {
  // Replaying a rename changes the items of `*_together`, which the source then no longer shows.
  if (name.endsWith("_together")) return groupsOf(value).flatMap(stringsOf);
  return value.lookups?.map(({ lookup }) => lookup) ?? [];
}
