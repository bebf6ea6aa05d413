const require_package = require("./package.js");
const require_migration = require("./migration.js");
// src/python/namespace.ts
const namespaces = new WeakMap();
function namespaceOf(body) {
	return require_package.remember(namespaces, body, () => {
		const names = new Map();
		const stars = [];
		for (const statement of require_migration.statementsInScope(body)) for (const [name, binding] of boundBy(statement)) if (name === "*" && binding.kind === "alias") stars.push(binding.name.replace(/(?<=\w)\.\*$|\*$/, ""));
		else require_package.append(names, name, binding);
		return {
			names,
			stars
		};
	});
}
function boundBy(statement) {
	const { line } = statement;
	const targets = (expressions, value) => expressions.flatMap(namesIn).map((name) => [name, {
		kind: "value",
		value,
		line
	}]);
	switch (statement.kind) {
		case "import": return [...require_migration.importsIn([statement])].map(([alias, name]) => [alias, {
			kind: "alias",
			name,
			line
		}]);
		case "function":
		case "class": return [[statement.name, statement]];
		case "assign": return targets(statement.targets, statement.value);
		case "for": return targets([statement.target]);
		default: return targets([...require_migration.walk(statement.kind === "keyword" ? statement.values : [])].flatMap((node) => node.kind === "other" && node.form === "as" ? node.operands.slice(1) : []));
	}
}
function namesIn(target) {
	if (target.kind === "starred") return namesIn(target.value);
	return target.kind === "name" ? [target.name] : require_migration.sequenceItems(target)?.flatMap(namesIn) ?? [];
}
function isHiddenFromStar({ names }, name) {
	const [listing, ...changes] = names.get("__all__") ?? [];
	if (!listing) return name.startsWith("_");
	return (listing.kind === "value" && changes.length === 0 ? require_migration.sequenceItems(listing.value) : void 0)?.every((item) => item.kind === "string" && item.value !== name) ?? false;
}
// src/python/modules.ts
const OUTSIDE = { kind: "outside" };
const UNKNOWN = { kind: "unknown" };
const MAKES_NAMES = /^def __getattr__|\b(globals|locals|vars)\(\)|\bsys\.modules\b|^\s*(exec\(|global )|__all__\./m;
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
	isProjects(name, importer) {
		return name.startsWith(".") || this.topLevel(require_migration.firstPart(name), importer) !== void 0;
	}
	topLevel(name, importer) {
		if (name === "django") return void 0;
		const importable = (this.index().byName.get(name) ?? []).filter((location) => {
			const root = require_package.folderOf(location);
			if (this.isPackage(root) && root !== "") return this.isApp(location) && !this.isApp(root);
			return this.isPackage(location) || require_package.isWithin(importer, root) && !this.isApp(root);
		});
		const packages = importable.filter((location) => this.tree.entries.has(this.fileOf(location)));
		const namespaces = importable.filter((location) => require_package.isWithin(importer, location) || this.isApp(location));
		return require_package.nearest(importer, packages.length > 0 ? packages : namespaces, (location) => location);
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
		const inner = require_package.joinPath(location, name);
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
		return file.problem || file.module.errors.length > 0 || MAKES_NAMES.test(file.text) ? UNKNOWN : {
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
		return file && !MAKES_NAMES.test(file.text) && isHiddenFromStar(namespaceOf(file.module.body), name) ? {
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
			const parts = require_migration.dottedName(base)?.split(".");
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
		const bytes = this.tree.read(path);
		if (!bytes) this.wanted.push(path);
		return bytes && require_migration.PythonFile.of(bytes);
	}
	fileOf(location) {
		return !this.isPackage(location) && this.tree.entries.has(`${location}.py`) ? `${location}.py` : require_package.joinPath(location, "__init__.py");
	}
	isPackage(folder) {
		return this.tree.entries.has(require_package.joinPath(folder, "__init__.py"));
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
			if (!path.endsWith(".py") || require_package.isInstalled(path)) continue;
			require_package.append(index.byName, require_package.baseName(path).slice(0, -3), path.slice(0, -3));
			for (let folder = require_package.folderOf(path); folder && !index.folders.has(folder); folder = require_package.folderOf(folder)) {
				index.folders.add(folder);
				require_package.append(index.byName, require_package.baseName(folder), folder);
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
// src/python/outline.ts
const NAME = String.raw`[\w\u0080-\uffff]+`;
const WORD = new RegExp(NAME, "g");
const STRING_OR_COMMENT = new RegExp(`${require_migration.stringPattern("open")}|#[^\\n]*`, "gs");
const FUNCTION = new RegExp(String.raw`^([ \t]*)(?:async +)?def +(${NAME}).*(?:\n(?:\1[ \t)].*|[ \t]*$))*`, "gm");
const IMPORT = /((?:^|[;:])[ \t]*)(?:from\b[ \t]*([\w\u0080-\uffff.]+)[ \t]*)?\bimport\b[ \t]*(\([^)]*\)?|[^\n;]*)/gm;
const CLASS_HEAD = /^[ \t]*class [^:]*/gm;
const CLASS = new RegExp(`^class +(${NAME})`);
const TARGET = new RegExp(String.raw`(?<![\w\u0080-\uffff.])${NAME}(?= *(?:[:=,)\]]|in\b|$))|^\*(?= =)`, "g");
const DOTTED_NAME = new RegExp(String.raw`(?<![\w\u0080-\uffff])${NAME}(?:[\s\\]*\.[\s\\]*${NAME})+`, "g");
const EXPORT_LIST = /__all__[^\])]*/g;
const MOST_WORDS_SOUGHT = 500;
const ANY_NAME = "*";
function wordsLost({ modules, names }) {
	const words = require_package.unique([...modules, ...names].flatMap(wordsOf));
	return names.has(ANY_NAME) || words.length > MOST_WORDS_SOUGHT ? void 0 : words;
}
function importsReaching(text, { modules, names }) {
	const isLost = (name) => names.has(name) || names.has(ANY_NAME) || modules.has(name);
	const imports = [...codeOf(text).matchAll(IMPORT)].flatMap(([, , from, list]) => importedBy(from, list));
	const modulePaths = new Set(imports.flatMap(({ module }) => wordsOf(module).map(prefixAt)));
	const leadsToLoss = (parts) => parts.some((part, index) => isLost(part) && (modules.has(part) || !modulePaths.has(prefixAt(part, index, parts))));
	const roots = new Set((text.match(DOTTED_NAME) ?? []).map(wordsOf).filter(leadsToLoss).flat());
	const anywhere = require_package.once(() => wordsOf(text).some(isLost));
	return imports.filter(({ name, boundAs }) => leadsToLoss(wordsOf(name)) || (boundAs === ANY_NAME ? anywhere() : roots.has(boundAs))).map(({ name }) => name);
}
function namesChanged(before, after) {
	const hidesNames = String(before.match(EXPORT_LIST)) !== String(after.match(EXPORT_LIST));
	const changed = () => {
		const kept = new Set(hidesNames ? [] : bindingsIn(after).map(({ code }) => code));
		return bindingsIn(before).flatMap(({ code, names }) => kept.has(code) ? [] : names());
	};
	return require_migration.unlessTooLong(changed) ?? [ANY_NAME];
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
			boundAs: alias ?? require_migration.firstPart(name)
		}];
		return [{
			name: require_migration.importedName(from, name),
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
// src/rules/support/exposed.ts
const OTHER_IMPORT = /import\b(?<!^from django\.[\w.]+ import)(?! django\.[\w.]+$)/m;
const known = new WeakMap();
function exposedMigrations(branch) {
	return require_package.remember(known, branch, () => {
		const { files, apps } = branch.result;
		return files.filter(exposureTo(lossesOf(branch), branch.trees.fork, apps));
	});
}
function exposureTo(losses, fork, apps) {
	if (losses.modules.size + losses.names.size === 0) return () => false;
	const modules = new Modules(fork, (folder) => apps.hasPackage(folder));
	const mention = new RegExp(wordsLost(losses)?.join("|") ?? "");
	return ({ file: { text }, path }) => OTHER_IMPORT.test(text) && mention.test(text) && (require_migration.unlessTooLong(() => importsReaching(text, losses))?.some((name) => modules.isProjects(name, path)) ?? true);
}
function lossesOf({ changedPaths, trees: { fork, head } }) {
	const paths = changedPaths.filter((path) => path.endsWith(".py") && fork.read(path));
	const textIn = (tree, path) => {
		const bytes = tree.read(path);
		return bytes ? require_migration.PythonFile.of(bytes).text : "";
	};
	return {
		modules: new Set(paths.filter((path) => !head.read(path)).map((path) => require_package.baseName(locationOf(path)))),
		names: new Set(paths.flatMap((path) => namesChanged(textIn(fork, path), textIn(head, path))))
	};
}
Object.defineProperty(exports, "Modules", {
	enumerable: true,
	get: function() {
		return Modules;
	}
});
Object.defineProperty(exports, "exposedMigrations", {
	enumerable: true,
	get: function() {
		return exposedMigrations;
	}
});
Object.defineProperty(exports, "exposureTo", {
	enumerable: true,
	get: function() {
		return exposureTo;
	}
});
Object.defineProperty(exports, "locationOf", {
	enumerable: true,
	get: function() {
		return locationOf;
	}
});
Object.defineProperty(exports, "lossesOf", {
	enumerable: true,
	get: function() {
		return lossesOf;
	}
});
Object.defineProperty(exports, "namesIn", {
	enumerable: true,
	get: function() {
		return namesIn;
	}
});
Object.defineProperty(exports, "namespaceOf", {
	enumerable: true,
	get: function() {
		return namespaceOf;
	}
});
Object.defineProperty(exports, "wordsLost", {
	enumerable: true,
	get: function() {
		return wordsLost;
	}
});
