import { expect, test } from "vitest";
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
    head: { "library.0003_slugs": code("Book().slug()") },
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
