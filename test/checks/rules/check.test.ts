// The rules as users meet them: through the built command, and on projects that were not written for the tests.
import { join } from "node:path";
import { expect, test } from "vitest";
import { lintHistory, treeOfFolder } from "../../../scripts/lint-history.ts";
import { sitePackages } from "../../../scripts/packaged-projects.js";
import { forked } from "../../support/repository.ts";
import { addField } from "../../support/sources.ts";
import { change, code, MODELS } from "./support.ts";

test("loads the unchanged files that a name leads through", () => {
  const repository = forked({
    fork: {
      "library/models/__init__.py": "from .all import *\n",
      "library/models/all.py": "from .books import Book\n",
      "library/models/books.py": MODELS,
    },
    head: { "library.0003_slugs": code("Book.objects.get().slug()") },
  });
  expect(repository.check("--head", "feature").findings).toMatchObject([
    { rule: "historical-model", line: 5, message: expect.stringContaining("`Book.slug` is a method") },
  ]);
});

test("fails a work tree that adds no migration but breaks an old one", () => {
  const repository = forked({
    fork: {
      "library/api.py": "from .files import *\n",
      "library/files.py": "def folder(row, name):\n    return name\n",
      "library.0003_cover": change(addField("book", "cover", "FileField(null=True, upload_to=library.api.folder)"), {
        above: "import library.api",
      }),
    },
  }).write({ "library/files.py": "" });
  const done = repository.oneleaf(["check", "--base", "main"]);
  expect(done.stdout).toContain("This branch removes `library.api.folder`");
  expect(done.status).toBe(1);
});

test.each(["wagtail", "oscar"])("under one in a hundred of the migrations that %s ships get an error", async (name) => {
  const results = await lintHistory(treeOfFolder(join(sitePackages(), name)));
  const failing = results.filter(({ findings }) => findings.some(({ severity }) => severity === "error"));
  expect(results.length).toBeGreaterThan(100);
  expect(failing.length).toBeLessThan(results.length / 100);
});
