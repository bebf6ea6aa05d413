import { cpSync, statSync } from "node:fs";
import { join } from "node:path";
import { python } from "../../scripts/environments.js";
import { Repository, run } from "./repository.ts";

const COMMON = ["admin", "auth", "contenttypes", "flatpages", "messages", "sessions", "sites"].map(
  (app) => `django.contrib.${app}`,
);
const WAGTAIL = ["admin", "users", "images", "search", "embeds", "documents", "snippets"];
const WAGTAIL_CONTRIB = ["simple_translation", "search_promotions", "redirects", "forms"];
const ALLAUTH = ["account", "socialaccount", "usersessions"];
const installed = (apps) => `INSTALLED_APPS = ${JSON.stringify([...COMMON, ...apps])}`;

/** Settings that install each package's apps, by the name that it is imported under. */
export const PACKAGES = {
  wagtail: installed([
    "taggit",
    "wagtail",
    ...WAGTAIL.map((app) => `wagtail.${app}`),
    ...WAGTAIL_CONTRIB.map((app) => `wagtail.contrib.${app}`),
  ]),
  oscar: `from oscar import INSTALLED_APPS
from oscar.defaults import *
HAYSTACK_CONNECTIONS = {"default": {"ENGINE": "haystack.backends.simple_backend.SimpleEngine"}}`,
  allauth: `${installed(["allauth", ...ALLAUTH.map((app) => `allauth.${app}`)])}
MIDDLEWARE = ["allauth.account.middleware.AccountMiddleware"]`,
};

export function sitePackages() {
  return run(python("django52"), ["-c", "import sysconfig; print(sysconfig.get_path('purelib'))"]).stdout.trim();
}

/** A repository that holds the Python files of a package from PyPI, without the package's own test projects. */
export function repositoryOfPackage(name) {
  const repository = new Repository();
  const source = join(sitePackages(), name);
  const filter = (path) =>
    !/[\\/](tests?|project_template|__pycache__|static|locale|templates)$/.test(path.slice(source.length)) &&
    (path.endsWith(".py") || statSync(path).isDirectory());
  cpSync(source, join(repository.folder, name), { recursive: true, filter });
  return repository.commit({});
}
