const require_package = require("./package.js");
const require_migration = require("./migration.js");
let node_fs = require("node:fs");
let node_url = require("node:url");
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
// src/django/markers.ts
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
Object.defineProperty(exports, "Discovery", {
	enumerable: true,
	get: function() {
		return Discovery;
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
Object.defineProperty(exports, "assetPath", {
	enumerable: true,
	get: function() {
		return assetPath;
	}
});
Object.defineProperty(exports, "firstNumber", {
	enumerable: true,
	get: function() {
		return firstNumber;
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
Object.defineProperty(exports, "loadParser", {
	enumerable: true,
	get: function() {
		return loadParser;
	}
});
Object.defineProperty(exports, "occupies", {
	enumerable: true,
	get: function() {
		return occupies;
	}
});
Object.defineProperty(exports, "parsingIfNeeded", {
	enumerable: true,
	get: function() {
		return parsingIfNeeded;
	}
});
Object.defineProperty(exports, "readMarker", {
	enumerable: true,
	get: function() {
		return readMarker;
	}
});
Object.defineProperty(exports, "rewriteMarker", {
	enumerable: true,
	get: function() {
		return rewriteMarker;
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
