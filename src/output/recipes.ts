/** The commands that a reader of the comment can paste into a terminal. */
import type { Report } from "../core/report.ts";
import { shellWord } from "../core/words.ts";
import { fenced, paragraphs } from "./markdown.ts";
import type { Home } from "./markdown-findings.ts";

/** Where the reader's commands are to run, and how they start oneleaf. */
export interface CommandContext {
  /** The project's folder; "" for the root. */
  readonly folder: string;
  readonly inFork: boolean;
  readonly home: Home;
}

export const CHECK_MODELS = "python manage.py makemigrations --check";

export function localCommands(report: Report, context: CommandContext): string {
  const { start, rebase, end } = partsOf(report, context);
  return paragraphs([
    preconditions(context),
    fenced("sh", [...start, `${rebase} --commit`, ...end, "git push"]),
    "For a linear history, without a merge commit:",
    fenced("sh", [
      ...start,
      `git rebase ${shellWord(report.base.name)}`,
      "# If git stops on a migration or a marker file:",
      `#   ${rebase} && git rebase --continue`,
      `${rebase} --commit`,
      ...end,
      "git push --force-with-lease",
    ]),
  ]);
}

/** Two blocks, so that pasting the first cannot run on past the conflicts. */
export function mergeCommands(report: Report, context: CommandContext): string {
  const { start, rebase, end } = partsOf(report, context);
  return paragraphs([
    fenced("sh", [...start, `git merge ${shellWord(report.base.name)}`]),
    "Resolve the files above and `git add` them. Leave any conflict in a migration or a marker file to oneleaf:",
    fenced("sh", [rebase, ...end, "git commit --no-edit && git push"]),
    preconditions(context),
  ]);
}

function partsOf(
  { base, resolutions }: Report,
  { folder, inFork, home }: CommandContext,
): { start: string[]; rebase: string; end: string[] } {
  const resolves = resolutions.length > 0;
  return {
    start: [...enter(folder), `git fetch${inFork ? " --all" : ""}`],
    rebase: `${home.command} rebase --base ${shellWord(base.name)}${resolves ? " --resolve" : ""}`,
    end: resolves ? [CHECK_MODELS] : [],
  };
}

function preconditions({ inFork, home }: CommandContext): string {
  const notes = [
    home.command.startsWith("npx") ? "`npx` needs Node.js 20 or later." : "",
    inFork ? "In a clone of the fork, replace `origin` by the remote that points to this repository." : "",
  ];
  return notes.filter(Boolean).join(" ");
}

export function databaseAdvice({ base }: Report, { folder, home }: CommandContext): string {
  return paragraphs([
    "Django knows a migration by its name, so `migrate` would run these a second time. Once you have the new files, run this instead, in the project's Python environment. It applies what is missing, records the new names and keeps your data:",
    fenced("sh", [...enter(folder), `${home.command} sync --base ${shellWord(base.name)}`]),
    "Do not rename the row in `django_migrations` by hand, and do not use `--fake`. The first makes `migrate` refuse to run, and the second can drop a column.",
    "If a server is deployed from this branch, keep the names: list the branch under `deployed` in the configuration before rebasing, and oneleaf adds a merge migration instead.",
  ]);
}

function enter(folder: string): string[] {
  return folder ? [`cd ${shellWord(folder.replace(/^-/, "./-"))}`] : [];
}
