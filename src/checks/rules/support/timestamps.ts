/** Dates that `auto_now` and `auto_now_add` overwrite. A historical model keeps both. */
import type { LintContext } from "../../../branch/context.ts";
import { allCode, modelOf, type StepCode } from "../../../branch/step-code.ts";
import { uniqueBy } from "../../../core/collections.ts";
import type { Finding } from "../../../core/finding.ts";
import { listed, quoted } from "../../../core/words.ts";
import type { Subject } from "../../../django/data-code/analyse.ts";
import type { Field } from "../../../django/state/definitions.ts";
import { withCode } from "./help.ts";

export type OverwrittenDate = Omit<Finding, "rule">;

/** As in `field.auto_now_add = False`, or `setattr(field, "auto_now", False)`. */
const SWITCHED_OFF = /\.auto_now(_add)?\s*=[^=]|["']auto_now(_add)?["']/;

export function overwrittenDates(context: LintContext): OverwrittenDate[] {
  return allCode(context)
    .filter(
      ({ backwards, step }) =>
        !backwards && step.operation.kind === "RunPython" && !SWITCHED_OFF.test(step.migration.file.text),
    )
    .flatMap((code) => {
      const given = givenDates(context, code);
      return uniqueBy(given.length > 0 ? given : touchedDates(context, code), ({ message }) => message);
    });
}

function givenDates(context: LintContext, code: StepCode): OverwrittenDate[] {
  return code.fields.flatMap((use) => {
    const [name = ""] = use.path;
    const field = use.savedIn && fieldsOf(context, code, use).get(name);
    const option =
      field && ["auto_now", ...(use.savedIn === "new row" ? ["auto_now_add"] : [])].find((each) => isOn(field, each));
    const writes = code.queries.filter(
      ({ model, write }) => write && model.name.toLowerCase() === use.model.name.toLowerCase(),
    );
    // `update` and `bulk_update` write what they are given, and so can put the date back.
    const isRestored = writes.some(
      ({ method, sets }) => /^(bulk_)?update$/.test(method) && (sets?.includes(name) ?? true),
    );
    if (!option || isRestored || writes.length === 0) return [];
    return {
      path: code.step.path,
      line: use.line,
      severity: "warning",
      message: `${quoted(`${use.model.name}.${name}`)} has ${quoted(option)}, so Django stores the time of the migration, and not the value given here.`,
      help: withCode(
        "Turn it off first. That changes only this historical model:",
        `${use.model.name}._meta.get_field("${name}").${option} = False`,
      ),
    } as const;
  });
}

function touchedDates(context: LintContext, code: StepCode): OverwrittenDate[] {
  return code.queries.flatMap((query) => {
    const isLoop = query.savesAllFields && query.write === "update" && query.loops > 0;
    const names = isLoop ? [...fieldsOf(context, code, query)].filter(([, field]) => isOn(field, "auto_now")) : [];
    const touched = names.map(([name]) => name).filter((name) => !query.sets?.includes(name));
    const model = touched.length > 0 ? modelOf(context, code.step, query) : undefined;
    if (!model || code.step.isNew(model.key)) return [];
    return {
      path: code.step.path,
      line: query.line,
      severity: "note",
      message: `This \`save()\` also sets ${listed(touched.map((name) => quoted(`${model.name}.${name}`)))} of each row to the time of the migration, because of \`auto_now\`.`,
      help: "To keep the dates, name the changed fields in `update_fields`, or use `update` or `bulk_update`.",
    } as const;
  });
}

function fieldsOf(context: LintContext, { step }: StepCode, subject: Subject): Map<string, Field> {
  const id = modelOf(context, step, subject);
  return new Map(
    id
      ? context
          .stateBefore(step, id)
          .lineage(id)
          .flatMap(({ fields }) => [...fields])
      : [],
  );
}

function isOn({ arguments: given }: Field, option: string): boolean {
  return given.get(option)?.literal === true;
}
