/** Options and help that several commands share. */
import { Option } from "commander";

export function baseOption(): Option {
  return new Option("--base <ref>", "the branch to be merged into (default: the remote's default branch)");
}

export function pythonOption(): Option {
  return new Option(
    "--python <path>",
    "the project's Python (default: the one that has oneleaf and Django, else its virtual environment's, else the one on PATH)",
  );
}

export function formatOption(...formats: string[]): Option {
  return new Option("--format <format>", "how to print").choices(formats).default("text");
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}
