/** Clashes as findings. */
import { type Finding, finding, type Place } from "../../core/finding.ts";
import { quoted, shellWord } from "../../core/words.ts";
import { type Migration, nameOfFile } from "../../django/graph/migration.ts";
import type { Ancestry } from "./ancestry.ts";
import type { Cause, Clash, Detail } from "./clash.ts";

/** The migration's present name, even if the plan renames it. */
export function shownName({ app, path }: Migration): string {
  return quoted(`${app.label}.${nameOfFile(path)}`);
}

function placeOf({ migration, operation }: Cause): Place {
  return { path: migration.path, line: operation?.line ?? 1 };
}

const CONSEQUENCES: Partial<Record<Detail["kind"], string>> = {
  code: "The code would fail, or save nothing.",
  sql: "The SQL may fail.",
};

export function asFinding(clash: Clash, baseName: string, ancestry: Ancestry): Finding {
  const {
    detail: { kind },
    step,
    cause,
    does,
    did,
    database,
  } = clash;
  const own = ancestry.isAdded(step.migration);
  const [ours, theirs] = own ? [step, cause] : [cause, step];
  const author = ancestry.isAdded(cause.migration) ? "this branch" : quoted(baseName);
  const other = `${author} ${did} in ${shownName(cause.migration)}`;
  const subject = `${own ? "this" : "its"} ${quoted(step.operation.className)}`;
  const order = database ? `${database} runs ${shownName(step.migration)} after ${shownName(cause.migration)}. ` : "";
  const sentence =
    kind === "overwrites"
      ? `${other}; ${own ? "this" : `the ${quoted(step.operation.className)} of ${shownName(step.migration)}`} ${does}.`
      : `${subject} ${does}, but ${other}. ${CONSEQUENCES[kind] ?? "The two cannot run in this order."}`;
  const message = order + sentence.replace(/^[a-z]/, (letter) => letter.toUpperCase());
  const help = own ? helpFor(clash, baseName) : helpToFixOrder(theirs.migration, baseName);
  return { ...finding("operation-clash", placeOf(ours), message, help), related: placeOf(theirs) };
}

function helpFor({ detail: { kind }, step, cause }: Clash, baseName: string): string {
  const base = quoted(baseName);
  const force = quoted(`oneleaf rebase --base ${shellWord(baseName)} --force`);
  if (kind === "sql") return `Make sure that the SQL suits the tables as ${shownName(cause.migration)} leaves them.`;
  if (kind === "code") {
    const depend = cause.migration.app === step.migration.app ? "" : `, and depend on ${shownName(cause.migration)}`;
    return `Merge ${base} and change the code to suit the models as they now are${depend}. Or run ${force}, and change it afterwards.`;
  }
  const mend = kind !== "overwrites" ? "correct this operation, and then run" : "and then";
  return `Regenerate it: merge ${base}, delete this migration and run \`manage.py makemigrations\`. Or run ${force}, ${mend} \`manage.py makemigrations\`.`;
}

function helpToFixOrder(theirs: Migration, baseName: string): string {
  return `Merge ${quoted(baseName)} and add ${shownName(theirs)} to this migration's \`dependencies\`, so that every database runs them in one order. If it may be deployed already, correct the operations by hand and run \`oneleaf rebase --force\`.`;
}
