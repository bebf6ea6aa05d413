const require_package = require("./package.js");
const require_migration = require("./migration.js");
const require_project = require("./project.js");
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
	const number = require_project.firstNumber(migration.name);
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
Object.defineProperty(exports, "Graph", {
	enumerable: true,
	get: function() {
		return Graph;
	}
});
Object.defineProperty(exports, "isFullyRead", {
	enumerable: true,
	get: function() {
		return isFullyRead;
	}
});
Object.defineProperty(exports, "partlyRead", {
	enumerable: true,
	get: function() {
		return partlyRead;
	}
});
Object.defineProperty(exports, "postOrder", {
	enumerable: true,
	get: function() {
		return postOrder;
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
