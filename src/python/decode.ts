/** Decodes a Python file, and maps offsets in the text back to offsets in the bytes. */

const MAX_FILE_BYTES = 5 * 1024 * 1024;

/** A file that is not Python source, or is past a limit. `message` completes the sentence "The file ...". */
export class UnreadableSource extends Error {
  constructor(
    message: string,
    readonly line = 1,
  ) {
    super(message);
  }
}

export interface DecodedSource {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly encoding: string;
  byteOffset(index: number): number;
}

const CODING_COMMENT = /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;

/** From Python's name for an encoding to the name that `TextDecoder` knows. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^(utf-?8.*|u8)$/, "utf-8"],
  [/^(latin-?1.*|iso-latin-1.*|iso-?8859-1|l1)$/, "latin1"],
  [/^latin-?9$/, "iso-8859-15"],
  [/^latin-(\d+)$/, "latin$1"],
  [/^(cp932|shift-?jis)$/, "shift_jis"],
  [/^(cp949|euckr)$/, "euc-kr"],
  [/^eucjp$/, "euc-jp"],
  [/^cp936$/, "gbk"],
  [/^cp950$/, "big5"],
  [/^cp874$/, "windows-874"],
  [/^mac-?roman$/, "macintosh"],
  [/^mac-cyrillic$/, "x-mac-cyrillic"],
];

function declaredEncoding(text: string): string {
  const declared = CODING_COMMENT.exec(text)?.[1];
  if (!declared) return "utf-8";
  const name = declared.toLowerCase().replaceAll("_", "-");
  const alias = ALIASES.find(([pattern]) => pattern.test(name));
  return alias ? name.replace(alias[0], alias[1]) : name;
}

export function decodeSource(bytes: Buffer): DecodedSource {
  if (bytes.length > MAX_FILE_BYTES) throw new UnreadableSource("is larger than the limit of 5 MB");
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] === 0xfe && bytes[1] === 0xff)) {
    throw new UnreadableSource("is saved as UTF-16, which Python cannot load");
  }
  const asUtf8 = bytes.toString();
  if (asUtf8.includes("\0"))
    throw new UnreadableSource("holds NUL bytes, so it is binary or UTF-16 and not Python source");

  const bomLength = asUtf8.startsWith("\ufeff") ? 3 : 0;
  const encoding = bomLength ? "utf-8" : declaredEncoding(asUtf8);
  if (encoding === "latin1") return { text: bytes.toString("latin1"), encoding, byteOffset: (index) => index };
  const text = encoding === "utf-8" && !bomLength && !asUtf8.includes("\ufffd") ? asUtf8 : decodeAs(encoding, bytes);
  return {
    text,
    encoding,
    byteOffset: (index) =>
      encoding === "utf-8" ? bomLength + Buffer.byteLength(text.slice(0, index)) : countBytes(encoding, bytes, index),
  };
}

function decodeAs(encoding: string, bytes: Buffer): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if (error instanceof RangeError) throw new UnreadableSource(`declares the unsupported encoding ${encoding}`);
    throw new UnreadableSource(`is not valid ${encoding}`);
  }
}

/** There is no encoder for legacy encodings, so the offset is found by decoding up to it. */
function countBytes(encoding: string, bytes: Buffer, index: number): number {
  const decoder = new TextDecoder(encoding);
  let offset = 0;
  for (let decoded = 0; decoded < index && offset < bytes.length; offset++) {
    decoded += decoder.decode(bytes.subarray(offset, offset + 1), { stream: true }).length;
  }
  return offset;
}
