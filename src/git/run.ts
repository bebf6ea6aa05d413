import { messageOf, UserError } from "../core/errors.ts";
import { type Launch, launchLocally } from "./launch.ts";

export interface GitOptions {
  readonly input?: Buffer | string;
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Receives the output as it arrives. The result's `stdout` is then empty. */
  readonly receive?: (chunk: Buffer) => void;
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
      "Fix what git reports, then run again.",
    );
  }
}

const SILENCE_LIMIT_MS = 10 * 60_000;

/** Makes git's messages and its reading of paths predictable. git refuses literal paths beside the other two modes. */
const FIXED_ENVIRONMENT = {
  LC_ALL: "C",
  GIT_TERMINAL_PROMPT: "0",
  GIT_LITERAL_PATHSPECS: "1",
  GIT_GLOB_PATHSPECS: undefined,
  GIT_ICASE_PATHSPECS: undefined,
};

/**
 * These can start the user's own programs: hooks, filters, merge drivers, a signer. Those must see the user's environment,
 * so these commands run without the fixed one. They are given no pathspec, and their messages are only passed on.
 */
const STARTS_USER_PROGRAMS = new Set([
  "checkout-index",
  "commit-tree",
  "hash-object",
  "merge",
  "merge-tree",
  "read-tree",
  "status",
  "update-index",
  "update-ref",
]);

/** For a single command that is not in that list but starts the user's programs: undoes the fixed environment. */
export function userEnvironment(): Record<string, string | undefined> {
  return Object.fromEntries(Object.keys(FIXED_ENVIRONMENT).map((name) => [name, process.env[name]]));
}

/** Runs git in one folder, without a shell. */
export class Git {
  readonly #env: Readonly<Record<string, string | undefined>>;

  /** @param env overrides the process's environment. An undefined value removes that variable. */
  constructor(
    readonly folder: string,
    env: Readonly<Record<string, string | undefined>> = {},
    private readonly launch: Launch = launchLocally,
  ) {
    this.#env = { ...process.env, ...env };
  }

  /** Returns git's exit code instead of throwing on a failure. */
  async attempt(args: readonly string[], { input = "", env, receive }: GitOptions = {}): Promise<GitResult> {
    const chunks: Buffer[] = [];
    const exit = await this.launch({
      folder: this.folder,
      args,
      env: { ...this.#env, ...(STARTS_USER_PROGRAMS.has(args[0] ?? "") ? {} : FIXED_ENVIRONMENT), ...env },
      input,
      silenceLimitMs: SILENCE_LIMIT_MS,
      receive: receive ?? ((chunk) => chunks.push(chunk)),
    }).catch((error: unknown) => {
      throw new UserError(`git ${args[0]} could not run: ${messageOf(error)}`, "Fix that, then run again.");
    });
    if (!exit) throw new UserError("git is not installed, or is not on PATH.", "Install git 2.38 or later.");
    return { ...exit, stdout: Buffer.concat(chunks) };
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
