import { UserError } from "../core/errors.ts";
import type { Git } from "./run.ts";

const LINE_END = 0x0a;

/** Reads all the blobs in one process. Each is a view into a chunk of git's output, which saves copying it. */
export async function readBlobs(
  git: Git,
  ids: readonly string[],
  onBlob: (id: string, bytes: Buffer) => void,
): Promise<void> {
  let count = 0;
  let missing: string | undefined;
  /** The output since the last complete blob. */
  let pending: Buffer[] = [];
  let bytesAwaited = 0;

  const receive = (chunk: Buffer): void => {
    pending.push(chunk);
    bytesAwaited -= chunk.length;
    if (bytesAwaited > 0) return;
    const output = pending.length > 1 ? Buffer.concat(pending) : chunk;
    let offset = 0;
    for (let start = output.indexOf(LINE_END) + 1; start > 0; start = output.indexOf(LINE_END, offset) + 1) {
      const size = Number(output.toString("latin1", offset, start));
      const end = Number.isNaN(size) ? start : start + size + 1;
      bytesAwaited = end - output.length;
      if (bytesAwaited > 0) break;
      const id = ids[count++] ?? "";
      if (Number.isNaN(size)) missing ??= id;
      else onBlob(id, output.subarray(start, start + size));
      offset = end;
    }
    pending = offset < output.length ? [output.subarray(offset)] : [];
  };
  await git.bytes(["cat-file", "--batch=%(objectsize)", "--buffer"], { input: `${ids.join("\n")}\n`, receive });
  if (missing) throw new UserError(`The repository lacks the object ${missing}.`, "Run `git fetch --refetch`.");
}
