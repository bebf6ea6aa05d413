/** What `verify` saw the branch's migrations do to the database. */
import type { Place } from "./finding.ts";
import type { Blocks, Work } from "./report.ts";

export interface RecordedMigration {
  /** "shop.0003_index" */
  readonly name: string;
  /** In order. A long run of like statements is shortened, and a comment says by how many. */
  readonly sql: readonly string[];
  /** Each table of the base that it locks. Empty except on PostgreSQL. */
  readonly tables: readonly LockedTable[];
}

/** Its place is the operation that scans or rewrites the table, or else the migration. */
export interface LockedTable extends Place {
  readonly name: string;
  /** "shop.Product", or null for a table that belongs to no model. */
  readonly model: string | null;
  /** The strongest lock, as PostgreSQL names it. */
  readonly lock: string;
  readonly blocks: Blocks;
  readonly work: Work;
}
