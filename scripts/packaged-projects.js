// Real Django projects to try oneleaf on: a package from the environment "packages", copied out and given settings.
import { execFileSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { python } from "./environments.js";

const DJANGO_APPS = ["admin", "auth", "contenttypes", "sessions", "sites", "messages", "staticfiles"];
const WAGTAIL_APPS = ["contrib.forms", "contrib.redirects", "contrib.search_promotions", "embeds", "users"];

/** Without these the system checks fail. */
const FOR_THE_ADMIN = `MIDDLEWARE = [
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
]
PROCESSORS = [f"django.contrib.{app}.context_processors.{app}" for app in ("auth", "messages")]
TEMPLATES = [{"BACKEND": "django.template.backends.django.DjangoTemplates", "OPTIONS": {"context_processors": PROCESSORS}}]`;

/** What each package adds to the settings. */
export const PACKAGES = {
  oscar: `import oscar
from oscar.defaults import *
INSTALLED_APPS = oscar.INSTALLED_APPS
HAYSTACK_CONNECTIONS = {"default": {"ENGINE": "haystack.backends.simple_backend.SimpleEngine"}}`,
  wagtail: `INSTALLED_APPS += ["wagtail", "taggit"]
INSTALLED_APPS += [f"wagtail.{app}" for app in ${JSON.stringify([...WAGTAIL_APPS, "documents", "images", "search", "admin"])}]`,
  allauth: `INSTALLED_APPS += ["allauth", "allauth.account", "allauth.mfa", "allauth.usersessions"]
MIDDLEWARE += ["allauth.account.middleware.AccountMiddleware"]`,
};

const MANAGE = `import os

from django.core.management import execute_from_command_line

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "settings")
execute_from_command_line()
`;

/**
 * The copy comes first on Python's path, so the installed package is not used.
 * @param {keyof typeof PACKAGES} name
 * @param {string} folder
 * @param {string} database a Python literal for the default entry of DATABASES.
 * @returns {void}
 */
export function copyPackage(name, folder, database) {
  cpSync(join(sitePackages("packages"), name), join(folder, name), {
    recursive: true,
    filter: (path) => !/[\\/](__pycache__|locale|static|tests?|project_template|providers)$/.test(path),
  });
  writeFileSync(join(folder, "manage.py"), MANAGE);
  writeFileSync(join(folder, "settings.py"), settingsFor(name, database));
}

/**
 * @param {keyof typeof PACKAGES} name
 * @param {string} database
 * @returns {string}
 */
export function settingsFor(name, database) {
  return `SECRET_KEY = "scratch"
SITE_ID = 1
STATIC_URL = "/static/"
DEFAULT_AUTO_FIELD = "django.db.models.AutoField"
DATABASES = {"default": ${database}}
INSTALLED_APPS = ${JSON.stringify(DJANGO_APPS.map((app) => `django.contrib.${app}`))}
${FOR_THE_ADMIN}
${PACKAGES[name]}
`;
}

/**
 * @param {import("./environments.js").Name} [environment]
 * @returns {string}
 */
export function sitePackages(environment) {
  const where = "import sysconfig; print(sysconfig.get_path('purelib'))";
  return execFileSync(python(environment), ["-c", where], { encoding: "utf8" }).trim();
}
