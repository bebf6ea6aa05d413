/** Reading and changing a page that is already posted. Every later version must still understand these marks. */
import type { Offer } from "../core/report.ts";
import { paragraphs, prose } from "./markdown.ts";

export const CHECKBOX_LABELS: Readonly<Record<Offer, string>> = {
  rebase: "**Push this rebase**",
  fix: "**Push this fix**",
};

const NOT_PUSHED = "> [!IMPORTANT]\n> **Nothing was pushed.** ";

/** @param cause is plain text. */
export function refusalNotice(cause: string): string {
  return `${NOT_PUSHED}${prose(cause)}`;
}

interface Checkbox {
  readonly offer: Offer;
  readonly isTicked: boolean;
}

function checkboxIn(line: string): Checkbox | undefined {
  if (!/^- \[[ x]\] /i.test(line)) return undefined;
  const offer = (["rebase", "fix"] as const).find((each) => line.startsWith(CHECKBOX_LABELS[each], 6));
  return offer && { offer, isTicked: line[3] !== " " };
}

/** Only the first one counts, since a later line may come from the repository. */
export function checkboxOf(page: string): Checkbox | undefined {
  return page.split("\n").map(checkboxIn).find(Boolean);
}

/** How much the page asks of people, by its heading: 0 for nothing, 1 to read warnings, 2 to act. */
export function urgencyOf(page: string): number {
  if (page.startsWith("### ✅") || page.startsWith("### ℹ️")) return 0;
  return page.startsWith("### ⚠️") ? 1 : 2;
}

/** Clears the page's box, and shows this refusal in place of any earlier one. */
export function withRefusal(page: string, cause: string): string {
  const [heading = "", ...rest] = page.replace(/^- \[x\] /im, "- [ ] ").split("\n\n");
  return paragraphs([heading, refusalNotice(cause), ...rest.slice(rest[0]?.startsWith(NOT_PUSHED) ? 1 : 0)]);
}

/** The page without its box, under a notice that it is no longer kept up to date. */
export function retired(page: string): string {
  const notice =
    "> [!NOTE]\n> **This comment is out of date.** oneleaf now uses another token, and comments separately.";
  const lines = page.split("\n").filter((line) => !checkboxIn(line));
  return paragraphs([notice, lines.join("\n")]);
}
