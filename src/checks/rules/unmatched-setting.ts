import { closest, distance } from "fastest-levenshtein";
import type { LintContext } from "../../branch/context.ts";
import { once, unique } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { excludedBy, ignoredBy, refMatcher } from "../../core/globs.ts";
import { bytesIfFile, folderOf, isWithin } from "../../core/tree.ts";
import { quoted } from "../../core/words.ts";
import type { Effect } from "../../database/effects.ts";
import { nameOfFile } from "../../django/graph/migration.ts";
import type { Deploy, LintRule } from "./support/lint-rule.ts";
import { isOwn, mayBeInstalled, modelsAndTables, standingOf } from "./support/listed-names.ts";

export const unmatchedSetting: LintRule = {
  id: "unmatched-setting",
  severity: "note",
  summary: "An entry of the configuration that matches nothing",
  check,
};

/** Listing refs can cost a request, so it is done only for a branch that changes migrations or the configuration. */
export function needsRefs(context: LintContext): boolean {
  const { config, added, changed, changedPaths } = context.branch;
  const isAffected = added.length + changed.length > 0 || changedPaths.includes(config.path ?? "");
  return config.deployed.length + config.released.length > 0 && isAffected && context.isOn(unmatchedSetting);
}

interface Unmatched {
  readonly key: string;
  readonly entry: string;
  /** Follows "`entry` in `key`". */
  readonly problem: string;
  readonly help: string;
  readonly isSerious?: boolean;
}

function check(context: LintContext, _: readonly Effect[], { refNames }: Deploy): Finding[] {
  const { config, trees } = context.branch;
  const { path } = config;
  if (!path) return [];
  const text = once(
    () => bytesIfFile(trees.head.entries.has(path) ? trees.head : trees.merged, path)?.toString() ?? "",
  );
  return [...largeTables(context), ...migrations(context), ...folders(context), ...refs(context, refNames)].map(
    ({ key, entry, problem, help, isSerious }) => ({
      ...finding(
        unmatchedSetting,
        { path, line: lineOf(text(), key, entry) },
        `${quoted(entry)} in ${quoted(key)} ${problem}`,
        help,
      ),
      severity: isSerious ? "warning" : "note",
    }),
  );
}

/** The entry's line, or else the key's. The base may have added either since the branch began. */
function lineOf(text: string, key: string, entry: string): number {
  const start = Math.max(0, text.search(new RegExp(`^\\s*["']?${key}\\b`, "m")), text.indexOf("[tool.oneleaf"));
  const at = Math.max(start, text.indexOf(`"${entry}"`, start), text.indexOf(`'${entry}'`, start));
  return text.slice(0, at + 1).split("\n").length;
}

function largeTables(context: LintContext): Unmatched[] {
  return context.branch.config.largeTables.flatMap((entry): Unmatched[] => {
    const [key, standing] = ["large-tables", standingOf(context, entry)];
    if (standing === "deleted")
      return [
        {
          key,
          entry,
          problem: "matches only a model that has been deleted.",
          help: "Remove the entry once its table is dropped. If the model has moved, give its new name.",
        },
      ];
    if (standing === "present" || mayBeInstalled(context, entry)) return [];
    const problem = "matches no model or table, so no lock is reported for it.";
    const isSerious = isOwn(context, entry) && context.migrations.length > 0;
    return [{ key, entry, problem, help: correction(entry, modelsAndTables(context, entry)), isSerious }];
  });
}

function migrations(context: LintContext): Unmatched[] {
  const { config, written, result, added } = context.branch;
  const names = once(() =>
    unique([...written.files, ...result.files]).flatMap(({ app, path, replaces }) => [
      `${app.label}.${nameOfFile(path)}`,
      ...replaces.map(({ label, name }) => `${label}.${name}`),
    ]),
  );
  const own = added.map(({ written: { app, path } }) => `${app.label}.${nameOfFile(path)}`);
  // The rule `order` reports a missing migration that one of the branch's waits for.
  const ordered = config.order.flatMap((sequence) =>
    sequence.filter((entry, at) => !isOwn(context, entry) || !sequence.slice(at).some((later) => own.includes(later))),
  );
  const entries = [
    ...config.ignore.map((entry) => ({ key: "ignore", entry })),
    ...unique(ordered).map((entry) => ({ key: "order", entry })),
  ];
  return entries
    .filter(({ entry }) => !names().some(ignoredBy({ ignore: [entry] })) && !mayBeInstalled(context, entry))
    .map((each) => ({ ...each, problem: "matches no migration.", help: correction(each.entry, names()) }));
}

function folders({ branch: { config, trees } }: LintContext): Unmatched[] {
  const all = once(() =>
    unique([...trees.merged.entries.keys()].map(folderOf))
      .filter((folder) => isWithin(folder, config.root))
      .map((folder) => (config.root ? folder.slice(config.root.length + 1) : folder)),
  );
  return config.exclude
    .filter((entry) => !all().some(excludedBy({ exclude: [entry] })))
    .map((entry) => ({
      key: "exclude",
      entry,
      problem: "matches no folder of the repository.",
      help: correction(entry, all()),
    }));
}

function refs({ branch: { config } }: LintContext, names: readonly string[] | undefined): Unmatched[] {
  if (!names) return [];
  const help = "If this clone lacks them, run `git fetch --tags`. Otherwise correct the entry.";
  return (["deployed", "released"] as const).flatMap((key) =>
    config[key]
      .filter((entry) => !names.some(refMatcher([entry])))
      .map((entry) => ({ key, entry, problem: "matches no branch or tag.", help })),
  );
}

function correction(entry: string, names: readonly string[]): string {
  const lower = entry.toLowerCase();
  const byLower = new Map(names.map((name) => [name.toLowerCase(), name]));
  const nearest =
    [...byLower.keys()].find((name) => name.endsWith(`.${lower}`)) ??
    (names.length > 0 ? closest(lower, [...byLower.keys()]) : "");
  const isNear = nearest.endsWith(`.${lower}`) || (nearest !== "" && distance(lower, nearest) <= 3);
  return isNear ? `Did you mean ${quoted(byLower.get(nearest) ?? "")}?` : "Correct the entry, or remove it.";
}
