import type { Config } from "../core/config.ts";

export const VENDORS = { postgresql: "PostgreSQL", mysql: "MySQL", sqlite: "SQLite" } as const;

export type Vendor = keyof typeof VENDORS;

/** Without the `database` setting, PostgreSQL is assumed. */
export function vendorOf({ database }: Config): Vendor {
  return database ?? "postgresql";
}

export function isOnPostgres(config: Config): boolean {
  return vendorOf(config) === "postgresql";
}
