/** What a reader of the comment can do at a terminal. */
import type { Report } from "../core/report.ts";
import { shellWord } from "../core/words.ts";
import { code, fenced, paragraphs } from "./markdown.ts";
import { rollbackCommands } from "./moves.ts";

/** Where the reader's commands are to run. */
export interface CommandContext {
  /** The project's folder; "" for the root. */
  readonly folder: string;
  readonly inFork: boolean;
}

export function localCommands({ base }: Report, { folder, inFork }: CommandContext): string {
  const start = [
    ...(folder ? [`cd ${shellWord(folder.replace(/^-/, "./-"))}`] : []),
    `git fetch${inFork ? " --all" : ""}`,
  ];
  const rebase = `oneleaf rebase --base ${shellWord(base.name)}`;
  return paragraphs([
    inFork ? "In a clone of the fork, replace `origin` by the remote that points to this repository." : "",
    fenced("sh", [...start, `${rebase} --commit`, "git push"]),
    "For a linear history, without a merge commit:",
    fenced("sh", [
      ...start,
      `git rebase ${shellWord(base.name)}`,
      "# If git stops on a migration or a marker file:",
      `#   ${rebase} && git rebase --continue`,
      `${rebase} --commit`,
      "git push --force-with-lease",
    ]),
  ]);
}

export function databaseAdvice(report: Report): string {
  return paragraphs([
    "Django knows a migration by its name. Unapply the old ones **while the old files are still checked out**, then take the new ones:",
    fenced("sh", [...rollbackCommands(report), "git pull", "python manage.py migrate"]),
    `If you have already pulled, go back for the rollback with ${code(`git switch --detach ${report.head.commit.slice(0, 12)}`)}, and return with \`git switch -\`.`,
    "**The rollback loses the data in the columns and tables that it removes.** Where that data matters, keep the names: list this branch under `deployed` in the configuration before rebasing, and oneleaf adds a merge migration instead.",
    "Do not rename the row in `django_migrations`, and do not use `--fake`. The first makes `migrate` refuse to run, and the second can drop a column.",
  ]);
}
