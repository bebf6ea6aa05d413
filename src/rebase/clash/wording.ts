/** Clashes as findings, and the sentence that says why a plan is safe. */
import { unique } from "../../collections.ts";
import type { Branch } from "../../django/branch.ts";
import { type Migration, nameOfFile } from "../../django/migration.ts";
import type { Operation } from "../../django/operations.ts";
import { type Finding, finding, type Place } from "../../report/finding.ts";
import { listed, quoted, shellWord } from "../../report/words.ts";
import type { Cause, Clash } from "./scene.ts";

/** As its file is called today, whatever name a plan gives it. */
export function shownName({ app, path }: Migration): string {
  return quoted(`${app.label}.${nameOfFile(path)}`);
}

function placeOf({ migration, operation }: Cause): Place {
  return { path: migration.path, line: operation?.line ?? 1 };
}

const CONSEQUENCES = {
  fails: "The two cannot run in this order.",
  code: "The code would fail, or save nothing.",
  sql: "The SQL may fail.",
};

/** @param database the kind that runs the two sides in this order, where that is not the usual one. */
export function asFinding(
  clash: Clash,
  branch: Branch,
  isAdded: (migration: Migration) => boolean,
  database?: string,
): Finding {
  const { kind, step, cause, does, did } = clash;
  const own = isAdded(step.migration);
  const [ours, theirs] = own ? [step, cause] : [cause, step];
  const author = isAdded(cause.migration) ? "this branch" : quoted(branch.baseName);
  const other = `${author} ${did} in ${shownName(cause.migration)}`;
  const subject = `${own ? "this" : "its"} ${quoted(step.operation.className)}`;
  const order = database && `${database} runs ${shownName(step.migration)} after ${shownName(cause.migration)}.`;
  const sentence =
    kind === "undoes"
      ? `${other}; ${own ? "this" : subject} ${does}.`
      : `${subject} ${does}, but ${other}. ${CONSEQUENCES[kind]}`;
  const message = [order, sentence.replace(/^[a-z]/, (letter) => letter.toUpperCase())].filter(Boolean).join(" ");
  const help = own ? wayOut(clash, branch.baseName) : pinOrder(theirs.migration, branch.baseName);
  return { ...finding("operation-clash", placeOf(ours), message, help), related: placeOf(theirs) };
}

function wayOut({ kind, step, cause }: Clash, baseName: string): string {
  const base = quoted(baseName);
  const force = quoted(`oneleaf rebase --base ${shellWord(baseName)} --force`);
  if (kind === "sql") return `Make sure that the SQL suits the tables as ${shownName(cause.migration)} leaves them.`;
  if (kind === "code") {
    const depend = cause.migration.app === step.migration.app ? "" : `, and depend on ${shownName(cause.migration)}`;
    return `Merge ${base} and change the code to suit the models as they now are${depend}. Or run ${force}, and change it afterwards.`;
  }
  const mend = kind === "fails" ? "correct this operation, and then run" : "and then";
  return `Regenerate it: merge ${base}, delete this migration and run \`manage.py makemigrations\`. Or run ${force}, ${mend} \`manage.py makemigrations\`.`;
}

function pinOrder(theirs: Migration, baseName: string): string {
  return `Merge ${quoted(baseName)} and add ${shownName(theirs)} to this migration's \`dependencies\`, so that every database runs them in one order. If it may be deployed already, correct the operations by hand and run \`oneleaf rebase --force\`.`;
}

/** @param theirs the operations that the branch's authors did not have, on the models that the branch uses. */
export function whySafe(
  baseName: string,
  ours: readonly Operation[],
  theirs: readonly Operation[],
  isWhole: boolean,
): string {
  const shared = (nameOf: (operation: Operation) => string | undefined): string[] => {
    const others = new Set(theirs.map((operation) => nameOf(operation)?.toLowerCase()));
    const names = ours.flatMap((operation) => nameOf(operation)?.toLowerCase() ?? []);
    return unique(names.filter((name) => others.has(name))).map(quoted);
  };
  const models = shared((operation) =>
    "model" in operation ? `${operation.model.label}.${operation.model.name}` : undefined,
  );
  const definitions = shared((operation) => {
    const name = operation.kind === "AlterOptions" ? operation.className : "name" in operation && operation.name;
    return name && "model" in operation ? `${operation.model.name}.${name}` : undefined;
  });
  const base = quoted(baseName);
  const reason =
    definitions.length > 0
      ? `both sides change ${listed(models, 4)}, but the branch keeps what ${base} changed and needs nothing that it removed`
      : models.length > 0
        ? `the two sides change different parts of ${listed(models, 4)}`
        : `${base} changed nothing that the branch's operations use`;
  return `${isWhole ? "The" : "As far as could be checked, the"} rebase is safe: ${reason}.`;
}
