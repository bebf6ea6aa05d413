/** What the branch's migrations do to the database: as `check` predicts it, and as `verify` saw it. */
import { groupBy } from "../core/collections.ts";
import type { Report, TableChange } from "../core/report.ts";
import type { RecordedMigration } from "../core/statements.ts";
import { count } from "../core/words.ts";
import { code, fenced, folded, paragraphs, prose, type Section, table } from "./markdown.ts";
import { blocksForLong, lockInWords, settingsToWarn } from "./risks.ts";
import { statementLines } from "./statements.ts";

const MOST_ROWS_UNFOLDED = 12;

/** A long list shows the changes with a risk first, and folds the others. Each part keeps the order that they run in. */
export function tableChangeSections(report: Pick<Report, "tableChanges" | "settings">): Section[] {
  const changes = report.tableChanges;
  if (changes.length === 0) return [];
  const risksFirst = changes.toSorted((a, b) => Number(hasRisk(b)) - Number(hasRisk(a)));
  const unfolded = new Set(risksFirst.slice(0, MOST_ROWS_UNFOLDED));
  const others = changes.filter((change) => !unfolded.has(change));
  const withRisk = others.filter(hasRisk).length;
  const summary = `And ${count(others.length, "more change")}${withRisk > 0 ? `, ${withRisk} of them with a risk` : ""}`;
  return [
    {
      text: paragraphs([
        "#### What this does to the database",
        changeTables(changes.filter((change) => unfolded.has(change))),
        prose(settingsToWarn(report)),
      ]),
      optional: { name: "the changes to the database", rank: 4 },
    },
    {
      text: others.length > 0 ? folded(summary, changeTables(others)) : "",
      optional: { name: count(others.length, "more change"), rank: 7 },
    },
  ];
}

/** For each migration that ran, the locks that it took, and its statements. */
export function recordedSections(migrations: readonly RecordedMigration[]): Section[] {
  return migrations.flatMap((migration) => {
    const locks = migration.tables.map((each) => [code(each.name), prose(each.lock), lockInBold(each)]);
    const statements = folded(count(migration.sql.length, "statement"), fenced("sql", statementLines(migration)));
    const name = code(migration.name);
    return [
      {
        text: paragraphs([`#### ${name}`, locks.length > 0 ? table(["Table", "Strongest lock", "Effect"], locks) : ""]),
        optional: { name: `the locks of ${name}`, rank: 4 },
      },
      { text: statements, optional: { name: `the statements of ${name}`, rank: 9 } },
    ];
  });
}

function hasRisk(change: TableChange): boolean {
  return !change.checked || !change.reversible || change.losesData || blocksForLong(change);
}

/** One table for each migration, with only two columns. Real names are long, and would push a third out of view. */
function changeTables(changes: readonly TableChange[]): string {
  const cells = (each: TableChange): string[] => [
    `${each.table === undefined ? "" : `${code(each.table)}: `}${prose(each.change)}`,
    effectOf(each),
  ];
  const tables = [...groupBy(changes, ({ migration }) => migration)].map(([migration, own]) =>
    table([code(migration), own[0]?.blocks ? "Effect on PostgreSQL" : "Effect"], own.map(cells)),
  );
  return paragraphs(tables);
}

function effectOf(change: TableChange): string {
  const effects = [
    change.checked ? lockInBold(change) : "Not checked",
    change.checked && change.losesData ? "**Loses data**" : "",
    change.reversible ? "" : "**Cannot be reversed**",
  ];
  return effects.filter(Boolean).join(". ") || "Loses nothing";
}

function lockInBold(lock: Pick<TableChange, "blocks" | "work">): string {
  return blocksForLong(lock) ? `**${lockInWords(lock)}**` : lockInWords(lock);
}
