// Programs that pip does not have. Neither source needs root, and neither changes the system.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { installOnce, isInstalled, runInstaller } from "./cache.js";

/**
 * Installs packages of conda-forge into `folder`.
 * @param {string} folder
 * @param {string[]} packages
 * @returns {string | undefined} the folder, unless the machine cannot get them
 */
export function fromCondaForge(folder, packages) {
  if (isInstalled(folder)) return folder;
  const installer = ["micromamba", "mamba", "conda"].find((name) => spawnSync(name, ["--version"]).status === 0);
  if (!installer) return undefined;
  const options = ["--yes", "--quiet", "--prefix", folder, "--override-channels", "--channel", "conda-forge"];
  return tryToInstall(folder, packages, () => runInstaller(installer, ["create", ...options, ...packages]));
}

/**
 * Unpacks packages of Debian or Ubuntu into `folder`, with those of their libraries that the machine lacks.
 * @param {string} folder
 * @param {string[]} packages
 * @returns {string | undefined} the folder, unless the machine cannot get them
 */
export function fromApt(folder, packages) {
  if (!existsSync("/usr/bin/apt-get")) return undefined;
  return tryToInstall(folder, packages, () => {
    const apt = join(folder, "apt");
    for (const name of ["lists", "archives"]) mkdirSync(join(apt, name, "partial"), { recursive: true });
    const settings = [`Dir::State::Lists=${join(apt, "lists")}`, `Dir::Cache=${apt}`, "Debug::NoLocking=true"];
    const options = ["-qq", ...settings.map((setting) => `--option=${setting}`)];
    runInstaller("apt-get", [...options, "update"]);
    runInstaller("apt-get", [...options, "install", "--download-only", "--no-install-recommends", ...packages]);
    const archives = readdirSync(join(apt, "archives")).filter((name) => name.endsWith(".deb"));
    for (const name of archives) runInstaller("dpkg-deb", ["--extract", join(apt, "archives", name), folder]);
    rmSync(apt, { recursive: true });
  });
}

/**
 * @param {string} folder
 * @param {string[]} packages
 * @param {() => void} install
 * @returns {string | undefined}
 */
function tryToInstall(folder, packages, install) {
  try {
    return installOnce(folder, () => {
      console.error(`Installing ${packages.join(" ")}`);
      install();
    });
  } catch (error) {
    console.error(`Could not install ${packages.join(" ")}: ${error instanceof Error ? error.message : error}`);
    return undefined;
  }
}
