/** Applies a project's choices to findings: severities, `ignore`, and suppression comments. */

import { append, groupBy, reachable, remember, unique } from "../core/collections.ts";
import type { Config } from "../core/config.ts";
import type { Finding } from "../core/finding.ts";
import { ignoredBy } from "../core/globs.ts";
import { bytesIfFile, type Tree } from "../core/tree.ts";
import { nameOfFile } from "../django/graph/migration.ts";
import type { Project } from "../django/project/project.ts";
import { PythonFile } from "../python/file.ts";
import { importsIn } from "../python/imports.ts";
import {
  isStatement,
  type Node,
  type NodeOf,
  type Span,
  type Statement,
  sequenceItems,
  walk,
} from "../python/syntax.ts";
import { RULES, ruleWithId } from "./all-rules.ts";

export const SUPPRESSION = /#\s*oneleaf\s*:\s*ignore\s*\[([^\]]{0,999})\]/;

interface Suppression {
  readonly rules: readonly string[];
  readonly firstLine: number;
  readonly lastLine: number;
}

/** Gives a function that sets a finding's configured severity, or returns undefined if the finding is silenced. */
export function silencer(config: Config, project: Project, tree: Tree): (finding: Finding) => Finding | undefined {
  const ignored = ignoredBy(config);
  const suppressions = new Map<string, Suppression[]>();
  return (finding) => {
    const { rule, path, line } = finding;
    const { severity: usual, outranksIgnore } = ruleWithId(rule);
    const severity = config.rules[rule] ?? usual;
    const app = project.appOf(path);
    if (severity === "off" || (app && !outranksIgnore && ignored(`${app.label}.${nameOfFile(path)}`))) return undefined;
    const inFile = remember(suppressions, path, () => suppressionsIn(path, bytesIfFile(tree, path)));
    if (inFile.some((each) => each.rules.includes(rule) && each.firstLine <= line && line <= each.lastLine))
      return undefined;
    // A rule may have lowered or raised this finding. That stays, unless the project has asked for less than an error.
    const isCapped = config.rules[rule] !== undefined && finding.severity === "error";
    return severity === usual && !isCapped ? finding : { ...finding, severity };
  };
}

function suppressionsIn(path: string, bytes: Buffer | undefined): Suppression[] {
  if (!path.endsWith(".py") || !bytes?.includes("oneleaf")) return [];
  const file = PythonFile.of(bytes);
  const { body, comments } = file.module;
  const lastLines = new Map<Span, number>();
  const lastLineOf = (span: Span): number =>
    remember(
      lastLines,
      span,
      () =>
        span.line +
        (file
          .slice(span)
          .trimEnd()
          .match(/\r\n?|\n/g)?.length ?? 0),
    );
  const firstCode = body.find((statement) => statement.kind !== "expression" || statement.value.kind !== "string");
  const units = statementsAndOperations(body);
  const [startingOn, endingOn] = [groupBy(units, ({ line }) => line), groupBy(units, lastLineOf)];
  const surroundings = surroundingsIn(units);
  const targets = new Map<string, (Node | undefined)[]>();

  const own = comments.flatMap((comment) => {
    const rules = SUPPRESSION.exec(comment.text)?.[1]
      ?.split(",")
      .map((rule) => rule.trim());
    if (!rules) return [];
    if (!firstCode || comment.start < firstCode.start)
      return [{ rules, firstLine: 1, lastLine: Number.POSITIVE_INFINITY }];
    const alone = /(^|[\r\n])[ \t]*$/.test(file.text.slice(Math.max(0, comment.start - 200), comment.start));
    const { around, next } = surroundings(comment.start);
    const beside =
      startingOn.get(comment.line)?.[0] ?? endingOn.get(comment.line)?.findLast(({ end }) => end <= comment.start);
    const below = next && (around?.kind !== "call" || next.end <= around.end) ? next : undefined;
    const target = (alone ? below : beside) ?? around;
    for (const rule of rules.filter((each) => RULES.has(each))) append(targets, rule, target);
    return [{ rules, firstLine: (target ?? comment).line, lastLine: lastLineOf(target ?? comment) }];
  });
  const further = [...targets].flatMap(([rule, nodes]) =>
    alsoCovered(nodes, body).map((span) => ({ rules: [rule], firstLine: span.line, lastLine: lastLineOf(span) })),
  );
  return [...own, ...further];
}

/** Gives the innermost unit around a position, and the next one after it. Ask for positions in ascending order. */
function surroundingsIn(units: readonly Node[]): (position: number) => Record<"around" | "next", Node | undefined> {
  const started: Node[] = [];
  let index = 0;
  return (position) => {
    for (let unit = units[index]; unit && unit.start < position; unit = units[++index]) started.push(unit);
    while ((started.at(-1)?.end ?? Number.POSITIVE_INFINITY) <= position) started.pop();
    return { around: started.at(-1), next: units[index] };
  };
}

/** A comment on an operation also covers the functions that it runs. One on an import covers the uses of that import. */
function alsoCovered(targets: readonly (Node | undefined)[], body: readonly Statement[]): Node[] {
  const namesIn = (roots: readonly Node[]): NodeOf<"name">[] => [...walk(roots)].filter((node) => node.kind === "name");
  const imported = importsIn(unique(targets).filter((node) => node?.kind === "import"));
  const definitions = [...walk(body)].filter((node) => node.kind === "function" || node.kind === "class");
  const byName = groupBy(definitions, ({ name }) => name);
  const namesUsedBy = (roots: readonly Node[]): string[] =>
    namesIn(roots).flatMap(({ name }) => (name !== "Migration" && byName.has(name) ? name : []));
  const calls = unique(targets).filter((node) => node?.kind === "call");
  const run = reachable(namesUsedBy(calls), (name) => namesUsedBy(byName.get(name) ?? []));
  return [
    ...namesIn(body).filter(({ name }) => imported.has(name)),
    ...definitions.filter(({ name }) => run.has(name)),
  ];
}

/** What a comment can apply to, in source order. An outer node comes before those inside it. */
function statementsAndOperations(body: readonly Node[]): Node[] {
  const nodes = [...walk(body)];
  const listed = nodes.flatMap((node) => {
    const lists =
      node.kind === "assign"
        ? [node.value]
        : node.kind === "call"
          ? [...node.args, ...node.keywords.map(({ value }) => value)]
          : [];
    const isOperation = (item: Node): boolean => node.kind === "assign" || item.kind === "call";
    return lists.flatMap((list) => sequenceItems(list)?.filter(isOperation) ?? []);
  });
  return [...nodes.filter(isStatement), ...listed].sort((a, b) => a.start - b.start || b.end - a.end);
}
