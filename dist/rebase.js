const require_project = require("./project.js");
const require_package = require("./package.js");
const require_apply_changes = require("./apply-changes.js");
const require_check = require("./check.js");
const require_rebase_commits = require("./rebase-commits.js");
// src/commands/rebase.ts
async function rebase(checkout, options) {
	const root = require_package.requireWorkTree(checkout, "Run `oneleaf rebase` in a clone that has the branch checked out.");
	const { repository, folder } = checkout;
	const { base, head } = await require_package.resolveSides(checkout, options.base);
	const { operation, dirty = new Set() } = head.workTree ?? {};
	if (options.commit && operation) throw new require_package.UserError(`A ${operation} is in progress, so \`--commit\` cannot add commits.`, `Run \`oneleaf rebase\` without \`--commit\`, then \`git ${operation} --continue\`.`);
	const side = options.commit ? {
		...head,
		workTree: void 0
	} : head;
	const analysis = await require_check.check({
		repository,
		base,
		head: side,
		scope: {
			folder,
			confined: false
		}
	}, options.force);
	const { report } = analysis;
	const { project } = analysis.comparison.union.sides;
	const isCovered = (path) => Boolean(project.appOf(path)) || require_project.isMarkerFile(path);
	const uncommitted = options.commit ? [...dirty].filter(isCovered) : [];
	if (uncommitted.length > 0) throw new require_package.UserError(`\`--commit\` rebases what is committed, but there are uncommitted changes to ${require_package.listed(uncommitted.map(require_package.quoted))}.`, "Commit or stash them first, or run `oneleaf rebase` without `--commit`.");
	const changes = report.rebase === "blocked" ? [] : withSettledPaths(analysis);
	const done = {
		analysis,
		report,
		changes,
		commits: [],
		operation
	};
	if (options.dryRun || changes.length === 0) return done;
	if (options.commit) {
		const commits = await require_rebase_commits.buildCommits(analysis);
		await fastForward(checkout, commits.at(-1)?.id ?? head.commit);
		return {
			...done,
			commits
		};
	}
	require_apply_changes.applyChanges(root, changes, settledModes(analysis));
	const { untangled } = analysis.comparison;
	if (operation || untangled.size > 0) {
		const input = [...changes.flatMap((change) => change.kind === "rename" ? [change.from, change.to] : [change.path]), ...untangled].filter(isCovered).map((path) => `${path}\0`).join("");
		await repository.git.bytes([
			"update-index",
			"--add",
			"--remove",
			"-z",
			"--stdin"
		], { input });
	}
	return done;
}
function withSettledPaths({ comparison, plan, report }) {
	const { untangled, head, repository } = comparison;
	const planned = require_check.plannedContent(comparison, plan);
	const settled = new Map();
	for (const path of untangled) {
		const [content, before] = [planned(path), head.workTree?.tree.read(path)];
		if (content === void 0 || !before) continue;
		const after = content && ("bytes" in content ? content.bytes : repository.objects.blob(content.id));
		settled.set(path, after ? {
			kind: "edit",
			path,
			before,
			after
		} : {
			kind: "delete",
			path,
			before
		});
	}
	return [...report.plan.flatMap((change) => {
		if (change.kind !== "rename") return settled.has(change.path) ? [] : [change];
		const { from, to, before, after } = change;
		if (settled.has(to)) return settled.has(from) ? [] : [{
			kind: "delete",
			path: from,
			before
		}];
		return [settled.has(from) ? {
			kind: "create",
			path: to,
			after
		} : change];
	}), ...settled.values()];
}
function settledModes({ comparison, plan }) {
	const { untangled } = comparison;
	const planned = require_check.plannedContent(comparison, plan);
	const moved = plan.changes.flatMap((change) => change.kind === "rename" && untangled.has(change.from) ? change.to : []);
	return new Map([...untangled, ...moved].map((path) => [path, planned(path)?.mode === "100755" ? 493 : 420]));
}
async function fastForward({ repository }, commit) {
	const env = { GIT_REFLOG_ACTION: "oneleaf rebase" };
	const args = [
		"merge",
		"--ff-only",
		"--no-squash",
		"--no-autostash",
		"--no-overwrite-ignore",
		"--no-verify-signatures",
		"--no-stat",
		commit
	];
	const { exitCode, stderr } = await repository.git.attempt(args, { env });
	if (exitCode === 0) return;
	throw new require_package.UserError(`The branch could not move to the new commits, and nothing was changed. git says: ${stderr.trim()}`, "Commit or stash those files, then run again.");
}
exports.rebase = rebase;
