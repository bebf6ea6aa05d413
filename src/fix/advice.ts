/** The help of a finding that asks for a fix: the command, or else the rule's own words and what stands in the way. */
import { ruleWithId } from "../checks/all-rules.ts";
import { MANUAL } from "../core/address.ts";
import type { Config } from "../core/config.ts";
import type { Finding, Fix } from "../core/finding.ts";
import type { Report } from "../core/report.ts";
import { listed, quoted, shellWord } from "../core/words.ts";

const BY_HAND = `${MANUAL}/fixing.md#by-hand`;

const RESULTS: Readonly<Record<Exclude<Fix["kind"], "dependency">, string>> = {
  lock: "makes the same change without a long lock",
  release: "makes the change in two releases, so that the old one keeps working",
  leftover: "loosens what stays in the database",
  transaction: "keeps in a transaction what needs one, and makes the rest safe to run again",
};

/** @param reason why it would be left, whatever the settings. */
export function withAdvice(
  found: Finding,
  reason: string | undefined,
  { base, rebase }: Report,
  { database }: Config,
): Finding {
  const { fix, fixable, severity, rule, help } = found;
  const command = quoted(`oneleaf fix --base ${shellWord(base.name)}`);
  if (!fix) return found;
  if (fix.kind === "dependency") return fixable ? { ...found, help: `${help}\nOr run ${command}.` } : found;
  if (fixable) return { ...found, help: `Run ${command}. It ${RESULTS[fix.kind]}.` };
  if (database !== undefined && database !== "postgresql") return found;

  // A rule that is set to its default keeps the notes that it gives for milder cases.
  const raised = ruleWithId(rule).severity === "warning" ? "error" : "warning";
  const settings = [
    ...(database ? [] : [quoted('database = "postgresql"')]),
    ...(severity === "note" ? [quoted(`rules = { ${rule} = "${raised}" }`)] : []),
  ];
  const conditions = [
    ...(settings.length > 0 ? [`with ${listed(settings)}`] : []),
    ...(rebase === "not-needed" ? [] : ["after the rebase"]),
  ];
  const offer = reason
    ? severity !== "note" && `\`oneleaf fix\` leaves this, because ${reason}.`
    : `\`oneleaf fix\` does this for you ${conditions.join(", ")}.`;
  return { ...found, help: [help, offer, `See ${BY_HAND}`].filter(Boolean).join("\n") };
}
