const require_rolldown_runtime = require("./rolldown-runtime.js");
const require_package = require("./package.js");
const require_migration = require("./migration.js");
const require_globs = require("./globs.js");
const require_project = require("./project.js");
const require_faults = require("./faults.js");
const require_unreadable = require("./unreadable.js");
const require_exposed = require("./exposed.js");
const require_read_sides = require("./read-sides.js");
// src/git/history.ts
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
		if (require_package.fileMode(kind === "deleted" ? oldMode : newMode)) events.push({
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
	return require_package.quoted(`oneleaf rebase --base ${require_package.shellWord(baseName)}`);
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
	const namesake = own.find(require_faults.sharesName);
	if (namesake) {
		const message = `${require_package.quoted(sides.baseName)} already uses the name ${require_package.quoted(`${app.label}.${require_faults.fileName(namesake)}`)}, and Django knows a migration by its name alone.`;
		findings.push(require_package.finding("duplicate-number", placeOf(namesake), message, help));
	} else {
		const taken = new require_project.TakenNumbers(graph.files.filter((file) => file.app === app).map(({ name }) => name));
		for (const migration of numbered) {
			const message = misnumbered(migration, graph, taken);
			if (message) findings.push(require_package.finding("duplicate-number", placeOf(migration), message, help));
		}
	}
	for (const stray of own.filter((each) => each.path !== require_migration.pathFor(app, require_faults.fileName(each)))) {
		const message = `${require_package.quoted(sides.baseName)} moved the migrations of ${require_package.quoted(app.label)} to ${require_package.quoted(app.path)}, so Django will not find ${require_package.quoted(stray.path)}.`;
		findings.push(require_package.finding("missing-dependency", placeOf(stray), message, help));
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
	return require_package.reachable([...settled, ...fixed.filter((each) => !union.twinOf(each))], (node) => [...graph.parentsInApp(node), ...partWay.parentsInApp(node)].filter((parent) => mine.has(parent)));
}
function forkOf({ graph, partWay, sides }, app) {
	if (graph.leaves(app).length > 1) return graph;
	const leaves = partWay.leaves(app).length;
	return leaves > 1 && leaves > require_faults.partWayOf(sides.base).leaves(app).length ? partWay : void 0;
}
function multipleLeaves(union, app, forkedIn, blamed, help) {
	const leaves = forkedIn.leaves(app);
	const where = forkedIn === union.graph ? "" : " on a database that has not applied all of its squash";
	const first = blamed.find((each) => !forkedIn.parentsInApp(each).some((parent) => blamed.includes(parent))) ?? leaves[0];
	return require_package.finding("multiple-leaves", first ? placeOf(first) : {
		path: app.path,
		line: 1
	}, `${require_package.quoted(app.label)} has ${leaves.length} leaves once this branch is merged, ${require_faults.leafList(leaves)}, so \`migrate\` refuses to run${where}.`, help);
}
function numberReached(migration, graph) {
	const number = require_project.lastNumber(migration.name);
	if (number !== void 0) return number;
	return [...require_package.reachable([migration], (node) => graph.parentsInApp(node))].reduce((highest, { name }) => Math.max(highest, require_project.lastNumber(name) ?? 0), 0);
}
function misnumbered(migration, graph, taken) {
	const number = require_project.firstNumber(migration.name);
	if (number === void 0) return void 0;
	const name = require_package.quoted(require_migration.fullName(migration));
	const holder = taken.holders(number).find((other) => other !== migration.name);
	if (holder) return `The number of ${name} is taken by ${require_package.quoted(holder)}.`;
	const parent = graph.parentsInApp(migration).find((each) => numberReached(each, graph) >= number);
	return parent && `The number of ${name} is not above that of its parent, ${require_package.quoted(parent.name)}.`;
}
function orphanFinding({ from, reference, how, successors }, help) {
	const fate = {
		renamed: "was renamed to",
		squashed: "was squashed into",
		dropped: "was a merge migration that joined"
	}[how];
	return require_package.finding("missing-dependency", {
		path: from.path,
		line: require_migration.lineOf(from, "dependencies", reference)
	}, `${require_package.quoted(require_migration.fullName(from))} refers to ${require_package.quoted(`${reference.label}.${reference.name}`)}, which ${fate} ${require_faults.leafList(successors)}, so Django cannot load the graph.`, help);
}
// src/rebase/arrange.ts
function arrange(union, conflict, deployed) {
	const { graph, partWay, sides } = union;
	const { app, own, anchored } = conflict;
	const isDeployed = (migration) => deployed.has(migration.path);
	const stuck = own.find((migration) => isDeployed(migration) && require_faults.sharesName(migration) && !sameNameTwin(union, migration));
	if (stuck) return deployedNamesake(stuck, sides.baseName);
	const dropped = new Map();
	for (const migration of own) {
		const twin = isDeployed(migration) ? sameNameTwin(union, migration) : union.twinOf(migration);
		if (!twin) continue;
		const heirs = [graph.file(app, twin.name) ?? graph.standIn(app, twin.name) ?? twin, ...graph.parentsInApp(migration)];
		dropped.set(migration, {
			reason: `${require_package.quoted(sides.baseName)} has it as ${require_package.quoted(twin.name)}`,
			heirs
		});
	}
	const remaining = own.filter((migration) => !dropped.has(migration));
	const movable = new Set(remaining.filter((migration) => !anchored.has(migration)));
	const fixedLeaves = (view) => leavesWithout(view, app, (node) => movable.has(node) || dropped.has(node));
	const anchors = fixedLeaves(graph);
	const squash = remaining.find(require_migration.isSquash);
	const outrun = anchors.length > 1 || fixedLeaves(partWay).length > 1 || remaining.some((each) => anchored.has(each) && require_faults.sharesName(each));
	if (squash && outrun) return outrunSquash(squash, sides.baseName);
	const namer = new Namer(graph, app, (file) => !dropped.has(file) && !movable.has(file));
	if (anchors.length > 1 || [...movable].some(isDeployed)) {
		const reason = remaining.some(isDeployed) ? "the branch's migrations may be deployed, so they keep their names" : `the app is already forked on ${require_package.quoted(sides.baseName)}`;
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
		const name = require_project.firstNumber(migration.name) === void 0 && !require_faults.sharesName(migration) ? migration.name : namer.after(number, (next) => require_project.withNumber(require_faults.fileName(migration), next));
		placed.set(migration, {
			name,
			follows
		});
		number = require_project.firstNumber(name) ?? number;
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
	return twin?.name === require_faults.fileName(migration) ? twin : void 0;
}
function leavesWithout(graph, app, leftOut) {
	const inApp = graph.nodesOf(app).filter((node) => !leftOut(node));
	const earlier = require_package.reachable(inApp.flatMap((node) => graph.parentsInApp(node)), (node) => graph.parentsInApp(node));
	return inApp.filter((node) => !earlier.has(node));
}
function renameNamesakes(graph, app, own, mayMove, dropped) {
	const moving = require_package.reachable(own.filter(require_faults.sharesName), (node) => graph.children(node).filter(mayMove));
	const namer = new Namer(graph, app, (file) => !dropped.has(file) && !moving.has(file));
	const placed = new Map();
	let number = 0;
	for (const migration of own.filter((each) => moving.has(each))) {
		if (require_project.firstNumber(migration.name) === void 0 && !require_faults.sharesName(migration)) continue;
		const before = Math.max(number, ...graph.parentsInApp(migration).map((parent) => numberReached(parent, graph)));
		const name = namer.after(before, (next) => require_project.withNumber(require_faults.fileName(migration), next));
		placed.set(migration, { name });
		number = require_project.firstNumber(name) ?? number;
	}
	return placed;
}
function joinLeaves(union, { app, placed, dropped }, reason) {
	const { graph, partWay } = union;
	const namer = new Namer(graph, app, (file) => !dropped.has(file) && !placed.has(file));
	const succeeded = new Set([...dropped].flatMap(([twin, { heirs }]) => graph.children(twin).some((child) => child.app === app && !dropped.has(child)) ? heirs.slice(0, 1) : []));
	const leavesIn = (view) => leavesWithout(view, app, (node) => dropped.has(node)).filter((leaf) => !succeeded.has(leaf));
	const leaves = require_package.unique([...leavesIn(graph), ...leavesIn(partWay).flatMap(({ name }) => graph.standIn(app, name) ?? [])]);
	if (leaves.length < 2) return {
		app,
		placed,
		dropped
	};
	const parents = leaves.map((leaf) => placed.get(leaf)?.name ?? leaf.name).sort();
	const highest = Math.max(...leaves.filter((leaf) => !placed.has(leaf)).map((leaf) => numberReached(leaf, graph)), ...parents.map((name) => require_project.firstNumber(name) ?? 0));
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
		this.#taken = new require_project.TakenNumbers(graph.files.filter((file) => file.app === app && stays(file)).map(({ name }) => name));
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
	return require_package.finding("duplicate-number", placeOf(migration), `${require_package.quoted(`${migration.app.label}.${require_faults.fileName(migration)}`)} may be deployed and so cannot be renamed, but ${require_package.quoted(baseName)} has a different migration of that name.`, "A database records only the name, so each would skip the other's migration. Rename one of the two, and correct `django_migrations` in every database that applied it.");
}
function outrunSquash(squash, baseName) {
	return require_package.finding("multiple-leaves", {
		path: squash.path,
		line: placeOf(squash).line
	}, `${require_package.quoted(baseName)} has outrun the squash ${require_package.quoted(require_migration.fullName(squash))}. A squash stands for fixed names, so it cannot be renumbered.`, `Delete the squash and restore any originals that it removed, merge ${require_package.quoted(baseName)}, run \`oneleaf rebase\`, then squash again.`);
}
// src/rebase/diagnosis.ts
function diagnose(union, deployed, isWanted) {
	const { blocking, remarks, unsound } = require_faults.findFaults(union);
	const own = require_package.groupBy(ownInDependencyOrder(union), (migration) => migration.app);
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
		name: require_project.withoutNumber(name)
	});
	const followed = new Set(own.flatMap((each) => graph.parentsInApp(each).filter((parent) => !mine.has(parent))).map(unnumbered));
	const wasRenamed = (migration) => Number(followed.has(unnumbered(migration)));
	const starts = own.toSorted((a, b) => wasRenamed(b) - wasRenamed(a) || require_migration.compareMigrations(a, b));
	return require_unreadable.postOrder(starts, (node) => graph.parents(node).toReversed()).filter((migration) => mine.has(migration));
}
function forksOnBase({ graph, sides }, unsound) {
	return sides.project.apps.all.flatMap((app) => {
		const leaves = sides.base.leaves(app);
		const last = leaves.at(-1);
		if (!last || leaves.length < 2 || unsound.has(app) || graph.leaves(app).length < 2) return [];
		const message = `${require_package.quoted(app.label)} has ${leaves.length} leaves, ${require_faults.leafList(leaves)}, so \`migrate\` refuses to run.`;
		return [require_faults.baseConflict({
			...placeOf(last),
			message
		}, sides.baseName)];
	});
}
function beyondRepair(union, own, unsound, deployed) {
	const { graph, sides } = union;
	const forkedByEdits = require_package.unique(sides.changed.map(({ before }) => before.app)).filter((app) => !own.has(app) && !unsound.has(app) && graph.leaves(app).length > Math.max(1, sides.base.leaves(app).length)).map((app) => multipleLeaves(union, app, graph, [], "This branch's changes to merged migrations cause the fork. Undo them."));
	const deployedOrphans = union.orphans.filter(({ from, how }) => deployed.has(from.path) && how !== "squashed").map((orphan) => orphanFinding(orphan, "This migration may be deployed, so its parents must stay. Restore the parent under its old name, and add a merge migration."));
	const stranded = sides.kept.filter(({ app, name, path }) => !sides.trees.fork.entries.has(path) && path !== require_migration.pathFor(app, name)).map((migration) => require_package.finding("git-conflict", placeOf(migration), `${require_package.quoted(sides.baseName)} added ${require_package.quoted(require_migration.fullName(migration))} to a folder that this branch moves, so Django will not find it.`, `Merge ${require_package.quoted(sides.baseName)}, move the file to ${require_package.quoted(migration.app.path)}, then run \`oneleaf rebase\`.`));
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
		if (!require_project.isMarkerFile(path) || !trees.merged.read(path)) continue;
		const [fork, base, head] = [
			trees.fork,
			trees.base,
			trees.head
		].map((tree) => tree.read(path));
		const merged = mergeMarker(path, apps, fork, base, head);
		const current = merged ?? head ?? base;
		if (!current) continue;
		if (require_project.isLockfile(path) && current.includes(0)) plan.remarks.push(unreadableLockfile(path));
		const leaves = new Map();
		for (const entry of require_project.readMarker(path, current, apps)) {
			const [leaf, second] = entry.app ? result.leaves(entry.app) : [];
			if (!entry.app || !leaf || second) continue;
			const named = (bytes) => nameIn(path, bytes, apps, entry.label);
			const contested = unmerged.has(path) && named(base) !== named(head);
			if (entry.name === leaf.name && !contested) continue;
			const says = entry.name ? `names ${require_package.quoted(entry.name)}` : "does not hold one name";
			const message = `${require_package.quoted(path)} ${contested ? "has a merge conflict" : says}, but once merged the leaf of ${require_package.quoted(entry.label)} must be ${require_package.quoted(leaf.name)}.`;
			const found = require_package.finding("stale-marker", {
				path,
				line: entry.line
			}, message, rebaseHelp(baseName));
			if (touched.has(entry.app) || named(base) !== entry.name) {
				leaves.set(entry.label, leaf.name);
				plan.stale.push({
					app: entry.app,
					finding: found
				});
			} else plan.remarks.push(require_faults.baseConflict(found, baseName));
		}
		const corrected = (bytes) => require_project.rewriteMarker(path, bytes, apps, ({ label }) => leaves.get(label));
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
	const message = `${require_package.quoted(path)} is UTF-16 or binary, so it was not checked, and a rebase will not update it.`;
	return {
		...require_package.finding("stale-marker", {
			path,
			line: 1
		}, message, "Save it as UTF-8."),
		severity: "warning"
	};
}
function nameIn(path, bytes, apps, label) {
	return bytes && require_project.readMarker(path, bytes, apps).find((entry) => entry.label === label)?.name;
}
function mergeMarker(path, apps, fork, base, head) {
	const same = (a, b) => a && b ? a.equals(b) : a === b;
	if (same(head, fork)) return base;
	if (same(base, fork) || same(base, head)) return head;
	if (!base || !head) return void 0;
	if (!require_project.isLockfile(path)) return head;
	const entries = (bytes) => bytes ? require_project.readMarker(path, bytes, apps) : [];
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
	for (const label of require_package.unique([...entries(base), ...entries(head)].map((entry) => entry.label))) {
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
	return require_project.rewriteMarker(path, framed, apps, ({ label }) => nameFor(label));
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
		this.#byDigits = require_package.groupBy(moved, ({ from }) => /^\d*/.exec(from)?.[0] ?? "");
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
	const app = require_package.nearest(path, apps.all.filter((each) => each.label === require_migration.stringValue(label)), (each) => each.path);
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
	const app = require_package.nearest(path, holders, (each) => each.path);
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
	const packages = require_migration.dottedName(anchor) === "__package__" ? require_package.folderOf(path).split("/") : require_migration.stringValue(anchor)?.split(".");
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
	return require_package.finding("stale-reference", {
		path,
		line
	}, `This mentions ${require_package.quoted(from)}, which the rebase replaces by ${require_package.quoted(to)} in ${require_package.quoted(app.label)}.`, `If it means that migration, change it to ${require_package.quoted(to)}. Only (label, name) pairs and module paths in Python code are rewritten.`);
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
		const { name = require_faults.fileName(migration), follows } = placed.get(migration) ?? {};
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
		if (!before || project.appOf(path) || require_project.isMarkerFile(path)) continue;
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
		const [app, from] = [migration.app, require_faults.fileName(migration)];
		const twin = dropped.has(migration) ? union.twinOf(migration) : void 0;
		const present = twin && union.graph.file(app, twin.name);
		return {
			app,
			from,
			to: present?.name ?? renaming.newName(app, from),
			ambiguous: require_faults.sharesName(migration),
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
	return require_package.uniqueBy([...own, ...gone], ({ app, from }) => require_migration.keyOf({
		app,
		name: from
	})).filter(({ from, to }) => from !== to);
}
function noPlaceForParent(migration, parent) {
	return require_package.finding("unreadable-migration", placeOf(migration), `${require_package.quoted(require_migration.fullName(migration))} must follow ${require_package.quoted(parent)}, but its \`dependencies\` is not a literal list that a parent can be added to.`, `Add ("${migration.app.label}", "${parent}") to its dependencies, then run \`oneleaf rebase\`.`);
}
// src/rebase/sketch.ts
function describeApp(union, app, conflict, outcome) {
	const view = conflict?.forkedIn ?? union.graph;
	const own = new Set((conflict?.own ?? []).filter((migration) => view.isInUse(migration)));
	const had = require_package.reachable(own, (node) => view.parentsInApp(node));
	const unseen = (graph) => graph.nodesOf(app).filter((node) => !had.has(node) && own.size > 0);
	const before = sketch(view, own, unseen(view), require_faults.fileName);
	const moves = outcome?.arrangement ? movesOf(union, outcome.arrangement, outcome) : [];
	const first = conflict?.own.find((migration) => moves.some(({ from }) => from === require_faults.fileName(migration)));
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
	const order = require_unreadable.postOrder(sides, parentsOf);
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
		from: require_faults.fileName(migration),
		to: null,
		follows: [],
		reason
	}));
	for (const [migration, { name }] of placed) {
		const follows = parentsOf(becomes.get(migration));
		if (!(name === require_faults.fileName(migration) && follows.join("/") === parentsOf(union.asWritten(migration)).join("/"))) moves.push({
			from: require_faults.fileName(migration),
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
	const affected = require_package.unique([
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
	return new require_unreadable.Graph([
		...untouched,
		...becomes.values(),
		...created
	], union.graph.apps);
}
function faultsOfResult(union, result, conflicts) {
	const { sides } = union;
	const cyclicBefore = new Set(union.graph.cycles().flat().map(require_migration.keyOf));
	const partWay = require_faults.partWayOf(result);
	const faults = [...(result.cycles().length || partWay === result ? result : partWay).cycles().filter((members) => !members.some((member) => cyclicBefore.has(require_migration.keyOf(member)))).map((members) => require_faults.cycle(members)), ...result.missing.filter((missing) => !require_faults.isMissingIn(sides.base, missing)).map((missing) => require_faults.missingDependency(missing, result, sides))];
	for (const { app, own } of faults.length ? [] : conflicts) {
		const files = result.files.filter((migration) => migration.app === app);
		const sound = new Set(files.map(({ name }) => name)).size === files.length && files.every(({ unreadable }) => !unreadable);
		const oneLeaf = result.leaves(app).length === 1 && partWay.leaves(app).length <= Math.max(1, require_faults.partWayOf(sides.base).leaves(app).length);
		if (sound && oneLeaf) continue;
		const message = `${require_package.quoted(app.label)} is still not one line of migrations.`;
		faults.push(require_package.finding("multiple-leaves", own[0] ? placeOf(own[0]) : {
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
	const ignored = require_globs.ignoredBy(config);
	const suppressions = new Map();
	return (finding) => {
		const { rule, path, line } = finding;
		const severity = config.rules[rule] ?? require_package.RULES[rule];
		const app = project.appOf(path);
		if (severity === "off" || app && !ABOUT_THE_GRAPH.has(rule) && ignored(`${app.label}.${require_migration.nameOfFile(path)}`)) return void 0;
		if (require_package.remember(suppressions, path, () => suppressionsIn(path, tree.read(path))).some((each) => each.rules.includes(rule) && each.firstLine <= line && line <= each.lastLine)) return void 0;
		return severity === require_package.RULES[rule] ? finding : {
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
	return [...require_package.reachable([target], (node) => {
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
// src/rebase/sides.ts
function tellSides(baseName, project, trees, changedPaths) {
	const base = new require_unreadable.Graph(project.migrationsIn(trees.base), project.apps);
	const edits = new Map();
	const own = [];
	const changed = [];
	const touched = require_package.groupBy(changedPaths.flatMap((path) => {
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
	for (const namesakes of require_package.groupBy(apps, (app) => app.label).values()) {
		if (namesakes.length < 2) continue;
		for (const from of namesakes) {
			const names = [...fork.entries.keys()].filter((path) => require_package.folderOf(path) === from.path && require_migration.isMigrationFile(path)).map(require_migration.nameOfFile);
			const holds = (tree, app) => names.some((name) => tree.entries.has(require_migration.pathFor(app, name)));
			const to = namesakes.find((app) => !holds(fork, app) && [base, head].some((side) => holds(side, app) && !holds(side, from)));
			if (to) moved.set(from.path, to);
		}
	}
	return moved;
}
// src/commands/compare.ts
async function compare(reading) {
	const { repository, base, trees, changedPaths, hasBase } = reading;
	const headStart = changedPaths.some(require_project.isInUsualFolder) ? [require_project.loadParser(), hasBase || repository.remote ? void 0 : reading.gitMerge().catch(() => {})] : [];
	const [{ config, apps, settings }] = await Promise.all([reading.findApps(), ...headStart]);
	const project = new require_project.Project(apps, settings, movedApps(apps, trees));
	if (changedPaths.some((path) => project.appOf(path))) {
		const texts = changedPaths.filter(require_package.mayBeText);
		await Promise.all([repository.objects.load([
			trees.fork,
			trees.base,
			trees.head
		], texts), require_project.loadParser()]);
	}
	const sides = await require_project.parsingIfNeeded(() => tellSides(base.name, project, trees, changedPaths));
	return {
		...reading,
		config,
		union: new require_faults.Union(sides, await pastOf(reading, sides))
	};
}
async function pastOf({ repository, base, head }, sides) {
	const folders = require_faults.appsNeedingHistory(sides).map((app) => app.path);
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
var check_exports = require_rolldown_runtime.__exportAll({ checkReading: () => checkReading });
async function check(request, force = false) {
	return checkReading(await require_read_sides.readSides(request), force);
}
async function checkReading(reading, force = false) {
	const comparison = await compare(reading);
	const { repository, config, union, base, head, hasBase } = comparison;
	const { project, trees } = union.sides;
	const adjust = silencer(config, project, trees.head);
	const wanted = (findings) => findings.flatMap((each) => adjust(each) ?? []);
	const options = {
		unmerged: comparison.untangled,
		configPath: config.path,
		isWanted: (each) => Boolean(adjust(each))
	};
	let plan = await require_project.parsingIfNeeded(() => planRebase(union, {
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
	const rebase = blocking.length > 0 || require_package.hasErrors(clashing) && !force ? "blocked" : plan.verdict;
	const ready = rebase === "ready";
	const remaining = await require_project.parsingIfNeeded(() => wanted([...plan.findings, ...findings]));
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
			whySafe: ready && clashes && !require_package.hasErrors(clashes.findings) ? clashes.whySafe : "",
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
	return verdict === "not-needed" && added.length + squashes.length + changed.length === 0 && !changedPaths.includes(config.path ?? "") && require_exposed.exposedMigrations(branch).length === 0;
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
	const matches = require_globs.deployedBy(config);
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
	const order = new Map(running.length > 1 ? require_faults.partWayOf(plan.graph).forwardsPlan().map((node, index) => [node, index]) : []);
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
	return require_package.finding("git-conflict", {
		path,
		line: 1
	}, `${require_package.quoted(path)} conflicts with ${require_package.quoted(baseName)}, and only you can say how to merge it.`, `Run ${require_package.quoted(`git merge ${require_package.shellWord(baseName)}`)} and resolve this file. Then run ${rebaseCommand(baseName)} before you commit the merge.`);
}
const SEVERITY_ORDER = [
	"error",
	"warning",
	"note"
];
function sorted(causes, others) {
	const findings = [...causes, ...others];
	return require_package.uniqueBy(findings, ({ rule, path, line, message }) => JSON.stringify([
		rule,
		path,
		line,
		message
	])).sort((a, b) => SEVERITY_ORDER.indexOf(a.severity) - SEVERITY_ORDER.indexOf(b.severity) || Number(causes.includes(b)) - Number(causes.includes(a)) || require_package.compareText(a.path, b.path) || a.line - b.line);
}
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
