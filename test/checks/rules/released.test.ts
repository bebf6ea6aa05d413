// With `released`, the running code is the newest release.
import { expect, test } from "vitest";
import { check } from "../../../src/commands/check.ts";
import { openCheckout } from "../../../src/git/repository.ts";
import { resolveRequest } from "../../../src/load/request.ts";
import { Repository } from "../../support/repository.ts";
import { addField, PROJECT, removeField } from "../../support/sources.ts";
import { chain, sql, stateOnly } from "./support.ts";

const table = (command) => sql(`ALTER TABLE library_book ${command}`);

/** The first halves of three changes, and their second halves. */
const FIRST = [
  stateOnly([removeField("book", "isbn"), 'migrations.DeleteModel("Author")']),
  addField("book", "n", "IntegerField(default=0)"),
  table("ALTER n SET DEFAULT 0"),
];
const SECOND = [table("DROP isbn"), sql("DROP TABLE library_author CASCADE"), table("ALTER n DROP DEFAULT")];

test("a second half breaks the running code until a release holds the first", async () => {
  const repository = new Repository();
  repository.commit({ ...PROJECT, "oneleaf.toml": 'released = ["v*"]\n' });
  repository.git("tag", "v1");
  repository.commit(chain([FIRST]));
  repository.git("checkout", "-q", "-b", "feature");
  repository.commit(chain([SECOND], 4));
  const broken = async () => {
    const { report } = await check(await resolveRequest(await openCheckout(repository.folder), "main"));
    return report.findings.filter(({ rule }) => rule === "breaks-running-code");
  };

  expect(await broken()).toMatchObject([
    { message: expect.stringContaining("`Book.isbn`"), help: expect.stringContaining("after the next release") },
    { message: expect.stringContaining("`library_author`"), help: expect.stringContaining("after the next release") },
    { message: expect.stringContaining("`library_book.n`"), help: expect.stringContaining("Keep the default") },
  ]);
  repository.git("tag", "v2", "main");
  // A patch of the older release, tagged later, does not bring its code back.
  repository.git("tag", "v1.1", "v1");
  expect(await broken()).toEqual([]);
});
