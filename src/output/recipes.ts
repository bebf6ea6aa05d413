/** The commands that a reader of the comment can paste into a terminal. */
import type { Report } from "../core/report.ts";
import { shellWord } from "../core/words.ts";
import { code, fenced, paragraphs } from "./markdown.ts";
import type { Home } from "./markdown-findings.ts";

/** Where the reader's commands are to run, and how they start oneleaf. */
export interface CommandContext {
  /** The project's folder; "" for the root. */
  readonly folder: string;
  readonly inFork: boolean;
  readonly home: Home;
}

export const CHECK_MODELS = "python manage.py makemigrations --check";

/** Ends a refusal that a merge commit caused. The page then has the commands that make none. */
export const USE_LINEAR_COMMANDS = "Use the commands for a linear history below.";

export function localCommands(report: Report, context: CommandContext): string {
  const { start, rebase, end } = partsOf(report, context);
  return paragraphs([fenced("sh", [...start, `${rebase} --commit`, ...end, "git push"]), preconditions(context)]);
}

export function linearCommands(report: Report, context: CommandContext): string {
  const { start, rebase, end } = partsOf(report, context);
  return paragraphs([
    fenced("sh", [...start, `git rebase ${shellWord(report.base.name)}`]),
    "Each time that git stops on a migration or a marker file:",
    fenced("sh", [rebase, "git rebase --continue"]),
    "At the end:",
    fenced("sh", [`${rebase} --commit`, ...end, "git push --force-with-lease"]),
    preconditions(context),
  ]);
}

export function fixCommands({ base }: Report, context: CommandContext): string {
  const fix = `${context.home.command} fix --base ${shellWord(base.name)} --commit`;
  return paragraphs([fenced("sh", [...fetchIn(context), fix, "git push"]), preconditions(context)]);
}

/** Two blocks, so that pasting the first cannot run on past the conflicts. */
export function mergeCommands(report: Report, context: CommandContext): string {
  const { start, rebase, end } = partsOf(report, context);
  return paragraphs([
    fenced("sh", [...start, `git merge ${shellWord(report.base.name)}`]),
    "Resolve the files above and `git add` them. Leave any conflict in a migration or a marker file to oneleaf:",
    fenced("sh", [rebase, ...end, "git commit --no-edit", "git push"]),
    preconditions(context),
  ]);
}

function partsOf(
  { base, resolutions }: Report,
  context: CommandContext,
): { start: string[]; rebase: string; end: string[] } {
  const resolves = resolutions.length > 0;
  return {
    start: fetchIn(context),
    rebase: `${context.home.command} rebase --base ${shellWord(base.name)}${resolves ? " --resolve" : ""}`,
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

/** As Markdown: "`oneleaf sync --base main` in `backend`" */
export function syncCommand({ base }: Report, { folder, home }: CommandContext): string {
  return code(`${home.command} sync --base ${shellWord(base.name)}`) + (folder && ` in ${code(folder)}`);
}

export function databaseAdvice(report: Report, context: CommandContext, isDone: boolean): string {
  return [
    `**If your database has applied the old names**, \`migrate\` would run them again. Once you have the new files, run ${syncCommand(report, context)} instead.`,
    "It keeps your data, which `--fake` may not.",
    ...(isDone
      ? []
      : [
          "If a server is deployed from this branch, first list the branch under `deployed` in the configuration, and the names stay.",
        ]),
  ].join(" ");
}

function fetchIn({ folder, inFork }: CommandContext): string[] {
  return [...(folder ? [`cd ${shellWord(folder.replace(/^-/, "./-"))}`] : []), `git fetch${inFork ? " --all" : ""}`];
}
