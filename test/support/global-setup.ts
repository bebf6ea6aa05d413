import { shareServers } from "./servers/shared.ts";
import { allowWarmProcesses } from "./warm/start.ts";

export default async function setup() {
  const stops = [await shareServers(), await allowWarmProcesses()];
  return () => Promise.all(stops.map((stop) => stop()));
}
