// Does just what a finding's help says: puts its code in place of the operation that it is about.
import { pathOf } from "../support/sources.ts";

/** The case with its last finding's advice taken. Undefined when there is none, or its code is not complete. */
export function following({ name, base, needs, steps, findings, source }) {
  const at = steps.length - 1;
  const found = findings.find(({ step }) => step === at);
  const code = (found?.help.split("\n") ?? []).filter((line) => line.startsWith("    ")).map((line) => line.slice(4));
  if (!code.some((line) => line.startsWith("# In ")) || code.some((line) => line.includes("..."))) return undefined;

  const text = Object.entries(source).find(([key]) => pathOf(key) === found.path)[1];
  const first = text.split("\n").indexOf("    operations = [") + 2;
  const { operations, ...step } = steps[at];
  const index = found.line < first ? operations.findIndex((each) => each.includes("RunPython")) : found.line - first;
  const [here, ...later] = blocksIn(code);
  const statement = /^Replace only `([^`…]*)`/.exec(found.help)?.[1];
  const rest = statement
    ? [operations[index].replace(statement, "")].filter((each) => !each.includes("RunPython"))
    : [];
  const kept = { ...step, operations: operations.toSpliced(index, 1, ...rest, ...here.operations) };
  return {
    name,
    base,
    needs,
    at,
    steps: [...steps.slice(0, at), kept, ...later.map((each) => ({ ...each, above: each.above || step.above }))],
  };
}

/** What goes in place of the operation, and then each further migration. */
function blocksIn(lines) {
  const blocks = [{ lines: [] }];
  for (const line of lines) {
    if (/^# In (the next|a) migration/.test(line)) blocks.push({ lines: [], atomic: !line.includes("atomic = False") });
    else if (!/^(#|from )/.test(line)) blocks.at(-1).lines.push(line);
  }
  return blocks.map(({ lines, atomic }) => {
    const end = lines[0]?.startsWith("def ") ? lines.findIndex((line, index) => index > 0 && !line.startsWith(" ")) : 0;
    const operations = lines.slice(end).join("\n").replace(/,$/, "");
    return { atomic, above: lines.slice(0, end).join("\n"), operations: operations ? [operations] : [] };
  });
}
