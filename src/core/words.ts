/** Small pieces of English shared by findings and reports. */

export function quoted(name: string): string {
  return `\`${name}\``;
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

/** A word as a POSIX shell must be given it, for commands that the reader pastes. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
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
