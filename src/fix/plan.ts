/** Plans `oneleaf fix`: which findings it mends, the file changes, and why it leaves each of the others. */
import type { LintContext } from "../branch/context.ts";
import type { MergedGraph } from "../branch/merged-graph.ts";
import type { Finding } from "../core/finding.ts";
import type { FileChange, Report } from "../core/report.ts";
import { quoted } from "../core/words.ts";
import type { Effect } from "../database/effects.ts";
import { refuse } from "../django/edit/refusal.ts";
import { fullName, type Migration } from "../django/graph/migration.ts";
import { withAdvice } from "./advice.ts";
import { editMigration, type Reasons } from "./edit-migration.ts";
import { type Checked, faultsOf } from "./faults.ts";
import { type Edited, type Inserted, insertMigrations } from "./insert.ts";
import { orLeave } from "./reasons.ts";

export interface FixInput {
  readonly mergedGraph: MergedGraph;
  readonly context: LintContext;
  readonly effects: readonly Effect[];
  /** The paths of the branch's migrations that a database may have applied. */
  deployed(): Promise<ReadonlySet<string>>;
  checkAfter(changes: readonly FileChange[]): Promise<Checked>;
}

/** Gives the report its fix, and each finding that asks for one its advice. */
export async function withFix(report: Report, input: FixInput): Promise<Report> {
  const { context } = input;
  const asking = report.findings.filter(({ fix }) => fix);
  if (asking.length === 0) return report;
  const reasons: Reasons = new Map();
  const hasSql = context.branch.config.database === "postgresql";
  const isOffered = ({ severity, fix }: Finding): boolean =>
    report.rebase === "not-needed" && severity !== "note" && (hasSql || fix?.kind === "dependency");

  const offered = asking.filter(isOffered);
  const inserted = offered.length > 0 ? await checkedFix(input, report.findings, offered, reasons) : undefined;
  // The others are tried too, so that the advice promises a fix only where there would be one.
  const waiting = asking.filter((each) => !isOffered(each));
  editAll(input, report.findings, waiting, reasons);

  const findings = report.findings.map((found) => {
    if (!found.fix) return found;
    const reason = reasons.get(found);
    return withAdvice(
      { ...found, fixable: isOffered(found) && reason === undefined },
      reason,
      report,
      context.branch.config,
    );
  });
  return { ...report, findings, fix: inserted?.changes ?? [], staleAfterFix: inserted?.staleReferences ?? [] };
}

function editAll(
  { context, effects }: FixInput,
  all: readonly Finding[],
  asking: readonly Finding[],
  reasons: Reasons,
): Edited[] {
  const own = new Set(context.migrations.map(({ path }) => path));
  for (const each of asking) if (!own.has(each.path)) reasons.set(each, "the migration is merged");
  return context.migrations.flatMap((migration) => {
    const findings = all.filter((each) => each.path === migration.path && (!each.fix || asking.includes(each)));
    return (findings.some(({ fix }) => fix) && editMigration(context, effects, migration, findings, reasons)) || [];
  });
}

/** A migration whose fix does not pass the check is left, and the rest is planned again. */
async function checkedFix(
  input: FixInput,
  all: readonly Finding[],
  asking: readonly Finding[],
  reasons: Reasons,
): Promise<Inserted | undefined> {
  const { context, mergedGraph } = input;
  const inFile = (path: string | undefined): Finding[] => asking.filter((each) => each.path === path);
  let edited = editAll(input, all, asking, reasons);
  const deployed = edited.length > 0 ? await input.deployed() : new Set<string>();
  edited = edited.filter((each) =>
    orLeave(inFile(each.migration.path), reasons, () => requireEditable(context, each, deployed)),
  );

  while (edited.length > 0) {
    const inserted = orLeave(asking, reasons, () => insertMigrations(mergedGraph, edited, context.branch.config.path));
    if (!inserted) return undefined;
    const remaining = all.filter((each) => !asking.includes(each) || reasons.has(each));
    const faults = faultsOf(context, remaining, inserted.origins, await input.checkAfter(inserted.changes));
    if (faults.length === 0) return inserted;
    const own = ({ migration }: Edited) => faults.find(({ path }) => path === migration.path);
    const isBlamed = edited.some(own);
    edited = edited.filter((each) => {
      const fault = isBlamed ? own(each) : faults[0];
      return orLeave(inFile(each.migration.path), reasons, () => !fault || refuse(fault.reason));
    });
  }
  return undefined;
}

function requireEditable(context: LintContext, { migration, additions }: Edited, deployed: ReadonlySet<string>): true {
  if (deployed.has(migration.path)) refuse("the migration may be deployed");
  if (context.branch.squashes.some(({ app }) => app === migration.app)) refuse("the branch also squashes this app");
  const follows = (other: Migration): boolean => context.ancestors(other).has(migration);
  const stuck = additions.length > 0 && context.migrations.find((each) => deployed.has(each.path) && follows(each));
  return stuck ? refuse(`${quoted(fullName(stuck))} follows it, and may be deployed`) : true;
}
