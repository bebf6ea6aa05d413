const require_package = require("./package.js");
const require_unreadable = require("./unreadable.js");
const require_migration = require("./migration.js");
const require_faults = require("./faults.js");
const require_project = require("./project.js");
const require_globs = require("./globs.js");
const require_exposed = require("./exposed.js");
// src/django/operations.ts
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
function listOf({ kind }) {
	return kind.endsWith("Index") ? "indexes" : "constraints";
}
function groupsOf(together) {
	const items = together?.items ?? [];
	return together && items.some(({ literal }) => typeof literal === "string") ? [together] : [...items];
}
// src/django/values.ts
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
		const body = [...file.module.body, ...require_migration.migrationClass(file)?.body ?? []];
		this.imports = require_migration.importsIn(body);
		this.#bindings = require_package.groupBy(require_migration.statementsInScope(body), nameChangedBy);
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
			if (statement.kind !== "assign" || !name || name === "operations" || !require_migration.assigns(statement, name)) continue;
			let depth = 1;
			for (const node of require_migration.walk([statement.value])) if (node.kind === "name") depth = Math.max(depth, 1 + (depths.get(node.name) ?? 0));
			depths.set(name, depth);
			if (depth <= DEEPEST_CONSTANT && this.definitions(name).length === 1) this.#constants.set(name, statement.value);
		}
		return this.#constants;
	}
	pathOf(expression) {
		const followed = this.follow(expression);
		return require_migration.qualifiedName(followed, this.imports) ?? require_migration.dottedName(followed);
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
			default: return { text: COMPUTED + require_migration.fingerprint(expression) };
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
	return require_package.compareText(a.text, b.text);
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
	return changed && require_migration.dottedName(changed.kind === "subscript" ? changed.object : changed)?.split(".")[0];
}
// src/django/definitions.ts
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
		uses: require_package.unique(named.flatMap(([, expression]) => lookupsIn$1(expression, scope)).map(firstField)),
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
	if (expression.kind !== "call") return within(require_migration.childrenOf(expression));
	const { callee, args, keywords } = expression;
	const name = callee.kind === "attribute" ? callee.name : scope.pathOf(callee)?.split(".").at(-1);
	if (name === "Value" || name === "RawSQL") return [];
	if (name !== "Q" && name !== "When") return [...within([callee, ...args]), ...keywords.flatMap(({ value }) => withinValue(value))];
	return [...args.flatMap((argument) => {
		const [lookup, value] = require_migration.sequenceItems(argument) ?? [];
		return lookup && value ? [require_migration.stringValue(lookup) ?? "", ...withinValue(value)] : within([argument]);
	}), ...keywords.flatMap(({ name, value }) => [...name?.match(/^(?!_|then$).+/) ?? [], ...withinValue(value)])];
}
// src/django/model-id.ts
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
// src/django/operation-classes.ts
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
		return required(require_migration.stringValue(this.get(parameter)));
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
		return new Map(entries.map(({ key, value }) => [required(require_migration.stringValue(key)), this.context.scope.valueOf(value)]));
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
		const items = require_migration.sequenceItems(list)?.flatMap((item) => read(scope.follow(item)) ?? []);
		partial ||= list !== void 0 && (!items || items.length !== require_migration.sequenceItems(list)?.length);
		if (list?.kind === "conditional") return [list.whenTrue, list.whenFalse].flatMap((part) => readAll(part, read));
		return items ?? [];
	};
	const fields = readAll(call.get("fields"), (pair) => {
		const [first, field] = require_migration.sequenceItems(pair) ?? [];
		const name = first && require_migration.stringValue(scope.follow(first));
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
		name: require_migration.stringValue(call.get("name")) ?? index.name,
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
// src/django/read-operations.ts
const read = new WeakMap();
function operationsOf({ file, app, unreadable }, apps) {
	if (unreadable) return [];
	const byApp = require_package.remember(read, file, () => new WeakMap());
	return require_package.remember(byApp, app, () => readOperations(new Scope$1(file), app, apps));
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
		const definition = require_migration.migrationClass(file);
		if (!definition) return [];
		const later = file.module.body.slice(file.module.body.indexOf(definition) + 1);
		let operations = definition.bases.filter((base) => !this.scope.pathOf(base)?.startsWith("django.")).filter(() => !definition.body.some((statement) => require_migration.assigns(statement, "operations"))).map((base) => this.unknown(base));
		for (const statement of [...definition.body, ...later]) operations = this.after(statement, operations);
		return operations;
	}
	readList(written) {
		const list = written && this.scope.follow(written);
		if (!list || list.kind === "constant") return [];
		if (list.kind === "binary" && list.operator === "+") return [...this.readList(list.left), ...this.readList(list.right)];
		return require_migration.sequenceItems(list)?.flatMap((item) => this.readItem(item)) ?? [this.unknown(list)];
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
		const mention = [...require_migration.walk([statement])].find(isOperations);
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
		const code = require_package.reachable([whole], (root) => [...require_migration.walk([root])].flatMap((node) => node.kind === "name" && !/^(operations|Migration)$/.test(node.name) ? this.scope.definitions(node.name) : []));
		const strings = [...require_migration.walk([...code])].flatMap((node) => node.kind === "string" ? [node.value] : []);
		const called = expression.kind === "call" ? this.scope.pathOf(expression.callee) : void 0;
		return {
			kind: "Unknown",
			source: [...code],
			names: require_package.unique(strings.filter((text) => /^[\w\u0080-\uffff.]+$/u.test(text))),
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
// src/django/members.ts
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
// src/django/state.ts
function tableOf({ id, options }) {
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
		else if (operation.kind === "Unknown") this.forget(operation.names, step);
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
				model[listOf(operation)].add(operation.name, operation.index, step);
				break;
			case "AlterConstraint":
				model.constraints.alter(operation.name, operation.index, step);
				break;
			case "RemoveIndex":
			case "RemoveConstraint":
				model[listOf(operation)].remove(operation.name, step);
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
	forget(names, step) {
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
// src/django/replay.ts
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
var History = class {
	migrations;
	apps;
	#byApp;
	#answers = new Map();
	#naming = new Map();
	#holding = new Map();
	constructor(migrations, apps) {
		this.migrations = migrations;
		this.apps = apps;
		this.#byApp = require_package.groupBy(migrations, ({ app }) => app);
	}
	about(focus) {
		const question = JSON.stringify([focus.models.map(({ key }) => key), focus.fields]);
		return require_package.remember(this.#answers, question, () => {
			const found = this.kin(focus.models).flatMap((model) => this.filesNaming(model, focus.fields));
			return new Set(found.length > 0 ? [...found, ...this.holding("RenameModel")] : []);
		});
	}
	kin(models) {
		const found = new Map(models.map((model) => [model.key, model]));
		for (const model of found.values()) {
			const files = this.filesNaming(model).filter(({ file }) => /CreateModel|RenameModel/.test(file.text));
			for (const operation of this.operationsIn(files)) for (const other of kinOf(model, operation)) if (!found.has(other.key)) found.set(other.key, other);
		}
		return [...found.values()];
	}
	holding(text) {
		return require_package.remember(this.#holding, text, () => this.migrations.filter(({ file }) => file.text.includes(text)));
	}
	operationsIn(migrations) {
		return stepsIn(migrations, this.apps).map(({ operation }) => operation);
	}
	filesNaming(model, fields) {
		const files = require_package.remember(this.#naming, model.key, () => actingOn(this.#byApp.get(model.app) ?? [], model));
		if (!fields) return files;
		const broad = files.filter(({ file }) => BEYOND_FIELDS.test(file.text));
		const renaming = broad.filter(({ file }) => file.text.includes("RenameField"));
		const renames = this.operationsIn(renaming).filter((operation) => operation.kind === "RenameField");
		const aliases = (field) => renames.flatMap(({ name, to }) => name === field ? [to] : to === field ? [name] : []);
		return [...broad, ...mentioning(files, [...require_package.reachable(fields, aliases)])];
	}
};
function kinOf(model, operation) {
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
	const needed = require_package.remember(histories, graph, () => new History(graph.nodes, graph.apps)).about(focus);
	const known = require_package.remember(plans, graph, () => new Map());
	return advance(replay(require_package.remember(known, migration, () => graph.forwardsPlan([migration])).filter((each) => each !== migration && needed.has(each)), graph.apps), migration, graph.apps, operation);
}
// src/rebase/clash/ancestry.ts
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
		return require_package.remember(this.#known, migration, () => {
			const { written } = this.branch;
			const plan = require_unreadable.postOrder([migration], this.parentsFor(migration));
			const known = require_package.reachable(plan, (each) => filesFor(written, each, each.replaces));
			const byKey = new Set([...known].map(require_migration.keyOf));
			const has = (other) => byKey.has(require_migration.keyOf(other));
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
			return (app && (written.file(app, name) ?? written.standIn(app, name))) ?? [];
		});
		const direct = require_package.reachable([migration], (node) => base.file(node.app, node.name) ? named(node).filter(({ app }) => app === node.app) : named(node));
		const outdated = [...direct].filter((each) => !this.isAdded(each) && !isCurrent(base, each));
		const pinned = new Set(outdated.map(({ app }) => app));
		if (pinned.size === 0) return (node) => written.parents(node);
		return (node) => [...written.parents(node), ...named(node)].filter((parent) => pinned.has(parent.app) ? direct.has(parent) : written.isInUse(parent));
	}
};
function isCurrent(graph, { app, name }) {
	return graph.standIn(app, name)?.name === name;
}
function filesFor(graph, from, references) {
	return references.flatMap(({ label, name }) => {
		const app = graph.apps.resolve(label, from.app);
		return (app && graph.file(app, name)) ?? [];
	});
}
// src/rebase/clash/orders.ts
function ordersOf({ added, result, trees }, base) {
	const graph = require_faults.partWayOf(result);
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
const UNKNOWN = { kind: "unknown" };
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
function text(value) {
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
		if (!sameModel(a.model, b.model) || a.via.join() !== b.via.join() || a.plain !== b.plain) return UNKNOWN;
		const extras = a.extras && b.extras && require_package.unique([...a.extras, ...b.extras]);
		return {
			...a.fresh ? b : a,
			extras,
			aliased: a.aliased || b.aliased
		};
	}
	if (a.kind === "model" && b.kind === "model") return sameModel(a.model, b.model) ? a : UNKNOWN;
	if (a.kind === "sequence" && b.kind === "sequence") return {
		kind: "sequence",
		items: require_package.unique([...a.items, ...b.items]),
		open: true
	};
	if (a.kind === "expression" && b.kind === "expression") return combined([a, b]);
	if (a.kind === "imported" && b.kind === "imported") return a;
	return a.kind === "text" && b.kind === "text" && a.text === b.text ? a : UNKNOWN;
}
function sameModel(a, b) {
	return a.label === b.label && a.name.toLowerCase() === b.name.toLowerCase() && a.live === b.live;
}
function combined(parts) {
	return {
		kind: "expression",
		lookups: require_package.unique(parts.flatMap(lookupsIn))
	};
}
function lookupsIn(value) {
	return value.kind === "expression" ? value.lookups : [];
}
// src/django/data-code/builtins.ts
const LONGEST = 2e5;
const MOST_ITEMS = 500;
function joinedText(parts) {
	return parts.reduce((length, part) => length + part.length, 0) > LONGEST ? UNKNOWN : text(parts.join(""));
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
	if (operator !== "+") return UNKNOWN;
	if (left.kind === "sequence" && right.kind === "sequence") return sequence([...left.items, ...right.items], left.open || right.open);
	return left.kind === "text" || right.kind === "text" ? joinedText([left, right].map(partialText)) : UNKNOWN;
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
	if (name === "lower") return text(self.toLowerCase());
	if (name === "strip" && !first) return text(self.trim());
	if (name === "split" && separator && args.length === 1 && !self.includes("�")) return sequence(self.split(separator, 501).map(text));
	if (name === "join" && first?.kind === "sequence" && !first.open) return joinedText(first.items.flatMap((item, index) => [index ? self : "", partialText(item)]));
	if (name !== "format") return UNKNOWN;
	let next = 0;
	return fill(self, /\{(\w*)\}/, (slot) => slot ? keywords.get(slot) ?? args[Number(slot)] : args[next++]);
}
function callDictMethod({ entries, open }, name) {
	const pairs = [...entries].map(([key, value]) => [text(key), value]);
	if (name === "items") return sequence(pairs.map((pair) => sequence(pair)), open);
	if (name === "keys") return sequence(pairs.map(([key]) => key), open);
	return name === "values" ? sequence([...entries.values()], open) : UNKNOWN;
}
function callMappingMethod({ key, value }, name, { args }) {
	if (name === "get") return either([value, args[1] ?? NONE]);
	const item = name === "items" ? sequence([key, value]) : name === "keys" ? key : name === "values" && value;
	return item ? sequence([item], true) : UNKNOWN;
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
	return (expression.kind === "other" ? expression.operands.slice(0, 1) : require_migration.sequenceItems(expression))?.flatMap(exceptionsIn) ?? [lastName(expression)];
}
function testedFor(test) {
	return [...require_migration.walk(test)].flatMap((node) => {
		if (node.kind === "attribute" && node.name === "INSTALLED_APPS") return ["LookupError"];
		return node.kind === "call" && TESTS.get(lastName(node.callee)) || [];
	});
}
function lastName(expression) {
	return expression.kind === "attribute" ? expression.name : require_migration.dottedName(expression) ?? "";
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
		else if (target.kind === "starred") this.assign(target.value, UNKNOWN);
		else if (target.kind === "attribute") {
			const object = this.evaluate(target.object);
			this.machine.facts.at(target.line);
			this.machine.objects.assignAttribute(object, target.name);
		} else if (target.kind === "tuple" || target.kind === "list") {
			const fits = value.kind === "sequence" && !value.open && value.items.length === target.items.length;
			for (const [index, item] of target.items.entries()) this.assign(item, fits && value.items[index] || UNKNOWN);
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
			case "string": return text(expression.value);
			case "fstring": return joinedText(expression.parts.map((part) => typeof part === "string" ? part : partialText(this.evaluate(part))));
			case "number": return UNKNOWN;
			case "constant": return expression.value === null ? NONE : UNKNOWN;
			case "name": return this.scope.get(expression.name) ?? this.unbound(expression.name);
			case "attribute": return this.attribute(this.partOfChain(expression.object), expression);
			case "call": return this.call(expression);
			case "list":
			case "tuple":
			case "set": return sequence(...this.spread(expression.items));
			case "dict": return this.dict(expression.entries.map(({ key, value }) => [key && this.evaluate(key), value]));
			case "subscript": return this.subscript(expression);
			case "starred": return this.evaluate(expression.value);
			case "binary": return operate(expression.operator, this.evaluate(expression.left), this.after(expression.left, expression.right));
			case "conditional":
				this.evaluate(expression.test);
				return either([expression.whenTrue, expression.whenFalse].map((side) => this.after(expression.test, side)));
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
	after(test, expression) {
		return this.machine.facts.expecting(test.kind === "binary" ? [] : testedFor([test]), () => this.evaluate(expression));
	}
	attribute(object, { name, line }) {
		this.machine.facts.at(line);
		return this.machine.objects.attribute(object, name);
	}
	call({ callee, args, keywords, line }) {
		const called = this.partOfChain(callee);
		const [positional, spreads] = this.spread(args);
		const named = this.dict(keywords.map(({ name, value }) => [name === null ? null : text(name), value]));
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
			if (expression.kind !== "starred") items.push(open ? UNKNOWN : value);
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
		const [index = UNKNOWN] = indexes.map((each) => this.evaluate(each));
		const [first] = indexes;
		if (first?.kind === "number" && container.kind === "sequence") return (container.open ? either(container.items) : container.items.at(Number(first.text))) ?? UNKNOWN;
		this.machine.facts.at(line);
		return this.machine.objects.subscript(container, index, first?.kind === "other" && /^_?:(?!=)/.test(first.form));
	}
	comprehension(expression) {
		const results = new Evaluator(this.machine, new Scope(this.scope)).results(expression, 0);
		if (expression.results.length === 1) return sequence(results, true);
		const [key = UNKNOWN, value = UNKNOWN] = results;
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
		return values[0]?.kind === "expression" && values.length === 1 ? values[0] : UNKNOWN;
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
		return MANAGERS.has(name) ? rowsOf(model) : UNKNOWN;
	}
	attribute(object, name) {
		const isRow = object.kind === "row";
		if ((!isRow || object.via.length > 0) && isQuerySetMethod(name) || isRow && OF_A_ROW.has(name)) return {
			kind: "method",
			object,
			name
		};
		if (!isRow) {
			if (name === "model") return object.via.length > 0 ? UNKNOWN : {
				kind: "model",
				model: object.model
			};
			if (!OTHERS.has(name) && !name.startsWith("_")) this.facts.field(object, "manager", name);
			return UNKNOWN;
		}
		this.facts.field(object, "attribute", name);
		if (name.startsWith("_") || !object.extras || object.extras.includes(name)) return UNKNOWN;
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
		return rows.plain ? UNKNOWN : {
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
			key: UNKNOWN,
			value: {
				...rows,
				kind: "row",
				extent: "filtered"
			}
		};
		if (!GIVE_A_ROW.has(name) || rows.plain) return UNKNOWN;
		const row = {
			...subject,
			kind: "row"
		};
		return name.endsWith("_or_create") ? sequence([row, UNKNOWN]) : row;
	}
	callOnRow(row, name, given) {
		const listed = given.keywords.get("update_fields");
		const sets = listed ? this.listedFields(row, listed) : row.fresh ? void 0 : [...this.facts.assigned(row.model)];
		const write = name === "delete" ? name : name === "save" ? row.fresh ? "insert" : "update" : void 0;
		this.facts.query({
			...row,
			aliased: row.aliased || given.keywords.has("using")
		}, name, write, sets);
		return UNKNOWN;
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
			case "class": return object.scope.names.get(name) ?? UNKNOWN;
			case "unknown":
			case "method":
				if (MAY_WRITE.has(name)) this.facts.incomplete = true;
				return UNKNOWN;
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
		if (object.kind === "dict") return object.entries.get(exactText(index) ?? "") ?? UNKNOWN;
		if (object.kind === "mapping") return object.value;
		if (object.kind === "sequence") return isSlice ? sequence(object.items, true) : UNKNOWN;
		if (object.kind !== "rows") return UNKNOWN;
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
		const items = iterable.kind === "sequence" ? iterable.items : iterable.kind === "dict" ? [...iterable.entries.keys()].map(text) : [];
		return items.length > 0 ? items : [UNKNOWN];
	}
	call(callee, given) {
		if (callee.kind === "imported") return this.callImported(callee.name, given);
		if (callee.kind === "builtin") return this.callBuiltin(callee.name, given);
		if (callee.kind === "model") return this.#orm.construct(callee.model, given);
		if (callee.kind === "method") return this.callMethod(callee.object, callee.name, given);
		return this.callUnseen(given);
	}
	callUnseen({ args, keywords }) {
		const reaches = (value) => REACH_THE_DATABASE.has(value.kind) || value.kind === "row" && value.via.length === 0;
		if ([...args, ...keywords.values()].some(reaches)) this.facts.incomplete = true;
		return UNKNOWN;
	}
	importedAttribute(owner, name) {
		const model = owner === "django.conf.settings" ? this.modelOfSetting(name) : void 0;
		if (model) return text(model);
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
		this.callUnseen(given);
		return {
			kind: "imported",
			name: `${name}()`
		};
	}
	callBuiltin(name, given) {
		const [first = UNKNOWN, second] = given.args;
		const attribute = exactText(second);
		if (KEEP_ITEMS.has(name)) return first.kind === "sequence" ? first : sequence(this.items(first), true);
		if (name === "enumerate") return sequence(this.items(first).map((item) => sequence([UNKNOWN, item])), true);
		if (name === "zip" && !given.open) return sequence([sequence(given.args.map((each) => either(this.items(each))))], true);
		if (name === "dict" && given.args.length === 0) return {
			kind: "dict",
			entries: given.keywords,
			open: given.open
		};
		if (name === "getattr" && attribute && given.args.length === 2) return this.attribute(first, attribute);
		if (name === "setattr" && attribute) this.assignAttribute(first, attribute);
		else if (name === "setattr") this.facts.incomplete = true;
		if (name === "next") return this.items(first)[0] ?? UNKNOWN;
		if (name === "len" && first.kind === "rows") this.items(first);
		return UNKNOWN;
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
				label: argument(given, 0, "app_label") ?? UNKNOWN
			};
			case "connection.cursor": return { kind: "cursor" };
			case "editor.execute":
			case "cursor.execute":
			case "cursor.executemany":
				this.facts.sql.push({
					...this.facts.site,
					text: partialText(argument(given, 0, "sql"))
				});
				return UNKNOWN;
			case "meta.get_field":
				if (object.kind === "meta" && field) this.facts.field(rowsOf(object.model), "lookup", field);
				return UNKNOWN;
			default: return UNKNOWN;
		}
	}
	getModel(model) {
		if (model) this.facts.model(model);
		else this.facts.incomplete = true;
		return model ? {
			kind: "model",
			model
		} : UNKNOWN;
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
		return require_package.remember(this.#assigned, `${label}.${name.toLowerCase()}`, () => new Set());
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
			return UNKNOWN;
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
		if (this.#running.has(definition)) return UNKNOWN;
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
		const args = [...decorators.some((each) => require_migration.dottedName(each) === "classmethod") ? [UNKNOWN] : [], ...given.args];
		const keywords = new Map(given.keywords);
		for (const { name, fallback } of definition.parameters) {
			const value = name.startsWith("**") ? {
				kind: "dict",
				entries: keywords,
				open: given.open
			} : name.startsWith("*") ? sequence(args.splice(0), given.open) : args.shift() ?? keywords.get(name) ?? (fallback && !given.open ? frame.evaluator.evaluate(fallback) : UNKNOWN);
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
				for (const [alias, name] of require_migration.importsIn([statement])) if (alias === "*") scope.stars.push(name.slice(0, -2));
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
		const isOperations = (statement) => statement.kind === "assign" && statement.targets.some((target) => require_migration.dottedName(target) === "operations");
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
// src/django/data-code.ts
const analysed = new WeakMap();
function analyseDataCode(migration, code, apps) {
	const byApp = require_package.remember(analysed, code, () => new WeakMap());
	return require_package.remember(byApp, migration.app, () => interpreterFor(migration, apps).run(code));
}
function sqlIn(migration, sql, apps) {
	const value = interpreterFor(migration, apps).valueOf(sql);
	return value.kind === "imported" && value.name.endsWith("RunSQL.noop") ? [] : textsIn(value);
}
function interpreterFor({ file, app }, apps) {
	return new Interpreter(file.module, (setting) => apps.modelOfSetting(setting, app));
}
// src/rebase/clash/scene.ts
function mayBeSquash(migration) {
	const { app, name, dependencies } = migration;
	return require_migration.isSquash(migration) || name.includes("_squashed") || !dependencies.some(({ label }) => label === app.label);
}
function spelt(state, model, field) {
	const { name } = state.model(model)?.id ?? model;
	return require_package.quoted(field === void 0 ? name : `${name}.${field}`);
}
function howLost({ operation }) {
	switch (operation?.kind) {
		case "RenameModel": return `renamed ${require_package.quoted(operation.model.name)} to ${require_package.quoted(operation.to.name)}`;
		case "RenameField":
		case "RenameIndex": return `renamed it to ${require_package.quoted(operation.to)}`;
		case "DeleteModel": return `deleted ${require_package.quoted(operation.model.name)}`;
		case "AlterField":
		case "AlterOptions": return "renamed it";
		default: return "removed it";
	}
}
// src/rebase/clash/missing.ts
const NOUNS = {
	indexes: "index",
	constraints: "constraint"
};
function findMissing(scene) {
	const { operation, actual } = scene;
	const ofModels = needsOf(operation).flatMap((need) => lost(scene, need));
	if (operation.kind === "RenameIndex" && operation.name === void 0 && ofModels.length === 0) return lostGroup(scene, operation);
	const collation = operation.kind === "RemoveCollation" ? operation.name : stringOf("field" in operation ? operation.field.arguments.get("db_collation") : void 0);
	const cause = actual.collations.gone.get(collation ?? "");
	if (!collation || !scene.isNews(cause)) return ofModels;
	return [...ofModels, {
		kind: "fails",
		step: scene,
		cause,
		does: `uses the collation ${require_package.quoted(collation)}`,
		did: "removed it"
	}];
}
function lost(scene, need, had = (state) => has(state, need)) {
	const { actual } = scene;
	if (has(actual, need)) return [];
	const model = actual.model(need.model);
	const trace = traceOf(actual, need);
	if (!trace && model?.unknown) return [];
	const cause = trace ?? (model ? model.createdBy : scene.newSquashIn(need.model.app));
	if (!scene.isNews(cause)) return [];
	const assumed = scene.assumed();
	const doubtful = !had(assumed);
	if (doubtful && (!trace || traceOf(assumed, need))) return [];
	return [{
		kind: "fails",
		step: scene,
		cause,
		does: `uses ${describe$5(assumed, model ? need : { model: need.model })}`,
		did: howLost(cause),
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
function traceOf(state, { model, list, name = "" }) {
	const names = list === "fields" ? spellings(name) : [name];
	const traces = state.lineage(model).flatMap((each) => names.map((spelling) => list && each[list].gone.get(spelling)));
	return state.gone.get(model.key) ?? traces.find(Boolean);
}
function describe$5(state, { model, list, name = "" }) {
	if (!list) return `the model ${spelt(state, model)}`;
	return list === "fields" ? spelt(state, model, name) : `the ${NOUNS[list]} ${require_package.quoted(name)}`;
}
function lostGroup(scene, { model, fields }) {
	const holds = (state) => groupsOf(state.model(model)?.options.get("index_together")).some((group) => stringsOf(group).join() === fields.join());
	const cause = scene.actual.model(model)?.optionsSetBy.get("index_together");
	if (holds(scene.actual) || !scene.isNews(cause) || !holds(scene.assumed())) return [];
	return [{
		kind: "fails",
		step: scene,
		cause,
		does: `uses the index of ${spelt(scene.actual, model)} on ${require_package.quoted(fields.join(", "))}`,
		did: howLost(cause)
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
			list: listOf(operation),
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
// src/rebase/clash/data.ts
function codeOf({ migration, operation }, apps) {
	if (operation.kind !== "RunPython") return [];
	return (operation.reverse ? [operation.code, operation.reverse] : [operation.code]).map((code) => analyseDataCode(migration, code, apps));
}
function modelOf$2({ label, name }, { migration }, apps) {
	return modelNamed$1(`${label}.${name}`, migration.app, apps);
}
function sqlWordsOf(step, apps) {
	const { migration, operation } = step;
	const code = (operation.kind === "RunSQL" ? [operation.code, operation.reverse].flatMap((sql) => sql ? sqlIn(migration, sql, apps) : []) : codeOf(step, apps).flatMap(({ sql }) => sql.map(({ text }) => text))).map((sql) => sql.replace(/--.*|\/\*[\s\S]*?\*\/|'[^']*'/g, " ")).join(" ");
	return new Set(code.toLowerCase().match(/[\w\u0080-\uffff]+/gu));
}
const ON_ROWS = ["attribute", "assignment"];
function findInCode(scene) {
	return codeOf(scene, scene.apps).flatMap(({ models, fields }, direction) => {
		const inCode = (clashes, needsRows) => clashes.map((clash) => ({
			...clash,
			kind: "code",
			does: direction === 0 ? clash.does : `${clash.does} when it is reversed`,
			latent: needsRows || direction > 0
		}));
		const ofModel = ({ model }) => inCode(lost(scene, { model: modelOf$2(model, scene, scene.apps) }), false);
		const ofField = (use) => inCode([...lostOnPath(scene, use), ...lostManager(scene, use)], use.via.length > 0 || ON_ROWS.includes(use.kind));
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
		} : backwards(state, model, name));
		if (!hop) break;
		hops.push(hop);
		model = hop.next;
	}
	return hops;
}
function reverseNames(owner, { arguments: values }) {
	const [accessor, query] = ["related_name", "related_query_name"].map((key) => stringOf(values.get(key)));
	const model = owner.name.toLowerCase();
	return [query ?? accessor ?? model, ...accessor ? [accessor] : [`${model}_set`, model]];
}
function backwards(state, target, name) {
	const keys = state.lineage(target).map(({ id }) => id.key);
	for (const { id, fields } of state.models.values()) for (const [key, field] of fields) if (field.to && keys.includes(field.to.key) && reverseNames(id, field).includes(name)) return {
		owner: id,
		name: key,
		next: id
	};
}
function lostOnPath(scene, { model, via, path }) {
	const start = modelOf$2(model, scene, scene.apps);
	const names = [...via, ...path];
	const hops = hopsFrom(scene.actual, start, names);
	const [reached, name] = [hops.length > 0 ? hops.at(-1)?.next : start, names[hops.length]];
	if (name === void 0 || reached && !scene.actual.model(reached)) return [];
	const goesOn = (state) => hopsFrom(state, start, names).length > hops.length;
	const forwards = reached ? lost(scene, {
		model: reached,
		list: "fields",
		name
	}, goesOn) : [];
	if (forwards.length > 0 || !scene.hasNews() || !goesOn(scene.assumed())) return forwards;
	const turn = hopsFrom(scene.assumed(), start, names).slice(0, hops.length + 1).find((hop, index) => hop.next?.key !== hops[index]?.next?.key);
	const cause = turn && whatBecameOf(scene, turn.owner, turn.name);
	if (!turn || !scene.isNews(cause)) return [];
	return [{
		kind: "code",
		step: scene,
		cause,
		does: `follows ${require_package.quoted(names.slice(0, hops.length + 1).join("."))} from ${spelt(scene.actual, start)}`,
		did: `changed the relation ${spelt(scene.assumed(), turn.owner, turn.name)}`
	}];
}
function lostManager(scene, { model, path: [name], kind }) {
	const id = modelOf$2(model, scene, scene.apps);
	const has = (state) => {
		const managers = state.lineage(id).flatMap(({ options }) => options.get("managers")?.items ?? []);
		return managers.length > 0 ? managers.some(({ items }) => stringOf(items?.[0]) === name) : name === "objects";
	};
	const cause = scene.actual.model(id)?.optionsSetBy.get("managers");
	if (kind !== "class" || !scene.isNews(cause) || has(scene.actual) || !has(scene.assumed())) return [];
	return [{
		kind: "code",
		step: scene,
		cause,
		does: `uses ${spelt(scene.actual, id, name)}`,
		did: "removed it"
	}];
}
function whatBecameOf({ actual, newSquashIn }, id, field) {
	const model = actual.model(id);
	if (!model) return actual.gone.get(id.key) ?? newSquashIn(id.app);
	if (field === void 0) return model.optionsSetBy.get("db_table") ?? model.createdBy;
	const { setBy, unknown } = model.fields.get(field) ?? {};
	return unknown ? void 0 : model.fields.gone.get(field) ?? setBy ?? model.createdBy;
}
function findInSql(scene) {
	const words = sqlWordsOf(scene, scene.apps);
	if (words.size === 0 || !scene.hasNews()) return [];
	const there = new Set([...scene.actual.models.values()].flatMap(schemaOf).map(({ table, column }) => `${table}.${column}`));
	const isGone = (table, column) => words.has(table) && !there.has(`${table}.${column}`);
	return [...scene.assumed().models.values()].flatMap((model) => schemaOf(model).flatMap(({ table, column, field }) => {
		if (!isGone(table, column) || column !== void 0 && (isGone(table) || !words.has(column))) return [];
		const cause = whatBecameOf(scene, model.id, field);
		if (!scene.isNews(cause)) return [];
		return [{
			kind: "sql",
			step: scene,
			cause,
			does: column ? `names the column ${require_package.quoted(`${table}.${column}`)}` : `names the table ${require_package.quoted(table)}`,
			did: howLost(cause)
		}];
	}));
}
function schemaOf(model) {
	if (!hasTable(model)) return [];
	const table = tableOf(model).toLowerCase();
	const ofFields = [...model.fields].flatMap(([field, definition]) => {
		const column = columnOf(field, definition)?.toLowerCase();
		if (column) return [{
			table,
			column,
			field
		}];
		const joining = stringOf(definition.arguments.get("db_table")) ?? `${table}_${field}`;
		return isManyToMany(definition) && !definition.through ? [{
			table: joining.toLowerCase(),
			field
		}] : [];
	});
	return [{ table }, ...ofFields];
}
// src/rebase/clash/taken.ts
function findTaken(scene) {
	return [
		...takenModel(scene),
		...takenField(scene),
		...takenIndexes(scene),
		...takenCollation(scene)
	].flatMap(({ what, cause, holder }) => {
		if (!scene.isNews(cause)) return [];
		const did = holder ? `gave that name to ${require_package.quoted(`${holder.id.label}.${holder.id.name}`)}` : "took that name";
		const doubtful = holder !== void 0 && !scene.isRelated(cause);
		return [{
			kind: "fails",
			step: scene,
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
		return hasTable(created) ? tableOf(created) : void 0;
	}
	if (model && !hasTable(model)) return void 0;
	if (operation.kind === "RenameModel") return tableOf({
		id: operation.to,
		options: model?.options ?? new Map()
	});
	return operation.kind === "AlterOptions" && operation.replaces.includes("db_table") ? tableOf({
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
	return operation.kind === "AddIndex" || operation.kind === "AddConstraint" ? added(listOf(operation), [operation.index]) : [];
}
function neighbours({ actual, migration, apps }, id) {
	if (actual.view !== "database") return [];
	return [...actual.models.values()].filter((other) => other.id.key !== id.key && hasTable(other) && apps.resolve(other.id.label, migration.app) === other.id.app);
}
function takenModel(scene) {
	const { operation, actual } = scene;
	if (!("model" in operation)) return [];
	const id = operation.kind === "RenameModel" ? operation.to : operation.model;
	const namesake = operation.kind === "CreateModel" || id.key !== operation.model.key ? actual.model(id) : void 0;
	if (namesake?.createdBy) return [{
		what: `the model ${require_package.quoted(id.name)}`,
		cause: namesake.addedBy
	}];
	const table = tableAfter(operation, actual.model(operation.model));
	return (table ? neighbours(scene, operation.model).filter((other) => other.createdBy && tableOf(other) === table) : []).map((holder) => ({
		what: `the table ${require_package.quoted(table ?? "")}`,
		cause: holder.optionsSetBy.get("db_table") ?? holder.addedBy,
		holder
	}));
}
function takenField({ operation, actual }) {
	if (operation.kind !== "AddField" && operation.kind !== "AlterField" && operation.kind !== "RenameField") return [];
	const model = actual.model(operation.model);
	const name = operation.kind === "RenameField" ? operation.to : operation.name;
	const namesake = operation.kind === "AlterField" ? void 0 : actual.field(operation.model, name);
	if (namesake && namesake.setBy.operation.kind !== "Unknown") return [{
		what: spelt(actual, operation.model, name),
		cause: namesake.addedBy
	}];
	const field = "field" in operation ? operation.field : model?.fields.get(operation.name);
	if (!model || !field || actual.view !== "database") return [];
	const column = columnOf(name, field);
	return [...model.fields].flatMap(([otherName, other]) => {
		if (otherName === operation.name || other.unknown) return [];
		const cause = other.arguments.has("db_column") ? other.setBy : other.addedBy;
		return column && columnOf(otherName, other) === column ? [{
			what: `the column ${require_package.quoted(column)}`,
			cause
		}] : [];
	});
}
function takenIndexes(scene) {
	const { operation, actual } = scene;
	if (!("model" in operation)) return [];
	const own = operation.kind === "CreateModel" ? void 0 : actual.model(operation.model);
	return indexesAddedBy(operation).flatMap(({ list, name, type }) => [...own ? [own] : [], ...neighbours(scene, operation.model)].flatMap((model) => {
		const other = model[list === "indexes" ? "constraints" : "indexes"].get(name);
		const namesake = model[list].get(name) ?? ([type, other?.type].includes("CheckConstraint") ? void 0 : other);
		if (!namesake || namesake.unknown) return [];
		const holder = model === own ? void 0 : model;
		return [{
			what: `the ${NOUNS[list]} ${require_package.quoted(name)}`,
			cause: namesake.addedBy,
			holder
		}];
	}));
}
function takenCollation({ operation, actual }) {
	if (operation.kind !== "CreateCollation") return [];
	return [{
		what: `the collation ${require_package.quoted(operation.name)}`,
		cause: actual.collations.get(operation.name)?.addedBy
	}];
}
// src/rebase/clash/question.ts
var Question = class {
	models = [];
	#fields = [];
	#deleted = [];
	#removed = [];
	#reduced = [];
	#names = [];
	#namesakes = [];
	#followed = [];
	#sql = [];
	constructor(steps, readers, apps) {
		for (const { operation } of steps) this.addOperation(operation, apps);
		for (const step of [...steps, ...readers]) this.addCode(step, apps);
	}
	relevantIn(history) {
		const naming = mentioning(history.migrations, require_package.unique(this.#names));
		const foci = [
			this.withRelations(history),
			this.referrers(history),
			this.inSql(history),
			{
				models: [...modelsIn(history.operationsIn(naming)), ...this.#namesakes],
				fields: []
			},
			{ models: this.#deleted }
		];
		return new Set([...naming, ...foci.flatMap((focus) => [...history.about(focus)])]);
	}
	inSql(history) {
		const words = require_package.unique(this.#sql);
		if (words.length === 0) return { models: [] };
		const renaming = [...history.holding("db_table"), ...history.holding("AlterModelTable")];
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
			const kin = history.kin([model]);
			const isKin = (other) => kin.some(({ key }) => key === other?.key);
			const files = mentioning(candidates, namesOf(kin));
			for (const { model: owner, name, field } of fieldsIn(history.operationsIn(files))) {
				const backwards = isKin(field.to) && reverseNames(owner, field).some((each) => followed.has(each));
				const next = backwards ? owner : isKin(owner) && followed.has(name) ? field.to : void 0;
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
		const kin = history.kin([...this.#removed, ...this.#reduced]);
		if (kin.length === 0) return { models: [] };
		const isKin = (other) => kin.some(({ key }) => key === other.key);
		const pointingAtFields = [
			"to_field",
			"through_fields",
			"bases"
		].flatMap((text) => history.holding(text));
		const operations = history.operationsIn([...mentioning(history.migrations, namesOf(history.kin(this.#removed))), ...mentioning(pointingAtFields, namesOf(kin))]);
		const keys = fieldsIn(operations).filter(({ field }) => needsOfRelation(field).some(({ model }) => isKin(model)));
		const heirs = operations.flatMap((each) => each.kind === "CreateModel" && each.bases.some(isKin) ? [each] : []);
		return {
			models: [...keys, ...heirs].map(({ model }) => model),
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
		if (table) this.#namesakes.push(...modelsOfTable(table, apps));
		if (operation.kind === "CreateCollation" || operation.kind === "RemoveCollation") this.#names.push(operation.name);
		if (!("model" in operation)) return;
		this.models.push(operation.model);
		if (operation.kind === "RenameModel") this.models.push(operation.to);
		if (operation.kind === "RenameField") this.#fields.push(...spellings(operation.to));
		if (operation.kind === "DeleteModel") this.#deleted.push(operation.model);
		if (/^(Delete|Rename)Model$/.test(operation.kind)) this.#removed.push(operation.model);
		if (/^(Remove|Rename|Alter)Field$/.test(operation.kind)) this.#reduced.push(operation.model);
		if ("field" in operation) {
			const { name, field } = operation;
			this.#fields.push(name, ...spellings(columnOf(name, field) ?? name));
			this.#names.push(...[stringOf(field.arguments.get("db_collation")) ?? []].flat());
		}
	}
	addCode(step, apps) {
		for (const { models, fields } of codeOf(step, apps)) {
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
	const defined = fieldsIn(history.operationsIn(mentioning(history.holding("db_column"), require_package.unique(names))));
	return require_package.unique([...names, ...defined.filter(({ field }) => field.arguments.has("db_column")).map(({ name }) => name)]);
}
function modelsIn(operations) {
	return operations.flatMap((operation) => "model" in operation ? [operation.model] : []);
}
function namesOf(models) {
	return require_package.unique(models.map(({ name }) => name));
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
// src/rebase/clash/in-use.ts
function findInUse(scene) {
	const { operation, actual } = scene;
	return reliancesOn(actual, operation).flatMap(({ did, cause, lasts }) => {
		if (!scene.isNews(cause) || reliancesOn(scene.assumed(), operation).some((known) => known.did === did)) return [];
		return [{
			kind: "fails",
			step: scene,
			cause,
			does: describe$4(actual, operation),
			did,
			lasts
		}];
	});
}
function describe$4(state, operation) {
	if (!("model" in operation)) return "removes a collation";
	const field = "name" in operation ? operation.name : void 0;
	return `${(operation.kind === "AlterField" ? "drops the uniqueness of" : `${/^[A-Z][a-z]+/.exec(operation.kind)}s`).toLowerCase()} ${spelt(state, operation.model, field)}`;
}
function reliancesOn(state, operation) {
	if (operation.kind === "RemoveCollation") return usersOfCollation(state, operation.name);
	const model = "model" in operation ? state.model(operation.model) : void 0;
	if (!model) return [];
	switch (operation.kind) {
		case "DeleteModel": return [...relationsTo(state, model.id), ...heirsOf(state, model.id)];
		case "RenameModel": return operation.to.key === model.id.key ? [] : heirsOf(state, model.id);
		case "RemoveField": return [
			...indexesOn(state, model, operation.name).map(({ did, cause }) => ({
				did,
				cause
			})),
			...optionsOn(state, model, operation.name),
			...relationsTo(state, model.id, operation.name)
		];
		case "RenameField": return [...indexesOn(state, model, operation.name), ...optionsOn(state, model, operation.name).filter(({ lasts }) => lasts)];
		case "AlterField": {
			const { arguments: values, type, unknown } = operation.field;
			const isUnique = unknown || values.has("unique") || values.has("primary_key") || type.endsWith("OneToOneField");
			return model.fields.get(operation.name)?.arguments.has("unique") && !isUnique ? relationsTo(state, model.id, operation.name) : [];
		}
		default: return [];
	}
}
function isThere(state, model) {
	return state.model(model.id) === model;
}
function relationsTo(state, target, field) {
	return [...state.models.values()].flatMap((model) => [...model.fields].flatMap(([name, relation]) => {
		if (relation.unknown || model.id.key === target.key && field === void 0) return [];
		if (!needsOfRelation(relation).some((need) => need.model.key === target.key && need.name === field)) return [];
		const cause = relation.setBy;
		const lasts = () => isThere(state, model) && [...model.fields.values()].some(({ setBy, to }) => setBy === cause && to);
		return [{
			did: `pointed ${spelt(state, model.id, name)} at it`,
			cause,
			lasts
		}];
	}));
}
function heirsOf(state, { key }) {
	return [...state.models.values()].filter(({ bases }) => bases.some((base) => base.key === key)).map((heir) => ({
		did: `made ${spelt(state, heir.id)} inherit from it`,
		cause: heir.createdBy,
		lasts: () => isThere(state, heir)
	}));
}
function indexesOn(state, model, field) {
	const names = (uses) => uses.some((use) => (model.fields.has(use) ? [use] : spellings(use)).includes(field));
	return [
		"indexes",
		"constraints",
		"fields"
	].flatMap((list) => [...model[list]].filter(([, { uses, unknown }]) => !unknown && names(uses)).map(([name, { setBy, createdBy }]) => ({
		did: `used it in the ${list === "fields" ? "field" : NOUNS[list]} ${require_package.quoted(name)}`,
		cause: setBy,
		lasts: () => isThere(state, model) && [...model[list].values()].some((each) => each.createdBy === createdBy && names(each.uses))
	})));
}
function optionsOn(state, owner, field) {
	return [...state.models.values()].filter(({ id }) => state.lineage(id).includes(owner)).flatMap((model) => [...model.options].flatMap(([option, value]) => {
		const cause = model.optionsSetBy.get(option) ?? model.createdBy;
		const names = () => fieldsInOptions(new Map([...model.options].filter(([name]) => name === option))).flatMap(spellings).includes(field);
		if (!names()) return [];
		const did = `used it in ${require_package.quoted(option)} of ${spelt(state, model.id)}`;
		if (!option.endsWith("_together")) return [{
			did,
			cause,
			lasts: () => isThere(state, model) && names()
		}];
		return (value.items?.filter((group) => stringsOf(group).flatMap(spellings).includes(field)) ?? []).map((group) => ({
			did: `${did}, as ${require_package.quoted(group.text)}`,
			cause
		}));
	}));
}
function usersOfCollation(state, collation) {
	return [...state.models.values()].flatMap(({ id, fields }) => [...fields].filter(([, field]) => stringOf(field.arguments.get("db_collation")) === collation).map(([name, { setBy }]) => ({
		did: `used it for ${spelt(state, id, name)}`,
		cause: setBy
	})));
}
// src/rebase/clash/undoing.ts
var Undoing = class {
	#changes = [];
	observe(scene) {
		const { operation, actual } = scene;
		if (!("model" in operation)) return;
		const model = actual.model(operation.model);
		if (!model) return;
		const inModel = () => this.#changes.filter((change) => change.model.key === model.id.key);
		const inSlot = ({ list, name }) => inModel().filter(({ slot }) => slot.list === list && slot.name === name);
		for (const slot of slotsOf(operation, model)) {
			const deliberate = inSlot(slot).filter(({ cause }) => !scene.isNews(cause));
			this.#changes = [...this.#changes.filter((change) => !deliberate.includes(change)), ...newsIn(scene, model, slot)];
			const next = attributesAfter(operation, slot);
			for (const change of inSlot(slot)) change.clash = next && compare(change, next, scene, actual);
		}
		if (operation.kind === "DeleteModel") for (const change of inModel()) change.table = tableOf(model);
		if (operation.kind === "RenameModel") for (const change of inModel()) change.model = operation.to;
		if ((operation.kind === "RenameField" || operation.kind === "RenameIndex") && operation.name !== void 0) {
			const list = operation.kind === "RenameField" ? "fields" : "indexes";
			for (const change of inSlot({
				list,
				name: operation.name
			})) change.slot = {
				list,
				name: operation.to
			};
		}
	}
	clashes(final) {
		return this.#changes.flatMap((change) => {
			if (change.table === void 0) return change.clash ?? [];
			const heir = final.model(change.model) ?? [...final.models.values()].find((each) => tableOf(each) === change.table);
			if (!heir?.createdBy || heir.unknown || change.slot.name === "db_table") return [];
			return compare(change, definitionIn(heir, change.slot).attributes ?? new Map(), heir.createdBy, final) ?? [];
		});
	}
};
function slotsOf(operation, model) {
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
		list: operation.kind.endsWith("Field") ? "fields" : listOf(operation),
		name
	}];
}
function newsIn(scene, model, slot) {
	const { attributes: became, causes } = definitionIn(model, slot);
	const cause = causes.find((each) => scene.isNews(each));
	if (!became || !cause) return [];
	const assumed = scene.assumed().model(model.id);
	const was = assumed && definitionIn(assumed, slot).attributes;
	return was && !scene.operation.kind.startsWith("Add") ? [{
		model: model.id,
		slot,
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
const CLASS = "class";
function attributesOf(definition) {
	if (definition.unknown) return void 0;
	const attributes = new Map([[CLASS, { text: definition.type }]]);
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
	const losses = require_package.unique([...was.keys(), ...became.keys()]).flatMap((name) => lossOf(name, was.get(name), became.get(name), now.get(name)) ?? []);
	if (losses.length === 0) return void 0;
	const what = describe$3(state, change);
	if (!was.has(CLASS) && became.has(CLASS) && !now.has(CLASS)) return {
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
		did: `${require_package.listed(losses.map((loss) => loss.did))} on ${what}`,
		does: require_package.listed(losses.map((loss) => loss.does(losses.length > 1 ? loss.name : "it")))
	};
}
function lossOf(attribute, was, became, now) {
	if (was?.text === became?.text || now?.text === became?.text) return void 0;
	const name = attribute === CLASS ? "the class" : /^\d+$/.test(attribute) ? `argument ${Number(attribute) + 1}` : attribute;
	const [before, after, final] = [
		was,
		became,
		now
	].map((value) => value ? value.items?.map(({ text }) => text) : []);
	if (COLLECTIONS.test(attribute) && before && after && final) {
		const dropped = after.filter((item) => !before.includes(item) && !final.includes(item));
		const revived = before.filter((item) => !after.includes(item) && final.includes(item));
		if (dropped.length + revived.length === 0) return void 0;
		const items = require_package.listed((dropped.length > 0 ? dropped : revived).map(shown), 4);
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
	return require_package.quoted(readable === text ? text : `${readable}...`);
}
function describe$3(state, { model, slot: { list, name } }) {
	if (list === "options") return spelt(state, model);
	return list === "fields" ? spelt(state, model, name) : `the ${NOUNS[list]} ${require_package.quoted(name)}`;
}
// src/rebase/clash/run.ts
function clashesIn(order, setting) {
	const migrations = order.filter((migration) => setting.relevant.has(migration) || mayBeSquash(migration));
	return ["state", "database"].flatMap((view) => new Run(setting, view).through(migrations));
}
var Run = class {
	setting;
	#done = [];
	#assumed = new Map();
	#undoing = new Undoing();
	#state;
	constructor(setting, view) {
		this.setting = setting;
		this.#state = new State(view);
	}
	through(migrations) {
		const { apps, ancestry, relevant } = this.setting;
		const clashes = [];
		let branchHasBegun = false;
		for (const migration of migrations) {
			branchHasBegun ||= ancestry.isAdded(migration);
			const operations = relevant.has(migration) ? operationsOf(migration, apps) : [];
			for (const [operation, given] of stepThrough(this.#state, migration, operations)) if (branchHasBegun) clashes.push(...this.check(this.sceneOf(migration, operation, given)));
			this.#done.push(migration);
		}
		return [...clashes.filter((clash) => clash.lasts?.() ?? true), ...this.#undoing.clashes(this.#state)];
	}
	check(scene) {
		const uses = [...findMissing(scene), ...scene.actual.view === "state" ? findInCode(scene) : findInSql(scene)];
		if (scene.actual !== this.#state) return uses;
		this.#undoing.observe(scene);
		return [
			...uses,
			...findTaken(scene),
			...findInUse(scene)
		];
	}
	sceneOf(migration, operation, actual) {
		const { apps, ancestry } = this.setting;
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
			isNews: (cause) => cause !== void 0 && isNew(cause.migration),
			hasNews: () => this.#done.some(isNew),
			isRelated: (cause) => reaches(migration, cause.migration) || reaches(cause.migration, migration),
			newSquashIn: (app) => {
				const squash = this.#done.findLast((each) => each.app === app && mayBeSquash(each) && isNew(each));
				return squash && { migration: squash };
			}
		};
	}
	writtenAgainst(migration) {
		const { apps, ancestry, relevant } = this.setting;
		return require_package.remember(this.#assumed, migration, () => {
			return replay(ancestry.of(migration).plan.filter((each) => relevant.has(each)), apps, this.#state.view);
		});
	}
};
// src/rebase/clash/wording.ts
function shownName({ app, path }) {
	return require_package.quoted(`${app.label}.${require_migration.nameOfFile(path)}`);
}
function placeOf$1({ migration, operation }) {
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
	const other = `${ancestry.isAdded(cause.migration) ? "this branch" : require_package.quoted(baseName)} ${did} in ${shownName(cause.migration)}`;
	const subject = `${own ? "this" : "its"} ${require_package.quoted(step.operation.className)}`;
	const message = (database ? `${database} runs ${shownName(step.migration)} after ${shownName(cause.migration)}. ` : "") + (kind === "undoes" ? `${other}; ${own ? "this" : `the ${require_package.quoted(step.operation.className)} of ${shownName(step.migration)}`} ${does}.` : `${subject} ${does}, but ${other}. ${CONSEQUENCES[kind]}`).replace(/^[a-z]/, (letter) => letter.toUpperCase());
	const help = own ? wayOut(clash, baseName) : pinOrder(theirs.migration, baseName);
	return {
		...require_package.finding("operation-clash", placeOf$1(ours), message, help),
		related: placeOf$1(theirs)
	};
}
function wayOut({ kind, step, cause }, baseName) {
	const base = require_package.quoted(baseName);
	const force = require_package.quoted(`oneleaf rebase --base ${require_package.shellWord(baseName)} --force`);
	if (kind === "sql") return `Make sure that the SQL suits the tables as ${shownName(cause.migration)} leaves them.`;
	if (kind === "code") return `Merge ${base} and change the code to suit the models as they now are${cause.migration.app === step.migration.app ? "" : `, and depend on ${shownName(cause.migration)}`}. Or run ${force}, and change it afterwards.`;
	return `Regenerate it: merge ${base}, delete this migration and run \`manage.py makemigrations\`. Or run ${force}, ${kind === "fails" ? "correct this operation, and then run" : "and then"} \`manage.py makemigrations\`.`;
}
function pinOrder(theirs, baseName) {
	return `Merge ${require_package.quoted(baseName)} and add ${shownName(theirs)} to this migration's \`dependencies\`, so that every database runs them in one order. If it may be deployed already, correct the operations by hand and run \`oneleaf rebase --force\`.`;
}
// src/rebase/clash/summary.ts
const MAY_BE_CUSTOM = /\bclass (?!Migration\b)|\b(def|for|if)\b|^\s*(from|import) (?!django\b)/m;
function notChecked({ added, base: { apps } }, theirs) {
	const own = added.map(({ written }) => written);
	const ours = stepsIn(own, apps);
	const unusual = theirs.filter(({ file }) => MAY_BE_CUSTOM.test(file.text));
	const phrase = ({ migration, operation }) => `${require_package.quoted(operation.className)} in ${shownName(migration)}`;
	return require_package.unique([
		...[...ours, ...stepsIn(unusual, apps)].filter(({ operation }) => operation.kind === "Unknown").map(phrase),
		...ours.filter((step) => codeOf(step, apps).some(({ incomplete }) => incomplete)).map((step) => `some of the code of ${phrase(step)}`),
		...[...own, ...theirs].filter(({ unreadable }) => unreadable).map((each) => `all of ${shownName(each)}`)
	]);
}
function whySafe({ added, base: { apps }, baseName }, theirs, isSure) {
	const ours = stepsIn(added.map(({ written }) => written), apps).map(({ operation }) => operation);
	const others = stepsIn(mentioning(theirs, require_package.unique(ours.flatMap((operation) => "model" in operation ? [operation.model.name] : []))).slice(-50), apps).map(({ operation }) => operation);
	const shared = (keyOf) => {
		const keys = new Set(others.map(keyOf));
		const models = ours.filter((operation) => keyOf(operation) && keys.has(keyOf(operation))).flatMap((operation) => "model" in operation ? [operation.model] : []);
		return require_package.unique(models.map(({ label, name }) => require_package.quoted(`${label}.${name.toLowerCase()}`)));
	};
	const [inModels, inDefinitions] = [shared(modelOf$1), shared(definitionOf)];
	const base = require_package.quoted(baseName);
	const reason = inDefinitions.length > 0 ? `both sides change the same part of ${require_package.listed(inDefinitions, 4)}, but the branch fits what ${base} changed` : inModels.length > 0 ? `the two sides change different parts of ${require_package.listed(inModels, 4)}` : `${base} changed nothing that the branch's operations need`;
	return `${isSure ? "The" : "As far as could be checked, the"} rebase is safe: ${reason}.`;
}
function modelOf$1(operation) {
	return "model" in operation ? operation.model.key : void 0;
}
function definitionOf(operation) {
	const name = operation.kind === "AlterOptions" ? operation.className : "name" in operation && operation.name;
	return name && "model" in operation ? `${operation.model.key}.${name}` : void 0;
}
// src/rebase/history/retirement.ts
var Retirement = class {
	branch;
	#squashesOf = new Map();
	#removed = new Map();
	constructor(branch) {
		this.branch = branch;
		for (const squash of new Set([...branch.base.files, ...branch.result.files])) for (const original of this.originalsOf(squash)) require_package.append(this.#squashesOf, require_migration.keyOf(original), squash);
	}
	originalsOf(squash) {
		return squash.replaces.flatMap((reference) => this.resolve(reference, squash) ?? []);
	}
	isKept({ app, name }) {
		return this.branch.result.file(app, name) !== void 0;
	}
	isCovered(deleted) {
		const isHeld = (named) => this.holdersOf(named).some((each) => each !== deleted && this.isKept(each));
		const originals = this.originalsOf(deleted);
		return isHeld(deleted) || originals.length > 0 && originals.every(isHeld);
	}
	meaningOf(reference, from) {
		const named = this.resolve(reference, from);
		if (!named) return `${reference.label}.${reference.name}`;
		if (this.isRemoved(named.app)) return void 0;
		const { app, name } = this.holdersOf(named).findLast((each) => this.isKept(each)) ?? this.heirOf(named);
		return app === from.app && name === from.name ? void 0 : `${app.label}.${name}`;
	}
	isRemoved(app) {
		return require_package.remember(this.#removed, app, () => {
			const { result, trees } = this.branch;
			if (result.nodesOf(app).length > 0) return false;
			return ![
				"models.py",
				"models/__init__.py",
				"apps.py",
				"__init__.py"
			].some((file) => trees.merged.entries.has(require_package.joinPath(require_package.folderOf(app.path), file)));
		});
	}
	heirOf(named) {
		const squash = this.branch.base.file(named.app, named.name);
		const last = squash && this.originalsOf(squash).at(-1);
		return (last && this.holdersOf(last).findLast((each) => this.isKept(each))) ?? named;
	}
	holdersOf(named) {
		return [...require_package.reachable([named], (each) => this.#squashesOf.get(require_migration.keyOf(each)) ?? [])];
	}
	resolve({ label, name }, from) {
		const app = this.branch.base.apps.resolve(label, from.app);
		return app && {
			app,
			name
		};
	}
};
// src/rebase/clashes.ts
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
		this.#base = require_faults.partWayOf(withoutDeleted(branch));
	}
	find() {
		const { written } = this.branch;
		const [unseen, isOneLine] = [this.unseen(), this.isOneLine()];
		if (unseen.length === 0 && isOneLine) return {
			findings: [],
			notChecked: [],
			whySafe: whySafe(this.branch, [], true)
		};
		const readers = this.readersAmong(unseen);
		const question = new Question(stepsIn(this.#added, written.apps), stepsIn(readers, written.apps), written.apps);
		const history = new History(require_package.unique([...this.#base.nodes, ...written.files]), written.apps);
		const relevant = new Set([
			...question.relevantIn(history),
			...readers,
			...this.#added
		]);
		const [ownApps, usedApps] = [this.#added, question.models].map((list) => new Set(list.map(({ app }) => app)));
		const news = unseen.filter((each) => relevant.has(each) || usedApps?.has(each.app) && mayBeSquash(each));
		const findings = news.length > 0 || !isOneLine ? this.findings(relevant) : [];
		const rivals = unseen.filter((each) => ownApps?.has(each.app));
		const gaps = rivals.length + news.length > 0 ? notChecked(this.branch, require_package.unique([...rivals, ...news])) : [];
		return {
			findings,
			notChecked: gaps,
			whySafe: whySafe(this.branch, rivals, gaps.length + findings.length === 0)
		};
	}
	unseen() {
		const { written } = this.branch;
		const had = this.#added.filter((each) => !written.parents(each).some((parent) => this.#ancestry.isAdded(parent))).map((root) => this.#ancestry.of(root));
		return this.#base.nodes.filter((migration) => !had.every((each) => each.includes(migration)));
	}
	isOneLine() {
		return this.#added.every((migration, index) => {
			const previous = this.#added[index - 1];
			return !previous || this.branch.written.parents(migration).includes(previous);
		});
	}
	get orders() {
		this.#orders ??= ordersOf(this.branch, this.#base);
		return this.#orders;
	}
	readersAmong(unseen) {
		const losses = stepsIn(this.#added, this.#base.apps).flatMap(({ operation }) => namesLostBy(operation));
		const readers = unseen.filter(({ file }) => {
			const text = losses.length > 0 && file.text.includes("RunPython") ? file.text.toLowerCase() : "";
			return losses.some((names) => names.every((name) => text.includes(name.toLowerCase())));
		});
		if (readers.length === 0) return [];
		const isAdded = (migration) => this.#ancestry.isAdded(migration);
		const later = new Set(this.orders.flatMap(({ migrations }) => migrations.slice(migrations.findIndex(isAdded))));
		return readers.filter((each) => later.has(each));
	}
	isInFork({ path }) {
		return this.branch.trees.fork.entries.has(path);
	}
	findings(relevant) {
		const setting = {
			apps: this.#base.apps,
			ancestry: this.#ancestry,
			relevant
		};
		return withoutRepeats(this.orders.flatMap(({ migrations, database }) => clashesIn(migrations, setting).flatMap((clash) => this.counts(clash) ? [{
			...clash,
			database
		}] : []))).map((clash) => ({
			...asFinding(clash, this.branch.baseName, this.#ancestry),
			severity: this.isSure(clash) ? "error" : "warning"
		}));
	}
	isSure({ kind, step, cause, doubtful, latent }) {
		if (kind === "sql" || doubtful && this.isInFork(cause.migration)) return false;
		return !(latent && this.isInFork(step.migration) && step.migration.app !== cause.migration.app);
	}
	counts({ kind, step: { migration, operation } }) {
		if (kind !== "undoes" || !("field" in operation)) return true;
		return !flatten(operationsOf(migration, this.#base.apps)).some(({ operation: other, inDatabase }) => other.kind === "RemoveField" && !inDatabase && other.model.key === operation.model.key && other.name === operation.name);
	}
};
function withoutDeleted(branch) {
	const { base, changed } = branch;
	if (changed.every(({ after }) => after)) return base;
	const retirement = new Retirement(branch);
	return new require_unreadable.Graph(base.files.filter((each) => retirement.isKept(each) || retirement.isCovered(each)), base.apps);
}
function namesLostBy(operation) {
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
	const usual = clashes.filter(({ database }) => !database);
	const isMirror = ({ step, cause, database }) => database !== void 0 && usual.some((other) => other.kind !== "sql" && other.step.migration === cause.migration && other.cause.migration === step.migration);
	return require_package.uniqueBy(clashes.filter((clash) => !isMirror(clash)), ({ step, does, did }) => JSON.stringify([
		step.migration.path,
		does,
		did
	]));
}
// src/rebase/history/wording.ts
const BY_COMMENT = "If no database has run it, say so with `# oneleaf: ignore[edited-history] reason`.";
function merged(migration, { baseName }) {
	return `${require_package.quoted(require_migration.fullName(migration))}, which is already on ${require_package.quoted(baseName)}`;
}
// src/rebase/history/deletions.ts
function findDeletions(app, deleted, retirement) {
	if (retirement.isRemoved(app)) return ofRemovedApp(app, deleted, retirement);
	const isIgnored = require_globs.ignoredBy(retirement.branch.config);
	return deleted.filter((each) => !each.unreadable && !retirement.isCovered(each) && !isIgnored(require_migration.fullName(each))).map((each) => deletion(each, retirement));
}
function deletion(deleted, retirement) {
	const { added, baseName } = retirement.branch;
	const restore = `Restore it with ${require_package.quoted(`git checkout ${require_package.shellWord(baseName)} -- ${require_package.shellWord(deleted.path)}`)}`;
	const isCopy = (each) => each.app === deleted.app && (require_project.withoutNumber(each.name) === require_project.withoutNumber(deleted.name) || !require_migration.isEmptyMerge(each) && require_migration.sameCode(each, deleted));
	const copy = added.find(({ written }) => isCopy(written))?.written;
	if (copy) {
		const message = `This branch renames ${merged(deleted, retirement.branch)}. A database that has run it will run it again under the new name.`;
		return {
			...require_package.finding("edited-history", {
				path: copy.path,
				line: require_migration.lineOf(copy)
			}, message, `${restore}, and delete this copy. ${BY_COMMENT}`),
			related: {
				path: deleted.path,
				line: 1
			}
		};
	}
	return require_package.finding("edited-history", {
		path: deleted.path,
		line: 1
	}, `This branch deletes ${merged(deleted, retirement.branch)}. A database that has run it keeps its effects, and will differ from a new one.`, `${restore}, and undo its effects in a new migration. If no database has run it, add ${require_package.quoted(require_migration.fullName(deleted))} to \`ignore\`.`);
}
function ofRemovedApp(app, [first], retirement) {
	const { base, result } = retirement.branch;
	const models = [...replay(base.forwardsPlan(base.leaves(app)).filter((each) => each.app === app), base.apps).models.values()].filter(hasTable);
	const dependent = result.nodes.find((each) => each.dependencies.some(({ label }) => base.apps.resolve(label, each.app) === app));
	if (!first || !dependent && models.length === 0) return [];
	const hasKeys = models.some(({ fields }) => [...fields.values()].some(({ to }) => to && to.app !== app));
	const harm = dependent ? `${require_package.quoted(require_migration.fullName(dependent))} still depends on it, so Django cannot load the migrations` : `existing databases keep ${require_package.listed(models.map((model) => require_package.quoted(tableOf(model))))}${hasKeys ? ", whose foreign keys will stop rows of other apps from being deleted" : ""}`;
	const found = require_package.finding("edited-history", {
		path: first.path,
		line: 1
	}, `This branch removes the app ${require_package.quoted(app.label)} with its migrations, but ${harm}.`, `First delete its models in a migration and deploy that. Then remove the app, and other apps' dependencies on it. Or add ${require_package.quoted(`${app.label}.*`)} to \`ignore\`.`);
	return [dependent || hasKeys ? found : {
		...found,
		severity: "warning"
	}];
}
// src/rebase/history/signature.ts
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
		return changedPaths.some((path) => require_exposed.locationOf(`/${path}`).endsWith(module));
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
	if (operation.kind === "Unknown") return operation.source.filter(({ kind }) => kind !== "function" && kind !== "class").map((node) => require_migration.isStatement(node) ? require_migration.fingerprint(node) : scope.valueOf(node).text).join();
	const isPartial = operation.kind === "CreateModel" && operation.partial;
	if (expression.kind !== "call" || "model" in operation && !isPartial) return JSON.stringify(effect, byValue);
	const bound = scope.bind(expression, parametersOf(operation.className));
	bound.delete("state_operations");
	const values = [...bound].map(([name, value]) => `${name}=${spell(value, scope)}`).filter((argument) => !/=None$|^elidable=False$/.test(argument));
	return JSON.stringify([
		operation.className,
		values.sort(),
		"state" in operation && signAll(operation.state)
	]);
}
function spell(value, scope) {
	if (value.kind === "lambda") return "lambda";
	return scope.valueOf(value).text.replace(/(\\[nrt]|\s)+/g, " ").replace(/ ?([",();]) ?/g, "$1");
}
function byValue(key, value) {
	if (value instanceof Map) return [...value].sort(([a], [b]) => require_package.compareText(a, b));
	if (key === "uses") return void 0;
	if (key === "type" || key === "mixins") return [value].flat().map((path) => withoutModule(String(path)));
	if (typeof value !== "object" || value === null) return value;
	return "text" in value ? value.text : "key" in value ? value.key : value;
}
// src/rebase/history/edits.ts
function findEdits(before, after, retirement) {
	if (before.unreadable || after.unreadable) return [];
	const found = changes(before, after, retirement);
	const onBase = retirement.branch.base.file(before.app, before.name) ?? before;
	if (found.length > 0 && onBase !== before && changes(onBase, after, retirement).length === 0) return [];
	return found.map(({ line, what, harm }) => require_package.finding("edited-history", {
		path: after.path,
		line
	}, `This branch ${what} ${merged(before, retirement.branch)}. ${harm}`, `Undo that, and put the change in a new migration. ${BY_COMMENT}`));
}
function changes(before, after, retirement) {
	return [
		...ofReferences(before, after, "dependencies", retirement),
		...ofReferences(before, after, "runBefore", retirement),
		...ofReplaces(before, after, retirement),
		...ofOperations(before, after, retirement)
	];
}
function ofReferences(before, after, list, retirement) {
	const [old = [], now = []] = [before, after].map((migration) => [...migration[list].flatMap((reference) => retirement.meaningOf(reference, migration) ?? []), ...list === "dependencies" ? migration.swappable.map(({ setting, label }) => setting ?? label ?? "") : []]);
	const added = require_package.unique(now.filter((name) => !old.includes(name)));
	const removed = require_package.unique(old.filter((name) => !now.includes(name)));
	if (added.length + removed.length === 0 || cannotLoad(before, retirement.branch.base)) return [];
	const reference = after[list].find((each) => retirement.meaningOf(each, after) === added[0]);
	const parts = [added.length > 0 && `adds ${require_package.listed(added.map(require_package.quoted))} to`, removed.length > 0 && `removes ${require_package.listed(removed.map(require_package.quoted))} from`];
	const attribute = list === "dependencies" ? list : "run_before";
	return [{
		line: reference ? require_migration.lineOf(after, list, reference) : lineOfAttribute(after, attribute),
		what: `${parts.filter(Boolean).join(" and ")} the ${require_package.quoted(attribute)} of`,
		harm: "New databases may run it in another order, and old ones may refuse to migrate."
	}];
}
function cannotLoad(migration, base) {
	return [...base.missing.map(({ from }) => from), ...base.cycles().flat()].some((each) => require_migration.keyOf(each) === require_migration.keyOf(migration));
}
function ofReplaces(before, after, retirement) {
	const [old, now] = [retirement.originalsOf(before), retirement.originalsOf(after)];
	const [oldKeys, nowKeys] = [new Set(old.map(require_migration.keyOf)), new Set(now.map(require_migration.keyOf))];
	return now.some((each) => !oldKeys.has(require_migration.keyOf(each))) || old.some((each) => !nowKeys.has(require_migration.keyOf(each)) && retirement.isKept(each)) ? [{
		line: lineOfAttribute(after, "replaces"),
		what: "changes the `replaces` of",
		harm: "Django would misjudge what a database has run, and repeat or skip work."
	}] : [];
}
function ofOperations(before, after, retirement) {
	const { apps } = retirement.branch.base;
	const old = signedOperations(before, apps).map(({ signature }) => signature);
	const isSame = (now) => old.length === now.length && now.every(({ signature }, index) => signature === old[index]);
	if (isSame(signedOperations(after, apps))) return [];
	const now = signedOperations(after, apps, renamedFunctions(before, after, retirement.branch));
	if (isSame(now)) return [];
	const harm = "A database that has run it will never get the change, and will differ from a new one.";
	const altered = now.filter(({ signature }) => !old.includes(signature));
	if (altered.length === 0) return [{
		line: lineOfAttribute(after, "operations"),
		what: now.length < old.length ? "removes operations from" : "rearranges the operations of",
		harm
	}];
	const verb = now.length - altered.length === old.length ? "adds" : "changes";
	return altered.map(({ operation }) => ({
		line: operation.line,
		what: `${verb} this ${require_package.quoted(operation.className)} in`,
		harm
	}));
}
function lineOfAttribute({ file }, name) {
	return (require_migration.migrationAttribute(file, name) ?? require_migration.migrationClass(file))?.line ?? 1;
}
// src/rebase/edited-history.ts
function findEditedHistory(branch) {
	const inserted = branch.added.flatMap(({ written }) => insertions(written, branch));
	if (branch.changed.length === 0) return inserted;
	const retirement = new Retirement(branch);
	const deleted = branch.changed.flatMap(({ before, after }) => after ? [] : [before]);
	return [
		...inserted,
		...branch.changed.flatMap(({ before, after }) => after ? findEdits(before, after, retirement) : []),
		...[...require_package.groupBy(deleted, ({ app }) => app)].flatMap(([app, migrations]) => findDeletions(app, migrations, retirement))
	];
}
function insertions(migration, { base, baseName }) {
	return migration.runBefore.flatMap((reference) => {
		const app = base.apps.resolve(reference.label, migration.app);
		const merged = app && (reference.name.startsWith("__") ? base.nodesOf(app)[0] : base.standIn(app, reference.name));
		if (!merged) return [];
		const target = require_package.quoted(`${reference.label}.${reference.name}`);
		return [{
			...require_package.finding("edited-history", {
				path: migration.path,
				line: require_migration.lineOf(migration, "runBefore", reference)
			}, `\`run_before\` puts this migration ahead of ${target}, which is already on ${require_package.quoted(baseName)}. A database that has run that one will refuse to migrate, with \`InconsistentMigrationHistory\`.`, `Take it out of \`run_before\`, and do the work after it instead. ${BY_COMMENT}`),
			related: {
				path: merged.path,
				line: 1
			}
		}];
	});
}
// src/rules/auto-name.ts
const GENERATED = /^(\d+)_auto(_\d{8}_\d{4,6})?$/;
function autoName(context) {
	return context.migrations.flatMap((migration) => {
		const name = require_migration.nameOfFile(migration.path);
		const number = GENERATED.exec(name)?.[1];
		if (number === void 0) return [];
		return require_package.finding("auto-name", {
			path: migration.path,
			line: require_migration.lineOf(migration)
		}, `The generated name ${require_package.quoted(name)} says nothing about what the migration does, and cannot change once it is merged.`, `Rename the file after its change, such as ${require_package.quoted(`${number}_${suggestion(context, migration)}.py`)}, and update the migrations that depend on it. \`makemigrations --name\` sets the name from the start.`);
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
// src/rules/support/columns.ts
const ALLOW_EMPTY_STRINGS = /^(CI)?(Char|Text|Slug|Email|URL|File|Image|FilePath|Binary|CommaSeparatedInteger|SearchVector)Field$/;
function isSet({ arguments: given }, argument) {
	return given.get(argument)?.literal === true;
}
function isDjangos({ type, unknown }) {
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
// src/rules/support/help.ts
function withCode(sentence, ...lines) {
	return [sentence, ...lines.flatMap((line) => line.split("\n")).map((line) => `    ${line}`)].join("\n");
}
function literal(text) {
	return JSON.stringify(text);
}
function dependency(label, name) {
	return `(${literal(label)}, ${literal(name)}),`;
}
function getModel({ label, name }) {
	return `${name} = apps.get_model(${literal(label)}, ${literal(name)})`;
}
function fieldName({ id }, field) {
	return require_package.quoted(`${id.name}.${field}`);
}
function asWritten({ file }, node, otherwise) {
	const source = node && node.end - node.start < 1e3 ? file.slice(node) : "";
	const line = source.replace(/,?\s*\n\s*(?=[)\]}])|(?<=[([{])\s*\n\s*/g, "").replace(/\s*\n\s*/g, " ");
	return line && line.length <= 200 && !/#|"""|'''/.test(source) ? line : otherwise;
}
// src/django/sql.ts
const TOKEN = /--[^\n]*|\/\*.*?(?:\*\/|$)|'[^']*(?:'|$)|\$(\w*)\$.*?(?:\$\1\$|$)|"[^"]*"|`[^`]*`/gs;
const NAME = String.raw`(?:[^\s.(),]+\.)?(?<table>[^\s.(),]+)`;
const EFFECTS = [
	["insert", `(?:WITH .*?\\) ?)?INSERT (?:OR \\w+ |IGNORE )?INTO ${NAME}`],
	["update", `(?:WITH .*?\\) ?)?UPDATE (?:ONLY )?${NAME}`],
	["delete", `(?:WITH .*?\\) ?)?DELETE FROM (?:ONLY )?${NAME}`],
	["truncate", `TRUNCATE (?:TABLE )?(?:ONLY )?${NAME}`],
	["schema", `(?:ALTER|DROP) TABLE (?:IF EXISTS )?(?:ONLY )?${NAME}`],
	["schema", `CREATE (?:UNIQUE )?INDEX (?:.*? )?ON (?:ONLY )?${NAME}`]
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
// src/rules/support/runs.ts
const runs = new WeakMap();
function runsOf(context, step) {
	const { operation } = step;
	if (!step.inDatabase || operation.kind !== "RunPython" && operation.kind !== "RunSQL") return [];
	return require_package.remember(runs, step, () => [operation.code, operation.reverse].flatMap((code, index) => code ? [{
		...analyse(context, step, code),
		step,
		backwards: index === 1
	}] : []));
}
function allRuns(context) {
	return context.steps.flatMap((step) => runsOf(context, step));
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
	for (const name of via) current &&= related(context, step, current, name);
	return current;
}
function related(context, step, id, name) {
	const state = context.stateBefore(step, id, [name]);
	const field = state.field(id, name);
	if (field || !state.model(id)) return field?.to;
	const [first, ...others] = context.reverseRelations.named(name).filter(({ to }) => to?.key === id.key);
	return others.every(({ from }) => from.key === first?.from.key) ? first?.from : void 0;
}
const OF_RELATIONS = new Set([
	"add",
	"set",
	"remove",
	"clear"
]);
function writesOf(context, { step, queries, sql }) {
	const throughOrm = queries.flatMap((query) => {
		const { write, method, via } = query;
		const model = write && !OF_RELATIONS.has(method) && modelOf(context, step, query);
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
// src/rules/blocking-index.ts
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
	return model && help ? [report$4(step, model, help)] : [];
}
function bySql(context, step) {
	return (runsOf(context, step)[0]?.sql ?? []).flatMap(({ text, table, line }) => {
		const id = table && BUILDS_UNDER_LOCK.test(text) && context.modelOfTable(step, table);
		const model = id && context.existingTable(step, id);
		if (!model || !context.isLarge(model)) return [];
		const help = /^CREATE/i.test(text) ? `Write \`INDEX CONCURRENTLY\`, ${OWN_MIGRATION}.` : `Build the index with \`CREATE UNIQUE INDEX CONCURRENTLY\`, ${OWN_MIGRATION}. Then add the constraint with \`USING INDEX\`.`;
		return [report$4({
			path: step.path,
			line
		}, model, help)];
	});
}
function safeWay({ operation, migration }, model) {
	switch (operation.kind) {
		case "AddIndex": {
			const index = asWritten(migration, operation.expression.kind === "call" ? require_migration.argumentOf(operation.expression, 1, "index") : void 0, `models.Index(..., name=${literal(operation.name)})`);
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
	return `models.Index(fields=[${fields.map(literal).join(", ")}], name=${literal(name)})`;
}
function concurrently({ id }, index) {
	return withCode(`Build the index concurrently, ${OWN_MIGRATION}:`, "from django.contrib.postgres.operations import AddIndexConcurrently", `AddIndexConcurrently(${literal(id.name.toLowerCase())}, ${index})`);
}
function uniquely(model, fields, name, added) {
	const table = tableOf(model);
	const columns = fields.map((each) => {
		const field = added ?? model.fields.get(each);
		return (field && columnOf(each, field)) ?? each;
	});
	const index = name ?? `${[table, ...columns].join("_")}_uniq`;
	return withCode(`Build its index concurrently with RunSQL, ${OWN_MIGRATION}, and move the unique rule into that RunSQL's \`state_operations\`:`, `CREATE UNIQUE INDEX CONCURRENTLY ${index} ON ${table} (${columns.join(", ")})`, `ALTER TABLE ${table} ADD CONSTRAINT ${index} UNIQUE USING INDEX ${index}`);
}
function report$4(place, { id }, help) {
	const message = `This builds an index under lock on ${require_package.quoted(`${id.label}.${id.name}`)}, one of the \`large-tables\`. Every write to the table waits until it is done.`;
	return require_package.finding("blocking-index", place, message, help);
}
// src/rules/breaks-running-code.ts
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
	const released = context.released(model.id, fields) ?? (renaming.kind === "RenameModel" ? context.released(renaming.model, fields) : void 0);
	return released && tableOf(released) === tableOf(model) ? released : void 0;
}
function afterwards(context, { migration, inState }, id, fields = []) {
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
	const final = afterwards(context, step, model.id, [name, storage]);
	if (stores(final, storage) || step.inState && !final) return [];
	if (operation.kind === "RemoveField") return [breaks(step, `Dropping ${fieldName(model, name)}`, inTwoSteps(step, field))];
	const keep = `${isManyToMany(field) ? "db_table" : "db_column"}=${literal(isManyToMany(field) ? `${tableOf(model)}_${storage}` : storage)}`;
	return [breaks(step, `Renaming the column of ${fieldName(model, name)}`, `Keep its name in the database: give the field ${require_package.quoted(keep)}.`)];
}
function lostTable(context, step) {
	const { operation } = step;
	if (operation.kind === "AlterOptions" && !operation.replaces.includes("db_table")) return [];
	const model = context.existingTable(step, operation.model);
	if (!model || !inRelease(context, model)) return [];
	const table = tableOf(model);
	if (operation.kind === "DeleteModel") return [breaks(step, `Dropping the table ${require_package.quoted(table)}`, inTwoSteps(step))];
	const next = operation.kind === "RenameModel" ? {
		...model,
		id: operation.to
	} : {
		...model,
		options: new Map(operation.options)
	};
	if ([next, afterwards(context, step, next.id)].some((each) => each && tableOf(each) === table)) return [];
	const help = `Keep its name in the database: set ${require_package.quoted(`db_table = ${literal(table)}`)} in the model's Meta first.`;
	return [breaks(step, `Renaming the table ${require_package.quoted(table)}`, help)];
}
function requiredColumn(context, step) {
	const { field, name } = step.operation;
	const column = columnOf(name, field);
	if (!column || !needsValue(field) || !(isDjangos(field) || field.arguments.has("default"))) return [];
	const model = context.existingTable(step, step.operation.model, [name]);
	const before = model?.fields.get(name);
	if (!model || before && (needsValue(before) || before.createdBy.operation.kind !== "AddField")) return [];
	const released = inRelease(context, model, [name, column]);
	const isOld = before && !context.isOwn(before.createdBy.migration);
	const final = afterwards(context, step, model.id, [name])?.fields.get(name);
	if (!released || isOld || stores(released, column) || step.inState && !(final && needsValue(final))) return [];
	if (context.stepsIn(step.migration).some((each) => setsDefault(context, each, column))) return [];
	const value = initialValue(field);
	const constant = value !== void 0 && /^(["\d-]|True$|False$)/.test(value) ? value : "...";
	return [require_package.finding("breaks-running-code", step, `${fieldName(model, name)} is NOT NULL with no default in the database. Until the deploy ends, every insert by the old release fails.`, `Give the field ${require_package.quoted(`db_default=${constant}`)} (Django 5.0 and later). Or add it with \`null=True\`, and make it NOT NULL in the next release.`)];
}
function setsDefault(context, step, column) {
	const clause = ` ${column} SET DEFAULT `.toUpperCase();
	return runsOf(context, step)[0]?.sql.some(({ text }) => text.toUpperCase().includes(clause)) ?? false;
}
function lostInSql(context, step) {
	return (runsOf(context, step)[0]?.sql ?? []).flatMap(({ text, table, effect, line }) => {
		const losses = effect === "schema" ? [...text.matchAll(SQL_LOSSES)] : [];
		if (!table || losses.length === 0) return [];
		const names = losses.flatMap(({ groups }) => groups?.column?.toLowerCase().replace(/_id$/, "") ?? []);
		const released = context.modelsNamingTable(table).map((id) => context.released(id, names)).find((model) => model && hasTable(model) && tableOf(model).toLowerCase() === table);
		const help = "Remove it from the models, with a migration that changes only the state, and release that first.";
		return losses.flatMap(({ groups }) => {
			const column = groups?.column?.toLowerCase();
			if (!released || column && !stores(released, column)) return [];
			return breaks({
				path: step.path,
				line
			}, `Dropping or renaming ${require_package.quoted(column ? `${table}.${column}` : table)}`, help);
		});
	});
}
function inTwoSteps({ migration, operation }, field) {
	return withCode(`Take two releases. In this one, ${field && needsValue(field) ? "make the field `null=True` and remove it" : "remove it"} from the state only. In the next, drop it with RunSQL.`, `migrations.SeparateDatabaseAndState(state_operations=[${asWritten(migration, operation.expression, "...")}])`);
}
function breaks(place, what, help) {
	return require_package.finding("breaks-running-code", place, `${what} breaks the old release, which goes on using it until the deploy ends.`, help);
}
// src/python/references.ts
const CATCHES = /^(ImportError|ModuleNotFoundError|AttributeError|Exception|BaseException)$/;
function importedReferences({ body }) {
	const context = inside(body, [], {
		names: new Map(),
		stars: require_exposed.namespaceOf(body).stars,
		inFunction: false
	});
	return body.flatMap((statement) => [...referencesIn(statement, context)]);
}
function inside(body, locals, outer) {
	const names = new Map(outer.names);
	const optional = new Set([...require_migration.walk(body)].filter(isOptional).flatMap((node) => [...require_migration.walk([node])].map(({ line }) => line)));
	for (const [name, [first, ...others]] of require_exposed.namespaceOf(body).names) {
		const agree = first?.kind === "alias" && !optional.has(first.line) && others.every((other) => other.kind === "alias" && other.name === first.name);
		names.set(name, agree ? first.name : void 0);
	}
	for (const name of locals) names.set(name.replace(/^\*+/, ""), void 0);
	return {
		...outer,
		names
	};
}
function* referencesIn(node, context) {
	const { line } = node;
	const { inFunction } = context;
	const written = node.kind === "name" || node.kind === "attribute" ? require_migration.dottedName(node) : void 0;
	if (node.kind === "import") for (const { name } of node.names) yield {
		name: name === "*" ? node.from ?? "" : require_migration.importedName(node.from, name),
		line,
		inFunction
	};
	else if (written !== void 0) {
		const [first = "", ...rest] = written.split(".");
		const [star, ...otherStars] = context.stars;
		const starred = star !== void 0 && otherStars.length === 0 ? `${star}.${first}` : void 0;
		const origin = context.names.has(first) ? context.names.get(first) : starred;
		if (origin) yield {
			name: [origin, ...rest].join("."),
			line,
			inFunction,
			starred: !context.names.has(first)
		};
	} else if (!isOptional(node)) {
		const inner = contextIn(node, context);
		for (const child of require_migration.childrenOf(node)) yield* referencesIn(child, inner);
	}
}
function contextIn(node, outer) {
	if (node.kind === "comprehension") return inside([], node.loops.flatMap(({ target }) => require_exposed.namesIn(target)), outer);
	if (node.kind !== "function" && node.kind !== "lambda") return outer;
	const parameters = node.parameters.map(({ name }) => name);
	return inside(node.kind === "function" ? node.body : [], parameters, {
		...outer,
		inFunction: true
	});
}
function isOptional(node) {
	if (node.kind !== "keyword") return false;
	const mentions = (values, pattern) => [...require_migration.walk(values)].some((each) => (each.kind === "name" || each.kind === "attribute") && pattern.test(each.name));
	if (node.keyword === "if") return mentions(node.values, /^(TYPE_CHECKING|hasattr)$/);
	if (node.keyword === "with") return mentions(node.values, CATCHES);
	return node.body.some((clause) => clause.kind === "keyword" && clause.keyword === "except" && (clause.values.length === 0 || mentions(clause.values, CATCHES)));
}
// src/rules/broken-import.ts
function brokenImport(context) {
	const own = new Set(context.migrations.map(({ path }) => path));
	const others = require_exposed.exposedMigrations(context.branch).filter(({ path }) => !own.has(path));
	return [...context.migrations, ...others].flatMap((migration) => {
		const breaks = importedReferences(migration.file.module).flatMap((reference) => breakOf(context, migration, reference, own.has(migration.path)) ?? []);
		return require_package.uniqueBy(breaks, ({ name }) => name).map((each) => report$3(context, migration, each));
	});
}
function breakOf(context, { path }, reference, isOwn) {
	const { fork, head, merged } = context.branch.trees;
	const resolve = (tree, name) => context.modules(tree).resolve(name, path);
	const exists = ({ kind }) => kind === "module" || kind === "definition";
	const now = resolve(merged, reference.name);
	if (now.kind !== "missing" && now.kind !== "outside") return void 0;
	const name = prefixOf(reference.name, now.kind === "missing" ? now.index : 0);
	const [atFork, atHead] = [resolve(fork, name), resolve(head, name)];
	if (now.kind === "outside") return atFork.kind === "module" && atHead.kind === "outside" ? {
		...reference,
		name,
		cause: "branch",
		was: atFork
	} : void 0;
	if ((exists(atFork) || atFork.kind === "outside" && now.sure && exists(resolve(fork, prefixOf(name, now.index - 1)))) && !exists(atHead) && atHead.kind !== "unknown") return {
		...reference,
		name,
		cause: "branch",
		was: atFork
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
	const user = require_package.quoted(require_migration.fullName(migration));
	const what = {
		branch: `This branch removes ${require_package.quoted(name)}, which ${user} refers to.`,
		base: `${require_package.quoted(branch.baseName)} has removed ${require_package.quoted(name)}, which ${user} refers to.`,
		never: `${user} refers to ${require_package.quoted(name)}, which does not exist.`
	}[cause];
	const outcome = inFunction ? "That migration then fails wherever it has yet to run, as on every new database." : "Django imports every migration, old or new, so `migrate`, `makemigrations` and the tests all fail.";
	const short = name.slice(name.lastIndexOf(".") + 1);
	const remedy = "Point the migration at the new name, or copy the definition into it; changing an import is not an edit of history.";
	const help = was.kind === "definition" ? withCode(`${remedy} Or keep the old name in ${require_package.quoted(was.path)}:`, `${short} = ...  # migrations refer to this`) : remedy;
	return require_package.finding("broken-import", {
		path: migration.path,
		line
	}, `${what} ${outcome}`, help);
}
// src/rules/support/steps.ts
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
	for (let definition = require_migration.migrationClass(file); definition && !seen.has(definition);) {
		seen.add(definition);
		const [set, ...again] = require_exposed.namespaceOf(definition.body).names.get("atomic") ?? [];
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
// src/rules/concurrent-in-transaction.ts
const OPERATION = /(^|\.)(Add|Remove)IndexConcurrently$/;
const STATEMENT = /^(CREATE (UNIQUE )?INDEX|DROP INDEX|REINDEX( ?\(.*?\))? \w+|ALTER TABLE .* DETACH PARTITION \S+) CONCURRENTLY\b/i;
function concurrentInTransaction(context) {
	return context.steps.flatMap((step) => {
		if (step.inDatabase && isConcurrent(step) && isAtomic(step.migration)) return [inTransaction(step, step, require_package.quoted(step.operation.className))];
		return runsOf(context, step).flatMap(inSql).slice(0, 1);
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
	return sql.filter(({ text, inScript }) => inScript && STATEMENT.test(text)).map(({ line }) => require_package.finding("concurrent-in-transaction", {
		path: step.path,
		line
	}, `${what} shares its string with other statements. PostgreSQL runs such a string as one transaction, and refuses it.`, "Send each statement by itself. RunSQL takes a list of strings."));
}
function inTransaction(step, place, what) {
	return require_package.finding("concurrent-in-transaction", place, `${what} cannot run inside a transaction, and one is open here, so PostgreSQL fails the migration.`, isAtomic(step.migration) ? withCode("Keep it in a migration of its own, since a failure part-way is not rolled back, and set:", "class Migration(migrations.Migration):", "    atomic = False") : "Take it out of `transaction.atomic`, and give the RunPython no `atomic=True`.");
}
// src/rules/database-alias.ts
function databaseAlias(context) {
	return allRuns(context).filter(({ checksDatabase }) => !checksDatabase).flatMap(({ step, queries }) => queries.filter(({ aliased, via, onRow, write }) => !aliased && via.length === 0 && (!onRow || write === "insert")).map(({ model, line, onRow }) => require_package.finding("database-alias", {
		path: step.path,
		line
	}, `This query goes to the default database, even when \`migrate --database\` is migrating another.`, withCode("Name the database that is being migrated:", onRow ? `${model.name}(...).save(using=schema_editor.connection.alias)` : `${model.name}.objects.using(schema_editor.connection.alias)`))));
}
// src/rules/support/live-models.ts
function liveMember(context, { app, name: model }, name) {
	if (!app) return void 0;
	const location = require_package.joinPath(require_package.folderOf(app.path), "models");
	const found = context.modules(context.branch.trees.head).descend({
		kind: "module",
		location
	}, [model, name]);
	return found.kind === "definition" ? kindOf(found.binding) : void 0;
}
const OF_USERS = /^(a?(set|check)_password|(set_un|has_)usable_password|get_(username|full_name|short_name|session_auth_hash|(user|group|all)_permissions)|has_(perms?|module_perms)|email_user|natural_key)$/;
const OF_CONTENT_TYPES = /^(model_class|get_(object|all_objects)_for_this_type|natural_key)$/;
function memberFromDjango(id, isUser, name) {
	if (isUser && /^is_(authenticated|anonymous)$/.test(name)) return "property";
	const isContentType = id.label === "contenttypes" && id.name.toLowerCase() === "contenttype";
	return isUser && OF_USERS.test(name) || isContentType && OF_CONTENT_TYPES.test(name) ? "method" : void 0;
}
function kindOf(binding) {
	if (binding.kind === "function") return binding.decorators.some((each) => /(property|\.setter)$/.test(require_migration.dottedName(each) ?? "")) ? "property" : "method";
	const value = binding.kind === "value" ? binding.value : void 0;
	const called = value?.kind === "call" ? require_migration.dottedName(value.callee)?.split(".").at(-1) : void 0;
	if (called === "GenericForeignKey" || called === "GenericRelation" || called === "property") return called;
	return /(Field|Key)$/.test(called ?? "") ? "field" : "class attribute";
}
// src/rules/historical-model.ts
const ALWAYS_THERE = /^(_.*|pk|objects|through|model|instance|DoesNotExist|MultipleObjectsReturned|NotUpdated|a?(save|delete|refresh_from_db)|save_base|(full_)?clean(_fields)?|validate_(unique|constraints)|serializable_value|from_db|check|add_to_class|prepare_database_save|(date|unique)_error_message|get_(deferred_fields|constraints|\w+_display|(next|previous)_(by_\w+|in_order))|[gs]et_\w+_order)$/;
const LOOKUPS = /^(i?exact|in|isnull|[gl]te?|range|i?contains|count|sum|avg|min|max)$/;
function historicalModel(context) {
	return allRuns(context).flatMap((run) => run.fields.flatMap((use) => {
		const problem = expectsNoField(use) ? void 0 : problemWith$1(context, run, use);
		return problem ? require_package.finding("historical-model", {
			path: run.step.path,
			line: use.line
		}, ...problem) : [];
	}));
}
function problemWith$1(context, run, use) {
	const { step } = run;
	if (use.kind === "assignment" && !run.queries.some(({ write }) => write)) return void 0;
	let id = modelOf(context, step, use);
	for (const [index, name] of use.path.entries()) {
		if (!id || ALWAYS_THERE.test(name) || index > 0 && LOOKUPS.test(name)) return void 0;
		const names = [name, name.replace(/_id$/, "")];
		const lineage = context.stateBefore(step, id, names).lineage(id);
		const [model] = lineage;
		if (!id.app && use.kind === "attribute") return lostFromDjango(context, step, id, name);
		if (!model || !isFullyKnown(lineage)) return void 0;
		if (!lineage.some(({ fields }) => names.some((each) => fields.has(each))) && !mayHave(context, lineage, use.kind, name)) return explain(context, step, lineage, model, use, name);
		id = index + 1 < use.path.length ? related(context, step, id, name) : void 0;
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
	if (kind === "manager") return [`Historical models have only plain managers, which lack ${require_package.quoted(name)}, ${outcome}.`, `Write out here the query that ${require_package.quoted(name)} stands for.`];
	const member = liveMember(context, model.id, name);
	if (kind === "assignment" && (member === "method" || member === "class attribute")) return void 0;
	if (member && member !== "field") return [`${what} is a ${member}, which historical models lack, ${outcome}.`, inPlaceOf(member, name)];
	const inherited = kind === "attribute" && !member && lostFromDjango(context, step, model.id, name);
	if (inherited) return inherited;
	const bare = name.replace(/_id$/, "");
	const [removal] = lineage.flatMap(({ fields }) => fields.gone.get(name) ?? fields.gone.get(bare) ?? []);
	if (removal?.operation.kind === "RenameField") {
		const to = require_package.quoted(removal.operation.to);
		return [`${what} has been renamed to ${to} by ${require_package.quoted(require_migration.fullName(removal.migration))}, ${outcome}.`, `Use ${to}.`];
	}
	if (removal) return [`${what} has been removed by ${require_package.quoted(require_migration.fullName(removal.migration))}, ${outcome}.`, "Run this code before the field is removed."];
	const adder = migrationAdding(context, model.id, [name, bare]);
	if (adder) return [`${what} does not exist at this point, ${outcome}. ${require_package.quoted(require_migration.fullName(adder))} adds it.`, toComeAfter(context, step, adder)];
	if (!member && (kind === "assignment" || mayComeFromOutside(context, step, model, name))) return void 0;
	return [`${what} is not a field at this point, and historical models have only fields, ${outcome}.`, `Correct the name, or add ${require_package.quoted(name)} in an earlier migration. If it is a method or a property, copy its code into this file.`];
}
function lostFromDjango(context, step, id, name) {
	const member = memberFromDjango(id, isUser(context, step, id), name);
	if (!member) return void 0;
	const help = name === "set_password" ? "Assign `make_password(...)`, from `django.contrib.auth.hashers`, to `password`." : inPlaceOf(member, name);
	return [`${require_package.quoted(`${id.name}.${name}`)} is a ${member}, which historical models lack, so this line fails.`, help];
}
function isUser({ apps }, { migration }, { label, name }) {
	return apps.modelOfSetting("AUTH_USER_MODEL", migration.app)?.toLowerCase() === `${label}.${name}`.toLowerCase();
}
function inPlaceOf(member, name) {
	if (!member.startsWith("Generic")) return `Copy the code of ${require_package.quoted(name)} into this file.`;
	return `Use the two columns behind ${require_package.quoted(name)}: the content type and the object's id.`;
}
function migrationAdding({ history }, id, names) {
	return [...history.about({
		models: [id],
		fields: names
	})].find((migration) => history.operationsIn([migration]).some((operation) => {
		const added = operation.kind === "AddField" ? operation.name : operation.kind === "RenameField" && operation.to;
		return added && names.includes(added) && "model" in operation && operation.model.key === id.key;
	}));
}
function toComeAfter(context, step, adder) {
	return context.ancestors(adder).has(step.migration) ? "Move this operation after the one that adds the field." : withCode("Add to `dependencies`:", dependency(adder.app.label, require_migration.nameOfFile(adder.path)));
}
function mayComeFromOutside(context, step, { id }, name) {
	if (isUser(context, step, id)) return true;
	const lineage = context.stateBefore(step, id).lineage(id);
	return lineage.some(({ fields }) => [...fields].some(([each, field]) => !isDjangos(field) && name.includes(each.replace(/s$/, "")))) || !isFullyKnown(lineage);
}
// src/rules/irreversible.ts
function irreversible(context) {
	return context.stepsOfKind("RunPython", "RunSQL").filter(({ operation }) => !operation.reverse).map((step) => {
		const { kind, code } = step.operation;
		const [parameter, what] = kind === "RunPython" ? ["reverse_code", "a function"] : ["reverse_sql", "the SQL"];
		return require_package.finding("irreversible", step, `This ${kind} has no reverse, so rolling back past this migration fails with IrreversibleError.`, withCode(`Give \`${parameter}\` ${what} that undoes it. If nothing needs undoing, say so:`, `migrations.${kind}(${asWritten(step.migration, code, "...")}, ${parameter}=migrations.${kind}.noop)`));
	});
}
// src/rules/latest-dependency.ts
function latestDependency({ migrations, apps, branch }) {
	return migrations.flatMap((migration) => ["dependencies", "runBefore"].flatMap((list) => migration[list].filter(({ name }) => name === "__latest__").map((reference) => {
		const { label } = reference;
		const app = apps.resolve(label, migration.app);
		const leaf = app && app !== migration.app ? branch.written.leaves(app)[0] : void 0;
		return require_package.finding("latest-dependency", {
			path: migration.path,
			line: require_migration.lineOf(migration, list, reference)
		}, `\`__latest__\` changes its meaning whenever ${require_package.quoted(label)} gains a migration. A database that has applied this one then fails with InconsistentMigrationHistory.`, leaf ? withCode("Name the migration that is the latest today:", dependency(label, require_migration.nameOfFile(leaf.path))) : `Name the migration that is the latest today. ${require_package.quoted(`manage.py showmigrations ${require_package.shellWord(label)}`)} lists it last.`);
	})));
}
// src/rules/management-command.ts
const COMMAND = /^django\.core\.management\.(call_command|execute_from_command_line)$|\.management\.commands\.(?<module>\w+)\.Command$/;
const DESERIALIZER = /^django\.core\.serializers\.(deserialize|\w+\.Deserializer)$/;
const REDIRECTED = /\.(apps|_get_model)\s*=[^=]|\bpatch(\.object)?\([^)]*(apps|_get_model)["']/;
const USE_NO_MODELS = new Set([
	"createcachetable",
	"collectstatic",
	"compilemessages"
]);
function managementCommand(context) {
	return allRuns(context).flatMap((run) => run.imports.flatMap((use) => {
		const what = use.args && describe$1(run, use);
		if (!what) return [];
		return require_package.finding("management-command", {
			path: run.step.path,
			line: use.line
		}, `${what} uses today's models, not those of this point in history. Once a model gains a field, this migration fails on every new database.`, withCode("Write the rows here, through the historical model:", `apps.get_model(${literal(run.step.migration.app.label)}, ...).objects.create(...)`));
	}));
}
function describe$1({ step }, { name, args }) {
	const match = COMMAND.exec(name);
	const command = match?.groups?.module ?? args?.[0];
	if ((command === "loaddata" || DESERIALIZER.test(name)) && REDIRECTED.test(step.migration.file.text)) return void 0;
	if (DESERIALIZER.test(name)) return "The deserializer";
	if (!match || USE_NO_MODELS.has(command ?? "")) return void 0;
	return command ? `The command ${require_package.quoted(command)}` : "A management command";
}
// src/rules/missing-permissions.ts
const TABLES = [{
	label: "auth",
	model: "Permission",
	rows: "permissions",
	lookups: /^(get|get_by_natural_key|first|last|iterate|in_bulk)$/,
	creators: /\.(create_permissions|emit_post_migrate_signal|post_migrate\.send)$/,
	help: (label) => withCode("Create them first, for the app that they belong to:", "from django.contrib.auth.management import create_permissions", `config = apps.get_app_config(${literal(label)})`, "config.models_module = True", "create_permissions(config, apps=apps, using=schema_editor.connection.alias, verbosity=0)")
}, {
	label: "contenttypes",
	model: "ContentType",
	rows: "content types",
	lookups: /^(get|get_by_natural_key)$/,
	whenBuiltOn: /^(first|last)$/,
	creators: /\.(create_permissions|(create|update|update_all)_contenttypes|emit_post_migrate_signal|post_migrate\.send)$/,
	help: (label) => withCode("Ask in the way that creates a missing one:", `ContentType.objects.get_for_model(apps.get_model(${literal(label)}, ...))`)
}];
function missingPermissions(context) {
	const runs = allRuns(context).filter(({ backwards }) => !backwards);
	return TABLES.flatMap((table) => runs.flatMap((run, index) => {
		const lookup = run.queries.find((query) => isLookup(table, run, query));
		if (!lookup || runs.slice(0, index + 1).some((each) => creates(table, each))) return [];
		if (isCreatedByAncestor(context, table, run, lookup)) return [];
		const outcome = lookup.method.startsWith("get") ? "fails with DoesNotExist" : "finds none";
		return require_package.finding("missing-permissions", {
			path: run.step.path,
			line: lookup.line
		}, `Django creates ${table.rows} only after all migrations have run, so on a new database this lookup ${outcome}.`, table.help(run.step.migration.app.label));
	}));
}
function isOn(table, { model, via }) {
	return via.length === 0 && model.label === table.label && model.name.toLowerCase() === table.model.toLowerCase();
}
function isLookup(table, { queries }, query) {
	const inserts = queries.some(({ write }) => write === "insert");
	const mayMatter = table.lookups.test(query.method) || inserts && table.whenBuiltOn?.test(query.method);
	if (!isOn(table, query) || !mayMatter) return false;
	if (query.method.startsWith("get")) return !["DoesNotExist", "ObjectDoesNotExist"].some((name) => expects(query, name));
	const changes = queries.filter(({ write, via }) => write && via.length > 0);
	if (changes.length > 0 && changes.every(({ method }) => method === "remove")) return false;
	return !queries.some((other) => other.write === "delete" ? isOn(table, {
		...other,
		via: []
	}) : other.write && isOn(table, other));
}
function creates(table, { imports, queries }) {
	const makesRows = ({ write, method }) => write === "insert" || /^(get_for_model|update_or)/.test(method);
	return imports.some(({ name }) => table.creators.test(name)) || queries.some((query) => isOn(table, query) && makesRows(query));
}
function isCreatedByAncestor(context, table, { step }, { sought }) {
	const parents = context.branch.written.parents(step.migration);
	const createsAll = ({ file }) => (file.text.match(/\b\w+(?=\()/g) ?? []).some((called) => table.creators.test(`.${called}`));
	const createsThese = (migration) => migration !== step.migration && [
		table.model,
		"create(",
		...sought
	].every((text) => migration.file.text.includes(text));
	return parents.some(createsAll) || sought.length > 0 && [...context.ancestors(step.migration)].some(createsThese);
}
// src/rules/model-import.ts
const MANAGER = /^(?<owner>.*\w)\.(objects|_default_manager|_base_manager)$/;
const IN_MODELS = /^(?<owner>(?!django\.db\.)(.*\.)?models\.(\w+\.)*?[A-Z]\w*[a-z]\w*)(\.|\(|$)/;
const MODEL_LOADERS = /^(django\.contrib\.auth\.get_user_model|django\.apps\.(registry\.)?apps\.(get_app_config\(\)\.)?get_model|swapper\.load_model|oscar\.core\.loading\.get_model)(?=\(|$)/;
function modelImport(context) {
	const found = allRuns(context).flatMap(({ step: { migration }, imports }) => imports.flatMap((use) => {
		const offence = offenceIn(context, migration, use);
		return offence ? [{
			...offence,
			path: migration.path,
			line: use.line
		}] : [];
	}));
	return require_package.uniqueBy(found, ({ path, name }) => `${path} ${name}`).map(({ name, replacement, ...place }) => replacement ? require_package.finding("model-import", place, `${require_package.quoted(name)} gives today's model, not the one of this point in history. Once that model changes, this migration can fail on every new database.`, withCode("Take the model from the function's first argument:", replacement)) : require_package.finding("model-import", place, `${require_package.quoted(name)} is project code. It will change while this migration must not, and any model that it uses is today's.`, `Copy what the migration needs from ${require_package.quoted(name)} into this file, and take models from \`apps.get_model\`.`));
}
function offenceIn(context, migration, use) {
	const loader = MODEL_LOADERS.exec(use.name)?.[0];
	if (loader) return {
		name: loader,
		replacement: inPlaceOfLoader(loader, use)
	};
	const name = use.name.replace(/\(\).*/, "");
	const isOurs = context.modules(context.branch.trees.head).isProjects(name, migration.path);
	const managed = MANAGER.exec(use.name)?.groups?.owner;
	const inModels = IN_MODELS.exec(name)?.groups?.owner;
	const model = managed ?? (inModels && (isOurs || name.startsWith("django.contrib.")) ? inModels : void 0);
	if (model && (managed || mayBeModel(context, migration, model))) return {
		name: model,
		replacement: getModel({
			label: labelOf(context, migration, model),
			name: lastPart(model)
		})
	};
	const isCalled = use.args !== void 0 || name !== use.name;
	return isOurs && isCalled && !isForMigrations(name) && !model ? {
		name,
		replacement: void 0
	} : void 0;
}
function inPlaceOfLoader(loader, { args = [] }) {
	if (loader.endsWith("get_user_model")) return "User = apps.get_model(settings.AUTH_USER_MODEL)";
	if (loader.includes("get_app_config")) return "apps.get_app_config(...).get_model(...)";
	return `apps.get_model(${args.map((each) => each === void 0 ? "..." : literal(each)).join(", ") || "..."})`;
}
function mayBeModel(context, migration, name) {
	const found = context.modules(context.branch.trees.head).resolve(name, migration.path);
	if (found.kind !== "definition" || found.binding.kind !== "class") return found.kind !== "definition";
	const { bases } = found.binding;
	return bases.length > 0 && !bases.some((base) => /(Choices|Enum|Flag|Exception|Error)$/.test(require_migration.dottedName(base) ?? ""));
}
function isForMigrations(name) {
	return /^\.\w/.test(name) || /migrat/i.test(name.slice(0, name.lastIndexOf(".")));
}
function labelOf(context, migration, model) {
	const found = context.modules(context.branch.trees.head).resolve(model, migration.path);
	const owners = context.apps.all.filter(({ path }) => found.kind === "definition" && require_package.isWithin(found.path, require_package.folderOf(path)));
	const parts = model.split(".");
	return owners.at(-1)?.label ?? (parts[parts.lastIndexOf("models") - 1] || migration.app.label);
}
function lastPart(name) {
	return name.slice(name.lastIndexOf(".") + 1);
}
// src/rules/support/backfill.ts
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
	const [run] = runsOf(context, step);
	if (!run) return step.operation.kind === "Unknown";
	const isOurs = (id) => [id, ...context.stateBefore(step, id, []).lineage(id).map((model) => model.id)].some(({ key }) => models.some((model) => model.key === key));
	const isField = (name) => fields.includes(name) || fields.includes(name.replace(/_id$/, ""));
	const fills = writesOf(context, run).some(({ kind, model, sets }) => kind === "delete" || kind === "update" && isOurs(model) && (!sets || sets.some(isField)));
	return run.queries.some((query) => {
		const linked = /^(add|set)$/.test(query.method) && modelOf(context, step, query);
		return linked && isOurs(linked);
	}) || fills || run.incomplete || run.imports.some(({ name, args }) => args && name.endsWith(".call_command"));
}
function mayBeFilledOnBase(context, step, model, fields, since) {
	const { written } = context.branch;
	const earlier = written.ancestors(written.parents(since.migration));
	const between = [...context.ancestors(step.migration)].filter((migration) => !earlier.has(migration) && !context.isOwn(migration));
	const asWord = new RegExp(`\\b(${fields.map((name) => name.replace(/\W/g, ".")).join("|")})(_id|__\\w+)?\\b`);
	if (between.some(({ file }) => /Run(Python|SQL)/.test(file.text) && asWord.test(file.text))) return true;
	const suspects = mentioning(between, [model.name]).filter(({ file }) => CUSTOM_OPERATION.test(file.text));
	return context.history.operationsIn(suspects).some(({ kind }) => kind === "Unknown");
}
// src/rules/not-null-without-default.ts
function notNullWithoutDefault(context) {
	return context.stepsOfKind("AddField", "AlterField").filter(({ operation: { field } }) => needsValue(field)).flatMap((step) => step.operation.kind === "AddField" ? added(context, step) : altered(context, step));
}
function added(context, step) {
	const { field, name } = step.operation;
	if (!isDjangos(field) || initialValue(field) !== void 0) return [];
	const model = context.existingTable(step, step.operation.model);
	if (!model || isEmptied(context, step)) return [];
	const found = require_package.finding("not-null-without-default", step, `${fieldName(model, name)} is NOT NULL and has nothing to fill existing rows with, so the migration fails on any database that has some.`, `Give \`${name}\` a \`default\` or a \`db_default\`. Or add it with \`null=True\`, fill it in a second migration, and make it NOT NULL in a third.`);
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
	return context.steps.slice(0, index).flatMap((step) => runsOf(context, step).slice(0, 1)).flatMap((run) => writesOf(context, run)).some(({ kind, extent, model }) => kind === "delete" && extent === "all" && model.key === operation.model.key);
}
function altered(context, step) {
	const { field, name } = step.operation;
	if (sharedDefault(field) !== void 0) return [];
	const model = context.existingTable(step, step.operation.model, [name]);
	const before = model?.fields.get(name);
	if (!model || !before || !isNullable(before) || !isDjangos(field) && field.type !== before.type) return [];
	const origin = before.createdBy;
	const wasFilled = context.isOwn(origin.migration) && origin.operation.kind === "AddField" && initialValue(origin.operation.field) !== void 0;
	const isChecked = [...model.constraints.values()].some(({ arguments: given }) => given.get("condition")?.text.startsWith(`Q(["${name}__isnull", False])`));
	if (wasFilled || isChecked || mayBeBackfilled(context, step, model.id, [name], origin)) return [];
	return [{
		...require_package.finding("not-null-without-default", step, `${fieldName(model, name)} becomes NOT NULL with no default and no backfill, so the migration fails if any row holds NULL.`, withCode("Give the field a `default`, or fill those rows in an earlier migration:", getModel(model.id), `${model.id.name}.objects.filter(${name}__isnull=True).update(${name}=...)`)),
		severity: "warning"
	}];
}
// src/rules/order.ts
function order({ branch }) {
	return branch.config.order.flatMap((sequence) => {
		const entries = sequence.flatMap((name) => entryFor(branch, name));
		const present = entries.filter((entry) => entry.node !== void 0);
		const broken = present.flatMap((later, index) => {
			const earlier = present[index - 1];
			if (!earlier || runsBefore(branch.result, earlier.node, later.node)) return [];
			return isTheBranchsDoing(branch, earlier, later) ? [notGuaranteed(branch, earlier, later)] : [];
		});
		const absent = entries.flatMap(({ name, node }, index) => {
			const waiting = entries.slice(index).find(({ isAdded }) => isAdded)?.node;
			return !node && waiting ? [unknownName(name, waiting)] : [];
		});
		return [...broken, ...absent];
	});
}
function entryFor({ added, result }, name) {
	const node = added.find(({ written }) => `${written.app.label}.${require_migration.nameOfFile(written.path)}` === name)?.result ?? nodeNamed(result, name);
	return result.apps.all.some(({ label }) => name.startsWith(`${label}.`)) ? [{
		name,
		node,
		isAdded: added.some((each) => each.result === node)
	}] : [];
}
function nodeNamed(graph, name) {
	const [label, file = ""] = name.split(".");
	return graph.apps.all.flatMap((app) => app.label === label && graph.standIn(app, file) || [])[0];
}
function runsBefore(graph, earlier, later) {
	return graph.ancestors([later]).has(earlier);
}
function isTheBranchsDoing({ base, config, changedPaths }, earlier, later) {
	if (earlier.isAdded || later.isAdded || changedPaths.includes(config.path ?? "")) return true;
	const [first, second] = [nodeNamed(base, earlier.name), nodeNamed(base, later.name)];
	return !first || !second || runsBefore(base, first, second);
}
function notGuaranteed({ result }, earlier, later) {
	const [first, second] = [require_package.quoted(earlier.name), require_package.quoted(later.name)];
	const item = ({ node }) => dependency(node.app.label, require_migration.nameOfFile(node.path));
	const place = placeOf(earlier.isAdded && !later.isAdded ? earlier.node : later.node);
	if (runsBefore(result, later.node, earlier.node)) {
		const message = `\`order\` asks for ${first} before ${second}, but their dependencies force the opposite.`;
		return require_package.finding("order", place, message, `Remove the dependency that leads from ${first} to ${second}, or correct \`order\`.`);
	}
	return require_package.finding("order", place, `\`order\` asks for ${first} before ${second}, but no dependency guarantees it, so Django may run them either way round.`, earlier.isAdded && !later.isAdded ? withCode(`If no database has applied ${second} yet, add it to \`run_before\` in ${first}:`, item(later)) : withCode(`Add to the \`dependencies\` of ${second}:`, item(earlier)));
}
function unknownName(name, waiting) {
	const message = `\`order\` asks for ${require_package.quoted(name)} before ${require_package.quoted(require_migration.fullName(waiting))}, but there is no such migration.`;
	return {
		...require_package.finding("order", placeOf(waiting), message, "Correct the name in `order`, or merge that migration first and depend on it."),
		severity: "warning"
	};
}
function placeOf(migration) {
	return {
		path: migration.path,
		line: require_migration.lineOf(migration, "dependencies")
	};
}
// src/rules/schema-and-data.ts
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
		const runs = steps.flatMap((step) => runsOf(context, step));
		const flushes = runs.some(({ sql }) => sql.some(({ text }) => /^SET CONSTRAINTS .* IMMEDIATE$/i.test(text)));
		if (runs.length === 0 || flushes || !isAtomic(migration)) return [];
		const [forwards, backwards] = [mixturesIn(context, steps, false), mixturesIn(context, steps.toReversed(), true)];
		const worst = [...forwards, ...backwards].find(({ rowsFirst }) => rowsFirst) ?? forwards[0];
		return worst ? [report$2(worst)] : [];
	});
}
function mixturesIn(context, steps, backwards) {
	const writes = steps.map((step) => runsOf(context, step).find((run) => run.backwards === backwards)).map((run) => run ? writesOf(context, run) : []);
	if (writes.every((each) => each.length === 0)) return [];
	const changes = steps.flatMap((step, at) => changesOf(context, step, backwards).map((change) => ({
		change,
		at
	})));
	return steps.flatMap((step, index) => (writes[index] ?? []).flatMap((write) => changes.filter(({ change }) => collides(context, write, change) && hasRowsToCheck(context, step, write)).map(({ change, at }) => {
		return {
			step,
			write,
			change,
			backwards,
			rowsFirst: (at >= index || change.deferred && !backwards) && !precedes(context, step, change, backwards)
		};
	}).filter(({ rowsFirst }) => !step.isNew(write.model.key) || rowsFirst && !backwards)));
}
function hasRowsToCheck(context, step, { model, kind }) {
	if (!step.isNew(model.key)) return context.existingTable(step, model) !== void 0;
	const isInForce = ({ createdBy }) => createdBy.migration !== step.migration || createdBy.operation.kind === "AddField";
	return kind === "insert" && keysOf(context, step, model).some(isInForce);
}
function keysOf(context, step, id) {
	return [...context.stateBefore(step, id).model(id)?.fields.values() ?? []].filter((field) => field.to && !isManyToMany(field));
}
function precedes(context, step, change, backwards) {
	const run = runsOf(context, step).find((each) => each.backwards === backwards);
	if (change.step !== step || !run) return false;
	const last = run.sql.findLastIndex(({ effect }) => effect === "schema");
	const line = run.sql[last]?.line ?? 0;
	return !run.sql.slice(0, last).some(({ effect }) => effect && effect !== "schema") && !run.queries.some((query) => query.write && query.line < line);
}
function collides(context, write, { step, models }) {
	const written = context.stateBefore(step, write.model, []).lineage(write.model);
	const keys = [write.model.key, ...written.map(({ id }) => id.key)];
	if (models.some(({ key }) => keys.includes(key))) return true;
	const [own] = models;
	return (own && write.kind === "delete" ? keysOf(context, step, own) : []).some(({ to }) => to?.key === write.model.key);
}
function changesOf(context, step, backwards) {
	const { operation } = step;
	if (!("model" in operation)) return (runsOf(context, step).find((run) => run.backwards === backwards)?.sql ?? []).flatMap(({ effect, table }) => {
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
	const rows = `changes rows of ${require_package.quoted(write.model.name)}`;
	const message = rowsFirst ? `${backwards ? "Rolling this migration back" : "This migration"} ${rows} and then ${verb} ${altering}, in one transaction. On PostgreSQL that can fail with "pending trigger events", and only where there are rows.` : `This migration runs ${altering} and then ${rows}, in one transaction. The table stays locked until the last row is done, and an index or a reverse added later can fail with "pending trigger events".`;
	return require_package.finding("schema-and-data", step, message, `Move ${describe(step.migration, step)} into a migration of its own.`);
}
function describe(migration, { operation }) {
	const code = operation.kind === "RunPython" ? asWritten(migration, operation.code, "") : "";
	return code ? require_package.quoted(`RunPython(${code})`) : "the SQL that changes rows";
}
// src/django/relations.ts
const REVERSE_NAMES = ["related_name", "related_query_name"];
var ReverseRelations = class {
	history;
	#byName = new Map();
	constructor(history) {
		this.history = history;
	}
	named(name) {
		return require_package.remember(this.#byName, name, () => {
			const model = name.replace(/_set$/, "").replace(/\W/g, ".");
			const mention = new RegExp(`["'](${model}(_set)?["']|\\w*%\\((class|app_label|model_name)\\)s)`, "i");
			const files = this.history.migrations.filter(({ file }) => mention.test(file.text));
			return this.history.operationsIn(files).flatMap((operation) => relationsIn(operation, name));
		});
	}
};
function relationsIn(operation, name) {
	const byModelName = (model) => name.replace(/_set$/, "") === model.name.toLowerCase();
	if (operation.kind === "RenameModel") return byModelName(operation.to) ? [{
		from: operation.to,
		to: void 0
	}] : [];
	if (!("model" in operation)) return [];
	const { model } = operation;
	const spelt = (values, key) => stringOf(values.get(key))?.replace(/%\((class|model_name)\)s/g, model.name.toLowerCase()).replaceAll("%(app_label)s", model.label.toLowerCase());
	if ("options" in operation && spelt(operation.options, "default_related_name") === name) return [{
		from: model,
		to: void 0
	}];
	return (operation.kind === "CreateModel" ? [...operation.fields.values()] : "field" in operation ? [operation.field] : []).filter((field) => field.to || field.unknown || field.arguments.has("to")).filter((field) => byModelName(model) || REVERSE_NAMES.some((key) => spelt(field.arguments, key) === name)).map(({ to }) => ({
		from: model,
		to
	}));
}
// src/rules/support/context.ts
var Context = class {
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
		this.#history ??= new History(this.branch.written.nodes, this.apps);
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
		this.#byMigration ??= require_package.groupBy(this.steps, (step) => step.migration);
		return this.#byMigration.get(migration) ?? [];
	}
	isOwn(migration) {
		return this.stepsIn(migration).length > 0;
	}
	ancestors(migration) {
		return require_package.remember(this.#ancestors, migration, () => this.branch.written.ancestors([migration]));
	}
	stateBefore({ migration, operation, index }, model, fields) {
		return require_package.remember(this.#states, JSON.stringify([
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
	released(id, fields) {
		const { base } = this.branch;
		this.#base ??= {
			history: new History(base.nodes, this.apps),
			plan: base.forwardsPlan()
		};
		const { history, plan } = this.#base;
		return require_package.remember(this.#released, [id.key, ...fields].join(" "), () => {
			const needed = history.about({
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
		const candidates = [...this.history.holding("db_table"), ...this.history.holding("AlterModelTable")];
		const named = this.history.operationsIn(candidates.filter(({ file }) => file.text.toLowerCase().includes(table))).flatMap((operation) => "options" in operation && operation.options.has("db_table") ? [operation.model] : []);
		return [...byDefault, ...named];
	}
	modelOfTable(step, table) {
		return this.modelsNamingTable(table).map((id) => this.stateBefore(step, id, []).model(id)).find((model) => model && tableOf(model).toLowerCase() === table)?.id;
	}
	isLarge({ id, createdBy }) {
		const names = [id, createdBy?.operation.kind === "CreateModel" ? createdBy.operation.model : id].map(({ label, name }) => `${label}.${name}`.toLowerCase());
		return this.branch.config.largeTables.some((listed) => names.includes(listed.toLowerCase()));
	}
	modules(tree) {
		return require_package.remember(this.#modules, tree, () => new require_exposed.Modules(tree, (folder) => this.apps.hasPackage(folder)));
	}
	takeWantedFiles() {
		return [...this.#modules.values()].flatMap(({ wanted }) => wanted.splice(0));
	}
};
// src/rules/unbatched-update.ts
function unbatchedUpdate(context) {
	if (context.branch.config.largeTables.length === 0) return [];
	return [...allRuns(context).flatMap((run) => writesOf(context, run).flatMap((write) => {
		const model = write.kind !== "insert" && context.existingTable(run.step, write.model, write.filters);
		if (!model || !context.isLarge(model) || isFew(write, model)) return [];
		return write.inTransaction || runsInTransaction(run.step) || isOneStatement(write) ? [report$1(run.step.path, write, model)] : [];
	})), ...context.stepsOfKind("AlterField").flatMap((step) => byAlteration(context, step))];
}
function byAlteration(context, step) {
	const { field, name } = step.operation;
	const model = context.existingTable(step, step.operation.model, [name]);
	const before = model?.fields.get(name);
	if (!model || !before || field.unknown || !context.isLarge(model)) return [];
	const warn = (change, effect, help) => [require_package.finding("unbatched-update", step, `${change} ${effect} one of the \`large-tables\`, in one transaction. Nothing can read or write the table until that is done.`, help)];
	if (changesStorage(before, field)) return warn(`Changing the column type of ${fieldName(model, name)}`, "rewrites", `Add a column of the new type beside ${require_package.quoted(name)}, copy the values in batches with \`atomic = False\`, and then switch to it.`);
	if (!(isNullable(before) && !field.arguments.has("null") && sharedDefault(field) !== void 0) || mayBeBackfilled(context, step, model.id, [name], before.createdBy)) return [];
	return warn(`Making ${fieldName(model, name)} NOT NULL`, "writes its default over every NULL in", `Fill ${require_package.quoted(name)} first, in batches, in a migration with \`atomic = False\`.`);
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
	return require_package.finding("unbatched-update", {
		path,
		line
	}, `This ${kind}s rows of ${require_package.quoted(`${id.label}.${id.name}`)}, one of the \`large-tables\`, in one transaction. Each row stays locked until the last is done.`, withCode("Set `atomic = False` on the migration, and work in batches that each commit:", `rows = ${id.name}.objects.order_by("pk").values_list("pk", flat=True)`, "batch = list(rows[:1000])", "while batch:", `    ${id.name}.objects.filter(pk__in=batch).${change}`, "    batch = list(rows.filter(pk__gt=batch[-1])[:1000])"));
}
// src/rules/undeclared-dependency.ts
const CONTRIB = new Map([
	["contenttypes", {
		latest: "0002_remove_content_type_name",
		brings: []
	}],
	["auth", {
		latest: "0012_alter_user_first_name_max_length",
		brings: ["contenttypes"]
	}],
	["admin", {
		latest: "0003_logentry_add_action_flag_choices",
		brings: ["auth", "contenttypes"]
	}],
	["sessions", {
		latest: "0001_initial",
		brings: []
	}],
	["sites", {
		latest: "0002_alter_domain_unique",
		brings: []
	}],
	["flatpages", {
		latest: "0001_initial",
		brings: ["sites"]
	}],
	["redirects", {
		latest: "0002_alter_redirect_new_path_help_text",
		brings: ["sites"]
	}]
]);
function undeclaredDependency(context) {
	return allRuns(context).flatMap(({ step, models }) => models.flatMap((use) => {
		const problem = expects(use, "LookupError") ? void 0 : problemWith(context, step, use);
		if (!problem) return [];
		const name = require_package.quoted(`${use.model.label}.${use.model.name}`);
		return require_package.finding("undeclared-dependency", {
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
		const [what, help] = operation.kind === "RenameModel" ? [`renamed it to ${require_package.quoted(operation.to.name)}`, `Ask for ${require_package.quoted(operation.to.name)}.`] : ["deleted it", "Run this code before the model is deleted."];
		return [`no longer exists here, as ${require_package.quoted(require_migration.fullName(migration))} has ${what}. \`get_model\` fails with LookupError.`, help];
	}
	const { history, branch } = context;
	const files = [...history.about({
		models: [id],
		fields: []
	})];
	if (history.operationsIn(files).some((each) => each.kind === "Unknown" && names(each.names, id)) || maySwapIn(context, id, ancestors) || existsAfterRebase(context, step, id)) return void 0;
	const creator = files.find((file) => history.operationsIn([file]).some((each) => {
		return (each.kind === "CreateModel" ? each.model : each.kind === "RenameModel" ? each.to : void 0)?.key === id.key;
	}));
	const fails = "so `get_model` fails with LookupError";
	if (!creator) return [`is created by no migration, ${fails}.`, "Correct the name, or run `makemigrations` and depend on the result."];
	if (branch.written.ancestors([creator]).has(step.migration)) return [`is created only later, by ${require_package.quoted(require_migration.fullName(creator))}, ${fails}.`, "Move this operation after the one that creates the model."];
	const latest = branch.written.leaves(creator.app).find((leaf) => !branch.written.ancestors([leaf]).has(step.migration));
	return undeclared(id.label, require_migration.nameOfFile((latest ?? creator).path));
}
function names(strings, { name }) {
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
	const mayBring = (other) => other === label || (CONTRIB.get(other)?.brings.includes(label) ?? true);
	const known = CONTRIB.get(label);
	return known && !outside.some(mayBring) ? undeclared(label, known.latest) : void 0;
}
function undeclared(label, name) {
	return ["is created by no migration that this one depends on. Whenever Django runs this one first, as it may on a new database, `get_model` fails with LookupError.", withCode("Add to `dependencies`:", dependency(label, name))];
}
// src/rules/unique-default.ts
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
	const uniform = (isUnique(before) ? void 0 : uniformValue(context, name, before)) ?? (forNulls === void 0 ? void 0 : {
		name,
		value: forNulls,
		sure: context.isOwn(before.createdBy.migration)
	});
	return uniform && !mayBeBackfilled(context, step, model.id, [name], before.createdBy) ? [report(step, model, [uniform])] : [];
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
			const uniform = field && uniformValue(context, name, field);
			return uniform && !mayBeBackfilled(context, step, model.id, [name], field.createdBy) ? [uniform] : [];
		});
		return names.length > 0 && columns.length === names.length && !known.includes(names.join()) ? [report(step, model, columns)] : [];
	});
}
function uniqueGroups(operation) {
	if (operation.kind === "AlterOptions") return groupsOf(operation.options.get("unique_together")).map(stringsOf);
	if (operation.kind !== "AddConstraint" || operation.index.type !== "UniqueConstraint") return [];
	return operation.index.arguments.has("condition") ? [] : [[...operation.index.uses]];
}
function uniformValue(context, name, field) {
	const [origin, latest] = [field.createdBy.operation, field.setBy.operation];
	if (origin.kind !== "AddField" || field.unknown) return void 0;
	const filledLater = latest.kind === "AlterField" && isNullable(origin.field) && needsValue(latest.field);
	const value = initialValue(origin.field) ?? (filledLater ? sharedDefault(latest.field) : void 0);
	const sure = context.isOwn(field.createdBy.migration);
	return value !== void 0 && (sure || isCalled(value)) ? {
		name,
		value,
		sure
	} : void 0;
}
function isCalled(value) {
	return /^[a-z_][\w.]*$/.test(value);
}
function report(step, model, columns) {
	const [{ name, value } = {
		name: "",
		value: ""
	}] = columns;
	const names = require_package.listed(columns.map((column) => fieldName(model, column.name)));
	const cause = isCalled(value) ? `Django calls ${require_package.quoted(value)} once and gives existing rows that one value` : `existing rows get one value, ${require_package.quoted(value)}`;
	const found = require_package.finding("unique-default", step, `${names} must be unique, but ${cause}. The migration fails on a table with two such rows.`, withCode("Use three migrations: add the field with `null=True` and not unique; give each row its own value; then make it unique. The second runs:", getModel(model.id), `for row in ${model.id.name}.objects.iterator():`, `    row.${name} = ${isCalled(value) ? `${value}()` : "..."}`, `    row.save(update_fields=["${name}"])`));
	return columns.every(({ sure }) => sure) ? found : {
		...found,
		severity: "warning"
	};
}
// src/rules/lint.ts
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
	const context = new Context(branch);
	const asked = new Set();
	const findings = [];
	let pending = [...LINT_RULES].filter(([id]) => (branch.config.rules[id] ?? require_package.RULES[id]) !== "off").map(([, rule]) => rule);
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
		const paths = require_package.unique(results.flatMap(({ wanted }) => wanted));
		for (const path of paths) asked.add(path);
		if (paths.length > 0) await load(paths);
	}
	return findings;
}
// src/commands/examine.ts
async function examine(branch, objects, hasOrder) {
	await require_project.loadParser();
	const { fork, head, merged } = branch.trees;
	const linted = await lint(branch, (paths) => objects.load([
		fork,
		head,
		merged
	], paths));
	return {
		clashes: hasOrder ? findClashes(branch) : void 0,
		findings: [...findEditedHistory(branch), ...linted]
	};
}
exports.examine = examine;
