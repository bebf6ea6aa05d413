import { expect, test } from "vitest";
import { copyPackage } from "../../scripts/packaged-projects.js";
import { Repository } from "../support/repository.ts";
import { retire, squash, succeeded } from "./support.ts";

test("django-allauth is squashed and retired, and its migrations still follow its settings", () => {
  const repository = new Repository();
  copyPackage("allauth", repository.folder, '{"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}');
  repository.commit({}).switch("--create", "squash");

  expect(succeeded(squash(repository, [], "packages"))).toContain("13 migrations before, 3 after.");
  expect(repository.check().findings).toEqual([]);
  succeeded(retire(repository));
  expect(repository.migrations("allauth/account")).toEqual(["0001_squashed_0009_emailaddress_unique_primary_email"]);

  const other = "ACCOUNT_UNIQUE_EMAIL = False\nACCOUNT_EMAIL_MAX_LENGTH = 99\n";
  repository.write({ "settings.py": repository.read("settings.py") + other });
  const unchanged = ["makemigrations", "account", "mfa", "--check", "--dry-run", "--skip-checks"];
  expect(succeeded(repository.manage(unchanged, { django: "packages" }))).toContain("No changes detected");
});
