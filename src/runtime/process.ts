/** One Python process, and the messages that it sends. The other end is python/oneleaf_runtime/channel.py. */
import { type ChildProcess, spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { UserError } from "../core/errors.ts";
import { quoted } from "../core/words.ts";
import type { Runtime } from "./locate.ts";

export type PythonMessage =
  | { readonly kind: "step"; readonly text: string; readonly about: unknown }
  | { readonly kind: "event" | "question" | "result"; readonly value: unknown }
  | { readonly kind: "creating"; readonly alias: string; readonly name: string }
  | { readonly kind: "dropped"; readonly name: string }
  | { readonly kind: "refusal"; readonly message: string; readonly help: string }
  | { readonly kind: "bug"; readonly traceback: string };

export interface Job {
  /** A key of `ENTRIES` in python/oneleaf_runtime/entries.py. */
  readonly entry: string;
  readonly request: unknown;
  /** An empty folder. This run's databases are named after it, so that two runs never collide. */
  readonly scratch: string;
}

export type LocatedJob = Job & Pick<Runtime, "folder" | "manage" | "start">;

export interface Exit {
  /** Whether it was killed for sending nothing within the time limit. */
  readonly timedOut: boolean;
  /** "exit code 3", "SIGSEGV" */
  readonly status: string;
  /** The end of what the project printed. */
  readonly output: string;
}

/** Tells messages from other output. Code such as sitecustomize can print before standard output is redirected. */
const MESSAGE_PREFIX = "\u001eoneleaf ";
const OUTPUT_KEPT = 2000;
const WINDOWS = process.platform === "win32";
/** The longest wait that a timer can hold. */
const LONGEST_WAIT_MS = 2 ** 31 - 1;

/** Resolves once Python and all that it started are gone. */
export function runProcess(
  { python, folder, manage, start, scripts, env }: Runtime,
  job: Job,
  limits: { readonly seconds: number; readonly stop?: AbortSignal },
  receive: (message: PythonMessage, reply: (answer: unknown) => void) => void,
): Promise<Exit> {
  const child = spawn(python, [join(scripts, "start.py")], {
    cwd: folder,
    env: { ...env, PYTHONDONTWRITEBYTECODE: "1", PYTHONIOENCODING: "utf-8:backslashreplace", PYTHONUNBUFFERED: "1" },
    // In a process group of its own, so that Ctrl-C reaches only oneleaf, and a kill reaches Python's children.
    detached: !WINDOWS,
  });
  let [timedOut, output] = [false, ""];
  const timer = setTimeout(
    () => {
      timedOut = true;
      kill(child);
    },
    Math.min(limits.seconds * 1000, LONGEST_WAIT_MS),
  );
  const stop = (): void => kill(child);
  limits.stop?.addEventListener("abort", stop);

  // Standard input stays open: when it closes, Python knows that oneleaf was killed.
  // A write fails only if Python has exited, and the `close` event reports that.
  child.stdin.on("error", () => {});
  const send = (value: unknown): void => void child.stdin.write(`${JSON.stringify(value ?? null)}\n`);
  send({ ...job, folder, manage, start } satisfies LocatedJob);
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    output = (output + text).slice(-OUTPUT_KEPT);
  });
  createInterface({ input: child.stdout }).on("line", (line) => {
    if (!line.startsWith(MESSAGE_PREFIX) || !line.endsWith("}")) return;
    timer.refresh();
    receive(JSON.parse(line.slice(MESSAGE_PREFIX.length)), send);
  });
  child.on("exit", () => {
    kill(child);
    // A daemon that left the process group may hold the pipes open for ever.
    setTimeout(() => {
      for (const pipe of [child.stdout, child.stderr]) pipe.destroy();
    }, 2000).unref();
  });

  return new Promise<Exit>((resolve, reject) => {
    child.on("error", (error: NodeJS.ErrnoException) => reject(cannotStart(python, error)));
    child.on("close", (code, signal) =>
      resolve({ timedOut, status: signal ?? `exit code ${code}`, output: output.replaceAll("\r\n", "\n").trim() }),
    );
  }).finally(() => {
    clearTimeout(timer);
    limits.stop?.removeEventListener("abort", stop);
  });
}

function kill(child: ChildProcess): void {
  if (child.pid === undefined) return;
  try {
    process.kill(WINDOWS ? child.pid : -child.pid, "SIGKILL");
  } catch {
    // The whole process group has exited already.
  }
}

function cannotStart(python: string, { code, message }: NodeJS.ErrnoException): UserError {
  return new UserError(
    `Python could not be started: ${code === "ENOENT" ? `${quoted(python)} was not found` : message}.`,
    "Activate the project's virtual environment, or name its interpreter with `--python` (in the Action, `python`).",
  );
}
