import { expect } from "vitest";
import { Branches } from "../../support/in-process.ts";
import { appPackage, createModel, foreignKey, LEAF, migration, PROJECT } from "../../support/sources.ts";

export const op = (code) => `migrations.${code}`;
export const index = (model, name, ...fields) =>
  op(`AddIndex("${model}", models.Index(fields=${JSON.stringify(fields)}, name="${name}"))`);
export const separately = (database, state) =>
  op(`SeparateDatabaseAndState(database_operations=[${database}], state_operations=[${state}])`);

const initial = op(`CreateModel(
            "Book",
            [
                ("id", models.AutoField(primary_key=True)),
                ("title", models.CharField(max_length=40)),
                ("pages", models.IntegerField(null=True)),
                ("year", models.IntegerField(null=True)),
                ("copies", models.IntegerField(null=True)),
                ("kind", models.CharField(max_length=1, choices=[("a", "A"), ("b", "B")])),
                ("author", models.${foreignKey("library.author")}),
            ],
            {
                "verbose_name": "volume",
                "indexes": [models.Index(fields=["year"], name="by_year")],
                "constraints": [models.UniqueConstraint(fields=["copies"], name="one_count")],
            },
        )`);

/** PROJECT with more to clash over, and an app that a new database migrates before `library`. */
export const FORK = {
  ...PROJECT,
  "library.0001_initial": migration(
    [],
    [
      createModel("Author", { name: "CharField(max_length=40)" }),
      createModel("Shelf", { code: "CharField(max_length=5, unique=True)" }),
      initial,
    ],
  ),
  ...appPackage("archive"),
  "archive.0001_initial": migration([], createModel("Box")),
};

/** One migration in `library` on each side, from its operations or its whole source. */
export function pair(base, head, fork = {}) {
  const source = (side) => (String(side).includes("class Migration") ? side : migration(LEAF, side));
  return { fork, base: { "library.0003_base": source(base) }, head: { "library.0003_head": source(head) } };
}

const branches = new Branches(FORK);

/** The report, whose clashes and verdict must not change when the base is merged into the branch. */
export async function steadyReport(sides) {
  const [report, updated] = [await branches.check(sides), await branches.check(sides, { updated: true })];
  expect(findingsOf(updated, "operation-clash")).toEqual(findingsOf(report, "operation-clash"));
  expect(updated.rebase).toBe(report.rebase);
  return report;
}

export async function expectClash(sides, words) {
  const report = await steadyReport(sides);
  expect(findingsOf(report, "operation-clash").map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
  expect(report.rebase).toBe("blocked");
}

export async function expectNoClash(sides) {
  const report = await steadyReport(sides);
  expect(findingsOf(report, "operation-clash")).toEqual([]);
  expect(report.rebase).not.toBe("blocked");
}

export const reportOn = (sides, options) => branches.check(sides, options);

export const findingsOf = (report, rule) => report.findings.filter((finding) => finding.rule === rule);
