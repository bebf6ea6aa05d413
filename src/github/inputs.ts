import { posix } from "node:path";
import { getInput } from "@actions/core";
import { UserError } from "../core/errors.ts";
import { type Finding, hasErrors } from "../core/finding.ts";
import { listed, quoted } from "../core/words.ts";

export interface Inputs {
  /** Empty if there is none; `mode: verify` needs none. */
  readonly token: string;
  readonly mode: "check" | "comment" | "push" | "verify";
  /** Relative to the repository's root, with "/"; "" for the root. */
  readonly workingDirectory: string;
  readonly failOn: "error" | "warning" | "never";
  readonly pushWhen: "always" | "auto-merge";
  readonly commentWhen: "findings" | "migrations";
  readonly signCommits: "auto" | "true" | "false";
  readonly python: string;
}

/** Only a runner fills in the defaults of action.yml, so they are repeated here. */
export function readInputs(): Inputs {
  return {
    token: getInput("token"),
    mode: choice("mode", ["comment", "check", "push", "verify"]),
    workingDirectory: folderInRepository(getInput("working-directory")),
    failOn: choice("fail-on", ["error", "warning", "never"]),
    pushWhen: choice("push-when", ["always", "auto-merge"]),
    commentWhen: choice("comment-when", ["findings", "migrations"]),
    signCommits: choice("sign-commits", ["auto", "true", "false"]),
    python: getInput("python") || "python",
  };
}

/** The first of `values` is the default. */
function choice<const Value extends string>(name: string, values: readonly [Value, ...Value[]]): Value {
  const given = getInput(name);
  const value = given === "" ? values[0] : values.find((each) => each === given.toLowerCase());
  if (value !== undefined) return value;
  throw new UserError(
    `The input ${quoted(name)} cannot be ${quoted(given)}.`,
    `Its values are ${listed(values.map(quoted))}.`,
  );
}

function folderInRepository(given: string): string {
  const slashed = (path: string): string => posix.normalize(`${path.replaceAll("\\", "/") || "."}/`);
  const [path, workspace] = [slashed(given), slashed(process.env.GITHUB_WORKSPACE ?? "")];
  const folder = (path.startsWith(workspace) ? path.slice(workspace.length) : path).replace(/^\.\/|\/$/, "");
  if (!/^(\/|\w:|\.\.(\/|$))/.test(folder) && path !== "/") return folder;
  throw new UserError(
    `The input \`working-directory\` is ${quoted(given)}, which is outside the repository.`,
    "Give the project's folder relative to the repository's root, such as `backend`.",
  );
}

export function failsOn({ failOn }: Inputs, findings: readonly Finding[]): boolean {
  if (failOn === "warning") return findings.some(({ severity }) => severity !== "note");
  return failOn === "error" && hasErrors(findings);
}
