/** Holds a fix to the check of its result. */
import type { Branch } from "../branch/branch.ts";
import type { LintContext } from "../branch/context.ts";
import { groupBy, uniqueBy } from "../core/collections.ts";
import type { Finding } from "../core/finding.ts";
import type { Report } from "../core/report.ts";
import { quoted } from "../core/words.ts";
import { attributesOf, textOf } from "../django/state/attributes.ts";
import type { ModelId } from "../django/state/model-id.ts";
import { States } from "../django/state/states.ts";

/** The branch with a fix made, and what `check` says of it. */
export interface Checked {
  readonly report: Report;
  readonly branch: Branch;
}

export interface Fault {
  /** The author's migration that is to blame, if one is. */
  readonly path: string | undefined;
  readonly reason: string;
}

/**
 * @param remaining the findings that the fix leaves.
 * @param origins the path that each new or renamed file comes from.
 */
export function faultsOf(
  context: LintContext,
  remaining: readonly Finding[],
  origins: ReadonlyMap<string, string>,
  { report, branch }: Checked,
): Fault[] {
  const originOf = ({ path }: Finding): string => origins.get(path) ?? path;
  const serious = (findings: readonly Finding[]): Finding[] => findings.filter(({ severity }) => severity !== "note");
  const allowed = groupBy(serious(remaining), ({ rule, path }) => `${rule} ${path}`);
  const faults = [...groupBy(serious(report.findings), (each) => `${each.rule} ${originOf(each)}`)].flatMap(
    ([key, same]): Fault[] => {
      const known = allowed.get(key) ?? [];
      const found = same.find(({ message }) => !known.some((each) => each.message === message)) ?? same[0];
      if (!found || same.length <= known.length) return [];
      return [{ path: originOf(found), reason: `its result would get the finding ${quoted(found.rule)}` }];
    },
  );
  if (faults.length === 0 && report.rebase !== "not-needed")
    return [{ path: undefined, reason: "its result would need a rebase" }];

  const touching = context.steps.flatMap(({ operation, path }) =>
    "model" in operation ? { id: operation.model, path } : [],
  );
  const changed = uniqueBy(touching, ({ id, path }) => `${id.key} ${path}`).filter(
    ({ id }) => finalDefinition(context.branch, id) !== finalDefinition(branch, id),
  );
  return [
    ...faults,
    ...changed.map(({ id, path }) => ({ path, reason: `its result would leave ${quoted(id.name)} in another state` })),
  ];
}

function finalDefinition({ result }: Branch, id: ModelId): string | undefined {
  const model = States.of(result).atEnd([id]).model(id);
  if (!model) return undefined;
  const members = [model.fields, model.indexes, model.constraints].flatMap((list) =>
    [...list].map(([name, definition]) => `${name}: ${textOf(attributesOf(definition))}`),
  );
  return [textOf(model.options), ...members.sort()].join("\n");
}
