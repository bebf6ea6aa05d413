/** A tree in memory, for code that reads one. `files` maps paths to contents. */
export function treeOf(files) {
  const contents = new Map(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]));
  return {
    entries: new Map([...contents.keys()].map((path) => [path, { id: path, mode: "100644" }])),
    read: (path) => (contents.has(path) ? { kind: "file", bytes: contents.get(path) } : { kind: "absent" }),
  };
}
