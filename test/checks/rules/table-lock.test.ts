// Which changes are slow is held to PostgreSQL in test/database. This is about which of them are reported, and how.
import { expect, test } from "vitest";
import { addField, alterField, createModel, foreignKey } from "../../support/sources.ts";
import { casesOf, chain, change, findingsOf, sql } from "./support.ts";

const large = (...patterns) => ({ "oneleaf.toml": `large-tables = ${JSON.stringify(patterns)}\n` });
const { reports, passes, found } = casesOf("table-lock", large("library.Book"));
const check = (model) =>
  `migrations.AddConstraint("${model}", models.CheckConstraint(condition=models.Q(id__gt=0), name="c"))`;

reports("warning", {
  "a listed model": change(check("book")),
  "an app's glob": { fork: large("lib*.*"), head: change(check("author")) },
  "any table under *": { fork: large("*"), head: change(sql("CLUSTER events")) },
  "an installed app's table": { fork: large("auth.User"), head: change(sql("REINDEX TABLE auth_user")) },
  "a model under the name that the branch gives it": {
    fork: large("library.Tome"),
    head: chain(['migrations.RenameModel("Book", "Tome")', check("tome")]),
  },
  "the whole database": change(sql("VACUUM FULL"), { inside: "atomic = False" }),
});

passes({
  "no large tables": { fork: { "oneleaf.toml": "" }, head: change(check("book")) },
  "another table": change(check("author")),
  "a new table under *": { fork: large("*"), head: chain([createModel("Card"), check("card")]) },
  "a small table's key to a large one": change(
    sql("ALTER TABLE loans_loan ADD FOREIGN KEY (book_id) REFERENCES library_book"),
  ),
  "a lock that a COMMIT released": change([
    addField("book", "n"),
    sql(["COMMIT", "SELECT count(*) FROM library_book"]),
  ]),
});

test.each([
  [alterField("book", "isbn", "IntegerField()"), "unbatched-update"],
  [addField("book", "editor", foreignKey("library.author").replace("null=True", "default=1")), "blocking-index"],
  [alterField("book", "author", foreignKey("library.author").replace("null=True", "null=False")), "table-lock"],
])("%s gives one finding about its lock", async (operation, rule) => {
  const findings = await findingsOf({ fork: large("*"), head: change(operation) });
  expect(findings.map((each) => each.rule).filter((id) => /lock|index|unbatched/.test(id))).toEqual([rule]);
});

test("names the line that took the lock", async () => {
  const [{ message }] = await found(change([addField("book", "n"), sql("SELECT count(*) FROM library_book")]));
  expect(message).toMatch(/still holds the lock that line 10 took\. Nothing can read or write/);
});
