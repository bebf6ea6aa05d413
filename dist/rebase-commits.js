const require_package = require("./package.js");
let node_fs_promises = require("node:fs/promises");
let node_os = require("node:os");
let node_path = require("node:path");
const require_check = require("./check.js");
// src/git/commits.ts
async function writeTree(git, treeish, changes) {
	const scratch = await (0, node_fs_promises.mkdtemp)((0, node_path.join)((0, node_os.tmpdir)(), "oneleaf-"));
	try {
		const fresh = [...changes.values()].filter((content) => content !== null && "bytes" in content);
		const files = fresh.map((_, index) => (0, node_path.join)(scratch, String(index)));
		await Promise.all(fresh.map(({ bytes }, index) => (0, node_fs_promises.writeFile)((0, node_path.join)(scratch, String(index)), bytes)));
		const env = { GIT_INDEX_FILE: (0, node_path.join)(scratch, "index") };
		const [hashed] = await Promise.all([git.text([
			"hash-object",
			"-w",
			"--no-filters",
			"--stdin-paths"
		], { input: files.map((file) => `${file}\n`).join("") }), git.bytes([
			"read-tree",
			"--no-sparse-checkout",
			treeish
		], { env })]);
		const ids = hashed.split("\n");
		const none = "0".repeat(treeish.length);
		const records = [...changes].map(([path, content]) => {
			if (!content) return `0 ${none}\t${path}\0`;
			return `${content.mode} ${"id" in content ? content.id : ids[fresh.indexOf(content)]}\t${path}\0`;
		});
		await git.bytes([
			"update-index",
			"-z",
			"--index-info"
		], {
			env,
			input: records.join("")
		});
		return await git.text(["write-tree", "--missing-ok"], { env });
	} finally {
		await (0, node_fs_promises.rm)(scratch, {
			recursive: true,
			force: true
		});
	}
}
async function writeCommit(git, { tree, parents, message }) {
	const args = [
		"commit-tree",
		...await git.text([
			"config",
			"--type=bool",
			"--default=false",
			"commit.gpgSign"
		]) === "true" ? ["-S"] : [],
		...parents.flatMap((parent) => ["-p", parent]),
		tree
	];
	const result = await git.attempt(args, { input: message });
	if (result.exitCode === 0) return result.stdout.toString().trim();
	throw new require_package.UserError(`git could not make the commit: ${result.stderr.trim().split("\n").at(-1)}`, "Check `git config user.name`, `git config user.email` and your signing key. Nothing was changed.");
}
// src/commands/rebase-commits.ts
async function buildCommits({ comparison, plan, report }) {
	const { repository, base, head, hasBase, union } = comparison;
	const { git, objects } = repository;
	const { trees } = union.sides;
	const write = async (commit) => ({
		...commit,
		id: await writeCommit(git, commit)
	});
	const renumbered = require_check.contentsAfter(plan.changes, trees.head);
	const renumbering = await write({
		tree: await writeTree(git, head.commit, renumbered),
		parents: [head.commit],
		message: require_package.commitMessage(report)
	});
	if (hasBase) return [renumbering];
	const merge = await repository.merge(renumbering.id, base.commit);
	const conflicts = require_check.unresolvedConflicts(comparison, plan, merge);
	if (conflicts.length > 0) throw new require_package.UserError(`After the renumbering, ${require_package.listed(conflicts.map(require_package.quoted))} would conflict with ${require_package.quoted(base.name)}. Nothing was changed.`, "Run `oneleaf rebase` without `--commit`, commit the result, and merge the base by hand.");
	const byGit = await objects.tree(merge.tree);
	const planned = require_check.plannedContent(comparison, plan);
	const corrections = new Map();
	for (const path of new Set([
		...byGit.entries.keys(),
		...trees.merged.entries.keys(),
		...renumbered.keys()
	])) {
		const content = planned(path);
		if (content === void 0) continue;
		if (content && "bytes" in content || !require_package.sameEntry(content ?? void 0, byGit.entries.get(path))) corrections.set(path, content);
	}
	return [renumbering, await write({
		tree: await writeTree(git, merge.tree, corrections),
		parents: [renumbering.id, base.commit],
		message: `Merge ${base.name}${head.branch ? ` into ${head.branch}` : ""}\n\nThe rebased migrations depend on those of ${base.name}.\n`
	})];
}
Object.defineProperty(exports, "buildCommits", {
	enumerable: true,
	get: function() {
		return buildCommits;
	}
});
