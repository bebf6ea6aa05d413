/** Matches the glob patterns of the configuration. */
import picomatch from "picomatch/posix.js";
import type { Config } from "./config.ts";

/** Tells whether `ignore` covers a migration, given as "shop.0003_colour". */
export function ignoredBy({ ignore }: Config): (fullName: string) => boolean {
  return picomatch([...ignore], { dot: true });
}

/** Tells whether `exclude` covers a folder, given relative to the project's. */
export function excludedBy({ exclude }: Config): (folder: string) => boolean {
  const patterns = exclude.map((pattern) => pattern.replaceAll("\\", "/").replace(/^\.?\/|\/$/g, ""));
  return picomatch(
    patterns.filter(Boolean).flatMap((pattern) => [pattern, `${pattern}/**`]),
    { dot: true },
  );
}

/** Tells whether `large-tables` covers a model or a table, given as "shop.Product" or "shop_product" in any case. */
export function largeTablesOf({ largeTables }: Config): (name: string) => boolean {
  return picomatch([...largeTables], { nocase: true });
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
function refMatcher(patterns: readonly string[]): (name: string) => boolean {
  return picomatch([...patterns], { dot: true, bash: true });
}
