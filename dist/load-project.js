const require_rolldown_runtime = require("./rolldown-runtime.js");
const require_package = require("./package.js");
const require_migration = require("./migration.js");
let node_fs = require("node:fs");
let node_url = require("node:url");
const DEFAULT_CONFIG = {
	lang: void 0,
	message: void 0,
	abortEarly: void 0,
	abortPipeEarly: void 0
};
function getGlobalConfig(config$1) {
	if (!config$1 && true) return DEFAULT_CONFIG;
	return {
		lang: config$1?.lang ?? void 0,
		message: config$1?.message,
		abortEarly: config$1?.abortEarly ?? void 0,
		abortPipeEarly: config$1?.abortPipeEarly ?? void 0
	};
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
	const message$1 = other?.message ?? context.message ?? (context.reference, issue.lang, void 0) ?? (isSchema ? (issue.lang, void 0) : null) ?? config$1.message ?? (issue.lang, void 0);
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
function check(requirement, message$1) {
	return {
		kind: "validation",
		type: "check",
		reference: check,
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
// src/django/numbers.ts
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
		if (firstNumber(name) === lastNumber(name)) require_package.append(this.#single, firstNumber(name), name);
		else this.#ranges.push(name);
	}
	holders(number) {
		return [...this.#single.get(number) ?? [], ...this.#ranges.filter((name) => occupies(name, number))];
	}
};
// node_modules/fastest-levenshtein/mod.js
var require_fastest_levenshtein = require_rolldown_runtime.__commonJSMin(((exports) => {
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
// src/django/graph-node.ts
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
	neighbours(side) {
		if (side === "children") return migrationsOf(this.children).sort(require_migration.compareMigrations);
		this.#sortedParents ??= migrationsOf(this.parents).sort(require_migration.compareMigrations);
		return this.#sortedParents;
	}
};
function migrationsOf(nodes) {
	return nodes.map(({ migration }) => migration).filter((migration) => migration !== void 0);
}
function current(node) {
	return [...require_package.reachable([node], ({ replacedBy, expandedInto }) => replacedBy ? [replacedBy] : expandedInto ?? [])].filter(({ replacedBy, expandedInto }) => !replacedBy && !expandedInto);
}
function isEnd(node, side) {
	return !node[side].some(({ app }) => app === node.app);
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
// src/django/traversal.ts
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
// src/django/graph.ts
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
	constructor(files, apps, partWay = () => false) {
		this.files = files;
		this.apps = apps;
		const nodes = files.map((migration) => this.node(migration.app, migration.name).hold(migration));
		const dangling = this.addEdges(nodes);
		for (const squash of this.squashesInnermostFirst()) this.settleSquash(squash, partWay);
		this.missing = dangling.filter(({ from, app, reference }) => {
			const replaced = (node) => node.replacedBy !== void 0;
			return !replaced(this.node(app, reference.name)) && !reference.conditional && !this.node(from.app, from.name).expandedInto;
		});
		for (const app of [...this.#byApp.keys()].sort(require_migration.compareApps)) {
			const inUse = [...this.#byApp.get(app)?.values() ?? []].filter((node) => node.isInUse);
			this.#inUse.set(app, inUse.sort((a, b) => require_package.compareText(a.name, b.name)));
		}
		this.nodes = [].concat(...[...this.#inUse.keys()].map((app) => this.nodesOf(app)));
	}
	file(app, name) {
		return this.#byApp.get(app)?.get(name)?.migration;
	}
	standIn(app, name) {
		const node = this.#byApp.get(app)?.get(name);
		return node && (current(node).at(-1) ?? node).migration;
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
		return require_package.remember(this.#leaves, app, () => this.ends(app, "children"));
	}
	ancestors(migrations) {
		return require_package.reachable(migrations, (migration) => this.parents(migration));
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
	ends(app, side) {
		return migrationsOf(this.#inUse.get(app)?.filter((node) => isEnd(node, side)) ?? []);
	}
	node(app, name) {
		const named = this.#byApp.get(app) ?? require_package.remember(this.#byApp, app, () => new Map());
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
			const side = app === own.app ? void 0 : END_NAMES.get(name);
			const other = side ? require_package.remember(ends, `${name}${app.path}`, () => this.firstEnd(app, side)) : this.node(app, name);
			if (!other) return;
			if (!side && !other.migration && own.migration) dangling.push({
				from: own.migration,
				list,
				reference,
				app
			});
			if (list === "dependencies") connect(other, own);
			else connect(own, other);
		};
		const reachingOut = nodes.filter((own) => {
			const { dependencies, swappable, runBefore } = own.migration;
			let reachesOut = swappable.length + runBefore.length > 0;
			dependencies.forEach((reference) => {
				if (reference.label === own.app.label) link(own, "dependencies", reference);
				else reachesOut = true;
			});
			return reachesOut;
		});
		for (const own of reachingOut) {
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
	firstEnd(app, side) {
		let first;
		for (const node of this.#byApp.get(app)?.values() ?? []) if (isEnd(node, side) && (!first || node.name < first.name)) first = node;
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
	settleSquash(squash, partWay) {
		const own = this.node(squash.app, squash.name);
		const named = this.replacedNodes(squash).filter((node) => node !== own);
		const originals = new Set(named.filter((node) => !node.replacedBy).flatMap(current));
		if (named.every((node) => node.migration) && originals.size > 0 && partWay(squash)) {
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
// src/rebase/unreadable.ts
function isFullyRead({ unreadable, gaps, dependencies }) {
	return !unreadable && gaps.length === 0 && !dependencies.some(({ conditional }) => conditional);
}
function unreadableFindings(graph) {
	return graph.files.filter((each) => !isFullyRead(each)).flatMap((each) => each.unreadable ? unreadableFile(each, each.unreadable) : unknownParent(each, graph) ?? []);
}
function unreadableFile({ path }, { cause, line }) {
	return require_package.finding("unreadable-migration", {
		path,
		line
	}, `${require_package.quoted(path)} ${cause}, so its place in the graph is unknown.`, cause.includes("conflict markers") ? "Resolve the conflict in this file, then run oneleaf again." : "Make it a valid Python migration, saved as UTF-8. A helper module in this folder needs a name that starts with `_`.");
}
function unknownParent(migration, graph) {
	const { app, name, path, gaps, dependencies } = migration;
	const gap = gaps.find(({ list, label }) => list === "dependencies" && (label === void 0 || label === app.label));
	const inApp = dependencies.filter(({ label }) => label === app.label);
	const sure = inApp.filter(({ conditional }) => !conditional);
	const doubtful = inApp.length > sure.length && sure.length === 0;
	if (!doubtful && (!gap || sure.length > 0 && gap.label === void 0)) return void 0;
	if (!doubtful && gap?.label === void 0 && isFirst(migration, graph)) return void 0;
	return require_package.finding("unreadable-migration", {
		path,
		line: gap?.line ?? require_migration.lineOf(migration, "dependencies", inApp[0])
	}, `The parent of ${require_package.quoted(require_migration.fullName(migration))} within its app is computed, so its place in the graph is unknown.`, `Write the parent as a literal pair, such as ("${app.label}", "${previousName(name, app, graph)}"). Other dependencies may stay computed.`);
}
function isFirst(migration, graph) {
	const initial = require_migration.migrationAttribute(migration.file, "initial");
	const number = firstNumber(migration.name);
	if (number !== void 0 && number <= 1) return true;
	const roots = graph.roots(migration.app);
	return roots.length === 1 && roots[0] === migration || require_migration.isSquash(migration) && initial?.kind === "constant" && initial.value === true;
}
function previousName(name, app, graph) {
	return graph.nodesOf(app).findLast((other) => other.name < name)?.name ?? "0001_initial";
}
function partlyRead(migration) {
	const { path, file, gaps } = migration;
	const note = (line, message, help) => [{
		...require_package.finding("unreadable-migration", {
			path,
			line
		}, message, help),
		severity: "note"
	}];
	const [gap] = gaps;
	const [error] = file.module.errors;
	if (gap) {
		const list = gap.list === "runBefore" ? "run_before" : gap.list;
		const message = `Part of ${require_package.quoted(list)} in ${require_package.quoted(require_migration.fullName(migration))} is computed, and was not checked.`;
		return note(gap.line, message, "Only literal pairs are checked, and only they are updated by a rebase.");
	}
	if (!error) return [];
	const message = `A function in ${require_package.quoted(require_migration.fullName(migration))} has syntax that could not be read, and was not checked.`;
	return note(error.line, message, "If Python loads the file, nothing needs to change.");
}
// src/django/markers.ts
var import_fastest_levenshtein = require_fastest_levenshtein();
const SINGLE = "max_migration.txt";
const LOCKFILE = "migrations_lockfile.txt";
const BOM = String.raw`(?:\xef\xbb\xbf)?`;
const BLANK = String.raw`(?:[ \t]|\xc2\xa0)*`;
const NAME = String.raw`([^ \t\r\n]+?)`;
const SINGLE_FILE = new RegExp(String.raw`^(${BOM}(?:${BLANK}[\r\n])*${BLANK})${NAME}(?:[ \t\r\n]|\xc2\xa0)*$`);
const LOCK_LINE = new RegExp(String.raw`^(${BOM}${BLANK}(\w+)${BLANK}:${BLANK})${NAME}${BLANK}$`, "gm");
function isMarkerFile(path) {
	return path.endsWith(".txt") && [SINGLE, LOCKFILE].includes(require_package.baseName(path));
}
function isLockfile(path) {
	return require_package.baseName(path) === LOCKFILE;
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
		const app = require_package.nearest(path, apps.all.filter((each) => each.label === label), (each) => each.path);
		return entry(app, label, index + lead.length, name.length);
	});
	const app = apps.all.find((each) => each.path === require_package.folderOf(path));
	if (!app) return [];
	const [, lead, name] = text.length < 4096 && !text.includes("\0") && SINGLE_FILE.exec(text) || [];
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
// src/commands/assets.ts
function assetPath(name) {
	return (0, node_url.fileURLToPath)(new URL(name, require("url").pathToFileURL(__filename).href));
}
const loadParser = require_package.once(async () => {
	await require_migration.startParser((0, node_fs.readFileSync)(assetPath("web-tree-sitter.wasm")), (0, node_fs.readFileSync)(assetPath("tree-sitter-python.wasm")));
});
async function parsingIfNeeded(step) {
	try {
		return step();
	} catch (error) {
		if (!(error instanceof require_migration.ParserNotStarted)) throw error;
		await loadParser();
		return step();
	}
}
// src/django/app-configs.ts
function labelledClasses(file) {
	return /\blabel\b/.test(file.text) ? scanClasses(file.text) ?? parseClasses(file) : [];
}
function parseClasses(file) {
	return [...require_migration.statementsInScope(file.module.body)].flatMap((statement) => {
		const label = statement.kind === "class" && require_migration.stringValue(require_migration.assignedValue(statement.body, "label"));
		return label ? [{
			label,
			name: require_migration.stringValue(require_migration.assignedValue(statement.body, "name"))
		}] : [];
	});
}
const CLASS_LINE = /^class +\w+(?:\([\w.,\s]*\))?:$/;
const EITHER_NAME = /\b(?:label|name)\b/;
const LITERAL = /^(label|name) *= *(["'])([\w.]+)\2$/;
const HARMLESS = /^(?:def |async def |@|"""[^"]*"""$)/;
function scanClasses(text) {
	const lines = require_migration.scanIfPlain(text, require_migration.linesOf);
	if (!lines) return void 0;
	const classes = [];
	let within;
	for (const { depth, code } of lines) {
		if (depth === 0) within = void 0;
		if (!within && /^class\b/.test(code)) {
			if (depth > 0 || !CLASS_LINE.test(code)) return void 0;
			within = {};
			classes.push(within);
		} else if (within && depth === 1 && EITHER_NAME.test(code) && !HARMLESS.test(code)) {
			const [, key, , value] = LITERAL.exec(code) ?? [];
			if (key !== "label" && key !== "name") return void 0;
			within[key] = value;
		}
	}
	return classes.flatMap(({ label, name }) => label ? [{
		label,
		name
	}] : []);
}
// src/django/labels.ts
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
	return ["apps.py", "__init__.py"].map((name) => require_package.joinPath(require_package.folderOf(folder), name));
}
function declaredLabels(tree, folder) {
	const packageName = require_package.baseName(require_package.folderOf(folder));
	const declared = labelFiles(folder).flatMap((path) => {
		const bytes = tree.read(path);
		return (bytes ? labelledClasses(require_migration.PythonFile.of(bytes)) : []).filter(({ label }) => /^[\w\u0080-\uffff]+$/.test(label)).map(({ label, name }) => ({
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
function settleLabel(tree, files, declared, heldElsewhere) {
	const votes = new Map();
	for (const { label, name, from } of referencesWithin(tree, files)) {
		if (label === declared[0]) return label;
		const foreign = DJANGO_LABELS.has(label) || heldElsewhere(label, name) || name > from;
		if (declared.includes(label) || !foreign) votes.set(label, (votes.get(label) ?? 0) + 1);
	}
	const [winner] = [...votes].sort((a, b) => b[1] - a[1]);
	return declared.find((label) => votes.has(label)) ?? winner?.[0] ?? declared[0] ?? "";
}
function isLabelBorneOut(tree, folder, files) {
	const [declared] = declaredLabels(tree, folder);
	for (const { label } of referencesWithin(tree, files)) if (label === declared) return true;
	return false;
}
function* referencesWithin(tree, files) {
	const names = new Set(files.map(require_migration.nameOfFile));
	for (const path of files) {
		const bytes = tree.read(path);
		if (!bytes) continue;
		const { dependencies, replaces } = require_migration.readHeader(require_migration.PythonFile.of(bytes));
		const from = require_migration.nameOfFile(path);
		for (const { label, name } of [...dependencies, ...replaces]) if (name !== from && names.has(name)) yield {
			label,
			name,
			from
		};
	}
}
// src/django/settings.ts
const SETTINGS_FILE = /(?:settings[^/]*(?:\/[^/]+){0,2}|(?:^|\/)(?:conf|config|configs)\/[^/]+)\.py$/i;
const MODEL_SETTING = /^[ \t]*([A-Z][A-Z\d_]*_MODEL)[ \t]*(?::[^=\n]*)?=[ \t]*["'](\w+\.\w+)["']/gm;
function isSettingsFile(path) {
	return SETTINGS_FILE.test(path);
}
function readSettings(tree, paths) {
	const models = [];
	const modules = [];
	for (const path of paths.toSorted((a, b) => Number(/test/i.test(a)) - Number(/test/i.test(b)))) {
		const bytes = tree.read(path);
		if (!bytes) continue;
		const file = require_migration.PythonFile.of(bytes);
		for (const [, name = "", model = ""] of [...file.text.matchAll(MODEL_SETTING)].reverse()) models.push({
			path,
			name,
			model
		});
		if (!file.text.includes("MIGRATION_MODULES")) continue;
		for (const node of require_migration.walk(file.module.body)) for (const [label, value] of moduleEntries(node)) {
			const module = require_migration.stringValue(value);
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
	return /(^|\.)MIGRATION_MODULES$/.test(require_migration.dottedName(expression) ?? "");
}
function moduleEntries(node) {
	if (node.kind === "assign") return node.targets.flatMap((target) => {
		if (target.kind === "subscript" && isTheSetting(target.object)) return [[require_migration.stringValue(target.indexes[0]), node.value]];
		return isTheSetting(target) ? literalEntries(node.value) : [];
	});
	if (node.kind !== "call") return [];
	if (node.callee.kind === "attribute" && isTheSetting(node.callee.object)) return node.callee.name === "setdefault" ? [[require_migration.stringValue(node.args[0]), node.args[1]]] : literalEntries(node);
	return node.keywords.flatMap(({ name, value }) => name === "MIGRATION_MODULES" ? literalEntries(value) : []);
}
function literalEntries(value) {
	return [...require_migration.walk([value])].flatMap((node) => {
		if (node.kind === "dict") return node.entries.map((entry) => [require_migration.stringValue(entry.key), entry.value]);
		return node.kind === "call" && /(^dict|\.update)$/.test(require_migration.dottedName(node.callee) ?? "") ? node.keywords.map((keyword) => [keyword.name, keyword.value]) : [];
	});
}
// src/django/discovery.ts
const MIGRATION_CLASS = /^class\s+Migration\b/m;
const DJANGO_IMPORT = /^\s*(from|import)\s+django\b/m;
function isInUsualFolder(path) {
	return require_migration.isMigrationFile(path) && require_package.baseName(require_package.folderOf(path)) === "migrations";
}
var Discovery = class {
	tree;
	within;
	pick;
	#packages = new Map();
	#settingsFiles = [];
	#markerFiles = [];
	#settings = require_package.once(() => readSettings(this.tree, this.#settingsFiles));
	constructor(tree, within, pick = (_, paths) => paths) {
		this.tree = tree;
		this.within = within;
		this.pick = pick;
		for (const path of tree.entries.keys()) if (!path.endsWith(".py")) {
			if (isMarkerFile(path) && !require_package.isInstalled(path)) this.#markerFiles.push(path);
		} else if (require_package.isWithin(path, within) && !require_package.isInstalled(path)) {
			const folder = require_package.folderOf(path);
			if (require_migration.isMigrationFile(path)) require_package.append(this.#packages, folder, path);
			if (!folder.endsWith("migrations") && isSettingsFile(path)) this.#settingsFiles.push(path);
		}
		for (const folder of this.#packages.keys()) if (!tree.entries.has(require_package.joinPath(folder, "__init__.py"))) this.#packages.delete(folder);
	}
	likelyFiles() {
		return [
			...this.#settingsFiles,
			...this.#markerFiles,
			...this.filesOf(this.usualFolders())
		];
	}
	furtherFiles(config) {
		const open = this.usualFolders().filter((folder) => this.isLeftOpen(folder));
		return this.filesOf([...this.namedFolders(config).keys()]).concat(open.flatMap((folder) => this.#packages.get(folder) ?? []));
	}
	find(config, excluded) {
		const named = this.namedFolders(config);
		const folders = [...new Set([...named.keys(), ...this.usualFolders()])].filter((folder) => require_package.isWithin(folder, config.root) && !excluded(config.root ? folder.slice(config.root.length + 1) : folder)).filter((folder) => named.has(folder) || this.holdsDjangoMigration(folder)).map((path) => ({
			path,
			declared: named.has(path) ? [named.get(path) ?? ""] : declaredLabels(this.tree, path)
		}));
		const apps = folders.map(({ path, declared }) => {
			const heldElsewhere = (label, name) => folders.some((other) => other.declared[0] === label && this.tree.entries.has(require_migration.pathFor({
				label,
				path: other.path
			}, name)));
			return {
				path,
				label: named.get(path) ?? settleLabel(this.tree, this.#packages.get(path) ?? [], declared, heldElsewhere)
			};
		});
		const superseded = (app) => !named.has(app.path) && [...named].some(([path, label]) => label === app.label && require_package.folderOf(path) === require_package.folderOf(app.path) && !/test/i.test(require_package.baseName(path)));
		return {
			apps: apps.filter((app) => !superseded(app)).sort(require_migration.compareApps),
			settings: this.#settings().models
		};
	}
	isLeftOpen(folder) {
		const paths = this.#packages.get(folder) ?? [];
		const picked = this.pick(folder, paths);
		if (picked.length === paths.length) return false;
		return !this.holdsDjangoMigration(folder) || !isLabelBorneOut(this.tree, folder, picked);
	}
	usualFolders() {
		return [...this.#packages.keys()].filter((folder) => require_package.baseName(folder) === "migrations");
	}
	filesOf(folders) {
		return folders.flatMap((folder) => this.pick(folder, this.#packages.get(folder) ?? []).concat(labelFiles(folder)));
	}
	namedFolders(config) {
		const named = new Map();
		for (const { path, label, module } of this.#settings().modules) {
			const suffix = `/${module.replaceAll(".", "/")}`;
			const matches = [...this.#packages.keys()].filter((folder) => `/${folder}`.endsWith(suffix));
			const folder = require_package.nearest(path, matches, (match) => match);
			if (folder !== void 0 && !named.has(folder)) named.set(folder, label);
		}
		for (const [label, given] of Object.entries(config.apps)) {
			const folder = require_package.joinPath(config.root, given.replaceAll("\\", "/").replace(/^\.?\/|\/$/g, ""));
			if (this.#packages.has(folder)) named.set(folder, label);
			else if (require_package.isWithin(folder, this.within) && !this.tree.entries.has(require_package.joinPath(folder, "__init__.py"))) throw new require_package.UserError(`${config.path}: \`apps\` gives \`${given}\` for \`${label}\`, but that folder has no __init__.py.`, "Name the app's migrations folder, relative to the configuration file.");
		}
		return named;
	}
	holdsDjangoMigration(folder) {
		return (this.#packages.get(folder) ?? []).some((path) => {
			const text = this.tree.read(path)?.toString("latin1").replace(/^\xef\xbb\xbf/, "") ?? "";
			return MIGRATION_CLASS.test(text) && DJANGO_IMPORT.test(text);
		});
	}
};
// src/django/apps.ts
var Apps = class {
	all;
	#byLabel;
	#settings;
	#resolved = new Map();
	constructor(all, settings = []) {
		this.all = all;
		this.#byLabel = require_package.groupBy(all, (app) => app.label);
		this.#settings = require_package.groupBy(settings, (setting) => setting.name);
	}
	resolve(label, from) {
		if (label === from.label) return from;
		const candidates = this.#byLabel.get(label);
		if (!candidates || candidates.length === 1) return candidates?.[0];
		const known = require_package.remember(this.#resolved, from, () => new Map());
		return require_package.remember(known, label, () => require_package.nearest(from.path, candidates, (app) => app.path));
	}
	hasPackage(folder) {
		return this.all.some(({ path }) => require_package.folderOf(path) === folder);
	}
	modelOfSetting(name, from) {
		return require_package.nearest(from.path, this.#settings.get(name) ?? [], ({ path }) => path)?.model ?? (name === "AUTH_USER_MODEL" ? "auth.User" : void 0);
	}
	labelOfSwappable({ setting, label }, from) {
		return setting && this.modelOfSetting(setting, from)?.split(".")[0] || label;
	}
};
// src/django/project.ts
const NOTHING = Buffer.alloc(0);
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
		const app = this.#byFolder.get(require_package.folderOf(path));
		return app && require_migration.isMigrationFile(path) ? app : void 0;
	}
	migrationsIn(tree) {
		const migrations = [];
		for (const path of tree.entries.keys()) {
			const app = this.appOf(path);
			if (app) migrations.push(this.migration(app, path, tree.read(path)));
		}
		return migrations;
	}
	migration(app, path, bytes) {
		const known = this.#read.get(path)?.find(({ file }) => file.bytes === (bytes ?? NOTHING));
		if (known) return known;
		const read = require_migration.readMigration(app, path, bytes ?? NOTHING);
		const migration = bytes ? read : {
			...read,
			unreadable: {
				cause: "is a symbolic link, which is never followed",
				line: 1
			}
		};
		require_package.append(this.#read, path, migration);
		return migration;
	}
};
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
"".isWellFormed;
// src/config.ts
const text = pipe(string("must be a string"), trim(), nonEmpty("must not be empty"));
const listOf = (item) => array(item, "must be a list");
const tableOf = (value, shape) => pipe(unknown(), check((given) => !Array.isArray(given), `must be a table from ${shape}`), record(text, value, `must be a table from ${shape}`));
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
	const here = [require_package.joinPath(folder, "oneleaf.toml"), require_package.joinPath(folder, "pyproject.toml")];
	return folder ? [...here, ...configPaths(require_package.folderOf(folder))] : here;
}
function readConfig(tree, folder) {
	for (const path of configPaths(folder)) {
		const bytes = tree.read(path);
		const table = bytes && oneleafTable(path, bytes);
		if (table !== void 0) return {
			root: require_package.folderOf(path),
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
		throw new require_package.UserError(`${path}:${error.line} is not valid TOML: ${cause}.`, "Correct that line and run again.");
	}
}
function validate(path, table) {
	const parsed = safeParse(looseObject(KEYS, "must be a table"), table);
	if (!parsed.success) {
		const [issue] = parsed.issues;
		throw new require_package.UserError(`${path}: \`${getDotPath(issue) ?? "tool.oneleaf"}\` ${issue.message}, but is ${issue.received}.`, "Correct the value. docs/configuration.md has an example of each key.");
	}
	const { exclude, apps, deployed, ignore, order, rules, "large-tables": largeTables } = parsed.output;
	rejectUnknown(path, "key", Object.keys(parsed.output), CONFIG_KEYS);
	rejectUnknown(path, "rule", Object.keys(rules), Object.keys(require_package.RULES));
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
	throw new require_package.UserError(`${path}: \`${unknown}\` is not a ${kind} of oneleaf.`, `Did you mean \`${(0, import_fastest_levenshtein.closest)(unknown, valid)}\`?`);
}
// src/commands/load-project.ts
async function discover({ objects }, tree, { folder, confined }, compared) {
	const discovery = new Discovery(tree, confined ? folder : "", compared?.pick);
	const trees = [tree, ...compared?.trees ?? []];
	const paths = [...configPaths(folder), ...discovery.likelyFiles()];
	await objects.load(trees, paths.concat(compared?.paths ?? []));
	const config = compared ? await compared.configure(paths) : readConfig(tree, folder);
	await objects.load(trees, await parsingIfNeeded(() => discovery.furtherFiles(config)));
	const excluded = config.exclude.length > 0 ? (await Promise.resolve().then(() => require("./globs.js")).then((n) => n.globs_exports)).excludedBy(config) : () => false;
	return {
		config,
		...await parsingIfNeeded(() => discovery.find(config, excluded))
	};
}
async function loadProject(repository, tree, scope) {
	const [{ config, apps, settings }] = await Promise.all([discover(repository, tree, scope), loadParser()]);
	return {
		config,
		project: new Project(apps, settings)
	};
}
Object.defineProperty(exports, "Graph", {
	enumerable: true,
	get: function() {
		return Graph;
	}
});
Object.defineProperty(exports, "MIGRATION_CLASS", {
	enumerable: true,
	get: function() {
		return MIGRATION_CLASS;
	}
});
Object.defineProperty(exports, "Project", {
	enumerable: true,
	get: function() {
		return Project;
	}
});
Object.defineProperty(exports, "TakenNumbers", {
	enumerable: true,
	get: function() {
		return TakenNumbers;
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
Object.defineProperty(exports, "boolean", {
	enumerable: true,
	get: function() {
		return boolean;
	}
});
Object.defineProperty(exports, "check", {
	enumerable: true,
	get: function() {
		return check;
	}
});
Object.defineProperty(exports, "configPaths", {
	enumerable: true,
	get: function() {
		return configPaths;
	}
});
Object.defineProperty(exports, "discover", {
	enumerable: true,
	get: function() {
		return discover;
	}
});
Object.defineProperty(exports, "firstNumber", {
	enumerable: true,
	get: function() {
		return firstNumber;
	}
});
Object.defineProperty(exports, "getDotPath", {
	enumerable: true,
	get: function() {
		return getDotPath;
	}
});
Object.defineProperty(exports, "isFullyRead", {
	enumerable: true,
	get: function() {
		return isFullyRead;
	}
});
Object.defineProperty(exports, "isInUsualFolder", {
	enumerable: true,
	get: function() {
		return isInUsualFolder;
	}
});
Object.defineProperty(exports, "isLockfile", {
	enumerable: true,
	get: function() {
		return isLockfile;
	}
});
Object.defineProperty(exports, "isMarkerFile", {
	enumerable: true,
	get: function() {
		return isMarkerFile;
	}
});
Object.defineProperty(exports, "isSettingsFile", {
	enumerable: true,
	get: function() {
		return isSettingsFile;
	}
});
Object.defineProperty(exports, "lastNumber", {
	enumerable: true,
	get: function() {
		return lastNumber;
	}
});
Object.defineProperty(exports, "literal", {
	enumerable: true,
	get: function() {
		return literal;
	}
});
Object.defineProperty(exports, "loadParser", {
	enumerable: true,
	get: function() {
		return loadParser;
	}
});
Object.defineProperty(exports, "loadProject", {
	enumerable: true,
	get: function() {
		return loadProject;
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
Object.defineProperty(exports, "occupies", {
	enumerable: true,
	get: function() {
		return occupies;
	}
});
Object.defineProperty(exports, "optional", {
	enumerable: true,
	get: function() {
		return optional;
	}
});
Object.defineProperty(exports, "parseJson", {
	enumerable: true,
	get: function() {
		return parseJson;
	}
});
Object.defineProperty(exports, "parsingIfNeeded", {
	enumerable: true,
	get: function() {
		return parsingIfNeeded;
	}
});
Object.defineProperty(exports, "partlyRead", {
	enumerable: true,
	get: function() {
		return partlyRead;
	}
});
Object.defineProperty(exports, "pipe", {
	enumerable: true,
	get: function() {
		return pipe;
	}
});
Object.defineProperty(exports, "postOrder", {
	enumerable: true,
	get: function() {
		return postOrder;
	}
});
Object.defineProperty(exports, "readConfig", {
	enumerable: true,
	get: function() {
		return readConfig;
	}
});
Object.defineProperty(exports, "readMarker", {
	enumerable: true,
	get: function() {
		return readMarker;
	}
});
Object.defineProperty(exports, "require_fastest_levenshtein", {
	enumerable: true,
	get: function() {
		return require_fastest_levenshtein;
	}
});
Object.defineProperty(exports, "rewriteMarker", {
	enumerable: true,
	get: function() {
		return rewriteMarker;
	}
});
Object.defineProperty(exports, "safeParse", {
	enumerable: true,
	get: function() {
		return safeParse;
	}
});
Object.defineProperty(exports, "string", {
	enumerable: true,
	get: function() {
		return string;
	}
});
Object.defineProperty(exports, "unknown", {
	enumerable: true,
	get: function() {
		return unknown;
	}
});
Object.defineProperty(exports, "unknownParent", {
	enumerable: true,
	get: function() {
		return unknownParent;
	}
});
Object.defineProperty(exports, "unreadableFile", {
	enumerable: true,
	get: function() {
		return unreadableFile;
	}
});
Object.defineProperty(exports, "unreadableFindings", {
	enumerable: true,
	get: function() {
		return unreadableFindings;
	}
});
Object.defineProperty(exports, "withNumber", {
	enumerable: true,
	get: function() {
		return withNumber;
	}
});
Object.defineProperty(exports, "withoutNumber", {
	enumerable: true,
	get: function() {
		return withoutNumber;
	}
});
