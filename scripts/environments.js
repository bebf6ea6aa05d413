// The Python environments that tests and benchmarks use. Run with names to install those and print their interpreters.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "oneleaf");

const POSTGRES_DRIVER = "psycopg[binary]==3.3.10";

export const ENVIRONMENTS = {
  django52: ["django==5.2.20", POSTGRES_DRIVER, "wagtail==7.4.4", "django-oscar==4.2.1", "django-allauth==65.23.2"],
  django42: ["django==4.2.30", POSTGRES_DRIVER],
  // Too old to be imported by a current Python.
  django111: ["django==1.11.29"],
  // Other database backends. PyMySQL stands in for mysqlclient, which would need a compiler.
  backends: [
    "django==5.2.20",
    POSTGRES_DRIVER,
    "PyMySQL==1.2.4",
    "django-tenants==4.0.1",
    "django-postgres-extra==3.0.1",
  ],
  linear: ["django==5.2.20", "django-linear-migrations==2.19.0"],
  // Where PyPI has no wheel of this, pip needs Rust to build it.
  rebaser: ["rebase-migrations==0.5.0"],
  otherLinters: ["django==5.2.20", POSTGRES_DRIVER, "django-migration-linter==6.0.0", "django-safe-migrations==0.7.1"],
  installers: ["build==1.3.0", "hatchling==1.33.0", "pipx==1.18.16", "uv==0.13.15"],
  linters: ["ruff==0.17.8", "mypy==2.5.0", "django==5.2.20", "django-stubs==5.2.9"],
};

/** @typedef {keyof typeof ENVIRONMENTS} Name */

/**
 * Named after its pins, so that a change of pins makes a new environment.
 * @param {Name} name
 * @returns {string}
 */
function folderOf(name) {
  const pins = createHash("sha256").update(ENVIRONMENTS[name].join(" ")).digest("hex").slice(0, 8);
  return join(CACHE, `${name}-${pins}`);
}

/**
 * The environment's interpreter, installed on first use.
 * @param {Name} name
 * @returns {string}
 */
export function python(name) {
  const folder = folderOf(name);
  const windows = process.platform === "win32";
  const interpreter = join(folder, windows ? "Scripts/python.exe" : "bin/python");
  if (!existsSync(join(folder, "complete"))) {
    console.error(`Installing ${ENVIRONMENTS[name].join(" ")}`);
    execFileSync(windows ? "python" : "python3", ["-m", "venv", "--clear", folder], { stdio: ["ignore", 2, 2] });
    execFileSync(interpreter, ["-m", "pip", "install", "--quiet", ...ENVIRONMENTS[name]], { stdio: ["ignore", 2, 2] });
    writeFileSync(join(folder, "complete"), "");
  }
  return interpreter;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const name of process.argv.slice(2)) console.log(python(/** @type {Name} */ (name)));
}
