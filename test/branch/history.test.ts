// Parents that are gone, stacked branches and squashes.
import { describe, expect, test } from "vitest";
import { adds, chain, expectBlocked, PAGES, rebaseAndProve, YEAR } from "../support/rebasing.ts";
import { forked, rulesOf } from "../support/repository.ts";
import { addField, alterField, dataMigration, LEAF, migration, removeField } from "../support/sources.ts";

const SIZE = { "library.0004_size": adds("size", "library.0003_year") };
const RENUMBERED = { "library.0004_year": adds("year", "library.0003_pages") };
const REBASED = ["0003_pages<0002_isbn", "0004_year<0003_pages", "0005_size<0004_year"];

describe("a stacked branch", () => {
  test("loses the copy that the base holds under another number, whatever its layout", () => {
    const copy = `# Reviewed.\n${RENUMBERED["library.0004_year"].replaceAll('"', "'")}`;
    const repository = forked({ base: { ...PAGES, "library.0004_year": copy }, head: { ...YEAR, ...SIZE } });
    expect(repository.check().plan).toContainEqual({ kind: "delete", path: "library/migrations/0003_year.py" });
    expect(chain(rebaseAndProve(repository))).toEqual(REBASED);
  });

  test("loses a copy of the same name that the base reformatted", () => {
    const repository = forked({
      base: { "library.0003_year": `# Reviewed.\n${adds("year")}` },
      head: { ...YEAR, ...SIZE },
    });
    expect(chain(rebaseAndProve(repository))).toEqual(["0003_year<0002_isbn", "0004_size<0003_year"]);
  });

  test("does not conflict over a test that names the copy", () => {
    const naming = (name) => ({ "test_year.py": `TARGET = ("library", "${name}")\n` });
    const base = { ...PAGES, ...RENUMBERED, ...naming("0004_year") };
    const repository = forked({ base, head: { ...YEAR, ...SIZE, ...naming("0003_year") } });
    expect(rebaseAndProve(repository).read("test_year.py")).toBe(base["test_year.py"]);
  });

  test("keeps a migration that the base has and then reverted", () => {
    const base = { ...YEAR, "library.0004_undo": migration("library.0003_year", removeField("book", "year")) };
    const repository = forked({ base, head: { "library.0003_year": `# Again.\n${adds("year")}` } });
    expect(chain(rebaseAndProve(repository)).at(-1)).toBe("0005_year<0004_undo");
  });

  test("keeps a migration whose code differs", () => {
    const fill = (after, value) => dataMigration(after, [`print(${value})`]);
    const repository = forked({
      base: { ...PAGES, "library.0004_fill": fill("library.0003_pages", 1) },
      head: { "library.0003_fill": fill(LEAF, 2) },
    });
    expect(chain(rebaseAndProve(repository)).at(-1)).toBe("0005_fill<0004_fill");
  });

  test("keeps a migration that repeats one of its ancestors", () => {
    const drop = (after) => migration(after, removeField("book", "isbn"));
    const fork = { "library.0003_drop": drop(LEAF), "library.0004_isbn": adds("isbn", "library.0003_drop") };
    const base = { "library.0005_pages": adds("pages", "library.0004_isbn") };
    const repository = forked({ fork, base, head: { "library.0005_drop": drop("library.0004_isbn") } });
    expect(chain(rebaseAndProve(repository)).at(-1)).toBe("0006_drop<0005_pages");
  });
});

describe("a parent that was renamed", () => {
  test.each([false, true])("on the base is followed, with the base merged in: %s", (updated) => {
    const fee = migration(["loans.0001_initial", "library.0003_year"], addField("loan", "fee"));
    const base = { ...PAGES, "library.0003_year": null, ...RENUMBERED };
    const repository = forked({ fork: YEAR, base, head: { ...SIZE, "loans.0002_fee": fee } });
    if (updated) repository.git("merge", "--no-edit", "main");
    expect(rulesOf(repository.check())).toContain("missing-dependency");
    expect(chain(rebaseAndProve(repository))).toEqual(REBASED);
    expect(chain(repository, "loans")).toEqual(["0002_fee<0001_initial,library.0004_year"]);
  });

  test("twice by earlier rebases, while the author wrote its follower, is followed", () => {
    const repository = forked({ base: PAGES, head: YEAR });
    repository.oneleaf(["rebase", "--commit"]);
    repository
      .switch("main")
      .commit({ "library.0004_tint": adds("tint", "library.0003_pages") })
      .switch("feature");
    repository.oneleaf(["rebase", "--commit"]);
    expect(chain(rebaseAndProve(repository.commit(SIZE))).slice(-2)).toEqual([
      "0005_year<0004_tint",
      "0006_size<0005_year",
    ]);
  });

  test("is not guessed when the base only deleted it", () => {
    const repository = forked({ fork: YEAR, base: { "library.0003_year": null }, head: SIZE });
    repository.switch("main").commit(PAGES).switch("feature");
    expect(expectBlocked(repository, "missing-dependency")).toContain("`library.0003_year`, which `main` removed,");
  });
});

