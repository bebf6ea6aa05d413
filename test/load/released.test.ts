import { expect, test } from "vitest";
import { openCheckout } from "../../src/git/repository.ts";
import { loadComparison } from "../../src/load/comparison.ts";
import { loadUnreleasedPaths } from "../../src/load/released.ts";
import { resolveRequest } from "../../src/load/request.ts";
import { PAGES } from "../support/rebasing.ts";
import { Repository } from "../support/repository.ts";
import { appPackage, migration, PROJECT, pathOf } from "../support/sources.ts";

const started = () => new Repository().commit({ ...PROJECT, "oneleaf.toml": 'released = ["v*"]\n' });

async function unreleased(repository, paths) {
  const comparison = await loadComparison(await resolveRequest(await openCheckout(repository.folder), "main"));
  const found = await loadUnreleasedPaths(comparison, paths.map(pathOf));
  return found && [...found];
}

test("a migration is unreleased until a matching tag holds it", async () => {
  const repository = started();
  repository.git("tag", "--annotate", "--message", "Release", "v1");
  repository.commit(PAGES).git("tag", "nightly");
  expect(await unreleased(repository, ["library.0002_isbn", "library.0003_pages"])).toEqual([
    pathOf("library.0003_pages"),
  ]);
});

test("without a release nothing is known, even if the branch adds a pattern that matches", async () => {
  const repository = started().switch("--create", "feature").commit({ "oneleaf.toml": 'released = ["v*", "main"]\n' });
  expect(await unreleased(repository, ["library.0002_isbn"])).toBeUndefined();
});

test("a released migration stays released when its app moves twice, and a new app's namesake is not", async () => {
  const repository = started();
  repository.git("tag", "v1");
  repository.git("mv", "loans", "lending");
  repository.commit({}).git("mv", "lending", "borrowing");
  repository.commit({}).commit({ ...appPackage("rooms"), "rooms.0001_initial": migration([]) });
  expect(await unreleased(repository, ["borrowing.0001_initial", "rooms.0001_initial"])).toEqual([
    pathOf("rooms.0001_initial"),
  ]);
});
