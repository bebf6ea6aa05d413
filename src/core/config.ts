import type { Severity } from "./finding.ts";

export interface Config {
  /** The project's folder. Apps outside it are not checked, and `exclude` and `apps` are relative to it. */
  readonly root: string;
  /** The file that this was read from. */
  readonly path?: string;
  readonly exclude: readonly string[];
  readonly apps: Readonly<Record<string, string>>;
  readonly deployed: readonly string[];
  readonly released: readonly string[];
  readonly ignore: readonly string[];
  /** What runs these migrations. Without it, findings assume PostgreSQL and `fix` writes no SQL. */
  readonly database?: "postgresql" | "mysql" | "sqlite" | undefined;
  /** Hosts that `sync` takes for this machine. */
  readonly localHosts: readonly string[];
  readonly largeTables: readonly string[];
  readonly order: readonly (readonly string[])[];
  readonly rules: Readonly<Partial<Record<string, Severity | "off">>>;
}
