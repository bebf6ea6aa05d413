/** Compares the `RunPython`, `RunSQL` and extensions of new squashes with their originals'. */

import { codeText } from "../../branch/effects.ts";
import { reachable, unique } from "../../core/collections.ts";
import { type Finding, finding, type Place } from "../../core/finding.ts";
import { listed, quoted } from "../../core/words.ts";
import { purposeOf } from "../../django/data-code/purpose.ts";
import type { Migration } from "../../django/graph/migration.ts";
import { flatten } from "../../django/operations/operations.ts";
import { operationsOf } from "../../django/operations/read-operations.ts";
import type { Apps } from "../../django/project/apps.ts";
import type { Step } from "../../django/state/members.ts";
import { Scope } from "../../django/state/values.ts";
import { unsoundSquash } from "./rules.ts";
import { placeIn, type Squashing, squashNames } from "./squashing.ts";

interface Code {
  readonly step: Step;
  /** Two pieces of code are taken for the same if they share one of these. */
  readonly keys: readonly string[];
  /** Whether an empty database may need it. Code that only works on existing rows has nothing to do there. */
  readonly isNeededWhenEmpty: boolean;
}

/** What code does cannot be compared, so this only tells whether both sides have it, and its findings are warnings. */
export function compareCode(squashing: Squashing): Finding[] {
  const { app, squashes, originals, before, isPartial } = squashing;
  const { apps } = before;
  // A squash of the base may have left out code that its own originals ran, and the new one may take it up again.
  const everRun = reachable(originals, ({ replaces }) => replaces.flatMap(({ name }) => before.file(app, name) ?? []));
  const inSquashes = codeIn(squashes, apps);
  // A squash may create an extension that an earlier migration of any app made, since doing so twice is harmless.
  const extra = isPartial
    ? []
    : notIn(codeIn([...everRun], apps), inSquashes).filter(({ step }) => step.operation.kind !== "CreateExtension");
  const lost = notIn(inSquashes, codeIn(originals, apps)).filter(({ isNeededWhenEmpty }) => isNeededWhenEmpty);

  const findings = extra.map(({ step }) =>
    warning(
      placeIn(squashing, step),
      `None of the originals has this ${quoted(step.operation.className)}, and a database that has run them will never run it.`,
      "If those databases need it, move it to a new migration without `replaces`. If it only repeats what the originals do, say so with `# oneleaf: ignore[unsound-squash] reason`.",
    ),
  );
  if (lost.length === 0) return findings;
  const names = unique(lost.map(({ step }) => `${quoted(step.operation.className)} in ${quoted(step.migration.name)}`));
  return findings.concat(
    warning(
      placeIn(squashing),
      `A new database will never run the ${listed(names, 4)}, which may create rows or objects that it needs. There is no such code in ${squashNames(squashing)}.`,
      "Copy that code into the squash. If a new database does not need it, say so with `# oneleaf: ignore[unsound-squash] reason` above `replaces`.",
    ),
  );
}

function warning(place: Place, message: string, help: string): Finding {
  return { ...finding(unsoundSquash, place, message, help), severity: "warning" };
}

function notIn(others: readonly Code[], code: readonly Code[]): Code[] {
  const known = new Set(others.flatMap(({ keys }) => keys));
  return code.filter(({ keys }) => !keys.some((key) => known.has(key)));
}

function codeIn(migrations: readonly Migration[], apps: Apps): Code[] {
  return migrations.flatMap((migration) => {
    const scope = new Scope(migration.file);
    return flatten(operationsOf(migration, apps)).flatMap(({ operation, inDatabase }) => {
      const code = inDatabase ? readCode({ migration, operation }, scope, apps) : undefined;
      return code ? [{ ...code, step: { migration, operation } }] : [];
    });
  });
}

/** `oneleaf squash` adds this function between operations. It only does what the end of each original migration did. */
const SQUASH_HELPER = "settle_deferred_work";

function readCode({ migration, operation }: Step, scope: Scope, apps: Apps): Omit<Code, "step"> | undefined {
  const source = scope.file.slice(operation.expression);
  if (operation.kind === "CreateCollation") return { keys: [`collation ${operation.name}`], isNeededWhenEmpty: true };
  if (operation.kind === "CreateExtension") {
    const name = /["']([\w-]+)["']/.exec(source)?.[1] ?? operation.className;
    return { keys: [`extension ${name}`], isNeededWhenEmpty: true };
  }
  if (!("code" in operation)) return undefined;
  const path = scope.pathOf(operation.code) ?? "";
  const text = codeText(operation.code, scope);
  if (text === undefined || path === SQUASH_HELPER) return undefined;

  const isElidable = /\belidable\s*=\s*True\b/.test(source);
  const isNeededWhenEmpty = !isElidable && purposeOf(migration, operation, apps) === "seed";
  if (operation.kind === "RunSQL") return { keys: [text], isNeededWhenEmpty };
  // Where the originals have functions of one name, a squash tells them apart by a number.
  const name = path
    .split(".")
    .at(-1)
    ?.replace(/(_\d{1,9}){1,2}$/, "");
  return { keys: name ? [text, name] : [text], isNeededWhenEmpty };
}
