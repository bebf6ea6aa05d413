const require_package = require("./package.js");
let node_fs = require("node:fs");
let node_path = require("node:path");
let node_child_process = require("node:child_process");
let node_crypto = require("node:crypto");
let node_os = require("node:os");
let node_fs_promises = require("node:fs/promises");
let node_readline = require("node:readline");
// src/runtime/locate.ts
const WINDOWS$1 = process.platform === "win32";
const USUAL_ENVIRONMENTS = [
	".venv",
	"venv",
	"env",
	".env"
];
function locateRuntime(search) {
	const { root, scripts, env = process.env } = search;
	const start = (0, node_path.resolve)(root, search.folder);
	const manage = findManage(search, Boolean(env.DJANGO_SETTINGS_MODULE));
	const folder = manage === void 0 ? search.folder : require_package.folderOf(manage);
	const around = foldersUpFrom(folder).map((each) => (0, node_path.join)(root, each));
	return {
		python: search.python ? namedPython(search.python, start) : usualPython(around, env),
		folder: (0, node_path.resolve)(root, folder),
		manage: manage && (0, node_path.resolve)(root, manage),
		start,
		scripts,
		env
	};
}
function foldersUpFrom(folder) {
	return folder ? [folder, ...foldersUpFrom(require_package.folderOf(folder))] : [""];
}
function findManage({ root, folder, paths }, hasSettings) {
	const above = foldersUpFrom(folder).map((each) => require_package.joinPath(each, "manage.py")).find((path) => (0, node_fs.existsSync)((0, node_path.join)(root, path)));
	if (above) return above;
	const below = [...paths].filter((path) => require_package.baseName(path) === "manage.py" && require_package.isWithin(path, folder) && !require_package.isInstalled(path));
	const depthOf = (path) => path.split("/").length;
	const least = Math.min(...below.map(depthOf));
	const shallowest = below.filter((path) => depthOf(path) === least);
	if (shallowest.length === 1) return shallowest[0];
	if (hasSettings) return void 0;
	throw shallowest.length > 1 ? new require_package.UserError(`There are several projects here: ${require_package.listed(shallowest.map(require_package.quoted))}.`, "Run oneleaf in the folder of the one that you mean.") : new require_package.UserError("The settings module is unknown: there is no manage.py here, and DJANGO_SETTINGS_MODULE is not set.", "Run oneleaf in the folder of manage.py, or set DJANGO_SETTINGS_MODULE.");
}
function interpreterIn(environment) {
	return (WINDOWS$1 ? ["Scripts/python.exe", "python.exe"] : ["bin/python"]).map((place) => (0, node_path.join)(environment, place)).find(node_fs.existsSync);
}
function namedPython(given, start) {
	const path = (0, node_path.resolve)(start, given);
	const isFolder = (0, node_fs.statSync)(path, { throwIfNoEntry: false })?.isDirectory();
	const isName = (0, node_path.dirname)(given) === "." && !given.startsWith(".");
	return (isFolder ? interpreterIn(path) : void 0) ?? (isName ? given : path);
}
function usualPython(folders, env) {
	const near = folders.flatMap((folder) => USUAL_ENVIRONMENTS.map((name) => (0, node_path.join)(folder, name)));
	const virtual = [env.VIRTUAL_ENV, ...near].map((folder) => folder && interpreterIn(folder)).find(Boolean);
	if (virtual) return virtual;
	if (WINDOWS$1) return "python";
	return (env.PATH ?? "").split(":").flatMap((folder) => [(0, node_path.resolve)(folder, "python"), (0, node_path.resolve)(folder, "python3")]).find(node_fs.existsSync) ?? "python3";
}
// src/runtime/process.ts
const MARK = "oneleaf ";
const WINDOWS = process.platform === "win32";
const LONGEST_WAIT_MS = 2 ** 31 - 1;
function runProcess({ python, folder, manage, start, scripts, env }, job, limits, receive) {
	const child = (0, node_child_process.spawn)(python, [(0, node_path.join)(scripts, "start.py")], {
		cwd: folder,
		env: {
			...env,
			PYTHONDONTWRITEBYTECODE: "1",
			PYTHONIOENCODING: "utf-8:backslashreplace",
			PYTHONUNBUFFERED: "1"
		},
		detached: !WINDOWS
	});
	let [overdue, output] = [false, ""];
	const timer = setTimeout(() => {
		overdue = true;
		kill(child);
	}, Math.min(limits.seconds * 1e3, LONGEST_WAIT_MS));
	const stop = () => kill(child);
	limits.stop?.addEventListener("abort", stop);
	child.stdin.on("error", () => {}).write(`${JSON.stringify({
		...job,
		folder,
		manage,
		start
	})}\n`);
	child.stderr.setEncoding("utf8").on("data", (text) => {
		output = (output + text).slice(-2e3);
	});
	(0, node_readline.createInterface)({ input: child.stdout }).on("line", (line) => {
		if (!line.startsWith(MARK) || !line.endsWith("}")) return;
		timer.refresh();
		receive(JSON.parse(line.slice(9)));
	});
	child.on("exit", () => {
		kill(child);
		setTimeout(() => {
			for (const pipe of [child.stdout, child.stderr]) pipe.destroy();
		}, 2e3).unref();
	});
	return new Promise((resolve, reject) => {
		child.on("error", (error) => reject(cannotStart(python, error)));
		child.on("close", (code, signal) => resolve({
			overdue,
			status: signal ?? `exit code ${code}`,
			output: output.replaceAll("\r\n", "\n").trim()
		}));
	}).finally(() => {
		clearTimeout(timer);
		limits.stop?.removeEventListener("abort", stop);
	});
}
function kill(child) {
	if (child.pid === void 0) return;
	try {
		process.kill(WINDOWS ? child.pid : -child.pid, "SIGKILL");
	} catch {}
}
function cannotStart(python, { code, message }) {
	return new require_package.UserError(`Python could not be started: ${code === "ENOENT" ? `${require_package.quoted(python)} was not found` : message}.`, "Activate the project's virtual environment, or name its interpreter with `--python` (in the Action, `python`).");
}
// src/runtime/run.ts
const DEFAULT_TIMEOUT_SECONDS = 300;
const CLEANUP_SECONDS = 60;
const SIGNALS = [
	"SIGINT",
	"SIGTERM",
	"SIGHUP"
];
var CutShort = class extends require_package.UserError {
	step;
	how;
	constructor(step, how, help) {
		super(`Python ${how} while ${step.text}.`, help);
		this.step = step;
		this.how = how;
	}
};
async function runEntry(runtime, entry, request, options = {}) {
	const scratch = (0, node_path.join)((0, node_os.tmpdir)(), `oneleaf_${(0, node_crypto.randomBytes)(6).toString("hex")}`);
	const interruption = new AbortController();
	const interrupt = (signal) => interruption.abort(signal);
	for (const signal of SIGNALS) process.on(signal, interrupt);
	try {
		await (0, node_fs_promises.mkdir)(scratch, { mode: 448 });
		return await supervise(runtime, {
			entry,
			request,
			scratch
		}, options, interruption.signal);
	} finally {
		await (0, node_fs_promises.rm)(scratch, {
			recursive: true,
			force: true,
			maxRetries: 3
		});
		for (const signal of SIGNALS) process.off(signal, interrupt);
		if (interruption.signal.aborted) process.kill(process.pid, interruption.signal.reason);
	}
}
async function supervise(runtime, job, { onEvent, timeoutSeconds: seconds = DEFAULT_TIMEOUT_SECONDS }, stop) {
	stop.throwIfAborted();
	const aliasByDatabase = new Map();
	let step = {
		text: "starting",
		about: null
	};
	let last;
	const ending = await runProcess(runtime, job, {
		seconds,
		stop
	}, (message) => {
		if (message.kind === "step") step = message;
		else if (message.kind === "event") onEvent?.(message.value);
		else if (message.kind === "creating") aliasByDatabase.set(message.name, message.alias);
		else if (message.kind === "dropped") aliasByDatabase.delete(message.name);
		else last = message;
	});
	if (aliasByDatabase.size > 0) await dropLeftovers(runtime, job, aliasByDatabase);
	if (last?.kind === "result") return last.value;
	if (last?.kind === "refusal") throw new require_package.UserError(last.message, last.help);
	if (last?.kind === "bug") throw new Error(last.traceback);
	throw cutShort(step, ending, seconds);
}
async function dropLeftovers(runtime, job, aliasByDatabase) {
	await runProcess(runtime, {
		...job,
		entry: "cleanup",
		request: Object.fromEntries(aliasByDatabase)
	}, { seconds: CLEANUP_SECONDS }, (message) => {
		if (message.kind === "dropped") aliasByDatabase.delete(message.name);
	});
	if (aliasByDatabase.size === 0) return;
	const names = require_package.listed([...aliasByDatabase.keys()].map(require_package.quoted), Number.POSITIVE_INFINITY);
	console.error(`warning: oneleaf could not remove ${names} from the database server. Drop each by hand.`);
}
function cutShort(step, { overdue, status, output }, seconds) {
	const printed = output && `\nIts last output:\n${output.replace(/^/gm, "    ")}`;
	return overdue ? new CutShort(step, `did not finish within ${require_package.count(seconds, "second")}`, `Look for an endless loop, a wait for a lock, or a call to a server that does not answer.${printed}`) : new CutShort(step, `stopped with ${status}`, `Check that \`python manage.py check\` works.${printed}`);
}
Object.defineProperty(exports, "CutShort", {
	enumerable: true,
	get: function() {
		return CutShort;
	}
});
Object.defineProperty(exports, "locateRuntime", {
	enumerable: true,
	get: function() {
		return locateRuntime;
	}
});
Object.defineProperty(exports, "runEntry", {
	enumerable: true,
	get: function() {
		return runEntry;
	}
});
