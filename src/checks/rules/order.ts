import type { Branch } from "../../branch/branch.ts";
import type { LintContext } from "../../branch/context.ts";
import { type Finding, finding, type Place } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import type { Graph } from "../../django/graph/graph.ts";
import { fullName, lineOf, type Migration, nameOfFile } from "../../django/graph/migration.ts";
import { withDependency } from "./support/fixes.ts";
import { dependency, withCode } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";

/** A name in the `order` setting. `node` is undefined when no such migration exists. */
interface OrderEntry {
  readonly name: string;
  readonly node: Migration | undefined;
  readonly isAdded: boolean;
}

export const order: LintRule = {
  id: "order",
  severity: "error",
  summary: "A configured sequence that dependencies do not guarantee",
  check,
};

function check({ branch }: LintContext): Finding[] {
  return branch.config.order.flatMap((sequence) => {
    const entries = sequence.flatMap((name) => entryFor(branch, name));
    const present = entries.filter((entry): entry is OrderEntry & { node: Migration } => entry.node !== undefined);
    const broken = present.flatMap((later, index) => {
      const earlier = present[index - 1];
      if (!earlier || runsBefore(branch.result, earlier.node, later.node)) return [];
      return isCausedByBranch(branch, earlier, later) ? [notGuaranteed(branch, earlier, later)] : [];
    });
    const absent = entries.flatMap(({ name, node }, index) => {
      const waiting = entries.slice(index).find(({ isAdded }) => isAdded)?.node;
      return !node && waiting ? [unknownName(name, waiting)] : [];
    });
    return [...broken, ...absent];
  });
}

/** Empty for an app outside the repository, whose dependencies are not known. */
function entryFor({ added, result }: Branch, name: string): OrderEntry[] {
  const own = added.find(({ written }) => `${written.app.label}.${nameOfFile(written.path)}` === name)?.result;
  const node = own ?? nodeNamed(result, name);
  const isInRepository = result.apps.all.some(({ label }) => name.startsWith(`${label}.`));
  return isInRepository ? [{ name, node, isAdded: added.some((each) => each.result === node) }] : [];
}

function nodeNamed(graph: Graph, name: string): Migration | undefined {
  const [label, file = ""] = name.split(".");
  return graph.apps.all.flatMap((app) => (app.label === label && graph.nodeFor(app, file)) || [])[0];
}

function runsBefore(graph: Graph, earlier: Migration, later: Migration): boolean {
  return graph.ancestors([later]).has(earlier);
}

function isCausedByBranch({ base, config, changedPaths }: Branch, earlier: OrderEntry, later: OrderEntry): boolean {
  if (earlier.isAdded || later.isAdded || changedPaths.includes(config.path ?? "")) return true;
  const [first, second] = [nodeNamed(base, earlier.name), nodeNamed(base, later.name)];
  return !first || !second || runsBefore(base, first, second);
}

function notGuaranteed(
  { result }: Branch,
  earlier: OrderEntry & { node: Migration },
  later: OrderEntry & { node: Migration },
): Finding {
  const [first, second] = [quoted(earlier.name), quoted(later.name)];
  const item = ({ node }: { node: Migration }): string => dependency(node.app.label, nameOfFile(node.path));
  const place = placeOf(earlier.isAdded && !later.isAdded ? earlier.node : later.node);
  if (runsBefore(result, later.node, earlier.node)) {
    const message = `\`order\` asks for ${first} before ${second}, but their dependencies force the opposite.`;
    return finding(
      order,
      place,
      message,
      `Remove the dependency that leads from ${first} to ${second}, or correct \`order\`.`,
    );
  }
  const found = finding(
    order,
    place,
    `\`order\` asks for ${first} before ${second}, but no dependency guarantees it, so Django may run them either way round.`,
    earlier.isAdded && !later.isAdded
      ? withCode(`If no database has applied ${second} yet, add it to \`run_before\` in ${first}:`, item(later))
      : withCode(
          later.isAdded
            ? `Add to the \`dependencies\` of ${second}:`
            : `If every database that has applied ${second} has also applied ${first}, add to the \`dependencies\` of ${second}:`,
          item(earlier),
        ),
  );
  return withDependency(
    found,
    later.isAdded ? { label: earlier.node.app.label, name: nameOfFile(earlier.node.path) } : undefined,
  );
}

function unknownName(name: string, waiting: Migration): Finding {
  const message = `\`order\` asks for ${quoted(name)} before ${quoted(fullName(waiting))}, but there is no such migration.`;
  const help = "Correct the name in `order`, or merge that migration first and depend on it.";
  return { ...finding(order, placeOf(waiting), message, help), severity: "warning" };
}

function placeOf(migration: Migration): Place {
  return { path: migration.path, line: lineOf(migration, "dependencies") };
}
