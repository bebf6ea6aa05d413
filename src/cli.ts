#!/usr/bin/env node
import { runProgram } from "./cli/program.ts";
import { fail } from "./cli/terminal.ts";
import { tuneForShortRun } from "./cli/tune.ts";

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? undefined : 2));

tuneForShortRun();
runProgram().catch(fail);
