/** Runs the branch's migrations with the project's own Django, on throw-away databases. */
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Branch } from "../branch/branch.ts";
import { rebaseCommand } from "../checks/graph/conflicts.ts";
import { silencer } from "../checks/silence.ts";
import { UserError } from "../core/errors.ts";
import { type Finding, finding, type Place } from "../core/finding.ts";
import type { Report } from "../core/report.ts";
import { bytesIfFile, type Tree } from "../core/tree.ts";
import { count, listed, printable, quoted, shellWord } from "../core/words.ts";
import { migrationAttribute, migrationClass } from "../django/graph/header.ts";
import { fullName, type Migration, nameOfFile } from "../django/graph/migration.ts";
import type { Checkout } from "../git/repository.ts";
import { assetPath } from "../load/assets.ts";
import { requireWorkTree, resolveRequest } from "../load/request.ts";
import { tally } from "../output/text.ts";
import { PythonFile } from "../python/file.ts";
import { sequenceItems } from "../python/syntax.ts";
import { type Environment, locateRuntime } from "../runtime/locate.ts";
import { CutShort, runEntry } from "../runtime/run.ts";
import type { Coverage, Target, VerifyEvent, VerifyRequest } from "../runtime/verify-events.ts";
import { type Analysis, check } from "./check.ts";

export interface VerifyOptions {
  readonly python?: string;
  /** Seconds for each operation or other step. */
  readonly timeout?: number;
  /** All that Python gets. */
  readonly env?: Environment;
  /** Gets lines that are safe to print. */
  progress(line: string): void;
}

export interface Verification {
  readonly findings: readonly Finding[];
  /** What was found and how much was run, as plain text. */
  readonly summary: string;
  /** The work tree, with every file that a finding points into. */
  readonly files: Tree;
}

/** @param analysis is of the work tree at `root`, or of a branch that the work tree has merged. */
export async function verify(root: string, analysis: Analysis, options: VerifyOptions): Promise<Verification> {
  const { report, branch, comparison } = analysis;
  refuseConflict(report);
  const { head } = branch.trees;
  const search = { root, folder: comparison.scope.folder, paths: head.entries.keys(), scripts: assetPath("python") };
  const runtime = locateRuntime({ ...search, python: options.python, env: options.env });
  const files: Tree = {
    entries: head.entries,
    read: (path) => {
      const bytes = readIfThere(root, path);
      return bytes ? { kind: "file", bytes } : { kind: "absent" };
    },
  };
  const lacking = branch.base.files.filter(
    ({ path }) => !branch.trees.mergeBase.entries.has(path) && !existsSync(join(root, path)),
  );

  const found: Finding[] = [];
  const add = (target: Target, message: string, help: string, severity?: Finding["severity"] | null): void => {
    const usual = finding(target.rule, placeOf(target, root, files), message, help);
    found.push({ ...usual, severity: severity ?? usual.severity });
  };
  const onEvent = (event: VerifyEvent): void => {
    if (event.kind === "finding") add(event, event.message, event.help, event.severity);
    else if (event.kind === "stage") options.progress(printable(event.text));
    else options.progress(`  ${printable(event.text)} (${event.seconds.toFixed(2)} s)`);
  };
  const coverage = await runEntry<Coverage | null, VerifyEvent>(runtime, "verify", requestFor(root, branch, lacking), {
    onEvent,
    timeoutSeconds: options.timeout,
  }).catch((error: unknown) => {
    if (!(error instanceof CutShort && error.step.about)) throw error;
    add(error.step.about as Target, error.message, error.help);
    return null;
  });

  const adjust = silencer(comparison.config, comparison.mergedGraph.sides.project, files);
  const findings = found.flatMap((each) => adjust(each) ?? []);
  return { findings, summary: summaryOf(findings, coverage, branch.baseName, lacking), files };
}

/** Verifies a clone's work tree, with its uncommitted files. */
export async function verifyCheckout(
  checkout: Checkout,
  options: VerifyOptions & { readonly base?: string },
): Promise<Verification> {
  const root = requireWorkTree(checkout, "Run `oneleaf verify` in a clone, with the branch checked out.");
  return verify(root, await check(await resolveRequest(checkout, options.base)), options);
}

/** The work tree alone may well migrate, but that says nothing of what will be merged. */
function refuseConflict({ rebase, findings }: Report): void {
  const conflict = findings.find(
    ({ rule }) => rule === "multiple-leaves" || (rule === "missing-dependency" && rebase === "ready"),
  );
  if (conflict) throw new UserError(conflict.message, `${conflict.help} Then merge the base, and verify again.`);
}

function requestFor(root: string, branch: Branch, lacking: readonly Migration[]): VerifyRequest {
  const { baseName, base, added, squashes } = branch;
  const own = [...added.map(({ result }) => result), ...squashes];
  const ownPaths = new Set(own.map(({ path }) => path));
  return {
    root,
    own: own.map(({ path, app }) => ({ file: join(root, path), label: app.label, name: nameOfFile(path) })),
    merged: base.files.filter(({ path }) => !ownPaths.has(path)).map(({ path }) => join(root, path)),
    lacking: lacking.map(({ app, name }) => [app.label, name]),
    conflictHelp: `Run ${rebaseCommand(baseName)}. If ${quoted(baseName)} itself is forked, join the leaves with \`python manage.py makemigrations --merge\`.`,
    mergeHelp: `Commit your work and run ${quoted(`git merge ${shellWord(baseName)}`)}. Then verify again.`,
  };
}

function readIfThere(root: string, path: string): Buffer | undefined {
  try {
    return readFileSync(resolve(root, path));
  } catch {
    return undefined;
  }
}

/** A file outside the repository, such as an installed app's migration, keeps its absolute path. */
function placeOf({ file, line, operation }: Target, root: string, files: Tree): Place {
  const within = [root, realpathSync(root)]
    .map((folder) => relative(folder, file))
    .find((path) => !path.startsWith(`..${sep}`) && !isAbsolute(path));
  const path = within?.replaceAll(sep, "/") ?? file;
  const bytes = line === undefined ? bytesIfFile(files, path) : undefined;
  if (!bytes) return { path, line: line ?? 1 };
  const source = PythonFile.of(bytes);
  const items = sequenceItems(migrationAttribute(source, "operations")) ?? [];
  const item = operation === undefined || items.some(({ kind }) => kind === "starred") ? undefined : items[operation];
  return { path, line: (item ?? migrationClass(source))?.line ?? 1 };
}

function summaryOf(
  findings: readonly Finding[],
  coverage: Coverage | null,
  baseName: string,
  lacking: readonly Migration[],
): string {
  const extent = coverage
    ? `Ran ${count(coverage.migrations, "migration")} from empty, the branch's ${coverage.own} on top of ${baseName}, and ${count(coverage.dataTests, "data test")}.`
    : "The run stopped early.";
  const unseen =
    lacking.length > 0 ? ` Not included until ${baseName} is merged: ${listed(lacking.map(fullName), 4)}.` : "";
  return `${tally(findings)}. ${extent}${unseen}`;
}