test("an empty merge migration goes when the base has made one of its parents again", () => {
  const repository = forked({
    fork: { "library.0002_tint": adds("tint", "library.0001_initial") },
    base: {
      "library.0002_tint": null,
      "library.0003_more": migration(LEAF, [addField("book", "tint"), addField("book", "pages")]),
    },
    head: {
      "library.0003_merge": migration([LEAF, "library.0002_tint"]),
      "library.0004_year": adds("year", "library.0003_merge"),
    },
  });
  expect(chain(rebaseAndProve(repository))).toEqual(["0003_more<0002_isbn", "0004_year<0003_more"]);
});

describe("a squash on the base", () => {
  const [ISBN, NAME] = [
    addField("book", "isbn", "CharField(max_length=13, null=True)"),
    "library.0002_squashed_0003_pages",
  ];
  const squash = (replaces) => migration("library.0001_initial", [ISBN, addField("book", "pages")], { replaces });
  const SQUASH = { [NAME]: squash([LEAF, "library.0003_pages"]) };
  const GONE = { [LEAF]: null, "library.0003_pages": null };

  test.each([
    ["beside its originals", [SQUASH]],
    ["without its originals", [{ ...SQUASH, ...GONE }]],
    ["that is retired", [SQUASH, { ...GONE, [NAME]: squash() }]],
    ["that was merged already retired", [{ ...GONE, [NAME]: squash() }]],
  ])("%s becomes the parent, and its range is taken", (_, steps) => {
    const repository = forked({ base: PAGES, head: YEAR }).switch("main");
    for (const files of steps) repository.commit(files);
    const before = repository.switch("feature").check().plan;
    repository.git("merge", "--no-edit", "main");
    expect(repository.check().plan).toEqual(before);
    expect(chain(rebaseAndProve(repository)).at(-1)).toBe("0004_year<0002_squashed_0003_pages");
  });

  test("does not hide a fork from a database that is part-way through it", () => {
    const repository = forked({ base: { ...PAGES, ...SQUASH }, head: { "library.0004_year": adds("year") } });
    expect(repository.check().findings[0].message).toContain("on a database that has not applied all of its squash");
    expect(chain(rebaseAndProve(repository)).at(-1)).toBe("0004_year<0002_squashed_0003_pages");
  });

  test("does not swallow a different migration of a name that it replaces", () => {
    const repository = forked({ base: PAGES, head: { "library.0003_pages": adds("year") } }).switch("main");
    repository.commit({ ...SQUASH, ...GONE }).switch("feature");
    expect(chain(rebaseAndProve(repository)).at(-1)).toBe("0004_pages<0002_squashed_0003_pages");
  });

  test("takes the place of a stacked branch's copy of an original", () => {
    const head = { ...PAGES, "library.0004_year": adds("year", "library.0003_pages") };
    const repository = forked({ base: PAGES, head })
      .switch("main")
      .commit({ ...SQUASH, ...GONE })
      .switch("feature");
    expect(chain(rebaseAndProve(repository)).slice(1)).toEqual(["0004_year<0002_squashed_0003_pages"]);
  });

  test("does not hide that the branch undoes one of its originals", () => {
    const title = (options) => alterField("book", "title", `CharField(${options})`);
    const repository = forked({
      base: { "library.0003_pages": migration(LEAF, title("max_length=99")) },
      head: { "library.0003_year": migration(LEAF, title("max_length=40, null=True")) },
    });
    repository
      .switch("main")
      .commit({ ...GONE, [NAME]: migration("library.0001_initial", [ISBN, title("max_length=99")]) });
    expect(expectBlocked(repository.switch("feature"), "operation-clash")).toContain("max_length");
  });

  describe("and one on the branch", () => {
    test("keeps its name while the branch's other migrations move", () => {
      const base = { "library.0004_size": adds("size", "library.0003_pages") };
      const repository = forked({ fork: PAGES, base, head: { ...SQUASH, "library.0004_year": adds("year", NAME) } });
      expect(chain(rebaseAndProve(repository))).toEqual([
        "0002_squashed_0003_pages<0001_initial",
        "0003_pages<0002_isbn",
        "0004_size<0003_pages",
        "0005_year<0004_size",
      ]);
    });

    test("is refused when it holds a new migration and the base has moved on", () => {
      expect(expectBlocked(forked({ base: YEAR, head: { ...PAGES, ...SQUASH } }), "multiple-leaves")).toContain(
        "so it cannot be renumbered",
      );
    });

    test("is refused when the base has squashed the same migrations", () => {
      const other = { "library.0002_isbn_squashed_0003_pages": SQUASH[NAME] };
      expect(expectBlocked(forked({ fork: PAGES, base: other, head: SQUASH }), "multiple-leaves")).toContain(
        "so it cannot be renumbered",
      );
    });
  });
});
