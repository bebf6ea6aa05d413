/**
 * How many cases a seeded test draws. The long tier runs each file that calls this, at the `full` size.
 * The environment variable sets any other size.
 */
export function draws(variable, { quick, full }) {
  return Number(process.env[variable] ?? (process.env.ONELEAF_TIER === "long" ? full : quick));
}
