const require_rolldown_runtime = require("./rolldown-runtime.js");
const require_package = require("./package.js");
const require_load_project = require("./load-project.js");
const require_project = require("./project.js");
const require_migration = require("./migration.js");
// src/rebase/trees.ts
function mergeTrees(fork, base, head) {
	const merge = {
		entries: new require_package.Overlay(base.entries),
		changedPaths: [],
		contested: []
	};
	for (const path of require_package.Overlay.pathsInQuestion([fork.entries, head.entries])) {
		const ours = head.entries.get(path);
		const original = fork.entries.get(path);
		const theirs = base.entries.get(path);
		if (require_package.sameEntry(ours, original) || require_package.sameEntry(ours, theirs)) continue;
		merge.changedPaths.push(path);
		if (!require_package.sameEntry(theirs, original)) merge.contested.push(path);
		merge.entries.set(path, ours);
	}
	merge.changedPaths.sort();
	return merge;
}
function uniteMergeBases(mergeBases, base, head) {
	const united = new Map();
	for (const { entries } of mergeBases) for (const path of entries.keys()) {
		const [known, entry] = [united.get(path), entries.get(path)];
		const kept = (version) => [head, base].some((side) => require_package.sameEntry(version, side.entries.get(path)));
		if (entry && (!known || !kept(known) && kept(entry))) united.set(path, entry);
	}
	return united;
}
// src/commands/untangle.ts
async function untangle({ objects }, fork, commit, workTree) {
	const { tree } = workTree;
	const stops = await readStops(objects, commit, workTree);
	if (stops.length === 0) return {
		fork,
		head: tree,
		paths: new Set()
	};
	await require_project.loadParser();
	const mixed = stops.filter(({ path }) => {
		const text = tree.read(path)?.toString("latin1") ?? "";
		return /^<{7,} /m.test(text) && (require_project.isMarkerFile(path) || require_project.MIGRATION_CLASS.test(text));
	});
	const untangler = new Untangler(objects, fork, workTree);
	for (const stop of mixed) untangler.settleMixture(stop);
	for (const stop of stops.filter(({ ours, theirs }) => !ours && !theirs)) untangler.settleOldName(stop, mixed);
	return untangler.result();
}
async function readStops(objects, commit, { tree, unmerged, incoming }) {
	const candidates = [...unmerged].filter(([path]) => require_project.isMarkerFile(path) || path.endsWith(".py"));
	if (candidates.length === 0) return [];
	const [ourTree, theirTree] = await Promise.all([objects.tree(commit), incoming ? objects.tree(incoming) : void 0]);
	const version = (path, staged, side) => staged && {
		path,
		entry: side?.entries.get(path) ?? staged,
		tree: side
	};
	const stops = candidates.map(([path, { original, ours, theirs }]) => ({
		path,
		original,
		ours: version(path, ours, ourTree),
		theirs: version(path, theirs, theirTree)
	}));
	await objects.loadIds(stops.flatMap(({ path, original, ours, theirs }) => [
		tree.entries.get(path),
		original,
		ours?.entry,
		theirs?.entry
	].flatMap((entry) => entry && entry.mode !== "120000" ? [entry.id] : [])));
	return stops;
}
var Untangler = class {
	objects;
	fork;
	workTree;
	#forkEntries;
	#headEntries;
	#settled = new Set();
	constructor(objects, fork, workTree) {
		this.objects = objects;
		this.fork = fork;
		this.workTree = workTree;
		this.#forkEntries = new require_package.Overlay(fork.entries);
		this.#headEntries = new require_package.Overlay(workTree.tree.entries);
	}
	settleMixture({ path, original, ours, theirs }) {
		const onBase = this.fork.entries.get(path);
		const [oursIsBase, theirsIsBase] = [require_package.sameEntry(ours?.entry, onBase), require_package.sameEntry(theirs?.entry, onBase)];
		if (!ours || !theirs) {
			if (!original || require_project.isMarkerFile(path)) this.settle(path, (ours ?? theirs)?.entry);
		} else if (require_project.isMarkerFile(path) || !original && (oursIsBase || theirsIsBase)) {
			const theirsIsTheBranch = oursIsBase || this.workTree.operation === "rebase" && !theirsIsBase;
			this.settle(path, (theirsIsTheBranch ? theirs : ours).entry);
			this.#forkEntries.set(path, original);
		} else if (original && !onBase) {
			const loser = this.givesWay(original, [ours, theirs]);
			if (loser) this.settle(path, (loser === ours ? theirs : ours).entry);
		}
	}
	settleOldName({ path, original }, mixed) {
		const onDisk = this.workTree.tree.entries;
		if (!original || onDisk.has(path)) return;
		const copies = mixed.filter((each) => this.#settled.has(each.path) && !(each.ours && each.theirs) && sameButForNumber(each.path, path)).sort((a, b) => Number(!a.ours) - Number(!b.ours)).flatMap(({ ours, theirs }) => ours ?? theirs ?? []);
		if (copies.length < 2 || copies.some((copy) => this.fork.entries.has(copy.path))) {
			this.settle(path, void 0);
			return;
		}
		const loser = copies.length === 2 ? this.givesWay(original, copies) : void 0;
		if (loser) {
			for (const gone of [path, loser.path]) this.settle(gone, void 0);
			return;
		}
		for (const copy of copies) {
			this.#headEntries.set(copy.path, onDisk.get(copy.path));
			this.#settled.delete(copy.path);
		}
	}
	result() {
		const [fork, head] = [this.objects.treeOf(this.#forkEntries), this.objects.treeOf(this.#headEntries)];
		return {
			fork,
			head,
			paths: this.#settled
		};
	}
	settle(path, entry) {
		this.#headEntries.set(path, entry);
		this.#settled.add(path);
	}
	givesWay(original, versions) {
		const before = this.objects.blob(original.id);
		return versions.find((each) => isRenumbering(before, this.objects.blob(each.entry.id), each));
	}
};
function sameButForNumber(a, b) {
	return require_package.folderOf(a) === require_package.folderOf(b) && require_project.withoutNumber(require_package.baseName(a)) === require_project.withoutNumber(require_package.baseName(b));
}
function isRenumbering(before, after, { path, tree }) {
	if (!before || !after) return false;
	const file = require_migration.PythonFile.of(after);
	const oldSites = require_migration.parseHeader(require_migration.PythonFile.of(before)).sites;
	const undone = require_migration.parseHeader(file).sites.flatMap(({ literal }, index) => {
		const old = oldSites[index]?.literal.value ?? literal.value;
		const inApp = tree?.entries.has(require_package.joinPath(require_package.folderOf(path), `${literal.value}.py`));
		return old !== literal.value && (inApp || require_project.withoutNumber(old) === require_project.withoutNumber(literal.value)) ? file.setString(literal, old) : [];
	});
	return file.edited(undone).equals(before);
}
// src/commands/read-sides.ts
var read_sides_exports = require_rolldown_runtime.__exportAll({ readSides: () => readSides });
async function readSides(request) {
	const { repository, base, head, scope } = request;
	const { objects } = repository;
	const { untangled, hasBase, ...sources } = await readTrees(request);
	const { entries, changedPaths, contested } = mergeTrees(sources.fork, sources.base, sources.head);
	const changedOnBase = mergeTrees(sources.fork, sources.fork, sources.base).changedPaths;
	const trees = {
		...sources,
		merged: objects.treeOf(entries)
	};
	const gitMerge = require_package.once(() => repository.merge(head.commit, base.commit));
	const searched = withRemovedFiles(trees, changedPaths, changedOnBase);
	const configure = async (paths) => {
		const read = new Set(contested.length > 0 ? paths : []);
		const mixed = contested.filter((path) => read.has(path) && isLeftToGit(path, trees, head));
		for (const [path, entry] of mixed.length > 0 ? await cleanlyMerged(repository, await gitMerge(), mixed) : []) {
			entries.set(path, entry);
			searched.set(path, entry);
		}
		const config = require_load_project.readConfig(trees.merged, scope.folder);
		return {
			...config,
			deployed: require_package.unique([...config.deployed, ...deployedOnBase(trees.base, scope)])
		};
	};
	const paths = changedPaths.filter((path) => path.endsWith(".py"));
	const findApps = (pick, onCode) => require_load_project.discover(repository, objects.treeOf(searched), scope, {
		trees: Object.values(sources),
		paths,
		pick,
		configure: (loaded) => {
			onCode?.();
			return configure(loaded);
		}
	});
	return {
		...request,
		trees,
		changedPaths,
		changedOnBase,
		contested,
		hasBase,
		untangled,
		gitMerge,
		findApps
	};
}
async function readTrees({ repository, base, head }) {
	const { objects } = repository;
	const { commit, workTree } = head;
	const heads = workTree?.operation === "merge" && workTree.incoming ? [commit, workTree.incoming] : [commit];
	const anchor = workTree ? commit : base.commit;
	const [mergeBases, anchorTree] = await Promise.all([repository.mergeBases(base, heads), objects.tree(anchor)]);
	const [baseTree = anchorTree, committed = anchorTree, ...forks] = await objects.treesNear(anchor, [
		base.commit,
		commit,
		...mergeBases
	]);
	const headTree = workTree?.tree ?? committed;
	const fork = forks.length === 1 && forks[0] ? forks[0] : objects.treeOf(uniteMergeBases(forks, baseTree, headTree));
	const told = workTree ? await untangle(repository, fork, commit, workTree) : {
		fork,
		head: headTree,
		paths: new Set()
	};
	return {
		fork: told.fork,
		base: baseTree,
		head: told.head,
		untangled: told.paths,
		hasBase: mergeBases.includes(base.commit)
	};
}
function withRemovedFiles({ fork, base, merged }, changedPaths, changedOnBase) {
	const entries = new require_package.Overlay(merged.entries);
	const packages = changedOnBase.filter((path) => path.endsWith("migrations/__init__.py"));
	for (const path of [...changedPaths, ...packages]) {
		const removed = entries.has(path) ? void 0 : base.entries.get(path) ?? fork.entries.get(path);
		if (removed && path.endsWith(".py")) entries.set(path, removed);
	}
	return entries;
}
function isLeftToGit(path, { fork, head }, { workTree }) {
	return fork.entries.has(path) && head.entries.has(path) && !require_project.isMarkerFile(path) && !workTree?.dirty.has(path);
}
async function cleanlyMerged({ objects }, merge, paths) {
	const tree = await objects.tree(merge.tree);
	const clean = paths.filter((path) => !merge.conflicts.includes(path));
	await objects.load([tree], clean);
	return clean.flatMap((path) => {
		const entry = tree.entries.get(path);
		return entry ? [[path, entry]] : [];
	});
}
function deployedOnBase(base, { folder }) {
	try {
		return require_load_project.readConfig(base, folder).deployed;
	} catch (error) {
		if (error instanceof require_package.UserError) return [];
		throw error;
	}
}
Object.defineProperty(exports, "readSides", {
	enumerable: true,
	get: function() {
		return readSides;
	}
});
Object.defineProperty(exports, "read_sides_exports", {
	enumerable: true,
	get: function() {
		return read_sides_exports;
	}
});
