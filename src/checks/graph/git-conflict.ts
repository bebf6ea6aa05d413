import { type Finding, finding } from "../../core/finding.ts";
import { quoted, shellWord } from "../../core/words.ts";
import { rebaseCommand } from "./conflicts.ts";
import { gitConflict } from "./rules.ts";

/** @param resolves whether the plan also edits the branch's operations, which a plain `rebase` refuses to do. */
export function conflictedFile(path: string, baseName: string, resolves = false): Finding {
  return finding(
    gitConflict,
    { path, line: 1 },
    `${quoted(path)} conflicts with ${quoted(baseName)}, and only you can say how to merge it.`,
    `Run ${quoted(`git merge ${shellWord(baseName)}`)} and resolve git's conflicts. Then run ${rebaseCommand(baseName, resolves)} before you commit the merge.`,
  );
}
