import { simpleGit } from "simple-git";
import { messageOf, UserError } from "../errors.ts";

export interface GitOptions {
  readonly input?: Buffer | string;
  readonly env?: Readonly<Record<string, string>>;
}

export interface GitResult {
  readonly exitCode: number;
  readonly stdout: Buffer;
  readonly stderr: string;
}

export class GitFailure extends UserError {
  constructor(
    args: readonly string[],
    readonly result: GitResult,
  ) {
    super(
      `git ${args[0]} failed: ${result.stderr.trim() || `exit code ${result.exitCode}`}`,
      "Mend what git reports, then run again.",
    );
  }
}

/** How long git may stay silent before it counts as hung. */
const SILENCE_LIMIT_MS = 10 * 60_000;

const FIXED_ENVIRONMENT = {
  LC_ALL: "C",
  GIT_TERMINAL_PROMPT: "0",
  GIT_OPTIONAL_LOCKS: "0",
  GIT_LITERAL_PATHSPECS: "1",
};

/** Runs git in one folder, without a shell. This is the only place that starts git. */
export class Git {
  readonly #env: Readonly<Record<string, string | undefined>>;

  /** @param env is added to the process's environment as it is now; undefined removes a variable. */
  constructor(
    readonly folder: string,
    env: Readonly<Record<string, string | undefined>> = {},
  ) {
    this.#env = { ...process.env, ...FIXED_ENVIRONMENT, ...env };
  }

  /** Never fails for git's exit code. */
  async attempt(args: readonly string[], options: GitOptions = {}): Promise<GitResult> {
    const env = Object.fromEntries(
      Object.entries({ ...this.#env, ...options.env }).filter(([, value]) => value !== undefined),
    );
    let result: GitResult | undefined;
    const git = simpleGit({
      baseDir: this.folder,
      // The environment is the user's own or ours, never the repository's, so git gets it as it would from a shell.
      allowEnvironment: Object.keys(env),
      allowConfig: ["*"],
      unsafe: { allowUnsafeConfigEnvCount: true },
      // A string, if empty, would leave standard input open.
      input: () => Buffer.from(options.input ?? ""),
      completion: { onExit: false },
      timeout: { block: SILENCE_LIMIT_MS },
      // simple-git hides exit codes and decodes output as text, so the raw result is taken here.
      errors: (error, { exitCode, stdOut, stdErr }) => {
        if (error instanceof Error && "plugin" in error) return error;
        result = { exitCode, stdout: Buffer.concat(stdOut.splice(0)), stderr: Buffer.concat(stdErr).toString() };
        return undefined;
      },
    });
    try {
      await git.env(env).raw([...args]);
    } catch (error) {
      throw new UserError(`git ${args[0]} could not run: ${messageOf(error)}`, "Mend that, then run again.");
    }
    if (!result || (result.exitCode < 0 && result.stderr.includes("ENOENT"))) {
      throw new UserError("git is not installed, or is not on PATH.", "Install git 2.38 or later.");
    }
    return result;
  }

  async bytes(args: readonly string[], options?: GitOptions): Promise<Buffer> {
    const result = await this.attempt(args, options);
    if (result.exitCode !== 0) throw new GitFailure(args, result);
    return result.stdout;
  }

  /** The output, without its last line end. */
  async text(args: readonly string[], options?: GitOptions): Promise<string> {
    return (await this.bytes(args, options)).toString().replace(/\n$/, "");
  }
}
