/**
 * The hidden first line of the bot's comment. Every later version must recognise its prefix. Any workflow can write as
 * the bot, so the header may prevent a push or an edit, but never decides what is pushed.
 */
import { createHash } from "node:crypto";
import * as v from "valibot";
import type { Pull } from "../api/pulls.ts";

const PREFIX = "<!-- oneleaf ";

const CommentHeader = v.object({
  version: v.literal(1),
  /** The commit that the comment describes, and the branch that it was compared with. */
  head: v.string(),
  base: v.string(),
  /** Set when the comment offers to edit operations: a digest of those edits. */
  edits: v.optional(v.string()),
  /** By GitHub's clock, when the comment began to describe all of the above. Absent if that was its latest edit. */
  since: v.optional(v.string()),
  /** Set when the comment reports a push or a refusal: a digest of the page without that result. */
  standsFor: v.optional(v.string()),
});

export type CommentHeader = v.InferOutput<typeof CommentHeader>;

export function hasHeader(body: string): boolean {
  return body.startsWith(PREFIX);
}

export function writeHeader(header: CommentHeader): string {
  // Only a branch's name can hold these, and none of them may end the HTML comment or be taken for a tag.
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${PREFIX}${JSON.stringify(header).replace(/[<>@&`]|-(?=-)|[^ -~]/g, escaped)} -->`;
}

/** Undefined for a header that is damaged, or of another version. */
export function readHeader(body: string): CommentHeader | undefined {
  const json = hasHeader(body) ? /^\{.*\}(?= -->)/.exec(body.slice(PREFIX.length))?.[0] : undefined;
  const result = v.safeParse(v.pipe(v.string(), v.parseJson(), CommentHeader), json);
  return result.success ? result.output : undefined;
}

export function describes(header: CommentHeader | undefined, { head, base }: Pull): boolean {
  return header?.head === head.sha && header.base === base.ref;
}

export function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}
