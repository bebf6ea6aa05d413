import type { Tree } from "web-tree-sitter";

type Call = (tree: number) => number;

/** The WebAssembly functions behind web-tree-sitter. `Parser.init` adds them to the options object that it is given. */
export type Runtime = Record<`_ts_tree_${"root_node" | `cursor_${CursorFunction}`}_wasm`, Call>;

type CursorFunction =
  | "new"
  | "delete"
  | "goto_first_child"
  | "goto_next_sibling"
  | "goto_parent"
  | "current_node_type_id"
  | "current_node_is_missing"
  | "current_field_id"
  | "start_index"
  | "end_index";

export interface Cursor {
  typeId(): number;
  fieldId(): number;
  start(): number;
  end(): number;
  /** These four return 1 for true and 0 for false. */
  isMissing(): number;
  gotoFirstChild(): number;
  gotoNextSibling(): number;
  gotoParent(): number;
  delete(): void;
}

/**
 * A cursor on the tree's root. The library's own `TreeCursor` copies its state into and out of a shared buffer around
 * every call, which costs more than parsing does. This one leaves its state in that buffer. So until it is deleted, no
 * node or other cursor may be used.
 */
export function openCursor(runtime: Runtime, tree: Tree): Cursor {
  const address = (tree as unknown as [number])[0];
  const bound = (name: CursorFunction): (() => number) => runtime[`_ts_tree_cursor_${name}_wasm`].bind(null, address);
  runtime._ts_tree_root_node_wasm(address);
  bound("new")();
  return {
    typeId: bound("current_node_type_id"),
    fieldId: bound("current_field_id"),
    start: bound("start_index"),
    end: bound("end_index"),
    isMissing: bound("current_node_is_missing"),
    gotoFirstChild: bound("goto_first_child"),
    gotoNextSibling: bound("goto_next_sibling"),
    gotoParent: bound("goto_parent"),
    delete: bound("delete"),
  };
}
