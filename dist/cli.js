#!/usr/bin/env node
Object.defineProperty(exports, Symbol.toStringTag, { value: "Module" });
let node_util = require("node:util");
const require_package = require("./package.js");
let node_v8 = require("node:v8");
// src/cli/terminal.ts
var import_picocolors = require_package.require_picocolors();
const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
const colours = (0, import_picocolors.createColors)(!NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : process.stdout.isTTY === true && TERM !== "dumb"));
const terminalFor = (...trees) => ({
	colours,
	read: (path) => trees.map((tree) => tree.read(path)).find(Boolean)
});
function finish(output, failed) {
	process.stdout.write(output);
	process.exitCode = Number(failed);
}
function fail(error) {
	process.exitCode = 2;
	if (error instanceof require_package.UserError) {
		const lines = (text) => text.split("\n").map(require_package.printable).join("\n");
		console.error(`${colours.red(colours.bold("error"))}: ${lines(error.message)}\n${colours.bold("help")}: ${lines(error.help)}`);
	} else {
		console.error(`This is a bug in oneleaf ${require_package.version} (Node ${process.version}), not a fault of yours. Please report it.`);
		console.error(error);
	}
}
// src/cli/check.ts
const CHECK_FORMATS = [
	"text",
	"json",
	"markdown"
];
function plainCheck([command, ...args]) {
	if (command !== "check") return void 0;
	try {
		const text = { type: "string" };
		const { values } = (0, node_util.parseArgs)({
			args,
			options: {
				base: text,
				head: text,
				format: {
					...text,
					multiple: true
				}
			}
		});
		const [given = "text", ...others] = values.format ?? [];
		const format = CHECK_FORMATS.find((each) => each === given);
		return format && others.length === 0 ? {
			...values,
			format
		} : void 0;
	} catch {
		return;
	}
}
const loadFirstSteps = () => Promise.all([Promise.resolve().then(() => require("./read-sides.js")).then((n) => n.read_sides_exports), Promise.resolve().then(() => require("./skim.js"))]);
async function reportOn(request) {
	const [{ readSides }, { skim }] = await loadFirstSteps();
	const reading = await readSides(request);
	const skimmed = await skim(reading);
	if (skimmed) return {
		report: skimmed,
		trees: []
	};
	const { report, branch } = await (await Promise.resolve().then(() => require("./check.js")).then((n) => n.check_exports)).checkReading(reading);
	return {
		report,
		trees: [branch.trees.head, branch.trees.merged]
	};
}
async function runCheck(options) {
	const checkout = await require_package.openCheckout(process.cwd());
	const sides = await require_package.resolveSides(checkout, options.base, options.head, loadFirstSteps);
	const { report, trees } = await reportOn({
		...checkout,
		...sides,
		scope: {
			folder: checkout.folder,
			confined: false
		}
	});
	finish(await {
		text: () => require_package.reportAsText(report, terminalFor(...trees)),
		json: () => require_package.reportAsJson(report),
		markdown: async () => (await Promise.resolve().then(() => require("./comment.js")).then((n) => n.comment_exports)).reportAsMarkdown(report, checkout.folder)
	}[options.format](), require_package.hasErrors(report.findings));
	process.stdout.write("", () => process.exit());
}
// src/tune.ts
function tuneForShortRun() {
	(0, node_v8.setFlagsFromString)("--no-opt --liftoff --no-wasm-tier-up --no-wasm-dynamic-tiering");
}
// src/cli.ts
process.stdout.on("error", (error) => process.exit(error.code === "EPIPE" ? void 0 : 2));
const options = plainCheck(process.argv.slice(2));
tuneForShortRun();
(options ? runCheck(options) : Promise.resolve().then(() => require("./program.js")).then(({ runProgram }) => runProgram())).catch(fail);
exports.CHECK_FORMATS = CHECK_FORMATS;
exports.colours = colours;
exports.finish = finish;
exports.runCheck = runCheck;
exports.terminalFor = terminalFor;
