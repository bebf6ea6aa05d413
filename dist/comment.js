const require_rolldown_runtime = require("./rolldown-runtime.js");
const require_package = require("./package.js");
const require_diff = require("./diff.js");
const require_graph_view = require("./graph-view.js");
// src/report/markdown.ts
function longerThanAnyRunIn(text, least) {
	return "`".repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), least));
}
function code(text) {
	const shown = require_package.printable(text);
	const ticks = longerThanAnyRunIn(shown, 1);
	const padding = /^[` ]|[` ]$|^$/.test(shown) ? " " : "";
	return `${ticks}${padding}${shown}${padding}${ticks}`;
}
const LIVE_WORD = /@|:\/\/|www\.|#\d|\bGH-\d|:[\w+-]+:|\b[\da-f]{7,}\b/i;
function prose(text) {
	const pieces = [];
	for (const [piece, quoted] of text.trim().matchAll(/`([^`]+)`|[^\s`]+|[\s`]/g)) {
		const isCode = quoted !== void 0 || LIVE_WORD.test(piece);
		const last = pieces.at(-1);
		if (last?.isCode === isCode) last.text += quoted ?? piece;
		else pieces.push({
			text: quoted ?? piece,
			isCode
		});
	}
	return pieces.map((piece) => piece.isCode ? code(piece.text) : require_package.printable(piece.text).replace(/[\\`*_[\]<>&|~$#!]/g, "\\$&")).join("").replace(/^(\d*)([-+=:]|(?<=\d)[.)])/, "$1\\$2");
}
function fenced(language, lines) {
	const content = lines.map(require_package.printable).join("\n");
	const fence = longerThanAnyRunIn(content, 3);
	return `${fence}${language}\n${content}\n${fence}`;
}
function table(heading, rows) {
	const cell = (text) => text.replace(/\\?\|/g, (bar) => bar === "|" ? "\\|" : "\\ \\|");
	return [
		heading,
		heading.map(() => "---"),
		...rows
	].map((row) => `| ${row.map(cell).join(" | ")} |`).join("\n");
}
function folded(summary, ...blocks) {
	return `<details><summary>${summary}</summary>\n\n${paragraphs(blocks)}\n\n</details>`;
}
function paragraphs(blocks) {
	return blocks.filter(Boolean).join("\n\n");
}
const SUMMARY_ROOM = {
	bytes: 1e6,
	elsewhere: "The job's log and the JSON report have more."
};
const ROOM_FOR_NOTICE = 400;
function fitted(sections, room) {
	const rankOf = ({ optional }) => optional?.rank ?? 0;
	const dropped = new Set();
	let left = room.bytes - ROOM_FOR_NOTICE;
	for (const section of sections.filter(({ text }) => text).sort((a, b) => rankOf(a) - rankOf(b))) {
		const size = new TextEncoder().encode(section.text).length + 2;
		if (section.optional && size > left) dropped.add(section);
		else left -= size;
	}
	const names = [...dropped].flatMap(({ optional }) => optional?.name ?? []);
	return paragraphs([...sections.filter((section) => !dropped.has(section)).map(({ text }) => text), names.length > 0 ? `_Too long to show here: ${require_package.listed(names)}. ${room.elsewhere}_` : ""]);
}
// src/report/fork-picture.ts
const MOST_LINES = 150;
const STYLES = [
	"classDef shared fill:#f6f8fa,stroke:#8c959f,color:#1f2328",
	"classDef base fill:#ddf4ff,stroke:#0969da,color:#1f2328",
	"classDef branch fill:#dafbe1,stroke:#1a7f37,color:#1f2328"
];
const MOST_IN_A_ROW = 5;
function forkPicture({ label, before, after }) {
	const [within, between] = Math.max(before.length, after.length) > MOST_IN_A_ROW ? ["TB", "LR"] : ["LR", "TB"];
	const frames = [...frame("old", after.length > 0 ? `${label} before` : label, before, within), ...frame("new", `${label} after`, after, within)];
	if (frames.length === 0 || frames.length > MOST_LINES) return "";
	const order = before.length > 0 && after.length > 0 ? ["old ~~~ new"] : [];
	return fenced("mermaid", [`flowchart ${between}`, ...[
		...frames,
		...order,
		...STYLES
	].map((line) => `  ${line}`)]);
}
function frame(id, title, sketch, direction) {
	if (sketch.length === 0) return [];
	const runs = runsOf(sketch);
	const standsFor = new Map(runs.flatMap((run) => run.map((index) => [index, `${id}${run[0]}`])));
	const lines = runs.flatMap(([first = 0, ...others]) => {
		const node = sketch[first];
		if (!node) return [];
		const name = others.length > 0 ? `${others.length + 1} more` : node.name;
		return [`${id}${first}[${require_graph_view.mermaidLabel(name)}]:::${node.side}`, ...node.parents.map((parent) => `${standsFor.get(parent)} --> ${id}${first}`)];
	});
	const inside = [`direction ${direction}`, ...lines].map((line) => `  ${line}`);
	return [
		`subgraph ${id}[${require_graph_view.mermaidLabel(title)}]`,
		...inside,
		"end",
		`style ${id} fill:none,stroke:#8c959f`
	];
}
function runsOf(sketch) {
	const children = sketch.map(() => []);
	for (const node of sketch) for (const parent of node.parents) children[parent]?.push(node);
	const inner = new Map();
	const runs = [];
	for (const [index, { side, parents }] of sketch.entries()) {
		const [parent = -1] = parents;
		const isInner = [parents.map((each) => sketch[each]), children[index] ?? []].every((some) => some.length === 1 && some[0]?.side === side);
		const run = isInner && inner.get(parent) || [];
		if (run.length === 0) runs.push(run);
		run.push(index);
		if (isInner) inner.set(index, run);
	}
	return runs;
}
// src/report/markdown-findings.ts
const ICONS = {
	error: "❌",
	warning: "⚠️",
	note: "ℹ️"
};
const SHOWN_UNFOLDED = 10;
function blocksOf(text) {
	const runs = text.match(/^ {4}[^\n]*(\n+ {4}[^\n]*)*|[^\n]+/gm) ?? [];
	const unindented = (run) => run.split("\n").map((line) => line.slice(4));
	return runs.map((run) => run.startsWith("    ") ? fenced("", unindented(run)) : prose(run));
}
function item({ rule, severity, message, help, related, ...place }) {
	const at = ({ path, line }) => code(`${path}:${line}`);
	return `- ${paragraphs([
		`${ICONS[severity]} **${rule}** in ${at(place)}${related ? `, against ${at(related)}` : ""}`,
		...blocksOf(message),
		...blocksOf(help)
	]).replace(/\n(?!\n)/g, "\n  ")}`;
}
function findingSections(findings) {
	const problems = findings.filter(({ severity }) => severity !== "note");
	const notes = findings.filter(({ severity }) => severity === "note");
	const more = problems.slice(SHOWN_UNFOLDED);
	const fold = (summary, some) => some.length > 0 ? folded(summary, paragraphs(some.map(item))) : "";
	return [
		{
			text: paragraphs(problems.slice(0, SHOWN_UNFOLDED).map(item)),
			optional: {
				name: "the findings",
				rank: 1
			}
		},
		{
			text: fold(`And ${require_package.tally(more)} more`, more),
			optional: {
				name: require_package.count(more.length, "more finding"),
				rank: 5
			}
		},
		{
			text: fold(require_package.tally(notes), notes),
			optional: {
				name: "the notes",
				rank: 6
			}
		}
	];
}
function tallyWithIcon(findings) {
	const worst = ["error", "warning"].find((level) => findings.some(({ severity }) => severity === level));
	return `${worst ? ICONS[worst] : "✅"} ${require_package.tally(findings)}`;
}
function findingsAsMarkdown(findings, subject) {
	return `${fitted([{ text: `### ${tallyWithIcon(findings)} ${prose(subject)}` }, ...findingSections(findings)], SUMMARY_ROOM)}\n`;
}
// src/report/recipes.ts
function localCommands({ base }, { folder, inFork }) {
	const start = [...folder ? [`cd ${require_package.shellWord(folder.replace(/^-/, "./-"))}`] : [], `git fetch${inFork ? " --all" : ""}`];
	const rebase = `oneleaf rebase --base ${require_package.shellWord(base.name)}`;
	return paragraphs([
		inFork ? "In a clone of the fork, replace `origin` by the remote that points to this repository." : "",
		fenced("sh", [
			...start,
			`${rebase} --commit`,
			"git push"
		]),
		"For a linear history, without a merge commit:",
		fenced("sh", [
			...start,
			`git rebase ${require_package.shellWord(base.name)}`,
			"# If git stops on a migration or a marker file:",
			`#   ${rebase} && git rebase --continue`,
			`${rebase} --commit`,
			"git push --force-with-lease"
		])
	]);
}
function databaseAdvice(report) {
	return paragraphs([
		"Django knows a migration by its name. Unapply the old ones **while the old files are still checked out**, then take the new ones:",
		fenced("sh", [
			...require_package.rollbackCommands(report),
			"git pull",
			"python manage.py migrate"
		]),
		`If you have already pulled, go back for the rollback with ${code(`git switch --detach ${report.head.commit.slice(0, 12)}`)}, and return with \`git switch -\`.`,
		"**The rollback loses the data in the columns and tables that it removes.** Where that data matters, keep the names: list this branch under `deployed` in the configuration before rebasing, and oneleaf adds a merge migration instead.",
		"Do not rename the row in `django_migrations`, and do not use `--fake`. The first makes `migrate` refuse to run, and the second can drop a column."
	]);
}
// src/report/comment.ts
var comment_exports = require_rolldown_runtime.__exportAll({ reportAsMarkdown: () => reportAsMarkdown });
const CHECKBOX_LABEL = "**Push this rebase**";
const COMMENT_BYTES = 62e3;
const WAITING = [
	"multiple-leaves",
	"duplicate-number",
	"stale-marker"
];
const MENDED = [...WAITING, "missing-dependency"];
const NOT_PUSHED = "> [!IMPORTANT]\n> **Nothing was pushed.** ";
function reportPage(report, options) {
	const { deed, room } = options;
	if (deed?.kind === "pushed") return fitted(pushedSections(report, deed), room);
	const refusal = { text: deed ? `${NOT_PUSHED}${prose(deed.cause)}` : "" };
	const [heading, ...rest] = (0, {
		ready: readySections,
		blocked: blockedSections,
		"not-needed": settledSections
	}[report.rebase])(report, options);
	return fitted([
		heading,
		refusal,
		...rest
	], room);
}
function withRefusal(page, cause) {
	const [heading = "", ...rest] = page.replace(/^- \[x\] /im, "- [ ] ").split("\n\n");
	return paragraphs([
		heading,
		`${NOT_PUSHED}${prose(cause)}`,
		...rest.slice(rest[0]?.startsWith(NOT_PUSHED) ? 1 : 0)
	]);
}
function reportAsMarkdown(report, folder) {
	return `${paragraphs([reportPage(report, {
		room: {
			bytes: COMMENT_BYTES,
			elsewhere: "`oneleaf check` and `oneleaf rebase --dry-run` print it."
		},
		offer: false,
		folder,
		inFork: false
	}), footer(report)])}\n`;
}
function failurePage(explanation) {
	return paragraphs(["### ❌ The migrations could not be checked", ...explanation.slice(0, 4e3).split("\n").map(prose)]);
}
function footer({ head, base, checked }, link) {
	const more = link ? ` [Job summary](${link})` : "";
	return `<sub>oneleaf checked ${short(head.commit)} against ${baseOf({ base })} at ${short(base.commit)}: ${require_package.extentOf(checked)}.${more}</sub>`;
}
function short(commit) {
	return code(commit.slice(0, 7));
}
function baseOf({ base }) {
	return code(base.name.replace(/^origin\//, ""));
}
function labelsOf({ apps }) {
	return require_package.listed(require_package.unique(apps.map(({ label }) => code(label))), 4);
}
function readySections(report, options) {
	const isMended = ({ rule, severity }) => MENDED.includes(rule) && severity !== "note";
	const others = report.findings.filter((finding) => !isMended(finding));
	const mended = report.findings.filter(isMended);
	const reasons = mended.map(({ rule, message }) => `- ${prose(message)} (${rule})`);
	const commands = localCommands(report, options);
	const merge = report.head.hasBase ? "one commit" : `two commits: the renumbering, then a merge of ${baseOf(report)}`;
	const offer = `- [ ] ${CHECKBOX_LABEL} (or comment \`/oneleaf rebase\`). It adds ${merge}.`;
	const remaining = others.filter(({ severity }) => severity !== "note");
	return [
		{ text: `### 🔀 The migrations of ${labelsOf(report)} need a rebase onto ${baseOf(report)}` },
		{
			text: story(report, mended),
			optional: {
				name: "the cause",
				rank: 1
			}
		},
		movesSection(report, ["Now", "After"]),
		{ text: options.offer ? offer : "" },
		{ text: options.deed || !options.offer ? paragraphs(["**To do it yourself:**", commands]) : "" },
		{ text: remaining.length > 0 ? `#### ${require_package.tally(remaining)} that the rebase does not mend` : "" },
		...findingSections(others),
		{
			text: reasons.length > 0 ? folded(`What the rebase mends, ${require_package.count(reasons.length, "finding")}`, reasons.join("\n")) : "",
			optional: {
				name: "what the rebase mends",
				rank: 7
			}
		},
		...planDetails(report),
		{ text: options.offer && !options.deed ? folded("Do it yourself", commands) : "" },
		databaseSection(report)
	];
}
function story(report, mended) {
	const gained = report.apps.flatMap(({ label, before }) => before.filter(({ side }) => side === "base").map(({ name }) => code(report.apps.length > 1 ? `${label}.${name}` : name)));
	const cause = mended.some(({ rule }) => rule === "multiple-leaves") && gained.length > 0 ? `${baseOf(report)} gained ${require_package.listed(gained, 4)} after this branch began, so \`migrate\` would refuse to run once this merges.` : prose(mended[0]?.message ?? "");
	const unread = report.notChecked.length > 0 ? `Not checked: ${require_package.listed(report.notChecked)}.` : "";
	return [
		cause,
		prose(report.whySafe),
		prose(unread)
	].filter(Boolean).join(" ");
}
function blockedSections(report) {
	const subject = report.apps.length > 0 ? `The migrations of ${labelsOf(report)}` : "These migrations";
	const isCause = ({ rule, severity }) => severity === "error" && !WAITING.includes(rule);
	const findings = report.findings.toSorted((a, b) => Number(isCause(b)) - Number(isCause(a)));
	return [
		{ text: `### ⛔ ${subject} cannot be rebased onto ${baseOf(report)} yet` },
		{ text: `**A person must decide: ${require_package.tally(report.findings)}.** Each push to this branch is checked again.` },
		...findingSections(findings),
		graphSection(report)
	];
}
function settledSections(report) {
	const isClean = report.findings.every(({ severity }) => severity === "note");
	return [
		{ text: isClean ? "### ✅ The migrations are in order" : `### ${tallyWithIcon(report.findings)} in the migrations` },
		{ text: `No rebase onto ${baseOf(report)} is needed${isClean ? ", and nothing is left to resolve" : ""}.` },
		...findingSections(report.findings)
	];
}
const CI_NEWS = {
	starts: "CI starts on the new commit by itself.",
	"awaits-approval": "> [!IMPORTANT]\n> **CI now waits for approval**, because the workflow's own token made this push. Someone with write access must approve the runs on this pull request.",
	"does-not-start": "> [!IMPORTANT]\n> **CI does not start, and there is no run to approve**, because the workflow's own token made this push. Push again, or close and reopen this pull request."
};
function pushedSections({ findings }, { plan, commits, approver, ci }) {
	const remaining = findings.filter(({ severity }) => severity !== "note");
	const subjects = commits.map(({ id, message }) => `- ${short(id)} ${prose(message.split("\n")[0] ?? "")}`);
	const authority = approver === void 0 ? "Pushed automatically." : `Approved by ${code(`@${approver}`)}.`;
	const caution = require_package.rollbackCommands(plan).length > 0 ? " If your database has the old names, read the last section first." : "";
	return [
		{ text: `### ${require_package.hasErrors(findings) ? "❌" : "✅"} Pushed a rebase of ${labelsOf(plan)} onto ${baseOf(plan)}` },
		{ text: paragraphs([`${authority} **Run \`git pull\` before you go on.**${caution}`, subjects.join("\n")]) },
		movesSection(plan, ["Was", "Now"]),
		{ text: CI_NEWS[ci] },
		{ text: remaining.length > 0 ? `#### ${require_package.tally(remaining)} that the rebase did not mend` : "" },
		...findingSections(findings),
		...planDetails(plan),
		databaseSection(plan)
	];
}
function movesSection({ apps }, columns) {
	const cells = ({ from, to, follows, reason }) => {
		const why = reason ? `: ${prose(reason)}` : "";
		return [
			from === null ? `_new_${why}` : code(from),
			to === null ? `_dropped_${why}` : code(to),
			follows.map(code).join(", ")
		];
	};
	const rows = apps.flatMap(({ label, moves }) => moves.map((move) => [code(label), ...cells(move)]));
	return {
		text: rows.length > 0 ? table([
			"App",
			...columns,
			"Follows"
		], rows) : "",
		optional: {
			name: "the old and new names",
			rank: 2
		}
	};
}
function graphSection(report) {
	const pictures = report.apps.map(forkPicture).filter(Boolean);
	const summary = report.rebase === "ready" ? "The graph, before and after" : "The graph";
	const legend = `Blue is from ${baseOf(report)}, green is from this branch, and grey is from both.`;
	return {
		text: pictures.length > 0 ? folded(summary, legend, ...pictures) : "",
		optional: {
			name: "the graph",
			rank: 8
		}
	};
}
function planDetails(report) {
	const diff = folded(`The diff, ${require_package.count(report.plan.length, "file")}`, fenced("diff", require_diff.diffLines(report.plan, 2)));
	return [graphSection(report), {
		text: diff,
		optional: {
			name: "the diff",
			rank: 9
		}
	}];
}
function databaseSection(report) {
	return {
		text: require_package.rollbackCommands(report).length > 0 ? folded("Has a database already applied the old names?", databaseAdvice(report)) : "",
		optional: {
			name: "the advice on databases",
			rank: 3
		}
	};
}
Object.defineProperty(exports, "CHECKBOX_LABEL", {
	enumerable: true,
	get: function() {
		return CHECKBOX_LABEL;
	}
});
Object.defineProperty(exports, "COMMENT_BYTES", {
	enumerable: true,
	get: function() {
		return COMMENT_BYTES;
	}
});
Object.defineProperty(exports, "SUMMARY_ROOM", {
	enumerable: true,
	get: function() {
		return SUMMARY_ROOM;
	}
});
Object.defineProperty(exports, "code", {
	enumerable: true,
	get: function() {
		return code;
	}
});
Object.defineProperty(exports, "comment_exports", {
	enumerable: true,
	get: function() {
		return comment_exports;
	}
});
Object.defineProperty(exports, "failurePage", {
	enumerable: true,
	get: function() {
		return failurePage;
	}
});
Object.defineProperty(exports, "findingsAsMarkdown", {
	enumerable: true,
	get: function() {
		return findingsAsMarkdown;
	}
});
Object.defineProperty(exports, "fitted", {
	enumerable: true,
	get: function() {
		return fitted;
	}
});
Object.defineProperty(exports, "footer", {
	enumerable: true,
	get: function() {
		return footer;
	}
});
Object.defineProperty(exports, "paragraphs", {
	enumerable: true,
	get: function() {
		return paragraphs;
	}
});
Object.defineProperty(exports, "prose", {
	enumerable: true,
	get: function() {
		return prose;
	}
});
Object.defineProperty(exports, "reportPage", {
	enumerable: true,
	get: function() {
		return reportPage;
	}
});
Object.defineProperty(exports, "table", {
	enumerable: true,
	get: function() {
		return table;
	}
});
Object.defineProperty(exports, "withRefusal", {
	enumerable: true,
	get: function() {
		return withRefusal;
	}
});
