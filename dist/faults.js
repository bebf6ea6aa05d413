const require_load_project = require("./load-project.js");
const require_migration = require("./migration.js");
const require_package = require("./package.js");
const require_unreadable = require("./unreadable.js");
const require_project = require("./project.js");
// src/rebase/past.ts
var import_fastest_levenshtein = require_load_project.require_fastest_levenshtein();
var Past = class {
	changes;
	apps;
	#changes;
	#today;
	constructor(changes, today, apps) {
		this.changes = changes;
		this.apps = apps;
		this.#changes = require_package.groupBy(changes, (change) => require_migration.keyOf(change.migration));
		this.#today = require_package.once(() => new Map(today.map((migration) => [require_migration.keyOf(migration), migration])));
	}
	versions(named) {
		const all = (this.#changes.get(require_migration.keyOf(named)) ?? []).map((change) => change.migration);
		return require_package.unique(all.filter((migration) => !migration.unreadable));
	}
	lastDeleted(named) {
		return this.#changes.get(require_migration.keyOf(named))?.find((change) => change.kind === "deleted")?.migration;
	}
	lastKnown(named) {
		return this.#today().get(require_migration.keyOf(named)) ?? this.versions(named)[0];
	}
	succession(gone) {
		let how;
		const successors = [];
		const pending = new Map([[require_migration.keyOf(gone), gone]]);
		for (const [key, named] of pending) {
			const present = this.#today().get(key);
			const step = present ? void 0 : this.nextStep(named);
			if (present) successors.push(present);
			else if (!step) return void 0;
			how ??= step?.how;
			for (const next of step?.to ?? []) pending.set(require_migration.keyOf(next), next);
		}
		return how && successors.length > 0 ? {
			how,
			successors
		} : void 0;
	}
	lineage(migration) {
		const earlier = ({ app, dependencies, replaces }, withOriginals) => [...dependencies, ...withOriginals ? replaces : []].filter(({ label }) => this.apps.resolve(label, app) === app).map(({ name }) => ({
			app,
			name
		}));
		const keys = new Map(earlier(migration, false).map((named) => [require_migration.keyOf(named), named]));
		for (const named of keys.values()) {
			const known = this.lastKnown(named);
			for (const next of known ? earlier(known, true) : this.earlierInSquash(named)) keys.set(require_migration.keyOf(next), next);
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
		return [...this.#today().values()].find(lists) ?? earlier.find((squash) => this.#today().has(require_migration.keyOf(squash))) ?? earlier[0];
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
		if (require_migration.isEmptyMerge(last)) return {
			how: "dropped",
			to: last.dependencies.map(({ name }) => ({
				app: last.app,
				name
			}))
		};
	}
	addedAsDeleted(gone) {
		const deletions = (this.#changes.get(require_migration.keyOf(gone)) ?? []).filter((change) => change.kind === "deleted");
		const commits = new Set(deletions.map((change) => change.commit));
		return this.changes.filter(({ kind, commit, migration }) => kind === "added" && commits.has(commit) && migration.app === gone.app).map((change) => change.migration);
	}
	renamedTo(gone) {
		const lineage = this.lineage(gone);
		const isOther = (other) => other.app === gone.app && other.name !== gone.name && !lineage.has(require_migration.keyOf(other)) && !this.lineage(other).has(require_migration.keyOf(gone));
		const sameName = (other) => require_project.withoutNumber(other.name) === require_project.withoutNumber(gone.name);
		const copies = (other) => this.versions(gone).some((version) => require_migration.sameCode(version, other));
		const added = this.addedAsDeleted(gone);
		const everything = [...this.#today().values(), ...this.changes.map((change) => change.migration)];
		const byEvidence = [
			() => added.filter((other) => sameName(other) && copies(other)),
			() => everything.filter((other) => other.app === gone.app && sameName(other) && copies(other)),
			() => added.filter(sameName),
			() => added.filter((other) => !require_migration.isEmptyMerge(other) && copies(other))
		];
		for (const evidence of byEvidence) {
			const candidates = evidence().filter(isOther);
			const present = require_package.unique(candidates.map(require_migration.keyOf).filter((key) => this.#today().has(key)));
			if (present.length > 1) return void 0;
			if (candidates.length > 0) return this.#today().get(present[0] ?? "") ?? candidates[0];
		}
	}
	squashedByName(gone) {
		const number = require_project.lastNumber(gone.name);
		return this.addedAsDeleted(gone).find(({ name }) => name.includes("_squashed_") && number !== void 0 && require_project.occupies(name, number));
	}
	restore(migrations) {
		const goneParents = ({ app, dependencies, replaces }) => [...dependencies, ...replaces].flatMap(({ label, name }) => {
			const owner = this.apps.resolve(label, app);
			return owner && !this.#today().has(require_migration.keyOf({
				app: owner,
				name
			})) ? this.versions({
				app: owner,
				name
			}).slice(0, 1) : [];
		});
		return [...require_package.reachable(migrations.flatMap(goneParents), goneParents)];
	}
};
// src/rebase/union.ts
function fileName(migration) {
	return require_migration.nameOfFile(migration.path);
}
function sharesName(migration) {
	return migration.name !== fileName(migration);
}
function appsNeedingHistory({ own, changed, base, project }) {
	const added = new Set(own.map(require_migration.keyOf));
	const deleted = new Set(changed.flatMap(({ before, after }) => after ? [] : [require_migration.keyOf(before)]));
	const isPresent = (app, name) => base.file(app, name) ? !deleted.has(require_migration.keyOf({
		app,
		name
	})) : added.has(require_migration.keyOf({
		app,
		name
	}));
	const apps = own.flatMap((migration) => [...migration.dependencies, ...migration.runBefore].flatMap(({ label, name }) => {
		const app = project.apps.resolve(label, migration.app);
		return app && !name.startsWith("__") && !isPresent(app, name) ? [app] : [];
	}));
	const squashedAway = own.filter(({ app, name }) => base.standIn(app, name) && !base.file(app, name));
	return [...new Set([...apps, ...squashedAway.map(({ app }) => app)])];
}
var Union = class {
	sides;
	graph;
	own;
	orphans = [];
	#past;
	#distinct = new Map();
	#sourceOf = new Map();
	#taken;
	#twins = new Map();
	constructor(sides, changes) {
		this.sides = sides;
		const { own, kept, base, changed, project } = sides;
		this.#taken = new Set(own.filter(({ app, name }) => base.standIn(app, name)).map(require_migration.keyOf));
		const edited = new Set(changed.map(({ before }) => require_migration.keyOf(before)));
		for (const migration of edited.size > 0 ? kept : []) if (edited.has(require_migration.keyOf(migration))) this.#distinct.set(migration, this.relinked(migration));
		for (const migration of own) this.#distinct.set(migration, {
			...this.relinked(migration),
			name: this.nameInUnion(migration.app, migration.name)
		});
		const everything = [...kept, ...own].map((migration) => this.#distinct.get(migration) ?? migration);
		this.#past = new Past(changes, everything, project.apps);
		const asWritten = own.length === 0 && changed.length === 0 ? base : new require_unreadable.Graph(everything, project.apps);
		const adopted = new Map(own.map((source) => [this.written(source), this.adopt(source, asWritten)]));
		this.own = [...adopted.values()];
		this.graph = this.orphans.length ? new require_unreadable.Graph(everything.map((each) => adopted.get(each) ?? each), project.apps) : asWritten;
	}
	get partWay() {
		return partWayOf(this.graph);
	}
	nameInUnion(app, name) {
		return this.#taken.has(require_migration.keyOf({
			app,
			name
		})) ? `${name} (this branch)` : name;
	}
	editable() {
		const own = new Set(this.sides.own);
		return [...this.own, ...[...this.#distinct].flatMap(([source, node]) => own.has(source) ? [] : [node])];
	}
	asWritten(own) {
		return this.written(this.#sourceOf.get(own) ?? own);
	}
	writtenGraph() {
		const own = new Set(this.own);
		const files = this.graph.files.map((migration) => own.has(migration) ? this.asWritten(migration) : migration);
		const lists = new Map();
		for (const { app, reference, how } of this.orphans) {
			const squash = how === "squashed" ? this.#past.squashListing({
				app,
				name: reference.name
			}) : void 0;
			if (squash) lists.set(require_migration.keyOf(squash), squash);
		}
		const relisted = files.map((file) => {
			const replaces = lists.get(require_migration.keyOf(file))?.replaces;
			return replaces ? {
				...file,
				replaces
			} : file;
		});
		const restored = this.#past.restore([...this.own.map((each) => this.asWritten(each)), ...relisted.filter(require_migration.isSquash)]);
		if (restored.length === 0 && this.orphans.length === 0) return this.partWay;
		return new require_unreadable.Graph([...relisted, ...restored], this.graph.apps, () => true);
	}
	twinOf(own) {
		if (this.#twins.size === 0) {
			const claimed = new Set();
			for (const each of this.own) {
				const twin = this.findTwin(each, claimed);
				this.#twins.set(each, twin);
				claimed.add(twin);
			}
		}
		return this.#twins.get(own);
	}
	findTwin(own, claimed) {
		const { base, kept } = this.sides;
		const suffix = require_project.withoutNumber(fileName(own));
		const squashedAway = kept.flatMap(({ app, replaces }) => app === own.app ? replaces : []).filter(({ name }) => require_project.withoutNumber(name) === suffix && !base.file(own.app, name)).flatMap(({ name }) => this.#past.lastDeleted({
			app: own.app,
			name
		}) ?? []);
		const copies = [...kept.filter(({ app, name }) => app === own.app && require_project.withoutNumber(name) === suffix), ...squashedAway].filter((copy) => !claimed.has(copy) && require_migration.sameCode(copy, own));
		if (copies.length === 0) return void 0;
		const lineage = this.#past.lineage(this.asWritten(own));
		for (const orphan of this.orphans) if (orphan.how === "renamed") for (const next of orphan.successors) lineage.add(require_migration.keyOf(next));
		return copies.find((copy) => !lineage.has(require_migration.keyOf(copy)));
	}
	written(source) {
		return this.#distinct.get(source) ?? source;
	}
	relinked(migration) {
		if (this.#taken.size === 0) return migration;
		const relink = (references) => references.map((reference) => {
			const app = this.sides.project.apps.resolve(reference.label, migration.app);
			return app ? {
				...reference,
				name: this.nameInUnion(app, reference.name)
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
	adopt(source, asWritten) {
		const written = this.written(source);
		const found = asWritten.missing.flatMap(({ from, app, reference }) => {
			const succession = from === written && this.#past.succession({
				app,
				name: reference.name
			});
			return succession && !succession.successors.includes(written) ? [{
				...succession,
				app,
				reference
			}] : [];
		});
		const lead = (references) => references.flatMap((reference) => {
			return (found.find((orphan) => orphan.reference === reference)?.successors)?.map(({ app, name }) => ({
				label: app.label,
				name
			})) ?? [reference];
		});
		const node = found.length ? {
			...written,
			dependencies: lead(written.dependencies),
			runBefore: lead(written.runBefore)
		} : written;
		this.#sourceOf.set(node, source);
		this.orphans.push(...found.map((orphan) => ({
			...orphan,
			from: node
		})));
		return node;
	}
};
const partWayGraphs = new WeakMap();
function partWayOf(graph) {
	return graph.nodes.length < graph.files.length ? require_package.remember(partWayGraphs, graph, () => new require_unreadable.Graph(graph.files, graph.apps, () => true)) : graph;
}
// src/rebase/faults.ts
function findFaults(union) {
	const { graph, sides } = union;
	const faults = {
		blocking: [],
		remarks: [],
		unsound: new Set()
	};
	const extended = new Set(union.own.map(({ app }) => app));
	const editable = new Set(union.editable());
	const record = (found, apps, inherited, remark) => {
		for (const app of apps) faults.unsound.add(app);
		if (inherited) faults.remarks.push(remark);
		if (!inherited || apps.some((app) => extended.has(app))) faults.blocking.push(found);
	};
	for (const migration of graph.files.filter((each) => !require_unreadable.isFullyRead(each) || editable.has(each))) {
		const mine = editable.has(migration);
		const unreadable = migration.unreadable ?? (mine ? require_migration.parseHeader(migration.file).header.unreadable : void 0);
		const unknown = unreadable ? require_unreadable.unreadableFile(migration, unreadable) : require_unreadable.unknownParent(migration, graph);
		if (!unknown) {
			if (mine) faults.remarks.push(...require_unreadable.partlyRead(migration));
		} else if (mine || extended.has(migration.app)) {
			faults.unsound.add(migration.app);
			faults.blocking.push(unknown);
		} else {
			faults.unsound.add(migration.app);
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
	const cyclicOnBase = new Set(cycles.length ? sides.base.cycles().flat().map(require_migration.keyOf) : []);
	for (const members of cycles) {
		const found = cycle(members, members.find((member) => editable.has(member)));
		const inherited = members.every((member) => cyclicOnBase.has(require_migration.keyOf(member)));
		record(found, members.map(({ app }) => app), inherited, baseConflict(found, sides.baseName));
	}
	return faults;
}
function isMissingIn(graph, { from, reference }) {
	return graph.missing.some((known) => require_migration.keyOf(known.from) === require_migration.keyOf(from) && known.reference.label === reference.label && known.reference.name === reference.name);
}
function baseConflict(fault, baseName) {
	const message = `${require_package.quoted(baseName)} is already broken: ${fault.message}`;
	return require_package.finding("base-conflict", fault, message, `This branch is not to blame. Mend ${require_package.quoted(baseName)} in a pull request of its own.`);
}
function cycle(members, blamed = members[0]) {
	const names = [...members, ...members.slice(0, 1)].map((member) => require_package.quoted(require_migration.fullName(member)));
	return require_package.finding("cycle", {
		path: blamed?.path ?? "",
		line: blamed ? require_migration.lineOf(blamed, "dependencies") : 1
	}, `These migrations depend on each other in a circle, so Django can run none of them: ${names.join(" needs ")}.`, "Remove one of these dependencies, or split a migration so that the part which needs the other app comes later.");
}
function missingDependency({ from, list, reference, app }, graph, sides) {
	const wanted = require_package.quoted(`${reference.label}.${reference.name}`);
	const removed = sides?.changed.some(({ before, after }) => !after && before.app === app && before.name === reference.name);
	const names = graph.nodesOf(app).filter((other) => other !== from).map(({ name }) => name);
	const relation = list === "dependencies" ? "depends on" : "must run before";
	const help = sides && removed ? `Keep ${wanted}, or merge ${require_package.quoted(sides.baseName)} and point this migration at what takes its place.` : `Name a migration that exists${names.length ? `, such as ${require_package.quoted((0, import_fastest_levenshtein.closest)(reference.name, names))}` : ""}, or commit the missing file.`;
	return require_package.finding("missing-dependency", {
		path: from.path,
		line: require_migration.lineOf(from, list, reference)
	}, `${require_package.quoted(require_migration.fullName(from))} ${relation} ${wanted}, which ${removed ? "this branch removes" : "does not exist"}, so Django cannot load the graph.`, help);
}
function leafList(leaves) {
	return require_package.listed(leaves.map((leaf) => `${sharesName(leaf) ? "this branch's " : ""}${require_package.quoted(fileName(leaf))}`));
}
Object.defineProperty(exports, "Union", {
	enumerable: true,
	get: function() {
		return Union;
	}
});
Object.defineProperty(exports, "appsNeedingHistory", {
	enumerable: true,
	get: function() {
		return appsNeedingHistory;
	}
});
Object.defineProperty(exports, "baseConflict", {
	enumerable: true,
	get: function() {
		return baseConflict;
	}
});
Object.defineProperty(exports, "cycle", {
	enumerable: true,
	get: function() {
		return cycle;
	}
});
Object.defineProperty(exports, "fileName", {
	enumerable: true,
	get: function() {
		return fileName;
	}
});
Object.defineProperty(exports, "findFaults", {
	enumerable: true,
	get: function() {
		return findFaults;
	}
});
Object.defineProperty(exports, "isMissingIn", {
	enumerable: true,
	get: function() {
		return isMissingIn;
	}
});
Object.defineProperty(exports, "leafList", {
	enumerable: true,
	get: function() {
		return leafList;
	}
});
Object.defineProperty(exports, "missingDependency", {
	enumerable: true,
	get: function() {
		return missingDependency;
	}
});
Object.defineProperty(exports, "partWayOf", {
	enumerable: true,
	get: function() {
		return partWayOf;
	}
});
Object.defineProperty(exports, "sharesName", {
	enumerable: true,
	get: function() {
		return sharesName;
	}
});
