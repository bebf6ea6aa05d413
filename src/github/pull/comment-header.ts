/**
 * The hidden first line of the bot's comment. It is a stored format: every version must recognise the prefix. Any
 * workflow can write as the bot, so what it says may hold back a push or an edit, but never decides what is pushed.
 */
import * as v from "valibot";

const PREFIX = "<!-- oneleaf ";

const Marker = v.object({
  version: v.literal(1),
  /** The commit that the comment describes, and the branch that it was compared with. */
  head: v.string(),
  base: v.string(),
  /** By GitHub's clock, when the comment began to describe these two. Absent if that was its latest edit. */
  since: v.optional(v.string()),
  /** For a comment that tells of a push or a refusal, a digest of what it would say without that. */
  standsFor: v.optional(v.string()),
});

export type Marker = v.InferOutput<typeof Marker>;

export function isMarked(body: string): boolean {
  return body.startsWith(PREFIX);
}

export function writeMarker(marker: Marker): string {
  // Only a branch's name can hold these, and none of them may end the HTML comment or be taken for a tag.
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${PREFIX}${JSON.stringify(marker).replace(/[<>@&`]|-(?=-)|[^ -~]/g, escaped)} -->`;
}

/** Undefined for a marker that is damaged, or of another version. */
export function readMarker(body: string): Marker | undefined {
  const json = isMarked(body) ? /^\{.*\}(?= -->)/.exec(body.slice(PREFIX.length))?.[0] : undefined;
  const result = v.safeParse(v.pipe(v.string(), v.parseJson(), Marker), json);
  return result.success ? result.output : undefined;
}
