const require_rolldown_runtime = require("./rolldown-runtime.js");
let node_fs = require("node:fs");
let node_path = require("node:path");
let node_child_process = require("node:child_process");
// src/collections.ts
function append(groups, key, value) {
	const group = groups.get(key);
	if (group) group.push(value);
	else groups.set(key, [value]);
}
function groupBy(values, keyOf) {
	const groups = new Map();
	for (const value of values) append(groups, keyOf(value), value);
	return groups;
}
function remember(cache, key, make) {
	if (!cache.has(key)) cache.set(key, make());
	return cache.get(key);
}
function rememberSuccess(cache, key, make) {
	return remember(cache, key, () => {
		const made = make();
		made.catch(() => cache.delete(key));
		return made;
	});
}
function unique(values) {
	return [...new Set(values)];
}
function uniqueBy(values, keyOf) {
	return [...groupBy(values, keyOf).values()].flatMap((same) => same.slice(0, 1));
}
function compareText(a, b) {
	return a < b ? -1 : a > b ? 1 : 0;
}
function reachable(starts, next) {
	const seen = new Set(starts);
	for (const value of seen) for (const neighbour of next(value)) seen.add(neighbour);
	return seen;
}
function once(make) {
	let made;
	return () => {
		made ??= { value: make() };
		return made.value;
	};
}
// src/errors.ts
var UserError = class extends Error {
	help;
	constructor(message, help) {
		super(message);
		this.help = help;
	}
};
function messageOf(error) {
	return error instanceof Error ? error.message : String(error);
}
// src/overlay.ts
var Overlay = class Overlay {
	#under;
	#changes;
	constructor(original) {
		const isOverlay = original instanceof Overlay;
		this.#under = isOverlay ? original.#under : original;
		this.#changes = new Map(isOverlay ? original.#changes : []);
	}
	static pathsInQuestion(all) {
		const overlays = all.map((entries) => entries instanceof Overlay ? entries : new Overlay(entries));
		const related = new Set(overlays.map((each) => each.#under)).size === 1;
		return new Set(overlays.flatMap((each) => related ? [...each.#changes.keys()] : each.keys()));
	}
	get(path) {
		return this.#changes.has(path) ? this.#changes.get(path) : this.#under.get(path);
	}
	has(path) {
		return this.get(path) !== void 0;
	}
	set(path, entry) {
		this.#changes.set(path, entry);
	}
	keys() {
		const changed = [...this.#changes.keys()];
		const paths = [...this.#under.keys()].concat(changed.filter((path) => !this.#under.has(path)));
		return changed.every((path) => this.has(path)) ? paths : paths.filter((path) => this.has(path));
	}
};
// src/tree.ts
const LINK = "120000";
function sameEntry(a, b) {
	return a === b || a?.id === b?.id && a?.mode === b?.mode;
}
const BINARY = /\.(png|jpe?g|gif|webp|avif|ico|pdf|zip|gz|bz2|xz|zst|tar|whl|jar|mp[34]|mov|webm|woff2?|[ot]tf|eot|mo|pyc|so|wasm|sqlite3?|db|bin|xlsx?|docx?)$/i;
function mayBeText(path) {
	return !BINARY.test(path);
}
function isInstalled(path) {
	return /(^|\/)(site-packages|node_modules)\//.test(path);
}
function folderOf(path) {
	return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}
function baseName(path) {
	return path.slice(path.lastIndexOf("/") + 1);
}
function joinPath(folder, name) {
	return folder && name ? `${folder}/${name}` : folder || name;
}
function isWithin(path, folder) {
	return folder === "" || path === folder || path.startsWith(`${folder}/`);
}
function nearest(from, candidates, pathOf) {
	const origin = from.split("/");
	let best;
	for (const candidate of candidates) {
		const parts = pathOf(candidate).split("/");
		let shared = 0;
		while (shared < parts.length && parts[shared] === origin[shared]) shared++;
		if (!best || shared > best.shared || shared === best.shared && parts.length < best.depth) best = {
			candidate,
			shared,
			depth: parts.length
		};
	}
	return best?.candidate;
}
// src/git/blobs.ts
const LINE_END = 10;
async function readBlobs(git, ids, arrived) {
	let count = 0;
	let missing;
	let pending = [];
	let lacking = 0;
	const receive = (piece) => {
		pending.push(piece);
		lacking -= piece.length;
		if (lacking > 0) return;
		const output = pending.length > 1 ? Buffer.concat(pending) : piece;
		let offset = 0;
		for (let start = output.indexOf(LINE_END) + 1; start > 0; start = output.indexOf(LINE_END, offset) + 1) {
			const size = Number(output.toString("latin1", offset, start));
			const end = Number.isNaN(size) ? start : start + size + 1;
			lacking = end - output.length;
			if (lacking > 0) break;
			const id = ids[count++] ?? "";
			if (Number.isNaN(size)) missing ??= id;
			else arrived(id, output.subarray(start, start + size));
			offset = end;
		}
		pending = offset < output.length ? [output.subarray(offset)] : [];
	};
	await git.bytes([
		"cat-file",
		"--batch=%(objectsize)",
		"--buffer"
	], {
		input: `${ids.join("\n")}\n`,
		receive
	});
	if (missing) throw new UserError(`The repository lacks the object ${missing}.`, "Run `git fetch --refetch`.");
}
// src/git/changes.ts
async function changesBetween(git, pairs) {
	if (pairs.length === 0) return [];
	const output = await git.text([
		"diff-tree",
		"--stdin",
		"--always",
		"-r",
		"-z",
		"--no-renames",
		"--raw"
	], { input: pairs.map(([from, to]) => `${to} ${from}\n`).join("") });
	const version = (mode = "", id = "") => mode === "000000" ? void 0 : {
		mode,
		id
	};
	const changes = [];
	for (const [, oldMode, newMode, oldId, newId, path] of output.matchAll(/:(\d+) (\d+) (\w+) (\w+) \w+\0([^\0]*)\0|\w+\0/gy)) if (path === void 0) changes.push([]);
	else changes.at(-1)?.push({
		path,
		before: version(oldMode, oldId),
		after: version(newMode, newId)
	});
	return changes;
}
// src/git/objects.ts
var ObjectStore = class {
	git;
	prefetch;
	#blobs = new Map();
	#provided = new Map();
	#trees = new Map();
	constructor(git, prefetch) {
		this.git = git;
		this.prefetch = prefetch;
	}
	tree(id) {
		return rememberSuccess(this.#trees, id, () => this.list(id));
	}
	treesNear(anchor, commits) {
		const unknown = unique(commits).filter((commit) => commit !== anchor && !this.#trees.has(commit));
		const pairs = unknown.map((commit) => [anchor, commit]);
		const listed = once(() => Promise.all([this.tree(anchor), changesBetween(this.git, pairs)]));
		const overlaid = async (index) => {
			const [{ entries: known }, differences] = await listed();
			const entries = new Overlay(known);
			for (const { path, after } of differences[index] ?? []) entries.set(path, after && entryOf(after.mode, after.id));
			return this.treeOf(entries);
		};
		for (const [index, commit] of unknown.entries()) rememberSuccess(this.#trees, commit, () => overlaid(index));
		return Promise.all(commits.map((commit) => this.tree(commit)));
	}
	treeOf(entries) {
		const read = (path) => {
			const entry = entries.get(path);
			return entry && entry.mode !== "120000" ? this.#blobs.get(entry.id) : void 0;
		};
		return {
			entries,
			read
		};
	}
	blob(id) {
		return this.#blobs.get(id);
	}
	provide(id, read) {
		this.#provided.set(id, read);
	}
	async load(trees, paths) {
		const differing = Overlay.pathsInQuestion(trees.map(({ entries }) => entries));
		const first = trees.slice(0, 1);
		const ids = [];
		for (const path of paths) (differing.has(path) ? trees : first).forEach(({ entries }) => {
			const entry = entries.get(path);
			if (entry && entry.mode !== "120000") ids.push(entry.id);
		});
		await this.loadIds(ids);
	}
	async loadIds(ids) {
		const wanted = [];
		for (const id of new Set(ids)) {
			if (this.#blobs.has(id)) continue;
			const provided = this.#provided.get(id)?.();
			if (provided) this.#blobs.set(id, provided);
			else wanted.push(id);
		}
		if (wanted.length === 0) return;
		await this.prefetch?.(wanted);
		await readBlobs(this.git, wanted, (id, bytes) => this.#blobs.set(id, bytes));
	}
	async list(id) {
		const listing = await this.git.text([
			"ls-tree",
			"-r",
			"-z",
			"--full-tree",
			id
		]);
		const entries = new Map();
		for (const record of listing.split("\0")) {
			const tab = record.indexOf("	");
			const entry = entryOf(record, record.slice(12, tab));
			if (entry) entries.set(record.slice(tab + 1), entry);
		}
		return this.treeOf(entries);
	}
};
function fileMode(text) {
	if (text.startsWith("120000")) return LINK;
	if (!text.startsWith("100")) return void 0;
	return text.startsWith("100755") ? "100755" : "100644";
}
function entryOf(modeText, id) {
	const mode = fileMode(modeText);
	return mode && {
		id,
		mode
	};
}
// src/git/launch.ts
const launchLocally = ({ folder, args, env, input, silenceLimitMs, receive }) => new Promise((resolve, reject) => {
	const [cwd, lead] = process.platform === "win32" ? [(0, node_path.dirname)(process.execPath), ["-C", folder]] : [folder, []];
	const git = (0, node_child_process.spawn)("git", [...lead, ...args], {
		cwd,
		env,
		stdio: [
			input.length > 0 ? "pipe" : "ignore",
			"pipe",
			"pipe"
		],
		windowsHide: true
	});
	const said = [];
	const timer = setTimeout(() => {
		reject(new Error(`it was silent for ${silenceLimitMs / 1e3} seconds`));
		git.kill();
		for (const pipe of git.stdio) pipe?.destroy();
	}, silenceLimitMs).unref();
	for (const pipe of [git.stdout, git.stderr]) pipe?.on("data", () => timer.refresh());
	git.on("close", () => clearTimeout(timer));
	git.on("error", (error) => error.code === "ENOENT" ? resolve(void 0) : reject(error));
	git.on("close", (code, signal) => resolve({
		exitCode: code ?? -1,
		stderr: signal ? `it was stopped by ${signal}` : Buffer.concat(said).toString()
	}));
	git.stdout?.on("data", receive);
	git.stderr?.on("data", (piece) => said.push(piece));
	git.stdin?.on("error", () => {}).end(input);
});
// src/git/run.ts
var GitFailure = class extends UserError {
	result;
	constructor(args, result) {
		super(`git ${args[0]} failed: ${result.stderr.trim() || `exit code ${result.exitCode}`}`, "Mend what git reports, then run again.");
		this.result = result;
	}
};
const SILENCE_LIMIT_MS = 6e5;
const FIXED_ENVIRONMENT = {
	LC_ALL: "C",
	GIT_TERMINAL_PROMPT: "0",
	GIT_OPTIONAL_LOCKS: "0",
	GIT_LITERAL_PATHSPECS: "1"
};
var Git = class {
	folder;
	launch;
	#env;
	constructor(folder, env = {}, launch = launchLocally) {
		this.folder = folder;
		this.launch = launch;
		this.#env = {
			...process.env,
			...FIXED_ENVIRONMENT,
			...env
		};
	}
	async attempt(args, { input = "", env, receive } = {}) {
		const pieces = [];
		const exit = await this.launch({
			folder: this.folder,
			args,
			env: env ? {
				...this.#env,
				...env
			} : this.#env,
			input,
			silenceLimitMs: SILENCE_LIMIT_MS,
			receive: receive ?? ((piece) => pieces.push(piece))
		}).catch((error) => {
			throw new UserError(`git ${args[0]} could not run: ${messageOf(error)}`, "Mend that, then run again.");
		});
		if (!exit) throw new UserError("git is not installed, or is not on PATH.", "Install git 2.38 or later.");
		return {
			...exit,
			stdout: Buffer.concat(pieces)
		};
	}
	async bytes(args, options) {
		const result = await this.attempt(args, options);
		if (result.exitCode !== 0) throw new GitFailure(args, result);
		return result.stdout;
	}
	async text(args, options) {
		return (await this.bytes(args, options)).toString().replace(/\n$/, "");
	}
};
// src/git/repository.ts
const USUAL_DEFAULTS = [
	"refs/remotes/origin/main",
	"refs/remotes/origin/master",
	"refs/heads/main",
	"refs/heads/master"
];
const PLAIN_NAME = /^\w(?:[\w/-]|\.(?!\.))*$/;
var Repository = class {
	git;
	remote;
	objects;
	#mergeBases = new Map();
	constructor(git, remote) {
		this.git = git;
		this.remote = remote;
		this.objects = new ObjectStore(git, remote && ((ids) => remote.blobs(ids)));
	}
	async resolve(name) {
		const [revision] = await this.resolveAll([name]);
		return revision;
	}
	async resolveAll(names) {
		const found = await this.commitsOf(names);
		return names.map((name, index) => revisionOf(name, found[index] ?? ""));
	}
	async resolvePair(baseName, headName) {
		if ([baseName, headName].every((name) => PLAIN_NAME.test(name))) {
			const { stdout } = await this.git.attempt([
				"rev-parse",
				`${baseName}^{commit}...${headName}^{commit}`,
				"--"
			]);
			const [, head, base, bases] = /^(\w+)\n(\w+)\n((?:\^\w+\n)+)--\n$/.exec(stdout.toString()) ?? [];
			if (head && base && bases) {
				this.#mergeBases.set(`${base} ${head}`, Promise.resolve(bases.match(/\w+/g) ?? []));
				return [revisionOf(baseName, base), revisionOf(headName, head)];
			}
		}
		return this.resolveAll([baseName, headName]);
	}
	async commitsOf(names) {
		const input = names.map((name) => `${name.replaceAll("\n", " ")}^{commit}\n`).join("");
		return (await this.git.text(["cat-file", "--batch-check=%(objectname)"], { input })).split("\n");
	}
	async isShallow() {
		return await this.git.text(["rev-parse", "--is-shallow-repository"]) === "true";
	}
	async defaultBranch() {
		const listing = await this.git.text([
			"for-each-ref",
			"--format=%(refname) %(symref)",
			"refs/remotes/*/HEAD",
			...USUAL_DEFAULTS
		]);
		const targets = new Map(listing.split("\n").map((line) => line.split(" ")));
		const ref = ["refs/remotes/origin/HEAD", ...targets.keys()].map((ref) => targets.get(ref)).find(Boolean) ?? USUAL_DEFAULTS.find((usual) => targets.has(usual));
		return ref ? {
			name: ref.replace(/^refs\/(remotes|heads)\//, ""),
			branch: branchOfRef(ref)
		} : void 0;
	}
	async branchName(revision) {
		if (this.remote) return revision;
		const { stdout } = await this.git.attempt([
			"rev-parse",
			"--symbolic-full-name",
			"--verify",
			"--end-of-options",
			revision
		]);
		return branchOfRef(stdout.toString());
	}
	async commitsOfRefs(matches) {
		if (this.remote) return this.remote.refs(matches);
		return (await this.git.text([
			"for-each-ref",
			"--format=%(objectname) %(refname)",
			"refs/heads",
			"refs/remotes",
			"refs/tags"
		])).split("\n").flatMap((line) => {
			const [, id, name] = /^(\w+) refs\/(?:heads|tags|remotes\/[^/]+)\/(.+)$/.exec(line) ?? [];
			return id && name && matches(name) ? [id] : [];
		});
	}
	mergeBases(base, heads) {
		return rememberSuccess(this.#mergeBases, `${base.commit} ${heads}`, () => this.findMergeBases(base, heads));
	}
	async findMergeBases(base, heads) {
		const args = [
			"merge-base",
			"--all",
			base.commit,
			...heads
		];
		const result = await this.git.attempt(args);
		if (result.exitCode === 0) return result.stdout.toString().trim().split("\n");
		if (result.exitCode !== 1) throw new GitFailure(args, result);
		if (await this.isShallow()) throw new UserError(`This clone is too shallow to show where the branch left \`${base.name}\`.`, "Run `git fetch --unshallow`. With actions/checkout, set `fetch-depth: 0`.");
		throw new UserError(`The branch and \`${base.name}\` have unrelated histories: they share no commit.`, "Name the branch that this one will be merged into: `oneleaf check --base origin/main`.");
	}
	async merge(ours, theirs) {
		const args = [
			"merge-tree",
			"--write-tree",
			"--name-only",
			"--no-messages",
			"-z",
			ours,
			theirs
		];
		const result = await this.git.attempt(args);
		const [tree = "", ...paths] = result.stdout.toString().split("\0");
		if (!isObjectId(tree)) {
			await this.requireRecentGit();
			throw new GitFailure(args, result);
		}
		const conflicts = [...new Set(paths.filter(Boolean))];
		return {
			tree,
			conflicts: result.exitCode !== 0 && conflicts.length === 0 ? ["."] : conflicts
		};
	}
	async requireRecentGit() {
		const version = await this.git.text(["version"]);
		const [major = 0, minor = 0] = version.match(/\d+/g)?.map(Number) ?? [];
		if (major > 2 || major === 2 && minor >= 38) return;
		throw new UserError(`oneleaf needs git 2.38 or later to merge without touching your files, but this is ${version}.`, "Upgrade git, for example with `apt-get install git`, `brew install git` or `winget upgrade Git.Git`.");
	}
};
function branchOfRef(ref) {
	return /^refs\/(?:heads|remotes\/[^/]+)\/(.+)$/m.exec(ref)?.[1] ?? "";
}
function revisionOf(name, commit) {
	if (isObjectId(commit)) return {
		name,
		commit
	};
	if (name === "HEAD") throw new UserError("This repository has no commit yet.", "Commit your project first.");
	const branch = name.replace(/^origin\//, "");
	throw new UserError(`\`${name}\` is not a branch, tag or commit in this repository.`, `Check the spelling, or fetch it with \`git fetch origin ${branch}:refs/remotes/origin/${branch}\` and use \`origin/${branch}\`.`);
}
function isObjectId(text) {
	return /^([\da-f]{40}|[\da-f]{64})$/.test(text);
}
async function openCheckout(cwd) {
	const args = [
		"rev-parse",
		"--is-inside-work-tree",
		"--show-cdup",
		"--show-prefix",
		"--absolute-git-dir"
	];
	const result = await new Git(cwd).attempt(args);
	if (result.stderr.includes("not a git repository")) throw new UserError(`${cwd} is not in a git repository.`, "Run oneleaf inside your project's clone, or start one with `git init`.");
	if (result.exitCode !== 0) throw new GitFailure(args, result);
	const output = result.stdout.toString().replace(/\n$/, "");
	const [, up, prefix = "", gitFolder = ""] = /^true\n((?:\.\.\/)*)\n(|.*?\/)\n(.*)$/s.exec(output) ?? [];
	if (up === void 0) return {
		repository: new Repository(new Git(cwd)),
		workTree: void 0,
		gitFolder: cwd,
		folder: ""
	};
	const workTree = (0, node_path.resolve)(cwd, up);
	const anchored = ["GIT_DIR", "GIT_WORK_TREE"].flatMap((name) => process.env[name] ? [[name, (0, node_path.resolve)(cwd, process.env[name])]] : []);
	return {
		repository: new Repository(new Git(workTree, Object.fromEntries(anchored))),
		workTree,
		gitFolder,
		folder: prefix.slice(0, -1)
	};
}
// src/git/work-tree.ts
const MOST_BYTES_READ = 6291456;
async function readWorkTree(repository, root, gitFolder) {
	const { git, objects } = repository;
	const status = await git.text([
		"status",
		"--porcelain=v2",
		"-z",
		...[
			"--branch",
			"--no-ahead-behind",
			"--untracked-files=all",
			"--no-renames",
			"--ignore-submodules"
		]
	]);
	const commit = /^# branch\.oid (\w+)/.exec(status)?.[1];
	const entries = new Overlay(commit ? (await objects.tree(commit)).entries : new Map());
	const unmerged = new Map();
	const dirty = new Set();
	const onDisk = new Set();
	for (const record of status.split("\0")) {
		const [, kind, details = "", path] = /^([1u?])((?<=1)(?: \S+){7}|(?<=u)(?: \S+){9}|) (.*)$/s.exec(record) ?? [];
		if (path === void 0 || kind === "?" && isInstalled(path)) continue;
		const [, flags = "", , ...fields] = details.split(" ");
		const entryAt = (mode, id) => entryOf(fields[mode] ?? "", fields[id] ?? "");
		if (kind === "1") entries.set(path, entryAt(1, 4));
		if (kind === "u") unmerged.set(path, {
			original: entryAt(0, 4),
			ours: entryAt(1, 5),
			theirs: entryAt(2, 6)
		});
		if (!flags.endsWith(".")) onDisk.add(path);
		dirty.add(path);
	}
	await layDiskOver(entries, repository, root, onDisk);
	const note = (name) => {
		const path = (0, node_path.join)(gitFolder, name);
		return (0, node_fs.existsSync)(path) ? (0, node_fs.readFileSync)(path, "utf8").split("\n")[0] : void 0;
	};
	const rebasing = note("rebase-merge/head-name") ?? note("rebase-apply/head-name");
	const merging = note("MERGE_HEAD");
	const incoming = merging ?? (rebasing === void 0 ? void 0 : note("REBASE_HEAD"));
	const checkedOut = /(?:^|\0)# branch\.head (?!\(detached\))([^\0]*)/.exec(status)?.[1];
	return {
		tree: objects.treeOf(entries),
		branch: checkedOut ?? /^refs\/heads\/(.*)/.exec(rebasing ?? "")?.[1] ?? "",
		dirty,
		unmerged,
		operation: rebasing !== void 0 ? "rebase" : merging ? "merge" : void 0,
		incoming: incoming && isObjectId(incoming) ? incoming : void 0
	};
}
async function layDiskOver(entries, { git, objects }, root, paths) {
	const files = [];
	for (const path of paths) {
		const stats = statusOf(root, path);
		if (stats?.isSymbolicLink()) entries.set(path, {
			id: `link ${path}`,
			mode: LINK
		});
		else if (!stats?.isFile()) entries.set(path, void 0);
		else if (mayBeText(path)) files.push({
			path,
			mode: entries.get(path)?.mode === "100755" ? "100755" : "100644"
		});
	}
	if (files.length === 0) return;
	const input = files.map(({ path }) => `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"\n`).join("");
	const ids = (await git.text(["hash-object", "--stdin-paths"], { input })).split("\n");
	for (const [position, { path, mode }] of files.entries()) {
		const id = ids[position] ?? "";
		entries.set(path, {
			id,
			mode
		});
		objects.provide(id, () => readStart((0, node_path.join)(root, path)));
	}
}
function statusOf(root, path) {
	let [place, stats] = [root, void 0];
	for (const part of path.split("/")) {
		if (stats && !stats.isDirectory()) return void 0;
		place = (0, node_path.join)(place, part);
		stats = (0, node_fs.lstatSync)(place, { throwIfNoEntry: false });
		if (!stats) return void 0;
	}
	return stats;
}
function readStart(path) {
	if ((0, node_fs.lstatSync)(path).size <= MOST_BYTES_READ) return (0, node_fs.readFileSync)(path);
	const [descriptor, buffer] = [(0, node_fs.openSync)(path, "r"), Buffer.alloc(MOST_BYTES_READ)];
	try {
		return buffer.subarray(0, (0, node_fs.readSync)(descriptor, buffer));
	} finally {
		(0, node_fs.closeSync)(descriptor);
	}
}
// src/commands/head.ts
function detachedHead(commit) {
	return {
		commit,
		branch: "",
		isShared: async () => false
	};
}
function requireWorkTree({ workTree }, help) {
	if (workTree === void 0) throw new UserError("There is no work tree here: this is a bare repository.", help);
	return workTree;
}
async function resolveSides(checkout, baseName, headName, meanwhile) {
	const { repository, gitFolder } = checkout;
	const root = headName === void 0 ? requireWorkTree(checkout, "Name a branch with `check --head`, or run in a clone.") : void 0;
	const usual = once(() => repository.defaultBranch());
	const resolveBoth = async () => {
		const [base, head] = await repository.resolvePair(baseName ?? (await usual())?.name ?? noDefaultBranch(), headName ?? "HEAD");
		const forks = await repository.mergeBases(base, [head.commit]).catch(() => []);
		repository.objects.treesNear(root === void 0 ? base.commit : head.commit, [
			base.commit,
			head.commit,
			...forks
		]).catch(() => {});
		await meanwhile?.();
		return [base, head];
	};
	const [[base, { commit }], workTree, named] = await Promise.all([
		resolveBoth(),
		root === void 0 ? void 0 : readWorkTree(repository, root, gitFolder),
		headName && repository.branchName(headName)
	]);
	const branch = workTree?.branch ?? named ?? "";
	return {
		base,
		head: {
			commit,
			branch,
			isShared: async () => branch === (await usual())?.branch,
			workTree
		}
	};
}
function noDefaultBranch() {
	throw new UserError("There is no default branch to compare with: no remote names one, and there is no `main` or `master`.", "Pass `--base BRANCH`, or run `git remote set-head origin --auto`.");
}
// src/report/finding.ts
const RULES = {
	"multiple-leaves": "error",
	"duplicate-number": "error",
	"stale-marker": "error",
	"missing-dependency": "error",
	cycle: "error",
	"git-conflict": "error",
	"unreadable-migration": "error",
	"operation-clash": "error",
	"edited-history": "error",
	"base-conflict": "warning",
	"stale-reference": "warning",
	"unique-default": "error",
	"not-null-without-default": "error",
	"concurrent-in-transaction": "error",
	"broken-import": "error",
	order: "error",
	"model-import": "warning",
	"historical-model": "warning",
	"undeclared-dependency": "warning",
	"management-command": "warning",
	"missing-permissions": "warning",
	"schema-and-data": "warning",
	irreversible: "warning",
	"breaks-running-code": "note",
	"blocking-index": "warning",
	"unbatched-update": "warning",
	"latest-dependency": "warning",
	"auto-name": "warning",
	"database-alias": "off",
	"forward-failed": "error",
	"rollback-failed": "error",
	"missing-migration": "error",
	"data-test-failed": "error",
	"database-settings": "warning"
};
function finding(rule, { path, line }, message, help) {
	const usual = RULES[rule];
	return {
		rule,
		severity: usual === "off" ? "warning" : usual,
		path,
		line,
		message,
		help
	};
}
function hasErrors(findings) {
	return findings.some(({ severity }) => severity === "error");
}
// src/report/json.ts
function reportAsJson({ rebase, findings, plan }) {
	const changes = plan.map((change) => change.kind === "rename" ? {
		kind: change.kind,
		from: change.from,
		to: change.to
	} : {
		kind: change.kind,
		path: change.path
	});
	return stringify({
		version: 1,
		rebase,
		findings: findings.map(published),
		plan: changes
	});
}
function findingsAsJson(findings) {
	return stringify({
		version: 1,
		findings: findings.map(published)
	});
}
function published({ rule, severity, path, line, message, help }) {
	return {
		rule,
		severity,
		path,
		line,
		message,
		help
	};
}
function stringify(value) {
	return `${JSON.stringify(value, null, 2).replaceAll("##[", "##\\u005b")}\n`;
}
// src/report/words.ts
function quoted(name) {
	return `\`${name}\``;
}
function count(number, singular, plural = `${singular}s`) {
	return `${number} ${number === 1 ? singular : plural}`;
}
function listed(items, most = 8) {
	const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
	return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}
function shellWord(word) {
	return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
function printable(text) {
	return text.replace(/[^\t -~\u00a0-\uffff]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, (character) => character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`).replace(/^(\s*:)(?=:)/, "$1\\").replaceAll("##[", "##\\[");
}
// src/report/moves.ts
function describeMove(label, { from, to, follows, reason }) {
	const why = reason ? `: ${reason.replaceAll("`", "")}` : "";
	if (to === null) return `drop ${label}.${from}${why}`;
	if (from === null) return `add ${label}.${to}, which joins ${listed(follows)}${why}`;
	const parents = follows.length > 0 ? `after ${listed(follows)}` : "first in its app";
	return from === to ? `put ${label}.${from} ${parents}` : `rename ${label}.${from} to ${to}, ${parents}`;
}
function planLines({ apps, plan }) {
	const moved = new Set(apps.flatMap(({ path, moves }) => moves.map(({ from, to }) => `${path}/${to ?? from}.py`)));
	const others = plan.flatMap((change) => {
		if (change.kind === "rename") return moved.has(change.to) ? [] : [`move ${change.from} to ${change.to}`];
		return moved.has(change.path) ? [] : [`update ${change.path}`];
	});
	return [...apps.flatMap(({ label, moves }) => moves.map((move) => describeMove(label, move))), ...others].map(printable);
}
function commitMessage(report) {
	return `${printable(`Rebase the migrations of ${listed(report.apps.map(({ label }) => label), 3)} onto ${report.base.name}`)}\n\n${planLines(report).map((line) => `- ${line}\n`).join("")}`;
}
function rollbackCommands({ apps }) {
	return apps.filter(({ moves }) => moves.some(({ from }) => from !== null)).map(({ label, rollbackTo }) => `python manage.py migrate ${shellWord(label)} ${shellWord(rollbackTo)}`);
}
// src/report/text.ts
const LONGEST_SOURCE_LINE = 160;
function findingsAsText(findings, terminal) {
	return findings.map((finding) => `${findingLines(finding, terminal).join("\n")}\n\n`).join("");
}
function findingLines({ rule, severity, path, line, message, help, related }, { colours, read }) {
	const paint = {
		error: colours.red,
		warning: colours.yellow,
		note: colours.cyan
	}[severity];
	const bytes = rule === "git-conflict" ? void 0 : read(path);
	const source = bytes?.includes(0) ? void 0 : bytes?.toString().split(/\r\n?|\n/, line)[line - 1]?.trim();
	const gutter = " ".repeat(String(line).length);
	const lines = [`${paint(colours.bold(`${severity}[${rule}]`))}: ${colours.bold(printable(message))}`, `${gutter}${colours.dim("-->")} ${printable(path)}:${line}`];
	if (source) {
		const shown = printable(source.length > LONGEST_SOURCE_LINE ? `${source.slice(0, LONGEST_SOURCE_LINE)}...` : source);
		lines.push(`${colours.dim(`${line} |`)} ${shown}`, `${colours.dim(`${gutter} |`)} ${paint("^".repeat(shown.length))}`);
	}
	if (related) lines.push(`${gutter} see: ${printable(related.path)}:${related.line}`);
	const [first = "", ...rest] = help.split("\n").map(printable);
	return [
		...lines,
		`${gutter} ${colours.bold("help")}: ${first}`,
		...rest.map((text) => `${gutter}       ${text}`.trimEnd())
	];
}
function tally(findings) {
	const of = (severity) => {
		const number = findings.filter((finding) => finding.severity === severity).length;
		return number > 0 ? [count(number, severity)] : [];
	};
	return listed([
		...of("error"),
		...of("warning"),
		...of("note")
	]) || "No problems";
}
function planAsText(report, heading, { colours }) {
	const lines = [colours.bold(heading), ...planLines(report).map((line) => `  ${line}`)];
	if (report.whySafe) lines.push(printable(report.whySafe));
	if (report.notChecked.length > 0) lines.push(printable(`Not checked: ${listed(report.notChecked)}.`));
	return `${lines.join("\n")}\n\n`;
}
const VERDICTS = {
	"not-needed": "No rebase is needed.",
	ready: "A rebase is ready.",
	blocked: "The rebase is blocked."
};
function conclusion({ rebase, findings }) {
	return `${tally(findings)}. ${VERDICTS[rebase]}`;
}
function extentOf({ apps, migrations, passedOver }) {
	return `${passedOver ? `${migrations - passedOver} of ` : ""}${count(migrations, "migration")} in ${count(apps, "app")}`;
}
function reportAsText(report, terminal) {
	const { rebase, findings, checked, base } = report;
	const none = checked.apps === 0 ? "No Django migrations were found. A migrations folder needs an __init__.py, and must not be ignored by git.\n" : "";
	const plan = rebase === "ready" ? planAsText(report, "Plan:", terminal) : "";
	const summary = `${conclusion(report)} Checked ${extentOf(checked)} against ${printable(base.name)}.`;
	return `${findingsAsText(findings, terminal)}${plan}${none}${terminal.colours.bold(summary)}\n`;
}
function rebaseAsText({ report, changes, commits, operation }, terminal) {
	const base = printable(report.base.name);
	if (report.rebase === "blocked") return `${findingsAsText(report.findings.filter(({ severity }) => severity === "error"), terminal)}The rebase is blocked, and nothing was changed.\n`;
	const warnings = findingsAsText(report.findings.filter(({ rule }) => [
		"stale-reference",
		"base-conflict",
		"operation-clash"
	].includes(rule)), terminal);
	if (changes.length === 0) return `${warnings}Nothing to rebase onto ${base}.\n`;
	const lines = [];
	if (commits.length > 0) lines.push("Committed:", ...commits.map(({ id, message }) => `  ${id.slice(0, 7)} ${printable(message.split("\n")[0] ?? "")}`));
	else if (operation) lines.push("The migration and marker files are staged. Once any other conflicts are resolved, go on:", `  git ${operation} --continue`);
	else if (report.head.hasBase) lines.push("Review the change, then commit it.");
	else {
		const merge = `git merge ${printable(shellWord(report.base.name))}`;
		lines.push(`Django cannot load these migrations until ${base} is merged. Next:`, "  git add --all && git commit --message \"Rebase migrations\"", `  ${merge}`);
		if (changes.some((change) => change.kind !== "rename" && change.path.endsWith(".txt"))) lines.push("That merge will stop on a marker file. Run `oneleaf rebase` again to settle it.");
	}
	lines.push(...appliedDatabaseAdvice(report, commits.length > 0));
	return `${warnings}${report.rebase === "ready" ? planAsText(report, `Rebased onto ${base}:`, terminal) : ""}${lines.join("\n")}\n`;
}
function appliedDatabaseAdvice(report, committed) {
	const unapply = rollbackCommands(report);
	if (unapply.length === 0) return [];
	const back = `git switch --detach ${report.head.commit.slice(0, 12)}`;
	return [
		"",
		"A database that has applied the old names must unapply them with the old files, which loses the data that they added:",
		...(committed ? [
			back,
			...unapply,
			"git switch -",
			"python manage.py migrate"
		] : unapply).map((command) => `  ${printable(command)}`)
	];
}
// node_modules/picocolors/picocolors.js
var require_picocolors = require_rolldown_runtime.__commonJSMin(((exports, module) => {
	let p = process || {};
	let argv = p.argv || [];
	let env = p.env || {};
	let isColorSupported = !(!!env.NO_COLOR || argv.includes("--no-color")) && (!!env.FORCE_COLOR || argv.includes("--color") || p.platform === "win32" || (p.stdout || {}).isTTY && env.TERM !== "dumb" || !!env.CI);
	let formatter = (open, close, replace = open) => (input) => {
		let string = "" + input, index = string.indexOf(close, open.length);
		return ~index ? open + replaceClose(string, close, replace, index) + close : open + string + close;
	};
	let replaceClose = (string, close, replace, index) => {
		let result = "", cursor = 0;
		do {
			result += string.substring(cursor, index) + replace;
			cursor = index + close.length;
			index = string.indexOf(close, cursor);
		} while (~index);
		return result + string.substring(cursor);
	};
	let createColors = (enabled = isColorSupported) => {
		let f = enabled ? formatter : () => String;
		return {
			isColorSupported: enabled,
			reset: f("\x1B[0m", "\x1B[0m"),
			bold: f("\x1B[1m", "\x1B[22m", "\x1B[22m\x1B[1m"),
			dim: f("\x1B[2m", "\x1B[22m", "\x1B[22m\x1B[2m"),
			italic: f("\x1B[3m", "\x1B[23m"),
			underline: f("\x1B[4m", "\x1B[24m"),
			inverse: f("\x1B[7m", "\x1B[27m"),
			hidden: f("\x1B[8m", "\x1B[28m"),
			strikethrough: f("\x1B[9m", "\x1B[29m"),
			black: f("\x1B[30m", "\x1B[39m"),
			red: f("\x1B[31m", "\x1B[39m"),
			green: f("\x1B[32m", "\x1B[39m"),
			yellow: f("\x1B[33m", "\x1B[39m"),
			blue: f("\x1B[34m", "\x1B[39m"),
			magenta: f("\x1B[35m", "\x1B[39m"),
			cyan: f("\x1B[36m", "\x1B[39m"),
			white: f("\x1B[37m", "\x1B[39m"),
			gray: f("\x1B[90m", "\x1B[39m"),
			bgBlack: f("\x1B[40m", "\x1B[49m"),
			bgRed: f("\x1B[41m", "\x1B[49m"),
			bgGreen: f("\x1B[42m", "\x1B[49m"),
			bgYellow: f("\x1B[43m", "\x1B[49m"),
			bgBlue: f("\x1B[44m", "\x1B[49m"),
			bgMagenta: f("\x1B[45m", "\x1B[49m"),
			bgCyan: f("\x1B[46m", "\x1B[49m"),
			bgWhite: f("\x1B[47m", "\x1B[49m"),
			blackBright: f("\x1B[90m", "\x1B[39m"),
			redBright: f("\x1B[91m", "\x1B[39m"),
			greenBright: f("\x1B[92m", "\x1B[39m"),
			yellowBright: f("\x1B[93m", "\x1B[39m"),
			blueBright: f("\x1B[94m", "\x1B[39m"),
			magentaBright: f("\x1B[95m", "\x1B[39m"),
			cyanBright: f("\x1B[96m", "\x1B[39m"),
			whiteBright: f("\x1B[97m", "\x1B[39m"),
			bgBlackBright: f("\x1B[100m", "\x1B[49m"),
			bgRedBright: f("\x1B[101m", "\x1B[49m"),
			bgGreenBright: f("\x1B[102m", "\x1B[49m"),
			bgYellowBright: f("\x1B[103m", "\x1B[49m"),
			bgBlueBright: f("\x1B[104m", "\x1B[49m"),
			bgMagentaBright: f("\x1B[105m", "\x1B[49m"),
			bgCyanBright: f("\x1B[106m", "\x1B[49m"),
			bgWhiteBright: f("\x1B[107m", "\x1B[49m")
		};
	};
	module.exports = createColors();
	module.exports.createColors = createColors;
}));
// package.json
var version = "0.1.0";
Object.defineProperty(exports, "Git", {
	enumerable: true,
	get: function() {
		return Git;
	}
});
Object.defineProperty(exports, "GitFailure", {
	enumerable: true,
	get: function() {
		return GitFailure;
	}
});
Object.defineProperty(exports, "LINK", {
	enumerable: true,
	get: function() {
		return LINK;
	}
});
Object.defineProperty(exports, "Overlay", {
	enumerable: true,
	get: function() {
		return Overlay;
	}
});
Object.defineProperty(exports, "RULES", {
	enumerable: true,
	get: function() {
		return RULES;
	}
});
Object.defineProperty(exports, "Repository", {
	enumerable: true,
	get: function() {
		return Repository;
	}
});
Object.defineProperty(exports, "UserError", {
	enumerable: true,
	get: function() {
		return UserError;
	}
});
Object.defineProperty(exports, "append", {
	enumerable: true,
	get: function() {
		return append;
	}
});
Object.defineProperty(exports, "baseName", {
	enumerable: true,
	get: function() {
		return baseName;
	}
});
Object.defineProperty(exports, "changesBetween", {
	enumerable: true,
	get: function() {
		return changesBetween;
	}
});
Object.defineProperty(exports, "commitMessage", {
	enumerable: true,
	get: function() {
		return commitMessage;
	}
});
Object.defineProperty(exports, "compareText", {
	enumerable: true,
	get: function() {
		return compareText;
	}
});
Object.defineProperty(exports, "conclusion", {
	enumerable: true,
	get: function() {
		return conclusion;
	}
});
Object.defineProperty(exports, "count", {
	enumerable: true,
	get: function() {
		return count;
	}
});
Object.defineProperty(exports, "detachedHead", {
	enumerable: true,
	get: function() {
		return detachedHead;
	}
});
Object.defineProperty(exports, "extentOf", {
	enumerable: true,
	get: function() {
		return extentOf;
	}
});
Object.defineProperty(exports, "fileMode", {
	enumerable: true,
	get: function() {
		return fileMode;
	}
});
Object.defineProperty(exports, "finding", {
	enumerable: true,
	get: function() {
		return finding;
	}
});
Object.defineProperty(exports, "findingsAsJson", {
	enumerable: true,
	get: function() {
		return findingsAsJson;
	}
});
Object.defineProperty(exports, "findingsAsText", {
	enumerable: true,
	get: function() {
		return findingsAsText;
	}
});
Object.defineProperty(exports, "folderOf", {
	enumerable: true,
	get: function() {
		return folderOf;
	}
});
Object.defineProperty(exports, "groupBy", {
	enumerable: true,
	get: function() {
		return groupBy;
	}
});
Object.defineProperty(exports, "hasErrors", {
	enumerable: true,
	get: function() {
		return hasErrors;
	}
});
Object.defineProperty(exports, "isInstalled", {
	enumerable: true,
	get: function() {
		return isInstalled;
	}
});
Object.defineProperty(exports, "isObjectId", {
	enumerable: true,
	get: function() {
		return isObjectId;
	}
});
Object.defineProperty(exports, "isWithin", {
	enumerable: true,
	get: function() {
		return isWithin;
	}
});
Object.defineProperty(exports, "joinPath", {
	enumerable: true,
	get: function() {
		return joinPath;
	}
});
Object.defineProperty(exports, "listed", {
	enumerable: true,
	get: function() {
		return listed;
	}
});
Object.defineProperty(exports, "mayBeText", {
	enumerable: true,
	get: function() {
		return mayBeText;
	}
});
Object.defineProperty(exports, "messageOf", {
	enumerable: true,
	get: function() {
		return messageOf;
	}
});
Object.defineProperty(exports, "nearest", {
	enumerable: true,
	get: function() {
		return nearest;
	}
});
Object.defineProperty(exports, "once", {
	enumerable: true,
	get: function() {
		return once;
	}
});
Object.defineProperty(exports, "openCheckout", {
	enumerable: true,
	get: function() {
		return openCheckout;
	}
});
Object.defineProperty(exports, "printable", {
	enumerable: true,
	get: function() {
		return printable;
	}
});
Object.defineProperty(exports, "quoted", {
	enumerable: true,
	get: function() {
		return quoted;
	}
});
Object.defineProperty(exports, "reachable", {
	enumerable: true,
	get: function() {
		return reachable;
	}
});
Object.defineProperty(exports, "readWorkTree", {
	enumerable: true,
	get: function() {
		return readWorkTree;
	}
});
Object.defineProperty(exports, "rebaseAsText", {
	enumerable: true,
	get: function() {
		return rebaseAsText;
	}
});
Object.defineProperty(exports, "remember", {
	enumerable: true,
	get: function() {
		return remember;
	}
});
Object.defineProperty(exports, "reportAsJson", {
	enumerable: true,
	get: function() {
		return reportAsJson;
	}
});
Object.defineProperty(exports, "reportAsText", {
	enumerable: true,
	get: function() {
		return reportAsText;
	}
});
Object.defineProperty(exports, "requireWorkTree", {
	enumerable: true,
	get: function() {
		return requireWorkTree;
	}
});
Object.defineProperty(exports, "require_picocolors", {
	enumerable: true,
	get: function() {
		return require_picocolors;
	}
});
Object.defineProperty(exports, "resolveSides", {
	enumerable: true,
	get: function() {
		return resolveSides;
	}
});
Object.defineProperty(exports, "rollbackCommands", {
	enumerable: true,
	get: function() {
		return rollbackCommands;
	}
});
Object.defineProperty(exports, "sameEntry", {
	enumerable: true,
	get: function() {
		return sameEntry;
	}
});
Object.defineProperty(exports, "shellWord", {
	enumerable: true,
	get: function() {
		return shellWord;
	}
});
Object.defineProperty(exports, "statusOf", {
	enumerable: true,
	get: function() {
		return statusOf;
	}
});
Object.defineProperty(exports, "tally", {
	enumerable: true,
	get: function() {
		return tally;
	}
});
Object.defineProperty(exports, "unique", {
	enumerable: true,
	get: function() {
		return unique;
	}
});
Object.defineProperty(exports, "uniqueBy", {
	enumerable: true,
	get: function() {
		return uniqueBy;
	}
});
Object.defineProperty(exports, "version", {
	enumerable: true,
	get: function() {
		return version;
	}
});
