/** Code that the branch edits in merged migrations. Every new database runs it, so it is linted as new code is. */
import type { Branch } from "../../branch/branch.ts";
import { withOriginals } from "../../branch/merged-graph.ts";
import { statementsRunBy } from "../../branch/sql-files.ts";
import { isAtomic } from "../../branch/steps.ts";
import { groupBy } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { classAttributesOf } from "../../django/graph/class-attributes.ts";
import type { Graph } from "../../django/graph/graph.ts";
import { type Migration, sameCode } from "../../django/graph/migration.ts";
import { stepsIn } from "../../django/state/replay.ts";
import { fingerprint, type Statement } from "../../python/syntax.ts";
import { LINT_RULES, type LintLoaders, lintBranch } from "../rules/lint.ts";
import { notChecked } from "../rules/not-checked.ts";
import { alreadyOnBase } from "./wording.ts";

/** These rules tell what fails on a new database. Locks and releases do not matter there. */
const OF_NEW_DATABASES = new Set(
  `broken-import concurrent-in-transaction forward-failed historical-model management-command missing-permissions
  model-import not-checked undeclared-dependency`.split(/\s+/),
);
const OTHER_RULES_OFF = Object.fromEntries(
  LINT_RULES.filter(({ id }) => !OF_NEW_DATABASES.has(id)).map(({ id }) => [id, "off" as const]),
);

/** The branch answers only for what its edit brings, so findings that the old code had too are left out. */
export async function checkEditedCode(branch: Branch, load: LintLoaders): Promise<Finding[]> {
  const edited = branch.changed.flatMap(({ before, after }) =>
    after && !before.unreadable && !after.unreadable && hasEditedCode(before, after, branch) ? { before, after } : [],
  );
  if (edited.length === 0) return [];
  const lintIn = async (written: Graph, nodes: readonly Migration[]): Promise<readonly Finding[]> => {
    if (nodes.length === 0) return [];
    const added = nodes.map((node) => ({ written: node, result: node }));
    const config = { ...branch.config, rules: { ...branch.config.rules, ...OTHER_RULES_OFF } };
    const asIfNew = { ...branch, config, written, result: written, added, squashes: [], changedPaths: [] };
    // `oneleaf fix` never edits a merged migration.
    return (await lintBranch(asIfNew, load)).findings.map(({ fix, ...found }) => found);
  };
  // A squash and its originals are never in one graph, and each needs the graph in which it has its ancestors.
  const lint = async (graph: Graph, migrations: readonly Migration[]): Promise<Finding[]> => {
    const nodes = migrations.flatMap(({ app, name }) => graph.file(app, name) ?? []);
    const partWay = withOriginals(graph);
    const originals = nodes.filter((node) => !graph.isInUse(node) && partWay.isInUse(node));
    const inUse = nodes.filter((node) => graph.isInUse(node));
    return [...(await lintIn(graph, inUse)), ...(await lintIn(partWay, originals))];
  };
  const keyOf = ({ rule, path, message }: Finding): string => `${rule} ${path} ${message.replace(/line \d+/g, "")}`;
  const old = groupBy(
    await lint(
      branch.base,
      edited.map(({ before }) => before),
    ),
    keyOf,
  );
  const found = (
    await lint(
      branch.result,
      edited.map(({ after }) => after),
    )
  ).filter((each) => !old.get(keyOf(each))?.pop());
  return [...found, ...edited.flatMap(({ before, after }) => changedCode(before, after, branch))];
}

/** Edits to Django's own schema operations are judged by what they do to the schema, and need no lint. */
function hasEditedCode(before: Migration, after: Migration, { base }: Branch): boolean {
  if (sameCode(before, after)) return false;
  const hasCode = stepsIn([after], base.apps).some(
    ({ operation }) => operation.kind === "Unknown" || "code" in operation,
  );
  return hasCode || isAtomic(after) !== isAtomic(before) || classAttributesOf(after.file)?.doubts.length !== 0;
}

function changedCode(before: Migration, after: Migration, branch: Branch): Finding[] {
  const forwards = (migration: Migration): Statement[] =>
    stepsIn([migration], branch.base.apps).flatMap(({ operation }) => statementsRunBy(operation, migration.file));
  const textOf = (each: Statement): string => fingerprint(each.kind === "function" ? each.body : each);
  const old = new Set(forwards(before).map(textOf));
  const changed = forwards(after).find((each) => each.kind !== "import" && !old.has(textOf(each)));
  if (!changed) return [];
  return [
    finding(
      notChecked,
      { path: after.path, line: changed.line },
      `This branch edits code in ${alreadyOnBase(before, branch)}. It was not checked that the new code leaves the same data as the old.`,
      "A database that has run the migration never runs the new code. If it needs the change, repeat it in a new migration.",
    ),
  ];
}
