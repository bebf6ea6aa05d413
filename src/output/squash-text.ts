/** What `squash` prints. */
import { groupBy } from "../core/collections.ts";
import { count, listed, printable, quoted } from "../core/words.ts";
import { fullName, pathFor } from "../django/graph/migration.ts";
import type { LeftOut, SquashPlan } from "../squash/plan.ts";
import type { SquashRefusal } from "../squash/refusal.ts";
import type { SquashResult } from "../squash/result.ts";
import type { Terminal } from "./text.ts";

type Result<Kind> = SquashResult & { readonly kind: Kind };
/** The first line is the heading. Empty when there is nothing to say. */
type Paragraph = readonly string[];

const MAX_DETAILS = 20;

export function squashAsText(result: SquashResult, { colours }: Terminal): string {
  const paint = (line: string, index: number): string =>
    index > 0 ? line : colours.bold(line.replace(/^error\b/, colours.red));
  return paragraphsOf(result)
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map(printable).map(paint).join("\n")}\n`)
    .join("\n");
}

function paragraphsOf(result: SquashResult): Paragraph[] {
  switch (result.kind) {
    case "refused":
      return [...result.refusals.map(refusal), ["Nothing was written."]];
    case "planned":
      return planned(result);
    case "squashed":
      return squashed(result);
    case "retired":
      return retired(result);
  }
}

function section(heading: string, items: readonly string[]): Paragraph {
  return items.length > 0 ? [heading, ...items.map((item) => `  ${item}`)] : [];
}

function refusal({ message, details = [], help }: SquashRefusal): Paragraph {
  const hidden = details.length - MAX_DETAILS;
  const shown = [...details.slice(0, MAX_DETAILS), ...(hidden > 0 ? [`and ${hidden} more`] : [])];
  return [`error: ${message}`, ...shown.map((line) => `  ${line}`), ...`help: ${help}`.split("\n")];
}

function runs(heading: string, plan: SquashPlan): Paragraph {
  return section(
    heading,
    plan.runs.flatMap(({ app, name, replaces }) => [
      pathFor(app, name),
      `  replaces ${count(replaces.length, "migration")}, ${replaces[0]?.name} to ${replaces.at(-1)?.name}`,
    ]),
  );
}

function leftOut(items: readonly LeftOut[]): Paragraph {
  return section(
    "Left as it is:",
    items.map(({ name, why }) => `${name} ${why}.`),
  );
}

function counts({ counts: { before, after } }: SquashPlan): string {
  return `${count(before, "migration")} before, ${after} after.`;
}

function planned({ plan, withoutDjango }: Result<"planned">): Paragraph[] {
  return [
    runs("Would write:", plan),
    leftOut(plan.leftOut),
    section(
      "This comes from the files alone. With the project's Django there may be more squashes:",
      withoutDjango?.split("\n") ?? [],
    ),
    plan.runs.length > 0
      ? [`${counts(plan)} Nothing was proved or written.`]
      : ["Nothing to squash: no app has two migrations in a row that can be joined."],
  ];
}

function squashed({ plan, proved, changes, fromState }: Result<"squashed">): Paragraph[] {
  const dropped = proved.squashes.flatMap((each) => each.dropped);
  const unoptimised = plan.runs.flatMap(({ app, name }, index) => {
    const why = proved.squashes[index]?.unoptimisedBecause;
    return why ? `${app.label}.${name}: ${why}` : [];
  });
  const notCompared = [
    ...proved.varying.map((column) => `${quoted(column)}, which differs each time that the old history runs`),
    ...proved.unproved,
  ];
  const compared = fromState ? "state and schema" : "state, schema and rows";
  return [
    runs("Wrote:", plan),
    section(
      "Updated:",
      changes.flatMap((change) => (change.kind === "edit" ? change.path : [])),
    ),
    section(
      fromState ? "Dropped, so a database that has none of the originals will never get them:" : "Elided:",
      dropped.map(({ migration, operation }) => `${migration}: ${operation}`),
    ),
    section("Not optimised, because the optimised operations failed the proof:", unoptimised),
    leftOut(plan.leftOut),
    section("Not compared:", notCompared),
    [
      counts(plan),
      `${notCompared.length > 0 ? "Apart from what was not compared, both" : "Both"} histories give the same ${compared} on an empty, a fully migrated and a half-migrated database.`,
      "Commit and deploy this. Once every database has migrated with it, run `oneleaf squash --retire`.",
    ],
  ];
}

function retired({ retirement, dryRun }: Result<"retired">): Paragraph[] {
  const { squashes, changes, mentions } = retirement;
  if (squashes.length === 0) return [leftOut(retirement.leftOut), ["Nothing to retire."]];
  const paths = groupBy(changes, ({ kind }) => kind);
  const pathsOf = (kind: "delete" | "edit"): string[] =>
    (paths.get(kind) ?? []).flatMap((change) => (change.kind === kind ? change.path : []));
  const names = squashes.map(fullName);
  const done = `${count(squashes.length, "squash", "squashes")}: ${listed(names.map(quoted))}`;
  return [
    section(dryRun ? "Would delete:" : "Deleted:", pathsOf("delete")),
    section(dryRun ? "Would update:" : "Updated:", pathsOf("edit")),
    leftOut(retirement.leftOut),
    section(
      "Change these by hand, as they name a deleted migration:",
      mentions.map(({ path, line, migration }) => `${path}:${line} names ${fullName(migration)}`),
    ),
    [
      dryRun ? `Would retire ${done}. Nothing was written.` : `Retired ${done}.`,
      "Before you deploy this, every database must have run `python manage.py migrate` on a release that has both the",
      "squashes and their originals. Otherwise Django would apply a squash again, to tables that exist. On each database,",
      "`python manage.py showmigrations` on that release must show [X], and not [-] or [ ], for every squash.",
    ],
  ];
}
