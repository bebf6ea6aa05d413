import { spawn } from "node:child_process";
import { dirname } from "node:path";

export interface Command {
  readonly folder: string;
  readonly args: readonly string[];
  /** The whole environment. A variable that is undefined is left out. */
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly input: Buffer | string;
  /** How long git may stay silent before it counts as hung. */
  readonly silenceLimitMs: number;
  receive(chunk: Buffer): void;
}

export interface Exit {
  readonly exitCode: number;
  readonly stderr: string;
}

/** Runs git until it exits. The result is undefined if git is not installed. */
export type Launch = (command: Command) => Promise<Exit | undefined>;

/** For a user's own clone. Loading and calling simple-git would add a sixth to the time of a whole check. */
export const launchLocally: Launch = ({ folder, args, env, input, silenceLimitMs, receive }) =>
  new Promise((resolve, reject) => {
    // Windows looks for a program in the working folder first, where a branch could have put a git.exe of its own.
    const [cwd, leadingArgs] =
      process.platform === "win32" ? [dirname(process.execPath), ["-C", folder]] : [folder, []];
    const git = spawn("git", [...leadingArgs, ...args], {
      cwd,
      env,
      stdio: [input.length > 0 ? "pipe" : "ignore", "pipe", "pipe"],
      windowsHide: true,
    });
    const stderr: Buffer[] = [];
    const timer = setTimeout(() => {
      reject(new Error(`it was silent for ${silenceLimitMs / 1000} seconds`));
      git.kill();
      // A process that git started may still hold the pipes open.
      for (const pipe of git.stdio) pipe?.destroy();
    }, silenceLimitMs).unref();
    for (const pipe of [git.stdout, git.stderr]) pipe?.on("data", () => timer.refresh());
    git.on("close", () => clearTimeout(timer));
    git.on("error", (error: NodeJS.ErrnoException) => (error.code === "ENOENT" ? resolve(undefined) : reject(error)));
    git.on("close", (code, signal) =>
      resolve({
        exitCode: code ?? -1,
        stderr: signal ? `it was stopped by ${signal}` : Buffer.concat(stderr).toString(),
      }),
    );
    git.stdout?.on("data", receive);
    git.stderr?.on("data", (chunk: Buffer) => stderr.push(chunk));
    // If git exits before reading its input, the pipe breaks. Its exit code then reports the real failure.
    git.stdin?.on("error", () => {}).end(input);
  });
