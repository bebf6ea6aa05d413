const require_package = require("./package.js");
const require_project = require("./project.js");
const require_migration = require("./migration.js");
const require_unreadable = require("./unreadable.js");
const require_exposed = require("./exposed.js");
// src/django/sample.ts
const NEWEST = 10;
function whereFaultsShow(paths, changed) {
	const numbers = paths.map((path) => require_project.firstNumber(require_package.baseName(path)) ?? NaN);
	const jumps = numbers.map((number, index) => number !== (numbers[index - 1] ?? 0) + 1);
	return paths.filter((path, index) => index >= paths.length - NEWEST || changed.has(path) || jumps[index - 1] || jumps[index] || jumps[index + 1] || path.includes("merge", path.lastIndexOf("/")));
}
function sampledGraph(read, files, apps) {
	const known = new Map(read.map((migration) => [migration.path, migration]));
	const named = new Set(read.flatMap(({ app, dependencies, runBefore, replaces }) => [
		...dependencies,
		...runBefore,
		...replaces
	].flatMap(({ label, name }) => {
		const owner = apps.resolve(label, app);
		return owner ? require_migration.pathFor(owner, name) : [];
	})));
	const nodes = [];
	for (const [app, paths] of files) {
		let previous;
		paths.forEach((path, index) => {
			if (index > 0 && !known.has(path) && !named.has(path) && !known.has(paths[index + 1] ?? "")) return;
			previous = known.get(path) ?? assumedMigration(app, path, previous);
			nodes.push(previous);
		});
	}
	return new require_unreadable.Graph(nodes, apps);
}
const NO_FILE = require_migration.PythonFile.of(Buffer.alloc(0));
function assumedMigration(app, path, parent) {
	const dependencies = parent ? [{
		label: app.label,
		name: parent.name
	}] : [];
	return {
		app,
		name: require_migration.nameOfFile(path),
		path,
		file: NO_FILE,
		dependencies,
		runBefore: [],
		replaces: [],
		swappable: [],
		gaps: []
	};
}
// src/git/search.ts
const LONGEST_ARGUMENTS = 3e4;
const MOST_WORDS = 12;
async function filesWithWords(git, commit, folders, words) {
	if (folders.length === 0) return [];
	const args = [
		"grep",
		...[
			"-l",
			"-z",
			"-w",
			"-F",
			"--no-color",
			"--no-recurse-submodules",
			"--threads=1"
		],
		...words.map((word) => `-e${word}`),
		commit,
		"--",
		...folders
	];
	const line = args.join(" ");
	if (words.length > MOST_WORDS || line.length > LONGEST_ARGUMENTS || /[^ -~]/.test(line)) return void 0;
	const result = await git.attempt(args).catch(() => void 0);
	if (result?.stderr !== "" || result.exitCode !== 0 && result.exitCode !== 1) return void 0;
	return result.stdout.toString().split("\0").slice(0, -1).map((name) => name.slice(`${commit}:`.length));
}
// src/commands/skim.ts
async function skim(reading) {
	const { base, head, hasBase, trees, changedPaths } = reading;
	if (head.workTree?.unmerged.size) return void 0;
	if (changedPaths.length === 0) return void 0;
	const changedOnBase = new Set(reading.changedOnBase);
	const touched = [...changedPaths, ...reading.changedOnBase.filter((path) => !trees.base.entries.has(path))];
	if (touched.some((path) => require_project.isInUsualFolder(path) || require_project.isMarkerFile(path))) return void 0;
	const folders = new Map();
	const pick = (folder, paths) => require_package.remember(folders, folder, () => {
		const all = paths.toSorted();
		return {
			all,
			sample: whereFaultsShow(all, changedOnBase)
		};
	}).sample;
	const search = require_package.once(() => searchForLosses(reading, [...folders.keys()]));
	const { config, apps, settings } = await reading.findApps(pick, () => search().catch(() => {}));
	const project = new require_project.Project(apps, settings);
	if (config.rules["base-conflict"] === "error" || touched.some((path) => path === config.path || project.appOf(path))) return void 0;
	const files = new Map(apps.map((app) => [app, folders.get(app.path)?.all ?? []]));
	const sample = new Map(apps.map((app) => [app, folders.get(app.path)?.sample ?? []]));
	const [exposed, read] = await Promise.all([search().then((found) => found && mayBreakImports(reading, project, files, found)), readIfSound(reading, project, files, sample)]);
	if (exposed || read === void 0) return void 0;
	const migrations = [...files.values()].reduce((sum, paths) => sum + paths.length, 0);
	return {
		rebase: "not-needed",
		findings: [],
		plan: [],
		apps: [],
		whySafe: "",
		notChecked: [],
		base,
		head: {
			commit: head.commit,
			hasBase
		},
		checked: {
			apps: apps.length,
			migrations,
			passedOver: migrations - read
		}
	};
}
async function searchForLosses(reading, folders) {
	const losses = require_exposed.lossesOf(reading);
	const words = require_exposed.wordsLost(losses);
	if (words?.length === 0) return void 0;
	const found = words && await filesWithWords(reading.repository.git, reading.base.commit, folders, words);
	const byFolder = require_package.groupBy(found?.filter(require_migration.isMigrationFile) ?? [], require_package.folderOf);
	return {
		losses,
		mentions: new Map(found && folders.map((folder) => [folder, byFolder.get(folder) ?? []]))
	};
}
async function mayBreakImports({ repository, trees }, { apps }, files, { losses, mentions }) {
	const paths = [...files].flatMap(([app, all]) => mentions.get(app.path) ?? all);
	await repository.objects.load([trees.base], paths);
	const isExposed = require_exposed.exposureTo(losses, trees.fork, apps);
	return paths.some((path) => {
		const bytes = trees.base.read(path);
		return bytes && isExposed({
			file: require_migration.PythonFile.of(bytes),
			path
		});
	});
}
async function readIfSound(reading, project, files, sample) {
	const { repository, trees } = reading;
	const read = await require_project.parsingIfNeeded(() => [...sample].flatMap(([app, paths]) => paths.map((path) => project.migration(app, path, trees.base.read(path)))));
	const graph = sampledGraph(read, files, project.apps);
	const forked = [...files].filter(([app]) => graph.leaves(app).length > 1);
	if (forked.length === 0) return await require_project.parsingIfNeeded(() => hasNoOtherFault(graph, trees.base)) ? read.length : void 0;
	if (forked.some(([app, paths]) => paths.length === sample.get(app)?.length)) return void 0;
	await repository.objects.load([trees.base], forked.flatMap(([, paths]) => paths));
	return readIfSound(reading, project, files, new Map([...sample, ...forked]));
}
function hasNoOtherFault(graph, tree) {
	const namesTheLeaves = (path) => {
		const bytes = tree.read(path);
		if (!bytes) return true;
		return !bytes.includes(0) && require_project.readMarker(path, bytes, graph.apps).every(({ app, name }) => !app || graph.leaves(app)[0]?.name === name);
	};
	return graph.missing.length + graph.cycles().length + require_unreadable.unreadableFindings(graph).length === 0 && [...tree.entries.keys()].filter(require_project.isMarkerFile).every(namesTheLeaves);
}
exports.skim = skim;
