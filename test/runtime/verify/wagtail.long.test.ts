import { execFileSync } from "node:child_process";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { python } from "../../../scripts/environments.js";
import { Repository } from "../../support/repository.ts";
import { MANAGE } from "../../support/sources.ts";
import { SQLITE, settingsFor, verifyArguments } from "./support.ts";

const APPS = ["wagtail", "wagtail.users", "taggit", "django.contrib.auth", "django.contrib.contenttypes"];

test("Wagtail passes, with its six newest migrations as the branch", () => {
  const locate = ["-c", "import wagtail; print(wagtail.__path__[0])"];
  const installed = execFileSync(python("packages"), locate, { encoding: "utf8" }).trim();
  const repository = new Repository();
  cpSync(installed, join(repository.folder, "wagtail"), {
    recursive: true,
    preserveTimestamps: true,
    filter: (path) => !/wagtail\/(.*\/)?(locale|static|templates|tests?|project_template)$/.test(path),
  });
  const names = readdirSync(join(installed, "migrations")).filter((name) => /^\d.*\.py$/.test(name));
  const newest = names.sort().slice(-6);
  repository.write({
    "manage.py": MANAGE,
    "settings.py": settingsFor(SQLITE, 'STATIC_URL = "/static/"', APPS),
    ".gitignore": "__pycache__\n",
  });
  repository.git("add", "--", ".", ...newest.map((name) => `:!wagtail/migrations/${name}`));
  repository.git("commit", "--quiet", "--message", "Start");
  repository.switch("--create", "feature").commit({});

  const { status, stdout } = repository.oneleaf(verifyArguments("packages"));
  expect(stdout).toMatch(/^\nNo problems\. Ran \d+ migrations from empty, the branch's 6 on top of main/);
  expect(status).toBe(0);
});
