/** Clashes as findings. */

import type { Ancestry } from "../../branch/ancestry.ts";
import type { Branch } from "../../branch/branch.ts";
import { reachable } from "../../core/collections.ts";
import { type Finding, finding, type Place } from "../../core/finding.ts";
import { listed, quoted, shellWord } from "../../core/words.ts";
import { holdsHandWrittenCode } from "../../django/graph/hand-written.ts";
import { type Migration, shownName } from "../../django/graph/migration.ts";
import type { Cause, Clash, Detail } from "./clash.ts";
import { operationClash } from "./rules.ts";

function placeOf({ migration, operation }: Cause): Place {
  return { path: migration.path, line: operation?.line ?? 1 };
}

const CONSEQUENCES: Partial<Record<Detail["kind"], string>> = {
  code: "The code would fail, or save nothing.",
  sql: "The SQL may fail.",
  incompatible: "Neither was written with the other in mind, so the result may fail or differ from the models.",
  "mixed-deletion":
    "Django's checks refuse that mix within a model and along a chain of keys, so `migrate` would stop.",
  "index-name": "Django names such an index after its table and columns, so `makemigrations` would rename it.",
  custom: "What these operations do cannot be read, so one may fail or replace the other's work.",
};

export function asFinding(clash: Clash, branch: Branch, ancestry: Ancestry): Finding {
  const { baseName } = branch;
  const { step, cause, does, did, database } = clash;
  const { kind } = clash.detail;
  const own = ancestry.isAdded(step.migration);
  const [ours, theirs] = own ? [step, cause] : [cause, step];
  const author = ancestry.isAdded(cause.migration) ? "this branch" : quoted(baseName);
  const other = `${author} ${did} in ${shownName(cause.migration)}`;
  const subject = `${own ? "this" : "its"} ${quoted(step.operation.className)}`;
  const order = database ? `${database} runs ${shownName(step.migration)} after ${shownName(cause.migration)}. ` : "";
  const problem =
    kind === "overwrites"
      ? `${other}; ${own ? "this" : `the ${quoted(step.operation.className)} of ${shownName(step.migration)}`} ${does}.`
      : `${subject} ${does}, but ${other}. ${CONSEQUENCES[kind] ?? "The two cannot run in this order."}`;
  const message = order + sentence(problem);
  const help = own ? helpFor(clash, branch) : helpToFixOrder(theirs.migration, baseName);
  return { ...finding(operationClash, placeOf(ours), message, help), related: placeOf(theirs) };
}

function forceCommand(baseName: string): string {
  return quoted(`oneleaf rebase --base ${shellWord(baseName)} --force`);
}

const MAKE = "`manage.py makemigrations`";

function helpFor({ detail: { kind }, step, cause }: Clash, branch: Branch): string {
  const [base, other] = [quoted(branch.baseName), shownName(cause.migration)];
  if (kind === "sql") return `Make sure that the SQL suits the tables as ${other} leaves them.`;

  // Within an app the rebase adds the dependency. Across apps, only the author does.
  const isSameApp = cause.migration.app === step.migration.app;
  const order = isSameApp
    ? `run ${forceCommand(branch.baseName)}`
    : `add ${other} to this migration's \`dependencies\``;
  const byHand = (edit: string): string => `merge ${base}, ${order}, and ${edit}`;
  if (kind === "code") return sentence(byHand("change the code to suit the models as they now are."));
  if (kind === "custom") return sentence(byHand(`rewrite this operation so that it keeps what ${other} did.`));
  if (kind === "index-name") return sentence(byHand(`then run ${MAKE}, which renames the index.`));
  if (kind === "mixed-deletion")
    return sentence(
      byHand("give both keys the same kind of `on_delete`, in models.py and in this branch's migrations."),
    );
  if (kind === "incompatible")
    return `Decide whether both changes can stay. Then ${byHand("make the models and this operation fit the other change")}. Check the result with \`oneleaf verify\`.`;

  const edit =
    kind === "overwrites" ? "edit this operation so that it has both sides' changes" : "correct this operation";
  const edited = `${byHand(edit)}. Then run ${MAKE}.`;
  // Django cannot load a migration whose parent is deleted, so the later ones would have to go too.
  const later = [...reachable([step.migration], (each) => branch.written.children(each))].slice(1);
  const handWritten = [step.migration, ...later].find((each) => holdsHandWrittenCode(each, branch.written.apps));
  if (handWritten)
    return `${sentence(edited)} Do not delete ${shownName(handWritten)}: ${MAKE} would not write it again.`;
  const files = listed(["this migration", ...later.map(shownName)]);
  return `If it is deployed nowhere, regenerate it: unapply it locally, merge ${base}, delete ${files}, and run ${MAKE}. Or ${edited}`;
}

function helpToFixOrder(theirs: Migration, baseName: string): string {
  return `Merge ${quoted(baseName)} and add ${shownName(theirs)} to this migration's \`dependencies\`, so that every database runs them in one order. If it may be deployed already, correct the operations by hand and run ${forceCommand(baseName)}.`;
}

function sentence(text: string): string {
  return text.replace(/^[a-z]/, (letter) => letter.toUpperCase());
}
