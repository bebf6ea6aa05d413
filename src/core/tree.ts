/** The files of one commit, or of the work tree. Paths are relative to the repository's root and use "/". */
export interface Tree {
  /** Files and symbolic links. Submodules are left out. */
  readonly entries: Entries;
  read(path: string): FileContent;
}

/** What a tree holds at one path. Contents are loaded from git in batches, so a file may not be loaded yet. */
export type FileContent =
  { readonly kind: "file"; readonly bytes: Buffer } | { readonly kind: "absent" | "link" | "not-loaded" };

/** The bytes of a regular file, for callers that never follow links. Reading a file that is not loaded is a bug. */
export function bytesIfFile(tree: Tree, path: string): Buffer | undefined {
  const content = tree.read(path);
  if (content.kind === "not-loaded") throw new Error(`${path} was read before it was loaded.`);
  return content.kind === "file" ? content.bytes : undefined;
}

export interface Entries {
  get(path: string): Entry | undefined;
  has(path: string): boolean;
  keys(): Iterable<string>;
}

export interface Entry {
  /** The git object id. Equal ids mean equal content. */
  readonly id: string;
  readonly mode: "100644" | "100755" | typeof LINK;
}

export const LINK = "120000";

export function sameEntry(a: Entry | undefined, b: Entry | undefined): boolean {
  return a === b || (a?.id === b?.id && a?.mode === b?.mode);
}

const BINARY =
  /\.(png|jpe?g|gif|webp|avif|ico|pdf|zip|gz|bz2|xz|zst|tar|whl|jar|mp[34]|mov|webm|woff2?|[ot]tf|eot|mo|pyc|so|wasm|sqlite3?|db|bin|xlsx?|docx?)$/i;

/** Text that no one writes a migration's name into: drawings, styles, translations, and what bundlers make. */
const ASSET = /\.(svg|map|s?css|less|pot?|min\.js)$/i;

/** Goes by the name alone, so that large files of these kinds are never fetched or read. */
export function mayBeText(path: string): boolean {
  return !BINARY.test(path) && !ASSET.test(path);
}

/** Installed packages, which are never the project's own even where git does not ignore them. */
export function isInstalled(path: string): boolean {
  return /(^|\/)(site-packages|node_modules)\//.test(path);
}

/** The folder of a path; "" for the root. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function joinPath(folder: string, name: string): string {
  return folder && name ? `${folder}/${name}` : folder || name;
}

export function isWithin(path: string, folder: string): boolean {
  return folder === "" || path === folder || path.startsWith(`${folder}/`);
}

/** The candidate whose path shares the most leading folders with `from`; of those the shallowest, then the first. */
export function nearest<T>(from: string, candidates: Iterable<T>, pathOf: (candidate: T) => string): T | undefined {
  const origin = from.split("/");
  let best: { candidate: T; shared: number; depth: number } | undefined;
  for (const candidate of candidates) {
    const parts = pathOf(candidate).split("/");
    let shared = 0;
    while (shared < parts.length && parts[shared] === origin[shared]) shared++;
    if (!best || shared > best.shared || (shared === best.shared && parts.length < best.depth)) {
      best = { candidate, shared, depth: parts.length };
    }
  }
  return best?.candidate;
}
