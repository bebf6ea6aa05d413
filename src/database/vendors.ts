import type { Config } from "../core/config.ts";

export const VENDORS = { postgresql: "PostgreSQL", mysql: "MySQL", sqlite: "SQLite" } as const;

/** Without the `database` setting, PostgreSQL is assumed. */
export function isOnPostgres({ database = "postgresql" }: Config): boolean {
  return database === "postgresql";
}
