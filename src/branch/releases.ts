/** Which of the base's migrations a release holds. */
import { reachable } from "../core/collections.ts";
import { type Migration, pathFor } from "../django/graph/migration.ts";
import type { Branch } from "./branch.ts";

/** Those of some paths of the base that no release holds. Undefined when no ref matches `released`. */
export type LoadUnreleased = (paths: string[]) => Promise<ReadonlySet<string> | undefined>;

/** A database that has run a squash's originals never runs the squash, so a release of those counts too. */
export function pathsOf(migrations: readonly Migration[], { base }: Branch): string[] {
  const withOriginals = reachable(migrations, (squash) =>
    squash.replaces.flatMap(({ label, name }) => {
      const app = base.apps.resolve(label, squash.app);
      return (app && base.file(app, name)) ?? [];
    }),
  );
  return [...withOriginals].flatMap(({ app, name, path, replaces }) => [
    path,
    base.file(app, name)?.path ?? path,
    ...replaces.flatMap((original) => (original.label === app.label ? pathFor(app, original.name) : [])),
  ]);
}
