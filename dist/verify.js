// \0rolldown/runtime.js
var __create = Object.create;
var __defProp$1 = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __getProtoOf = Object.getPrototypeOf;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __commonJSMin = (cb, mod) => () => (mod || (cb((mod = { exports: {} }).exports, mod, mod.exports), cb = null), mod.exports);
var __copyProps = (to, from, except, desc) => {
	if (from && typeof from === "object" || typeof from === "function") {
		for (let key of __getOwnPropNames(from)) if (!__hasOwnProp.call(to, key) && key !== except) {
			desc = __getOwnPropDesc(from, key);
			__defProp$1(to, key, {
				get: desc && desc.get && !desc.configurable ? desc.get : () => from[key],
				enumerable: !desc || desc.enumerable
			});
		}
	}
	return to;
};
var __toESM = (mod, isNodeMode, target) => (target = mod != null ? __create(__getProtoOf(mod)) : {}, __copyProps(isNodeMode || !mod || !mod.__esModule || !__hasOwnProp.call(mod, "default") ? __defProp$1(target, "default", {
	value: mod,
	enumerable: true
}) : target, mod));
let node_child_process = require("node:child_process");
let node_path = require("node:path");
let node_fs = require("node:fs");
let node_url = require("node:url");
let node_fs_promises = require("node:fs/promises");
let node_os = require("node:os");
let node_crypto = require("node:crypto");
let node_readline = require("node:readline");
// package.json
var version = "0.1.0";
// src/core/tree.ts
function bytesIfFile(tree, path) {
	const content = tree.read(path);
	if (content.kind === "not-loaded") throw new Error(`${path} was read before it was loaded.`);
	return content.kind === "file" ? content.bytes : void 0;
}
const LINK = "120000";
function sameEntry(a, b) {
	return a === b || a?.id === b?.id && a?.mode === b?.mode;
}
const BINARY = /\.(png|jpe?g|gif|webp|avif|ico|pdf|zip|gz|bz2|xz|zst|tar|whl|jar|mp[34]|mov|webm|woff2?|[ot]tf|eot|mo|pyc|so|wasm|sqlite3?|db|bin|xlsx?|docx?)$/i;
function mayBeText(path) {
	return !BINARY.test(path);
}
function isInstalled(path) {
	return /(^|\/)(site-packages|node_modules)\//.test(path);
}
function folderOf(path) {
	return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}
function baseName(path) {
	return path.slice(path.lastIndexOf("/") + 1);
}
function joinPath(folder, name) {
	return folder && name ? `${folder}/${name}` : folder || name;
}
function isWithin(path, folder) {
	return folder === "" || path === folder || path.startsWith(`${folder}/`);
}
function nearest(from, candidates, pathOf) {
	const origin = from.split("/");
	let best;
	for (const candidate of candidates) {
		const parts = pathOf(candidate).split("/");
		let shared = 0;
		while (shared < parts.length && parts[shared] === origin[shared]) shared++;
		if (!best || shared > best.shared || shared === best.shared && parts.length < best.depth) best = {
			candidate,
			shared,
			depth: parts.length
		};
	}
	return best?.candidate;
}
// src/apply/merge-result.ts
function contentsAfter(changes, head) {
	const contents = new Map();
	const sourceOf = (change) => change.kind === "rename" ? change.from : change.path;
	for (const change of changes) contents.set(sourceOf(change), null);
	for (const change of changes) {
		if (change.kind === "delete") continue;
		const mode = head.entries.get(sourceOf(change))?.mode ?? "100644";
		contents.set(change.kind === "rename" ? change.to : change.path, {
			bytes: change.after,
			mode
		});
	}
	return contents;
}
function plannedContent({ mergedGraph, changedByBoth }, plan) {
	const { trees, project } = mergedGraph.sides;
	const changed = contentsAfter(plan.changes, trees.head);
	const editedByBoth = new Set(changedByBoth.filter((path) => trees.mergeBase.entries.has(path)));
	return (path) => {
		const marker = plan.markers.get(path);
		if (marker) return {
			bytes: marker,
			mode: trees.merged.entries.get(path)?.mode ?? "100644"
		};
		if (!project.appOf(path) || editedByBoth.has(path)) return void 0;
		if (changed.has(path)) return changed.get(path) ?? trees.base.entries.get(path) ?? null;
		return trees.merged.entries.get(path) ?? null;
	};
}
function unresolvedConflicts(comparison, plan, { conflicts }) {
	const planned = plannedContent(comparison, plan);
	const agreesOnceEdited = (path) => plan.changes.some((change) => change.kind === "edit" && change.path === path && bytesIfFile(comparison.mergedGraph.sides.trees.base, path)?.equals(change.after));
	return conflicts.filter((path) => planned(path) === void 0 && !agreesOnceEdited(path));
}
// src/core/finding.ts
const RULES = {
	"multiple-leaves": "error",
	"duplicate-number": "error",
	"stale-marker": "error",
	"missing-dependency": "error",
	cycle: "error",
	"git-conflict": "error",
	"unreadable-migration": "error",
	"operation-clash": "error",
	"edited-history": "error",
	"base-conflict": "warning",
	"stale-reference": "warning",
	"unique-default": "error",
	"not-null-without-default": "error",
	"concurrent-in-transaction": "error",
	"broken-import": "error",
	order: "error",
	"model-import": "warning",
	"historical-model": "warning",
	"undeclared-dependency": "warning",
	"management-command": "warning",
	"missing-permissions": "warning",
	"schema-and-data": "warning",
	irreversible: "warning",
	"breaks-running-code": "note",
	"blocking-index": "warning",
	"unbatched-update": "warning",
	"latest-dependency": "warning",
	"auto-name": "warning",
	"database-alias": "off",
	"forward-failed": "error",
	"rollback-failed": "error",
	"missing-migration": "error",
	"data-test-failed": "error",
	"database-settings": "warning"
};
function finding(rule, { path, line }, message, help) {
	const usual = RULES[rule];
	return {
		rule,
		severity: usual === "off" ? "warning" : usual,
		path,
		line,
		message,
		help
	};
}
function hasErrors(findings) {
	return findings.some(({ severity }) => severity === "error");
}
// src/core/words.ts
function quoted(name) {
	return `\`${name}\``;
}
function count(number, singular, plural = `${singular}s`) {
	return `${number} ${number === 1 ? singular : plural}`;
}
function listed(items, most = 8) {
	const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
	return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}
function shellWord(word) {
	return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
function printable(text) {
	return text.replace(/[^\t -~\u00a0-\uffff]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, (character) => character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`).replace(/^(\s*:)(?=:)/, "$1\\").replaceAll("##[", "##\\[");
}
// src/core/collections.ts
function append(groups, key, value) {
	const group = groups.get(key);
	if (group) group.push(value);
	else groups.set(key, [value]);
}
function groupBy(values, keyOf) {
	const groups = new Map();
	for (const value of values) append(groups, keyOf(value), value);
	return groups;
}
function remember(cache, key, make) {
	if (!cache.has(key)) cache.set(key, make());
	return cache.get(key);
}
function rememberSuccess(cache, key, make) {
	return remember(cache, key, () => {
		const made = make();
		made.catch(() => cache.delete(key));
		return made;
	});
}
function unique(values) {
	return [...new Set(values)];
}
function uniqueBy(values, keyOf) {
	return [...groupBy(values, keyOf).values()].flatMap((same) => same.slice(0, 1));
}
function compareText(a, b) {
	return a < b ? -1 : a > b ? 1 : 0;
}
function reachable(starts, next) {
	const seen = new Set(starts);
	for (const value of seen) for (const neighbour of next(value)) seen.add(neighbour);
	return seen;
}
function once(make) {
	let made;
	return () => {
		made ??= { value: make() };
		return made.value;
	};
}
// src/python/decode.ts
const MAX_FILE_BYTES = 5242880;
var UnreadableSource = class extends Error {
	line;
	constructor(message, line = 1) {
		super(message);
		this.line = line;
	}
};
const CODING_COMMENT = /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;
const ALIASES = [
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
	[/^mac-cyrillic$/, "x-mac-cyrillic"]
];
function declaredEncoding(text) {
	const declared = CODING_COMMENT.exec(text)?.[1];
	if (!declared) return "utf-8";
	const name = declared.toLowerCase().replaceAll("_", "-");
	const alias = ALIASES.find(([pattern]) => pattern.test(name));
	return alias ? name.replace(alias[0], alias[1]) : name;
}
function decodeSource(bytes) {
	if (bytes.length > MAX_FILE_BYTES) throw new UnreadableSource("is larger than the limit of 5 MB");
	if (bytes[0] === 255 && bytes[1] === 254 || bytes[0] === 254 && bytes[1] === 255) throw new UnreadableSource("is saved as UTF-16, which Python cannot load");
	const asUtf8 = bytes.toString();
	if (asUtf8.includes("\0")) throw new UnreadableSource("holds NUL bytes, so it is binary or UTF-16 and not Python source");
	const bomLength = asUtf8.startsWith("﻿") ? 3 : 0;
	const encoding = bomLength ? "utf-8" : declaredEncoding(asUtf8);
	if (encoding === "latin1") return {
		text: bytes.toString("latin1"),
		encoding,
		byteOffset: (index) => index
	};
	const text = encoding === "utf-8" && !bomLength && !asUtf8.includes("�") ? asUtf8 : decodeAs(encoding, bytes);
	return {
		text,
		encoding,
		byteOffset: (index) => encoding === "utf-8" ? bomLength + Buffer.byteLength(text.slice(0, index)) : countBytes(encoding, bytes, index)
	};
}
function decodeAs(encoding, bytes) {
	try {
		return new TextDecoder(encoding, { fatal: true }).decode(bytes);
	} catch (error) {
		if (error instanceof RangeError) throw new UnreadableSource(`declares the unsupported encoding ${encoding}`);
		throw new UnreadableSource(`is not valid ${encoding}`);
	}
}
function countBytes(encoding, bytes, index) {
	const decoder = new TextDecoder(encoding);
	let offset = 0;
	for (let decoded = 0; decoded < index && offset < bytes.length; offset++) decoded += decoder.decode(bytes.subarray(offset, offset + 1), { stream: true }).length;
	return offset;
}
// src/python/literals.ts
const SIMPLE_ESCAPES = {
	"\n": "",
	"\\": "\\",
	"'": "'",
	"\"": "\"",
	a: "\x07",
	b: "\b",
	f: "\f",
	n: "\n",
	r: "\r",
	t: "	",
	v: "\v"
};
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(000[\da-fA-F]{5}|0010[\da-fA-F]{4})|(.))/gs;
function unescapeString(inside, prefix) {
	const text = inside.replace(/\r\n?/g, "\n");
	if (/r/i.test(prefix)) return text;
	return text.replace(ESCAPE, (whole, octal, x, u, wide, letter) => {
		if (letter !== void 0) return SIMPLE_ESCAPES[letter] ?? whole;
		return String.fromCodePoint(octal ? Number.parseInt(octal, 8) : Number.parseInt(x ?? u ?? wide ?? "", 16));
	});
}
function escapeString(value, asciiOnly = false) {
	return value.replace(asciiOnly ? /[^ -~]|["'\\]/gu : /[^ -~\u00a0-\uffff]|["'\\]/g, (character) => {
		if (`"'\\`.includes(character)) return `\\${character}`;
		return `\\U${(character.codePointAt(0) ?? 0).toString(16).padStart(8, "0")}`;
	});
}
function canonicalNumber(literal) {
	const text = literal.replaceAll("_", "").toLowerCase();
	if (/^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/.test(text)) return text.length > 100 ? text : BigInt(text).toString();
	return Number.isNaN(Number(text)) ? text : String(Number(text));
}
function stringPattern(end) {
	const optional = end === "open" ? "?" : "";
	const quotedBy = (q) => [String.raw`${q}${q}${q}[^${q}\\]*(?:(?:\\.|${q}(?!${q}${q}))[^${q}\\]*)*(?:${q}${q}${q})${optional}`, String.raw`${q}(?!${q}${q})[^${q}\\\n]*(?:\\.[^${q}\\\n]*)*${q}${optional}`];
	return ["\"", "'"].flatMap(quotedBy).join("|");
}
// node_modules/web-tree-sitter/web-tree-sitter.js
var __defProp = Object.defineProperty;
var __name = (target, value) => __defProp(target, "name", {
	value,
	configurable: true
});
var Edit = class {
	static {
		__name(this, "Edit");
	}
	startPosition;
	oldEndPosition;
	newEndPosition;
	startIndex;
	oldEndIndex;
	newEndIndex;
	constructor({ startIndex, oldEndIndex, newEndIndex, startPosition, oldEndPosition, newEndPosition }) {
		this.startIndex = startIndex >>> 0;
		this.oldEndIndex = oldEndIndex >>> 0;
		this.newEndIndex = newEndIndex >>> 0;
		this.startPosition = startPosition;
		this.oldEndPosition = oldEndPosition;
		this.newEndPosition = newEndPosition;
	}
	editPoint(point, index) {
		let newIndex = index;
		const newPoint = { ...point };
		if (index >= this.oldEndIndex) {
			newIndex = this.newEndIndex + (index - this.oldEndIndex);
			const originalRow = point.row;
			newPoint.row = this.newEndPosition.row + (point.row - this.oldEndPosition.row);
			newPoint.column = originalRow === this.oldEndPosition.row ? this.newEndPosition.column + (point.column - this.oldEndPosition.column) : point.column;
		} else if (index > this.startIndex) {
			newIndex = this.newEndIndex;
			newPoint.row = this.newEndPosition.row;
			newPoint.column = this.newEndPosition.column;
		}
		return {
			point: newPoint,
			index: newIndex
		};
	}
	editRange(range) {
		const newRange = {
			startIndex: range.startIndex,
			startPosition: { ...range.startPosition },
			endIndex: range.endIndex,
			endPosition: { ...range.endPosition }
		};
		if (range.endIndex >= this.oldEndIndex) {
			if (range.endIndex !== Number.MAX_SAFE_INTEGER) {
				newRange.endIndex = this.newEndIndex + (range.endIndex - this.oldEndIndex);
				newRange.endPosition = {
					row: this.newEndPosition.row + (range.endPosition.row - this.oldEndPosition.row),
					column: range.endPosition.row === this.oldEndPosition.row ? this.newEndPosition.column + (range.endPosition.column - this.oldEndPosition.column) : range.endPosition.column
				};
				if (newRange.endIndex < this.newEndIndex) {
					newRange.endIndex = Number.MAX_SAFE_INTEGER;
					newRange.endPosition = {
						row: Number.MAX_SAFE_INTEGER,
						column: Number.MAX_SAFE_INTEGER
					};
				}
			}
		} else if (range.endIndex > this.startIndex) {
			newRange.endIndex = this.startIndex;
			newRange.endPosition = { ...this.startPosition };
		}
		if (range.startIndex >= this.oldEndIndex) {
			newRange.startIndex = this.newEndIndex + (range.startIndex - this.oldEndIndex);
			newRange.startPosition = {
				row: this.newEndPosition.row + (range.startPosition.row - this.oldEndPosition.row),
				column: range.startPosition.row === this.oldEndPosition.row ? this.newEndPosition.column + (range.startPosition.column - this.oldEndPosition.column) : range.startPosition.column
			};
			if (newRange.startIndex < this.newEndIndex) {
				newRange.startIndex = Number.MAX_SAFE_INTEGER;
				newRange.startPosition = {
					row: Number.MAX_SAFE_INTEGER,
					column: Number.MAX_SAFE_INTEGER
				};
			}
		} else if (range.startIndex > this.startIndex) {
			newRange.startIndex = this.startIndex;
			newRange.startPosition = { ...this.startPosition };
		}
		return newRange;
	}
};
var SIZE_OF_SHORT = 2;
var SIZE_OF_INT = 4;
var SIZE_OF_CURSOR = 4 * SIZE_OF_INT;
var SIZE_OF_NODE = 5 * SIZE_OF_INT;
var SIZE_OF_POINT = 2 * SIZE_OF_INT;
var SIZE_OF_RANGE = 2 * SIZE_OF_INT + 2 * SIZE_OF_POINT;
var ZERO_POINT = {
	row: 0,
	column: 0
};
var INTERNAL = Symbol("INTERNAL");
function assertInternal(x) {
	if (x !== INTERNAL) throw new Error("Illegal constructor");
}
__name(assertInternal, "assertInternal");
function isPoint(point) {
	return !!point && typeof point.row === "number" && typeof point.column === "number";
}
__name(isPoint, "isPoint");
function setModule(module2) {
	C = module2;
}
__name(setModule, "setModule");
var C;
function newFinalizer(handler) {
	try {
		return new FinalizationRegistry(handler);
	} catch (e) {
		console.error("Unsupported FinalizationRegistry:", e);
		return;
	}
}
__name(newFinalizer, "newFinalizer");
var finalizer = newFinalizer((address) => {
	C._ts_lookahead_iterator_delete(address);
});
var LookaheadIterator = class {
	static {
		__name(this, "LookaheadIterator");
	}
	[0] = 0;
	language;
	positioned = false;
	constructor(internal, address, language) {
		assertInternal(internal);
		this[0] = address;
		this.language = language;
		finalizer?.register(this, address, this);
	}
	get currentTypeId() {
		return this.positioned ? C._ts_lookahead_iterator_current_symbol(this[0]) : null;
	}
	get currentType() {
		const id = this.currentTypeId;
		if (id === null) return null;
		return this.language.types[id] ?? C.UTF8ToString(C._ts_language_symbol_name(this.language[0], id));
	}
	delete() {
		finalizer?.unregister(this);
		C._ts_lookahead_iterator_delete(this[0]);
		this[0] = 0;
	}
	reset(language, stateId) {
		if (C._ts_lookahead_iterator_reset(this[0], language[0], stateId)) {
			this.language = language;
			this.positioned = false;
			return true;
		}
		return false;
	}
	resetState(stateId) {
		if (!C._ts_lookahead_iterator_reset_state(this[0], stateId)) return false;
		this.positioned = false;
		return true;
	}
	[Symbol.iterator]() {
		return { next: __name(() => {
			this.positioned = Boolean(C._ts_lookahead_iterator_next(this[0]));
			const value = this.currentType;
			return value === null ? {
				done: true,
				value: ""
			} : {
				done: false,
				value
			};
		}, "next") };
	}
};
function getText(tree, startIndex, endIndex, startPosition) {
	const length = endIndex - startIndex;
	let result = tree.textCallback(startIndex, startPosition);
	if (result) {
		startIndex += result.length;
		while (startIndex < endIndex) {
			const string = tree.textCallback(startIndex, startPosition);
			if (string && string.length > 0) {
				startIndex += string.length;
				result += string;
			} else break;
		}
		if (startIndex > endIndex) result = result.slice(0, length);
	}
	return result ?? "";
}
__name(getText, "getText");
var finalizer2 = newFinalizer((address) => {
	C._ts_tree_delete(address);
});
var Tree = class _Tree {
	static {
		__name(this, "Tree");
	}
	[0] = 0;
	textCallback;
	language;
	constructor(internal, address, language, textCallback) {
		assertInternal(internal);
		this[0] = address;
		this.language = language;
		this.textCallback = textCallback;
		finalizer2?.register(this, address, this);
	}
	copy() {
		const address = C._ts_tree_copy(this[0]);
		return new _Tree(INTERNAL, address, this.language, this.textCallback);
	}
	delete() {
		finalizer2?.unregister(this);
		C._ts_tree_delete(this[0]);
		this[0] = 0;
	}
	get rootNode() {
		C._ts_tree_root_node_wasm(this[0]);
		return unmarshalNode(this);
	}
	rootNodeWithOffset(offsetBytes, offsetExtent) {
		const address = TRANSFER_BUFFER + SIZE_OF_NODE;
		C.setValue(address, offsetBytes, "i32");
		marshalPoint(address + SIZE_OF_INT, offsetExtent);
		C._ts_tree_root_node_with_offset_wasm(this[0]);
		return unmarshalNode(this);
	}
	edit(edit) {
		marshalEdit(edit);
		C._ts_tree_edit_wasm(this[0]);
	}
	walk() {
		return this.rootNode.walk();
	}
	getChangedRanges(other) {
		if (!(other instanceof _Tree)) throw new TypeError("Argument must be a Tree");
		C._ts_tree_get_changed_ranges_wasm(this[0], other[0]);
		const count = C.getValue(TRANSFER_BUFFER, "i32");
		const buffer = C.getValue(TRANSFER_BUFFER + SIZE_OF_INT, "i32");
		const result = new Array(count);
		if (count > 0) {
			let address = buffer;
			for (let i2 = 0; i2 < count; i2++) {
				result[i2] = unmarshalRange(address);
				address += SIZE_OF_RANGE;
			}
			C._free(buffer);
		}
		return result;
	}
	getIncludedRanges() {
		C._ts_tree_included_ranges_wasm(this[0]);
		const count = C.getValue(TRANSFER_BUFFER, "i32");
		const buffer = C.getValue(TRANSFER_BUFFER + SIZE_OF_INT, "i32");
		const result = new Array(count);
		if (count > 0) {
			let address = buffer;
			for (let i2 = 0; i2 < count; i2++) {
				result[i2] = unmarshalRange(address);
				address += SIZE_OF_RANGE;
			}
			C._free(buffer);
		}
		return result;
	}
};
var finalizer3 = newFinalizer((handles) => {
	marshalTreeCursor({ handles });
	C._ts_tree_cursor_delete_wasm(0);
});
var TreeCursor = class _TreeCursor {
	static {
		__name(this, "TreeCursor");
	}
	handles = [
		0,
		0,
		0,
		0
	];
	tree;
	constructor(internal, tree) {
		assertInternal(internal);
		this.tree = tree;
		unmarshalTreeCursor(this);
		finalizer3?.register(this, this.handles, this);
	}
	copy() {
		marshalTreeCursor(this);
		C._ts_tree_cursor_copy_wasm(this.tree[0]);
		return new _TreeCursor(INTERNAL, this.tree);
	}
	delete() {
		finalizer3?.unregister(this);
		marshalTreeCursor(this);
		C._ts_tree_cursor_delete_wasm(this.tree[0]);
		this.handles.fill(0);
	}
	get currentNode() {
		marshalTreeCursor(this);
		C._ts_tree_cursor_current_node_wasm(this.tree[0]);
		return unmarshalNode(this.tree);
	}
	get currentFieldId() {
		marshalTreeCursor(this);
		return C._ts_tree_cursor_current_field_id_wasm(this.tree[0]);
	}
	get currentFieldName() {
		return this.tree.language.fields[this.currentFieldId];
	}
	get currentDepth() {
		marshalTreeCursor(this);
		return C._ts_tree_cursor_current_depth_wasm(this.tree[0]);
	}
	get currentDescendantIndex() {
		marshalTreeCursor(this);
		return C._ts_tree_cursor_current_descendant_index_wasm(this.tree[0]);
	}
	get nodeType() {
		return this.tree.language.types[this.nodeTypeId] || "ERROR";
	}
	get nodeTypeId() {
		marshalTreeCursor(this);
		return C._ts_tree_cursor_current_node_type_id_wasm(this.tree[0]);
	}
	get nodeStateId() {
		marshalTreeCursor(this);
		return C._ts_tree_cursor_current_node_state_id_wasm(this.tree[0]);
	}
	get nodeId() {
		marshalTreeCursor(this);
		return C._ts_tree_cursor_current_node_id_wasm(this.tree[0]);
	}
	get nodeIsNamed() {
		marshalTreeCursor(this);
		return C._ts_tree_cursor_current_node_is_named_wasm(this.tree[0]) === 1;
	}
	get nodeIsMissing() {
		marshalTreeCursor(this);
		return C._ts_tree_cursor_current_node_is_missing_wasm(this.tree[0]) === 1;
	}
	get nodeText() {
		marshalTreeCursor(this);
		const startIndex = C._ts_tree_cursor_start_index_wasm(this.tree[0]);
		const endIndex = C._ts_tree_cursor_end_index_wasm(this.tree[0]);
		C._ts_tree_cursor_start_position_wasm(this.tree[0]);
		const startPosition = unmarshalPoint(TRANSFER_BUFFER);
		return getText(this.tree, startIndex, endIndex, startPosition);
	}
	get startPosition() {
		marshalTreeCursor(this);
		C._ts_tree_cursor_start_position_wasm(this.tree[0]);
		return unmarshalPoint(TRANSFER_BUFFER);
	}
	get endPosition() {
		marshalTreeCursor(this);
		C._ts_tree_cursor_end_position_wasm(this.tree[0]);
		return unmarshalPoint(TRANSFER_BUFFER);
	}
	get startIndex() {
		marshalTreeCursor(this);
		return C._ts_tree_cursor_start_index_wasm(this.tree[0]);
	}
	get endIndex() {
		marshalTreeCursor(this);
		return C._ts_tree_cursor_end_index_wasm(this.tree[0]);
	}
	gotoFirstChild() {
		marshalTreeCursor(this);
		const result = C._ts_tree_cursor_goto_first_child_wasm(this.tree[0]);
		unmarshalTreeCursor(this);
		return result === 1;
	}
	gotoLastChild() {
		marshalTreeCursor(this);
		const result = C._ts_tree_cursor_goto_last_child_wasm(this.tree[0]);
		unmarshalTreeCursor(this);
		return result === 1;
	}
	gotoParent() {
		marshalTreeCursor(this);
		const result = C._ts_tree_cursor_goto_parent_wasm(this.tree[0]);
		unmarshalTreeCursor(this);
		return result === 1;
	}
	gotoNextSibling() {
		marshalTreeCursor(this);
		const result = C._ts_tree_cursor_goto_next_sibling_wasm(this.tree[0]);
		unmarshalTreeCursor(this);
		return result === 1;
	}
	gotoPreviousSibling() {
		marshalTreeCursor(this);
		const result = C._ts_tree_cursor_goto_previous_sibling_wasm(this.tree[0]);
		unmarshalTreeCursor(this);
		return result === 1;
	}
	gotoDescendant(goalDescendantIndex) {
		marshalTreeCursor(this);
		C._ts_tree_cursor_goto_descendant_wasm(this.tree[0], goalDescendantIndex);
		unmarshalTreeCursor(this);
	}
	gotoFirstChildForIndex(goalIndex) {
		marshalTreeCursor(this);
		C.setValue(TRANSFER_BUFFER + SIZE_OF_CURSOR, goalIndex, "i32");
		const result = C._ts_tree_cursor_goto_first_child_for_index_wasm(this.tree[0]);
		unmarshalTreeCursor(this);
		return result === 1;
	}
	gotoFirstChildForPosition(goalPosition) {
		marshalTreeCursor(this);
		marshalPoint(TRANSFER_BUFFER + SIZE_OF_CURSOR, goalPosition);
		const result = C._ts_tree_cursor_goto_first_child_for_position_wasm(this.tree[0]);
		unmarshalTreeCursor(this);
		return result === 1;
	}
	reset(node) {
		marshalNode(node);
		marshalTreeCursor(this, TRANSFER_BUFFER + SIZE_OF_NODE);
		C._ts_tree_cursor_reset_wasm(node.tree[0]);
		unmarshalTreeCursor(this);
		this.tree = node.tree;
	}
	resetTo(cursor) {
		marshalTreeCursor(this, TRANSFER_BUFFER);
		marshalTreeCursor(cursor, TRANSFER_BUFFER + SIZE_OF_CURSOR);
		C._ts_tree_cursor_reset_to_wasm(this.tree[0], cursor.tree[0]);
		unmarshalTreeCursor(this);
		this.tree = cursor.tree;
	}
};
var Node$1 = class {
	static {
		__name(this, "Node");
	}
	[0] = 0;
	_children;
	_namedChildren;
	constructor(internal, { id, tree, startIndex, startPosition, other }) {
		assertInternal(internal);
		this[0] = other;
		this.id = id;
		this.tree = tree;
		this.startIndex = startIndex;
		this.startPosition = startPosition;
	}
	id;
	startIndex;
	startPosition;
	tree;
	get typeId() {
		marshalNode(this);
		return C._ts_node_symbol_wasm(this.tree[0]);
	}
	get grammarId() {
		marshalNode(this);
		return C._ts_node_grammar_symbol_wasm(this.tree[0]);
	}
	get type() {
		return this.tree.language.types[this.typeId] || "ERROR";
	}
	get grammarType() {
		return this.tree.language.types[this.grammarId] || "ERROR";
	}
	get isNamed() {
		marshalNode(this);
		return C._ts_node_is_named_wasm(this.tree[0]) === 1;
	}
	get isExtra() {
		marshalNode(this);
		return C._ts_node_is_extra_wasm(this.tree[0]) === 1;
	}
	get isError() {
		marshalNode(this);
		return C._ts_node_is_error_wasm(this.tree[0]) === 1;
	}
	get isMissing() {
		marshalNode(this);
		return C._ts_node_is_missing_wasm(this.tree[0]) === 1;
	}
	get hasChanges() {
		marshalNode(this);
		return C._ts_node_has_changes_wasm(this.tree[0]) === 1;
	}
	get hasError() {
		marshalNode(this);
		return C._ts_node_has_error_wasm(this.tree[0]) === 1;
	}
	get endIndex() {
		marshalNode(this);
		return C._ts_node_end_index_wasm(this.tree[0]);
	}
	get endPosition() {
		marshalNode(this);
		C._ts_node_end_point_wasm(this.tree[0]);
		return unmarshalPoint(TRANSFER_BUFFER);
	}
	get text() {
		return getText(this.tree, this.startIndex, this.endIndex, this.startPosition);
	}
	get parseState() {
		marshalNode(this);
		return C._ts_node_parse_state_wasm(this.tree[0]);
	}
	get nextParseState() {
		marshalNode(this);
		return C._ts_node_next_parse_state_wasm(this.tree[0]);
	}
	equals(other) {
		return this.tree === other.tree && this.id === other.id;
	}
	child(index) {
		marshalNode(this);
		C._ts_node_child_wasm(this.tree[0], index);
		return unmarshalNode(this.tree);
	}
	namedChild(index) {
		marshalNode(this);
		C._ts_node_named_child_wasm(this.tree[0], index);
		return unmarshalNode(this.tree);
	}
	childForFieldId(fieldId) {
		marshalNode(this);
		C._ts_node_child_by_field_id_wasm(this.tree[0], fieldId);
		return unmarshalNode(this.tree);
	}
	childForFieldName(fieldName) {
		const fieldId = this.tree.language.fields.indexOf(fieldName);
		if (fieldId !== -1) return this.childForFieldId(fieldId);
		return null;
	}
	fieldNameForChild(index) {
		marshalNode(this);
		const address = C._ts_node_field_name_for_child_wasm(this.tree[0], index);
		if (!address) return null;
		return C.AsciiToString(address);
	}
	fieldNameForNamedChild(index) {
		marshalNode(this);
		const address = C._ts_node_field_name_for_named_child_wasm(this.tree[0], index);
		if (!address) return null;
		return C.AsciiToString(address);
	}
	childrenForFieldName(fieldName) {
		const fieldId = this.tree.language.fields.indexOf(fieldName);
		if (fieldId !== -1 && fieldId !== 0) return this.childrenForFieldId(fieldId);
		return [];
	}
	childrenForFieldId(fieldId) {
		marshalNode(this);
		C._ts_node_children_by_field_id_wasm(this.tree[0], fieldId);
		const count = C.getValue(TRANSFER_BUFFER, "i32");
		const buffer = C.getValue(TRANSFER_BUFFER + SIZE_OF_INT, "i32");
		const result = new Array(count);
		if (count > 0) {
			let address = buffer;
			for (let i2 = 0; i2 < count; i2++) {
				result[i2] = unmarshalNode(this.tree, address);
				address += SIZE_OF_NODE;
			}
			C._free(buffer);
		}
		return result;
	}
	firstChildForIndex(index) {
		marshalNode(this);
		const address = TRANSFER_BUFFER + SIZE_OF_NODE;
		C.setValue(address, index, "i32");
		C._ts_node_first_child_for_byte_wasm(this.tree[0]);
		return unmarshalNode(this.tree);
	}
	firstNamedChildForIndex(index) {
		marshalNode(this);
		const address = TRANSFER_BUFFER + SIZE_OF_NODE;
		C.setValue(address, index, "i32");
		C._ts_node_first_named_child_for_byte_wasm(this.tree[0]);
		return unmarshalNode(this.tree);
	}
	get childCount() {
		marshalNode(this);
		return C._ts_node_child_count_wasm(this.tree[0]);
	}
	get namedChildCount() {
		marshalNode(this);
		return C._ts_node_named_child_count_wasm(this.tree[0]);
	}
	get firstChild() {
		return this.child(0);
	}
	get firstNamedChild() {
		return this.namedChild(0);
	}
	get lastChild() {
		return this.child(this.childCount - 1);
	}
	get lastNamedChild() {
		return this.namedChild(this.namedChildCount - 1);
	}
	get children() {
		if (!this._children) {
			marshalNode(this);
			C._ts_node_children_wasm(this.tree[0]);
			const count = C.getValue(TRANSFER_BUFFER, "i32");
			const buffer = C.getValue(TRANSFER_BUFFER + SIZE_OF_INT, "i32");
			this._children = new Array(count);
			if (count > 0) {
				let address = buffer;
				for (let i2 = 0; i2 < count; i2++) {
					this._children[i2] = unmarshalNode(this.tree, address);
					address += SIZE_OF_NODE;
				}
				C._free(buffer);
			}
		}
		return this._children;
	}
	get namedChildren() {
		if (!this._namedChildren) {
			marshalNode(this);
			C._ts_node_named_children_wasm(this.tree[0]);
			const count = C.getValue(TRANSFER_BUFFER, "i32");
			const buffer = C.getValue(TRANSFER_BUFFER + SIZE_OF_INT, "i32");
			this._namedChildren = new Array(count);
			if (count > 0) {
				let address = buffer;
				for (let i2 = 0; i2 < count; i2++) {
					this._namedChildren[i2] = unmarshalNode(this.tree, address);
					address += SIZE_OF_NODE;
				}
				C._free(buffer);
			}
		}
		return this._namedChildren;
	}
	descendantsOfType(types, startPosition = ZERO_POINT, endPosition = ZERO_POINT) {
		if (!Array.isArray(types)) types = [types];
		const symbols = [];
		const typesBySymbol = this.tree.language.types;
		for (let i2 = 0, n = typesBySymbol.length; i2 < n; i2++) if (types.includes(typesBySymbol[i2])) symbols.push(i2);
		if (types.includes("ERROR")) symbols.push(65535);
		const symbolsAddress = C._malloc(SIZE_OF_INT * symbols.length);
		for (let i2 = 0, n = symbols.length; i2 < n; i2++) C.setValue(symbolsAddress + i2 * SIZE_OF_INT, symbols[i2], "i32");
		marshalNode(this);
		C._ts_node_descendants_of_type_wasm(this.tree[0], symbolsAddress, symbols.length, startPosition.row, startPosition.column, endPosition.row, endPosition.column);
		const descendantCount = C.getValue(TRANSFER_BUFFER, "i32");
		const descendantAddress = C.getValue(TRANSFER_BUFFER + SIZE_OF_INT, "i32");
		const result = new Array(descendantCount);
		if (descendantCount > 0) {
			let address = descendantAddress;
			for (let i2 = 0; i2 < descendantCount; i2++) {
				result[i2] = unmarshalNode(this.tree, address);
				address += SIZE_OF_NODE;
			}
		}
		C._free(descendantAddress);
		C._free(symbolsAddress);
		return result;
	}
	get nextSibling() {
		marshalNode(this);
		C._ts_node_next_sibling_wasm(this.tree[0]);
		return unmarshalNode(this.tree);
	}
	get previousSibling() {
		marshalNode(this);
		C._ts_node_prev_sibling_wasm(this.tree[0]);
		return unmarshalNode(this.tree);
	}
	get nextNamedSibling() {
		marshalNode(this);
		C._ts_node_next_named_sibling_wasm(this.tree[0]);
		return unmarshalNode(this.tree);
	}
	get previousNamedSibling() {
		marshalNode(this);
		C._ts_node_prev_named_sibling_wasm(this.tree[0]);
		return unmarshalNode(this.tree);
	}
	get descendantCount() {
		marshalNode(this);
		return C._ts_node_descendant_count_wasm(this.tree[0]);
	}
	get parent() {
		marshalNode(this);
		C._ts_node_parent_wasm(this.tree[0]);
		return unmarshalNode(this.tree);
	}
	childWithDescendant(descendant) {
		marshalNode(this);
		marshalNode(descendant, 1);
		C._ts_node_child_with_descendant_wasm(this.tree[0]);
		return unmarshalNode(this.tree);
	}
	descendantForIndex(start2, end = start2) {
		if (typeof start2 !== "number" || typeof end !== "number") throw new Error("Arguments must be numbers");
		marshalNode(this);
		const address = TRANSFER_BUFFER + SIZE_OF_NODE;
		C.setValue(address, start2, "i32");
		C.setValue(address + SIZE_OF_INT, end, "i32");
		C._ts_node_descendant_for_index_wasm(this.tree[0]);
		return unmarshalNode(this.tree);
	}
	namedDescendantForIndex(start2, end = start2) {
		if (typeof start2 !== "number" || typeof end !== "number") throw new Error("Arguments must be numbers");
		marshalNode(this);
		const address = TRANSFER_BUFFER + SIZE_OF_NODE;
		C.setValue(address, start2, "i32");
		C.setValue(address + SIZE_OF_INT, end, "i32");
		C._ts_node_named_descendant_for_index_wasm(this.tree[0]);
		return unmarshalNode(this.tree);
	}
	descendantForPosition(start2, end = start2) {
		if (!isPoint(start2) || !isPoint(end)) throw new Error("Arguments must be {row, column} objects");
		marshalNode(this);
		const address = TRANSFER_BUFFER + SIZE_OF_NODE;
		marshalPoint(address, start2);
		marshalPoint(address + SIZE_OF_POINT, end);
		C._ts_node_descendant_for_position_wasm(this.tree[0]);
		return unmarshalNode(this.tree);
	}
	namedDescendantForPosition(start2, end = start2) {
		if (!isPoint(start2) || !isPoint(end)) throw new Error("Arguments must be {row, column} objects");
		marshalNode(this);
		const address = TRANSFER_BUFFER + SIZE_OF_NODE;
		marshalPoint(address, start2);
		marshalPoint(address + SIZE_OF_POINT, end);
		C._ts_node_named_descendant_for_position_wasm(this.tree[0]);
		return unmarshalNode(this.tree);
	}
	walk() {
		marshalNode(this);
		C._ts_tree_cursor_new_wasm(this.tree[0]);
		return new TreeCursor(INTERNAL, this.tree);
	}
	edit(edit) {
		const { point, index } = edit.editPoint(this.startPosition, this.startIndex);
		this.startPosition = point;
		this.startIndex = index;
	}
	toString() {
		marshalNode(this);
		const address = C._ts_node_to_string_wasm(this.tree[0]);
		const result = C.AsciiToString(address);
		C._free(address);
		return result;
	}
};
function unmarshalCaptures(query, tree, address, patternIndex, result) {
	for (let i2 = 0, n = result.length; i2 < n; i2++) {
		const captureIndex = C.getValue(address, "i32");
		address += SIZE_OF_INT;
		const node = unmarshalNode(tree, address);
		address += SIZE_OF_NODE;
		result[i2] = {
			patternIndex,
			name: query.captureNames[captureIndex],
			node
		};
	}
	return address;
}
__name(unmarshalCaptures, "unmarshalCaptures");
function marshalNode(node, index = 0) {
	let address = TRANSFER_BUFFER + index * SIZE_OF_NODE;
	C.setValue(address, node.id, "i32");
	address += SIZE_OF_INT;
	C.setValue(address, node.startIndex, "i32");
	address += SIZE_OF_INT;
	C.setValue(address, node.startPosition.row, "i32");
	address += SIZE_OF_INT;
	C.setValue(address, node.startPosition.column, "i32");
	address += SIZE_OF_INT;
	C.setValue(address, node[0], "i32");
}
__name(marshalNode, "marshalNode");
function unmarshalNode(tree, address = TRANSFER_BUFFER) {
	const id = C.getValue(address, "i32");
	address += SIZE_OF_INT;
	if (id === 0) return null;
	const index = C.getValue(address, "i32");
	address += SIZE_OF_INT;
	const row = C.getValue(address, "i32");
	address += SIZE_OF_INT;
	const column = C.getValue(address, "i32");
	address += SIZE_OF_INT;
	const other = C.getValue(address, "i32");
	return new Node$1(INTERNAL, {
		id,
		tree,
		startIndex: index,
		startPosition: {
			row,
			column
		},
		other
	});
}
__name(unmarshalNode, "unmarshalNode");
function marshalTreeCursor({ handles }, address = TRANSFER_BUFFER) {
	C.setValue(address + 0 * SIZE_OF_INT, handles[0], "i32");
	C.setValue(address + 1 * SIZE_OF_INT, handles[1], "i32");
	C.setValue(address + 2 * SIZE_OF_INT, handles[2], "i32");
	C.setValue(address + 3 * SIZE_OF_INT, handles[3], "i32");
}
__name(marshalTreeCursor, "marshalTreeCursor");
function unmarshalTreeCursor({ handles }) {
	handles[0] = C.getValue(TRANSFER_BUFFER + 0 * SIZE_OF_INT, "i32");
	handles[1] = C.getValue(TRANSFER_BUFFER + 1 * SIZE_OF_INT, "i32");
	handles[2] = C.getValue(TRANSFER_BUFFER + 2 * SIZE_OF_INT, "i32");
	handles[3] = C.getValue(TRANSFER_BUFFER + 3 * SIZE_OF_INT, "i32");
}
__name(unmarshalTreeCursor, "unmarshalTreeCursor");
function marshalPoint(address, point) {
	C.setValue(address, point.row, "i32");
	C.setValue(address + SIZE_OF_INT, point.column, "i32");
}
__name(marshalPoint, "marshalPoint");
function unmarshalPoint(address) {
	return {
		row: C.getValue(address, "i32") >>> 0,
		column: C.getValue(address + SIZE_OF_INT, "i32") >>> 0
	};
}
__name(unmarshalPoint, "unmarshalPoint");
function marshalRange(address, range) {
	marshalPoint(address, range.startPosition);
	address += SIZE_OF_POINT;
	marshalPoint(address, range.endPosition);
	address += SIZE_OF_POINT;
	C.setValue(address, range.startIndex, "i32");
	address += SIZE_OF_INT;
	C.setValue(address, range.endIndex, "i32");
	address += SIZE_OF_INT;
}
__name(marshalRange, "marshalRange");
function unmarshalRange(address) {
	const result = {};
	result.startPosition = unmarshalPoint(address);
	address += SIZE_OF_POINT;
	result.endPosition = unmarshalPoint(address);
	address += SIZE_OF_POINT;
	result.startIndex = C.getValue(address, "i32") >>> 0;
	address += SIZE_OF_INT;
	result.endIndex = C.getValue(address, "i32") >>> 0;
	return result;
}
__name(unmarshalRange, "unmarshalRange");
function marshalEdit(edit, address = TRANSFER_BUFFER) {
	marshalPoint(address, edit.startPosition);
	address += SIZE_OF_POINT;
	marshalPoint(address, edit.oldEndPosition);
	address += SIZE_OF_POINT;
	marshalPoint(address, edit.newEndPosition);
	address += SIZE_OF_POINT;
	C.setValue(address, edit.startIndex, "i32");
	address += SIZE_OF_INT;
	C.setValue(address, edit.oldEndIndex, "i32");
	address += SIZE_OF_INT;
	C.setValue(address, edit.newEndIndex, "i32");
	address += SIZE_OF_INT;
}
__name(marshalEdit, "marshalEdit");
function unmarshalLanguageMetadata(address) {
	return {
		major_version: C.getValue(address, "i32"),
		minor_version: C.getValue(address += SIZE_OF_INT, "i32"),
		patch_version: C.getValue(address += SIZE_OF_INT, "i32")
	};
}
__name(unmarshalLanguageMetadata, "unmarshalLanguageMetadata");
var LANGUAGE_FUNCTION_REGEX = /^tree_sitter_\w+$/;
var Language = class _Language {
	static {
		__name(this, "Language");
	}
	[0] = 0;
	types;
	fields;
	constructor(internal, address) {
		assertInternal(internal);
		this[0] = address;
		this.types = new Array(C._ts_language_symbol_count(this[0]));
		for (let i2 = 0, n = this.types.length; i2 < n; i2++) if (C._ts_language_symbol_type(this[0], i2) < 2) this.types[i2] = C.UTF8ToString(C._ts_language_symbol_name(this[0], i2));
		this.fields = new Array(C._ts_language_field_count(this[0]) + 1);
		for (let i2 = 0, n = this.fields.length; i2 < n; i2++) {
			const fieldName = C._ts_language_field_name_for_id(this[0], i2);
			if (fieldName !== 0) this.fields[i2] = C.UTF8ToString(fieldName);
			else this.fields[i2] = null;
		}
	}
	get name() {
		const ptr = C._ts_language_name(this[0]);
		if (ptr === 0) return null;
		return C.UTF8ToString(ptr);
	}
	get abiVersion() {
		return C._ts_language_abi_version(this[0]);
	}
	get metadata() {
		C._ts_language_metadata_wasm(this[0]);
		if (C.getValue(TRANSFER_BUFFER, "i32") === 0) return null;
		return unmarshalLanguageMetadata(TRANSFER_BUFFER + SIZE_OF_INT);
	}
	get fieldCount() {
		return this.fields.length - 1;
	}
	get stateCount() {
		return C._ts_language_state_count(this[0]);
	}
	fieldIdForName(fieldName) {
		const result = this.fields.indexOf(fieldName);
		return result !== -1 ? result : null;
	}
	fieldNameForId(fieldId) {
		return this.fields[fieldId] ?? null;
	}
	idForNodeType(type, named) {
		const typeLength = C.lengthBytesUTF8(type);
		const typeAddress = C._malloc(typeLength + 1);
		C.stringToUTF8(type, typeAddress, typeLength + 1);
		const result = C._ts_language_symbol_for_name(this[0], typeAddress, typeLength, named ? 1 : 0);
		C._free(typeAddress);
		return result || null;
	}
	get nodeTypeCount() {
		return C._ts_language_symbol_count(this[0]);
	}
	nodeTypeForId(typeId) {
		const name2 = C._ts_language_symbol_name(this[0], typeId);
		return name2 ? C.UTF8ToString(name2) : null;
	}
	nodeTypeIsNamed(typeId) {
		return C._ts_language_type_is_named_wasm(this[0], typeId) ? true : false;
	}
	nodeTypeIsVisible(typeId) {
		return C._ts_language_type_is_visible_wasm(this[0], typeId) ? true : false;
	}
	get supertypes() {
		C._ts_language_supertypes_wasm(this[0]);
		const count = C.getValue(TRANSFER_BUFFER, "i32");
		const buffer = C.getValue(TRANSFER_BUFFER + SIZE_OF_INT, "i32");
		const result = new Array(count);
		if (count > 0) {
			let address = buffer;
			for (let i2 = 0; i2 < count; i2++) {
				result[i2] = C.getValue(address, "i16");
				address += SIZE_OF_SHORT;
			}
		}
		return result;
	}
	subtypes(supertype) {
		C._ts_language_subtypes_wasm(this[0], supertype);
		const count = C.getValue(TRANSFER_BUFFER, "i32");
		const buffer = C.getValue(TRANSFER_BUFFER + SIZE_OF_INT, "i32");
		const result = new Array(count);
		if (count > 0) {
			let address = buffer;
			for (let i2 = 0; i2 < count; i2++) {
				result[i2] = C.getValue(address, "i16");
				address += SIZE_OF_SHORT;
			}
		}
		return result;
	}
	nextState(stateId, typeId) {
		return C._ts_language_next_state(this[0], stateId, typeId);
	}
	lookaheadIterator(stateId) {
		const address = C._ts_lookahead_iterator_new(this[0], stateId);
		if (address) return new LookaheadIterator(INTERNAL, address, this);
		return null;
	}
	static async load(input) {
		let binary2;
		if (input instanceof Uint8Array) binary2 = input;
		else if (globalThis.process?.versions.node) binary2 = await (await Promise.resolve().then(() => __toESM(require("fs/promises"), 1))).readFile(input);
		else {
			const response = await fetch(input);
			if (!response.ok) {
				const body2 = await response.text();
				throw new Error(`Language.load failed with status ${response.status}.

${body2}`);
			}
			const retryResp = response.clone();
			try {
				binary2 = await WebAssembly.compileStreaming(response);
			} catch (reason) {
				console.error("wasm streaming compile failed:", reason);
				console.error("falling back to ArrayBuffer instantiation");
				binary2 = new Uint8Array(await retryResp.arrayBuffer());
			}
		}
		const mod = await C.loadWebAssemblyModule(binary2, { loadAsync: true });
		return _Language.loadFromWasmExports(mod, { sync: false });
	}
	static loadFromWasmExports(mod, { sync }) {
		const symbolNames = Object.keys(mod);
		const functionName = symbolNames.find((key) => LANGUAGE_FUNCTION_REGEX.test(key) && !key.includes("external_scanner_"));
		if (!functionName) {
			console.log(`Couldn't find language function in Wasm file. Symbols:
${JSON.stringify(symbolNames, null, 2)}`);
			throw new Error(`Language.${sync ? "loadSync" : "load"} failed: no language function found in Wasm file`);
		}
		const languageAddress = mod[functionName]();
		return new _Language(INTERNAL, languageAddress);
	}
	static loadSync(wasmModule) {
		const mod = C.loadWebAssemblyModule(wasmModule, { loadAsync: false });
		return _Language.loadFromWasmExports(mod, { sync: true });
	}
};
async function Module2(moduleArg = {}) {
	var moduleRtn;
	var Module = moduleArg;
	var ENVIRONMENT_IS_WEB = typeof window == "object";
	var ENVIRONMENT_IS_WORKER = typeof WorkerGlobalScope != "undefined";
	var ENVIRONMENT_IS_NODE = typeof process == "object" && process.versions?.node && process.type != "renderer";
	if (ENVIRONMENT_IS_NODE) {
		const { createRequire } = await Promise.resolve().then(() => __toESM(require("module"), 1));
		var require$1 = createRequire(require("url").pathToFileURL(__filename).href);
	}
	Module.currentQueryProgressCallback = null;
	Module.currentProgressCallback = null;
	Module.currentLogCallback = null;
	Module.currentParseCallback = null;
	var arguments_ = [];
	var thisProgram = "./this.program";
	var quit_ = __name((status, toThrow) => {
		throw toThrow;
	}, "quit_");
	var _scriptName = require("url").pathToFileURL(__filename).href;
	var scriptDirectory = "";
	function locateFile(path) {
		if (Module["locateFile"]) return Module["locateFile"](path, scriptDirectory);
		return scriptDirectory + path;
	}
	__name(locateFile, "locateFile");
	var readAsync, readBinary;
	if (ENVIRONMENT_IS_NODE) {
		var fs = require$1("fs");
		if (_scriptName.startsWith("file:")) scriptDirectory = require$1("path").dirname(require$1("url").fileURLToPath(_scriptName)) + "/";
		readBinary = __name((filename) => {
			filename = isFileURI(filename) ? new URL(filename) : filename;
			return fs.readFileSync(filename);
		}, "readBinary");
		readAsync = __name(async (filename, binary2 = true) => {
			filename = isFileURI(filename) ? new URL(filename) : filename;
			return fs.readFileSync(filename, binary2 ? void 0 : "utf8");
		}, "readAsync");
		if (process.argv.length > 1) thisProgram = process.argv[1].replace(/\\/g, "/");
		arguments_ = process.argv.slice(2);
		quit_ = __name((status, toThrow) => {
			process.exitCode = status;
			throw toThrow;
		}, "quit_");
	} else if (ENVIRONMENT_IS_WEB || ENVIRONMENT_IS_WORKER) {
		try {
			scriptDirectory = new URL(".", _scriptName).href;
		} catch {}
		if (ENVIRONMENT_IS_WORKER) readBinary = __name((url) => {
			var xhr = new XMLHttpRequest();
			xhr.open("GET", url, false);
			xhr.responseType = "arraybuffer";
			xhr.send(null);
			return new Uint8Array(xhr.response);
		}, "readBinary");
		readAsync = __name(async (url) => {
			if (isFileURI(url)) return new Promise((resolve, reject) => {
				var xhr = new XMLHttpRequest();
				xhr.open("GET", url, true);
				xhr.responseType = "arraybuffer";
				xhr.onload = () => {
					if (xhr.status == 200 || xhr.status == 0 && xhr.response) {
						resolve(xhr.response);
						return;
					}
					reject(xhr.status);
				};
				xhr.onerror = reject;
				xhr.send(null);
			});
			var response = await fetch(url, { credentials: "same-origin" });
			if (response.ok) return response.arrayBuffer();
			throw new Error(response.status + " : " + response.url);
		}, "readAsync");
	}
	var out = console.log.bind(console);
	var err = console.error.bind(console);
	var dynamicLibraries = [];
	var wasmBinary;
	var ABORT = false;
	var EXITSTATUS;
	var isFileURI = __name((filename) => filename.startsWith("file://"), "isFileURI");
	var readyPromiseResolve, readyPromiseReject;
	var wasmMemory;
	var HEAP8, HEAPU8, HEAP16, HEAPU16, HEAP32, HEAPU32, HEAPF32, HEAPF64;
	var HEAP64, HEAPU64;
	var HEAP_DATA_VIEW;
	var runtimeInitialized = false;
	function updateMemoryViews() {
		var b = wasmMemory.buffer;
		Module["HEAP8"] = HEAP8 = new Int8Array(b);
		Module["HEAP16"] = HEAP16 = new Int16Array(b);
		Module["HEAPU8"] = HEAPU8 = new Uint8Array(b);
		Module["HEAPU16"] = HEAPU16 = new Uint16Array(b);
		Module["HEAP32"] = HEAP32 = new Int32Array(b);
		Module["HEAPU32"] = HEAPU32 = new Uint32Array(b);
		Module["HEAPF32"] = HEAPF32 = new Float32Array(b);
		Module["HEAPF64"] = HEAPF64 = new Float64Array(b);
		Module["HEAP64"] = HEAP64 = new BigInt64Array(b);
		Module["HEAPU64"] = HEAPU64 = new BigUint64Array(b);
		Module["HEAP_DATA_VIEW"] = HEAP_DATA_VIEW = new DataView(b);
		LE_HEAP_UPDATE();
	}
	__name(updateMemoryViews, "updateMemoryViews");
	function initMemory() {
		if (Module["wasmMemory"]) wasmMemory = Module["wasmMemory"];
		else {
			var INITIAL_MEMORY = Module["INITIAL_MEMORY"] || 33554432;
			wasmMemory = new WebAssembly.Memory({
				"initial": INITIAL_MEMORY / 65536,
				"maximum": 32768
			});
		}
		updateMemoryViews();
	}
	__name(initMemory, "initMemory");
	var __RELOC_FUNCS__ = [];
	function preRun() {
		if (Module["preRun"]) {
			if (typeof Module["preRun"] == "function") Module["preRun"] = [Module["preRun"]];
			while (Module["preRun"].length) addOnPreRun(Module["preRun"].shift());
		}
		callRuntimeCallbacks(onPreRuns);
	}
	__name(preRun, "preRun");
	function initRuntime() {
		runtimeInitialized = true;
		callRuntimeCallbacks(__RELOC_FUNCS__);
		wasmExports["__wasm_call_ctors"]();
		callRuntimeCallbacks(onPostCtors);
	}
	__name(initRuntime, "initRuntime");
	function preMain() {}
	__name(preMain, "preMain");
	function postRun() {
		if (Module["postRun"]) {
			if (typeof Module["postRun"] == "function") Module["postRun"] = [Module["postRun"]];
			while (Module["postRun"].length) addOnPostRun(Module["postRun"].shift());
		}
		callRuntimeCallbacks(onPostRuns);
	}
	__name(postRun, "postRun");
	function abort(what) {
		Module["onAbort"]?.(what);
		what = "Aborted(" + what + ")";
		err(what);
		ABORT = true;
		what += ". Build with -sASSERTIONS for more info.";
		var e = new WebAssembly.RuntimeError(what);
		readyPromiseReject?.(e);
		throw e;
	}
	__name(abort, "abort");
	var wasmBinaryFile;
	function findWasmBinary() {
		if (Module["locateFile"]) return locateFile("web-tree-sitter.wasm");
		return new URL("web-tree-sitter.wasm", require("url").pathToFileURL(__filename).href).href;
	}
	__name(findWasmBinary, "findWasmBinary");
	function getBinarySync(file) {
		if (file == wasmBinaryFile && wasmBinary) return new Uint8Array(wasmBinary);
		if (readBinary) return readBinary(file);
		throw "both async and sync fetching of the wasm failed";
	}
	__name(getBinarySync, "getBinarySync");
	async function getWasmBinary(binaryFile) {
		if (!wasmBinary) try {
			var response = await readAsync(binaryFile);
			return new Uint8Array(response);
		} catch {}
		return getBinarySync(binaryFile);
	}
	__name(getWasmBinary, "getWasmBinary");
	async function instantiateArrayBuffer(binaryFile, imports) {
		try {
			var binary2 = await getWasmBinary(binaryFile);
			return await WebAssembly.instantiate(binary2, imports);
		} catch (reason) {
			err(`failed to asynchronously prepare wasm: ${reason}`);
			abort(reason);
		}
	}
	__name(instantiateArrayBuffer, "instantiateArrayBuffer");
	async function instantiateAsync(binary2, binaryFile, imports) {
		if (!binary2 && !isFileURI(binaryFile) && !ENVIRONMENT_IS_NODE) try {
			var response = fetch(binaryFile, { credentials: "same-origin" });
			return await WebAssembly.instantiateStreaming(response, imports);
		} catch (reason) {
			err(`wasm streaming compile failed: ${reason}`);
			err("falling back to ArrayBuffer instantiation");
		}
		return instantiateArrayBuffer(binaryFile, imports);
	}
	__name(instantiateAsync, "instantiateAsync");
	function getWasmImports() {
		return {
			"env": wasmImports,
			"wasi_snapshot_preview1": wasmImports,
			"GOT.mem": new Proxy(wasmImports, GOTHandler),
			"GOT.func": new Proxy(wasmImports, GOTHandler)
		};
	}
	__name(getWasmImports, "getWasmImports");
	async function createWasm() {
		function receiveInstance(instance2, module2) {
			wasmExports = instance2.exports;
			wasmExports = relocateExports(wasmExports, 1024);
			var metadata2 = getDylinkMetadata(module2);
			if (metadata2.neededDynlibs) dynamicLibraries = metadata2.neededDynlibs.concat(dynamicLibraries);
			mergeLibSymbols(wasmExports, "main");
			LDSO.init();
			loadDylibs();
			__RELOC_FUNCS__.push(wasmExports["__wasm_apply_data_relocs"]);
			assignWasmExports(wasmExports);
			return wasmExports;
		}
		__name(receiveInstance, "receiveInstance");
		function receiveInstantiationResult(result2) {
			return receiveInstance(result2["instance"], result2["module"]);
		}
		__name(receiveInstantiationResult, "receiveInstantiationResult");
		var info2 = getWasmImports();
		if (Module["instantiateWasm"]) return new Promise((resolve, reject) => {
			Module["instantiateWasm"](info2, (mod, inst) => {
				resolve(receiveInstance(mod, inst));
			});
		});
		wasmBinaryFile ??= findWasmBinary();
		return receiveInstantiationResult(await instantiateAsync(wasmBinary, wasmBinaryFile, info2));
	}
	__name(createWasm, "createWasm");
	class ExitStatus {
		static {
			__name(this, "ExitStatus");
		}
		name = "ExitStatus";
		constructor(status) {
			this.message = `Program terminated with exit(${status})`;
			this.status = status;
		}
	}
	var GOT = {};
	var currentModuleWeakSymbols = new Set([]);
	var GOTHandler = { get(obj, symName) {
		var rtn = GOT[symName];
		if (!rtn) rtn = GOT[symName] = new WebAssembly.Global({
			"value": "i32",
			"mutable": true
		});
		if (!currentModuleWeakSymbols.has(symName)) rtn.required = true;
		return rtn;
	} };
	var LE_ATOMICS_NATIVE_BYTE_ORDER = [];
	var LE_HEAP_LOAD_F32 = __name((byteOffset) => HEAP_DATA_VIEW.getFloat32(byteOffset, true), "LE_HEAP_LOAD_F32");
	var LE_HEAP_LOAD_F64 = __name((byteOffset) => HEAP_DATA_VIEW.getFloat64(byteOffset, true), "LE_HEAP_LOAD_F64");
	var LE_HEAP_LOAD_I16 = __name((byteOffset) => HEAP_DATA_VIEW.getInt16(byteOffset, true), "LE_HEAP_LOAD_I16");
	var LE_HEAP_LOAD_I32 = __name((byteOffset) => HEAP_DATA_VIEW.getInt32(byteOffset, true), "LE_HEAP_LOAD_I32");
	var LE_HEAP_LOAD_I64 = __name((byteOffset) => HEAP_DATA_VIEW.getBigInt64(byteOffset, true), "LE_HEAP_LOAD_I64");
	var LE_HEAP_LOAD_U32 = __name((byteOffset) => HEAP_DATA_VIEW.getUint32(byteOffset, true), "LE_HEAP_LOAD_U32");
	var LE_HEAP_STORE_F32 = __name((byteOffset, value) => HEAP_DATA_VIEW.setFloat32(byteOffset, value, true), "LE_HEAP_STORE_F32");
	var LE_HEAP_STORE_F64 = __name((byteOffset, value) => HEAP_DATA_VIEW.setFloat64(byteOffset, value, true), "LE_HEAP_STORE_F64");
	var LE_HEAP_STORE_I16 = __name((byteOffset, value) => HEAP_DATA_VIEW.setInt16(byteOffset, value, true), "LE_HEAP_STORE_I16");
	var LE_HEAP_STORE_I32 = __name((byteOffset, value) => HEAP_DATA_VIEW.setInt32(byteOffset, value, true), "LE_HEAP_STORE_I32");
	var LE_HEAP_STORE_I64 = __name((byteOffset, value) => HEAP_DATA_VIEW.setBigInt64(byteOffset, value, true), "LE_HEAP_STORE_I64");
	var LE_HEAP_STORE_U32 = __name((byteOffset, value) => HEAP_DATA_VIEW.setUint32(byteOffset, value, true), "LE_HEAP_STORE_U32");
	var callRuntimeCallbacks = __name((callbacks) => {
		while (callbacks.length > 0) callbacks.shift()(Module);
	}, "callRuntimeCallbacks");
	var onPostRuns = [];
	var addOnPostRun = __name((cb) => onPostRuns.push(cb), "addOnPostRun");
	var onPreRuns = [];
	var addOnPreRun = __name((cb) => onPreRuns.push(cb), "addOnPreRun");
	var UTF8Decoder = typeof TextDecoder != "undefined" ? new TextDecoder() : void 0;
	var findStringEnd = __name((heapOrArray, idx, maxBytesToRead, ignoreNul) => {
		var maxIdx = idx + maxBytesToRead;
		if (ignoreNul) return maxIdx;
		while (heapOrArray[idx] && !(idx >= maxIdx)) ++idx;
		return idx;
	}, "findStringEnd");
	var UTF8ArrayToString = __name((heapOrArray, idx = 0, maxBytesToRead, ignoreNul) => {
		var endPtr = findStringEnd(heapOrArray, idx, maxBytesToRead, ignoreNul);
		if (endPtr - idx > 16 && heapOrArray.buffer && UTF8Decoder) return UTF8Decoder.decode(heapOrArray.subarray(idx, endPtr));
		var str = "";
		while (idx < endPtr) {
			var u0 = heapOrArray[idx++];
			if (!(u0 & 128)) {
				str += String.fromCharCode(u0);
				continue;
			}
			var u1 = heapOrArray[idx++] & 63;
			if ((u0 & 224) == 192) {
				str += String.fromCharCode((u0 & 31) << 6 | u1);
				continue;
			}
			var u2 = heapOrArray[idx++] & 63;
			if ((u0 & 240) == 224) u0 = (u0 & 15) << 12 | u1 << 6 | u2;
			else u0 = (u0 & 7) << 18 | u1 << 12 | u2 << 6 | heapOrArray[idx++] & 63;
			if (u0 < 65536) str += String.fromCharCode(u0);
			else {
				var ch = u0 - 65536;
				str += String.fromCharCode(55296 | ch >> 10, 56320 | ch & 1023);
			}
		}
		return str;
	}, "UTF8ArrayToString");
	var getDylinkMetadata = __name((binary2) => {
		var offset = 0;
		var end = 0;
		function getU8() {
			return binary2[offset++];
		}
		__name(getU8, "getU8");
		function getLEB() {
			var ret = 0;
			var mul = 1;
			while (1) {
				var byte = binary2[offset++];
				ret += (byte & 127) * mul;
				mul *= 128;
				if (!(byte & 128)) break;
			}
			return ret;
		}
		__name(getLEB, "getLEB");
		function getString() {
			var len = getLEB();
			offset += len;
			return UTF8ArrayToString(binary2, offset - len, len);
		}
		__name(getString, "getString");
		function getStringList() {
			var count2 = getLEB();
			var rtn = [];
			while (count2--) rtn.push(getString());
			return rtn;
		}
		__name(getStringList, "getStringList");
		function failIf(condition, message) {
			if (condition) throw new Error(message);
		}
		__name(failIf, "failIf");
		if (binary2 instanceof WebAssembly.Module) {
			var dylinkSection = WebAssembly.Module.customSections(binary2, "dylink.0");
			failIf(dylinkSection.length === 0, "need dylink section");
			binary2 = new Uint8Array(dylinkSection[0]);
			end = binary2.length;
		} else {
			var int32View = new Uint32Array(new Uint8Array(binary2.subarray(0, 24)).buffer);
			failIf(!(int32View[0] == 0x6d736100 || int32View[0] == 6386541), "need to see wasm magic number");
			failIf(binary2[8] !== 0, "need the dylink section to be first");
			offset = 9;
			var section_size = getLEB();
			end = offset + section_size;
			failIf(getString() !== "dylink.0");
		}
		var customSection = {
			neededDynlibs: [],
			tlsExports: new Set(),
			weakImports: new Set(),
			runtimePaths: []
		};
		var WASM_DYLINK_MEM_INFO = 1;
		var WASM_DYLINK_NEEDED = 2;
		var WASM_DYLINK_EXPORT_INFO = 3;
		var WASM_DYLINK_IMPORT_INFO = 4;
		var WASM_DYLINK_RUNTIME_PATH = 5;
		var WASM_SYMBOL_TLS = 256;
		var WASM_SYMBOL_BINDING_MASK = 3;
		var WASM_SYMBOL_BINDING_WEAK = 1;
		while (offset < end) {
			var subsectionType = getU8();
			var subsectionSize = getLEB();
			if (subsectionType === WASM_DYLINK_MEM_INFO) {
				customSection.memorySize = getLEB();
				customSection.memoryAlign = getLEB();
				customSection.tableSize = getLEB();
				customSection.tableAlign = getLEB();
			} else if (subsectionType === WASM_DYLINK_NEEDED) customSection.neededDynlibs = getStringList();
			else if (subsectionType === WASM_DYLINK_EXPORT_INFO) {
				var count = getLEB();
				while (count--) {
					var symname = getString();
					var flags2 = getLEB();
					if (flags2 & WASM_SYMBOL_TLS) customSection.tlsExports.add(symname);
				}
			} else if (subsectionType === WASM_DYLINK_IMPORT_INFO) {
				var count = getLEB();
				while (count--) {
					var modname = getString();
					var symname = getString();
					var flags2 = getLEB();
					if ((flags2 & WASM_SYMBOL_BINDING_MASK) == WASM_SYMBOL_BINDING_WEAK) customSection.weakImports.add(symname);
				}
			} else if (subsectionType === WASM_DYLINK_RUNTIME_PATH) customSection.runtimePaths = getStringList();
			else offset += subsectionSize;
		}
		return customSection;
	}, "getDylinkMetadata");
	function getValue(ptr, type = "i8") {
		if (type.endsWith("*")) type = "*";
		switch (type) {
			case "i1": return HEAP8[ptr];
			case "i8": return HEAP8[ptr];
			case "i16": return LE_HEAP_LOAD_I16((ptr >> 1) * 2);
			case "i32": return LE_HEAP_LOAD_I32((ptr >> 2) * 4);
			case "i64": return LE_HEAP_LOAD_I64((ptr >> 3) * 8);
			case "float": return LE_HEAP_LOAD_F32((ptr >> 2) * 4);
			case "double": return LE_HEAP_LOAD_F64((ptr >> 3) * 8);
			case "*": return LE_HEAP_LOAD_U32((ptr >> 2) * 4);
			default: abort(`invalid type for getValue: ${type}`);
		}
	}
	__name(getValue, "getValue");
	var newDSO = __name((name2, handle2, syms) => {
		var dso = {
			refcount: 1e400,
			name: name2,
			exports: syms,
			global: true
		};
		LDSO.loadedLibsByName[name2] = dso;
		if (handle2 != void 0) LDSO.loadedLibsByHandle[handle2] = dso;
		return dso;
	}, "newDSO");
	var LDSO = {
		loadedLibsByName: {},
		loadedLibsByHandle: {},
		init() {
			newDSO("__main__", 0, wasmImports);
		}
	};
	var ___heap_base = 82240;
	var alignMemory = __name((size, alignment) => Math.ceil(size / alignment) * alignment, "alignMemory");
	var getMemory = __name((size) => {
		if (runtimeInitialized) return _calloc(size, 1);
		var ret = ___heap_base;
		var end = ret + alignMemory(size, 16);
		___heap_base = end;
		GOT["__heap_base"].value = end;
		return ret;
	}, "getMemory");
	var isInternalSym = __name((symName) => [
		"__cpp_exception",
		"__c_longjmp",
		"__wasm_apply_data_relocs",
		"__dso_handle",
		"__tls_size",
		"__tls_align",
		"__set_stack_limits",
		"_emscripten_tls_init",
		"__wasm_init_tls",
		"__wasm_call_ctors",
		"__start_em_asm",
		"__stop_em_asm",
		"__start_em_js",
		"__stop_em_js"
	].includes(symName) || symName.startsWith("__em_js__"), "isInternalSym");
	var uleb128EncodeWithLen = __name((arr) => {
		const n = arr.length;
		return [
			n % 128 | 128,
			n >> 7,
			...arr
		];
	}, "uleb128EncodeWithLen");
	var wasmTypeCodes = {
		"i": 127,
		"p": 127,
		"j": 126,
		"f": 125,
		"d": 124,
		"e": 111
	};
	var generateTypePack = __name((types) => uleb128EncodeWithLen(Array.from(types, (type) => {
		return wasmTypeCodes[type];
	})), "generateTypePack");
	var convertJsFunctionToWasm = __name((func2, sig) => {
		var bytes = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 1, ...uleb128EncodeWithLen([
			1,
			96,
			...generateTypePack(sig.slice(1)),
			...generateTypePack(sig[0] === "v" ? "" : sig[0])
		]), 2, 7, 1, 1, 101, 1, 102, 0, 0, 7, 5, 1, 1, 102, 0, 0);
		var module2 = new WebAssembly.Module(bytes);
		return new WebAssembly.Instance(module2, { "e": { "f": func2 } }).exports["f"];
	}, "convertJsFunctionToWasm");
	var wasmTableMirror = [];
	var wasmTable = new WebAssembly.Table({
		"initial": 31,
		"element": "anyfunc"
	});
	var getWasmTableEntry = __name((funcPtr) => {
		var func2 = wasmTableMirror[funcPtr];
		if (!func2) wasmTableMirror[funcPtr] = func2 = wasmTable.get(funcPtr);
		return func2;
	}, "getWasmTableEntry");
	var updateTableMap = __name((offset, count) => {
		if (functionsInTableMap) for (var i2 = offset; i2 < offset + count; i2++) {
			var item = getWasmTableEntry(i2);
			if (item) functionsInTableMap.set(item, i2);
		}
	}, "updateTableMap");
	var functionsInTableMap;
	var getFunctionAddress = __name((func2) => {
		if (!functionsInTableMap) {
			functionsInTableMap = new WeakMap();
			updateTableMap(0, wasmTable.length);
		}
		return functionsInTableMap.get(func2) || 0;
	}, "getFunctionAddress");
	var freeTableIndexes = [];
	var getEmptyTableSlot = __name(() => {
		if (freeTableIndexes.length) return freeTableIndexes.pop();
		return wasmTable["grow"](1);
	}, "getEmptyTableSlot");
	var setWasmTableEntry = __name((idx, func2) => {
		wasmTable.set(idx, func2);
		wasmTableMirror[idx] = wasmTable.get(idx);
	}, "setWasmTableEntry");
	var addFunction = __name((func2, sig) => {
		var rtn = getFunctionAddress(func2);
		if (rtn) return rtn;
		var ret = getEmptyTableSlot();
		try {
			setWasmTableEntry(ret, func2);
		} catch (err2) {
			if (!(err2 instanceof TypeError)) throw err2;
			setWasmTableEntry(ret, convertJsFunctionToWasm(func2, sig));
		}
		functionsInTableMap.set(func2, ret);
		return ret;
	}, "addFunction");
	var updateGOT = __name((exports, replace) => {
		for (var symName in exports) {
			if (isInternalSym(symName)) continue;
			var value = exports[symName];
			GOT[symName] ||= new WebAssembly.Global({
				"value": "i32",
				"mutable": true
			});
			if (replace || GOT[symName].value == 0) {
				if (typeof value == "function") GOT[symName].value = addFunction(value);
				else if (typeof value == "number") GOT[symName].value = value;
				else err(`unhandled export type for '${symName}': ${typeof value}`);
			}
		}
	}, "updateGOT");
	var relocateExports = __name((exports, memoryBase2, replace) => {
		var relocated = {};
		for (var e in exports) {
			var value = exports[e];
			if (typeof value == "object") value = value.value;
			if (typeof value == "number") value += memoryBase2;
			relocated[e] = value;
		}
		updateGOT(relocated, replace);
		return relocated;
	}, "relocateExports");
	var isSymbolDefined = __name((symName) => {
		var existing = wasmImports[symName];
		if (!existing || existing.stub) return false;
		return true;
	}, "isSymbolDefined");
	var dynCall = __name((sig, ptr, args2 = [], promising = false) => {
		var rtn = getWasmTableEntry(ptr)(...args2);
		function convert(rtn2) {
			return rtn2;
		}
		__name(convert, "convert");
		return convert(rtn);
	}, "dynCall");
	var stackSave = __name(() => _emscripten_stack_get_current(), "stackSave");
	var stackRestore = __name((val) => __emscripten_stack_restore(val), "stackRestore");
	var createInvokeFunction = __name((sig) => (ptr, ...args2) => {
		var sp = stackSave();
		try {
			return dynCall(sig, ptr, args2);
		} catch (e) {
			stackRestore(sp);
			if (e !== e + 0) throw e;
			_setThrew(1, 0);
			if (sig[0] == "j") return 0n;
		}
	}, "createInvokeFunction");
	var resolveGlobalSymbol = __name((symName, direct = false) => {
		var sym;
		if (isSymbolDefined(symName)) sym = wasmImports[symName];
		else if (symName.startsWith("invoke_")) sym = wasmImports[symName] = createInvokeFunction(symName.split("_")[1]);
		return {
			sym,
			name: symName
		};
	}, "resolveGlobalSymbol");
	var onPostCtors = [];
	var addOnPostCtor = __name((cb) => onPostCtors.push(cb), "addOnPostCtor");
	var UTF8ToString = __name((ptr, maxBytesToRead, ignoreNul) => ptr ? UTF8ArrayToString(HEAPU8, ptr, maxBytesToRead, ignoreNul) : "", "UTF8ToString");
	var loadWebAssemblyModule = __name((binary, flags, libName, localScope, handle) => {
		var metadata = getDylinkMetadata(binary);
		function loadModule() {
			var memAlign = Math.pow(2, metadata.memoryAlign);
			var memoryBase = metadata.memorySize ? alignMemory(getMemory(metadata.memorySize + memAlign), memAlign) : 0;
			var tableBase = metadata.tableSize ? wasmTable.length : 0;
			if (handle) {
				HEAP8[handle + 8] = 1;
				LE_HEAP_STORE_U32((handle + 12 >> 2) * 4, memoryBase);
				LE_HEAP_STORE_I32((handle + 16 >> 2) * 4, metadata.memorySize);
				LE_HEAP_STORE_U32((handle + 20 >> 2) * 4, tableBase);
				LE_HEAP_STORE_I32((handle + 24 >> 2) * 4, metadata.tableSize);
			}
			if (metadata.tableSize) wasmTable.grow(metadata.tableSize);
			var moduleExports;
			function resolveSymbol(sym) {
				var resolved = resolveGlobalSymbol(sym).sym;
				if (!resolved && localScope) resolved = localScope[sym];
				if (!resolved) resolved = moduleExports[sym];
				return resolved;
			}
			__name(resolveSymbol, "resolveSymbol");
			var proxyHandler = { get(stubs, prop) {
				switch (prop) {
					case "__memory_base": return memoryBase;
					case "__table_base": return tableBase;
				}
				if (prop in wasmImports && !wasmImports[prop].stub) return wasmImports[prop];
				if (!(prop in stubs)) {
					var resolved;
					stubs[prop] = (...args2) => {
						resolved ||= resolveSymbol(prop);
						return resolved(...args2);
					};
				}
				return stubs[prop];
			} };
			var proxy = new Proxy({}, proxyHandler);
			currentModuleWeakSymbols = metadata.weakImports;
			var info = {
				"GOT.mem": new Proxy({}, GOTHandler),
				"GOT.func": new Proxy({}, GOTHandler),
				"env": proxy,
				"wasi_snapshot_preview1": proxy
			};
			function postInstantiation(module, instance) {
				updateTableMap(tableBase, metadata.tableSize);
				moduleExports = relocateExports(instance.exports, memoryBase);
				if (!flags.allowUndefined) reportUndefinedSymbols();
				function addEmAsm(addr, body) {
					var args = [];
					var arity = 0;
					for (; arity < 16; arity++) if (body.indexOf("$" + arity) != -1) args.push("$" + arity);
					else break;
					args = args.join(",");
					var func = `(${args}) => { ${body} };`;
					ASM_CONSTS[start] = eval(func);
				}
				__name(addEmAsm, "addEmAsm");
				if ("__start_em_asm" in moduleExports) {
					var start = moduleExports["__start_em_asm"];
					var stop = moduleExports["__stop_em_asm"];
					while (start < stop) {
						var jsString = UTF8ToString(start);
						addEmAsm(start, jsString);
						start = HEAPU8.indexOf(0, start) + 1;
					}
				}
				function addEmJs(name, cSig, body) {
					var jsArgs = [];
					cSig = cSig.slice(1, -1);
					if (cSig != "void") {
						cSig = cSig.split(",");
						for (var i in cSig) {
							var jsArg = cSig[i].split(" ").pop();
							jsArgs.push(jsArg.replace("*", ""));
						}
					}
					var func = `(${jsArgs}) => ${body};`;
					moduleExports[name] = eval(func);
				}
				__name(addEmJs, "addEmJs");
				for (var name in moduleExports) if (name.startsWith("__em_js__")) {
					var start = moduleExports[name];
					var jsString = UTF8ToString(start);
					var parts = jsString.split("<::>");
					addEmJs(name.replace("__em_js__", ""), parts[0], parts[1]);
					delete moduleExports[name];
				}
				var applyRelocs = moduleExports["__wasm_apply_data_relocs"];
				if (applyRelocs) {
					if (runtimeInitialized) applyRelocs();
					else __RELOC_FUNCS__.push(applyRelocs);
				}
				var init = moduleExports["__wasm_call_ctors"];
				if (init) {
					if (runtimeInitialized) init();
					else addOnPostCtor(init);
				}
				return moduleExports;
			}
			__name(postInstantiation, "postInstantiation");
			if (flags.loadAsync) return (async () => {
				var instance2;
				if (binary instanceof WebAssembly.Module) instance2 = new WebAssembly.Instance(binary, info);
				else ({module: binary, instance: instance2} = await WebAssembly.instantiate(binary, info));
				return postInstantiation(binary, instance2);
			})();
			var module = binary instanceof WebAssembly.Module ? binary : new WebAssembly.Module(binary);
			var instance = new WebAssembly.Instance(module, info);
			return postInstantiation(module, instance);
		}
		__name(loadModule, "loadModule");
		flags = {
			...flags,
			rpath: {
				parentLibPath: libName,
				paths: metadata.runtimePaths
			}
		};
		if (flags.loadAsync) return metadata.neededDynlibs.reduce((chain, dynNeeded) => chain.then(() => loadDynamicLibrary(dynNeeded, flags, localScope)), Promise.resolve()).then(loadModule);
		metadata.neededDynlibs.forEach((needed) => loadDynamicLibrary(needed, flags, localScope));
		return loadModule();
	}, "loadWebAssemblyModule");
	var mergeLibSymbols = __name((exports, libName2) => {
		for (var [sym, exp] of Object.entries(exports)) {
			const setImport = __name((target) => {
				if (!isSymbolDefined(target)) wasmImports[target] = exp;
			}, "setImport");
			setImport(sym);
			const main_alias = "__main_argc_argv";
			if (sym == "main") setImport(main_alias);
			if (sym == main_alias) setImport("main");
		}
	}, "mergeLibSymbols");
	var asyncLoad = __name(async (url) => {
		var arrayBuffer = await readAsync(url);
		return new Uint8Array(arrayBuffer);
	}, "asyncLoad");
	function loadDynamicLibrary(libName2, flags2 = {
		global: true,
		nodelete: true
	}, localScope2, handle2) {
		var dso = LDSO.loadedLibsByName[libName2];
		if (dso) {
			if (!flags2.global) {
				if (localScope2) Object.assign(localScope2, dso.exports);
			} else if (!dso.global) {
				dso.global = true;
				mergeLibSymbols(dso.exports, libName2);
			}
			if (flags2.nodelete && dso.refcount !== 1e400) dso.refcount = 1e400;
			dso.refcount++;
			if (handle2) LDSO.loadedLibsByHandle[handle2] = dso;
			return flags2.loadAsync ? Promise.resolve(true) : true;
		}
		dso = newDSO(libName2, handle2, "loading");
		dso.refcount = flags2.nodelete ? 1e400 : 1;
		dso.global = flags2.global;
		function loadLibData() {
			if (handle2) {
				var data = LE_HEAP_LOAD_U32((handle2 + 28 >> 2) * 4);
				var dataSize = LE_HEAP_LOAD_U32((handle2 + 32 >> 2) * 4);
				if (data && dataSize) {
					var libData = HEAP8.slice(data, data + dataSize);
					return flags2.loadAsync ? Promise.resolve(libData) : libData;
				}
			}
			var libFile = locateFile(libName2);
			if (flags2.loadAsync) return asyncLoad(libFile);
			if (!readBinary) throw new Error(`${libFile}: file not found, and synchronous loading of external files is not available`);
			return readBinary(libFile);
		}
		__name(loadLibData, "loadLibData");
		function getExports() {
			if (flags2.loadAsync) return loadLibData().then((libData) => loadWebAssemblyModule(libData, flags2, libName2, localScope2, handle2));
			return loadWebAssemblyModule(loadLibData(), flags2, libName2, localScope2, handle2);
		}
		__name(getExports, "getExports");
		function moduleLoaded(exports) {
			if (dso.global) mergeLibSymbols(exports, libName2);
			else if (localScope2) Object.assign(localScope2, exports);
			dso.exports = exports;
		}
		__name(moduleLoaded, "moduleLoaded");
		if (flags2.loadAsync) return getExports().then((exports) => {
			moduleLoaded(exports);
			return true;
		});
		moduleLoaded(getExports());
		return true;
	}
	__name(loadDynamicLibrary, "loadDynamicLibrary");
	var reportUndefinedSymbols = __name(() => {
		for (var [symName, entry] of Object.entries(GOT)) if (entry.value == 0) {
			var value = resolveGlobalSymbol(symName, true).sym;
			if (!value && !entry.required) continue;
			if (typeof value == "function") entry.value = addFunction(value, value.sig);
			else if (typeof value == "number") entry.value = value;
			else throw new Error(`bad export type for '${symName}': ${typeof value}`);
		}
	}, "reportUndefinedSymbols");
	var runDependencies = 0;
	var dependenciesFulfilled = null;
	var removeRunDependency = __name((id) => {
		runDependencies--;
		Module["monitorRunDependencies"]?.(runDependencies);
		if (runDependencies == 0) {
			if (dependenciesFulfilled) {
				var callback = dependenciesFulfilled;
				dependenciesFulfilled = null;
				callback();
			}
		}
	}, "removeRunDependency");
	var addRunDependency = __name((id) => {
		runDependencies++;
		Module["monitorRunDependencies"]?.(runDependencies);
	}, "addRunDependency");
	var loadDylibs = __name(async () => {
		if (!dynamicLibraries.length) {
			reportUndefinedSymbols();
			return;
		}
		addRunDependency("loadDylibs");
		for (var lib of dynamicLibraries) await loadDynamicLibrary(lib, {
			loadAsync: true,
			global: true,
			nodelete: true,
			allowUndefined: true
		});
		reportUndefinedSymbols();
		removeRunDependency("loadDylibs");
	}, "loadDylibs");
	var noExitRuntime = true;
	function setValue(ptr, value, type = "i8") {
		if (type.endsWith("*")) type = "*";
		switch (type) {
			case "i1":
				HEAP8[ptr] = value;
				break;
			case "i8":
				HEAP8[ptr] = value;
				break;
			case "i16":
				LE_HEAP_STORE_I16((ptr >> 1) * 2, value);
				break;
			case "i32":
				LE_HEAP_STORE_I32((ptr >> 2) * 4, value);
				break;
			case "i64":
				LE_HEAP_STORE_I64((ptr >> 3) * 8, BigInt(value));
				break;
			case "float":
				LE_HEAP_STORE_F32((ptr >> 2) * 4, value);
				break;
			case "double":
				LE_HEAP_STORE_F64((ptr >> 3) * 8, value);
				break;
			case "*":
				LE_HEAP_STORE_U32((ptr >> 2) * 4, value);
				break;
			default: abort(`invalid type for setValue: ${type}`);
		}
	}
	__name(setValue, "setValue");
	var ___memory_base = new WebAssembly.Global({
		"value": "i32",
		"mutable": false
	}, 1024);
	var ___stack_high = 82240;
	var ___stack_low = 16704;
	var ___stack_pointer = new WebAssembly.Global({
		"value": "i32",
		"mutable": true
	}, 82240);
	var ___table_base = new WebAssembly.Global({
		"value": "i32",
		"mutable": false
	}, 1);
	var __abort_js = __name(() => abort(""), "__abort_js");
	__abort_js.sig = "v";
	var getHeapMax = __name(() => 0x80000000, "getHeapMax");
	var growMemory = __name((size) => {
		var pages = (size - wasmMemory.buffer.byteLength + 65535) / 65536 | 0;
		try {
			wasmMemory.grow(pages);
			updateMemoryViews();
			return 1;
		} catch (e) {}
	}, "growMemory");
	var _emscripten_resize_heap = __name((requestedSize) => {
		var oldSize = HEAPU8.length;
		requestedSize >>>= 0;
		var maxHeapSize = getHeapMax();
		if (requestedSize > maxHeapSize) return false;
		for (var cutDown = 1; cutDown <= 4; cutDown *= 2) {
			var overGrownHeapSize = oldSize * (1 + .2 / cutDown);
			overGrownHeapSize = Math.min(overGrownHeapSize, requestedSize + 0x6000000);
			if (growMemory(Math.min(maxHeapSize, alignMemory(Math.max(requestedSize, overGrownHeapSize), 65536)))) return true;
		}
		return false;
	}, "_emscripten_resize_heap");
	_emscripten_resize_heap.sig = "ip";
	var _fd_close = __name((fd) => 52, "_fd_close");
	_fd_close.sig = "ii";
	var INT53_MAX = 0x20000000000000;
	var INT53_MIN = -0x20000000000000;
	var bigintToI53Checked = __name((num) => num < INT53_MIN || num > INT53_MAX ? NaN : Number(num), "bigintToI53Checked");
	function _fd_seek(fd, offset, whence, newOffset) {
		offset = bigintToI53Checked(offset);
		return 70;
	}
	__name(_fd_seek, "_fd_seek");
	_fd_seek.sig = "iijip";
	var printCharBuffers = [
		null,
		[],
		[]
	];
	var printChar = __name((stream, curr) => {
		var buffer = printCharBuffers[stream];
		if (curr === 0 || curr === 10) {
			(stream === 1 ? out : err)(UTF8ArrayToString(buffer));
			buffer.length = 0;
		} else buffer.push(curr);
	}, "printChar");
	var _fd_write = __name((fd, iov, iovcnt, pnum) => {
		var num = 0;
		for (var i2 = 0; i2 < iovcnt; i2++) {
			var ptr = LE_HEAP_LOAD_U32((iov >> 2) * 4);
			var len = LE_HEAP_LOAD_U32((iov + 4 >> 2) * 4);
			iov += 8;
			for (var j = 0; j < len; j++) printChar(fd, HEAPU8[ptr + j]);
			num += len;
		}
		LE_HEAP_STORE_U32((pnum >> 2) * 4, num);
		return 0;
	}, "_fd_write");
	_fd_write.sig = "iippp";
	function _tree_sitter_log_callback(isLexMessage, messageAddress) {
		if (Module.currentLogCallback) {
			const message = UTF8ToString(messageAddress);
			Module.currentLogCallback(message, isLexMessage !== 0);
		}
	}
	__name(_tree_sitter_log_callback, "_tree_sitter_log_callback");
	function _tree_sitter_parse_callback(inputBufferAddress, index, row, column, lengthAddress) {
		const INPUT_BUFFER_SIZE = 10240;
		const string = Module.currentParseCallback(index, {
			row,
			column
		});
		if (typeof string === "string") {
			setValue(lengthAddress, string.length, "i32");
			stringToUTF16(string, inputBufferAddress, INPUT_BUFFER_SIZE);
		} else setValue(lengthAddress, 0, "i32");
	}
	__name(_tree_sitter_parse_callback, "_tree_sitter_parse_callback");
	function _tree_sitter_progress_callback(currentOffset, hasError) {
		if (Module.currentProgressCallback) return Module.currentProgressCallback({
			currentOffset,
			hasError
		});
		return false;
	}
	__name(_tree_sitter_progress_callback, "_tree_sitter_progress_callback");
	function _tree_sitter_query_progress_callback(currentOffset) {
		if (Module.currentQueryProgressCallback) return Module.currentQueryProgressCallback({ currentOffset });
		return false;
	}
	__name(_tree_sitter_query_progress_callback, "_tree_sitter_query_progress_callback");
	var runtimeKeepaliveCounter = 0;
	var keepRuntimeAlive = __name(() => noExitRuntime || runtimeKeepaliveCounter > 0, "keepRuntimeAlive");
	var _proc_exit = __name((code) => {
		EXITSTATUS = code;
		if (!keepRuntimeAlive()) {
			Module["onExit"]?.(code);
			ABORT = true;
		}
		quit_(code, new ExitStatus(code));
	}, "_proc_exit");
	_proc_exit.sig = "vi";
	var exitJS = __name((status, implicit) => {
		EXITSTATUS = status;
		_proc_exit(status);
	}, "exitJS");
	var handleException = __name((e) => {
		if (e instanceof ExitStatus || e == "unwind") return EXITSTATUS;
		quit_(1, e);
	}, "handleException");
	var lengthBytesUTF8 = __name((str) => {
		var len = 0;
		for (var i2 = 0; i2 < str.length; ++i2) {
			var c = str.charCodeAt(i2);
			if (c <= 127) len++;
			else if (c <= 2047) len += 2;
			else if (c >= 55296 && c <= 57343) {
				len += 4;
				++i2;
			} else len += 3;
		}
		return len;
	}, "lengthBytesUTF8");
	var stringToUTF8Array = __name((str, heap, outIdx, maxBytesToWrite) => {
		if (!(maxBytesToWrite > 0)) return 0;
		var startIdx = outIdx;
		var endIdx = outIdx + maxBytesToWrite - 1;
		for (var i2 = 0; i2 < str.length; ++i2) {
			var u = str.codePointAt(i2);
			if (u <= 127) {
				if (outIdx >= endIdx) break;
				heap[outIdx++] = u;
			} else if (u <= 2047) {
				if (outIdx + 1 >= endIdx) break;
				heap[outIdx++] = 192 | u >> 6;
				heap[outIdx++] = 128 | u & 63;
			} else if (u <= 65535) {
				if (outIdx + 2 >= endIdx) break;
				heap[outIdx++] = 224 | u >> 12;
				heap[outIdx++] = 128 | u >> 6 & 63;
				heap[outIdx++] = 128 | u & 63;
			} else {
				if (outIdx + 3 >= endIdx) break;
				heap[outIdx++] = 240 | u >> 18;
				heap[outIdx++] = 128 | u >> 12 & 63;
				heap[outIdx++] = 128 | u >> 6 & 63;
				heap[outIdx++] = 128 | u & 63;
				i2++;
			}
		}
		heap[outIdx] = 0;
		return outIdx - startIdx;
	}, "stringToUTF8Array");
	var stringToUTF8 = __name((str, outPtr, maxBytesToWrite) => stringToUTF8Array(str, HEAPU8, outPtr, maxBytesToWrite), "stringToUTF8");
	var stackAlloc = __name((sz) => __emscripten_stack_alloc(sz), "stackAlloc");
	var stringToUTF8OnStack = __name((str) => {
		var size = lengthBytesUTF8(str) + 1;
		var ret = stackAlloc(size);
		stringToUTF8(str, ret, size);
		return ret;
	}, "stringToUTF8OnStack");
	var AsciiToString = __name((ptr) => {
		var str = "";
		while (1) {
			var ch = HEAPU8[ptr++];
			if (!ch) return str;
			str += String.fromCharCode(ch);
		}
	}, "AsciiToString");
	var stringToUTF16 = __name((str, outPtr, maxBytesToWrite) => {
		maxBytesToWrite ??= 0x7fffffff;
		if (maxBytesToWrite < 2) return 0;
		maxBytesToWrite -= 2;
		var startPtr = outPtr;
		var numCharsToWrite = maxBytesToWrite < str.length * 2 ? maxBytesToWrite / 2 : str.length;
		for (var i2 = 0; i2 < numCharsToWrite; ++i2) {
			var codeUnit = str.charCodeAt(i2);
			LE_HEAP_STORE_I16((outPtr >> 1) * 2, codeUnit);
			outPtr += 2;
		}
		LE_HEAP_STORE_I16((outPtr >> 1) * 2, 0);
		return outPtr - startPtr;
	}, "stringToUTF16");
	LE_ATOMICS_NATIVE_BYTE_ORDER = new Int8Array(new Int16Array([1]).buffer)[0] === 1 ? [
		((x) => x),
		((x) => x),
		void 0,
		((x) => x)
	] : [
		((x) => x),
		((x) => ((x & 65280) << 8 | (x & 255) << 24) >> 16),
		void 0,
		((x) => x >> 24 & 255 | x >> 8 & 65280 | (x & 65280) << 8 | (x & 255) << 24)
	];
	function LE_HEAP_UPDATE() {
		HEAPU16.unsigned = ((x) => x & 65535);
		HEAPU32.unsigned = ((x) => x >>> 0);
	}
	__name(LE_HEAP_UPDATE, "LE_HEAP_UPDATE");
	initMemory();
	if (Module["noExitRuntime"]) noExitRuntime = Module["noExitRuntime"];
	if (Module["print"]) out = Module["print"];
	if (Module["printErr"]) err = Module["printErr"];
	if (Module["dynamicLibraries"]) dynamicLibraries = Module["dynamicLibraries"];
	if (Module["wasmBinary"]) wasmBinary = Module["wasmBinary"];
	if (Module["arguments"]) arguments_ = Module["arguments"];
	if (Module["thisProgram"]) thisProgram = Module["thisProgram"];
	if (Module["preInit"]) {
		if (typeof Module["preInit"] == "function") Module["preInit"] = [Module["preInit"]];
		while (Module["preInit"].length > 0) Module["preInit"].shift()();
	}
	Module["setValue"] = setValue;
	Module["getValue"] = getValue;
	Module["UTF8ToString"] = UTF8ToString;
	Module["stringToUTF8"] = stringToUTF8;
	Module["lengthBytesUTF8"] = lengthBytesUTF8;
	Module["AsciiToString"] = AsciiToString;
	Module["stringToUTF16"] = stringToUTF16;
	Module["loadWebAssemblyModule"] = loadWebAssemblyModule;
	Module["LE_HEAP_STORE_I64"] = LE_HEAP_STORE_I64;
	var ASM_CONSTS = {};
	var _malloc, _calloc, _realloc, _free, _ts_range_edit, _memcmp, _ts_language_symbol_count, _ts_language_state_count, _ts_language_abi_version, _ts_language_name, _ts_language_field_count, _ts_language_next_state, _ts_language_symbol_name, _ts_language_symbol_for_name, _strncmp, _strlen, _ts_language_symbol_type, _ts_language_field_name_for_id, _ts_lookahead_iterator_new, _ts_lookahead_iterator_delete, _ts_lookahead_iterator_reset_state, _ts_lookahead_iterator_reset, _ts_lookahead_iterator_next, _ts_lookahead_iterator_current_symbol, _ts_point_edit, _ts_parser_delete, _ts_parser_reset, _ts_parser_set_language, _ts_parser_set_included_ranges, _ts_query_new, _ts_query_delete, _iswspace, _iswalnum, _ts_query_copy, _ts_query_pattern_count, _ts_query_capture_count, _ts_query_string_count, _ts_query_capture_name_for_id, _ts_query_capture_quantifier_for_id, _ts_query_string_value_for_id, _ts_query_predicates_for_pattern, _ts_query_start_byte_for_pattern, _ts_query_end_byte_for_pattern, _ts_query_is_pattern_rooted, _ts_query_is_pattern_non_local, _ts_query_is_pattern_guaranteed_at_step, _ts_query_disable_capture, _ts_query_disable_pattern, _ts_tree_copy, _ts_tree_delete, _ts_init, _ts_parser_new_wasm, _ts_parser_enable_logger_wasm, _ts_parser_parse_wasm, _ts_parser_included_ranges_wasm, _ts_language_type_is_named_wasm, _ts_language_type_is_visible_wasm, _ts_language_metadata_wasm, _ts_language_supertypes_wasm, _ts_language_subtypes_wasm, _ts_tree_root_node_wasm, _ts_tree_root_node_with_offset_wasm, _ts_tree_edit_wasm, _ts_tree_included_ranges_wasm, _ts_tree_get_changed_ranges_wasm, _ts_tree_cursor_new_wasm, _ts_tree_cursor_copy_wasm, _ts_tree_cursor_delete_wasm, _ts_tree_cursor_reset_wasm, _ts_tree_cursor_reset_to_wasm, _ts_tree_cursor_goto_first_child_wasm, _ts_tree_cursor_goto_last_child_wasm, _ts_tree_cursor_goto_first_child_for_index_wasm, _ts_tree_cursor_goto_first_child_for_position_wasm, _ts_tree_cursor_goto_next_sibling_wasm, _ts_tree_cursor_goto_previous_sibling_wasm, _ts_tree_cursor_goto_descendant_wasm, _ts_tree_cursor_goto_parent_wasm, _ts_tree_cursor_current_node_type_id_wasm, _ts_tree_cursor_current_node_state_id_wasm, _ts_tree_cursor_current_node_is_named_wasm, _ts_tree_cursor_current_node_is_missing_wasm, _ts_tree_cursor_current_node_id_wasm, _ts_tree_cursor_start_position_wasm, _ts_tree_cursor_end_position_wasm, _ts_tree_cursor_start_index_wasm, _ts_tree_cursor_end_index_wasm, _ts_tree_cursor_current_field_id_wasm, _ts_tree_cursor_current_depth_wasm, _ts_tree_cursor_current_descendant_index_wasm, _ts_tree_cursor_current_node_wasm, _ts_node_symbol_wasm, _ts_node_field_name_for_child_wasm, _ts_node_field_name_for_named_child_wasm, _ts_node_children_by_field_id_wasm, _ts_node_first_child_for_byte_wasm, _ts_node_first_named_child_for_byte_wasm, _ts_node_grammar_symbol_wasm, _ts_node_child_count_wasm, _ts_node_named_child_count_wasm, _ts_node_child_wasm, _ts_node_named_child_wasm, _ts_node_child_by_field_id_wasm, _ts_node_next_sibling_wasm, _ts_node_prev_sibling_wasm, _ts_node_next_named_sibling_wasm, _ts_node_prev_named_sibling_wasm, _ts_node_descendant_count_wasm, _ts_node_parent_wasm, _ts_node_child_with_descendant_wasm, _ts_node_descendant_for_index_wasm, _ts_node_named_descendant_for_index_wasm, _ts_node_descendant_for_position_wasm, _ts_node_named_descendant_for_position_wasm, _ts_node_start_point_wasm, _ts_node_end_point_wasm, _ts_node_start_index_wasm, _ts_node_end_index_wasm, _ts_node_to_string_wasm, _ts_node_children_wasm, _ts_node_named_children_wasm, _ts_node_descendants_of_type_wasm, _ts_node_is_named_wasm, _ts_node_has_changes_wasm, _ts_node_has_error_wasm, _ts_node_is_error_wasm, _ts_node_is_missing_wasm, _ts_node_is_extra_wasm, _ts_node_parse_state_wasm, _ts_node_next_parse_state_wasm, _ts_query_matches_wasm, _ts_query_captures_wasm, _memset, _memcpy, _memmove, _iswalpha, _iswblank, _iswdigit, _iswlower, _iswpunct, _iswupper, _iswxdigit, _memchr, _strcmp, _strncat, _strncpy, _towlower, _towupper, _setThrew, __emscripten_stack_restore, __emscripten_stack_alloc, _emscripten_stack_get_current, ___wasm_apply_data_relocs;
	function assignWasmExports(wasmExports2) {
		Module["_malloc"] = _malloc = wasmExports2["malloc"];
		Module["_calloc"] = _calloc = wasmExports2["calloc"];
		Module["_realloc"] = _realloc = wasmExports2["realloc"];
		Module["_free"] = _free = wasmExports2["free"];
		Module["_ts_range_edit"] = _ts_range_edit = wasmExports2["ts_range_edit"];
		Module["_memcmp"] = _memcmp = wasmExports2["memcmp"];
		Module["_ts_language_symbol_count"] = _ts_language_symbol_count = wasmExports2["ts_language_symbol_count"];
		Module["_ts_language_state_count"] = _ts_language_state_count = wasmExports2["ts_language_state_count"];
		Module["_ts_language_abi_version"] = _ts_language_abi_version = wasmExports2["ts_language_abi_version"];
		Module["_ts_language_name"] = _ts_language_name = wasmExports2["ts_language_name"];
		Module["_ts_language_field_count"] = _ts_language_field_count = wasmExports2["ts_language_field_count"];
		Module["_ts_language_next_state"] = _ts_language_next_state = wasmExports2["ts_language_next_state"];
		Module["_ts_language_symbol_name"] = _ts_language_symbol_name = wasmExports2["ts_language_symbol_name"];
		Module["_ts_language_symbol_for_name"] = _ts_language_symbol_for_name = wasmExports2["ts_language_symbol_for_name"];
		Module["_strncmp"] = _strncmp = wasmExports2["strncmp"];
		Module["_strlen"] = _strlen = wasmExports2["strlen"];
		Module["_ts_language_symbol_type"] = _ts_language_symbol_type = wasmExports2["ts_language_symbol_type"];
		Module["_ts_language_field_name_for_id"] = _ts_language_field_name_for_id = wasmExports2["ts_language_field_name_for_id"];
		Module["_ts_lookahead_iterator_new"] = _ts_lookahead_iterator_new = wasmExports2["ts_lookahead_iterator_new"];
		Module["_ts_lookahead_iterator_delete"] = _ts_lookahead_iterator_delete = wasmExports2["ts_lookahead_iterator_delete"];
		Module["_ts_lookahead_iterator_reset_state"] = _ts_lookahead_iterator_reset_state = wasmExports2["ts_lookahead_iterator_reset_state"];
		Module["_ts_lookahead_iterator_reset"] = _ts_lookahead_iterator_reset = wasmExports2["ts_lookahead_iterator_reset"];
		Module["_ts_lookahead_iterator_next"] = _ts_lookahead_iterator_next = wasmExports2["ts_lookahead_iterator_next"];
		Module["_ts_lookahead_iterator_current_symbol"] = _ts_lookahead_iterator_current_symbol = wasmExports2["ts_lookahead_iterator_current_symbol"];
		Module["_ts_point_edit"] = _ts_point_edit = wasmExports2["ts_point_edit"];
		Module["_ts_parser_delete"] = _ts_parser_delete = wasmExports2["ts_parser_delete"];
		Module["_ts_parser_reset"] = _ts_parser_reset = wasmExports2["ts_parser_reset"];
		Module["_ts_parser_set_language"] = _ts_parser_set_language = wasmExports2["ts_parser_set_language"];
		Module["_ts_parser_set_included_ranges"] = _ts_parser_set_included_ranges = wasmExports2["ts_parser_set_included_ranges"];
		Module["_ts_query_new"] = _ts_query_new = wasmExports2["ts_query_new"];
		Module["_ts_query_delete"] = _ts_query_delete = wasmExports2["ts_query_delete"];
		Module["_iswspace"] = _iswspace = wasmExports2["iswspace"];
		Module["_iswalnum"] = _iswalnum = wasmExports2["iswalnum"];
		Module["_ts_query_copy"] = _ts_query_copy = wasmExports2["ts_query_copy"];
		Module["_ts_query_pattern_count"] = _ts_query_pattern_count = wasmExports2["ts_query_pattern_count"];
		Module["_ts_query_capture_count"] = _ts_query_capture_count = wasmExports2["ts_query_capture_count"];
		Module["_ts_query_string_count"] = _ts_query_string_count = wasmExports2["ts_query_string_count"];
		Module["_ts_query_capture_name_for_id"] = _ts_query_capture_name_for_id = wasmExports2["ts_query_capture_name_for_id"];
		Module["_ts_query_capture_quantifier_for_id"] = _ts_query_capture_quantifier_for_id = wasmExports2["ts_query_capture_quantifier_for_id"];
		Module["_ts_query_string_value_for_id"] = _ts_query_string_value_for_id = wasmExports2["ts_query_string_value_for_id"];
		Module["_ts_query_predicates_for_pattern"] = _ts_query_predicates_for_pattern = wasmExports2["ts_query_predicates_for_pattern"];
		Module["_ts_query_start_byte_for_pattern"] = _ts_query_start_byte_for_pattern = wasmExports2["ts_query_start_byte_for_pattern"];
		Module["_ts_query_end_byte_for_pattern"] = _ts_query_end_byte_for_pattern = wasmExports2["ts_query_end_byte_for_pattern"];
		Module["_ts_query_is_pattern_rooted"] = _ts_query_is_pattern_rooted = wasmExports2["ts_query_is_pattern_rooted"];
		Module["_ts_query_is_pattern_non_local"] = _ts_query_is_pattern_non_local = wasmExports2["ts_query_is_pattern_non_local"];
		Module["_ts_query_is_pattern_guaranteed_at_step"] = _ts_query_is_pattern_guaranteed_at_step = wasmExports2["ts_query_is_pattern_guaranteed_at_step"];
		Module["_ts_query_disable_capture"] = _ts_query_disable_capture = wasmExports2["ts_query_disable_capture"];
		Module["_ts_query_disable_pattern"] = _ts_query_disable_pattern = wasmExports2["ts_query_disable_pattern"];
		Module["_ts_tree_copy"] = _ts_tree_copy = wasmExports2["ts_tree_copy"];
		Module["_ts_tree_delete"] = _ts_tree_delete = wasmExports2["ts_tree_delete"];
		Module["_ts_init"] = _ts_init = wasmExports2["ts_init"];
		Module["_ts_parser_new_wasm"] = _ts_parser_new_wasm = wasmExports2["ts_parser_new_wasm"];
		Module["_ts_parser_enable_logger_wasm"] = _ts_parser_enable_logger_wasm = wasmExports2["ts_parser_enable_logger_wasm"];
		Module["_ts_parser_parse_wasm"] = _ts_parser_parse_wasm = wasmExports2["ts_parser_parse_wasm"];
		Module["_ts_parser_included_ranges_wasm"] = _ts_parser_included_ranges_wasm = wasmExports2["ts_parser_included_ranges_wasm"];
		Module["_ts_language_type_is_named_wasm"] = _ts_language_type_is_named_wasm = wasmExports2["ts_language_type_is_named_wasm"];
		Module["_ts_language_type_is_visible_wasm"] = _ts_language_type_is_visible_wasm = wasmExports2["ts_language_type_is_visible_wasm"];
		Module["_ts_language_metadata_wasm"] = _ts_language_metadata_wasm = wasmExports2["ts_language_metadata_wasm"];
		Module["_ts_language_supertypes_wasm"] = _ts_language_supertypes_wasm = wasmExports2["ts_language_supertypes_wasm"];
		Module["_ts_language_subtypes_wasm"] = _ts_language_subtypes_wasm = wasmExports2["ts_language_subtypes_wasm"];
		Module["_ts_tree_root_node_wasm"] = _ts_tree_root_node_wasm = wasmExports2["ts_tree_root_node_wasm"];
		Module["_ts_tree_root_node_with_offset_wasm"] = _ts_tree_root_node_with_offset_wasm = wasmExports2["ts_tree_root_node_with_offset_wasm"];
		Module["_ts_tree_edit_wasm"] = _ts_tree_edit_wasm = wasmExports2["ts_tree_edit_wasm"];
		Module["_ts_tree_included_ranges_wasm"] = _ts_tree_included_ranges_wasm = wasmExports2["ts_tree_included_ranges_wasm"];
		Module["_ts_tree_get_changed_ranges_wasm"] = _ts_tree_get_changed_ranges_wasm = wasmExports2["ts_tree_get_changed_ranges_wasm"];
		Module["_ts_tree_cursor_new_wasm"] = _ts_tree_cursor_new_wasm = wasmExports2["ts_tree_cursor_new_wasm"];
		Module["_ts_tree_cursor_copy_wasm"] = _ts_tree_cursor_copy_wasm = wasmExports2["ts_tree_cursor_copy_wasm"];
		Module["_ts_tree_cursor_delete_wasm"] = _ts_tree_cursor_delete_wasm = wasmExports2["ts_tree_cursor_delete_wasm"];
		Module["_ts_tree_cursor_reset_wasm"] = _ts_tree_cursor_reset_wasm = wasmExports2["ts_tree_cursor_reset_wasm"];
		Module["_ts_tree_cursor_reset_to_wasm"] = _ts_tree_cursor_reset_to_wasm = wasmExports2["ts_tree_cursor_reset_to_wasm"];
		Module["_ts_tree_cursor_goto_first_child_wasm"] = _ts_tree_cursor_goto_first_child_wasm = wasmExports2["ts_tree_cursor_goto_first_child_wasm"];
		Module["_ts_tree_cursor_goto_last_child_wasm"] = _ts_tree_cursor_goto_last_child_wasm = wasmExports2["ts_tree_cursor_goto_last_child_wasm"];
		Module["_ts_tree_cursor_goto_first_child_for_index_wasm"] = _ts_tree_cursor_goto_first_child_for_index_wasm = wasmExports2["ts_tree_cursor_goto_first_child_for_index_wasm"];
		Module["_ts_tree_cursor_goto_first_child_for_position_wasm"] = _ts_tree_cursor_goto_first_child_for_position_wasm = wasmExports2["ts_tree_cursor_goto_first_child_for_position_wasm"];
		Module["_ts_tree_cursor_goto_next_sibling_wasm"] = _ts_tree_cursor_goto_next_sibling_wasm = wasmExports2["ts_tree_cursor_goto_next_sibling_wasm"];
		Module["_ts_tree_cursor_goto_previous_sibling_wasm"] = _ts_tree_cursor_goto_previous_sibling_wasm = wasmExports2["ts_tree_cursor_goto_previous_sibling_wasm"];
		Module["_ts_tree_cursor_goto_descendant_wasm"] = _ts_tree_cursor_goto_descendant_wasm = wasmExports2["ts_tree_cursor_goto_descendant_wasm"];
		Module["_ts_tree_cursor_goto_parent_wasm"] = _ts_tree_cursor_goto_parent_wasm = wasmExports2["ts_tree_cursor_goto_parent_wasm"];
		Module["_ts_tree_cursor_current_node_type_id_wasm"] = _ts_tree_cursor_current_node_type_id_wasm = wasmExports2["ts_tree_cursor_current_node_type_id_wasm"];
		Module["_ts_tree_cursor_current_node_state_id_wasm"] = _ts_tree_cursor_current_node_state_id_wasm = wasmExports2["ts_tree_cursor_current_node_state_id_wasm"];
		Module["_ts_tree_cursor_current_node_is_named_wasm"] = _ts_tree_cursor_current_node_is_named_wasm = wasmExports2["ts_tree_cursor_current_node_is_named_wasm"];
		Module["_ts_tree_cursor_current_node_is_missing_wasm"] = _ts_tree_cursor_current_node_is_missing_wasm = wasmExports2["ts_tree_cursor_current_node_is_missing_wasm"];
		Module["_ts_tree_cursor_current_node_id_wasm"] = _ts_tree_cursor_current_node_id_wasm = wasmExports2["ts_tree_cursor_current_node_id_wasm"];
		Module["_ts_tree_cursor_start_position_wasm"] = _ts_tree_cursor_start_position_wasm = wasmExports2["ts_tree_cursor_start_position_wasm"];
		Module["_ts_tree_cursor_end_position_wasm"] = _ts_tree_cursor_end_position_wasm = wasmExports2["ts_tree_cursor_end_position_wasm"];
		Module["_ts_tree_cursor_start_index_wasm"] = _ts_tree_cursor_start_index_wasm = wasmExports2["ts_tree_cursor_start_index_wasm"];
		Module["_ts_tree_cursor_end_index_wasm"] = _ts_tree_cursor_end_index_wasm = wasmExports2["ts_tree_cursor_end_index_wasm"];
		Module["_ts_tree_cursor_current_field_id_wasm"] = _ts_tree_cursor_current_field_id_wasm = wasmExports2["ts_tree_cursor_current_field_id_wasm"];
		Module["_ts_tree_cursor_current_depth_wasm"] = _ts_tree_cursor_current_depth_wasm = wasmExports2["ts_tree_cursor_current_depth_wasm"];
		Module["_ts_tree_cursor_current_descendant_index_wasm"] = _ts_tree_cursor_current_descendant_index_wasm = wasmExports2["ts_tree_cursor_current_descendant_index_wasm"];
		Module["_ts_tree_cursor_current_node_wasm"] = _ts_tree_cursor_current_node_wasm = wasmExports2["ts_tree_cursor_current_node_wasm"];
		Module["_ts_node_symbol_wasm"] = _ts_node_symbol_wasm = wasmExports2["ts_node_symbol_wasm"];
		Module["_ts_node_field_name_for_child_wasm"] = _ts_node_field_name_for_child_wasm = wasmExports2["ts_node_field_name_for_child_wasm"];
		Module["_ts_node_field_name_for_named_child_wasm"] = _ts_node_field_name_for_named_child_wasm = wasmExports2["ts_node_field_name_for_named_child_wasm"];
		Module["_ts_node_children_by_field_id_wasm"] = _ts_node_children_by_field_id_wasm = wasmExports2["ts_node_children_by_field_id_wasm"];
		Module["_ts_node_first_child_for_byte_wasm"] = _ts_node_first_child_for_byte_wasm = wasmExports2["ts_node_first_child_for_byte_wasm"];
		Module["_ts_node_first_named_child_for_byte_wasm"] = _ts_node_first_named_child_for_byte_wasm = wasmExports2["ts_node_first_named_child_for_byte_wasm"];
		Module["_ts_node_grammar_symbol_wasm"] = _ts_node_grammar_symbol_wasm = wasmExports2["ts_node_grammar_symbol_wasm"];
		Module["_ts_node_child_count_wasm"] = _ts_node_child_count_wasm = wasmExports2["ts_node_child_count_wasm"];
		Module["_ts_node_named_child_count_wasm"] = _ts_node_named_child_count_wasm = wasmExports2["ts_node_named_child_count_wasm"];
		Module["_ts_node_child_wasm"] = _ts_node_child_wasm = wasmExports2["ts_node_child_wasm"];
		Module["_ts_node_named_child_wasm"] = _ts_node_named_child_wasm = wasmExports2["ts_node_named_child_wasm"];
		Module["_ts_node_child_by_field_id_wasm"] = _ts_node_child_by_field_id_wasm = wasmExports2["ts_node_child_by_field_id_wasm"];
		Module["_ts_node_next_sibling_wasm"] = _ts_node_next_sibling_wasm = wasmExports2["ts_node_next_sibling_wasm"];
		Module["_ts_node_prev_sibling_wasm"] = _ts_node_prev_sibling_wasm = wasmExports2["ts_node_prev_sibling_wasm"];
		Module["_ts_node_next_named_sibling_wasm"] = _ts_node_next_named_sibling_wasm = wasmExports2["ts_node_next_named_sibling_wasm"];
		Module["_ts_node_prev_named_sibling_wasm"] = _ts_node_prev_named_sibling_wasm = wasmExports2["ts_node_prev_named_sibling_wasm"];
		Module["_ts_node_descendant_count_wasm"] = _ts_node_descendant_count_wasm = wasmExports2["ts_node_descendant_count_wasm"];
		Module["_ts_node_parent_wasm"] = _ts_node_parent_wasm = wasmExports2["ts_node_parent_wasm"];
		Module["_ts_node_child_with_descendant_wasm"] = _ts_node_child_with_descendant_wasm = wasmExports2["ts_node_child_with_descendant_wasm"];
		Module["_ts_node_descendant_for_index_wasm"] = _ts_node_descendant_for_index_wasm = wasmExports2["ts_node_descendant_for_index_wasm"];
		Module["_ts_node_named_descendant_for_index_wasm"] = _ts_node_named_descendant_for_index_wasm = wasmExports2["ts_node_named_descendant_for_index_wasm"];
		Module["_ts_node_descendant_for_position_wasm"] = _ts_node_descendant_for_position_wasm = wasmExports2["ts_node_descendant_for_position_wasm"];
		Module["_ts_node_named_descendant_for_position_wasm"] = _ts_node_named_descendant_for_position_wasm = wasmExports2["ts_node_named_descendant_for_position_wasm"];
		Module["_ts_node_start_point_wasm"] = _ts_node_start_point_wasm = wasmExports2["ts_node_start_point_wasm"];
		Module["_ts_node_end_point_wasm"] = _ts_node_end_point_wasm = wasmExports2["ts_node_end_point_wasm"];
		Module["_ts_node_start_index_wasm"] = _ts_node_start_index_wasm = wasmExports2["ts_node_start_index_wasm"];
		Module["_ts_node_end_index_wasm"] = _ts_node_end_index_wasm = wasmExports2["ts_node_end_index_wasm"];
		Module["_ts_node_to_string_wasm"] = _ts_node_to_string_wasm = wasmExports2["ts_node_to_string_wasm"];
		Module["_ts_node_children_wasm"] = _ts_node_children_wasm = wasmExports2["ts_node_children_wasm"];
		Module["_ts_node_named_children_wasm"] = _ts_node_named_children_wasm = wasmExports2["ts_node_named_children_wasm"];
		Module["_ts_node_descendants_of_type_wasm"] = _ts_node_descendants_of_type_wasm = wasmExports2["ts_node_descendants_of_type_wasm"];
		Module["_ts_node_is_named_wasm"] = _ts_node_is_named_wasm = wasmExports2["ts_node_is_named_wasm"];
		Module["_ts_node_has_changes_wasm"] = _ts_node_has_changes_wasm = wasmExports2["ts_node_has_changes_wasm"];
		Module["_ts_node_has_error_wasm"] = _ts_node_has_error_wasm = wasmExports2["ts_node_has_error_wasm"];
		Module["_ts_node_is_error_wasm"] = _ts_node_is_error_wasm = wasmExports2["ts_node_is_error_wasm"];
		Module["_ts_node_is_missing_wasm"] = _ts_node_is_missing_wasm = wasmExports2["ts_node_is_missing_wasm"];
		Module["_ts_node_is_extra_wasm"] = _ts_node_is_extra_wasm = wasmExports2["ts_node_is_extra_wasm"];
		Module["_ts_node_parse_state_wasm"] = _ts_node_parse_state_wasm = wasmExports2["ts_node_parse_state_wasm"];
		Module["_ts_node_next_parse_state_wasm"] = _ts_node_next_parse_state_wasm = wasmExports2["ts_node_next_parse_state_wasm"];
		Module["_ts_query_matches_wasm"] = _ts_query_matches_wasm = wasmExports2["ts_query_matches_wasm"];
		Module["_ts_query_captures_wasm"] = _ts_query_captures_wasm = wasmExports2["ts_query_captures_wasm"];
		Module["_memset"] = _memset = wasmExports2["memset"];
		Module["_memcpy"] = _memcpy = wasmExports2["memcpy"];
		Module["_memmove"] = _memmove = wasmExports2["memmove"];
		Module["_iswalpha"] = _iswalpha = wasmExports2["iswalpha"];
		Module["_iswblank"] = _iswblank = wasmExports2["iswblank"];
		Module["_iswdigit"] = _iswdigit = wasmExports2["iswdigit"];
		Module["_iswlower"] = _iswlower = wasmExports2["iswlower"];
		Module["_iswpunct"] = _iswpunct = wasmExports2["iswpunct"];
		Module["_iswupper"] = _iswupper = wasmExports2["iswupper"];
		Module["_iswxdigit"] = _iswxdigit = wasmExports2["iswxdigit"];
		Module["_memchr"] = _memchr = wasmExports2["memchr"];
		Module["_strcmp"] = _strcmp = wasmExports2["strcmp"];
		Module["_strncat"] = _strncat = wasmExports2["strncat"];
		Module["_strncpy"] = _strncpy = wasmExports2["strncpy"];
		Module["_towlower"] = _towlower = wasmExports2["towlower"];
		Module["_towupper"] = _towupper = wasmExports2["towupper"];
		_setThrew = wasmExports2["setThrew"];
		__emscripten_stack_restore = wasmExports2["_emscripten_stack_restore"];
		__emscripten_stack_alloc = wasmExports2["_emscripten_stack_alloc"];
		_emscripten_stack_get_current = wasmExports2["emscripten_stack_get_current"];
		___wasm_apply_data_relocs = wasmExports2["__wasm_apply_data_relocs"];
	}
	__name(assignWasmExports, "assignWasmExports");
	var wasmImports = {
		__heap_base: ___heap_base,
		__indirect_function_table: wasmTable,
		__memory_base: ___memory_base,
		__stack_high: ___stack_high,
		__stack_low: ___stack_low,
		__stack_pointer: ___stack_pointer,
		__table_base: ___table_base,
		_abort_js: __abort_js,
		emscripten_resize_heap: _emscripten_resize_heap,
		fd_close: _fd_close,
		fd_seek: _fd_seek,
		fd_write: _fd_write,
		memory: wasmMemory,
		tree_sitter_log_callback: _tree_sitter_log_callback,
		tree_sitter_parse_callback: _tree_sitter_parse_callback,
		tree_sitter_progress_callback: _tree_sitter_progress_callback,
		tree_sitter_query_progress_callback: _tree_sitter_query_progress_callback
	};
	function callMain(args2 = []) {
		var entryFunction = resolveGlobalSymbol("main").sym;
		if (!entryFunction) return;
		args2.unshift(thisProgram);
		var argc = args2.length;
		var argv = stackAlloc((argc + 1) * 4);
		var argv_ptr = argv;
		args2.forEach((arg) => {
			LE_HEAP_STORE_U32((argv_ptr >> 2) * 4, stringToUTF8OnStack(arg));
			argv_ptr += 4;
		});
		LE_HEAP_STORE_U32((argv_ptr >> 2) * 4, 0);
		try {
			var ret = entryFunction(argc, argv);
			exitJS(ret, true);
			return ret;
		} catch (e) {
			return handleException(e);
		}
	}
	__name(callMain, "callMain");
	function run(args2 = arguments_) {
		if (runDependencies > 0) {
			dependenciesFulfilled = run;
			return;
		}
		preRun();
		if (runDependencies > 0) {
			dependenciesFulfilled = run;
			return;
		}
		function doRun() {
			Module["calledRun"] = true;
			if (ABORT) return;
			initRuntime();
			preMain();
			readyPromiseResolve?.(Module);
			Module["onRuntimeInitialized"]?.();
			if (!(Module["noInitialRun"] || false)) callMain(args2);
			postRun();
		}
		__name(doRun, "doRun");
		if (Module["setStatus"]) {
			Module["setStatus"]("Running...");
			setTimeout(() => {
				setTimeout(() => Module["setStatus"](""), 1);
				doRun();
			}, 1);
		} else doRun();
	}
	__name(run, "run");
	var wasmExports = await createWasm();
	run();
	if (runtimeInitialized) moduleRtn = Module;
	else moduleRtn = new Promise((resolve, reject) => {
		readyPromiseResolve = resolve;
		readyPromiseReject = reject;
	});
	return moduleRtn;
}
__name(Module2, "Module");
var web_tree_sitter_default = Module2;
var Module3 = null;
async function initializeBinding(moduleOptions) {
	return Module3 ??= await web_tree_sitter_default(moduleOptions);
}
__name(initializeBinding, "initializeBinding");
function checkModule() {
	return !!Module3;
}
__name(checkModule, "checkModule");
var TRANSFER_BUFFER;
var LANGUAGE_VERSION;
var MIN_COMPATIBLE_VERSION;
var finalizer4 = newFinalizer((addresses) => {
	C._ts_parser_delete(addresses[0]);
	C._free(addresses[1]);
});
var Parser = class {
	static {
		__name(this, "Parser");
	}
	[0] = 0;
	[1] = 0;
	logCallback = null;
	language = null;
	static async init(moduleOptions) {
		setModule(await initializeBinding(moduleOptions));
		TRANSFER_BUFFER = C._ts_init();
		LANGUAGE_VERSION = C.getValue(TRANSFER_BUFFER, "i32");
		MIN_COMPATIBLE_VERSION = C.getValue(TRANSFER_BUFFER + SIZE_OF_INT, "i32");
	}
	constructor() {
		this.initialize();
		finalizer4?.register(this, [this[0], this[1]], this);
	}
	initialize() {
		if (!checkModule()) throw new Error("cannot construct a Parser before calling `init()`");
		C._ts_parser_new_wasm();
		this[0] = C.getValue(TRANSFER_BUFFER, "i32");
		this[1] = C.getValue(TRANSFER_BUFFER + SIZE_OF_INT, "i32");
	}
	delete() {
		finalizer4?.unregister(this);
		C._ts_parser_delete(this[0]);
		C._free(this[1]);
		this[0] = 0;
		this[1] = 0;
	}
	setLanguage(language) {
		let address;
		if (!language) {
			address = 0;
			this.language = null;
		} else if (language.constructor === Language) {
			address = language[0];
			const version = C._ts_language_abi_version(address);
			if (version < MIN_COMPATIBLE_VERSION || LANGUAGE_VERSION < version) throw new Error(`Incompatible language version ${version}. Compatibility range ${MIN_COMPATIBLE_VERSION} through ${LANGUAGE_VERSION}.`);
			this.language = language;
		} else throw new Error("Argument must be a Language");
		C._ts_parser_set_language(this[0], address);
		return this;
	}
	parse(callback, oldTree, options) {
		if (typeof callback === "string") C.currentParseCallback = (index) => callback.slice(index);
		else if (typeof callback === "function") C.currentParseCallback = callback;
		else throw new Error("Argument must be a string or a function");
		if (options?.progressCallback) C.currentProgressCallback = options.progressCallback;
		else C.currentProgressCallback = null;
		if (this.logCallback) {
			C.currentLogCallback = this.logCallback;
			C._ts_parser_enable_logger_wasm(this[0], 1);
		} else {
			C.currentLogCallback = null;
			C._ts_parser_enable_logger_wasm(this[0], 0);
		}
		let rangeCount = 0;
		let rangeAddress = 0;
		if (options?.includedRanges) {
			rangeCount = options.includedRanges.length;
			rangeAddress = C._calloc(rangeCount, SIZE_OF_RANGE);
			let address = rangeAddress;
			for (let i2 = 0; i2 < rangeCount; i2++) {
				marshalRange(address, options.includedRanges[i2]);
				address += SIZE_OF_RANGE;
			}
		}
		const treeAddress = C._ts_parser_parse_wasm(this[0], this[1], oldTree ? oldTree[0] : 0, rangeAddress, rangeCount);
		if (!treeAddress) {
			C.currentParseCallback = null;
			C.currentLogCallback = null;
			C.currentProgressCallback = null;
			return null;
		}
		if (!this.language) throw new Error("Parser must have a language to parse");
		const result = new Tree(INTERNAL, treeAddress, this.language, C.currentParseCallback);
		C.currentParseCallback = null;
		C.currentLogCallback = null;
		C.currentProgressCallback = null;
		return result;
	}
	reset() {
		C._ts_parser_reset(this[0]);
	}
	getIncludedRanges() {
		C._ts_parser_included_ranges_wasm(this[0]);
		const count = C.getValue(TRANSFER_BUFFER, "i32");
		const buffer = C.getValue(TRANSFER_BUFFER + SIZE_OF_INT, "i32");
		const result = new Array(count);
		if (count > 0) {
			let address = buffer;
			for (let i2 = 0; i2 < count; i2++) {
				result[i2] = unmarshalRange(address);
				address += SIZE_OF_RANGE;
			}
			C._free(buffer);
		}
		return result;
	}
	setLogger(callback) {
		if (!callback) this.logCallback = null;
		else if (typeof callback !== "function") throw new Error("Logger callback must be a function");
		else this.logCallback = callback;
		return this;
	}
	getLogger() {
		return this.logCallback;
	}
};
var PREDICATE_STEP_TYPE_CAPTURE = 1;
var PREDICATE_STEP_TYPE_STRING = 2;
var QUERY_WORD_REGEX = /[\w-]+/g;
var CaptureQuantifier = {
	Zero: 0,
	ZeroOrOne: 1,
	ZeroOrMore: 2,
	One: 3,
	OneOrMore: 4
};
var isCaptureStep = __name((step) => step.type === "capture", "isCaptureStep");
var isStringStep = __name((step) => step.type === "string", "isStringStep");
var QueryErrorKind = {
	Syntax: 1,
	NodeName: 2,
	FieldName: 3,
	CaptureName: 4,
	PatternStructure: 5
};
var QueryError = class _QueryError extends Error {
	constructor(kind, info2, index, length) {
		super(_QueryError.formatMessage(kind, info2));
		this.kind = kind;
		this.info = info2;
		this.index = index;
		this.length = length;
		this.name = "QueryError";
	}
	kind;
	info;
	index;
	length;
	static {
		__name(this, "QueryError");
	}
	static formatMessage(kind, info2) {
		switch (kind) {
			case QueryErrorKind.NodeName: return `Bad node name '${info2.word}'`;
			case QueryErrorKind.FieldName: return `Bad field name '${info2.word}'`;
			case QueryErrorKind.CaptureName: return `Bad capture name @${info2.word}`;
			case QueryErrorKind.PatternStructure: return `Bad pattern structure at offset ${info2.suffix}`;
			case QueryErrorKind.Syntax: return `Bad syntax at offset ${info2.suffix}`;
		}
	}
};
function parseAnyPredicate(steps, index, operator, textPredicates) {
	if (steps.length !== 3) throw new Error(`Wrong number of arguments to \`#${operator}\` predicate. Expected 2, got ${steps.length - 1}`);
	if (!isCaptureStep(steps[1])) throw new Error(`First argument of \`#${operator}\` predicate must be a capture. Got "${steps[1].value}"`);
	const isPositive = operator === "eq?" || operator === "any-eq?";
	const matchAll = !operator.startsWith("any-");
	if (isCaptureStep(steps[2])) {
		const captureName1 = steps[1].name;
		const captureName2 = steps[2].name;
		textPredicates[index].push((captures) => {
			const nodes1 = [];
			const nodes2 = [];
			for (const c of captures) {
				if (c.name === captureName1) nodes1.push(c.node);
				if (c.name === captureName2) nodes2.push(c.node);
			}
			const compare = __name((n1, n2, positive) => {
				return positive ? n1.text === n2.text : n1.text !== n2.text;
			}, "compare");
			return matchAll ? nodes1.every((n1) => nodes2.some((n2) => compare(n1, n2, isPositive))) : nodes1.some((n1) => nodes2.some((n2) => compare(n1, n2, isPositive)));
		});
	} else {
		const captureName = steps[1].name;
		const stringValue = steps[2].value;
		const matches = __name((n) => n.text === stringValue, "matches");
		const doesNotMatch = __name((n) => n.text !== stringValue, "doesNotMatch");
		textPredicates[index].push((captures) => {
			const nodes = [];
			for (const c of captures) if (c.name === captureName) nodes.push(c.node);
			const test = isPositive ? matches : doesNotMatch;
			return matchAll ? nodes.every(test) : nodes.some(test);
		});
	}
}
__name(parseAnyPredicate, "parseAnyPredicate");
function parseMatchPredicate(steps, index, operator, textPredicates) {
	if (steps.length !== 3) throw new Error(`Wrong number of arguments to \`#${operator}\` predicate. Expected 2, got ${steps.length - 1}.`);
	if (steps[1].type !== "capture") throw new Error(`First argument of \`#${operator}\` predicate must be a capture. Got "${steps[1].value}".`);
	if (steps[2].type !== "string") throw new Error(`Second argument of \`#${operator}\` predicate must be a string. Got @${steps[2].name}.`);
	const isPositive = operator === "match?" || operator === "any-match?";
	const matchAll = !operator.startsWith("any-");
	const captureName = steps[1].name;
	const regex = new RegExp(steps[2].value);
	textPredicates[index].push((captures) => {
		const nodes = [];
		for (const c of captures) if (c.name === captureName) nodes.push(c.node.text);
		const test = __name((text, positive) => {
			return positive ? regex.test(text) : !regex.test(text);
		}, "test");
		if (nodes.length === 0) return !isPositive;
		return matchAll ? nodes.every((text) => test(text, isPositive)) : nodes.some((text) => test(text, isPositive));
	});
}
__name(parseMatchPredicate, "parseMatchPredicate");
function parseAnyOfPredicate(steps, index, operator, textPredicates) {
	if (steps.length < 2) throw new Error(`Wrong number of arguments to \`#${operator}\` predicate. Expected at least 1. Got ${steps.length - 1}.`);
	if (steps[1].type !== "capture") throw new Error(`First argument of \`#${operator}\` predicate must be a capture. Got "${steps[1].value}".`);
	const isPositive = operator === "any-of?";
	const captureName = steps[1].name;
	const stringSteps = steps.slice(2);
	if (!stringSteps.every(isStringStep)) throw new Error(`Arguments to \`#${operator}\` predicate must be strings.".`);
	const values = stringSteps.map((s) => s.value);
	textPredicates[index].push((captures) => {
		const nodes = [];
		for (const c of captures) if (c.name === captureName) nodes.push(c.node.text);
		if (nodes.length === 0) return !isPositive;
		return nodes.every((text) => values.includes(text)) === isPositive;
	});
}
__name(parseAnyOfPredicate, "parseAnyOfPredicate");
function parseIsPredicate(steps, index, operator, assertedProperties, refutedProperties) {
	if (steps.length < 2 || steps.length > 3) throw new Error(`Wrong number of arguments to \`#${operator}\` predicate. Expected 1 or 2. Got ${steps.length - 1}.`);
	if (!steps.every(isStringStep)) throw new Error(`Arguments to \`#${operator}\` predicate must be strings.".`);
	const properties = operator === "is?" ? assertedProperties : refutedProperties;
	if (!properties[index]) properties[index] = {};
	properties[index][steps[1].value] = steps[2]?.value ?? null;
}
__name(parseIsPredicate, "parseIsPredicate");
function parseSetDirective(steps, index, setProperties) {
	if (steps.length < 2 || steps.length > 3) throw new Error(`Wrong number of arguments to \`#set!\` predicate. Expected 1 or 2. Got ${steps.length - 1}.`);
	if (!steps.every(isStringStep)) throw new Error(`Arguments to \`#set!\` predicate must be strings.".`);
	if (!setProperties[index]) setProperties[index] = {};
	setProperties[index][steps[1].value] = steps[2]?.value ?? null;
}
__name(parseSetDirective, "parseSetDirective");
function parsePattern(index, stepType, stepValueId, captureNames, stringValues, steps, textPredicates, predicates, setProperties, assertedProperties, refutedProperties) {
	if (stepType === PREDICATE_STEP_TYPE_CAPTURE) {
		const name2 = captureNames[stepValueId];
		steps.push({
			type: "capture",
			name: name2
		});
	} else if (stepType === PREDICATE_STEP_TYPE_STRING) steps.push({
		type: "string",
		value: stringValues[stepValueId]
	});
	else if (steps.length > 0) {
		if (steps[0].type !== "string") throw new Error("Predicates must begin with a literal value");
		const operator = steps[0].value;
		switch (operator) {
			case "any-not-eq?":
			case "not-eq?":
			case "any-eq?":
			case "eq?":
				parseAnyPredicate(steps, index, operator, textPredicates);
				break;
			case "any-not-match?":
			case "not-match?":
			case "any-match?":
			case "match?":
				parseMatchPredicate(steps, index, operator, textPredicates);
				break;
			case "not-any-of?":
			case "any-of?":
				parseAnyOfPredicate(steps, index, operator, textPredicates);
				break;
			case "is?":
			case "is-not?":
				parseIsPredicate(steps, index, operator, assertedProperties, refutedProperties);
				break;
			case "set!":
				parseSetDirective(steps, index, setProperties);
				break;
			default: predicates[index].push({
				operator,
				operands: steps.slice(1)
			});
		}
		steps.length = 0;
	}
}
__name(parsePattern, "parsePattern");
function indexForByteOffset(source, byteOffset) {
	return new TextEncoder().encodeInto(source, new Uint8Array(byteOffset)).read;
}
__name(indexForByteOffset, "indexForByteOffset");
var finalizer5 = newFinalizer((address) => {
	C._ts_query_delete(address);
});
var Query = class {
	static {
		__name(this, "Query");
	}
	[0] = 0;
	exceededMatchLimit;
	textPredicates;
	source;
	captureNames;
	captureQuantifiers;
	predicates;
	setProperties;
	assertedProperties;
	refutedProperties;
	matchLimit;
	constructor(language, source) {
		const sourceLength = C.lengthBytesUTF8(source);
		const sourceAddress = C._malloc(sourceLength + 1);
		C.stringToUTF8(source, sourceAddress, sourceLength + 1);
		const address = C._ts_query_new(language[0], sourceAddress, sourceLength, TRANSFER_BUFFER, TRANSFER_BUFFER + SIZE_OF_INT);
		if (!address) {
			const errorId = C.getValue(TRANSFER_BUFFER + SIZE_OF_INT, "i32");
			const errorByte = C.getValue(TRANSFER_BUFFER, "i32");
			const errorIndex = C.UTF8ToString(sourceAddress, errorByte).length;
			const suffix = source.slice(errorIndex, errorIndex + 100).split("\n")[0];
			const word = suffix.match(QUERY_WORD_REGEX)?.[0] ?? "";
			C._free(sourceAddress);
			switch (errorId) {
				case QueryErrorKind.Syntax: throw new QueryError(QueryErrorKind.Syntax, { suffix: `${errorIndex}: '${suffix}'...` }, errorIndex, 0);
				case QueryErrorKind.NodeName: throw new QueryError(errorId, { word }, errorIndex, word.length);
				case QueryErrorKind.FieldName: throw new QueryError(errorId, { word }, errorIndex, word.length);
				case QueryErrorKind.CaptureName: throw new QueryError(errorId, { word }, errorIndex, word.length);
				case QueryErrorKind.PatternStructure: throw new QueryError(errorId, { suffix: `${errorIndex}: '${suffix}'...` }, errorIndex, 0);
			}
		}
		const stringCount = C._ts_query_string_count(address);
		const captureCount = C._ts_query_capture_count(address);
		const patternCount = C._ts_query_pattern_count(address);
		const captureNames = new Array(captureCount);
		const captureQuantifiers = new Array(patternCount);
		const stringValues = new Array(stringCount);
		for (let i2 = 0; i2 < captureCount; i2++) {
			const nameAddress = C._ts_query_capture_name_for_id(address, i2, TRANSFER_BUFFER);
			const nameLength = C.getValue(TRANSFER_BUFFER, "i32");
			captureNames[i2] = C.UTF8ToString(nameAddress, nameLength);
		}
		for (let i2 = 0; i2 < patternCount; i2++) {
			const captureQuantifiersArray = new Array(captureCount);
			for (let j = 0; j < captureCount; j++) {
				const quantifier = C._ts_query_capture_quantifier_for_id(address, i2, j);
				captureQuantifiersArray[j] = quantifier;
			}
			captureQuantifiers[i2] = captureQuantifiersArray;
		}
		for (let i2 = 0; i2 < stringCount; i2++) {
			const valueAddress = C._ts_query_string_value_for_id(address, i2, TRANSFER_BUFFER);
			const nameLength = C.getValue(TRANSFER_BUFFER, "i32");
			stringValues[i2] = C.UTF8ToString(valueAddress, nameLength);
		}
		const setProperties = new Array(patternCount);
		const assertedProperties = new Array(patternCount);
		const refutedProperties = new Array(patternCount);
		const predicates = new Array(patternCount);
		const textPredicates = new Array(patternCount);
		for (let i2 = 0; i2 < patternCount; i2++) {
			const predicatesAddress = C._ts_query_predicates_for_pattern(address, i2, TRANSFER_BUFFER);
			const stepCount = C.getValue(TRANSFER_BUFFER, "i32");
			predicates[i2] = [];
			textPredicates[i2] = [];
			const steps = new Array();
			let stepAddress = predicatesAddress;
			for (let j = 0; j < stepCount; j++) {
				const stepType = C.getValue(stepAddress, "i32");
				stepAddress += SIZE_OF_INT;
				const stepValueId = C.getValue(stepAddress, "i32");
				stepAddress += SIZE_OF_INT;
				parsePattern(i2, stepType, stepValueId, captureNames, stringValues, steps, textPredicates, predicates, setProperties, assertedProperties, refutedProperties);
			}
			Object.freeze(textPredicates[i2]);
			Object.freeze(predicates[i2]);
			Object.freeze(setProperties[i2]);
			Object.freeze(assertedProperties[i2]);
			Object.freeze(refutedProperties[i2]);
		}
		C._free(sourceAddress);
		this[0] = address;
		this.captureNames = captureNames;
		this.captureQuantifiers = captureQuantifiers;
		this.textPredicates = textPredicates;
		this.source = source;
		this.predicates = predicates;
		this.setProperties = setProperties;
		this.assertedProperties = assertedProperties;
		this.refutedProperties = refutedProperties;
		this.exceededMatchLimit = false;
		finalizer5?.register(this, address, this);
	}
	delete() {
		finalizer5?.unregister(this);
		C._ts_query_delete(this[0]);
		this[0] = 0;
	}
	matches(node, options = {}) {
		const startPosition = options.startPosition ?? ZERO_POINT;
		const endPosition = options.endPosition ?? ZERO_POINT;
		const startIndex = options.startIndex ?? 0;
		const endIndex = options.endIndex ?? 0;
		const startContainingPosition = options.startContainingPosition ?? ZERO_POINT;
		const endContainingPosition = options.endContainingPosition ?? ZERO_POINT;
		const startContainingIndex = options.startContainingIndex ?? 0;
		const endContainingIndex = options.endContainingIndex ?? 0;
		const matchLimit = options.matchLimit ?? 0xffffffff;
		const maxStartDepth = options.maxStartDepth ?? 0xffffffff;
		const progressCallback = options.progressCallback;
		if (typeof matchLimit !== "number") throw new Error("Arguments must be numbers");
		this.matchLimit = matchLimit;
		if (endIndex !== 0 && startIndex > endIndex) throw new Error("`startIndex` cannot be greater than `endIndex`");
		if (endPosition !== ZERO_POINT && (startPosition.row > endPosition.row || startPosition.row === endPosition.row && startPosition.column > endPosition.column)) throw new Error("`startPosition` cannot be greater than `endPosition`");
		if (endContainingIndex !== 0 && startContainingIndex > endContainingIndex) throw new Error("`startContainingIndex` cannot be greater than `endContainingIndex`");
		if (endContainingPosition !== ZERO_POINT && (startContainingPosition.row > endContainingPosition.row || startContainingPosition.row === endContainingPosition.row && startContainingPosition.column > endContainingPosition.column)) throw new Error("`startContainingPosition` cannot be greater than `endContainingPosition`");
		if (progressCallback) C.currentQueryProgressCallback = progressCallback;
		marshalNode(node);
		C._ts_query_matches_wasm(this[0], node.tree[0], startPosition.row, startPosition.column, endPosition.row, endPosition.column, startIndex, endIndex, startContainingPosition.row, startContainingPosition.column, endContainingPosition.row, endContainingPosition.column, startContainingIndex, endContainingIndex, matchLimit, maxStartDepth);
		const rawCount = C.getValue(TRANSFER_BUFFER, "i32");
		const startAddress = C.getValue(TRANSFER_BUFFER + SIZE_OF_INT, "i32");
		const didExceedMatchLimit = C.getValue(TRANSFER_BUFFER + 2 * SIZE_OF_INT, "i32");
		const result = new Array(rawCount);
		this.exceededMatchLimit = Boolean(didExceedMatchLimit);
		let filteredCount = 0;
		let address = startAddress;
		for (let i2 = 0; i2 < rawCount; i2++) {
			const patternIndex = C.getValue(address, "i32");
			address += SIZE_OF_INT;
			const captureCount = C.getValue(address, "i32");
			address += SIZE_OF_INT;
			const captures = new Array(captureCount);
			address = unmarshalCaptures(this, node.tree, address, patternIndex, captures);
			if (this.textPredicates[patternIndex].every((p) => p(captures))) {
				result[filteredCount] = {
					patternIndex,
					captures
				};
				const setProperties = this.setProperties[patternIndex];
				result[filteredCount].setProperties = setProperties;
				const assertedProperties = this.assertedProperties[patternIndex];
				result[filteredCount].assertedProperties = assertedProperties;
				const refutedProperties = this.refutedProperties[patternIndex];
				result[filteredCount].refutedProperties = refutedProperties;
				filteredCount++;
			}
		}
		result.length = filteredCount;
		C._free(startAddress);
		C.currentQueryProgressCallback = null;
		return result;
	}
	captures(node, options = {}) {
		const startPosition = options.startPosition ?? ZERO_POINT;
		const endPosition = options.endPosition ?? ZERO_POINT;
		const startIndex = options.startIndex ?? 0;
		const endIndex = options.endIndex ?? 0;
		const startContainingPosition = options.startContainingPosition ?? ZERO_POINT;
		const endContainingPosition = options.endContainingPosition ?? ZERO_POINT;
		const startContainingIndex = options.startContainingIndex ?? 0;
		const endContainingIndex = options.endContainingIndex ?? 0;
		const matchLimit = options.matchLimit ?? 0xffffffff;
		const maxStartDepth = options.maxStartDepth ?? 0xffffffff;
		const progressCallback = options.progressCallback;
		if (typeof matchLimit !== "number") throw new Error("Arguments must be numbers");
		this.matchLimit = matchLimit;
		if (endIndex !== 0 && startIndex > endIndex) throw new Error("`startIndex` cannot be greater than `endIndex`");
		if (endPosition !== ZERO_POINT && (startPosition.row > endPosition.row || startPosition.row === endPosition.row && startPosition.column > endPosition.column)) throw new Error("`startPosition` cannot be greater than `endPosition`");
		if (endContainingIndex !== 0 && startContainingIndex > endContainingIndex) throw new Error("`startContainingIndex` cannot be greater than `endContainingIndex`");
		if (endContainingPosition !== ZERO_POINT && (startContainingPosition.row > endContainingPosition.row || startContainingPosition.row === endContainingPosition.row && startContainingPosition.column > endContainingPosition.column)) throw new Error("`startContainingPosition` cannot be greater than `endContainingPosition`");
		if (progressCallback) C.currentQueryProgressCallback = progressCallback;
		marshalNode(node);
		C._ts_query_captures_wasm(this[0], node.tree[0], startPosition.row, startPosition.column, endPosition.row, endPosition.column, startIndex, endIndex, startContainingPosition.row, startContainingPosition.column, endContainingPosition.row, endContainingPosition.column, startContainingIndex, endContainingIndex, matchLimit, maxStartDepth);
		const count = C.getValue(TRANSFER_BUFFER, "i32");
		const startAddress = C.getValue(TRANSFER_BUFFER + SIZE_OF_INT, "i32");
		const didExceedMatchLimit = C.getValue(TRANSFER_BUFFER + 2 * SIZE_OF_INT, "i32");
		const result = new Array();
		this.exceededMatchLimit = Boolean(didExceedMatchLimit);
		const captures = new Array();
		let address = startAddress;
		for (let i2 = 0; i2 < count; i2++) {
			const patternIndex = C.getValue(address, "i32");
			address += SIZE_OF_INT;
			const captureCount = C.getValue(address, "i32");
			address += SIZE_OF_INT;
			const captureIndex = C.getValue(address, "i32");
			address += SIZE_OF_INT;
			captures.length = captureCount;
			address = unmarshalCaptures(this, node.tree, address, patternIndex, captures);
			if (this.textPredicates[patternIndex].every((p) => p(captures))) {
				const capture = captures[captureIndex];
				capture.setProperties = this.setProperties[patternIndex];
				capture.assertedProperties = this.assertedProperties[patternIndex];
				capture.refutedProperties = this.refutedProperties[patternIndex];
				result.push(capture);
			}
		}
		C._free(startAddress);
		C.currentQueryProgressCallback = null;
		return result;
	}
	predicatesForPattern(patternIndex) {
		return this.predicates[patternIndex];
	}
	disableCapture(captureName) {
		const captureNameLength = C.lengthBytesUTF8(captureName);
		const captureNameAddress = C._malloc(captureNameLength + 1);
		C.stringToUTF8(captureName, captureNameAddress, captureNameLength + 1);
		C._ts_query_disable_capture(this[0], captureNameAddress, captureNameLength);
		C._free(captureNameAddress);
	}
	disablePattern(patternIndex) {
		if (patternIndex >= this.predicates.length) throw new Error(`Pattern index is ${patternIndex} but the pattern count is ${this.predicates.length}`);
		C._ts_query_disable_pattern(this[0], patternIndex);
	}
	didExceedMatchLimit() {
		return this.exceededMatchLimit;
	}
	startIndexForPattern(patternIndex) {
		if (patternIndex >= this.predicates.length) throw new Error(`Pattern index is ${patternIndex} but the pattern count is ${this.predicates.length}`);
		const byteOffset = C._ts_query_start_byte_for_pattern(this[0], patternIndex);
		return indexForByteOffset(this.source, byteOffset);
	}
	endIndexForPattern(patternIndex) {
		if (patternIndex >= this.predicates.length) throw new Error(`Pattern index is ${patternIndex} but the pattern count is ${this.predicates.length}`);
		const byteOffset = C._ts_query_end_byte_for_pattern(this[0], patternIndex);
		return indexForByteOffset(this.source, byteOffset);
	}
	patternCount() {
		return C._ts_query_pattern_count(this[0]);
	}
	captureIndexForName(captureName) {
		return this.captureNames.indexOf(captureName);
	}
	isPatternRooted(patternIndex) {
		return C._ts_query_is_pattern_rooted(this[0], patternIndex) === 1;
	}
	isPatternNonLocal(patternIndex) {
		return C._ts_query_is_pattern_non_local(this[0], patternIndex) === 1;
	}
	isPatternGuaranteedAtStep(index) {
		const byteOffset = C.lengthBytesUTF8(this.source.slice(0, index));
		return C._ts_query_is_pattern_guaranteed_at_step(this[0], byteOffset) === 1;
	}
};
// src/python/concrete.ts
const MAX_NESTING = 200;
const MAX_TREE_DEPTH = 1e3;
const OPENING = new Set([
	"(",
	"[",
	"{"
]);
const CLOSING = new Set([
	")",
	"]",
	"}"
]);
const LEAVES = new Set([
	"identifier",
	"string_content",
	"string_start",
	"string_end",
	"integer",
	"comment"
]);
const PLAIN_PUNCTUATION = new Set([
	"argument_list",
	"keyword_argument",
	"attribute",
	"list",
	"tuple",
	"dictionary",
	"pair"
]);
const NO_CHILDREN = [];
function copyTree(tree, text) {
	const { types, fields } = tree.language;
	const hasError = tree.rootNode.hasError;
	const cursor = tree.walk();
	const comments = [];
	const errors = [];
	const ancestors = [];
	const lineAt = lineCounter(text);
	let brackets = 0;
	const visit = () => {
		const typeId = cursor.nodeTypeId;
		const type = types[typeId] ?? cursor.nodeType;
		const named = type === "ERROR" || isNamed(tree, typeId);
		const parent = ancestors.at(-1);
		if (!named) brackets += OPENING.has(type) ? 1 : CLOSING.has(type) ? -1 : 0;
		if (brackets > MAX_NESTING || ancestors.length > MAX_TREE_DEPTH) throw new UnreadableSource(`nests deeper than the limit of ${MAX_NESTING} levels`, parent?.line);
		const faulty = hasError && (type === "ERROR" || cursor.nodeIsMissing);
		if (!named && !faulty && parent && PLAIN_PUNCTUATION.has(parent.type)) return void 0;
		const [start, end] = [cursor.startIndex, cursor.endIndex];
		const line = lineAt(start);
		const plainString = type === "string" && !/^\w?[ft]/i.test(text.slice(start, start + 2));
		const opens = named && !LEAVES.has(type) && (hasError || !plainString);
		const node = {
			start,
			end,
			line,
			type,
			named,
			field: fields[cursor.currentFieldId] ?? null,
			children: opens ? [] : NO_CHILDREN
		};
		if (faulty) errors.push({
			start,
			end,
			line
		});
		if (type === "comment") for (const comment of commentsIn(text, node)) comments.push(comment);
		else if (type !== "line_continuation") parent?.children.push(node);
		return opens ? node : void 0;
	};
	try {
		const root = visit();
		for (let node = root;; node = visit()) {
			if (node && cursor.gotoFirstChild()) {
				ancestors.push(node);
				continue;
			}
			while (!cursor.gotoNextSibling()) {
				if (!cursor.gotoParent()) {
					if (hasError && errors.length === 0) errors.push({
						start: 0,
						end: 0,
						line: 1
					});
					return {
						root,
						comments,
						errors
					};
				}
				ancestors.pop();
			}
		}
	} finally {
		cursor.delete();
	}
}
function commentsIn(text, { start, end, line }) {
	return [...text.slice(start, end).matchAll(/#.*/g)].map(({ 0: comment, index }, position) => ({
		start: start + index,
		end: start + index + comment.length,
		line: line + position,
		text: comment.trimEnd()
	}));
}
const namedTypes = [];
function isNamed(tree, typeId) {
	namedTypes[typeId] ??= tree.language.nodeTypeIsNamed(typeId);
	return namedTypes[typeId];
}
function lineCounter(text) {
	const lineEnd = /\r\n?|\n/g;
	const nextLineStart = () => lineEnd.test(text) ? lineEnd.lastIndex : Number.POSITIVE_INFINITY;
	let line = 1;
	let next = nextLineStart();
	return (offset) => {
		for (; offset >= next; next = nextLineStart()) line++;
		return line;
	};
}
// src/python/convert.ts
function convertModule(tree, text) {
	const { root, comments, errors } = copyTree(tree, text);
	return {
		body: new Converter(text).block(root),
		comments,
		errors
	};
}
const spanOf = ({ start, end, line }) => ({
	start,
	end,
	line
});
const namedIn = (node) => node?.children.filter((child) => child.named) ?? [];
const fieldOf = (node, field) => node.children.find((child) => child.field === field);
const fieldsOf$1 = (node, field) => node.children.filter((child) => child.field === field && child.named);
function formOf({ type, children }) {
	const words = children.filter((child) => !child.named).map((child) => child.type);
	return type === "ERROR" ? "error" : words.join(" ") || type;
}
const CLAUSE = /^(elif|else|except|except_group|finally|case)_clause$/;
const isStatement$1 = ({ type }) => /_(statement|definition)$/.test(type) || CLAUSE.test(type);
var Converter = class {
	text;
	constructor(text) {
		this.text = text;
	}
	block(node) {
		return namedIn(node).map((child) => this.statement(child));
	}
	source(node) {
		return node ? this.text.slice(node.start, node.end) : "";
	}
	statement(node, decorators = [], span = spanOf(node)) {
		switch (node.type) {
			case "import_statement":
			case "import_from_statement":
			case "future_import_statement": return this.import(node);
			case "expression_statement": {
				const [first, ...more] = namedIn(node);
				if (first?.type === "assignment" || first?.type === "augmented_assignment") return this.assignment(first);
				const value = more.length ? this.sequence("tuple", node) : this.expression(first, node);
				return {
					...span,
					kind: "expression",
					value
				};
			}
			case "decorated_definition": {
				const definition = fieldOf(node, "definition");
				const listed = node.children.filter((child) => child.type === "decorator").map((child) => this.inner(child));
				return definition ? this.statement(definition, listed, span) : this.keywordStatement(node);
			}
			case "function_definition": {
				const [name, parameters] = [this.source(fieldOf(node, "name")), this.parameters(node)];
				return {
					...span,
					kind: "function",
					name,
					decorators,
					parameters,
					body: this.body(node)
				};
			}
			case "class_definition": {
				const [name, bases] = [this.source(fieldOf(node, "name")), this.arguments(fieldOf(node, "superclasses")).args];
				return {
					...span,
					kind: "class",
					name,
					decorators,
					bases,
					body: this.body(node)
				};
			}
			case "for_statement": {
				const [target, iterable] = [this.field(node, "left"), this.field(node, "right")];
				return {
					...span,
					kind: "for",
					target,
					iterable,
					body: this.body(node)
				};
			}
			default: return this.keywordStatement(node);
		}
	}
	body(node) {
		return node.children.flatMap((child) => {
			if (child.type === "block") return this.block(child);
			return isStatement$1(child) ? [this.statement(child)] : [];
		});
	}
	keywordStatement(node) {
		const values = namedIn(node).filter((child) => child.type !== "block" && !isStatement$1(child)).flatMap((child) => child.type === "with_clause" ? namedIn(child).flatMap(namedIn) : [child]).map((child) => this.expression(child, node));
		const keyword = isStatement$1(node) ? node.type.replace(/_.*/, "") : "error";
		return {
			...spanOf(node),
			kind: "keyword",
			keyword,
			values,
			body: this.body(node)
		};
	}
	import(node) {
		const dotted = (part) => this.source(part).replace(/[\s\\]/g, "");
		const names = node.children.filter((child) => child.field === "name" && child.named || child.type === "wildcard_import").map((child) => child.type === "aliased_import" ? {
			name: dotted(fieldOf(child, "name")),
			alias: dotted(fieldOf(child, "alias"))
		} : {
			name: dotted(child),
			alias: null
		});
		const from = node.type === "import_statement" ? null : dotted(fieldOf(node, "module_name")) || "__future__";
		return {
			...spanOf(node),
			kind: "import",
			from,
			names
		};
	}
	assignment(node) {
		const targets = [this.field(node, "left")];
		let right = fieldOf(node, "right");
		for (; right?.type === "assignment"; right = fieldOf(right, "right")) targets.push(this.field(right, "left"));
		if (!right) return {
			...spanOf(node),
			kind: "keyword",
			keyword: "annotation",
			values: [],
			body: []
		};
		const operator = this.source(fieldOf(node, "operator")) || "=";
		return {
			...spanOf(node),
			kind: "assign",
			targets,
			operator,
			value: this.expression(right, node)
		};
	}
	parameters(owner) {
		return namedIn(fieldOf(owner, "parameters")).filter((node) => !node.type.endsWith("_separator")).map((node) => ({
			name: this.source(/^(typed|default)_/.test(node.type) ? node.children[0] : node),
			fallback: fieldOf(node, "value") ? this.field(node, "value") : null
		}));
	}
	field(node, field) {
		return this.expression(fieldOf(node, field), node);
	}
	inner(node) {
		const [first, ...more] = namedIn(node);
		return more.length ? this.other(node) : this.expression(first, node);
	}
	expression(node, parent) {
		if (!node) return {
			...spanOf(parent),
			kind: "other",
			form: "error",
			operands: []
		};
		const { start, end, line } = node;
		switch (node.type) {
			case "identifier": return {
				start,
				end,
				line,
				kind: "name",
				name: this.source(node)
			};
			case "string": return this.string(node, [node]);
			case "concatenated_string": return this.string(node, namedIn(node));
			case "integer":
			case "float": return {
				start,
				end,
				line,
				kind: "number",
				text: canonicalNumber(this.source(node))
			};
			case "true":
			case "false":
			case "none": return {
				start,
				end,
				line,
				kind: "constant",
				value: node.type === "none" ? null : node.type === "true"
			};
			case "unary_operator": {
				const operand = this.field(node, "argument");
				const operator = this.source(fieldOf(node, "operator"));
				if (operand.kind === "number" && operator === "-") return {
					start,
					end,
					line,
					kind: "number",
					text: `-${operand.text}`
				};
				return {
					start,
					end,
					line,
					kind: "other",
					form: operator,
					operands: [operand]
				};
			}
			case "attribute": {
				const name = this.source(fieldOf(node, "attribute"));
				return {
					start,
					end,
					line,
					kind: "attribute",
					object: this.field(node, "object"),
					name
				};
			}
			case "call": return {
				start,
				end,
				line,
				kind: "call",
				callee: this.field(node, "function"),
				...this.arguments(fieldOf(node, "arguments"))
			};
			case "list":
			case "list_pattern": return this.sequence("list", node);
			case "tuple":
			case "tuple_pattern":
			case "expression_list":
			case "pattern_list": return this.sequence("tuple", node);
			case "set": return this.sequence("set", node);
			case "dictionary": return {
				start,
				end,
				line,
				kind: "dict",
				entries: namedIn(node).map((entry) => this.dictEntry(entry))
			};
			case "subscript": {
				const indexes = fieldsOf$1(node, "subscript").map((index) => this.expression(index, node));
				return {
					start,
					end,
					line,
					kind: "subscript",
					object: this.field(node, "value"),
					indexes
				};
			}
			case "list_splat":
			case "list_splat_pattern": return {
				start,
				end,
				line,
				kind: "starred",
				value: this.inner(node)
			};
			case "parenthesized_expression":
			case "as_pattern_target": return this.inner(node);
			case "binary_operator":
			case "boolean_operator": return {
				start,
				end,
				line,
				kind: "binary",
				operator: this.source(fieldOf(node, "operator")),
				left: this.field(node, "left"),
				right: this.field(node, "right")
			};
			case "conditional_expression": {
				const part = (index) => this.expression(namedIn(node)[index], node);
				return {
					start,
					end,
					line,
					kind: "conditional",
					whenTrue: part(0),
					test: part(1),
					whenFalse: part(2)
				};
			}
			case "slice": return this.other(node, node.children.map((child) => child.named ? "_" : child.type).join(""));
			case "lambda": return {
				start,
				end,
				line,
				kind: "lambda",
				parameters: this.parameters(node),
				body: this.field(node, "body")
			};
			case "list_comprehension":
			case "set_comprehension":
			case "dictionary_comprehension":
			case "generator_expression": return this.comprehension(node);
			default: return this.other(node);
		}
	}
	other(node, form = formOf(node)) {
		return {
			...spanOf(node),
			kind: "other",
			form,
			operands: namedIn(node).map((child) => this.expression(child, node))
		};
	}
	sequence(kind, node) {
		return {
			...spanOf(node),
			kind,
			items: namedIn(node).map((item) => this.expression(item, node))
		};
	}
	dictEntry(node) {
		if (node.type !== "pair") return {
			key: null,
			value: this.inner(node)
		};
		return {
			key: this.field(node, "key"),
			value: this.field(node, "value")
		};
	}
	arguments(list) {
		if (list?.type === "generator_expression") return {
			args: [this.comprehension(list)],
			keywords: []
		};
		const args = [];
		const keywords = [];
		for (const node of namedIn(list)) if (node.type === "dictionary_splat") keywords.push({
			name: null,
			value: this.inner(node)
		});
		else if (node.type !== "keyword_argument") args.push(this.expression(node, node));
		else keywords.push({
			name: this.source(fieldOf(node, "name")),
			value: this.field(node, "value")
		});
		return {
			args,
			keywords
		};
	}
	comprehension(node) {
		const body = fieldOf(node, "body");
		const clauses = (type) => node.children.filter((child) => child.type === type);
		return {
			...spanOf(node),
			kind: "comprehension",
			form: node.type.replace(/_.*/, ""),
			results: body?.type === "pair" ? [this.field(body, "key"), this.field(body, "value")] : [this.field(node, "body")],
			loops: clauses("for_in_clause").map((loop) => ({
				target: this.field(loop, "left"),
				iterable: this.field(loop, "right")
			})),
			conditions: clauses("if_clause").map((condition) => this.inner(condition))
		};
	}
	string({ start, end, line }, literals) {
		const pieces = [];
		const parts = [];
		for (const literal of literals) {
			const [, prefix = "", quote] = /^(\w*)("""|'''|"|')/.exec(this.text.slice(literal.start, literal.start + 6)) ?? [];
			if (!quote) return this.expression(void 0, literal);
			let from = literal.start + prefix.length + quote.length;
			const to = Math.max(from, literal.end - quote.length);
			pieces.push({
				start: from,
				end: to,
				line: literal.line,
				prefix,
				quote
			});
			for (const slot of literal.children.filter((child) => child.type === "interpolation")) {
				parts.push(unescapeString(this.text.slice(from, slot.start), prefix), this.interpolation(slot));
				from = slot.end;
			}
			parts.push(unescapeString(this.text.slice(from, to), prefix));
		}
		if (parts.length > pieces.length) return {
			start,
			end,
			line,
			kind: "fstring",
			parts
		};
		const string = {
			start,
			end,
			line,
			kind: "string",
			value: parts.join(""),
			pieces: pieces.slice()
		};
		return pieces.some(({ prefix }) => /b/i.test(prefix)) ? {
			...string,
			bytes: true
		} : string;
	}
	interpolation(node) {
		const value = this.field(node, "expression");
		const form = this.text.slice(fieldOf(node, "expression")?.end ?? node.start, node.end - 1).trim();
		return form ? {
			...spanOf(node),
			kind: "other",
			form,
			operands: [value]
		} : value;
	}
};
// src/python/parser.ts
const MAX_PROGRESS_REPORTS = 9e4;
const MAX_MILLISECONDS_WITH_ERRORS = 3e3;
const MAX_MILLISECONDS = 3e4;
let parser;
async function startParser(runtime, grammar) {
	await Parser.init({ wasmBinary: runtime });
	const language = await Language.load(grammar);
	parser = new Parser().setLanguage(language);
}
function parseModule(text) {
	if (!parser) throw new Error("The Python parser was used before it was started.");
	const started = Date.now();
	let [reports, metError] = [0, false];
	const tree = parser.parse(asTheGrammarLikesIt(text), null, { progressCallback: ({ hasError }) => {
		metError ||= hasError;
		const limit = metError ? MAX_MILLISECONDS_WITH_ERRORS : MAX_MILLISECONDS;
		return ++reports > MAX_PROGRESS_REPORTS || Date.now() - started > limit;
	} });
	if (!tree) {
		parser.reset();
		throw new UnreadableSource(metError ? "has too many syntax errors to be parsed" : "holds too much code to be parsed");
	}
	try {
		return convertModule(tree, text);
	} finally {
		tree.delete();
	}
}
function asTheGrammarLikesIt(text) {
	return text.replace(/\r(?!\n)/g, "\n").replace(/(?<=^|\n)([ \t]*#[^\r\n]*)(\r?\n)(?=[ \t]*#)/g, (_, comment, end) => comment + " ".repeat(end.length));
}
// src/python/file.ts
const NO_SOURCE = {
	text: "",
	encoding: "utf-8",
	byteOffset: () => 0
};
const NO_MODULE = {
	body: [],
	comments: [],
	errors: []
};
const files = new WeakMap();
var PythonFile = class PythonFile {
	bytes;
	#source;
	#module;
	#problem;
	constructor(bytes) {
		this.bytes = bytes;
	}
	static of(bytes) {
		const file = files.get(bytes) ?? new PythonFile(bytes);
		files.set(bytes, file);
		return file;
	}
	get text() {
		return this.source.text;
	}
	get module() {
		this.#module ??= this.attempt(() => parseModule(this.text), NO_MODULE);
		return this.#module;
	}
	get problem() {
		return this.module && this.#problem;
	}
	slice({ start, end }) {
		return this.text.slice(start, end);
	}
	escape(value) {
		return escapeString(value, this.source.encoding !== "utf-8");
	}
	setString(literal, value) {
		return literal.pieces.map(({ start, end, prefix, quote }, index) => {
			const text = index ? "" : this.escape(value);
			return /[rf]/i.test(prefix) && /[\\{}]/.test(text) ? {
				start: start - quote.length - prefix.length,
				end,
				text: quote + text
			} : {
				start,
				end,
				text
			};
		});
	}
	edited(edits) {
		const chunks = [];
		let offset = 0;
		for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
			chunks.push(this.bytes.subarray(offset, this.source.byteOffset(edit.start)), Buffer.from(edit.text));
			offset = this.source.byteOffset(edit.end);
		}
		return Buffer.concat([...chunks, this.bytes.subarray(offset)]);
	}
	get source() {
		this.#source ??= this.attempt(() => decodeSource(this.bytes), NO_SOURCE);
		return this.#source;
	}
	attempt(read, otherwise) {
		try {
			return read();
		} catch (error) {
			if (!(error instanceof UnreadableSource)) throw error;
			this.#problem = error;
			return otherwise;
		}
	}
};
// src/python/syntax.ts
const STATEMENTS = new Set([
	"import",
	"assign",
	"expression",
	"function",
	"class",
	"for",
	"keyword"
]);
function isStatement(node) {
	return STATEMENTS.has(node.kind);
}
function childrenOf(node) {
	switch (node.kind) {
		case "string":
		case "number":
		case "constant":
		case "name":
		case "import": return [];
		case "fstring": return node.parts.filter((part) => typeof part !== "string");
		case "attribute": return [node.object];
		case "call": return [
			node.callee,
			...node.args,
			...node.keywords.map((keyword) => keyword.value)
		];
		case "list":
		case "tuple":
		case "set": return node.items;
		case "dict": return node.entries.flatMap(({ key, value }) => key ? [key, value] : [value]);
		case "subscript": return [node.object, ...node.indexes];
		case "starred":
		case "expression": return [node.value];
		case "binary": return [node.left, node.right];
		case "conditional": return [
			node.whenTrue,
			node.test,
			node.whenFalse
		];
		case "lambda": return [...fallbacks(node.parameters), node.body];
		case "comprehension": return [
			...node.loops.flatMap((loop) => [loop.iterable, loop.target]),
			...node.conditions,
			...node.results
		];
		case "other": return node.operands;
		case "assign": return [...node.targets, node.value];
		case "function": return [
			...node.decorators,
			...fallbacks(node.parameters),
			...node.body
		];
		case "class": return [
			...node.decorators,
			...node.bases,
			...node.body
		];
		case "for": return [
			node.target,
			node.iterable,
			...node.body
		];
		case "keyword": return [...node.values, ...node.body];
	}
}
function fallbacks(parameters) {
	return parameters.flatMap((parameter) => parameter.fallback ?? []);
}
function* walk(roots) {
	const pending = roots.toReversed();
	for (let node = pending.pop(); node; node = pending.pop()) {
		yield node;
		for (const child of childrenOf(node).toReversed()) pending.push(child);
	}
}
function* statementsInScope(body) {
	for (const statement of body) {
		yield statement;
		if (statement.kind === "keyword" || statement.kind === "for") yield* statementsInScope(statement.body);
	}
}
function dottedName(expression) {
	if (expression.kind === "name") return expression.name;
	if (expression.kind !== "attribute") return void 0;
	const object = dottedName(expression.object);
	return object && `${object}.${expression.name}`;
}
function stringValue(expression) {
	return expression?.kind === "string" ? expression.value : void 0;
}
function sequenceItems(node) {
	return node?.kind === "list" || node?.kind === "tuple" ? node.items : void 0;
}
function argumentOf(call, position, keyword) {
	return call.keywords.find(({ name }) => name === keyword)?.value ?? call.args[position];
}
function assignedValue(body, name) {
	return body.findLast((statement) => assigns(statement, name))?.value;
}
function assigns(statement, name) {
	return statement.kind === "assign" && statement.operator === "=" && statement.targets.some((target) => dottedName(target) === name);
}
const LAYOUT_KEYS = new Set([
	"start",
	"end",
	"line",
	"pieces"
]);
function fingerprint(code, leaveOut) {
	const counts = (statement) => !(statement.kind === "expression" && statement.value.kind === "string") && !leaveOut?.(statement);
	return JSON.stringify({ body: code }, (key, value) => {
		if (LAYOUT_KEYS.has(key)) return void 0;
		return key === "body" && Array.isArray(value) ? value.filter(counts) : value;
	});
}
// src/python/imports.ts
function importsIn(body) {
	const imports = new Map();
	for (const statement of statementsInScope(body)) {
		if (statement.kind !== "import") continue;
		for (const { name, alias } of statement.names) if (statement.from !== null) imports.set(alias ?? name, importedName(statement.from, name));
		else if (alias) imports.set(alias, name);
		else imports.set(firstPart(name), firstPart(name));
	}
	return imports;
}
function qualifiedName(expression, imports) {
	const written = dottedName(expression);
	if (written === void 0) return void 0;
	const origin = imports.get(firstPart(written));
	return origin && origin + written.slice(firstPart(written).length);
}
function importedName(from, name) {
	return (from?.replace(/[^.]$/, "$&.") ?? "") + name;
}
function firstPart(dotted) {
	return dotted.split(".", 1)[0] ?? dotted;
}
// src/django/graph/header.ts
const LISTS = new Map([
	["dependencies", "dependencies"],
	["run_before", "runBefore"],
	["replaces", "replaces"]
]);
const CONFLICT_MARKER = /^(<{7,}|>{7,})(?: |$)/gm;
function migrationClass(file) {
	return file.module.body.findLast((statement) => statement.kind === "class" && statement.name === "Migration");
}
function migrationAttribute(file, name) {
	return assignedValue(migrationClass(file)?.body ?? [], name);
}
function parseHeader(file) {
	const definition = migrationClass(file);
	const unreadable = whyUnreadable(file, definition);
	const reader = new HeaderReader(file);
	if (definition && !unreadable) reader.readClass(definition);
	const references = (list) => reader.sites.filter((site) => site.list === list).map((site) => site.reference);
	return {
		header: {
			dependencies: references("dependencies"),
			runBefore: references("runBefore"),
			replaces: references("replaces"),
			swappable: reader.swappable,
			gaps: reader.gaps,
			...unreadable && { unreadable }
		},
		sites: reader.sites
	};
}
function whyUnreadable(file, definition) {
	if (file.problem) return {
		cause: file.problem.message,
		line: file.problem.line
	};
	const { body, errors } = file.module;
	const within = (offset, spans) => spans.some((span) => span.start <= offset && offset <= span.end);
	if (errors.length > 0) {
		const strings = [...walk(body)].filter((node) => node.kind === "string");
		const marker = [...file.text.matchAll(CONFLICT_MARKER)].find(({ index }) => !within(index, strings));
		if (marker) return {
			cause: "holds git conflict markers",
			line: file.text.slice(0, marker.index).split("\n").length
		};
		const functions = [...walk(body)].filter((node) => node.kind === "function");
		const fatal = errors.find((error) => !definition || !within(error.end, functions) || !within(error.start, functions));
		if (fatal) return {
			cause: "has a syntax error",
			line: fatal.line
		};
	}
	return definition ? void 0 : {
		cause: "defines no Migration class",
		line: 1
	};
}
var HeaderReader = class {
	file;
	sites = [];
	swappable = [];
	gaps = [];
	constructor(file) {
		this.file = file;
	}
	readClass(definition) {
		const { body } = this.file.module;
		this.readScope(definition.body, "");
		this.readScope(body.slice(body.indexOf(definition) + 1), "Migration.");
		for (const method of definition.body.filter((statement) => statement.kind === "function")) {
			for (const node of walk(method.body)) {
				const list = node.kind === "attribute" && dottedName(node.object) === "self" && LISTS.get(node.name);
				if (list && method.name === "__init__") this.gaps.push({
					list,
					line: node.line
				});
			}
			const list = LISTS.get(method.name);
			if (list) this.gaps.push({
				list,
				line: method.line
			});
		}
		if (definition.bases.some((base) => !/(^|\.)migrations\.(migration\.)?Migration$/.test(this.name(base))) && !assignedValue(definition.body, "dependencies")) this.gaps.push({
			list: "dependencies",
			line: definition.line
		});
	}
	name(expression) {
		return qualifiedName(expression, importsIn(this.file.module.body)) ?? dottedName(expression) ?? "";
	}
	readScope(body, prefix) {
		const listOf = (expression) => {
			const name = dottedName(expression);
			return name?.startsWith(prefix) ? LISTS.get(name.slice(prefix.length)) : void 0;
		};
		const unconditional = new Set(body);
		for (const statement of statementsInScope(body)) {
			const conditional = !unconditional.has(statement);
			if (statement.kind === "assign") for (const target of statement.targets) {
				const list = listOf(target);
				if (list) this.assign(list, statement, conditional, listOf);
				else for (const node of walk([target])) this.overwrite(node.kind === "name" || node.kind === "attribute" ? listOf(node) : void 0, node.line);
			}
			else if (statement.kind === "expression" && statement.value.kind === "call") {
				const { callee, args } = statement.value;
				const list = callee.kind === "attribute" && listOf(callee.object);
				if (!list) continue;
				const added = args.at(-1);
				if (added && callee.name === "extend") this.readList(list, added, conditional);
				else if (added && ["append", "insert"].includes(callee.name)) this.readItem(list, added, conditional);
				else this.overwrite(list, statement.line);
			}
		}
	}
	assign(list, { operator, value }, conditional, listOf) {
		if (operator !== "=") this.readList(list, value, conditional);
		else if (value.kind === "binary" && listOf(value.left) === list) this.readList(list, value.right, conditional);
		else {
			if (conditional) this.makeConditional(list);
			else this.forget(list);
			this.readList(list, value, conditional);
		}
	}
	overwrite(list, line) {
		if (!list) return;
		this.makeConditional(list);
		this.gaps.push({
			list,
			line
		});
	}
	makeConditional(list) {
		this.sites = this.sites.map((site) => site.list === list ? {
			...site,
			reference: {
				...site.reference,
				conditional: true
			}
		} : site);
	}
	forget(list) {
		this.sites = this.sites.filter((site) => site.list !== list);
		this.gaps = this.gaps.filter((gap) => gap.list !== list);
		if (list === "dependencies") this.swappable = [];
	}
	readList(list, value, conditional) {
		if (value.kind === "list" || value.kind === "tuple" || value.kind === "set") for (const item of value.items) this.readItem(list, item, conditional);
		else if (value.kind === "binary" && value.operator === "+") for (const side of [value.left, value.right]) this.readList(list, side, conditional);
		else if (value.kind === "conditional") for (const side of [value.whenTrue, value.whenFalse]) this.readList(list, side, true);
		else if (value.kind !== "constant") this.gaps.push({
			list,
			line: value.line
		});
	}
	readItem(list, item, conditional) {
		const [first, literal, extra] = sequenceItems(item) ?? [];
		const label = extra ? void 0 : stringValue(first);
		const swappable = list === "dependencies" && item.kind === "call" && this.readSwappable(item);
		if (swappable) this.swappable.push(swappable);
		else if (item.kind === "starred") this.readList(list, item.value, conditional);
		else if (item.kind === "conditional") for (const side of [item.whenTrue, item.whenFalse]) this.readItem(list, side, true);
		else if (label !== void 0 && literal?.kind === "string") this.sites.push({
			list,
			literal,
			reference: {
				label,
				name: literal.value,
				...conditional && { conditional }
			}
		});
		else this.gaps.push({
			list,
			line: item.line,
			...label !== void 0 && { label }
		});
	}
	readSwappable(call) {
		const callee = this.name(call.callee);
		if (/(^|\.)swappable_dependency$/.test(callee)) {
			const model = argumentOf(call, 0, "value");
			if (model?.kind === "string") return { label: model.value.split(".")[0] };
			return model?.kind === "attribute" ? { setting: model.name } : {};
		}
		if (callee !== "swapper.dependency") return void 0;
		const label = stringValue(argumentOf(call, 0, "app_label"));
		const model = stringValue(argumentOf(call, 1, "model"));
		return label && model ? {
			setting: `${label}_${model}_MODEL`.toUpperCase(),
			label
		} : {};
	}
};
// src/python/lines.ts
const PLAIN = String.raw`[^"'#()[\]{}\\]*`;
const PLAIN_IN_LINE = String.raw`[^"'#()[\]{}\\\n]*`;
const ANY_STRING = stringPattern("closed");
function bracketed(depth) {
	const nested = depth > 1 ? `|${bracketed(depth - 1)}` : "";
	return String.raw`[([{]${PLAIN}(?:(?:${ANY_STRING}|#[^\n]*\n${nested})${PLAIN})*[)\]}]`;
}
const NO_CODE = String.raw`[ \t]*(?:#[^\n]*|\r)?(?:\n|$)`;
function logicalLine(depth) {
	return String.raw`${PLAIN_IN_LINE}(?:(?:${ANY_STRING}|${bracketed(depth)})${PLAIN_IN_LINE})*(?:#[^\n]*)?(?:\n|$)`;
}
function scanIfPlain(text, scan) {
	if (text.includes("\f") || text.includes("<<<<<<<") || text.includes("\r") && /\r(?!\n)/.test(text)) return void 0;
	return unlessTooLong(() => scan(text));
}
function unlessTooLong(match) {
	try {
		return match();
	} catch (error) {
		if (error instanceof RangeError) return void 0;
		throw error;
	}
}
// src/django/graph/scan.ts
const LIST_NAME = "dependencies|run_before|replaces";
const BASE = String.raw`\w+(?:\.\w+)*`;
const CLASS_LINE = String.raw`class Migration\(${BASE}(?:, ${BASE})*\):`;
function otherLines(depth) {
	const line = String.raw`\1(?!${CLASS_LINE}|${LIST_NAME})${logicalLine(depth)}`;
	return new RegExp(`(?:${NO_CODE})*(?=( *))(?:${line}(?:${NO_CODE})*)*`, "sy");
}
const USUAL_LINES = otherLines(10);
const deepLines = once(() => otherLines(40));
const CLASS$2 = new RegExp(String.raw`(${CLASS_LINE})(?:${NO_CODE})+(?=( +)\S)`, "y");
const SPACE = String.raw`(?:\s|#[^\n]*\n)*`;
const STRING = String.raw`(?:"([\w.-]*)"|'([\w.-]*)')`;
const PAIR = String.raw`\(${SPACE}${STRING}${SPACE},${SPACE}${STRING}${SPACE}(?:,${SPACE})?\)`;
const SWAPPABLE = String.raw`migrations\.swappable_dependency\(${SPACE}settings\.(\w+)${SPACE}\)`;
const LIST_START = new RegExp(String.raw`( +)(${LIST_NAME}) *= *\[${SPACE}`, "y");
const LIST_ITEM = new RegExp(String.raw`(?:${PAIR}|${SWAPPABLE})${SPACE}(?:,${SPACE}|(?=\]))`, "y");
const LIST_END = new RegExp(String.raw`\](?:${NO_CODE})+`, "y");
const HEADER_WORD = new RegExp(String.raw`\b(?:${LIST_NAME}|Migration)\b`, "g");
const SURE_COMMENT = /(?<=^|\n) *#[^"'\n]*(?=\n)/g;
const NONE$1 = [];
function scanHeader(text) {
	return scanIfPlain(text, () => scan(text, USUAL_LINES) ?? scan(text, deepLines()));
}
function scan(text, lines) {
	const found = matchAt(CLASS$2, text, endOf(lines, text, 0));
	const indent = found?.[2];
	if (!indent) return void 0;
	let dependencies;
	let runBefore = NONE$1;
	let replaces = NONE$1;
	let swappable = NONE$1;
	let words = headerWordsIn(found[1] ?? "");
	let offset = endOf(lines, text, CLASS$2.lastIndex);
	for (let start = matchAt(LIST_START, text, offset); start?.[1] === indent; start = matchAt(LIST_START, text, offset)) {
		const list = start[2];
		const references = [];
		offset = LIST_START.lastIndex;
		for (let item = matchAt(LIST_ITEM, text, offset); item; item = matchAt(LIST_ITEM, text, offset)) {
			offset = LIST_ITEM.lastIndex;
			if (item[5] === void 0) references.push({
				label: item[1] ?? item[2] ?? "",
				name: item[3] ?? item[4] ?? ""
			});
			else if (list === "dependencies") swappable = [...swappable, { setting: item[5] }];
			else return void 0;
		}
		if (!matchAt(LIST_END, text, offset)) return void 0;
		if (list === "run_before") runBefore = references;
		else if (list === "replaces") replaces = references;
		else if (dependencies) return void 0;
		else dependencies = references.slice();
		words++;
		offset = endOf(lines, text, LIST_END.lastIndex);
	}
	const readToTheEnd = offset === text.length || endOf(lines, text, offset) === text.length;
	if (!dependencies || !readToTheEnd) return void 0;
	if (headerWordsIn(text) !== words && headerWordsIn(text.replace(SURE_COMMENT, "")) !== words) return void 0;
	return {
		dependencies,
		runBefore,
		replaces,
		swappable,
		gaps: NONE$1
	};
}
function headerWordsIn(text) {
	return text.match(HEADER_WORD)?.length ?? 0;
}
function matchAt(pattern, text, offset) {
	pattern.lastIndex = offset;
	return pattern.exec(text);
}
function endOf(lines, text, offset) {
	lines.lastIndex = offset;
	lines.test(text);
	return lines.lastIndex;
}
// src/django/graph/migration.ts
function readMigration(app, path, bytes) {
	const file = PythonFile.of(bytes);
	return {
		app,
		name: nameOfFile(path),
		path,
		file,
		...readHeader(file)
	};
}
function readHeader(file) {
	return scanHeader(file.text) ?? parseHeader(file).header;
}
function pathFor(app, name) {
	return joinPath(app.path, `${name}.py`);
}
function keyOf({ app, name }) {
	return `${app.path}/${name}`;
}
function isMigrationFile(path) {
	const name = path.lastIndexOf("/") + 1;
	return path.endsWith(".py") && path.indexOf(".", name) === path.length - 3 && !"_~.".includes(path.charAt(name));
}
function nameOfFile(path) {
	return baseName(path).slice(0, -3);
}
function fullName({ app, name }) {
	return `${app.label}.${name}`;
}
function compareApps(a, b) {
	return compareText(a.label, b.label) || compareText(a.path, b.path);
}
function compareMigrations(a, b) {
	return compareText(a.app.label, b.app.label) || compareText(a.name, b.name) || compareText(a.app.path, b.app.path);
}
function isSquash(migration) {
	return migration.replaces.length > 0 || migration.gaps.some((gap) => gap.list === "replaces");
}
function isMerge({ app, dependencies }) {
	return new Set(dependencies.filter(({ label }) => label === app.label).map(({ name }) => name)).size > 1;
}
function isEmptyMerge(migration) {
	const { app, dependencies, runBefore, replaces, swappable, gaps, file } = migration;
	if (!isMerge(migration) || dependencies.some(({ label }) => label !== app.label)) return false;
	if (runBefore.length + replaces.length + swappable.length + gaps.length > 0) return false;
	const mentions = file.text.match(/\boperations\b/g)?.length ?? 0;
	return mentions === 0 || mentions === 1 && sequenceItems(migrationAttribute(file, "operations"))?.length === 0;
}
function lineOf({ file }, list, reference) {
	const sites = parseHeader(file).sites.filter((site) => site.list === list);
	return (sites.find((s) => s.reference.label === reference?.label && s.reference.name === reference.name) ?? sites[0])?.literal.line ?? migrationClass(file)?.line ?? 1;
}
function sameCode(a, b) {
	if (a.unreadable || b.unreadable) return false;
	const code = ({ file }) => fingerprint(file.module.body, (statement) => assigns(statement, "dependencies"));
	return a.file === b.file || code(a) === code(b);
}
// src/django/graph/node.ts
const NO_NODES = [];
var Node = class {
	app;
	name;
	migration;
	parents = NO_NODES;
	children = NO_NODES;
	replacedBy;
	expandedInto;
	waitingFor = 0;
	#sortedParents;
	constructor(app, name) {
		this.app = app;
		this.name = name;
	}
	get isInUse() {
		return this.migration !== void 0 && !this.replacedBy && !this.expandedInto;
	}
	hold(migration) {
		this.migration = migration;
		return this;
	}
	neighbours(direction) {
		if (direction === "children") return migrationsOf(this.children).sort(compareMigrations);
		this.#sortedParents ??= migrationsOf(this.parents).sort(compareMigrations);
		return this.#sortedParents;
	}
};
function migrationsOf(nodes) {
	return nodes.map(({ migration }) => migration).filter((migration) => migration !== void 0);
}
function nodesInUseFor(node) {
	return [...reachable([node], ({ replacedBy, expandedInto }) => replacedBy ? [replacedBy] : expandedInto ?? [])].filter(({ replacedBy, expandedInto }) => !replacedBy && !expandedInto);
}
function isEnd(node, direction) {
	return !node[direction].some(({ app }) => app === node.app);
}
function connect(parent, child) {
	if (child.parents.includes(parent)) return;
	if (parent.children.length > 0) parent.children.push(child);
	else parent.children = [child];
	if (child.parents.length > 0) child.parents.push(parent);
	else child.parents = [parent];
}
function detach(node) {
	for (const child of node.children) child.parents = child.parents.filter((other) => other !== node);
	for (const parent of node.parents) parent.children = parent.children.filter((other) => other !== node);
	node.children = NO_NODES;
	node.parents = NO_NODES;
}
function isAcyclic(nodes) {
	const ready = nodes.filter((node) => {
		node.waitingFor = node.parents.length;
		return node.waitingFor === 0;
	});
	for (const node of ready) for (const child of node.children) if (--child.waitingFor === 0) ready.push(child);
	return ready.length === nodes.length;
}
// src/django/graph/traversal.ts
function postOrder(starts, next) {
	const order = [];
	const seen = new Set();
	const stack = [];
	const isExpanded = [];
	const push = (node, expanded) => {
		stack.push(node);
		isExpanded.push(expanded);
	};
	const visit = (node) => push(node, false);
	for (const start of starts) {
		visit(start);
		for (let node = stack.pop(); node !== void 0; node = stack.pop()) if (isExpanded.pop()) order.push(node);
		else if (!seen.has(node)) {
			seen.add(node);
			push(node, true);
			next(node).forEach(visit);
		}
	}
	return order;
}
function findCycles(nodes, next) {
	const cycles = [];
	const finished = new Set();
	const depthOf = new Map();
	for (const start of nodes) {
		if (finished.has(start)) continue;
		const path = [{
			node: start,
			tried: 0
		}];
		depthOf.set(start, 0);
		let reportedBelow = 0;
		for (let top = path.at(-1); top; top = path.at(-1)) {
			const node = next(top.node)[top.tried++];
			if (node === void 0) {
				finished.add(top.node);
				depthOf.delete(top.node);
				path.pop();
				reportedBelow = Math.min(reportedBelow, path.length);
			} else if (!finished.has(node)) {
				const depth = depthOf.get(node);
				if (depth === void 0) depthOf.set(node, path.push({
					node,
					tried: 0
				}) - 1);
				else if (depth >= reportedBelow) {
					cycles.push(path.slice(depth).map((step) => step.node));
					reportedBelow = path.length;
				}
			}
		}
	}
	return cycles;
}
// src/django/graph/graph.ts
const END_NAMES = new Map([["__first__", "parents"], ["__latest__", "children"]]);
var Graph = class {
	files;
	apps;
	nodes;
	missing;
	#byApp = new Map();
	#inUse = new Map();
	#leaves = new Map();
	#cycles;
	constructor(files, apps, isPartlyApplied = () => false) {
		this.files = files;
		this.apps = apps;
		const nodes = files.map((migration) => this.node(migration.app, migration.name).hold(migration));
		const dangling = this.addEdges(nodes);
		for (const squash of this.squashesInnermostFirst()) this.applyReplacement(squash, isPartlyApplied);
		this.missing = dangling.filter(({ from, app, reference }) => {
			const replaced = (node) => node.replacedBy !== void 0;
			return !replaced(this.node(app, reference.name)) && !reference.conditional && !this.node(from.app, from.name).expandedInto;
		});
		for (const app of [...this.#byApp.keys()].sort(compareApps)) {
			const inUse = [...this.#byApp.get(app)?.values() ?? []].filter((node) => node.isInUse);
			this.#inUse.set(app, inUse.sort((a, b) => compareText(a.name, b.name)));
		}
		this.nodes = [].concat(...[...this.#inUse.keys()].map((app) => this.nodesOf(app)));
	}
	file(app, name) {
		return this.#byApp.get(app)?.get(name)?.migration;
	}
	nodeFor(app, name) {
		const node = this.#byApp.get(app)?.get(name);
		return node && (nodesInUseFor(node).at(-1) ?? node).migration;
	}
	isInUse(migration) {
		const node = this.#byApp.get(migration.app)?.get(migration.name);
		return node?.migration === migration && node.isInUse;
	}
	nodesOf(app) {
		return migrationsOf(this.#inUse.get(app) ?? []);
	}
	parents(migration) {
		return this.#byApp.get(migration.app)?.get(migration.name)?.neighbours("parents") ?? [];
	}
	children(migration) {
		return this.#byApp.get(migration.app)?.get(migration.name)?.neighbours("children") ?? [];
	}
	parentsInApp(migration) {
		return this.parents(migration).filter((parent) => parent.app === migration.app);
	}
	roots(app) {
		return this.ends(app, "parents");
	}
	leaves(app) {
		return remember(this.#leaves, app, () => this.ends(app, "children"));
	}
	ancestors(migrations) {
		return reachable(migrations, (migration) => this.parents(migration));
	}
	forwardsPlan(targets = this.allLeaves()) {
		return postOrder(targets, (migration) => this.parents(migration));
	}
	backwardsPlan(targets) {
		return postOrder(targets, (migration) => this.children(migration));
	}
	cycles() {
		this.#cycles ??= isAcyclic([...this.#inUse.values()].flat()) ? [] : findCycles(this.nodes, (migration) => this.parents(migration));
		return this.#cycles;
	}
	allLeaves() {
		return [...this.#inUse.keys()].flatMap((app) => this.leaves(app));
	}
	ends(app, direction) {
		return migrationsOf(this.#inUse.get(app)?.filter((node) => isEnd(node, direction)) ?? []);
	}
	node(app, name) {
		const named = this.#byApp.get(app) ?? remember(this.#byApp, app, () => new Map());
		let node = named.get(name);
		if (!node) {
			node = new Node(app, name);
			named.set(name, node);
		}
		return node;
	}
	addEdges(nodes) {
		const dangling = [];
		const ends = new Map();
		const link = (own, list, reference) => {
			const { label, name } = reference;
			const app = this.apps.resolve(label, own.app);
			if (!app || (app === own.app ? name === "__first__" : !this.#byApp.has(app))) return;
			const direction = app === own.app ? void 0 : END_NAMES.get(name);
			const other = direction ? remember(ends, `${name}${app.path}`, () => this.firstEnd(app, direction)) : this.node(app, name);
			if (!other) return;
			if (!direction && !other.migration && own.migration) dangling.push({
				from: own.migration,
				list,
				reference,
				app
			});
			if (list === "dependencies") connect(other, own);
			else connect(own, other);
		};
		const withOtherApps = nodes.filter((own) => {
			const { dependencies, swappable, runBefore } = own.migration;
			let namesOtherApps = swappable.length + runBefore.length > 0;
			dependencies.forEach((reference) => {
				if (reference.label === own.app.label) link(own, "dependencies", reference);
				else namesOtherApps = true;
			});
			return namesOtherApps;
		});
		for (const own of withOtherApps) {
			const { dependencies, swappable, runBefore } = own.migration;
			for (const reference of dependencies) if (reference.label !== own.app.label) link(own, "dependencies", reference);
			for (const each of swappable) {
				const label = this.apps.labelOfSwappable(each, own.app);
				if (label) link(own, "dependencies", {
					label,
					name: "__first__"
				});
			}
			for (const reference of runBefore) link(own, "runBefore", reference);
		}
		return dangling;
	}
	firstEnd(app, direction) {
		let first;
		for (const node of this.#byApp.get(app)?.values() ?? []) if (isEnd(node, direction) && (!first || node.name < first.name)) first = node;
		return first;
	}
	replacedNodes({ app, replaces }) {
		return replaces.flatMap(({ label, name }) => {
			const owner = this.apps.resolve(label, app);
			return owner ? [this.node(owner, name)] : [];
		});
	}
	squashesInnermostFirst() {
		const squashesAmong = (migrations) => migrations.filter((migration) => Boolean(migration?.replaces.length));
		return postOrder(squashesAmong(this.files), (squash) => squashesAmong(this.replacedNodes(squash).map((node) => node.migration)));
	}
	applyReplacement(squash, isPartlyApplied) {
		const own = this.node(squash.app, squash.name);
		const named = this.replacedNodes(squash).filter((node) => node !== own);
		const originals = new Set(named.filter((node) => !node.replacedBy).flatMap(nodesInUseFor));
		if (named.every((node) => node.migration) && originals.size > 0 && isPartlyApplied(squash)) {
			own.expandedInto = [...originals];
			const last = own.expandedInto.filter(({ children }) => !children.some((child) => originals.has(child)));
			for (const child of own.children) for (const original of last) connect(original, child);
			detach(own);
			return;
		}
		for (const original of originals) {
			original.replacedBy = own;
			for (const child of original.children) if (!originals.has(child)) connect(own, child);
			for (const parent of original.parents) if (!originals.has(parent)) connect(parent, own);
			detach(original);
		}
	}
};
// src/django/graph/numbers.ts
function lastNumber(name) {
	const digits = /.*_squashed_(\d+)/.exec(name)?.[1];
	return digits === void 0 ? firstNumber(name) : Number(digits);
}
function firstNumber(name) {
	const digits = /^\d+/.exec(name)?.[0];
	return digits === void 0 ? void 0 : Number(digits);
}
function occupies(name, number) {
	const last = lastNumber(name);
	return last !== void 0 && Math.min(firstNumber(name) ?? last, last) <= number && number <= last;
}
function withoutNumber(name) {
	return name.replace(/^\d+/, "");
}
function withNumber(name, number) {
	const rest = withoutNumber(name);
	const width = name.length - rest.length;
	return width ? `${String(number).padStart(width, "0")}${rest}` : `${String(number).padStart(4, "0")}_${name}`;
}
var TakenNumbers = class {
	#single = new Map();
	#ranges = [];
	constructor(names) {
		for (const name of names) this.add(name);
	}
	add(name) {
		if (firstNumber(name) === lastNumber(name)) append(this.#single, firstNumber(name), name);
		else this.#ranges.push(name);
	}
	holders(number) {
		return [...this.#single.get(number) ?? [], ...this.#ranges.filter((name) => occupies(name, number))];
	}
};
// src/branch/rename-history.ts
var RenameHistory = class {
	changes;
	apps;
	#changes;
	#present;
	constructor(changes, present, apps) {
		this.changes = changes;
		this.apps = apps;
		this.#changes = groupBy(changes, (change) => keyOf(change.migration));
		this.#present = once(() => new Map(present.map((migration) => [keyOf(migration), migration])));
	}
	versions(named) {
		return unique((this.#changes.get(keyOf(named)) ?? []).map((change) => change.migration).filter((migration) => !migration.unreadable));
	}
	lastDeleted(named) {
		return this.#changes.get(keyOf(named))?.find((change) => change.kind === "deleted")?.migration;
	}
	lastKnown(named) {
		return this.#present().get(keyOf(named)) ?? this.versions(named)[0];
	}
	succession(gone) {
		let how;
		const successors = [];
		const pending = new Map([[keyOf(gone), gone]]);
		for (const [key, named] of pending) {
			const present = this.#present().get(key);
			const step = present ? void 0 : this.nextStep(named);
			if (present) successors.push(present);
			else if (!step) return void 0;
			how ??= step?.how;
			for (const next of step?.to ?? []) pending.set(keyOf(next), next);
		}
		return how && successors.length > 0 ? {
			how,
			successors
		} : void 0;
	}
	ancestorKeys(migration) {
		const earlier = ({ app, dependencies, replaces }, withOriginals) => [...dependencies, ...withOriginals ? replaces : []].filter(({ label }) => this.apps.resolve(label, app) === app).map(({ name }) => ({
			app,
			name
		}));
		const keys = new Map(earlier(migration, false).map((named) => [keyOf(named), named]));
		for (const named of keys.values()) {
			const known = this.lastKnown(named);
			for (const next of known ? earlier(known, true) : this.earlierInSquash(named)) keys.set(keyOf(next), next);
		}
		return new Set(keys.keys());
	}
	earlierInSquash({ app, name }) {
		const squash = this.squashListing({
			app,
			name
		});
		if (!squash) return [];
		const before = squash.replaces.slice(0, squash.replaces.findIndex((reference) => reference.name === name));
		return [...squash.dependencies, ...before].filter(({ label }) => label === app.label).map((pair) => ({
			app,
			name: pair.name
		}));
	}
	squashListing({ app, name }) {
		const lists = (squash) => squash.replaces.some((pair) => pair.name === name && this.apps.resolve(pair.label, squash.app) === app);
		const earlier = this.changes.map((change) => change.migration).filter(lists);
		return [...this.#present().values()].find(lists) ?? earlier.find((squash) => this.#present().has(keyOf(squash))) ?? earlier[0];
	}
	nextStep(gone) {
		const squash = this.squashListing(gone);
		if (squash) return {
			how: "squashed",
			to: [squash]
		};
		const [last] = this.versions(gone);
		if (!last) return void 0;
		const renamed = this.renamedTo(last);
		if (renamed) return {
			how: "renamed",
			to: [renamed]
		};
		const retired = this.squashedByName(last);
		if (retired) return {
			how: "squashed",
			to: [retired]
		};
		if (isEmptyMerge(last)) return {
			how: "dropped",
			to: last.dependencies.map(({ name }) => ({
				app: last.app,
				name
			}))
		};
	}
	addedOnDeletion(gone) {
		const deletions = (this.#changes.get(keyOf(gone)) ?? []).filter((change) => change.kind === "deleted");
		const commits = new Set(deletions.map((change) => change.commit));
		return this.changes.filter(({ kind, commit, migration }) => kind === "added" && commits.has(commit) && migration.app === gone.app).map((change) => change.migration);
	}
	renamedTo(gone) {
		const ancestors = this.ancestorKeys(gone);
		const isOther = (other) => other.app === gone.app && other.name !== gone.name && !ancestors.has(keyOf(other)) && !this.ancestorKeys(other).has(keyOf(gone));
		const sameName = (other) => withoutNumber(other.name) === withoutNumber(gone.name);
		const copies = (other) => this.versions(gone).some((version) => sameCode(version, other));
		const added = this.addedOnDeletion(gone);
		const everything = [...this.#present().values(), ...this.changes.map((change) => change.migration)];
		const byEvidence = [
			() => added.filter((other) => sameName(other) && copies(other)),
			() => everything.filter((other) => other.app === gone.app && sameName(other) && copies(other)),
			() => added.filter(sameName),
			() => added.filter((other) => !isEmptyMerge(other) && copies(other))
		];
		for (const evidence of byEvidence) {
			const candidates = evidence().filter(isOther);
			const present = unique(candidates.map(keyOf).filter((key) => this.#present().has(key)));
			if (present.length > 1) return void 0;
			if (candidates.length > 0) return this.#present().get(present[0] ?? "") ?? candidates[0];
		}
	}
	squashedByName(gone) {
		const number = lastNumber(gone.name);
		return this.addedOnDeletion(gone).find(({ name }) => name.includes("_squashed_") && number !== void 0 && occupies(name, number));
	}
	restore(migrations) {
		const goneParents = ({ app, dependencies, replaces }) => [...dependencies, ...replaces].flatMap(({ label, name }) => {
			const owner = this.apps.resolve(label, app);
			return owner && !this.#present().has(keyOf({
				app: owner,
				name
			})) ? this.versions({
				app: owner,
				name
			}).slice(0, 1) : [];
		});
		return [...reachable(migrations.flatMap(goneParents), goneParents)];
	}
};
// src/branch/merged-graph.ts
function fileName(migration) {
	return nameOfFile(migration.path);
}
function sharesName(migration) {
	return migration.name !== fileName(migration);
}
function appsNeedingHistory({ own, changed, base, project }) {
	const added = new Set(own.map(keyOf));
	const deleted = new Set(changed.flatMap(({ before, after }) => after ? [] : [keyOf(before)]));
	const isPresent = (app, name) => base.file(app, name) ? !deleted.has(keyOf({
		app,
		name
	})) : added.has(keyOf({
		app,
		name
	}));
	const apps = own.flatMap((migration) => [...migration.dependencies, ...migration.runBefore].flatMap(({ label, name }) => {
		const app = project.apps.resolve(label, migration.app);
		return app && !name.startsWith("__") && !isPresent(app, name) ? [app] : [];
	}));
	const squashedAway = own.filter(({ app, name }) => base.nodeFor(app, name) && !base.file(app, name));
	return [...new Set([...apps, ...squashedAway.map(({ app }) => app)])];
}
var MergedGraph = class {
	sides;
	graph;
	own;
	outdatedReferences = [];
	#history;
	#editable = new Map();
	#sourceOf = new Map();
	#sharedNames;
	#copies = new Map();
	constructor(sides, changes) {
		this.sides = sides;
		const { own, kept, base, changed, project } = sides;
		this.#sharedNames = new Set(own.filter(({ app, name }) => base.nodeFor(app, name)).map(keyOf));
		const edited = new Set(changed.map(({ before }) => keyOf(before)));
		for (const migration of edited.size > 0 ? kept : []) if (edited.has(keyOf(migration))) this.#editable.set(migration, this.relinked(migration));
		for (const migration of own) this.#editable.set(migration, {
			...this.relinked(migration),
			name: this.nameInGraph(migration.app, migration.name)
		});
		const everything = [...kept, ...own].map((migration) => this.#editable.get(migration) ?? migration);
		this.#history = new RenameHistory(changes, everything, project.apps);
		const asWritten = own.length === 0 && changed.length === 0 ? base : new Graph(everything, project.apps);
		const followed = new Map(own.map((source) => [this.written(source), this.followSuccessors(source, asWritten)]));
		this.own = [...followed.values()];
		this.graph = this.outdatedReferences.length ? new Graph(everything.map((each) => followed.get(each) ?? each), project.apps) : asWritten;
	}
	get partWay() {
		return withOriginals(this.graph);
	}
	nameInGraph(app, name) {
		return this.#sharedNames.has(keyOf({
			app,
			name
		})) ? `${name} (this branch)` : name;
	}
	editable() {
		const own = new Set(this.sides.own);
		return [...this.own, ...[...this.#editable].flatMap(([source, node]) => own.has(source) ? [] : [node])];
	}
	asWritten(own) {
		return this.written(this.#sourceOf.get(own) ?? own);
	}
	writtenGraph() {
		const own = new Set(this.own);
		const files = this.graph.files.map((migration) => own.has(migration) ? this.asWritten(migration) : migration);
		const lists = new Map();
		for (const { app, reference, how } of this.outdatedReferences) {
			const squash = how === "squashed" ? this.#history.squashListing({
				app,
				name: reference.name
			}) : void 0;
			if (squash) lists.set(keyOf(squash), squash);
		}
		const relisted = files.map((file) => {
			const replaces = lists.get(keyOf(file))?.replaces;
			return replaces ? {
				...file,
				replaces
			} : file;
		});
		const restored = this.#history.restore([...this.own.map((each) => this.asWritten(each)), ...relisted.filter(isSquash)]);
		if (restored.length === 0 && this.outdatedReferences.length === 0) return this.partWay;
		return new Graph([...relisted, ...restored], this.graph.apps, () => true);
	}
	copyOnBase(own) {
		if (this.#copies.size === 0) {
			const claimed = new Set();
			for (const each of this.own) {
				const copy = this.findCopy(each, claimed);
				this.#copies.set(each, copy);
				claimed.add(copy);
			}
		}
		return this.#copies.get(own);
	}
	findCopy(own, claimed) {
		const { base, kept } = this.sides;
		const suffix = withoutNumber(fileName(own));
		const squashedAway = kept.flatMap(({ app, replaces }) => app === own.app ? replaces : []).filter(({ name }) => withoutNumber(name) === suffix && !base.file(own.app, name)).flatMap(({ name }) => this.#history.lastDeleted({
			app: own.app,
			name
		}) ?? []);
		const copies = [...kept.filter(({ app, name }) => app === own.app && withoutNumber(name) === suffix), ...squashedAway].filter((copy) => !claimed.has(copy) && sameCode(copy, own));
		if (copies.length === 0) return void 0;
		const ancestors = this.#history.ancestorKeys(this.asWritten(own));
		for (const orphan of this.outdatedReferences) if (orphan.how === "renamed") for (const next of orphan.successors) ancestors.add(keyOf(next));
		return copies.find((copy) => !ancestors.has(keyOf(copy)));
	}
	written(source) {
		return this.#editable.get(source) ?? source;
	}
	relinked(migration) {
		if (this.#sharedNames.size === 0) return migration;
		const relink = (references) => references.map((reference) => {
			const app = this.sides.project.apps.resolve(reference.label, migration.app);
			return app ? {
				...reference,
				name: this.nameInGraph(app, reference.name)
			} : reference;
		});
		const { dependencies, runBefore, replaces } = migration;
		return {
			...migration,
			dependencies: relink(dependencies),
			runBefore: relink(runBefore),
			replaces: relink(replaces)
		};
	}
	followSuccessors(source, asWritten) {
		const written = this.written(source);
		const found = asWritten.missing.flatMap(({ from, app, reference }) => {
			const succession = from === written && this.#history.succession({
				app,
				name: reference.name
			});
			return succession && !succession.successors.includes(written) ? [{
				...succession,
				app,
				reference
			}] : [];
		});
		const follow = (references) => references.flatMap((reference) => {
			return (found.find((orphan) => orphan.reference === reference)?.successors)?.map(({ app, name }) => ({
				label: app.label,
				name
			})) ?? [reference];
		});
		const node = found.length ? {
			...written,
			dependencies: follow(written.dependencies),
			runBefore: follow(written.runBefore)
		} : written;
		this.#sourceOf.set(node, source);
		this.outdatedReferences.push(...found.map((orphan) => ({
			...orphan,
			from: node
		})));
		return node;
	}
};
const graphsWithOriginals = new WeakMap();
function withOriginals(graph) {
	return graph.nodes.length < graph.files.length ? remember(graphsWithOriginals, graph, () => new Graph(graph.files, graph.apps, () => true)) : graph;
}
// node_modules/fastest-levenshtein/mod.js
var require_fastest_levenshtein = __commonJSMin(((exports) => {
	exports.__esModule = true;
	exports.distance = exports.closest = void 0;
	var peq = new Uint32Array(65536);
	var myers_32 = function(a, b) {
		var n = a.length;
		var m = b.length;
		var lst = 1 << n - 1;
		var pv = -1;
		var mv = 0;
		var sc = n;
		var i = n;
		while (i--) peq[a.charCodeAt(i)] |= 1 << i;
		for (i = 0; i < m; i++) {
			var eq = peq[b.charCodeAt(i)];
			var xv = eq | mv;
			eq |= (eq & pv) + pv ^ pv;
			mv |= ~(eq | pv);
			pv &= eq;
			if (mv & lst) sc++;
			if (pv & lst) sc--;
			mv = mv << 1 | 1;
			pv = pv << 1 | ~(xv | mv);
			mv &= xv;
		}
		i = n;
		while (i--) peq[a.charCodeAt(i)] = 0;
		return sc;
	};
	var myers_x = function(b, a) {
		var n = a.length;
		var m = b.length;
		var mhc = [];
		var phc = [];
		var hsize = Math.ceil(n / 32);
		var vsize = Math.ceil(m / 32);
		for (var i = 0; i < hsize; i++) {
			phc[i] = -1;
			mhc[i] = 0;
		}
		var j = 0;
		for (; j < vsize - 1; j++) {
			var mv_1 = 0;
			var pv_1 = -1;
			var start_1 = j * 32;
			var vlen_1 = Math.min(32, m) + start_1;
			for (var k = start_1; k < vlen_1; k++) peq[b.charCodeAt(k)] |= 1 << k;
			for (var i = 0; i < n; i++) {
				var eq = peq[a.charCodeAt(i)];
				var pb = phc[i / 32 | 0] >>> i & 1;
				var mb = mhc[i / 32 | 0] >>> i & 1;
				var xv = eq | mv_1;
				var xh = ((eq | mb) & pv_1) + pv_1 ^ pv_1 | eq | mb;
				var ph = mv_1 | ~(xh | pv_1);
				var mh = pv_1 & xh;
				if (ph >>> 31 ^ pb) phc[i / 32 | 0] ^= 1 << i;
				if (mh >>> 31 ^ mb) mhc[i / 32 | 0] ^= 1 << i;
				ph = ph << 1 | pb;
				mh = mh << 1 | mb;
				pv_1 = mh | ~(xv | ph);
				mv_1 = ph & xv;
			}
			for (var k = start_1; k < vlen_1; k++) peq[b.charCodeAt(k)] = 0;
		}
		var mv = 0;
		var pv = -1;
		var start = j * 32;
		var vlen = Math.min(32, m - start) + start;
		for (var k = start; k < vlen; k++) peq[b.charCodeAt(k)] |= 1 << k;
		var score = m;
		for (var i = 0; i < n; i++) {
			var eq = peq[a.charCodeAt(i)];
			var pb = phc[i / 32 | 0] >>> i & 1;
			var mb = mhc[i / 32 | 0] >>> i & 1;
			var xv = eq | mv;
			var xh = ((eq | mb) & pv) + pv ^ pv | eq | mb;
			var ph = mv | ~(xh | pv);
			var mh = pv & xh;
			score += ph >>> m - 1 & 1;
			score -= mh >>> m - 1 & 1;
			if (ph >>> 31 ^ pb) phc[i / 32 | 0] ^= 1 << i;
			if (mh >>> 31 ^ mb) mhc[i / 32 | 0] ^= 1 << i;
			ph = ph << 1 | pb;
			mh = mh << 1 | mb;
			pv = mh | ~(xv | ph);
			mv = ph & xv;
		}
		for (var k = start; k < vlen; k++) peq[b.charCodeAt(k)] = 0;
		return score;
	};
	var distance = function(a, b) {
		if (a.length < b.length) {
			var tmp = b;
			b = a;
			a = tmp;
		}
		if (b.length === 0) return a.length;
		if (a.length <= 32) return myers_32(a, b);
		return myers_x(a, b);
	};
	exports.distance = distance;
	var closest = function(str, arr) {
		var min_distance = 1e400;
		var min_index = 0;
		for (var i = 0; i < arr.length; i++) {
			var dist = distance(str, arr[i]);
			if (dist < min_distance) {
				min_distance = dist;
				min_index = i;
			}
		}
		return arr[min_index];
	};
	exports.closest = closest;
}));
// src/checks/graph/unreadable.ts
var import_fastest_levenshtein = require_fastest_levenshtein();
function isFullyRead({ unreadable, gaps, dependencies }) {
	return !unreadable && gaps.length === 0 && !dependencies.some(({ conditional }) => conditional);
}
function unreadableFindings(graph) {
	return graph.files.filter((each) => !isFullyRead(each)).flatMap((each) => each.unreadable ? unreadableFile(each, each.unreadable) : unknownParent(each, graph) ?? []);
}
function unreadableFile({ path }, { cause, line }) {
	return finding("unreadable-migration", {
		path,
		line
	}, `${quoted(path)} ${cause}, so its place in the graph is unknown.`, cause.includes("conflict markers") ? "Resolve the conflict in this file, then run oneleaf again." : "Make it a valid Python migration, saved as UTF-8. A helper module in this folder needs a name that starts with `_`.");
}
function unknownParent(migration, graph) {
	const { app, name, path, gaps, dependencies } = migration;
	const gap = gaps.find(({ list, label }) => list === "dependencies" && (label === void 0 || label === app.label));
	const inApp = dependencies.filter(({ label }) => label === app.label);
	const sure = inApp.filter(({ conditional }) => !conditional);
	const doubtful = inApp.length > sure.length && sure.length === 0;
	if (!doubtful && (!gap || sure.length > 0 && gap.label === void 0)) return void 0;
	if (!doubtful && gap?.label === void 0 && isFirst(migration, graph)) return void 0;
	return finding("unreadable-migration", {
		path,
		line: gap?.line ?? lineOf(migration, "dependencies", inApp[0])
	}, `The parent of ${quoted(fullName(migration))} within its app is computed, so its place in the graph is unknown.`, `Write the parent as a literal pair, such as ("${app.label}", "${previousName(name, app, graph)}"). Other dependencies may stay computed.`);
}
function isFirst(migration, graph) {
	const initial = migrationAttribute(migration.file, "initial");
	const number = firstNumber(migration.name);
	if (number !== void 0 && number <= 1) return true;
	const roots = graph.roots(migration.app);
	return roots.length === 1 && roots[0] === migration || isSquash(migration) && initial?.kind === "constant" && initial.value === true;
}
function previousName(name, app, graph) {
	return graph.nodesOf(app).findLast((other) => other.name < name)?.name ?? "0001_initial";
}
function partlyRead(migration) {
	const { path, file, gaps } = migration;
	const note = (line, message, help) => [{
		...finding("unreadable-migration", {
			path,
			line
		}, message, help),
		severity: "note"
	}];
	const [gap] = gaps;
	const [error] = file.module.errors;
	if (gap) {
		const message = `Part of ${quoted(gap.list === "runBefore" ? "run_before" : gap.list)} in ${quoted(fullName(migration))} is computed, and was not checked.`;
		return note(gap.line, message, "Only literal pairs are checked, and only they are updated by a rebase.");
	}
	if (!error) return [];
	const message = `A function in ${quoted(fullName(migration))} has syntax that could not be read, and was not checked.`;
	return note(error.line, message, "If Python loads the file, nothing needs to change.");
}
// src/checks/graph/faults.ts
function findFaults(mergedGraph) {
	const { graph, sides } = mergedGraph;
	const faults = {
		blocking: [],
		remarks: [],
		brokenApps: new Set()
	};
	const extended = new Set(mergedGraph.own.map(({ app }) => app));
	const editable = new Set(mergedGraph.editable());
	const record = (found, apps, inherited, remark) => {
		for (const app of apps) faults.brokenApps.add(app);
		if (inherited) faults.remarks.push(remark);
		if (!inherited || apps.some((app) => extended.has(app))) faults.blocking.push(found);
	};
	for (const migration of graph.files.filter((each) => !isFullyRead(each) || editable.has(each))) {
		const mine = editable.has(migration);
		const unreadable = migration.unreadable ?? (mine ? parseHeader(migration.file).header.unreadable : void 0);
		const unknown = unreadable ? unreadableFile(migration, unreadable) : unknownParent(migration, graph);
		if (!unknown) {
			if (mine) faults.remarks.push(...partlyRead(migration));
		} else if (mine || extended.has(migration.app)) {
			faults.brokenApps.add(migration.app);
			faults.blocking.push(unknown);
		} else {
			faults.brokenApps.add(migration.app);
			faults.remarks.push({
				...unknown,
				severity: "note"
			});
		}
	}
	for (const missing of graph.missing) {
		const found = missingDependency(missing, graph, sides);
		record(found, missing.app === missing.from.app ? [missing.app] : [], isMissingIn(sides.base, missing), baseConflict(found, sides.baseName));
	}
	const cycles = graph.cycles();
	const cyclicOnBase = new Set(cycles.length ? sides.base.cycles().flat().map(keyOf) : []);
	for (const members of cycles) {
		const found = cycle(members, members.find((member) => editable.has(member)));
		const inherited = members.every((member) => cyclicOnBase.has(keyOf(member)));
		record(found, members.map(({ app }) => app), inherited, baseConflict(found, sides.baseName));
	}
	return faults;
}
function isMissingIn(graph, { from, reference }) {
	return graph.missing.some((known) => keyOf(known.from) === keyOf(from) && known.reference.label === reference.label && known.reference.name === reference.name);
}
function baseConflict(fault, baseName) {
	return finding("base-conflict", fault, `${quoted(baseName)} is already broken: ${fault.message}`, `This branch is not to blame. Mend ${quoted(baseName)} in a pull request of its own.`);
}
function cycle(members, blamed = members[0]) {
	const names = [...members, ...members.slice(0, 1)].map((member) => quoted(fullName(member)));
	return finding("cycle", {
		path: blamed?.path ?? "",
		line: blamed ? lineOf(blamed, "dependencies") : 1
	}, `These migrations depend on each other in a circle, so Django can run none of them: ${names.join(" needs ")}.`, "Remove one of these dependencies, or split a migration so that the part which needs the other app comes later.");
}
function missingDependency({ from, list, reference, app }, graph, sides) {
	const wanted = quoted(`${reference.label}.${reference.name}`);
	const removed = sides?.changed.some(({ before, after }) => !after && before.app === app && before.name === reference.name);
	const names = graph.nodesOf(app).filter((other) => other !== from).map(({ name }) => name);
	const relation = list === "dependencies" ? "depends on" : "must run before";
	const help = sides && removed ? `Keep ${wanted}, or merge ${quoted(sides.baseName)} and point this migration at what takes its place.` : `Name a migration that exists${names.length ? `, such as ${quoted((0, import_fastest_levenshtein.closest)(reference.name, names))}` : ""}, or commit the missing file.`;
	return finding("missing-dependency", {
		path: from.path,
		line: lineOf(from, list, reference)
	}, `${quoted(fullName(from))} ${relation} ${wanted}, which ${removed ? "this branch removes" : "does not exist"}, so Django cannot load the graph.`, help);
}
function leafList(leaves) {
	return listed(leaves.map((leaf) => `${sharesName(leaf) ? "this branch's " : ""}${quoted(fileName(leaf))}`));
}
// src/checks/graph/conflicts.ts
function rebaseCommand(baseName) {
	return quoted(`oneleaf rebase --base ${shellWord(baseName)}`);
}
function rebaseHelp(baseName) {
	return `Run ${rebaseCommand(baseName)}.`;
}
function placeOf$3(migration) {
	const parent = migration.dependencies.find(({ label }) => label === migration.app.label);
	return {
		path: migration.path,
		line: lineOf(migration, "dependencies", parent)
	};
}
function findConflict(mergedGraph, app, own, deployed) {
	const { graph, sides } = mergedGraph;
	const forkedIn = graphWithSeveralLeaves(mergedGraph, app);
	const immovable = findImmovable(mergedGraph, own, forkedIn ? [] : own.filter((each) => isMerge(each) || deployed.has(each.path)));
	const numbered = own.filter((each) => !immovable.has(each) && !deployed.has(each.path));
	const help = rebaseHelp(sides.baseName);
	const findings = [];
	if (forkedIn) findings.push(multipleLeaves(mergedGraph, app, forkedIn, own, help));
	const nameCollision = own.find(sharesName);
	if (nameCollision) {
		const message = `${quoted(sides.baseName)} already uses the name ${quoted(`${app.label}.${fileName(nameCollision)}`)}, and Django knows a migration by its name alone.`;
		findings.push(finding("duplicate-number", placeOf$3(nameCollision), message, help));
	} else {
		const taken = new TakenNumbers(graph.files.filter((file) => file.app === app).map(({ name }) => name));
		for (const migration of numbered) {
			const message = misnumbered(migration, graph, taken);
			if (message) findings.push(finding("duplicate-number", placeOf$3(migration), message, help));
		}
	}
	for (const misplaced of own.filter((each) => each.path !== pathFor(app, fileName(each)))) {
		const message = `${quoted(sides.baseName)} moved the migrations of ${quoted(app.label)} to ${quoted(app.path)}, so Django will not find ${quoted(misplaced.path)}.`;
		findings.push(finding("missing-dependency", placeOf$3(misplaced), message, help));
	}
	return {
		app,
		own,
		forkedIn,
		immovable,
		findings
	};
}
function findImmovable(mergedGraph, own, kept) {
	const { graph, partWay } = mergedGraph;
	const mine = new Set(own);
	const precedesBase = (migration) => partWay.children(migration).some((child) => child.app === migration.app && !mine.has(child));
	const fixed = own.filter((each) => isSquash(each) || !graph.isInUse(each) || precedesBase(each));
	return reachable([...kept, ...fixed.filter((each) => !mergedGraph.copyOnBase(each))], (node) => [...graph.parentsInApp(node), ...partWay.parentsInApp(node)].filter((parent) => mine.has(parent)));
}
function graphWithSeveralLeaves({ graph, partWay, sides }, app) {
	if (graph.leaves(app).length > 1) return graph;
	const leaves = partWay.leaves(app).length;
	return leaves > 1 && leaves > withOriginals(sides.base).leaves(app).length ? partWay : void 0;
}
function multipleLeaves(mergedGraph, app, forkedIn, blamed, help) {
	const leaves = forkedIn.leaves(app);
	const where = forkedIn === mergedGraph.graph ? "" : " on a database that has not applied all of its squash";
	const first = blamed.find((each) => !forkedIn.parentsInApp(each).some((parent) => blamed.includes(parent))) ?? leaves[0];
	return finding("multiple-leaves", first ? placeOf$3(first) : {
		path: app.path,
		line: 1
	}, `${quoted(app.label)} has ${leaves.length} leaves once this branch is merged, ${leafList(leaves)}, so \`migrate\` refuses to run${where}.`, help);
}
function numberReached(migration, graph) {
	const number = lastNumber(migration.name);
	if (number !== void 0) return number;
	return [...reachable([migration], (node) => graph.parentsInApp(node))].reduce((highest, { name }) => Math.max(highest, lastNumber(name) ?? 0), 0);
}
function misnumbered(migration, graph, taken) {
	const number = firstNumber(migration.name);
	if (number === void 0) return void 0;
	const name = quoted(fullName(migration));
	const holder = taken.holders(number).find((other) => other !== migration.name);
	if (holder) return `The number of ${name} is taken by ${quoted(holder)}.`;
	const parent = graph.parentsInApp(migration).find((each) => numberReached(each, graph) >= number);
	return parent && `The number of ${name} is not above that of its parent, ${quoted(parent.name)}.`;
}
function outdatedReference({ from, reference, how, successors }, help) {
	const fate = {
		renamed: "was renamed to",
		squashed: "was squashed into",
		dropped: "was a merge migration that joined"
	}[how];
	return finding("missing-dependency", {
		path: from.path,
		line: lineOf(from, "dependencies", reference)
	}, `${quoted(fullName(from))} refers to ${quoted(`${reference.label}.${reference.name}`)}, which ${fate} ${leafList(successors)}, so Django cannot load the graph.`, help);
}
// src/checks/graph/git-conflict.ts
function gitConflict(path, baseName) {
	return finding("git-conflict", {
		path,
		line: 1
	}, `${quoted(path)} conflicts with ${quoted(baseName)}, and only you can say how to merge it.`, `Run ${quoted(`git merge ${shellWord(baseName)}`)} and resolve this file. Then run ${rebaseCommand(baseName)} before you commit the merge.`);
}
// src/django/state/operations.ts
function flatten(operations, inState = true, inDatabase = true) {
	return operations.flatMap((operation) => [
		{
			operation,
			inState,
			inDatabase
		},
		..."database" in operation ? flatten(operation.database, false, inDatabase) : [],
		..."state" in operation ? flatten(operation.state, inState, false) : []
	]);
}
function listOf$1({ kind }) {
	return kind.endsWith("Index") ? "indexes" : "constraints";
}
function groupsOf(together) {
	const items = together?.items ?? [];
	return together && items.some(({ literal }) => typeof literal === "string") ? [together] : [...items];
}
// src/django/state/values.ts
function literalValue(literal) {
	if (typeof literal === "string") return {
		text: JSON.stringify(literal),
		literal
	};
	return {
		text: literal === null ? "None" : literal ? "True" : "False",
		literal
	};
}
function listValue(items) {
	return {
		text: `[${items.map(({ text }) => text).join(", ")}]`,
		items
	};
}
function stringOf(value) {
	return typeof value?.literal === "string" ? value.literal : void 0;
}
function stringsOf(value) {
	return (value?.items ?? [value]).flatMap((item) => stringOf(item) ?? []);
}
const COMPUTED = "<computed>";
const TRANSLATION = /^django\.utils\.translation\.u?gettext(_lazy|_noop)?$/;
const MOST_FOLLOWED = 1e6;
const DEEPEST_CONSTANT = 6;
var Scope$1 = class {
	file;
	spell;
	imports;
	#bindings;
	#body;
	#constants;
	#followed = 0;
	constructor(file, spell = shortPath) {
		this.file = file;
		this.spell = spell;
		const body = [...file.module.body, ...migrationClass(file)?.body ?? []];
		this.imports = importsIn(body);
		this.#bindings = groupBy(statementsInScope(body), nameChangedBy);
		this.#body = body;
	}
	definitions(name) {
		return this.#bindings.get(name) ?? [];
	}
	follow(expression) {
		const constant = expression.kind === "name" ? this.constants().get(expression.name) : void 0;
		if (!constant || constant.end > expression.start || this.#followed > MOST_FOLLOWED) return expression;
		this.#followed += constant.end - constant.start;
		return this.follow(constant);
	}
	constants() {
		if (this.#constants) return this.#constants;
		const depths = new Map();
		this.#constants = new Map();
		for (const statement of this.#body) {
			const name = nameChangedBy(statement);
			if (statement.kind !== "assign" || !name || name === "operations" || !assigns(statement, name)) continue;
			let depth = 1;
			for (const node of walk([statement.value])) if (node.kind === "name") depth = Math.max(depth, 1 + (depths.get(node.name) ?? 0));
			depths.set(name, depth);
			if (depth <= DEEPEST_CONSTANT && this.definitions(name).length === 1) this.#constants.set(name, statement.value);
		}
		return this.#constants;
	}
	pathOf(expression) {
		const followed = this.follow(expression);
		return qualifiedName(followed, this.imports) ?? dottedName(followed);
	}
	bind(call, parameters) {
		return new Map([...call.args.map((value, index) => [parameters[index] ?? String(index), this.follow(value)]), ...call.keywords.map(({ name, value }) => [name ?? "**", this.follow(value)])]);
	}
	valueOf(written) {
		const expression = this.follow(written);
		return {
			...this.evaluate(expression),
			expression
		};
	}
	evaluate(expression) {
		const text = (inner) => this.valueOf(inner).text;
		switch (expression.kind) {
			case "string":
			case "constant": return literalValue(expression.value);
			case "number": return { text: expression.text.replace(/\.0*$/, "") };
			case "list":
			case "tuple": return listValue(expression.items.map((item) => this.valueOf(item)));
			case "set": return listValue(expression.items.map((item) => this.valueOf(item)).sort(byText));
			case "dict": return { text: `{${expression.entries.map(({ key, value }) => `${key ? `${text(key)}: ` : "**"}${text(value)}`).sort().join(", ")}}` };
			case "call": return this.evaluateCall(expression);
			case "binary": {
				const [left, right] = [this.valueOf(expression.left), this.valueOf(expression.right)];
				if (expression.operator === "+" && left.items && right.items) return listValue([...left.items, ...right.items]);
				return { text: `(${left.text} ${expression.operator} ${right.text})` };
			}
			case "name": return { text: this.spell(this.pathOf(expression) ?? expression.name) };
			case "attribute": {
				const path = this.pathOf(expression);
				return { text: path ? this.spell(path) : `${text(expression.object)}.${expression.name}` };
			}
			case "other": return { text: `${expression.form}(${expression.operands.map(text).join(", ")})` };
			default: return { text: COMPUTED + fingerprint(expression) };
		}
	}
	evaluateCall({ callee, args, keywords }) {
		const path = this.pathOf(callee) ?? "";
		const values = args.map((argument) => this.valueOf(argument));
		const [first] = values;
		if (first && TRANSLATION.test(path)) return first;
		if (first && path === "decimal.Decimal") return { text: `Decimal(${(stringOf(first) ?? first.text).replace(/\.0*$|(\.\d*[1-9])0+$/, "$1")})` };
		if (["set", "frozenset"].includes(path) && (!first || first.items)) return listValue(first?.items?.toSorted(byText) ?? []);
		if (["list", "tuple"].includes(path) && (!first || first.items)) return first ?? listValue([]);
		const name = this.valueOf(callee).text;
		const named = keywords.map(({ name: keyword, value }) => name === "Q" && keyword && !keyword.startsWith("_") ? listValue([literalValue(keyword), this.valueOf(value)]).text : `${keyword ? `${keyword}=` : "**"}${this.valueOf(value).text}`);
		return { text: `${name}(${[...values.map(({ text }) => text), ...named.sort()].join(", ")})` };
	}
};
function byText(a, b) {
	return compareText(a.text, b.text);
}
function shortPath(path) {
	return path.startsWith("django.") ? withoutModule(path) : path;
}
function withoutModule(path) {
	return path.replace(/^django\.conf\.(?=settings\.)|^\.*(?:[a-z_0-9]+\.)*/, "");
}
function nameChangedBy(statement) {
	if (statement.kind === "function" || statement.kind === "class") return statement.name;
	const changed = statement.kind === "assign" ? statement.targets[0] : statement.kind === "for" ? statement.target : statement.kind === "expression" && statement.value.kind === "call" ? statement.value.callee : void 0;
	return changed && dottedName(changed.kind === "subscript" ? changed.object : changed)?.split(".")[0];
}
// src/django/state/definitions.ts
const UNKNOWN_FIELD = {
	type: "",
	arguments: new Map(),
	uses: [],
	unknown: true,
	to: void 0,
	through: void 0
};
const POSITIONS = [
	[/(ForeignKey|ParentalKey)$/, "to on_delete related_name related_query_name limit_choices_to parent_link to_field"],
	[/OneToOneField$/, "to on_delete to_field"],
	[/ManyToManyField$/, "to related_name related_query_name limit_choices_to symmetrical through through_fields"],
	[/^ForeignObject$/, "to on_delete from_fields to_fields"],
	[/^ArrayField$/, "base_field size"],
	[/^DecimalField$/, "verbose_name name max_digits decimal_places"],
	[/^(Date|DateTime|Time)Field$/, "verbose_name name auto_now auto_now_add"],
	[/^(File|Image)Field$/, "verbose_name name upload_to storage"],
	[/^\w+Field$/, "verbose_name name primary_key max_length unique blank null db_index"]
];
const FALSE_BY_DEFAULT = "null blank unique primary_key auto_created auto_now auto_now_add parent_link allow_unicode";
const NONE_BY_DEFAULT = "verbose_name max_length choices db_column db_comment db_collation db_tablespace related_name related_query_name to_field size condition";
const DEFAULTS = new Map([
	...FALSE_BY_DEFAULT.split(" ").map((name) => [name, "False"]),
	...NONE_BY_DEFAULT.split(" ").map((name) => [name, "None"]),
	...[
		"editable",
		"serialize",
		"db_constraint"
	].map((name) => [name, "True"]),
	["help_text", "\"\""],
	["validators", "[]"]
]);
const MAX_LENGTHS = new Map([
	["SlugField", "50"],
	["EmailField", "254"],
	["URLField", "200"],
	["FileField", "100"],
	["ImageField", "100"],
	["FilePathField", "100"]
]);
function defaultOf(type, argument) {
	if (argument === "db_index") return type === "SlugField" || hasKeyColumn(type) ? "True" : "False";
	return argument === "max_length" && MAX_LENGTHS.get(type) || DEFAULTS.get(argument);
}
function hasKeyColumn(type) {
	return /(ForeignKey|ParentalKey|OneToOneField)$/.test(type);
}
function isManyToMany({ type }) {
	return /ManyToMany|TaggableManager$/.test(type);
}
function columnOf(name, field) {
	if (isManyToMany(field) || /^(ForeignObject|CompositePrimaryKey)$/.test(field.type)) return void 0;
	return stringOf(field.arguments.get("db_column")) ?? (field.to || hasKeyColumn(field.type) ? `${name}_id` : name);
}
function readField(written, scope, resolve) {
	const call = scope.follow(written);
	if (call.kind !== "call") return UNKNOWN_FIELD;
	const definition = readDefinition(call, scope);
	const values = new Map(definition.arguments);
	const take = (name) => {
		const value = values.get(name);
		const model = value && resolve(value);
		if (model) values.delete(name);
		return model;
	};
	return {
		...definition,
		arguments: values,
		to: take("to"),
		through: take("through")
	};
}
function readIndex(written, scope) {
	const call = scope.follow(written);
	if (call.kind !== "call") return void 0;
	const definition = readDefinition(call, scope);
	const name = stringOf(definition.arguments.get("name"));
	const values = [...definition.arguments].filter(([key]) => key !== "name").map(([key, value]) => [key === "check" ? "condition" : key, value]);
	return name === void 0 ? void 0 : {
		...definition,
		name,
		arguments: new Map(values)
	};
}
const NAMING_FIELDS$1 = /^(\d+|fields|include|condition|check|expressions?|from_fields)$/;
function readDefinition(call, scope) {
	const path = scope.pathOf(call.callee) ?? "";
	const type = shortPath(path);
	const bound = scope.bind(call, POSITIONS.find(([classes]) => classes.test(type))?.[1].split(" ") ?? []);
	const values = [...bound].map(([name, expression]) => [name, scope.valueOf(expression)]);
	const named = [...bound].filter(([name]) => NAMING_FIELDS$1.test(name) && (type !== path || !type.endsWith("Field")));
	return {
		type,
		arguments: new Map(values.filter(([name, { text }]) => text !== defaultOf(type, name))),
		uses: unique(named.flatMap(([, expression]) => lookupsIn$1(expression, scope)).map(firstField)),
		unknown: isSpread(call) || !/(^|\.)_?[A-Z]\w*$/.test(type)
	};
}
function isSpread({ args, keywords }) {
	return args.some(({ kind }) => kind === "starred") || keywords.some(({ name }) => name === null);
}
function firstField(lookup) {
	return lookup.replace(/^-|__.*/g, "");
}
function lookupsIn$1(written, scope) {
	const expression = scope.follow(written);
	const within = (nodes) => nodes.flatMap((node) => lookupsIn$1(node, scope));
	const withinValue = (value) => value.kind === "call" || value.kind === "binary" ? within([value]) : [];
	if (expression.kind === "string") return [expression.value];
	if (expression.kind !== "call") return within(childrenOf(expression));
	const { callee, args, keywords } = expression;
	const name = callee.kind === "attribute" ? callee.name : scope.pathOf(callee)?.split(".").at(-1);
	if (name === "Value" || name === "RawSQL") return [];
	if (name !== "Q" && name !== "When") return [...within([callee, ...args]), ...keywords.flatMap(({ value }) => withinValue(value))];
	return [...args.flatMap((argument) => {
		const [lookup, value] = sequenceItems(argument) ?? [];
		return lookup && value ? [stringValue(lookup) ?? "", ...withinValue(value)] : within([argument]);
	}), ...keywords.flatMap(({ name, value }) => [...name?.match(/^(?!_|then$).+/) ?? [], ...withinValue(value)])];
}
// src/django/state/model-id.ts
function modelIn(app, name) {
	return {
		key: `${app.path}:${name.toLowerCase()}`,
		app,
		label: app.label,
		name
	};
}
function modelNamed$1(reference, from, apps) {
	const dot = reference.lastIndexOf(".");
	const [label, name] = [dot < 0 ? from.label : reference.slice(0, dot), reference.slice(dot + 1)];
	const app = apps.resolve(label, from);
	return app ? modelIn(app, name) : {
		key: `${label}.${name.toLowerCase()}`,
		app,
		label,
		name
	};
}
// src/django/state/operation-classes.ts
function readEffect(className, call, context) {
	const known = CLASSES.get(className);
	try {
		return known?.read(new Call(context.scope.bind(call, known.parameters), context));
	} catch (error) {
		if (error instanceof Computed) return void 0;
		throw error;
	}
}
function parametersOf(className) {
	return CLASSES.get(className)?.parameters ?? [];
}
var Computed = class extends Error {};
function required(value) {
	if (value === void 0) throw new Computed();
	return value;
}
var Call = class {
	bound;
	context;
	constructor(bound, context) {
		this.bound = bound;
		this.context = context;
	}
	get(parameter) {
		const argument = this.bound.get(parameter);
		return argument?.kind === "constant" && argument.value === null ? void 0 : argument;
	}
	value(parameter) {
		const argument = this.get(parameter);
		return argument && this.context.scope.valueOf(argument);
	}
	string(parameter) {
		return required(stringValue(this.get(parameter)));
	}
	model(parameter = "model_name") {
		return modelIn(this.context.app, this.string(parameter));
	}
	related(value, own) {
		const { app, apps } = this.context;
		const setting = /^settings\.(\w+)$/.exec(value.text)?.[1];
		const reference = setting ? apps.modelOfSetting(setting, app) : stringOf(value);
		return reference === "self" ? own : reference ? modelNamed$1(reference, app, apps) : void 0;
	}
	field(expression, own) {
		return readField(expression, this.context.scope, (value) => this.related(value, own));
	}
	options() {
		const options = this.get("options");
		if (!options) return new Map();
		const entries = required(options.kind === "dict" ? options.entries : void 0);
		return new Map(entries.map(({ key, value }) => [required(stringValue(key)), this.context.scope.valueOf(value)]));
	}
};
function normalised(options) {
	const kept = new Map();
	for (const [name, value] of options) {
		const isEmpty = value?.items?.length === 0 && name !== "default_permissions";
		if (!value || isEmpty || value.literal === null || name === "managed" && value.literal === true) continue;
		kept.set(name, name.endsWith("_together") && value.items ? listValue(groupsOf(value)) : value);
	}
	return kept;
}
function createModel(call) {
	const { scope } = call.context;
	const model = call.model("name");
	const options = call.options();
	let partial = false;
	const readAll = (written, read) => {
		const list = written && scope.follow(written);
		if (list?.kind === "binary") return [list.left, list.right].flatMap((part) => readAll(part, read));
		const items = sequenceItems(list)?.flatMap((item) => read(scope.follow(item)) ?? []);
		partial ||= list !== void 0 && (!items || items.length !== sequenceItems(list)?.length);
		if (list?.kind === "conditional") return [list.whenTrue, list.whenFalse].flatMap((part) => readAll(part, read));
		return items ?? [];
	};
	const fields = readAll(call.get("fields"), (pair) => {
		const [first, field] = sequenceItems(pair) ?? [];
		const name = first && stringValue(scope.follow(first));
		return name && field ? {
			name,
			field: call.field(field, model)
		} : void 0;
	});
	const [indexes = [], constraints = []] = ["indexes", "constraints"].map((list) => {
		const listed = options.get(list);
		options.delete(list);
		return readAll(listed?.expression, (item) => readIndex(item, scope));
	});
	const bases = call.value("bases")?.items ?? [];
	return {
		kind: "CreateModel",
		model,
		fields: new Map(fields.map(({ name, field }) => [name, field])),
		options: normalised([...options, ["managers", call.value("managers")]]),
		indexes,
		constraints,
		bases: bases.flatMap((base) => call.related(base, model) ?? []),
		mixins: bases.flatMap(({ text, expression }) => text !== "Model" && expression && scope.pathOf(expression) || []),
		partial
	};
}
const PLAIN_OPTIONS = [
	"base_manager_name",
	"default_manager_name",
	"default_related_name",
	"get_latest_by",
	"managed",
	"ordering",
	"permissions",
	"default_permissions",
	"select_on_save",
	"verbose_name",
	"verbose_name_plural"
];
const CLASSES = new Map();
function define(classNames, parameters, read) {
	for (const name of classNames.split(" ")) CLASSES.set(name, {
		parameters: parameters.split(" "),
		read
	});
}
define("CreateModel", "name fields options bases managers", createModel);
define("DeleteModel", "name", (call) => ({
	kind: "DeleteModel",
	model: call.model("name")
}));
define("RenameModel", "old_name new_name", (call) => ({
	kind: "RenameModel",
	model: call.model("old_name"),
	to: call.model("new_name")
}));
define("AlterModelOptions", "name options", (call) => ({
	kind: "AlterOptions",
	model: call.model("name"),
	replaces: PLAIN_OPTIONS,
	options: normalised(call.options())
}));
for (const [className, parameter, option = parameter] of [
	[
		"AlterModelTable",
		"table",
		"db_table"
	],
	[
		"AlterModelTableComment",
		"table_comment",
		"db_table_comment"
	],
	["AlterUniqueTogether", "unique_together"],
	["AlterIndexTogether", "index_together"],
	["AlterOrderWithRespectTo", "order_with_respect_to"],
	["AlterModelManagers", "managers"]
]) define(className, `name ${parameter}`, (call) => ({
	kind: "AlterOptions",
	model: call.model("name"),
	replaces: [option],
	options: normalised([[option, call.value(parameter)]])
}));
for (const kind of ["AddField", "AlterField"]) define(kind, "model_name name field preserve_default", (call) => ({
	kind,
	model: call.model(),
	name: call.string("name"),
	field: call.field(required(call.get("field")), call.model()),
	preserveDefault: call.value("preserve_default")?.literal !== false
}));
define("RenameField", "model_name old_name new_name", (call) => ({
	kind: "RenameField",
	model: call.model(),
	name: call.string("old_name"),
	to: call.string("new_name")
}));
for (const [kind, classNames, parameters] of [
	[
		"AddIndex",
		"AddIndex AddIndexConcurrently",
		"model_name index"
	],
	[
		"AddConstraint",
		"AddConstraint AddConstraintNotValid",
		"model_name constraint"
	],
	[
		"AlterConstraint",
		"AlterConstraint",
		"model_name name constraint"
	]
]) define(classNames, parameters, (call) => {
	const index = required(readIndex(required(call.get("index") ?? call.get("constraint")), call.context.scope));
	return {
		kind,
		model: call.model(),
		name: stringValue(call.get("name")) ?? index.name,
		index
	};
});
for (const [kind, classNames = kind] of [
	["RemoveField"],
	["RemoveIndex", "RemoveIndex RemoveIndexConcurrently"],
	["RemoveConstraint"],
	["ValidateConstraint"]
]) define(classNames, "model_name name", (call) => ({
	kind,
	model: call.model(),
	name: call.string("name")
}));
define("RenameIndex", "model_name new_name old_name old_fields", (call) => ({
	kind: "RenameIndex",
	model: call.model(),
	name: call.get("old_fields") ? void 0 : call.string("old_name"),
	fields: stringsOf(call.value("old_fields")),
	to: call.string("new_name")
}));
define("RunPython", "code reverse_code atomic hints elidable", (call) => ({
	kind: "RunPython",
	code: required(call.get("code")),
	reverse: call.get("reverse_code")
}));
define("RunSQL", "sql reverse_sql state_operations hints elidable", (call) => ({
	kind: "RunSQL",
	code: required(call.get("sql")),
	reverse: call.get("reverse_sql"),
	state: call.context.readList(call.get("state_operations"))
}));
define("SeparateDatabaseAndState", "database_operations state_operations", (call) => ({
	kind: "SeparateDatabaseAndState",
	database: call.context.readList(call.get("database_operations")),
	state: call.context.readList(call.get("state_operations"))
}));
for (const name of [
	"Create",
	"Bloom",
	"BtreeGin",
	"BtreeGist",
	"CIText",
	"Crypto",
	"HStore",
	"Trigram",
	"Unaccent"
]) define(`${name}Extension`, "name", () => ({ kind: "CreateExtension" }));
for (const kind of ["CreateCollation", "RemoveCollation"]) define(kind, "name locale", (call) => ({
	kind,
	name: call.string("name")
}));
// src/django/state/read-operations.ts
const read = new WeakMap();
function operationsOf({ file, app, unreadable }, apps) {
	if (unreadable) return [];
	return remember(remember(read, file, () => new WeakMap()), app, () => readOperations(new Scope$1(file), app, apps));
}
function readOperations(scope, app, apps) {
	return new OperationReader(scope, app, apps).readClass();
}
const DJANGO_OPERATION = /^django\.(db\.migrations|contrib\.postgres\.operations)\./;
var OperationReader = class {
	scope;
	app;
	apps;
	constructor(scope, app, apps) {
		this.scope = scope;
		this.app = app;
		this.apps = apps;
	}
	readClass() {
		const { file } = this.scope;
		const definition = migrationClass(file);
		if (!definition) return [];
		const later = file.module.body.slice(file.module.body.indexOf(definition) + 1);
		let operations = definition.bases.filter((base) => !this.scope.pathOf(base)?.startsWith("django.")).filter(() => !definition.body.some((statement) => assigns(statement, "operations"))).map((base) => this.unknown(base));
		for (const statement of [...definition.body, ...later]) operations = this.after(statement, operations);
		return operations;
	}
	readList(written) {
		const list = written && this.scope.follow(written);
		if (!list || list.kind === "constant") return [];
		if (list.kind === "binary" && list.operator === "+") return [...this.readList(list.left), ...this.readList(list.right)];
		return sequenceItems(list)?.flatMap((item) => this.readItem(item)) ?? [this.unknown(list)];
	}
	after(statement, operations) {
		if (statement.kind === "assign" && statement.targets.some(isOperations)) {
			const { operator, value } = statement;
			if (operator === "+=") return [...operations, ...this.readList(value)];
			return value.kind === "binary" && isOperations(value.left) && operations.length > 0 ? [...operations, ...this.readList(value.right)] : this.readList(value);
		}
		if (statement.kind === "expression" && statement.value.kind === "call") {
			const { callee, args } = statement.value;
			const method = callee.kind === "attribute" && isOperations(callee.object) ? callee.name : void 0;
			if (args[0] && method === "append") return [...operations, ...this.readItem(args[0])];
			if (args[0] && method === "extend") return [...operations, ...this.readList(args[0])];
		}
		const mention = [...walk([statement])].find(isOperations);
		return mention ? [...operations, this.unknown(mention, statement)] : operations;
	}
	readItem(written) {
		if (written.kind === "starred") return this.readList(written.value);
		const call = this.scope.follow(written);
		if (call.kind !== "call" || isSpread(call)) return [this.unknown(call)];
		return [this.readAs(call.callee, call) ?? {
			...this.unknown(call),
			inherited: this.inheritedBy(call)
		}];
	}
	readAs(callee, call) {
		const path = this.scope.pathOf(callee) ?? "";
		const className = path.slice(path.lastIndexOf(".") + 1);
		const effect = this.isDjangos(path) ? readEffect(className, call, this) : void 0;
		return effect && {
			...effect,
			className,
			line: call.line,
			expression: call
		};
	}
	inheritedBy(call) {
		const [definition, another] = this.scope.definitions(this.scope.pathOf(call.callee) ?? "");
		if (definition?.kind !== "class" || another) return void 0;
		const [base, mixin] = definition.bases;
		const keepsState = !definition.body.some((each) => each.kind === "function" && /^(__|state_forwards)/.test(each.name));
		return base && !mixin && keepsState ? this.readAs(base, call) : void 0;
	}
	isDjangos(path) {
		const [first = ""] = path.split(".");
		const fromStarImport = /^(migrations\.)?\w+$/.test(path) && !this.scope.imports.has(first);
		return DJANGO_OPERATION.test(path) || fromStarImport && this.scope.definitions(first).length === 0;
	}
	unknown(expression, whole = expression) {
		const code = reachable([whole], (root) => [...walk([root])].flatMap((node) => node.kind === "name" && !/^(operations|Migration)$/.test(node.name) ? this.scope.definitions(node.name) : []));
		const strings = [...walk([...code])].flatMap((node) => node.kind === "string" ? [node.value] : []);
		const called = expression.kind === "call" ? this.scope.pathOf(expression.callee) : void 0;
		return {
			kind: "Unknown",
			source: [...code],
			names: unique(strings.filter((text) => /^[\w\u0080-\uffff.]+$/u.test(text))),
			className: called?.split(".").at(-1) ?? "operations",
			line: expression.line,
			expression
		};
	}
};
function isOperations(node) {
	if (node.kind === "name") return node.name === "operations";
	const owner = node.kind === "attribute" && node.name === "operations" ? node.object : void 0;
	return owner?.kind === "name" && [
		"self",
		"cls",
		"Migration"
	].includes(owner.name);
}
// src/django/state/members.ts
var Members = class Members extends Map {
	gone = new Map();
	add(name, definition, step) {
		this.gone.delete(name);
		this.set(name, {
			...definition,
			createdBy: step,
			addedBy: step,
			setBy: step
		});
	}
	alter(name, definition, step) {
		const { createdBy = step, addedBy = step } = this.get(name) ?? {};
		this.gone.delete(name);
		this.set(name, {
			...definition,
			createdBy,
			addedBy,
			setBy: step
		});
	}
	remove(name, step) {
		this.delete(name);
		this.gone.set(name, step);
	}
	rename(name, to, step) {
		const member = this.get(name);
		this.remove(name, step);
		this.gone.delete(to);
		if (member) this.set(to, {
			...member,
			addedBy: step
		});
	}
	copy() {
		return Object.assign(new Members(this), { gone: new Map(this.gone) });
	}
};
// src/django/state/state.ts
function tableOf$1({ id, options }) {
	return stringOf(options.get("db_table")) ?? `${id.label}_${id.name.toLowerCase()}`;
}
function hasTable({ options }) {
	return options.get("proxy")?.literal !== true && options.get("managed")?.literal !== false;
}
var State = class State {
	view;
	models = new Map();
	gone = new Map();
	collations = new Members();
	constructor(view = "state") {
		this.view = view;
	}
	model({ key }) {
		return this.models.get(key);
	}
	lineage(id) {
		const found = new Set([this.model(id)]);
		for (const model of found) for (const base of model?.bases ?? []) found.add(this.model(base));
		return [...found].filter((model) => model !== void 0);
	}
	field(id, name) {
		return this.lineage(id).find(({ fields }) => fields.has(name))?.fields.get(name);
	}
	copy() {
		const copy = Object.assign(new State(this.view), {
			gone: new Map(this.gone),
			collations: this.collations.copy()
		});
		for (const [key, model] of this.models) copy.models.set(key, {
			...model,
			fields: model.fields.copy(),
			indexes: model.indexes.copy(),
			constraints: model.constraints.copy(),
			options: new Map(model.options),
			optionsSetBy: new Map(model.optionsSetBy)
		});
		return copy;
	}
	operationsWithin(outer) {
		if (this.view === "state" || outer.kind === "RunSQL") return outer.state;
		return outer.database.some(({ kind }) => kind === "RunSQL" || kind === "RunPython" || kind === "Unknown") ? [...outer.database, ...outer.state] : outer.database;
	}
	apply(step) {
		const { migration, operation } = step;
		if ("state" in operation) for (const inner of this.operationsWithin(operation)) this.apply({
			migration,
			operation: inner
		});
		else if (operation.kind === "Unknown" && operation.inherited && this.view === "state") this.apply({
			migration,
			operation: operation.inherited
		});
		else if (operation.kind === "Unknown") this.markUnknown(operation.names, step);
		else if (operation.kind === "CreateCollation") this.collations.add(operation.name, {}, step);
		else if (operation.kind === "RemoveCollation") this.collations.remove(operation.name, step);
		else if (operation.kind === "CreateModel") this.create(operation, step);
		else if ("model" in operation) {
			const known = this.model(operation.model);
			if (known || !this.gone.has(operation.model.key)) this.alter(known ?? this.add(operation.model, step), step);
		}
	}
	add(id, step, created) {
		const model = {
			id,
			createdBy: created && step,
			addedBy: step,
			fields: new Members(),
			indexes: new Members(),
			constraints: new Members(),
			options: new Map(created?.options),
			optionsSetBy: new Map(),
			bases: created?.bases ?? [],
			mixins: created?.mixins ?? [],
			unknown: created?.partial ?? true
		};
		this.gone.delete(id.key);
		this.models.set(id.key, model);
		return model;
	}
	create(operation, step) {
		const model = this.add(operation.model, step, operation);
		for (const [name, field] of operation.fields) model.fields.add(name, field, step);
		for (const index of operation.indexes) model.indexes.add(index.name, index, step);
		for (const constraint of operation.constraints) model.constraints.add(constraint.name, constraint, step);
	}
	alter(model, step) {
		const { operation } = step;
		switch (operation.kind) {
			case "DeleteModel":
				this.remove(model.id, step);
				break;
			case "RenameModel":
				this.renameModel(model, operation.to, step);
				break;
			case "AlterOptions":
				for (const name of operation.replaces) model.options.delete(name);
				for (const [name, value] of operation.options) model.options.set(name, value);
				for (const name of operation.replaces) model.optionsSetBy.set(name, step);
				break;
			case "AddField":
				model.fields.add(operation.name, fieldInState(operation), step);
				break;
			case "AlterField":
				model.fields.alter(operation.name, fieldInState(operation), step);
				break;
			case "RemoveField":
				model.fields.remove(operation.name, step);
				break;
			case "RenameField":
				this.renameField(model, operation, step);
				break;
			case "AddIndex":
			case "AddConstraint":
				model[listOf$1(operation)].add(operation.name, operation.index, step);
				break;
			case "AlterConstraint":
				model.constraints.alter(operation.name, operation.index, step);
				break;
			case "RemoveIndex":
			case "RemoveConstraint":
				model[listOf$1(operation)].remove(operation.name, step);
				break;
			case "RenameIndex": renameIndex(model, operation, step);
		}
	}
	remove({ key }, step) {
		this.models.delete(key);
		this.gone.set(key, step);
	}
	renameModel(model, to, step) {
		const { key } = model.id;
		this.remove(model.id, step);
		this.gone.delete(to.key);
		this.models.set(to.key, Object.assign(model, {
			id: to,
			addedBy: step
		}));
		for (const { fields } of this.models.values()) for (const [name, field] of fields) if (field.to?.key === key) fields.set(name, {
			...field,
			to
		});
		else if (field.through?.key === key) fields.set(name, {
			...field,
			through: to
		});
	}
	renameField(model, { name, to }, step) {
		if (!model.fields.has(name) && !model.fields.has(to)) model.fields.add(name, UNKNOWN_FIELD, step);
		model.fields.rename(name, to, step);
		const renamed = (value) => value.items ? listValue(value.items.map(renamed)) : value.literal === name ? literalValue(to) : value;
		for (const [option, value] of model.options) if (option.endsWith("_together")) model.options.set(option, renamed(value));
		for (const { fields } of this.models.values()) for (const [key, field] of fields) {
			const target = field.to?.key === model.id.key && field.arguments.get("to_field");
			if (target) fields.set(key, {
				...field,
				arguments: new Map(field.arguments).set("to_field", renamed(target))
			});
		}
	}
	markUnknown(names, step) {
		for (const id of names.map((name) => modelIn(step.migration.app, name))) {
			const model = this.model(id) ?? (this.gone.has(id.key) ? this.add(id, step) : void 0);
			if (!model) continue;
			model.unknown = true;
			for (const members of [
				model.fields,
				model.indexes,
				model.constraints
			]) for (const name of names.filter((each) => members.has(each) || members.gone.has(each))) members.alter(name, {
				...members.get(name) ?? UNKNOWN_FIELD,
				unknown: true
			}, step);
		}
	}
};
function fieldInState({ field, preserveDefault }) {
	if (preserveDefault) return field;
	return {
		...field,
		arguments: new Map([...field.arguments].filter(([name]) => name !== "default"))
	};
}
function renameIndex(model, { name, fields, to }, step) {
	if (name !== void 0) {
		model.indexes.rename(name, to, step);
		return;
	}
	const group = listValue(fields.map(literalValue));
	const others = groupsOf(model.options.get("index_together")).filter((each) => stringsOf(each).join() !== fields.join());
	if (others.length > 0) model.options.set("index_together", listValue(others));
	else model.options.delete("index_together");
	model.optionsSetBy.set("index_together", step);
	const index = {
		name: to,
		type: "Index",
		arguments: new Map([["fields", group]]),
		uses: fields,
		unknown: false
	};
	model.indexes.add(to, index, step);
}
// src/django/state/replay.ts
function escaped(name) {
	return name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}
function mentioning(migrations, names) {
	if (names.length === 0) return [];
	const pattern = new RegExp(`["'.-](?:${names.map(escaped).join("|")})(?:["']|__|_id\\b)`, "i");
	return migrations.filter(({ file }) => pattern.test(file.text));
}
function actingOn(migrations, { name }) {
	const pattern = new RegExp(`["']${escaped(name)}["'](?!\\s*,\\s*[\\w.]+(?:Field|Key)\\()`, "i");
	return migrations.filter(({ file }) => pattern.test(file.text));
}
const BEYOND_FIELDS = /Model|Together|Index|Constraint|RenameField|RespectTo|GeneratedField|CompositePrimaryKey/;
var ModelHistory = class {
	migrations;
	apps;
	#byApp;
	#needed = new Map();
	#naming = new Map();
	#holding = new Map();
	constructor(migrations, apps) {
		this.migrations = migrations;
		this.apps = apps;
		this.#byApp = groupBy(migrations, ({ app }) => app);
	}
	neededFor(focus) {
		const cacheKey = JSON.stringify([focus.models.map(({ key }) => key), focus.fields]);
		return remember(this.#needed, cacheKey, () => {
			const found = this.withAliasesAndBases(focus.models).flatMap((model) => this.filesNaming(model, focus.fields));
			return new Set(found.length > 0 ? [...found, ...this.containing("RenameModel")] : []);
		});
	}
	withAliasesAndBases(models) {
		const found = new Map(models.map((model) => [model.key, model]));
		for (const model of found.values()) {
			const files = this.filesNaming(model).filter(({ file }) => /CreateModel|RenameModel/.test(file.text));
			for (const operation of this.operationsIn(files)) for (const other of aliasesAndBases(model, operation)) if (!found.has(other.key)) found.set(other.key, other);
		}
		return [...found.values()];
	}
	containing(text) {
		return remember(this.#holding, text, () => this.migrations.filter(({ file }) => file.text.includes(text)));
	}
	operationsIn(migrations) {
		return stepsIn(migrations, this.apps).map(({ operation }) => operation);
	}
	filesNaming(model, fields) {
		const files = remember(this.#naming, model.key, () => actingOn(this.#byApp.get(model.app) ?? [], model));
		if (!fields) return files;
		const broad = files.filter(({ file }) => BEYOND_FIELDS.test(file.text));
		const renaming = broad.filter(({ file }) => file.text.includes("RenameField"));
		const renames = this.operationsIn(renaming).filter((operation) => operation.kind === "RenameField");
		const aliases = (field) => renames.flatMap(({ name, to }) => name === field ? [to] : to === field ? [name] : []);
		return [...broad, ...mentioning(files, [...reachable(fields, aliases)])];
	}
};
function aliasesAndBases(model, operation) {
	if (operation.kind === "CreateModel" && operation.model.key === model.key) return operation.bases;
	const names = operation.kind === "RenameModel" ? [operation.model, operation.to] : [];
	return names.some(({ key }) => key === model.key) ? names : [];
}
function stepsIn(migrations, apps) {
	return migrations.flatMap((migration) => flatten(operationsOf(migration, apps)).map(({ operation }) => ({
		migration,
		operation
	})));
}
function replay(migrations, apps, view = "state") {
	const state = new State(view);
	for (const migration of migrations) for (const operation of operationsOf(migration, apps)) state.apply({
		migration,
		operation
	});
	return state;
}
function* stepThrough(state, migration, operations) {
	for (const operation of operations) {
		yield [operation, state];
		if ("database" in operation && state.view === "state" && operation.database.length > 0) yield* stepThrough(state.copy(), migration, operation.database);
		if ("state" in operation) yield* stepThrough(state, migration, state.operationsWithin(operation));
		else state.apply({
			migration,
			operation
		});
	}
}
function advance(state, migration, apps, until) {
	for (const [operation, given] of stepThrough(state, migration, operationsOf(migration, apps))) if (operation === until) return given;
	return state;
}
const histories = new WeakMap();
const plans = new WeakMap();
function stateBefore(graph, migration, operation, focus) {
	const needed = remember(histories, graph, () => new ModelHistory(graph.nodes, graph.apps)).neededFor(focus);
	return advance(replay(remember(remember(plans, graph, () => new Map()), migration, () => graph.forwardsPlan([migration])).filter((each) => each !== migration && needed.has(each)), graph.apps), migration, graph.apps, operation);
}
// src/checks/history/retirement.ts
var Retirement = class {
	branch;
	#squashesOf = new Map();
	#removed = new Map();
	constructor(branch) {
		this.branch = branch;
		for (const squash of new Set([...branch.base.files, ...branch.result.files])) for (const original of this.originalsOf(squash)) append(this.#squashesOf, keyOf(original), squash);
	}
	originalsOf(squash) {
		return squash.replaces.flatMap((reference) => this.resolve(reference, squash) ?? []);
	}
	isKept({ app, name }) {
		return this.branch.result.file(app, name) !== void 0;
	}
	isCovered(deleted) {
		const isStillRun = (named) => this.withSquashes(named).some((each) => each !== deleted && this.isKept(each));
		const originals = this.originalsOf(deleted);
		return isStillRun(deleted) || originals.length > 0 && originals.every(isStillRun);
	}
	targetOf(reference, from) {
		const named = this.resolve(reference, from);
		if (!named) return `${reference.label}.${reference.name}`;
		if (this.isRemoved(named.app)) return void 0;
		const { app, name } = this.withSquashes(named).findLast((each) => this.isKept(each)) ?? this.replacementOfSquash(named);
		return app === from.app && name === from.name ? void 0 : `${app.label}.${name}`;
	}
	isRemoved(app) {
		return remember(this.#removed, app, () => {
			const { result, trees } = this.branch;
			if (result.nodesOf(app).length > 0) return false;
			return ![
				"models.py",
				"models/__init__.py",
				"apps.py",
				"__init__.py"
			].some((file) => trees.merged.entries.has(joinPath(folderOf(app.path), file)));
		});
	}
	replacementOfSquash(named) {
		const squash = this.branch.base.file(named.app, named.name);
		const last = squash && this.originalsOf(squash).at(-1);
		return (last && this.withSquashes(last).findLast((each) => this.isKept(each))) ?? named;
	}
	withSquashes(named) {
		return [...reachable([named], (each) => this.#squashesOf.get(keyOf(each)) ?? [])];
	}
	resolve({ label, name }, from) {
		const app = this.branch.base.apps.resolve(label, from.app);
		return app && {
			app,
			name
		};
	}
};
// src/checks/clash/ancestry.ts
var Ancestry = class {
	branch;
	#added;
	#known = new Map();
	constructor(branch) {
		this.branch = branch;
		this.#added = new Set(branch.added.map(({ written }) => written));
	}
	isAdded(migration) {
		return this.#added.has(migration);
	}
	of(migration) {
		return remember(this.#known, migration, () => {
			const { written } = this.branch;
			const plan = postOrder([migration], this.parentsFor(migration));
			const known = reachable(plan, (each) => filesFor(written, each, each.replaces));
			const byKey = new Set([...known].map(keyOf));
			const has = (other) => byKey.has(keyOf(other));
			return {
				plan: plan.slice(0, -1),
				includes: (other) => known.has(other) || has(other) || other.replaces.length > 0 && other.replaces.every(({ name }) => has({
					app: other.app,
					name
				}))
			};
		});
	}
	parentsFor(migration) {
		const { written, base } = this.branch;
		const named = (node) => node.dependencies.flatMap(({ label, name }) => {
			const app = written.apps.resolve(label, node.app);
			return (app && (written.file(app, name) ?? written.nodeFor(app, name))) ?? [];
		});
		const direct = reachable([migration], (node) => base.file(node.app, node.name) ? named(node).filter(({ app }) => app === node.app) : named(node));
		const outdated = [...direct].filter((each) => !this.isAdded(each) && !isCurrent(base, each));
		const squashedApps = new Set(outdated.map(({ app }) => app));
		if (squashedApps.size === 0) return (node) => written.parents(node);
		return (node) => [...written.parents(node), ...named(node)].filter((parent) => squashedApps.has(parent.app) ? direct.has(parent) : written.isInUse(parent));
	}
};
function isCurrent(graph, { app, name }) {
	return graph.nodeFor(app, name)?.name === name;
}
function filesFor(graph, from, references) {
	return references.flatMap(({ label, name }) => {
		const app = graph.apps.resolve(label, from.app);
		return (app && graph.file(app, name)) ?? [];
	});
}
// src/django/data-code/facts.ts
function expects({ expected }, exception) {
	return expected.some((name) => name === exception || name === "Exception" || name === "BaseException");
}
function expectsNoField(site) {
	return [
		"AttributeError",
		"FieldError",
		"FieldDoesNotExist"
	].some((exception) => expects(site, exception));
}
// src/django/data-code/values.ts
const UNKNOWN$1 = { kind: "unknown" };
const NONE = { kind: "none" };
var Scope = class {
	parent;
	names = new Map();
	stars = [];
	constructor(parent) {
		this.parent = parent;
	}
	get(name) {
		return this.names.get(name) ?? this.parent?.get(name);
	}
	allStars() {
		return [...this.parent?.allStars() ?? [], ...this.stars];
	}
};
function text$1(value) {
	return {
		kind: "text",
		text: value
	};
}
function exactText(value) {
	return value?.kind === "text" && !value.text.includes("�") ? value.text : void 0;
}
function partialText(value) {
	return value?.kind === "text" ? value.text : "�";
}
function textsIn(value) {
	if (value.kind !== "sequence") return [partialText(value)];
	return value.items.map((item) => partialText(item.kind === "sequence" ? item.items[0] : item));
}
function argument({ args, keywords }, position, keyword) {
	return keywords.get(keyword) ?? args[position];
}
function either(options) {
	const [first, ...others] = options.filter(({ kind }) => kind !== "none");
	return first ? others.reduce(common, first) : NONE;
}
function common(a, b) {
	if (a === b) return a;
	if ((a.kind === "rows" || a.kind === "row") && b.kind === a.kind) {
		if (!sameModel(a.model, b.model) || a.via.join() !== b.via.join() || a.plain !== b.plain) return UNKNOWN$1;
		const extras = a.extras && b.extras && unique([...a.extras, ...b.extras]);
		return {
			...a.fresh ? b : a,
			extras,
			aliased: a.aliased || b.aliased
		};
	}
	if (a.kind === "model" && b.kind === "model") return sameModel(a.model, b.model) ? a : UNKNOWN$1;
	if (a.kind === "sequence" && b.kind === "sequence") return {
		kind: "sequence",
		items: unique([...a.items, ...b.items]),
		open: true
	};
	if (a.kind === "expression" && b.kind === "expression") return combined([a, b]);
	if (a.kind === "imported" && b.kind === "imported") return a;
	return a.kind === "text" && b.kind === "text" && a.text === b.text ? a : UNKNOWN$1;
}
function sameModel(a, b) {
	return a.label === b.label && a.name.toLowerCase() === b.name.toLowerCase() && a.live === b.live;
}
function combined(parts) {
	return {
		kind: "expression",
		lookups: unique(parts.flatMap(lookupsIn))
	};
}
function lookupsIn(value) {
	return value.kind === "expression" ? value.lookups : [];
}
// src/django/data-code/builtins.ts
const LONGEST = 2e5;
const MOST_ITEMS = 500;
function joinedText(parts) {
	return parts.reduce((length, part) => length + part.length, 0) > LONGEST ? UNKNOWN$1 : text$1(parts.join(""));
}
function sequence(items, open = false) {
	if (items.length > MOST_ITEMS) return {
		kind: "sequence",
		items: items.slice(0, MOST_ITEMS),
		open: true
	};
	return {
		kind: "sequence",
		items,
		...open && { open }
	};
}
function operate(operator, left, right) {
	if (operator === "or" || operator === "and") return either([left, right]);
	if (left.kind === "expression" || right.kind === "expression") return combined([left, right]);
	if (left.kind === "rows" && right.kind === "rows") return either([left, right]);
	if (operator === "%" && left.kind === "text") return interpolate(left.text, right);
	if (operator !== "+") return UNKNOWN$1;
	if (left.kind === "sequence" && right.kind === "sequence") return sequence([...left.items, ...right.items], left.open || right.open);
	return left.kind === "text" || right.kind === "text" ? joinedText([left, right].map(partialText)) : UNKNOWN$1;
}
function interpolate(template, given) {
	const values = given.kind === "sequence" ? [...given.items] : [given];
	return fill(template, /%(\(\w+\))?[sdr]/, (slot) => slot && given.kind === "dict" ? given.entries.get(slot.slice(1, -1)) : values.shift());
}
function fill(template, slot, valueFor) {
	return joinedText(template.split(slot).map((part, index) => index % 2 ? partialText(valueFor(part)) : part));
}
function callTextMethod(self, name, { args, keywords }) {
	const [first] = args;
	const separator = exactText(first);
	if (name === "lower") return text$1(self.toLowerCase());
	if (name === "strip" && !first) return text$1(self.trim());
	if (name === "split" && separator && args.length === 1 && !self.includes("�")) return sequence(self.split(separator, 501).map(text$1));
	if (name === "join" && first?.kind === "sequence" && !first.open) return joinedText(first.items.flatMap((item, index) => [index ? self : "", partialText(item)]));
	if (name !== "format") return UNKNOWN$1;
	let next = 0;
	return fill(self, /\{(\w*)\}/, (slot) => slot ? keywords.get(slot) ?? args[Number(slot)] : args[next++]);
}
function callDictMethod({ entries, open }, name) {
	const pairs = [...entries].map(([key, value]) => [text$1(key), value]);
	if (name === "items") return sequence(pairs.map((pair) => sequence(pair)), open);
	if (name === "keys") return sequence(pairs.map(([key]) => key), open);
	return name === "values" ? sequence([...entries.values()], open) : UNKNOWN$1;
}
function callMappingMethod({ key, value }, name, { args }) {
	if (name === "get") return either([value, args[1] ?? NONE]);
	const item = name === "items" ? sequence([key, value]) : name === "keys" ? key : name === "values" && value;
	return item ? sequence([item], true) : UNKNOWN$1;
}
function afterMethod(self, name, { args }) {
	if (self.kind === "row" && self.fresh && name === "save") return {
		...self,
		fresh: void 0,
		aliased: true
	};
	if (self.kind === "dict" && ![
		"items",
		"keys",
		"values",
		"get",
		"copy"
	].includes(name)) return {
		kind: "dict",
		entries: new Map(),
		open: true
	};
	if (self.kind !== "sequence") return void 0;
	if (name === "append" || name === "add") return sequence([...self.items, ...args], true);
	return [
		"index",
		"count",
		"copy"
	].includes(name) ? void 0 : sequence([], true);
}
// src/django/data-code/guards.ts
const CLAUSES = new Set([
	"elif",
	"else",
	"except",
	"finally",
	"case"
]);
const EXITS = new Set([
	"return",
	"raise",
	"continue",
	"break"
]);
const TESTS = new Map([
	["hasattr", ["AttributeError", "FieldError"]],
	["is_installed", ["LookupError"]],
	["exists", ["DoesNotExist"]]
]);
function isClause(statement) {
	return statement.kind === "keyword" && CLAUSES.has(statement.keyword);
}
function exits(block) {
	const last = block.at(-1);
	return last?.kind === "keyword" && EXITS.has(last.keyword);
}
function caughtBy(clauses) {
	const raises = (last) => last?.kind === "keyword" && last.keyword === "raise";
	return clauses.filter(({ keyword, body }) => keyword === "except" && !raises(body.at(-1))).flatMap(({ values }) => values.length > 0 ? values.flatMap(exceptionsIn) : ["BaseException"]);
}
function exceptionsIn(expression) {
	return (expression.kind === "other" ? expression.operands.slice(0, 1) : sequenceItems(expression))?.flatMap(exceptionsIn) ?? [lastName(expression)];
}
function testedFor(test) {
	return [...walk(test)].flatMap((node) => {
		if (node.kind === "attribute" && node.name === "INSTALLED_APPS") return ["LookupError"];
		return node.kind === "call" && TESTS.get(lastName(node.callee)) || [];
	});
}
function lastName(expression) {
	return expression.kind === "attribute" ? expression.name : dottedName(expression) ?? "";
}
// src/django/data-code/evaluator.ts
var Evaluator = class Evaluator {
	machine;
	scope;
	yielded = [];
	constructor(machine, scope) {
		this.machine = machine;
		this.scope = scope;
	}
	evaluate(expression) {
		const value = this.partOfChain(expression);
		if (value.kind === "imported" && (expression.kind === "name" || expression.kind === "attribute")) this.machine.facts.imports.push({
			...this.machine.facts.site,
			line: expression.line,
			name: value.name
		});
		return value;
	}
	assign(target, value) {
		if (target.kind === "name") this.scope.names.set(target.name, value);
		else if (target.kind === "starred") this.assign(target.value, UNKNOWN$1);
		else if (target.kind === "attribute") {
			const object = this.evaluate(target.object);
			this.machine.facts.at(target.line);
			this.machine.objects.assignAttribute(object, target.name);
		} else if (target.kind === "tuple" || target.kind === "list") {
			const fits = value.kind === "sequence" && !value.open && value.items.length === target.items.length;
			for (const [index, item] of target.items.entries()) this.assign(item, fits && value.items[index] || UNKNOWN$1);
		} else if (target.kind === "subscript") {
			this.evaluate(target);
			const object = target.object.kind === "name" ? this.scope.get(target.object.name) : void 0;
			if (object?.kind === "dict") this.assign(target.object, {
				...object,
				open: true
			});
		}
	}
	partOfChain(expression) {
		return this.machine.step(() => this.valueOf(expression));
	}
	valueOf(expression) {
		switch (expression.kind) {
			case "string": return text$1(expression.value);
			case "fstring": return joinedText(expression.parts.map((part) => typeof part === "string" ? part : partialText(this.evaluate(part))));
			case "number": return UNKNOWN$1;
			case "constant": return expression.value === null ? NONE : UNKNOWN$1;
			case "name": return this.scope.get(expression.name) ?? this.unbound(expression.name);
			case "attribute": return this.attribute(this.partOfChain(expression.object), expression);
			case "call": return this.call(expression);
			case "list":
			case "tuple":
			case "set": return sequence(...this.spread(expression.items));
			case "dict": return this.dict(expression.entries.map(({ key, value }) => [key && this.evaluate(key), value]));
			case "subscript": return this.subscript(expression);
			case "starred": return this.evaluate(expression.value);
			case "binary": return operate(expression.operator, this.evaluate(expression.left), this.guardedBy(expression.left, expression.right));
			case "conditional":
				this.evaluate(expression.test);
				return either([expression.whenTrue, expression.whenFalse].map((side) => this.guardedBy(expression.test, side)));
			case "lambda": return {
				kind: "function",
				definition: expression,
				scope: this.scope
			};
			case "comprehension": return this.comprehension(expression);
			case "other": return this.other(expression);
		}
	}
	unbound(name) {
		const [star, ...others] = this.scope.allStars();
		const isException = /(Error|Exception|Warning)$/.test(name);
		if (star === void 0 || others.length > 0 || !/^[A-Z]/.test(name) || isException) return {
			kind: "builtin",
			name
		};
		return {
			kind: "imported",
			name: `${star}.${name}`
		};
	}
	guardedBy(test, expression) {
		return this.machine.facts.expecting(test.kind === "binary" ? [] : testedFor([test]), () => this.evaluate(expression));
	}
	attribute(object, { name, line }) {
		this.machine.facts.at(line);
		return this.machine.objects.attribute(object, name);
	}
	call({ callee, args, keywords, line }) {
		const called = this.partOfChain(callee);
		const [positional, spreads] = this.spread(args);
		const named = this.dict(keywords.map(({ name, value }) => [name === null ? null : text$1(name), value]));
		const given = {
			args: positional,
			keywords: named.entries,
			open: spreads || named.open
		};
		const changed = called.kind === "method" && afterMethod(called.object, called.name, given);
		if (changed && callee.kind === "attribute" && callee.object.kind === "name") this.assign(callee.object, changed);
		this.machine.facts.at(line);
		return this.machine.call(called, given);
	}
	spread(expressions) {
		const items = [];
		let open = false;
		for (const expression of expressions) {
			const value = this.evaluate(expression);
			if (expression.kind !== "starred") items.push(open ? UNKNOWN$1 : value);
			else if (value.kind === "sequence" && !value.open && !open) items.push(...value.items);
			else open = true;
			if (expression.kind === "starred" && value.kind === "rows") this.machine.objects.items(value);
		}
		return [items, open];
	}
	dict(pairs) {
		const entries = new Map();
		let open = false;
		for (const [key, expression] of pairs) {
			const value = this.evaluate(expression);
			const name = exactText(key ?? void 0);
			if (name !== void 0) entries.set(name, value);
			else if (key || value.kind !== "dict") open = true;
			else {
				for (const entry of value.entries) entries.set(...entry);
				open ||= value.open;
			}
		}
		return {
			kind: "dict",
			entries,
			open
		};
	}
	subscript({ object, indexes, line }) {
		const container = this.evaluate(object);
		const [index = UNKNOWN$1] = indexes.map((each) => this.evaluate(each));
		const [first] = indexes;
		if (first?.kind === "number" && container.kind === "sequence") return (container.open ? either(container.items) : container.items.at(Number(first.text))) ?? UNKNOWN$1;
		this.machine.facts.at(line);
		return this.machine.objects.subscript(container, index, first?.kind === "other" && /^_?:(?!=)/.test(first.form));
	}
	comprehension(expression) {
		const results = new Evaluator(this.machine, new Scope(this.scope)).results(expression, 0);
		if (expression.results.length === 1) return sequence(results, true);
		const [key = UNKNOWN$1, value = UNKNOWN$1] = results;
		return results.length === 2 ? {
			kind: "mapping",
			key,
			value
		} : sequence(results.filter((_, at) => at % 2 === 0), true);
	}
	results(comprehension, depth) {
		const loop = comprehension.loops[depth];
		if (!loop) {
			for (const condition of comprehension.conditions) this.evaluate(condition);
			return this.machine.facts.expecting(testedFor(comprehension.conditions), () => comprehension.results.map((result) => this.evaluate(result)));
		}
		return this.machine.objects.items(this.evaluate(loop.iterable)).flatMap((item) => {
			this.assign(loop.target, item);
			const inner = this.machine.step(() => sequence(this.results(comprehension, depth + 1)));
			return inner.kind === "sequence" ? inner.items : [];
		});
	}
	other({ form, operands }) {
		const [first, second] = operands;
		if (first && second && (form === ":=" || form === "as")) {
			const value = this.evaluate(form === "as" ? first : second);
			this.assign(form === "as" ? second : first, value);
			return value;
		}
		const values = operands.map((operand) => this.evaluate(operand));
		if (values.some(({ kind }) => kind === "alias")) this.machine.facts.checksDatabase = true;
		if (form === "yield") this.yielded.push(...values);
		return values[0]?.kind === "expression" && values.length === 1 ? values[0] : UNKNOWN$1;
	}
};
// src/django/data-code/expressions.ts
const MODULES = /^django\.(db\.models|contrib\.postgres\.(aggregates|search))\.([a-z_]+\.)*(?<name>[A-Z]\w*)$/;
const CONDITIONS = new Set(["Q", "When"]);
const NOT_LOOKUPS = new Set([
	"then",
	"condition",
	"_connector",
	"_negated"
]);
const TAKE_A_FIELD = /^(F|Count|Sum|Avg|Min|Max|Cast|Lower|Upper|Length|Trim|Substr|Left|Right|Replace|Abs|Round|(Array|String)Agg|(Trunc|Extract)\w*)$/;
const TAKE_FIELDS = /^(Concat|Coalesce|Greatest|Least|SearchVector)$/;
function queryExpression(callee, { args, keywords }) {
	const name = MODULES.exec(callee)?.groups?.name;
	if (name === void 0) return void 0;
	const lookups = [
		...(TAKE_FIELDS.test(name) ? args : TAKE_A_FIELD.test(name) ? args.slice(0, 1) : []).flatMap((value) => exactText(value) ?? []).filter((field) => field !== "*"),
		...CONDITIONS.has(name) ? [...keywords.keys()].filter((keyword) => !NOT_LOOKUPS.has(keyword)) : [],
		...[...args, ...keywords.values()].flatMap(lookupsIn)
	];
	return {
		kind: "expression",
		lookups: [...new Set(lookups)]
	};
}
// src/django/data-code/orm.ts
const words = (text) => new Set(text.split(" "));
const MANAGERS = words("objects _default_manager _base_manager");
const FILTERS = words("filter exclude get get_or_create update_or_create");
const TAKE_LOOKUPS = words("values values_list order_by only defer select_related distinct earliest latest");
const ANNOTATE = words("annotate alias values");
const CHAIN = words("all none filter exclude annotate alias values values_list order_by only defer select_related prefetch_related distinct reverse using db_manager select_for_update extra iterator get_queryset");
const GIVE_A_ROW = words("get first last earliest latest create get_or_create update_or_create");
const READ = words("count exists aggregate in_bulk contains explain get_for_model get_for_models get_by_natural_key");
const WRITES = new Map([
	["create", "insert"],
	["get_or_create", "insert"],
	["bulk_create", "insert"],
	["add", "insert"],
	["set", "insert"],
	["update", "update"],
	["update_or_create", "update"],
	["bulk_update", "update"],
	["delete", "delete"],
	["_raw_delete", "delete"],
	["remove", "delete"],
	["clear", "delete"]
]);
const OTHERS = words("raw union intersection difference dates datetimes complex_filter query db ordered name");
const OF_A_ROW = words("save delete refresh_from_db");
function rowsOf(model) {
	return {
		kind: "rows",
		model,
		via: [],
		extent: "all",
		filters: [],
		sought: [],
		aliased: false,
		extras: []
	};
}
function isQuerySetMethod(name) {
	return [
		CHAIN,
		GIVE_A_ROW,
		READ,
		WRITES
	].some((names) => names.has(name));
}
function picksByKey(lookup, value) {
	return /^(pk|id)(__exact)?$/.test(lookup) || /^(pk|id)__in$/.test(lookup) && isShortList(value);
}
function isShortList(value) {
	return value?.kind === "sequence" && !value.open;
}
var Orm = class {
	facts;
	constructor(facts) {
		this.facts = facts;
	}
	modelAttribute(model, name) {
		if (name === "_meta") return {
			kind: "meta",
			model
		};
		if (name === "__name__") return {
			kind: "text",
			text: model.name
		};
		this.facts.field(rowsOf(model), "class", name);
		return MANAGERS.has(name) ? rowsOf(model) : UNKNOWN$1;
	}
	attribute(object, name) {
		const isRow = object.kind === "row";
		if ((!isRow || object.via.length > 0) && isQuerySetMethod(name) || isRow && OF_A_ROW.has(name)) return {
			kind: "method",
			object,
			name
		};
		if (!isRow) {
			if (name === "model") return object.via.length > 0 ? UNKNOWN$1 : {
				kind: "model",
				model: object.model
			};
			if (!OTHERS.has(name) && !name.startsWith("_")) this.facts.field(object, "manager", name);
			return UNKNOWN$1;
		}
		this.facts.field(object, "attribute", name);
		if (name.startsWith("_") || !object.extras || object.extras.includes(name)) return UNKNOWN$1;
		const { model, extent, aliased } = object;
		return {
			...rowsOf(model),
			kind: "row",
			via: [...object.via, name],
			extent,
			aliased
		};
	}
	construct(model, { keywords }) {
		for (const name of keywords.keys()) this.facts.field(rowsOf(model), "keyword", name);
		return {
			...rowsOf(model),
			kind: "row",
			extent: "few",
			fresh: true
		};
	}
	iterate(rows) {
		this.facts.query(rows, "iterate");
		return rows.plain ? UNKNOWN$1 : {
			...rows,
			kind: "row"
		};
	}
	call(object, name, given) {
		if (object.kind === "row" && OF_A_ROW.has(name)) return this.callOnRow(object, name, given);
		const rows = this.narrowed({
			...object,
			kind: "rows"
		}, name, given);
		this.readLookups(rows, name, given);
		if (CHAIN.has(name)) return rows;
		if (name === "set" && given.args[0]?.kind === "rows") this.iterate(given.args[0]);
		const listed = isShortList(given.args[0]) ? "few" : "filtered";
		const extent = GIVE_A_ROW.has(name) ? "few" : name === "bulk_update" ? listed : rows.extent;
		const subject = {
			...rows,
			extent
		};
		this.facts.query(subject, name, WRITES.get(name), this.fieldsSet(rows, name, given));
		if (name === "in_bulk" && !rows.plain) return {
			kind: "mapping",
			key: UNKNOWN$1,
			value: {
				...rows,
				kind: "row",
				extent: "filtered"
			}
		};
		if (!GIVE_A_ROW.has(name) || rows.plain) return UNKNOWN$1;
		const row = {
			...subject,
			kind: "row"
		};
		return name.endsWith("_or_create") ? sequence([row, UNKNOWN$1]) : row;
	}
	callOnRow(row, name, given) {
		const listed = given.keywords.get("update_fields");
		const sets = listed ? this.listedFields(row, listed) : row.fresh ? void 0 : [...this.facts.assigned(row.model)];
		const write = name === "delete" ? name : name === "save" ? row.fresh ? "insert" : "update" : void 0;
		this.facts.query({
			...row,
			aliased: row.aliased || given.keywords.has("using")
		}, name, write, sets);
		return UNKNOWN$1;
	}
	narrowed(rows, name, { args, keywords, open }) {
		if (name === "using" || name === "db_manager") return {
			...rows,
			aliased: args[0]?.kind !== "text"
		};
		if (name === "none") return {
			...rows,
			extent: "few"
		};
		if (name === "extra") return {
			...rows,
			extras: void 0
		};
		if (FILTERS.has(name)) {
			const lookups = [...keywords.keys(), ...args.flatMap(lookupsIn)].filter((key) => !key.endsWith("defaults"));
			const extent = name === "filter" && [...keywords].some(([key, value]) => picksByKey(key, value)) || rows.extent === "few" ? "few" : "filtered";
			const sought = [...keywords.values()].flatMap(textsIn).filter((each) => !each.includes("�"));
			return {
				...rows,
				extent,
				filters: [...rows.filters, ...lookups],
				sought: [...rows.sought, ...sought]
			};
		}
		const plain = name.startsWith("values") ? { plain: true } : {};
		if (name === "prefetch_related" && args.some(({ kind }) => kind !== "text")) return {
			...rows,
			extras: void 0
		};
		if (!ANNOTATE.has(name)) return {
			...rows,
			...plain
		};
		const added = [...keywords.keys(), ...args.flatMap(lookupsIn)];
		return {
			...rows,
			...plain,
			extras: rows.extras && !open ? [...rows.extras, ...added] : void 0
		};
	}
	readLookups(rows, name, { args, keywords }) {
		const lookups = [
			...FILTERS.has(name) ? [...keywords.keys()].filter((key) => !/^(create_)?defaults$/.test(key)) : [],
			...TAKE_LOOKUPS.has(name) ? args.flatMap((value) => exactText(value)?.replace(/^[-?]/, "") || []) : [],
			...[...args, ...keywords.values()].flatMap(lookupsIn)
		];
		for (const lookup of lookups) if (/^\w+$/.test(lookup)) this.facts.field(rows, "lookup", lookup);
	}
	fieldsSet(rows, name, given) {
		if (name === "bulk_update") return this.listedFields(rows, argument(given, 1, "fields"));
		const source = name.endsWith("_or_create") ? given.keywords.get("defaults") : void 0;
		const direct = name === "create" || name === "update";
		const [entries, open] = source?.kind === "dict" ? [source.entries, source.open] : [given.keywords, given.open];
		if (!direct && source?.kind !== "dict") return void 0;
		for (const field of entries.keys()) this.facts.field(rows, "keyword", field);
		return open ? void 0 : [...entries.keys()];
	}
	listedFields(rows, listed) {
		if (listed?.kind !== "sequence") return void 0;
		const names = listed.items.flatMap((item) => exactText(item) ?? []);
		for (const name of names) this.facts.field(rows, "keyword", name);
		return listed.open || names.length < listed.items.length ? void 0 : names;
	}
};
// src/django/data-code/objects.ts
const ATTRIBUTES = new Map([["editor.connection", { kind: "connection" }], ["connection.alias", { kind: "alias" }]]);
const KEEP_ITEMS = new Set([
	"list",
	"tuple",
	"set",
	"sorted",
	"reversed",
	"iter"
]);
const MAY_WRITE = new Set([
	...MANAGERS,
	"save",
	"delete",
	"execute"
]);
const REACH_THE_DATABASE = new Set([
	"apps",
	"editor",
	"connection",
	"cursor",
	"model",
	"rows"
]);
var Objects = class {
	facts;
	modelOfSetting;
	#orm;
	constructor(facts, modelOfSetting) {
		this.facts = facts;
		this.modelOfSetting = modelOfSetting;
		this.#orm = new Orm(facts);
	}
	attribute(object, name) {
		switch (object.kind) {
			case "imported": return this.importedAttribute(object.name, name);
			case "model": return this.#orm.modelAttribute(object.model, name);
			case "rows":
			case "row": return this.#orm.attribute(object, name);
			case "class": return object.scope.names.get(name) ?? UNKNOWN$1;
			case "unknown":
			case "method":
				if (MAY_WRITE.has(name)) this.facts.incomplete = true;
				return UNKNOWN$1;
			default: return ATTRIBUTES.get(`${object.kind}.${name}`) ?? {
				kind: "method",
				object,
				name
			};
		}
	}
	assignAttribute(object, name) {
		if (object.kind === "row") this.facts.field(object, "assignment", name);
		if (object.kind === "model") this.facts.field(rowsOf(object.model), "assignment", name);
	}
	subscript(object, index, isSlice) {
		if (object.kind === "dict") return object.entries.get(exactText(index) ?? "") ?? UNKNOWN$1;
		if (object.kind === "mapping") return object.value;
		if (object.kind === "sequence") return isSlice ? sequence(object.items, true) : UNKNOWN$1;
		if (object.kind !== "rows") return UNKNOWN$1;
		return isSlice ? {
			...object,
			extent: "slice"
		} : this.#orm.iterate({
			...object,
			extent: "few"
		});
	}
	items(iterable) {
		if (iterable.kind === "rows") return [this.#orm.iterate(iterable)];
		if (iterable.kind === "mapping") return [iterable.key];
		const items = iterable.kind === "sequence" ? iterable.items : iterable.kind === "dict" ? [...iterable.entries.keys()].map(text$1) : [];
		return items.length > 0 ? items : [UNKNOWN$1];
	}
	call(callee, given) {
		if (callee.kind === "imported") return this.callImported(callee.name, given);
		if (callee.kind === "builtin") return this.callBuiltin(callee.name, given);
		if (callee.kind === "model") return this.#orm.construct(callee.model, given);
		if (callee.kind === "method") return this.callMethod(callee.object, callee.name, given);
		return this.callUnknown(given);
	}
	callUnknown({ args, keywords }) {
		const reaches = (value) => REACH_THE_DATABASE.has(value.kind) || value.kind === "row" && value.via.length === 0;
		if ([...args, ...keywords.values()].some(reaches)) this.facts.incomplete = true;
		return UNKNOWN$1;
	}
	importedAttribute(owner, name) {
		const model = owner === "django.conf.settings" ? this.modelOfSetting(name) : void 0;
		if (model) return text$1(model);
		const imported = {
			kind: "imported",
			name: `${owner}.${name}`
		};
		if (!MANAGERS.has(name)) return imported;
		this.facts.imports.push({
			...this.facts.site,
			name: imported.name
		});
		const parts = owner.split(".");
		return rowsOf({
			label: parts[parts.lastIndexOf("models") - 1] ?? "",
			name: parts.at(-1) ?? "",
			live: true
		});
	}
	callImported(name, given) {
		this.facts.imports.push({
			...this.facts.site,
			name,
			args: given.args.map(exactText)
		});
		const [first, ...rest] = given.args;
		if (name === "functools.partial" && first) return {
			kind: "partial",
			callee: first,
			given: {
				...given,
				args: rest
			}
		};
		if (name === "textwrap.dedent" && first) return first;
		if (name.startsWith("django.db.router.")) this.facts.checksDatabase = true;
		if (/^django\.db\.connections?\.cursor$/.test(name)) return { kind: "cursor" };
		const live = name === "django.apps.apps.get_model" ? modelNamed(given) : void 0;
		if (live) return {
			kind: "model",
			model: {
				...live,
				live: true
			}
		};
		const expression = queryExpression(name, given);
		if (expression) return expression;
		this.callUnknown(given);
		return {
			kind: "imported",
			name: `${name}()`
		};
	}
	callBuiltin(name, given) {
		const [first = UNKNOWN$1, second] = given.args;
		const attribute = exactText(second);
		if (KEEP_ITEMS.has(name)) return first.kind === "sequence" ? first : sequence(this.items(first), true);
		if (name === "enumerate") return sequence(this.items(first).map((item) => sequence([UNKNOWN$1, item])), true);
		if (name === "zip" && !given.open) return sequence([sequence(given.args.map((each) => either(this.items(each))))], true);
		if (name === "dict" && given.args.length === 0) return {
			kind: "dict",
			entries: given.keywords,
			open: given.open
		};
		if (name === "getattr" && attribute && given.args.length === 2) return this.attribute(first, attribute);
		if (name === "setattr" && attribute) this.assignAttribute(first, attribute);
		else if (name === "setattr") this.facts.incomplete = true;
		if (name === "next") return this.items(first)[0] ?? UNKNOWN$1;
		if (name === "len" && first.kind === "rows") this.items(first);
		return UNKNOWN$1;
	}
	callMethod(object, name, given) {
		if (object.kind === "rows" || object.kind === "row") return this.#orm.call(object, name, given);
		if (object.kind === "text") return callTextMethod(object.text, name, given);
		if (object.kind === "dict") return callDictMethod(object, name);
		if (object.kind === "mapping") return callMappingMethod(object, name, given);
		if (object.kind === "expression") return object;
		if (object.kind === "config" && name === "get_model") return this.getModel(modelNamed({
			...given,
			args: [object.label, ...given.args]
		}));
		const field = exactText(given.args[0]);
		switch (`${object.kind}.${name}`) {
			case "apps.get_model": return this.getModel(modelNamed(given));
			case "apps.get_app_config": return {
				kind: "config",
				label: argument(given, 0, "app_label") ?? UNKNOWN$1
			};
			case "connection.cursor": return { kind: "cursor" };
			case "editor.execute":
			case "cursor.execute":
			case "cursor.executemany":
				this.facts.sql.push({
					...this.facts.site,
					text: partialText(argument(given, 0, "sql"))
				});
				return UNKNOWN$1;
			case "meta.get_field":
				if (object.kind === "meta" && field) this.facts.field(rowsOf(object.model), "lookup", field);
				return UNKNOWN$1;
			default: return UNKNOWN$1;
		}
	}
	getModel(model) {
		if (model) this.facts.model(model);
		else this.facts.incomplete = true;
		return model ? {
			kind: "model",
			model
		} : UNKNOWN$1;
	}
};
function modelNamed(given) {
	const first = exactText(argument(given, 0, "app_label"));
	const second = argument(given, 1, "model_name");
	const [label, name] = second ? [first, exactText(second)] : first?.split(".") ?? [];
	return label && name ? {
		label,
		name
	} : void 0;
}
// src/django/data-code/recorder.ts
var Recorder = class {
	models = [];
	fields = [];
	queries = [];
	imports = [];
	sql = [];
	#assigned = new Map();
	incomplete = false;
	checksDatabase = false;
	site = {
		line: 1,
		expected: [],
		loops: 0,
		inTransaction: false
	};
	at(line) {
		this.site = {
			...this.site,
			line
		};
		return this;
	}
	within(change, run) {
		const outer = this.site;
		this.site = {
			...outer,
			...change
		};
		const result = run();
		this.site = outer;
		return result;
	}
	expecting(exceptions, run) {
		return this.within({ expected: [...this.site.expected, ...exceptions] }, run);
	}
	model(model) {
		this.models.push({
			...this.site,
			model
		});
	}
	field({ model, via, extras }, kind, name) {
		const path = kind === "lookup" ? name.split("__") : [name];
		const isExtra = (extra) => name === extra || name.startsWith(`${extra}__`);
		if (model.live || !extras || extras.some(isExtra)) return;
		if (!(["attribute", "class"].includes(kind) && this.assigned(model).has(via[0] ?? name))) this.fields.push({
			...this.site,
			model,
			via,
			path,
			kind
		});
		if (kind === "assignment") this.assigned(model).add(name);
	}
	assigned({ label, name }) {
		return remember(this.#assigned, `${label}.${name.toLowerCase()}`, () => new Set());
	}
	query(rows, method, write, sets) {
		const { model, via, extent, filters, sought, aliased } = rows;
		this.queries.push({
			...this.site,
			model,
			via,
			method,
			onRow: rows.kind === "row",
			write,
			extent,
			filters,
			sought,
			sets,
			aliased
		});
	}
};
// src/django/data-code/interpreter.ts
const MOST_STEPS = 5e4;
const MOST_DEPTH = 150;
const ATOMIC = /^django\.db\.transaction\.atomic(\(\))?$/;
var Interpreter = class {
	facts = new Recorder();
	objects;
	#running = new Set();
	#operations;
	#steps = 0;
	#depth = 0;
	constructor(module, modelOfSetting) {
		this.objects = new Objects(this.facts, modelOfSetting);
		const top = this.frame(new Scope());
		this.block(module.body, top);
		const migration = top.scope.get("Migration");
		this.#operations = migration?.kind === "class" ? this.frame(migration.scope) : top;
		this.facts = new Recorder();
		this.objects = new Objects(this.facts, modelOfSetting);
		this.#steps = 0;
	}
	valueOf(expression) {
		return this.#operations.evaluator.evaluate(expression);
	}
	run(code) {
		const callee = this.valueOf(code);
		const isNoop = callee.kind === "imported" && callee.name.endsWith("RunPython.noop");
		this.facts.at(code.line);
		if (!isNoop) this.call(callee, {
			args: [{ kind: "apps" }, { kind: "editor" }],
			keywords: new Map(),
			open: false
		});
		return this.facts;
	}
	step(work) {
		if (++this.#steps > MOST_STEPS || this.#depth > MOST_DEPTH) {
			this.facts.incomplete = true;
			return UNKNOWN$1;
		}
		this.#depth++;
		const value = work();
		this.#depth--;
		return value;
	}
	call(callee, given) {
		if (callee.kind === "partial") {
			const args = [...callee.given.args, ...given.args];
			const keywords = new Map([...callee.given.keywords, ...given.keywords]);
			return this.step(() => this.call(callee.callee, {
				args,
				keywords,
				open: callee.given.open || given.open
			}));
		}
		if (callee.kind !== "function") return this.objects.call(callee, given);
		const { definition } = callee;
		if (this.#running.has(definition)) return UNKNOWN$1;
		this.#running.add(definition);
		const result = this.facts.within({}, () => this.runFunction(definition, callee.scope, given));
		this.#running.delete(definition);
		return result;
	}
	frame(scope) {
		return {
			scope,
			evaluator: new Evaluator(this, scope),
			returned: []
		};
	}
	runFunction(definition, outer, given) {
		const frame = this.frame(new Scope(outer));
		const decorators = definition.kind === "function" ? definition.decorators : [];
		const args = [...decorators.some((each) => dottedName(each) === "classmethod") ? [UNKNOWN$1] : [], ...given.args];
		const keywords = new Map(given.keywords);
		for (const { name, fallback } of definition.parameters) {
			const value = name.startsWith("**") ? {
				kind: "dict",
				entries: keywords,
				open: given.open
			} : name.startsWith("*") ? sequence(args.splice(0), given.open) : args.shift() ?? keywords.get(name) ?? (fallback && !given.open ? frame.evaluator.evaluate(fallback) : UNKNOWN$1);
			keywords.delete(name);
			frame.scope.names.set(name.replace(/^\*+/, ""), value);
		}
		if (definition.kind === "lambda") return frame.evaluator.evaluate(definition.body);
		this.enter(decorators, frame, () => this.block(definition.body, frame));
		const { yielded } = frame.evaluator;
		return yielded.length > 0 ? sequence(yielded, true) : either(frame.returned);
	}
	block(statements, frame) {
		for (const statement of statements) this.step(() => {
			this.statement(statement, frame);
			return NONE;
		});
	}
	statement(statement, frame) {
		const { scope, evaluator } = frame;
		switch (statement.kind) {
			case "import":
				for (const [alias, name] of importsIn([statement])) if (alias === "*") scope.stars.push(name.slice(0, -2));
				else scope.names.set(alias, {
					kind: "imported",
					name
				});
				break;
			case "assign":
				this.assign(statement, evaluator);
				break;
			case "expression":
				evaluator.evaluate(statement.value);
				break;
			case "function":
				scope.names.set(statement.name, {
					kind: "function",
					definition: statement,
					scope
				});
				break;
			case "class":
				this.defineClass(statement, scope);
				break;
			case "for":
				this.loop(statement, frame);
				break;
			case "keyword": this.keyword(statement, frame);
		}
	}
	assign({ targets, operator, value }, evaluator) {
		const right = evaluator.evaluate(value);
		for (const target of targets) {
			const result = operator === "=" ? right : operate(operator.slice(0, -1), evaluator.evaluate(target), right);
			evaluator.assign(target, result);
		}
	}
	defineClass({ name, body }, outer) {
		const frame = this.frame(new Scope(outer));
		const isOperations = (statement) => statement.kind === "assign" && statement.targets.some((target) => dottedName(target) === "operations");
		this.block(body.filter((statement) => !isOperations(statement)), frame);
		outer.names.set(name, {
			kind: "class",
			scope: frame.scope
		});
	}
	loop({ target, iterable, body, line }, frame) {
		const over = frame.evaluator.evaluate(iterable);
		this.facts.at(line);
		const isFixed = (over.kind === "sequence" || over.kind === "dict") && !over.open;
		for (const item of this.objects.items(over)) {
			frame.evaluator.assign(target, item);
			if (isFixed) this.block(body, frame);
			else this.repeat(body, frame);
		}
	}
	repeat(body, frame) {
		this.facts.within({ loops: this.facts.site.loops + 1 }, () => this.branches([body, []], frame));
	}
	keyword({ keyword, values, body }, frame) {
		const clauses = body.filter(isClause);
		const own = body.filter((statement) => !isClause(statement));
		if (keyword === "with") {
			this.enter(values, frame, () => this.block(body, frame));
			return;
		}
		const results = keyword === "except" ? [] : values.map((value) => frame.evaluator.evaluate(value));
		if (keyword === "return") frame.returned.push(results[0] ?? NONE);
		else if (keyword === "while") this.repeat(body, frame);
		else if (keyword === "try") {
			this.facts.expecting(caughtBy(clauses), () => this.block(own, frame));
			for (const clause of clauses) this.branches([clause.body, []], frame);
		} else if (keyword === "if" || keyword === "match") {
			const tested = testedFor([values, ...clauses.map((clause) => clause.values)].flat());
			const site = { expected: [...this.facts.site.expected, ...tested] };
			const otherwise = clauses.at(-1)?.keyword === "else" ? [] : [[]];
			const run = () => this.branches([
				own,
				...clauses.map((clause) => [clause]),
				...otherwise
			], frame);
			if (exits(own)) this.facts.site = {
				...this.facts.site,
				...site
			};
			this.facts.within(site, run);
		} else this.block(body, frame);
	}
	enter(managers, frame, work) {
		let { expected, inTransaction, loops } = this.facts.site;
		for (const manager of managers) {
			const value = frame.evaluator.evaluate(manager);
			if (value.kind !== "imported") continue;
			inTransaction ||= loops === 0 && ATOMIC.test(value.name);
			if (value.name === "contextlib.suppress()" && manager.kind === "call") expected = [...expected, ...manager.args.flatMap(exceptionsIn)];
		}
		this.facts.within({
			expected,
			inTransaction
		}, work);
	}
	branches(alternatives, frame) {
		const { scope } = frame;
		const before = scope.names;
		const ends = alternatives.flatMap((statements) => {
			scope.names = new Map(before);
			this.block(statements, frame);
			const [only] = statements;
			return exits(only && isClause(only) ? only.body : statements) ? [] : [scope.names];
		});
		scope.names = new Map(before);
		for (const name of new Set(ends.flatMap((names) => [...names.keys()]))) scope.names.set(name, either(ends.flatMap((names) => names.get(name) ?? [])));
	}
};
// src/django/data-code/analyse.ts
const analysed$1 = new WeakMap();
function analyseDataCode(migration, code, apps) {
	return remember(remember(analysed$1, code, () => new WeakMap()), migration.app, () => interpreterFor(migration, apps).run(code));
}
function sqlIn(migration, sql, apps) {
	const value = interpreterFor(migration, apps).valueOf(sql);
	return value.kind === "imported" && value.name.endsWith("RunSQL.noop") ? [] : textsIn(value);
}
function interpreterFor({ file, app }, apps) {
	return new Interpreter(file.module, (setting) => apps.modelOfSetting(setting, app));
}
// src/django/state/relations.ts
function reverseNames(owner, { arguments: values }) {
	const [accessor, query] = ["related_name", "related_query_name"].map((key) => nameIn$1(values, key, owner));
	const model = owner.name.toLowerCase();
	return [query ?? accessor ?? model, ...accessor ? [accessor] : [`${model}_set`, model]];
}
function nameIn$1(values, key, { label, name }) {
	return stringOf(values.get(key))?.replace(/%\((class|model_name)\)s/g, name.toLowerCase()).replaceAll("%(app_label)s", label.toLowerCase());
}
var ReverseRelations = class {
	history;
	#byName = new Map();
	constructor(history) {
		this.history = history;
	}
	named(name) {
		return remember(this.#byName, name, () => {
			const model = name.replace(/_set$/, "").replace(/\W/g, ".");
			const mention = new RegExp(`["'](${model}(_set)?["']|\\w*%\\((class|app_label|model_name)\\)s)`, "i");
			const files = this.history.migrations.filter(({ file }) => mention.test(file.text));
			return this.history.operationsIn(files).flatMap((operation) => relationsIn(operation, name));
		});
	}
};
function relationsIn(operation, name) {
	if (!("model" in operation)) return [];
	const { model } = operation;
	if (operation.kind === "RenameModel") return name.replace(/_set$/, "") === operation.to.name.toLowerCase() ? [{
		from: operation.to,
		to: void 0
	}] : [];
	if ("options" in operation && nameIn$1(operation.options, "default_related_name", model) === name) return [{
		from: model,
		to: void 0
	}];
	return (operation.kind === "CreateModel" ? [...operation.fields.values()] : "field" in operation ? [operation.field] : []).filter((field) => field.to || field.unknown || field.arguments.has("to")).filter((field) => reverseNames(model, field).includes(name)).map(({ to }) => ({
		from: model,
		to
	}));
}
// src/sql/statements.ts
const TOKEN = /--[^\n]*|\/\*.*?(?:\*\/|$)|'[^']*(?:'|$)|\$(\w*)\$.*?(?:\$\1\$|$)|"[^"]*"|`[^`]*`/gs;
const NAME$2 = String.raw`(?:[^\s.(),]+\.)?(?<table>[^\s.(),]+)`;
const EFFECTS = [
	["insert", `(?:WITH .*?\\) ?)?INSERT (?:OR \\w+ |IGNORE )?INTO ${NAME$2}`],
	["update", `(?:WITH .*?\\) ?)?UPDATE (?:ONLY )?${NAME$2}`],
	["delete", `(?:WITH .*?\\) ?)?DELETE FROM (?:ONLY )?${NAME$2}`],
	["truncate", `TRUNCATE (?:TABLE )?(?:ONLY )?${NAME$2}`],
	["schema", `(?:ALTER|DROP) TABLE (?:IF EXISTS )?(?:ONLY )?${NAME$2}`],
	["schema", `CREATE (?:UNIQUE )?INDEX (?:.*? )?ON (?:ONLY )?${NAME$2}`]
].map(([effect, pattern]) => ({
	effect,
	pattern: new RegExp(`^${pattern}`, "i")
}));
function statementsIn(script) {
	return script.replace(TOKEN, (token) => {
		if (/^["`]/.test(token)) return token.slice(1, -1).replace(/[\s;]/g, "_");
		return /^['$]/.test(token) ? "''" : " ";
	}).split(";").flatMap((written) => {
		const text = written.replace(/\s+/g, " ").trim();
		const known = EFFECTS.find(({ pattern }) => pattern.test(text));
		const table = known?.pattern.exec(text)?.groups?.table?.toLowerCase();
		return text ? [{
			text,
			table,
			effect: known?.effect
		}] : [];
	});
}
function wordsIn(script) {
	return script.replace(/\$\w*\$/g, " ").replace(TOKEN, (token) => /^["`]/.test(token) ? token : " ").toLowerCase().match(/[\w\u0080-\uffff]+/g) ?? [];
}
// src/checks/clash/operation-context.ts
function mayBeSquash(migration) {
	const { app, name, dependencies } = migration;
	return isSquash(migration) || name.includes("_squashed") || !dependencies.some(({ label }) => label === app.label);
}
function displayName(state, model, field) {
	const { name } = state.model(model)?.id ?? model;
	return quoted(field === void 0 ? name : `${name}.${field}`);
}
function howRemoved({ operation }) {
	switch (operation?.kind) {
		case "RenameModel": return `renamed ${quoted(operation.model.name)} to ${quoted(operation.to.name)}`;
		case "RenameField":
		case "RenameIndex": return `renamed it to ${quoted(operation.to)}`;
		case "DeleteModel": return `deleted ${quoted(operation.model.name)}`;
		case "AlterField":
		case "AlterOptions": return "renamed it";
		default: return "removed it";
	}
}
// src/checks/clash/missing.ts
const NOUNS = {
	indexes: "index",
	constraints: "constraint"
};
function findMissing(context) {
	const { operation, actual } = context;
	const ofModels = needsOf(operation).flatMap((need) => lost(context, need));
	if (operation.kind === "RenameIndex" && operation.name === void 0 && ofModels.length === 0) return lostGroup(context, operation);
	const collation = operation.kind === "RemoveCollation" ? operation.name : stringOf("field" in operation ? operation.field.arguments.get("db_collation") : void 0);
	const cause = actual.collations.gone.get(collation ?? "");
	if (!collation || !context.isUnseen(cause)) return ofModels;
	return [...ofModels, {
		kind: "fails",
		step: context,
		cause,
		does: `uses the collation ${quoted(collation)}`,
		did: "removed it"
	}];
}
function lost(context, need, had = (state) => has(state, need)) {
	const { actual } = context;
	if (has(actual, need)) return [];
	const model = actual.model(need.model);
	const removal = removalOf(actual, need);
	if (!removal && model?.unknown) return [];
	const cause = removal ?? (model ? model.createdBy : context.unseenSquashIn(need.model.app));
	if (!context.isUnseen(cause)) return [];
	const assumed = context.assumed();
	const doubtful = !had(assumed);
	if (doubtful && (!removal || removalOf(assumed, need))) return [];
	return [{
		kind: "fails",
		step: context,
		cause,
		does: `uses ${describe$5(assumed, model ? need : { model: need.model })}`,
		did: howRemoved(cause),
		doubtful
	}];
}
function has(state, { model, list, name = "" }) {
	if (list === "fields") return fieldCalled(state, model, name) !== void 0;
	return Boolean(list ? state.model(model)?.[list].has(name) : state.model(model));
}
function fieldCalled(state, model, name) {
	const [, relation] = spellings(name).map((each) => state.field(model, each));
	return state.field(model, name) ?? (relation?.to && relation);
}
function removalOf(state, { model, list, name = "" }) {
	const names = list === "fields" ? spellings(name) : [name];
	const removals = state.lineage(model).flatMap((each) => names.map((spelling) => list && each[list].gone.get(spelling)));
	return state.gone.get(model.key) ?? removals.find(Boolean);
}
function describe$5(state, { model, list, name = "" }) {
	if (!list) return `the model ${displayName(state, model)}`;
	return list === "fields" ? displayName(state, model, name) : `the ${NOUNS[list]} ${quoted(name)}`;
}
function lostGroup(context, { model, fields }) {
	const holds = (state) => groupsOf(state.model(model)?.options.get("index_together")).some((group) => stringsOf(group).join() === fields.join());
	const cause = context.actual.model(model)?.optionsSetBy.get("index_together");
	if (holds(context.actual) || !context.isUnseen(cause) || !holds(context.assumed())) return [];
	return [{
		kind: "fails",
		step: context,
		cause,
		does: `uses the index of ${displayName(context.actual, model)} on ${quoted(fields.join(", "))}`,
		did: howRemoved(cause)
	}];
}
function needsOf(operation) {
	if (!("model" in operation)) return [];
	const { model } = operation;
	const fields = (names) => fieldsOf(model, names);
	switch (operation.kind) {
		case "CreateModel": {
			const inherited = fieldsInOptions(operation.options).filter((name) => !operation.fields.has(name));
			return [...[...operation.fields.values()].flatMap(needsOfRelation).filter((need) => need.model.key !== model.key), ...operation.bases.flatMap((base) => [{ model: base }, ...fieldsOf(base, inherited)])];
		}
		case "AlterOptions": return [{ model }, ...fields(fieldsInOptions(operation.options))];
		case "AddField": return [
			{ model },
			...fields(operation.field.uses),
			...needsOfRelation(operation.field)
		];
		case "AlterField": return [...fields([operation.name, ...operation.field.uses]), ...needsOfRelation(operation.field)];
		case "RemoveField":
		case "RenameField": return fields([operation.name]);
		case "AddIndex":
		case "AddConstraint": return [{ model }, ...fields(operation.index.uses)];
		case "AlterConstraint": return [{
			model,
			list: "constraints",
			name: operation.name
		}, ...fields(operation.index.uses)];
		case "RemoveIndex":
		case "RemoveConstraint":
		case "ValidateConstraint":
		case "RenameIndex": return operation.name === void 0 && "fields" in operation ? fields(operation.fields) : [{
			model,
			list: listOf$1(operation),
			name: operation.name
		}];
		default: return [{ model }];
	}
}
function spellings(name) {
	return name.endsWith("_id") ? [name, name.slice(0, -3)] : [name];
}
function fieldsOf(model, names) {
	return names.map((name) => ({
		model,
		list: "fields",
		name
	}));
}
function needsOfRelation({ to, through, arguments: values }) {
	const on = (model, ...keys) => {
		const names = keys.flatMap((key) => stringsOf(values.get(key)));
		return model ? [{ model }, ...fieldsOf(model, names)] : [];
	};
	return [...on(to, "to_field", "to_fields"), ...on(through, "through_fields")];
}
const NAMING_FIELDS = /_together$|^(ordering|order_with_respect_to|get_latest_by)$/;
function fieldsInOptions(options) {
	const strings = (value) => value.items?.flatMap(strings) ?? [stringOf(value) ?? /\bF\("(\w+)"\)/.exec(value.text)?.[1] ?? ""];
	return [...options].flatMap(([name, value]) => NAMING_FIELDS.test(name) ? strings(value) : []).map(firstField).filter(Boolean);
}
// src/checks/clash/data-migrations.ts
function codeOf$2({ migration, operation }, apps) {
	if (operation.kind !== "RunPython") return [];
	return (operation.reverse ? [operation.code, operation.reverse] : [operation.code]).map((code) => analyseDataCode(migration, code, apps));
}
function modelOf$2({ label, name }, { migration }, apps) {
	return modelNamed$1(`${label}.${name}`, migration.app, apps);
}
function sqlWordsOf(step, apps) {
	const { migration, operation } = step;
	const statements = operation.kind === "RunSQL" ? [operation.code, operation.reverse].flatMap((sql) => sql ? sqlIn(migration, sql, apps) : []) : codeOf$2(step, apps).flatMap(({ sql }) => sql.map(({ text }) => text));
	return new Set(statements.flatMap(wordsIn));
}
const ON_ROWS = ["attribute", "assignment"];
function findInCode(context) {
	return codeOf$2(context, context.apps).flatMap(({ models, fields }, direction) => {
		const inCode = (clashes, needsRows) => clashes.map((clash) => ({
			...clash,
			kind: "code",
			does: direction === 0 ? clash.does : `${clash.does} when it is reversed`,
			onlyWithRows: needsRows || direction > 0
		}));
		const ofModel = ({ model }) => inCode(lost(context, { model: modelOf$2(model, context, context.apps) }), false);
		const ofField = (use) => inCode([...lostOnPath(context, use), ...lostManager(context, use)], use.via.length > 0 || ON_ROWS.includes(use.kind));
		return [...models.filter((use) => !expects(use, "LookupError")).flatMap(ofModel), ...fields.filter((use) => use.kind !== "manager" && !expectsNoField(use)).flatMap(ofField)];
	});
}
function hopsFrom(state, start, names) {
	const hops = [];
	let model = start;
	for (const name of names) {
		const field = model && fieldCalled(state, model, name);
		const hop = model && (field ? {
			owner: model,
			name,
			next: field.to
		} : reverseHop(state, model, name));
		if (!hop) break;
		hops.push(hop);
		model = hop.next;
	}
	return hops;
}
function reverseHop(state, target, name) {
	const keys = state.lineage(target).map(({ id }) => id.key);
	for (const { id, fields } of state.models.values()) for (const [key, field] of fields) if (field.to && keys.includes(field.to.key) && reverseNames(id, field).includes(name)) return {
		owner: id,
		name: key,
		next: id
	};
}
function lostOnPath(context, { model, via, path }) {
	const start = modelOf$2(model, context, context.apps);
	const names = [...via, ...path];
	const hops = hopsFrom(context.actual, start, names);
	const [reached, name] = [hops.length > 0 ? hops.at(-1)?.next : start, names[hops.length]];
	if (name === void 0 || reached && !context.actual.model(reached)) return [];
	const goesOn = (state) => hopsFrom(state, start, names).length > hops.length;
	const forwards = reached ? lost(context, {
		model: reached,
		list: "fields",
		name
	}, goesOn) : [];
	if (forwards.length > 0 || !context.followsUnseen() || !goesOn(context.assumed())) return forwards;
	const changed = hopsFrom(context.assumed(), start, names).slice(0, hops.length + 1).find((hop, index) => hop.next?.key !== hops[index]?.next?.key);
	const cause = changed && lastChangeTo(context, changed.owner, changed.name);
	if (!changed || !context.isUnseen(cause)) return [];
	return [{
		kind: "code",
		step: context,
		cause,
		does: `follows ${quoted(names.slice(0, hops.length + 1).join("."))} from ${displayName(context.actual, start)}`,
		did: `changed the relation ${displayName(context.assumed(), changed.owner, changed.name)}`
	}];
}
function lostManager(context, { model, path: [name], kind }) {
	const id = modelOf$2(model, context, context.apps);
	const has = (state) => {
		const managers = state.lineage(id).flatMap(({ options }) => options.get("managers")?.items ?? []);
		return managers.length > 0 ? managers.some(({ items }) => stringOf(items?.[0]) === name) : name === "objects";
	};
	const cause = context.actual.model(id)?.optionsSetBy.get("managers");
	if (kind !== "class" || !context.isUnseen(cause) || has(context.actual) || !has(context.assumed())) return [];
	return [{
		kind: "code",
		step: context,
		cause,
		does: `uses ${displayName(context.actual, id, name)}`,
		did: "removed it"
	}];
}
function lastChangeTo({ actual, unseenSquashIn }, id, field) {
	const model = actual.model(id);
	if (!model) return actual.gone.get(id.key) ?? unseenSquashIn(id.app);
	if (field === void 0) return model.optionsSetBy.get("db_table") ?? model.createdBy;
	const { setBy, unknown } = model.fields.get(field) ?? {};
	return unknown ? void 0 : model.fields.gone.get(field) ?? setBy ?? model.createdBy;
}
function findInSql(context) {
	const words = sqlWordsOf(context, context.apps);
	if (words.size === 0 || !context.followsUnseen()) return [];
	const existing = new Set([...context.actual.models.values()].flatMap(schemaOf).map(({ table, column }) => `${table}.${column}`));
	const isGone = (table, column) => words.has(table) && !existing.has(`${table}.${column}`);
	return [...context.assumed().models.values()].flatMap((model) => schemaOf(model).flatMap(({ table, column, field }) => {
		if (!isGone(table, column) || column !== void 0 && (isGone(table) || !words.has(column))) return [];
		const cause = lastChangeTo(context, model.id, field);
		if (!context.isUnseen(cause)) return [];
		return [{
			kind: "sql",
			step: context,
			cause,
			does: column ? `names the column ${quoted(`${table}.${column}`)}` : `names the table ${quoted(table)}`,
			did: howRemoved(cause)
		}];
	}));
}
function schemaOf(model) {
	if (!hasTable(model)) return [];
	const table = tableOf$1(model).toLowerCase();
	const ofFields = [...model.fields].flatMap(([field, definition]) => {
		const column = columnOf(field, definition)?.toLowerCase();
		if (column) return [{
			table,
			column,
			field
		}];
		const joinTable = stringOf(definition.arguments.get("db_table")) ?? `${table}_${field}`;
		return isManyToMany(definition) && !definition.through ? [{
			table: joinTable.toLowerCase(),
			field
		}] : [];
	});
	return [{ table }, ...ofFields];
}
// src/checks/clash/in-use.ts
function findInUse(context) {
	const { operation, actual } = context;
	return usesBrokenBy(actual, operation).flatMap(({ did, cause, remains }) => {
		if (!context.isUnseen(cause) || usesBrokenBy(context.assumed(), operation).some((known) => known.did === did)) return [];
		return [{
			kind: "fails",
			step: context,
			cause,
			does: describe$4(actual, operation),
			did,
			remains
		}];
	});
}
function describe$4(state, operation) {
	if (!("model" in operation)) return "removes a collation";
	const field = "name" in operation ? operation.name : void 0;
	return `${(operation.kind === "AlterField" ? "drops the uniqueness of" : `${/^[A-Z][a-z]+/.exec(operation.kind)}s`).toLowerCase()} ${displayName(state, operation.model, field)}`;
}
function usesBrokenBy(state, operation) {
	if (operation.kind === "RemoveCollation") return usersOfCollation(state, operation.name);
	const model = "model" in operation ? state.model(operation.model) : void 0;
	if (!model) return [];
	switch (operation.kind) {
		case "DeleteModel": return [...relationsTo(state, model.id), ...subclassesOf(state, model.id)];
		case "RenameModel": return operation.to.key === model.id.key ? [] : subclassesOf(state, model.id);
		case "RemoveField": return [
			...indexesOn(state, model, operation.name).map(({ did, cause }) => ({
				did,
				cause
			})),
			...optionsOn(state, model, operation.name),
			...relationsTo(state, model.id, operation.name)
		];
		case "RenameField": return [...indexesOn(state, model, operation.name), ...optionsOn(state, model, operation.name).filter(({ remains }) => remains)];
		case "AlterField": {
			const { arguments: values, type, unknown } = operation.field;
			const isUnique = unknown || values.has("unique") || values.has("primary_key") || type.endsWith("OneToOneField");
			return model.fields.get(operation.name)?.arguments.has("unique") && !isUnique ? relationsTo(state, model.id, operation.name) : [];
		}
		default: return [];
	}
}
function stillExists(state, model) {
	return state.model(model.id) === model;
}
function relationsTo(state, target, field) {
	return [...state.models.values()].flatMap((model) => [...model.fields].flatMap(([name, relation]) => {
		if (relation.unknown || model.id.key === target.key && field === void 0) return [];
		if (!needsOfRelation(relation).some((need) => need.model.key === target.key && need.name === field)) return [];
		const cause = relation.setBy;
		const remains = () => stillExists(state, model) && [...model.fields.values()].some(({ setBy, to }) => setBy === cause && to);
		return [{
			did: `pointed ${displayName(state, model.id, name)} at it`,
			cause,
			remains
		}];
	}));
}
function subclassesOf(state, { key }) {
	return [...state.models.values()].filter(({ bases }) => bases.some((base) => base.key === key)).map((subclass) => ({
		did: `made ${displayName(state, subclass.id)} inherit from it`,
		cause: subclass.createdBy,
		remains: () => stillExists(state, subclass)
	}));
}
function indexesOn(state, model, field) {
	const names = (uses) => uses.some((use) => (model.fields.has(use) ? [use] : spellings(use)).includes(field));
	return [
		"indexes",
		"constraints",
		"fields"
	].flatMap((list) => [...model[list]].filter(([, { uses, unknown }]) => !unknown && names(uses)).map(([name, { setBy, createdBy }]) => ({
		did: `used it in the ${list === "fields" ? "field" : NOUNS[list]} ${quoted(name)}`,
		cause: setBy,
		remains: () => stillExists(state, model) && [...model[list].values()].some((each) => each.createdBy === createdBy && names(each.uses))
	})));
}
function optionsOn(state, owner, field) {
	return [...state.models.values()].filter(({ id }) => state.lineage(id).includes(owner)).flatMap((model) => [...model.options].flatMap(([option, value]) => {
		const cause = model.optionsSetBy.get(option) ?? model.createdBy;
		const names = () => fieldsInOptions(new Map([...model.options].filter(([name]) => name === option))).flatMap(spellings).includes(field);
		if (!names()) return [];
		const did = `used it in ${quoted(option)} of ${displayName(state, model.id)}`;
		if (!option.endsWith("_together")) return [{
			did,
			cause,
			remains: () => stillExists(state, model) && names()
		}];
		return (value.items?.filter((group) => stringsOf(group).flatMap(spellings).includes(field)) ?? []).map((group) => ({
			did: `${did}, as ${quoted(group.text)}`,
			cause
		}));
	}));
}
function usersOfCollation(state, collation) {
	return [...state.models.values()].flatMap(({ id, fields }) => [...fields].filter(([, field]) => stringOf(field.arguments.get("db_collation")) === collation).map(([name, { setBy }]) => ({
		did: `used it for ${displayName(state, id, name)}`,
		cause: setBy
	})));
}
// src/checks/clash/overwrites.ts
var Overwrites = class {
	#changes = [];
	observe(context) {
		const { operation, actual } = context;
		if (!("model" in operation)) return;
		const model = actual.model(operation.model);
		if (!model) return;
		const inModel = () => this.#changes.filter((change) => change.model.key === model.id.key);
		const inPart = ({ list, name }) => inModel().filter(({ part }) => part.list === list && part.name === name);
		for (const part of partsSetBy(operation, model)) {
			const deliberate = inPart(part).filter(({ cause }) => !context.isUnseen(cause));
			this.#changes = [...this.#changes.filter((change) => !deliberate.includes(change)), ...unseenChangesIn(context, model, part)];
			const next = attributesAfter(operation, part);
			for (const change of inPart(part)) change.clash = next && compare(change, next, context, actual);
		}
		if (operation.kind === "DeleteModel") for (const change of inModel()) change.table = tableOf$1(model);
		if (operation.kind === "RenameModel") for (const change of inModel()) change.model = operation.to;
		if ((operation.kind === "RenameField" || operation.kind === "RenameIndex") && operation.name !== void 0) {
			const list = operation.kind === "RenameField" ? "fields" : "indexes";
			for (const change of inPart({
				list,
				name: operation.name
			})) change.part = {
				list,
				name: operation.to
			};
		}
	}
	clashes(final) {
		return this.#changes.flatMap((change) => {
			if (change.table === void 0) return change.clash ?? [];
			const successor = final.model(change.model) ?? [...final.models.values()].find((each) => tableOf$1(each) === change.table);
			if (!successor?.createdBy || successor.unknown || change.part.name === "db_table") return [];
			return compare(change, definitionIn(successor, change.part).attributes ?? new Map(), successor.createdBy, final) ?? [];
		});
	}
};
function partsSetBy(operation, model) {
	if (operation.kind === "AlterOptions") return operation.replaces.map((name) => ({
		list: "options",
		name
	}));
	if (operation.kind === "DeleteModel") return [
		"fields",
		"indexes",
		"constraints",
		"options"
	].flatMap((list) => [...model[list].keys()].map((name) => ({
		list,
		name
	})));
	const name = /^(Add|Alter|Remove)/.test(operation.kind) && "name" in operation ? operation.name : void 0;
	return name === void 0 ? [] : [{
		list: operation.kind.endsWith("Field") ? "fields" : listOf$1(operation),
		name
	}];
}
function unseenChangesIn(context, model, part) {
	const { attributes: became, causes } = definitionIn(model, part);
	const cause = causes.find((each) => context.isUnseen(each));
	if (!became || !cause) return [];
	const assumed = context.assumed().model(model.id);
	const was = assumed && definitionIn(assumed, part).attributes;
	return was && !context.operation.kind.startsWith("Add") ? [{
		model: model.id,
		part,
		was,
		became,
		cause
	}] : [];
}
function definitionIn(model, { list, name }) {
	if (list === "options") return {
		attributes: optionAsAttributes(model.options, name),
		causes: [model.optionsSetBy.get(name) ?? model.createdBy]
	};
	const member = model[list].get(name);
	if (!member) return {
		attributes: model.unknown ? void 0 : new Map(),
		causes: []
	};
	return {
		attributes: attributesOf(member),
		causes: [member.setBy, member.addedBy]
	};
}
function attributesAfter(operation, { name }) {
	if (operation.kind === "AlterOptions") return optionAsAttributes(operation.options, name);
	if ("index" in operation) return attributesOf(operation.index);
	return "field" in operation ? attributesOf(fieldInState(operation)) : void 0;
}
function optionAsAttributes(options, name) {
	return new Map([...options].filter(([option]) => option === name));
}
const CLASS$1 = "class";
function attributesOf(definition) {
	if (definition.unknown) return void 0;
	const attributes = new Map([[CLASS$1, { text: definition.type }]]);
	for (const name of [
		"max_length",
		"db_index",
		"null",
		"blank",
		"unique"
	]) {
		const text = "to" in definition && defaultOf(definition.type, name);
		if (text) attributes.set(name, { text });
	}
	for (const name of ["to", "through"]) {
		const target = "to" in definition && definition[name];
		if (target) attributes.set(name, { text: `${target.label}.${target.name.toLowerCase()}` });
	}
	return new Map([...attributes, ...definition.arguments]);
}
const COLLECTIONS = /^(choices|validators|managers|(default_)?permissions|\w+_together)$/;
function compare(change, now, step, state) {
	const { was, became, cause } = change;
	const losses = unique([...was.keys(), ...became.keys()]).flatMap((name) => lossOf(name, was.get(name), became.get(name), now.get(name)) ?? []);
	if (losses.length === 0) return void 0;
	const what = describe$3(state, change);
	if (!was.has(CLASS$1) && became.has(CLASS$1) && !now.has(CLASS$1)) return {
		kind: "undoes",
		step,
		cause,
		did: `added ${what}`,
		does: "leaves it out"
	};
	return {
		kind: "undoes",
		step,
		cause,
		did: `${listed(losses.map((loss) => loss.did))} on ${what}`,
		does: listed(losses.map((loss) => loss.does(losses.length > 1 ? loss.name : "it")))
	};
}
function lossOf(attribute, was, became, now) {
	if (was?.text === became?.text || now?.text === became?.text) return void 0;
	const name = attribute === CLASS$1 ? "the class" : /^\d+$/.test(attribute) ? `argument ${Number(attribute) + 1}` : attribute;
	const [before, after, final] = [
		was,
		became,
		now
	].map((value) => value ? value.items?.map(({ text }) => text) : []);
	if (COLLECTIONS.test(attribute) && before && after && final) {
		const dropped = after.filter((item) => !before.includes(item) && !final.includes(item));
		const revived = before.filter((item) => !after.includes(item) && final.includes(item));
		if (dropped.length + revived.length === 0) return void 0;
		const items = listed((dropped.length > 0 ? dropped : revived).map(shown), 4);
		return dropped.length > 0 ? {
			name,
			did: `added ${items} to ${name}`,
			does: () => `leaves that out of ${name}`
		} : {
			name,
			did: `removed ${items} from ${name}`,
			does: () => `puts that back in ${name}`
		};
	}
	const back = now?.text === was?.text ? "back " : "";
	return {
		name,
		did: `set ${name} from ${shown(was?.text)} to ${shown(became?.text)}`,
		does: (subject) => `sets ${subject} ${back}to ${shown(now?.text)}`
	};
}
const LONGEST_SHOWN = 80;
function shown(text) {
	if (text === void 0) return "its default";
	if (/^[\w.-]+$/.test(text)) return text;
	const readable = text.split(COMPUTED, 1).join().slice(0, LONGEST_SHOWN);
	return quoted(readable === text ? text : `${readable}...`);
}
function describe$3(state, { model, part: { list, name } }) {
	if (list === "options") return displayName(state, model);
	return list === "fields" ? displayName(state, model, name) : `the ${NOUNS[list]} ${quoted(name)}`;
}
// src/checks/clash/taken.ts
function findTaken(context) {
	return [
		...takenModel(context),
		...takenField(context),
		...takenIndexes(context),
		...takenCollation(context)
	].flatMap(({ what, cause, holder }) => {
		if (!context.isUnseen(cause)) return [];
		const did = holder ? `gave that name to ${quoted(`${holder.id.label}.${holder.id.name}`)}` : "took that name";
		const doubtful = holder !== void 0 && !context.isRelated(cause);
		return [{
			kind: "fails",
			step: context,
			cause,
			does: `adds ${what}`,
			did,
			doubtful
		}];
	});
}
function tableAfter(operation, model) {
	if (operation.kind === "CreateModel") {
		const created = {
			id: operation.model,
			options: operation.options
		};
		return hasTable(created) ? tableOf$1(created) : void 0;
	}
	if (model && !hasTable(model)) return void 0;
	if (operation.kind === "RenameModel") return tableOf$1({
		id: operation.to,
		options: model?.options ?? new Map()
	});
	return operation.kind === "AlterOptions" && operation.replaces.includes("db_table") ? tableOf$1({
		id: operation.model,
		options: operation.options
	}) : void 0;
}
function indexesAddedBy(operation) {
	const added = (list, indexes) => indexes.map(({ name, type }) => ({
		list,
		name,
		type
	}));
	if (operation.kind === "CreateModel") return [...added("indexes", operation.indexes), ...added("constraints", operation.constraints)];
	if (operation.kind === "RenameIndex") return [{
		list: "indexes",
		name: operation.to,
		type: "Index"
	}];
	return operation.kind === "AddIndex" || operation.kind === "AddConstraint" ? added(listOf$1(operation), [operation.index]) : [];
}
function otherTables({ actual, migration, apps }, id) {
	if (actual.view !== "database") return [];
	return [...actual.models.values()].filter((other) => other.id.key !== id.key && hasTable(other) && apps.resolve(other.id.label, migration.app) === other.id.app);
}
function takenModel(context) {
	const { operation, actual } = context;
	if (!("model" in operation)) return [];
	const id = operation.kind === "RenameModel" ? operation.to : operation.model;
	const existing = operation.kind === "CreateModel" || id.key !== operation.model.key ? actual.model(id) : void 0;
	if (existing?.createdBy) return [{
		what: `the model ${quoted(id.name)}`,
		cause: existing.addedBy
	}];
	const table = tableAfter(operation, actual.model(operation.model));
	return (table ? otherTables(context, operation.model).filter((other) => other.createdBy && tableOf$1(other) === table) : []).map((holder) => ({
		what: `the table ${quoted(table ?? "")}`,
		cause: holder.optionsSetBy.get("db_table") ?? holder.addedBy,
		holder
	}));
}
function takenField({ operation, actual }) {
	if (operation.kind !== "AddField" && operation.kind !== "AlterField" && operation.kind !== "RenameField") return [];
	const model = actual.model(operation.model);
	const name = operation.kind === "RenameField" ? operation.to : operation.name;
	const existing = operation.kind === "AlterField" ? void 0 : actual.field(operation.model, name);
	if (existing && existing.setBy.operation.kind !== "Unknown") return [{
		what: displayName(actual, operation.model, name),
		cause: existing.addedBy
	}];
	const field = "field" in operation ? operation.field : model?.fields.get(operation.name);
	if (!model || !field || actual.view !== "database") return [];
	const column = columnOf(name, field);
	return [...model.fields].flatMap(([otherName, other]) => {
		if (otherName === operation.name || other.unknown) return [];
		const cause = other.arguments.has("db_column") ? other.setBy : other.addedBy;
		return column && columnOf(otherName, other) === column ? [{
			what: `the column ${quoted(column)}`,
			cause
		}] : [];
	});
}
function takenIndexes(context) {
	const { operation, actual } = context;
	if (!("model" in operation)) return [];
	const own = operation.kind === "CreateModel" ? void 0 : actual.model(operation.model);
	return indexesAddedBy(operation).flatMap(({ list, name, type }) => [...own ? [own] : [], ...otherTables(context, operation.model)].flatMap((model) => {
		const other = model[list === "indexes" ? "constraints" : "indexes"].get(name);
		const existing = model[list].get(name) ?? ([type, other?.type].includes("CheckConstraint") ? void 0 : other);
		if (!existing || existing.unknown) return [];
		const holder = model === own ? void 0 : model;
		return [{
			what: `the ${NOUNS[list]} ${quoted(name)}`,
			cause: existing.addedBy,
			holder
		}];
	}));
}
function takenCollation({ operation, actual }) {
	if (operation.kind !== "CreateCollation") return [];
	return [{
		what: `the collation ${quoted(operation.name)}`,
		cause: actual.collations.get(operation.name)?.addedBy
	}];
}
// src/checks/clash/check-order.ts
function clashesIn(order, inputs) {
	const migrations = order.filter((migration) => inputs.relevant.has(migration) || mayBeSquash(migration));
	return ["state", "database"].flatMap((view) => new OrderCheck(inputs, view).run(migrations));
}
var OrderCheck = class {
	inputs;
	#done = [];
	#assumed = new Map();
	#overwrites = new Overwrites();
	#state;
	constructor(inputs, view) {
		this.inputs = inputs;
		this.#state = new State(view);
	}
	run(migrations) {
		const { apps, ancestry, relevant } = this.inputs;
		const clashes = [];
		let branchHasBegun = false;
		for (const migration of migrations) {
			branchHasBegun ||= ancestry.isAdded(migration);
			const operations = relevant.has(migration) ? operationsOf(migration, apps) : [];
			for (const [operation, given] of stepThrough(this.#state, migration, operations)) if (branchHasBegun) clashes.push(...this.check(this.contextOf(migration, operation, given)));
			this.#done.push(migration);
		}
		return [...clashes.filter((clash) => clash.remains?.() ?? true), ...this.#overwrites.clashes(this.#state)];
	}
	check(context) {
		const uses = [...findMissing(context), ...context.actual.view === "state" ? findInCode(context) : findInSql(context)];
		if (context.actual !== this.#state) return uses;
		this.#overwrites.observe(context);
		return [
			...uses,
			...findTaken(context),
			...findInUse(context)
		];
	}
	contextOf(migration, operation, actual) {
		const { apps, ancestry } = this.inputs;
		const isNew = (other) => other !== migration && (ancestry.isAdded(migration) || ancestry.isAdded(other)) && !ancestry.of(migration).includes(other);
		const reaches = (from, { app }) => from.app === app || ancestry.of(from).plan.some((each) => each.app === app);
		let assumed;
		return {
			migration,
			operation,
			actual,
			apps,
			assumed: () => {
				assumed ??= advance(this.writtenAgainst(migration).copy(), migration, apps, operation);
				return assumed;
			},
			isUnseen: (cause) => cause !== void 0 && isNew(cause.migration),
			followsUnseen: () => this.#done.some(isNew),
			isRelated: (cause) => reaches(migration, cause.migration) || reaches(cause.migration, migration),
			unseenSquashIn: (app) => {
				const squash = this.#done.findLast((each) => each.app === app && mayBeSquash(each) && isNew(each));
				return squash && { migration: squash };
			}
		};
	}
	writtenAgainst(migration) {
		const { apps, ancestry, relevant } = this.inputs;
		return remember(this.#assumed, migration, () => {
			return replay(ancestry.of(migration).plan.filter((each) => relevant.has(each)), apps, this.#state.view);
		});
	}
};
// src/checks/clash/orders.ts
function ordersOf({ added, result, trees }, base) {
	const graph = withOriginals(result);
	const asWritten = new Map(added.map(({ result, written }) => [result, written]));
	const known = (node) => asWritten.get(node) ?? base.file(node.app, node.name);
	const orderOf = (plan) => plan.flatMap((node) => known(node) ?? []);
	const fresh = graph.forwardsPlan();
	const orders = [{ migrations: [...base.forwardsPlan(), ...asWritten.values()] }, {
		migrations: orderOf(fresh),
		database: "A new database"
	}];
	if (!fresh.some((node) => !known(node) && !trees.merged.entries.has(node.path))) return orders;
	const branchFirst = orderOf(graph.forwardsPlan([...asWritten.keys(), ...fresh]));
	return [...orders, {
		migrations: branchFirst,
		database: "A database that has the branch already"
	}];
}
// src/checks/clash/relevant-migrations.ts
var RelevantMigrations = class {
	models = [];
	#fields = [];
	#deleted = [];
	#removed = [];
	#withChangedFields = [];
	#names = [];
	#tableOwners = [];
	#followed = [];
	#sql = [];
	constructor(steps, dataSteps, apps) {
		for (const { operation } of steps) this.addOperation(operation, apps);
		for (const step of [...steps, ...dataSteps]) this.addCode(step, apps);
	}
	relevantIn(history) {
		const naming = mentioning(history.migrations, unique(this.#names));
		const focuses = [
			this.withRelations(history),
			this.referrers(history),
			this.inSql(history),
			{
				models: [...modelsIn(history.operationsIn(naming)), ...this.#tableOwners],
				fields: []
			},
			{ models: this.#deleted }
		];
		return new Set([...naming, ...focuses.flatMap((focus) => [...history.neededFor(focus)])]);
	}
	inSql(history) {
		const words = unique(this.#sql);
		if (words.length === 0) return { models: [] };
		const renaming = [...history.containing("db_table"), ...history.containing("AlterModelTable")];
		const operations = history.operationsIn(mentioning(renaming, words));
		const fields = [...words.flatMap((word) => word.split("_").map((_, index, parts) => parts.slice(index).join("_"))).flatMap(spellings), ...fieldsIn(operations).map(({ name }) => name)];
		return {
			models: [...words.flatMap((word) => modelsOfTable(word, history.apps)), ...modelsIn(operations)],
			fields: withColumns(fields, history)
		};
	}
	withRelations(history) {
		const models = new Map(this.models.map((model) => [model.key, model]));
		const followed = new Set(this.#followed);
		const fields = [...this.#fields, ...followed];
		const words = [...followed].map((name) => name.replace(/_set$/, ""));
		const candidates = mentioning(history.migrations, words);
		for (const model of followed.size > 0 ? models.values() : []) {
			const family = history.withAliasesAndBases([model]);
			const isInFamily = (other) => family.some(({ key }) => key === other?.key);
			const files = mentioning(candidates, namesOf(family));
			for (const { model: owner, name, field } of fieldsIn(history.operationsIn(files))) {
				const backwards = isInFamily(field.to) && reverseNames(owner, field).some((each) => followed.has(each));
				const next = backwards ? owner : isInFamily(owner) && followed.has(name) ? field.to : void 0;
				if (next) models.set(next.key, next);
				if (backwards) fields.push(name);
			}
		}
		return {
			models: [...models.values()],
			fields: withColumns(fields, history)
		};
	}
	referrers(history) {
		const family = history.withAliasesAndBases([...this.#removed, ...this.#withChangedFields]);
		if (family.length === 0) return { models: [] };
		const isInFamily = (other) => family.some(({ key }) => key === other.key);
		const pointingAtFields = [
			"to_field",
			"through_fields",
			"bases"
		].flatMap((text) => history.containing(text));
		const operations = history.operationsIn([...mentioning(history.migrations, namesOf(history.withAliasesAndBases(this.#removed))), ...mentioning(pointingAtFields, namesOf(family))]);
		const keys = fieldsIn(operations).filter(({ field }) => needsOfRelation(field).some(({ model }) => isInFamily(model)));
		const subclasses = operations.flatMap((each) => each.kind === "CreateModel" && each.bases.some(isInFamily) ? [each] : []);
		return {
			models: [...keys, ...subclasses].map(({ model }) => model),
			fields: keys.map(({ name }) => name)
		};
	}
	addOperation(operation, apps) {
		const needs = needsOf(operation);
		this.models.push(...needs.map(({ model }) => model));
		this.#fields.push(...needs.flatMap(({ name }) => name ? spellings(name) : []));
		this.#names.push(...indexesAddedBy(operation).map(({ name }) => name));
		const table = tableAfter(operation);
		if (table) this.#names.push(table);
		if (table) this.#tableOwners.push(...modelsOfTable(table, apps));
		if (operation.kind === "CreateCollation" || operation.kind === "RemoveCollation") this.#names.push(operation.name);
		if (!("model" in operation)) return;
		this.models.push(operation.model);
		if (operation.kind === "RenameModel") this.models.push(operation.to);
		if (operation.kind === "RenameField") this.#fields.push(...spellings(operation.to));
		if (operation.kind === "DeleteModel") this.#deleted.push(operation.model);
		if (/^(Delete|Rename)Model$/.test(operation.kind)) this.#removed.push(operation.model);
		if (/^(Remove|Rename|Alter)Field$/.test(operation.kind)) this.#withChangedFields.push(operation.model);
		if ("field" in operation) {
			const { name, field } = operation;
			this.#fields.push(name, ...spellings(columnOf(name, field) ?? name));
			this.#names.push(...[stringOf(field.arguments.get("db_collation")) ?? []].flat());
		}
	}
	addCode(step, apps) {
		for (const { models, fields } of codeOf$2(step, apps)) {
			this.models.push(...models.map(({ model }) => modelOf$2(model, step, apps)));
			this.#followed.push(...fields.flatMap(({ via, path }) => [...via, ...path].flatMap(spellings)));
		}
		this.#sql.push(...sqlWordsOf(step, apps));
	}
};
function modelsOfTable(table, { all }) {
	return all.filter(({ label }) => table.toLowerCase().startsWith(`${label.toLowerCase()}_`)).flatMap((app) => {
		const parts = table.slice(app.label.length + 1).split("_");
		return parts.map((_, index) => modelIn(app, parts.slice(0, index + 1).join("_")));
	});
}
function withColumns(names, history) {
	const defined = fieldsIn(history.operationsIn(mentioning(history.containing("db_column"), unique(names))));
	return unique([...names, ...defined.filter(({ field }) => field.arguments.has("db_column")).map(({ name }) => name)]);
}
function modelsIn(operations) {
	return operations.flatMap((operation) => "model" in operation ? [operation.model] : []);
}
function namesOf(models) {
	return unique(models.map(({ name }) => name));
}
function fieldsIn(operations) {
	return operations.flatMap((operation) => {
		if ("field" in operation) return [operation];
		if (operation.kind !== "CreateModel") return [];
		return [...operation.fields].map(([name, field]) => ({
			model: operation.model,
			name,
			field
		}));
	});
}
// src/checks/clash/wording.ts
function shownName({ app, path }) {
	return quoted(`${app.label}.${nameOfFile(path)}`);
}
function placeOf$2({ migration, operation }) {
	return {
		path: migration.path,
		line: operation?.line ?? 1
	};
}
const CONSEQUENCES = {
	fails: "The two cannot run in this order.",
	code: "The code would fail, or save nothing.",
	sql: "The SQL may fail."
};
function asFinding(clash, baseName, ancestry) {
	const { kind, step, cause, does, did, database } = clash;
	const own = ancestry.isAdded(step.migration);
	const [ours, theirs] = own ? [step, cause] : [cause, step];
	const other = `${ancestry.isAdded(cause.migration) ? "this branch" : quoted(baseName)} ${did} in ${shownName(cause.migration)}`;
	const subject = `${own ? "this" : "its"} ${quoted(step.operation.className)}`;
	const message = (database ? `${database} runs ${shownName(step.migration)} after ${shownName(cause.migration)}. ` : "") + (kind === "undoes" ? `${other}; ${own ? "this" : `the ${quoted(step.operation.className)} of ${shownName(step.migration)}`} ${does}.` : `${subject} ${does}, but ${other}. ${CONSEQUENCES[kind]}`).replace(/^[a-z]/, (letter) => letter.toUpperCase());
	const help = own ? helpFor(clash, baseName) : helpToFixOrder(theirs.migration, baseName);
	return {
		...finding("operation-clash", placeOf$2(ours), message, help),
		related: placeOf$2(theirs)
	};
}
function helpFor({ kind, step, cause }, baseName) {
	const base = quoted(baseName);
	const force = quoted(`oneleaf rebase --base ${shellWord(baseName)} --force`);
	if (kind === "sql") return `Make sure that the SQL suits the tables as ${shownName(cause.migration)} leaves them.`;
	if (kind === "code") return `Merge ${base} and change the code to suit the models as they now are${cause.migration.app === step.migration.app ? "" : `, and depend on ${shownName(cause.migration)}`}. Or run ${force}, and change it afterwards.`;
	return `Regenerate it: merge ${base}, delete this migration and run \`manage.py makemigrations\`. Or run ${force}, ${kind === "fails" ? "correct this operation, and then run" : "and then"} \`manage.py makemigrations\`.`;
}
function helpToFixOrder(theirs, baseName) {
	return `Merge ${quoted(baseName)} and add ${shownName(theirs)} to this migration's \`dependencies\`, so that every database runs them in one order. If it may be deployed already, correct the operations by hand and run \`oneleaf rebase --force\`.`;
}
// src/checks/clash/summary.ts
const MAY_BE_CUSTOM = /\bclass (?!Migration\b)|\b(def|for|if)\b|^\s*(from|import) (?!django\b)/m;
function notChecked({ added, base: { apps } }, theirs) {
	const own = added.map(({ written }) => written);
	const ours = stepsIn(own, apps);
	const unusual = theirs.filter(({ file }) => MAY_BE_CUSTOM.test(file.text));
	const phrase = ({ migration, operation }) => `${quoted(operation.className)} in ${shownName(migration)}`;
	return unique([
		...[...ours, ...stepsIn(unusual, apps)].filter(({ operation }) => operation.kind === "Unknown").map(phrase),
		...ours.filter((step) => codeOf$2(step, apps).some(({ incomplete }) => incomplete)).map((step) => `some of the code of ${phrase(step)}`),
		...[...own, ...theirs].filter(({ unreadable }) => unreadable).map((each) => `all of ${shownName(each)}`)
	]);
}
function whySafe({ added, base: { apps }, baseName }, theirs, isSure) {
	const ours = stepsIn(added.map(({ written }) => written), apps).map(({ operation }) => operation);
	const others = stepsIn(mentioning(theirs, unique(ours.flatMap((operation) => "model" in operation ? [operation.model.name] : []))).slice(-50), apps).map(({ operation }) => operation);
	const shared = (keyOf) => {
		const keys = new Set(others.map(keyOf));
		return unique(ours.filter((operation) => keyOf(operation) && keys.has(keyOf(operation))).flatMap((operation) => "model" in operation ? [operation.model] : []).map(({ label, name }) => quoted(`${label}.${name.toLowerCase()}`)));
	};
	const [inModels, inDefinitions] = [shared(modelOf$1), shared(definitionOf)];
	const base = quoted(baseName);
	const reason = inDefinitions.length > 0 ? `both sides change the same part of ${listed(inDefinitions, 4)}, but the branch fits what ${base} changed` : inModels.length > 0 ? `the two sides change different parts of ${listed(inModels, 4)}` : `${base} changed nothing that the branch's operations need`;
	return `${isSure ? "The" : "As far as could be checked, the"} rebase is safe: ${reason}.`;
}
function modelOf$1(operation) {
	return "model" in operation ? operation.model.key : void 0;
}
function definitionOf(operation) {
	const name = operation.kind === "AlterOptions" ? operation.className : "name" in operation && operation.name;
	return name && "model" in operation ? `${operation.model.key}.${name}` : void 0;
}
// src/checks/clash/clashes.ts
function findClashes(branch) {
	if (branch.added.length === 0) return {
		findings: [],
		whySafe: "The rebase is safe: the branch has no operation left to run.",
		notChecked: []
	};
	return new ClashFinder(branch).find();
}
var ClashFinder = class {
	branch;
	#ancestry;
	#added;
	#base;
	#orders;
	constructor(branch) {
		this.branch = branch;
		this.#ancestry = new Ancestry(branch);
		this.#added = branch.added.map(({ written }) => written);
		this.#base = withOriginals(withoutDeleted(branch));
	}
	find() {
		const { written } = this.branch;
		const [unseen, isOneChain] = [this.unseen(), this.isOneChain()];
		if (unseen.length === 0 && isOneChain) return {
			findings: [],
			notChecked: [],
			whySafe: whySafe(this.branch, [], true)
		};
		const dataMigrations = this.dataMigrationsAtRisk(unseen);
		const search = new RelevantMigrations(stepsIn(this.#added, written.apps), stepsIn(dataMigrations, written.apps), written.apps);
		const history = new ModelHistory(unique([...this.#base.nodes, ...written.files]), written.apps);
		const relevant = new Set([
			...search.relevantIn(history),
			...dataMigrations,
			...this.#added
		]);
		const [ownApps, usedApps] = [this.#added, search.models].map((list) => new Set(list.map(({ app }) => app)));
		const unseenRelevant = unseen.filter((each) => relevant.has(each) || usedApps?.has(each.app) && mayBeSquash(each));
		const findings = unseenRelevant.length > 0 || !isOneChain ? this.findings(relevant) : [];
		const inSameApps = unseen.filter((each) => ownApps?.has(each.app));
		const gaps = inSameApps.length + unseenRelevant.length > 0 ? notChecked(this.branch, unique([...inSameApps, ...unseenRelevant])) : [];
		return {
			findings,
			notChecked: gaps,
			whySafe: whySafe(this.branch, inSameApps, gaps.length + findings.length === 0)
		};
	}
	unseen() {
		const { written } = this.branch;
		const ancestors = this.#added.filter((each) => !written.parents(each).some((parent) => this.#ancestry.isAdded(parent))).map((root) => this.#ancestry.of(root));
		return this.#base.nodes.filter((migration) => !ancestors.every((each) => each.includes(migration)));
	}
	isOneChain() {
		return this.#added.every((migration, index) => {
			const previous = this.#added[index - 1];
			return !previous || this.branch.written.parents(migration).includes(previous);
		});
	}
	get orders() {
		this.#orders ??= ordersOf(this.branch, this.#base);
		return this.#orders;
	}
	dataMigrationsAtRisk(unseen) {
		const removals = stepsIn(this.#added, this.#base.apps).flatMap(({ operation }) => namesRemovedBy(operation));
		const dataMigrations = unseen.filter(({ file }) => {
			const text = removals.length > 0 && file.text.includes("RunPython") ? file.text.toLowerCase() : "";
			return removals.some((names) => names.every((name) => text.includes(name.toLowerCase())));
		});
		if (dataMigrations.length === 0) return [];
		const isAdded = (migration) => this.#ancestry.isAdded(migration);
		const later = new Set(this.orders.flatMap(({ migrations }) => migrations.slice(migrations.findIndex(isAdded))));
		return dataMigrations.filter((each) => later.has(each));
	}
	isInMergeBase({ path }) {
		return this.branch.trees.mergeBase.entries.has(path);
	}
	findings(relevant) {
		const inputs = {
			apps: this.#base.apps,
			ancestry: this.#ancestry,
			relevant
		};
		return withoutRepeats(this.orders.flatMap(({ migrations, database }) => clashesIn(migrations, inputs).flatMap((clash) => this.isSafeRemoval(clash) ? [] : [{
			...clash,
			database
		}]))).map((clash) => ({
			...asFinding(clash, this.branch.baseName, this.#ancestry),
			severity: this.isSure(clash) ? "error" : "warning"
		}));
	}
	isSure({ kind, step, cause, doubtful, onlyWithRows }) {
		if (kind === "sql" || doubtful && this.isInMergeBase(cause.migration)) return false;
		return !(onlyWithRows && this.isInMergeBase(step.migration) && step.migration.app !== cause.migration.app);
	}
	isSafeRemoval({ kind, step: { migration, operation } }) {
		if (kind !== "undoes" || !("field" in operation)) return false;
		return flatten(operationsOf(migration, this.#base.apps)).some(({ operation: other, inDatabase }) => other.kind === "RemoveField" && !inDatabase && other.model.key === operation.model.key && other.name === operation.name);
	}
};
function withoutDeleted(branch) {
	const { base, changed } = branch;
	if (changed.every(({ after }) => after)) return base;
	const retirement = new Retirement(branch);
	return new Graph(base.files.filter((each) => retirement.isKept(each) || retirement.isCovered(each)), base.apps);
}
function namesRemovedBy(operation) {
	switch (operation.kind) {
		case "DeleteModel":
		case "RenameModel": return [[operation.model.name]];
		case "AlterOptions": return operation.replaces.includes("managers") ? [[operation.model.name]] : [];
		case "AlterField": return operation.field.to ? [[operation.model.name, operation.name]] : [];
		case "RemoveField":
		case "RenameField": return [[operation.model.name, operation.name]];
		default: return [];
	}
}
function withoutRepeats(clashes) {
	const onUpgrade = clashes.filter(({ database }) => !database);
	const isSamePairReversed = ({ step, cause, database }) => database !== void 0 && onUpgrade.some((other) => other.kind !== "sql" && other.step.migration === cause.migration && other.cause.migration === step.migration);
	return uniqueBy(clashes.filter((clash) => !isSamePairReversed(clash)), ({ step, does, did }) => JSON.stringify([
		step.migration.path,
		does,
		did
	]));
}
// node_modules/picomatch/lib/constants.js
var require_constants = __commonJSMin(((exports, module) => {
	const WIN_SLASH = "\\\\/";
	const WIN_NO_SLASH = `[^${WIN_SLASH}]`;
	const DEFAULT_MAX_EXTGLOB_RECURSION = 0;
	const DOT_LITERAL = "\\.";
	const PLUS_LITERAL = "\\+";
	const QMARK_LITERAL = "\\?";
	const SLASH_LITERAL = "\\/";
	const ONE_CHAR = "(?=.)";
	const QMARK = "[^/]";
	const END_ANCHOR = `(?:${SLASH_LITERAL}|$)`;
	const START_ANCHOR = `(?:^|${SLASH_LITERAL})`;
	const DOTS_SLASH = `${DOT_LITERAL}{1,2}${END_ANCHOR}`;
	const POSIX_CHARS = {
		DOT_LITERAL,
		PLUS_LITERAL,
		QMARK_LITERAL,
		SLASH_LITERAL,
		ONE_CHAR,
		QMARK,
		END_ANCHOR,
		DOTS_SLASH,
		NO_DOT: `(?!${DOT_LITERAL})`,
		NO_DOTS: `(?!${START_ANCHOR}${DOTS_SLASH})`,
		NO_DOT_SLASH: `(?!${DOT_LITERAL}{0,1}${END_ANCHOR})`,
		NO_DOTS_SLASH: `(?!${DOTS_SLASH})`,
		QMARK_NO_DOT: `[^.${SLASH_LITERAL}]`,
		STAR: `${QMARK}*?`,
		START_ANCHOR,
		SEP: "/"
	};
	const WINDOWS_CHARS = {
		...POSIX_CHARS,
		SLASH_LITERAL: `[${WIN_SLASH}]`,
		QMARK: WIN_NO_SLASH,
		STAR: `${WIN_NO_SLASH}*?`,
		DOTS_SLASH: `${DOT_LITERAL}{1,2}(?:[${WIN_SLASH}]|$)`,
		NO_DOT: `(?!${DOT_LITERAL})`,
		NO_DOTS: `(?!(?:^|[${WIN_SLASH}])${DOT_LITERAL}{1,2}(?:[${WIN_SLASH}]|$))`,
		NO_DOT_SLASH: `(?!${DOT_LITERAL}{0,1}(?:[${WIN_SLASH}]|$))`,
		NO_DOTS_SLASH: `(?!${DOT_LITERAL}{1,2}(?:[${WIN_SLASH}]|$))`,
		QMARK_NO_DOT: `[^.${WIN_SLASH}]`,
		START_ANCHOR: `(?:^|[${WIN_SLASH}])`,
		END_ANCHOR: `(?:[${WIN_SLASH}]|$)`,
		SEP: "\\"
	};
	module.exports = {
		DEFAULT_MAX_EXTGLOB_RECURSION,
		MAX_LENGTH: 65536,
		POSIX_REGEX_SOURCE: {
			__proto__: null,
			alnum: "a-zA-Z0-9",
			alpha: "a-zA-Z",
			ascii: "\\x00-\\x7F",
			blank: " \\t",
			cntrl: "\\x00-\\x1F\\x7F",
			digit: "0-9",
			graph: "\\x21-\\x7E",
			lower: "a-z",
			print: "\\x20-\\x7E ",
			punct: "\\-!\"#$%&'()\\*+,./:;<=>?@[\\]^_`{|}~",
			space: " \\t\\r\\n\\v\\f",
			upper: "A-Z",
			word: "A-Za-z0-9_",
			xdigit: "A-Fa-f0-9"
		},
		REGEX_BACKSLASH: /\\(?![*+?^${}(|)[\]])/g,
		REGEX_NON_SPECIAL_CHARS: /^[^@![\].,$*+?^{}()|\\/]+/,
		REGEX_SPECIAL_CHARS: /[-*+?.^${}(|)[\]]/,
		REGEX_SPECIAL_CHARS_BACKREF: /(\\?)((\W)(\3*))/g,
		REGEX_SPECIAL_CHARS_GLOBAL: /([-*+?.^${}(|)[\]])/g,
		REGEX_REMOVE_BACKSLASH: /(?:\[.*?[^\\]\]|\\(?=.))/g,
		REPLACEMENTS: {
			__proto__: null,
			"***": "*",
			"**/**": "**",
			"**/**/**": "**"
		},
		CHAR_0: 48,
		CHAR_9: 57,
		CHAR_UPPERCASE_A: 65,
		CHAR_LOWERCASE_A: 97,
		CHAR_UPPERCASE_Z: 90,
		CHAR_LOWERCASE_Z: 122,
		CHAR_LEFT_PARENTHESES: 40,
		CHAR_RIGHT_PARENTHESES: 41,
		CHAR_ASTERISK: 42,
		CHAR_AMPERSAND: 38,
		CHAR_AT: 64,
		CHAR_BACKWARD_SLASH: 92,
		CHAR_CARRIAGE_RETURN: 13,
		CHAR_CIRCUMFLEX_ACCENT: 94,
		CHAR_COLON: 58,
		CHAR_COMMA: 44,
		CHAR_DOT: 46,
		CHAR_DOUBLE_QUOTE: 34,
		CHAR_EQUAL: 61,
		CHAR_EXCLAMATION_MARK: 33,
		CHAR_FORM_FEED: 12,
		CHAR_FORWARD_SLASH: 47,
		CHAR_GRAVE_ACCENT: 96,
		CHAR_HASH: 35,
		CHAR_HYPHEN_MINUS: 45,
		CHAR_LEFT_ANGLE_BRACKET: 60,
		CHAR_LEFT_CURLY_BRACE: 123,
		CHAR_LEFT_SQUARE_BRACKET: 91,
		CHAR_LINE_FEED: 10,
		CHAR_NO_BREAK_SPACE: 160,
		CHAR_PERCENT: 37,
		CHAR_PLUS: 43,
		CHAR_QUESTION_MARK: 63,
		CHAR_RIGHT_ANGLE_BRACKET: 62,
		CHAR_RIGHT_CURLY_BRACE: 125,
		CHAR_RIGHT_SQUARE_BRACKET: 93,
		CHAR_SEMICOLON: 59,
		CHAR_SINGLE_QUOTE: 39,
		CHAR_SPACE: 32,
		CHAR_TAB: 9,
		CHAR_UNDERSCORE: 95,
		CHAR_VERTICAL_LINE: 124,
		CHAR_ZERO_WIDTH_NOBREAK_SPACE: 65279,
		extglobChars(chars) {
			return {
				"!": {
					type: "negate",
					open: "(?:(?!(?:",
					close: `))${chars.STAR})`
				},
				"?": {
					type: "qmark",
					open: "(?:",
					close: ")?"
				},
				"+": {
					type: "plus",
					open: "(?:",
					close: ")+"
				},
				"*": {
					type: "star",
					open: "(?:",
					close: ")*"
				},
				"@": {
					type: "at",
					open: "(?:",
					close: ")"
				}
			};
		},
		globChars(win32) {
			return win32 === true ? WINDOWS_CHARS : POSIX_CHARS;
		}
	};
}));
// node_modules/picomatch/lib/utils.js
var require_utils = __commonJSMin(((exports) => {
	const { REGEX_BACKSLASH, REGEX_REMOVE_BACKSLASH, REGEX_SPECIAL_CHARS, REGEX_SPECIAL_CHARS_GLOBAL } = require_constants();
	exports.isObject = (val) => val !== null && typeof val === "object" && !Array.isArray(val);
	exports.hasRegexChars = (str) => REGEX_SPECIAL_CHARS.test(str);
	exports.isRegexChar = (str) => str.length === 1 && exports.hasRegexChars(str);
	exports.escapeRegex = (str) => str.replace(REGEX_SPECIAL_CHARS_GLOBAL, "\\$1");
	exports.toPosixSlashes = (str) => str.replace(REGEX_BACKSLASH, "/");
	exports.isWindows = () => {
		if (typeof navigator !== "undefined" && navigator.platform) {
			const platform = navigator.platform.toLowerCase();
			return platform === "win32" || platform === "windows";
		}
		if (typeof process !== "undefined" && process.platform) return process.platform === "win32";
		return false;
	};
	exports.removeBackslashes = (str) => {
		return str.replace(REGEX_REMOVE_BACKSLASH, (match) => {
			return match === "\\" ? "" : match;
		});
	};
	exports.escapeLast = (input, char, lastIdx) => {
		const idx = input.lastIndexOf(char, lastIdx);
		if (idx === -1) return input;
		if (input[idx - 1] === "\\") return exports.escapeLast(input, char, idx - 1);
		return `${input.slice(0, idx)}\\${input.slice(idx)}`;
	};
	exports.removePrefix = (input, state = {}) => {
		let output = input;
		if (output.startsWith("./")) {
			output = output.slice(2);
			state.prefix = "./";
		}
		return output;
	};
	exports.wrapOutput = (input, state = {}, options = {}) => {
		let output = `${options.contains ? "" : "^"}(?:${input})${options.contains ? "" : "$"}`;
		if (state.negated === true) output = `(?:^(?!${output}).*$)`;
		return output;
	};
	exports.basename = (path, { windows } = {}) => {
		const segs = path.split(windows ? /[\\/]/ : "/");
		const last = segs[segs.length - 1];
		if (last === "") return segs[segs.length - 2];
		return last;
	};
}));
// node_modules/picomatch/lib/scan.js
var require_scan = __commonJSMin(((exports, module) => {
	const utils = require_utils();
	const { CHAR_ASTERISK, CHAR_AT, CHAR_BACKWARD_SLASH, CHAR_COMMA, CHAR_DOT, CHAR_EXCLAMATION_MARK, CHAR_FORWARD_SLASH, CHAR_LEFT_CURLY_BRACE, CHAR_LEFT_PARENTHESES, CHAR_LEFT_SQUARE_BRACKET, CHAR_PLUS, CHAR_QUESTION_MARK, CHAR_RIGHT_CURLY_BRACE, CHAR_RIGHT_PARENTHESES, CHAR_RIGHT_SQUARE_BRACKET } = require_constants();
	const isPathSeparator = (code) => {
		return code === CHAR_FORWARD_SLASH || code === CHAR_BACKWARD_SLASH;
	};
	const depth = (token) => {
		if (token.isPrefix !== true) token.depth = token.isGlobstar ? 1e400 : 1;
	};
	const scan = (input, options) => {
		const opts = options || {};
		const length = input.length - 1;
		const scanToEnd = opts.parts === true || opts.tokens === true || opts.scanToEnd === true;
		const slashes = [];
		const tokens = [];
		const parts = [];
		let str = input;
		let index = -1;
		let start = 0;
		let lastIndex = 0;
		let isBrace = false;
		let isBracket = false;
		let isGlob = false;
		let isExtglob = false;
		let isGlobstar = false;
		let braceEscaped = false;
		let backslashes = false;
		let negated = false;
		let negatedExtglob = false;
		let finished = false;
		let braces = 0;
		let prev;
		let code;
		let token = {
			value: "",
			depth: 0,
			isGlob: false
		};
		const eos = () => index >= length;
		const peek = () => str.charCodeAt(index + 1);
		const advance = () => {
			prev = code;
			return str.charCodeAt(++index);
		};
		while (index < length) {
			code = advance();
			let next;
			if (code === CHAR_BACKWARD_SLASH) {
				backslashes = token.backslashes = true;
				code = advance();
				if (code === CHAR_LEFT_CURLY_BRACE) braceEscaped = true;
				continue;
			}
			if (braceEscaped === true || code === CHAR_LEFT_CURLY_BRACE) {
				braces++;
				while (eos() !== true && (code = advance())) {
					if (code === CHAR_BACKWARD_SLASH) {
						backslashes = token.backslashes = true;
						advance();
						continue;
					}
					if (code === CHAR_LEFT_CURLY_BRACE) {
						braces++;
						continue;
					}
					if (braceEscaped !== true && code === CHAR_DOT && (code = advance()) === CHAR_DOT) {
						isBrace = token.isBrace = true;
						isGlob = token.isGlob = true;
						finished = true;
						if (scanToEnd === true) continue;
						break;
					}
					if (braceEscaped !== true && code === CHAR_COMMA) {
						isBrace = token.isBrace = true;
						isGlob = token.isGlob = true;
						finished = true;
						if (scanToEnd === true) continue;
						break;
					}
					if (code === CHAR_RIGHT_CURLY_BRACE) {
						braces--;
						if (braces === 0) {
							braceEscaped = false;
							isBrace = token.isBrace = true;
							finished = true;
							break;
						}
					}
				}
				if (scanToEnd === true) continue;
				break;
			}
			if (code === CHAR_FORWARD_SLASH) {
				slashes.push(index);
				tokens.push(token);
				token = {
					value: "",
					depth: 0,
					isGlob: false
				};
				if (finished === true) continue;
				if (prev === CHAR_DOT && index === start + 1) {
					start += 2;
					continue;
				}
				lastIndex = index + 1;
				continue;
			}
			if (opts.noext !== true) {
				if ((code === CHAR_PLUS || code === CHAR_AT || code === CHAR_ASTERISK || code === CHAR_QUESTION_MARK || code === CHAR_EXCLAMATION_MARK) === true && peek() === CHAR_LEFT_PARENTHESES) {
					isGlob = token.isGlob = true;
					isExtglob = token.isExtglob = true;
					finished = true;
					if (code === CHAR_EXCLAMATION_MARK && index === start) negatedExtglob = true;
					if (scanToEnd === true) {
						let parens = 0;
						while (eos() !== true && (code = advance())) {
							if (code === CHAR_BACKWARD_SLASH) {
								backslashes = token.backslashes = true;
								advance();
								continue;
							}
							if (code === CHAR_LEFT_PARENTHESES) {
								parens++;
								continue;
							}
							if (code === CHAR_RIGHT_PARENTHESES && --parens === 0) {
								finished = true;
								break;
							}
						}
						continue;
					}
					break;
				}
			}
			if (code === CHAR_ASTERISK) {
				if (prev === CHAR_ASTERISK) isGlobstar = token.isGlobstar = true;
				isGlob = token.isGlob = true;
				finished = true;
				if (scanToEnd === true) continue;
				break;
			}
			if (code === CHAR_QUESTION_MARK) {
				isGlob = token.isGlob = true;
				finished = true;
				if (scanToEnd === true) continue;
				break;
			}
			if (code === CHAR_LEFT_SQUARE_BRACKET) {
				while (eos() !== true && (next = advance())) {
					if (next === CHAR_BACKWARD_SLASH) {
						backslashes = token.backslashes = true;
						advance();
						continue;
					}
					if (next === CHAR_RIGHT_SQUARE_BRACKET) {
						isBracket = token.isBracket = true;
						isGlob = token.isGlob = true;
						finished = true;
						break;
					}
				}
				if (scanToEnd === true) continue;
				break;
			}
			if (opts.nonegate !== true && code === CHAR_EXCLAMATION_MARK && index === start) {
				negated = token.negated = true;
				start++;
				continue;
			}
			if (opts.noparen !== true && code === CHAR_LEFT_PARENTHESES) {
				isGlob = token.isGlob = true;
				if (scanToEnd === true) {
					let parens = 1;
					while (eos() !== true && (code = advance())) {
						if (code === CHAR_BACKWARD_SLASH) {
							backslashes = token.backslashes = true;
							advance();
							continue;
						}
						if (code === CHAR_LEFT_PARENTHESES) {
							parens++;
							continue;
						}
						if (code === CHAR_RIGHT_PARENTHESES && --parens === 0) {
							finished = true;
							break;
						}
					}
					continue;
				}
				break;
			}
			if (isGlob === true) {
				finished = true;
				if (scanToEnd === true) continue;
				break;
			}
		}
		if (opts.noext === true) {
			isExtglob = false;
			isGlob = false;
		}
		let base = str;
		let prefix = "";
		let glob = "";
		if (start > 0) {
			prefix = str.slice(0, start);
			str = str.slice(start);
			lastIndex -= start;
		}
		if (base && isGlob === true && lastIndex > 0) {
			base = str.slice(0, lastIndex);
			glob = str.slice(lastIndex);
		} else if (isGlob === true) {
			base = "";
			glob = str;
		} else base = str;
		if (base && base !== "" && base !== "/" && base !== str) {
			if (isPathSeparator(base.charCodeAt(base.length - 1))) base = base.slice(0, -1);
		}
		if (opts.unescape === true) {
			if (glob) glob = utils.removeBackslashes(glob);
			if (base && backslashes === true) base = utils.removeBackslashes(base);
		}
		const state = {
			prefix,
			input,
			start,
			base,
			glob,
			isBrace,
			isBracket,
			isGlob,
			isExtglob,
			isGlobstar,
			negated,
			negatedExtglob
		};
		if (opts.tokens === true) {
			state.maxDepth = 0;
			if (!isPathSeparator(code)) tokens.push(token);
			state.tokens = tokens;
		}
		if (opts.parts === true || opts.tokens === true) {
			let prevIndex;
			for (let idx = 0; idx < slashes.length; idx++) {
				const n = prevIndex !== void 0 ? prevIndex + 1 : start;
				const i = slashes[idx];
				const value = input.slice(n, i);
				if (opts.tokens) {
					if (idx === 0 && start !== 0) {
						tokens[idx].isPrefix = true;
						tokens[idx].value = prefix;
					} else tokens[idx].value = value;
					depth(tokens[idx]);
					state.maxDepth += tokens[idx].depth;
				}
				if (i >= start) {
					parts.push(value);
					prevIndex = i;
				}
			}
			const n = prevIndex !== void 0 ? prevIndex + 1 : start;
			const value = input.slice(n);
			parts.push(value);
			if (opts.tokens && prevIndex && prevIndex + 1 < input.length) {
				tokens[tokens.length - 1].value = value;
				depth(tokens[tokens.length - 1]);
				state.maxDepth += tokens[tokens.length - 1].depth;
			}
			state.slashes = slashes;
			state.parts = parts;
		}
		return state;
	};
	module.exports = scan;
}));
// node_modules/picomatch/lib/parse.js
var require_parse = __commonJSMin(((exports, module) => {
	const constants = require_constants();
	const utils = require_utils();
	const { MAX_LENGTH, POSIX_REGEX_SOURCE, REGEX_NON_SPECIAL_CHARS, REGEX_SPECIAL_CHARS_BACKREF, REPLACEMENTS } = constants;
	const expandRange = (args, options) => {
		if (typeof options.expandRange === "function") return options.expandRange(...args, options);
		args.sort();
		const value = `[${args.join("-")}]`;
		try {
			new RegExp(value);
		} catch (ex) {
			return args.map((v) => utils.escapeRegex(v)).join("..");
		}
		return value;
	};
	const syntaxError = (type, char) => {
		return `Missing ${type}: "${char}" - use "\\\\${char}" to match literal characters`;
	};
	const splitTopLevel = (input) => {
		const parts = [];
		let bracket = 0;
		let paren = 0;
		let quote = 0;
		let value = "";
		let escaped = false;
		for (const ch of input) {
			if (escaped === true) {
				value += ch;
				escaped = false;
				continue;
			}
			if (ch === "\\") {
				value += ch;
				escaped = true;
				continue;
			}
			if (ch === "\"") {
				quote = quote === 1 ? 0 : 1;
				value += ch;
				continue;
			}
			if (quote === 0) {
				if (ch === "[") bracket++;
				else if (ch === "]" && bracket > 0) bracket--;
				else if (bracket === 0) {
					if (ch === "(") paren++;
					else if (ch === ")" && paren > 0) paren--;
					else if (ch === "|" && paren === 0) {
						parts.push(value);
						value = "";
						continue;
					}
				}
			}
			value += ch;
		}
		parts.push(value);
		return parts;
	};
	const isPlainBranch = (branch) => {
		let escaped = false;
		for (const ch of branch) {
			if (escaped === true) {
				escaped = false;
				continue;
			}
			if (ch === "\\") {
				escaped = true;
				continue;
			}
			if (/[?*+@!()[\]{}]/.test(ch)) return false;
		}
		return true;
	};
	const normalizeSimpleBranch = (branch) => {
		let value = branch.trim();
		let changed = true;
		while (changed === true) {
			changed = false;
			if (/^@\([^\\()[\]{}|]+\)$/.test(value)) {
				value = value.slice(2, -1);
				changed = true;
			}
		}
		if (!isPlainBranch(value)) return;
		return value.replace(/\\(.)/g, "$1");
	};
	const hasRepeatedCharPrefixOverlap = (branches) => {
		const values = branches.map(normalizeSimpleBranch).filter(Boolean);
		for (let i = 0; i < values.length; i++) for (let j = i + 1; j < values.length; j++) {
			const a = values[i];
			const b = values[j];
			const char = a[0];
			if (!char || a !== char.repeat(a.length) || b !== char.repeat(b.length)) continue;
			if (a === b || a.startsWith(b) || b.startsWith(a)) return true;
		}
		return false;
	};
	const parseRepeatedExtglob = (pattern, requireEnd = true) => {
		if (pattern[0] !== "+" && pattern[0] !== "*" || pattern[1] !== "(") return;
		let bracket = 0;
		let paren = 0;
		let quote = 0;
		let escaped = false;
		for (let i = 1; i < pattern.length; i++) {
			const ch = pattern[i];
			if (escaped === true) {
				escaped = false;
				continue;
			}
			if (ch === "\\") {
				escaped = true;
				continue;
			}
			if (ch === "\"") {
				quote = quote === 1 ? 0 : 1;
				continue;
			}
			if (quote === 1) continue;
			if (ch === "[") {
				bracket++;
				continue;
			}
			if (ch === "]" && bracket > 0) {
				bracket--;
				continue;
			}
			if (bracket > 0) continue;
			if (ch === "(") {
				paren++;
				continue;
			}
			if (ch === ")") {
				paren--;
				if (paren === 0) {
					if (requireEnd === true && i !== pattern.length - 1) return;
					return {
						type: pattern[0],
						body: pattern.slice(2, i),
						end: i
					};
				}
			}
		}
	};
	const buildCharClassStar = (chars) => {
		return `${chars.length === 1 ? utils.escapeRegex(chars[0]) : `[${chars.map((ch) => utils.escapeRegex(ch)).join("")}]`}*`;
	};
	const getStarExtglobSequenceChars = (pattern) => {
		let index = 0;
		const chars = [];
		while (index < pattern.length) {
			const match = parseRepeatedExtglob(pattern.slice(index), false);
			if (!match || match.type !== "*") return;
			const branches = splitTopLevel(match.body).map((branch) => branch.trim());
			if (branches.length !== 1) return;
			const branch = normalizeSimpleBranch(branches[0]);
			if (!branch || branch.length !== 1) return;
			chars.push(branch);
			index += match.end + 1;
		}
		if (chars.length < 1) return;
		return chars;
	};
	const repeatedExtglobRecursion = (pattern) => {
		let depth = 0;
		let value = pattern.trim();
		let match = parseRepeatedExtglob(value);
		while (match) {
			depth++;
			value = match.body.trim();
			match = parseRepeatedExtglob(value);
		}
		return depth;
	};
	const analyzeRepeatedExtglob = (body, options) => {
		if (options.maxExtglobRecursion === false) return { risky: false };
		const max = typeof options.maxExtglobRecursion === "number" ? options.maxExtglobRecursion : constants.DEFAULT_MAX_EXTGLOB_RECURSION;
		const branches = splitTopLevel(body).map((branch) => branch.trim());
		if (branches.length > 1) {
			if (branches.some((branch) => branch === "") || branches.some((branch) => /^[*?]+$/.test(branch)) || hasRepeatedCharPrefixOverlap(branches)) return { risky: true };
		}
		const safeChars = [];
		let sawStarSequence = false;
		let combinable = true;
		for (const branch of branches) {
			const chars = getStarExtglobSequenceChars(branch);
			if (chars) {
				sawStarSequence = true;
				safeChars.push(...chars);
				continue;
			}
			const literal = normalizeSimpleBranch(branch);
			if (literal && literal.length === 1) {
				safeChars.push(literal);
				continue;
			}
			combinable = false;
			if (repeatedExtglobRecursion(branch) > max) return { risky: true };
		}
		if (sawStarSequence) return combinable ? {
			risky: true,
			safeOutput: buildCharClassStar([...new Set(safeChars)])
		} : { risky: true };
		return { risky: false };
	};
	const parse = (input, options) => {
		if (typeof input !== "string") throw new TypeError("Expected a string");
		input = REPLACEMENTS[input] || input;
		const opts = { ...options };
		const max = typeof opts.maxLength === "number" ? Math.min(MAX_LENGTH, opts.maxLength) : MAX_LENGTH;
		let len = input.length;
		if (len > max) throw new SyntaxError(`Input length: ${len}, exceeds maximum allowed length: ${max}`);
		const bos = {
			type: "bos",
			value: "",
			output: opts.prepend || ""
		};
		const tokens = [bos];
		const capture = opts.capture ? "" : "?:";
		const PLATFORM_CHARS = constants.globChars(opts.windows);
		const EXTGLOB_CHARS = constants.extglobChars(PLATFORM_CHARS);
		const { DOT_LITERAL, PLUS_LITERAL, SLASH_LITERAL, ONE_CHAR, DOTS_SLASH, NO_DOT, NO_DOT_SLASH, NO_DOTS_SLASH, QMARK, QMARK_NO_DOT, STAR, START_ANCHOR } = PLATFORM_CHARS;
		const globstar = (opts) => {
			return `(${capture}(?:(?!${START_ANCHOR}${opts.dot ? DOTS_SLASH : DOT_LITERAL}).)*?)`;
		};
		const nodot = opts.dot ? "" : NO_DOT;
		const qmarkNoDot = opts.dot ? QMARK : QMARK_NO_DOT;
		let star = opts.bash === true ? globstar(opts) : STAR;
		if (opts.capture) star = `(${star})`;
		if (typeof opts.noext === "boolean") opts.noextglob = opts.noext;
		const state = {
			input,
			index: -1,
			start: 0,
			dot: opts.dot === true,
			consumed: "",
			output: "",
			prefix: "",
			backtrack: false,
			negated: false,
			brackets: 0,
			braces: 0,
			parens: 0,
			quotes: 0,
			globstar: false,
			tokens
		};
		input = utils.removePrefix(input, state);
		len = input.length;
		const extglobs = [];
		const braces = [];
		const stack = [];
		let prev = bos;
		let value;
		const eos = () => state.index === len - 1;
		const peek = state.peek = (n = 1) => input[state.index + n];
		const advance = state.advance = () => input[++state.index] || "";
		const remaining = () => input.slice(state.index + 1);
		const consume = (value = "", num = 0) => {
			state.consumed += value;
			state.index += num;
		};
		const append = (token) => {
			state.output += token.output != null ? token.output : token.value;
			consume(token.value);
		};
		const negate = () => {
			let count = 1;
			while (peek() === "!" && (peek(2) !== "(" || peek(3) === "?")) {
				advance();
				state.start++;
				count++;
			}
			if (count % 2 === 0) return false;
			state.negated = true;
			state.start++;
			return true;
		};
		const increment = (type) => {
			state[type]++;
			stack.push(type);
		};
		const decrement = (type) => {
			state[type]--;
			stack.pop();
		};
		const push = (tok) => {
			if (prev.type === "globstar") {
				const isBrace = state.braces > 0 && (tok.type === "comma" || tok.type === "brace");
				const isExtglob = tok.extglob === true || extglobs.length && (tok.type === "pipe" || tok.type === "paren");
				if (tok.type !== "slash" && tok.type !== "paren" && !isBrace && !isExtglob) {
					state.output = state.output.slice(0, -prev.output.length);
					prev.type = "star";
					prev.value = "*";
					prev.output = star;
					state.output += prev.output;
				}
			}
			if (extglobs.length && tok.type !== "paren") extglobs[extglobs.length - 1].inner += tok.value;
			if (tok.value || tok.output) append(tok);
			if (prev && prev.type === "text" && tok.type === "text") {
				prev.output = (prev.output || prev.value) + tok.value;
				prev.value += tok.value;
				return;
			}
			tok.prev = prev;
			tokens.push(tok);
			prev = tok;
		};
		const extglobOpen = (type, value) => {
			const token = {
				...EXTGLOB_CHARS[value],
				conditions: 1,
				inner: ""
			};
			token.prev = prev;
			token.parens = state.parens;
			token.output = state.output;
			token.startIndex = state.index;
			token.tokensIndex = tokens.length;
			const output = (opts.capture ? "(" : "") + token.open;
			increment("parens");
			push({
				type,
				value,
				output: state.output ? "" : ONE_CHAR
			});
			push({
				type: "paren",
				extglob: true,
				value: advance(),
				output
			});
			extglobs.push(token);
		};
		const extglobClose = (token) => {
			const literal = input.slice(token.startIndex, state.index + 1);
			const body = input.slice(token.startIndex + 2, state.index);
			const analysis = analyzeRepeatedExtglob(body, opts);
			if ((token.type === "plus" || token.type === "star") && analysis.risky) {
				const safeOutput = analysis.safeOutput ? (token.output ? "" : ONE_CHAR) + (opts.capture ? `(${analysis.safeOutput})` : analysis.safeOutput) : void 0;
				const open = tokens[token.tokensIndex];
				open.type = "text";
				open.value = literal;
				open.output = safeOutput || utils.escapeRegex(literal);
				for (let i = token.tokensIndex + 1; i < tokens.length; i++) {
					tokens[i].value = "";
					tokens[i].output = "";
					delete tokens[i].suffix;
				}
				state.output = token.output + open.output;
				state.backtrack = true;
				push({
					type: "paren",
					extglob: true,
					value,
					output: ""
				});
				decrement("parens");
				return;
			}
			let output = token.close + (opts.capture ? ")" : "");
			let rest;
			if (token.type === "negate") {
				let extglobStar = star;
				if (token.inner && token.inner.length > 1 && token.inner.includes("/")) extglobStar = globstar(opts);
				if (extglobStar !== star || eos() || /^\)+$/.test(remaining())) output = token.close = `)$))${extglobStar}`;
				if (token.inner.includes("*") && (rest = remaining()) && /^\.[^\\/.]+$/.test(rest)) output = token.close = `)${parse(rest, {
					...options,
					fastpaths: false
				}).output})${extglobStar})`;
				if (token.prev.type === "bos") state.negatedExtglob = true;
			}
			push({
				type: "paren",
				extglob: true,
				value,
				output
			});
			decrement("parens");
		};
		if (opts.fastpaths !== false && !/(^[*!]|[/()[\]{}"])/.test(input)) {
			let backslashes = false;
			let output = input.replace(REGEX_SPECIAL_CHARS_BACKREF, (m, esc, chars, first, rest, index) => {
				if (first === "\\") {
					backslashes = true;
					return m;
				}
				if (first === "?") {
					if (esc) return esc + first + (rest ? QMARK.repeat(rest.length) : "");
					if (index === 0) return qmarkNoDot + (rest ? QMARK.repeat(rest.length) : "");
					return QMARK.repeat(chars.length);
				}
				if (first === ".") return DOT_LITERAL.repeat(chars.length);
				if (first === "*") {
					if (esc) return esc + first + (rest ? star : "");
					return star;
				}
				return esc ? m : `\\${m}`;
			});
			if (backslashes === true) {
				if (opts.unescape === true) output = output.replace(/\\/g, "");
				else output = output.replace(/\\+/g, (m) => {
					return m.length % 2 === 0 ? "\\\\" : m ? "\\" : "";
				});
			}
			if (output === input && opts.contains === true) {
				state.output = input;
				return state;
			}
			state.output = utils.wrapOutput(output, state, options);
			return state;
		}
		while (!eos()) {
			value = advance();
			if (value === "\0") continue;
			if (value === "\\") {
				const next = peek();
				if (next === "/" && opts.bash !== true) continue;
				if (next === "." || next === ";") continue;
				if (!next) {
					value += "\\";
					push({
						type: "text",
						value
					});
					continue;
				}
				const match = /^\\+/.exec(remaining());
				let slashes = 0;
				if (match && match[0].length > 2) {
					slashes = match[0].length;
					state.index += slashes;
					if (slashes % 2 !== 0) value += "\\";
				}
				if (opts.unescape === true) value = advance();
				else value += advance();
				if (state.brackets === 0) {
					push({
						type: "text",
						value
					});
					continue;
				}
			}
			if (state.brackets > 0 && (value !== "]" || prev.value === "[" || prev.value === "[^")) {
				if (opts.posix !== false && value === ":") {
					const inner = prev.value.slice(1);
					if (inner.includes("[")) {
						prev.posix = true;
						if (inner.includes(":")) {
							const idx = prev.value.lastIndexOf("[");
							const pre = prev.value.slice(0, idx);
							const rest = prev.value.slice(idx + 2);
							const posix = POSIX_REGEX_SOURCE[rest];
							if (posix) {
								prev.value = pre + posix;
								state.backtrack = true;
								advance();
								if (!bos.output && tokens.indexOf(prev) === 1) bos.output = ONE_CHAR;
								continue;
							}
						}
					}
				}
				if (value === "[" && peek() !== ":" || value === "-" && peek() === "]") value = `\\${value}`;
				if (value === "]" && (prev.value === "[" || prev.value === "[^")) value = `\\${value}`;
				if (opts.posix === true && value === "!" && prev.value === "[") value = "^";
				prev.value += value;
				append({ value });
				continue;
			}
			if (state.quotes === 1 && value !== "\"") {
				value = utils.escapeRegex(value);
				prev.value += value;
				append({ value });
				continue;
			}
			if (value === "\"") {
				state.quotes = state.quotes === 1 ? 0 : 1;
				if (opts.keepQuotes === true) push({
					type: "text",
					value
				});
				continue;
			}
			if (value === "(") {
				increment("parens");
				push({
					type: "paren",
					value
				});
				continue;
			}
			if (value === ")") {
				if (state.parens === 0 && opts.strictBrackets === true) throw new SyntaxError(syntaxError("opening", "("));
				const extglob = extglobs[extglobs.length - 1];
				if (extglob && state.parens === extglob.parens + 1) {
					extglobClose(extglobs.pop());
					continue;
				}
				push({
					type: "paren",
					value,
					output: state.parens ? ")" : "\\)"
				});
				decrement("parens");
				continue;
			}
			if (value === "[") {
				if (opts.nobracket === true || !remaining().includes("]")) {
					if (opts.nobracket !== true && opts.strictBrackets === true) throw new SyntaxError(syntaxError("closing", "]"));
					value = `\\${value}`;
				} else increment("brackets");
				push({
					type: "bracket",
					value
				});
				continue;
			}
			if (value === "]") {
				if (opts.nobracket === true || prev && prev.type === "bracket" && prev.value.length === 1) {
					push({
						type: "text",
						value,
						output: `\\${value}`
					});
					continue;
				}
				if (state.brackets === 0) {
					if (opts.strictBrackets === true) throw new SyntaxError(syntaxError("opening", "["));
					push({
						type: "text",
						value,
						output: `\\${value}`
					});
					continue;
				}
				decrement("brackets");
				const prevValue = prev.value.slice(1);
				if (prev.posix !== true && prevValue[0] === "^" && !prevValue.includes("/")) value = `/${value}`;
				prev.value += value;
				append({ value });
				if (opts.literalBrackets === false || utils.hasRegexChars(prevValue)) continue;
				const escaped = utils.escapeRegex(prev.value);
				state.output = state.output.slice(0, -prev.value.length);
				if (opts.literalBrackets === true) {
					state.output += escaped;
					prev.value = escaped;
					continue;
				}
				prev.value = `(${capture}${escaped}|${prev.value})`;
				state.output += prev.value;
				continue;
			}
			if (value === "{" && opts.nobrace !== true) {
				increment("braces");
				const open = {
					type: "brace",
					value,
					output: "(",
					outputIndex: state.output.length,
					tokensIndex: state.tokens.length
				};
				braces.push(open);
				push(open);
				continue;
			}
			if (value === "}") {
				const brace = braces[braces.length - 1];
				if (opts.nobrace === true || !brace) {
					push({
						type: "text",
						value,
						output: value
					});
					continue;
				}
				let output = ")";
				if (brace.dots === true) {
					const arr = tokens.slice();
					const range = [];
					for (let i = arr.length - 1; i >= 0; i--) {
						tokens.pop();
						if (arr[i].type === "brace") break;
						if (arr[i].type !== "dots") range.unshift(arr[i].value);
					}
					output = expandRange(range, opts);
					state.backtrack = true;
				}
				if (brace.comma !== true && brace.dots !== true) {
					const out = state.output.slice(0, brace.outputIndex);
					const toks = state.tokens.slice(brace.tokensIndex);
					brace.value = brace.output = "\\{";
					value = output = "\\}";
					state.output = out;
					for (const t of toks) state.output += t.output || t.value;
				}
				push({
					type: "brace",
					value,
					output
				});
				decrement("braces");
				braces.pop();
				continue;
			}
			if (value === "|") {
				if (extglobs.length > 0) extglobs[extglobs.length - 1].conditions++;
				push({
					type: "text",
					value
				});
				continue;
			}
			if (value === ",") {
				let output = value;
				const brace = braces[braces.length - 1];
				if (brace && stack[stack.length - 1] === "braces") {
					brace.comma = true;
					output = "|";
				}
				push({
					type: "comma",
					value,
					output
				});
				continue;
			}
			if (value === "/") {
				if (prev.type === "dot" && state.index === state.start + 1) {
					state.start = state.index + 1;
					state.consumed = "";
					state.output = "";
					tokens.pop();
					prev = bos;
					continue;
				}
				push({
					type: "slash",
					value,
					output: SLASH_LITERAL
				});
				continue;
			}
			if (value === ".") {
				if (state.braces > 0 && prev.type === "dot") {
					if (prev.value === ".") prev.output = DOT_LITERAL;
					const brace = braces[braces.length - 1];
					prev.type = "dots";
					prev.output += value;
					prev.value += value;
					brace.dots = true;
					continue;
				}
				if (state.braces + state.parens === 0 && prev.type !== "bos" && prev.type !== "slash") {
					push({
						type: "text",
						value,
						output: DOT_LITERAL
					});
					continue;
				}
				push({
					type: "dot",
					value,
					output: DOT_LITERAL
				});
				continue;
			}
			if (value === "?") {
				if (!(prev && prev.value === "(") && opts.noextglob !== true && peek() === "(" && peek(2) !== "?") {
					extglobOpen("qmark", value);
					continue;
				}
				if (prev && prev.type === "paren") {
					const next = peek();
					let output = value;
					if (prev.value === "(" && !/[!=<:]/.test(next) || next === "<" && !/<([!=]|\w+>)/.test(remaining())) output = `\\${value}`;
					push({
						type: "text",
						value,
						output
					});
					continue;
				}
				if (opts.dot !== true && (prev.type === "slash" || prev.type === "bos")) {
					push({
						type: "qmark",
						value,
						output: QMARK_NO_DOT
					});
					continue;
				}
				push({
					type: "qmark",
					value,
					output: QMARK
				});
				continue;
			}
			if (value === "!") {
				if (opts.noextglob !== true && peek() === "(") {
					if (peek(2) !== "?" || !/[!=<:]/.test(peek(3))) {
						extglobOpen("negate", value);
						continue;
					}
				}
				if (opts.nonegate !== true && state.index === 0) {
					negate();
					continue;
				}
			}
			if (value === "+") {
				if (opts.noextglob !== true && peek() === "(" && peek(2) !== "?") {
					extglobOpen("plus", value);
					continue;
				}
				if (prev && prev.value === "(" || opts.regex === false) {
					push({
						type: "plus",
						value,
						output: PLUS_LITERAL
					});
					continue;
				}
				if (prev && (prev.type === "bracket" || prev.type === "paren" || prev.type === "brace") || state.parens > 0) {
					push({
						type: "plus",
						value
					});
					continue;
				}
				push({
					type: "plus",
					value: PLUS_LITERAL
				});
				continue;
			}
			if (value === "@") {
				if (opts.noextglob !== true && peek() === "(" && peek(2) !== "?") {
					push({
						type: "at",
						extglob: true,
						value,
						output: ""
					});
					continue;
				}
				push({
					type: "text",
					value
				});
				continue;
			}
			if (value !== "*") {
				if (value === "$" || value === "^") value = `\\${value}`;
				const match = REGEX_NON_SPECIAL_CHARS.exec(remaining());
				if (match) {
					value += match[0];
					state.index += match[0].length;
				}
				push({
					type: "text",
					value
				});
				continue;
			}
			if (prev && (prev.type === "globstar" || prev.star === true)) {
				prev.type = "star";
				prev.star = true;
				prev.value += value;
				prev.output = star;
				state.backtrack = true;
				state.globstar = true;
				consume(value);
				continue;
			}
			let rest = remaining();
			if (opts.noextglob !== true && /^\([^?]/.test(rest)) {
				extglobOpen("star", value);
				continue;
			}
			if (prev.type === "star") {
				if (opts.noglobstar === true) {
					consume(value);
					continue;
				}
				const prior = prev.prev;
				const before = prior.prev;
				const isStart = prior.type === "slash" || prior.type === "bos";
				const afterStar = before && (before.type === "star" || before.type === "globstar");
				if (opts.bash === true && (!isStart || rest[0] && rest[0] !== "/")) {
					push({
						type: "star",
						value,
						output: ""
					});
					continue;
				}
				const isBrace = state.braces > 0 && (prior.type === "comma" || prior.type === "brace");
				const isExtglob = extglobs.length && (prior.type === "pipe" || prior.type === "paren");
				if (!isStart && prior.type !== "paren" && !isBrace && !isExtglob) {
					push({
						type: "star",
						value,
						output: ""
					});
					continue;
				}
				while (rest.slice(0, 3) === "/**") {
					const after = input[state.index + 4];
					if (after && after !== "/") break;
					rest = rest.slice(3);
					consume("/**", 3);
				}
				const isEnd = eos() || state.parens > 0 && rest === ")".repeat(state.parens) && !extglobs.some((extglob) => extglob.type === "negate");
				if (prior.type === "bos" && eos()) {
					prev.type = "globstar";
					prev.value += value;
					prev.output = globstar(opts);
					state.output = prev.output;
					state.globstar = true;
					consume(value);
					continue;
				}
				if (prior.type === "slash" && prior.prev.type !== "bos" && !afterStar && isEnd) {
					state.output = state.output.slice(0, -(prior.output + prev.output).length);
					prior.output = `(?:${prior.output}`;
					prev.type = "globstar";
					prev.output = globstar(opts) + (opts.strictSlashes ? ")" : "|$)");
					prev.value += value;
					state.globstar = true;
					state.output += prior.output + prev.output;
					consume(value);
					continue;
				}
				if (prior.type === "slash" && prior.prev.type !== "bos" && rest[0] === "/") {
					const end = rest[1] !== void 0 ? "|$" : "";
					state.output = state.output.slice(0, -(prior.output + prev.output).length);
					prior.output = `(?:${prior.output}`;
					prev.type = "globstar";
					prev.output = `${globstar(opts)}${SLASH_LITERAL}|${SLASH_LITERAL}${end})`;
					prev.value += value;
					state.output += prior.output + prev.output;
					state.globstar = true;
					consume(value + advance());
					push({
						type: "slash",
						value: "/",
						output: ""
					});
					continue;
				}
				if (prior.type === "bos" && rest[0] === "/") {
					prev.type = "globstar";
					prev.value += value;
					prev.output = `(?:^|${SLASH_LITERAL}|${globstar(opts)}${SLASH_LITERAL})`;
					state.output = prev.output;
					state.globstar = true;
					consume(value + advance());
					push({
						type: "slash",
						value: "/",
						output: ""
					});
					continue;
				}
				state.output = state.output.slice(0, -prev.output.length);
				prev.type = "globstar";
				prev.output = globstar(opts);
				prev.value += value;
				state.output += prev.output;
				state.globstar = true;
				consume(value);
				continue;
			}
			const token = {
				type: "star",
				value,
				output: star
			};
			if (opts.bash === true) {
				token.output = ".*?";
				if (prev.type === "bos" || prev.type === "slash") token.output = nodot + token.output;
				push(token);
				continue;
			}
			if (prev && (prev.type === "bracket" || prev.type === "paren") && opts.regex === true) {
				token.output = value;
				push(token);
				continue;
			}
			if (state.index === state.start || prev.type === "slash" || prev.type === "dot") {
				if (prev.type === "dot") {
					state.output += NO_DOT_SLASH;
					prev.output += NO_DOT_SLASH;
				} else if (opts.dot === true) {
					state.output += NO_DOTS_SLASH;
					prev.output += NO_DOTS_SLASH;
				} else {
					state.output += nodot;
					prev.output += nodot;
				}
				if (peek() !== "*") {
					state.output += ONE_CHAR;
					prev.output += ONE_CHAR;
				}
			}
			push(token);
		}
		while (state.brackets > 0) {
			if (opts.strictBrackets === true) throw new SyntaxError(syntaxError("closing", "]"));
			state.output = utils.escapeLast(state.output, "[");
			decrement("brackets");
		}
		while (state.parens > 0) {
			if (opts.strictBrackets === true) throw new SyntaxError(syntaxError("closing", ")"));
			state.output = utils.escapeLast(state.output, "(");
			decrement("parens");
		}
		while (state.braces > 0) {
			if (opts.strictBrackets === true) throw new SyntaxError(syntaxError("closing", "}"));
			state.output = utils.escapeLast(state.output, "{");
			decrement("braces");
		}
		if (opts.strictSlashes !== true && (prev.type === "star" || prev.type === "bracket")) push({
			type: "maybe_slash",
			value: "",
			output: `${SLASH_LITERAL}?`
		});
		if (state.backtrack === true) {
			state.output = "";
			for (const token of state.tokens) {
				state.output += token.output != null ? token.output : token.value;
				if (token.suffix) state.output += token.suffix;
			}
		}
		return state;
	};
	parse.fastpaths = (input, options) => {
		const opts = { ...options };
		const max = typeof opts.maxLength === "number" ? Math.min(MAX_LENGTH, opts.maxLength) : MAX_LENGTH;
		const len = input.length;
		if (len > max) throw new SyntaxError(`Input length: ${len}, exceeds maximum allowed length: ${max}`);
		input = REPLACEMENTS[input] || input;
		const { DOT_LITERAL, SLASH_LITERAL, ONE_CHAR, DOTS_SLASH, NO_DOT, NO_DOTS, NO_DOTS_SLASH, STAR, START_ANCHOR } = constants.globChars(opts.windows);
		const nodot = opts.dot ? NO_DOTS : NO_DOT;
		const slashDot = opts.dot ? NO_DOTS_SLASH : NO_DOT;
		const capture = opts.capture ? "" : "?:";
		const state = {
			negated: false,
			prefix: ""
		};
		let star = opts.bash === true ? ".*?" : STAR;
		if (opts.capture) star = `(${star})`;
		const globstar = (opts) => {
			if (opts.noglobstar === true) return star;
			return `(${capture}(?:(?!${START_ANCHOR}${opts.dot ? DOTS_SLASH : DOT_LITERAL}).)*?)`;
		};
		const create = (str) => {
			switch (str) {
				case "*": return `${nodot}${ONE_CHAR}${star}`;
				case ".*": return `${DOT_LITERAL}${ONE_CHAR}${star}`;
				case "*.*": return `${nodot}${star}${DOT_LITERAL}${ONE_CHAR}${star}`;
				case "*/*": return `${nodot}${star}${SLASH_LITERAL}${ONE_CHAR}${slashDot}${star}`;
				case "**": return nodot + globstar(opts);
				case "**/*": return `(?:${nodot}${globstar(opts)}${SLASH_LITERAL})?${slashDot}${ONE_CHAR}${star}`;
				case "**/*.*": return `(?:${nodot}${globstar(opts)}${SLASH_LITERAL})?${slashDot}${star}${DOT_LITERAL}${ONE_CHAR}${star}`;
				case "**/.*": return `(?:${nodot}${globstar(opts)}${SLASH_LITERAL})?${DOT_LITERAL}${ONE_CHAR}${star}`;
				default: {
					const match = /^(.*?)\.(\w+)$/.exec(str);
					if (!match) return;
					const source = create(match[1]);
					if (!source) return;
					return source + DOT_LITERAL + match[2];
				}
			}
		};
		let source = create(utils.removePrefix(input, state));
		if (source && opts.strictSlashes !== true) source += `${SLASH_LITERAL}?`;
		return source;
	};
	module.exports = parse;
}));
// node_modules/picomatch/lib/picomatch.js
var require_picomatch = __commonJSMin(((exports, module) => {
	const scan = require_scan();
	const parse = require_parse();
	const utils = require_utils();
	const constants = require_constants();
	const isObject = (val) => val && typeof val === "object" && !Array.isArray(val);
	const picomatch = (glob, options, returnState = false) => {
		if (Array.isArray(glob)) {
			const fns = glob.map((input) => picomatch(input, options, returnState));
			const arrayMatcher = (str) => {
				for (const isMatch of fns) {
					const state = isMatch(str);
					if (state) return state;
				}
				return false;
			};
			return arrayMatcher;
		}
		const isState = isObject(glob) && glob.tokens && glob.input;
		if (glob === "" || typeof glob !== "string" && !isState) throw new TypeError("Expected pattern to be a non-empty string");
		const opts = options || {};
		const posix = opts.windows;
		const regex = isState ? picomatch.compileRe(glob, options) : picomatch.makeRe(glob, options, false, true);
		const state = regex.state;
		delete regex.state;
		let isIgnored = () => false;
		if (opts.ignore) {
			const ignoreOpts = {
				...options,
				ignore: null,
				onMatch: null,
				onResult: null
			};
			isIgnored = picomatch(opts.ignore, ignoreOpts, returnState);
		}
		const matcher = (input, returnObject = false) => {
			const { isMatch, match, output } = picomatch.test(input, regex, options, {
				glob,
				posix
			});
			const result = {
				glob,
				state,
				regex,
				posix,
				input,
				output,
				match,
				isMatch
			};
			if (typeof opts.onResult === "function") opts.onResult(result);
			if (isMatch === false) {
				result.isMatch = false;
				return returnObject ? result : false;
			}
			if (isIgnored(input)) {
				if (typeof opts.onIgnore === "function") opts.onIgnore(result);
				result.isMatch = false;
				return returnObject ? result : false;
			}
			if (typeof opts.onMatch === "function") opts.onMatch(result);
			return returnObject ? result : true;
		};
		if (returnState) matcher.state = state;
		return matcher;
	};
	picomatch.test = (input, regex, options, { glob, posix } = {}) => {
		if (typeof input !== "string") throw new TypeError("Expected input to be a string");
		if (input === "") return {
			isMatch: false,
			output: ""
		};
		const opts = options || {};
		const format = opts.format || (posix ? utils.toPosixSlashes : null);
		let match = input === glob;
		let output = match && format ? format(input) : input;
		if (match === false) {
			output = format ? format(input) : input;
			match = output === glob;
		}
		if (match === false || opts.capture === true) {
			if (opts.matchBase === true || opts.basename === true) match = picomatch.matchBase(input, regex, options, posix);
			else match = regex.exec(output);
		}
		return {
			isMatch: Boolean(match),
			match,
			output
		};
	};
	picomatch.matchBase = (input, glob, options, posix = options && options.windows) => {
		return (glob instanceof RegExp ? glob : picomatch.makeRe(glob, options)).test(utils.basename(input, { windows: posix }));
	};
	picomatch.isMatch = (str, patterns, options) => picomatch(patterns, options)(str);
	picomatch.parse = (pattern, options) => {
		if (Array.isArray(pattern)) return pattern.map((p) => picomatch.parse(p, options));
		return parse(pattern, {
			...options,
			fastpaths: false
		});
	};
	picomatch.scan = (input, options) => scan(input, options);
	picomatch.compileRe = (state, options, returnOutput = false, returnState = false) => {
		if (returnOutput === true) return state.output;
		const opts = options || {};
		const prepend = opts.contains ? "" : "^";
		const append = opts.contains ? "" : "$";
		let source = `${prepend}(?:${state.output})${append}`;
		if (state && state.negated === true) source = `^(?!${source}).*$`;
		const regex = picomatch.toRegex(source, options);
		if (returnState === true) regex.state = state;
		return regex;
	};
	picomatch.makeRe = (input, options = {}, returnOutput = false, returnState = false) => {
		if (!input || typeof input !== "string") throw new TypeError("Expected a non-empty string");
		let parsed = {
			negated: false,
			fastpaths: true
		};
		if (options.fastpaths !== false && (input[0] === "." || input[0] === "*")) parsed.output = parse.fastpaths(input, options);
		if (!parsed.output) parsed = parse(input, options);
		return picomatch.compileRe(parsed, options, returnOutput, returnState);
	};
	picomatch.toRegex = (source, options) => {
		try {
			const opts = options || {};
			return new RegExp(source, opts.flags || (opts.nocase ? "i" : ""));
		} catch (err) {
			if (options && options.debug === true) throw err;
			return /$^/;
		}
	};
	picomatch.constants = constants;
	module.exports = picomatch;
}));
// node_modules/picomatch/posix.js
var require_posix = __commonJSMin(((exports, module) => {
	module.exports = require_picomatch();
}));
// src/core/globs.ts
var import_posix = __toESM(require_posix(), 1);
function ignoredBy({ ignore }) {
	return (0, import_posix.default)([...ignore], { dot: true });
}
function excludedBy({ exclude }) {
	const patterns = exclude.map((pattern) => pattern.replaceAll("\\", "/").replace(/^\.?\/|\/$/g, ""));
	return (0, import_posix.default)(patterns.filter(Boolean).flatMap((pattern) => [pattern, `${pattern}/**`]), { dot: true });
}
function deployedBy({ deployed }) {
	return (0, import_posix.default)([...deployed], {
		dot: true,
		bash: true
	});
}
// src/checks/history/wording.ts
const HOW_TO_SILENCE = "If no database has run it, say so with `# oneleaf: ignore[edited-history] reason`.";
function alreadyOnBase(migration, { baseName }) {
	return `${quoted(fullName(migration))}, which is already on ${quoted(baseName)}`;
}
// src/checks/history/deletions.ts
function findDeletions(app, deleted, retirement) {
	if (retirement.isRemoved(app)) return removedApp(app, deleted, retirement);
	const isIgnored = ignoredBy(retirement.branch.config);
	return deleted.filter((each) => !each.unreadable && !retirement.isCovered(each) && !isIgnored(fullName(each))).map((each) => deletion(each, retirement));
}
function deletion(deleted, retirement) {
	const { added, baseName } = retirement.branch;
	const restore = `Restore it with ${quoted(`git checkout ${shellWord(baseName)} -- ${shellWord(deleted.path)}`)}`;
	const isCopy = (each) => each.app === deleted.app && (withoutNumber(each.name) === withoutNumber(deleted.name) || !isEmptyMerge(each) && sameCode(each, deleted));
	const copy = added.find(({ written }) => isCopy(written))?.written;
	if (copy) {
		const message = `This branch renames ${alreadyOnBase(deleted, retirement.branch)}. A database that has run it will run it again under the new name.`;
		return {
			...finding("edited-history", {
				path: copy.path,
				line: lineOf(copy)
			}, message, `${restore}, and delete this copy. ${HOW_TO_SILENCE}`),
			related: {
				path: deleted.path,
				line: 1
			}
		};
	}
	return finding("edited-history", {
		path: deleted.path,
		line: 1
	}, `This branch deletes ${alreadyOnBase(deleted, retirement.branch)}. A database that has run it keeps its effects, and will differ from a new one.`, `${restore}, and undo its effects in a new migration. If no database has run it, add ${quoted(fullName(deleted))} to \`ignore\`.`);
}
function removedApp(app, [first], retirement) {
	const { base, result } = retirement.branch;
	const models = [...replay(base.forwardsPlan(base.leaves(app)).filter((each) => each.app === app), base.apps).models.values()].filter(hasTable);
	const dependent = result.nodes.find((each) => each.dependencies.some(({ label }) => base.apps.resolve(label, each.app) === app));
	if (!first || !dependent && models.length === 0) return [];
	const hasKeys = models.some(({ fields }) => [...fields.values()].some(({ to }) => to && to.app !== app));
	const harm = dependent ? `${quoted(fullName(dependent))} still depends on it, so Django cannot load the migrations` : `existing databases keep ${listed(models.map((model) => quoted(tableOf$1(model))))}${hasKeys ? ", whose foreign keys will stop rows of other apps from being deleted" : ""}`;
	const found = finding("edited-history", {
		path: first.path,
		line: 1
	}, `This branch removes the app ${quoted(app.label)} with its migrations, but ${harm}.`, `First delete its models in a migration and deploy that. Then remove the app, and other apps' dependencies on it. Or add ${quoted(`${app.label}.*`)} to \`ignore\`.`);
	return [dependent || hasKeys ? found : {
		...found,
		severity: "warning"
	}];
}
// src/python/namespace.ts
const namespaces = new WeakMap();
function namespaceOf(body) {
	return remember(namespaces, body, () => {
		const names = new Map();
		const stars = [];
		for (const statement of statementsInScope(body)) for (const [name, binding] of boundBy(statement)) if (name === "*" && binding.kind === "alias") stars.push(binding.name.replace(/(?<=\w)\.\*$|\*$/, ""));
		else append(names, name, binding);
		return {
			names,
			stars
		};
	});
}
function boundBy(statement) {
	const { line } = statement;
	const targets = (expressions, value) => expressions.flatMap(namesIn$1).map((name) => [name, {
		kind: "value",
		value,
		line
	}]);
	switch (statement.kind) {
		case "import": return [...importsIn([statement])].map(([alias, name]) => [alias, {
			kind: "alias",
			name,
			line
		}]);
		case "function":
		case "class": return [[statement.name, statement]];
		case "assign": return targets(statement.targets, statement.value);
		case "for": return targets([statement.target]);
		default: return targets([...walk(statement.kind === "keyword" ? statement.values : [])].flatMap((node) => node.kind === "other" && node.form === "as" ? node.operands.slice(1) : []));
	}
}
function namesIn$1(target) {
	if (target.kind === "starred") return namesIn$1(target.value);
	return target.kind === "name" ? [target.name] : sequenceItems(target)?.flatMap(namesIn$1) ?? [];
}
function isHiddenFromStar({ names }, name) {
	const [listing, ...changes] = names.get("__all__") ?? [];
	if (!listing) return name.startsWith("_");
	return (listing.kind === "value" && changes.length === 0 ? sequenceItems(listing.value) : void 0)?.every((item) => item.kind === "string" && item.value !== name) ?? false;
}
// src/python/modules.ts
const OUTSIDE = { kind: "outside" };
const UNKNOWN = { kind: "unknown" };
const DYNAMIC_NAMES = /^def __getattr__|\b(globals|locals|vars)\(\)|\bsys\.modules\b|^\s*(exec\(|global )|__all__\./m;
var Modules = class {
	tree;
	isApp;
	wanted = [];
	#following = new Set();
	#index;
	constructor(tree, isApp) {
		this.tree = tree;
		this.isApp = isApp;
	}
	resolve(name, importer) {
		const dots = /^\.*/.exec(name)?.[0].length ?? 0;
		const parts = name.slice(dots).split(".").filter(Boolean);
		const start = dots > 0 ? upFrom(importer, dots) : this.topLevel(parts[0] ?? "", importer);
		return start === void 0 ? OUTSIDE : this.descend({
			kind: "module",
			location: start
		}, parts, dots > 0 ? 0 : 1);
	}
	descend(start, parts, first = 0) {
		let found = start;
		for (let index = first; index < parts.length; index++) {
			if (found.kind !== "module" && found.kind !== "definition") break;
			const next = this.member(found, parts[index] ?? "");
			found = next.kind === "missing" ? {
				...next,
				index
			} : next;
		}
		return found;
	}
	isProjectCode(name, importer) {
		return name.startsWith(".") || this.topLevel(firstPart(name), importer) !== void 0;
	}
	topLevel(name, importer) {
		if (name === "django") return void 0;
		const importable = (this.index().byName.get(name) ?? []).filter((location) => {
			const root = folderOf(location);
			if (this.isPackage(root) && root !== "") return this.isApp(location) && !this.isApp(root);
			return this.isPackage(location) || isWithin(importer, root) && !this.isApp(root);
		});
		const packages = importable.filter((location) => this.tree.entries.has(this.fileOf(location)));
		const namespaces = importable.filter((location) => isWithin(importer, location) || this.isApp(location));
		return nearest(importer, packages.length > 0 ? packages : namespaces, (location) => location);
	}
	member(owner, name) {
		const key = `${owner.kind === "module" ? owner.location : `${owner.path}:${owner.binding.line}`} ${name}`;
		const path = owner.kind === "module" ? this.fileOf(owner.location) : owner.path;
		if (this.#following.has(key)) return {
			kind: "missing",
			path,
			index: 0,
			sure: true
		};
		if (this.#following.size > 100 || /^__\w+__$/.test(name)) return UNKNOWN;
		this.#following.add(key);
		const inClass = owner.kind === "definition" && owner.binding.kind === "class" && owner.binding;
		const found = owner.kind === "module" ? this.inModule(owner.location, name) : inClass && this.inClass(path, inClass, name);
		this.#following.delete(key);
		return found || UNKNOWN;
	}
	inModule(location, name) {
		const path = this.fileOf(location);
		const inner = joinPath(location, name);
		if (path.endsWith("__init__.py") && this.exists(inner)) return {
			kind: "module",
			location: inner
		};
		if (!this.tree.entries.has(path)) return {
			kind: "missing",
			path,
			index: 0,
			sure: true
		};
		const file = this.read(path);
		if (!file) return UNKNOWN;
		const { names, stars } = namespaceOf(file.module.body);
		const found = [...(names.get(name) ?? []).toReversed().map((binding) => this.followed(path, binding)), ...names.has(name) ? [] : stars.map((star) => this.throughStar(star, path, name))].find(({ kind }) => kind !== "missing");
		if (found) return found;
		return file.problem || file.module.errors.length > 0 || DYNAMIC_NAMES.test(file.text) ? UNKNOWN : {
			kind: "missing",
			path,
			index: 0,
			sure: true
		};
	}
	throughStar(star, importer, name) {
		const source = this.resolve(star, importer);
		if (source.kind !== "module") return source.kind === "definition" ? UNKNOWN : source;
		const path = this.fileOf(source.location);
		const file = this.read(path);
		return file && !DYNAMIC_NAMES.test(file.text) && isHiddenFromStar(namespaceOf(file.module.body), name) ? {
			kind: "missing",
			path,
			index: 0,
			sure: true
		} : this.member(source, name);
	}
	inClass(path, definition, name) {
		const binding = namespaceOf(definition.body).names.get(name)?.at(-1);
		if (binding) return {
			kind: "definition",
			path,
			binding
		};
		const module = {
			kind: "module",
			location: locationOf(path)
		};
		const inherited = definition.bases.map((base) => {
			const parts = dottedName(base)?.split(".");
			return parts?.[0] === "object" ? OUTSIDE : parts ? this.descend(module, [...parts, name]) : UNKNOWN;
		});
		if (this.read(path)?.text.includes(`${definition.name}.${name} =`)) return UNKNOWN;
		return inherited.find(({ kind }) => kind !== "missing" && kind !== "outside") ?? {
			kind: "missing",
			path,
			index: 0,
			sure: inherited.length + definition.decorators.length === 0
		};
	}
	followed(path, binding) {
		return binding.kind === "alias" ? this.resolve(binding.name, path) : {
			kind: "definition",
			path,
			binding
		};
	}
	read(path) {
		const content = this.tree.read(path);
		if (content.kind === "not-loaded") this.wanted.push(path);
		return content.kind === "file" ? PythonFile.of(content.bytes) : void 0;
	}
	fileOf(location) {
		return !this.isPackage(location) && this.tree.entries.has(`${location}.py`) ? `${location}.py` : joinPath(location, "__init__.py");
	}
	isPackage(folder) {
		return this.tree.entries.has(joinPath(folder, "__init__.py"));
	}
	exists(location) {
		const { entries } = this.tree;
		return entries.has(`${location}.py`) || entries.has(`${location}.pyx`) || this.index().folders.has(location);
	}
	index() {
		if (this.#index) return this.#index;
		const index = {
			folders: new Set(),
			byName: new Map()
		};
		for (const path of this.tree.entries.keys()) {
			if (!path.endsWith(".py") || isInstalled(path)) continue;
			append(index.byName, baseName(path).slice(0, -3), path.slice(0, -3));
			for (let folder = folderOf(path); folder && !index.folders.has(folder); folder = folderOf(folder)) {
				index.folders.add(folder);
				append(index.byName, baseName(folder), folder);
			}
		}
		this.#index = index;
		return index;
	}
};
function locationOf(path) {
	return path.replace(/(^|\/)__init__\.py$|\.py$/, "");
}
function upFrom(path, levels) {
	return path.split("/").slice(0, -levels).join("/");
}
// src/checks/history/signature.ts
function signedOperations({ file, app }, apps, renamed) {
	const scope = new Scope$1(file, (path) => renamed?.get(path) ?? withoutModule(path));
	return readOperations(scope, app, apps).map((operation) => ({
		operation,
		signature: sign(operation, scope)
	}));
}
function renamedFunctions(before, after, { base, changedPaths }) {
	const [old, now] = [namesIn(before, base.apps), namesIn(after, base.apps)];
	const defines = ({ file }, name) => file.module.body.some((each) => each.kind === "function" && each.name === name);
	const isInChangedModule = (name) => {
		const module = `/${name.replace(/^\.+|\.\w+$/g, "").replaceAll(".", "/")}`;
		return changedPaths.some((path) => locationOf(`/${path}`).endsWith(module));
	};
	const gone = old.filter((name) => !now.includes(name) && (defines(before, name) ? !defines(after, name) : isInChangedModule(name)));
	const fresh = now.filter((name) => !old.includes(name) && !defines(before, name));
	return new Map(gone.length === fresh.length ? fresh.map((name, index) => [name, withoutModule(gone[index] ?? name)]) : []);
}
function namesIn({ file, app }, apps) {
	const names = new Set();
	const scope = new Scope$1(file, (path) => {
		if (!path.startsWith("django.")) names.add(path);
		return path;
	});
	for (const operation of readOperations(scope, app, apps)) sign(operation, scope);
	return [...names];
}
function sign(operation, scope) {
	const { line: _, expression, ...effect } = operation;
	const signAll = (operations) => operations.map((each) => sign(each, scope));
	if (operation.kind === "SeparateDatabaseAndState") return JSON.stringify([signAll(operation.database), signAll(operation.state)]);
	if (operation.kind === "Unknown") return operation.source.filter(({ kind }) => kind !== "function" && kind !== "class").map((node) => isStatement(node) ? fingerprint(node) : scope.valueOf(node).text).join();
	const isPartial = operation.kind === "CreateModel" && operation.partial;
	if (expression.kind !== "call" || "model" in operation && !isPartial) return JSON.stringify(effect, byValue);
	const bound = scope.bind(expression, parametersOf(operation.className));
	bound.delete("state_operations");
	const values = [...bound].map(([name, value]) => `${name}=${argumentText(value, scope)}`).filter((argument) => !/=None$|^elidable=False$/.test(argument));
	return JSON.stringify([
		operation.className,
		values.sort(),
		"state" in operation && signAll(operation.state)
	]);
}
function argumentText(value, scope) {
	if (value.kind === "lambda") return "lambda";
	return scope.valueOf(value).text.replace(/(\\[nrt]|\s)+/g, " ").replace(/ ?([",();]) ?/g, "$1");
}
function byValue(key, value) {
	if (value instanceof Map) return [...value].sort(([a], [b]) => compareText(a, b));
	if (key === "uses") return void 0;
	if (key === "type" || key === "mixins") return [value].flat().map((path) => withoutModule(String(path)));
	if (typeof value !== "object" || value === null) return value;
	return "text" in value ? value.text : "key" in value ? value.key : value;
}
// src/checks/history/edits.ts
function findEdits(before, after, retirement) {
	if (before.unreadable || after.unreadable) return [];
	const found = changes(before, after, retirement);
	const onBase = retirement.branch.base.file(before.app, before.name) ?? before;
	if (found.length > 0 && onBase !== before && changes(onBase, after, retirement).length === 0) return [];
	return found.map(({ line, what, consequence }) => finding("edited-history", {
		path: after.path,
		line
	}, `This branch ${what} ${alreadyOnBase(before, retirement.branch)}. ${consequence}`, `Undo that, and put the change in a new migration. ${HOW_TO_SILENCE}`));
}
function changes(before, after, retirement) {
	return [
		...changedReferences(before, after, "dependencies", retirement),
		...changedReferences(before, after, "runBefore", retirement),
		...changedReplaces(before, after, retirement),
		...changedOperations(before, after, retirement)
	];
}
function changedReferences(before, after, list, retirement) {
	const [old = [], now = []] = [before, after].map((migration) => [...migration[list].flatMap((reference) => retirement.targetOf(reference, migration) ?? []), ...list === "dependencies" ? migration.swappable.map(({ setting, label }) => setting ?? label ?? "") : []]);
	const added = unique(now.filter((name) => !old.includes(name)));
	const removed = unique(old.filter((name) => !now.includes(name)));
	if (added.length + removed.length === 0 || cannotLoad(before, retirement.branch.base)) return [];
	const reference = after[list].find((each) => retirement.targetOf(each, after) === added[0]);
	const details = [
		added.length > 0 && `It adds ${listed(added.map(quoted))}.`,
		removed.length > 0 && `It removes ${listed(removed.map(quoted))}.`,
		"New databases may run the migration in another order, and old ones may refuse to migrate."
	];
	const attribute = list === "dependencies" ? list : "run_before";
	return [{
		line: reference ? lineOf(after, list, reference) : lineOfAttribute(after, attribute),
		what: `changes the ${quoted(attribute)} of`,
		consequence: details.filter(Boolean).join(" ")
	}];
}
function cannotLoad(migration, base) {
	return [...base.missing.map(({ from }) => from), ...base.cycles().flat()].some((each) => keyOf(each) === keyOf(migration));
}
function changedReplaces(before, after, retirement) {
	const [old, now] = [retirement.originalsOf(before), retirement.originalsOf(after)];
	const [oldKeys, nowKeys] = [new Set(old.map(keyOf)), new Set(now.map(keyOf))];
	return now.some((each) => !oldKeys.has(keyOf(each))) || old.some((each) => !nowKeys.has(keyOf(each)) && retirement.isKept(each)) ? [{
		line: lineOfAttribute(after, "replaces"),
		what: "changes the `replaces` of",
		consequence: "Django would misjudge what a database has run, and repeat or skip work."
	}] : [];
}
function changedOperations(before, after, retirement) {
	const { apps } = retirement.branch.base;
	const old = signedOperations(before, apps).map(({ signature }) => signature);
	const isSame = (now) => old.length === now.length && now.every(({ signature }, index) => signature === old[index]);
	if (isSame(signedOperations(after, apps))) return [];
	const now = signedOperations(after, apps, renamedFunctions(before, after, retirement.branch));
	if (isSame(now)) return [];
	const consequence = "A database that has run it will never get the change, and will differ from a new one.";
	const altered = now.filter(({ signature }) => !old.includes(signature));
	if (altered.length === 0) return [{
		line: lineOfAttribute(after, "operations"),
		what: now.length < old.length ? "removes operations from" : "rearranges the operations of",
		consequence
	}];
	const verb = now.length - altered.length === old.length ? "adds" : "changes";
	return altered.map(({ operation }) => ({
		line: operation.line,
		what: `${verb} this ${quoted(operation.className)} in`,
		consequence
	}));
}
function lineOfAttribute({ file }, name) {
	return (migrationAttribute(file, name) ?? migrationClass(file))?.line ?? 1;
}
// src/checks/history/edited-history.ts
function findEditedHistory(branch) {
	const inserted = branch.added.flatMap(({ written }) => insertions(written, branch));
	if (branch.changed.length === 0) return inserted;
	const retirement = new Retirement(branch);
	const deleted = branch.changed.flatMap(({ before, after }) => after ? [] : [before]);
	return [
		...inserted,
		...branch.changed.flatMap(({ before, after }) => after ? findEdits(before, after, retirement) : []),
		...[...groupBy(deleted, ({ app }) => app)].flatMap(([app, migrations]) => findDeletions(app, migrations, retirement))
	];
}
function insertions(migration, { base, baseName }) {
	return migration.runBefore.flatMap((reference) => {
		const app = base.apps.resolve(reference.label, migration.app);
		const merged = app && (reference.name.startsWith("__") ? base.nodesOf(app)[0] : base.nodeFor(app, reference.name));
		if (!merged) return [];
		const target = quoted(`${reference.label}.${reference.name}`);
		return [{
			...finding("edited-history", {
				path: migration.path,
				line: lineOf(migration, "runBefore", reference)
			}, `\`run_before\` puts this migration ahead of ${target}, which is already on ${quoted(baseName)}. A database that has run that one will refuse to migrate, with \`InconsistentMigrationHistory\`.`, `Take it out of \`run_before\`, and do the work after it instead. ${HOW_TO_SILENCE}`),
			related: {
				path: merged.path,
				line: 1
			}
		}];
	});
}
// src/checks/rules/auto-name.ts
const GENERATED = /^(\d+)_auto(_\d{8}_\d{4,6})?$/;
function autoName(context) {
	return context.migrations.flatMap((migration) => {
		const name = nameOfFile(migration.path);
		const number = GENERATED.exec(name)?.[1];
		if (number === void 0) return [];
		return finding("auto-name", {
			path: migration.path,
			line: lineOf(migration)
		}, `The generated name ${quoted(name)} says nothing about what the migration does, and cannot change once it is merged.`, `Rename the file after its change, such as ${quoted(`${number}_${suggestion(context, migration)}.py`)}, and update the migrations that depend on it. \`makemigrations --name\` sets the name from the start.`);
	});
}
function suggestion(context, migration) {
	const [first] = context.stepsIn(migration).flatMap(({ operation }) => describe$2(operation) ?? []);
	return first?.toLowerCase() ?? `update_${migration.app.label}_data`;
}
function describe$2(operation) {
	if (operation.kind === "RunPython") return operation.code.kind === "name" ? operation.code.name : void 0;
	if (!("model" in operation)) return void 0;
	return [
		/^[A-Z][a-z]+/.exec(operation.kind)?.[0],
		operation.model.name,
		"name" in operation && operation.name
	].filter(Boolean).join("_");
}
// src/checks/rules/support/columns.ts
const ALLOW_EMPTY_STRINGS = /^(CI)?(Char|Text|Slug|Email|URL|File|Image|FilePath|Binary|CommaSeparatedInteger|SearchVector)Field$/;
function isSet({ arguments: given }, argument) {
	return given.get(argument)?.literal === true;
}
function isBuiltIn({ type, unknown }) {
	return !unknown && /^([A-Z]\w*Field|ForeignKey)$/.test(type);
}
function needsValue(field) {
	const isFilled = /(Auto|Generated|NullBoolean)Field$/.test(field.type) || field.arguments.has("db_default");
	return !field.unknown && columnOf("", field) !== void 0 && !field.arguments.has("null") && !isFilled;
}
function isNullable(field) {
	return !field.unknown && (isSet(field, "null") || field.type === "NullBooleanField");
}
function isUnique(field) {
	return isSet(field, "unique") || isSet(field, "primary_key") || field.type.endsWith("OneToOneField");
}
function isIndexed(field) {
	const setting = field.arguments.get("db_index")?.text ?? defaultOf(field.type, "db_index");
	return columnOf("", field) !== void 0 && (isUnique(field) || setting === "True");
}
const STORED_ALIKE = [
	/^(Char|Text|Slug|Email|URL|File|Image|FilePath)Field$/,
	...[
		"Small",
		"",
		"Big"
	].map((size) => new RegExp(`^(Positive)?${size}(Integer|Auto)Field$`)),
	/^(Null)?BooleanField$/,
	..."Decimal Float Date DateTime Time Duration UUID JSON Binary GenericIPAddress".split(" ").map((name) => new RegExp(`^${name}Field$`))
];
function changesStorage(before, after) {
	const [from, to] = [before, after].map(({ type }) => STORED_ALIKE.find((types) => types.test(type)));
	if (!from || !to || before.unknown || after.unknown) return false;
	const growth = (argument) => limitOf(after, argument) - limitOf(before, argument);
	const isNarrower = from.test("CharField") ? growth("max_length") < 0 : growth("max_digits") < 0;
	return from !== to || isNarrower || Math.abs(growth("decimal_places")) > 0;
}
function limitOf({ type, arguments: given }, argument) {
	const text = given.get(argument)?.text ?? defaultOf(type, argument) ?? "None";
	return text === "None" || type === "TextField" ? Number.POSITIVE_INFINITY : Number(text);
}
function sharedDefault({ arguments: given }) {
	const inDatabase = given.get("db_default");
	if (inDatabase && /^(?!(Value|Now|TransactionNow|(\w+\.)?Decimal)\()[\w.]+\(/.test(inDatabase.text)) return void 0;
	const value = inDatabase ?? given.get("default");
	return value?.literal === null ? void 0 : value?.text;
}
function initialValue(field) {
	if (columnOf("", field) === void 0 || /(Auto|Generated)Field$/.test(field.type)) return void 0;
	if (field.arguments.has("default") || field.arguments.has("db_default")) return sharedDefault(field);
	if (isSet(field, "blank") && !field.arguments.has("null") && ALLOW_EMPTY_STRINGS.test(field.type)) return "\"\"";
	return isSet(field, "auto_now") || isSet(field, "auto_now_add") ? "timezone.now" : void 0;
}
// src/checks/rules/support/help.ts
function withCode(sentence, ...lines) {
	return [sentence, ...lines.flatMap((line) => line.split("\n")).map((line) => `    ${line}`)].join("\n");
}
function literal$1(text) {
	return JSON.stringify(text);
}
function dependency(label, name) {
	return `(${literal$1(label)}, ${literal$1(name)}),`;
}
function getModel({ label, name }) {
	return `${name} = apps.get_model(${literal$1(label)}, ${literal$1(name)})`;
}
function fieldName({ id }, field) {
	return quoted(`${id.name}.${field}`);
}
function asWritten({ file }, node, otherwise) {
	const source = node && node.end - node.start < 1e3 ? file.slice(node) : "";
	const line = source.replace(/,?\s*\n\s*(?=[)\]}])|(?<=[([{])\s*\n\s*/g, "").replace(/\s*\n\s*/g, " ");
	return line && line.length <= 200 && !/#|"""|'''/.test(source) ? line : otherwise;
}
// src/checks/rules/support/step-code.ts
const analysed = new WeakMap();
function codeOf$1(context, step) {
	const { operation } = step;
	if (!step.inDatabase || operation.kind !== "RunPython" && operation.kind !== "RunSQL") return [];
	return remember(analysed, step, () => [operation.code, operation.reverse].flatMap((code, index) => code ? [{
		...analyse(context, step, code),
		step,
		backwards: index === 1
	}] : []));
}
function allCode(context) {
	return context.steps.flatMap((step) => codeOf$1(context, step));
}
function analyse({ apps }, { migration, operation }, code) {
	const split = (site, script) => statementsIn(script).map((statement, _, all) => ({
		...site,
		...statement,
		inScript: all.length > 1
	}));
	const isUnclear = ({ text, table, effect }) => effect ? Boolean(table?.includes("�")) : text.startsWith("�") || /^(DO|CALL|MERGE|WITH) /i.test(text);
	if (operation.kind === "RunPython") {
		const found = analyseDataCode(migration, code, apps);
		const sql = found.sql.flatMap((use) => split(use, use.text));
		return {
			...found,
			sql,
			incomplete: found.incomplete || sql.some(isUnclear)
		};
	}
	const site = {
		line: operation.line,
		expected: [],
		loops: 0,
		inTransaction: false
	};
	const sql = sqlIn(migration, code, apps).flatMap((script) => split(site, script));
	return {
		models: [],
		fields: [],
		queries: [],
		imports: [],
		sql,
		incomplete: sql.some(isUnclear),
		checksDatabase: false
	};
}
function modelOf(context, step, { model, via }) {
	let current = modelNamed$1(`${model.label}.${model.name}`, step.migration.app, context.apps);
	for (const name of via) current &&= relatedModel(context, step, current, name);
	return current;
}
function relatedModel(context, step, id, name) {
	const state = context.stateBefore(step, id, [name]);
	const field = state.field(id, name);
	if (field || !state.model(id)) return field?.to;
	const [first, ...others] = context.reverseRelations.named(name).filter(({ to }) => to?.key === id.key);
	return others.every(({ from }) => from.key === first?.from.key) ? first?.from : void 0;
}
const RELATION_METHODS = new Set([
	"add",
	"set",
	"remove",
	"clear"
]);
function writesOf(context, { step, queries, sql }) {
	const throughOrm = queries.flatMap((query) => {
		const { write, method, via } = query;
		const model = write && !RELATION_METHODS.has(method) && modelOf(context, step, query);
		if (!write || !model) return [];
		const byRow = query.onRow || via.length > 0;
		return [{
			...query,
			model: tableOwner(context, step, model),
			kind: write,
			byRow
		}];
	});
	const inSql = sql.flatMap((statement) => {
		const { effect, table, text } = statement;
		if (!table || !effect || effect === "schema") return [];
		const model = context.modelOfTable(step, table);
		if (!model) return [];
		const kind = effect === "truncate" ? "delete" : effect;
		const extent = effect === "truncate" || /\bWHERE (\w+\.)?id ?(= ?(\d+|%s)|IN ?\([\d, ]+\))( AND |$)/i.test(text) ? "few" : /\bLIMIT\b/i.test(text) ? "slice" : /\bWHERE\b/i.test(text) ? "filtered" : "all";
		return [{
			...statement,
			model,
			kind,
			extent,
			filters: [],
			sets: void 0,
			byRow: false
		}];
	});
	return [...throughOrm, ...inSql];
}
function tableOwner(context, step, id) {
	return context.stateBefore(step, id, []).lineage(id).find(({ options }) => options.get("proxy")?.literal !== true)?.id ?? id;
}
// src/checks/rules/blocking-index.ts
const BUILDS_UNDER_LOCK = /^CREATE (UNIQUE )?INDEX (?!CONCURRENTLY\b|.* ON ONLY )|^ALTER TABLE .*\bADD (CONSTRAINT \S+ )?(UNIQUE|PRIMARY KEY|EXCLUDE)\b(?! USING INDEX)/i;
const OWN_MIGRATION = "in a migration of its own with `atomic = False`";
function blockingIndex(context) {
	if (context.branch.config.largeTables.length === 0) return [];
	return context.steps.filter(({ inDatabase }) => inDatabase).flatMap((step) => [...byOperation(context, step), ...bySql(context, step)]);
}
function byOperation(context, step) {
	const { operation } = step;
	if (!("model" in operation)) return [];
	const model = context.existingTable(step, operation.model, "field" in operation ? [operation.name] : []);
	const help = model && context.isLarge(model) && safeWay(step, model);
	return model && help ? [report$5(step, model, help)] : [];
}
function bySql(context, step) {
	return (codeOf$1(context, step)[0]?.sql ?? []).flatMap(({ text, table, line }) => {
		const id = table && BUILDS_UNDER_LOCK.test(text) && context.modelOfTable(step, table);
		const model = id && context.existingTable(step, id);
		if (!model || !context.isLarge(model)) return [];
		const help = /^CREATE/i.test(text) ? `Write \`INDEX CONCURRENTLY\`, ${OWN_MIGRATION}.` : `Build the index with \`CREATE UNIQUE INDEX CONCURRENTLY\`, ${OWN_MIGRATION}. Then add the constraint with \`USING INDEX\`.`;
		return [report$5({
			path: step.path,
			line
		}, model, help)];
	});
}
function safeWay({ operation, migration }, model) {
	switch (operation.kind) {
		case "AddIndex": {
			const index = asWritten(migration, operation.expression.kind === "call" ? argumentOf(operation.expression, 1, "index") : void 0, `models.Index(..., name=${literal$1(operation.name)})`);
			return operation.className === "AddIndex" ? concurrently(model, index) : void 0;
		}
		case "AddConstraint":
			if (operation.index.type === "ExclusionConstraint") return "It cannot be built concurrently. Add it while the table is quiet.";
			return operation.index.type === "UniqueConstraint" ? uniquely(model, operation.index.uses, operation.name) : void 0;
		case "AlterOptions": return forNewGroup(operation, model);
		case "AddField":
		case "AlterField": return forField(model, operation.name, operation.field, model.fields.get(operation.name));
		default: return;
	}
}
function forNewGroup({ options }, model) {
	const added = (option) => {
		const known = groupsOf(model.options.get(option)).map(({ text }) => text);
		const group = groupsOf(options.get(option)).find(({ text }) => !known.includes(text));
		return group && stringsOf(group);
	};
	const [unique, plain] = [added("unique_together"), added("index_together")];
	return unique ? uniquely(model, unique) : plain && concurrently(model, indexOn(model, plain));
}
function forField(model, name, field, before) {
	if (field.unknown || before?.unknown || !isIndexed(field)) return void 0;
	if (isUnique(field)) return before && isUnique(before) ? void 0 : uniquely(model, [name], void 0, field);
	if (before && isIndexed(before) && !isUnique(before)) return void 0;
	return `Give the field \`db_index=False\`. ${concurrently(model, indexOn(model, [name]))}`;
}
function indexOn({ id }, fields) {
	const name = `${[id.name.toLowerCase(), ...fields].join("_").slice(0, 26)}_idx`;
	return `models.Index(fields=[${fields.map(literal$1).join(", ")}], name=${literal$1(name)})`;
}
function concurrently({ id }, index) {
	return withCode(`Build the index concurrently, ${OWN_MIGRATION}:`, "from django.contrib.postgres.operations import AddIndexConcurrently", `AddIndexConcurrently(${literal$1(id.name.toLowerCase())}, ${index})`);
}
function uniquely(model, fields, name, added) {
	const table = tableOf$1(model);
	const columns = fields.map((each) => {
		const field = added ?? model.fields.get(each);
		return (field && columnOf(each, field)) ?? each;
	});
	const index = name ?? `${[table, ...columns].join("_")}_uniq`;
	return withCode(`Build its index concurrently with RunSQL, ${OWN_MIGRATION}, and move the unique rule into that RunSQL's \`state_operations\`:`, `CREATE UNIQUE INDEX CONCURRENTLY ${index} ON ${table} (${columns.join(", ")})`, `ALTER TABLE ${table} ADD CONSTRAINT ${index} UNIQUE USING INDEX ${index}`);
}
function report$5(place, { id }, help) {
	return finding("blocking-index", place, `This builds an index under lock on ${quoted(`${id.label}.${id.name}`)}, one of the \`large-tables\`. Every write to the table waits until it is done.`, help);
}
// src/checks/rules/breaks-running-code.ts
const SQL_LOSSES = /^DROP TABLE |^ALTER TABLE .* RENAME TO |[ ,](?:DROP|RENAME) (?:COLUMN )?(?:IF EXISTS )?(?<column>[^\s,]+)/gi;
function breaksRunningCode(context) {
	return [
		...context.stepsOfKind("RemoveField", "RenameField", "AlterField").flatMap((step) => lostColumn(context, step)),
		...context.stepsOfKind("DeleteModel", "RenameModel", "AlterOptions").flatMap((step) => lostTable(context, step)),
		...context.stepsOfKind("AddField", "AlterField").flatMap((step) => requiredColumn(context, step)),
		...context.stepsOfKind("RunSQL", "RunPython").flatMap((step) => lostInSql(context, step))
	];
}
function storageOf(name, field) {
	if (!isManyToMany(field)) return columnOf(name, field);
	return field.through || field.arguments.has("through") ? void 0 : stringOf(field.arguments.get("db_table")) ?? name;
}
function stores(model, storage) {
	return [...model?.fields ?? []].some(([name, field]) => storageOf(name, field) === storage);
}
function inRelease(context, model, fields = []) {
	const renaming = model.addedBy.operation;
	const released = context.releasedModel(model.id, fields) ?? (renaming.kind === "RenameModel" ? context.releasedModel(renaming.model, fields) : void 0);
	return released && tableOf$1(released) === tableOf$1(model) ? released : void 0;
}
function modelAfterMigration(context, { migration, inState }, id, fields = []) {
	return inState ? context.stateAfter(migration, id, fields).model(id) : void 0;
}
function lostColumn(context, step) {
	const { operation } = step;
	const { name } = operation;
	const model = context.existingTable(step, operation.model, [name]);
	const field = model?.fields.get(name);
	const storage = field && !field.unknown && storageOf(name, field);
	if (!model || !field || !storage) return [];
	if ((operation.kind === "RenameField" ? storageOf(operation.to, field) : "field" in operation && (operation.field.unknown ? storage : storageOf(name, operation.field))) === storage || !stores(inRelease(context, model, [name, storage]), storage)) return [];
	const final = modelAfterMigration(context, step, model.id, [name, storage]);
	if (stores(final, storage) || step.inState && !final) return [];
	if (operation.kind === "RemoveField") return [report$4(step, `Dropping ${fieldName(model, name)}`, twoReleaseHelp(step, field))];
	const keep = `${isManyToMany(field) ? "db_table" : "db_column"}=${literal$1(isManyToMany(field) ? `${tableOf$1(model)}_${storage}` : storage)}`;
	return [report$4(step, `Renaming the column of ${fieldName(model, name)}`, `Keep its name in the database: give the field ${quoted(keep)}.`)];
}
function lostTable(context, step) {
	const { operation } = step;
	if (operation.kind === "AlterOptions" && !operation.replaces.includes("db_table")) return [];
	const model = context.existingTable(step, operation.model);
	if (!model || !inRelease(context, model)) return [];
	const table = tableOf$1(model);
	if (operation.kind === "DeleteModel") return [report$4(step, `Dropping the table ${quoted(table)}`, twoReleaseHelp(step))];
	const next = operation.kind === "RenameModel" ? {
		...model,
		id: operation.to
	} : {
		...model,
		options: new Map(operation.options)
	};
	if ([next, modelAfterMigration(context, step, next.id)].some((each) => each && tableOf$1(each) === table)) return [];
	const help = `Keep its name in the database: set ${quoted(`db_table = ${literal$1(table)}`)} in the model's Meta first.`;
	return [report$4(step, `Renaming the table ${quoted(table)}`, help)];
}
function requiredColumn(context, step) {
	const { field, name } = step.operation;
	const column = columnOf(name, field);
	if (!column || !needsValue(field) || !(isBuiltIn(field) || field.arguments.has("default"))) return [];
	const model = context.existingTable(step, step.operation.model, [name]);
	const before = model?.fields.get(name);
	if (!model || before && (needsValue(before) || before.createdBy.operation.kind !== "AddField")) return [];
	const released = inRelease(context, model, [name, column]);
	const isOld = before && !context.isAdded(before.createdBy.migration);
	const final = modelAfterMigration(context, step, model.id, [name])?.fields.get(name);
	if (!released || isOld || stores(released, column) || step.inState && !(final && needsValue(final))) return [];
	if (context.stepsIn(step.migration).some((each) => setsDefault(context, each, column))) return [];
	const value = initialValue(field);
	const constant = value !== void 0 && /^(["\d-]|True$|False$)/.test(value) ? value : "...";
	return [finding("breaks-running-code", step, `${fieldName(model, name)} is NOT NULL with no default in the database. Until the deploy ends, every insert by the old release fails.`, `Give the field ${quoted(`db_default=${constant}`)} (Django 5.0 and later). Or add it with \`null=True\`, and make it NOT NULL in the next release.`)];
}
function setsDefault(context, step, column) {
	const clause = ` ${column} SET DEFAULT `.toUpperCase();
	return codeOf$1(context, step)[0]?.sql.some(({ text }) => text.toUpperCase().includes(clause)) ?? false;
}
function lostInSql(context, step) {
	return (codeOf$1(context, step)[0]?.sql ?? []).flatMap(({ text, table, effect, line }) => {
		const losses = effect === "schema" ? [...text.matchAll(SQL_LOSSES)] : [];
		if (!table || losses.length === 0) return [];
		const names = losses.flatMap(({ groups }) => groups?.column?.toLowerCase().replace(/_id$/, "") ?? []);
		const released = context.modelsNamingTable(table).map((id) => context.releasedModel(id, names)).find((model) => model && hasTable(model) && tableOf$1(model).toLowerCase() === table);
		const help = "Remove it from the models, with a migration that changes only the state, and release that first.";
		return losses.flatMap(({ groups }) => {
			const column = groups?.column?.toLowerCase();
			if (!released || column && !stores(released, column)) return [];
			return report$4({
				path: step.path,
				line
			}, `Dropping or renaming ${quoted(column ? `${table}.${column}` : table)}`, help);
		});
	});
}
function twoReleaseHelp({ migration, operation }, field) {
	return withCode(`Take two releases. In this one, ${field && needsValue(field) ? "make the field `null=True` and remove it" : "remove it"} from the state only. In the next, drop it with RunSQL.`, `migrations.SeparateDatabaseAndState(state_operations=[${asWritten(migration, operation.expression, "...")}])`);
}
function report$4(place, what, help) {
	return finding("breaks-running-code", place, `${what} breaks the old release, which goes on using it until the deploy ends.`, help);
}
// src/python/references.ts
const CATCHES_MISSING_NAME = /^(ImportError|ModuleNotFoundError|AttributeError|Exception|BaseException)$/;
function importedReferences({ body }) {
	const scope = innerScope(body, [], {
		names: new Map(),
		stars: namespaceOf(body).stars,
		inFunction: false
	});
	return body.flatMap((statement) => [...referencesIn(statement, scope)]);
}
function innerScope(body, locals, outer) {
	const names = new Map(outer.names);
	const optional = new Set([...walk(body)].filter(isOptional).flatMap((node) => [...walk([node])].map(({ line }) => line)));
	for (const [name, [first, ...others]] of namespaceOf(body).names) {
		const agree = first?.kind === "alias" && !optional.has(first.line) && others.every((other) => other.kind === "alias" && other.name === first.name);
		names.set(name, agree ? first.name : void 0);
	}
	for (const name of locals) names.set(name.replace(/^\*+/, ""), void 0);
	return {
		...outer,
		names
	};
}
function* referencesIn(node, scope) {
	const { line } = node;
	const { inFunction } = scope;
	const written = node.kind === "name" || node.kind === "attribute" ? dottedName(node) : void 0;
	if (node.kind === "import") for (const { name } of node.names) yield {
		name: name === "*" ? node.from ?? "" : importedName(node.from, name),
		line,
		inFunction
	};
	else if (written !== void 0) {
		const [first = "", ...rest] = written.split(".");
		const [star, ...otherStars] = scope.stars;
		const starred = star !== void 0 && otherStars.length === 0 ? `${star}.${first}` : void 0;
		const origin = scope.names.has(first) ? scope.names.get(first) : starred;
		if (origin) yield {
			name: [origin, ...rest].join("."),
			line,
			inFunction,
			starred: !scope.names.has(first)
		};
	} else if (!isOptional(node)) {
		const inner = scopeIn(node, scope);
		for (const child of childrenOf(node)) yield* referencesIn(child, inner);
	}
}
function scopeIn(node, outer) {
	if (node.kind === "comprehension") return innerScope([], node.loops.flatMap(({ target }) => namesIn$1(target)), outer);
	if (node.kind !== "function" && node.kind !== "lambda") return outer;
	const parameters = node.parameters.map(({ name }) => name);
	return innerScope(node.kind === "function" ? node.body : [], parameters, {
		...outer,
		inFunction: true
	});
}
function isOptional(node) {
	if (node.kind !== "keyword") return false;
	const mentions = (values, pattern) => [...walk(values)].some((each) => (each.kind === "name" || each.kind === "attribute") && pattern.test(each.name));
	if (node.keyword === "if") return mentions(node.values, /^(TYPE_CHECKING|hasattr)$/);
	if (node.keyword === "with") return mentions(node.values, CATCHES_MISSING_NAME);
	return node.body.some((clause) => clause.kind === "keyword" && clause.keyword === "except" && (clause.values.length === 0 || mentions(clause.values, CATCHES_MISSING_NAME)));
}
// src/python/outline.ts
const NAME$1 = String.raw`[\w\u0080-\uffff]+`;
const WORD = new RegExp(NAME$1, "g");
const STRING_OR_COMMENT = new RegExp(`${stringPattern("open")}|#[^\\n]*`, "gs");
const FUNCTION = new RegExp(String.raw`^([ \t]*)(?:async +)?def +(${NAME$1}).*(?:\n(?:\1[ \t)].*|[ \t]*$))*`, "gm");
const IMPORT = /((?:^|[;:])[ \t]*)(?:from\b[ \t]*([\w\u0080-\uffff.]+)[ \t]*)?\bimport\b[ \t]*(\([^)]*\)?|[^\n;]*)/gm;
const CLASS_HEAD = /^[ \t]*class [^:]*/gm;
const CLASS = new RegExp(`^class +(${NAME$1})`);
const TARGET = new RegExp(String.raw`(?<![\w\u0080-\uffff.])${NAME$1}(?= *(?:[:=,)\]]|in\b|$))|^\*(?= =)`, "g");
const DOTTED_NAME = new RegExp(String.raw`(?<![\w\u0080-\uffff])${NAME$1}(?:[\s\\]*\.[\s\\]*${NAME$1})+`, "g");
const EXPORT_LIST = /__all__[^\])]*/g;
const MAX_WORDS_IN_PATTERN = 500;
const ANY_NAME = "*";
function patternFor({ modules, names }) {
	const words = [...modules, ...names].flatMap(wordsOf);
	return new RegExp(names.has(ANY_NAME) || words.length > MAX_WORDS_IN_PATTERN ? "" : words.join("|"));
}
function importsReaching(text, { modules, names }) {
	const isLost = (name) => names.has(name) || names.has(ANY_NAME) || modules.has(name);
	const imports = [...codeOf(text).matchAll(IMPORT)].flatMap(([, , from, list]) => importedBy(from, list));
	const modulePaths = new Set(imports.flatMap(({ module }) => wordsOf(module).map(prefixAt)));
	const leadsToLoss = (parts) => parts.some((part, index) => isLost(part) && (modules.has(part) || !modulePaths.has(prefixAt(part, index, parts))));
	const roots = new Set((text.match(DOTTED_NAME) ?? []).map(wordsOf).filter(leadsToLoss).flat());
	const anywhere = once(() => wordsOf(text).some(isLost));
	return imports.filter(({ name, boundAs }) => leadsToLoss(wordsOf(name)) || (boundAs === ANY_NAME ? anywhere() : roots.has(boundAs))).map(({ name }) => name);
}
function namesChanged(before, after) {
	const hidesNames = String(before.match(EXPORT_LIST)) !== String(after.match(EXPORT_LIST));
	const changed = () => {
		const kept = new Set(hidesNames ? [] : bindingsIn(after).map(({ code }) => code));
		return bindingsIn(before).flatMap(({ code, names }) => kept.has(code) ? [] : names());
	};
	return unlessTooLong(changed) ?? [ANY_NAME];
}
function bindingsIn(text) {
	const asAssignments = (_, lead, from, list) => importedBy(from, list).map(({ name, boundAs }) => `${lead}${boundAs} = ${name}`).join("\n");
	const code = codeOf(text).replace(FUNCTION, "$1$2 = def()").replace(IMPORT, asAssignments).replace(CLASS_HEAD, (head) => head.replaceAll("\n", " "));
	const bindings = [];
	const classes = [];
	for (const line of code.match(/^[ \t]*\S.*/gm) ?? []) {
		const statement = line.trim();
		const indent = line.search(/\S/);
		while ((classes.at(-1)?.indent ?? -1) >= indent) classes.pop();
		const name = CLASS.exec(statement)?.[1];
		bindings.push({
			code: `${classes.map((each) => each.name)} ${indent} ${statement}`,
			names: () => [...name ? [name] : [], ...statement.match(TARGET) ?? []]
		});
		if (name) classes.push({
			indent,
			name
		});
	}
	return bindings;
}
function codeOf(text) {
	return text.replace(/\r\n?/g, "\n").replace(STRING_OR_COMMENT, "").replaceAll("\\\n", " ");
}
function importedBy(from, list = "") {
	return list.split(",").flatMap((item) => {
		const [name, , alias] = item.replace(/[()]/g, "").trim().split(/\s+/);
		if (!name) return [];
		if (from === void 0) return [{
			name,
			module: name,
			boundAs: alias ?? firstPart(name)
		}];
		return [{
			name: importedName(from, name),
			module: from,
			boundAs: alias ?? name
		}];
	});
}
function prefixAt(_, index, parts) {
	return parts.slice(0, index + 1).join(".");
}
function wordsOf(text) {
	return text.match(WORD) ?? [];
}
// src/checks/rules/support/exposed.ts
const NON_DJANGO_IMPORT = /import\b(?<!^from django\.[\w.]+ import)(?! django\.[\w.]+$)/m;
const known = new WeakMap();
function exposedMigrations(branch) {
	return remember(known, branch, () => {
		const losses = lossesOf(branch);
		if (losses.modules.size + losses.names.size === 0) return [];
		const { files, apps } = branch.result;
		const modules = new Modules(branch.trees.mergeBase, (folder) => apps.hasPackage(folder));
		const lostWord = patternFor(losses);
		return files.filter(({ file: { text }, path }) => NON_DJANGO_IMPORT.test(text) && lostWord.test(text) && (unlessTooLong(() => importsReaching(text, losses))?.some((name) => modules.isProjectCode(name, path)) ?? true));
	});
}
function lossesOf({ changedPaths, trees: { mergeBase, head } }) {
	const paths = changedPaths.filter((path) => path.endsWith(".py") && bytesIfFile(mergeBase, path));
	const textIn = (tree, path) => {
		const bytes = bytesIfFile(tree, path);
		return bytes ? PythonFile.of(bytes).text : "";
	};
	return {
		modules: new Set(paths.filter((path) => !bytesIfFile(head, path)).map((path) => baseName(locationOf(path)))),
		names: new Set(paths.flatMap((path) => namesChanged(textIn(mergeBase, path), textIn(head, path))))
	};
}
// src/checks/rules/broken-import.ts
function brokenImport(context) {
	const own = new Set(context.migrations.map(({ path }) => path));
	const others = exposedMigrations(context.branch).filter(({ path }) => !own.has(path));
	return [...context.migrations, ...others].flatMap((migration) => {
		return uniqueBy(importedReferences(migration.file.module).flatMap((reference) => checkReference(context, migration, reference, own.has(migration.path)) ?? []), ({ name }) => name).map((each) => report$3(context, migration, each));
	});
}
function checkReference(context, { path }, reference, isOwn) {
	const { mergeBase, head, merged } = context.branch.trees;
	const resolve = (tree, name) => context.modules(tree).resolve(name, path);
	const exists = ({ kind }) => kind === "module" || kind === "definition";
	const now = resolve(merged, reference.name);
	if (now.kind !== "missing" && now.kind !== "outside") return void 0;
	const name = prefixOf(reference.name, now.kind === "missing" ? now.index : 0);
	const [atMergeBase, atHead] = [resolve(mergeBase, name), resolve(head, name)];
	if (now.kind === "outside") return atMergeBase.kind === "module" && atHead.kind === "outside" ? {
		...reference,
		name,
		cause: "branch",
		was: atMergeBase
	} : void 0;
	if ((exists(atMergeBase) || atMergeBase.kind === "outside" && now.sure && exists(resolve(mergeBase, prefixOf(name, now.index - 1)))) && !exists(atHead) && atHead.kind !== "unknown") return {
		...reference,
		name,
		cause: "branch",
		was: atMergeBase
	};
	if (!isOwn) return void 0;
	if (exists(atHead)) return {
		...reference,
		name,
		cause: "base",
		was: atHead
	};
	return now.sure && !now.path.endsWith("__init__.py") && !reference.starred ? {
		...reference,
		name,
		cause: "never",
		was: atHead
	} : void 0;
}
function prefixOf(name, index) {
	const dots = /^\.*/.exec(name)?.[0] ?? "";
	return dots + name.slice(dots.length).split(".").slice(0, index + 1).join(".");
}
function report$3({ branch }, migration, { name, line, inFunction, cause, was }) {
	const user = quoted(fullName(migration));
	const what = {
		branch: `This branch removes ${quoted(name)}, which ${user} refers to.`,
		base: `${quoted(branch.baseName)} has removed ${quoted(name)}, which ${user} refers to.`,
		never: `${user} refers to ${quoted(name)}, which does not exist.`
	}[cause];
	const outcome = inFunction ? "That migration then fails wherever it has yet to run, as on every new database." : "Django imports every migration, old or new, so `migrate`, `makemigrations` and the tests all fail.";
	const short = name.slice(name.lastIndexOf(".") + 1);
	const remedy = "Point the migration at the new name, or copy the definition into it; changing an import is not an edit of history.";
	const help = was.kind === "definition" ? withCode(`${remedy} Or keep the old name in ${quoted(was.path)}:`, `${short} = ...  # migrations refer to this`) : remedy;
	return finding("broken-import", {
		path: migration.path,
		line
	}, `${what} ${outcome}`, help);
}
// src/checks/rules/support/steps.ts
function stepsOf(migrations, apps) {
	const steps = [];
	const createdAt = new Map();
	for (const migration of migrations) {
		const nested = flatten(operationsOf(migration, apps));
		const createsBySql = nested.some(({ operation }) => operation.kind === "RunSQL" && sqlIn(migration, operation.code, apps).some((sql) => /CREATE\s+TABLE/i.test(sql)));
		for (const { operation, inState, inDatabase } of nested) {
			const index = steps.length;
			const isNew = (key) => (createdAt.get(key) ?? Number.POSITIVE_INFINITY) <= index;
			if (operation.kind === "CreateModel" && (inDatabase || createsBySql) && !isNew(operation.model.key)) createdAt.set(operation.model.key, index);
			if (operation.kind === "RenameModel" && isNew(operation.model.key)) createdAt.set(operation.to.key, index);
			const place = {
				path: migration.path,
				line: operation.line
			};
			steps.push({
				...place,
				operation,
				inState,
				inDatabase,
				migration,
				index,
				isNew
			});
		}
	}
	return steps;
}
function isAtomic({ file }) {
	if (/\b(self|Migration)\.atomic\b/.test(file.text)) return void 0;
	const scope = new Scope$1(file);
	const seen = new Set();
	for (let definition = migrationClass(file); definition && !seen.has(definition);) {
		seen.add(definition);
		const [set, ...again] = namespaceOf(definition.body).names.get("atomic") ?? [];
		if (set) {
			const value = set.kind === "value" && set.value && again.length === 0 ? scope.valueOf(set.value) : void 0;
			return typeof value?.literal === "boolean" ? value.literal : void 0;
		}
		const [own, ...others] = definition.bases.map((base) => scope.pathOf(base) ?? "").filter((base) => !/^(django\.|migrations\.Migration$)/.test(base));
		if (own === void 0) return true;
		definition = others.length > 0 ? void 0 : scope.definitions(own).find((each) => each.kind === "class");
	}
}
function runsInTransaction({ migration, operation }) {
	const { expression } = operation;
	if (operation.kind !== "RunPython" || expression.kind !== "call") return isAtomic(migration);
	const scope = new Scope$1(migration.file);
	const own = scope.bind(expression, [
		"code",
		"reverse_code",
		"atomic"
	]).get("atomic");
	return own && scope.valueOf(own).literal === true || isAtomic(migration);
}
// src/checks/rules/concurrent-in-transaction.ts
const OPERATION = /(^|\.)(Add|Remove)IndexConcurrently$/;
const STATEMENT = /^(CREATE (UNIQUE )?INDEX|DROP INDEX|REINDEX( ?\(.*?\))? \w+|ALTER TABLE .* DETACH PARTITION \S+) CONCURRENTLY\b/i;
function concurrentInTransaction(context) {
	return context.steps.flatMap((step) => {
		if (step.inDatabase && isConcurrent(step) && isAtomic(step.migration)) return [inTransaction(step, step, quoted(step.operation.className))];
		return codeOf$1(context, step).flatMap(inSql).slice(0, 1);
	});
}
function isConcurrent({ operation, migration }) {
	if (operation.kind !== "Unknown") return OPERATION.test(operation.className);
	if (operation.expression.kind !== "call") return false;
	const scope = new Scope$1(migration.file);
	const own = scope.definitions(operation.className).find((statement) => statement.kind === "class");
	if (own?.body.some((statement) => statement.kind === "function")) return false;
	return (own?.bases ?? [operation.expression.callee]).map((each) => scope.pathOf(each) ?? "").some((path) => path.startsWith("django.") && OPERATION.test(path));
}
function inSql({ step, sql, backwards }) {
	const index = sql.findIndex(({ text }) => STATEMENT.test(text));
	const leftTransaction = sql.slice(0, index).some(({ text }) => /^(COMMIT|END)\b/i.test(text));
	if (index < 0 || leftTransaction) return [];
	const what = backwards ? "The concurrent statement of the reverse" : "A concurrent statement";
	if (runsInTransaction(step) || sql[index]?.inTransaction) return [inTransaction(step, {
		path: step.path,
		line: sql[index]?.line ?? step.line
	}, what)];
	return sql.filter(({ text, inScript }) => inScript && STATEMENT.test(text)).map(({ line }) => finding("concurrent-in-transaction", {
		path: step.path,
		line
	}, `${what} shares its string with other statements. PostgreSQL runs such a string as one transaction, and refuses it.`, "Send each statement by itself. RunSQL takes a list of strings."));
}
function inTransaction(step, place, what) {
	return finding("concurrent-in-transaction", place, `${what} cannot run inside a transaction, and one is open here, so PostgreSQL fails the migration.`, isAtomic(step.migration) ? withCode("Keep it in a migration of its own, since a failure part-way is not rolled back, and set:", "class Migration(migrations.Migration):", "    atomic = False") : "Take it out of `transaction.atomic`, and give the RunPython no `atomic=True`.");
}
// src/checks/rules/database-alias.ts
function databaseAlias(context) {
	return allCode(context).filter(({ checksDatabase }) => !checksDatabase).flatMap(({ step, queries }) => queries.filter(({ aliased, via, onRow, write }) => !aliased && via.length === 0 && (!onRow || write === "insert")).map(({ model, line, onRow }) => finding("database-alias", {
		path: step.path,
		line
	}, `This query goes to the default database, even when \`migrate --database\` is migrating another.`, withCode("Name the database that is being migrated:", onRow ? `${model.name}(...).save(using=schema_editor.connection.alias)` : `${model.name}.objects.using(schema_editor.connection.alias)`))));
}
// src/checks/rules/support/live-models.ts
function liveMember(context, { app, name: model }, name) {
	if (!app) return void 0;
	const location = joinPath(folderOf(app.path), "models");
	const found = context.modules(context.branch.trees.head).descend({
		kind: "module",
		location
	}, [model, name]);
	return found.kind === "definition" ? kindOf(found.binding) : void 0;
}
const USER_METHODS = /^(a?(set|check)_password|(set_un|has_)usable_password|get_(username|full_name|short_name|session_auth_hash|(user|group|all)_permissions)|has_(perms?|module_perms)|email_user|natural_key)$/;
const CONTENT_TYPE_METHODS = /^(model_class|get_(object|all_objects)_for_this_type|natural_key)$/;
function memberFromDjango(id, isUser, name) {
	if (isUser && /^is_(authenticated|anonymous)$/.test(name)) return "property";
	const isContentType = id.label === "contenttypes" && id.name.toLowerCase() === "contenttype";
	return isUser && USER_METHODS.test(name) || isContentType && CONTENT_TYPE_METHODS.test(name) ? "method" : void 0;
}
function kindOf(binding) {
	if (binding.kind === "function") return binding.decorators.some((each) => /(property|\.setter)$/.test(dottedName(each) ?? "")) ? "property" : "method";
	const value = binding.kind === "value" ? binding.value : void 0;
	const called = value?.kind === "call" ? dottedName(value.callee)?.split(".").at(-1) : void 0;
	if (called === "GenericForeignKey" || called === "GenericRelation" || called === "property") return called;
	return /(Field|Key)$/.test(called ?? "") ? "field" : "class attribute";
}
// src/checks/rules/historical-model.ts
const ALWAYS_THERE = /^(_.*|pk|objects|through|model|instance|DoesNotExist|MultipleObjectsReturned|NotUpdated|a?(save|delete|refresh_from_db)|save_base|(full_)?clean(_fields)?|validate_(unique|constraints)|serializable_value|from_db|check|add_to_class|prepare_database_save|(date|unique)_error_message|get_(deferred_fields|constraints|\w+_display|(next|previous)_(by_\w+|in_order))|[gs]et_\w+_order)$/;
const LOOKUPS = /^(i?exact|in|isnull|[gl]te?|range|i?contains|count|sum|avg|min|max)$/;
function historicalModel(context) {
	return allCode(context).flatMap((code) => code.fields.flatMap((use) => {
		const problem = expectsNoField(use) ? void 0 : problemWith$1(context, code, use);
		return problem ? finding("historical-model", {
			path: code.step.path,
			line: use.line
		}, ...problem) : [];
	}));
}
function problemWith$1(context, code, use) {
	const { step } = code;
	if (use.kind === "assignment" && !code.queries.some(({ write }) => write)) return void 0;
	let id = modelOf(context, step, use);
	for (const [index, name] of use.path.entries()) {
		if (!id || ALWAYS_THERE.test(name) || index > 0 && LOOKUPS.test(name)) return void 0;
		const names = [name, name.replace(/_id$/, "")];
		const lineage = context.stateBefore(step, id, names).lineage(id);
		const [model] = lineage;
		if (!id.app && use.kind === "attribute") return missingDjangoMethod(context, step, id, name);
		if (!model || !isFullyKnown(lineage)) return void 0;
		if (!lineage.some(({ fields }) => names.some((each) => fields.has(each))) && !mayHave(context, lineage, use.kind, name)) return explain(context, step, lineage, model, use, name);
		id = index + 1 < use.path.length ? relatedModel(context, step, id, name) : void 0;
	}
}
function isFullyKnown(lineage) {
	const keys = lineage.map(({ id }) => id.key);
	return lineage.every(({ unknown, bases }) => !unknown && bases.every(({ key }) => keys.includes(key)));
}
function mayHave(context, lineage, kind, name) {
	const hasManagers = lineage.some(({ options }) => options.has("managers"));
	const hasMixins = lineage.some(({ mixins }) => mixins.length > 0);
	if (hasManagers && (kind === "manager" || kind === "class")) return true;
	if (hasMixins && kind !== "lookup") return true;
	if (kind === "manager" || kind === "keyword") return false;
	const keys = lineage.map(({ id }) => id.key);
	const isGone = lineage.some(({ fields }) => fields.gone.has(name));
	return context.reverseRelations.named(name).some(({ to }) => !isGone || !to || keys.includes(to.key));
}
function explain(context, step, lineage, model, { kind }, name) {
	const what = fieldName(model, name);
	const outcome = kind === "assignment" ? "so what is assigned to it is never saved" : "so this line fails";
	if (kind === "manager") return [`Historical models have only plain managers, which lack ${quoted(name)}, ${outcome}.`, `Write out here the query that ${quoted(name)} stands for.`];
	const member = liveMember(context, model.id, name);
	if (kind === "assignment" && (member === "method" || member === "class attribute")) return void 0;
	if (member && member !== "field") return [`${what} is a ${member}, which historical models lack, ${outcome}.`, helpForMember(member, name)];
	const inherited = kind === "attribute" && !member && missingDjangoMethod(context, step, model.id, name);
	if (inherited) return inherited;
	const bare = name.replace(/_id$/, "");
	const [removal] = lineage.flatMap(({ fields }) => fields.gone.get(name) ?? fields.gone.get(bare) ?? []);
	if (removal?.operation.kind === "RenameField") {
		const to = quoted(removal.operation.to);
		return [`${what} has been renamed to ${to} by ${quoted(fullName(removal.migration))}, ${outcome}.`, `Use ${to}.`];
	}
	if (removal) return [`${what} has been removed by ${quoted(fullName(removal.migration))}, ${outcome}.`, "Run this code before the field is removed."];
	const adder = migrationAdding(context, model.id, [name, bare]);
	if (adder) return [`${what} does not exist at this point, ${outcome}. ${quoted(fullName(adder))} adds it.`, helpForOrder(context, step, adder)];
	if (!member && (kind === "assignment" || mayComeFromOutside(context, step, model, name))) return void 0;
	return [`${what} is not a field at this point, and historical models have only fields, ${outcome}.`, `Correct the name, or add ${quoted(name)} in an earlier migration. If it is a method or a property, copy its code into this file.`];
}
function missingDjangoMethod(context, step, id, name) {
	const member = memberFromDjango(id, isUser(context, step, id), name);
	if (!member) return void 0;
	const help = name === "set_password" ? "Assign `make_password(...)`, from `django.contrib.auth.hashers`, to `password`." : helpForMember(member, name);
	return [`${quoted(`${id.name}.${name}`)} is a ${member}, which historical models lack, so this line fails.`, help];
}
function isUser({ apps }, { migration }, { label, name }) {
	return apps.modelOfSetting("AUTH_USER_MODEL", migration.app)?.toLowerCase() === `${label}.${name}`.toLowerCase();
}
function helpForMember(member, name) {
	if (!member.startsWith("Generic")) return `Copy the code of ${quoted(name)} into this file.`;
	return `Use the two columns behind ${quoted(name)}: the content type and the object's id.`;
}
function migrationAdding({ history }, id, names) {
	return [...history.neededFor({
		models: [id],
		fields: names
	})].find((migration) => history.operationsIn([migration]).some((operation) => {
		const added = operation.kind === "AddField" ? operation.name : operation.kind === "RenameField" && operation.to;
		return added && names.includes(added) && "model" in operation && operation.model.key === id.key;
	}));
}
function helpForOrder(context, step, adder) {
	return context.ancestors(adder).has(step.migration) ? "Move this operation after the one that adds the field." : withCode("Add to `dependencies`:", dependency(adder.app.label, nameOfFile(adder.path)));
}
function mayComeFromOutside(context, step, { id }, name) {
	if (isUser(context, step, id)) return true;
	const lineage = context.stateBefore(step, id).lineage(id);
	return lineage.some(({ fields }) => [...fields].some(([each, field]) => !isBuiltIn(field) && name.includes(each.replace(/s$/, "")))) || !isFullyKnown(lineage);
}
// src/checks/rules/irreversible.ts
function irreversible(context) {
	return context.stepsOfKind("RunPython", "RunSQL").filter(({ operation }) => !operation.reverse).map((step) => {
		const { kind, code } = step.operation;
		const [parameter, what] = kind === "RunPython" ? ["reverse_code", "a function"] : ["reverse_sql", "the SQL"];
		return finding("irreversible", step, `This ${kind} has no reverse, so rolling back past this migration fails with IrreversibleError.`, withCode(`Give \`${parameter}\` ${what} that undoes it. If nothing needs undoing, say so:`, `migrations.${kind}(${asWritten(step.migration, code, "...")}, ${parameter}=migrations.${kind}.noop)`));
	});
}
// src/checks/rules/latest-dependency.ts
function latestDependency({ migrations, apps, branch }) {
	return migrations.flatMap((migration) => ["dependencies", "runBefore"].flatMap((list) => migration[list].filter(({ name }) => name === "__latest__").map((reference) => {
		const { label } = reference;
		const app = apps.resolve(label, migration.app);
		const leaf = app && app !== migration.app ? branch.written.leaves(app)[0] : void 0;
		return finding("latest-dependency", {
			path: migration.path,
			line: lineOf(migration, list, reference)
		}, `\`__latest__\` changes its meaning whenever ${quoted(label)} gains a migration. A database that has applied this one then fails with InconsistentMigrationHistory.`, leaf ? withCode("Name the migration that is the latest today:", dependency(label, nameOfFile(leaf.path))) : `Name the migration that is the latest today. ${quoted(`manage.py showmigrations ${shellWord(label)}`)} lists it last.`);
	})));
}
// src/checks/rules/management-command.ts
const COMMAND = /^django\.core\.management\.(call_command|execute_from_command_line)$|\.management\.commands\.(?<module>\w+)\.Command$/;
const DESERIALIZER = /^django\.core\.serializers\.(deserialize|\w+\.Deserializer)$/;
const REDIRECTED = /\.(apps|_get_model)\s*=[^=]|\bpatch(\.object)?\([^)]*(apps|_get_model)["']/;
const USE_NO_MODELS = new Set([
	"createcachetable",
	"collectstatic",
	"compilemessages"
]);
function managementCommand(context) {
	return allCode(context).flatMap((code) => code.imports.flatMap((use) => {
		const what = use.args && describe$1(code, use);
		if (!what) return [];
		return finding("management-command", {
			path: code.step.path,
			line: use.line
		}, `${what} uses today's models, not those of this point in history. Once a model gains a field, this migration fails on every new database.`, withCode("Write the rows here, through the historical model:", `apps.get_model(${literal$1(code.step.migration.app.label)}, ...).objects.create(...)`));
	}));
}
function describe$1({ step }, { name, args }) {
	const match = COMMAND.exec(name);
	const command = match?.groups?.module ?? args?.[0];
	if ((command === "loaddata" || DESERIALIZER.test(name)) && REDIRECTED.test(step.migration.file.text)) return void 0;
	if (DESERIALIZER.test(name)) return "The deserializer";
	if (!match || USE_NO_MODELS.has(command ?? "")) return void 0;
	return command ? `The command ${quoted(command)}` : "A management command";
}
// src/checks/rules/missing-permissions.ts
const AUTO_CREATED = [{
	label: "auth",
	model: "Permission",
	rows: "permissions",
	lookups: /^(get|get_by_natural_key|first|last|iterate|in_bulk)$/,
	creators: /\.(create_permissions|emit_post_migrate_signal|post_migrate\.send)$/,
	help: (label) => withCode("Create them first, for the app that they belong to:", "from django.contrib.auth.management import create_permissions", `config = apps.get_app_config(${literal$1(label)})`, "config.models_module = True", "create_permissions(config, apps=apps, using=schema_editor.connection.alias, verbosity=0)")
}, {
	label: "contenttypes",
	model: "ContentType",
	rows: "content types",
	lookups: /^(get|get_by_natural_key)$/,
	lookupsBeforeInsert: /^(first|last)$/,
	creators: /\.(create_permissions|(create|update|update_all)_contenttypes|emit_post_migrate_signal|post_migrate\.send)$/,
	help: (label) => withCode("Ask in the way that creates a missing one:", `ContentType.objects.get_for_model(apps.get_model(${literal$1(label)}, ...))`)
}];
function missingPermissions(context) {
	const forwards = allCode(context).filter(({ backwards }) => !backwards);
	return AUTO_CREATED.flatMap((target) => forwards.flatMap((code, index) => {
		const lookup = code.queries.find((query) => isLookup(target, code, query));
		if (!lookup || forwards.slice(0, index + 1).some((each) => creates(target, each))) return [];
		if (isCreatedByAncestor(context, target, code, lookup)) return [];
		const outcome = lookup.method.startsWith("get") ? "fails with DoesNotExist" : "finds none";
		return finding("missing-permissions", {
			path: code.step.path,
			line: lookup.line
		}, `Django creates ${target.rows} only after all migrations have run, so on a new database this lookup ${outcome}.`, target.help(code.step.migration.app.label));
	}));
}
function isOn(target, { model, via }) {
	return via.length === 0 && model.label === target.label && model.name.toLowerCase() === target.model.toLowerCase();
}
function isLookup(target, { queries }, query) {
	const inserts = queries.some(({ write }) => write === "insert");
	const mayMatter = target.lookups.test(query.method) || inserts && target.lookupsBeforeInsert?.test(query.method);
	if (!isOn(target, query) || !mayMatter) return false;
	if (query.method.startsWith("get")) return !["DoesNotExist", "ObjectDoesNotExist"].some((name) => expects(query, name));
	const changes = queries.filter(({ write, via }) => write && via.length > 0);
	if (changes.length > 0 && changes.every(({ method }) => method === "remove")) return false;
	return !queries.some((other) => other.write === "delete" ? isOn(target, {
		...other,
		via: []
	}) : other.write && isOn(target, other));
}
function creates(target, { imports, queries }) {
	const makesRows = ({ write, method }) => write === "insert" || /^(get_for_model|update_or)/.test(method);
	return imports.some(({ name }) => target.creators.test(name)) || queries.some((query) => isOn(target, query) && makesRows(query));
}
function isCreatedByAncestor(context, target, { step }, { sought }) {
	const parents = context.branch.written.parents(step.migration);
	const createsAll = ({ file }) => (file.text.match(/\b\w+(?=\()/g) ?? []).some((called) => target.creators.test(`.${called}`));
	const createsThese = (migration) => migration !== step.migration && [
		target.model,
		"create(",
		...sought
	].every((text) => migration.file.text.includes(text));
	return parents.some(createsAll) || sought.length > 0 && [...context.ancestors(step.migration)].some(createsThese);
}
// src/checks/rules/model-import.ts
const MANAGER = /^(?<owner>.*\w)\.(objects|_default_manager|_base_manager)$/;
const IN_MODELS = /^(?<owner>(?!django\.db\.)(.*\.)?models\.(\w+\.)*?[A-Z]\w*[a-z]\w*)(\.|\(|$)/;
const MODEL_LOADERS = /^(django\.contrib\.auth\.get_user_model|django\.apps\.(registry\.)?apps\.(get_app_config\(\)\.)?get_model|swapper\.load_model|oscar\.core\.loading\.get_model)(?=\(|$)/;
function modelImport(context) {
	return uniqueBy(allCode(context).flatMap(({ step: { migration }, imports }) => imports.flatMap((use) => {
		const live = liveImportOf(context, migration, use);
		return live ? [{
			...live,
			path: migration.path,
			line: use.line
		}] : [];
	})), ({ path, name }) => `${path} ${name}`).map(({ name, replacement, ...place }) => replacement ? finding("model-import", place, `${quoted(name)} gives today's model, not the one of this point in history. Once that model changes, this migration can fail on every new database.`, withCode("Take the model from the function's first argument:", replacement)) : finding("model-import", place, `${quoted(name)} is project code. It will change while this migration must not, and any model that it uses is today's.`, `Copy what the migration needs from ${quoted(name)} into this file, and take models from \`apps.get_model\`.`));
}
function liveImportOf(context, migration, use) {
	const loader = MODEL_LOADERS.exec(use.name)?.[0];
	if (loader) return {
		name: loader,
		replacement: replacementFor(loader, use)
	};
	const name = use.name.replace(/\(\).*/, "");
	const isProjectCode = context.modules(context.branch.trees.head).isProjectCode(name, migration.path);
	const managed = MANAGER.exec(use.name)?.groups?.owner;
	const inModels = IN_MODELS.exec(name)?.groups?.owner;
	const model = managed ?? (inModels && (isProjectCode || name.startsWith("django.contrib.")) ? inModels : void 0);
	if (model && (managed || mayBeModel(context, migration, model))) return {
		name: model,
		replacement: getModel({
			label: labelOf(context, migration, model),
			name: lastPart(model)
		})
	};
	const isCalled = use.args !== void 0 || name !== use.name;
	return isProjectCode && isCalled && !isForMigrations(name) && !model ? {
		name,
		replacement: void 0
	} : void 0;
}
function replacementFor(loader, { args = [] }) {
	if (loader.endsWith("get_user_model")) return "User = apps.get_model(settings.AUTH_USER_MODEL)";
	if (loader.includes("get_app_config")) return "apps.get_app_config(...).get_model(...)";
	return `apps.get_model(${args.map((each) => each === void 0 ? "..." : literal$1(each)).join(", ") || "..."})`;
}
function mayBeModel(context, migration, name) {
	const found = context.modules(context.branch.trees.head).resolve(name, migration.path);
	if (found.kind !== "definition" || found.binding.kind !== "class") return found.kind !== "definition";
	const { bases } = found.binding;
	return bases.length > 0 && !bases.some((base) => /(Choices|Enum|Flag|Exception|Error)$/.test(dottedName(base) ?? ""));
}
function isForMigrations(name) {
	return /^\.\w/.test(name) || /migrat/i.test(name.slice(0, name.lastIndexOf(".")));
}
function labelOf(context, migration, model) {
	const found = context.modules(context.branch.trees.head).resolve(model, migration.path);
	const owners = context.apps.all.filter(({ path }) => found.kind === "definition" && isWithin(found.path, folderOf(path)));
	const parts = model.split(".");
	return owners.at(-1)?.label ?? (parts[parts.lastIndexOf("models") - 1] || migration.app.label);
}
function lastPart(name) {
	return name.slice(name.lastIndexOf(".") + 1);
}
// src/checks/rules/support/backfill.ts
const CUSTOM_OPERATION = /^(class (?!Migration\b)|def |from (?!django\b))/m;
function mayBeBackfilled(context, step, model, fields, since) {
	const start = context.stepsIn(since.migration).find(({ operation }) => operation === since.operation);
	const between = context.steps.slice((start?.index ?? -1) + 1, step.index);
	const renames = between.flatMap(({ operation }) => operation.kind === "RenameField" ? [operation] : []);
	const names = [...fields, ...renames.filter(({ to }) => fields.includes(to)).map(({ name }) => name)];
	const models = [model, ..."model" in since.operation ? [since.operation.model] : []];
	if (between.some((each) => mayFill(context, each, models, names))) return true;
	return !start && mayBeFilledOnBase(context, step, model, names, since);
}
function mayFill(context, step, models, fields) {
	const [code] = codeOf$1(context, step);
	if (!code) return step.operation.kind === "Unknown";
	const isThisModel = (id) => [id, ...context.stateBefore(step, id, []).lineage(id).map((model) => model.id)].some(({ key }) => models.some((model) => model.key === key));
	const isField = (name) => fields.includes(name) || fields.includes(name.replace(/_id$/, ""));
	const fills = writesOf(context, code).some(({ kind, model, sets }) => kind === "delete" || kind === "update" && isThisModel(model) && (!sets || sets.some(isField)));
	return code.queries.some((query) => {
		const linked = /^(add|set)$/.test(query.method) && modelOf(context, step, query);
		return linked && isThisModel(linked);
	}) || fills || code.incomplete || code.imports.some(({ name, args }) => args && name.endsWith(".call_command"));
}
function mayBeFilledOnBase(context, step, model, fields, since) {
	const { written } = context.branch;
	const earlier = written.ancestors(written.parents(since.migration));
	const between = [...context.ancestors(step.migration)].filter((migration) => !earlier.has(migration) && !context.isAdded(migration));
	const asWord = new RegExp(`\\b(${fields.map((name) => name.replace(/\W/g, ".")).join("|")})(_id|__\\w+)?\\b`);
	if (between.some(({ file }) => /Run(Python|SQL)/.test(file.text) && asWord.test(file.text))) return true;
	const suspects = mentioning(between, [model.name]).filter(({ file }) => CUSTOM_OPERATION.test(file.text));
	return context.history.operationsIn(suspects).some(({ kind }) => kind === "Unknown");
}
// src/checks/rules/not-null-without-default.ts
function notNullWithoutDefault(context) {
	return context.stepsOfKind("AddField", "AlterField").filter(({ operation: { field } }) => needsValue(field)).flatMap((step) => step.operation.kind === "AddField" ? added(context, step) : altered(context, step));
}
function added(context, step) {
	const { field, name } = step.operation;
	if (!isBuiltIn(field) || initialValue(field) !== void 0) return [];
	const model = context.existingTable(step, step.operation.model);
	if (!model || isEmptied(context, step)) return [];
	const found = finding("not-null-without-default", step, `${fieldName(model, name)} is NOT NULL and has nothing to fill existing rows with, so the migration fails on any database that has some.`, `Give \`${name}\` a \`default\` or a \`db_default\`. Or add it with \`null=True\`, fill it in a second migration, and make it NOT NULL in a third.`);
	return [completesCreation(context, step, model) ? {
		...found,
		severity: "warning"
	} : found];
}
function completesCreation(context, { migration, operation }, { createdBy }) {
	const first = createdBy?.migration;
	if (!operation.field.to || !first || !context.branch.written.parents(migration).includes(first)) return false;
	const known = new Set([...context.ancestors(first)].map(({ app }) => app.label));
	return context.stepsIn(migration).some(({ operation: each }) => each.kind === "AddField" && each.field.to && !known.has(each.field.to.label));
}
function isEmptied(context, { index, operation }) {
	return context.steps.slice(0, index).flatMap((step) => codeOf$1(context, step).slice(0, 1)).flatMap((code) => writesOf(context, code)).some(({ kind, extent, model }) => kind === "delete" && extent === "all" && model.key === operation.model.key);
}
function altered(context, step) {
	const { field, name } = step.operation;
	if (sharedDefault(field) !== void 0) return [];
	const model = context.existingTable(step, step.operation.model, [name]);
	const before = model?.fields.get(name);
	if (!model || !before || !isNullable(before) || !isBuiltIn(field) && field.type !== before.type) return [];
	const origin = before.createdBy;
	const wasFilled = context.isAdded(origin.migration) && origin.operation.kind === "AddField" && initialValue(origin.operation.field) !== void 0;
	const isChecked = [...model.constraints.values()].some(({ arguments: given }) => given.get("condition")?.text.startsWith(`Q(["${name}__isnull", False])`));
	if (wasFilled || isChecked || mayBeBackfilled(context, step, model.id, [name], origin)) return [];
	return [{
		...finding("not-null-without-default", step, `${fieldName(model, name)} becomes NOT NULL with no default and no backfill, so the migration fails if any row holds NULL.`, withCode("Give the field a `default`, or fill those rows in an earlier migration:", getModel(model.id), `${model.id.name}.objects.filter(${name}__isnull=True).update(${name}=...)`)),
		severity: "warning"
	}];
}
// src/checks/rules/order.ts
function order({ branch }) {
	return branch.config.order.flatMap((sequence) => {
		const entries = sequence.flatMap((name) => entryFor(branch, name));
		const present = entries.filter((entry) => entry.node !== void 0);
		const broken = present.flatMap((later, index) => {
			const earlier = present[index - 1];
			if (!earlier || runsBefore(branch.result, earlier.node, later.node)) return [];
			return isCausedByBranch(branch, earlier, later) ? [notGuaranteed(branch, earlier, later)] : [];
		});
		const absent = entries.flatMap(({ name, node }, index) => {
			const waiting = entries.slice(index).find(({ isAdded }) => isAdded)?.node;
			return !node && waiting ? [unknownName(name, waiting)] : [];
		});
		return [...broken, ...absent];
	});
}
function entryFor({ added, result }, name) {
	const node = added.find(({ written }) => `${written.app.label}.${nameOfFile(written.path)}` === name)?.result ?? nodeNamed(result, name);
	return result.apps.all.some(({ label }) => name.startsWith(`${label}.`)) ? [{
		name,
		node,
		isAdded: added.some((each) => each.result === node)
	}] : [];
}
function nodeNamed(graph, name) {
	const [label, file = ""] = name.split(".");
	return graph.apps.all.flatMap((app) => app.label === label && graph.nodeFor(app, file) || [])[0];
}
function runsBefore(graph, earlier, later) {
	return graph.ancestors([later]).has(earlier);
}
function isCausedByBranch({ base, config, changedPaths }, earlier, later) {
	if (earlier.isAdded || later.isAdded || changedPaths.includes(config.path ?? "")) return true;
	const [first, second] = [nodeNamed(base, earlier.name), nodeNamed(base, later.name)];
	return !first || !second || runsBefore(base, first, second);
}
function notGuaranteed({ result }, earlier, later) {
	const [first, second] = [quoted(earlier.name), quoted(later.name)];
	const item = ({ node }) => dependency(node.app.label, nameOfFile(node.path));
	const place = placeOf$1(earlier.isAdded && !later.isAdded ? earlier.node : later.node);
	if (runsBefore(result, later.node, earlier.node)) return finding("order", place, `\`order\` asks for ${first} before ${second}, but their dependencies force the opposite.`, `Remove the dependency that leads from ${first} to ${second}, or correct \`order\`.`);
	return finding("order", place, `\`order\` asks for ${first} before ${second}, but no dependency guarantees it, so Django may run them either way round.`, earlier.isAdded && !later.isAdded ? withCode(`If no database has applied ${second} yet, add it to \`run_before\` in ${first}:`, item(later)) : withCode(`Add to the \`dependencies\` of ${second}:`, item(earlier)));
}
function unknownName(name, waiting) {
	const message = `\`order\` asks for ${quoted(name)} before ${quoted(fullName(waiting))}, but there is no such migration.`;
	return {
		...finding("order", placeOf$1(waiting), message, "Correct the name in `order`, or merge that migration first and depend on it."),
		severity: "warning"
	};
}
function placeOf$1(migration) {
	return {
		path: migration.path,
		line: lineOf(migration, "dependencies")
	};
}
// src/checks/rules/schema-and-data.ts
const IN_DATABASE = /^(db_\w+|null|unique|primary_key|max_(length|digits)|decimal_places|to_field|base_field|size)$/;
const OPTIONS_IN_DATABASE = /^(\w+_together|order_with_respect_to)$/;
const HARMLESS = new Set([
	"CreateModel",
	"AlterConstraint",
	"RenameField",
	"RenameIndex"
]);
function schemaAndData(context) {
	return context.migrations.flatMap((migration) => {
		const steps = context.stepsIn(migration).filter(({ inDatabase }) => inDatabase);
		const code = steps.flatMap((step) => codeOf$1(context, step));
		const checksNow = code.some(({ sql }) => sql.some(({ text }) => /^SET CONSTRAINTS .* IMMEDIATE$/i.test(text)));
		if (code.length === 0 || checksNow || !isAtomic(migration)) return [];
		const [forwards, backwards] = [mixedChangesIn(context, steps, false), mixedChangesIn(context, steps.toReversed(), true)];
		const worst = [...forwards, ...backwards].find(({ rowsFirst }) => rowsFirst) ?? forwards[0];
		return worst ? [report$2(worst)] : [];
	});
}
function mixedChangesIn(context, steps, backwards) {
	const writes = steps.map((step) => codeOf$1(context, step).find((code) => code.backwards === backwards)).map((code) => code ? writesOf(context, code) : []);
	if (writes.every((each) => each.length === 0)) return [];
	const changes = steps.flatMap((step, at) => changesOf(context, step, backwards).map((change) => ({
		change,
		at
	})));
	return steps.flatMap((step, index) => (writes[index] ?? []).flatMap((write) => changes.filter(({ change }) => touchesSameTable(context, write, change) && hasRowsToCheck(context, step, write)).map(({ change, at }) => {
		return {
			step,
			write,
			change,
			backwards,
			rowsFirst: (at >= index || change.deferred && !backwards) && !altersBeforeWriting(context, step, change, backwards)
		};
	}).filter(({ rowsFirst }) => !step.isNew(write.model.key) || rowsFirst && !backwards)));
}
function hasRowsToCheck(context, step, { model, kind }) {
	if (!step.isNew(model.key)) return context.existingTable(step, model) !== void 0;
	const isInForce = ({ createdBy }) => createdBy.migration !== step.migration || createdBy.operation.kind === "AddField";
	return kind === "insert" && foreignKeysOf(context, step, model).some(isInForce);
}
function foreignKeysOf(context, step, id) {
	return [...context.stateBefore(step, id).model(id)?.fields.values() ?? []].filter((field) => field.to && !isManyToMany(field));
}
function altersBeforeWriting(context, step, change, backwards) {
	const code = codeOf$1(context, step).find((each) => each.backwards === backwards);
	if (change.step !== step || !code) return false;
	const last = code.sql.findLastIndex(({ effect }) => effect === "schema");
	const line = code.sql[last]?.line ?? 0;
	return !code.sql.slice(0, last).some(({ effect }) => effect && effect !== "schema") && !code.queries.some((query) => query.write && query.line < line);
}
function touchesSameTable(context, write, { step, models }) {
	const written = context.stateBefore(step, write.model, []).lineage(write.model);
	const keys = [write.model.key, ...written.map(({ id }) => id.key)];
	if (models.some(({ key }) => keys.includes(key))) return true;
	const [own] = models;
	return (own && write.kind === "delete" ? foreignKeysOf(context, step, own) : []).some(({ to }) => to?.key === write.model.key);
}
function changesOf(context, step, backwards) {
	const { operation } = step;
	if (!("model" in operation)) return (codeOf$1(context, step).find((code) => code.backwards === backwards)?.sql ?? []).flatMap(({ effect, table }) => {
		const model = effect === "schema" && table && context.modelOfTable(step, table);
		return model ? [{
			step,
			models: [model],
			deferred: false
		}] : [];
	});
	if (operation.kind === "AlterOptions" && !operation.replaces.some((name) => OPTIONS_IN_DATABASE.test(name))) return [];
	if (HARMLESS.has(operation.kind)) return [];
	const name = operation.kind.endsWith("Field") && "name" in operation ? operation.name : void 0;
	const fields = name ? [name] : [];
	const model = step.isNew(operation.model.key) ? context.stateBefore(step, operation.model, fields).model(operation.model) : context.existingTable(step, operation.model, fields);
	const [before, after] = [name ? model?.fields.get(name) : void 0, "field" in operation ? operation.field : void 0];
	const field = before ?? after;
	if (!model || field && isManyToMany(field) || before && after && sameColumn(before, after)) return [];
	const dropped = backwards ? after?.to : before?.to;
	const deferred = operation.kind === "AddField" && isIndexed(operation.field);
	return [{
		step,
		models: dropped ? [model.id, dropped] : [model.id],
		deferred
	}];
}
function sameColumn(a, b) {
	const column = ({ type, to, arguments: given }) => [
		type,
		to?.key,
		...[...given].flatMap(([key, { text }]) => IN_DATABASE.test(key) ? `${key}=${text}` : []).sort()
	].join();
	return a.unknown || b.unknown || column(a) === column(b);
}
function report$2({ step, write, change, backwards, rowsFirst }) {
	const altering = `the ${change.step.operation.className} on line ${change.step.line}`;
	const verb = backwards ? "undoes" : change.step.index < step.index ? "builds the index for" : "runs";
	const rows = `changes rows of ${quoted(write.model.name)}`;
	return finding("schema-and-data", step, rowsFirst ? `${backwards ? "Rolling this migration back" : "This migration"} ${rows} and then ${verb} ${altering}, in one transaction. On PostgreSQL that can fail with "pending trigger events", and only where there are rows.` : `This migration runs ${altering} and then ${rows}, in one transaction. The table stays locked until the last row is done, and an index or a reverse added later can fail with "pending trigger events".`, `Move ${describe(step.migration, step)} into a migration of its own.`);
}
function describe(migration, { operation }) {
	const code = operation.kind === "RunPython" ? asWritten(migration, operation.code, "") : "";
	return code ? quoted(`RunPython(${code})`) : "the SQL that changes rows";
}
// src/checks/rules/support/context.ts
var LintContext = class {
	branch;
	apps;
	migrations;
	#modules = new Map();
	#ancestors = new Map();
	#states = new Map();
	#released = new Map();
	#steps;
	#byMigration;
	#history;
	#reverse;
	#base;
	constructor(branch) {
		this.branch = branch;
		this.apps = branch.written.apps;
		this.migrations = branch.added.map(({ written }) => written);
	}
	get steps() {
		this.#steps ??= stepsOf(this.migrations, this.apps);
		return this.#steps;
	}
	get history() {
		this.#history ??= new ModelHistory(this.branch.written.nodes, this.apps);
		return this.#history;
	}
	get reverseRelations() {
		this.#reverse ??= new ReverseRelations(this.history);
		return this.#reverse;
	}
	stepsOfKind(...kinds) {
		return this.steps.filter((step) => step.inDatabase && kinds.some((kind) => kind === step.operation.kind));
	}
	stepsIn(migration) {
		this.#byMigration ??= groupBy(this.steps, (step) => step.migration);
		return this.#byMigration.get(migration) ?? [];
	}
	isAdded(migration) {
		return this.stepsIn(migration).length > 0;
	}
	ancestors(migration) {
		return remember(this.#ancestors, migration, () => this.branch.written.ancestors([migration]));
	}
	stateBefore({ migration, operation, index }, model, fields) {
		return remember(this.#states, JSON.stringify([
			index,
			model.key,
			fields
		]), () => stateBefore(this.branch.written, migration, operation, {
			models: [model],
			fields
		}));
	}
	stateAfter(migration, model, fields) {
		return stateBefore(this.branch.written, migration, void 0, {
			models: [model],
			fields
		});
	}
	existingTable(step, id, fields = []) {
		const model = step.isNew(id.key) ? void 0 : this.stateBefore(step, id, fields).model(id);
		return model?.createdBy && hasTable(model) ? model : void 0;
	}
	releasedModel(id, fields) {
		const { base } = this.branch;
		this.#base ??= {
			history: new ModelHistory(base.nodes, this.apps),
			plan: base.forwardsPlan()
		};
		const { history, plan } = this.#base;
		return remember(this.#released, [id.key, ...fields].join(" "), () => {
			const needed = history.neededFor({
				models: [id],
				fields
			});
			return replay(plan.filter((migration) => needed.has(migration)), this.apps);
		}).model(id);
	}
	modelsNamingTable(table) {
		const byDefault = this.apps.all.flatMap((app) => {
			const prefix = `${app.label.toLowerCase()}_`;
			return table.startsWith(prefix) ? [modelIn(app, table.slice(prefix.length))] : [];
		});
		const candidates = [...this.history.containing("db_table"), ...this.history.containing("AlterModelTable")];
		const named = this.history.operationsIn(candidates.filter(({ file }) => file.text.toLowerCase().includes(table))).flatMap((operation) => "options" in operation && operation.options.has("db_table") ? [operation.model] : []);
		return [...byDefault, ...named];
	}
	modelOfTable(step, table) {
		return this.modelsNamingTable(table).map((id) => this.stateBefore(step, id, []).model(id)).find((model) => model && tableOf$1(model).toLowerCase() === table)?.id;
	}
	isLarge({ id, createdBy }) {
		const names = [id, createdBy?.operation.kind === "CreateModel" ? createdBy.operation.model : id].map(({ label, name }) => `${label}.${name}`.toLowerCase());
		return this.branch.config.largeTables.some((listed) => names.includes(listed.toLowerCase()));
	}
	modules(tree) {
		return remember(this.#modules, tree, () => new Modules(tree, (folder) => this.apps.hasPackage(folder)));
	}
	takeWantedFiles() {
		return [...this.#modules.values()].flatMap(({ wanted }) => wanted.splice(0));
	}
};
// src/checks/rules/unbatched-update.ts
function unbatchedUpdate(context) {
	if (context.branch.config.largeTables.length === 0) return [];
	return [...allCode(context).flatMap((code) => writesOf(context, code).flatMap((write) => {
		const model = write.kind !== "insert" && context.existingTable(code.step, write.model, write.filters);
		if (!model || !context.isLarge(model) || isFew(write, model)) return [];
		return write.inTransaction || runsInTransaction(code.step) || isOneStatement(write) ? [report$1(code.step.path, write, model)] : [];
	})), ...context.stepsOfKind("AlterField").flatMap((step) => byAlteration(context, step))];
}
function byAlteration(context, step) {
	const { field, name } = step.operation;
	const model = context.existingTable(step, step.operation.model, [name]);
	const before = model?.fields.get(name);
	if (!model || !before || field.unknown || !context.isLarge(model)) return [];
	const warn = (change, effect, help) => [finding("unbatched-update", step, `${change} ${effect} one of the \`large-tables\`, in one transaction. Nothing can read or write the table until that is done.`, help)];
	if (changesStorage(before, field)) return warn(`Changing the column type of ${fieldName(model, name)}`, "rewrites", `Add a column of the new type beside ${quoted(name)}, copy the values in batches with \`atomic = False\`, and then switch to it.`);
	if (!(isNullable(before) && !field.arguments.has("null") && sharedDefault(field) !== void 0) || mayBeBackfilled(context, step, model.id, [name], before.createdBy)) return [];
	return warn(`Making ${fieldName(model, name)} NOT NULL`, "writes its default over every NULL in", `Fill ${quoted(name)} first, in batches, in a migration with \`atomic = False\`.`);
}
function isFew({ extent, filters, loops, byRow }, { fields }) {
	const isByKey = filters.some((name) => {
		const field = fields.get(name);
		return field && isUnique(field) && !field.arguments.has("null");
	});
	if (extent === "slice") return loops <= (byRow ? 1 : 0);
	return (extent === "few" || isByKey) && loops === 0;
}
function isOneStatement({ byRow, loops, extent }) {
	return !byRow && (loops === 0 || extent === "all");
}
function report$1(path, { line, kind, sets }, { id }) {
	const change = kind === "delete" ? "delete()" : `update(${sets?.map((name) => `${name}=...`).join(", ") || "..."})`;
	return finding("unbatched-update", {
		path,
		line
	}, `This ${kind}s rows of ${quoted(`${id.label}.${id.name}`)}, one of the \`large-tables\`, in one transaction. Each row stays locked until the last is done.`, withCode("Set `atomic = False` on the migration, and work in batches that each commit:", `rows = ${id.name}.objects.order_by("pk").values_list("pk", flat=True)`, "batch = list(rows[:1000])", "while batch:", `    ${id.name}.objects.filter(pk__in=batch).${change}`, "    batch = list(rows.filter(pk__gt=batch[-1])[:1000])"));
}
// src/checks/rules/undeclared-dependency.ts
const CONTRIB = new Map([
	["contenttypes", {
		latest: "0002_remove_content_type_name",
		dependsOn: []
	}],
	["auth", {
		latest: "0012_alter_user_first_name_max_length",
		dependsOn: ["contenttypes"]
	}],
	["admin", {
		latest: "0003_logentry_add_action_flag_choices",
		dependsOn: ["auth", "contenttypes"]
	}],
	["sessions", {
		latest: "0001_initial",
		dependsOn: []
	}],
	["sites", {
		latest: "0002_alter_domain_unique",
		dependsOn: []
	}],
	["flatpages", {
		latest: "0001_initial",
		dependsOn: ["sites"]
	}],
	["redirects", {
		latest: "0002_alter_redirect_new_path_help_text",
		dependsOn: ["sites"]
	}]
]);
function undeclaredDependency(context) {
	return allCode(context).flatMap(({ step, models }) => models.flatMap((use) => {
		const problem = expects(use, "LookupError") ? void 0 : problemWith(context, step, use);
		if (!problem) return [];
		const name = quoted(`${use.model.label}.${use.model.name}`);
		return finding("undeclared-dependency", {
			path: step.path,
			line: use.line
		}, `${name} ${problem[0]}`, problem[1]);
	}));
}
function problemWith(context, step, { model }) {
	const id = modelNamed$1(`${model.label}.${model.name}`, step.migration.app, context.apps);
	if (id.app && exists(context, step, id)) return void 0;
	const ancestors = [...context.ancestors(step.migration)];
	if (ancestors.some(({ gaps, unreadable }) => unreadable || gaps.some(({ list }) => list !== "replaces"))) return void 0;
	return id.app ? inRepository(context, step, id, ancestors) : inContrib(context, id, ancestors);
}
function exists(context, step, id) {
	if (context.stateBefore(step, id, []).model(id)) return true;
	const owner = id.name.includes("_") && modelNamed$1(`${id.label}.${id.name.split("_")[0]}`, step.migration.app, context.apps);
	return Boolean(owner && context.stateBefore(step, owner, []).model(owner));
}
function inRepository(context, step, id, ancestors) {
	const removal = context.stateBefore(step, id, []).gone.get(id.key);
	if (removal) {
		const { operation, migration } = removal;
		const [what, help] = operation.kind === "RenameModel" ? [`renamed it to ${quoted(operation.to.name)}`, `Ask for ${quoted(operation.to.name)}.`] : ["deleted it", "Run this code before the model is deleted."];
		return [`no longer exists here, as ${quoted(fullName(migration))} has ${what}. \`get_model\` fails with LookupError.`, help];
	}
	const { history, branch } = context;
	const files = [...history.neededFor({
		models: [id],
		fields: []
	})];
	if (history.operationsIn(files).some((each) => each.kind === "Unknown" && namesModel(each.names, id)) || maySwapIn(context, id, ancestors) || existsAfterRebase(context, step, id)) return void 0;
	const creator = files.find((file) => history.operationsIn([file]).some((each) => {
		return (each.kind === "CreateModel" ? each.model : each.kind === "RenameModel" ? each.to : void 0)?.key === id.key;
	}));
	const fails = "so `get_model` fails with LookupError";
	if (!creator) return [`is created by no migration, ${fails}.`, "Correct the name, or run `makemigrations` and depend on the result."];
	if (branch.written.ancestors([creator]).has(step.migration)) return [`is created only later, by ${quoted(fullName(creator))}, ${fails}.`, "Move this operation after the one that creates the model."];
	const latest = branch.written.leaves(creator.app).find((leaf) => !branch.written.ancestors([leaf]).has(step.migration));
	return undeclared(id.label, nameOfFile((latest ?? creator).path));
}
function namesModel(strings, { name }) {
	return strings.some((each) => each.toLowerCase() === name.toLowerCase());
}
function maySwapIn({ apps }, { name }, ancestors) {
	return ancestors.some(({ swappable, app }) => swappable.some(({ setting = "" }) => {
		return [void 0, "auth.User"].includes(apps.modelOfSetting(setting, app)) && setting.split("_").some((word) => word !== "MODEL" && name.toUpperCase().includes(word));
	}));
}
function existsAfterRebase({ branch }, { migration, operation }, id) {
	const result = branch.added.find(({ written }) => written === migration)?.result;
	return Boolean(result && stateBefore(branch.result, result, operation, {
		models: [id],
		fields: []
	}).model(id));
}
function inContrib({ apps }, { label }, ancestors) {
	const outside = ancestors.flatMap(({ app, dependencies, swappable }) => [...dependencies.map((each) => each.label), ...swappable.map((each) => apps.labelOfSwappable(each, app) ?? "")].filter((each) => !apps.resolve(each, app)));
	const mayProvide = (other) => other === label || (CONTRIB.get(other)?.dependsOn.includes(label) ?? true);
	const known = CONTRIB.get(label);
	return known && !outside.some(mayProvide) ? undeclared(label, known.latest) : void 0;
}
function undeclared(label, name) {
	return ["is created by no migration that this one depends on. Whenever Django runs this one first, as it may on a new database, `get_model` fails with LookupError.", withCode("Add to `dependencies`:", dependency(label, name))];
}
// src/checks/rules/unique-default.ts
function uniqueDefault(context) {
	return [
		...context.stepsOfKind("AddField").flatMap((step) => addedUnique(context, step)),
		...context.stepsOfKind("AlterField").flatMap((step) => madeUnique(context, step)),
		...context.stepsOfKind("AddConstraint", "AlterOptions").flatMap((step) => constrained(context, step))
	];
}
function addedUnique(context, step) {
	const { field, name } = step.operation;
	const value = !field.unknown && isUnique(field) ? initialValue(field) : void 0;
	const model = value === void 0 ? void 0 : context.existingTable(step, step.operation.model);
	return model && value !== void 0 ? [report(step, model, [{
		name,
		value,
		sure: true
	}])] : [];
}
function madeUnique(context, step) {
	const { field, name } = step.operation;
	const model = !field.unknown && isUnique(field) && context.existingTable(step, step.operation.model, [name]);
	const before = model ? model.fields.get(name) : void 0;
	if (!model || !before || before.unknown) return [];
	const forNulls = isNullable(before) && !field.arguments.has("null") ? sharedDefault(field) : void 0;
	const shared = (isUnique(before) ? void 0 : sharedValueOf(context, name, before)) ?? (forNulls === void 0 ? void 0 : {
		name,
		value: forNulls,
		sure: context.isAdded(before.createdBy.migration)
	});
	return shared && !mayBeBackfilled(context, step, model.id, [name], before.createdBy) ? [report(step, model, [shared])] : [];
}
function constrained(context, step) {
	const { operation } = step;
	const groups = uniqueGroups(operation);
	const model = groups.length > 0 ? context.existingTable(step, operation.model, groups.flat()) : void 0;
	if (!model) return [];
	const known = groupsOf(model.options.get("unique_together")).map((group) => stringsOf(group).join());
	return groups.flatMap((names) => {
		const columns = names.flatMap((name) => {
			const field = model.fields.get(name);
			const shared = field && sharedValueOf(context, name, field);
			return shared && !mayBeBackfilled(context, step, model.id, [name], field.createdBy) ? [shared] : [];
		});
		return names.length > 0 && columns.length === names.length && !known.includes(names.join()) ? [report(step, model, columns)] : [];
	});
}
function uniqueGroups(operation) {
	if (operation.kind === "AlterOptions") return groupsOf(operation.options.get("unique_together")).map(stringsOf);
	if (operation.kind !== "AddConstraint" || operation.index.type !== "UniqueConstraint") return [];
	return operation.index.arguments.has("condition") ? [] : [[...operation.index.uses]];
}
function sharedValueOf(context, name, field) {
	const [origin, latest] = [field.createdBy.operation, field.setBy.operation];
	if (origin.kind !== "AddField" || field.unknown) return void 0;
	const filledLater = latest.kind === "AlterField" && isNullable(origin.field) && needsValue(latest.field);
	const value = initialValue(origin.field) ?? (filledLater ? sharedDefault(latest.field) : void 0);
	const sure = context.isAdded(field.createdBy.migration);
	return value !== void 0 && (sure || isCallable(value)) ? {
		name,
		value,
		sure
	} : void 0;
}
function isCallable(value) {
	return /^[a-z_][\w.]*$/.test(value);
}
function report(step, model, columns) {
	const [{ name, value } = {
		name: "",
		value: ""
	}] = columns;
	const found = finding("unique-default", step, `${listed(columns.map((column) => fieldName(model, column.name)))} must be unique, but ${isCallable(value) ? `Django calls ${quoted(value)} once and gives existing rows that one value` : `existing rows get one value, ${quoted(value)}`}. The migration fails on a table with two such rows.`, withCode("Use three migrations: add the field with `null=True` and not unique; give each row its own value; then make it unique. The second runs:", getModel(model.id), `for row in ${model.id.name}.objects.iterator():`, `    row.${name} = ${isCallable(value) ? `${value}()` : "..."}`, `    row.save(update_fields=["${name}"])`));
	return columns.every(({ sure }) => sure) ? found : {
		...found,
		severity: "warning"
	};
}
// src/checks/rules/lint.ts
const LINT_RULES = new Map([
	["unique-default", uniqueDefault],
	["not-null-without-default", notNullWithoutDefault],
	["concurrent-in-transaction", concurrentInTransaction],
	["broken-import", brokenImport],
	["order", order],
	["model-import", modelImport],
	["historical-model", historicalModel],
	["undeclared-dependency", undeclaredDependency],
	["management-command", managementCommand],
	["missing-permissions", missingPermissions],
	["schema-and-data", schemaAndData],
	["irreversible", irreversible],
	["breaks-running-code", breaksRunningCode],
	["blocking-index", blockingIndex],
	["unbatched-update", unbatchedUpdate],
	["latest-dependency", latestDependency],
	["auto-name", autoName],
	["database-alias", databaseAlias]
]);
async function lint(branch, load) {
	const context = new LintContext(branch);
	const asked = new Set();
	const findings = [];
	let pending = [...LINT_RULES].filter(([id]) => (branch.config.rules[id] ?? RULES[id]) !== "off").map(([, rule]) => rule);
	while (pending.length > 0) {
		const results = pending.map((rule) => {
			return {
				rule,
				found: rule(context),
				wanted: context.takeWantedFiles().filter((path) => !asked.has(path))
			};
		});
		findings.push(...results.flatMap(({ found, wanted }) => wanted.length > 0 ? [] : found));
		pending = results.filter(({ wanted }) => wanted.length > 0).map(({ rule }) => rule);
		const paths = unique(results.flatMap(({ wanted }) => wanted));
		for (const path of paths) asked.add(path);
		if (paths.length > 0) await load(paths);
	}
	return findings;
}
// src/checks/operations.ts
async function checkOperations(branch, verdict, load) {
	const linted = await lint(branch, load);
	return {
		clashes: verdict === "blocked" ? void 0 : findClashes(branch),
		findings: [...findEditedHistory(branch), ...linted]
	};
}
// src/checks/silence.ts
const GRAPH_RULES = new Set([
	"multiple-leaves",
	"duplicate-number",
	"stale-marker",
	"missing-dependency",
	"cycle",
	"git-conflict",
	"unreadable-migration",
	"operation-clash",
	"base-conflict"
]);
const SUPPRESSION = /#\s*oneleaf\s*:\s*ignore\s*\[([^\]]*)\]/;
function silencer(config, project, tree) {
	const ignored = ignoredBy(config);
	const suppressions = new Map();
	return (finding) => {
		const { rule, path, line } = finding;
		const severity = config.rules[rule] ?? RULES[rule];
		const app = project.appOf(path);
		if (severity === "off" || app && !GRAPH_RULES.has(rule) && ignored(`${app.label}.${nameOfFile(path)}`)) return void 0;
		if (remember(suppressions, path, () => suppressionsIn(path, bytesIfFile(tree, path))).some((each) => each.rules.includes(rule) && each.firstLine <= line && line <= each.lastLine)) return void 0;
		return severity === RULES[rule] ? finding : {
			...finding,
			severity
		};
	};
}
function suppressionsIn(path, bytes) {
	if (!path.endsWith(".py") || !bytes?.includes("oneleaf")) return [];
	const file = PythonFile.of(bytes);
	const { body, comments } = file.module;
	const lastLineOf = (span) => span.line + (file.slice(span).trimEnd().match(/\r\n?|\n/g)?.length ?? 0);
	const firstCode = body.find((statement) => statement.kind !== "expression" || statement.value.kind !== "string");
	const units = statementsAndOperations(body);
	return comments.flatMap((comment) => {
		const rules = SUPPRESSION.exec(comment.text)?.[1]?.split(",").map((rule) => rule.trim());
		if (!rules) return [];
		if (!firstCode || comment.start < firstCode.start) return [{
			rules,
			firstLine: 1,
			lastLine: Number.POSITIVE_INFINITY
		}];
		const alone = /(^|[\r\n])[ \t]*$/.test(file.text.slice(Math.max(0, comment.start - 200), comment.start));
		const around = units.findLast(({ start, end }) => start < comment.start && comment.start < end);
		const beside = units.find(({ line }) => line === comment.line) ?? units.findLast((unit) => unit.end <= comment.start && lastLineOf(unit) === comment.line);
		const next = units.find(({ start }) => start > comment.start);
		const below = next && (around?.kind !== "call" || next.end <= around.end) ? next : void 0;
		const target = (alone ? below : beside) ?? around;
		return [target ?? comment, ...alsoCovered(target, body)].map((span) => ({
			rules,
			firstLine: span.line,
			lastLine: lastLineOf(span)
		}));
	});
}
function alsoCovered(target, body) {
	const namesIn = (roots) => [...walk(roots)].filter((node) => node.kind === "name");
	if (target?.kind === "import") {
		const imported = importsIn([target]);
		return namesIn(body).filter(({ name }) => imported.has(name));
	}
	if (target?.kind !== "call") return [];
	const definitions = [...walk(body)].filter((node) => node.kind === "function" || node.kind === "class");
	return [...reachable([target], (node) => {
		const used = new Set(namesIn([node]).map(({ name }) => name));
		return definitions.filter(({ name }) => name !== "Migration" && used.has(name));
	})];
}
function statementsAndOperations(body) {
	const nodes = [...walk(body)];
	const listed = nodes.flatMap((node) => {
		const lists = node.kind === "assign" ? [node.value] : node.kind === "call" ? [...node.args, ...node.keywords.map(({ value }) => value)] : [];
		const isOperation = (item) => node.kind === "assign" || item.kind === "call";
		return lists.flatMap((list) => sequenceItems(list)?.filter(isOperation) ?? []);
	});
	return [...nodes.filter(isStatement), ...listed].sort((a, b) => a.start - b.start || b.end - a.end);
}
// src/branch/sides.ts
function separateSides(baseName, project, trees, changedPaths) {
	const base = new Graph(project.migrationsIn(trees.base), project.apps);
	const edits = new Map();
	const own = [];
	const changed = [];
	const touched = groupBy(changedPaths.flatMap((path) => {
		const app = project.appOf(path);
		return app ? [{
			app,
			path,
			name: nameOfFile(path)
		}] : [];
	}), keyOf);
	for (const places of touched.values()) {
		const onBase = places[0] && base.file(places[0].app, places[0].name);
		const versionIn = (tree) => {
			const place = places.find(({ path }) => tree.entries.has(path));
			return place && project.migration(place.app, place.path, bytesIfFile(tree, place.path));
		};
		const [before, after] = [versionIn(trees.mergeBase), versionIn(trees.head)];
		if (!before) {
			if (after && after.file !== onBase?.file) own.push(after);
		} else if (onBase) {
			if (after?.file !== before.file) changed.push({
				before,
				after
			});
			edits.set(onBase, after && (versionIn(trees.merged) ?? after));
		}
	}
	return {
		baseName,
		project,
		trees,
		changedPaths,
		base,
		kept: edits.size === 0 ? base.files : base.files.flatMap((each) => (edits.has(each) ? edits.get(each) : each) ?? []),
		own: own.sort(compareMigrations),
		changed
	};
}
function movedApps(apps, { mergeBase, base, head }) {
	const moved = new Map();
	for (const sameLabel of groupBy(apps, (app) => app.label).values()) {
		if (sameLabel.length < 2) continue;
		for (const from of sameLabel) {
			const names = [...mergeBase.entries.keys()].filter((path) => folderOf(path) === from.path && isMigrationFile(path)).map(nameOfFile);
			const holds = (tree, app) => names.some((name) => tree.entries.has(pathFor(app, name)));
			const to = sameLabel.find((app) => !holds(mergeBase, app) && [base, head].some((side) => holds(side, app) && !holds(side, from)));
			if (to) moved.set(from.path, to);
		}
	}
	return moved;
}
// src/core/overlay.ts
var Overlay = class Overlay {
	#original;
	#changes;
	constructor(original) {
		const isOverlay = original instanceof Overlay;
		this.#original = isOverlay ? original.#original : original;
		this.#changes = new Map(isOverlay ? original.#changes : []);
	}
	static pathsThatMayDiffer(all) {
		const overlays = all.map((entries) => entries instanceof Overlay ? entries : new Overlay(entries));
		const related = new Set(overlays.map((each) => each.#original)).size === 1;
		return new Set(overlays.flatMap((each) => related ? [...each.#changes.keys()] : each.keys()));
	}
	get(path) {
		return this.#changes.has(path) ? this.#changes.get(path) : this.#original.get(path);
	}
	has(path) {
		return this.get(path) !== void 0;
	}
	set(path, entry) {
		this.#changes.set(path, entry);
	}
	keys() {
		const changed = [...this.#changes.keys()];
		const paths = [...this.#original.keys()].concat(changed.filter((path) => !this.#original.has(path)));
		return changed.every((path) => this.has(path)) ? paths : paths.filter((path) => this.has(path));
	}
};
// src/core/errors.ts
var UserError = class extends Error {
	help;
	constructor(message, help) {
		super(message);
		this.help = help;
	}
};
function messageOf(error) {
	return error instanceof Error ? error.message : String(error);
}
// src/git/blobs.ts
const LINE_END = 10;
async function readBlobs(git, ids, onBlob) {
	let count = 0;
	let missing;
	let pending = [];
	let bytesAwaited = 0;
	const receive = (chunk) => {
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
	await git.bytes([
		"cat-file",
		"--batch=%(objectsize)",
		"--buffer"
	], {
		input: `${ids.join("\n")}\n`,
		receive
	});
	if (missing) throw new UserError(`The repository lacks the object ${missing}.`, "Run `git fetch --refetch`.");
}
// src/git/changes.ts
async function changesBetween(git, pairs) {
	if (pairs.length === 0) return [];
	const output = await git.text([
		"diff-tree",
		"--stdin",
		"--always",
		"-r",
		"-z",
		"--no-renames",
		"--raw"
	], { input: pairs.map(([from, to]) => `${to} ${from}\n`).join("") });
	const version = (mode = "", id = "") => mode === "000000" ? void 0 : {
		mode,
		id
	};
	const changes = [];
	for (const [, oldMode, newMode, oldId, newId, path] of output.matchAll(/:(\d+) (\d+) (\w+) (\w+) \w+\0([^\0]*)\0|\w+\0/gy)) if (path === void 0) changes.push([]);
	else changes.at(-1)?.push({
		path,
		before: version(oldMode, oldId),
		after: version(newMode, newId)
	});
	return changes;
}
// src/git/objects.ts
var ObjectStore = class {
	git;
	prefetch;
	#blobs = new Map();
	#provided = new Map();
	#trees = new Map();
	constructor(git, prefetch) {
		this.git = git;
		this.prefetch = prefetch;
	}
	tree(id) {
		return rememberSuccess(this.#trees, id, () => this.list(id));
	}
	treesNear(anchor, commits) {
		const unknown = unique(commits).filter((commit) => commit !== anchor && !this.#trees.has(commit));
		const pairs = unknown.map((commit) => [anchor, commit]);
		const listed = once(() => Promise.all([this.tree(anchor), changesBetween(this.git, pairs)]));
		const overlaid = async (index) => {
			const [{ entries: known }, differences] = await listed();
			const entries = new Overlay(known);
			for (const { path, after } of differences[index] ?? []) entries.set(path, after && entryOf(after.mode, after.id));
			return this.treeOf(entries);
		};
		for (const [index, commit] of unknown.entries()) rememberSuccess(this.#trees, commit, () => overlaid(index));
		return Promise.all(commits.map((commit) => this.tree(commit)));
	}
	treeOf(entries) {
		const read = (path) => {
			const entry = entries.get(path);
			if (!entry) return { kind: "absent" };
			if (entry.mode === "120000") return { kind: "link" };
			const bytes = this.#blobs.get(entry.id);
			return bytes ? {
				kind: "file",
				bytes
			} : { kind: "not-loaded" };
		};
		return {
			entries,
			read
		};
	}
	blob(id) {
		return this.#blobs.get(id);
	}
	provide(id, read) {
		this.#provided.set(id, read);
	}
	async load(trees, paths) {
		const differing = Overlay.pathsThatMayDiffer(trees.map(({ entries }) => entries));
		const first = trees.slice(0, 1);
		const ids = [];
		for (const path of paths) (differing.has(path) ? trees : first).forEach(({ entries }) => {
			const entry = entries.get(path);
			if (entry && entry.mode !== "120000") ids.push(entry.id);
		});
		await this.loadIds(ids);
	}
	async loadIds(ids) {
		const wanted = [];
		for (const id of new Set(ids)) {
			if (this.#blobs.has(id)) continue;
			const provided = this.#provided.get(id)?.();
			if (provided) this.#blobs.set(id, provided);
			else wanted.push(id);
		}
		if (wanted.length === 0) return;
		await this.prefetch?.(wanted);
		await readBlobs(this.git, wanted, (id, bytes) => this.#blobs.set(id, bytes));
	}
	async list(id) {
		const listing = await this.git.text([
			"ls-tree",
			"-r",
			"-z",
			"--full-tree",
			id
		]);
		const entries = new Map();
		for (const record of listing.split("\0")) {
			const tab = record.indexOf("	");
			const entry = entryOf(record, record.slice(12, tab));
			if (entry) entries.set(record.slice(tab + 1), entry);
		}
		return this.treeOf(entries);
	}
};
function fileMode(text) {
	if (text.startsWith("120000")) return LINK;
	if (!text.startsWith("100")) return void 0;
	return text.startsWith("100755") ? "100755" : "100644";
}
function entryOf(modeText, id) {
	const mode = fileMode(modeText);
	return mode && {
		id,
		mode
	};
}
// src/git/history.ts
async function fileHistory(repository, tips, folders) {
	await repository.remote?.history();
	const commits = await repository.git.bytes([
		"rev-list",
		"--ignore-missing",
		"--full-history",
		"--topo-order",
		...tips,
		"--",
		...folders
	]);
	const diff = [
		"diff-tree",
		"--stdin",
		"-r",
		"-m",
		"-z",
		"--root",
		"--no-renames",
		"--raw",
		"--",
		...folders
	];
	const fields = (await repository.git.text(diff, { input: commits })).split("\0");
	const events = [];
	let commit = "";
	for (let index = 0; index < fields.length; index++) {
		const field = fields[index] ?? "";
		if (!field.startsWith(":")) {
			commit = field;
			continue;
		}
		const [oldMode = "", newMode = "", oldId = "", newId = "", status] = field.slice(1).split(" ");
		const path = fields[++index] ?? "";
		const kind = status === "A" ? "added" : status === "D" ? "deleted" : "modified";
		if (fileMode(kind === "deleted" ? oldMode : newMode)) events.push({
			commit,
			kind,
			path,
			id: kind === "deleted" ? oldId : newId
		});
	}
	return events;
}
async function versionsAt(repository, commits, paths) {
	const versions = new Map(paths.map((path) => [path, new Set()]));
	if (commits.length === 0 || paths.length === 0) return versions;
	const { git } = repository;
	const empty = await git.text([
		"hash-object",
		"-t",
		"tree",
		"--stdin"
	]);
	const trees = await git.text(["cat-file", "--batch-check=%(objectname)"], { input: commits.map((commit) => `${commit}^{tree}\n`).join("") });
	const input = [...new Set(trees.split("\n"))].filter((tree) => !tree.includes(" ")).map((tree) => `${empty} ${tree}\n`).join("");
	const listing = await git.text([
		"diff-tree",
		"--stdin",
		"-r",
		"-z",
		"--no-renames",
		"--raw",
		"--",
		...paths
	], { input });
	for (const [, id = "", path = ""] of listing.matchAll(/:0{6} \d{6} 0+ (\w+) A\0([^\0]*)\0/g)) versions.get(path)?.add(id);
	return versions;
}
// src/load/assets.ts
function assetPath(name) {
	return (0, node_url.fileURLToPath)(new URL(name, require("url").pathToFileURL(__filename).href));
}
// src/load/parser.ts
const loadParser = once(() => startParser((0, node_fs.readFileSync)(assetPath("web-tree-sitter.wasm")), (0, node_fs.readFileSync)(assetPath("tree-sitter-python.wasm"))));
// node_modules/smol-toml/dist/error.js
function getLineColFromPtr(string, ptr) {
	let lines = string.slice(0, ptr).split(/\r?\n/);
	return [lines.length, lines.pop().length + 1];
}
function makeCodeBlock(string, line, column) {
	let lines = string.split(/\r?\n/);
	let codeblock = "";
	let numberLen = (Math.log10(line + 1) | 0) + 1;
	for (let i = line - 1; i <= line + 1; i++) {
		let l = lines[i - 1];
		if (!l) continue;
		codeblock += i.toString().padEnd(numberLen, " ");
		codeblock += ":  ";
		codeblock += l;
		codeblock += "\n";
		if (i === line) {
			codeblock += " ".repeat(numberLen + column + 2);
			codeblock += "^\n";
		}
	}
	return codeblock;
}
var TomlError = class TomlError extends Error {
	line;
	column;
	codeblock;
	constructor(message, options) {
		const [line, column] = getLineColFromPtr(options.toml, options.ptr);
		const codeblock = makeCodeBlock(options.toml, line, column);
		super(`Invalid TOML document: ${message}\n\n${codeblock}`, options);
		this.line = line;
		this.column = column;
		this.codeblock = codeblock;
	}
	static x(message, ctx, ptr) {
		throw new TomlError(message, {
			toml: ctx.s,
			ptr: ptr ?? ctx.p
		});
	}
};
// node_modules/smol-toml/dist/primitive.js
function parseString(ctx) {
	let startPtr = ctx.p;
	let c = ctx.s.charCodeAt(ctx.p++);
	let first = c;
	let isLiteral = c === 39;
	let isMultiline = c === ctx.s.charCodeAt(ctx.p) && c === ctx.s.charCodeAt(ctx.p + 1);
	if (isMultiline) {
		if ((c = ctx.s.charCodeAt(ctx.p += 2)) === 10) ctx.p++;
		else if (c === 13 && ctx.s.charCodeAt(ctx.p + 1) === 10) ctx.p += 2;
	}
	let parsed = "";
	let sliceStart = ctx.p;
	let state = 0;
	for (; ctx.p < ctx.s.length; ctx.p++) {
		c = ctx.s.charCodeAt(ctx.p);
		if (isMultiline && (c === 10 || c === 13 && ctx.s.charCodeAt(ctx.p + 1) === 10)) state = state && 3;
		else if (c < 32 && c !== 9 || c === 127) TomlError.x("control characters are not allowed in strings", ctx);
		else if ((!state || state === 3) && c === first && (!isMultiline || ctx.s.charCodeAt(ctx.p + 1) === first && ctx.s.charCodeAt(ctx.p + 2) === first)) {
			if (isMultiline) {
				if (ctx.s.charCodeAt(ctx.p + 3) === first) ctx.p++;
				if (ctx.s.charCodeAt(ctx.p + 3) === first) ctx.p++;
			}
			if (!state) {
				let s = ctx.s.slice(sliceStart, ctx.p);
				parsed = parsed ? parsed + s : s;
			}
			ctx.p += isMultiline ? 3 : 1;
			return parsed;
		} else if (!state) {
			if (!isLiteral && c === 92) {
				parsed += ctx.s.slice(sliceStart, sliceStart = ctx.p);
				state = 1;
			}
		} else if (state === 1) {
			if (c === 120 || c === 117 || c === 85) {
				let errPtr = ctx.p++ - 1;
				let value = 0;
				let len = c === 120 ? 2 : c === 117 ? 4 : 8;
				for (let j = 0; j < len; j++, ctx.p++) {
					let hex = ctx.s.charCodeAt(ctx.p);
					let digit = hex >= 48 && hex <= 57 ? hex - 48 : hex >= 65 && hex <= 70 ? hex - 65 + 10 : hex >= 97 && hex <= 102 ? hex - 97 + 10 : -1;
					if (digit < 0) TomlError.x("invalid non-hex character in unicode escape", ctx);
					value = value << 4 | digit;
				}
				if (value < 0 || value > 1114111 || value >= 55296 && value <= 57343) TomlError.x("invalid unicode escape", ctx, errPtr);
				parsed += String.fromCodePoint(value);
				sliceStart = ctx.p--;
				state = 0;
			} else if (isMultiline && (c === 32 || c === 9)) state = 2;
			else {
				if (c === 98) parsed += "\b";
				else if (c === 116) parsed += "	";
				else if (c === 110) parsed += "\n";
				else if (c === 102) parsed += "\f";
				else if (c === 114) parsed += "\r";
				else if (c === 101) parsed += "\x1B";
				else if (c === 34) parsed += "\"";
				else if (c === 92) parsed += "\\";
				else TomlError.x("unrecognised escape sequence", ctx);
				sliceStart = ctx.p + 1;
				state = 0;
			}
		} else if (c !== 32 && c !== 9) {
			if (state === 2) TomlError.x("invalid escape: only line-ending whitespace may be escaped", ctx, sliceStart);
			state = !isLiteral && c === 92 ? 1 : 0;
			sliceStart = ctx.p;
		}
	}
	TomlError.x("unfinished string", ctx, startPtr);
}
// node_modules/smol-toml/dist/date.js
let DATE_TIME_RE = /^(\d{4}-\d{2}-\d{2})?[Tt ]?(?:(\d{2}):\d{2}(?::\d{2}(?:\.\d+)?)?)?(Z|z|[-+]\d{2}:\d{2})?$/i;
var TomlDate = class TomlDate extends Date {
	#hasDate = false;
	#hasTime = false;
	#offset = null;
	constructor(date, fasttype, unsafeDelim) {
		let hasDate = true;
		let hasTime = true;
		let offset = "Z";
		let c;
		if (typeof date === "string") {
			if (fasttype) prep: {
				if (fasttype < 3) {
					if (+date.slice(11, 13) > 23) {
						date = "";
						break prep;
					}
					if (fasttype === 2) {
						offset = null;
						date += "Z";
					} else if ((c = date.charCodeAt(date.length - 1)) !== 90 && c !== 122) offset = date.slice(date.length - 6);
					if (unsafeDelim) date = date.slice(0, 10) + "T" + date.slice(11);
				} else if (fasttype === 4) date = +date.slice(0, 2) > 23 ? "" : `0000-01-01T${date}Z`;
				hasDate = fasttype !== 4;
				hasTime = fasttype !== 3;
			}
			else {
				let match = date.match(DATE_TIME_RE);
				if (match) {
					if (!match[1]) {
						hasDate = false;
						date = `0000-01-01T${date}`;
					}
					hasTime = !!match[2];
					hasTime && date[10] === " " && (date = date.replace(" ", "T"));
					if (match[2] && +match[2] > 23) date = "";
					else {
						offset = match[3] || null;
						if (!offset && hasTime) date += "Z";
					}
				} else date = "";
			}
		}
		super(date);
		if (!isNaN(this.getTime())) {
			this.#hasDate = hasDate;
			this.#hasTime = hasTime;
			this.#offset = offset;
		}
	}
	isDateTime() {
		return this.#hasDate && this.#hasTime;
	}
	isLocal() {
		return !this.#hasDate || !this.#hasTime || !this.#offset;
	}
	isDate() {
		return this.#hasDate && !this.#hasTime;
	}
	isTime() {
		return this.#hasTime && !this.#hasDate;
	}
	isValid() {
		return this.#hasDate || this.#hasTime;
	}
	toISOString() {
		let iso = super.toISOString();
		if (this.isDate()) return iso.slice(0, 10);
		if (this.isTime()) return iso.slice(11, 23);
		if (this.#offset === null) return iso.slice(0, -1);
		if (this.#offset === "Z" || this.#offset === "z") return iso;
		let offset = +this.#offset.slice(1, 3) * 60 + +this.#offset.slice(4, 6);
		offset = this.#offset[0] === "-" ? offset : -offset;
		return new Date(this.getTime() - offset * 6e4).toISOString().slice(0, -1) + this.#offset;
	}
	static wrapAsOffsetDateTime(jsDate, offset = "Z") {
		let date = new TomlDate(jsDate);
		date.#offset = offset;
		return date;
	}
	static wrapAsLocalDateTime(jsDate) {
		let date = new TomlDate(jsDate);
		date.#offset = null;
		return date;
	}
	static wrapAsLocalDate(jsDate) {
		let date = new TomlDate(jsDate);
		date.#hasTime = false;
		date.#offset = null;
		return date;
	}
	static wrapAsLocalTime(jsDate) {
		let date = new TomlDate(jsDate);
		date.#hasDate = false;
		date.#offset = null;
		return date;
	}
};
// node_modules/smol-toml/dist/extract.js
function isDigit(char, base = 10) {
	return base === 16 ? char > 47 && char < 58 || char > 64 && char < 71 || char > 96 && char < 103 : char > 47 && char < 48 + base;
}
function isEndOfValue(char, delim) {
	return char === 32 || char === 9 || char === 10 || char === 13 || delim && (char === delim || char === 44) || char === 35;
}
function extractValue(ctx, end) {
	let errPtr = ctx.p;
	let c = ctx.s.charCodeAt(ctx.p);
	if (c === 91 || c === 123) {
		ctx.d-- || TomlError.x("document contains excessively nested structures. aborting.", ctx);
		let value = c === 91 ? parseArray(ctx) : parseInlineTable(ctx);
		ctx.d++;
		return value;
	}
	if (c === 34 || c === 39) return parseString(ctx);
	if (c === 116) {
		if (ctx.s.charCodeAt(++ctx.p) !== 114 || ctx.s.charCodeAt(++ctx.p) !== 117 || ctx.s.charCodeAt(++ctx.p) !== 101) TomlError.x("invalid value", ctx, errPtr);
		return ctx.p++, true;
	}
	if (c === 102) {
		if (ctx.s.charCodeAt(++ctx.p) !== 97 || ctx.s.charCodeAt(++ctx.p) !== 108 || ctx.s.charCodeAt(++ctx.p) !== 115 || ctx.s.charCodeAt(++ctx.p) !== 101) TomlError.x("invalid value", ctx, errPtr);
		return ctx.p++, false;
	}
	if (c === 43 || c === 45) return parseNumber(ctx, ctx.p, ctx.s.charCodeAt(++ctx.p), 44 - c, end);
	if (ctx.s.charCodeAt(ctx.p + 4) === 45 && ctx.s.charCodeAt(ctx.p + 7) === 45) return parseDate(ctx, c, end);
	if (ctx.s.charCodeAt(ctx.p + 2) === 58) return parseTime(ctx, c, end);
	return parseNumber(ctx, ctx.p, c, 0, end);
}
function parseNumber(ctx, startPtr, startChr, sign, endChr) {
	let c = startChr;
	let state = 0;
	let hasUnderscores = false;
	if (c === 105) {
		if (ctx.s.charCodeAt(++ctx.p) !== 110 || ctx.s.charCodeAt(++ctx.p) !== 102) TomlError.x("invalid value", ctx, startPtr);
		return ctx.p++, (sign || 1) / 0;
	}
	if (c === 110) {
		if (ctx.s.charCodeAt(++ctx.p) !== 97 || ctx.s.charCodeAt(++ctx.p) !== 110) TomlError.x("invalid value", ctx, startPtr);
		return ctx.p++, NaN;
	}
	if (c === 48) {
		if (++ctx.p >= ctx.s.length || isEndOfValue(c = ctx.s.charCodeAt(ctx.p), endChr)) return ctx.bi === true ? 0n : 0;
		if (!sign) {
			if (c === 120) return parseIntegerBaseN(ctx, startPtr, 16, endChr);
			else if (c === 98) return parseIntegerBaseN(ctx, startPtr, 2, endChr);
			else if (c === 111) return parseIntegerBaseN(ctx, startPtr, 8, endChr);
		}
		if (c === 46) state = 2;
		else if (c === 101 || c === 69) state = 4;
		else TomlError.x("illegal leading zero", ctx, startPtr);
	} else if (!isDigit(c)) TomlError.x("invalid value", ctx, startPtr);
	while (++ctx.p < ctx.s.length && (c = ctx.s.charCodeAt(ctx.p), !isEndOfValue(c, endChr))) {
		if (!state) state = 1;
		if (c === 95) {
			if (!(state & 1)) TomlError.x("illegal underscore", ctx);
			state += 11;
			hasUnderscores = true;
		} else if (state === 1 && c === 46) state = 2;
		else if ((state === 1 || state === 3) && (c === 101 || c === 69)) state = 4;
		else if (state === 4 && (c === 43 || c === 45)) state = 6;
		else if (!isDigit(c)) TomlError.x(`illegal character in numeric literal`, ctx);
		else if (state > 9) state -= 11;
		else if (!(state & 1)) state++;
	}
	if (!state) {
		let val = (startChr - 48) * (sign || 1);
		return ctx.bi === true ? BigInt(val) : val;
	}
	if (!(state & 1)) TomlError.x("unfinished numeric value", ctx, startPtr);
	let str = ctx.s.slice(startPtr, ctx.p);
	if (hasUnderscores) str = str.replaceAll("_", "");
	return state > 1 ? parseFloat(str) : parseInteger(ctx, str, 10, startPtr);
}
function parseIntegerBaseN(ctx, startPtr, base, endChr) {
	let c, underscore = 1;
	while (++ctx.p < ctx.s.length && (c = ctx.s.charCodeAt(ctx.p), !isEndOfValue(c, endChr))) if (c === 95) {
		if (underscore & 1) TomlError.x("illegal underscore", ctx);
		underscore = 3;
	} else if (!isDigit(c, base)) TomlError.x(`illegal character in numeric literal`, ctx);
	else if (underscore & 1) underscore--;
	if (underscore & 1) TomlError.x("unfinished numeric value", ctx);
	let str = ctx.s.slice(startPtr + 2, ctx.p);
	if (underscore) str = str.replaceAll("_", "");
	return parseInteger(ctx, str, base, startPtr);
}
function parseInteger(ctx, str, base, startPtr) {
	if (ctx.bi !== true) int: {
		let val = parseInt(str, base);
		if (!Number.isSafeInteger(val)) {
			if (ctx.bi) break int;
			TomlError.x("integer value cannot be represented losslessly", ctx, startPtr);
		}
		return val;
	}
	return base === 10 ? BigInt(str) : BigInt((base === 2 ? "0b" : base === 8 ? "0o" : "0x") + str);
}
function parseDate(ctx, c, endChr) {
	let startPtr = ctx.p++, unsafeSeparator;
	if (!isDigit(c) || !isDigit(ctx.s.charCodeAt(ctx.p++)) || !isDigit(ctx.s.charCodeAt(ctx.p++)) || !isDigit(ctx.s.charCodeAt(ctx.p++))) return parseNumber(ctx, ctx.p = startPtr, c, 0, endChr);
	ctx.p += 5;
	if (!isDigit(ctx.s.charCodeAt(ctx.p++))) TomlError.x("invalid date-time: date part is malformed", ctx, startPtr);
	if (ctx.p >= ctx.s.length || ((c = ctx.s.charCodeAt(ctx.p)) !== 32 || (unsafeSeparator = true, !isDigit(ctx.s.charCodeAt(ctx.p + 1)))) && c !== 84 && c !== 116) return readDate(ctx, ctx.s.slice(startPtr, ctx.p), 3, false, startPtr);
	if (ctx.s.charCodeAt(ctx.p += 3) !== 58) TomlError.x("invalid date-time: time part is malformed", ctx, startPtr);
	if (ctx.s.charCodeAt(ctx.p += 3) === 58) ctx.p += 3;
	if (ctx.s.charCodeAt(ctx.p) === 46) while (isDigit(ctx.s.charCodeAt(++ctx.p)));
	if (c = ctx.s.charCodeAt(ctx.p)) {
		if (c === 90 || c === 122) return readDate(ctx, ctx.s.slice(startPtr, ++ctx.p), 1, unsafeSeparator, startPtr, "[+00:00]");
		if (c === 43 || c === 45) return readDate(ctx, ctx.s.slice(startPtr, ctx.p += 6), 1, unsafeSeparator, startPtr, !ctx.ld && "[" + ctx.s.slice(ctx.p - 6, ctx.p) + "]");
	}
	return readDate(ctx, ctx.s.slice(startPtr, ctx.p), 2, unsafeSeparator, startPtr);
}
function parseTime(ctx, c, endChr) {
	let start = ctx.p;
	if (!isDigit(c) || !isDigit(ctx.s.charCodeAt(++ctx.p))) return parseNumber(ctx, --ctx.p, c, 0, endChr);
	if (ctx.s.charCodeAt(ctx.p += 4) === 58) ctx.p += 3;
	if (ctx.s.charCodeAt(ctx.p) === 46) while (isDigit(ctx.s.charCodeAt(++ctx.p)));
	return readDate(ctx, ctx.s.slice(start, ctx.p), 4, false, start);
}
function readDate(ctx, str, type, unsafeDelim, errPtr, temporalSuffix) {
	if (ctx.ld) {
		let date = new TomlDate(str, type, unsafeDelim);
		if (!date.isValid()) TomlError.x("invalid date", ctx, errPtr);
		return date;
	}
	try {
		if (temporalSuffix) str += temporalSuffix;
		switch (type) {
			case 1: return Temporal.ZonedDateTime.from(str);
			case 2: return Temporal.PlainDateTime.from(str);
			case 3: return Temporal.PlainDate.from(str);
			case 4: return Temporal.PlainTime.from(str);
		}
	} catch (e) {
		TomlError.x(e instanceof Error ? e.message : "" + e, ctx, errPtr);
	}
}
// node_modules/smol-toml/dist/util.js
function skipComment(ctx) {
	for (; ctx.p < ctx.s.length; ctx.p++) {
		let c = ctx.s.charCodeAt(ctx.p);
		if (c === 10) break;
		if (c === 13 && ctx.s.charCodeAt(ctx.p + 1) === 10) {
			ctx.p++;
			break;
		}
		if (c < 32 && c !== 9 || c === 127) TomlError.x("control characters are not allowed in comments", ctx);
	}
}
function skipVoid(ctx, banNewLines, banComments) {
	let c;
	while (ctx.p < ctx.s.length) {
		while (ctx.p < ctx.s.length && ((c = ctx.s.charCodeAt(ctx.p)) === 32 || c === 9 || !banNewLines && (c === 10 || c === 13 && ctx.s.charCodeAt(ctx.p + 1) === 10))) ctx.p++;
		if (banComments || c !== 35) break;
		skipComment(ctx);
	}
}
// node_modules/smol-toml/dist/struct.js
function parseKey(ctx, end = 61) {
	let startPtr;
	let state = 0;
	let parsed = [];
	let sliceStart;
	let c = ctx.s.charCodeAt(startPtr = ctx.p);
	do
		if (c === end) {
			if (!state) TomlError.x("unexpected end of key", ctx);
			if (state === 1) parsed.push(ctx.s.slice(sliceStart, ctx.p));
			return ctx.p++, parsed;
		} else if (c === 46) {
			if (!state) TomlError.x("illegal empty bare key", ctx);
			if (state === 1) parsed.push(ctx.s.slice(sliceStart, ctx.p));
			state = 0;
		} else if (!state && (c === 34 || c === 39)) {
			if (c === ctx.s.charCodeAt(ctx.p + 1) && c === ctx.s.charCodeAt(ctx.p + 2)) TomlError.x("illegal quoted key: multiline strings are not allowed", ctx);
			parsed.push(parseString(ctx));
			state = 2;
			ctx.p--;
		} else if (c === 32 || c === 9) {
			if (state === 1) {
				parsed.push(ctx.s.slice(sliceStart, ctx.p));
				state = 2;
			}
		} else if (state === 2 || c < 48 && c !== 45 || c > 57 && c < 65 || c > 90 && c < 97 && c !== 95 || c > 122) TomlError.x("illegal character in key", ctx);
		else if (!state) {
			state = 1;
			sliceStart = ctx.p;
		}
	while (c = ctx.s.charCodeAt(++ctx.p));
	TomlError.x("incomplete key-value: cannot find end of key", ctx, startPtr);
}
function parseInlineTable(ctx) {
	let startPtr = ctx.p++;
	let res = Object.create(null);
	let seen = new Set();
	let c;
	while (ctx.p < ctx.s.length) {
		skipVoid(ctx);
		if ((c = ctx.s.charCodeAt(ctx.p)) === 125) {
			ctx.p++;
			return res;
		}
		let k;
		let t = res;
		let hasOwn = false;
		let errPtr = ctx.p;
		let key = parseKey(ctx);
		for (let i = 0; i < key.length; i++) {
			if (i) t = hasOwn ? t[k] : t[k] = Object.create(null);
			k = key[i];
			if ((hasOwn = Object.hasOwn(t, k)) && (typeof t[k] !== "object" || seen.has(t[k]))) TomlError.x("trying to redefine an already defined value", ctx, errPtr);
			let unsafe = k === "__proto__";
			if (ctx.uk && (unsafe || k === "constructor")) {
				t = ctx.uk !== 1 && TomlError.x("document contains an unsafe property", ctx, errPtr);
				break;
			}
			if (!hasOwn && unsafe) Object.defineProperty(t, k, {
				enumerable: true,
				configurable: true,
				writable: true
			});
		}
		if (hasOwn) TomlError.x("trying to redefine an already defined value", ctx, errPtr);
		skipVoid(ctx, true, true);
		let value = extractValue(ctx, 125);
		if (t && typeof (t[k] = value) === "object") seen.add(value);
		skipVoid(ctx);
		if ((c = ctx.s.charCodeAt(ctx.p++)) === 125) return res;
		if (c !== 44) TomlError.x("expected comma or end of structure", ctx, ctx.p - 1);
	}
	TomlError.x("unfinished table", ctx, startPtr);
}
function parseArray(ctx) {
	let startPtr = ctx.p++;
	let res = [];
	let c;
	while (ctx.p < ctx.s.length) {
		skipVoid(ctx);
		if ((c = ctx.s.charCodeAt(ctx.p)) === 93) {
			ctx.p++;
			return res;
		}
		res.push(extractValue(ctx, 93));
		skipVoid(ctx);
		if ((c = ctx.s.charCodeAt(ctx.p++)) === 93) return res;
		if (c !== 44) TomlError.x("expected comma or end of structure", ctx, ctx.p - 1);
	}
	TomlError.x("unfinished array", ctx, startPtr);
}
// node_modules/smol-toml/dist/parse.js
function peekTable(ctx, key, table, meta, type) {
	let t = table;
	let m = meta;
	let k;
	let hasOwn = false;
	let state;
	for (let i = 0; i < key.length; i++) {
		if (i) {
			t = hasOwn ? t[k] : t[k] = Object.create(null);
			m = (state = m[k]).c;
			if (type === 0 && (state.t === 1 || state.t === 2)) return null;
			if (state.t === 2) {
				let l = t.length - 1;
				t = t[l];
				m = m[l].c;
			}
		}
		k = key[i];
		if ((hasOwn = Object.hasOwn(t, k)) && m[k]?.t === 0 && m[k]?.d) return null;
		if (!hasOwn) {
			let unsafe = k === "__proto__";
			if (ctx.uk && (unsafe || k === "constructor")) return false;
			if (unsafe) {
				Object.defineProperty(t, k, {
					enumerable: true,
					configurable: true,
					writable: true
				});
				Object.defineProperty(m, k, {
					enumerable: true,
					configurable: true,
					writable: true
				});
			}
			m[k] = {
				t: i < key.length - 1 && type === 2 ? 3 : type,
				d: false,
				i: 0,
				c: Object.create(null)
			};
		}
	}
	state = m[k];
	if (state.t !== type && !(type === 1 && state.t === 3)) return null;
	if (type === 2) {
		if (!state.d) {
			state.d = true;
			t[k] = [];
		}
		t[k].push(t = Object.create(null));
		state.c[state.i++] = state = {
			t: 1,
			d: false,
			i: 0,
			c: Object.create(null)
		};
	}
	if (state.d) return null;
	state.d = true;
	if (type === 1) t = hasOwn ? t[k] : t[k] = Object.create(null);
	else if (type === 0 && hasOwn) return null;
	return [
		k,
		t,
		state.c
	];
}
function validateTablePeek(ctx, peek, ptr) {
	if (peek === null || ctx.uk === 2) TomlError.x(peek === null ? "trying to redefine an already defined table or value" : "document contains an unsafe property", ctx, ptr);
}
function parse(toml, options = {}) {
	let ctx = {
		s: toml,
		p: 0,
		d: options.maxDepth ?? 1e3,
		bi: options.integersAsBigInt ?? false,
		ld: options.useLegacyDate ?? true,
		uk: options.unsafeKeyBehaviour === "throw" ? 2 : options.unsafeKeyBehaviour === "drop" ? 1 : 0
	};
	let res = Object.create(null);
	let meta = Object.create(null);
	let tmp;
	let skipping = false;
	let tbl = res;
	let m = meta;
	if (toml.charCodeAt(0) === 65279) ctx.p++;
	skipVoid(ctx);
	while (ctx.p < toml.length) {
		if (toml.charCodeAt(ctx.p) === 91) {
			let isTableArray = toml.charCodeAt(++ctx.p) === 91;
			tmp = ctx.p += +isTableArray;
			skipping = false;
			let k = parseKey(ctx, 93);
			if (isTableArray) {
				if (toml.charCodeAt(ctx.p) !== 93) TomlError.x("expected end of table array declaration", ctx);
				ctx.p++;
			}
			let p = peekTable(ctx, k, res, meta, isTableArray ? 2 : 1);
			if (!p) {
				validateTablePeek(ctx, p, tmp);
				skipping = true;
			} else {
				m = p[2];
				tbl = p[1];
			}
		} else {
			tmp = ctx.p;
			let p = peekTable(ctx, parseKey(ctx), tbl, m, 0);
			if (!p && !skipping) validateTablePeek(ctx, p, tmp);
			skipVoid(ctx, true, true);
			let v = extractValue(ctx, void 0);
			if (p && !skipping) p[1][p[0]] = v;
		}
		skipVoid(ctx, true);
		if (ctx.p < toml.length && (tmp = toml.charCodeAt(ctx.p)) !== 10 && (tmp !== 13 || toml.charCodeAt(ctx.p + 1) !== 10)) TomlError.x("each key-value declaration must be followed by an end-of-line", ctx);
		skipVoid(ctx);
	}
	return res;
}
// node_modules/smol-toml/dist/stringify.js
let HAS_WELLFORMED = !!"".isWellFormed;
// node_modules/valibot/dist/index.mjs
let store$4;
const DEFAULT_CONFIG = {
	lang: void 0,
	message: void 0,
	abortEarly: void 0,
	abortPipeEarly: void 0
};
function getGlobalConfig(config$1) {
	if (!config$1 && !store$4) return DEFAULT_CONFIG;
	return {
		lang: config$1?.lang ?? store$4?.lang,
		message: config$1?.message,
		abortEarly: config$1?.abortEarly ?? store$4?.abortEarly,
		abortPipeEarly: config$1?.abortPipeEarly ?? store$4?.abortPipeEarly
	};
}
let store$3;
function getGlobalMessage(lang) {
	return store$3?.get(lang);
}
let store$2;
function getSchemaMessage(lang) {
	return store$2?.get(lang);
}
let store$1;
function getSpecificMessage(reference, lang) {
	return store$1?.get(reference)?.get(lang);
}
function _stringify(input) {
	const type = typeof input;
	if (type === "string") return `"${input}"`;
	if (type === "number" || type === "bigint" || type === "boolean") return `${input}`;
	if (type === "object" || type === "function") return (input && Object.getPrototypeOf(input)?.constructor?.name) ?? "null";
	return type;
}
function _addIssue(context, label, dataset, config$1, other) {
	const input = other && "input" in other ? other.input : dataset.value;
	const expected = other?.expected ?? context.expects ?? null;
	const received = other?.received ?? _stringify(input);
	const issue = {
		kind: context.kind,
		type: context.type,
		input,
		expected,
		received,
		message: `Invalid ${label}: ${expected ? `Expected ${expected} but r` : "R"}eceived ${received}`,
		requirement: context.requirement,
		path: other?.path,
		issues: other?.issues,
		lang: config$1.lang,
		abortEarly: config$1.abortEarly,
		abortPipeEarly: config$1.abortPipeEarly
	};
	const isSchema = context.kind === "schema";
	const message$1 = other?.message ?? context.message ?? getSpecificMessage(context.reference, issue.lang) ?? (isSchema ? getSchemaMessage(issue.lang) : null) ?? config$1.message ?? getGlobalMessage(issue.lang);
	if (message$1 !== void 0) issue.message = typeof message$1 === "function" ? message$1(issue) : message$1;
	if (isSchema) dataset.typed = false;
	if (dataset.issues) dataset.issues.push(issue);
	else dataset.issues = [issue];
}
function _isSameValueZero(value1, value2) {
	return value1 === value2 || Number.isNaN(value1) && Number.isNaN(value2);
}
function _isValidObjectKey(object$1, key) {
	return Object.prototype.hasOwnProperty.call(object$1, key) && key !== "__proto__" && key !== "prototype" && key !== "constructor";
}
function _joinExpects(values$1, separator) {
	const list = [...new Set(values$1)];
	if (list.length > 1) return `(${list.join(` ${separator} `)})`;
	return list[0] ?? "never";
}
function _standardSchema(schema) {
	schema["~standard"] = {
		version: 1,
		vendor: "valibot",
		validate: (value$1) => schema["~run"]({ value: value$1 }, getGlobalConfig())
	};
	return schema;
}
function getDotPath(issue) {
	if (issue.path) {
		let key = "";
		let separator = "";
		for (const item of issue.path) if (typeof item.key === "string" || typeof item.key === "number") {
			key += `${separator}${item.key}`;
			separator = ".";
		} else return null;
		return key;
	}
	return null;
}
function check$2(requirement, message$1) {
	return {
		kind: "validation",
		type: "check",
		reference: check$2,
		async: false,
		expects: null,
		requirement,
		message: message$1,
		"~run"(dataset, config$1) {
			if (dataset.typed && !this.requirement(dataset.value)) _addIssue(this, "input", dataset, config$1);
			return dataset;
		}
	};
}
function nonEmpty(message$1) {
	return {
		kind: "validation",
		type: "non_empty",
		reference: nonEmpty,
		async: false,
		expects: "!0",
		message: message$1,
		"~run"(dataset, config$1) {
			if (dataset.typed && dataset.value.length === 0) _addIssue(this, "length", dataset, config$1, { received: "0" });
			return dataset;
		}
	};
}
function parseJson(config$1, message$1) {
	return {
		kind: "transformation",
		type: "parse_json",
		reference: parseJson,
		config: config$1,
		message: message$1,
		async: false,
		"~run"(dataset, config$2) {
			try {
				dataset.value = JSON.parse(dataset.value, this.config?.reviver);
			} catch (error) {
				if (error instanceof Error) {
					_addIssue(this, "JSON", dataset, config$2, { received: `"${error.message}"` });
					dataset.typed = false;
				} else throw error;
			}
			return dataset;
		}
	};
}
function regex(requirement, message$1) {
	return {
		kind: "validation",
		type: "regex",
		reference: regex,
		async: false,
		expects: `${requirement}`,
		requirement,
		message: message$1,
		"~run"(dataset, config$1) {
			if (dataset.typed && !this.requirement.test(dataset.value)) _addIssue(this, "format", dataset, config$1);
			return dataset;
		}
	};
}
function trim() {
	return {
		kind: "transformation",
		type: "trim",
		reference: trim,
		async: false,
		"~run"(dataset) {
			dataset.value = dataset.value.trim();
			return dataset;
		}
	};
}
function getFallback(schema, dataset, config$1) {
	return typeof schema.fallback === "function" ? schema.fallback(dataset, config$1) : schema.fallback;
}
function getDefault(schema, dataset, config$1) {
	return typeof schema.default === "function" ? schema.default(dataset, config$1) : schema.default;
}
function array(item, message$1) {
	return _standardSchema({
		kind: "schema",
		type: "array",
		reference: array,
		expects: "Array",
		async: false,
		item,
		message: message$1,
		"~run"(dataset, config$1) {
			const input = dataset.value;
			if (Array.isArray(input)) {
				dataset.typed = true;
				dataset.value = [];
				for (let key = 0; key < input.length; key++) {
					const value$1 = input[key];
					const itemDataset = this.item["~run"]({ value: value$1 }, config$1);
					if (itemDataset.issues) {
						const pathItem = {
							type: "array",
							origin: "value",
							input,
							key,
							value: value$1
						};
						for (const issue of itemDataset.issues) {
							if (issue.path) issue.path.unshift(pathItem);
							else issue.path = [pathItem];
							dataset.issues?.push(issue);
						}
						if (!dataset.issues) dataset.issues = itemDataset.issues;
						if (config$1.abortEarly) {
							dataset.typed = false;
							break;
						}
					}
					if (!itemDataset.typed) dataset.typed = false;
					dataset.value.push(itemDataset.value);
				}
			} else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function boolean(message$1) {
	return _standardSchema({
		kind: "schema",
		type: "boolean",
		reference: boolean,
		expects: "boolean",
		async: false,
		message: message$1,
		"~run"(dataset, config$1) {
			if (typeof dataset.value === "boolean") dataset.typed = true;
			else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function literal(literal_, message$1) {
	return _standardSchema({
		kind: "schema",
		type: "literal",
		reference: literal,
		expects: _stringify(literal_),
		async: false,
		literal: literal_,
		message: message$1,
		"~run"(dataset, config$1) {
			if (_isSameValueZero(dataset.value, this.literal)) dataset.typed = true;
			else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function looseObject(entries$1, message$1) {
	return _standardSchema({
		kind: "schema",
		type: "loose_object",
		reference: looseObject,
		expects: "Object",
		async: false,
		entries: entries$1,
		message: message$1,
		"~run"(dataset, config$1) {
			const input = dataset.value;
			if (input && typeof input === "object") {
				dataset.typed = true;
				dataset.value = {};
				for (const key in this.entries) {
					const valueSchema = this.entries[key];
					const isKeyPresent = key in input;
					if (isKeyPresent || (valueSchema.type === "exact_optional" || valueSchema.type === "optional" || valueSchema.type === "nullish") && valueSchema.default !== void 0) {
						const value$1 = isKeyPresent ? input[key] : getDefault(valueSchema);
						const valueDataset = valueSchema["~run"]({ value: value$1 }, config$1);
						if (valueDataset.issues) {
							const pathItem = {
								type: "object",
								origin: "value",
								input,
								key,
								value: value$1
							};
							for (const issue of valueDataset.issues) {
								if (issue.path) issue.path.unshift(pathItem);
								else issue.path = [pathItem];
								dataset.issues?.push(issue);
							}
							if (!dataset.issues) dataset.issues = valueDataset.issues;
							if (config$1.abortEarly) {
								dataset.typed = false;
								break;
							}
						}
						if (!valueDataset.typed) dataset.typed = false;
						dataset.value[key] = valueDataset.value;
					} else if (valueSchema.fallback !== void 0) dataset.value[key] = getFallback(valueSchema);
					else if (valueSchema.type !== "exact_optional" && valueSchema.type !== "optional" && valueSchema.type !== "nullish") {
						_addIssue(this, "key", dataset, config$1, {
							input: void 0,
							expected: `"${key}"`,
							path: [{
								type: "object",
								origin: "key",
								input,
								key,
								value: input[key]
							}]
						});
						if (config$1.abortEarly) break;
					}
				}
				if (!dataset.issues || !config$1.abortEarly) {
					for (const key in input) if (_isValidObjectKey(input, key) && !Object.prototype.hasOwnProperty.call(this.entries, key)) dataset.value[key] = input[key];
				}
			} else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function nullish(wrapped, default_) {
	return _standardSchema({
		kind: "schema",
		type: "nullish",
		reference: nullish,
		expects: `(${wrapped.expects} | null | undefined)`,
		async: false,
		wrapped,
		default: default_,
		"~run"(dataset, config$1) {
			if (dataset.value === null || dataset.value === void 0) {
				if (this.default !== void 0) dataset.value = getDefault(this, dataset, config$1);
				if (dataset.value === null || dataset.value === void 0) {
					dataset.typed = true;
					return dataset;
				}
			}
			return this.wrapped["~run"](dataset, config$1);
		}
	});
}
function number(message$1) {
	return _standardSchema({
		kind: "schema",
		type: "number",
		reference: number,
		expects: "number",
		async: false,
		message: message$1,
		"~run"(dataset, config$1) {
			if (typeof dataset.value === "number" && !isNaN(dataset.value)) dataset.typed = true;
			else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function object(entries$1, message$1) {
	return _standardSchema({
		kind: "schema",
		type: "object",
		reference: object,
		expects: "Object",
		async: false,
		entries: entries$1,
		message: message$1,
		"~run"(dataset, config$1) {
			const input = dataset.value;
			if (input && typeof input === "object") {
				dataset.typed = true;
				dataset.value = {};
				for (const key in this.entries) {
					const valueSchema = this.entries[key];
					const isKeyPresent = key in input;
					if (isKeyPresent || (valueSchema.type === "exact_optional" || valueSchema.type === "optional" || valueSchema.type === "nullish") && valueSchema.default !== void 0) {
						const value$1 = isKeyPresent ? input[key] : getDefault(valueSchema);
						const valueDataset = valueSchema["~run"]({ value: value$1 }, config$1);
						if (valueDataset.issues) {
							const pathItem = {
								type: "object",
								origin: "value",
								input,
								key,
								value: value$1
							};
							for (const issue of valueDataset.issues) {
								if (issue.path) issue.path.unshift(pathItem);
								else issue.path = [pathItem];
								dataset.issues?.push(issue);
							}
							if (!dataset.issues) dataset.issues = valueDataset.issues;
							if (config$1.abortEarly) {
								dataset.typed = false;
								break;
							}
						}
						if (!valueDataset.typed) dataset.typed = false;
						dataset.value[key] = valueDataset.value;
					} else if (valueSchema.fallback !== void 0) dataset.value[key] = getFallback(valueSchema);
					else if (valueSchema.type !== "exact_optional" && valueSchema.type !== "optional" && valueSchema.type !== "nullish") {
						_addIssue(this, "key", dataset, config$1, {
							input: void 0,
							expected: `"${key}"`,
							path: [{
								type: "object",
								origin: "key",
								input,
								key,
								value: input[key]
							}]
						});
						if (config$1.abortEarly) break;
					}
				}
			} else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function optional(wrapped, default_) {
	return _standardSchema({
		kind: "schema",
		type: "optional",
		reference: optional,
		expects: `(${wrapped.expects} | undefined)`,
		async: false,
		wrapped,
		default: default_,
		"~run"(dataset, config$1) {
			if (dataset.value === void 0) {
				if (this.default !== void 0) dataset.value = getDefault(this, dataset, config$1);
				if (dataset.value === void 0) {
					dataset.typed = true;
					return dataset;
				}
			}
			return this.wrapped["~run"](dataset, config$1);
		}
	});
}
function picklist(options, message$1) {
	return _standardSchema({
		kind: "schema",
		type: "picklist",
		reference: picklist,
		expects: _joinExpects(options.map(_stringify), "|"),
		async: false,
		options,
		message: message$1,
		"~run"(dataset, config$1) {
			if (this.options.includes(dataset.value)) dataset.typed = true;
			else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function record(key, value$1, message$1) {
	return _standardSchema({
		kind: "schema",
		type: "record",
		reference: record,
		expects: "Object",
		async: false,
		key,
		value: value$1,
		message: message$1,
		"~run"(dataset, config$1) {
			const input = dataset.value;
			if (input && typeof input === "object") {
				dataset.typed = true;
				dataset.value = {};
				for (const entryKey in input) if (_isValidObjectKey(input, entryKey)) {
					const entryValue = input[entryKey];
					const keyDataset = this.key["~run"]({ value: entryKey }, config$1);
					if (keyDataset.issues) {
						const pathItem = {
							type: "object",
							origin: "key",
							input,
							key: entryKey,
							value: entryValue
						};
						for (const issue of keyDataset.issues) {
							issue.path = [pathItem];
							dataset.issues?.push(issue);
						}
						if (!dataset.issues) dataset.issues = keyDataset.issues;
						if (config$1.abortEarly) {
							dataset.typed = false;
							break;
						}
					}
					const valueDataset = this.value["~run"]({ value: entryValue }, config$1);
					if (valueDataset.issues) {
						const pathItem = {
							type: "object",
							origin: "value",
							input,
							key: entryKey,
							value: entryValue
						};
						for (const issue of valueDataset.issues) {
							if (issue.path) issue.path.unshift(pathItem);
							else issue.path = [pathItem];
							dataset.issues?.push(issue);
						}
						if (!dataset.issues) dataset.issues = valueDataset.issues;
						if (config$1.abortEarly) {
							dataset.typed = false;
							break;
						}
					}
					if (!keyDataset.typed || !valueDataset.typed) dataset.typed = false;
					if (keyDataset.typed) dataset.value[keyDataset.value] = valueDataset.value;
				}
			} else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function string(message$1) {
	return _standardSchema({
		kind: "schema",
		type: "string",
		reference: string,
		expects: "string",
		async: false,
		message: message$1,
		"~run"(dataset, config$1) {
			if (typeof dataset.value === "string") dataset.typed = true;
			else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function unknown() {
	return _standardSchema({
		kind: "schema",
		type: "unknown",
		reference: unknown,
		expects: "unknown",
		async: false,
		"~run"(dataset) {
			dataset.typed = true;
			return dataset;
		}
	});
}
function pipe(...pipe$1) {
	return _standardSchema({
		...pipe$1[0],
		pipe: pipe$1,
		"~run"(dataset, config$1) {
			for (const item of pipe$1) if (item.kind !== "metadata") {
				if (dataset.issues && (item.kind === "schema" || item.kind === "transformation")) {
					dataset.typed = false;
					break;
				}
				if (!dataset.issues || !config$1.abortEarly && !config$1.abortPipeEarly) dataset = item["~run"](dataset, config$1);
			}
			return dataset;
		}
	});
}
function safeParse(schema, input, config$1) {
	const dataset = schema["~run"]({ value: input }, getGlobalConfig(config$1));
	return {
		typed: dataset.typed,
		success: !dataset.issues,
		output: dataset.value,
		issues: dataset.issues
	};
}
// src/core/config.ts
const text = pipe(string("must be a string"), trim(), nonEmpty("must not be empty"));
const listOf = (item) => array(item, "must be a list");
const tableOf = (value, shape) => pipe(unknown(), check$2((given) => !Array.isArray(given), `must be a table from ${shape}`), record(text, value, `must be a table from ${shape}`));
const dotted = (example) => pipe(text, regex(/^[^.]+\.[^.]+$/, `must be an app label, a dot and a name, such as "${example}"`));
const severity = pipe(text, picklist([
	"error",
	"warning",
	"note",
	"off"
], "must be \"error\", \"warning\", \"note\" or \"off\""));
const KEYS = {
	exclude: optional(listOf(text), []),
	apps: optional(tableOf(text, "labels to folders"), {}),
	deployed: optional(listOf(text), []),
	ignore: optional(listOf(text), []),
	"large-tables": optional(listOf(dotted("shop.Product")), []),
	order: optional(listOf(listOf(dotted("shop.0003_change"))), []),
	rules: optional(tableOf(severity, "rules to severities"), {})
};
const CONFIG_KEYS = Object.keys(KEYS);
function configPaths(folder) {
	const here = [joinPath(folder, "oneleaf.toml"), joinPath(folder, "pyproject.toml")];
	return folder ? [...here, ...configPaths(folderOf(folder))] : here;
}
function readConfig(tree, folder) {
	for (const path of configPaths(folder)) {
		const bytes = bytesIfFile(tree, path);
		const table = bytes && oneleafTable(path, bytes);
		if (table !== void 0) return {
			root: folderOf(path),
			path,
			...validate(path, table)
		};
	}
	return {
		root: "",
		...validate("", {})
	};
}
function oneleafTable(path, bytes) {
	const shared = path.endsWith("pyproject.toml");
	const encoding = bytes[0] === 255 ? "utf-16le" : bytes[0] === 254 ? "utf-16be" : "utf-8";
	const source = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
	if (shared && !source.includes("oneleaf")) return void 0;
	try {
		const document = parse(source);
		const nested = safeParse(object({ tool: object({ oneleaf: unknown() }) }), document);
		if (nested.success) return nested.output.tool.oneleaf;
		return shared ? void 0 : document;
	} catch (error) {
		if (!(error instanceof TomlError)) throw error;
		const cause = error.message.split("\n")[0]?.replace(/^Invalid TOML document: /, "");
		throw new UserError(`${path}:${error.line} is not valid TOML: ${cause}.`, "Correct that line and run again.");
	}
}
function validate(path, table) {
	const parsed = safeParse(looseObject(KEYS, "must be a table"), table);
	if (!parsed.success) {
		const [issue] = parsed.issues;
		throw new UserError(`${path}: \`${getDotPath(issue) ?? "tool.oneleaf"}\` ${issue.message}, but is ${issue.received}.`, "Correct the value. docs/configuration.md has an example of each key.");
	}
	const { exclude, apps, deployed, ignore, order, rules, "large-tables": largeTables } = parsed.output;
	rejectUnknown(path, "key", Object.keys(parsed.output), CONFIG_KEYS);
	rejectUnknown(path, "rule", Object.keys(rules), Object.keys(RULES));
	return {
		exclude,
		apps,
		deployed,
		ignore,
		largeTables,
		order,
		rules
	};
}
function rejectUnknown(path, kind, given, valid) {
	const unknown = given.find((name) => !valid.includes(name));
	if (unknown === void 0) return;
	throw new UserError(`${path}: \`${unknown}\` is not a ${kind} of oneleaf.`, `Did you mean \`${(0, import_fastest_levenshtein.closest)(unknown, valid)}\`?`);
}
// src/django/project/labels.ts
const DJANGO_LABELS = new Set([
	"admin",
	"auth",
	"contenttypes",
	"flatpages",
	"redirects",
	"sessions",
	"sites"
]);
function labelFiles(folder) {
	return ["apps.py", "__init__.py"].map((name) => joinPath(folderOf(folder), name));
}
function labelledClasses(file) {
	if (!/\blabel\b/.test(file.text)) return [];
	return [...statementsInScope(file.module.body)].flatMap((statement) => {
		const label = statement.kind === "class" && stringValue(assignedValue(statement.body, "label"));
		return label ? [{
			label,
			name: stringValue(assignedValue(statement.body, "name"))
		}] : [];
	});
}
function declaredLabels(tree, folder) {
	const packageName = baseName(folderOf(folder));
	const declared = labelFiles(folder).flatMap((path) => {
		const bytes = bytesIfFile(tree, path);
		return (bytes ? labelledClasses(PythonFile.of(bytes)) : []).filter(({ label }) => /^[\w\u0080-\uffff]+$/.test(label)).map(({ label, name }) => ({
			label,
			rank: name === void 0 ? 1 : name.split(".").at(-1) === packageName ? 0 : 2
		}));
	});
	const labels = (ranks) => ranks.flatMap((rank) => declared.filter((entry) => entry.rank === rank).map((entry) => entry.label));
	return [
		...labels([0, 1]),
		packageName,
		...labels([2])
	];
}
function chooseLabel(tree, files, declared, heldElsewhere) {
	const votes = new Map();
	for (const { label, name, from } of referencesWithin(tree, files)) {
		if (label === declared[0]) return label;
		const foreign = DJANGO_LABELS.has(label) || heldElsewhere(label, name) || name > from;
		if (declared.includes(label) || !foreign) votes.set(label, (votes.get(label) ?? 0) + 1);
	}
	const [winner] = [...votes].sort((a, b) => b[1] - a[1]);
	return declared.find((label) => votes.has(label)) ?? winner?.[0] ?? declared[0] ?? "";
}
function* referencesWithin(tree, files) {
	const names = new Set(files.map(nameOfFile));
	for (const path of files) {
		const bytes = bytesIfFile(tree, path);
		if (!bytes) continue;
		const { dependencies, replaces } = readHeader(PythonFile.of(bytes));
		const from = nameOfFile(path);
		for (const { label, name } of [...dependencies, ...replaces]) if (name !== from && names.has(name)) yield {
			label,
			name,
			from
		};
	}
}
// src/django/project/marker-files.ts
const MAX_MIGRATION = "max_migration.txt";
const LOCKFILE = "migrations_lockfile.txt";
const BOM = String.raw`(?:\xef\xbb\xbf)?`;
const BLANK = String.raw`(?:[ \t]|\xc2\xa0)*`;
const NAME = String.raw`([^ \t\r\n]+?)`;
const MAX_MIGRATION_CONTENT = new RegExp(String.raw`^(${BOM}(?:${BLANK}[\r\n])*${BLANK})${NAME}(?:[ \t\r\n]|\xc2\xa0)*$`);
const LOCK_LINE = new RegExp(String.raw`^(${BOM}${BLANK}(\w+)${BLANK}:${BLANK})${NAME}${BLANK}$`, "gm");
function isMarkerFile(path) {
	return path.endsWith(".txt") && [MAX_MIGRATION, LOCKFILE].includes(baseName(path)) && !isInstalled(path);
}
function isLockfile(path) {
	return baseName(path) === LOCKFILE;
}
function readMarker(path, bytes, apps) {
	const text = bytes.toString("latin1");
	let [line, counted] = [1, 0];
	const entry = (app, label, start, length) => {
		for (; counted < start; counted++) if (text[counted] === "\n") line++;
		return {
			app,
			label,
			name: bytes.toString("utf8", start, start + length),
			line,
			start,
			end: start + length
		};
	};
	if (isLockfile(path)) return [...text.matchAll(LOCK_LINE)].map(({ index, 1: lead = "", 2: label = "", 3: name = "" }) => {
		const app = nearest(path, apps.all.filter((each) => each.label === label), (each) => each.path);
		return entry(app, label, index + lead.length, name.length);
	});
	const app = apps.all.find((each) => each.path === folderOf(path));
	if (!app) return [];
	const [, lead, name] = text.length < 4096 && !text.includes("\0") && MAX_MIGRATION_CONTENT.exec(text) || [];
	if (lead === void 0 || name === void 0) return [{
		...entry(app, app.label, 0, text.length),
		name: ""
	}];
	return [entry(app, app.label, lead.length, name.length)];
}
function rewriteMarker(path, bytes, apps, nameFor) {
	const chunks = [];
	let offset = 0;
	for (const entry of readMarker(path, bytes, apps)) {
		const name = nameFor(entry);
		if (name === void 0) continue;
		chunks.push(bytes.subarray(offset, entry.start), Buffer.from(entry.name ? name : `${name}\n`));
		offset = entry.end;
	}
	return Buffer.concat([...chunks, bytes.subarray(offset)]);
}
// src/django/project/settings.ts
const SETTINGS_FILE = /(?:settings[^/]*(?:\/[^/]+){0,2}|(?:^|\/)(?:conf|config|configs)\/[^/]+)\.py$/i;
const MODEL_SETTING = /^[ \t]*([A-Z][A-Z\d_]*_MODEL)[ \t]*(?::[^=\n]*)?=[ \t]*["'](\w+\.\w+)["']/gm;
function isSettingsFile(path) {
	return SETTINGS_FILE.test(path);
}
function readSettings(tree, paths) {
	const models = [];
	const modules = [];
	for (const path of paths.toSorted((a, b) => Number(/test/i.test(a)) - Number(/test/i.test(b)))) {
		const bytes = bytesIfFile(tree, path);
		if (!bytes) continue;
		const file = PythonFile.of(bytes);
		for (const [, name = "", model = ""] of [...file.text.matchAll(MODEL_SETTING)].reverse()) models.push({
			path,
			name,
			model
		});
		if (!file.text.includes("MIGRATION_MODULES")) continue;
		for (const node of walk(file.module.body)) for (const [label, value] of moduleEntries(node)) {
			const module = stringValue(value);
			if (label && module) modules.push({
				path,
				label,
				module
			});
		}
	}
	return {
		models,
		modules
	};
}
function isTheSetting(expression) {
	return /(^|\.)MIGRATION_MODULES$/.test(dottedName(expression) ?? "");
}
function moduleEntries(node) {
	if (node.kind === "assign") return node.targets.flatMap((target) => {
		if (target.kind === "subscript" && isTheSetting(target.object)) return [[stringValue(target.indexes[0]), node.value]];
		return isTheSetting(target) ? literalEntries(node.value) : [];
	});
	if (node.kind !== "call") return [];
	if (node.callee.kind === "attribute" && isTheSetting(node.callee.object)) return node.callee.name === "setdefault" ? [[stringValue(node.args[0]), node.args[1]]] : literalEntries(node);
	return node.keywords.flatMap(({ name, value }) => name === "MIGRATION_MODULES" ? literalEntries(value) : []);
}
function literalEntries(value) {
	return [...walk([value])].flatMap((node) => {
		if (node.kind === "dict") return node.entries.map((entry) => [stringValue(entry.key), entry.value]);
		return node.kind === "call" && /(^dict|\.update)$/.test(dottedName(node.callee) ?? "") ? node.keywords.map((keyword) => [keyword.name, keyword.value]) : [];
	});
}
// src/django/project/discovery.ts
const MIGRATION_CLASS = /^class\s+Migration\b/m;
const DJANGO_IMPORT = /^\s*(from|import)\s+django\b/m;
var Discovery = class {
	tree;
	within;
	#packages = new Map();
	#settingsFiles = [];
	#markerFiles = [];
	#settings = once(() => readSettings(this.tree, this.#settingsFiles));
	constructor(tree, within) {
		this.tree = tree;
		this.within = within;
		for (const path of tree.entries.keys()) if (!path.endsWith(".py")) {
			if (isMarkerFile(path)) this.#markerFiles.push(path);
		} else if (isWithin(path, within) && !isInstalled(path)) {
			const folder = folderOf(path);
			if (isMigrationFile(path)) append(this.#packages, folder, path);
			if (!folder.endsWith("migrations") && isSettingsFile(path)) this.#settingsFiles.push(path);
		}
		for (const folder of this.#packages.keys()) if (!tree.entries.has(joinPath(folder, "__init__.py"))) this.#packages.delete(folder);
	}
	likelyFiles() {
		return [
			...this.#settingsFiles,
			...this.#markerFiles,
			...this.filesOf(this.usualFolders())
		];
	}
	furtherFiles(config) {
		return this.filesOf([...this.namedFolders(config).keys()]);
	}
	find(config, excluded) {
		const named = this.namedFolders(config);
		const folders = [...new Set([...named.keys(), ...this.usualFolders()])].filter((folder) => isWithin(folder, config.root) && !excluded(config.root ? folder.slice(config.root.length + 1) : folder)).filter((folder) => named.has(folder) || this.holdsDjangoMigration(folder)).map((path) => ({
			path,
			declared: named.has(path) ? [named.get(path) ?? ""] : declaredLabels(this.tree, path)
		}));
		const apps = folders.map(({ path, declared }) => {
			const heldElsewhere = (label, name) => folders.some((other) => other.declared[0] === label && this.tree.entries.has(pathFor({
				label,
				path: other.path
			}, name)));
			return {
				path,
				label: named.get(path) ?? chooseLabel(this.tree, this.#packages.get(path) ?? [], declared, heldElsewhere)
			};
		});
		const superseded = (app) => !named.has(app.path) && [...named].some(([path, label]) => label === app.label && folderOf(path) === folderOf(app.path) && !/test/i.test(baseName(path)));
		return {
			apps: apps.filter((app) => !superseded(app)).sort(compareApps),
			settings: this.#settings().models
		};
	}
	usualFolders() {
		return [...this.#packages.keys()].filter((folder) => baseName(folder) === "migrations");
	}
	filesOf(folders) {
		return folders.flatMap((folder) => (this.#packages.get(folder) ?? []).concat(labelFiles(folder)));
	}
	namedFolders(config) {
		const named = new Map();
		for (const { path, label, module } of this.#settings().modules) {
			const suffix = `/${module.replaceAll(".", "/")}`;
			const folder = nearest(path, [...this.#packages.keys()].filter((folder) => `/${folder}`.endsWith(suffix)), (match) => match);
			if (folder !== void 0 && !named.has(folder)) named.set(folder, label);
		}
		for (const [label, given] of Object.entries(config.apps)) {
			const folder = joinPath(config.root, given.replaceAll("\\", "/").replace(/^\.?\/|\/$/g, ""));
			if (this.#packages.has(folder)) named.set(folder, label);
			else if (isWithin(folder, this.within) && !this.tree.entries.has(joinPath(folder, "__init__.py"))) throw new UserError(`${config.path}: \`apps\` gives \`${given}\` for \`${label}\`, but that folder has no __init__.py.`, "Name the app's migrations folder, relative to the configuration file.");
		}
		return named;
	}
	holdsDjangoMigration(folder) {
		return (this.#packages.get(folder) ?? []).some((path) => {
			const text = bytesIfFile(this.tree, path)?.toString("latin1").replace(/^\xef\xbb\xbf/, "") ?? "";
			return MIGRATION_CLASS.test(text) && DJANGO_IMPORT.test(text);
		});
	}
};
// src/django/project/apps.ts
var Apps = class {
	all;
	#byLabel;
	#settings;
	#resolved = new Map();
	constructor(all, settings = []) {
		this.all = all;
		this.#byLabel = groupBy(all, (app) => app.label);
		this.#settings = groupBy(settings, (setting) => setting.name);
	}
	resolve(label, from) {
		if (label === from.label) return from;
		const candidates = this.#byLabel.get(label);
		if (!candidates || candidates.length === 1) return candidates?.[0];
		return remember(remember(this.#resolved, from, () => new Map()), label, () => nearest(from.path, candidates, (app) => app.path));
	}
	hasPackage(folder) {
		return this.all.some(({ path }) => folderOf(path) === folder);
	}
	modelOfSetting(name, from) {
		return nearest(from.path, this.#settings.get(name) ?? [], ({ path }) => path)?.model ?? (name === "AUTH_USER_MODEL" ? "auth.User" : void 0);
	}
	labelOfSwappable({ setting, label }, from) {
		return setting && this.modelOfSetting(setting, from)?.split(".")[0] || label;
	}
};
// src/django/project/project.ts
const NO_BYTES = Buffer.alloc(0);
var Project = class {
	apps;
	#byFolder;
	#read = new Map();
	constructor(apps, settings, moved = new Map()) {
		const live = apps.filter((app) => !moved.has(app.path));
		this.apps = new Apps(live, settings);
		this.#byFolder = new Map([...live.map((app) => [app.path, app]), ...moved]);
	}
	appOf(path) {
		const app = this.#byFolder.get(folderOf(path));
		return app && isMigrationFile(path) ? app : void 0;
	}
	migrationsIn(tree) {
		const migrations = [];
		for (const path of tree.entries.keys()) {
			const app = this.appOf(path);
			if (app) migrations.push(this.migration(app, path, bytesIfFile(tree, path)));
		}
		return migrations;
	}
	migration(app, path, bytes) {
		const known = this.#read.get(path)?.find(({ file }) => file.bytes === (bytes ?? NO_BYTES));
		if (known) return known;
		const read = readMigration(app, path, bytes ?? NO_BYTES);
		const migration = bytes ? read : {
			...read,
			unreadable: {
				cause: "is a symbolic link, which is never followed",
				line: 1
			}
		};
		append(this.#read, path, migration);
		return migration;
	}
};
// src/load/project.ts
function likelyProjectFiles(tree, scope) {
	return configPaths(scope.folder).concat(discoveryIn(tree, scope).likelyFiles());
}
async function loadProject(repository, tree, scope) {
	await Promise.all([repository.objects.load([tree], likelyProjectFiles(tree, scope)), loadParser()]);
	const config = readConfig(tree, scope.folder);
	const { apps, settings } = await findApps(repository, discoveryIn(tree, scope), config, [tree]);
	return {
		config,
		project: new Project(apps, settings)
	};
}
async function loadMergedProject({ repository, scope }, { trees, changedPaths, changedOnBase }) {
	const searched = repository.objects.treeOf(withRemovedFiles(trees, changedPaths, changedOnBase));
	const everySide = [searched, ...Object.values(trees)];
	const paths = likelyProjectFiles(searched, scope).concat(changedPaths.filter((path) => path.endsWith(".py")));
	await Promise.all([repository.objects.load(everySide, paths), loadParser()]);
	const config = mergedConfig(trees, scope);
	const { apps, settings } = await findApps(repository, discoveryIn(searched, scope), config, everySide);
	return {
		config,
		project: new Project(apps, settings, movedApps(apps, trees))
	};
}
function discoveryIn(tree, { folder, confined }) {
	return new Discovery(tree, confined ? folder : "");
}
async function findApps({ objects }, discovery, config, trees) {
	await objects.load(trees, discovery.furtherFiles(config));
	return discovery.find(config, excludedBy(config));
}
function withRemovedFiles({ mergeBase, base, merged }, changedPaths, changedOnBase) {
	const entries = new Overlay(merged.entries);
	const packages = changedOnBase.filter((path) => path.endsWith("migrations/__init__.py"));
	for (const path of [...changedPaths, ...packages]) {
		const removed = entries.has(path) ? void 0 : base.entries.get(path) ?? mergeBase.entries.get(path);
		if (removed && path.endsWith(".py")) entries.set(path, removed);
	}
	return entries;
}
function mergedConfig({ base, merged }, { folder }) {
	const config = readConfig(merged, folder);
	return {
		...config,
		deployed: unique([...config.deployed, ...validConfig(base, folder)?.deployed ?? []])
	};
}
function validConfig(tree, folder) {
	try {
		return readConfig(tree, folder);
	} catch (error) {
		if (error instanceof UserError) return void 0;
		throw error;
	}
}
// src/branch/trees.ts
function mergeTrees(mergeBase, base, head) {
	const merge = {
		entries: new Overlay(base.entries),
		changedPaths: [],
		changedByBoth: []
	};
	for (const path of Overlay.pathsThatMayDiffer([mergeBase.entries, head.entries])) {
		const ours = head.entries.get(path);
		const original = mergeBase.entries.get(path);
		const theirs = base.entries.get(path);
		if (sameEntry(ours, original) || sameEntry(ours, theirs)) continue;
		merge.changedPaths.push(path);
		if (!sameEntry(theirs, original)) merge.changedByBoth.push(path);
		merge.entries.set(path, ours);
	}
	merge.changedPaths.sort();
	return merge;
}
function uniteMergeBases(mergeBases, base, head) {
	const united = new Map();
	for (const { entries } of mergeBases) for (const path of entries.keys()) {
		const [known, entry] = [united.get(path), entries.get(path)];
		const kept = (version) => [head, base].some((side) => sameEntry(version, side.entries.get(path)));
		if (entry && (!known || !kept(known) && kept(entry))) united.set(path, entry);
	}
	return united;
}
// src/load/conflicted-files.ts
async function readConflictedFiles({ objects }, mergeBase, commit, workTree) {
	const { tree } = workTree;
	const files = await readUnmergedFiles(objects, commit, workTree);
	if (files.length === 0) return {
		mergeBase,
		head: tree,
		resolvablePaths: new Set()
	};
	await loadParser();
	const mixed = files.filter(({ path }) => {
		const text = bytesIfFile(tree, path)?.toString("latin1") ?? "";
		return /^<{7,} /m.test(text) && (isMarkerFile(path) || MIGRATION_CLASS.test(text));
	});
	const chooser = new VersionChooser(objects, mergeBase, workTree);
	for (const file of mixed) chooser.chooseForConflictMarkers(file);
	for (const file of files.filter(({ ours, theirs }) => !ours && !theirs)) chooser.chooseForOldName(file, mixed);
	return chooser.result();
}
async function readUnmergedFiles(objects, commit, { tree, unmerged, incoming }) {
	const candidates = [...unmerged].filter(([path]) => isMarkerFile(path) || path.endsWith(".py"));
	if (candidates.length === 0) return [];
	const [ourTree, theirTree] = await Promise.all([objects.tree(commit), incoming ? objects.tree(incoming) : void 0]);
	const version = (path, staged, side) => staged && {
		path,
		entry: side?.entries.get(path) ?? staged,
		tree: side
	};
	const files = candidates.map(([path, { original, ours, theirs }]) => ({
		path,
		original,
		ours: version(path, ours, ourTree),
		theirs: version(path, theirs, theirTree)
	}));
	await objects.loadIds(files.flatMap(({ path, original, ours, theirs }) => [
		tree.entries.get(path),
		original,
		ours?.entry,
		theirs?.entry
	].flatMap((entry) => entry && entry.mode !== "120000" ? [entry.id] : [])));
	return files;
}
var VersionChooser = class {
	objects;
	mergeBase;
	workTree;
	#mergeBaseEntries;
	#headEntries;
	#chosen = new Set();
	constructor(objects, mergeBase, workTree) {
		this.objects = objects;
		this.mergeBase = mergeBase;
		this.workTree = workTree;
		this.#mergeBaseEntries = new Overlay(mergeBase.entries);
		this.#headEntries = new Overlay(workTree.tree.entries);
	}
	chooseForConflictMarkers({ path, original, ours, theirs }) {
		const onBase = this.mergeBase.entries.get(path);
		const [oursIsBase, theirsIsBase] = [sameEntry(ours?.entry, onBase), sameEntry(theirs?.entry, onBase)];
		if (!ours || !theirs) {
			if (!original || isMarkerFile(path)) this.choose(path, (ours ?? theirs)?.entry);
		} else if (isMarkerFile(path) || !original && (oursIsBase || theirsIsBase)) {
			const theirsIsTheBranch = oursIsBase || this.workTree.operation === "rebase" && !theirsIsBase;
			this.choose(path, (theirsIsTheBranch ? theirs : ours).entry);
			this.#mergeBaseEntries.set(path, original);
		} else if (original && !onBase) {
			const discarded = this.onlyRenumbered(original, [ours, theirs]);
			if (discarded) this.choose(path, (discarded === ours ? theirs : ours).entry);
		}
	}
	chooseForOldName({ path, original }, mixed) {
		const onDisk = this.workTree.tree.entries;
		if (!original || onDisk.has(path)) return;
		const copies = mixed.filter((each) => this.#chosen.has(each.path) && !(each.ours && each.theirs) && sameButForNumber(each.path, path)).sort((a, b) => Number(!a.ours) - Number(!b.ours)).flatMap(({ ours, theirs }) => ours ?? theirs ?? []);
		if (copies.length < 2 || copies.some((copy) => this.mergeBase.entries.has(copy.path))) {
			this.choose(path, void 0);
			return;
		}
		const discarded = copies.length === 2 ? this.onlyRenumbered(original, copies) : void 0;
		if (discarded) {
			for (const gone of [path, discarded.path]) this.choose(gone, void 0);
			return;
		}
		for (const copy of copies) {
			this.#headEntries.set(copy.path, onDisk.get(copy.path));
			this.#chosen.delete(copy.path);
		}
	}
	result() {
		const [mergeBase, head] = [this.objects.treeOf(this.#mergeBaseEntries), this.objects.treeOf(this.#headEntries)];
		return {
			mergeBase,
			head,
			resolvablePaths: this.#chosen
		};
	}
	choose(path, entry) {
		this.#headEntries.set(path, entry);
		this.#chosen.add(path);
	}
	onlyRenumbered(original, versions) {
		const before = this.objects.blob(original.id);
		return versions.find((each) => isRenumbering(before, this.objects.blob(each.entry.id), each));
	}
};
function sameButForNumber(a, b) {
	return folderOf(a) === folderOf(b) && withoutNumber(baseName(a)) === withoutNumber(baseName(b));
}
function isRenumbering(before, after, { path, tree }) {
	if (!before || !after) return false;
	const file = PythonFile.of(after);
	const oldSites = parseHeader(PythonFile.of(before)).sites;
	const undone = parseHeader(file).sites.flatMap(({ literal }, index) => {
		const old = oldSites[index]?.literal.value ?? literal.value;
		const inApp = tree?.entries.has(joinPath(folderOf(path), `${literal.value}.py`));
		return old !== literal.value && (inApp || withoutNumber(old) === withoutNumber(literal.value)) ? file.setString(literal, old) : [];
	});
	return file.edited(undone).equals(before);
}
// src/load/trees.ts
async function loadTrees(request) {
	const { hasBase, resolvablePaths, ...sides } = await loadSides(request);
	const { entries, changedPaths, changedByBoth } = mergeTrees(sides.mergeBase, sides.base, sides.head);
	const changedOnBase = mergeTrees(sides.mergeBase, sides.mergeBase, sides.base).changedPaths;
	const merged = await withGitsMerges(request, sides, entries, changedByBoth);
	return {
		trees: {
			...sides,
			merged: request.repository.objects.treeOf(merged)
		},
		changedPaths,
		changedOnBase,
		changedByBoth,
		hasBase,
		resolvablePaths
	};
}
async function loadSides({ repository, base, head: { commit, workTree } }) {
	const { objects } = repository;
	const heads = workTree?.operation === "merge" && workTree.incoming ? [commit, workTree.incoming] : [commit];
	const listed = workTree ? commit : base.commit;
	const [mergeBases, listedTree] = await Promise.all([repository.mergeBases(base, heads), objects.tree(listed)]);
	const [baseTree = listedTree, committed = listedTree, ...candidates] = await objects.treesNear(listed, [
		base.commit,
		commit,
		...mergeBases
	]);
	const head = workTree?.tree ?? committed;
	const mergeBase = candidates.length === 1 && candidates[0] ? candidates[0] : objects.treeOf(uniteMergeBases(candidates, baseTree, head));
	return {
		...workTree ? await readConflictedFiles(repository, mergeBase, commit, workTree) : {
			mergeBase,
			head,
			resolvablePaths: new Set()
		},
		base: baseTree,
		hasBase: mergeBases.includes(base.commit)
	};
}
async function withGitsMerges({ repository, base, head, scope }, sides, entries, changedByBoth) {
	const edited = changedByBoth.filter((path) => sides.mergeBase.entries.has(path) && sides.head.entries.has(path) && !isMarkerFile(path) && !head.workTree?.dirty.has(path));
	if (edited.length === 0) return entries;
	const projectFiles = new Set(likelyProjectFiles(repository.objects.treeOf(entries), scope));
	const paths = edited.filter((path) => projectFiles.has(path));
	if (paths.length === 0) return entries;
	const { tree, conflicts } = await repository.merge(head.commit, base.commit);
	const byGit = await repository.objects.tree(tree);
	const merged = new Overlay(entries);
	for (const path of paths) if (!conflicts.includes(path) && byGit.entries.has(path)) merged.set(path, byGit.entries.get(path));
	return merged;
}
// src/load/comparison.ts
async function loadComparison(request) {
	const [compared] = await Promise.all([loadTrees(request), loadParser()]);
	const { config, project } = await loadMergedProject(request, compared);
	await loadChangedText(request, compared, project);
	const sides = separateSides(request.base.name, project, compared.trees, compared.changedPaths);
	const mergedGraph = new MergedGraph(sides, await loadHistory(request, sides));
	return {
		...request,
		...compared,
		config,
		project,
		mergedGraph
	};
}
async function loadChangedText({ repository }, { trees, changedPaths }, project) {
	if (!changedPaths.some((path) => project.appOf(path))) return;
	await repository.objects.load([
		trees.mergeBase,
		trees.base,
		trees.head
	], changedPaths.filter(mayBeText));
}
async function loadHistory({ repository, base, head }, sides) {
	const folders = appsNeedingHistory(sides).map((app) => app.path);
	if (folders.length === 0) return [];
	const earlier = head.workTree ? ["ORIG_HEAD", ...head.workTree.incoming ? [head.workTree.incoming] : []] : [];
	const ofMigrations = (await fileHistory(repository, [
		head.commit,
		base.commit,
		...earlier
	], folders)).filter(({ path }) => sides.project.appOf(path));
	await repository.objects.loadIds(ofMigrations.map(({ id }) => id));
	return ofMigrations.flatMap(({ commit, kind, path, id }) => {
		const app = sides.project.appOf(path);
		return app ? [{
			commit,
			kind,
			migration: sides.project.migration(app, path, repository.objects.blob(id))
		}] : [];
	});
}
// src/load/deployed.ts
async function loadDeployedPaths(comparison) {
	const { repository, config, mergedGraph, trees, base, head } = comparison;
	const paths = mergedGraph.sides.own.map(({ path }) => path);
	const isDeployed = deployedBy(config);
	const shared = head.branch !== "" && (isDeployed(head.branch) || await head.isShared());
	const isLocalBase = shared && repository.remote === void 0 && head.branch === await repository.branchName(base.name);
	if (shared && !isLocalBase) return new Set(paths);
	if (config.deployed.length === 0) return new Set();
	const versions = await versionsAt(repository, (await repository.commitsOfRefs(isDeployed)).filter((commit) => !isLocalBase || commit !== head.commit), paths);
	return new Set(paths.filter((path) => {
		const deployed = versions.get(path) ?? new Set();
		return trees.base.entries.has(path) ? deployed.has(trees.head.entries.get(path)?.id ?? "") : deployed.size > 0;
	}));
}
// src/checks/graph/diagnosis.ts
function diagnose(mergedGraph, deployed, isWanted) {
	const { blocking, remarks, brokenApps } = findFaults(mergedGraph);
	const own = groupBy(ownInDependencyOrder(mergedGraph), (migration) => migration.app);
	const orphaned = new Set(mergedGraph.outdatedReferences.filter(({ app, from }) => app === from.app).map(({ app }) => app));
	const conflicts = [...own].filter(([app]) => !brokenApps.has(app)).map(([app, migrations]) => findConflict(mergedGraph, app, migrations, deployed)).filter(({ app, findings }) => orphaned.has(app) || findings.some(isWanted));
	return {
		conflicts,
		reasons: [...conflicts.flatMap((conflict) => conflict.findings), ...mergedGraph.outdatedReferences.map((orphan) => outdatedReference(orphan, rebaseHelp(mergedGraph.sides.baseName)))],
		obstacles: [...blocking, ...unfixableConflicts(mergedGraph, own, brokenApps, deployed)],
		remarks: [...remarks, ...conflictsOnBase(mergedGraph, brokenApps)],
		brokenApps
	};
}
function ownInDependencyOrder({ own, graph }) {
	const mine = new Set(own);
	const unnumbered = ({ app, name }) => keyOf({
		app,
		name: withoutNumber(name)
	});
	const followed = new Set(own.flatMap((each) => graph.parentsInApp(each).filter((parent) => !mine.has(parent))).map(unnumbered));
	const wasRenamed = (migration) => Number(followed.has(unnumbered(migration)));
	return postOrder(own.toSorted((a, b) => wasRenamed(b) - wasRenamed(a) || compareMigrations(a, b)), (node) => graph.parents(node).toReversed()).filter((migration) => mine.has(migration));
}
function conflictsOnBase({ graph, sides }, unsound) {
	return sides.project.apps.all.flatMap((app) => {
		const leaves = sides.base.leaves(app);
		const last = leaves.at(-1);
		if (!last || leaves.length < 2 || unsound.has(app) || graph.leaves(app).length < 2) return [];
		const message = `${quoted(app.label)} has ${leaves.length} leaves, ${leafList(leaves)}, so \`migrate\` refuses to run.`;
		return [baseConflict({
			...placeOf$3(last),
			message
		}, sides.baseName)];
	});
}
function unfixableConflicts(mergedGraph, own, unsound, deployed) {
	const { graph, sides } = mergedGraph;
	const splitByEdits = unique(sides.changed.map(({ before }) => before.app)).filter((app) => !own.has(app) && !unsound.has(app) && graph.leaves(app).length > Math.max(1, sides.base.leaves(app).length)).map((app) => multipleLeaves(mergedGraph, app, graph, [], "This branch's changes to merged migrations cause the second leaf. Undo them."));
	const deployedOrphans = mergedGraph.outdatedReferences.filter(({ from, how }) => deployed.has(from.path) && how !== "squashed").map((orphan) => outdatedReference(orphan, "This migration may be deployed, so its parents must stay. Restore the parent under its old name, and add a merge migration."));
	const leftInOldFolder = sides.kept.filter(({ app, name, path }) => !sides.trees.mergeBase.entries.has(path) && path !== pathFor(app, name)).map((migration) => finding("git-conflict", placeOf$3(migration), `${quoted(sides.baseName)} added ${quoted(fullName(migration))} to a folder that this branch moves, so Django will not find it.`, `Merge ${quoted(sides.baseName)}, move the file to ${quoted(migration.app.path)}, then run \`oneleaf rebase\`.`));
	return [
		...splitByEdits,
		...deployedOrphans,
		...leftInOldFolder
	];
}
// src/rebase/arrange.ts
function arrange(mergedGraph, conflict, deployed) {
	const { graph, partWay, sides } = mergedGraph;
	const { app, own, immovable } = conflict;
	const isDeployed = (migration) => deployed.has(migration.path);
	const stuck = own.find((migration) => isDeployed(migration) && sharesName(migration) && !copyOfSameName(mergedGraph, migration));
	if (stuck) return deployedNameCollision(stuck, sides.baseName);
	const dropped = new Map();
	for (const migration of own) {
		const copy = isDeployed(migration) ? copyOfSameName(mergedGraph, migration) : mergedGraph.copyOnBase(migration);
		if (!copy) continue;
		const successors = [graph.file(app, copy.name) ?? graph.nodeFor(app, copy.name) ?? copy, ...graph.parentsInApp(migration)];
		dropped.set(migration, {
			reason: `${quoted(sides.baseName)} has it as ${quoted(copy.name)}`,
			successors
		});
	}
	const remaining = own.filter((migration) => !dropped.has(migration));
	const movable = new Set(remaining.filter((migration) => !immovable.has(migration)));
	const fixedLeaves = (view) => leavesWithout(view, app, (node) => movable.has(node) || dropped.has(node));
	const leaves = fixedLeaves(graph);
	const squash = remaining.find(isSquash);
	const isOutdated = leaves.length > 1 || fixedLeaves(partWay).length > 1 || remaining.some((each) => immovable.has(each) && sharesName(each));
	if (squash && isOutdated) return outdatedSquash(squash, sides.baseName);
	const names = new NameAllocator(graph, app, (file) => !dropped.has(file) && !movable.has(file));
	if (leaves.length > 1 || [...movable].some(isDeployed)) {
		const reason = remaining.some(isDeployed) ? "the branch's migrations may be deployed, so they keep their names" : `the app already has several leaves on ${quoted(sides.baseName)}`;
		const mayMove = (migration) => movable.has(migration) && !isDeployed(migration);
		return addMergeMigration(mergedGraph, {
			app,
			placed: renameCollisions(graph, app, remaining, mayMove, dropped),
			dropped
		}, reason);
	}
	const [leaf] = leaves;
	const placed = new Map();
	let follows = leaf?.name;
	let number = leaf ? numberReached(leaf, graph) : 0;
	for (const migration of movable) {
		if (isEmptyMerge(migration)) {
			const successors = [...leaves, ...graph.parentsInApp(migration)];
			dropped.set(migration, {
				reason: "nothing is left to merge",
				successors
			});
			continue;
		}
		const name = firstNumber(migration.name) === void 0 && !sharesName(migration) ? migration.name : names.after(number, (next) => withNumber(fileName(migration), next));
		placed.set(migration, {
			name,
			follows
		});
		number = firstNumber(name) ?? number;
		follows = name;
	}
	return {
		app,
		placed,
		dropped
	};
}
function copyOfSameName(mergedGraph, migration) {
	const copy = mergedGraph.copyOnBase(migration);
	return copy?.name === fileName(migration) ? copy : void 0;
}
function leavesWithout(graph, app, leftOut) {
	const inApp = graph.nodesOf(app).filter((node) => !leftOut(node));
	const earlier = reachable(inApp.flatMap((node) => graph.parentsInApp(node)), (node) => graph.parentsInApp(node));
	return inApp.filter((node) => !earlier.has(node));
}
function renameCollisions(graph, app, own, mayMove, dropped) {
	const moving = reachable(own.filter(sharesName), (node) => graph.children(node).filter(mayMove));
	const names = new NameAllocator(graph, app, (file) => !dropped.has(file) && !moving.has(file));
	const placed = new Map();
	let number = 0;
	for (const migration of own.filter((each) => moving.has(each))) {
		if (firstNumber(migration.name) === void 0 && !sharesName(migration)) continue;
		const before = Math.max(number, ...graph.parentsInApp(migration).map((parent) => numberReached(parent, graph)));
		const name = names.after(before, (next) => withNumber(fileName(migration), next));
		placed.set(migration, { name });
		number = firstNumber(name) ?? number;
	}
	return placed;
}
function addMergeMigration(mergedGraph, { app, placed, dropped }, reason) {
	const { graph, partWay } = mergedGraph;
	const names = new NameAllocator(graph, app, (file) => !dropped.has(file) && !placed.has(file));
	const noLongerLeaves = new Set([...dropped].flatMap(([copy, { successors }]) => graph.children(copy).some((child) => child.app === app && !dropped.has(child)) ? successors.slice(0, 1) : []));
	const leavesIn = (view) => leavesWithout(view, app, (node) => dropped.has(node)).filter((leaf) => !noLongerLeaves.has(leaf));
	const leaves = unique([...leavesIn(graph), ...leavesIn(partWay).flatMap(({ name }) => graph.nodeFor(app, name) ?? [])]);
	if (leaves.length < 2) return {
		app,
		placed,
		dropped
	};
	const parents = leaves.map((leaf) => placed.get(leaf)?.name ?? leaf.name).sort();
	const highest = Math.max(...leaves.filter((leaf) => !placed.has(leaf)).map((leaf) => numberReached(leaf, graph)), ...parents.map((name) => firstNumber(name) ?? 0));
	const joinedNames = parents.join("_");
	const suffix = joinedNames.length > 47 || !/^\w+$/.test(joinedNames) ? "merge" : `merge_${joinedNames}`;
	const width = Math.max(4, ...parents.map((name) => /^\d*/.exec(name)?.[0].length ?? 0));
	return {
		app,
		placed,
		dropped,
		merge: {
			name: names.after(highest, (next) => `${String(next).padStart(width, "0")}_${suffix}`),
			parents,
			reason
		}
	};
}
var NameAllocator = class {
	#taken;
	#replaced;
	constructor(graph, app, stays) {
		this.#taken = new TakenNumbers(graph.files.filter((file) => file.app === app && stays(file)).map(({ name }) => name));
		this.#replaced = new Set(graph.files.flatMap((file) => file.replaces.filter(({ label }) => graph.apps.resolve(label, file.app) === app).map(({ name }) => name)));
	}
	after(previous, nameWith) {
		let number = previous + 1;
		while (this.#replaced.has(nameWith(number)) || this.#taken.holders(number).length > 0) number++;
		this.#taken.add(nameWith(number));
		return nameWith(number);
	}
};
function deployedNameCollision(migration, baseName) {
	return finding("duplicate-number", placeOf$3(migration), `${quoted(`${migration.app.label}.${fileName(migration)}`)} may be deployed and so cannot be renamed, but ${quoted(baseName)} has a different migration of that name.`, "A database records only the name, so each would skip the other's migration. Rename one of the two, and correct `django_migrations` in every database that applied it.");
}
function outdatedSquash(squash, baseName) {
	return finding("multiple-leaves", {
		path: squash.path,
		line: placeOf$3(squash).line
	}, `The squash ${quoted(fullName(squash))} conflicts with migrations that ${quoted(baseName)} has gained. A squash replaces fixed names, so it cannot be renumbered.`, `Delete the squash and restore any originals that it removed, merge ${quoted(baseName)}, run \`oneleaf rebase\`, then squash again.`);
}
// src/rebase/diagram.ts
function describeApp(mergedGraph, app, conflict, result) {
	const view = conflict?.forkedIn ?? mergedGraph.graph;
	const own = new Set((conflict?.own ?? []).filter((migration) => view.isInUse(migration)));
	const knownToBranch = reachable(own, (node) => view.parentsInApp(node));
	const newOnBase = (graph) => graph.nodesOf(app).filter((node) => !knownToBranch.has(node) && own.size > 0);
	const before = diagramOf(view, own, newOnBase(view), fileName);
	const moves = result?.arrangement ? movesOf(mergedGraph, result.arrangement, result) : [];
	const first = conflict?.own.find((migration) => moves.some(({ from }) => from === fileName(migration)));
	const rollbackTo = (first && readHeader(first.file).dependencies.findLast(({ label }) => label === app.label))?.name ?? "zero";
	if (!result?.arrangement) return {
		label: app.label,
		path: app.path,
		moves,
		rollbackTo,
		before,
		after: []
	};
	const placed = new Set([...[...own].flatMap((node) => result.becomes.get(node) ?? []), ...result.created.filter((node) => node.app === app)]);
	const after = diagramOf(result.graph, placed, newOnBase(result.graph).filter((node) => !placed.has(node)), ({ name }) => name);
	return {
		label: app.label,
		path: app.path,
		moves,
		rollbackTo,
		before,
		after
	};
}
function diagramOf(graph, branch, base, nameOf) {
	const sides = new Set([...base, ...branch]);
	const parentsOf = (node) => sides.has(node) ? graph.parentsInApp(node) : [];
	const order = postOrder(sides, parentsOf);
	const indexes = new Map(order.map((node, index) => [node, index]));
	return order.map((node) => ({
		name: nameOf(node),
		side: branch.has(node) ? "branch" : sides.has(node) ? "base" : "shared",
		parents: parentsOf(node).flatMap((parent) => indexes.get(parent) ?? [])
	}));
}
function movesOf(mergedGraph, { app, placed, dropped, merge }, { becomes }) {
	const parentsOf = (migration) => (migration?.dependencies ?? []).filter(({ label }) => label === app.label).map(({ name }) => name);
	const moves = [...dropped].map(([migration, { reason }]) => ({
		from: fileName(migration),
		to: null,
		follows: [],
		reason
	}));
	for (const [migration, { name }] of placed) {
		const follows = parentsOf(becomes.get(migration));
		if (!(name === fileName(migration) && follows.join("/") === parentsOf(mergedGraph.asWritten(migration)).join("/"))) moves.push({
			from: fileName(migration),
			to: name,
			follows
		});
	}
	if (merge) moves.push({
		from: null,
		to: merge.name,
		follows: merge.parents,
		reason: merge.reason
	});
	return moves;
}
// src/rebase/marker-plan.ts
function planMarkers(sides, result, unmerged) {
	const { trees, baseName, project } = sides;
	const { apps } = project;
	const touched = new Set([...sides.own, ...sides.changed.map(({ before }) => before)].map(({ app }) => app));
	const plan = {
		changes: [],
		merged: new Map(),
		stale: [],
		warnings: []
	};
	for (const path of trees.merged.entries.keys()) {
		if (!isMarkerFile(path) || !bytesIfFile(trees.merged, path)) continue;
		const [mergeBase, base, head] = [
			trees.mergeBase,
			trees.base,
			trees.head
		].map((tree) => bytesIfFile(tree, path));
		const merged = mergeMarker(path, apps, mergeBase, base, head);
		const current = merged ?? head ?? base;
		if (!current) continue;
		if (isLockfile(path) && current.includes(0)) plan.warnings.push(unreadableLockfile(path));
		const leaves = new Map();
		for (const entry of readMarker(path, current, apps)) {
			const [leaf, second] = entry.app ? result.leaves(entry.app) : [];
			if (!entry.app || !leaf || second) continue;
			const named = (bytes) => nameIn(path, bytes, apps, entry.label);
			const inConflict = unmerged.has(path) && named(base) !== named(head);
			if (entry.name === leaf.name && !inConflict) continue;
			const says = entry.name ? `names ${quoted(entry.name)}` : "does not hold one name";
			const message = `${quoted(path)} ${inConflict ? "has a merge conflict" : says}, but once merged the leaf of ${quoted(entry.label)} must be ${quoted(leaf.name)}.`;
			const found = finding("stale-marker", {
				path,
				line: entry.line
			}, message, rebaseHelp(baseName));
			if (touched.has(entry.app) || named(base) !== entry.name) {
				leaves.set(entry.label, leaf.name);
				plan.stale.push({
					app: entry.app,
					finding: found
				});
			} else plan.warnings.push(baseConflict(found, baseName));
		}
		const corrected = (bytes) => rewriteMarker(path, bytes, apps, ({ label }) => leaves.get(label));
		if (merged) plan.merged.set(path, corrected(merged));
		if (leaves.size === 0) continue;
		const after = corrected(head && [...leaves.keys()].every((label) => nameIn(path, head, apps, label) !== void 0) ? head : current);
		plan.changes.push(head ? {
			kind: "edit",
			path,
			before: head,
			after
		} : {
			kind: "create",
			path,
			after
		});
	}
	return plan;
}
function unreadableLockfile(path) {
	const message = `${quoted(path)} is UTF-16 or binary, so it was not checked, and a rebase will not update it.`;
	return {
		...finding("stale-marker", {
			path,
			line: 1
		}, message, "Save it as UTF-8."),
		severity: "warning"
	};
}
function nameIn(path, bytes, apps, label) {
	return bytes && readMarker(path, bytes, apps).find((entry) => entry.label === label)?.name;
}
function mergeMarker(path, apps, mergeBase, base, head) {
	const same = (a, b) => a && b ? a.equals(b) : a === b;
	if (same(head, mergeBase)) return base;
	if (same(base, mergeBase) || same(base, head)) return head;
	if (!base || !head) return void 0;
	if (!isLockfile(path)) return head;
	const entries = (bytes) => bytes ? readMarker(path, bytes, apps) : [];
	const [mergeBaseNames, baseNames, headNames] = [
		mergeBase,
		base,
		head
	].map((bytes) => new Map(entries(bytes).map(({ label, name }) => [label, name])));
	const nameFor = (label) => (headNames?.get(label) === mergeBaseNames?.get(label) ? baseNames : headNames)?.get(label);
	const linesOf = (bytes) => {
		const labels = new Map(entries(bytes).map(({ line, label }) => [line, label]));
		return (bytes?.toString("latin1").split(/(?<=\n)/) ?? []).map((text, index) => ({
			text,
			label: labels.get(index + 1)
		}));
	};
	const prose = (bytes) => linesOf(bytes).flatMap(({ text, label }) => label === void 0 && text.trim() || []).join("\n");
	const template = prose(head) === prose(mergeBase) || prose(head) === prose(base) ? base : prose(base) === prose(mergeBase) ? head : void 0;
	if (!template) return void 0;
	const lines = linesOf(template).filter(({ label }) => label === void 0 || nameFor(label) !== void 0);
	const end = template.includes("\r\n") ? "\r\n" : "\n";
	const spacer = /\n\r?\n\w+:[^\n]*\n\r?\n\w+:/.test(template.toString("latin1")) ? end : "";
	for (const label of unique([...entries(base), ...entries(head)].map((entry) => entry.label))) {
		if (nameFor(label) === void 0 || lines.some((line) => line.label === label)) continue;
		const next = lines.findIndex((line) => line.label !== void 0 && line.label > label);
		const missingLineEnd = lines.at(-1)?.text.endsWith("\n") === false ? end : "";
		if (next >= 0) lines.splice(next, 0, {
			label,
			text: `${label}: -${end}${spacer}`
		});
		else lines.push({
			label,
			text: `${missingLineEnd}${spacer}${label}: -${end}`
		});
	}
	return rewriteMarker(path, Buffer.from(lines.map(({ text }) => text).join(""), "latin1"), apps, ({ label }) => nameFor(label));
}
// src/rebase/header-edits.ts
function headerEdits({ app, file }, apps, newName, follows) {
	const targets = parseHeader(file).sites.flatMap(({ list, reference, literal }) => {
		const owner = apps.resolve(reference.label, app);
		if (!owner || list === "replaces") return [];
		return [{
			literal,
			isParent: owner === app && list === "dependencies" && !reference.conditional && reference.name !== "__first__",
			name: newName(owner, reference.name)
		}];
	});
	const parents = targets.filter((target) => target.isParent);
	const edits = [];
	if (follows !== void 0 && !parents.some(({ name }) => name === follows)) {
		const replaced = parents.toSorted((a, b) => a.name < b.name ? -1 : 1).at(-1);
		const inserted = replaced ? void 0 : insertParent(file, app.label, follows);
		if (replaced) replaced.name = follows;
		else if (inserted) edits.push(inserted);
		else return void 0;
	}
	for (const { literal, name } of targets) if (name !== literal.value) edits.push(...file.setString(literal, name));
	return edits;
}
function insertParent(file, label, name) {
	const quote = file.text.includes("\"") || !file.text.includes("'") ? "\"" : "'";
	const pair = `(${quote}${file.escape(label)}${quote}, ${quote}${file.escape(name)}${quote})`;
	const at = (offset, text) => ({
		start: offset,
		end: offset,
		text
	});
	let list = migrationAttribute(file, "dependencies");
	while (list?.kind === "binary" && list.operator === "+") list = list.left;
	if (!list) {
		const first = migrationClass(file)?.body.find((statement) => statement.kind !== "expression");
		const lead = first && !/\bdependencies\b/.test(file.text) && lineBreakBefore(file, first);
		return lead ? at(first.start, `dependencies = [${pair}]${lead}`) : void 0;
	}
	if (list.kind !== "list" && list.kind !== "tuple") return void 0;
	const [first] = list.items;
	if (!first) return at(list.start + 1, list.kind === "list" ? pair : `${pair},`);
	return at(first.start, `${pair},${lineBreakBefore(file, first) ?? " "}`);
}
function lineBreakBefore(file, { start }) {
	return /\r?\n[ \t]*$/.exec(file.text.slice(Math.max(0, start - 200), start))?.[0];
}
function mergeMigrationSource(label, parents) {
	const body = `    dependencies = [\n${parents.map((name) => `        ("${escapeString(label)}", "${escapeString(name)}"),\n`).join("")}    ]\n\n    operations = []\n`;
	return Buffer.from(`from django.db import migrations\n\n\nclass Migration(migrations.Migration):\n${body}`);
}
// src/rebase/renaming.ts
var Renaming = class {
	mergedGraph;
	#names = new Map();
	#rank = new Map();
	constructor(mergedGraph, arrangements) {
		this.mergedGraph = mergedGraph;
		const placed = arrangements.flatMap((arrangement) => [...arrangement.placed]);
		for (const [migration, { name }] of placed) this.#names.set(keyOf(migration), name);
		const dropped = new Map(arrangements.flatMap((each) => [...each.dropped].map(([node, { successors }]) => [keyOf(node), successors])));
		if (dropped.size + mergedGraph.outdatedReferences.length === 0) return;
		const order = [...mergedGraph.graph.forwardsPlan(), ...placed.map(([migration]) => migration)];
		for (const [rank, migration] of order.entries()) this.#rank.set(keyOf(migration), rank);
		const latestSuccessor = (migrations) => {
			const keys = new Map(migrations.map((migration) => [keyOf(migration), migration]));
			for (const key of keys.keys()) for (const heir of dropped.get(key) ?? []) keys.set(keyOf(heir), heir);
			const latest = [...keys].filter(([key]) => !dropped.has(key)).map(([, migration]) => migration).toSorted((a, b) => this.rankOf(b) - this.rankOf(a))[0];
			return latest && (this.#names.get(keyOf(latest)) ?? latest.name);
		};
		const redirected = [...[...dropped].map(([key, heirs]) => [key, latestSuccessor(heirs)]), ...mergedGraph.outdatedReferences.map(({ app, reference, successors }) => [keyOf({
			app,
			name: reference.name
		}), latestSuccessor(successors)])];
		for (const [key, name] of redirected) if (name) this.#names.set(key, name);
	}
	newName(app, name) {
		return this.#names.get(keyOf({
			app,
			name: this.mergedGraph.nameInGraph(app, name)
		})) ?? name;
	}
	rankOf({ app, name }) {
		return this.#rank.get(keyOf(this.mergedGraph.graph.nodeFor(app, name) ?? {
			app,
			name
		})) ?? -1;
	}
};
// src/rebase/mentions.ts
function mentionsIn(path, file, names, apps) {
	const nearestOf = (candidates) => nearest(path, candidates, (app) => app.path);
	const mentions = [];
	for (const node of walk(file.module.body)) {
		const { line } = node;
		const [label, name, third] = node.kind === "subscript" ? node.indexes : sequenceItems(node) ?? [];
		if (name?.kind === "string" && names.has(name.value)) {
			const labelled = apps.all.filter((app) => app.label === stringValue(label));
			const meant = third ? void 0 : nearestOf(labelled);
			for (const app of labelled) mentions.push({
				app,
				name: name.value,
				line,
				form: "pair",
				literal: app === meant ? name : void 0
			});
		}
		if (node.kind === "string" && names.has(node.value)) for (const app of apps.all) mentions.push({
			app,
			name: node.value,
			line,
			form: "name"
		});
		for (const { parts, literal } of modulePathsIn(node, path)) {
			const index = parts.findIndex((part, position) => position > 0 && names.has(part));
			if (index < 0) continue;
			const folder = parts.slice(0, index).filter(Boolean).join("/");
			const holders = apps.all.filter((app) => `/${app.path}`.endsWith(`/${folder || folderOf(path)}`));
			const meant = nearestOf(holders.filter((app) => folder.includes("/") || app.path === folder));
			for (const app of holders) {
				const certain = app === meant ? literal : void 0;
				mentions.push({
					app,
					name: parts[index] ?? "",
					line,
					form: "module",
					literal: certain
				});
			}
		}
	}
	return mentions;
}
function modulePathsIn(node, path) {
	const split = (dotted) => /\s/.test(dotted) ? [] : dotted.split(".");
	if (node.kind === "string") return [{
		parts: split(node.value),
		literal: node.value.startsWith(".") ? void 0 : node
	}];
	if (node.kind === "fstring") return node.parts.flatMap((part) => typeof part === "string" ? { parts: split(part) } : []);
	if (node.kind === "import") return node.names.map(({ name }) => ({ parts: split(importedName(node.from, name)) }));
	if (node.kind !== "call" || !dottedName(node.callee)?.endsWith("import_module")) return [];
	const [literal, anchor] = [argumentOf(node, 0, "name"), argumentOf(node, 1, "package")];
	if (literal?.kind !== "string" || !anchor) return [];
	const dots = /^\.*/.exec(literal.value)?.[0].length;
	const packages = dottedName(anchor) === "__package__" ? folderOf(path).split("/") : stringValue(anchor)?.split(".");
	if (!dots || !packages) return [];
	return [{
		parts: [...packages.slice(0, packages.length + 1 - dots), ...split(literal.value)],
		literal
	}];
}
function mentionsOfDeleted(deleted, tree, result) {
	const byName = groupBy(deleted, ({ name }) => name);
	const names = new Set(byName.keys());
	const gone = new Set(deleted.map(({ path }) => path));
	const remaining = new Map(result.files.map((migration) => [migration.path, migration]));
	const folders = new Set(result.apps.all.map(({ path }) => path));
	return [...tree.entries.keys()].flatMap((path) => {
		const bytes = path.endsWith(".py") && !isInstalled(path) && !gone.has(path) && (remaining.get(path)?.file.bytes ?? bytesIfFile(tree, path));
		if (!bytes || !(bytes.toString().match(/[\w\u0080-\uffff-]+/g) ?? []).some((word) => names.has(word))) return [];
		const computed = remaining.get(path)?.gaps ?? [];
		return uniqueBy(mentionsIn(path, PythonFile.of(bytes), names, result.apps).flatMap(({ app, name, line, form }) => {
			const migration = byName.get(name)?.find((each) => each.app === app);
			if (!migration || form === "name" && !computed.some((gap) => gap.label === app.label)) return [];
			return {
				path,
				line,
				migration,
				breaks: form === "module" ? folders.has(folderOf(path)) : computed.length > 0
			};
		}), ({ line, migration, breaks }) => `${line} ${breaks} ${migration.path}`);
	});
}
// src/rebase/rewrite-mentions.ts
var MovedNames = class {
	#byNumber;
	constructor(moved) {
		this.#byNumber = groupBy(moved, ({ from }) => /^\d*/.exec(from)?.[0] ?? "");
	}
	foundIn(bytes) {
		return [...new Set(["", ...bytes.toString("latin1").match(/\d+/g) ?? []])].flatMap((each) => this.#byNumber.get(each) ?? []).filter(({ from }) => bytes.includes(from));
	}
};
const MAX_WARNINGS_PER_FILE = 5;
function rewriteMentions(path, bytes, onBase, movedNames, apps) {
	const moved = movedNames.foundIn(bytes);
	if (moved.length === 0 || bytes.includes(0)) return {
		edits: [],
		stale: []
	};
	const file = path.endsWith(".py") && !PythonFile.of(bytes).problem ? PythonFile.of(bytes) : void 0;
	const text = file?.text ?? bytes.toString();
	const lines = text.split(/\r\n?|\n/);
	const baseLines = new Set(onBase?.toString().split(/\r\n?|\n/));
	const meansTheBase = (move, line) => move.alsoOnBase && baseLines.has(lines[line - 1] ?? "");
	const edits = [];
	const handled = new Set(file ? parseHeader(file).sites.map((site) => site.literal) : []);
	const oldNames = new Set(moved.map(({ from }) => from));
	for (const { app, name, form, literal } of file ? mentionsIn(path, file, oldNames, apps) : []) {
		if (!file || !literal || handled.has(literal)) continue;
		const move = moved.find((each) => each.app === app && each.from === name);
		if (move && !move.sameCode && form === "module") continue;
		handled.add(literal);
		if (!move || meansTheBase(move, literal.line)) continue;
		const parts = literal.value.split(".");
		edits.push(...file.setString(literal, parts.with(parts.indexOf(name), move.to).join(".")));
	}
	const spans = [...handled];
	return {
		edits,
		stale: moved.flatMap((move) => occurrences(text, move.from).filter(({ offset }) => !spans.some(({ start, end }) => start <= offset && offset < end)).filter(({ offset }) => !endsWithAnotherApp(text.slice(Math.max(0, offset - 100), offset), move.app, apps)).filter(({ line }) => !meansTheBase(move, line)).map(({ line }) => staleReference(path, line, move))).slice(0, MAX_WARNINGS_PER_FILE)
	};
}
function occurrences(text, name) {
	const found = [];
	let [line, counted] = [1, 0];
	for (let offset = text.indexOf(name); offset >= 0 && found.length < 1e3; offset = text.indexOf(name, offset + 1)) {
		for (; counted < offset; counted++) if (text[counted] === "\n") line++;
		if (!/\w/.test(text.charAt(offset - 1) + text.charAt(offset + name.length))) found.push({
			offset,
			line
		});
	}
	return found;
}
function endsWithAnotherApp(before, app, apps) {
	const word = /(\w+)(?:[./]migrations)?[./"', ]+$/.exec(before)?.[1];
	return word !== app.label && !app.path.split("/").includes(word ?? "") && apps.all.some(({ label }) => label === word);
}
function staleReference(path, line, { app, from, to }) {
	return finding("stale-reference", {
		path,
		line
	}, `This mentions ${quoted(from)}, which the rebase replaces by ${quoted(to)} in ${quoted(app.label)}.`, `If it means that migration, change it to ${quoted(to)}. Only (label, name) pairs and module paths in Python code are rewritten.`);
}
// src/rebase/rewrite.ts
function rewrite(mergedGraph, arrangements, configPath) {
	const { trees, project, changedPaths } = mergedGraph.sides;
	const renaming = new Renaming(mergedGraph, arrangements);
	const placed = new Map(arrangements.flatMap((arrangement) => [...arrangement.placed]));
	const dropped = new Set(arrangements.flatMap((arrangement) => [...arrangement.dropped.keys()]));
	const own = new Set(mergedGraph.own);
	const moved = new MovedNames(movedNames(mergedGraph, renaming, dropped));
	const result = {
		changes: [],
		becomes: new Map(),
		created: [],
		stale: [],
		blocking: []
	};
	const mentionEdits = (path, bytes) => {
		const { edits, stale } = rewriteMentions(path, bytes, bytesIfFile(trees.base, path), moved, project.apps);
		result.stale.push(...stale);
		return edits;
	};
	for (const migration of mergedGraph.editable()) {
		const { app, path, file } = migration;
		const before = bytesIfFile(trees.head, path) ?? file.bytes;
		if (dropped.has(migration)) {
			result.changes.push({
				kind: "delete",
				path,
				before
			});
			continue;
		}
		const { name = fileName(migration), follows } = placed.get(migration) ?? {};
		const edits = headerEdits(migration, project.apps, (owner, old) => renaming.newName(owner, old), follows);
		if (!edits) result.blocking.push(noPlaceForParent(migration, follows ?? ""));
		const all = [...edits ?? [], ...mentionEdits(path, file.bytes)];
		const after = all.length > 0 ? file.edited(all) : file.bytes;
		const to = own.has(migration) ? pathFor(app, name) : path;
		if (to !== path) result.changes.push({
			kind: "rename",
			from: path,
			to,
			before,
			after
		});
		else if (all.length > 0) result.changes.push({
			kind: "edit",
			path,
			before,
			after
		});
		result.becomes.set(migration, {
			app,
			name,
			path,
			file,
			...readHeader(PythonFile.of(after))
		});
	}
	for (const { app, merge } of arrangements) {
		if (!merge) continue;
		const [path, after] = [pathFor(app, merge.name), mergeMigrationSource(app.label, merge.parents)];
		result.changes.push({
			kind: "create",
			path,
			after
		});
		result.created.push(readMigration(app, path, after));
	}
	for (const path of new Set([...changedPaths, ...configPath ? [configPath] : []])) {
		const before = mayBeText(path) ? bytesIfFile(trees.head, path) : void 0;
		if (!before || project.appOf(path) || isMarkerFile(path)) continue;
		const edits = mentionEdits(path, before);
		if (edits.length > 0) result.changes.push({
			kind: "edit",
			path,
			before,
			after: PythonFile.of(before).edited(edits)
		});
	}
	return result;
}
function movedNames(mergedGraph, renaming, dropped) {
	const own = mergedGraph.own.map((migration) => {
		const [app, from] = [migration.app, fileName(migration)];
		const copyOnBase = dropped.has(migration) ? mergedGraph.copyOnBase(migration) : void 0;
		const present = copyOnBase && mergedGraph.graph.file(app, copyOnBase.name);
		return {
			app,
			from,
			to: present?.name ?? renaming.newName(app, from),
			alsoOnBase: sharesName(migration),
			sameCode: Boolean(present) || !dropped.has(migration)
		};
	});
	const gone = mergedGraph.outdatedReferences.map(({ app, reference: { name }, how }) => {
		return {
			app,
			from: name,
			to: renaming.newName(app, name),
			alsoOnBase: false,
			sameCode: how === "renamed"
		};
	});
	return uniqueBy([...own, ...gone], ({ app, from }) => keyOf({
		app,
		name: from
	})).filter(({ from, to }) => from !== to);
}
function noPlaceForParent(migration, parent) {
	return finding("unreadable-migration", placeOf$3(migration), `${quoted(fullName(migration))} must follow ${quoted(parent)}, but its \`dependencies\` is not a literal list that a parent can be added to.`, `Add ("${migration.app.label}", "${parent}") to its dependencies, then run \`oneleaf rebase\`.`);
}
// src/rebase/plan.ts
const BY_HAND = "No rebase can mend this. Merge the base, then correct it by hand or with `manage.py makemigrations --merge`.";
function planRebase(mergedGraph, options) {
	const diagnosis = diagnose(mergedGraph, options.deployed, options.isWanted);
	const rebased = rebaseMigrations(mergedGraph, diagnosis, options);
	return "blocking" in rebased ? blockedPlan(mergedGraph, diagnosis, rebased.blocking) : withMarkers(mergedGraph, diagnosis, rebased, options);
}
function rebaseMigrations(mergedGraph, { conflicts, reasons, obstacles }, options) {
	if (obstacles.some(options.isWanted) || obstacles.length > 0 && reasons.length > 0) return { blocking: obstacles };
	if (reasons.length === 0) return {
		...unchanged(mergedGraph),
		created: [],
		stale: [],
		arrangements: []
	};
	const attempts = conflicts.map((conflict) => arrange(mergedGraph, conflict, options.deployed));
	const arrangements = attempts.filter((attempt) => "placed" in attempt);
	if (arrangements.length < attempts.length) return { blocking: attempts.filter((attempt) => "rule" in attempt) };
	const { blocking, ...rewritten } = rewrite(mergedGraph, arrangements, options.configPath);
	const graph = reload(mergedGraph, rewritten);
	const wrong = [...blocking, ...faultsOfResult(mergedGraph, graph, conflicts)];
	if (wrong.length > 0) return { blocking: wrong };
	if (rewritten.changes.length === 0) return { blocking: reasons.map((reason) => ({
		...reason,
		help: BY_HAND
	})) };
	return {
		...rewritten,
		graph,
		arrangements
	};
}
function unchanged({ graph, own }) {
	return {
		graph,
		becomes: new Map(own.map((node) => [node, node])),
		changes: []
	};
}
function blockedPlan(mergedGraph, { conflicts, reasons, remarks }, blocking) {
	return {
		...unchanged(mergedGraph),
		verdict: "blocked",
		blocking,
		reasons,
		staleReferences: [],
		remarks,
		apps: conflicts.map((conflict) => describeApp(mergedGraph, conflict.app, conflict)),
		markers: new Map()
	};
}
function withMarkers(mergedGraph, diagnosis, rebased, options) {
	const { conflicts, reasons, remarks, brokenApps } = diagnosis;
	const { graph, becomes, created } = rebased;
	const markers = planMarkers(mergedGraph.sides, graph, options.unmerged);
	const stale = markers.stale.filter((entry) => !brokenApps.has(entry.app));
	const needed = reasons.length > 0 || stale.some((entry) => options.isWanted(entry.finding));
	const affected = unique([
		...conflicts,
		...mergedGraph.outdatedReferences.map(({ from }) => from),
		...stale
	].map(({ app }) => app));
	const describe = (app) => {
		const conflict = conflicts.find((each) => each.app === app);
		const arrangement = rebased.arrangements.find((each) => each.app === app);
		return describeApp(mergedGraph, app, conflict, {
			graph,
			becomes,
			created,
			arrangement
		});
	};
	return {
		verdict: needed ? "ready" : "not-needed",
		blocking: [],
		reasons: [...reasons, ...stale.map((entry) => entry.finding)],
		staleReferences: rebased.stale,
		remarks: [...remarks, ...markers.warnings],
		changes: needed ? [...rebased.changes, ...markers.changes] : [],
		apps: needed ? affected.map(describe) : [],
		graph,
		becomes,
		markers: markers.merged
	};
}
function reload(mergedGraph, { becomes, created }) {
	const editable = new Set(mergedGraph.editable());
	return new Graph([
		...mergedGraph.graph.files.filter((migration) => !editable.has(migration)),
		...becomes.values(),
		...created
	], mergedGraph.graph.apps);
}
function faultsOfResult(mergedGraph, result, conflicts) {
	const { sides } = mergedGraph;
	const cyclicBefore = new Set(mergedGraph.graph.cycles().flat().map(keyOf));
	const partWay = withOriginals(result);
	const faults = [...(result.cycles().length || partWay === result ? result : partWay).cycles().filter((members) => !members.some((member) => cyclicBefore.has(keyOf(member)))).map((members) => cycle(members)), ...result.missing.filter((missing) => !isMissingIn(sides.base, missing)).map((missing) => missingDependency(missing, result, sides))];
	for (const { app, own } of faults.length ? [] : conflicts) {
		const files = result.files.filter((migration) => migration.app === app);
		const sound = new Set(files.map(({ name }) => name)).size === files.length && files.every(({ unreadable }) => !unreadable);
		const oneLeaf = result.leaves(app).length === 1 && partWay.leaves(app).length <= Math.max(1, withOriginals(sides.base).leaves(app).length);
		if (sound && oneLeaf) continue;
		const message = `${quoted(app.label)} is still not one line of migrations.`;
		faults.push(finding("multiple-leaves", own[0] ? placeOf$3(own[0]) : {
			path: app.path,
			line: 1
		}, message, BY_HAND));
	}
	return faults.map((fault) => ({
		...fault,
		message: `A rebase would not mend this branch. After it: ${fault.message}`
	}));
}
// src/rebase/plan-branch.ts
function branchAfter(plan, mergedGraph, config) {
	const { baseName, base, changed, trees, changedPaths } = mergedGraph.sides;
	const pairs = mergedGraph.own.flatMap((own) => {
		const result = plan.becomes.get(own);
		return result ? [{
			written: mergedGraph.asWritten(own),
			result
		}] : [];
	});
	const added = pairs.filter(({ result }) => !isSquash(result));
	const runOrder = added.length > 1 ? withOriginals(plan.graph).forwardsPlan() : [];
	const position = new Map(runOrder.map((node, index) => [node, index]));
	return {
		baseName,
		config,
		base,
		written: pairs.length > 0 ? mergedGraph.writtenGraph() : base,
		result: plan.graph,
		added: added.sort((a, b) => (position.get(a.result) ?? 0) - (position.get(b.result) ?? 0)),
		squashes: pairs.map(({ result }) => result).filter(isSquash),
		changed,
		trees,
		changedPaths
	};
}
// src/rebase/plan-report.ts
function buildReport({ plan, gitConflicts, operations, base, head, checked }, configured, force) {
	const wanted = (findings) => findings.flatMap((each) => configured(each) ?? []);
	const { clashes } = operations;
	const blocking = [...plan.blocking, ...gitConflicts];
	const clashing = wanted(clashes?.findings ?? []);
	const rebase = blocking.length > 0 || hasErrors(clashing) && !force ? "blocked" : plan.verdict;
	const ready = rebase === "ready";
	const help = `Resolve what blocks the rebase, then run ${rebaseCommand(base.name)}.`;
	const ofPlan = rebase === "blocked" ? plan.reasons.map((reason) => ({
		...reason,
		help
	})) : [...plan.reasons, ...plan.staleReferences];
	return {
		rebase,
		findings: sorted([...blocking, ...clashing], wanted([
			...ofPlan,
			...plan.remarks,
			...operations.findings
		])),
		plan: ready ? plan.changes : [],
		apps: ready ? plan.apps : plan.apps.map((app) => ({
			...app,
			moves: [],
			after: []
		})),
		whySafe: ready && clashes && !hasErrors(clashes.findings) ? clashes.whySafe : "",
		notChecked: clashes?.notChecked ?? [],
		base,
		head,
		checked
	};
}
const SEVERITY_ORDER = [
	"error",
	"warning",
	"note"
];
function sorted(causes, others) {
	const distinct = uniqueBy([...causes, ...others], ({ rule, path, line, message }) => JSON.stringify([
		rule,
		path,
		line,
		message
	]));
	const first = new Set(causes);
	return distinct.sort((a, b) => SEVERITY_ORDER.indexOf(a.severity) - SEVERITY_ORDER.indexOf(b.severity) || Number(first.has(b)) - Number(first.has(a)) || compareText(a.path, b.path) || a.line - b.line);
}
// src/commands/check.ts
async function check(request, force = false) {
	const comparison = await loadComparison(request);
	const { repository, base, head, hasBase, trees, config, project, mergedGraph } = comparison;
	const configured = silencer(config, project, trees.head);
	const plan = await choosePlan(comparison, (finding) => configured(finding) !== void 0);
	const gitConflicts = await findGitConflicts(comparison, plan);
	const branch = branchAfter(plan, mergedGraph, config);
	const operations = await checkOperations(branch, plan.verdict, (paths) => repository.objects.load([
		trees.mergeBase,
		trees.head,
		trees.merged
	], paths));
	const checked = {
		apps: project.apps.all.length,
		migrations: mergedGraph.graph.files.length
	};
	return {
		report: buildReport({
			plan,
			gitConflicts,
			operations,
			base,
			head: {
				commit: head.commit,
				hasBase
			},
			checked
		}, configured, force),
		comparison,
		plan,
		branch
	};
}
async function choosePlan(comparison, isWanted) {
	const { mergedGraph, resolvablePaths, config } = comparison;
	const options = {
		unmerged: resolvablePaths,
		configPath: config.path,
		isWanted
	};
	const plan = planRebase(mergedGraph, {
		...options,
		deployed: new Set()
	});
	if (plan.verdict === "not-needed") return plan;
	const deployed = await loadDeployedPaths(comparison);
	return deployed.size > 0 ? planRebase(mergedGraph, {
		...options,
		deployed
	}) : plan;
}
async function findGitConflicts(comparison, plan) {
	const { repository, base, head, hasBase } = comparison;
	if (plan.verdict !== "ready" || hasBase || head.workTree?.operation) return [];
	return unresolvedConflicts(comparison, plan, await repository.merge(head.commit, base.commit)).map((path) => gitConflict(path, base.name));
}
// src/git/launch.ts
const launchLocally = ({ folder, args, env, input, silenceLimitMs, receive }) => new Promise((resolve, reject) => {
	const [cwd, leadingArgs] = process.platform === "win32" ? [(0, node_path.dirname)(process.execPath), ["-C", folder]] : [folder, []];
	const git = (0, node_child_process.spawn)("git", [...leadingArgs, ...args], {
		cwd,
		env,
		stdio: [
			input.length > 0 ? "pipe" : "ignore",
			"pipe",
			"pipe"
		],
		windowsHide: true
	});
	const stderr = [];
	const timer = setTimeout(() => {
		reject(new Error(`it was silent for ${silenceLimitMs / 1e3} seconds`));
		git.kill();
		for (const pipe of git.stdio) pipe?.destroy();
	}, silenceLimitMs).unref();
	for (const pipe of [git.stdout, git.stderr]) pipe?.on("data", () => timer.refresh());
	git.on("close", () => clearTimeout(timer));
	git.on("error", (error) => error.code === "ENOENT" ? resolve(void 0) : reject(error));
	git.on("close", (code, signal) => resolve({
		exitCode: code ?? -1,
		stderr: signal ? `it was stopped by ${signal}` : Buffer.concat(stderr).toString()
	}));
	git.stdout?.on("data", receive);
	git.stderr?.on("data", (chunk) => stderr.push(chunk));
	git.stdin?.on("error", () => {}).end(input);
});
// src/git/run.ts
var GitFailure = class extends UserError {
	result;
	constructor(args, result) {
		super(`git ${args[0]} failed: ${result.stderr.trim() || `exit code ${result.exitCode}`}`, "Mend what git reports, then run again.");
		this.result = result;
	}
};
const SILENCE_LIMIT_MS = 6e5;
const FIXED_ENVIRONMENT = {
	LC_ALL: "C",
	GIT_TERMINAL_PROMPT: "0",
	GIT_OPTIONAL_LOCKS: "0",
	GIT_LITERAL_PATHSPECS: "1"
};
var Git = class {
	folder;
	launch;
	#env;
	constructor(folder, env = {}, launch = launchLocally) {
		this.folder = folder;
		this.launch = launch;
		this.#env = {
			...process.env,
			...FIXED_ENVIRONMENT,
			...env
		};
	}
	async attempt(args, { input = "", env, receive } = {}) {
		const chunks = [];
		const exit = await this.launch({
			folder: this.folder,
			args,
			env: env ? {
				...this.#env,
				...env
			} : this.#env,
			input,
			silenceLimitMs: SILENCE_LIMIT_MS,
			receive: receive ?? ((chunk) => chunks.push(chunk))
		}).catch((error) => {
			throw new UserError(`git ${args[0]} could not run: ${messageOf(error)}`, "Mend that, then run again.");
		});
		if (!exit) throw new UserError("git is not installed, or is not on PATH.", "Install git 2.38 or later.");
		return {
			...exit,
			stdout: Buffer.concat(chunks)
		};
	}
	async bytes(args, options) {
		const result = await this.attempt(args, options);
		if (result.exitCode !== 0) throw new GitFailure(args, result);
		return result.stdout;
	}
	async text(args, options) {
		return (await this.bytes(args, options)).toString().replace(/\n$/, "");
	}
};
// src/git/repository.ts
const USUAL_DEFAULTS = [
	"refs/remotes/origin/main",
	"refs/remotes/origin/master",
	"refs/heads/main",
	"refs/heads/master"
];
var Repository = class {
	git;
	remote;
	objects;
	#mergeBases = new Map();
	#merges = new Map();
	constructor(git, remote) {
		this.git = git;
		this.remote = remote;
		this.objects = new ObjectStore(git, remote && ((ids) => remote.blobs(ids)));
	}
	async resolve(name) {
		const [commit = ""] = await this.commitsOf([name]);
		return revisionOf(name, commit);
	}
	async resolvePair(baseName, headName) {
		const [base = "", head = ""] = await this.commitsOf([baseName, headName]);
		return [revisionOf(baseName, base), revisionOf(headName, head)];
	}
	async commitsOf(names) {
		const input = names.map((name) => `${name.replaceAll("\n", " ")}^{commit}\n`).join("");
		return (await this.git.text(["cat-file", "--batch-check=%(objectname)"], { input })).split("\n");
	}
	async isShallow() {
		return await this.git.text(["rev-parse", "--is-shallow-repository"]) === "true";
	}
	async defaultBranch() {
		const listing = await this.git.text([
			"for-each-ref",
			"--format=%(refname) %(symref)",
			"refs/remotes/*/HEAD",
			...USUAL_DEFAULTS
		]);
		const targets = new Map(listing.split("\n").map((line) => line.split(" ")));
		const ref = ["refs/remotes/origin/HEAD", ...targets.keys()].map((ref) => targets.get(ref)).find(Boolean) ?? USUAL_DEFAULTS.find((usual) => targets.has(usual));
		return ref ? {
			name: ref.replace(/^refs\/(remotes|heads)\//, ""),
			branch: branchOfRef(ref)
		} : void 0;
	}
	async branchName(revision) {
		if (this.remote) return revision;
		const { stdout } = await this.git.attempt([
			"rev-parse",
			"--symbolic-full-name",
			"--verify",
			"--end-of-options",
			revision
		]);
		return branchOfRef(stdout.toString());
	}
	async commitsOfRefs(matches) {
		if (this.remote) return this.remote.refs(matches);
		return (await this.git.text([
			"for-each-ref",
			"--format=%(objectname) %(refname)",
			"refs/heads",
			"refs/remotes",
			"refs/tags"
		])).split("\n").flatMap((line) => {
			const [, id, name] = /^(\w+) refs\/(?:heads|tags|remotes\/[^/]+)\/(.+)$/.exec(line) ?? [];
			return id && name && matches(name) ? [id] : [];
		});
	}
	mergeBases(base, heads) {
		return rememberSuccess(this.#mergeBases, `${base.commit} ${heads}`, () => this.findMergeBases(base, heads));
	}
	async findMergeBases(base, heads) {
		const args = [
			"merge-base",
			"--all",
			base.commit,
			...heads
		];
		const result = await this.git.attempt(args);
		if (result.exitCode === 0) return result.stdout.toString().trim().split("\n");
		if (result.exitCode !== 1) throw new GitFailure(args, result);
		if (await this.isShallow()) throw new UserError(`This clone is too shallow to show where the branch left \`${base.name}\`.`, "Run `git fetch --unshallow`. With actions/checkout, set `fetch-depth: 0`.");
		throw new UserError(`The branch and \`${base.name}\` have unrelated histories: they share no commit.`, "Name the branch that this one will be merged into: `oneleaf check --base origin/main`.");
	}
	merge(ours, theirs) {
		return rememberSuccess(this.#merges, `${ours} ${theirs}`, () => this.mergeTree(ours, theirs));
	}
	async mergeTree(ours, theirs) {
		const args = [
			"merge-tree",
			"--write-tree",
			"--name-only",
			"--no-messages",
			"-z",
			ours,
			theirs
		];
		const result = await this.git.attempt(args);
		const [tree = "", ...paths] = result.stdout.toString().split("\0");
		if (!isObjectId(tree)) {
			await this.requireRecentGit();
			throw new GitFailure(args, result);
		}
		const conflicts = [...new Set(paths.filter(Boolean))];
		return {
			tree,
			conflicts: result.exitCode !== 0 && conflicts.length === 0 ? ["."] : conflicts
		};
	}
	async requireRecentGit() {
		const version = await this.git.text(["version"]);
		const [major = 0, minor = 0] = version.match(/\d+/g)?.map(Number) ?? [];
		if (major > 2 || major === 2 && minor >= 38) return;
		throw new UserError(`oneleaf needs git 2.38 or later to merge without touching your files, but this is ${version}.`, "Upgrade git, for example with `apt-get install git`, `brew install git` or `winget upgrade Git.Git`.");
	}
};
function branchOfRef(ref) {
	return /^refs\/(?:heads|remotes\/[^/]+)\/(.+)$/m.exec(ref)?.[1] ?? "";
}
function revisionOf(name, commit) {
	if (isObjectId(commit)) return {
		name,
		commit
	};
	if (name === "HEAD") throw new UserError("This repository has no commit yet.", "Commit your project first.");
	const branch = name.replace(/^origin\//, "");
	throw new UserError(`\`${name}\` is not a branch, tag or commit in this repository.`, `Check the spelling, or fetch it with \`git fetch origin ${branch}:refs/remotes/origin/${branch}\` and use \`origin/${branch}\`.`);
}
function isObjectId(text) {
	return /^([\da-f]{40}|[\da-f]{64})$/.test(text);
}
async function openCheckout(cwd) {
	const args = [
		"rev-parse",
		"--is-inside-work-tree",
		"--show-cdup",
		"--show-prefix",
		"--absolute-git-dir"
	];
	const result = await new Git(cwd).attempt(args);
	if (result.stderr.includes("not a git repository")) throw new UserError(`${cwd} is not in a git repository.`, "Run oneleaf inside your project's clone, or start one with `git init`.");
	if (result.exitCode !== 0) throw new GitFailure(args, result);
	const output = result.stdout.toString().replace(/\n$/, "");
	const [, up, prefix = "", gitFolder = ""] = /^true\n((?:\.\.\/)*)\n(|.*?\/)\n(.*)$/s.exec(output) ?? [];
	if (up === void 0) return {
		repository: new Repository(new Git(cwd)),
		workTree: void 0,
		gitFolder: cwd,
		folder: ""
	};
	const workTree = (0, node_path.resolve)(cwd, up);
	const absolute = ["GIT_DIR", "GIT_WORK_TREE"].flatMap((name) => process.env[name] ? [[name, (0, node_path.resolve)(cwd, process.env[name])]] : []);
	return {
		repository: new Repository(new Git(workTree, Object.fromEntries(absolute))),
		workTree,
		gitFolder,
		folder: prefix.slice(0, -1)
	};
}
// src/git/work-tree.ts
const MAX_BYTES_READ = 6291456;
async function readWorkTree(repository, root, gitFolder) {
	const { git, objects } = repository;
	const status = await git.text([
		"status",
		"--porcelain=v2",
		"-z",
		...[
			"--branch",
			"--no-ahead-behind",
			"--untracked-files=all",
			"--no-renames",
			"--ignore-submodules"
		]
	]);
	const commit = /^# branch\.oid (\w+)/.exec(status)?.[1];
	const entries = new Overlay(commit ? (await objects.tree(commit)).entries : new Map());
	const unmerged = new Map();
	const dirty = new Set();
	const unstaged = new Set();
	for (const record of status.split("\0")) {
		const [, kind, details = "", path] = /^([1u?])((?<=1)(?: \S+){7}|(?<=u)(?: \S+){9}|) (.*)$/s.exec(record) ?? [];
		if (path === void 0 || kind === "?" && isInstalled(path)) continue;
		const [, flags = "", , ...fields] = details.split(" ");
		const entryAt = (mode, id) => entryOf(fields[mode] ?? "", fields[id] ?? "");
		if (kind === "1") entries.set(path, entryAt(1, 4));
		if (kind === "u") unmerged.set(path, {
			original: entryAt(0, 4),
			ours: entryAt(1, 5),
			theirs: entryAt(2, 6)
		});
		if (!flags.endsWith(".")) unstaged.add(path);
		dirty.add(path);
	}
	await addUnstaged(entries, repository, root, unstaged);
	const firstLineOf = (name) => {
		const path = (0, node_path.join)(gitFolder, name);
		return (0, node_fs.existsSync)(path) ? (0, node_fs.readFileSync)(path, "utf8").split("\n")[0] : void 0;
	};
	const rebasing = firstLineOf("rebase-merge/head-name") ?? firstLineOf("rebase-apply/head-name");
	const merging = firstLineOf("MERGE_HEAD");
	const incoming = merging ?? (rebasing === void 0 ? void 0 : firstLineOf("REBASE_HEAD"));
	const checkedOut = /(?:^|\0)# branch\.head (?!\(detached\))([^\0]*)/.exec(status)?.[1];
	return {
		tree: objects.treeOf(entries),
		branch: checkedOut ?? /^refs\/heads\/(.*)/.exec(rebasing ?? "")?.[1] ?? "",
		dirty,
		unmerged,
		operation: rebasing !== void 0 ? "rebase" : merging ? "merge" : void 0,
		incoming: incoming && isObjectId(incoming) ? incoming : void 0
	};
}
async function addUnstaged(entries, { git, objects }, root, paths) {
	const files = [];
	for (const path of paths) {
		const stats = lstatInside(root, path);
		if (stats?.isSymbolicLink()) entries.set(path, {
			id: `link ${path}`,
			mode: LINK
		});
		else if (!stats?.isFile()) entries.set(path, void 0);
		else if (mayBeText(path)) files.push({
			path,
			mode: entries.get(path)?.mode === "100755" ? "100755" : "100644"
		});
	}
	if (files.length === 0) return;
	const input = files.map(({ path }) => `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"\n`).join("");
	const ids = (await git.text(["hash-object", "--stdin-paths"], { input })).split("\n");
	for (const [position, { path, mode }] of files.entries()) {
		const id = ids[position] ?? "";
		entries.set(path, {
			id,
			mode
		});
		objects.provide(id, () => readUpToLimit((0, node_path.join)(root, path)));
	}
}
function lstatInside(root, path) {
	let [place, stats] = [root, void 0];
	for (const part of path.split("/")) {
		if (stats && !stats.isDirectory()) return void 0;
		place = (0, node_path.join)(place, part);
		stats = (0, node_fs.lstatSync)(place, { throwIfNoEntry: false });
		if (!stats) return void 0;
	}
	return stats;
}
function readUpToLimit(path) {
	if ((0, node_fs.lstatSync)(path).size <= MAX_BYTES_READ) return (0, node_fs.readFileSync)(path);
	const [descriptor, buffer] = [(0, node_fs.openSync)(path, "r"), Buffer.alloc(MAX_BYTES_READ)];
	try {
		return buffer.subarray(0, (0, node_fs.readSync)(descriptor, buffer));
	} finally {
		(0, node_fs.closeSync)(descriptor);
	}
}
// src/load/request.ts
function detachedHead(commit) {
	return {
		commit,
		branch: "",
		isShared: async () => false
	};
}
function requireWorkTree({ workTree }, help) {
	if (workTree === void 0) throw new UserError("There is no work tree here: this is a bare repository.", help);
	return workTree;
}
async function resolveRequest(checkout, baseName, headName) {
	const { repository, gitFolder, folder } = checkout;
	const root = headName === void 0 ? requireWorkTree(checkout, "Name a branch with `check --head`, or run in a clone.") : void 0;
	const name = baseName ?? await defaultBaseName(repository);
	const [[base, { commit }], workTree, namedBranch] = await Promise.all([
		repository.resolvePair(name, headName ?? "HEAD"),
		root === void 0 ? void 0 : readWorkTree(repository, root, gitFolder),
		headName && repository.branchName(headName)
	]);
	const branch = workTree?.branch ?? namedBranch ?? "";
	const isShared = async () => branch === (await repository.defaultBranch())?.branch;
	return {
		repository,
		base,
		head: {
			commit,
			branch,
			isShared,
			workTree
		},
		scope: {
			folder,
			confined: false
		}
	};
}
async function defaultBaseName(repository) {
	const found = await repository.defaultBranch();
	if (found) return found.name;
	throw new UserError("There is no default branch to compare with: no remote names one, and there is no `main` or `master`.", "Pass `--base BRANCH`, or run `git remote set-head origin --auto`.");
}
// src/output/graph-view.ts
const GRAPH_FORMATS = {
	text: asText,
	json: asJson,
	mermaid: asMermaid,
	dot: asDot
};
function asText({ apps, plan }) {
	if (plan) return plan.map((pair) => `${printable(pair.join("."))}\n`).join("");
	if (apps.length === 0) return "No Django migrations were found.\n";
	return apps.map(({ label, path, leaves, migrations }) => {
		const lines = migrations.map(({ name, parents, replaces }) => {
			if (!parents) return `  ${name}  (replaced by a squash)`;
			const names = parents.map((parent) => parent.path === path ? parent.name : `${parent.label}.${parent.name}`);
			const notes = [names.length > 0 && `after ${names.join(", ")}`, replaces.length > 0 && `replaces ${replaces.length}`];
			return [`${leaves.includes(name) ? "*" : " "} ${name}`, ...notes.filter(Boolean)].join("  ");
		});
		return [`${label} (${path}): ${count(migrations.length, "migration")}, ${count(leaves.length, "leaf", "leaves")}`, ...lines].map((line) => `${printable(line)}\n`).join("");
	}).join("\n");
}
function asJson({ apps, plan }) {
	const onDisk = apps.map((app) => ({
		...app,
		migrations: app.migrations.map(({ parents: _, ...written }) => written)
	}));
	return `${JSON.stringify({
		version: 1,
		apps: onDisk,
		plan
	}, null, 2)}\n`;
}
function draw({ apps, plan }) {
	if (plan) {
		const nodes = plan.map((pair, index) => ({
			id: `n${index}`,
			text: pair.join(".")
		}));
		return {
			groups: [{
				title: "plan",
				nodes
			}],
			edges: nodes.slice(1).map(({ id }, index) => [`n${index}`, id])
		};
	}
	const inUse = apps.flatMap(({ path, migrations }) => migrations.flatMap(({ name, parents }) => parents ? [{
		path,
		name,
		parents
	}] : []));
	const ids = new Map(inUse.map(({ path, name }, index) => [`${path}/${name}`, `n${index}`]));
	const idOf = (node) => ids.get(`${node.path}/${node.name}`) ?? "";
	return {
		groups: apps.map(({ label, path }) => ({
			title: label,
			nodes: inUse.filter((node) => node.path === path).map((node) => ({
				id: idOf(node),
				text: node.name
			}))
		})),
		edges: inUse.flatMap((node) => node.parents.filter(idOf).map((parent) => [idOf(parent), idOf(node)]))
	};
}
function mermaidLabel(text) {
	return `"${text.replace(/[^\w .-]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/gu, (character) => `#${character.codePointAt(0)};`)}"`;
}
function asMermaid(view) {
	const { groups, edges } = draw(view);
	return [
		"flowchart TD",
		...groups.flatMap(({ title, nodes }, index) => [
			`  subgraph app${index}[${mermaidLabel(title)}]`,
			...nodes.map(({ id, text }) => `    ${id}[${mermaidLabel(text)}]`),
			"  end"
		]),
		...edges.map(([from, to]) => `  ${from} --> ${to}`),
		""
	].join("\n");
}
function asDot(view) {
	const { groups, edges } = draw(view);
	const label = (text) => `label="${printable(text).replace(/["\\]/g, "\\$&")}"`;
	return [
		"digraph migrations {",
		"  node [shape=box];",
		...groups.flatMap(({ title, nodes }, index) => [
			`  subgraph cluster_${index} {`,
			`    ${label(title)};`,
			...nodes.map(({ id, text }) => `    ${id} [${label(text)}];`),
			"  }"
		]),
		...edges.map(([from, to]) => `  ${from} -> ${to};`),
		"}",
		""
	].join("\n");
}
// src/output/markdown.ts
function backticksAround(text, least) {
	return "`".repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), least));
}
function code(text) {
	const shown = printable(text);
	const ticks = backticksAround(shown, 1);
	const padding = /^[` ]|[` ]$|^$/.test(shown) ? " " : "";
	return `${ticks}${padding}${shown}${padding}${ticks}`;
}
const AUTOLINKED = /@|:\/\/|www\.|#\d|\bGH-\d|:[\w+-]+:|\b[\da-f]{7,}\b/i;
function prose(text) {
	const pieces = [];
	for (const [piece, quoted] of text.trim().matchAll(/`([^`]+)`|[^\s`]+|[\s`]/g)) {
		const isCode = quoted !== void 0 || AUTOLINKED.test(piece);
		const last = pieces.at(-1);
		if (last?.isCode === isCode) last.text += quoted ?? piece;
		else pieces.push({
			text: quoted ?? piece,
			isCode
		});
	}
	return pieces.map((piece) => piece.isCode ? code(piece.text) : printable(piece.text).replace(/[\\`*_[\]<>&|~$#!]/g, "\\$&")).join("").replace(/^(\d*)([-+=:]|(?<=\d)[.)])/, "$1\\$2");
}
function fenced(language, lines) {
	const content = lines.map(printable).join("\n");
	const fence = backticksAround(content, 3);
	return `${fence}${language}\n${content}\n${fence}`;
}
function table(heading, rows) {
	const cell = (text) => text.replace(/\\?\|/g, (bar) => bar === "|" ? "\\|" : "\\ \\|");
	return [
		heading,
		heading.map(() => "---"),
		...rows
	].map((row) => `| ${row.map(cell).join(" | ")} |`).join("\n");
}
function folded(summary, ...blocks) {
	return `<details><summary>${summary}</summary>\n\n${paragraphs(blocks)}\n\n</details>`;
}
function paragraphs(blocks) {
	return blocks.filter(Boolean).join("\n\n");
}
const SUMMARY_LIMIT = {
	bytes: 1e6,
	elsewhere: "The job's log and the JSON report have more."
};
const ROOM_FOR_NOTICE = 400;
function fitted(sections, sizeLimit) {
	const rankOf = ({ optional }) => optional?.rank ?? 0;
	const dropped = new Set();
	let left = sizeLimit.bytes - ROOM_FOR_NOTICE;
	for (const section of sections.filter(({ text }) => text).sort((a, b) => rankOf(a) - rankOf(b))) {
		const size = new TextEncoder().encode(section.text).length + 2;
		if (section.optional && size > left) dropped.add(section);
		else left -= size;
	}
	const names = [...dropped].flatMap(({ optional }) => optional?.name ?? []);
	return paragraphs([...sections.filter((section) => !dropped.has(section)).map(({ text }) => text), names.length > 0 ? `_Too long to show here: ${listed(names)}. ${sizeLimit.elsewhere}_` : ""]);
}
// src/output/conflict-diagram.ts
const MOST_LINES = 150;
const STYLES = [
	"classDef shared fill:#f6f8fa,stroke:#8c959f,color:#1f2328",
	"classDef base fill:#ddf4ff,stroke:#0969da,color:#1f2328",
	"classDef branch fill:#dafbe1,stroke:#1a7f37,color:#1f2328"
];
const MOST_IN_A_ROW = 5;
function conflictDiagram({ label, before, after }) {
	const [within, between] = Math.max(before.length, after.length) > MOST_IN_A_ROW ? ["TB", "LR"] : ["LR", "TB"];
	const frames = [...frame("old", after.length > 0 ? `${label} before` : label, before, within), ...frame("new", `${label} after`, after, within)];
	if (frames.length === 0 || frames.length > MOST_LINES) return "";
	const order = before.length > 0 && after.length > 0 ? ["old ~~~ new"] : [];
	return fenced("mermaid", [`flowchart ${between}`, ...[
		...frames,
		...order,
		...STYLES
	].map((line) => `  ${line}`)]);
}
function frame(id, title, nodes, direction) {
	if (nodes.length === 0) return [];
	const boxes = boxesOf(nodes);
	const standsFor = new Map(boxes.flatMap((box) => box.map((index) => [index, `${id}${box[0]}`])));
	const lines = boxes.flatMap(([first = 0, ...others]) => {
		const node = nodes[first];
		if (!node) return [];
		return [`${id}${first}[${mermaidLabel(others.length > 0 ? `${others.length + 1} more` : node.name)}]:::${node.side}`, ...node.parents.map((parent) => `${standsFor.get(parent)} --> ${id}${first}`)];
	});
	const inside = [`direction ${direction}`, ...lines].map((line) => `  ${line}`);
	return [
		`subgraph ${id}[${mermaidLabel(title)}]`,
		...inside,
		"end",
		`style ${id} fill:none,stroke:#8c959f`
	];
}
function boxesOf(nodes) {
	const children = nodes.map(() => []);
	for (const node of nodes) for (const parent of node.parents) children[parent]?.push(node);
	const inner = new Map();
	const boxes = [];
	for (const [index, { side, parents }] of nodes.entries()) {
		const [parent = -1] = parents;
		const isInner = [parents.map((each) => nodes[each]), children[index] ?? []].every((some) => some.length === 1 && some[0]?.side === side);
		const box = isInner && inner.get(parent) || [];
		if (box.length === 0) boxes.push(box);
		box.push(index);
		if (isInner) inner.set(index, box);
	}
	return boxes;
}
// node_modules/diff/libesm/diff/base.js
var Diff = class {
	diff(oldStr, newStr, options = {}) {
		let callback;
		if (typeof options === "function") {
			callback = options;
			options = {};
		} else if ("callback" in options) callback = options.callback;
		const oldString = this.castInput(oldStr, options);
		const newString = this.castInput(newStr, options);
		const oldTokens = this.removeEmpty(this.tokenize(oldString, options));
		const newTokens = this.removeEmpty(this.tokenize(newString, options));
		return this.diffWithOptionsObj(oldTokens, newTokens, options, callback);
	}
	diffWithOptionsObj(oldTokens, newTokens, options, callback) {
		var _a;
		const done = (value) => {
			value = this.postProcess(value, options);
			if (callback) {
				setTimeout(function() {
					callback(value);
				}, 0);
				return;
			} else return value;
		};
		const newLen = newTokens.length, oldLen = oldTokens.length;
		let editLength = 1;
		let maxEditLength = newLen + oldLen;
		if (options.maxEditLength != null) maxEditLength = Math.min(maxEditLength, options.maxEditLength);
		const maxExecutionTime = (_a = options.timeout) !== null && _a !== void 0 ? _a : 1e400;
		const abortAfterTimestamp = Date.now() + maxExecutionTime;
		const bestPath = [{
			oldPos: -1,
			lastComponent: void 0
		}];
		let newPos = this.extractCommon(bestPath[0], newTokens, oldTokens, 0, options);
		if (bestPath[0].oldPos + 1 >= oldLen && newPos + 1 >= newLen) return done(this.buildValues(bestPath[0].lastComponent, newTokens, oldTokens));
		let minDiagonalToConsider = -1e400, maxDiagonalToConsider = 1e400;
		const execEditLength = () => {
			for (let diagonalPath = Math.max(minDiagonalToConsider, -editLength); diagonalPath <= Math.min(maxDiagonalToConsider, editLength); diagonalPath += 2) {
				let basePath;
				const removePath = bestPath[diagonalPath - 1], addPath = bestPath[diagonalPath + 1];
				if (removePath) bestPath[diagonalPath - 1] = void 0;
				let canAdd = false;
				if (addPath) {
					const addPathNewPos = addPath.oldPos - diagonalPath;
					canAdd = addPath && 0 <= addPathNewPos && addPathNewPos < newLen;
				}
				const canRemove = removePath && removePath.oldPos + 1 < oldLen;
				if (!canAdd && !canRemove) {
					bestPath[diagonalPath] = void 0;
					continue;
				}
				if (!canRemove || canAdd && removePath.oldPos < addPath.oldPos) basePath = this.addToPath(addPath, true, false, 0, options);
				else basePath = this.addToPath(removePath, false, true, 1, options);
				newPos = this.extractCommon(basePath, newTokens, oldTokens, diagonalPath, options);
				if (basePath.oldPos + 1 >= oldLen && newPos + 1 >= newLen) return done(this.buildValues(basePath.lastComponent, newTokens, oldTokens)) || true;
				else {
					bestPath[diagonalPath] = basePath;
					if (basePath.oldPos + 1 >= oldLen) maxDiagonalToConsider = Math.min(maxDiagonalToConsider, diagonalPath - 1);
					if (newPos + 1 >= newLen) minDiagonalToConsider = Math.max(minDiagonalToConsider, diagonalPath + 1);
				}
			}
			editLength++;
		};
		if (callback) (function exec() {
			setTimeout(function() {
				if (editLength > maxEditLength || Date.now() > abortAfterTimestamp) return callback(void 0);
				if (!execEditLength()) exec();
			}, 0);
		})();
		else while (editLength <= maxEditLength && Date.now() <= abortAfterTimestamp) {
			const ret = execEditLength();
			if (ret) return ret;
		}
	}
	addToPath(path, added, removed, oldPosInc, options) {
		const last = path.lastComponent;
		if (last && !options.oneChangePerToken && last.added === added && last.removed === removed) return {
			oldPos: path.oldPos + oldPosInc,
			lastComponent: {
				count: last.count + 1,
				added,
				removed,
				previousComponent: last.previousComponent
			}
		};
		else return {
			oldPos: path.oldPos + oldPosInc,
			lastComponent: {
				count: 1,
				added,
				removed,
				previousComponent: last
			}
		};
	}
	extractCommon(basePath, newTokens, oldTokens, diagonalPath, options) {
		const newLen = newTokens.length, oldLen = oldTokens.length;
		let oldPos = basePath.oldPos, newPos = oldPos - diagonalPath, commonCount = 0;
		while (newPos + 1 < newLen && oldPos + 1 < oldLen && this.equals(oldTokens[oldPos + 1], newTokens[newPos + 1], options)) {
			newPos++;
			oldPos++;
			commonCount++;
			if (options.oneChangePerToken) basePath.lastComponent = {
				count: 1,
				previousComponent: basePath.lastComponent,
				added: false,
				removed: false
			};
		}
		if (commonCount && !options.oneChangePerToken) basePath.lastComponent = {
			count: commonCount,
			previousComponent: basePath.lastComponent,
			added: false,
			removed: false
		};
		basePath.oldPos = oldPos;
		return newPos;
	}
	equals(left, right, options) {
		if (options.comparator) return options.comparator(left, right);
		else return left === right || !!options.ignoreCase && left.toLowerCase() === right.toLowerCase();
	}
	removeEmpty(array) {
		const ret = [];
		for (let i = 0; i < array.length; i++) if (array[i]) ret.push(array[i]);
		return ret;
	}
	castInput(value, options) {
		return value;
	}
	tokenize(value, options) {
		return Array.from(value);
	}
	join(chars) {
		return chars.join("");
	}
	postProcess(changeObjects, options) {
		return changeObjects;
	}
	get useLongestToken() {
		return false;
	}
	buildValues(lastComponent, newTokens, oldTokens) {
		const components = [];
		let nextComponent;
		while (lastComponent) {
			components.push(lastComponent);
			nextComponent = lastComponent.previousComponent;
			delete lastComponent.previousComponent;
			lastComponent = nextComponent;
		}
		components.reverse();
		const componentLen = components.length;
		let componentPos = 0, newPos = 0, oldPos = 0;
		for (; componentPos < componentLen; componentPos++) {
			const component = components[componentPos];
			if (!component.removed) {
				if (!component.added && this.useLongestToken) {
					let value = newTokens.slice(newPos, newPos + component.count);
					value = value.map(function(value, i) {
						const oldValue = oldTokens[oldPos + i];
						return oldValue.length > value.length ? oldValue : value;
					});
					component.value = this.join(value);
				} else component.value = this.join(newTokens.slice(newPos, newPos + component.count));
				newPos += component.count;
				if (!component.added) oldPos += component.count;
			} else {
				component.value = this.join(oldTokens.slice(oldPos, oldPos + component.count));
				oldPos += component.count;
			}
		}
		return components;
	}
};
// node_modules/diff/libesm/diff/character.js
var CharacterDiff = class extends Diff {};
const characterDiff = new CharacterDiff();
// node_modules/diff/libesm/util/string.js
function longestCommonPrefix(str1, str2) {
	let i = 0;
	for (; i < str1.length && i < str2.length; i++) if (str1[i] != str2[i]) return str1.slice(0, i);
	return str1.slice(0, i);
}
function longestCommonSuffix(str1, str2) {
	let i;
	if (!str1 || !str2 || str1[str1.length - 1] != str2[str2.length - 1]) return "";
	for (i = 0; i < str1.length && i < str2.length; i++) if (str1[str1.length - (i + 1)] != str2[str2.length - (i + 1)]) return str1.slice(-i);
	return str1.slice(-i);
}
function replacePrefix(string, oldPrefix, newPrefix) {
	if (string.slice(0, oldPrefix.length) != oldPrefix) throw Error(`string ${JSON.stringify(string)} doesn't start with prefix ${JSON.stringify(oldPrefix)}; this is a bug`);
	return newPrefix + string.slice(oldPrefix.length);
}
function replaceSuffix(string, oldSuffix, newSuffix) {
	if (!oldSuffix) return string + newSuffix;
	if (string.slice(-oldSuffix.length) != oldSuffix) throw Error(`string ${JSON.stringify(string)} doesn't end with suffix ${JSON.stringify(oldSuffix)}; this is a bug`);
	return string.slice(0, -oldSuffix.length) + newSuffix;
}
function removePrefix(string, oldPrefix) {
	return replacePrefix(string, oldPrefix, "");
}
function removeSuffix(string, oldSuffix) {
	return replaceSuffix(string, oldSuffix, "");
}
function maximumOverlap(string1, string2) {
	return string2.slice(0, overlapCount(string1, string2));
}
function overlapCount(a, b) {
	let startA = 0;
	if (a.length > b.length) startA = a.length - b.length;
	let endB = b.length;
	if (a.length < b.length) endB = a.length;
	const map = Array(endB);
	let k = 0;
	map[0] = 0;
	for (let j = 1; j < endB; j++) {
		if (b[j] == b[k]) map[j] = map[k];
		else map[j] = k;
		while (k > 0 && b[j] != b[k]) k = map[k];
		if (b[j] == b[k]) k++;
	}
	k = 0;
	for (let i = startA; i < a.length; i++) {
		while (k > 0 && a[i] != b[k]) k = map[k];
		if (a[i] == b[k]) k++;
	}
	return k;
}
function segment(string, segmenter) {
	const parts = [];
	for (const segmentObj of Array.from(segmenter.segment(string))) {
		const segment = segmentObj.segment;
		if (parts.length && /\s/.test(parts[parts.length - 1]) && /\s/.test(segment)) parts[parts.length - 1] += segment;
		else parts.push(segment);
	}
	return parts;
}
function trailingWs(string, segmenter) {
	if (segmenter) return leadingAndTrailingWs(string, segmenter)[1];
	let i;
	for (i = string.length - 1; i >= 0; i--) if (!string[i].match(/\s/)) break;
	return string.substring(i + 1);
}
function leadingWs(string, segmenter) {
	if (segmenter) return leadingAndTrailingWs(string, segmenter)[0];
	const match = string.match(/^\s*/);
	return match ? match[0] : "";
}
function leadingAndTrailingWs(string, segmenter) {
	if (!segmenter) return [leadingWs(string), trailingWs(string)];
	if (segmenter.resolvedOptions().granularity != "word") throw new Error("The segmenter passed must have a granularity of \"word\"");
	const segments = segment(string, segmenter);
	const firstSeg = segments[0];
	const lastSeg = segments[segments.length - 1];
	return [/\s/.test(firstSeg) ? firstSeg : "", /\s/.test(lastSeg) ? lastSeg : ""];
}
// node_modules/diff/libesm/diff/word.js
const extendedWordChars = "a-zA-Z0-9_\\u{AD}\\u{C0}-\\u{D6}\\u{D8}-\\u{F6}\\u{F8}-\\u{2C6}\\u{2C8}-\\u{2D7}\\u{2DE}-\\u{2FF}\\u{1E00}-\\u{1EFF}";
const tokenizeIncludingWhitespace = new RegExp(`[${extendedWordChars}]+|\\s+|[^${extendedWordChars}]`, "ug");
var WordDiff = class extends Diff {
	equals(left, right, options) {
		if (options.ignoreCase) {
			left = left.toLowerCase();
			right = right.toLowerCase();
		}
		return left.trim() === right.trim();
	}
	tokenize(value, options = {}) {
		let parts;
		if (options.intlSegmenter) {
			const segmenter = options.intlSegmenter;
			if (segmenter.resolvedOptions().granularity != "word") throw new Error("The segmenter passed must have a granularity of \"word\"");
			parts = segment(value, segmenter);
		} else parts = value.match(tokenizeIncludingWhitespace) || [];
		const tokens = [];
		let prevPart = null;
		parts.forEach((part) => {
			if (/\s/.test(part)) {
				if (prevPart == null) tokens.push(part);
				else tokens.push(tokens.pop() + part);
			} else if (prevPart != null && /\s/.test(prevPart)) {
				if (tokens[tokens.length - 1] == prevPart) tokens.push(tokens.pop() + part);
				else tokens.push(prevPart + part);
			} else tokens.push(part);
			prevPart = part;
		});
		return tokens;
	}
	join(tokens) {
		return tokens.map((token, i) => {
			if (i == 0) return token;
			else return token.replace(/^\s+/, "");
		}).join("");
	}
	postProcess(changes, options) {
		if (!changes || options.oneChangePerToken) return changes;
		let lastKeep = null;
		let insertion = null;
		let deletion = null;
		changes.forEach((change) => {
			if (change.added) insertion = change;
			else if (change.removed) deletion = change;
			else {
				if (insertion || deletion) dedupeWhitespaceInChangeObjects(lastKeep, deletion, insertion, change, options.intlSegmenter);
				lastKeep = change;
				insertion = null;
				deletion = null;
			}
		});
		if (insertion || deletion) dedupeWhitespaceInChangeObjects(lastKeep, deletion, insertion, null, options.intlSegmenter);
		return changes;
	}
};
const wordDiff = new WordDiff();
function dedupeWhitespaceInChangeObjects(startKeep, deletion, insertion, endKeep, segmenter) {
	if (deletion && insertion) {
		const [oldWsPrefix, oldWsSuffix] = leadingAndTrailingWs(deletion.value, segmenter);
		const [newWsPrefix, newWsSuffix] = leadingAndTrailingWs(insertion.value, segmenter);
		if (startKeep) {
			const commonWsPrefix = longestCommonPrefix(oldWsPrefix, newWsPrefix);
			startKeep.value = replaceSuffix(startKeep.value, newWsPrefix, commonWsPrefix);
			deletion.value = removePrefix(deletion.value, commonWsPrefix);
			insertion.value = removePrefix(insertion.value, commonWsPrefix);
		}
		if (endKeep) {
			const commonWsSuffix = longestCommonSuffix(oldWsSuffix, newWsSuffix);
			endKeep.value = replacePrefix(endKeep.value, newWsSuffix, commonWsSuffix);
			deletion.value = removeSuffix(deletion.value, commonWsSuffix);
			insertion.value = removeSuffix(insertion.value, commonWsSuffix);
		}
	} else if (insertion) {
		if (startKeep) {
			const ws = leadingWs(insertion.value, segmenter);
			insertion.value = insertion.value.substring(ws.length);
		}
		if (endKeep) {
			const ws = leadingWs(endKeep.value, segmenter);
			endKeep.value = endKeep.value.substring(ws.length);
		}
	} else if (startKeep && endKeep) {
		const newWsFull = leadingWs(endKeep.value, segmenter), [delWsStart, delWsEnd] = leadingAndTrailingWs(deletion.value, segmenter);
		const newWsStart = longestCommonPrefix(newWsFull, delWsStart);
		deletion.value = removePrefix(deletion.value, newWsStart);
		const newWsEnd = longestCommonSuffix(removePrefix(newWsFull, newWsStart), delWsEnd);
		deletion.value = removeSuffix(deletion.value, newWsEnd);
		endKeep.value = replacePrefix(endKeep.value, newWsFull, newWsEnd);
		startKeep.value = replaceSuffix(startKeep.value, newWsFull, newWsFull.slice(0, newWsFull.length - newWsEnd.length));
	} else if (endKeep) {
		const endKeepWsPrefix = leadingWs(endKeep.value, segmenter);
		const overlap = maximumOverlap(trailingWs(deletion.value, segmenter), endKeepWsPrefix);
		deletion.value = removeSuffix(deletion.value, overlap);
	} else if (startKeep) {
		const overlap = maximumOverlap(trailingWs(startKeep.value, segmenter), leadingWs(deletion.value, segmenter));
		deletion.value = removePrefix(deletion.value, overlap);
	}
}
var WordsWithSpaceDiff = class extends Diff {
	tokenize(value) {
		const regex = new RegExp(`(\\r?\\n)|[${extendedWordChars}]+|[^\\S\\n\\r]+|[^${extendedWordChars}]`, "ug");
		return value.match(regex) || [];
	}
};
const wordsWithSpaceDiff = new WordsWithSpaceDiff();
// node_modules/diff/libesm/diff/line.js
var LineDiff = class extends Diff {
	constructor() {
		super(...arguments);
		this.tokenize = tokenize;
	}
	equals(left, right, options) {
		if (options.ignoreWhitespace) {
			if (!options.newlineIsToken || !left.includes("\n")) left = left.trim();
			if (!options.newlineIsToken || !right.includes("\n")) right = right.trim();
		} else if (options.ignoreNewlineAtEof && !options.newlineIsToken) {
			if (left.endsWith("\n")) left = left.slice(0, -1);
			if (right.endsWith("\n")) right = right.slice(0, -1);
		}
		return super.equals(left, right, options);
	}
};
const lineDiff = new LineDiff();
function diffLines$1(oldStr, newStr, options) {
	return lineDiff.diff(oldStr, newStr, options);
}
function tokenize(value, options) {
	if (options.stripTrailingCr) value = value.replace(/\r\n/g, "\n");
	const retLines = [], linesAndNewlines = value.split(/(\n|\r\n)/);
	if (!linesAndNewlines[linesAndNewlines.length - 1]) linesAndNewlines.pop();
	for (let i = 0; i < linesAndNewlines.length; i++) {
		const line = linesAndNewlines[i];
		if (i % 2 && !options.newlineIsToken) retLines[retLines.length - 1] += line;
		else retLines.push(line);
	}
	return retLines;
}
// node_modules/diff/libesm/diff/sentence.js
function isSentenceEndPunct(char) {
	return char == "." || char == "!" || char == "?";
}
var SentenceDiff = class extends Diff {
	tokenize(value) {
		var _a;
		const result = [];
		let tokenStartI = 0;
		for (let i = 0; i < value.length; i++) {
			if (i == value.length - 1) {
				result.push(value.slice(tokenStartI));
				break;
			}
			if (isSentenceEndPunct(value[i]) && value[i + 1].match(/\s/)) {
				result.push(value.slice(tokenStartI, i + 1));
				i = tokenStartI = i + 1;
				while ((_a = value[i + 1]) === null || _a === void 0 ? void 0 : _a.match(/\s/)) i++;
				result.push(value.slice(tokenStartI, i + 1));
				tokenStartI = i + 1;
			}
		}
		return result;
	}
};
const sentenceDiff = new SentenceDiff();
// node_modules/diff/libesm/diff/css.js
var CssDiff = class extends Diff {
	tokenize(value) {
		return value.split(/([{}:;,]|\s+)/);
	}
};
const cssDiff = new CssDiff();
// node_modules/diff/libesm/diff/json.js
var JsonDiff = class extends Diff {
	constructor() {
		super(...arguments);
		this.tokenize = tokenize;
	}
	get useLongestToken() {
		return true;
	}
	castInput(value, options) {
		const { undefinedReplacement, stringifyReplacer = (k, v) => typeof v === "undefined" ? undefinedReplacement : v } = options;
		return typeof value === "string" ? value : JSON.stringify(canonicalize(value, null, null, stringifyReplacer), null, "  ");
	}
	equals(left, right, options) {
		return super.equals(left.replace(/,([\r\n])/g, "$1"), right.replace(/,([\r\n])/g, "$1"), options);
	}
};
const jsonDiff = new JsonDiff();
function canonicalize(obj, stack, replacementStack, replacer, key) {
	stack = stack || [];
	replacementStack = replacementStack || [];
	if (replacer) obj = replacer(key === void 0 ? "" : key, obj);
	let i = 0;
	for (; i < stack.length; i += 1) if (stack[i] === obj) return replacementStack[i];
	let canonicalizedObj;
	if ("[object Array]" === Object.prototype.toString.call(obj)) {
		stack.push(obj);
		canonicalizedObj = new Array(obj.length);
		replacementStack.push(canonicalizedObj);
		for (i = 0; i < obj.length; i += 1) canonicalizedObj[i] = canonicalize(obj[i], stack, replacementStack, replacer, String(i));
		stack.pop();
		replacementStack.pop();
		return canonicalizedObj;
	}
	if (obj && obj.toJSON) obj = obj.toJSON();
	if (typeof obj === "object" && obj !== null) {
		stack.push(obj);
		canonicalizedObj = {};
		replacementStack.push(canonicalizedObj);
		const sortedKeys = [];
		let key;
		for (key in obj) if (Object.prototype.hasOwnProperty.call(obj, key)) sortedKeys.push(key);
		sortedKeys.sort();
		for (i = 0; i < sortedKeys.length; i += 1) {
			key = sortedKeys[i];
			canonicalizedObj[key] = canonicalize(obj[key], stack, replacementStack, replacer, key);
		}
		stack.pop();
		replacementStack.pop();
	} else canonicalizedObj = obj;
	return canonicalizedObj;
}
// node_modules/diff/libesm/diff/array.js
var ArrayDiff = class extends Diff {
	tokenize(value) {
		return value.slice();
	}
	join(value) {
		return value;
	}
	removeEmpty(value) {
		return value;
	}
};
const arrayDiff = new ArrayDiff();
// node_modules/diff/libesm/patch/create.js
function structuredPatch(oldFileName, newFileName, oldStr, newStr, oldHeader, newHeader, options) {
	let optionsObj;
	if (!options) optionsObj = {};
	else if (typeof options === "function") optionsObj = { callback: options };
	else optionsObj = options;
	if (typeof optionsObj.context === "undefined") optionsObj.context = 4;
	const context = optionsObj.context;
	if (optionsObj.newlineIsToken) throw new Error("newlineIsToken may not be used with patch-generation functions, only with diffing functions");
	if (!optionsObj.callback) return diffLinesResultToPatch(diffLines$1(oldStr, newStr, optionsObj));
	else {
		const { callback } = optionsObj;
		diffLines$1(oldStr, newStr, Object.assign(Object.assign({}, optionsObj), { callback: (diff) => {
			const patch = diffLinesResultToPatch(diff);
			callback(patch);
		} }));
	}
	function diffLinesResultToPatch(diff) {
		if (!diff) return;
		diff.push({
			value: "",
			lines: []
		});
		function contextLines(lines) {
			return lines.map(function(entry) {
				return " " + entry;
			});
		}
		const hunks = [];
		let oldRangeStart = 0, newRangeStart = 0, curRange = [], oldLine = 1, newLine = 1;
		for (let i = 0; i < diff.length; i++) {
			const current = diff[i], lines = current.lines || splitLines(current.value);
			current.lines = lines;
			if (current.added || current.removed) {
				if (!oldRangeStart) {
					const prev = diff[i - 1];
					oldRangeStart = oldLine;
					newRangeStart = newLine;
					if (prev) {
						curRange = context > 0 ? contextLines(prev.lines.slice(-context)) : [];
						oldRangeStart -= curRange.length;
						newRangeStart -= curRange.length;
					}
				}
				for (const line of lines) curRange.push((current.added ? "+" : "-") + line);
				if (current.added) newLine += lines.length;
				else oldLine += lines.length;
			} else {
				if (oldRangeStart) {
					if (lines.length <= context * 2 && i < diff.length - 2) for (const line of contextLines(lines)) curRange.push(line);
					else {
						const contextSize = Math.min(lines.length, context);
						for (const line of contextLines(lines.slice(0, contextSize))) curRange.push(line);
						const hunk = {
							oldStart: oldRangeStart,
							oldLines: oldLine - oldRangeStart + contextSize,
							newStart: newRangeStart,
							newLines: newLine - newRangeStart + contextSize,
							lines: curRange
						};
						hunks.push(hunk);
						oldRangeStart = 0;
						newRangeStart = 0;
						curRange = [];
					}
				}
				oldLine += lines.length;
				newLine += lines.length;
			}
		}
		for (const hunk of hunks) for (let i = 0; i < hunk.lines.length; i++) if (hunk.lines[i].endsWith("\n")) hunk.lines[i] = hunk.lines[i].slice(0, -1);
		else {
			hunk.lines.splice(i + 1, 0, "\\ No newline at end of file");
			i++;
		}
		return {
			oldFileName,
			newFileName,
			oldHeader,
			newHeader,
			hunks
		};
	}
}
function splitLines(text) {
	const hasTrailingNl = text.endsWith("\n");
	const result = text.split("\n").map((line) => line + "\n");
	if (hasTrailingNl) result.pop();
	else result.push(result.pop().slice(0, -1));
	return result;
}
// src/output/diff.ts
function diffLines(changes, context = 3) {
	return changes.flatMap((change) => {
		const [from, to] = change.kind === "rename" ? [change.from, change.to] : [change.path, change.path];
		const before = change.kind === "create" ? "" : change.before.toString();
		const after = change.kind === "delete" ? "" : change.after.toString();
		const lines = [`diff --git a/${from} b/${to}`];
		if (change.kind === "rename") lines.push(`rename from ${from}`, `rename to ${to}`);
		if (change.kind === "create") lines.push("new file mode 100644");
		if (change.kind === "delete") lines.push("deleted file mode 100644");
		if (before === after) return lines;
		lines.push(`--- ${change.kind === "create" ? "/dev/null" : `a/${from}`}`, `+++ ${change.kind === "delete" ? "/dev/null" : `b/${to}`}`);
		const range = (start, length) => `${length === 0 ? start - 1 : start},${length}`;
		const { hunks } = structuredPatch(from, to, before, after, void 0, void 0, { context });
		return lines.concat(hunks.flatMap((hunk) => [`@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`, ...hunk.lines.map((line) => line.replace(/\r$/, ""))]));
	});
}
function diffAsText(changes, { colours }) {
	const paint = (line) => {
		if (/^(diff|rename|new|deleted|---|\+\+\+) /.test(line)) return colours.bold(line);
		return line.startsWith("+") ? colours.green(line) : line.startsWith("-") ? colours.red(line) : line;
	};
	return diffLines(changes).map((line) => `${paint(printable(line))}\n`).join("");
}
// src/output/moves.ts
function describeMove(label, { from, to, follows, reason }) {
	const why = reason ? `: ${reason.replaceAll("`", "")}` : "";
	if (to === null) return `drop ${label}.${from}${why}`;
	if (from === null) return `add ${label}.${to}, which joins ${listed(follows)}${why}`;
	const parents = follows.length > 0 ? `after ${listed(follows)}` : "first in its app";
	return from === to ? `put ${label}.${from} ${parents}` : `rename ${label}.${from} to ${to}, ${parents}`;
}
function planLines({ apps, plan }) {
	const moved = new Set(apps.flatMap(({ path, moves }) => moves.map(({ from, to }) => `${path}/${to ?? from}.py`)));
	const others = plan.flatMap((change) => {
		if (change.kind === "rename") return moved.has(change.to) ? [] : [`move ${change.from} to ${change.to}`];
		return moved.has(change.path) ? [] : [`update ${change.path}`];
	});
	return [...apps.flatMap(({ label, moves }) => moves.map((move) => describeMove(label, move))), ...others].map(printable);
}
function commitMessage(report) {
	return `${printable(`Rebase the migrations of ${listed(report.apps.map(({ label }) => label), 3)} onto ${report.base.name}`)}\n\n${planLines(report).map((line) => `- ${line}\n`).join("")}`;
}
function rollbackCommands({ apps }) {
	return apps.filter(({ moves }) => moves.some(({ from }) => from !== null)).map(({ label, rollbackTo }) => `python manage.py migrate ${shellWord(label)} ${shellWord(rollbackTo)}`);
}
// src/output/text.ts
const LONGEST_SOURCE_LINE = 160;
function findingsAsText(findings, terminal) {
	return findings.map((finding) => `${findingLines(finding, terminal).join("\n")}\n\n`).join("");
}
function findingLines({ rule, severity, path, line, message, help, related }, { colours, read }) {
	const paint = {
		error: colours.red,
		warning: colours.yellow,
		note: colours.cyan
	}[severity];
	const bytes = rule === "git-conflict" ? void 0 : read(path);
	const source = bytes?.includes(0) ? void 0 : bytes?.toString().split(/\r\n?|\n/, line)[line - 1]?.trim();
	const gutter = " ".repeat(String(line).length);
	const lines = [`${paint(colours.bold(`${severity}[${rule}]`))}: ${colours.bold(printable(message))}`, `${gutter}${colours.dim("-->")} ${printable(path)}:${line}`];
	if (source) {
		const shown = printable(source.length > LONGEST_SOURCE_LINE ? `${source.slice(0, LONGEST_SOURCE_LINE)}...` : source);
		lines.push(`${colours.dim(`${line} |`)} ${shown}`, `${colours.dim(`${gutter} |`)} ${paint("^".repeat(shown.length))}`);
	}
	if (related) lines.push(`${gutter} see: ${printable(related.path)}:${related.line}`);
	const [first = "", ...rest] = help.split("\n").map(printable);
	return [
		...lines,
		`${gutter} ${colours.bold("help")}: ${first}`,
		...rest.map((text) => `${gutter}       ${text}`.trimEnd())
	];
}
function tally(findings) {
	const of = (severity) => {
		const number = findings.filter((finding) => finding.severity === severity).length;
		return number > 0 ? [count(number, severity)] : [];
	};
	return listed([
		...of("error"),
		...of("warning"),
		...of("note")
	]) || "No problems";
}
function planAsText(report, heading, { colours }) {
	const lines = [colours.bold(heading), ...planLines(report).map((line) => `  ${line}`)];
	if (report.whySafe) lines.push(printable(report.whySafe));
	if (report.notChecked.length > 0) lines.push(printable(`Not checked: ${listed(report.notChecked)}.`));
	return `${lines.join("\n")}\n\n`;
}
const VERDICTS = {
	"not-needed": "No rebase is needed.",
	ready: "A rebase is ready.",
	blocked: "The rebase is blocked."
};
function conclusion({ rebase, findings }) {
	return `${tally(findings)}. ${VERDICTS[rebase]}`;
}
function extentOf({ apps, migrations }) {
	return `${count(migrations, "migration")} in ${count(apps, "app")}`;
}
function reportAsText(report, terminal) {
	const { rebase, findings, checked, base } = report;
	const none = checked.apps === 0 ? "No Django migrations were found. A migrations folder needs an __init__.py, and must not be ignored by git.\n" : "";
	const plan = rebase === "ready" ? planAsText(report, "Plan:", terminal) : "";
	const summary = `${conclusion(report)} Checked ${extentOf(checked)} against ${printable(base.name)}.`;
	return `${findingsAsText(findings, terminal)}${plan}${none}${terminal.colours.bold(summary)}\n`;
}
function rebaseAsText({ report, changes, commits, operation }, terminal) {
	const base = printable(report.base.name);
	if (report.rebase === "blocked") return `${findingsAsText(report.findings.filter(({ severity }) => severity === "error"), terminal)}The rebase is blocked, and nothing was changed.\n`;
	const warnings = findingsAsText(report.findings.filter(({ rule }) => [
		"stale-reference",
		"base-conflict",
		"operation-clash"
	].includes(rule)), terminal);
	if (changes.length === 0) return `${warnings}Nothing to rebase onto ${base}.\n`;
	const lines = [];
	if (commits.length > 0) lines.push("Committed:", ...commits.map(({ id, message }) => `  ${id.slice(0, 7)} ${printable(message.split("\n")[0] ?? "")}`));
	else if (operation) lines.push("The migration and marker files are staged. Once any other conflicts are resolved, go on:", `  git ${operation} --continue`);
	else if (report.head.hasBase) lines.push("Review the change, then commit it.");
	else {
		const merge = `git merge ${printable(shellWord(report.base.name))}`;
		lines.push(`Django cannot load these migrations until ${base} is merged. Next:`, "  git add --all && git commit --message \"Rebase migrations\"", `  ${merge}`);
		if (changes.some((change) => change.kind !== "rename" && change.path.endsWith(".txt"))) lines.push("That merge will stop on a marker file. Run `oneleaf rebase` again to settle it.");
	}
	lines.push(...appliedDatabaseAdvice(report, commits.length > 0));
	return `${warnings}${report.rebase === "ready" ? planAsText(report, `Rebased onto ${base}:`, terminal) : ""}${lines.join("\n")}\n`;
}
function appliedDatabaseAdvice(report, committed) {
	const unapply = rollbackCommands(report);
	if (unapply.length === 0) return [];
	const back = `git switch --detach ${report.head.commit.slice(0, 12)}`;
	return [
		"",
		"A database that has applied the old names must unapply them with the old files, which loses the data that they added:",
		...(committed ? [
			back,
			...unapply,
			"git switch -",
			"python manage.py migrate"
		] : unapply).map((command) => `  ${printable(command)}`)
	];
}
// src/output/markdown-findings.ts
const ICONS = {
	error: "❌",
	warning: "⚠️",
	note: "ℹ️"
};
const SHOWN_UNFOLDED = 10;
function blocksOf(text) {
	const runs = text.match(/^ {4}[^\n]*(\n+ {4}[^\n]*)*|[^\n]+/gm) ?? [];
	const unindented = (run) => run.split("\n").map((line) => line.slice(4));
	return runs.map((run) => run.startsWith("    ") ? fenced("", unindented(run)) : prose(run));
}
function item({ rule, severity, message, help, related, ...place }) {
	const at = ({ path, line }) => code(`${path}:${line}`);
	return `- ${paragraphs([
		`${ICONS[severity]} **${rule}** in ${at(place)}${related ? `, against ${at(related)}` : ""}`,
		...blocksOf(message),
		...blocksOf(help)
	]).replace(/\n(?!\n)/g, "\n  ")}`;
}
function findingSections(findings) {
	const problems = findings.filter(({ severity }) => severity !== "note");
	const notes = findings.filter(({ severity }) => severity === "note");
	const more = problems.slice(SHOWN_UNFOLDED);
	const fold = (summary, some) => some.length > 0 ? folded(summary, paragraphs(some.map(item))) : "";
	return [
		{
			text: paragraphs(problems.slice(0, SHOWN_UNFOLDED).map(item)),
			optional: {
				name: "the findings",
				rank: 1
			}
		},
		{
			text: fold(`And ${tally(more)} more`, more),
			optional: {
				name: count(more.length, "more finding"),
				rank: 5
			}
		},
		{
			text: fold(tally(notes), notes),
			optional: {
				name: "the notes",
				rank: 6
			}
		}
	];
}
function tallyWithIcon(findings) {
	const worst = ["error", "warning"].find((level) => findings.some(({ severity }) => severity === level));
	return `${worst ? ICONS[worst] : "✅"} ${tally(findings)}`;
}
function findingsAsMarkdown(findings, subject) {
	return `${fitted([{ text: `### ${tallyWithIcon(findings)} ${prose(subject)}` }, ...findingSections(findings)], SUMMARY_LIMIT)}\n`;
}
// src/output/recipes.ts
function localCommands({ base }, { folder, inFork }) {
	const start = [...folder ? [`cd ${shellWord(folder.replace(/^-/, "./-"))}`] : [], `git fetch${inFork ? " --all" : ""}`];
	const rebase = `oneleaf rebase --base ${shellWord(base.name)}`;
	return paragraphs([
		inFork ? "In a clone of the fork, replace `origin` by the remote that points to this repository." : "",
		fenced("sh", [
			...start,
			`${rebase} --commit`,
			"git push"
		]),
		"For a linear history, without a merge commit:",
		fenced("sh", [
			...start,
			`git rebase ${shellWord(base.name)}`,
			"# If git stops on a migration or a marker file:",
			`#   ${rebase} && git rebase --continue`,
			`${rebase} --commit`,
			"git push --force-with-lease"
		])
	]);
}
function databaseAdvice(report) {
	return paragraphs([
		"Django knows a migration by its name. Unapply the old ones **while the old files are still checked out**, then take the new ones:",
		fenced("sh", [
			...rollbackCommands(report),
			"git pull",
			"python manage.py migrate"
		]),
		`If you have already pulled, go back for the rollback with ${code(`git switch --detach ${report.head.commit.slice(0, 12)}`)}, and return with \`git switch -\`.`,
		"**The rollback loses the data in the columns and tables that it removes.** Where that data matters, keep the names: list this branch under `deployed` in the configuration before rebasing, and oneleaf adds a merge migration instead.",
		"Do not rename the row in `django_migrations`, and do not use `--fake`. The first makes `migrate` refuse to run, and the second can drop a column."
	]);
}
// src/output/comment.ts
const CHECKBOX_LABEL = "**Push this rebase**";
const COMMENT_BYTES = 62e3;
const WAITING = [
	"multiple-leaves",
	"duplicate-number",
	"stale-marker"
];
const MENDED = [...WAITING, "missing-dependency"];
const NOT_PUSHED = "> [!IMPORTANT]\n> **Nothing was pushed.** ";
function reportPage(report, options) {
	const { pushResult, sizeLimit } = options;
	if (pushResult?.kind === "pushed") return fitted(pushedSections(report, pushResult), sizeLimit);
	const refusal = { text: pushResult ? `${NOT_PUSHED}${prose(pushResult.cause)}` : "" };
	const [heading, ...rest] = (0, {
		ready: readySections,
		blocked: blockedSections,
		"not-needed": noRebaseSections
	}[report.rebase])(report, options);
	return fitted([
		heading,
		refusal,
		...rest
	], sizeLimit);
}
function withRefusal(page, cause) {
	const [heading = "", ...rest] = page.replace(/^- \[x\] /im, "- [ ] ").split("\n\n");
	return paragraphs([
		heading,
		`${NOT_PUSHED}${prose(cause)}`,
		...rest.slice(rest[0]?.startsWith(NOT_PUSHED) ? 1 : 0)
	]);
}
function reportAsMarkdown(report, folder) {
	return `${paragraphs([reportPage(report, {
		sizeLimit: {
			bytes: COMMENT_BYTES,
			elsewhere: "`oneleaf check` and `oneleaf rebase --dry-run` print it."
		},
		offer: false,
		folder,
		inFork: false
	}), footer(report)])}\n`;
}
function failurePage(explanation) {
	return paragraphs(["### ❌ The migrations could not be checked", ...explanation.slice(0, 4e3).split("\n").map(prose)]);
}
function footer({ head, base, checked }, link) {
	const more = link ? ` [Job summary](${link})` : "";
	return `<sub>oneleaf checked ${short(head.commit)} against ${baseOf({ base })} at ${short(base.commit)}: ${extentOf(checked)}.${more}</sub>`;
}
function short(commit) {
	return code(commit.slice(0, 7));
}
function baseOf({ base }) {
	return code(base.name.replace(/^origin\//, ""));
}
function labelsOf({ apps }) {
	return listed(unique(apps.map(({ label }) => code(label))), 4);
}
function readySections(report, options) {
	const isMended = ({ rule, severity }) => MENDED.includes(rule) && severity !== "note";
	const others = report.findings.filter((finding) => !isMended(finding));
	const mended = report.findings.filter(isMended);
	const reasons = mended.map(({ rule, message }) => `- ${prose(message)} (${rule})`);
	const commands = localCommands(report, options);
	const merge = report.head.hasBase ? "one commit" : `two commits: the renumbering, then a merge of ${baseOf(report)}`;
	const offer = `- [ ] ${CHECKBOX_LABEL} (or comment \`/oneleaf rebase\`). It adds ${merge}.`;
	const remaining = others.filter(({ severity }) => severity !== "note");
	return [
		{ text: `### 🔀 The migrations of ${labelsOf(report)} need a rebase onto ${baseOf(report)}` },
		{
			text: causeOfConflict(report, mended),
			optional: {
				name: "the cause",
				rank: 1
			}
		},
		movesSection(report, ["Now", "After"]),
		{ text: options.offer ? offer : "" },
		{ text: options.pushResult || !options.offer ? paragraphs(["**To do it yourself:**", commands]) : "" },
		{ text: remaining.length > 0 ? `#### ${tally(remaining)} that the rebase does not mend` : "" },
		...findingSections(others),
		{
			text: reasons.length > 0 ? folded(`What the rebase mends, ${count(reasons.length, "finding")}`, reasons.join("\n")) : "",
			optional: {
				name: "what the rebase mends",
				rank: 7
			}
		},
		...planDetails(report),
		{ text: options.offer && !options.pushResult ? folded("Do it yourself", commands) : "" },
		databaseSection(report)
	];
}
function causeOfConflict(report, mended) {
	const gained = report.apps.flatMap(({ label, before }) => before.filter(({ side }) => side === "base").map(({ name }) => code(report.apps.length > 1 ? `${label}.${name}` : name)));
	const cause = mended.some(({ rule }) => rule === "multiple-leaves") && gained.length > 0 ? `${baseOf(report)} gained ${listed(gained, 4)} after this branch began, so \`migrate\` would refuse to run once this merges.` : prose(mended[0]?.message ?? "");
	const unread = report.notChecked.length > 0 ? `Not checked: ${listed(report.notChecked)}.` : "";
	return [
		cause,
		prose(report.whySafe),
		prose(unread)
	].filter(Boolean).join(" ");
}
function blockedSections(report) {
	const subject = report.apps.length > 0 ? `The migrations of ${labelsOf(report)}` : "These migrations";
	const isCause = ({ rule, severity }) => severity === "error" && !WAITING.includes(rule);
	const findings = report.findings.toSorted((a, b) => Number(isCause(b)) - Number(isCause(a)));
	return [
		{ text: `### ⛔ ${subject} cannot be rebased onto ${baseOf(report)} yet` },
		{ text: `**A person must decide: ${tally(report.findings)}.** Each push to this branch is checked again.` },
		...findingSections(findings),
		graphSection(report)
	];
}
function noRebaseSections(report) {
	const isClean = report.findings.every(({ severity }) => severity === "note");
	return [
		{ text: isClean ? "### ✅ The migrations are in order" : `### ${tallyWithIcon(report.findings)} in the migrations` },
		{ text: `No rebase onto ${baseOf(report)} is needed${isClean ? ", and nothing is left to resolve" : ""}.` },
		...findingSections(report.findings)
	];
}
const CI_NEWS = {
	starts: "CI starts on the new commit by itself.",
	"awaits-approval": "> [!IMPORTANT]\n> **CI now waits for approval**, because the workflow's own token made this push. Someone with write access must approve the runs on this pull request.",
	"does-not-start": "> [!IMPORTANT]\n> **CI does not start, and there is no run to approve**, because the workflow's own token made this push. Push again, or close and reopen this pull request."
};
function pushedSections({ findings }, { plan, commits, approver, ci }) {
	const remaining = findings.filter(({ severity }) => severity !== "note");
	const subjects = commits.map(({ id, message }) => `- ${short(id)} ${prose(message.split("\n")[0] ?? "")}`);
	const authority = approver === void 0 ? "Pushed automatically." : `Approved by ${code(`@${approver}`)}.`;
	const caution = rollbackCommands(plan).length > 0 ? " If your database has the old names, read the last section first." : "";
	return [
		{ text: `### ${hasErrors(findings) ? "❌" : "✅"} Pushed a rebase of ${labelsOf(plan)} onto ${baseOf(plan)}` },
		{ text: paragraphs([`${authority} **Run \`git pull\` before you go on.**${caution}`, subjects.join("\n")]) },
		movesSection(plan, ["Was", "Now"]),
		{ text: CI_NEWS[ci] },
		{ text: remaining.length > 0 ? `#### ${tally(remaining)} that the rebase did not mend` : "" },
		...findingSections(findings),
		...planDetails(plan),
		databaseSection(plan)
	];
}
function movesSection({ apps }, columns) {
	const cells = ({ from, to, follows, reason }) => {
		const why = reason ? `: ${prose(reason)}` : "";
		return [
			from === null ? `_new_${why}` : code(from),
			to === null ? `_dropped_${why}` : code(to),
			follows.map(code).join(", ")
		];
	};
	const rows = apps.flatMap(({ label, moves }) => moves.map((move) => [code(label), ...cells(move)]));
	return {
		text: rows.length > 0 ? table([
			"App",
			...columns,
			"Follows"
		], rows) : "",
		optional: {
			name: "the old and new names",
			rank: 2
		}
	};
}
function graphSection(report) {
	const pictures = report.apps.map(conflictDiagram).filter(Boolean);
	const summary = report.rebase === "ready" ? "The graph, before and after" : "The graph";
	const legend = `Blue is from ${baseOf(report)}, green is from this branch, and grey is from both.`;
	return {
		text: pictures.length > 0 ? folded(summary, legend, ...pictures) : "",
		optional: {
			name: "the graph",
			rank: 8
		}
	};
}
function planDetails(report) {
	const diff = folded(`The diff, ${count(report.plan.length, "file")}`, fenced("diff", diffLines(report.plan, 2)));
	return [graphSection(report), {
		text: diff,
		optional: {
			name: "the diff",
			rank: 9
		}
	}];
}
function databaseSection(report) {
	return {
		text: rollbackCommands(report).length > 0 ? folded("Has a database already applied the old names?", databaseAdvice(report)) : "",
		optional: {
			name: "the advice on databases",
			rank: 3
		}
	};
}
// src/output/json.ts
function reportAsJson({ rebase, findings, plan }) {
	const changes = plan.map((change) => change.kind === "rename" ? {
		kind: change.kind,
		from: change.from,
		to: change.to
	} : {
		kind: change.kind,
		path: change.path
	});
	return stringify({
		version: 1,
		rebase,
		findings: findings.map(published),
		plan: changes
	});
}
function findingsAsJson(findings) {
	return stringify({
		version: 1,
		findings: findings.map(published)
	});
}
function published({ rule, severity, path, line, message, help }) {
	return {
		rule,
		severity,
		path,
		line,
		message,
		help
	};
}
function stringify(value) {
	return `${JSON.stringify(value, null, 2).replaceAll("##[", "##\\u005b")}\n`;
}
// node_modules/picocolors/picocolors.js
var require_picocolors = __commonJSMin(((exports, module) => {
	let p = process || {};
	let argv = p.argv || [];
	let env = p.env || {};
	let isColorSupported = !(!!env.NO_COLOR || argv.includes("--no-color")) && (!!env.FORCE_COLOR || argv.includes("--color") || p.platform === "win32" || (p.stdout || {}).isTTY && env.TERM !== "dumb" || !!env.CI);
	let formatter = (open, close, replace = open) => (input) => {
		let string = "" + input, index = string.indexOf(close, open.length);
		return ~index ? open + replaceClose(string, close, replace, index) + close : open + string + close;
	};
	let replaceClose = (string, close, replace, index) => {
		let result = "", cursor = 0;
		do {
			result += string.substring(cursor, index) + replace;
			cursor = index + close.length;
			index = string.indexOf(close, cursor);
		} while (~index);
		return result + string.substring(cursor);
	};
	let createColors = (enabled = isColorSupported) => {
		let f = enabled ? formatter : () => String;
		return {
			isColorSupported: enabled,
			reset: f("\x1B[0m", "\x1B[0m"),
			bold: f("\x1B[1m", "\x1B[22m", "\x1B[22m\x1B[1m"),
			dim: f("\x1B[2m", "\x1B[22m", "\x1B[22m\x1B[2m"),
			italic: f("\x1B[3m", "\x1B[23m"),
			underline: f("\x1B[4m", "\x1B[24m"),
			inverse: f("\x1B[7m", "\x1B[27m"),
			hidden: f("\x1B[8m", "\x1B[28m"),
			strikethrough: f("\x1B[9m", "\x1B[29m"),
			black: f("\x1B[30m", "\x1B[39m"),
			red: f("\x1B[31m", "\x1B[39m"),
			green: f("\x1B[32m", "\x1B[39m"),
			yellow: f("\x1B[33m", "\x1B[39m"),
			blue: f("\x1B[34m", "\x1B[39m"),
			magenta: f("\x1B[35m", "\x1B[39m"),
			cyan: f("\x1B[36m", "\x1B[39m"),
			white: f("\x1B[37m", "\x1B[39m"),
			gray: f("\x1B[90m", "\x1B[39m"),
			bgBlack: f("\x1B[40m", "\x1B[49m"),
			bgRed: f("\x1B[41m", "\x1B[49m"),
			bgGreen: f("\x1B[42m", "\x1B[49m"),
			bgYellow: f("\x1B[43m", "\x1B[49m"),
			bgBlue: f("\x1B[44m", "\x1B[49m"),
			bgMagenta: f("\x1B[45m", "\x1B[49m"),
			bgCyan: f("\x1B[46m", "\x1B[49m"),
			bgWhite: f("\x1B[47m", "\x1B[49m"),
			blackBright: f("\x1B[90m", "\x1B[39m"),
			redBright: f("\x1B[91m", "\x1B[39m"),
			greenBright: f("\x1B[92m", "\x1B[39m"),
			yellowBright: f("\x1B[93m", "\x1B[39m"),
			blueBright: f("\x1B[94m", "\x1B[39m"),
			magentaBright: f("\x1B[95m", "\x1B[39m"),
			cyanBright: f("\x1B[96m", "\x1B[39m"),
			whiteBright: f("\x1B[97m", "\x1B[39m"),
			bgBlackBright: f("\x1B[100m", "\x1B[49m"),
			bgRedBright: f("\x1B[101m", "\x1B[49m"),
			bgGreenBright: f("\x1B[102m", "\x1B[49m"),
			bgYellowBright: f("\x1B[103m", "\x1B[49m"),
			bgBlueBright: f("\x1B[104m", "\x1B[49m"),
			bgMagentaBright: f("\x1B[105m", "\x1B[49m"),
			bgCyanBright: f("\x1B[106m", "\x1B[49m"),
			bgWhiteBright: f("\x1B[107m", "\x1B[49m")
		};
	};
	module.exports = createColors();
	module.exports.createColors = createColors;
}));
// src/git/commits.ts
async function writeTree(git, treeish, changes) {
	const scratch = await (0, node_fs_promises.mkdtemp)((0, node_path.join)((0, node_os.tmpdir)(), "oneleaf-"));
	try {
		const newBlobs = [...changes.values()].filter((content) => content !== null && "bytes" in content);
		const files = newBlobs.map((_, index) => (0, node_path.join)(scratch, String(index)));
		await Promise.all(newBlobs.map(({ bytes }, index) => (0, node_fs_promises.writeFile)((0, node_path.join)(scratch, String(index)), bytes)));
		const env = { GIT_INDEX_FILE: (0, node_path.join)(scratch, "index") };
		const [hashed] = await Promise.all([git.text([
			"hash-object",
			"-w",
			"--no-filters",
			"--stdin-paths"
		], { input: files.map((file) => `${file}\n`).join("") }), git.bytes([
			"read-tree",
			"--no-sparse-checkout",
			treeish
		], { env })]);
		const ids = hashed.split("\n");
		const nullId = "0".repeat(treeish.length);
		const records = [...changes].map(([path, content]) => {
			if (!content) return `0 ${nullId}\t${path}\0`;
			return `${content.mode} ${"id" in content ? content.id : ids[newBlobs.indexOf(content)]}\t${path}\0`;
		});
		await git.bytes([
			"update-index",
			"-z",
			"--index-info"
		], {
			env,
			input: records.join("")
		});
		return await git.text(["write-tree", "--missing-ok"], { env });
	} finally {
		await (0, node_fs_promises.rm)(scratch, {
			recursive: true,
			force: true
		});
	}
}
async function writeCommit(git, { tree, parents, message }) {
	const args = [
		"commit-tree",
		...await git.text([
			"config",
			"--type=bool",
			"--default=false",
			"commit.gpgSign"
		]) === "true" ? ["-S"] : [],
		...parents.flatMap((parent) => ["-p", parent]),
		tree
	];
	const result = await git.attempt(args, { input: message });
	if (result.exitCode === 0) return result.stdout.toString().trim();
	throw new UserError(`git could not make the commit: ${result.stderr.trim().split("\n").at(-1)}`, "Check `git config user.name`, `git config user.email` and your signing key. Nothing was changed.");
}
// src/apply/commits.ts
async function buildCommits({ comparison, plan, report }) {
	const { repository, base, head, hasBase, mergedGraph } = comparison;
	const { git, objects } = repository;
	const { trees } = mergedGraph.sides;
	const write = async (commit) => ({
		...commit,
		id: await writeCommit(git, commit)
	});
	const renumbered = contentsAfter(plan.changes, trees.head);
	const renumbering = await write({
		tree: await writeTree(git, head.commit, renumbered),
		parents: [head.commit],
		message: commitMessage(report)
	});
	if (hasBase) return [renumbering];
	const merge = await repository.merge(renumbering.id, base.commit);
	const conflicts = unresolvedConflicts(comparison, plan, merge);
	if (conflicts.length > 0) throw new UserError(`After the renumbering, ${listed(conflicts.map(quoted))} would conflict with ${quoted(base.name)}. Nothing was changed.`, "Run `oneleaf rebase` without `--commit`, commit the result, and merge the base by hand.");
	const gitTree = await objects.tree(merge.tree);
	const planned = plannedContent(comparison, plan);
	const corrections = new Map();
	for (const path of new Set([
		...gitTree.entries.keys(),
		...trees.merged.entries.keys(),
		...renumbered.keys()
	])) {
		const content = planned(path);
		if (content === void 0) continue;
		if (content && "bytes" in content || !sameEntry(content ?? void 0, gitTree.entries.get(path))) corrections.set(path, content);
	}
	return [renumbering, await write({
		tree: await writeTree(git, merge.tree, corrections),
		parents: [renumbering.id, base.commit],
		message: `Merge ${base.name}${head.branch ? ` into ${head.branch}` : ""}\n\nThe rebased migrations depend on those of ${base.name}.\n`
	})];
}
// src/runtime/locate.ts
const WINDOWS$1 = process.platform === "win32";
const USUAL_ENVIRONMENTS = [
	".venv",
	"venv",
	"env",
	".env"
];
function locateRuntime(search) {
	const { root, scripts, env = process.env } = search;
	const start = (0, node_path.resolve)(root, search.folder);
	const manage = findManage(search, Boolean(env.DJANGO_SETTINGS_MODULE));
	const folder = manage === void 0 ? search.folder : folderOf(manage);
	const enclosing = foldersUpFrom(folder).map((each) => (0, node_path.join)(root, each));
	return {
		python: search.python ? namedPython(search.python, start) : usualPython(enclosing, env),
		folder: (0, node_path.resolve)(root, folder),
		manage: manage && (0, node_path.resolve)(root, manage),
		start,
		scripts,
		env
	};
}
function foldersUpFrom(folder) {
	return folder ? [folder, ...foldersUpFrom(folderOf(folder))] : [""];
}
function findManage({ root, folder, paths }, hasSettings) {
	const above = foldersUpFrom(folder).map((each) => joinPath(each, "manage.py")).find((path) => (0, node_fs.existsSync)((0, node_path.join)(root, path)));
	if (above) return above;
	const below = [...paths].filter((path) => baseName(path) === "manage.py" && isWithin(path, folder) && !isInstalled(path));
	const depthOf = (path) => path.split("/").length;
	const minimumDepth = Math.min(...below.map(depthOf));
	const shallowest = below.filter((path) => depthOf(path) === minimumDepth);
	if (shallowest.length === 1) return shallowest[0];
	if (hasSettings) return void 0;
	throw shallowest.length > 1 ? new UserError(`There are several projects here: ${listed(shallowest.map(quoted))}.`, "Run oneleaf in the folder of the one that you mean.") : new UserError("The settings module is unknown: there is no manage.py here, and DJANGO_SETTINGS_MODULE is not set.", "Run oneleaf in the folder of manage.py, or set DJANGO_SETTINGS_MODULE.");
}
function interpreterIn(environment) {
	return (WINDOWS$1 ? ["Scripts/python.exe", "python.exe"] : ["bin/python"]).map((place) => (0, node_path.join)(environment, place)).find(node_fs.existsSync);
}
function namedPython(given, start) {
	const path = (0, node_path.resolve)(start, given);
	const isFolder = (0, node_fs.statSync)(path, { throwIfNoEntry: false })?.isDirectory();
	const isName = (0, node_path.dirname)(given) === "." && !given.startsWith(".");
	return (isFolder ? interpreterIn(path) : void 0) ?? (isName ? given : path);
}
function usualPython(folders, env) {
	const near = folders.flatMap((folder) => USUAL_ENVIRONMENTS.map((name) => (0, node_path.join)(folder, name)));
	const virtual = [env.VIRTUAL_ENV, ...near].map((folder) => folder && interpreterIn(folder)).find(Boolean);
	if (virtual) return virtual;
	if (WINDOWS$1) return "python";
	return (env.PATH ?? "").split(":").flatMap((folder) => [(0, node_path.resolve)(folder, "python"), (0, node_path.resolve)(folder, "python3")]).find(node_fs.existsSync) ?? "python3";
}
// src/runtime/process.ts
const MESSAGE_PREFIX = "oneleaf ";
const WINDOWS = process.platform === "win32";
const LONGEST_WAIT_MS = 2 ** 31 - 1;
function runProcess({ python, folder, manage, start, scripts, env }, job, limits, receive) {
	const child = (0, node_child_process.spawn)(python, [(0, node_path.join)(scripts, "start.py")], {
		cwd: folder,
		env: {
			...env,
			PYTHONDONTWRITEBYTECODE: "1",
			PYTHONIOENCODING: "utf-8:backslashreplace",
			PYTHONUNBUFFERED: "1"
		},
		detached: !WINDOWS
	});
	let [timedOut, output] = [false, ""];
	const timer = setTimeout(() => {
		timedOut = true;
		kill(child);
	}, Math.min(limits.seconds * 1e3, LONGEST_WAIT_MS));
	const stop = () => kill(child);
	limits.stop?.addEventListener("abort", stop);
	child.stdin.on("error", () => {});
	const send = (value) => void child.stdin.write(`${JSON.stringify(value ?? null)}\n`);
	send({
		...job,
		folder,
		manage,
		start
	});
	child.stderr.setEncoding("utf8").on("data", (text) => {
		output = (output + text).slice(-2e3);
	});
	(0, node_readline.createInterface)({ input: child.stdout }).on("line", (line) => {
		if (!line.startsWith(MESSAGE_PREFIX) || !line.endsWith("}")) return;
		timer.refresh();
		receive(JSON.parse(line.slice(9)), send);
	});
	child.on("exit", () => {
		kill(child);
		setTimeout(() => {
			for (const pipe of [child.stdout, child.stderr]) pipe.destroy();
		}, 2e3).unref();
	});
	return new Promise((resolve, reject) => {
		child.on("error", (error) => reject(cannotStart(python, error)));
		child.on("close", (code, signal) => resolve({
			timedOut,
			status: signal ?? `exit code ${code}`,
			output: output.replaceAll("\r\n", "\n").trim()
		}));
	}).finally(() => {
		clearTimeout(timer);
		limits.stop?.removeEventListener("abort", stop);
	});
}
function kill(child) {
	if (child.pid === void 0) return;
	try {
		process.kill(WINDOWS ? child.pid : -child.pid, "SIGKILL");
	} catch {}
}
function cannotStart(python, { code, message }) {
	return new UserError(`Python could not be started: ${code === "ENOENT" ? `${quoted(python)} was not found` : message}.`, "Activate the project's virtual environment, or name its interpreter with `--python` (in the Action, `python`).");
}
// src/runtime/run.ts
const DEFAULT_TIMEOUT_SECONDS = 300;
const CLEANUP_SECONDS = 60;
const SIGNALS = [
	"SIGINT",
	"SIGTERM",
	"SIGHUP"
];
var Unfinished = class extends UserError {
	step;
	constructor(step, how, help) {
		super(`Python ${how} while ${step.text}.`, help);
		this.step = step;
	}
};
async function runEntry(runtime, entry, request, options = {}) {
	const scratch = (0, node_path.join)((0, node_os.tmpdir)(), `oneleaf_${(0, node_crypto.randomBytes)(6).toString("hex")}`);
	const interruption = new AbortController();
	const interrupt = (signal) => interruption.abort(signal);
	for (const signal of SIGNALS) process.on(signal, interrupt);
	try {
		await (0, node_fs_promises.mkdir)(scratch, { mode: 448 });
		return await supervise(runtime, {
			entry,
			request,
			scratch
		}, options, interruption.signal);
	} finally {
		await (0, node_fs_promises.rm)(scratch, {
			recursive: true,
			force: true,
			maxRetries: 3
		});
		for (const signal of SIGNALS) process.off(signal, interrupt);
		if (interruption.signal.aborted) process.kill(process.pid, interruption.signal.reason);
	}
}
async function supervise(runtime, job, { onEvent, onQuestion, onInterrupt, timeoutSeconds: seconds = DEFAULT_TIMEOUT_SECONDS }, interrupted) {
	interrupted.throwIfAborted();
	const stop = new AbortController();
	interrupted.addEventListener("abort", () => stop.abort());
	const aliasByDatabase = new Map();
	let step = {
		text: "starting",
		about: null
	};
	let last;
	const exit = await runProcess(runtime, job, {
		seconds,
		stop: stop.signal
	}, (message, reply) => {
		if (message.kind === "step") step = message;
		else if (message.kind === "event") onEvent?.(message.value);
		else if (message.kind === "question") onQuestion?.(message.value).then(reply, (error) => stop.abort(error));
		else if (message.kind === "creating") aliasByDatabase.set(message.name, message.alias);
		else if (message.kind === "dropped") aliasByDatabase.delete(message.name);
		else last = message;
	});
	if (aliasByDatabase.size > 0) await dropLeftovers(runtime, job, aliasByDatabase);
	if (last?.kind === "result") return last.value;
	if (interrupted.aborted) onInterrupt?.(step);
	stop.signal.throwIfAborted();
	if (last?.kind === "refusal") throw new UserError(last.message, last.help);
	if (last?.kind === "bug") throw new Error(last.traceback);
	throw unfinished(step, exit, seconds);
}
async function dropLeftovers(runtime, job, aliasByDatabase) {
	await runProcess(runtime, {
		...job,
		entry: "cleanup",
		request: Object.fromEntries(aliasByDatabase)
	}, { seconds: CLEANUP_SECONDS }, (message) => {
		if (message.kind === "dropped") aliasByDatabase.delete(message.name);
	});
	if (aliasByDatabase.size === 0) return;
	const names = listed([...aliasByDatabase.keys()].map(quoted), Number.POSITIVE_INFINITY);
	console.error(`warning: oneleaf could not remove ${names} from the database server. Drop each by hand.`);
}
function unfinished(step, { timedOut, status, output }, seconds) {
	const printed = output && `\nIts last output:\n${output.replace(/^/gm, "    ")}`;
	return timedOut ? new Unfinished(step, `did not finish within ${count(seconds, "second")}`, `Look for an endless loop, a wait for a lock, or a call to a server that does not answer.${printed}`) : new Unfinished(step, `stopped with ${status}`, `Check that \`python manage.py check\` works.${printed}`);
}
// src/output/verify-text.ts
function verifySummary(findings, coverage, baseName, notMerged) {
	const extent = coverage ? `Ran ${count(coverage.migrations, "migration")} from empty, the branch's ${coverage.added} on top of ${baseName}, and ${count(coverage.dataTests, "data test")}.` : "The run stopped early.";
	const names = notMerged.map((key) => key.join("."));
	const leftOut = names.length > 0 ? ` Not included until ${baseName} is merged: ${listed(names, 4)}.` : "";
	return `${tally(findings)}. ${extent}${leftOut}`;
}
// src/runtime/verify-request.ts
function verifyRequest(root, { baseName, base, added, squashes, trees }) {
	const own = [...added.map(({ result }) => result), ...squashes];
	const ownPaths = new Set(own.map(({ path }) => path));
	return {
		root,
		added: own.map(({ path, app }) => ({
			file: (0, node_path.join)(root, path),
			label: app.label,
			name: nameOfFile(path)
		})),
		baseFiles: base.files.filter(({ path }) => !ownPaths.has(path)).map(({ path }) => (0, node_path.join)(root, path)),
		notMerged: base.files.filter(({ path }) => !trees.mergeBase.entries.has(path) && !(0, node_fs.existsSync)((0, node_path.join)(root, path))).map(({ app, name }) => [app.label, name]),
		conflictHelp: `Run ${rebaseCommand(baseName)}. If ${quoted(baseName)} itself is forked, join the leaves with \`python manage.py makemigrations --merge\`.`,
		mergeHelp: `Commit your work and run ${quoted(`git merge ${shellWord(baseName)}`)}. Then verify again.`
	};
}
// src/runtime/verify-run.ts
async function runMigrations(runtime, request, { timeout, progress }) {
	const reported = [];
	const onEvent = (event) => {
		if (event.kind === "finding") reported.push(event);
		else if (event.kind === "stage") progress(printable(event.text));
		else progress(`  ${printable(event.text)} (${event.seconds.toFixed(2)} s)`);
	};
	const coverage = await runEntry(runtime, "verify", request, {
		onEvent,
		timeoutSeconds: timeout
	}).catch((error) => {
		if (!(error instanceof Unfinished && error.step.about)) throw error;
		reported.push({
			...error.step.about,
			message: error.message,
			help: error.help,
			severity: null
		});
		return null;
	});
	return {
		findings: reported.map((each) => {
			const usual = finding(each.rule, placeOf(each, request.root), each.message, each.help);
			return {
				...usual,
				severity: each.severity ?? usual.severity
			};
		}),
		coverage
	};
}
function readFromDisk(root, path) {
	const file = (0, node_path.resolve)(root, path);
	return (0, node_fs.statSync)(file, { throwIfNoEntry: false })?.isFile() ? {
		kind: "file",
		bytes: (0, node_fs.readFileSync)(file)
	} : { kind: "absent" };
}
function placeOf({ file, line, operation }, root) {
	const path = [root, (0, node_fs.realpathSync)(root)].map((folder) => (0, node_path.relative)(folder, file)).find((path) => !path.startsWith(`..${node_path.sep}`) && !(0, node_path.isAbsolute)(path))?.replaceAll(node_path.sep, "/") ?? file;
	const content = line === void 0 ? readFromDisk(root, path) : void 0;
	if (content?.kind !== "file") return {
		path,
		line: line ?? 1
	};
	const source = PythonFile.of(content.bytes);
	const items = sequenceItems(migrationAttribute(source, "operations")) ?? [];
	return {
		path,
		line: ((operation === void 0 || items.some(({ kind }) => kind === "starred") ? void 0 : items[operation]) ?? migrationClass(source))?.line ?? 1
	};
}
// src/commands/verify.ts
async function verify(root, analysis, options) {
	const { report, branch, comparison } = analysis;
	refuseConflict(report);
	const { head } = branch.trees;
	const runtime = locateRuntime({
		root,
		folder: comparison.scope.folder,
		paths: head.entries.keys(),
		scripts: assetPath("python"),
		python: options.python,
		env: options.env
	});
	const request = verifyRequest(root, branch);
	const run = await runMigrations(runtime, request, options);
	const files = {
		entries: head.entries,
		read: (path) => readFromDisk(root, path)
	};
	const applyConfig = silencer(comparison.config, comparison.mergedGraph.sides.project, files);
	const findings = run.findings.flatMap((each) => applyConfig(each) ?? []);
	return {
		findings,
		summary: verifySummary(findings, run.coverage, branch.baseName, request.notMerged),
		files
	};
}
async function verifyCheckout(checkout, options) {
	return verify(requireWorkTree(checkout, "Run `oneleaf verify` in a clone, with the branch checked out."), await check(await resolveRequest(checkout, options.base)), options);
}
function refuseConflict({ rebase, findings }) {
	const conflict = findings.find(({ rule }) => rule === "multiple-leaves" || rule === "missing-dependency" && rebase === "ready");
	if (conflict) throw new UserError(conflict.message, `${conflict.help} Then merge the base, and verify again.`);
}
Object.defineProperty(exports, "CHECKBOX_LABEL", {
	enumerable: true,
	get: function() {
		return CHECKBOX_LABEL;
	}
});
Object.defineProperty(exports, "COMMENT_BYTES", {
	enumerable: true,
	get: function() {
		return COMMENT_BYTES;
	}
});
Object.defineProperty(exports, "GRAPH_FORMATS", {
	enumerable: true,
	get: function() {
		return GRAPH_FORMATS;
	}
});
Object.defineProperty(exports, "Git", {
	enumerable: true,
	get: function() {
		return Git;
	}
});
Object.defineProperty(exports, "GitFailure", {
	enumerable: true,
	get: function() {
		return GitFailure;
	}
});
Object.defineProperty(exports, "Graph", {
	enumerable: true,
	get: function() {
		return Graph;
	}
});
Object.defineProperty(exports, "Repository", {
	enumerable: true,
	get: function() {
		return Repository;
	}
});
Object.defineProperty(exports, "SUMMARY_LIMIT", {
	enumerable: true,
	get: function() {
		return SUMMARY_LIMIT;
	}
});
Object.defineProperty(exports, "UserError", {
	enumerable: true,
	get: function() {
		return UserError;
	}
});
Object.defineProperty(exports, "__commonJSMin", {
	enumerable: true,
	get: function() {
		return __commonJSMin;
	}
});
Object.defineProperty(exports, "__toESM", {
	enumerable: true,
	get: function() {
		return __toESM;
	}
});
Object.defineProperty(exports, "append", {
	enumerable: true,
	get: function() {
		return append;
	}
});
Object.defineProperty(exports, "array", {
	enumerable: true,
	get: function() {
		return array;
	}
});
Object.defineProperty(exports, "assetPath", {
	enumerable: true,
	get: function() {
		return assetPath;
	}
});
Object.defineProperty(exports, "assigns", {
	enumerable: true,
	get: function() {
		return assigns;
	}
});
Object.defineProperty(exports, "baseName", {
	enumerable: true,
	get: function() {
		return baseName;
	}
});
Object.defineProperty(exports, "boolean", {
	enumerable: true,
	get: function() {
		return boolean;
	}
});
Object.defineProperty(exports, "buildCommits", {
	enumerable: true,
	get: function() {
		return buildCommits;
	}
});
Object.defineProperty(exports, "bytesIfFile", {
	enumerable: true,
	get: function() {
		return bytesIfFile;
	}
});
Object.defineProperty(exports, "changesBetween", {
	enumerable: true,
	get: function() {
		return changesBetween;
	}
});
Object.defineProperty(exports, "check", {
	enumerable: true,
	get: function() {
		return check;
	}
});
Object.defineProperty(exports, "check$1", {
	enumerable: true,
	get: function() {
		return check$2;
	}
});
Object.defineProperty(exports, "code", {
	enumerable: true,
	get: function() {
		return code;
	}
});
Object.defineProperty(exports, "compareApps", {
	enumerable: true,
	get: function() {
		return compareApps;
	}
});
Object.defineProperty(exports, "compareMigrations", {
	enumerable: true,
	get: function() {
		return compareMigrations;
	}
});
Object.defineProperty(exports, "compareText", {
	enumerable: true,
	get: function() {
		return compareText;
	}
});
Object.defineProperty(exports, "conclusion", {
	enumerable: true,
	get: function() {
		return conclusion;
	}
});
Object.defineProperty(exports, "configPaths", {
	enumerable: true,
	get: function() {
		return configPaths;
	}
});
Object.defineProperty(exports, "count", {
	enumerable: true,
	get: function() {
		return count;
	}
});
Object.defineProperty(exports, "cycle", {
	enumerable: true,
	get: function() {
		return cycle;
	}
});
Object.defineProperty(exports, "detachedHead", {
	enumerable: true,
	get: function() {
		return detachedHead;
	}
});
Object.defineProperty(exports, "diffAsText", {
	enumerable: true,
	get: function() {
		return diffAsText;
	}
});
Object.defineProperty(exports, "failurePage", {
	enumerable: true,
	get: function() {
		return failurePage;
	}
});
Object.defineProperty(exports, "findingsAsJson", {
	enumerable: true,
	get: function() {
		return findingsAsJson;
	}
});
Object.defineProperty(exports, "findingsAsMarkdown", {
	enumerable: true,
	get: function() {
		return findingsAsMarkdown;
	}
});
Object.defineProperty(exports, "findingsAsText", {
	enumerable: true,
	get: function() {
		return findingsAsText;
	}
});
Object.defineProperty(exports, "firstNumber", {
	enumerable: true,
	get: function() {
		return firstNumber;
	}
});
Object.defineProperty(exports, "fitted", {
	enumerable: true,
	get: function() {
		return fitted;
	}
});
Object.defineProperty(exports, "folderOf", {
	enumerable: true,
	get: function() {
		return folderOf;
	}
});
Object.defineProperty(exports, "footer", {
	enumerable: true,
	get: function() {
		return footer;
	}
});
Object.defineProperty(exports, "fullName", {
	enumerable: true,
	get: function() {
		return fullName;
	}
});
Object.defineProperty(exports, "getDotPath", {
	enumerable: true,
	get: function() {
		return getDotPath;
	}
});
Object.defineProperty(exports, "groupBy", {
	enumerable: true,
	get: function() {
		return groupBy;
	}
});
Object.defineProperty(exports, "hasErrors", {
	enumerable: true,
	get: function() {
		return hasErrors;
	}
});
Object.defineProperty(exports, "isInstalled", {
	enumerable: true,
	get: function() {
		return isInstalled;
	}
});
Object.defineProperty(exports, "isMarkerFile", {
	enumerable: true,
	get: function() {
		return isMarkerFile;
	}
});
Object.defineProperty(exports, "isObjectId", {
	enumerable: true,
	get: function() {
		return isObjectId;
	}
});
Object.defineProperty(exports, "isSettingsFile", {
	enumerable: true,
	get: function() {
		return isSettingsFile;
	}
});
Object.defineProperty(exports, "isSquash", {
	enumerable: true,
	get: function() {
		return isSquash;
	}
});
Object.defineProperty(exports, "isWithin", {
	enumerable: true,
	get: function() {
		return isWithin;
	}
});
Object.defineProperty(exports, "lastNumber", {
	enumerable: true,
	get: function() {
		return lastNumber;
	}
});
Object.defineProperty(exports, "leafList", {
	enumerable: true,
	get: function() {
		return leafList;
	}
});
Object.defineProperty(exports, "listed", {
	enumerable: true,
	get: function() {
		return listed;
	}
});
Object.defineProperty(exports, "literal", {
	enumerable: true,
	get: function() {
		return literal;
	}
});
Object.defineProperty(exports, "loadProject", {
	enumerable: true,
	get: function() {
		return loadProject;
	}
});
Object.defineProperty(exports, "locateRuntime", {
	enumerable: true,
	get: function() {
		return locateRuntime;
	}
});
Object.defineProperty(exports, "lstatInside", {
	enumerable: true,
	get: function() {
		return lstatInside;
	}
});
Object.defineProperty(exports, "mayBeText", {
	enumerable: true,
	get: function() {
		return mayBeText;
	}
});
Object.defineProperty(exports, "mentionsOfDeleted", {
	enumerable: true,
	get: function() {
		return mentionsOfDeleted;
	}
});
Object.defineProperty(exports, "messageOf", {
	enumerable: true,
	get: function() {
		return messageOf;
	}
});
Object.defineProperty(exports, "migrationClass", {
	enumerable: true,
	get: function() {
		return migrationClass;
	}
});
Object.defineProperty(exports, "missingDependency", {
	enumerable: true,
	get: function() {
		return missingDependency;
	}
});
Object.defineProperty(exports, "nullish", {
	enumerable: true,
	get: function() {
		return nullish;
	}
});
Object.defineProperty(exports, "number", {
	enumerable: true,
	get: function() {
		return number;
	}
});
Object.defineProperty(exports, "object", {
	enumerable: true,
	get: function() {
		return object;
	}
});
Object.defineProperty(exports, "openCheckout", {
	enumerable: true,
	get: function() {
		return openCheckout;
	}
});
Object.defineProperty(exports, "optional", {
	enumerable: true,
	get: function() {
		return optional;
	}
});
Object.defineProperty(exports, "paragraphs", {
	enumerable: true,
	get: function() {
		return paragraphs;
	}
});
Object.defineProperty(exports, "parseHeader", {
	enumerable: true,
	get: function() {
		return parseHeader;
	}
});
Object.defineProperty(exports, "parseJson", {
	enumerable: true,
	get: function() {
		return parseJson;
	}
});
Object.defineProperty(exports, "pathFor", {
	enumerable: true,
	get: function() {
		return pathFor;
	}
});
Object.defineProperty(exports, "pipe", {
	enumerable: true,
	get: function() {
		return pipe;
	}
});
Object.defineProperty(exports, "plannedContent", {
	enumerable: true,
	get: function() {
		return plannedContent;
	}
});
Object.defineProperty(exports, "postOrder", {
	enumerable: true,
	get: function() {
		return postOrder;
	}
});
Object.defineProperty(exports, "printable", {
	enumerable: true,
	get: function() {
		return printable;
	}
});
Object.defineProperty(exports, "prose", {
	enumerable: true,
	get: function() {
		return prose;
	}
});
Object.defineProperty(exports, "quoted", {
	enumerable: true,
	get: function() {
		return quoted;
	}
});
Object.defineProperty(exports, "reachable", {
	enumerable: true,
	get: function() {
		return reachable;
	}
});
Object.defineProperty(exports, "readMigration", {
	enumerable: true,
	get: function() {
		return readMigration;
	}
});
Object.defineProperty(exports, "readWorkTree", {
	enumerable: true,
	get: function() {
		return readWorkTree;
	}
});
Object.defineProperty(exports, "rebaseAsText", {
	enumerable: true,
	get: function() {
		return rebaseAsText;
	}
});
Object.defineProperty(exports, "remember", {
	enumerable: true,
	get: function() {
		return remember;
	}
});
Object.defineProperty(exports, "reportAsJson", {
	enumerable: true,
	get: function() {
		return reportAsJson;
	}
});
Object.defineProperty(exports, "reportAsMarkdown", {
	enumerable: true,
	get: function() {
		return reportAsMarkdown;
	}
});
Object.defineProperty(exports, "reportAsText", {
	enumerable: true,
	get: function() {
		return reportAsText;
	}
});
Object.defineProperty(exports, "reportPage", {
	enumerable: true,
	get: function() {
		return reportPage;
	}
});
Object.defineProperty(exports, "requireWorkTree", {
	enumerable: true,
	get: function() {
		return requireWorkTree;
	}
});
Object.defineProperty(exports, "require_fastest_levenshtein", {
	enumerable: true,
	get: function() {
		return require_fastest_levenshtein;
	}
});
Object.defineProperty(exports, "require_picocolors", {
	enumerable: true,
	get: function() {
		return require_picocolors;
	}
});
Object.defineProperty(exports, "resolveRequest", {
	enumerable: true,
	get: function() {
		return resolveRequest;
	}
});
Object.defineProperty(exports, "rewriteMarker", {
	enumerable: true,
	get: function() {
		return rewriteMarker;
	}
});
Object.defineProperty(exports, "runEntry", {
	enumerable: true,
	get: function() {
		return runEntry;
	}
});
Object.defineProperty(exports, "safeParse", {
	enumerable: true,
	get: function() {
		return safeParse;
	}
});
Object.defineProperty(exports, "sequenceItems", {
	enumerable: true,
	get: function() {
		return sequenceItems;
	}
});
Object.defineProperty(exports, "string", {
	enumerable: true,
	get: function() {
		return string;
	}
});
Object.defineProperty(exports, "table", {
	enumerable: true,
	get: function() {
		return table;
	}
});
Object.defineProperty(exports, "tally", {
	enumerable: true,
	get: function() {
		return tally;
	}
});
Object.defineProperty(exports, "unique", {
	enumerable: true,
	get: function() {
		return unique;
	}
});
Object.defineProperty(exports, "unknown", {
	enumerable: true,
	get: function() {
		return unknown;
	}
});
Object.defineProperty(exports, "unreadableFindings", {
	enumerable: true,
	get: function() {
		return unreadableFindings;
	}
});
Object.defineProperty(exports, "verify", {
	enumerable: true,
	get: function() {
		return verify;
	}
});
Object.defineProperty(exports, "verifyCheckout", {
	enumerable: true,
	get: function() {
		return verifyCheckout;
	}
});
Object.defineProperty(exports, "version", {
	enumerable: true,
	get: function() {
		return version;
	}
});
Object.defineProperty(exports, "walk", {
	enumerable: true,
	get: function() {
		return walk;
	}
});
Object.defineProperty(exports, "withRefusal", {
	enumerable: true,
	get: function() {
		return withRefusal;
	}
});
