/** The sections of a page that show a plan or a proposal. */
import { operationClash } from "../checks/clash/rules.ts";
import { gitConflict, multipleLeaves } from "../checks/graph/rules.ts";
import { unique } from "../core/collections.ts";
import type { Finding, Place } from "../core/finding.ts";
import { changesShown, type FileChange, type Move, type Report } from "../core/report.ts";
import { count, listed } from "../core/words.ts";
import { conflictDiagram } from "./conflict-diagram.ts";
import { shortDiffLines } from "./diff.ts";
import { byteLength, code, fenced, folded, paragraphs, prose, type Section, table } from "./markdown.ts";
import { type Home, INSTALLED, listItem, placeAsCode, ruleLink } from "./markdown-findings.ts";
import { movesAppliedMigrations } from "./moves.ts";
import { type CommandContext, databaseAdvice } from "./recipes.ts";

const MOST_LISTED = 20;

/** Edits to operations are approved on sight, so they must fit into a comment beside the sections that always stay. */
export const MOST_APPROVABLE_BYTES = 45_000;

export function baseOf({ base }: Pick<Report, "base">): string {
  return code(base.name.replace(/^origin\//, ""));
}

/** "The migrations of `shop`" */
export function subjectOf({ apps }: Report): string {
  return apps.length > 0 ? `The migrations of ${labelsOf({ apps })}` : "These migrations";
}

export function labelsOf({ apps }: Pick<Report, "apps">): string {
  return listed(unique(apps.map(({ label }) => code(label))), 4);
}

export function bullets(items: readonly string[]): string {
  const rest = items.length - MOST_LISTED;
  return [...items.slice(0, MOST_LISTED), ...(rest > 0 ? [`And ${rest} more.`] : [])]
    .map((item) => `- ${item}`)
    .join("\n");
}

/**
 * Why a rebase is needed, and what was compared.
 * @param mended are the findings that the rebase mends.
 */
export function causeSection(report: Report, mended: readonly Finding[], home: Home): Section {
  const gained = report.apps.flatMap(({ label, before }) =>
    before
      .filter(({ side }) => side === "base")
      .map(({ name }) => code(report.apps.length > 1 ? `${label}.${name}` : name)),
  );
  const forks = gained.length > 0 ? mended.filter(({ rule }) => rule === multipleLeaves.id) : [];
  const fork = `${baseOf(report)} gained ${listed(gained, 4)} after this branch began, so \`migrate\` would refuse to run once this merges (${ruleLink(multipleLeaves.id, home)}).`;
  const causes = [
    ...(forks.length > 0 ? [fork] : []),
    ...mended
      .filter((each) => !forks.includes(each))
      .map(({ rule, message }) => `${prose(message)} (${ruleLink(rule, home)})`),
  ];
  const comparison = report.whySafe ? [prose(report.whySafe)] : [];
  return {
    text:
      causes.length > 1 ? paragraphs([bullets(causes), comparison.join(" ")]) : [...causes, ...comparison].join(" "),
    optional: { name: "the cause", rank: 1 },
  };
}

export function movesSection({ apps }: Report, columns: readonly [string, string]): Section {
  const cells = ({ from, to, follows, reason }: Move): string[] => {
    const why = reason ? `: ${prose(reason)}` : "";
    return [
      from === null ? `_new_${why}` : code(from),
      to === null ? `_dropped_${why}` : code(to),
      follows.map(code).join(", "),
    ];
  };
  const rows = apps.flatMap(({ label, moves }) => moves.map((move) => [code(label), ...cells(move)]));
  return {
    text: rows.length > 0 ? table(["App", ...columns, "Follows"], rows) : "",
    optional: { name: "the old and new names", rank: 2 },
  };
}

export function gitConflictsOf({ findings }: Report): Finding[] {
  return findings.filter(({ rule }) => rule === gitConflict.id);
}

/** Whether a proposal edits operations and waits for nothing but approval, with all its edits in view. */
export function isApprovableResolution(report: Report): boolean {
  if (report.resolutions.length === 0 || gitConflictsOf(report).length > 0) return false;
  return byteLength(resolutionList(report, INSTALLED) + diffOf(changesShown(report))) <= MOST_APPROVABLE_BYTES;
}

/** For each resolved clash, what each side did and what results. */
export function resolutionSection(report: Report, home: Home): Section {
  const optional = isApprovableResolution(report) ? undefined : { name: "the resolved clashes", rank: 1 };
  return { text: resolutionList(report, home), optional };
}

function resolutionList({ resolutions, findings }: Report, home: Home): string {
  const ruleAt = ({ path, line }: Place): string =>
    findings.find((each) => each.blocks && each.path === path && each.line === line)?.rule ?? operationClash.id;
  const items = resolutions.map(({ base, branch, result, notes, ...place }) =>
    listItem([
      `**${ruleLink(ruleAt(place), home)}** in ${placeAsCode(place)}`,
      [base, branch, result].map(prose).join(" "),
      ...notes.map((note) => `⚠️ ${prose(note)}`),
    ]),
  );
  return paragraphs(items);
}

export function diffOf(changes: readonly FileChange[], context = 2): string {
  return fenced(
    "diff",
    changes.flatMap((change) => shortDiffLines(change, context)),
  );
}

/** The edits of a resolution that can be approved are never left out. */
export function diffSection(report: Report): Section {
  return {
    text: diffOf(changesShown(report)),
    optional: isApprovableResolution(report) ? undefined : { name: "the diff", rank: 9 },
  };
}

/** The graph, and `changes` as a diff, in one fold. */
export function graphSection(report: Report, changes: readonly FileChange[] = []): Section {
  const pictures = report.apps.map(conflictDiagram).filter(Boolean);
  const moment = changesShown(report).length > 0 ? ", before and after" : "";
  const graph = pictures.length > 0 ? [`graph${moment} (the base is blue, this branch green)`] : [];
  const diff = changes.length > 0 ? [`diff of ${count(changes.length, "file")}`] : [];
  const fold = (parts: string[], ...blocks: string[]): string =>
    parts.length > 0 ? folded(`The ${parts.join(" and the ")}`, ...blocks) : "";
  return {
    text: fold([...graph, ...diff], ...pictures, diff.length > 0 ? diffOf(changes, 1) : ""),
    optional: { name: diff.length > 0 ? "the graph and the diff" : "the graph", rank: 8 },
  };
}

/** @param isDone says that the rebase has been pushed. */
export function databaseSection(report: Report, context: CommandContext, isDone = false): Section {
  return {
    text: movesAppliedMigrations(report) ? databaseAdvice(report, context, isDone) : "",
    optional: { name: "the advice on databases", rank: 3 },
  };
}
