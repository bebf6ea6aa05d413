import { simpleGit } from "simple-git";
import type { Exit, Launch } from "./launch.ts";

const KILLED: Exit = { exitCode: -1, stderr: "it was stopped by a signal" };

/** For the Action's clone, where any command may reach the server. simple-git refuses unsafe arguments there. */
export const launchWatched: Launch = async ({ folder, args, env: given, input, silenceLimitMs, receive }) => {
  const env = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  let exit: Exit | undefined;
  const git = simpleGit({
    baseDir: folder,
    // The environment is the user's own or ours, never the repository's, so git gets it as it would from a shell.
    allowEnvironment: Object.keys(env),
    allowConfig: ["*"],
    unsafe: { allowUnsafeConfigEnvCount: true },
    // A string, if empty, would leave standard input open.
    input: () => Buffer.from(input),
    completion: { onExit: false },
    timeout: { block: silenceLimitMs },
    // simple-git hides exit codes and decodes output as text, so the raw result is taken here.
    errors: (error, { exitCode, stdOut, stdErr }) => {
      if (error instanceof Error && "plugin" in error) return error;
      for (const piece of stdOut.splice(0)) receive(piece);
      // In spite of its type, the exit code is null when a signal ended git.
      exit = exitCode === null ? KILLED : { exitCode, stderr: Buffer.concat(stdErr).toString() };
      return undefined;
    },
  });
  await git.env(env).raw([...args]);
  return exit && exit.exitCode < 0 && exit.stderr.includes("ENOENT") ? undefined : exit;
};
