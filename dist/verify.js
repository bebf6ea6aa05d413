const require_rolldown_runtime = require("./rolldown-runtime.js");
let node_fs = require("node:fs");
let node_path = require("node:path");
const require_migration = require("./migration.js");
const require_package = require("./package.js");
const require_check = require("./check.js");
const require_run = require("./run.js");
const require_project = require("./project.js");
// src/commands/verify.ts
var verify_exports = require_rolldown_runtime.__exportAll({ verifyCheckout: () => verifyCheckout });
async function verify(root, analysis, options) {
	const { report, branch, comparison } = analysis;
	refuseConflict(report);
	await require_project.loadParser();
	const { head } = branch.trees;
	const search = {
		root,
		folder: comparison.scope.folder,
		paths: head.entries.keys(),
		scripts: require_project.assetPath("python")
	};
	const runtime = require_run.locateRuntime({
		...search,
		python: options.python,
		env: options.env
	});
	const files = {
		entries: head.entries,
		read: (path) => readIfThere(root, path)
	};
	const lacking = branch.base.files.filter(({ path }) => !branch.trees.fork.entries.has(path) && !(0, node_fs.existsSync)((0, node_path.join)(root, path)));
	const found = [];
	const add = (target, message, help, severity) => {
		const usual = require_package.finding(target.rule, placeOf(target, root, files), message, help);
		found.push({
			...usual,
			severity: severity ?? usual.severity
		});
	};
	const onEvent = (event) => {
		if (event.kind === "finding") add(event, event.message, event.help, event.severity);
		else if (event.kind === "stage") options.progress(require_package.printable(event.text));
		else options.progress(`  ${require_package.printable(event.text)} (${event.seconds.toFixed(2)} s)`);
	};
	const coverage = await require_run.runEntry(runtime, "verify", requestFor(root, branch, lacking), {
		onEvent,
		timeoutSeconds: options.timeout
	}).catch((error) => {
		if (!(error instanceof require_run.CutShort && error.step.about)) throw error;
		add(error.step.about, error.message, error.help);
		return null;
	});
	const adjust = require_check.silencer(comparison.config, comparison.union.sides.project, files);
	const findings = found.flatMap((each) => adjust(each) ?? []);
	return {
		findings,
		summary: summaryOf(findings, coverage, branch.baseName, lacking),
		files
	};
}
async function verifyCheckout(checkout, options) {
	const root = require_package.requireWorkTree(checkout, "Run `oneleaf verify` in a clone, with the branch checked out.");
	const sides = await require_package.resolveSides(checkout, options.base);
	const scope = {
		folder: checkout.folder,
		confined: false
	};
	return verify(root, await require_check.check({
		...checkout,
		...sides,
		scope
	}), options);
}
function refuseConflict({ rebase, findings }) {
	const conflict = findings.find(({ rule }) => rule === "multiple-leaves" || rule === "missing-dependency" && rebase === "ready");
	if (conflict) throw new require_package.UserError(conflict.message, `${conflict.help} Then merge the base, and verify again.`);
}
function requestFor(root, branch, lacking) {
	const { baseName, base, added, squashes } = branch;
	const own = [...added.map(({ result }) => result), ...squashes];
	const ownPaths = new Set(own.map(({ path }) => path));
	return {
		root,
		own: own.map(({ path, app }) => ({
			file: (0, node_path.join)(root, path),
			label: app.label,
			name: require_migration.nameOfFile(path)
		})),
		merged: base.files.filter(({ path }) => !ownPaths.has(path)).map(({ path }) => (0, node_path.join)(root, path)),
		lacking: lacking.map(({ app, name }) => [app.label, name]),
		conflictHelp: `Run ${require_check.rebaseCommand(baseName)}. If ${require_package.quoted(baseName)} itself is forked, join the leaves with \`python manage.py makemigrations --merge\`.`,
		mergeHelp: `Commit your work and run ${require_package.quoted(`git merge ${require_package.shellWord(baseName)}`)}. Then verify again.`
	};
}
function readIfThere(root, path) {
	try {
		return (0, node_fs.readFileSync)((0, node_path.resolve)(root, path));
	} catch {
		return;
	}
}
function placeOf({ file, line, operation }, root, files) {
	const path = [root, (0, node_fs.realpathSync)(root)].map((folder) => (0, node_path.relative)(folder, file)).find((path) => !path.startsWith(`..${node_path.sep}`) && !(0, node_path.isAbsolute)(path))?.replaceAll(node_path.sep, "/") ?? file;
	const bytes = line === void 0 ? files.read(path) : void 0;
	if (!bytes) return {
		path,
		line: line ?? 1
	};
	const source = require_migration.PythonFile.of(bytes);
	const items = require_migration.sequenceItems(require_migration.migrationAttribute(source, "operations")) ?? [];
	return {
		path,
		line: ((operation === void 0 || items.some(({ kind }) => kind === "starred") ? void 0 : items[operation]) ?? require_migration.migrationClass(source))?.line ?? 1
	};
}
function summaryOf(findings, coverage, baseName, lacking) {
	const extent = coverage ? `Ran ${require_package.count(coverage.migrations, "migration")} from empty, the branch's ${coverage.own} on top of ${baseName}, and ${require_package.count(coverage.dataTests, "data test")}.` : "The run stopped early.";
	const unseen = lacking.length > 0 ? ` Not included until ${baseName} is merged: ${require_package.listed(lacking.map(require_migration.fullName), 4)}.` : "";
	return `${require_package.tally(findings)}. ${extent}${unseen}`;
}
Object.defineProperty(exports, "verify", {
	enumerable: true,
	get: function() {
		return verify;
	}
});
Object.defineProperty(exports, "verify_exports", {
	enumerable: true,
	get: function() {
		return verify_exports;
	}
});
