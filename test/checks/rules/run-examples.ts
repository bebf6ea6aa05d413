import { python } from "../../../scripts/environments.js";
import { run, writeFiles } from "../../support/repository.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { PROJECT } from "../../support/sources.ts";
import { EXAMPLE_PROJECT } from "./examples.ts";

/** By each case's name, the error that its scenario of run_examples.py ends in, or null. */
export function errorsInDjango(all, { port, user }) {
  const folderOf = ({ fork, base, head }) => {
    const folder = scratchFolder();
    writeFiles(folder, { ...PROJECT, ...fork, ...base, ...head });
    return folder;
  };
  const cases = all.map((each) => ({ folder: folderOf(each), scenario: each.scenario }));
  const input = JSON.stringify({ port, user, base: folderOf({ fork: EXAMPLE_PROJECT }), cases });
  const done = run(python(), ["test/checks/rules/run_examples.py"], { input });
  if (done.status !== 0) throw new Error(done.output);
  return new Map(JSON.parse(done.stdout).map((error, index) => [all[index].name, error]));
}
