/** What the command line prints, and its exit codes. */
import { createColors } from "picocolors";
import { version } from "../../package.json";
import { UserError } from "../core/errors.ts";
import type { Tree } from "../core/tree.ts";
import { printable } from "../core/words.ts";
import type { Terminal } from "../output/text.ts";

const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
export const colours = createColors(
  !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : process.stdout.isTTY === true && TERM !== "dumb"),
);
export const terminalFor = (...trees: Tree[]): Terminal => ({
  colours,
  read: (path) => trees.map((tree) => tree.read(path)).find((content) => content.kind === "file")?.bytes,
});

export function finish(output: string, failed: boolean): void {
  process.stdout.write(output);
  process.exitCode = Number(failed);
}

export function fail(error: unknown): void {
  process.exitCode = 2;
  if (error instanceof UserError) {
    const lines = (text: string): string => text.split("\n").map(printable).join("\n");
    console.error(
      `${colours.red(colours.bold("error"))}: ${lines(error.message)}\n${colours.bold("help")}: ${lines(error.help)}`,
    );
  } else {
    console.error(
      `This is a bug in oneleaf ${version} (Node ${process.version}), not a fault of yours. Please report it.`,
    );
    console.error(error);
  }
}
