const require_load_project = require("./load-project.js");
const require_text = require("./text.js");
const require_migration = require("./migration.js");
// src/git/history.ts
var import_posix = require_text.__toESM(require_load_project.require_posix(), 1);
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
		if (require_text.fileMode(kind === "deleted" ? oldMode : newMode)) events.push({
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
// src/rebase/conflicts.ts
function rebaseCommand(baseName) {
	return require_text.quoted(`oneleaf rebase --base ${require_text.shellWord(baseName)}`);
}
function rebaseHelp(baseName) {
	return `Run ${rebaseCommand(baseName)}.`;
}
function placeOf(migration) {
	const parent = migration.dependencies.find(({ label }) => label === migration.app.label);
	return {
		path: migration.path,
		line: require_migration.lineOf(migration, "dependencies", parent)
	};
}
function findConflict(union, app, own, deployed) {
	const { graph, sides } = union;
	const forkedIn = forkOf(union, app);
	const anchored = anchoredAmong(union, own, forkedIn ? [] : own.filter((each) => require_migration.isMerge(each) || deployed.has(each.path)));
	const numbered = own.filter((each) => !anchored.has(each) && !deployed.has(each.path));
	const help = rebaseHelp(sides.baseName);
	const findings = [];
	if (forkedIn) findings.push(multipleLeaves(union, app, forkedIn, own, help));
	const namesake = own.find(require_load_project.sharesName);
	if (namesake) {
		const message = `${require_text.quoted(sides.baseName)} already uses the name ${require_text.quoted(`${app.label}.${require_load_project.fileName(namesake)}`)}, and Django knows a migration by its name alone.`;
		findings.push(require_text.finding("duplicate-number", placeOf(namesake), message, help));
	} else {
		const taken = new require_load_project.TakenNumbers(graph.files.filter((file) => file.app === app).map(({ name }) => name));
		for (const migration of numbered) {
			const message = misnumbered(migration, graph, taken);
			if (message) findings.push(require_text.finding("duplicate-number", placeOf(migration), message, help));
		}
	}
	for (const stray of own.filter((each) => each.path !== require_migration.pathFor(app, require_load_project.fileName(each)))) {
		const message = `${require_text.quoted(sides.baseName)} moved the migrations of ${require_text.quoted(app.label)} to ${require_text.quoted(app.path)}, so Django will not find ${require_text.quoted(stray.path)}.`;
		findings.push(require_text.finding("missing-dependency", placeOf(stray), message, help));
	}
	return {
		app,
		own,
		forkedIn,
		anchored,
		findings
	};
}
function anchoredAmong(union, own, settled) {
	const { graph, partWay } = union;
	const mine = new Set(own);
	const precedesBase = (migration) => partWay.children(migration).some((child) => child.app === migration.app && !mine.has(child));
	const fixed = own.filter((each) => require_migration.isSquash(each) || !graph.isInUse(each) || precedesBase(each));
	return require_text.reachable([...settled, ...fixed.filter((each) => !union.twinOf(each))], (node) => [...graph.parentsInApp(node), ...partWay.parentsInApp(node)].filter((parent) => mine.has(parent)));
}
function forkOf({ graph, partWay, sides }, app) {
	if (graph.leaves(app).length > 1) return graph;
	const leaves = partWay.leaves(app).length;
	return leaves > 1 && leaves > require_load_project.partWayOf(sides.base).leaves(app).length ? partWay : void 0;
}
function multipleLeaves(union, app, forkedIn, blamed, help) {
	const leaves = forkedIn.leaves(app);
	const where = forkedIn === union.graph ? "" : " on a database that has not applied all of its squash";
	const first = blamed.find((each) => !forkedIn.parentsInApp(each).some((parent) => blamed.includes(parent))) ?? leaves[0];
	return require_text.finding("multiple-leaves", first ? placeOf(first) : {
		path: app.path,
		line: 1
	}, `${require_text.quoted(app.label)} has ${leaves.length} leaves once this branch is merged, ${require_load_project.leafList(leaves)}, so \`migrate\` refuses to run${where}.`, help);
}
function numberReached(migration, graph) {
	const number = require_load_project.lastNumber(migration.name);
	if (number !== void 0) return number;
	return [...require_text.reachable([migration], (node) => graph.parentsInApp(node))].reduce((highest, { name }) => Math.max(highest, require_load_project.lastNumber(name) ?? 0), 0);
}
function misnumbered(migration, graph, taken) {
	const number = require_load_project.firstNumber(migration.name);
	if (number === void 0) return void 0;
	const name = require_text.quoted(require_migration.fullName(migration));
	const holder = taken.holders(number).find((other) => other !== migration.name);
	if (holder) return `The number of ${name} is taken by ${require_text.quoted(holder)}.`;
	const parent = graph.parentsInApp(migration).find((each) => numberReached(each, graph) >= number);
	return parent && `The number of ${name} is not above that of its parent, ${require_text.quoted(parent.name)}.`;
}
function orphanFinding({ from, reference, how, successors }, help) {
	const fate = {
		renamed: "was renamed to",
		squashed: "was squashed into",
		dropped: "was a merge migration that joined"
	}[how];
	return require_text.finding("missing-dependency", {
		path: from.path,
		line: require_migration.lineOf(from, "dependencies", reference)
	}, `${require_text.quoted(require_migration.fullName(from))} refers to ${require_text.quoted(`${reference.label}.${reference.name}`)}, which ${fate} ${require_load_project.leafList(successors)}, so Django cannot load the graph.`, help);
}
// src/rebase/arrange.ts
function arrange(union, conflict, deployed) {
	const { graph, partWay, sides } = union;
	const { app, own, anchored } = conflict;
	const isDeployed = (migration) => deployed.has(migration.path);
	const stuck = own.find((migration) => isDeployed(migration) && require_load_project.sharesName(migration) && !sameNameTwin(union, migration));
	if (stuck) return deployedNamesake(stuck, sides.baseName);
	const dropped = new Map();
	for (const migration of own) {
		const twin = isDeployed(migration) ? sameNameTwin(union, migration) : union.twinOf(migration);
		if (!twin) continue;
		const heirs = [graph.file(app, twin.name) ?? graph.standIn(app, twin.name) ?? twin, ...graph.parentsInApp(migration)];
		dropped.set(migration, {
			reason: `${require_text.quoted(sides.baseName)} has it as ${require_text.quoted(twin.name)}`,
			heirs
		});
	}
	const remaining = own.filter((migration) => !dropped.has(migration));
	const movable = new Set(remaining.filter((migration) => !anchored.has(migration)));
	const fixedLeaves = (view) => leavesWithout(view, app, (node) => movable.has(node) || dropped.has(node));
	const anchors = fixedLeaves(graph);
	const squash = remaining.find(require_migration.isSquash);
	const outrun = anchors.length > 1 || fixedLeaves(partWay).length > 1 || remaining.some((each) => anchored.has(each) && require_load_project.sharesName(each));
	if (squash && outrun) return outrunSquash(squash, sides.baseName);
	const namer = new Namer(graph, app, (file) => !dropped.has(file) && !movable.has(file));
	if (anchors.length > 1 || [...movable].some(isDeployed)) {
		const reason = remaining.some(isDeployed) ? "the branch's migrations may be deployed, so they keep their names" : `the app is already forked on ${require_text.quoted(sides.baseName)}`;
		const mayMove = (migration) => movable.has(migration) && !isDeployed(migration);
		return joinLeaves(union, {
			app,
			placed: renameNamesakes(graph, app, remaining, mayMove, dropped),
			dropped
		}, reason);
	}
	const [anchor] = anchors;
	const placed = new Map();
	let follows = anchor?.name;
	let number = anchor ? numberReached(anchor, graph) : 0;
	for (const migration of movable) {
		if (require_migration.isEmptyMerge(migration)) {
			const heirs = [...anchors, ...graph.parentsInApp(migration)];
			dropped.set(migration, {
				reason: "nothing is left to merge",
				heirs
			});
			continue;
		}
		const name = require_load_project.firstNumber(migration.name) === void 0 && !require_load_project.sharesName(migration) ? migration.name : namer.after(number, (next) => require_load_project.withNumber(require_load_project.fileName(migration), next));
		placed.set(migration, {
			name,
			follows
		});
		number = require_load_project.firstNumber(name) ?? number;
		follows = name;
	}
	return {
		app,
		placed,
		dropped
	};
}
function sameNameTwin(union, migration) {
	const twin = union.twinOf(migration);
	return twin?.name === require_load_project.fileName(migration) ? twin : void 0;
}
function leavesWithout(graph, app, leftOut) {
	const inApp = graph.nodesOf(app).filter((node) => !leftOut(node));
	const earlier = require_text.reachable(inApp.flatMap((node) => graph.parentsInApp(node)), (node) => graph.parentsInApp(node));
	return inApp.filter((node) => !earlier.has(node));
}
function renameNamesakes(graph, app, own, mayMove, dropped) {
	const moving = require_text.reachable(own.filter(require_load_project.sharesName), (node) => graph.children(node).filter(mayMove));
	const namer = new Namer(graph, app, (file) => !dropped.has(file) && !moving.has(file));
	const placed = new Map();
	let number = 0;
	for (const migration of own.filter((each) => moving.has(each))) {
		if (require_load_project.firstNumber(migration.name) === void 0 && !require_load_project.sharesName(migration)) continue;
		const before = Math.max(number, ...graph.parentsInApp(migration).map((parent) => numberReached(parent, graph)));
		const name = namer.after(before, (next) => require_load_project.withNumber(require_load_project.fileName(migration), next));
		placed.set(migration, { name });
		number = require_load_project.firstNumber(name) ?? number;
	}
	return placed;
}
function joinLeaves(union, { app, placed, dropped }, reason) {
	const { graph, partWay } = union;
	const namer = new Namer(graph, app, (file) => !dropped.has(file) && !placed.has(file));
	const succeeded = new Set([...dropped].flatMap(([twin, { heirs }]) => graph.children(twin).some((child) => child.app === app && !dropped.has(child)) ? heirs.slice(0, 1) : []));
	const leavesIn = (view) => leavesWithout(view, app, (node) => dropped.has(node)).filter((leaf) => !succeeded.has(leaf));
	const leaves = require_text.unique([...leavesIn(graph), ...leavesIn(partWay).flatMap(({ name }) => graph.standIn(app, name) ?? [])]);
	if (leaves.length < 2) return {
		app,
		placed,
		dropped
	};
	const parents = leaves.map((leaf) => placed.get(leaf)?.name ?? leaf.name).sort();
	const highest = Math.max(...leaves.filter((leaf) => !placed.has(leaf)).map((leaf) => numberReached(leaf, graph)), ...parents.map((name) => require_load_project.firstNumber(name) ?? 0));
	const joinedNames = parents.join("_");
	const suffix = joinedNames.length > 47 || !/^\w+$/.test(joinedNames) ? "merge" : `merge_${joinedNames}`;
	const width = Math.max(4, ...parents.map((name) => /^\d*/.exec(name)?.[0].length ?? 0));
	return {
		app,
		placed,
		dropped,
		merge: {
			name: namer.after(highest, (next) => `${String(next).padStart(width, "0")}_${suffix}`),
			parents,
			reason
		}
	};
}
var Namer = class {
	#taken;
	#replaced;
	constructor(graph, app, stays) {
		this.#taken = new require_load_project.TakenNumbers(graph.files.filter((file) => file.app === app && stays(file)).map(({ name }) => name));
		this.#replaced = new Set(graph.files.flatMap((file) => file.replaces.filter(({ label }) => graph.apps.resolve(label, file.app) === app).map(({ name }) => name)));
	}
	after(previous, nameWith) {
		let number = previous + 1;
		while (this.#replaced.has(nameWith(number)) || this.#taken.holders(number).length > 0) number++;
		this.#taken.add(nameWith(number));
		return nameWith(number);
	}
};
function deployedNamesake(migration, baseName) {
	return require_text.finding("duplicate-number", placeOf(migration), `${require_text.quoted(`${migration.app.label}.${require_load_project.fileName(migration)}`)} may be deployed and so cannot be renamed, but ${require_text.quoted(baseName)} has a different migration of that name.`, "A database records only the name, so each would skip the other's migration. Rename one of the two, and correct `django_migrations` in every database that applied it.");
}
function outrunSquash(squash, baseName) {
	return require_text.finding("multiple-leaves", {
		path: squash.path,
		line: placeOf(squash).line
	}, `${require_text.quoted(baseName)} has outrun the squash ${require_text.quoted(require_migration.fullName(squash))}. A squash stands for fixed names, so it cannot be renumbered.`, `Delete the squash and restore any originals that it removed, merge ${require_text.quoted(baseName)}, run \`oneleaf rebase\`, then squash again.`);
}
// src/rebase/diagnosis.ts
function diagnose(union, deployed, isWanted) {
	const { blocking, remarks, unsound } = require_load_project.findFaults(union);
	const own = require_text.groupBy(ownInDependencyOrder(union), (migration) => migration.app);
	const orphaned = new Set(union.orphans.filter(({ app, from }) => app === from.app).map(({ app }) => app));
	const conflicts = [...own].filter(([app]) => !unsound.has(app)).map(([app, migrations]) => findConflict(union, app, migrations, deployed)).filter(({ app, findings }) => orphaned.has(app) || findings.some(isWanted));
	return {
		conflicts,
		reasons: [...conflicts.flatMap((conflict) => conflict.findings), ...union.orphans.map((orphan) => orphanFinding(orphan, rebaseHelp(union.sides.baseName)))],
		obstacles: [...blocking, ...beyondRepair(union, own, unsound, deployed)],
		remarks: [...remarks, ...forksOnBase(union, unsound)],
		unsound
	};
}
function ownInDependencyOrder({ own, graph }) {
	const mine = new Set(own);
	const unnumbered = ({ app, name }) => require_migration.keyOf({
		app,
		name: require_load_project.withoutNumber(name)
	});
	const followed = new Set(own.flatMap((each) => graph.parentsInApp(each).filter((parent) => !mine.has(parent))).map(unnumbered));
	const wasRenamed = (migration) => Number(followed.has(unnumbered(migration)));
	const starts = own.toSorted((a, b) => wasRenamed(b) - wasRenamed(a) || require_migration.compareMigrations(a, b));
	return require_load_project.postOrder(starts, (node) => graph.parents(node).toReversed()).filter((migration) => mine.has(migration));
}
function forksOnBase({ graph, sides }, unsound) {
	return sides.project.apps.all.flatMap((app) => {
		const leaves = sides.base.leaves(app);
		const last = leaves.at(-1);
		if (!last || leaves.length < 2 || unsound.has(app) || graph.leaves(app).length < 2) return [];
		const message = `${require_text.quoted(app.label)} has ${leaves.length} leaves, ${require_load_project.leafList(leaves)}, so \`migrate\` refuses to run.`;
		return [require_load_project.baseConflict({
			...placeOf(last),
			message
		}, sides.baseName)];
	});
}
function beyondRepair(union, own, unsound, deployed) {
	const { graph, sides } = union;
	const forkedByEdits = require_text.unique(sides.changed.map(({ before }) => before.app)).filter((app) => !own.has(app) && !unsound.has(app) && graph.leaves(app).length > Math.max(1, sides.base.leaves(app).length)).map((app) => multipleLeaves(union, app, graph, [], "This branch's changes to merged migrations cause the fork. Undo them."));
	const deployedOrphans = union.orphans.filter(({ from, how }) => deployed.has(from.path) && how !== "squashed").map((orphan) => orphanFinding(orphan, "This migration may be deployed, so its parents must stay. Restore the parent under its old name, and add a merge migration."));
	const stranded = sides.kept.filter(({ app, name, path }) => !sides.trees.fork.entries.has(path) && path !== require_migration.pathFor(app, name)).map((migration) => require_text.finding("git-conflict", placeOf(migration), `${require_text.quoted(sides.baseName)} added ${require_text.quoted(require_migration.fullName(migration))} to a folder that this branch moves, so Django will not find it.`, `Merge ${require_text.quoted(sides.baseName)}, move the file to ${require_text.quoted(migration.app.path)}, then run \`oneleaf rebase\`.`));
	return [
		...forkedByEdits,
		...deployedOrphans,
		...stranded
	];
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
		remarks: []
	};
	for (const path of trees.merged.entries.keys()) {
		if (!require_load_project.isMarkerFile(path) || !trees.merged.read(path)) continue;
		const [fork, base, head] = [
			trees.fork,
			trees.base,
			trees.head
		].map((tree) => tree.read(path));
		const merged = mergeMarker(path, apps, fork, base, head);
		const current = merged ?? head ?? base;
		if (!current) continue;
		if (require_load_project.isLockfile(path) && current.includes(0)) plan.remarks.push(unreadableLockfile(path));
		const leaves = new Map();
		for (const entry of require_load_project.readMarker(path, current, apps)) {
			const [leaf, second] = entry.app ? result.leaves(entry.app) : [];
			if (!entry.app || !leaf || second) continue;
			const named = (bytes) => nameIn(path, bytes, apps, entry.label);
			const contested = unmerged.has(path) && named(base) !== named(head);
			if (entry.name === leaf.name && !contested) continue;
			const says = entry.name ? `names ${require_text.quoted(entry.name)}` : "does not hold one name";
			const message = `${require_text.quoted(path)} ${contested ? "has a merge conflict" : says}, but once merged the leaf of ${require_text.quoted(entry.label)} must be ${require_text.quoted(leaf.name)}.`;
			const found = require_text.finding("stale-marker", {
				path,
				line: entry.line
			}, message, rebaseHelp(baseName));
			if (touched.has(entry.app) || named(base) !== entry.name) {
				leaves.set(entry.label, leaf.name);
				plan.stale.push({
					app: entry.app,
					finding: found
				});
			} else plan.remarks.push(require_load_project.baseConflict(found, baseName));
		}
		const corrected = (bytes) => require_load_project.rewriteMarker(path, bytes, apps, ({ label }) => leaves.get(label));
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
	const message = `${require_text.quoted(path)} is UTF-16 or binary, so it was not checked, and a rebase will not update it.`;
	return {
		...require_text.finding("stale-marker", {
			path,
			line: 1
		}, message, "Save it as UTF-8."),
		severity: "warning"
	};
}
function nameIn(path, bytes, apps, label) {
	return bytes && require_load_project.readMarker(path, bytes, apps).find((entry) => entry.label === label)?.name;
}
function mergeMarker(path, apps, fork, base, head) {
	const same = (a, b) => a && b ? a.equals(b) : a === b;
	if (same(head, fork)) return base;
	if (same(base, fork) || same(base, head)) return head;
	if (!base || !head) return void 0;
	if (!require_load_project.isLockfile(path)) return head;
	const entries = (bytes) => bytes ? require_load_project.readMarker(path, bytes, apps) : [];
	const [forkNames, baseNames, headNames] = [
		fork,
		base,
		head
	].map((bytes) => new Map(entries(bytes).map(({ label, name }) => [label, name])));
	const nameFor = (label) => (headNames?.get(label) === forkNames?.get(label) ? baseNames : headNames)?.get(label);
	const linesOf = (bytes) => {
		const labels = new Map(entries(bytes).map(({ line, label }) => [line, label]));
		return (bytes?.toString("latin1").split(/(?<=\n)/) ?? []).map((text, index) => ({
			text,
			label: labels.get(index + 1)
		}));
	};
	const prose = (bytes) => linesOf(bytes).flatMap(({ text, label }) => label === void 0 && text.trim() || []).join("\n");
	const frame = prose(head) === prose(fork) || prose(head) === prose(base) ? base : prose(base) === prose(fork) ? head : void 0;
	if (!frame) return void 0;
	const lines = linesOf(frame).filter(({ label }) => label === void 0 || nameFor(label) !== void 0);
	const end = frame.includes("\r\n") ? "\r\n" : "\n";
	const spacer = /\n\r?\n\w+:[^\n]*\n\r?\n\w+:/.test(frame.toString("latin1")) ? end : "";
	for (const label of require_text.unique([...entries(base), ...entries(head)].map((entry) => entry.label))) {
		if (nameFor(label) === void 0 || lines.some((line) => line.label === label)) continue;
		const next = lines.findIndex((line) => line.label !== void 0 && line.label > label);
		const unended = lines.at(-1)?.text.endsWith("\n") === false ? end : "";
		if (next >= 0) lines.splice(next, 0, {
			label,
			text: `${label}: -${end}${spacer}`
		});
		else lines.push({
			label,
			text: `${unended}${spacer}${label}: -${end}`
		});
	}
	const framed = Buffer.from(lines.map(({ text }) => text).join(""), "latin1");
	return require_load_project.rewriteMarker(path, framed, apps, ({ label }) => nameFor(label));
}
// src/rebase/header-edits.ts
function headerEdits({ app, file }, apps, newName, follows) {
	const targets = require_migration.parseHeader(file).sites.flatMap(({ list, reference, literal }) => {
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
	let list = require_migration.migrationAttribute(file, "dependencies");
	while (list?.kind === "binary" && list.operator === "+") list = list.left;
	if (!list) {
		const first = require_migration.migrationClass(file)?.body.find((statement) => statement.kind !== "expression");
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
	const body = `    dependencies = [\n${parents.map((name) => `        ("${require_migration.escapeString(label)}", "${require_migration.escapeString(name)}"),\n`).join("")}    ]\n\n    operations = []\n`;
	return Buffer.from(`from django.db import migrations\n\n\nclass Migration(migrations.Migration):\n${body}`);
}
// src/rebase/mentions.ts
var MovedNames = class {
	#byDigits;
	constructor(moved) {
		this.#byDigits = require_text.groupBy(moved, ({ from }) => /^\d*/.exec(from)?.[0] ?? "");
	}
	in(bytes) {
		return [...new Set(["", ...bytes.toString("latin1").match(/\d+/g) ?? []])].flatMap((each) => this.#byDigits.get(each) ?? []).filter(({ from }) => bytes.includes(from));
	}
};
const MOST_STALE_IN_A_FILE = 5;
function findMentions(path, bytes, onBase, everyMoved, apps) {
	const moved = everyMoved.in(bytes);
	if (moved.length === 0 || bytes.includes(0)) return {
		edits: [],
		stale: []
	};
	const file = path.endsWith(".py") && !require_migration.PythonFile.of(bytes).problem ? require_migration.PythonFile.of(bytes) : void 0;
	const lines = (file?.text ?? bytes.toString()).split(/\r\n?|\n/);
	const baseLines = new Set(onBase?.toString().split(/\r\n?|\n/));
	const isTheBases = (move, line) => move.ambiguous && baseLines.has(lines[line - 1] ?? "");
	const edits = [];
	const understood = file ? require_migration.parseHeader(file).sites.map((site) => site.literal) : [];
	const inHeader = new Set(understood);
	for (const node of file ? require_migration.walk(file.module.body) : []) {
		const mention = pairIn(node, path, apps) ?? modulePathIn(node, path, moved, apps);
		if (!file || !mention || inHeader.has(mention.literal)) continue;
		const move = moved.find(({ app, from }) => app === mention.app && from === mention.name);
		if (move && !move.sameCode && mention.isModule) continue;
		understood.push(mention.literal);
		if (move && !isTheBases(move, mention.literal.line)) edits.push(...file.setString(mention.literal, mention.renamed(move.to)));
	}
	const text = file?.text ?? bytes.toString();
	return {
		edits,
		stale: moved.flatMap((move) => occurrences(text, move.from).filter(({ offset, line }) => !understood.some(({ start, end }) => start <= offset && offset < end) && !isTheBases(move, line)).filter(({ offset }) => !namesAnotherApp(text.slice(Math.max(0, offset - 100), offset), move.app, apps)).map(({ line }) => staleReference(path, line, move))).slice(0, MOST_STALE_IN_A_FILE)
	};
}
function pairIn(node, path, apps) {
	const [label, literal, extra] = node.kind === "subscript" ? node.indexes : require_migration.sequenceItems(node) ?? [];
	if (extra || literal?.kind !== "string") return void 0;
	const app = require_text.nearest(path, apps.all.filter((each) => each.label === require_migration.stringValue(label)), (each) => each.path);
	return app && {
		literal,
		app,
		name: literal.value,
		isModule: false,
		renamed: (name) => name
	};
}
function modulePathIn(node, path, moved, apps) {
	const { literal, within } = relativeImport(node, path) ?? {
		literal: node,
		within: []
	};
	if (literal.kind !== "string" || /\s/.test(literal.value)) return void 0;
	if (literal === node && literal.value.startsWith(".")) return void 0;
	const parts = literal.value.split(".");
	const oldNames = new Set(moved.map(({ from }) => from));
	const index = parts.findIndex((part) => oldNames.has(part));
	if (index < 1) return void 0;
	const packages = [...within, ...parts.slice(0, index).filter(Boolean)];
	const folder = `/${packages.join("/")}`;
	const holders = apps.all.filter((each) => packages.length > 1 ? `/${each.path}`.endsWith(folder) : `/${each.path}` === folder);
	const app = require_text.nearest(path, holders, (each) => each.path);
	return app && {
		literal,
		app,
		name: parts[index] ?? "",
		isModule: true,
		renamed: (name) => parts.with(index, name).join(".")
	};
}
function relativeImport(node, path) {
	if (node.kind !== "call" || !require_migration.dottedName(node.callee)?.endsWith("import_module")) return void 0;
	const [literal, anchor] = [require_migration.argumentOf(node, 0, "name"), require_migration.argumentOf(node, 1, "package")];
	const dots = /^\.*/.exec(require_migration.stringValue(literal) ?? "")?.[0].length;
	if (!literal || !anchor || !dots) return void 0;
	const packages = require_migration.dottedName(anchor) === "__package__" ? require_text.folderOf(path).split("/") : require_migration.stringValue(anchor)?.split(".");
	return packages && {
		literal,
		within: packages.slice(0, packages.length + 1 - dots)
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
function namesAnotherApp(before, app, apps) {
	const word = /(\w+)(?:[./]migrations)?[./"', ]+$/.exec(before)?.[1];
	return word !== app.label && !app.path.split("/").includes(word ?? "") && apps.all.some(({ label }) => label === word);
}
function staleReference(path, line, { app, from, to }) {
	return require_text.finding("stale-reference", {
		path,
		line
	}, `This mentions ${require_text.quoted(from)}, which the rebase replaces by ${require_text.quoted(to)} in ${require_text.quoted(app.label)}.`, `If it means that migration, change it to ${require_text.quoted(to)}. Only (label, name) pairs and module paths in Python code are rewritten.`);
}
// src/rebase/renaming.ts
var Renaming = class {
	union;
	#names = new Map();
	#rank = new Map();
	constructor(union, arrangements) {
		this.union = union;
		const placed = arrangements.flatMap((arrangement) => [...arrangement.placed]);
		for (const [migration, { name }] of placed) this.#names.set(require_migration.keyOf(migration), name);
		const dropped = new Map(arrangements.flatMap((each) => [...each.dropped].map(([node, { heirs }]) => [require_migration.keyOf(node), heirs])));
		if (dropped.size + union.orphans.length === 0) return;
		const order = [...union.graph.forwardsPlan(), ...placed.map(([migration]) => migration)];
		for (const [rank, migration] of order.entries()) this.#rank.set(require_migration.keyOf(migration), rank);
		const heirOf = (migrations) => {
			const keys = new Map(migrations.map((migration) => [require_migration.keyOf(migration), migration]));
			for (const key of keys.keys()) for (const heir of dropped.get(key) ?? []) keys.set(require_migration.keyOf(heir), heir);
			const latest = [...keys].filter(([key]) => !dropped.has(key)).map(([, migration]) => migration).toSorted((a, b) => this.rankOf(b) - this.rankOf(a))[0];
			return latest && (this.#names.get(require_migration.keyOf(latest)) ?? latest.name);
		};
		const inherited = [...[...dropped].map(([key, heirs]) => [key, heirOf(heirs)]), ...union.orphans.map(({ app, reference, successors }) => [require_migration.keyOf({
			app,
			name: reference.name
		}), heirOf(successors)])];
		for (const [key, name] of inherited) if (name) this.#names.set(key, name);
	}
	newName(app, name) {
		return this.#names.get(require_migration.keyOf({
			app,
			name: this.union.nameInUnion(app, name)
		})) ?? name;
	}
	rankOf({ app, name }) {
		return this.#rank.get(require_migration.keyOf(this.union.graph.standIn(app, name) ?? {
			app,
			name
		})) ?? -1;
	}
};
// src/rebase/rewrite.ts
function rewrite(union, arrangements, configPath) {
	const { trees, project, changedPaths } = union.sides;
	const renaming = new Renaming(union, arrangements);
	const placed = new Map(arrangements.flatMap((arrangement) => [...arrangement.placed]));
	const dropped = new Set(arrangements.flatMap((arrangement) => [...arrangement.dropped.keys()]));
	const own = new Set(union.own);
	const moved = new MovedNames(movedNames(union, renaming, dropped));
	const result = {
		changes: [],
		becomes: new Map(),
		created: [],
		stale: [],
		blocking: []
	};
	const mentionEdits = (path, bytes) => {
		const { edits, stale } = findMentions(path, bytes, trees.base.read(path), moved, project.apps);
		result.stale.push(...stale);
		return edits;
	};
	for (const migration of union.editable()) {
		const { app, path, file } = migration;
		const before = trees.head.read(path) ?? file.bytes;
		if (dropped.has(migration)) {
			result.changes.push({
				kind: "delete",
				path,
				before
			});
			continue;
		}
		const { name = require_load_project.fileName(migration), follows } = placed.get(migration) ?? {};
		const edits = headerEdits(migration, project.apps, (owner, old) => renaming.newName(owner, old), follows);
		if (!edits) result.blocking.push(noPlaceForParent(migration, follows ?? ""));
		const all = [...edits ?? [], ...mentionEdits(path, file.bytes)];
		const after = all.length > 0 ? file.edited(all) : file.bytes;
		const to = own.has(migration) ? require_migration.pathFor(app, name) : path;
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
			...require_migration.readHeader(require_migration.PythonFile.of(after))
		});
	}
	for (const { app, merge } of arrangements) {
		if (!merge) continue;
		const [path, after] = [require_migration.pathFor(app, merge.name), mergeMigrationSource(app.label, merge.parents)];
		result.changes.push({
			kind: "create",
			path,
			after
		});
		result.created.push(require_migration.readMigration(app, path, after));
	}
	for (const path of new Set([...changedPaths, ...configPath ? [configPath] : []])) {
		const before = trees.head.read(path);
		if (!before || project.appOf(path) || require_load_project.isMarkerFile(path)) continue;
		const edits = mentionEdits(path, before);
		if (edits.length > 0) result.changes.push({
			kind: "edit",
			path,
			before,
			after: require_migration.PythonFile.of(before).edited(edits)
		});
	}
	return result;
}
function movedNames(union, renaming, dropped) {
	const own = union.own.map((migration) => {
		const [app, from] = [migration.app, require_load_project.fileName(migration)];
		const twin = dropped.has(migration) ? union.twinOf(migration) : void 0;
		const present = twin && union.graph.file(app, twin.name);
		return {
			app,
			from,
			to: present?.name ?? renaming.newName(app, from),
			ambiguous: require_load_project.sharesName(migration),
			sameCode: Boolean(present) || !dropped.has(migration)
		};
	});
	const gone = union.orphans.map(({ app, reference: { name }, how }) => {
		return {
			app,
			from: name,
			to: renaming.newName(app, name),
			ambiguous: false,
			sameCode: how === "renamed"
		};
	});
	return require_text.uniqueBy([...own, ...gone], ({ app, from }) => require_migration.keyOf({
		app,
		name: from
	})).filter(({ from, to }) => from !== to);
}
function noPlaceForParent(migration, parent) {
	return require_text.finding("unreadable-migration", placeOf(migration), `${require_text.quoted(require_migration.fullName(migration))} must follow ${require_text.quoted(parent)}, but its \`dependencies\` is not a literal list that a parent can be added to.`, `Add ("${migration.app.label}", "${parent}") to its dependencies, then run \`oneleaf rebase\`.`);
}
// src/rebase/sketch.ts
function describeApp(union, app, conflict, outcome) {
	const view = conflict?.forkedIn ?? union.graph;
	const own = new Set((conflict?.own ?? []).filter((migration) => view.isInUse(migration)));
	const had = require_text.reachable(own, (node) => view.parentsInApp(node));
	const unseen = (graph) => graph.nodesOf(app).filter((node) => !had.has(node) && own.size > 0);
	const before = sketch(view, own, unseen(view), require_load_project.fileName);
	const moves = outcome?.arrangement ? movesOf(union, outcome.arrangement, outcome) : [];
	const first = conflict?.own.find((migration) => moves.some(({ from }) => from === require_load_project.fileName(migration)));
	const rollbackTo = (first && require_migration.readHeader(first.file).dependencies.findLast(({ label }) => label === app.label))?.name ?? "zero";
	if (!outcome?.arrangement) return {
		label: app.label,
		path: app.path,
		moves,
		rollbackTo,
		before,
		after: []
	};
	const placed = new Set([...[...own].flatMap((node) => outcome.becomes.get(node) ?? []), ...outcome.created.filter((node) => node.app === app)]);
	const after = sketch(outcome.graph, placed, unseen(outcome.graph).filter((node) => !placed.has(node)), ({ name }) => name);
	return {
		label: app.label,
		path: app.path,
		moves,
		rollbackTo,
		before,
		after
	};
}
function sketch(graph, branch, base, nameOf) {
	const sides = new Set([...base, ...branch]);
	const parentsOf = (node) => sides.has(node) ? graph.parentsInApp(node) : [];
	const order = require_load_project.postOrder(sides, parentsOf);
	const indexes = new Map(order.map((node, index) => [node, index]));
	return order.map((node) => ({
		name: nameOf(node),
		side: branch.has(node) ? "branch" : sides.has(node) ? "base" : "shared",
		parents: parentsOf(node).flatMap((parent) => indexes.get(parent) ?? [])
	}));
}
function movesOf(union, { app, placed, dropped, merge }, { becomes }) {
	const parentsOf = (migration) => (migration?.dependencies ?? []).filter(({ label }) => label === app.label).map(({ name }) => name);
	const moves = [...dropped].map(([migration, { reason }]) => ({
		from: require_load_project.fileName(migration),
		to: null,
		follows: [],
		reason
	}));
	for (const [migration, { name }] of placed) {
		const follows = parentsOf(becomes.get(migration));
		if (!(name === require_load_project.fileName(migration) && follows.join("/") === parentsOf(union.asWritten(migration)).join("/"))) moves.push({
			from: require_load_project.fileName(migration),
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
// src/rebase/plan.ts
const BY_HAND = "No rebase can mend this. Merge the base, then correct it by hand or with `manage.py makemigrations --merge`.";
function planRebase(union, options) {
	const diagnosis = diagnose(union, options.deployed, options.isWanted);
	const remedy = remedyFor(union, diagnosis, options);
	return "blocking" in remedy ? blockedPlan(union, diagnosis, remedy.blocking) : withMarkers(union, diagnosis, remedy, options);
}
function remedyFor(union, { conflicts, reasons, obstacles }, options) {
	if (obstacles.some(options.isWanted) || obstacles.length > 0 && reasons.length > 0) return { blocking: obstacles };
	if (reasons.length === 0) return {
		...unchanged(union),
		created: [],
		stale: [],
		arrangements: []
	};
	const attempts = conflicts.map((conflict) => arrange(union, conflict, options.deployed));
	const arrangements = attempts.filter((attempt) => "placed" in attempt);
	if (arrangements.length < attempts.length) return { blocking: attempts.filter((attempt) => "rule" in attempt) };
	const { blocking, ...rewritten } = rewrite(union, arrangements, options.configPath);
	const graph = reload(union, rewritten);
	const wrong = [...blocking, ...faultsOfResult(union, graph, conflicts)];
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
function blockedPlan(union, { conflicts, reasons, remarks }, blocking) {
	return {
		...unchanged(union),
		verdict: "blocked",
		blocking,
		findings: [...reasons, ...remarks],
		apps: conflicts.map((conflict) => describeApp(union, conflict.app, conflict)),
		markers: new Map()
	};
}
function withMarkers(union, diagnosis, remedy, options) {
	const { conflicts, reasons, remarks, unsound } = diagnosis;
	const { graph, becomes, created } = remedy;
	const markers = planMarkers(union.sides, graph, options.unmerged);
	const stale = markers.stale.filter((entry) => !unsound.has(entry.app));
	const needed = reasons.length > 0 || stale.some((entry) => options.isWanted(entry.finding));
	const affected = require_text.unique([
		...conflicts,
		...union.orphans.map(({ from }) => from),
		...stale
	].map(({ app }) => app));
	const describe = (app) => {
		const conflict = conflicts.find((each) => each.app === app);
		const arrangement = remedy.arrangements.find((each) => each.app === app);
		return describeApp(union, app, conflict, {
			graph,
			becomes,
			created,
			arrangement
		});
	};
	return {
		verdict: needed ? "ready" : "not-needed",
		blocking: [],
		findings: [
			...reasons,
			...stale.map((entry) => entry.finding),
			...remedy.stale,
			...remarks,
			...markers.remarks
		],
		changes: needed ? [...remedy.changes, ...markers.changes] : [],
		apps: needed ? affected.map(describe) : [],
		graph,
		becomes,
		markers: markers.merged
	};
}
function reload(union, { becomes, created }) {
	const editable = new Set(union.editable());
	const untouched = union.graph.files.filter((migration) => !editable.has(migration));
	return new require_load_project.Graph([
		...untouched,
		...becomes.values(),
		...created
	], union.graph.apps);
}
function faultsOfResult(union, result, conflicts) {
	const { sides } = union;
	const cyclicBefore = new Set(union.graph.cycles().flat().map(require_migration.keyOf));
	const partWay = require_load_project.partWayOf(result);
	const faults = [...(result.cycles().length || partWay === result ? result : partWay).cycles().filter((members) => !members.some((member) => cyclicBefore.has(require_migration.keyOf(member)))).map((members) => require_load_project.cycle(members)), ...result.missing.filter((missing) => !require_load_project.isMissingIn(sides.base, missing)).map((missing) => require_load_project.missingDependency(missing, result, sides))];
	for (const { app, own } of faults.length ? [] : conflicts) {
		const files = result.files.filter((migration) => migration.app === app);
		const sound = new Set(files.map(({ name }) => name)).size === files.length && files.every(({ unreadable }) => !unreadable);
		const oneLeaf = result.leaves(app).length === 1 && partWay.leaves(app).length <= Math.max(1, require_load_project.partWayOf(sides.base).leaves(app).length);
		if (sound && oneLeaf) continue;
		const message = `${require_text.quoted(app.label)} is still not one line of migrations.`;
		faults.push(require_text.finding("multiple-leaves", own[0] ? placeOf(own[0]) : {
			path: app.path,
			line: 1
		}, message, BY_HAND));
	}
	return faults.map((fault) => ({
		...fault,
		message: `A rebase would not mend this branch. After it: ${fault.message}`
	}));
}
// src/rules/silence.ts
const ABOUT_THE_GRAPH = new Set([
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
	const ignored = require_load_project.ignoredBy(config);
	const suppressions = new Map();
	return (finding) => {
		const { rule, path, line } = finding;
		const severity = config.rules[rule] ?? require_text.RULES[rule];
		const app = project.appOf(path);
		if (severity === "off" || app && !ABOUT_THE_GRAPH.has(rule) && ignored(`${app.label}.${require_migration.nameOfFile(path)}`)) return void 0;
		if (require_text.remember(suppressions, path, () => suppressionsIn(path, tree.read(path))).some((each) => each.rules.includes(rule) && each.firstLine <= line && line <= each.lastLine)) return void 0;
		return severity === require_text.RULES[rule] ? finding : {
			...finding,
			severity
		};
	};
}
function suppressionsIn(path, bytes) {
	if (!path.endsWith(".py") || !bytes?.includes("oneleaf")) return [];
	const file = require_migration.PythonFile.of(bytes);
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
	const namesIn = (roots) => [...require_migration.walk(roots)].filter((node) => node.kind === "name");
	if (target?.kind === "import") {
		const imported = require_migration.importsIn([target]);
		return namesIn(body).filter(({ name }) => imported.has(name));
	}
	if (target?.kind !== "call") return [];
	const definitions = [...require_migration.walk(body)].filter((node) => node.kind === "function" || node.kind === "class");
	return [...require_text.reachable([target], (node) => {
		const used = new Set(namesIn([node]).map(({ name }) => name));
		return definitions.filter(({ name }) => name !== "Migration" && used.has(name));
	})];
}
function statementsAndOperations(body) {
	const nodes = [...require_migration.walk(body)];
	const listed = nodes.flatMap((node) => {
		const lists = node.kind === "assign" ? [node.value] : node.kind === "call" ? [...node.args, ...node.keywords.map(({ value }) => value)] : [];
		const isOperation = (item) => node.kind === "assign" || item.kind === "call";
		return lists.flatMap((list) => require_migration.sequenceItems(list)?.filter(isOperation) ?? []);
	});
	return [...nodes.filter(require_migration.isStatement), ...listed].sort((a, b) => a.start - b.start || b.end - a.end);
}
// src/python/namespace.ts
const namespaces = new WeakMap();
function namespaceOf(body) {
	return require_text.remember(namespaces, body, () => {
		const names = new Map();
		const stars = [];
		for (const statement of require_migration.statementsInScope(body)) for (const [name, binding] of boundBy(statement)) if (name === "*" && binding.kind === "alias") stars.push(binding.name.replace(/(?<=\w)\.\*$|\*$/, ""));
		else require_text.append(names, name, binding);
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
			const root = require_text.folderOf(location);
			if (this.isPackage(root) && root !== "") return this.isApp(location) && !this.isApp(root);
			return this.isPackage(location) || require_text.isWithin(importer, root) && !this.isApp(root);
		});
		const packages = importable.filter((location) => this.tree.entries.has(this.fileOf(location)));
		const namespaces = importable.filter((location) => require_text.isWithin(importer, location) || this.isApp(location));
		return require_text.nearest(importer, packages.length > 0 ? packages : namespaces, (location) => location);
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
		const inner = require_text.joinPath(location, name);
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
		return !this.isPackage(location) && this.tree.entries.has(`${location}.py`) ? `${location}.py` : require_text.joinPath(location, "__init__.py");
	}
	isPackage(folder) {
		return this.tree.entries.has(require_text.joinPath(folder, "__init__.py"));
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
			if (!path.endsWith(".py") || require_text.isInstalled(path)) continue;
			require_text.append(index.byName, require_text.baseName(path).slice(0, -3), path.slice(0, -3));
			for (let folder = require_text.folderOf(path); folder && !index.folders.has(folder); folder = require_text.folderOf(folder)) {
				index.folders.add(folder);
				require_text.append(index.byName, require_text.baseName(folder), folder);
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
function mentionOf({ modules, names }) {
	const words = [...modules, ...names].flatMap(wordsOf);
	return new RegExp(names.has(ANY_NAME) || words.length > MOST_WORDS_SOUGHT ? "" : words.join("|"));
}
function importsReaching(text, { modules, names }) {
	const isLost = (name) => names.has(name) || names.has(ANY_NAME) || modules.has(name);
	const imports = [...codeOf(text).matchAll(IMPORT)].flatMap(([, , from, list]) => importedBy(from, list));
	const modulePaths = new Set(imports.flatMap(({ module }) => wordsOf(module).map(prefixAt)));
	const leadsToLoss = (parts) => parts.some((part, index) => isLost(part) && (modules.has(part) || !modulePaths.has(prefixAt(part, index, parts))));
	const roots = new Set((text.match(DOTTED_NAME) ?? []).map(wordsOf).filter(leadsToLoss).flat());
	const anywhere = require_text.once(() => wordsOf(text).some(isLost));
	return imports.filter(({ name, boundAs }) => leadsToLoss(wordsOf(name)) || (boundAs === ANY_NAME ? anywhere() : roots.has(boundAs))).map(({ name }) => name);
}
function namesChanged(before, after) {
	const hidesNames = String(before.match(EXPORT_LIST)) !== String(after.match(EXPORT_LIST));
	const kept = new Set(hidesNames ? [] : bindingsIn(after).map(({ code }) => code));
	return bindingsIn(before).flatMap(({ code, names }) => kept.has(code) ? [] : names());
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
	return require_text.remember(known, branch, () => {
		const losses = lossesOf(branch);
		if (losses.modules.size + losses.names.size === 0) return [];
		const { files, apps } = branch.result;
		const modules = new Modules(branch.trees.fork, (folder) => apps.hasPackage(folder));
		const mention = mentionOf(losses);
		return files.filter(({ file: { text }, path }) => OTHER_IMPORT.test(text) && mention.test(text) && importsReaching(text, losses).some((name) => modules.isProjects(name, path)));
	});
}
function lossesOf({ changedPaths, trees: { fork, head } }) {
	const paths = changedPaths.filter((path) => path.endsWith(".py") && fork.read(path));
	const textIn = (tree, path) => {
		const bytes = tree.read(path);
		return bytes ? require_migration.PythonFile.of(bytes).text : "";
	};
	return {
		modules: new Set(paths.filter((path) => !head.read(path)).map((path) => require_text.baseName(locationOf(path)))),
		names: new Set(paths.flatMap((path) => namesChanged(textIn(fork, path), textIn(head, path))))
	};
}
// src/rebase/sides.ts
function tellSides(baseName, project, trees, changedPaths) {
	const base = new require_load_project.Graph(project.migrationsIn(trees.base), project.apps);
	const edits = new Map();
	const own = [];
	const changed = [];
	const touched = require_text.groupBy(changedPaths.flatMap((path) => {
		const app = project.appOf(path);
		return app ? [{
			app,
			path,
			name: require_migration.nameOfFile(path)
		}] : [];
	}), require_migration.keyOf);
	for (const places of touched.values()) {
		const onBase = places[0] && base.file(places[0].app, places[0].name);
		const versionIn = (tree) => {
			const place = places.find(({ path }) => tree.entries.has(path));
			return place && project.migration(place.app, place.path, tree.read(place.path));
		};
		const [before, after] = [versionIn(trees.fork), versionIn(trees.head)];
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
		own: own.sort(require_migration.compareMigrations),
		changed
	};
}
function movedApps(apps, { fork, base, head }) {
	const moved = new Map();
	for (const namesakes of require_text.groupBy(apps, (app) => app.label).values()) {
		if (namesakes.length < 2) continue;
		for (const from of namesakes) {
			const names = [...fork.entries.keys()].filter((path) => require_text.folderOf(path) === from.path && require_migration.isMigrationFile(path)).map(require_migration.nameOfFile);
			const holds = (tree, app) => names.some((name) => tree.entries.has(require_migration.pathFor(app, name)));
			const to = namesakes.find((app) => !holds(fork, app) && [base, head].some((side) => holds(side, app) && !holds(side, from)));
			if (to) moved.set(from.path, to);
		}
	}
	return moved;
}
// src/rebase/trees.ts
function mergeTrees(fork, base, head) {
	const merge = {
		entries: new require_text.Overlay(base.entries),
		changedPaths: [],
		contested: []
	};
	for (const path of require_text.Overlay.pathsInQuestion([fork.entries, head.entries])) {
		const ours = head.entries.get(path);
		const original = fork.entries.get(path);
		const theirs = base.entries.get(path);
		if (require_text.sameEntry(ours, original) || require_text.sameEntry(ours, theirs)) continue;
		merge.changedPaths.push(path);
		if (!require_text.sameEntry(theirs, original)) merge.contested.push(path);
		merge.entries.set(path, ours);
	}
	merge.changedPaths.sort();
	return merge;
}
function uniteMergeBases(mergeBases, base, head) {
	const united = new Map();
	for (const { entries } of mergeBases) for (const path of entries.keys()) {
		const [known, entry] = [united.get(path), entries.get(path)];
		const kept = (version) => [head, base].some((side) => require_text.sameEntry(version, side.entries.get(path)));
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
	await require_load_project.loadParser();
	const mixed = stops.filter(({ path }) => {
		const text = tree.read(path)?.toString("latin1") ?? "";
		return /^<{7,} /m.test(text) && (require_load_project.isMarkerFile(path) || require_load_project.MIGRATION_CLASS.test(text));
	});
	const untangler = new Untangler(objects, fork, workTree);
	for (const stop of mixed) untangler.settleMixture(stop);
	for (const stop of stops.filter(({ ours, theirs }) => !ours && !theirs)) untangler.settleOldName(stop, mixed);
	return untangler.result();
}
async function readStops(objects, commit, { tree, unmerged, incoming }) {
	const candidates = [...unmerged].filter(([path]) => require_load_project.isMarkerFile(path) || path.endsWith(".py"));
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
		this.#forkEntries = new require_text.Overlay(fork.entries);
		this.#headEntries = new require_text.Overlay(workTree.tree.entries);
	}
	settleMixture({ path, original, ours, theirs }) {
		const onBase = this.fork.entries.get(path);
		const [oursIsBase, theirsIsBase] = [require_text.sameEntry(ours?.entry, onBase), require_text.sameEntry(theirs?.entry, onBase)];
		if (!ours || !theirs) {
			if (!original || require_load_project.isMarkerFile(path)) this.settle(path, (ours ?? theirs)?.entry);
		} else if (require_load_project.isMarkerFile(path) || !original && (oursIsBase || theirsIsBase)) {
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
	return require_text.folderOf(a) === require_text.folderOf(b) && require_load_project.withoutNumber(require_text.baseName(a)) === require_load_project.withoutNumber(require_text.baseName(b));
}
function isRenumbering(before, after, { path, tree }) {
	if (!before || !after) return false;
	const file = require_migration.PythonFile.of(after);
	const oldSites = require_migration.parseHeader(require_migration.PythonFile.of(before)).sites;
	const undone = require_migration.parseHeader(file).sites.flatMap(({ literal }, index) => {
		const old = oldSites[index]?.literal.value ?? literal.value;
		const inApp = tree?.entries.has(require_text.joinPath(require_text.folderOf(path), `${literal.value}.py`));
		return old !== literal.value && (inApp || require_load_project.withoutNumber(old) === require_load_project.withoutNumber(literal.value)) ? file.setString(literal, old) : [];
	});
	return file.edited(undone).equals(before);
}
// src/commands/compare.ts
async function compare(request) {
	const { repository, base, head, scope } = request;
	const { objects } = repository;
	const { untangled, hasBase, ...sources } = await readTrees(request);
	const { entries, changedPaths, contested } = mergeTrees(sources.fork, sources.base, sources.head);
	const trees = {
		...sources,
		merged: objects.treeOf(entries)
	};
	const everySide = Object.values(sources);
	const gitMerge = require_text.once(() => repository.merge(head.commit, base.commit));
	const headStart = changedPaths.some((path) => path.includes("migrations/")) ? [require_load_project.loadParser(), hasBase || repository.remote ? void 0 : gitMerge().catch(() => {})] : [];
	const searched = withRemovedFiles(trees, changedPaths);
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
			deployed: require_text.unique([...config.deployed, ...deployedOnBase(trees.base, scope)])
		};
	};
	const changedCode = changedPaths.filter((path) => path.endsWith(".py"));
	const [{ config, apps, settings }] = await Promise.all([require_load_project.discover(repository, objects.treeOf(searched), scope, {
		trees: everySide,
		paths: changedCode,
		configure
	}), ...headStart]);
	const project = new require_load_project.Project(apps, settings, movedApps(apps, trees));
	if (changedPaths.some((path) => project.appOf(path))) await Promise.all([objects.load(everySide, changedPaths.filter(require_text.mayBeText)), require_load_project.loadParser()]);
	const sides = await require_load_project.parsingIfNeeded(() => tellSides(base.name, project, trees, changedPaths));
	const union = new require_load_project.Union(sides, await pastOf(request, sides));
	return {
		...request,
		config,
		union,
		hasBase,
		contested,
		untangled,
		gitMerge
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
function withRemovedFiles({ fork, base, merged }, changedPaths) {
	const entries = new require_text.Overlay(merged.entries);
	const packages = [...require_text.Overlay.pathsInQuestion([fork.entries, base.entries])].filter((path) => path.endsWith("migrations/__init__.py"));
	for (const path of [...changedPaths, ...packages]) {
		const removed = entries.has(path) ? void 0 : base.entries.get(path) ?? fork.entries.get(path);
		if (removed && path.endsWith(".py")) entries.set(path, removed);
	}
	return entries;
}
function isLeftToGit(path, { fork, head }, { workTree }) {
	return fork.entries.has(path) && head.entries.has(path) && !require_load_project.isMarkerFile(path) && !workTree?.dirty.has(path);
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
		if (error instanceof require_text.UserError) return [];
		throw error;
	}
}
async function pastOf({ repository, base, head }, sides) {
	const folders = require_load_project.appsNeedingHistory(sides).map((app) => app.path);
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
// src/commands/merge-result.ts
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
function plannedContent({ union, contested }, plan) {
	const { trees, project } = union.sides;
	const changed = contentsAfter(plan.changes, trees.head);
	const editedByBoth = new Set(contested.filter((path) => trees.fork.entries.has(path)));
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
	const agreesOnceEdited = (path) => plan.changes.some((change) => change.kind === "edit" && change.path === path && comparison.union.sides.trees.base.read(path)?.equals(change.after));
	return conflicts.filter((path) => planned(path) === void 0 && !agreesOnceEdited(path));
}
// src/commands/check.ts
var check_exports = require_text.__exportAll({
	branchOf: () => branchOf,
	check: () => check
});
async function check(request, force = false) {
	const comparison = await compare(request);
	const { repository, config, union, base, head, hasBase } = comparison;
	const { project, trees } = union.sides;
	const adjust = silencer(config, project, trees.head);
	const wanted = (findings) => findings.flatMap((each) => adjust(each) ?? []);
	const options = {
		unmerged: comparison.untangled,
		configPath: config.path,
		isWanted: (each) => Boolean(adjust(each))
	};
	let plan = await require_load_project.parsingIfNeeded(() => planRebase(union, {
		...options,
		deployed: new Set()
	}));
	const deployed = plan.verdict === "not-needed" ? new Set() : await deployedPaths(comparison);
	if (deployed.size > 0) plan = planRebase(union, {
		...options,
		deployed
	});
	const conflicts = plan.verdict === "ready" && !hasBase && !head.workTree?.operation ? unresolvedConflicts(comparison, plan, await comparison.gitMerge()) : [];
	const blocking = [...plan.blocking, ...conflicts.map((path) => gitConflict(path, base.name))];
	const branch = branchOf(comparison, plan);
	const { clashes, findings } = isQuiet(branch, plan) ? { findings: [] } : await (await Promise.resolve().then(() => require("./examine.js"))).examine(branch, repository.objects, plan.verdict !== "blocked");
	const clashing = wanted(clashes?.findings ?? []);
	const rebase = blocking.length > 0 || require_text.hasErrors(clashing) && !force ? "blocked" : plan.verdict;
	const ready = rebase === "ready";
	const remaining = await require_load_project.parsingIfNeeded(() => wanted([...plan.findings, ...findings]));
	return {
		report: {
			rebase,
			findings: sorted([...blocking, ...clashing], rebase === "blocked" ? remaining.flatMap(withoutPlan(base.name)) : remaining),
			plan: ready ? plan.changes : [],
			apps: ready ? plan.apps : plan.apps.map((app) => ({
				...app,
				moves: [],
				after: []
			})),
			whySafe: ready && clashes && !require_text.hasErrors(clashes.findings) ? clashes.whySafe : "",
			notChecked: clashes?.notChecked ?? [],
			base,
			head: {
				commit: head.commit,
				hasBase
			},
			checked: {
				apps: project.apps.all.length,
				migrations: union.graph.files.length
			}
		},
		comparison,
		plan,
		branch
	};
}
function isQuiet(branch, { verdict }) {
	const { added, squashes, changed, changedPaths, config } = branch;
	return verdict === "not-needed" && added.length + squashes.length + changed.length === 0 && !changedPaths.includes(config.path ?? "") && exposedMigrations(branch).length === 0;
}
function withoutPlan(baseName) {
	return (found) => {
		if (found.rule === "stale-reference") return [];
		const help = `Resolve what blocks the rebase, then run ${rebaseCommand(baseName)}.`;
		return [found.help === rebaseHelp(baseName) ? {
			...found,
			help
		} : found];
	};
}
async function deployedPaths({ repository, config, union, base, head }) {
	const { own, trees } = union.sides;
	const paths = own.map(({ path }) => path);
	const matches = (0, import_posix.default)([...config.deployed], {
		dot: true,
		bash: true
	});
	const shared = head.branch !== "" && (matches(head.branch) || await head.isShared());
	const sameBranch = shared && repository.remote === void 0 && head.branch === await repository.branchName(base.name);
	if (shared && !sameBranch) return new Set(paths);
	if (config.deployed.length === 0) return new Set();
	const versions = await versionsAt(repository, (await repository.commitsOfRefs(matches)).filter((commit) => !sameBranch || commit !== head.commit), paths);
	return new Set(paths.filter((path) => {
		const held = versions.get(path) ?? new Set();
		return trees.base.entries.has(path) ? held.has(trees.head.entries.get(path)?.id ?? "") : held.size > 0;
	}));
}
function branchOf({ config, union }, plan) {
	const { baseName, base, changed, trees, changedPaths } = union.sides;
	const pairs = union.own.flatMap((own) => {
		const result = plan.becomes.get(own);
		return result ? [{
			written: union.asWritten(own),
			result
		}] : [];
	});
	const running = pairs.filter(({ result }) => !require_migration.isSquash(result));
	const order = new Map(running.length > 1 ? require_load_project.partWayOf(plan.graph).forwardsPlan().map((node, index) => [node, index]) : []);
	return {
		baseName,
		config,
		base,
		written: pairs.length > 0 ? union.writtenGraph() : base,
		result: plan.graph,
		added: running.sort((a, b) => (order.get(a.result) ?? 0) - (order.get(b.result) ?? 0)),
		squashes: pairs.map(({ result }) => result).filter(require_migration.isSquash),
		changed,
		trees,
		changedPaths
	};
}
function gitConflict(path, baseName) {
	return require_text.finding("git-conflict", {
		path,
		line: 1
	}, `${require_text.quoted(path)} conflicts with ${require_text.quoted(baseName)}, and only you can say how to merge it.`, `Run ${require_text.quoted(`git merge ${require_text.shellWord(baseName)}`)} and resolve this file. Then run ${rebaseCommand(baseName)} before you commit the merge.`);
}
const SEVERITY_ORDER = [
	"error",
	"warning",
	"note"
];
function sorted(causes, others) {
	const findings = [...causes, ...others];
	return require_text.uniqueBy(findings, ({ rule, path, line, message }) => JSON.stringify([
		rule,
		path,
		line,
		message
	])).sort((a, b) => SEVERITY_ORDER.indexOf(a.severity) - SEVERITY_ORDER.indexOf(b.severity) || Number(causes.includes(b)) - Number(causes.includes(a)) || require_text.compareText(a.path, b.path) || a.line - b.line);
}
Object.defineProperty(exports, "Modules", {
	enumerable: true,
	get: function() {
		return Modules;
	}
});
Object.defineProperty(exports, "check", {
	enumerable: true,
	get: function() {
		return check;
	}
});
Object.defineProperty(exports, "check_exports", {
	enumerable: true,
	get: function() {
		return check_exports;
	}
});
Object.defineProperty(exports, "contentsAfter", {
	enumerable: true,
	get: function() {
		return contentsAfter;
	}
});
Object.defineProperty(exports, "exposedMigrations", {
	enumerable: true,
	get: function() {
		return exposedMigrations;
	}
});
Object.defineProperty(exports, "locationOf", {
	enumerable: true,
	get: function() {
		return locationOf;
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
Object.defineProperty(exports, "plannedContent", {
	enumerable: true,
	get: function() {
		return plannedContent;
	}
});
Object.defineProperty(exports, "rebaseCommand", {
	enumerable: true,
	get: function() {
		return rebaseCommand;
	}
});
Object.defineProperty(exports, "silencer", {
	enumerable: true,
	get: function() {
		return silencer;
	}
});
Object.defineProperty(exports, "unresolvedConflicts", {
	enumerable: true,
	get: function() {
		return unresolvedConflicts;
	}
});
