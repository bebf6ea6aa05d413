// Finding Python, Django and the settings, and saying which is missing.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { python } from "../../../scripts/environments.js";
import { locateRuntime } from "../../../src/runtime/locate.ts";
import { writeFiles } from "../../support/repository.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { MANAGE } from "../../support/sources.ts";
import { branch, SQLITE, settingsFor, verify, verifyArguments } from "./support.ts";

describe("locateRuntime", () => {
  function locate(paths, { env = () => ({}), ...search } = {}) {
    const root = scratchFolder();
    writeFiles(root, Object.fromEntries(paths.map((path) => [path, ""])));
    const found = locateRuntime({ root, folder: "", paths, scripts: "", env: env(root), ...search });
    return [found.python, found.manage].map((path) => path?.replace(`${root}/`, ""));
  }
  const PATHS = ["site/manage.py", "site/deep/er/manage.py", ".venv/bin/python", "active/bin/python", "bin/python3"];

  test("takes --python, then the active environment, then one in the project, then PATH", () => {
    const env = (root) => ({ VIRTUAL_ENV: join(root, "active"), PATH: join(root, "bin") });
    expect(locate(PATHS, { env, python: "python3.13" })[0]).toBe("python3.13");
    expect(locate(PATHS, { env, python: "../.venv", folder: "site" })[0]).toBe(".venv/bin/python");
    expect(locate(PATHS, { env })[0]).toBe("active/bin/python");
    expect(locate(PATHS)[0]).toBe(".venv/bin/python");
    expect(locate(["manage.py", "bin/python3"], { env })[0]).toBe("bin/python3");
  });

  test("takes the nearest manage.py above, then the shallowest below", () => {
    expect(locate(PATHS, { folder: "site/deep" })[1]).toBe("site/manage.py");
    expect(locate(PATHS)[1]).toBe("site/manage.py");
    expect(() => locate(["a/manage.py", "b/manage.py"])).toThrow(
      "several projects here: `a/manage.py` and `b/manage.py`",
    );
    expect(() => locate([])).toThrow("no manage.py here, and DJANGO_SETTINGS_MODULE is not set");
  });
});

test("DJANGO_SETTINGS_MODULE does without manage.py", () => {
  const { status, stderr } = verify(branch({ "manage.py": null }), { env: { DJANGO_SETTINGS_MODULE: "settings" } });
  expect([status, stderr]).toEqual([0, expect.stringContaining("Applied loans.0001_initial")]);
});

test("what manage.py prepares is in place for the settings", () => {
  const head = {
    "manage.py": MANAGE.replace("os.environ.set", 'sys.path.append("config")\nos.environ["READY"] = "1"\n$&'),
    "settings.py": null,
    "config/settings.py": settingsFor(SQLITE, 'os.environ["READY"]'),
  };
  expect(verify(branch(head)).status).toBe(0);
});

describe("exits 2 with the cause", () => {
  function refusal(head, ...args) {
    const { status, stdout, stderr } = branch(head).oneleaf([...verifyArguments(), ...args]);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).not.toContain("Traceback");
    return stderr;
  }

  test("without Python", () => {
    expect(refusal({}, "--python", "no-such-python")).toContain("`no-such-python` was not found");
  });

  test("without Django", () => {
    const bare = scratchFolder();
    execFileSync(python("django42"), ["-m", "venv", "--without-pip", bare]);
    expect(refusal({}, "--python", bare)).toContain("Django is not installed for");
  });

  test("with a Django that is too old to import", () => {
    expect(refusal({}, "--python", python("django111"))).toMatch(/needs Django 4\.2 or later.* has 1\.11\./);
  });

  test("with a query in AppConfig.ready()", () => {
    const config = `from django.apps import AppConfig
from django.db import connection
class Config(AppConfig):
    name = "library"
    def ready(self):
        connection.cursor().execute("SELECT * FROM library_book")
`;
    expect(refusal({ "library/apps.py": config })).toMatch(
      /queries the database in `AppConfig.ready\(\)`.*no such table.*library\/apps.py:6/s,
    );
  });

  test("without the settings module", () => {
    expect(refusal({ "settings.py": null })).toContain("The settings module `settings` could not be loaded");
  });

  test("without the database server", () => {
    const database = `{"ENGINE": "django.db.backends.postgresql", "NAME": "x", "HOST": "${scratchFolder()}"}`;
    const stderr = refusal({ "settings.py": settingsFor(database) });
    expect(stderr).toContain("Could not connect to the database server of `default`");
    expect(stderr).not.toContain("could not remove");
  });
});
