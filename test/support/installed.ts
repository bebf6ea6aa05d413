import { copyPackage, settingsFor } from "../../scripts/packaged-projects.js";
import { Repository } from "./repository.ts";

const NO_DATABASE = "{}";
const FURTHER_APPS = {
  wagtail: ["wagtail.snippets", "wagtail.contrib.simple_translation"],
  oscar: [],
  allauth: ["allauth.socialaccount"],
};

/** Settings that install each package's apps, by the name that it is imported under. */
export const PACKAGES = Object.fromEntries(
  Object.entries(FURTHER_APPS).map(([name, apps]) => [
    name,
    `${settingsFor(name, NO_DATABASE)}INSTALLED_APPS += ${JSON.stringify(apps)}`,
  ]),
);

export function repositoryOfPackage(name) {
  const repository = new Repository();
  copyPackage(name, repository.folder, NO_DATABASE);
  return repository.commit({});
}
