import { UserError } from "../core/errors.ts";
import type { Git } from "./run.ts";

const LINE_END = 0x0a;

/** Reads the blobs in one process. They stay in the pieces that git's output came in, so it is not held twice. */
export async function readBlobs(
  git: Git,
  ids: readonly string[],
  arrived: (id: string, bytes: Buffer) => void,
): Promise<void> {
  let count = 0;
  let missing: string | undefined;
  /** What has come since the last whole blob, and how many more bytes are needed to go on. */
  let pending: Buffer[] = [];
  let lacking = 0;

  const receive = (piece: Buffer): void => {
    pending.push(piece);
    lacking -= piece.length;
    if (lacking > 0) return;
    const output = pending.length > 1 ? Buffer.concat(pending) : piece;
    let offset = 0;
    for (let start = output.indexOf(LINE_END) + 1; start > 0; start = output.indexOf(LINE_END, offset) + 1) {
      const size = Number(output.toString("latin1", offset, start));
      const end = Number.isNaN(size) ? start : start + size + 1;
      lacking = end - output.length;
      if (lacking > 0) break;
      const id = ids[count++] ?? "";
      if (Number.isNaN(size)) missing ??= id;
      else arrived(id, output.subarray(start, start + size));
      offset = end;
    }
    pending = offset < output.length ? [output.subarray(offset)] : [];
  };
  await git.bytes(["cat-file", "--batch=%(objectsize)", "--buffer"], { input: `${ids.join("\n")}\n`, receive });
  if (missing) throw new UserError(`The repository lacks the object ${missing}.`, "Run `git fetch --refetch`.");
}
