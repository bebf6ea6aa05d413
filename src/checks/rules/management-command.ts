import type { LintContext } from "../../branch/context.ts";
import { allCode } from "../../branch/step-code.ts";
import { once } from "../../core/collections.ts";
import { type Finding, finding } from "../../core/finding.ts";
import { quoted } from "../../core/words.ts";
import type { ImportUse } from "../../django/data-code/analyse.ts";
import { literal, withCode } from "./support/help.ts";
import type { LintRule } from "./support/lint-rule.ts";

const COMMAND =
  /^django\.core\.management\.(call_command|execute_from_command_line)$|\.management\.commands\.(?<module>\w+)\.Command$/;
const DESERIALIZER = /^django\.core\.serializers\.(deserialize|\w+\.Deserializer)$/;
/** Loading a fixture is safe once the deserializer has been patched to use the historical models. */
const REDIRECTED = /\.(apps|_get_model)\s*=[^=]|\bpatch(\.object)?\([^)]{0,200}(apps|_get_model)["']/;
const USE_NO_MODELS = new Set(["createcachetable", "collectstatic", "compilemessages"]);

export const managementCommand: LintRule = {
  id: "management-command",
  severity: "warning",
  summary: "`call_command` or the deserializer",
  check,
};

function check(context: LintContext): Finding[] {
  return allCode(context).flatMap((code) => {
    const isRedirected = once(() => REDIRECTED.test(code.step.migration.file.text));
    return code.imports.flatMap((use) => {
      const what = use.args && describe(use, isRedirected);
      if (!what) return [];
      return finding(
        managementCommand,
        { path: code.step.path, line: use.line },
        `${what} uses today's models, not those of this point in history. Once a model gains a field, this migration fails on every new database.`,
        withCode(
          "Write the rows here, through the historical model:",
          `apps.get_model(${literal(code.step.migration.app.label)}, ...).objects.create(...)`,
        ),
      );
    });
  });
}

function describe({ name, args }: ImportUse, isRedirected: () => boolean): string | undefined {
  const match = COMMAND.exec(name);
  const command = match?.groups?.module ?? args?.[0];
  if ((command === "loaddata" || DESERIALIZER.test(name)) && isRedirected()) return undefined;
  if (DESERIALIZER.test(name)) return "The deserializer";
  if (!match || USE_NO_MODELS.has(command ?? "")) return undefined;
  return command ? `The command ${quoted(command)}` : "A management command";
}
