// Checks many branches of one real repository in this process, which is far cheaper than a repository and a CLI each.
import { execFileSync } from "node:child_process";
import { expect, vi } from "vitest";
import { check } from "../../../src/commands/check.ts";
import { openCheckout } from "../../../src/git/repository.ts";
import { resolveSides } from "../../../src/load/head.ts";
import { Repository } from "../../support/repository.ts";
import { appPackage, createModel, foreignKey, LEAF, migration, PROJECT, pathOf } from "../../support/sources.ts";

// The parser's files lie beside the bundles, not the sources. The tests' set-up has started it already.
vi.mock("../../../src/load/assets.ts", async (original) => ({ ...(await original()), loadParser: async () => {} }));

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

/** Each side is a set of files, or a list of them for several commits. */
class Branches {
  #repository = new Repository();
  #checkout;
  #count = 0;

  /** The report on `head`, and with `updated` on `head` once the base is merged into it. */
  async check({ fork = {}, base = {}, head = {} }, { updated = false } = {}) {
    const [forkRef, baseRef, headRef] = ["fork", "main", "head"].map((name) => `${name}${++this.#count}`);
    const [bases, heads] = [[base].flat(), [head].flat()];
    const stream = [
      commit(forkRef, [], { ...FORK, ...fork }),
      ...bases.map((files, at) => commit(baseRef, at ? [] : [forkRef], files)),
      ...heads.map((files, at) => commit(headRef, at ? [] : [forkRef], files)),
      updated ? commit(`${headRef}-updated`, [headRef, baseRef], Object.assign({}, ...bases, ...heads)) : "",
    ];
    execFileSync("git", ["fast-import", "--quiet"], { cwd: this.#repository.folder, input: stream.join("") });
    this.#checkout ??= await openCheckout(this.#repository.folder);
    const sides = await resolveSides(this.#checkout, baseRef, updated ? `${headRef}-updated` : headRef);
    const request = { ...this.#checkout, ...sides, base: { ...sides.base, name: "main" } };
    return (await check({ ...request, scope: { folder: "", confined: false } })).report;
  }
}

function commit(ref, [from, merge], files) {
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  return [
    `commit refs/heads/${ref}\ncommitter Test <test@example.com> 0 +0000\n${data(ref)}`,
    from ? `from refs/heads/${from}\n` : "",
    merge ? `merge refs/heads/${merge}\n` : "",
    ...Object.entries(files).map(([key, text]) =>
      text === null ? `D ${pathOf(key)}\n` : `M 100644 inline ${pathOf(key)}\n${data(text)}`,
    ),
    "\n",
  ].join("");
}

/** One migration in `library` on each side, from its operations or its whole source. */
export function pair(base, head, fork = {}) {
  const source = (side) => (String(side).includes("class Migration") ? side : migration(LEAF, side));
  return { fork, base: { "library.0003_base": source(base) }, head: { "library.0003_head": source(head) } };
}

const branches = new Branches();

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
