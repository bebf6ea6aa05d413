/** Which local branches a migration belongs to, so that its values go to no other branch's column. */
import type { Git } from "./run.ts";

export interface BranchQuery {
  /** Null for an app that the work tree lacks. */
  readonly folder: string | null;
  /** The file's name without its number, such as "_colour.py". */
  readonly ending: string;
  /** Of the content that ran. */
  readonly id: string | null;
}

/** Those whose tip has that very file. After an amend or a rebase none may, and then the only one that has its name. */
export async function branchesWith(git: Git, { folder, ending, id }: BranchQuery): Promise<string[]> {
  const refs = (await git.text(["for-each-ref", "--format=%(refname)", "refs/heads/"])).split("\n").filter(Boolean);
  if (refs.length === 0) return [];
  const literal = (text: string): string => text.replace(/[*?[\\]/g, "\\$&");
  const pattern = `:(glob,top)${folder === null ? "**" : literal(folder)}/*${literal(ending)}`;
  const listing = ["grep", "--files-with-matches", "--full-name", "-z", "--no-color", "-e", "", ...refs, "--", pattern];
  // It exits with 1 when it finds nothing.
  const { stdout } = await git.attempt(listing, { env: { GIT_LITERAL_PATHSPECS: "0" } });
  const files = stdout
    .toString()
    .split("\0")
    .filter((file) => /\/\d*$/.test(file.slice(0, -ending.length)) && !file.includes("\n"));
  const ids = await git.text(["cat-file", "--batch-check=%(objectname)"], { input: files.join("\n") });
  const exact = ids.split("\n").flatMap((each, index) => (each === id ? (files[index] ?? []) : []));
  const branchesOf = (some: string[]): string[] => [
    ...new Set(some.map((file) => file.slice("refs/heads/".length, file.indexOf(":")))),
  ];
  return exact.length > 0 || branchesOf(files).length > 1 ? branchesOf(exact) : branchesOf(files);
}
