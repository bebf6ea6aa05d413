/** Matches the glob patterns of the configuration. */
import picomatch from "picomatch/posix.js";
import type { Config } from "./config.ts";

/** Tells whether `ignore` covers a migration, given as "shop.0003_colour". */
export function ignoredBy({ ignore }: Pick<Config, "ignore">): (fullName: string) => boolean {
  return matcher(ignore, { dot: true });
}

/** Tells whether `exclude` covers a folder, given relative to the project's. */
export function excludedBy({ exclude }: Pick<Config, "exclude">): (folder: string) => boolean {
  const patterns = exclude.map((pattern) => pattern.replaceAll("\\", "/").replace(/^\.?\/|\/$/g, ""));
  return matcher(
    patterns.filter(Boolean).flatMap((pattern) => [pattern, `${pattern}/**`]),
    { dot: true },
  );
}

/** Tells whether `large-tables` covers a model or a table, given as "shop.Product" or "shop_product" in any case. */
export function largeTablesOf({ largeTables }: Pick<Config, "largeTables">): (name: string) => boolean {
  return matcher(largeTables, { nocase: true });
}

/** Tells whether `deployed` covers the short name of a branch or tag. */
export function deployedBy({ deployed }: Config): (name: string) => boolean {
  return refMatcher(deployed);
}

/** Tells whether `released` covers the short name of a branch or tag. */
export function releasedBy({ released }: Config): (name: string) => boolean {
  return refMatcher(released);
}

/** As in git, `*` also matches a slash. */
export function refMatcher(patterns: readonly string[]): (name: string) => boolean {
  return matcher(patterns, { dot: true, bash: true });
}

function matcher(patterns: readonly string[], options: Parameters<typeof picomatch>[1]): (name: string) => boolean {
  const matches = picomatch([...patterns], options);
  // Given a second argument, as by `some`, picomatch answers with an object.
  return (name) => matches(name);
}
