// Django migrates an existing database and a new one, and `check` must complain just where the two part.
import { expect, test } from "vitest";
import { once } from "../../../src/core/collections.ts";
import { adds, PAGES } from "../../support/rebasing.ts";
import { addField, createModel, dataMigration, LEAF, migration, removeField } from "../../support/sources.ts";
import { databasesOf, outcomeOf, said } from "./support.ts";

const FIRST = "library.0001_initial";
const NAME = "library.0002_squashed_0003_pages";
const BOTH = [LEAF, "library.0003_pages"];
const isbn = (options = "max_length=13, null=True") => addField("book", "isbn", `CharField(${options})`);
const pages = addField("book", "pages");
const squash = (operations, replaces = BOTH, options = {}) => ({
  [NAME]: migration(FIRST, operations, { replaces, ...options }),
});
const seed = (name = "seed") => ({
  run: `migrations.RunPython(${name}, migrations.RunPython.noop)`,
  above: `def ${name}(apps, editor):\n    apps.get_model("library", "Author").objects.using(editor.connection.alias).create(name="Anon")`,
});
const SEEDED = { "library.0003_pages": migration(LEAF, [pages, seed().run], seed()) };
const GONE = { [LEAF]: null, "library.0003_pages": null };

const CASES = [
  ["the same operations in another order", { head: squash([pages, isbn()]) }],
  ["originals that are deleted", { head: { ...squash([isbn(), pages]), ...GONE } }],
  ["a difference that reaches no SQL", { head: squash([isbn('max_length=13, null=True, help_text="ISBN"'), pages]) }],
  [
    "a field that came and went",
    { fork: { "library.0003_pages": migration(LEAF, removeField("book", "isbn")) }, head: squash([]) },
  ],
  ["code under another name", { fork: SEEDED, head: squash([isbn(), pages, seed("fill").run], BOTH, seed("fill")) }],
  [
    "an original that the branch adds",
    {
      head: {
        "library.0004_year": adds("year", "library.0003_pages"),
        ...squash([isbn(), pages, addField("book", "year")], [...BOTH, "library.0004_year"]),
      },
    },
  ],
  [
    "the names of a package that the app took over",
    { head: { "library.0004_year": adds("year", "library.0003_pages", { replaces: ["catalogue.0001_initial"] }) } },
  ],
  [
    "a squash of a squash whose originals are gone",
    {
      fork: { ...squash([isbn(), pages]), ...GONE, "library.0004_year": adds("year", NAME) },
      head: {
        [NAME]: null,
        "library.0004_year": null,
        "library.0002_squashed_0004_year": migration(FIRST, [isbn(), pages, addField("book", "year")], {
          replaces: [...BOTH, "library.0004_year"],
        }),
      },
    },
  ],
  [
    "two squashes that share the work out anew",
    {
      head: {
        "library.0002_a": migration(FIRST, pages, { replaces: [LEAF] }),
        "library.0003_b": migration("library.0002_a", isbn(), { replaces: ["library.0003_pages"] }),
      },
    },
  ],
  [
    "lost code that only copies existing rows",
    {
      fork: {
        "library.0003_pages": dataMigration(LEAF, [
          'Author = apps.get_model("library", "Author")',
          'books = apps.get_model("library", "Book").objects.all()',
          "Author.objects.bulk_create(Author(name=book.title) for book in books)",
        ]),
      },
      head: squash(isbn()),
    },
  ],
  [
    "an extra field",
    { head: squash([isbn(), pages, addField("book", "depth")]) },
    /^error .*only the squash has `Book.depth`/,
  ],
  [
    "a lost field, beside operations that cannot be read",
    { head: squash([isbn(), "*more()"], BOTH, { above: "def more():\n    return []" }) },
    /^warning .*may differ/,
  ],
  ["a lost field", { head: squash([isbn()]) }, /^error .*only the originals have `Book.pages`/],
  [
    "an extra model",
    { head: squash([isbn(), pages, createModel("Shelf")]) },
    /^error .*: only the squash has `Shelf`\. /,
  ],
  [
    "another length",
    { head: squash([isbn("max_length=17, null=True"), pages]) },
    /^error .*define `Book.isbn` differently/,
  ],
  [
    "an extra index",
    { head: squash([isbn(), pages, 'migrations.AddIndex("book", models.Index(fields=["pages"], name="by_pages"))']) },
    /^error .*the index `by_pages`/,
  ],
  [
    "an extra unique_together",
    { head: squash([isbn(), pages, 'migrations.AlterUniqueTogether("book", {("isbn", "pages")})']) },
    /^error .*`unique_together`/,
  ],
  [
    "a difference that a later migration hides",
    {
      head: {
        ...squash([isbn(), pages, addField("book", "depth")]),
        "library.0004_depth": migration(NAME, removeField("book", "depth")),
      },
    },
    /^error .*`Book.depth`/,
  ],
  [
    "a migration that replaces a merged one with other work",
    { head: { "library.0004_year": adds("year", LEAF, { replaces: ["library.0003_pages"] }) } },
    /^error .*`Book.year`/,
  ],
  [
    "a migration of another app",
    {
      fork: { "loans.0002_fee": migration("loans.0001_initial", addField("loan", "fee")) },
      head: squash([isbn(), pages], [...BOTH, "loans.0002_fee"]),
    },
    /^error .*only the originals have `Loan.fee`/,
  ],
  [
    "a name that nobody has",
    { head: squash([isbn(), pages, addField("book", "year")], [...BOTH, "library.0004_year"]) },
    /^error .*`0004_year`, which `main` never had/,
  ],
  [
    "a name that only the branch once had",
    {
      head: [
        { "library.0004_year": adds("year", "library.0003_pages") },
        {
          "library.0004_year": null,
          ...squash([isbn(), pages, addField("book", "year")], [...BOTH, "library.0004_year"]),
        },
      ],
    },
    /^error .*never had/,
  ],
  [
    "a new original beside deleted ones",
    {
      head: {
        ...GONE,
        "library.0004_year": adds("year", "library.0003_pages"),
        ...squash([isbn(), pages, addField("book", "year")], [...BOTH, "library.0004_year"]),
      },
    },
    /^error .*needs all of the originals/,
  ],
  [
    "extra code",
    { head: squash([isbn(), pages, seed().run], BOTH, seed()) },
    /^warning .*None of the originals has this `RunPython`/,
  ],
  [
    "lost rows",
    { fork: SEEDED, head: squash([isbn(), pages]) },
    /^warning .*never run the `RunPython` in `0003_pages`/,
  ],
  [
    "a computed list",
    {
      head: {
        [NAME]: migration(FIRST, isbn(), {
          inside: 'replaces = [("library", name) for name in ["0002_isbn", "0003_pages"]]',
        }),
      },
    },
    /^warning .*is computed/,
  ],
].map(([name, sides, says], index) => ({ name, index, says, sides: { ...sides, fork: { ...PAGES, ...sides.fork } } }));

