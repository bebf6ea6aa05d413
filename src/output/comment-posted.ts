/** Reading and changing a page that is already posted. Every later version must still understand these marks. */
import { paragraphs, prose } from "./markdown.ts";

export const CHECKBOX_LABEL = "**Push this rebase**";

const NOT_PUSHED = "> [!IMPORTANT]\n> **Nothing was pushed.** ";

/** @param cause is plain text. */
export function refusalNotice(cause: string): string {
  return `${NOT_PUSHED}${prose(cause)}`;
}

function isCheckbox(line: string): boolean {
  return /^- \[[ x]\] /i.test(line) && line.startsWith(CHECKBOX_LABEL, 6);
}

/** Undefined if there is no checkbox. Only the first one counts, since a later line may come from the repository. */
export function isTicked(page: string): boolean | undefined {
  const line = page.split("\n").find(isCheckbox);
  return line === undefined ? undefined : line[3] !== " ";
}

/** How much the page asks of people, by its heading: 0 for nothing, 1 to read warnings, 2 to act. */
export function urgencyOf(page: string): number {
  return page.startsWith("### ✅") ? 0 : page.startsWith("### ⚠️") ? 1 : 2;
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
  const lines = page.split("\n").filter((line) => !isCheckbox(line));
  return paragraphs([notice, lines.join("\n")]);
}
