let node_fs = require("node:fs");
let node_path = require("node:path");
const require_package = require("./package.js");
// src/commands/apply-changes.ts
function applyChanges(root, changes, modes = new Map()) {
	const steps = changes.map(stepOf);
	const vacated = new Set(steps.map(({ from }) => from));
	const contents = steps.map((step) => checkedContent(root, step, vacated));
	const undo = [];
	const leftovers = [];
	const spareBeside = (path) => {
		leftovers.push((0, node_path.join)((0, node_path.dirname)(path), `.oneleaf-${process.pid}-${leftovers.length}`));
		return leftovers.at(-1) ?? path;
	};
	const move = (from, to) => {
		(0, node_fs.renameSync)(from, to);
		undo.push(() => (0, node_fs.renameSync)(to, from));
	};
	const stage = (beside, content, mode) => {
		const created = (0, node_fs.mkdirSync)((0, node_path.dirname)(beside), { recursive: true });
		if (created) undo.push(() => (0, node_fs.rmSync)(created, { recursive: true }));
		const spare = spareBeside(beside);
		(0, node_fs.writeFileSync)(spare, content, { flag: "wx" });
		if (mode !== void 0) (0, node_fs.chmodSync)(spare, mode);
		return spare;
	};
	try {
		const staged = steps.flatMap(({ from, to }, index) => {
			const content = contents[index];
			if (to === void 0 || !content) return [];
			const [target, mode] = [(0, node_path.join)(root, to), from === void 0 ? void 0 : require_package.statusOf(root, from)?.mode];
			return [{
				target,
				original: from === void 0 ? void 0 : stage(target, (0, node_fs.readFileSync)((0, node_path.join)(root, from)), mode),
				replacement: stage(target, content, modes.get(to) ?? mode)
			}];
		});
		for (const { from, to } of steps) if (from !== void 0 && to === void 0) move((0, node_path.join)(root, from), spareBeside((0, node_path.join)(root, from)));
		const renames = steps.flatMap(({ from, to }) => from && to && from !== to ? [{
			from: (0, node_path.join)(root, from),
			to: (0, node_path.join)(root, to)
		}] : []);
		while (renames.length > 0) {
			const free = renames.findIndex(({ to }) => !(0, node_fs.existsSync)(to));
			const [next] = renames.splice(Math.max(0, free), 1);
			if (!next) break;
			const to = free < 0 ? spareBeside(next.from) : next.to;
			move(next.from, to);
			if (free < 0) renames.push({
				from: to,
				to: next.to
			});
		}
		for (const { target, original, replacement } of staged) {
			(0, node_fs.renameSync)(replacement, target);
			undo.push(() => original ? (0, node_fs.renameSync)(original, target) : (0, node_fs.rmSync)(target));
		}
	} catch (error) {
		for (const step of undo.toReversed()) step();
		for (const spare of leftovers) (0, node_fs.rmSync)(spare, { force: true });
		throw new require_package.UserError(`A file could not be written: ${require_package.messageOf(error)}. Nothing was changed.`, "Check the permissions and the free space, then run again.");
	}
	for (const spare of leftovers) (0, node_fs.rmSync)(spare, { force: true });
}
function stepOf(change) {
	switch (change.kind) {
		case "rename": return change;
		case "edit": return {
			...change,
			from: change.path,
			to: change.path
		};
		case "create": return {
			from: void 0,
			to: change.path,
			before: void 0,
			after: change.after
		};
		case "delete": return {
			from: change.path,
			to: void 0,
			before: change.before,
			after: void 0
		};
	}
}
function checkedContent(root, { from, to, before, after }, vacated) {
	const refuse = (path, why, help) => {
		throw new require_package.UserError(`${require_package.quoted(path)} ${why}. Nothing was changed.`, help);
	};
	if (to !== void 0) {
		if (to.split("/").includes("..")) refuse(to, "is outside the repository", "Remove it from the branch.");
		for (let folder = require_package.folderOf(to); folder; folder = require_package.folderOf(folder)) if (require_package.statusOf(root, folder)?.isDirectory() === false) refuse(folder, "is a link or a file, not a folder", "Make it a real folder.");
		if (!vacated.has(to) && require_package.statusOf(root, to)) refuse(to, "is in the way", "Move or delete it, then run again. git may be ignoring it.");
	}
	if (from === void 0 || !before) return after;
	if (!require_package.statusOf(root, from)?.isFile()) refuse(from, "is not a regular file in the work tree", "Check it out, then run again.");
	const onDisk = (0, node_fs.readFileSync)((0, node_path.join)(root, from));
	if (onDisk.equals(before)) return after;
	if (!onDisk.equals(withCrlf(before))) refuse(from, "is not as git reports it", "Run again. If git is told to assume it unchanged, undo that first.");
	return after && withCrlf(after);
}
function withCrlf(bytes) {
	return Buffer.from(bytes.toString("latin1").replace(/\r?\n/g, "\r\n"), "latin1");
}
Object.defineProperty(exports, "applyChanges", {
	enumerable: true,
	get: function() {
		return applyChanges;
	}
});
