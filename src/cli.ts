#!/usr/bin/env node
import { plainCheck, runCheck } from "./cli/check.ts";
import { fail } from "./cli/terminal.ts";
import { tuneForShortRun } from "./cli/tune.ts";

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? undefined : 2));

// `check` runs on every commit, and loading the other commands and the help would add a tenth to its time.
const options = plainCheck(process.argv.slice(2));
tuneForShortRun();
(options ? runCheck(options) : import("./cli/program.ts").then(({ runProgram }) => runProgram())).catch(fail);
