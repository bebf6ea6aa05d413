/** The rows of the reviewer's table that are slow or lose data. They are shown even where no rule warns of them. */
import { dataLoss } from "../checks/rules/data-loss.ts";
import { unique } from "../core/collections.ts";
import type { Report, TableChange } from "../core/report.ts";
import { count, quoted } from "../core/words.ts";

type Lock = Pick<TableChange, "blocks" | "work">;

const MOST_TABLES_NAMED = 5;

export function blocksForLong({ blocks = "nothing", work }: Lock): boolean {
  return blocks !== "nothing" && work !== "none";
}

/** Empty where locks are not predicted. */
export function lockInWords(lock: Lock): string {
  if (!lock.blocks) return "";
  if (lock.blocks === "nothing") return "Blocks nothing";
  return `Blocks ${lock.blocks} ${blocksForLong(lock) ? `while it ${lock.work}s the table` : "briefly"}`;
}

function isSlow(change: TableChange): boolean {
  return change.checked && !change.isLarge && blocksForLong(change);
}

/** Those that no warning or error tells of. */
export function untoldRisks({ tableChanges, findings }: Pick<Report, "tableChanges" | "findings">): TableChange[] {
  const losses = findings.filter(({ rule, severity }) => rule === dataLoss.id && severity !== "note");
  const told = new Set(losses.map(({ path, line }) => `${path}:${line}`));
  return tableChanges.filter(
    (each) => isSlow(each) || (each.checked && each.losesData && !told.has(`${each.path}:${each.line}`)),
  );
}

/** "1 slow change" and "2 changes that lose data", as far as there are any. */
export function riskCounts(report: Pick<Report, "tableChanges" | "findings">): string[] {
  const risks = untoldRisks(report);
  const [slow, lossy] = [risks.filter(isSlow).length, risks.filter(({ losesData }) => losesData).length];
  return [
    ...(slow > 0 ? [count(slow, "slow change")] : []),
    ...(lossy > 0 ? [count(lossy, "change that loses data", "changes that lose data")] : []),
  ];
}

/** A sentence for a project that lists no large table yet. Empty for any other, and when nothing is slow. */
export function settingsToWarn({ tableChanges, settings }: Pick<Report, "tableChanges" | "settings">): string {
  const tables = unique(tableChanges.filter(isSlow).flatMap(({ table }) => table ?? []));
  if (tables.length === 0 || settings.largeTables.length > 0) return "";
  const entries = tables.length > MOST_TABLES_NAMED || tables.some((name) => /\W/.test(name)) ? ["*"] : tables;
  const large = quoted(`large-tables = [${entries.map((name) => `"${name}"`).join(", ")}]`);
  const fix = settings.database
    ? ""
    : ' These locks are PostgreSQL\'s, and `oneleaf fix` also needs `database = "postgresql"`.';
  return `A slow change does no harm on a small table. On a large one, ${large} in oneleaf.toml or under \`[tool.oneleaf]\` makes it a warning, with a fix where there is one.${fix}`;
}
