// `oneleaf rebase --resolve` on a real clone. Django judges the result against the models.
import { describe, expect, test } from "vitest";
import { forked, run } from "../../support/repository.ts";
import { addField, alterField, LEAF, migration } from "../../support/sources.ts";

const field = (kinds, more = "") =>
  `CharField(choices=[${[...kinds].map((each) => `("${each}", "${each}")`).join(", ")}], default="a", max_length=1${more})`;
const models = (kinds, more = "") => ({
  "library/models.py": `from django.db import models


class Author(models.Model):
    name = models.CharField(max_length=40)


class Book(models.Model):
    title = models.CharField(max_length=40)
    author = models.ForeignKey(Author, models.CASCADE, null=True)
    isbn = models.CharField(max_length=13, null=True)
    kind = models.${field(kinds, more)}
`,
});
const ID = 'AutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")';
const KIND = "library.0003_kind";
const FORK = {
  [KIND]: migration(LEAF, [
    addField("book", "kind", field("a")),
    alterField("author", "id", ID),
    alterField("book", "id", ID),
  ]),
  ...models("a"),
};
const altered = (kinds, after = KIND, more = "") => migration(after, alterField("book", "kind", field(kinds, more)));

/** Both sides add a choice, by default in migrations of one name. With `inModels`, git cannot merge models.py. */
function clashing({ inModels = false, name = "library.0004_alter" } = {}) {
  return forked({
    fork: FORK,
    base: { "library.0004_alter": altered("ax"), ...models(inModels ? "ax" : "axy") },
    head: { [name]: altered("ay"), ...(inModels && models("ay")) },
  });
}

const resolve = (repository, ...flags) => repository.oneleaf(["rebase", "--base", "main", "--resolve", ...flags]);
const snapshot = (repository) => [repository.git("rev-parse", "HEAD"), repository.git("status", "--porcelain")];
const attempt = (repository, ...args) =>
  run("git", args, { cwd: repository.folder, env: { GIT_EDITOR: "true" } }).status;

function expectInLineWithModels(repository) {
  expect(repository.manage(["makemigrations", "library", "--check", "--dry-run"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("No changes"),
  });
  expect(repository.check()).toMatchObject({ rebase: "not-needed", proposal: [] });
  expect(repository.git("diff", "main", "--", "library/migrations/0004_alter.py")).toBe("");
}

test("only --resolve applies the proposal, and --dry-run shows it", () => {
  const repository = clashing();
  const before = snapshot(repository);
  expect(repository.check()).toMatchObject({ rebase: "blocked", plan: [], proposal: [{ kind: "rename" }] });
  const refused = repository.oneleaf(["rebase", "--base", "main", "--commit"]);
  expect([refused.status, refused.stdout]).toEqual([1, expect.stringContaining("--resolve")]);
  const dry = resolve(repository, "--dry-run");
  expect([dry.status, dry.stdout]).toEqual([0, expect.stringMatching(/^\+.*"x".*"y"/m)]);
  expect(resolve(repository, "--force").status).toBe(2);
  expect(snapshot(repository)).toEqual(before);

  const done = resolve(repository, "--commit");
  expect([done.status, done.stdout]).toEqual([
    0,
    expect.stringMatching(/order is a guess[\s\S]*makemigrations --check/),
  ]);
  expect(repository.git("log", "--format=%B", "-1", "HEAD~")).toContain("now keeps both changes");
  expectInLineWithModels(repository);
});

test("without a proposal it changes nothing", () => {
  const repository = clashing().commit({ "library.0004_alter": altered("ax").replace('"x")', '"Ex")') });
  const before = snapshot(repository);
  const done = resolve(repository);
  expect([done.status, done.stdout]).toEqual([1, expect.stringContaining("oneleaf cannot resolve this")]);
  expect(snapshot(repository)).toEqual(before);
});

describe("when models.py conflicts too", () => {
  test("--commit refuses, and the advice works in the middle of `git merge`", () => {
    const repository = clashing({ inModels: true });
    const before = snapshot(repository);
    const refused = resolve(repository, "--commit");
    expect([refused.status, refused.stdout]).toEqual([1, expect.stringMatching(/git merge main.*--resolve/)]);
    expect(snapshot(repository)).toEqual(before);

    expect(attempt(repository, "merge", "main")).toBe(1);
    expect(resolve(repository).status).toBe(0);
    expect(repository.git("diff", "--name-only", "--diff-filter=U")).toBe("library/models.py");
    expectInLineWithModels(repository.commit(models("axy")));
  });

  test.each(["library.0004_alter", "library.0004_more"])(
    "in the middle of `git rebase`, for %s and the commit after it",
    (name) => {
      const repository = clashing({ inModels: true, name });
      repository.commit({
        "library.0005_blank": altered("ay", name, ", blank=True"),
        ...models("ay", ", blank=True"),
      });
      expect(attempt(repository, "rebase", "main")).toBe(1);
      for (const more of ["", ", blank=True"]) {
        expect(resolve(repository).output).toContain("git rebase --continue");
        repository.write(models("axy", more)).git("add", "library/models.py");
        expect(attempt(repository, "rebase", "--continue")).toBe(more ? 0 : 1);
      }
      expect(repository.git("status", "--porcelain")).toBe("");
      expectInLineWithModels(repository);
    },
  );
});

test("a dependency across apps is added in the middle of the merge that brings the other migration", () => {
  const count = 'def count(apps, editor):\n    apps.get_model("library", "Book").objects.filter(isbn="").count()';
  const repository = forked({
    base: {
      "loans.0002_count": migration(["loans.0001_initial", LEAF], "migrations.RunPython(count, count)", {
        above: count,
      }),
      "notes.md": "Main\n",
    },
    head: {
      "library.0003_code": migration(LEAF, 'migrations.RenameField("book", "isbn", "code")'),
      "notes.md": "Branch\n",
    },
  });
  expect(attempt(repository, "merge", "main")).toBe(1);
  expect(repository.oneleaf(["rebase", "--base", "main"]).status).toBe(0);
  repository.commit({ "notes.md": "Both\n" });
  expect(repository.manage(["migrate", "--skip-checks", "-v0"])).toMatchObject({ status: 0, stderr: "" });
  expect(repository.check().findings.filter(({ rule }) => rule === "missing-order")).toEqual([]);
});
