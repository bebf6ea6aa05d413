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
  // It forgets three keys. Each file is judged with its ancestors alone, and the app that takes them over is not among those.
  ["oscar", 131, Array(3).fill("left-in-database oscar/apps/customer/migrations/0006_auto_20190430_1736.py")],
])("of the migrations that %s ships, only the faulty ones get an error", async (name, count, expected) => {
  const results = await lintHistory(treeOfFolder(join(sitePackages("packages"), name)));
  const errors = results.flatMap(({ findings }) => findings.filter(({ severity }) => severity === "error"));
  expect(results).toHaveLength(count);
  expect(errors.map(({ rule, path }) => `${rule} ${path}`)).toEqual(expected);
});
