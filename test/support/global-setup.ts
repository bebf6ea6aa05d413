import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { mainEnvironment, python } from "../../scripts/environments.js";
import { shareServers } from "./servers/shared.ts";
import { allowWarmProcesses } from "./warm/start.ts";

export default async function setup({ vitest }) {
  // As pip does when it installs. It spares each run of the runtime a tenth of a second.
  const environments = vitest.projects.map(({ config }) => config.env?.ONELEAF_DJANGO ?? mainEnvironment());
  for (const name of existsSync("dist/python") ? new Set(environments) : [])
    execFileSync(python(name), ["-m", "compileall", "-q", "dist/python"]);
  const stops = [await shareServers(), await allowWarmProcesses()];
  return () => Promise.all(stops.map((stop) => stop()));
}
