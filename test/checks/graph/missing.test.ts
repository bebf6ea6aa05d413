import { describe, expect, test } from "vitest";
import { adds, PAGES, YEAR } from "../../support/rebasing.ts";
import { addField, alterField, dataMigration, LEAF, migration } from "../../support/sources.ts";
import { branches, said } from "../history/support.ts";

const SIZE = { "library.0004_size": adds("size", "library.0003_year") };
const missing = async (sides, options) =>
  (await said(sides, options)).filter((each) => each.includes("missing-dependency"));

describe("the advice for a missing parent", () => {
  test("names the leaf, and not the nearest name", async () => {
    const [advice] = await missing({ fork: PAGES, head: { "library.0004_year": adds("year", "library.0002_isbm") } });
    expect(advice).toContain('Otherwise depend on the leaf, `("library", "0003_pages")`');
  });

  test("names the branch's own leaf, and never a migration that comes later", async () => {
    const head = {
      ...YEAR,
      "library.0004_size": adds("size", "library.0003_yaer"),
      "library.0005_tint": adds("tint", "library.0004_size"),
    };
    expect(await missing({ base: PAGES, head })).toEqual([expect.stringContaining('`("library", "0003_year")`')]);
  });

  test("tells which side removed it", async () => {
    const gone = { "library.0003_year": null };
    expect(await missing({ fork: YEAR, base: gone, head: SIZE })).toEqual([
      expect.stringContaining("which `main` removed,"),
    ]);
    expect(await missing({ head: [{ ...YEAR, ...SIZE }, gone] })).toEqual([
      expect.stringContaining("this branch has since removed"),
    ]);
  });

  test("does not send `run_before` to the leaf", async () => {
    const head = { "library.0003_year": adds("year", LEAF, { runBefore: ["loans.0002_gone"] }) };
    expect(await missing({ head })).toEqual([expect.stringContaining("take it out of `run_before`")]);
  });
});

describe("an empty merge migration that has lost a parent", () => {
  const fork = { "library.0002_tint": adds("tint", "library.0001_initial") };
  const base = {
    "library.0002_tint": null,
    "library.0003_more": migration(LEAF, [addField("book", "tint"), addField("book", "pages")]),
  };
  const head = (operations = [], column = "year") => ({
    "library.0003_merge": migration([LEAF, "library.0002_tint"], operations),
    "library.0004_year": adds(column, "library.0003_merge"),
  });

  test.each([false, true])("is dropped, with the base merged in: %s", async (updated) => {
    const { rebase, apps } = await branches.check({ fork, base, head: head() }, { updated });
    expect([rebase, apps[0].moves]).toMatchObject([
      "ready",
      expect.arrayContaining([
        expect.objectContaining({ from: "0003_merge", to: null }),
        expect.objectContaining({ from: "0004_year", follows: ["0003_more"] }),
      ]),
    ]);
  });

  test("blocks if it is not empty, or if the parent was never committed", async () => {
    expect((await branches.check({ fork, base, head: head(addField("book", "size")) })).rebase).toBe("blocked");
    expect((await branches.check({ head: head() })).rebase).toBe("blocked");
  });

  test("blocks if a later migration needs what the parent did", async () => {
    const sides = {
      fork,
      base: { "library.0002_tint": null },
      head: {
        ...head(),
        "library.0004_year": migration("library.0003_merge", 'migrations.RemoveField("book", "tint")'),
      },
    };
    expect((await branches.check(sides)).rebase).toBe("blocked");
  });
});

describe("a parent that the base renamed and edited", () => {
  const OTHER = { "library.0003_year": null, "library.0003_era": adds("era") };
  const LATER = [
    { "library.0003_year": null },
    { "library.0003_year_and_pages": migration(LEAF, [addField("book", "year"), addField("book", "pages")]) },
    { "library.0004_tint": adds("tint", "library.0003_year_and_pages") },
  ];
  const following = (source) => ({ "library.0004_size": source });
  const WIDEN = following(migration("library.0003_year", alterField("book", "year", "BigIntegerField(null=True)")));

  test.each([
    ["in one commit", OTHER, SIZE, "0003_era", false],
    ["with the base merged in", OTHER, SIZE, "0003_era", true],
    ["in several commits", LATER, WIDEN, "0004_tint", false],
  ])("gets a proposal, %s", async (_, base, head, leaf, updated) => {
    const report = await branches.check({ fork: YEAR, base, head }, { updated });
    expect(report).toMatchObject({
      rebase: "blocked",
      plan: [],
      resolutions: [{ result: "It now runs after the new one." }],
    });
    expect(report.proposal.map(({ after }) => after.toString())).toEqual([
      expect.stringContaining(`("library", "${leaf}")`),
    ]);
    expect(report.findings.filter(({ rule }) => rule === "missing-dependency")).toMatchObject([
      {
        blocks: true,
        message: expect.stringContaining("replaced with other code in"),
        help: expect.stringContaining("--resolve"),
      },
    ]);
  });

  test.each([
    ["an operation", OTHER, WIDEN],
    [
      "data code",
      OTHER,
      following(dataMigration("library.0003_year", ['apps.get_model("library", "Book").objects.update(year=1)'])),
    ],
    [
      "an operation, where only the number changed",
      { "library.0003_year": null, "library.0005_year": adds("era") },
      WIDEN,
    ],
  ])("gets none if %s needs what only the old one made", async (_, base, head) => {
    const report = await branches.check({ fork: YEAR, base, head });
    expect(report).toMatchObject({ rebase: "blocked", plan: [], proposal: [] });
    expect(report.findings[0]).toMatchObject({
      rule: "operation-clash",
      message: expect.stringContaining("`Book.year`"),
    });
  });
});
