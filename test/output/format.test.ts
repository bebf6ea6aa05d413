import { expect, test } from "vitest";
import { forked } from "../support/repository.ts";
import { addField, LEAF, migration } from "../support/sources.ts";

test("check --format markdown prints the plan, without a checkbox", () => {
  const repository = forked({
    base: { "library.0003_pages": migration(LEAF, addField("book", "pages")) },
    head: { "library.0003_genre": migration(LEAF, addField("book", "genre")) },
  });
  const { status, stdout } = repository.oneleaf(["check", "--base", "main", "--format", "markdown"]);
  expect(status).toBe(1);
  expect(stdout).not.toContain("- [ ]");
  expect(stdout.replace(/`[\da-f]{7}`/g, "COMMIT")).toMatchSnapshot();
});
