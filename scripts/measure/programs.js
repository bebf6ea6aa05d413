// The two programs that every measurement runs.
import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

const SETTINGS = ["user.name=oneleaf", "user.email=oneleaf@example.com", "gc.auto=0"].flatMap((each) => ["-c", each]);
const WHOLE_OUTPUT = /** @type {const} */ ({ encoding: "utf8", maxBuffer: 2 ** 30 });

/** @type {(cwd: string, args: string[], input?: string) => string} */
export const git = (cwd, args, input) =>
  execFileSync("git", [...SETTINGS, ...args], { cwd, input, stdio: "pipe", ...WHOLE_OUTPUT }).trimEnd();

/** @type {(cwd: string, args: string[], input?: string) => string[]} */
export const gitLines = (cwd, args, input) => git(cwd, args, input).split("\n").filter(Boolean);

/** @type {(cwd: string, args: string[], cli?: string) => { status: number | null, stdout: string, stderr: string }} */
export const oneleaf = (cwd, args, cli = CLI) => spawnSync(process.execPath, [cli, ...args], { cwd, ...WHOLE_OUTPUT });

/**
 * @typedef {{ rule: string, severity: string, path: string, line: number, message: string }} Finding
 * @typedef {{ rebase: "ready" | "blocked" | "not-needed", findings: Finding[] }} Report
 */

/**
 * What a command prints as JSON. One that could not run is an error.
 * @type {(cwd: string, args: string[], cli?: string) => Report}
 */
export function reportOf(cwd, args, cli) {
  const { stdout, stderr } = oneleaf(cwd, [...args, "--format", "json"], cli);
  if (!stdout) throw new Error(`oneleaf ${args.join(" ")} failed: ${stderr}`);
  return JSON.parse(stdout);
}
