/** Finds the project's Python and its manage.py. */
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { UserError } from "../core/errors.ts";
import { baseName, folderOf, isInstalled, isWithin, joinPath } from "../core/tree.ts";
import { listed, quoted } from "../core/words.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

/** How to start the project's Django. */
export interface Runtime {
  /** A path, or a name to look for on PATH. */
  readonly python: string;
  /** Where Python runs: the folder of manage.py, if there is one. Absolute, like the other paths here. */
  readonly folder: string;
  readonly manage: string | undefined;
  /** Where the command was run. */
  readonly start: string;
  /** The folder of oneleaf's own Python files. */
  readonly scripts: string;
  readonly env: Environment;
}

export interface RuntimeSearch {
  /** The work tree's root. */
  readonly root: string;
  /** Where the command was run, relative to `root`. */
  readonly folder: string;
  /** The work tree's files, relative to `root`. */
  readonly paths: Iterable<string>;
  /** `assetPath("python")` */
  readonly scripts: string;
  /** As the user gave it: a name, an interpreter's path or a virtual environment's folder. */
  readonly python?: string;
  readonly env?: Environment;
}

const WINDOWS = process.platform === "win32";
const USUAL_ENVIRONMENTS = [".venv", "venv", "env", ".env"];

export function locateRuntime(search: RuntimeSearch): Runtime {
  const { root, scripts, env = process.env } = search;
  const start = resolve(root, search.folder);
  const manage = findManage(search, Boolean(env.DJANGO_SETTINGS_MODULE));
  const folder = manage === undefined ? search.folder : folderOf(manage);
  const enclosing = foldersUpFrom(folder).map((each) => join(root, each));
  return {
    python: search.python ? namedPython(search.python, start) : usualPython(enclosing, env),
    folder: resolve(root, folder),
    manage: manage && resolve(root, manage),
    start,
    scripts,
    env,
  };
}

function foldersUpFrom(folder: string): string[] {
  return folder ? [folder, ...foldersUpFrom(folderOf(folder))] : [""];
}

/** The nearest manage.py at or above the folder, or else the shallowest one below it. */
function findManage({ root, folder, paths }: RuntimeSearch, hasSettings: boolean): string | undefined {
  const above = foldersUpFrom(folder)
    .map((each) => joinPath(each, "manage.py"))
    .find((path) => existsSync(join(root, path)));
  if (above) return above;

  const below = [...paths].filter(
    (path) => baseName(path) === "manage.py" && isWithin(path, folder) && !isInstalled(path),
  );
  const depthOf = (path: string): number => path.split("/").length;
  const minimumDepth = below.reduce((least, path) => Math.min(least, depthOf(path)), Number.POSITIVE_INFINITY);
  const shallowest = below.filter((path) => depthOf(path) === minimumDepth);
  if (shallowest.length === 1) return shallowest[0];
  if (hasSettings) return undefined;
  throw shallowest.length > 1
    ? new UserError(
        `There are several projects here: ${listed(shallowest.map(quoted))}.`,
        "Run oneleaf in the folder of the one that you mean.",
      )
    : new UserError(
        "The settings module is unknown: there is no manage.py here, and DJANGO_SETTINGS_MODULE is not set.",
        "Run oneleaf in the folder of manage.py, or set DJANGO_SETTINGS_MODULE.",
      );
}

function interpreterIn(environment: string): string | undefined {
  const places = WINDOWS ? ["Scripts/python.exe", "python.exe"] : ["bin/python"];
  return places.map((place) => join(environment, place)).find(existsSync);
}

function namedPython(given: string, start: string): string {
  const path = resolve(start, given);
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const isName = dirname(given) === "." && !given.startsWith(".");
  return (isFolder ? interpreterIn(path) : undefined) ?? (isName ? given : path);
}

function usualPython(folders: readonly string[], env: Environment): string {
  // The Python package's launcher sets this when it shares an environment with Django.
  if (env.ONELEAF_INSTALLED_IN) return env.ONELEAF_INSTALLED_IN;
  const near = folders.flatMap((folder) => USUAL_ENVIRONMENTS.map((name) => join(folder, name)));
  // Conda needs no case of its own: an active Conda environment is on PATH, which is searched last.
  const virtual = [env.VIRTUAL_ENV, ...near].map((folder) => folder && interpreterIn(folder)).find(Boolean);
  if (virtual) return virtual;
  if (WINDOWS) return "python";
  const onPath = (env.PATH ?? "")
    .split(":")
    .flatMap((folder) => [resolve(folder, "python"), resolve(folder, "python3")]);
  return onPath.find(existsSync) ?? "python3";
}
