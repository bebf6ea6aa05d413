// Starting Node and compiling the bundle is four fifths of what a small `check` costs. So a worker keeps processes
// that run the built entries many times. Requests go down a pipe. Each answer comes through a named pipe, which a
// synchronous test can wait on.
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join, resolve } from "node:path";

/** Node and oneleaf read these only as they start. */
const READ_AT_START = /^NODE_|COLOR$|^TERM$/;
/** A process that grows is slow to start git. */
const MOST_RUNS = 40;

/** Node starts git by copying itself, which huge pages make less than half as costly. Only glibc reads this. */
export const HUGE_PAGES = { GLIBC_TUNABLES: "glibc.malloc.hugetlb=1" };

const idle = new Map();

class Resident {
  #runs = 0;

  constructor(private readonly entry) {
    this.answers = join(mkdtempSync(join(process.env.ONELEAF_WARM_FOLDER, "node-")), "answers");
    execFileSync("mkfifo", [this.answers]);
    const args = ["--single-threaded", resolve("test/support/warm/resident.cjs"), entry];
    const child = spawn(process.execPath, args, {
      stdio: ["ignore", "ignore", "ignore", "pipe"],
      env: { ...process.env, ...HUGE_PAGES },
    });
    this.requests = child.stdio[3];
    for (const handle of [child, this.requests]) handle.unref();
  }

  static start(entry, args, { cwd, env }) {
    if (!idle.has(entry)) idle.set(entry, []);
    const resident = idle.get(entry).pop() ?? new Resident(entry);
    resident.requests.write(`${JSON.stringify({ args, cwd, env, answers: resident.answers })}\n`);
    return resident;
  }

  finish(answer) {
    if (answer === "") throw new Error(`${this.entry} died. Set ONELEAF_COLD=1 to run it in a process of its own.`);
    const { isLast, ...done } = JSON.parse(answer);
    if (isLast || ++this.#runs === MOST_RUNS) this.requests.destroy();
    else idle.get(this.entry).push(this);
    return { ...done, output: done.stdout + done.stderr };
  }
}

/** Whether a run with these further options for `spawn` would go just as in a new process. */
export function canRunWarm({ cwd: _, env = {}, ...others }) {
  const isUsual = Object.keys(others).length === 0 && !Object.keys(env).some((name) => READ_AT_START.test(name));
  return isUsual && "ONELEAF_WARM_FOLDER" in process.env;
}

/** `options` has the folder and the whole environment. */
export function runWarmSync(entry, args, options) {
  const resident = Resident.start(entry, args, options);
  return resident.finish(readFileSync(resident.answers, "utf8"));
}

export async function runWarm(entry, args, options) {
  const resident = Resident.start(entry, args, options);
  return resident.finish(await readFile(resident.answers, "utf8"));
}
