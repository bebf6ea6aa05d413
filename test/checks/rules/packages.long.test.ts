import { join } from "node:path";
import { expect, test } from "vitest";
import { lintHistory, treeOfFolder } from "../../../scripts/measure/lint-history.ts";
import { sitePackages } from "../../../scripts/packaged-projects.js";

test.each([
  // It adds a NOT NULL column with no default, which works only on an empty table.
  [
    "wagtail",
    290,
    ["not-null-without-default wagtail/test/testapp/migrations/0019_fullfeaturedsnippet_translatable.py"],
  ],
  ["oscar", 131, []],
])("of the migrations that %s ships, only the faulty ones get an error", async (name, count, expected) => {
  const results = await lintHistory(treeOfFolder(join(sitePackages("packages"), name)));
  const errors = results.flatMap(({ findings }) => findings.filter(({ severity }) => severity === "error"));
  expect(results).toHaveLength(count);
  expect(errors.map(({ rule, path }) => `${rule} ${path}`)).toEqual(expected);
});
