/** Runs the Python side of `verify`, and turns what it reports into findings. */

import { readFileSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { ruleWithId } from "../checks/all-rules.ts";
import { groupBy, uniqueBy } from "../core/collections.ts";
import { UserError } from "../core/errors.ts";
import { type Finding, finding, type Place } from "../core/finding.ts";
import type { RecordedMigration } from "../core/statements.ts";
import type { FileContent } from "../core/tree.ts";
import { printable } from "../core/words.ts";
import { migrationAttribute, migrationClass } from "../django/graph/migration-class.ts";
import { PythonFile } from "../python/file.ts";
import { sequenceItems } from "../python/syntax.ts";
import type { Runtime } from "./locate.ts";
import { runEntry, Unfinished } from "./run.ts";
import type {
  BaseFiles,
  BaseQuestion,
  Coverage,
  ReportedFinding,
  ReportedStatements,
  Target,
  VerifyEvent,
  VerifyQuestion,
  VerifyRequest,
} from "./verify-events.ts";

export interface VerifyRunOptions {
  /** Seconds for each operation or other step. */
  readonly timeout?: number;
  /** Gets lines that are safe to print. */
  progress(line: string): void;
}

/** `coverage` is null if the run stopped early. */
export async function runMigrations(
  runtime: Runtime,
  request: VerifyRequest,
  base: BaseFiles,
  { timeout, progress }: VerifyRunOptions,
): Promise<{ findings: Finding[]; migrations: RecordedMigration[]; coverage: Coverage | null }> {
  const reported: ReportedFinding[] = [];
  const runs = new Map<string, ReportedStatements>();
  const onEvent = (event: VerifyEvent): void => {
    if (event.kind === "finding") reported.push(event);
    else if (event.kind === "statements") runs.set(`${event.name} ${event.alias}`, event);
    else if (event.kind === "stage") progress(printable(event.text));
    else progress(`  ${printable(event.text)} (${event.seconds.toFixed(2)} s)`);
  };
  const coverage = await runEntry<Coverage | null, VerifyEvent, VerifyQuestion>(runtime, "verify", request, {
    onEvent,
    onQuestion: (question) => askTheBase(runtime, { ...base, question }, { timeout, progress }),
    timeoutSeconds: timeout,
  }).catch((error: unknown) => {
    // A hang or a crash inside a migration or a data test is a finding about that file.
    if (!(error instanceof Unfinished && error.step.about)) throw error;
    reported.push({ ...(error.step.about as Target), message: error.message, help: error.help, severity: null });
    return null;
  });
  const findings = reported.map((each) => {
    const usual = finding(ruleWithId(each.rule), placeOf(each, request.root), each.message, each.help);
    return { ...usual, severity: each.severity ?? usual.severity };
  });
  return { findings, migrations: recordedMigrations(runs.values(), request.root), coverage };
}

/** Where the answer is unknown, everything counts as the branch's. */
async function askTheBase(
  runtime: Runtime,
  request: BaseQuestion,
  { timeout, progress }: VerifyRunOptions,
): Promise<string[]> {
  progress(`Looking for the same ${request.question} on the base`);
  try {
    return await runEntry<string[]>(runtime, "verify-base", request, { timeoutSeconds: timeout });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    progress(`  Could not tell whether the base has them. ${printable(error.message)}`);
    return [];
  }
}

/** Joins each migration's runs on several databases. */
function recordedMigrations(runs: Iterable<ReportedStatements>, root: string): RecordedMigration[] {
  return [...groupBy(runs, ({ name }) => name)].map(([name, each]) => ({
    name,
    sql: each.flatMap(({ alias, sql }) =>
      each.length > 1 && sql.length > 0 ? [`-- Database: ${alias}`, ...sql] : sql,
    ),
    tables: uniqueBy(
      each.flatMap(({ tables }) => tables),
      ({ name, lock, work }) => `${name} ${lock} ${work}`,
    ).map((table) => ({ ...table, ...placeOf(table, root) })),
  }));
}

/** Reads from the disk, because a finding may point into an ignored file or an installed app. */
export function readFromDisk(root: string, path: string): FileContent {
  const file = resolve(root, path);
  return statSync(file, { throwIfNoEntry: false })?.isFile()
    ? { kind: "file", bytes: readFileSync(file) }
    : { kind: "absent" };
}

/** A file outside the repository, such as an installed app's migration, keeps its absolute path. */
function placeOf({ file, line, operation }: Omit<Target, "rule">, root: string): Place {
  const within = [root, realpathSync(root)]
    .map((folder) => relative(folder, file))
    .find((path) => !path.startsWith(`..${sep}`) && !isAbsolute(path));
  const path = within?.replaceAll(sep, "/") ?? file;
  const content = line === undefined ? readFromDisk(root, path) : undefined;
  if (content?.kind !== "file") return { path, line: line ?? 1 };
  const source = PythonFile.of(content.bytes);
  const items = sequenceItems(migrationAttribute(source, "operations")) ?? [];
  const item = operation === undefined || items.some(({ kind }) => kind === "starred") ? undefined : items[operation];
  return { path, line: (item ?? migrationClass(source))?.line ?? 1 };
}
