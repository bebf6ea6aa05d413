/** Runs one of oneleaf's Python entries inside the project's Django, and leaves nothing behind however it ends. */
import { randomBytes } from "node:crypto";
import { mkdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UserError } from "../core/errors.ts";
import { count, listed, quoted } from "../core/words.ts";
import type { Runtime } from "./locate.ts";
import { type Exit, type Job, type PythonMessage, runProcess } from "./process.ts";

const DEFAULT_TIMEOUT_SECONDS = 300;
const CLEANUP_SECONDS = 60;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** What Python last said that it was doing, with `channel.step`. */
export interface Activity {
  /** "applying `shop.0003_fill`" */
  readonly text: string;
  readonly about: unknown;
}

/** Python hung or died, in the middle of `step`. */
export class Unfinished extends UserError {
  constructor(
    readonly step: Activity,
    /** "did not finish within 300 seconds" */
    how: string,
    help: string,
  ) {
    super(`Python ${how} while ${step.text}.`, help);
  }
}

export interface RunOptions<Event, Question> {
  /** Gets what the entry passes to `channel.emit`. */
  onEvent?(event: Event): void;
  /** Answers `channel.ask`. If it rejects, Python is killed and `runEntry` rejects with the same error. */
  onQuestion?(question: Question): Promise<unknown>;
  /** Called after a signal, once Python has exited. */
  onInterrupt?(step: Activity): void;
  /** How long Python may go without a step or an event. */
  readonly timeoutSeconds?: number;
}

/**
 * Runs an entry of python/oneleaf_runtime/entries.py, and gives what that returns. A `Refusal` there is a
 * `UserError` here. After a signal it cleans up, then ends this process by that signal.
 */
export async function runEntry<Result, Event = never, Question = never>(
  runtime: Runtime,
  entry: string,
  request: unknown,
  options: RunOptions<Event, Question> = {},
): Promise<Result> {
  const scratch = join(tmpdir(), `oneleaf_${randomBytes(6).toString("hex")}`);
  const interruption = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => interruption.abort(signal);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    await mkdir(scratch, { mode: 0o700 });
    return (await supervise(runtime, { entry, request, scratch }, options, interruption.signal)) as Result;
  } finally {
    await rm(scratch, { recursive: true, force: true, maxRetries: 3 });
    for (const signal of SIGNALS) process.off(signal, interrupt);
    if (interruption.signal.aborted) process.kill(process.pid, interruption.signal.reason);
  }
}

async function supervise<Event, Question>(
  runtime: Runtime,
  job: Job,
  { onEvent, onQuestion, onInterrupt, timeoutSeconds: seconds = DEFAULT_TIMEOUT_SECONDS }: RunOptions<Event, Question>,
  interrupted: AbortSignal,
): Promise<unknown> {
  interrupted.throwIfAborted();
  const stop = new AbortController();
  interrupted.addEventListener("abort", () => stop.abort());
  const aliasByDatabase = new Map<string, string>();
  let step: Activity = { text: "starting", about: null };
  let last: PythonMessage | undefined;
  const exit = await runProcess(runtime, job, { seconds, stop: stop.signal }, (message, reply) => {
    if (message.kind === "step") step = message;
    else if (message.kind === "event") onEvent?.(message.value as Event);
    else if (message.kind === "question")
      onQuestion?.(message.value as Question).then(reply, (error) => stop.abort(error));
    else if (message.kind === "creating") aliasByDatabase.set(message.name, message.alias);
    else if (message.kind === "dropped") aliasByDatabase.delete(message.name);
    else last = message;
  });
  if (aliasByDatabase.size > 0) await dropLeftovers(runtime, job, aliasByDatabase);

  if (last?.kind === "result") return last.value;
  if (interrupted.aborted) onInterrupt?.(step);
  stop.signal.throwIfAborted();
  if (last?.kind === "refusal") throw new UserError(last.message, last.help);
  if (last?.kind === "bug") throw new Error(last.traceback);
  throw unfinished(step, exit, seconds);
}

/** Uses a new process, because a stuck Python may never get to run a signal handler. */
async function dropLeftovers(runtime: Runtime, job: Job, aliasByDatabase: Map<string, string>): Promise<void> {
  const cleanup = { ...job, entry: "cleanup", request: Object.fromEntries(aliasByDatabase) };
  await runProcess(runtime, cleanup, { seconds: CLEANUP_SECONDS }, (message) => {
    if (message.kind === "dropped") aliasByDatabase.delete(message.name);
  });
  if (aliasByDatabase.size === 0) return;
  const names = listed([...aliasByDatabase.keys()].map(quoted), Number.POSITIVE_INFINITY);
  console.error(`warning: oneleaf could not remove ${names} from the database server. Drop each by hand.`);
}

function unfinished(step: Activity, { timedOut, status, output }: Exit, seconds: number): Unfinished {
  const printed = output && `\nIts last output:\n${output.replace(/^/gm, "    ")}`;
  return timedOut
    ? new Unfinished(
        step,
        `did not finish within ${count(seconds, "second")}`,
        `Look for an endless loop, a wait for a lock, or a call to a server that does not answer.${printed}`,
      )
    : new Unfinished(step, `stopped with ${status}`, `Check that \`python manage.py check\` works.${printed}`);
}
