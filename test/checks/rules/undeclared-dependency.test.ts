import { expect, test } from "vitest";
import { createModel, LEAF, migration } from "../../support/sources.ts";
import { casesOf, chain, code, RUN } from "./support.ts";

const { reports, passes, found } = casesOf("undeclared-dependency");
const get = (name) => `apps.get_model("${name}")`;
const LOAN = get("loans.Loan");
const USER = { above: "from django.conf import settings" };
const SWAPPABLE = [LEAF, "migrations.swappable_dependency(settings.AUTH_USER_MODEL)"];

reports("warning", {
  "another app's model": code(LOAN),
  "a helper with the names as arguments": code('load(apps, "loans", "Loan")', {
    above: "def load(registry, *names):\n    return registry.get_model(*names)",
  }),
  "a model newer than the dependency": {
    fork: { "loans.0002_fine": migration("loans.0001_initial", createModel("Fine")) },
    head: code(get("loans.Fine"), { after: [LEAF, "loans.0001_initial"] }),
  },
  "a model of an app's config": code('apps.get_app_config("loans").get_model("Loan")'),
  "a misspelt model under a condition": code(["if Book.objects.exists():", `    ${get("library.Bok")}`]),
  "one of Django's": code(get("auth.Group")),
  "the user model": code("apps.get_model(settings.AUTH_USER_MODEL)", USER),
});

reports("error", {
  "a model that is created afterwards": code(get("library.Card"), { operations: [RUN, createModel("Card")] }),
  "a renamed model": chain(['migrations.RenameModel("Author", "Writer")', { lines: get("library.Author") }]),
  "a misspelt model": code(get("library.Bok")),
});

passes({
  "a dependency": code(LOAN, { after: [LEAF, "loans.0001_initial"] }),
  __first__: code(LOAN, { after: [LEAF, "loans.__first__"] }),
  "an indirect dependency": { "loans.0002_x": code(get("library.author"), { after: "loans.0001_initial" }) },
  "a model created just before": code(get("library.Card"), { operations: [createModel("Card"), RUN] }),
  "a many-to-many table": code(get("library.Book_readers")),
  "a caught LookupError": code(["try:", `    ${LOAN}`, "except LookupError:", "    return"]),
  "a test that the app is installed": code(['if not apps.is_installed("loans"):', "    return", LOAN]),
  "a swappable dependency": code("apps.get_model(settings.AUTH_USER_MODEL)", { ...USER, after: SWAPPABLE }),
  "content types by way of auth": code(get("contenttypes.ContentType"), { after: [LEAF, "auth.0001_initial"] }),
  "a package that may bring auth along": code(get("auth.Group"), { after: [LEAF, "cms.0001_initial"] }),
  "an unknown package": code(get("cms.Page")),
  "computed dependencies": code(LOAN, { after: [LEAF, "*more()"] }),
});

test("names the dependency to add", async () => {
  expect((await found(code(LOAN)))[0].help).toContain('Add to `dependencies`:\n    ("loans", "0001_initial"),');
});

test("suggests a migration that the branch has, and not a newer one of the base", async () => {
  const base = { "loans.0002_due": migration("loans.0001_initial") };
  const [{ help }] = await found({ base, head: code('apps.get_model("loans.Loan")') });
  expect(help).toContain('("loans", "0001_initial")');
});
