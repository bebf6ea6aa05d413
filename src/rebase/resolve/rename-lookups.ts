/** The edits that put new field names into an index, a constraint, an expression or a `Meta` option. */

import { compareText } from "../../core/collections.ts";
import { refuse } from "../../django/edit/refusal.ts";
import { type Lookup, partsOf, spellings } from "../../django/state/lookups.ts";
import type { ModelId } from "../../django/state/model-id.ts";
import type { Model, State } from "../../django/state/state.ts";
import type { PythonFile, TextEdit } from "../../python/file.ts";
import { dottedName, type Expression, type Node, sequenceItems, stringValue, walk } from "../../python/syntax.ts";

/** "-category__label", with each field on the way under the name that `rename` gives it. */
export function renamedLookup(
  state: State,
  start: ModelId,
  lookup: string,
  rename: (owner: Model, field: string) => string,
): string {
  let model: ModelId | undefined = start;
  const parts = partsOf(lookup).map((part) => {
    const lineage = model ? state.lineage(model) : [];
    const name = spellings(part).find((each) => lineage.some(({ fields }) => fields.has(each))) ?? part;
    const owner = lineage.find(({ fields }) => fields.has(name));
    model = owner?.fields.get(name)?.to;
    return owner ? rename(owner, name) + part.slice(name.length) : part;
  });
  return (lookup.startsWith("-") ? "-" : "") + parts.join("__");
}

/** @param code holds the lookups. */
export function renameLookups(
  file: PythonFile,
  code: Expression | undefined,
  lookups: readonly Lookup[],
  rename: (lookup: string) => string,
): TextEdit[] {
  const changed = lookups
    .map((each) => ({ ...each, to: rename(each.lookup) }))
    .filter(({ lookup, to }) => lookup !== to);
  if (changed.length > 0 && code) refuseIfReordered(code, new Map(changed.map(({ site, to }) => [site, to])));
  return changed.flatMap(({ lookup, site, keywordOf, to }) => {
    if (!keywordOf && site.kind === "string") return file.setString(site, to);
    const start = file.text.lastIndexOf(lookup, site.start - lookup.length);
    if (start < 0 || !/^\s*=[\s(]*$/.test(file.text.slice(start + lookup.length, site.start)))
      refuse("the name that must change is not written as a plain string or keyword");
    return { start, end: start + lookup.length, text: file.escape(to) };
  });
}

/**
 * Django sorts the keywords of `Q(a=1, b=2)`, and keeps the order of `Q(a=1) & Q(b=2)`. A migration shows both alike,
 * so when a new name sorts differently, nothing here says which order `makemigrations` will expect.
 */
function refuseIfReordered(code: Expression, renamed: ReadonlyMap<Node, string>): void {
  for (const node of walk([code])) {
    if (node.kind !== "call" || !/(^|\.)Q$/.test(dottedName(node.callee) ?? "")) continue;
    if (node.keywords.some(({ name }) => name === "_connector")) continue;
    const sites = node.args.flatMap((argument) => sequenceItems(argument)?.[0] ?? []);
    const before = sites.map((site) => stringValue(site) ?? "");
    const after = sites.map((site, index) => renamed.get(site) ?? before[index] ?? "");
    const isInOrder = (names: string[], index: number): boolean =>
      compareText(names[index - 1] ?? "", names[index] ?? "") <= 0;
    if (sites.some((_, index) => isInOrder(before, index) && !isInOrder(after, index)))
      refuse("the new name may change the order in which Django lists the parts of a `Q` condition");
  }
}
