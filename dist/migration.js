const require_package = require("./package.js");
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
	const mark = asUtf8.startsWith("﻿") ? 3 : 0;
	const encoding = mark ? "utf-8" : declaredEncoding(asUtf8);
	if (encoding === "latin1") return {
		text: bytes.toString("latin1"),
		encoding,
		byteOffset: (index) => index
	};
	const text = encoding === "utf-8" && !mark && !asUtf8.includes("�") ? asUtf8 : decodeAs(encoding, bytes);
	return {
		text,
		encoding,
		byteOffset: (index) => encoding === "utf-8" ? mark + Buffer.byteLength(text.slice(0, index)) : countBytes(encoding, bytes, index)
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
const fieldsOf = (node, field) => node.children.filter((child) => child.field === field && child.named);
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
				const indexes = fieldsOf(node, "subscript").map((index) => this.expression(index, node));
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
				parts.push(unescapeString(this.text.slice(from, slot.start), prefix), this.slot(slot));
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
	slot(node) {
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
var ParserNotStarted = class extends Error {
	message = "The Python parser was used before it was started.";
};
let parser;
async function startParser(runtime, grammar) {
	const { Language, Parser } = await Promise.resolve().then(() => require("./web-tree-sitter.js"));
	await Parser.init({ wasmBinary: runtime });
	const language = await Language.load(grammar);
	parser = new Parser().setLanguage(language);
}
function parseModule(text) {
	if (!parser) throw new ParserNotStarted();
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
// src/django/header.ts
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
const LINE_END = String.raw`(?:#[^\n]*)?(?:\n|$)`;
function lineOfCode(depth) {
	return `${PLAIN_IN_LINE}(?:(?:${ANY_STRING}|${bracketed(depth)})${PLAIN_IN_LINE})*`;
}
function logicalLine(depth) {
	return lineOfCode(depth) + LINE_END;
}
const linePattern = require_package.once(() => new RegExp(`${NO_CODE}|( *)(?! )(${lineOfCode(6)})${LINE_END}`, "gsy"));
function linesOf(text) {
	const lines = [];
	const indents = [0];
	let length = 0;
	for (const [line, { length: indent } = "", code] of text.matchAll(linePattern())) {
		length += line.length;
		if (!code) continue;
		const opened = lines.at(-1)?.code.endsWith(":") === true;
		if (opened !== indent > (indents.at(-1) ?? 0) || /^\s/.test(code)) return void 0;
		if (opened) indents.push(indent);
		const depth = indents.indexOf(indent);
		if (depth < 0) return void 0;
		indents.length = depth + 1;
		lines.push({
			depth,
			code: code.trimEnd()
		});
	}
	return length === text.length ? lines : void 0;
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
// src/django/scan.ts
const LIST_NAME = "dependencies|run_before|replaces";
const BASE = String.raw`\w+(?:\.\w+)*`;
const CLASS_LINE = String.raw`class Migration\(${BASE}(?:, ${BASE})*\):`;
function otherLines(depth) {
	const line = String.raw`\1(?!${CLASS_LINE}|${LIST_NAME})${logicalLine(depth)}`;
	return new RegExp(`(?:${NO_CODE})*(?=( *))(?:${line}(?:${NO_CODE})*)*`, "sy");
}
const USUAL_LINES = otherLines(10);
const deepLines = require_package.once(() => otherLines(40));
const CLASS = new RegExp(String.raw`(${CLASS_LINE})(?:${NO_CODE})+(?=( +)\S)`, "y");
const SPACE = String.raw`(?:\s|#[^\n]*\n)*`;
const STRING = String.raw`(?:"([\w.-]*)"|'([\w.-]*)')`;
const PAIR = String.raw`\(${SPACE}${STRING}${SPACE},${SPACE}${STRING}${SPACE}(?:,${SPACE})?\)`;
const SWAPPABLE = String.raw`migrations\.swappable_dependency\(${SPACE}settings\.(\w+)${SPACE}\)`;
const LIST_START = new RegExp(String.raw`( +)(${LIST_NAME}) *= *\[${SPACE}`, "y");
const LIST_ITEM = new RegExp(String.raw`(?:${PAIR}|${SWAPPABLE})${SPACE}(?:,${SPACE}|(?=\]))`, "y");
const LIST_END = new RegExp(String.raw`\](?:${NO_CODE})+`, "y");
const HEADER_WORD = new RegExp(String.raw`\b(?:${LIST_NAME}|Migration)\b`, "g");
const SURE_COMMENT = /(?<=^|\n) *#[^"'\n]*(?=\n)/g;
const NONE = [];
function scanHeader(text) {
	return scanIfPlain(text, () => scan(text, USUAL_LINES) ?? scan(text, deepLines()));
}
function scan(text, lines) {
	const found = matchAt(CLASS, text, endOf(lines, text, 0));
	const indent = found?.[2];
	if (!indent) return void 0;
	let dependencies;
	let runBefore = NONE;
	let replaces = NONE;
	let swappable = NONE;
	let words = headerWordsIn(found[1] ?? "");
	let offset = endOf(lines, text, CLASS.lastIndex);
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
		gaps: NONE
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
// src/django/migration.ts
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
	return require_package.joinPath(app.path, `${name}.py`);
}
function keyOf({ app, name }) {
	return `${app.path}/${name}`;
}
function isMigrationFile(path) {
	const name = path.lastIndexOf("/") + 1;
	return path.endsWith(".py") && path.indexOf(".", name) === path.length - 3 && !"_~.".includes(path.charAt(name));
}
function nameOfFile(path) {
	return require_package.baseName(path).slice(0, -3);
}
function fullName({ app, name }) {
	return `${app.label}.${name}`;
}
function compareApps(a, b) {
	return require_package.compareText(a.label, b.label) || require_package.compareText(a.path, b.path);
}
function compareMigrations(a, b) {
	return require_package.compareText(a.app.label, b.app.label) || require_package.compareText(a.name, b.name) || require_package.compareText(a.app.path, b.app.path);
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
Object.defineProperty(exports, "ParserNotStarted", {
	enumerable: true,
	get: function() {
		return ParserNotStarted;
	}
});
Object.defineProperty(exports, "PythonFile", {
	enumerable: true,
	get: function() {
		return PythonFile;
	}
});
Object.defineProperty(exports, "argumentOf", {
	enumerable: true,
	get: function() {
		return argumentOf;
	}
});
Object.defineProperty(exports, "assignedValue", {
	enumerable: true,
	get: function() {
		return assignedValue;
	}
});
Object.defineProperty(exports, "assigns", {
	enumerable: true,
	get: function() {
		return assigns;
	}
});
Object.defineProperty(exports, "childrenOf", {
	enumerable: true,
	get: function() {
		return childrenOf;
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
Object.defineProperty(exports, "dottedName", {
	enumerable: true,
	get: function() {
		return dottedName;
	}
});
Object.defineProperty(exports, "escapeString", {
	enumerable: true,
	get: function() {
		return escapeString;
	}
});
Object.defineProperty(exports, "fingerprint", {
	enumerable: true,
	get: function() {
		return fingerprint;
	}
});
Object.defineProperty(exports, "firstPart", {
	enumerable: true,
	get: function() {
		return firstPart;
	}
});
Object.defineProperty(exports, "fullName", {
	enumerable: true,
	get: function() {
		return fullName;
	}
});
Object.defineProperty(exports, "importedName", {
	enumerable: true,
	get: function() {
		return importedName;
	}
});
Object.defineProperty(exports, "importsIn", {
	enumerable: true,
	get: function() {
		return importsIn;
	}
});
Object.defineProperty(exports, "isEmptyMerge", {
	enumerable: true,
	get: function() {
		return isEmptyMerge;
	}
});
Object.defineProperty(exports, "isMerge", {
	enumerable: true,
	get: function() {
		return isMerge;
	}
});
Object.defineProperty(exports, "isMigrationFile", {
	enumerable: true,
	get: function() {
		return isMigrationFile;
	}
});
Object.defineProperty(exports, "isSquash", {
	enumerable: true,
	get: function() {
		return isSquash;
	}
});
Object.defineProperty(exports, "isStatement", {
	enumerable: true,
	get: function() {
		return isStatement;
	}
});
Object.defineProperty(exports, "keyOf", {
	enumerable: true,
	get: function() {
		return keyOf;
	}
});
Object.defineProperty(exports, "lineOf", {
	enumerable: true,
	get: function() {
		return lineOf;
	}
});
Object.defineProperty(exports, "linesOf", {
	enumerable: true,
	get: function() {
		return linesOf;
	}
});
Object.defineProperty(exports, "migrationAttribute", {
	enumerable: true,
	get: function() {
		return migrationAttribute;
	}
});
Object.defineProperty(exports, "migrationClass", {
	enumerable: true,
	get: function() {
		return migrationClass;
	}
});
Object.defineProperty(exports, "nameOfFile", {
	enumerable: true,
	get: function() {
		return nameOfFile;
	}
});
Object.defineProperty(exports, "parseHeader", {
	enumerable: true,
	get: function() {
		return parseHeader;
	}
});
Object.defineProperty(exports, "pathFor", {
	enumerable: true,
	get: function() {
		return pathFor;
	}
});
Object.defineProperty(exports, "qualifiedName", {
	enumerable: true,
	get: function() {
		return qualifiedName;
	}
});
Object.defineProperty(exports, "readHeader", {
	enumerable: true,
	get: function() {
		return readHeader;
	}
});
Object.defineProperty(exports, "readMigration", {
	enumerable: true,
	get: function() {
		return readMigration;
	}
});
Object.defineProperty(exports, "sameCode", {
	enumerable: true,
	get: function() {
		return sameCode;
	}
});
Object.defineProperty(exports, "scanIfPlain", {
	enumerable: true,
	get: function() {
		return scanIfPlain;
	}
});
Object.defineProperty(exports, "sequenceItems", {
	enumerable: true,
	get: function() {
		return sequenceItems;
	}
});
Object.defineProperty(exports, "startParser", {
	enumerable: true,
	get: function() {
		return startParser;
	}
});
Object.defineProperty(exports, "statementsInScope", {
	enumerable: true,
	get: function() {
		return statementsInScope;
	}
});
Object.defineProperty(exports, "stringPattern", {
	enumerable: true,
	get: function() {
		return stringPattern;
	}
});
Object.defineProperty(exports, "stringValue", {
	enumerable: true,
	get: function() {
		return stringValue;
	}
});
Object.defineProperty(exports, "unlessTooLong", {
	enumerable: true,
	get: function() {
		return unlessTooLong;
	}
});
Object.defineProperty(exports, "walk", {
	enumerable: true,
	get: function() {
		return walk;
	}
});
