import { expect } from "vitest";
import { Branches } from "../../support/in-process.ts";
import {
  alterField,
  appPackage,
  createModel,
  foreignKey,
  LEAF,
  migration,
  PROJECT,
  settings,
} from "../../support/sources.ts";

export const op = (code) => `migrations.${code}`;
export const alter = (name, field) => alterField("book", name, field);
export const options = (entries) => op(`AlterModelOptions(name="book", options={${entries}})`);
export const addIndex = (name, ...fields) =>
  op(`AddIndex(model_name="book", index=models.Index(fields=${JSON.stringify(fields)}, name="${name}"))`);
export const addCheck = (name, condition, more = "") =>
  op(
    `AddConstraint(model_name="book", constraint=models.CheckConstraint(condition=${condition}, name="${name}"${more}))`,
  );
export const remove = (kind, name) => op(`Remove${kind}(model_name="book", name="${name}")`);
export const renameField = (from, to, model = "book") =>
  op(`RenameField(model_name="${model}", old_name="${from}", new_name="${to}")`);
export const renameModel = (from, to) => op(`RenameModel(old_name="${from}", new_name="${to}")`);

/** The field `kind` with these one-letter choices. */
export const kinds = (letters) =>
  alter(
    "kind",
    `CharField(choices=[${[...letters].map((each) => `("${each}", "${each.toUpperCase()}")`).join(", ")}], max_length=4)`,
  );

const book = op(`CreateModel(
            name="Book",
            fields=[
                ("id", models.AutoField(primary_key=True)),
                ("title", models.CharField(max_length=40)),
                ("pages", models.IntegerField(null=True)),
                ("year", models.IntegerField(null=True)),
                ("kind", models.CharField(choices=[("a", "A"), ("b", "B"), ("c", "C")], max_length=4)),
                ("author", models.${foreignKey("library.author")}),
            ],
            options={
                "permissions": [("lend", "Can lend")],
                "unique_together": {("title", "author")},
                "constraints": [models.CheckConstraint(condition=models.Q(("year__gt", 0)), name="dated")],
            },
        )`);

/** A new database migrates `archive` before `library`, and `loans` after it. */
export const SHARED = {
  ...PROJECT,
  "settings.py": settings(["archive", "library", "loans"]),
  "library.0001_initial": migration(
    [],
    [
      createModel("Author", { name: "CharField(max_length=40)" }),
      createModel("Shelf", { code: "CharField(max_length=5, unique=True)" }),
      book,
    ],
  ),
  ...appPackage("archive"),
  "archive.0001_initial": migration([], createModel("Box")),
};

export const branches = new Branches(SHARED);

/** A side is a set of files, a migration's source, or the operations of one migration in `library`. */
export function sidesOf(base, head, fork = {}) {
  const files = (name, side) => {
    if (typeof side === "object" && !Array.isArray(side)) return side;
    return { [`library.0003_${name}`]: String(side).includes("class Migration") ? side : migration(LEAF, side) };
  };
  return { fork, base: files("base", base), head: files("head", head) };
}

/** The report, and the text of each file that its proposal writes, by the migration's new name. */
export async function proposalFor(base, head, fork) {
  const report = await branches.check(sidesOf(base, head, fork));
  expect(report.resolutions, JSON.stringify(report.findings, null, 1)).not.toEqual([]);
  expect(report).toMatchObject({ rebase: "blocked", plan: [] });
  const written = report.proposal.filter(({ kind }) => kind !== "delete");
  const files = Object.fromEntries(
    written.map(({ to, path, after }) => [(to ?? path).replace("/migrations/", ".").slice(0, -3), after.toString()]),
  );
  return { report, files, notes: report.resolutions.flatMap(({ notes }) => notes).join("\n") };
}

/** The proposal must be the branch's migration with exactly these operations. */
export async function expectResolved(base, head, operations, fork) {
  const proposal = await proposalFor(base, head, fork);
  const listed = (source) => source.slice(source.indexOf("operations = "));
  expect(listed(proposal.files["library.0004_head"])).toBe(listed(migration([], operations)));
  return proposal;
}

export async function expectRefused(base, head, reason, fork) {
  const report = await branches.check(sidesOf(base, head, fork));
  expect(report).toMatchObject({ rebase: "blocked", plan: [], proposal: [], resolutions: [] });
  expect(
    report.findings
      .filter(({ rule }) => rule === "operation-clash")
      .map(({ help }) => help)
      .join("\n"),
  ).toContain(reason);
  return report;
}