const databases = once(() => databasesOf(CASES.map(({ sides }) => sides)));

test.each(CASES)("$name", async ({ index, sides, says }) => {
  expect(outcomeOf(databases()[index]) === "alike").toBe(!says);
  const findings = (await said(sides)).filter((each) => each.includes(" unsound-squash:"));
  expect(findings).toEqual(says ? [expect.stringMatching(says)] : []);
});

test("a name that the base once had is no unknown name", async () => {
  const base = [{ "library.0002_old": migration(FIRST) }, { "library.0002_old": null }];
  expect(await said({ fork: PAGES, base, head: squash([isbn(), pages], [...BOTH, "library.0002_old"]) })).toEqual([]);
});

test("a squash of a part of a squash whose originals are gone cannot be compared", async () => {
  const fork = { ...squash([isbn(), pages]), ...GONE };
  const head = { [NAME]: null, "library.0002_a": migration(FIRST, isbn(), { replaces: [LEAF] }) };
  expect(await said({ fork, head })).toContainEqual(expect.stringMatching(/^warning unsound-squash: .*only a part/));
});

test("a custom operation makes a difference uncertain", async () => {
  const fork = { "library.0003_pages": migration(LEAF, 'AddPages("book")', { above: "from shelves import AddPages" }) };
  expect(await said({ fork, head: squash([isbn(), pages]) })).toContainEqual(
    expect.stringMatching(/^warning unsound-squash: .*may differ/),
  );
});

test.each([
  ["deleted", GONE],
  ["kept", {}],
])(
  "a squash in two files, the first without `replaces`, is not blamed on the base: originals %s",
  async (_, originals) => {
    const head = {
      ...originals,
      "library.0002_part": migration(FIRST, isbn()),
      "library.0003_rest": migration("library.0002_part", pages, { replaces: BOTH }),
    };
    const found = await said({ fork: PAGES, head });
    expect(found).toContainEqual(
      expect.stringMatching(/^error unsound-squash: `library.0002_part` is a part of the squash/),
    );
    expect(found.join()).not.toMatch(/has gained|Merge `main`|`main` took/);
  },
);

test("nor is one whose files do not follow each other", async () => {
  const head = {
    ...GONE,
    "library.0002_one": migration(FIRST, isbn(), { replaces: [LEAF] }),
    "library.0003_two": migration(FIRST, pages, { replaces: ["library.0003_pages"] }),
  };
  const found = (await said({ fork: PAGES, head })).join();
  expect(found).toContain("each file of the squash depends on the one before it");
  expect(found).not.toMatch(/has gained|Merge `main`/);
});
