import pc from "picocolors";
import { expect, test } from "vitest";
import { reportAsMarkdown } from "../../src/output/comment.ts";
import { reportAsText } from "../../src/output/text.ts";
import { Branches } from "../support/in-process.ts";
import { addField, alterField, dataMigration, LEAF, migration, PROJECT, removeField } from "../support/sources.ts";

const branches = new Branches(PROJECT);
const REWRITE = alterField("book", "id", "BigAutoField(primary_key=True)");
const index = (name) => `migrations.AddIndex("book", models.Index(fields=["title"], name="${name}"))`;
const occurrences = (text, part) => text.split(part).length - 1;

async function shown(operations, config) {
  const source = typeof operations === "string" ? operations : migration(LEAF, operations);
  const fork = config ? { "oneleaf.toml": `${config}\n` } : {};
  const report = await branches.check({ fork, head: { "library.0003_change": source } });
  const text = reportAsText(report, { colours: pc.createColors(false), read: () => undefined });
  return { report, text, markdown: reportAsMarkdown(report, "") };
}

test("with no configuration, a rewrite is never under a bare all-clear", async () => {
  const { text, markdown } = await shown([REWRITE]);
  expect(text).toMatch(/`library_book`: Change `id` to `bigint`\. Blocks reads and writes while it rewrites the table/);
  expect(text).toContain("2 slow changes. No rebase is needed.");
  expect(markdown.split("\n")[0]).toContain("2 slow changes");
  for (const page of [text, markdown]) {
    expect(page).not.toMatch(/No problems|in order/);
    expect(occurrences(page, "large-tables = ")).toBe(1);
  }
});

test("the settings that it names give a warning with a fix, in place of the row", async () => {
  const { text } = await shown([index("i")]);
  const settings = [...text.matchAll(/`([\w-]+ = [^`]+)`/g)].map(([, line]) => line);
  const after = await shown([index("i")], settings.join("\n"));
  expect(after.report.findings).toMatchObject([{ rule: "blocking-index", severity: "warning", fixable: true }]);
  expect(after.text).not.toContain("slow change");
});

test("a project that lists other tables sees the row, and no advice", async () => {
  const { text } = await shown([index("i")], 'large-tables = ["loans.Loan"]');
  expect(text).toContain("1 slow change");
  expect(text).not.toContain("large-tables");
});

test("a loss is shown, and a quick change is not", async () => {
  expect((await shown([removeField("book", "isbn")])).text).toContain(
    "`library_book`: Drop column `isbn`. Loses data.",
  );
  const { text, markdown } = await shown([addField("book", "n")]);
  expect(text).toContain("No problems.");
  expect(markdown).toContain("in order");
});

test.each(["mysql", "sqlite"])("%s gets none of PostgreSQL's locks or advice", async (database) => {
  const lines = ['apps.get_model("library", "Book").objects.update(author=None)'];
  const source = dataMigration(LEAF, lines).replace(
    /(?<=noop\),)/,
    ` ${[REWRITE, index("i"), alterField("book", "title", "CharField(max_length=40, unique=True)"), removeField("book", "isbn")]}`,
  );
  const { report, text, markdown } = await shown(source, `database = "${database}"\nlarge-tables = ["*"]`);
  expect(report.findings.map(({ rule }) => rule)).toEqual(["unbatched-update", "breaks-running-code", "data-loss"]);
  expect(text + markdown).not.toMatch(/PostgreSQL|concurrently|NOT VALID|Blocks/i);
  expect(markdown).toContain("Loses data");
});

test("findings of one kind in one migration are told together, each with its own index", async () => {
  const { text, markdown } = await shown([index("first"), index("second")], 'large-tables = ["*"]');
  for (const page of [text, markdown]) {
    expect(page).toMatch(/builds index `first`.*builds index `second`/s);
    expect([
      occurrences(page, "Build the index concurrently"),
      page.match(/\[blocking-index\]|\*\*blocking-index/g).length,
    ]).toEqual([1, 1]);
  }
});

test("the setting that a note names does bring its fix", async () => {
  const source = migration(LEAF, index("i").replace("migrations.AddIndex", "AddIndexConcurrently"), {
    above: "from django.contrib.postgres.operations import AddIndexConcurrently",
    inside: "atomic = False",
  });
  const settings = [...(await shown(source)).text.matchAll(/`([\w-]+ = [^`]+)`/g)].map(([, line]) => line);
  expect((await shown(source, settings.join("\n"))).report.findings).toMatchObject([
    { rule: "unsafe-retry", fixable: true },
  ]);
});
