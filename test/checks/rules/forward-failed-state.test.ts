// Real Django applies each case, and `check` must give an error for just those that fail.
import { describe, expect, test } from "vitest";
import { once } from "../../../src/core/collections.ts";
import {
  addField,
  alterField,
  appPackage,
  createModel,
  foreignKey,
  LEAF,
  migration,
  removeField,
  settings,
} from "../../support/sources.ts";
import { databasesOf } from "../history/support.ts";
import { casesOf, change, databaseOnly, following, sql, stateOnly } from "./support.ts";

const { found, passes, reports } = casesOf("forward-failed");
const op = (code) => `migrations.${code}`;
const index = (name, field) => op(`AddIndex("book", models.Index(fields=["${field}"], name="${name}"))`);
const ISBN = addField("book", "isbn", "CharField(max_length=13, null=True)");
const UNMANAGED = op('CreateModel("Copy", [("id", models.AutoField(primary_key=True))], {"managed": False})');
const only = (...operations) => ({ head: { "library.0003_change": change(operations) } });

const FAILING = [
  ["has added already", only(ISBN)],
  ["line 10 has added already", only(addField("book", "pages"), addField("book", "pages"))],
  ["adds the model `library.Author`", only(createModel("Author"))],
  ["adds the index `i`", following([index("i", "title")], [index("i", "isbn")])],
  ["adds `Book.title`", only(op('RenameField("book", "isbn", "title")'))],
  ["`Book.pages`, which no earlier operation creates", only(alterField("book", "pages", "TextField()"))],
  ["`Book.pages`, which no earlier", only(stateOnly(removeField("book", "pages")))],
  ["`Book.pages`, which no earlier", only(index("i", "-pages"), addField("book", "pages"))],
  ["`Book.pages`, which no earlier", only(op('AlterUniqueTogether("book", {("title", "pages")})'))],
  ["has removed it", following([removeField("book", "isbn")], [removeField("book", "isbn")])],
  ["has renamed it to `code`", following([op('RenameField("book", "isbn", "code")')], [index("i", "isbn")])],
  ["has renamed it to `Writer`", following([op('RenameModel("Author", "Writer")')], [addField("author", "age")])],
  ["the model `library.shelf`", only(addField("shelf", "height"))],
  ["the model `library.shelf`", only(addField("book", "shelf", foreignKey("library.shelf")))],
  ["the index `i`", only(op('RemoveIndex("book", "i")'))],
  ["the constraint `c`", only(op('RemoveConstraint("book", "c")'))],
];

const WORKING = Object.entries({
  "a field added again to the state alone": only(stateOnly(ISBN)),
  "a column for a field that only the state had": following(
    [stateOnly(addField("book", "pages"))],
    [addField("book", "pages")],
  ),
  "a column that SQL has dropped": only(sql("ALTER TABLE library_book DROP COLUMN isbn"), ISBN),
  "a field that is removed and added": only(removeField("book", "isbn"), ISBN),
  "an index that the state lacks, removed from the state alone": only(stateOnly(op('RemoveIndex("book", "i")'))),
  "a key of an unmanaged model, which the state never had": only(
    UNMANAGED,
    alterField("copy", "book", foreignKey("library.book")),
  ),
  "an index on a key's column": only(index("i", "author_id")),
  "an order by a field that comes later": only(
    op('AlterModelOptions("book", {"ordering": ["pages"]})'),
    addField("book", "pages"),
  ),
  "a field that exists only among `database_operations`": only(
    databaseOnly([addField("book", "pages"), removeField("book", "pages")]),
  ),
  "a key to its own new model": only(createModel("Shelf", { above: foreignKey("library.shelf") })),
  "a model from a list that is computed": {
    fork: {
      "library/tools.py": `from django.db import migrations, models\n\nMADE = [${createModel("Shelf")}]\n`,
      "library.0003_made": migration(LEAF, "*MADE", { above: "from library.tools import MADE" }),
    },
    head: { "library.0004_height": migration("library.0003_made", addField("shelf", "height")) },
  },
});

const byDjango = once(() => databasesOf([...FAILING, ...WORKING].map(([, sides]) => sides)));

test.each(FAILING.map((each, at) => [...each, at]))("fails: %s", async (words, sides, at) => {
  expect(await found(sides)).toMatchObject([{ severity: "error", message: expect.stringContaining(words) }]);
  expect(byDjango()[at].upgraded).toEqual(expect.stringMatching(/Error|DoesNotExist/));
});

test.each(WORKING.map((each, at) => [...each, at]))("works: %s", async (_, sides, at) => {
  expect(await found(sides)).toEqual([]);
  expect(byDjango()[FAILING.length + at].upgraded).toBeInstanceOf(Array);
});

passes({
  "a field of the base's, which the rebase puts first": {
    base: { "library.0003_pages": change(addField("book", "pages")) },
    head: change(index("i", "pages")),
  },
  "a field that the base has added too, which is a clash": {
    base: { "library.0003_pages": change(addField("book", "pages")) },
    head: change(addField("book", "pages")),
  },
});

reports("warning", {
  "a key to an app that is no dependency": change(addField("book", "loan", foreignKey("loans.loan"))),
});

describe("the user model", () => {
  const choosing = (model) => ({
    "settings.py": settings(["library", "loans", "people"], `AUTH_USER_MODEL = "${model}"`),
  });
  const MEMBER = { "library.0003_member": change(createModel("Member")) };
  reports("error", {
    "created by a later migration": { head: { ...choosing("library.Member"), ...MEMBER } },
    "renamed by one": {
      head: { ...choosing("library.Member"), "library.0003_member": change(op('RenameModel("Author", "Member")')) },
    },
    "chosen from among those of a later one": { fork: MEMBER, head: choosing("library.Member") },
  });
  passes({
    "in a new app": {
      head: {
        ...choosing("people.Member"),
        ...appPackage("people"),
        "people.0001_initial": migration([], createModel("Member")),
      },
    },
    "chosen from among those of the first": { head: choosing("library.Author") },
    "that was late before this branch": {
      fork: { ...choosing("library.Member"), ...MEMBER },
      head: { "settings.py": `${choosing("library.Member")["settings.py"]}DEBUG = True\n` },
    },
  });
});
