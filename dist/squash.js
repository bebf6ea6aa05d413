let node_fs = require("node:fs");
const require_unreadable = require("./unreadable.js");
const require_migration = require("./migration.js");
const require_package = require("./package.js");
const require_run = require("./run.js");
const require_project = require("./project.js");
const require_faults = require("./faults.js");
const require_apply_changes = require("./apply-changes.js");
const require_graph = require("./graph.js");
const require_load_project = require("./load-project.js");
// src/squash/markers.ts
function markerChanges(tree, result, touched) {
	return [...tree.entries.keys()].filter(require_project.isMarkerFile).flatMap((path) => {
		const before = tree.read(path);
		const after = before && require_project.rewriteMarker(path, before, result.apps, ({ app }) => app && touched.has(app) ? result.leaves(app)[0]?.name : void 0);
		return before && after && !after.equals(before) ? [{
			kind: "edit",
			path,
			before,
			after
		}] : [];
	});
}
// src/squash/cut.ts
const WIDEST_BEAM = 256;
const EFFORT = 2e6;
function cut(nodes) {
	const lines = linesOf(nodes);
	const width = Math.max(1, Math.min(WIDEST_BEAM, Math.floor(EFFORT / (nodes.length * lines.length))));
	const size = ({ done }) => done.reduce((sum, each) => sum + each, 0);
	const start = {
		done: lines.map(() => 0),
		reach: lines.map(() => 0),
		last: void 0
	};
	takeWholeStretches(lines, start);
	let beam = [start];
	while (beam[0] && size(beam[0]) < nodes.length) {
		const next = beam.flatMap((progress) => withOneMoreCut(lines, progress));
		beam = [...new Map(next.map((progress) => [progress.done.join(), progress])).values()].sort((a, b) => size(b) - size(a)).slice(0, width);
	}
	const runs = [];
	for (let run = beam[0]?.last; run; run = run.previous) runs.push(lines[run.line]?.slice(run.start, run.end).map(({ node }) => node) ?? []);
	return runs.reverse();
}
function linesOf(nodes) {
	const members = [...require_package.groupBy(nodes.entries(), ([, { label }]) => label).values()];
	const places = new Map(members.flatMap((inApp, line) => inApp.map(([node], index) => [node, {
		line,
		count: index + 1
	}])));
	return members.map((inApp, line) => {
		let stretch = {
			end: 0,
			needs: new Map()
		};
		return inApp.map(([node, { parents, kind }], index) => {
			if (kind === void 0 || kind !== inApp[index - 1]?.[1].kind) stretch = {
				end: 0,
				needs: new Map()
			};
			stretch.end = index + 1;
			const needs = new Map();
			for (const place of parents.map((parent) => places.get(parent))) {
				if (!place || place.line === line) continue;
				for (const each of [needs, stretch.needs]) each.set(place.line, Math.max(place.count, each.get(place.line) ?? 0));
			}
			return {
				node,
				needs,
				stretch
			};
		});
	});
}
function unmet(needs, { done }) {
	const lines = [];
	for (const [line, count] of needs) if ((done[line] ?? 0) < count) lines.push(line);
	return lines;
}
function takeWholeStretches(lines, progress) {
	const { done, reach } = progress;
	for (let moved = true; moved;) {
		moved = false;
		for (const [index, line] of lines.entries()) {
			const end = line[done[index] ?? 0]?.stretch.end;
			if (end === void 0) continue;
			let reached = reach[index] ?? 0;
			for (let next = line[reached]; next && reached < end && unmet(next.needs, progress).length === 0;) next = line[++reached];
			reach[index] = reached;
			if (reached < end) continue;
			takeRun(progress, index);
			moved = true;
		}
	}
}
function takeRun(progress, line) {
	const [start = 0, end = 0] = [progress.done[line], progress.reach[line]];
	progress.last = {
		line,
		start,
		end,
		previous: progress.last
	};
	progress.done[line] = end;
}
function withOneMoreCut(lines, progress) {
	return deadlocked(lines, progress).filter((line) => progress.reach[line] !== progress.done[line]).map((line) => {
		const next = {
			done: [...progress.done],
			reach: [...progress.reach],
			last: progress.last
		};
		takeRun(next, line);
		takeWholeStretches(lines, next);
		return next;
	});
}
function deadlocked(lines, progress) {
	const awaited = new Map();
	const waiting = new Map();
	for (const [index, line] of lines.entries()) {
		const stretch = line[progress.done[index] ?? 0]?.stretch;
		if (stretch) for (const other of require_package.remember(awaited, index, () => unmet(stretch.needs, progress))) require_package.append(waiting, other, index);
	}
	const inside = require_unreadable.postOrder(awaited.keys(), (line) => waiting.get(line) ?? []).slice(-1);
	return [...require_package.reachable(inside, (line) => awaited.get(line) ?? [])];
}
// src/squash/names.ts
const LONGEST_NAME = 100;
function squashName(run, firstRoot, taken) {
	const digits = (number) => String(number).padStart(4, "0");
	const highest = run.reduce((most, name) => Math.max(most, require_project.lastNumber(name) ?? 0), 0);
	const words = (run.at(-1) ?? "").replace(/^.*_squashed_\d+|^\d+/, "").replace(/^(?=[^_])/, "_");
	const ending = `_squashed_${digits(highest)}${words}`;
	const usual = digits(require_project.firstNumber(run[0] ?? "") ?? highest) + ending;
	const stem = usual > firstRoot ? usual.slice(0, LONGEST_NAME) : firstRoot + ending;
	let name = stem;
	for (let attempt = 2; taken.has(name.toLowerCase()); attempt++) name = `${stem}_${attempt}`;
	return name;
}
// src/squash/plan.ts
function surveyFromFiles(graph) {
	const order = graph.forwardsPlan();
	const positions = new Map(order.map((migration, position) => [migration, position]));
	return order.map((migration) => ({
		label: migration.app.path,
		name: migration.name,
		path: migration.path,
		parents: graph.parents(migration).flatMap((parent) => positions.get(parent) ?? []),
		possibleParents: [],
		kind: String(/^\s+atomic\s*=\s*False/m.test(migration.file.text)),
		obstacle: null
	}));
}
function cautious(survey) {
	return survey.map((each) => ({
		...each,
		parents: [...each.parents, ...each.possibleParents]
	}));
}
function planSquash(graph, survey, selection) {
	const inChosenApps = new Map(selection.apps.flatMap((app) => graph.nodesOf(app)).map((each) => [each.path, each]));
	const files = survey.map(({ path }) => inChosenApps.get(path ?? ""));
	const installed = new Set(files.map((file) => file?.app));
	const leftOut = selection.apps.filter((app) => !installed.has(app)).map((app) => ({
		name: app.path,
		why: "is not where these settings load any app's migrations from"
	}));
	const groups = cut(endedAtRunBefore(survey.map(({ label, parents, kind, obstacle }, position) => {
		const file = files[position];
		if (!file || !selection.isOldEnough(file)) return {
			label,
			parents,
			kind: void 0
		};
		const why = require_migration.isSquash(file) ? "is a squash, which can be squashed again once it is retired" : obstacle;
		if (why) leftOut.push({
			name: require_migration.fullName(file),
			why
		});
		return {
			label,
			parents,
			kind: why ? void 0 : kind
		};
	}), files));
	const followers = followersOfLatest(graph);
	const taken = new Map();
	const runs = groups.flatMap((group) => {
		const replaces = group.flatMap((position) => files[position] ?? []);
		const app = replaces[1]?.app;
		if (!app) return [];
		const follower = followers.get(app);
		if (follower && !graph.leaves(app).some((leaf) => replaces.includes(leaf))) {
			const why = `would be taken for the \`__latest__\` that ${require_package.quoted(require_migration.fullName(follower))} depends on`;
			leftOut.push({
				name: `${app.label}.${replaces[0]?.name} to ${replaces.at(-1)?.name}`,
				why
			});
			return [];
		}
		const names = require_package.remember(taken, app, () => namesEverUsed(graph, app));
		const name = squashName(replaces.map((each) => each.name), firstRoot(graph, app), names);
		names.add(name.toLowerCase());
		return [{
			app,
			name,
			replaces
		}];
	});
	const before = files.filter(Boolean).length;
	return {
		runs: runs.toSorted((a, b) => require_package.compareText(a.app.label, b.app.label)),
		order: groups.flat().flatMap((position) => survey[position] ?? []),
		leftOut,
		counts: {
			before,
			after: runs.reduce((left, run) => left - run.replaces.length + 1, before)
		}
	};
}
function endedAtRunBefore(nodes, files) {
	const lines = new Map();
	return nodes.map((node, position) => {
		const line = require_package.remember(lines, node.label, () => ({
			leaves: new Set(),
			ended: 0
		}));
		for (const parent of node.parents) line.leaves.delete(parent);
		line.leaves.add(position);
		const { runBefore = [], gaps = [] } = files[position] ?? {};
		const ends = runBefore.length > 0 || gaps.some(({ list }) => list === "runBefore");
		const kind = node.kind === void 0 || ends && line.leaves.size > 1 ? void 0 : `${line.ended} ${node.kind}`;
		if (ends) line.ended++;
		return {
			...node,
			kind
		};
	});
}
function followersOfLatest({ files, apps }) {
	return new Map(files.flatMap((file) => [...file.dependencies, ...file.runBefore].filter(({ name }) => name === "__latest__").map(({ label }) => [apps.resolve(label, file.app), file])));
}
function namesEverUsed({ files }, app) {
	const named = files.filter((file) => file.app === app).flatMap((file) => [file, ...file.replaces]);
	return new Set(named.map(({ name }) => name.toLowerCase()));
}
function firstRoot({ files }, app) {
	const isRoot = ({ dependencies }) => dependencies.every(({ label, name }) => label !== app.label || name === "__first__");
	return files.filter((file) => file.app === app && isRoot(file)).map(({ name }) => name).sort()[0] ?? "";
}
// src/squash/refusal.ts
function faultsOf(graph, apps) {
	const chosen = new Set(apps);
	const forks = apps.filter((app) => graph.leaves(app).length > 1).map((app) => ({
		message: `${require_package.quoted(app.label)} has more than one leaf: ${require_faults.leafList(graph.leaves(app))}.`,
		help: "Run `oneleaf rebase` or `python manage.py makemigrations --merge` first."
	}));
	return [
		graph.files.flatMap(({ app, path, unreadable }) => unreadable && chosen.has(app) ? {
			message: `${require_package.quoted(path)} ${unreadable.cause}.`,
			help: "Make it a valid Python migration first."
		} : []),
		[...graph.missing.filter(({ from, app }) => chosen.has(from.app) || chosen.has(app)).map((each) => require_faults.missingDependency(each, graph)), ...graph.cycles().map((members) => require_faults.cycle(members))],
		forks
	].find((faults) => faults.length > 0) ?? [];
}
// src/squash/result.ts
function refusalFor(failure, fromState) {
	const { details } = failure;
	switch (failure.kind) {
		case "unwritable": return {
			message: "Django could not work out the operations of a squash.",
			details,
			help: "Check that `python manage.py makemigrations --check` works, or name fewer apps."
		};
		case "broken": return {
			message: "The existing migrations fail on an empty database, so there is nothing to compare a squash with.",
			details,
			help: "Mend them first. `oneleaf verify` shows the failing operation."
		};
		case "different": return {
			message: `The old and the new history differ ${failure.start}.`,
			details,
			help: wayOut(failure.dropped, fromState)
		};
	}
}
function wayOut(dropped, fromState) {
	const otherwise = "Leave the app out, or stop short of the migration with `--until`.";
	if (dropped.length === 0) return `Look for a data migration that relies on an order that it does not declare, or that uses a second connection. ${otherwise}`;
	return [fromState ? "If one of these dropped operations is needed, squash without `--from-state`." : "If one of these elided operations is needed, remove its `elidable=True`.", ...dropped.map(({ migration, operation }) => `    ${migration}: ${operation}`)].join("\n");
}
// src/squash/list-edits.ts
function repointed(file, heirOf) {
	const sites = require_migration.parseHeader(file).sites.filter(({ list }) => list !== "replaces");
	const holders = new Map();
	for (const node of require_migration.walk(file.module.body)) for (const item of require_migration.sequenceItems(node) ?? []) holders.set(item, node);
	const keyOf = (list, { label, name }) => `${list} ${label} ${name}`;
	const said = new Set(sites.filter(({ reference }) => !reference.conditional).map(({ list, reference }) => keyOf(list, reference)));
	return sites.flatMap(({ list, reference, literal }) => {
		const heir = heirOf(reference);
		if (!heir) return [];
		const pair = holders.get(literal);
		const removal = pair && said.has(keyOf(list, heir)) && itemRemoval(file, pair, holders.get(pair));
		if (removal) return [removal];
		if (!reference.conditional) said.add(keyOf(list, heir));
		const label = require_migration.sequenceItems(pair)?.[0];
		return [...heir.label !== reference.label && label?.kind === "string" ? file.setString(label, heir.label) : [], ...file.setString(literal, heir.name)];
	});
}
function itemRemoval(file, item, list) {
	const after = /^[ \t]*(?:,[ \t]*|(?=\s*\]))/.exec(file.text.slice(item.end))?.[0];
	if (list?.kind !== "list" || after === void 0) return void 0;
	return removal(file, item.start, item.end + after.length);
}
function withoutReplaces(file) {
	const body = require_migration.migrationClass(file)?.body ?? [];
	const statement = body.find((each) => require_migration.assigns(each, "replaces"));
	const isNamed = (node) => (node.kind === "name" || node.kind === "attribute") && node.name === "replaces";
	if (!statement || body.length === 1 || [...require_migration.walk(body)].filter(isNamed).length > 1) return void 0;
	const comment = /^[ \t]*(?:#[^\r\n]*)?(?=\r?\n|$)/.exec(file.text.slice(statement.end))?.[0];
	if (comment === void 0) return void 0;
	const edit = removal(file, statement.start, statement.end + comment.length);
	if (file.text[edit.start - 1] !== "\n") return void 0;
	const blank = /(?:\n[ \t]*|:)\r?\n$/.test(file.text.slice(0, edit.start)) && /^[ \t]*\r?\n/.exec(file.text.slice(edit.end))?.[0] || "";
	return {
		...edit,
		end: edit.end + blank.length
	};
}
function removal({ text }, start, end) {
	const lineStart = text.lastIndexOf("\n", start) + 1;
	const lineEnd = /^(?:\r?\n|$)/.exec(text.slice(end))?.[0];
	return lineEnd !== void 0 && text.slice(lineStart, start).trim() === "" ? {
		start: lineStart,
		end: end + lineEnd.length,
		text: ""
	} : {
		start,
		end,
		text: ""
	};
}
// src/squash/mentions.ts
function mentionsOf(deleted, tree, result) {
	const byName = require_package.groupBy(deleted, ({ name }) => name);
	const gone = new Set(deleted.map(({ path }) => path));
	const remaining = new Map(result.files.map((migration) => [migration.path, migration]));
	const folders = new Set(result.apps.all.map(({ path }) => path));
	return [...tree.entries.keys()].flatMap((path) => {
		const bytes = path.endsWith(".py") && !gone.has(path) && (remaining.get(path)?.file.bytes ?? tree.read(path));
		if (!bytes || !(bytes.toString().match(/[\w\u0080-\uffff-]+/g) ?? []).some((word) => byName.has(word))) return [];
		const computed = remaining.get(path)?.gaps ?? [];
		return [...require_migration.walk(require_migration.PythonFile.of(bytes).module.body)].flatMap((node) => {
			const at = (migrations = [], breaks = true) => migrations.map((migration) => ({
				path,
				line: node.line,
				migration,
				breaks
			}));
			const [label, name = ""] = require_migration.sequenceItems(node)?.map(require_migration.stringValue) ?? [];
			const paired = byName.get(name)?.filter(({ app }) => app.label === label);
			const bare = node.kind === "string" ? byName.get(node.value) : [];
			const imported = modulePathsIn(node).flatMap((dotted) => importedBy(dotted, path, byName));
			return [
				...at(paired, computed.length > 0),
				...at(bare?.filter(({ app }) => computed.some((gap) => gap.label === app.label))),
				...at(imported, folders.has(require_package.folderOf(path)))
			];
		});
	});
}
function modulePathsIn(node) {
	if (node.kind === "string") return [node.value];
	if (node.kind === "fstring") return node.parts.filter((part) => typeof part === "string");
	if (node.kind !== "import") return [];
	return node.names.map(({ name }) => require_migration.importedName(node.from, name));
}
function importedBy(dotted, from, byName) {
	const parts = /\s/.test(dotted) ? [] : dotted.split(".");
	return parts.flatMap((part, index) => {
		const folder = parts.slice(0, index).filter(Boolean).join("/");
		return (index > 0 ? byName.get(part) ?? [] : []).filter(({ app }) => folder ? `/${app.path}`.endsWith(`/${folder}`) : app.path === require_package.folderOf(from));
	});
}
// src/squash/retire.ts
function planRetirement(tree, graph, selection) {
	const candidates = selection.apps.flatMap((app) => graph.nodesOf(app)).filter((migration) => require_migration.isSquash(migration) && selection.isOldEnough(migration));
	const settings = [...tree.entries.keys()].filter(require_project.isSettingsFile).map((path) => tree.read(path)?.toString());
	const inSettings = new Set(settings.join().match(/\w+(?=["']|\.apps\b)/g));
	const leftOut = candidates.flatMap((squash) => {
		const why = whyNotRetired(squash, graph, inSettings);
		return why ? [{
			squash,
			name: require_migration.fullName(squash),
			why
		}] : [];
	});
	const squashes = candidates.filter((squash) => !leftOut.some((each) => each.squash === squash));
	const retiring = new Set(squashes);
	const heirOf = heirsAmong(retiring, graph);
	const deleted = graph.files.filter(({ app, name }) => heirOf(app, {
		label: app.label,
		name
	}));
	const gone = new Set(deleted);
	const changes = deleted.map(({ path, file }) => ({
		kind: "delete",
		path,
		before: file.bytes
	}));
	const remaining = graph.files.filter((migration) => !gone.has(migration)).map((migration) => {
		const after = rewritten(migration, retiring.has(migration), (reference) => heirOf(migration.app, reference));
		if (!after) return migration;
		changes.push({
			kind: "edit",
			path: migration.path,
			before: migration.file.bytes,
			after
		});
		return require_migration.readMigration(migration.app, migration.path, after);
	});
	const result = new require_unreadable.Graph(remaining, graph.apps);
	changes.push(...markerChanges(tree, result, new Set(squashes.map(({ app }) => app))));
	const mentions = mentionsOf(deleted, tree, result);
	return {
		squashes,
		changes,
		leftOut,
		mentions,
		refusals: [
			...faultsOf(result, selection.apps),
			...lostOrder(graph, result),
			...mentions.filter(({ breaks }) => breaks).map(brokenMention)
		]
	};
}
function whyNotRetired(squash, { apps }, inSettings) {
	const { app, replaces, gaps, file } = squash;
	if (gaps.some(({ list }) => list === "replaces") || replaces.some(({ conditional }) => conditional) || !withoutReplaces(file)) return "has a `replaces` that is not one plain list, so retire it by hand";
	const installed = replaces.find(({ label }) => !apps.resolve(label, app) && inSettings.has(label));
	return installed && `replaces migrations of ${require_package.quoted(installed.label)}, which would run again if that app is installed`;
}
function heirsAmong(retiring, graph) {
	const byOldName = new Map([...retiring].flatMap((squash) => squash.replaces.map(({ label, name }) => [`${label}.${name}`, squash])));
	return (from, { label, name }) => {
		const app = graph.apps.resolve(label, from);
		if (!app) return byOldName.get(`${label}.${name}`);
		const heir = graph.standIn(app, name);
		return heir && retiring.has(heir) && heir !== graph.file(app, name) ? heir : void 0;
	};
}
function rewritten({ file, dependencies, runBefore }, isRetiring, heirOf) {
	if (!isRetiring && ![...dependencies, ...runBefore].some(heirOf)) return void 0;
	const edits = repointed(file, (reference) => {
		const heir = heirOf(reference);
		return heir && {
			label: heir.app.label,
			name: heir.name
		};
	});
	const removal = isRetiring && withoutReplaces(file);
	return file.edited(removal ? [...edits, removal] : edits);
}
function lostOrder(before, after) {
	return before.nodes.flatMap((child) => {
		const now = after.file(child.app, child.name);
		const direct = new Set(now && after.parents(now).map(({ path }) => path));
		const suspects = before.parents(child).filter(({ path }) => !direct.has(path));
		if (!now || suspects.length === 0) return [];
		const ancestors = new Set([...after.ancestors([now])].map(({ path }) => path));
		return suspects.filter(({ path }) => !ancestors.has(path)).map((parent) => ({
			message: `${require_package.quoted(require_migration.fullName(child))} runs after ${require_package.quoted(require_migration.fullName(parent))} only because of a file that retiring deletes.`,
			help: `Add ("${parent.app.label}", "${parent.name}") to the dependencies of ${require_package.quoted(child.path)}, then retire again.`
		}));
	});
}
function brokenMention({ path, line, migration }) {
	return {
		message: `${require_package.quoted(`${path}:${line}`)} needs ${require_package.quoted(require_migration.fullName(migration))}, which retiring deletes.`,
		help: "Copy what it imports into that file, or write its dependency as a literal pair. Then retire again."
	};
}
// src/commands/squash.ts
const TIMEOUT_SECONDS = 1800;
async function squash(checkout, labels, options, onProgress) {
	const { repository, gitFolder, folder } = checkout;
	const root = require_package.requireWorkTree(checkout, "Run `oneleaf squash` in a clone that has the branch checked out.");
	const { tree } = await require_package.readWorkTree(repository, root, gitFolder);
	const { project } = await require_load_project.loadProject(repository, tree, {
		folder,
		confined: false
	});
	const graph = new require_unreadable.Graph(project.migrationsIn(tree), project.apps);
	const until = options.until === void 0 ? tree : await repository.objects.tree((await repository.resolve(options.until)).commit);
	const selection = {
		apps: labels.length > 0 ? [...new Set(labels.flatMap((label) => require_graph.appsCalled(label, graph)))] : project.apps.all,
		isOldEnough: ({ path }) => until.entries.has(path)
	};
	const refusals = faultsOf(graph, selection.apps);
	if (refusals.length > 0) return {
		kind: "refused",
		refusals
	};
	const job = {
		...options,
		checkout,
		root,
		tree,
		graph,
		selection,
		onProgress
	};
	return options.retire ? retire(job) : options.dryRun ? preview(job) : squashRuns(job);
}
async function retire({ checkout, root, tree, graph, selection, dryRun = false }) {
	const code = [...tree.entries.keys()].filter((path) => path.endsWith(".py") && !require_package.isInstalled(path));
	await checkout.repository.objects.load([tree], code);
	const retirement = planRetirement(tree, graph, selection);
	if (retirement.refusals.length > 0) return {
		kind: "refused",
		refusals: retirement.refusals
	};
	if (!dryRun) require_apply_changes.applyChanges(root, retirement.changes);
	return {
		kind: "retired",
		retirement,
		dryRun
	};
}
async function preview(job) {
	const { graph, selection, python } = job;
	try {
		return {
			kind: "planned",
			plan: planSquash(graph, await survey(job, runtimeFor(job)), selection)
		};
	} catch (error) {
		if (!(error instanceof require_package.UserError) || python !== void 0) throw error;
		return {
			kind: "planned",
			plan: planSquash(graph, surveyFromFiles(graph), selection),
			withoutDjango: error.message
		};
	}
}
async function squashRuns(job) {
	const { graph, selection, fromState = false } = job;
	const runtime = runtimeFor(job);
	const surveyed = await survey(job, runtime);
	const fewest = planSquash(graph, surveyed, selection);
	if (fewest.runs.length === 0) return {
		kind: "planned",
		plan: fewest
	};
	const made = await make(job, runtime, fewest);
	if (!("failure" in made)) return write(job, fewest, made);
	const safer = planSquash(graph, cautious(surveyed), selection);
	const namesOf = ({ runs }) => runs.map(({ app, name }) => require_migration.pathFor(app, name)).join();
	if (made.failure.kind === "different" && safer.runs.length > 0 && namesOf(safer) !== namesOf(fewest)) {
		job.onProgress("Trying again with more runs, so that data migrations keep their place among the other apps");
		const remade = await make(job, runtime, safer);
		if (!("failure" in remade)) return write(job, safer, remade);
	}
	return {
		kind: "refused",
		refusals: [refusalFor(made.failure, fromState)]
	};
}
function runtimeFor({ root, checkout: { folder }, tree, python }) {
	return require_run.locateRuntime({
		root,
		folder,
		paths: tree.entries.keys(),
		scripts: require_project.assetPath("python"),
		python
	});
}
function survey({ root, graph, selection, fromState = false }, runtime) {
	const candidates = selection.apps.flatMap((app) => graph.nodesOf(app)).filter((migration) => selection.isOldEnough(migration) && !require_migration.isSquash(migration)).map(({ path }) => path);
	return require_run.runEntry(runtime, "squash.survey", {
		root: node_fs.realpathSync.native(root),
		candidates,
		fromState
	});
}
function make(job, runtime, { runs, order }) {
	const labels = new Map(order.map(({ path, label }) => [path, label]));
	const request = {
		runs: runs.map(({ name, replaces }) => ({
			label: labels.get(replaces[0]?.path ?? ""),
			name,
			replaces: replaces.map((original) => original.name)
		})),
		order: order.map(({ label, name }) => [label, name]),
		fromState: job.fromState ?? false
	};
	return require_run.runEntry(runtime, "squash.make", request, {
		onEvent: job.onProgress,
		timeoutSeconds: TIMEOUT_SECONDS
	});
}
function write({ root, tree, graph, fromState = false }, plan, proved) {
	const created = plan.runs.map(({ app, name }, index) => require_migration.readMigration(app, require_migration.pathFor(app, name), Buffer.from(proved.squashes[index]?.source ?? "")));
	const result = new require_unreadable.Graph([...graph.files, ...created], graph.apps);
	const touched = new Set(created.map(({ app }) => app));
	const refusals = faultsOf(result, [...touched]);
	if (refusals.length > 0) return {
		kind: "refused",
		refusals
	};
	const changes = [...created.map(({ path, file }) => ({
		kind: "create",
		path,
		after: file.bytes
	})), ...markerChanges(tree, result, touched)];
	require_apply_changes.applyChanges(root, changes);
	return {
		kind: "squashed",
		plan,
		proved,
		changes,
		fromState
	};
}
exports.squash = squash;
