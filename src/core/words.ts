/** Small pieces of English shared by findings and reports. */

/** Marks a name or a command. As in Markdown, text that holds backticks is marked by a longer run of them. */
export function quoted(name: string): string {
  if (!name.includes("`")) return `\`${name}\``;
  const ticks = backticksAround(name, 2);
  return `${ticks} ${name} ${ticks}`;
}

/** A run of backticks that is longer than any in `text`. */
export function backticksAround(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), least));
}

/** "1 app", "2 apps" */
export function count(number: number, singular: string, plural = `${singular}s`): string {
  return `${number} ${number === 1 ? singular : plural}`;
}

/** "a", "a and b", "a, b and c", and past `most` "a, b and 5 more". */
export function listed(items: readonly string[], most = 8): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

/** What sh, PowerShell or cmd acts on even between double quotes. PowerShell takes curly quotes for straight ones. */
const ACTIVE_IN_QUOTES = /["$`\\!\u201c-\u201e\p{Cc}]|%.*%/u;

/**
 * A word of a command that the reader pastes into sh, PowerShell or cmd. One that cannot be quoted for all three is left
 * for the reader to fill in, since pasting it could run what a branch or a file is named.
 */
export function shellWord(word: string): string {
  if (/^[\w./:+][\w@./:+-]*$/.test(word)) return word;
  return ACTIVE_IN_QUOTES.test(word) ? "NAME" : `"${word}"`;
}

/**
 * Makes text safe to print as one line in a terminal or an Actions log. Control and direction characters are escaped,
 * and so are the `::` and `##[` that start a workflow command.
 */
export function printable(text: string): string {
  return text
    .replace(/[^\t -~\u00a0-\uffff]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, (character) =>
      character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    )
    .replace(/^(\s*:)(?=:)/, "$1\\")
    .replaceAll("##[", "##\\[");
}
